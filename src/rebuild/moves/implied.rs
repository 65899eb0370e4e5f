//! The actions that tellers leave out.

use super::{Moves, Seating};
use crate::draft::{Actor, ToldAction, Verb};
use crate::poker::{Action, Amount, Family};
use crate::rebuild::assumption::Assumption;
use crate::rebuild::state::Occupant;

impl Moves<'_> {
    pub(super) fn implied(&mut self, chair: usize) {
        let (layout, state) = (self.layout, self.state);
        if state.table.is_bring_in_due() {
            return self.untold_bring_in(chair);
        }
        if layout.is_gap(state.round()) {
            return self.cross_gap(chair);
        }
        let next = state.pending_now(layout).next().map(|(_, told_action)| told_action);
        if state.sweep.is_some_and(|sweep| self.swept(chair, sweep)) {
            return;
        }
        if state.table.owes(chair) {
            self.untold_fold(chair, next);
            self.untold_call(chair, next);
        } else {
            self.untold_check_or_bet(chair, next);
        }
    }

    /// An action that the rules refuse is simply no way forward.
    fn imply(&mut self, seating: Seating, action: Action) -> bool {
        self.act(seating, action, None, None).is_ok()
    }

    /// Somebody posts it: a stranger, or one who is heard from later.
    fn untold_bring_in(&mut self, chair: usize) {
        let (layout, state) = (self.layout, self.state);
        if state.pending_now(layout).any(|(_, told_action)| told_action.verb == Verb::BringIn) {
            return;
        }
        let people =
            (0..layout.draft.people.len()).map(|person| self.newcomer(chair, Some(person)).with(Assumption::BlindSeat));
        for seating in people.chain([self.newcomer(chair, None)]).collect::<Vec<_>>() {
            self.imply(seating.with(Assumption::UntoldBringIn), Action::BringIn);
        }
    }

    fn is_needed(&self, chair: usize) -> bool {
        self.state.occupants[chair].person().is_some_and(|person| self.state.is_needed(self.layout, person))
    }

    /// Carries out "everybody folds" for this seat. False where it does not apply to it.
    fn swept(&mut self, chair: usize, sweep: usize) -> bool {
        let (layout, state) = (self.layout, self.state);
        let is_unknown = state.round().is_first() && state.occupants[chair] == Occupant::Nobody;
        let action = match (layout.told_actions[sweep].1.verb, state.table.owes(chair)) {
            (Verb::Fold, true) if !self.is_needed(chair) && !state.is_hero(layout, chair) => Action::Fold,
            (Verb::Call | Verb::CallOff, true) if !is_unknown => Action::Call,
            (Verb::Check, false) => Action::Check,
            _ => return false,
        };
        let last_opponent = state.last_opponent;
        let is_done = self.act(Seating::as_is(chair), action, None, Some(sweep)).is_ok();
        if let Some((next, _)) = self.successors.last_mut().filter(|_| is_done) {
            next.last_opponent = last_opponent;
        }
        is_done
    }

    fn untold_check_or_bet(&mut self, chair: usize, next: Option<&ToldAction>) {
        let state = self.state;
        let is_known = state.occupants[chair] != Occupant::Nobody;
        let assumption = match next.map(|told_action| told_action.actor) {
            _ if !is_known || state.round().is_first() => None,
            Some(Actor::Next) => Some(Assumption::UntoldCheckInShorthand),
            _ => Some(Assumption::UntoldCheck),
        };
        self.imply(Seating::as_is(chair).with(assumption), Action::Check);
        let answers_a_bet = next.is_some_and(|told_action| {
            matches!(told_action.verb, Verb::Call | Verb::CallOff | Verb::Fold | Verb::Raise)
        });
        if is_known && answers_a_bet && !state.table.has_bet() {
            self.imply(Seating::as_is(chair).with(Assumption::UntoldBet), Action::Wager(Amount::Unknown));
        }
    }

    fn untold_fold(&mut self, chair: usize, next: Option<&ToldAction>) {
        let (layout, state) = (self.layout, self.state);
        let own_fold = state.pending_now(layout).any(|(_, told_action)| {
            state.occupants[chair].person().is_some_and(|person| told_action.actor == Actor::Person(person))
        });
        let shows_cards =
            state.occupants[chair].person().is_some_and(|person| !layout.draft.people[person].cards.says_nothing());
        let assumption = match state.occupants[chair] {
            _ if self.is_needed(chair) => return,
            // A bring-in that nobody speaks of again has folded.
            Occupant::Stranger(_) if !state.has_volunteered(chair) && state.table.game().family() == Family::Stud => {
                None
            }
            Occupant::Nobody => (layout.is_counted && next.is_some_and(|told_action| told_action.actor == Actor::Next))
                .then_some(Assumption::SkippedSeat),
            _ if own_fold => Some(Assumption::Reordered),
            _ if self.bettor_is_told_to_win() => Some(Assumption::UntoldFold),
            _ if state.is_hero(layout, chair) => Some(Assumption::UntoldHeroFold),
            _ if shows_cards || (!state.has_volunteered(chair) && state.table.front(chair) == Amount::ZERO) => {
                Some(Assumption::SurprisingFold)
            }
            _ => Some(Assumption::UntoldFold),
        };
        self.imply(Seating::as_is(chair).with(assumption), Action::Fold);
    }

    /// "He raises and takes it down": with cards to come and chips behind, only folds can end the hand there.
    fn bettor_is_told_to_win(&self) -> bool {
        let (layout, state) = (self.layout, self.state);
        let (Some((round, last)), [winner]) = (layout.told_actions.last(), layout.draft.result.winners.as_slice())
        else {
            return false;
        };
        let is_last = state.pending(layout).next().is_none()
            && *round == layout.draft.last_round()
            && !state.table.is_last_street();
        let is_his = last.actor == *winner
            || (*winner == Actor::Opponent && last.actor != Actor::Next && !layout.is_by_hero(last));
        is_last
            && is_his
            && matches!(last.verb, Verb::Bet | Verb::Raise)
            && layout.draft.people.iter().all(|person| person.is_hero() || person.cards.says_nothing())
    }

    fn untold_call(&mut self, chair: usize, next: Option<&ToldAction>) {
        let (layout, state) = (self.layout, self.state);
        let goes_on = state.round() < layout.draft.last_round();
        let closes = goes_on && !state.pending_now(layout).any(|(_, told_action)| told_action.verb.is_aggressive());
        if state.occupants[chair] != Occupant::Nobody {
            let must_stay = self.is_needed(chair) || state.known_players().count() <= 2;
            let assumption = if closes && must_stay { Assumption::UntoldClosingCall } else { Assumption::UntoldCall };
            self.imply(Seating::as_is(chair).with(assumption), Action::Call);
            return;
        }
        let latecomers = self.latecomers();
        for &person in &latecomers {
            let is_the_only_caller = closes && state.known_players().count() < 2;
            let assumption = if is_the_only_caller { Assumption::UntoldClosingCall } else { Assumption::UntoldCall };
            self.imply(self.newcomer(chair, Some(person)).with(assumption), Action::Call);
        }
        if let Some(Actor::Person(person)) = state
            .pending_now(layout)
            .map(|(_, told_action)| told_action.actor)
            .nth(1)
            .filter(|_| next.is_some_and(|told_action| told_action.verb.is_aggressive()))
        {
            // A limp that was left out, by a player whose told call comes after a raise.
            if state.chair_of(person).is_none()
                && next.is_some_and(|told_action| told_action.actor != Actor::Person(person))
            {
                self.imply(self.newcomer(chair, Some(person)).with(Assumption::UntoldCall), Action::Call);
            }
        }
        if latecomers.is_empty() && next.is_none() && closes && state.known_players().count() < 2 {
            self.imply(self.newcomer(chair, None).with(Assumption::UntoldCaller), Action::Call);
        }
    }

    /// On a street of which nothing was told, whoever matters later stays in, and nobody else.
    fn cross_gap(&mut self, chair: usize) {
        let state = self.state;
        let stay = if state.table.owes(chair) { Action::Call } else { Action::Check };
        if state.occupants[chair] != Occupant::Nobody || !state.round().is_first() {
            self.imply(Seating::as_is(chair), stay);
            return;
        }
        let latecomers = self.latecomers();
        for &person in &latecomers {
            self.imply(self.newcomer(chair, Some(person)), stay);
        }
        let needs_company = state.known_players().count() + latecomers.len() < 2;
        self.imply(self.newcomer(chair, None).with((!needs_company).then_some(Assumption::NewActor)), stay);
        self.imply(Seating::as_is(chair), Action::Fold);
    }
}
