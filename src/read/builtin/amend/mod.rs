//! Applies a follow-up message to a draft: a correction, a fact that was left out, or more of the hand.
//!
//! A message is understood whole or not at all. Each clause is either one of the phrases that only corrections use, or
//! is read by the grammar as a fragment of a hand, which is then fitted into the draft.

mod actions;

mod cards;
mod clauses;
mod explained;
mod fragment;
mod people;
mod phrases;
mod sizes;
mod suits;

use clauses::Clause;

use crate::draft::{Defaults, Draft, MAX_ACTIONS, MAX_PEOPLE};

use crate::poker::{Family, MAX_PLAYERS, Round};
use crate::read::lex::{Tokens, lex};
use crate::read::lexicon::{Mark, Mood, Term};
use crate::rebuild::{Impossible, Rebuilt, rebuild};

/// Each clause may cost several rebuilds.
const MAX_CLAUSES: usize = 40;

#[derive(Clone)]
struct Amender<'a> {
    draft: Draft,
    defaults: &'a Defaults,
    /// Whether the message has said "sorry" or "actually".
    is_correction: bool,
    /// The street that was last spoken of.
    street: Option<Round>,
}

/// `None` unless all of the message is understood. `street` is the one that the teller was asked about.
pub fn amend(draft: &Draft, message: &str, street: Option<Round>, defaults: &Defaults) -> Option<Draft> {
    let amender = Amender { draft: draft.clone(), defaults, is_correction: false, street };
    let amended = amender.hear(message)?.draft;
    let is_in_bounds = amended.told_actions().count() <= MAX_ACTIONS
        && amended.people.len() <= MAX_PEOPLE
        && amended.extras.len() <= MAX_PLAYERS;
    (is_in_bounds && explained::is_explained(message, draft, &amended)).then_some(amended)
}

/// Whether a message opens with "sorry" or "actually".
pub fn is_correction(message: &str) -> bool {
    let tokens = lex(message);
    matches!(tokens.term(0), Term::Mood(Mood::Correction | Mood::MaybeCorrection | Mood::Edit))
        && tokens.text(1) != "for"
}

/// Where a recap's last lines start, if they open with "oops" or "edit:".
pub fn afterthought(tokens: &Tokens) -> Option<usize> {
    let opens = |at: usize| match tokens.term(at) {
        // "Sorry for the long post" mends nothing.
        Term::Mood(Mood::Correction) => tokens.text(at + 1) != "for",
        Term::Mood(Mood::Edit) => tokens.term(at + 1) == Term::Mark(Mark::Colon),
        _ => false,
    };
    let start = (1..tokens.len()).find(|&at| tokens.before(at) == Term::Mark(Mark::Newline) && opens(at))?;
    Some(tokens.get(start)?.span.start)
}

impl Amender<'_> {
    fn replayed(&self, draft: &Draft) -> Result<Rebuilt, Impossible> {
        rebuild(&self.defaults.fill(draft).0)
    }

    /// Applies each clause in turn. `None` if one is not understood, or none says anything of the hand.
    fn hear(mut self, message: &str) -> Option<Self> {
        let clauses = clauses::split(message);
        if clauses.len() > MAX_CLAUSES || self.draft.likely_game().family() != Family::Flop {
            return None;
        }
        self.is_correction |=
            clauses.iter().all(|clause| !clause.goes_on) && clauses.iter().any(|clause| clause.corrects);
        let (before, mut rest, mut has_said) = (self.draft.clone(), clauses.as_slice(), false);
        while let Some((clause, later)) = rest.split_first() {
            self.is_correction |= clause.corrects;
            let tokens: Tokens = lex(clause.span.quote(message)?);
            rest = later;
            if tokens.text(0) == "same" && tokens.text(1).starts_with("suit") {
                self.take_suits_from(&before);
                continue;
            }
            let is_phrase =
                self.phrase(&tokens).or_else(|| self.suits(&tokens)).or_else(|| self.loose_cards(&tokens)).is_some();
            if is_phrase {
                self.street = phrases::named_street(&tokens).or(self.street);
                has_said = true;
                continue;
            }
            let is_suit = |next: &Clause| {
                next.span
                    .quote(message)
                    .is_some_and(|words| words.starts_with("same suit") || suits::is_only_suits(&lex(words)))
            };
            let length =
                if clause.is_play { later.iter().take_while(|next| next.goes_on && !is_suit(next)).count() } else { 0 };
            let span = later[..length].iter().fold(clause.span, |span, next| span.to(next.span));
            rest = &later[length..];
            has_said |= self.fragment(span.quote(message)?)?;
        }
        has_said.then_some(self)
    }
}
