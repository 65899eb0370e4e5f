//! The part of a text that tells one hand.

use std::sync::Arc;

use super::gate::Job;
use crate::read::builtin;
use crate::span::Span;

/// One hand's part of a request's text.
pub(super) struct Passage {
    pub whole: Arc<str>,
    pub span: Span,
    /// Where a second hand starts, if only the first is wanted.
    pub next_hand: Option<Span>,
}

impl Passage {
    pub fn whole(text: &str) -> Self {
        Self { whole: text.into(), span: Span::new(0, text.len()), next_hand: None }
    }

    /// Each hand's.
    pub fn all(text: &str) -> Vec<Self> {
        let whole: Arc<str> = text.into();
        builtin::split_hands(text)
            .into_iter()
            .map(|span| Self { whole: whole.clone(), span, next_hand: None })
            .collect()
    }

    pub fn first(text: &str) -> Self {
        let mut all = Self::all(text).into_iter();
        let first = all.next().unwrap_or_else(|| Self::whole(text));
        Self { next_hand: all.next().map(|next| next.span), ..first }
    }

    pub fn text(&self) -> &str {
        self.span.quote(&self.whole).unwrap_or_default()
    }

    /// A model sees the later hands too, since the text may have been cut in the wrong place.
    pub fn job(&self) -> Job {
        let text = if self.next_hand.is_some() { &self.whole } else { self.text() };
        Job::Read { text: text.to_owned(), end: self.text().len() }
    }

    pub fn first_line(&self, of: Span) -> Option<Span> {
        of.quote(&self.whole)?.lines().next().map(|line| Span::new(of.start, of.start + line.len()))
    }
}
