//! Holds the amended draft to the message: each card, number, seat and denial in it must show in the change.

use crate::draft::{Actor, Draft, Money, Place, Size, Stack};
use crate::poker::{Card, Chips, Round};
use crate::read::lex::{Tokens, lex};
use crate::read::lexicon::{Act, Glue, Mark, Mood, Term, Who};
use crate::read::phrase::{Certainty, amount_at, cards_at, stakes_at};

struct Change<'a> {
    tokens: Tokens,
    before: &'a Draft,
    after: &'a Draft,
}

pub fn is_explained(message: &str, before: &Draft, after: &Draft) -> bool {
    let (change, mut at) = (Change { tokens: lex(message), before, after }, 0);
    while at < change.tokens.len() {
        let Some(end) = change.explain(at) else { return false };
        at = end;
    }
    true
}

fn cards(draft: &Draft) -> impl Iterator<Item = Card> {
    draft.card_groups().flat_map(|group| &group.cards).chain(&draft.rerun).copied()
}

/// Every figure, in whatever unit.
fn figures(draft: &Draft) -> Vec<Chips> {
    let of_size = |size: Size| match size {
        Size::Times(factor) | Size::PotPercent(factor) => Some(factor),
        size => size.money().map(|money| money.value),
    };
    let stacks =
        draft.people.iter().map(|own| if let Some(Stack::Told(money)) = own.stack { Some(money) } else { None });
    let extras = draft.extras.iter().map(|extra| *extra.clone().amount_mut()?);
    let streets = draft.streets.iter().flat_map(|own| own.behind.iter().map(|left| Some(left.amount)).chain([own.pot]));
    let others = [draft.effective, draft.result.pot, draft.result.net, draft.result.rake];
    let money = stacks.chain(extras).chain(streets).chain(others).flatten().map(|money: Money| money.value.abs());
    let table = draft.table_size.and_then(|size| u32::try_from(size).ok()).map(Chips::whole);
    let sizes = draft.told_actions().filter_map(|(_, told_action)| of_size(told_action.size?));
    money.chain(sizes).chain([draft.small_blind, draft.big_blind, table].into_iter().flatten()).collect()
}

fn holder(draft: &Draft, place: Place) -> Option<usize> {
    draft.people.iter().position(|person| person.place == Some(place))
}

impl Change<'_> {
    /// Where the words at `at` end, if the change accounts for them.
    fn explain(&self, at: usize) -> Option<usize> {
        let is_explained = match self.tokens.term(at) {
            Term::Place(place) => self.explains_place(at, place) || self.tokens.is_number(at.wrapping_sub(1)),
            Term::At(seat) => self.explains_place(at, Place::Seat(seat)),
            Term::Act(Act::CheckAround) => self.street_of(at).is_none_or(|round| {
                self.after.street(round).told_actions.iter().all(|told_action| !told_action.verb.is_aggressive())
            }),
            Term::Mood(Mood::Not) => self.explains_denial(at),
            _ => return self.explain_value(at),
        };
        is_explained.then_some(at + 1)
    }

    /// A value that is taken back may be an old one.
    fn explain_value(&self, at: usize) -> Option<usize> {
        let drafts = [self.after, self.before];
        let is_held = |told: &Card| {
            drafts.iter().any(|draft| {
                cards(draft).any(|card| card.rank == told.rank && (told.suit.is_none() || card.suit == told.suit))
            })
        };
        let has = |figure: Chips| drafts.iter().any(|draft| figures(draft).contains(&figure));
        let runs: Vec<_> = (1..=6).rev().filter_map(|count| cards_at(&self.tokens, at, count)).collect();
        let amount = amount_at(&self.tokens, at);
        let as_cards = runs.iter().find(|run| run.cards.cards.iter().all(is_held)).map(|run| run.end);
        let as_stakes = stakes_at(&self.tokens, at).filter(|stakes| has(stakes.big)).map(|stakes| stakes.end);
        let as_amount =
            amount.filter(|amount| amount.money().is_none_or(|money| has(money.value))).map(|amount| amount.end);
        // "Two fixes", "one caller".
        let is_count =
            self.tokens.is(at, |token| token.is_small_number_word()) && !amount.is_some_and(|amount| amount.is_marked);
        let is_value = (self.tokens.is_number(at) && !is_count && !self.counts(at))
            || runs.iter().any(|run| run.certainty == Certainty::Sure);
        [as_cards, as_stakes, as_amount].into_iter().flatten().max().or((!is_value).then_some(at + 1))
    }

    fn counts(&self, at: usize) -> bool {
        matches!(self.tokens.term(at + 1), Term::Who(Who::Limpers | Who::Callers) | Term::Card(_) | Term::Setting(_))
    }

    fn is_denied(&self, at: usize) -> bool {
        let is_link = |term: Term| matches!(term, Term::Glue(Glue::The | Glue::In | Glue::On | Glue::From));
        let before = (0..at).rev().find(|&earlier| !is_link(self.tokens.term(earlier)));
        before.is_some_and(|earlier| self.tokens.term(earlier) == Term::Mood(Mood::Not))
    }

    fn explains_place(&self, at: usize, place: Place) -> bool {
        let (old, new) = (holder(self.before, place), holder(self.after, place));
        if self.is_denied(at) {
            let acts = |draft: &Draft| {
                draft.told_actions().filter(|(_, own)| Some(own.actor) == old.map(Actor::Person)).count()
            };
            return old.is_some() && (old != new || acts(self.before) != acts(self.after));
        }
        let is_link = |term: Term| {
            matches!(
                term,
                Term::Glue(Glue::Is | Glue::The | Glue::In | Glue::On)
                    | Term::Filler
                    | Term::Mood(Mood::MaybeCorrection)
            )
        };
        let subject =
            (0..at).rev().find(|&earlier| !is_link(self.tokens.term(earlier))).filter(|&subject| subject + 1 < at);
        let is_hero = new.map(|person| self.after.people[person].is_hero());
        match subject.map(|subject| self.tokens.term(subject)) {
            Some(Term::Who(Who::I)) => is_hero == Some(true),
            Some(Term::Who(Who::He | Who::Villain)) => is_hero == Some(false),
            _ => new.is_some() || old.is_some() || place == Place::Blinds,
        }
    }

    /// "Not 20" is explained by what follows it. "He never called" must take something out, or put another in its place.
    fn explains_denial(&self, at: usize) -> bool {
        let rest = (at + 1..self.tokens.len()).take_while(|&later| !matches!(self.tokens.term(later), Term::Mark(_)));
        let denies_action = rest.take(3).any(|later| matches!(self.tokens.term(later), Term::Act(_)));
        let is_kept = |round: Round| {
            let mut new = self.after.street(round).told_actions.iter();
            self.before
                .street(round)
                .told_actions
                .iter()
                .all(|old| new.any(|new| (old.actor, old.verb) == (new.actor, new.verb)))
        };
        !denies_action || !self.before.rounds().all(is_kept)
    }

    /// The one that the same sentence names, nearest first.
    fn street_of(&self, at: usize) -> Option<Round> {
        let goes_on = |other: &usize| !matches!(self.tokens.term(*other), Term::Mark(Mark::Stop | Mark::Newline));
        let mut around = (0..at).rev().take_while(goes_on).chain((at..self.tokens.len()).take_while(goes_on));
        around.find_map(|other| match self.tokens.term(other) {
            Term::Street(round) | Term::OnStreet(round) => Some(round),
            _ => None,
        })
    }
}
