//! Holds a draft to the text, both ways: which words back each of its values, and what does the text plainly say that
//! it does not? No grammar runs here. The text is only searched for mentions, which are lined up with the draft.

mod backing;
mod citations;
mod contradictions;
mod findings;
mod mentions;
mod order;
mod subject;
mod words;

pub use contradictions::miscounted_callers;
pub use findings::{Checked, Kind};

use backing::Backer;
use citations::Citations;
use mentions::Mentions;
use order::Places;
use words::Words;

use crate::draft::{Draft, Glossary};
use crate::span::Span;

/// What a text could be said to mention.
pub struct Evidence<'a> {
    words: Words<'a>,
    mentions: Mentions,
    scope: Scope,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// A recap, whose first hand ends at that byte.
    Recap(usize),
    /// Facts in no order, of which a draft need not have all.
    Facts,
}

impl<'a> Evidence<'a> {
    pub fn of(text: &'a str, scope: Scope, glossary: &Glossary) -> Self {
        let words = Words::of(text, glossary);
        Self { mentions: Mentions::of(&words), words, scope }
    }

    pub fn is_of_recap(&self) -> bool {
        self.scope != Scope::Facts
    }

    /// What speaks against there being no hand, if much does.
    pub fn signs_of_a_hand(&self) -> Vec<String> {
        const ENOUGH: usize = 3;
        let faults = self.check(Draft::default()).faults(self.words.text);
        if faults.len() >= ENOUGH { faults } else { Vec::new() }
    }

    /// The draft less what the text plainly lacks, with the spans of the words that back the rest.
    pub fn check(&self, mut draft: Draft) -> Checked {
        draft.forget_spans();
        for doubt in &mut draft.doubts {
            doubt.span = Span::all_of(&doubt.quote, self.words.text).next();
        }
        let mut citations = Citations::of(&draft.citations, &self.words);
        let places = Places::of(&draft, self);
        let (mut findings, places) = Backer::check(&mut draft, self, places, &mut citations);
        if let Scope::Recap(end) = self.scope {
            let is_said = |quote: &String| Span::all_of(quote, self.words.text).next().is_some();
            draft.reads.retain(|read| is_said(&read.quote));
            draft.question.take_if(|question| !is_said(question));
            findings.extend(contradictions::find(&draft, self, &places, &mut citations, end));
        }
        draft.citations = citations.used();
        Checked { draft, findings }
    }
}
