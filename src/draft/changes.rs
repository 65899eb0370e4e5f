//! What differs between two drafts of one hand, in words for the teller.

use std::fmt::Display;

use super::notation::Notation;
use super::{Actor, Draft, Extra, Person, Street, ToldAction, Verb};
use crate::poker::{Cards, Round};

/// One entry for each fact that differs, as `what: old → new`, or `what: new` for one that was not told before.
pub fn changes(before: &Draft, after: &Draft) -> Vec<String> {
    let mut diff = Diff { before, after, successors: successors(before, after), found: Vec::new() };
    diff.setting();
    diff.people();
    after.rounds().for_each(|round| diff.street(round));
    diff.ending();
    diff.found
}

struct Diff<'a> {
    before: &'a Draft,
    after: &'a Draft,
    /// For each person of `before`, the same one in `after`.
    successors: Vec<Option<usize>>,
    found: Vec<String>,
}

/// By id. Those left over are paired in order, since a player who changes seats changes ids too.
fn successors(before: &Draft, after: &Draft) -> Vec<Option<usize>> {
    let place = |person: &Person, among: &Draft| among.people.iter().position(|other| other.id == person.id);
    let mut newcomers = (0..after.people.len()).filter(|&index| place(&after.people[index], before).is_none());
    before.people.iter().map(|person| place(person, after).or_else(|| newcomers.next())).collect()
}

fn written(value: Option<impl Notation>) -> String {
    value.map(|value| value.write()).unwrap_or_default()
}

fn listed(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

fn label(person: &Person) -> String {
    match (&person.name, person.seat()) {
        _ if person.is_hero() => "Hero".to_owned(),
        (Some(name), _) => name.clone(),
        (None, Some(seat)) => seat.to_string(),
        (None, None) => "Villain".to_owned(),
    }
}

/// "BTN's seat: BTN" would say nothing.
fn newcomer(person: &Person) -> String {
    let has_only_seat = person.stack.is_none() && person.cards.cards.is_empty();
    if has_only_seat { label(&Person { place: None, ..person.clone() }) } else { label(person) }
}

fn actor(draft: &Draft, actor: Actor) -> String {
    match actor {
        Actor::Person(index) => draft.people.get(index).map(label).unwrap_or_default(),
        Actor::Next => "the next player".to_owned(),
        Actor::Opponent => "Villain".to_owned(),
        Actor::Someone => "a player".to_owned(),
        Actor::Rest => "everybody left".to_owned(),
    }
}

fn action(draft: &Draft, told_action: &ToldAction) -> String {
    let (verb, link) = match told_action.verb {
        Verb::BringIn => ("brings it in", " for"),
        Verb::Fold => ("folds", ""),
        Verb::Check => ("checks", ""),
        Verb::Call => ("calls", ""),
        Verb::CallOff => ("calls all in", " for"),
        Verb::Bet => ("bets", ""),
        Verb::Raise => ("raises", " to"),
        Verb::AllIn => ("goes all in", " for"),
    };
    let size = told_action.size.map(|size| format!("{link} {}", size.write()));
    format!("{} {verb}{}", actor(draft, told_action.actor), size.unwrap_or_default())
}

fn extra(draft: &Draft, extra: &Extra) -> String {
    match *extra {
        Extra::Straddle(Actor::Next, amount) => format!("straddle {}", written(amount)),
        Extra::Straddle(by, amount) => format!("{} straddles {}", actor(draft, by), written(amount)),
        _ => extra.write(|by| actor(draft, by)).replace('_', " "),
    }
    .trim_end()
    .to_owned()
}

impl Diff<'_> {
    fn note(&mut self, what: impl Display, old: &str, new: &str) {
        self.found.extend(match (old, new) {
            _ if old == new => None,
            ("", _) => Some(format!("{what}: {new}")),
            (_, "") => Some(format!("{what}: {old} → removed")),
            _ => Some(format!("{what}: {old} → {new}")),
        });
    }

    fn compare(&mut self, what: impl Display, fact: impl Fn(&Draft) -> String) {
        self.note(what, &fact(self.before), &fact(self.after));
    }

    fn setting(&mut self) {
        self.compare("Game", |draft| written(draft.game));
        self.compare("Blinds", |draft| {
            written(Some((draft.small_blind, draft.big_blind)).filter(|told| *told != (None, None)))
        });
        let is_forced =
            |extra: &&Extra| !matches!(extra, Extra::Payment(..) | Extra::Condition(_) | Extra::Currency(_));
        self.compare("Forced bets", |draft| listed(draft.extras.iter().filter(is_forced).map(|one| extra(draft, one))));
        self.compare("Also", |draft| {
            listed(draft.extras.iter().filter(|one| !is_forced(one)).map(|one| extra(draft, one)))
        });
        self.compare("Players at the table", |draft| draft.table_size.map(|size| size.to_string()).unwrap_or_default());
        self.compare("Effective stack", |draft| written(draft.effective));
    }

    fn people(&mut self) {
        let (before, after, nobody) = (self.before, self.after, Person::default());
        let kept = before.people.iter().zip(self.successors.clone());
        let kept = kept.map(|(old, new)| (label(old), old, new.map_or(&nobody, |new| &after.people[new])));
        let added = (0..).zip(&after.people).filter(|(index, _)| !self.successors.contains(&Some(*index)));
        let pairs: Vec<_> = kept.chain(added.map(|(_, new)| (newcomer(new), &nobody, new))).collect();
        for (who, old, new) in pairs {
            // A player who comes or goes with only a seat shows in the actions, if he has any.
            let acts = after
                .told_actions()
                .any(|(_, told_action)| matches!(told_action.actor, Actor::Person(index) if after.people.get(index) == Some(new)));
            if !new.id.is_empty() && (!old.id.is_empty() || !acts || new.is_hero() || new.name.is_some()) {
                self.note(format_args!("{who}'s seat"), &written(old.place), &written(new.place));
                self.note(
                    format_args!("{who}'s name"),
                    old.name.as_deref().unwrap_or_default(),
                    new.name.as_deref().unwrap_or_default(),
                );
            }
            self.note(format_args!("{who}'s stack"), &written(old.stack), &written(new.stack));
            self.note(format_args!("{who}'s cards"), &old.cards.to_string(), &new.cards.to_string());
        }
    }

    fn is_same_actor(&self, old: Actor, new: Actor) -> bool {
        match old {
            Actor::Person(index) => self.successors.get(index).copied().flatten().map(Actor::Person) == Some(new),
            open => open == new,
        }
    }

    fn street(&mut self, round: Round) {
        self.compare(round.title(), |draft| draft.street(round).cards.to_string());
        self.compare(format_args!("Pot {}", round.when()), |draft| written(draft.street(round).pot));
        self.compare(format_args!("Draws {}", round.when()), |draft| {
            let Street { draws, .. } = draft.street(round);
            listed(draws.iter().map(|draw| format!("{} {}", actor(draft, draw.actor), super::draws::write_draw(draw))))
        });
        self.compare(format_args!("Left {}", round.when()), |draft| {
            listed(
                draft
                    .street(round)
                    .behind
                    .iter()
                    .map(|left| format!("{} {}", actor(draft, left.actor), left.amount.write())),
            )
        });
        let (old, new) = (&self.before.street(round).told_actions, &self.after.street(round).told_actions);
        let is_same = |(old, new): &(&ToldAction, &ToldAction)| {
            self.is_same_actor(old.actor, new.actor) && (old.verb, old.size) == (new.verb, new.size)
        };
        let start = old.iter().zip(new).take_while(is_same).count();
        let (old, new) = (&old[start..], &new[start..]);
        let end = old.iter().rev().zip(new.iter().rev()).take_while(is_same).count();
        let told = |draft: &Draft, told_actions: &[ToldAction]| {
            listed(told_actions[..told_actions.len() - end].iter().map(|told_action| action(draft, told_action)))
        };
        self.note(format_args!("Action {}", round.when()), &told(self.before, old), &told(self.after, new));
    }

    fn ending(&mut self) {
        self.compare("Second run", |draft| Cards::from(draft.rerun.clone()).to_string());
        self.compare("Shown", |draft| {
            listed(draft.shows.iter().map(|(by, cards)| format!("{} {cards}", actor(draft, *by))))
        });
        let (old, new) = (&self.before.result.winners, &self.after.result.winners);
        if old.len() != new.len()
            || self.before.result.parts != self.after.result.parts
            || !old.iter().zip(new).all(|(old, new)| self.is_same_actor(*old, *new))
        {
            self.compare("Winner", |draft| listed(draft.write_winners(|winner| actor(draft, winner))));
        }
        self.compare("Final pot", |draft| written(draft.result.pot));
        self.compare("Hero's result", |draft| written(draft.result.net));
        self.compare("Rake", |draft| written(draft.result.rake));
    }
}
