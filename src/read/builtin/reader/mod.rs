//! The state of one pass over a recap, which the rules in [`super::rules`] advance.

mod notes;
mod so_far;
mod title;

pub use notes::{Clause, Hints, Sentence, Told};

use super::cast::Cast;
use super::choices::Choices;
use super::mood::Mute;
use super::rules::RULES;
use super::script::Script;
use crate::draft::{Actor, Doubt, Draft, MAX_ACTIONS, Size, ToldAction, Verb};
use crate::poker::Round;
use crate::read::lex::Tokens;
use crate::read::lexicon::{Act, Mark, Term};
use crate::read::phrase::{AmountPhrase, amount_at};

/// How many tokens after "puts in" its amount or noun may come.
const LIGHT_REACH: usize = 6;
/// How many tokens to either side of a word are searched for unknown words.
const CLAUSE_REACH: usize = 6;
/// A subject this many tokens before its verb is no longer quoted with it.
const SUBJECT_REACH: usize = 12;
/// In prose, a verb further than this from its subject is weak.
const PROSE_SUBJECT_REACH: usize = 4;

pub struct Reader<'a> {
    pub script: &'a Script<'a>,
    pub tokens: &'a Tokens,
    pub at: usize,
    pub choices: Choices,
    pub draft: Draft,
    pub cast: Cast,
    pub lines: Vec<Told>,
    pub round: Round,
    /// A street that has been named, and whose cards or actions have yet to come.
    pub header: Option<Round>,
    /// Whether the next cards may be those of several streets.
    pub expects_runout: bool,
    /// The opponent named last, and how many actions had been told by then.
    pub last_opponent: Option<(usize, usize)>,
    /// The token until which a value replaces the last one of its kind.
    pub correcting_until: usize,
    pub sentence: Sentence,
    pub sentence_count: usize,
    pub hints: Hints,
}

impl<'a> Reader<'a> {
    pub fn read(script: &'a Script<'a>, choices: Choices) -> Self {
        let mut reader = Self::new(script, choices);
        reader.run();
        reader
    }

    pub fn new(script: &'a Script<'a>, choices: Choices) -> Self {
        Self {
            script,
            tokens: &script.tokens,
            at: 0,
            choices,
            draft: script.setting.clone(),
            cast: Cast::default(),
            lines: Vec::new(),
            round: Round::Preflop,
            header: None,
            expects_runout: false,
            last_opponent: None,
            correcting_until: 0,
            sentence: Sentence::default(),
            sentence_count: 0,
            hints: Hints::default(),
        }
    }

    pub fn run(&mut self) {
        while self.at < self.tokens.len() && self.lines.len() <= MAX_ACTIONS {
            let (at, mute) = (self.at, self.mute());
            let clause = &mut self.sentence.clause;
            clause.is_light &= at <= clause.light_token + LIGHT_REACH;
            let end = RULES.iter().filter(|(tolerance, _)| mute <= *tolerance).find_map(|(_, rule)| rule(self));
            self.at = end.unwrap_or_default().max(at + 1);
        }
        self.end_sentence();
    }

    pub fn mute(&self) -> Mute {
        self.script.mutes.get(self.at).copied().unwrap_or_default()
    }

    pub fn is_prose(&self) -> bool {
        self.script.is_prose_at(self.at)
    }

    pub fn term(&self) -> Term {
        self.tokens.term(self.at)
    }

    pub fn clause(&mut self) -> &mut Clause {
        &mut self.sentence.clause
    }

    pub fn end_clause(&mut self) {
        self.sentence.clause = Clause { first_token: self.at + 1, first_line: self.lines.len(), ..Clause::default() };
    }

    pub fn end_sentence(&mut self) {
        if let Some((actor, act, verb)) = self.sentence.deferred {
            self.tell(actor, act, verb, None, self.at);
        }
        title::drop_title(self);
        self.settle_loose_place();
        self.settle_header();
        self.sentence = Sentence { first_token: self.at + 1, ..Sentence::default() };
        self.sentence_count += 1;
        self.expects_runout &= !self.is_prose();
        self.end_clause();
    }

    pub fn is_correcting(&self) -> bool {
        self.at < self.correcting_until
    }

    /// The amount at a token, with a doubtful "BB" after it decided.
    pub fn amount(&mut self, at: usize) -> Option<AmountPhrase> {
        let phrase = amount_at(self.tokens, at)?;
        let keeps = !phrase.has_doubtful_unit || self.choices.decide(at, true);
        Some(if keeps { phrase } else { phrase.with_other_unit() })
    }

    pub fn doubt(&mut self, from: usize, end: usize, why: &str) {
        self.draft.doubts.push(Doubt::at(self.tokens.span(from, end), self.script.text, why));
    }

    pub fn hero(&mut self) -> Actor {
        Actor::Person(self.cast.hero())
    }

    /// How many words of the clause around the current token the lexicon does not have.
    pub fn unknown_words(&self) -> usize {
        let tokens = self.tokens;
        let limit = self.at + CLAUSE_REACH;
        let ends_clause = |at: usize| {
            matches!(tokens.term(at), Term::Mark(Mark::Comma | Mark::Stop | Mark::Question | Mark::Newline))
        };
        let start = self.sentence.clause.first_token.max(self.at.saturating_sub(CLAUSE_REACH));
        let end = (self.at..limit).find(|&at| ends_clause(at)).unwrap_or(limit);
        (start..end).filter(|&at| tokens.term(at) == Term::Other).count()
    }

    pub fn at_most_from_clause_start(&self, tokens: usize) -> bool {
        self.at <= self.sentence.clause.first_token + tokens
    }

    /// Whether only articles and fillers stand between the clause's start and the current token.
    pub fn at_clause_start(&self) -> bool {
        (self.sentence.clause.first_token..self.at)
            .all(|at| matches!(self.tokens.term(at), Term::Filler | Term::Glue(_) | Term::Mark(_)))
    }

    /// Records an action on the street that the text has reached.
    pub fn tell(&mut self, actor: Actor, act: Act, verb: Verb, size: Option<Size>, end: usize) {
        self.commit_header();
        let subject = self.sentence.subject_token.take();
        let from = subject.filter(|&subject| self.at < subject + SUBJECT_REACH).unwrap_or(self.at);
        let line = ToldAction { actor, verb, size, span: self.tokens.span(from, end) };
        let is_weak = self.may_be_commentary(actor, from);
        self.lines.push(Told { round: self.round, line, act, is_weak, sentence: self.sentence_count, token: self.at });
        self.expects_runout = false;
    }

    /// Whether the verb at the current token, whose phrase starts at `from`, may be only talk.
    fn may_be_commentary(&self, actor: Actor, from: usize) -> bool {
        let has_no_actor = actor == Actor::Next;
        let tolerated = if has_no_actor { 0 } else { 1 };
        let has_near_subject = !has_no_actor && from != self.at && self.at <= from + PROSE_SUBJECT_REACH;
        self.unknown_words() > tolerated || (self.is_prose() && !has_near_subject)
    }
}
