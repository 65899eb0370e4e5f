//! Fits a message's actions into the draft: after its end, over some of its own, or in between.

use super::Amender;
use crate::draft::{Actor, Draft, ToldAction, Verb};
use crate::hand::{Ending, NoteCode, NoteKind};
use crate::poker::{Cards, Round};
use crate::read::lexicon::Act;
use crate::rebuild::{Rebuilt, Topic};

/// Each costs a rebuild.
const MAX_PLACINGS: usize = 80;

/// An action as the message tells it.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub line: ToldAction,
    pub act: Act,
    /// A bet that is known only from its answer, as in "I call 40".
    pub is_implied: bool,
}

fn is_same_kind(first: Verb, second: Verb) -> bool {
    let is_call = |verb: Verb| matches!(verb, Verb::Call | Verb::CallOff);
    first == second || (first.is_aggressive() && second.is_aggressive()) || (is_call(first) && is_call(second))
}

/// A draft's actions, and who turned out to do them.
struct Told<'a> {
    draft: &'a Draft,
    lines: Vec<(Round, ToldAction)>,
    rebuilt: Option<Rebuilt>,
    /// The action whose size makes the hand impossible.
    culprit: Option<usize>,
}

impl Told<'_> {
    fn is_by(&self, index: usize, actor: Actor) -> bool {
        let own = self.lines[index].1.actor;
        let doer = self.rebuilt.as_ref().and_then(|rebuilt| Some((rebuilt, rebuilt.doers[index]?)));
        let is_hero = |actor: Actor| self.draft.hero().map(Actor::Person) == Some(actor);
        match (actor, doer) {
            _ if actor == own => true,
            _ if own == Actor::Rest || actor == Actor::Rest => false,
            (Actor::Next, _) => true,
            (Actor::Person(person), Some((rebuilt, doer))) => rebuilt.players[person] == Some(doer),
            (Actor::Person(_), None) => own == Actor::Next || (!matches!(own, Actor::Person(_)) && !is_hero(actor)),
            (_, Some((rebuilt, doer))) => rebuilt.hand.hero() != Some(doer),
            (_, None) => !is_hero(own),
        }
    }

    /// The told action, from `from` on, that the wanted one most likely tells again.
    fn counterpart(&self, street: Option<Round>, from: usize, wanted: &Wanted, is_alone: bool) -> Option<usize> {
        let fits = |&index: &usize| {
            let (round, line) = self.lines[index];
            street.is_none_or(|street| street == round)
                && is_same_kind(line.verb, wanted.line.verb)
                && self.is_by(index, wanted.line.actor)
        };
        let mut candidates = (from..self.lines.len()).filter(fits);
        if !is_alone {
            return candidates.next();
        }
        candidates.max_by_key(|&index| {
            let (round, line) = self.lines[index];
            let is_open = wanted.act == Act::Open
                && round == Round::Preflop
                && self.lines[..index].iter().all(|(_, line)| !line.verb.is_aggressive());
            let is_preflop_raise = wanted.act == Act::Reraise && round == Round::Preflop;
            (
                self.culprit == Some(index),
                line.size.is_none() && wanted.line.size.is_some(),
                is_open || is_preflop_raise,
                line.verb == wanted.line.verb,
            )
        })
    }
}

impl Amender<'_> {
    fn told(&self) -> Told<'_> {
        let lines = self.draft.told_actions().map(|(round, line)| (round, *line)).collect();
        let replayed = self.replayed(&self.draft);
        let culprit = replayed
            .as_ref()
            .err()
            .and_then(|fault| if let Topic::Size(_, line) = fault.topic { Some(line) } else { None });
        Told { draft: &self.draft, lines, rebuilt: replayed.ok(), culprit }
    }

    /// `is_placed` says whether the street is known, and not merely the last.
    pub(super) fn with_actions(
        &self,
        round: Round,
        is_placed: bool,
        wanted: &[Wanted],
        before: &Draft,
    ) -> Option<Draft> {
        // "I 3-bet" implies a raise, which the draft has already.
        let has_wager = self.draft.street(round).told_actions.iter().any(|line| line.verb.is_aggressive());
        let is_stated = |new: &&Wanted| !(new.is_implied && new.line.size.is_none() && has_wager);
        let lines: Vec<ToldAction> = wanted.iter().filter(is_stated).map(|wanted| wanted.line).collect();
        let replayed = self.replayed(before).ok();
        let has_stopped = replayed.as_ref().is_some_and(|rebuilt| matches!(rebuilt.hand.ending, Ending::Stopped(_)));
        let is_new_street = round > before.last_round() || before.street(round).told_actions.is_empty();
        let appended = || Some(self.with_appended(round, wanted));
        if is_new_street && (is_placed || !self.is_correction) {
            return appended();
        }
        let revised = self.with_revised(is_placed.then_some(round), wanted);
        let may_go_on = has_stopped && round >= before.last_round() && !self.is_correction;
        let sizes_a_bet = revised.as_ref().is_some_and(|revised| sized(revised) > sized(&self.draft)) && is_placed;
        if may_go_on
            && !sizes_a_bet
            && let Some(longer) = appended().filter(|draft| self.is_sound(draft))
        {
            return Some(longer);
        }
        // A check cannot answer the bet at which the hand stopped, and the engine has filled in those before it.
        if may_go_on && lines.iter().all(|line| line.verb == Verb::Check) {
            return None;
        }
        // A 3-bet answers what went before it, so it is never the whole street.
        let is_answer = wanted.iter().find(is_stated).is_some_and(|first| first.act == Act::Reraise);
        let retold = || (lines.len() > 1 && is_placed && !is_answer).then(|| self.with_street(round, lines.clone()));
        let is_whole_street = lines.len() > self.draft.street(round).told_actions.len();
        if revised.is_some() && !is_whole_street {
            return revised;
        }
        let inserted = || self.with_inserted(round, &lines);
        let replaced = || self.with_replaced(round, &lines);
        let rivals = if self.is_correction {
            [retold(), replaced(), inserted(), revised]
        } else {
            [retold(), inserted(), replaced(), revised]
        };
        let swapped = self.with_each_replaced(round, &lines).filter(|draft| self.is_sound(draft));
        let rivals: Vec<Draft> =
            [swapped].into_iter().chain(rivals).chain([appended().filter(|_| may_go_on)]).flatten().collect();
        let best = rivals
            .iter()
            .find(|draft| self.is_sound(draft))
            .or_else(|| rivals.iter().find(|draft| self.replayed(draft).is_ok()));
        best.or(rivals.first()).cloned()
    }

    /// Whether the draft replays with no more doubts than the present one.
    fn is_sound(&self, draft: &Draft) -> bool {
        let doubts = |draft: &Draft| {
            Some(
                self.replayed(draft)
                    .ok()?
                    .hand
                    .notes
                    .iter()
                    .filter(|note| note.kind == NoteKind::Doubt && note.code != NoteCode::WinnerUnsure)
                    .count(),
            )
        };
        doubts(draft).is_some_and(|count| count <= doubts(&self.draft).unwrap_or(self.draft.doubts.len()))
    }

    fn with_street(&self, round: Round, lines: Vec<ToldAction>) -> Draft {
        let mut draft = self.draft.clone();
        let street = &mut draft.streets[round.index()];
        street.told_actions = lines;
        if street.cards.cards.is_empty() {
            street.cards = Cards::default().padded(round.board_cards());
        }
        draft
    }

    fn with_appended(&self, round: Round, wanted: &[Wanted]) -> Draft {
        let old = &self.draft.street(round).told_actions;
        let is_faced = old.last().is_some_and(|line| line.verb.is_aggressive());
        let mut lines = old.clone();
        for new in wanted {
            match lines.last_mut().filter(|_| new.is_implied && is_faced) {
                Some(faced) => faced.size = faced.size.or(new.line.size),
                None => lines.push(new.line),
            }
        }
        self.with_street(round, lines)
    }

    /// Each action is one that the draft has, told again with a size or as an all-in.
    pub(super) fn with_revised(&self, street: Option<Round>, wanted: &[Wanted]) -> Option<Draft> {
        let (told, mut draft) = (self.told(), self.draft.clone());
        let (mut from, mut street) = (0, street);
        let stated: Vec<&Wanted> = wanted.iter().filter(|new| !new.is_implied || new.line.size.is_some()).collect();
        for new in &stated {
            let index = told.counterpart(street, from, new, stated.len() == 1 || street.is_none())?;
            let line = draft.told_action_mut(index)?;
            line.size = new.line.size.or(line.size);
            if matches!(new.line.verb, Verb::AllIn | Verb::CallOff) {
                line.verb = new.line.verb;
            }
            (from, street) = (index + 1, Some(told.lines[index].0));
        }
        Some(draft)
    }

    /// At the place where the hand is least strained by them.
    pub(super) fn with_inserted(&self, round: Round, new: &[ToldAction]) -> Option<Draft> {
        let old = &self.draft.street(round).told_actions;
        // A forgotten limper's call and fold have the raise between them.
        let (first, rest) = new.split_at_checked(1)?;
        let spots = (0..=old.len())
            .flat_map(|at| (at..=if rest.is_empty() { at } else { old.len() }).map(move |later| (at, later)));
        let placed = spots.take(MAX_PLACINGS).map(|(at, later)| {
            self.with_street(round, [&old[..at], first, &old[at..later], rest, &old[later..]].concat())
        });
        let priced = placed.filter_map(|draft| Some((self.replayed(&draft).ok()?.strain, draft)));
        priced.min_by_key(|(strain, _)| *strain).map(|(_, draft)| draft)
    }

    /// Each in place of that player's next action on the street, which keeps the actions of the others.
    fn with_each_replaced(&self, round: Round, new: &[ToldAction]) -> Option<Draft> {
        let (told, mut lines, mut from) = (self.told(), self.draft.street(round).told_actions.clone(), 0);
        let start = told.lines.iter().position(|(own, _)| *own == round).filter(|_| new.len() > 1)?;
        for line in new {
            let at = (from..lines.len())
                .find(|at| matches!(line.actor, Actor::Person(_)) && told.is_by(start + at, line.actor))?;
            (lines[at], from) = (*line, at + 1);
        }
        Some(self.with_street(round, lines))
    }

    /// In place of that player's last action on the street. What answered a bet that is taken back goes with it.
    fn with_replaced(&self, round: Round, new: &[ToldAction]) -> Option<Draft> {
        let (told, first) = (self.told(), new.first()?);
        let start = told.lines.iter().position(|(own, _)| *own == round)?;
        let old = &self.draft.street(round).told_actions;
        let at = (0..old.len()).rfind(|at| told.is_by(start + at, first.actor))?;
        let keeps_answers = new.len() == 1 && (!old[at].verb.is_aggressive() || first.verb.is_aggressive());
        let first = ToldAction {
            actor: if matches!(first.actor, Actor::Person(_)) { first.actor } else { old[at].actor },
            ..*first
        };
        Some(self.with_street(
            round,
            [&old[..at], &[first], &new[1..], if keeps_answers { &old[at + 1..] } else { &[] }].concat(),
        ))
    }
}

fn sized(draft: &Draft) -> usize {
    draft.told_actions().filter(|(_, line)| line.size.is_some()).count()
}
