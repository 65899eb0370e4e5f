//! Holds the amended draft to the message: each card, number, seat and denial in it must show in the change.

use crate::draft::{Actor, Doubt, Draft, Money, Place, Size, Stack, ToldAction, Verb};
use crate::poker::{Card, Chips, Round};
use crate::read::lex::{Token, Tokens, lex};
use crate::read::lexicon::{Act, Form, Glue, Holds, Mark, Mood, Setting, Term, Who};
use crate::read::phrase::{CardRun, Certainty, amount_at, cards_at, stakes_at};

/// A clause with one of these repeats what was told wrongly.
const OF_THE_TELLING: [&str; 4] = ["wrote", "type", "typed", "mistyped"];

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
    !change.loses_a_size() && (change.corrects() || !(change.blurs_cards() || change.takes_figures_for_blinds()))
}

fn cards(draft: &Draft) -> impl Iterator<Item = Card> {
    draft.card_groups().flat_map(|group| &group.cards).chain(&draft.rerun).copied()
}

fn figure(size: Size) -> Option<Chips> {
    match size {
        Size::Times(factor) | Size::PotPercent(factor) => Some(factor),
        size => size.money().map(|money| money.value),
    }
}

/// The verbs that an action may be written with.
fn verbs(act: Act) -> &'static [Verb] {
    match act {
        Act::Fold => &[Verb::Fold],
        Act::Call | Act::CallOff | Act::Limp => &[Verb::Call, Verb::CallOff],
        Act::Raise | Act::Reraise | Act::CheckRaise | Act::MinRaise => &[Verb::Raise, Verb::AllIn],
        act if act.is_wager() => &[Verb::Bet, Verb::Raise, Verb::AllIn],
        _ => &[],
    }
}

fn count(draft: &Draft, round: Round, like: &ToldAction) -> usize {
    draft
        .street(round)
        .told_actions
        .iter()
        .filter(|own| (own.actor, own.verb, own.size) == (like.actor, like.verb, like.size))
        .count()
}

/// Every figure, in whatever unit.
fn figures(draft: &Draft) -> Vec<Chips> {
    let stacks =
        draft.people.iter().map(|own| if let Some(Stack::Told(money)) = own.stack { Some(money) } else { None });
    let extras = draft.extras.iter().map(|extra| *extra.clone().amount_mut()?);
    let streets = draft.streets.iter().flat_map(|own| own.behind.iter().map(|left| Some(left.amount)).chain([own.pot]));
    let others = [draft.effective, draft.result.pot, draft.result.net, draft.result.rake];
    let money = stacks.chain(extras).chain(streets).chain(others).flatten().map(|money: Money| money.value.abs());
    let table = draft.table_size.and_then(|size| u32::try_from(size).ok()).map(Chips::whole);
    let sizes = draft.told_actions().filter_map(|(_, told_action)| figure(told_action.size?));
    money.chain(sizes).chain([draft.small_blind, draft.big_blind, table].into_iter().flatten()).collect()
}

fn holder(draft: &Draft, place: Place) -> Option<usize> {
    draft.people.iter().position(|person| person.place == Some(place))
}

impl Change<'_> {
    /// Where the words at `at` end, if the change accounts for them.
    fn explain(&self, at: usize) -> Option<usize> {
        let is_explained = match self.tokens.term(at) {
            _ if matches!(self.tokens.text(at), "nvm" | "nevermind" | "never mind") => false,
            _ if self.is_denial(at) => self.explains_denial(at),
            _ if self.clause(at).any(|other| OF_THE_TELLING.contains(&self.tokens.text(other))) => true,
            Term::Place(place) => self.explains_place(at, place) || self.tokens.is_number(at.wrapping_sub(1)),
            Term::At(seat) => self.explains_place(at, Place::Seat(seat)),
            Term::Act(Act::CheckAround) => self.street_of(at).is_none_or(|round| {
                self.after.street(round).told_actions.iter().all(|told_action| !told_action.verb.is_aggressive())
            }),
            // A lone "r" is as often the river.
            Term::Act(act) => {
                (self.tokens.text(at).len() == 1 && !self.tokens.is_glued(at)) || self.explains_action(at, act)
            }

            _ => return self.explain_value(at),
        };
        is_explained.then_some(at + 1)
    }

    /// A value that is taken back may be an old one.
    fn explain_value(&self, at: usize) -> Option<usize> {
        let may_be_old = self.corrects();
        let drafts = || std::iter::once(self.after).chain(may_be_old.then_some(self.before));
        let is_held = |told: &Card| {
            drafts()
                .flat_map(cards)
                .any(|card| card.rank == told.rank && (told.suit.is_none() || card.suit == told.suit))
        };
        let has = |figure: Chips| drafts().any(|draft| figures(draft).contains(&figure));
        let runs: Vec<_> = (1..=6).rev().filter_map(|count| cards_at(&self.tokens, at, count)).collect();
        let is_suited = runs
            .iter()
            .any(|run| run.certainty == Certainty::Sure && run.cards.cards.iter().any(|card| card.suit.is_some()));
        let amount = amount_at(&self.tokens, at).filter(|_| !is_suited);
        let as_cards = runs.iter().find(|run| run.cards.cards.iter().all(is_held)).map(|run| run.end);
        if !runs.iter().all(|run| self.has_owner(at, run)) {
            return None;
        }
        let as_stakes =
            stakes_at(&self.tokens, at).filter(|stakes| has(stakes.small) && has(stakes.big)).map(|stakes| stakes.end);
        let is_there = |size: Size| figure(size).is_none_or(|figure| has(figure) && self.is_in_place(at, figure));
        let as_amount = amount.filter(|amount| is_there(amount.size)).map(|amount| amount.end);
        // "Two fixes", "one caller".
        let is_count =
            self.tokens.is(at, |token| token.is_small_number_word()) && !amount.is_some_and(|amount| amount.is_marked);
        let is_value = (self.tokens.is_number(at) && !is_count && !self.counts(at))
            || (runs.iter().any(|run| run.certainty == Certainty::Sure) && self.tokens.text(at).len() > 1);
        [as_cards, as_stakes, as_amount].into_iter().flatten().max().or((!is_value).then_some(at + 1))
    }

    fn counts(&self, at: usize) -> bool {
        matches!(self.tokens.term(at + 1), Term::Who(Who::Limpers | Who::Callers) | Term::Card(_) | Term::Setting(_))
    }

    fn corrects(&self) -> bool {
        let is_correction = |at: usize| {
            matches!(self.tokens.term(at), Term::Mood(Mood::Correction | Mood::MaybeCorrection | Mood::Edit))
        };
        (0..self.tokens.len()).any(|at| self.is_denial(at) || is_correction(at))
    }

    /// "My kings were good" describes a hand, and is no reason to forget its suits.
    fn blurs_cards(&self) -> bool {
        let is_known = |draft: &Draft| draft.hero().is_some_and(|hero| draft.people[hero].cards.is_known());
        let is_dealt = self.tokens.0.iter().any(|token| matches!(token.term, Term::Holds(Holds::Has | Holds::Dealt)));
        is_known(self.before) && !is_known(self.after) && !is_dealt
    }

    /// "300 and 500" does not replace blinds that were told.
    fn takes_figures_for_blinds(&self) -> bool {
        let is_bare = |token: &Token| {
            matches!(token.term, Term::Number | Term::Glue(Glue::And) | Term::Mark(Mark::Comma | Mark::Stop))
        };
        self.before.big_blind.is_some()
            && self.before.big_blind != self.after.big_blind
            && self.tokens.0.iter().all(is_bare)
    }

    /// A wager that is told again without its size keeps it.
    fn loses_a_size(&self) -> bool {
        let count = |draft: &Draft, is_sized: bool| {
            draft
                .told_actions()
                .filter(|(_, own)| matches!(own.verb, Verb::Bet | Verb::Raise) && own.size.is_some() == is_sized)
                .count()
        };
        count(self.after, true) < count(self.before, true) && count(self.after, false) > count(self.before, false)
    }

    fn is_denial(&self, at: usize) -> bool {
        self.tokens.term(at) == Term::Mood(Mood::Not)
            || matches!(self.tokens.text(at), "no" | "never" | "instead of" | "rather than")
    }

    fn is_denied(&self, at: usize) -> bool {
        let is_link = |term: Term| matches!(term, Term::Glue(Glue::The | Glue::In | Glue::On | Glue::From));
        let before = (0..at).rev().find(|&earlier| !is_link(self.tokens.term(earlier)));
        before.is_some_and(|earlier| self.is_denial(earlier))
    }

    fn explains_place(&self, at: usize, place: Place) -> bool {
        let (old, new) = (holder(self.before, place), holder(self.after, place));
        if self.is_denied(at) {
            let acts = |draft: &Draft| {
                draft.told_actions().filter(|(_, own)| Some(own.actor) == old.map(Actor::Person)).count()
            };
            let did = |act: Act| {
                verbs(act).is_empty()
                    || self
                        .before
                        .told_actions()
                        .any(|(_, own)| Some(own.actor) == old.map(Actor::Person) && verbs(act).contains(&own.verb))
            };
            // "It was the HJ who called, not the CO" is about a CO who called.
            let is_about_him = (2..at).all(|other| match (self.tokens.before(other), self.tokens.term(other)) {
                (Term::Glue(Glue::Who), Term::Act(act)) => did(act),
                _ => true,
            });
            return old.is_some() && is_about_him && (old != new || acts(self.before) != acts(self.after));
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

    /// "Not 20" is explained by what follows it. "He never called" and "no river" must take that out.
    fn explains_denial(&self, at: usize) -> bool {
        let rest: Vec<usize> =
            (at + 1..self.tokens.len()).take_while(|&later| !self.tokens.is_mark(later)).take(3).collect();
        let is_gone = |&later: &usize| match self.tokens.term(later) {
            // "I'm not folding a set" is talk.
            Term::Act(_) if self.tokens.has_form(later, Form::Gerund) => true,
            Term::Act(act) if !verbs(act).is_empty() => self.before.told_actions().any(|(round, old)| {
                verbs(act).contains(&old.verb) && count(self.after, round, old) < count(self.before, round, old)
            }),
            Term::Street(round) if rest.len() == 1 && self.tokens.text(at) == "no" => {
                !self.after.street(round).is_told()
            }
            _ => true,
        };
        // "No, he called" denies what went before.
        let is_interjection = matches!(self.tokens.term(at + 1), Term::Who(Who::I | Who::He));
        is_interjection || rest.iter().any(|&later| self.tokens.is_number(later)) || rest.iter().all(is_gone)
    }

    /// Where the message adds or changes actions, each that it names is on one of those streets.
    fn explains_action(&self, at: usize, act: Act) -> bool {
        let changed: Vec<Round> = self
            .after
            .rounds()
            .filter(|&round| self.before.street(round).told_actions != self.after.street(round).told_actions)
            .collect();
        let is_there = |(round, own): (Round, &ToldAction)| changed.contains(&round) && verbs(act).contains(&own.verb);
        let is_unreal = |other: usize| matches!(self.tokens.term(other), Term::Mood(Mood::Unreal | Mood::Asks));
        let is_denied = self.clause(at).any(|other| self.is_denial(other) || is_unreal(other));
        let is_noun = self.tokens.has_form(at, Form::Base)
            && matches!(self.tokens.before(at), Term::Glue(Glue::The) | Term::Who(Who::My | Who::His));
        verbs(act).is_empty() || changed.is_empty() || is_denied || is_noun || self.after.told_actions().any(is_there)
    }

    /// A new size is on the street that its clause names, and of the kind of wager.
    fn is_in_place(&self, at: usize, told: Chips) -> bool {
        let sized = |draft: &'_ Draft| -> Vec<(Round, Verb)> {
            draft
                .told_actions()
                .filter(|(_, own)| own.size.and_then(figure) == Some(told))
                .map(|(round, own)| (round, own.verb))
                .collect()
        };
        let (old, new) = (sized(self.before), sized(self.after));
        let streets: Vec<Round> = self.clause(at).filter_map(|other| street(self.tokens.term(other))).collect();
        let act = self
            .clause(at)
            .filter(|&other| other < at)
            .filter_map(|other| if let Term::Act(act) = self.tokens.term(other) { Some(act) } else { None })
            .next_back();
        let names_no_street = self.tokens.0.iter().all(|token| street(token.term).is_none());
        let usual = match act.filter(|_| names_no_street) {
            Some(Act::Open | Act::Reraise) => Some(Round::Preflop),
            Some(Act::ContinuationBet) => Some(Round::Flop),
            _ => None,
        };
        let streets: Vec<Round> = streets.into_iter().chain(usual).collect();
        let fits = |(round, verb): &(Round, Verb)| {
            (streets.is_empty() || streets.contains(round))
                && act.is_none_or(|act| !act.is_wager() || verbs(act).contains(verb))
        };
        old == new || new.len() < old.len() || new.iter().any(fits)
    }

    /// Cards take the place of the hero's only in a sentence that speaks of him.
    fn has_owner(&self, at: usize, run: &CardRun) -> bool {
        let ranks = |cards: &[Card]| cards.iter().map(|card| card.rank).collect::<Vec<_>>();
        let held = |draft: &Draft| draft.hero().map(|hero| ranks(&draft.people[hero].cards.cards)).unwrap_or_default();
        let (old, new) = (held(self.before), held(self.after));
        let has = |test: fn(Term) -> bool| {
            self.around(at, |mark| mark == Mark::Stop).any(|other| test(self.tokens.term(other)))
        };
        let is_his = has(|term| matches!(term, Term::Who(Who::I | Who::My) | Term::Setting(Setting::Hand)))
            || (has(|term| term == Term::Holds(Holds::Has))
                && !has(|term| matches!(term, Term::Who(_) | Term::Place(_))));
        old.is_empty() || old == new || new != ranks(&run.cards.cards) || is_his
    }

    /// The tokens up to the nearest such marks, in order.
    fn around(&self, at: usize, ends: fn(Mark) -> bool) -> std::ops::Range<usize> {
        let is_end =
            |other: &usize| matches!(self.tokens.term(*other), Term::Mark(mark) if ends(mark) || mark == Mark::Newline);
        (0..at).rfind(is_end).map_or(0, |mark| mark + 1)
            ..(at..self.tokens.len()).find(is_end).unwrap_or(self.tokens.len())
    }

    fn clause(&self, at: usize) -> std::ops::Range<usize> {
        let marked = self.around(at, |mark| matches!(mark, Mark::Stop | Mark::Comma));
        let is_and = |other: &usize| self.tokens.term(*other) == Term::Glue(Glue::And);
        (marked.start..at).rfind(is_and).unwrap_or(marked.start)
            ..(at + 1..marked.end).find(is_and).unwrap_or(marked.end)
    }

    /// The one that the same sentence names, nearest first.
    fn street_of(&self, at: usize) -> Option<Round> {
        let sentence = self.around(at, |mark| mark == Mark::Stop);
        (sentence.start..at).rev().chain(at..sentence.end).find_map(|other| street(self.tokens.term(other)))
    }
}

fn street(term: Term) -> Option<Round> {
    match term {
        Term::Street(round) | Term::OnStreet(round) => Some(round),
        _ => None,
    }
}

/// A player's doing that the grammar has no word for, in a message that changes the action.
pub fn unknown_action(message: &str, before: &Draft, after: &Draft) -> Option<Doubt> {
    let tokens = lex(message);
    let is_unknown = |&at: &usize| {
        matches!(tokens.before(at), Term::Who(Who::I | Who::He))
            && matches!(tokens.term(at), Term::Other | Term::Light)
            && !tokens.is_number(at + 1)
            && tokens.term(at + 1) != Term::Glue(Glue::It)
    };
    let at =
        (1..tokens.len()).find(is_unknown).filter(|_| before.told_actions().count() != after.told_actions().count())?;
    let quote = tokens.span(at - 1, at + 1)?.quote(message)?;
    Some(Doubt {
        quote: quote.to_owned(),
        ..Doubt::at(None, "", format!("The built-in reader does not know what {quote:?} means."))
    })
}
