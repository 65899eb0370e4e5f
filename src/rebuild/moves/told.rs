//! Playing a told action: who it can belong to, and what it means at this turn.

use super::{Moves, Seating};
use crate::draft::{Actor, Size, Stack, ToldAction, Verb};
use crate::poker::{Action, Amount, Betting, Family, Fault, Rule, Table, Waiver, rounded_pot_limit};
use crate::rebuild::assumption::Assumption;
use crate::rebuild::impossible::Obstacle;
use crate::rebuild::sizes;
use crate::rebuild::state::{EdgeKind, Occupant};

impl Moves<'_> {
    /// The next told action, or a later one from the same run of calls, folds and checks.
    pub(super) fn told(&mut self, chair: usize) {
        let mut passed: Vec<Actor> = Vec::new();
        for (index, told_action) in self.state.pending_now(self.layout) {
            let is_loose = !told_action.verb.is_aggressive()
                && told_action.verb != Verb::BringIn
                && !matches!(told_action.actor, Actor::Next | Actor::Rest);
            if !passed.is_empty() && !is_loose {
                break;
            }
            if !passed.contains(&told_action.actor) {
                for seating in self.seatings(chair, told_action.actor) {
                    self.play(seating.with((!passed.is_empty()).then_some(Assumption::Reordered)), index, told_action);
                }
            }
            if !is_loose {
                break;
            }
            passed.push(told_action.actor);
        }
    }

    fn seatings(&self, chair: usize, actor: Actor) -> Vec<Seating> {
        let (layout, state) = (self.layout, self.state);
        let is_hero = |person: &usize| layout.draft.people[*person].is_hero();
        let latecomers = |hero_too: bool| {
            let people = self.latecomers().into_iter().filter(move |person| hero_too || !is_hero(person));
            people.map(|person| self.newcomer(chair, Some(person)))
        };
        let stranger = || self.newcomer(chair, None);
        match (actor, state.occupants[chair]) {
            (Actor::Person(person), Occupant::Nobody) if state.chair_of(person).is_none() => {
                vec![self.newcomer(chair, Some(person))]
            }
            (Actor::Person(person), occupant) if occupant == Occupant::Person(person) => vec![Seating::as_is(chair)],
            (Actor::Person(_) | Actor::Rest, _) => Vec::new(),
            (Actor::Next, Occupant::Nobody) => {
                // The hero's first action may have no actor even if later ones do.
                let hero = layout.draft.hero().filter(|hero| state.chair_of(*hero).is_none());
                let hero = hero.map(|hero| self.newcomer(chair, Some(hero)));
                latecomers(false).chain(hero).chain([stranger().with(Assumption::NewActor)]).collect()
            }
            (Actor::Someone, Occupant::Nobody) => latecomers(false).chain([stranger()]).collect(),
            (Actor::Opponent, Occupant::Nobody) => {
                let has_opponent = state.known_players().any(|other| !state.is_hero(layout, other));
                let assumption = has_opponent.then_some(Assumption::NewOpponent);
                latecomers(false).chain([stranger()]).map(|seating| seating.with(assumption)).collect()
            }
            (Actor::Next, _) => vec![Seating::as_is(chair)],
            _ if state.is_hero(layout, chair) => Vec::new(),
            (Actor::Someone, _) => vec![Seating::as_is(chair)],
            (Actor::Opponent, _) => {
                let is_other = state.last_opponent.is_some_and(|last| last != chair && state.table.has_chips(last));
                vec![Seating::as_is(chair).with(is_other.then_some(Assumption::OtherOpponent))]
            }
        }
    }

    fn play(&mut self, seating: Seating, index: usize, told_action: &ToldAction) {
        let (state, seated) = (self.state, seating.newcomer.map(|_| self.seated(&seating)));
        let (chair, table) = (seating.chair, &seated.as_deref().unwrap_or(state).table);
        let is_preflop = self.state.round().is_first();
        let total = told_action.size.map_or(Amount::Unknown, |size| self.layout.scale.total(size, table, chair));
        let has_blinds = table.game().family() != Family::Stud;
        let only_comes_in = has_blinds
            && is_preflop
            && total.exact().is_some()
            && total == table.bet()
            && total == self.layout.bring_in();
        // "He min-raises" or "bets the pot" cannot be for more than he has.
        let is_capped = told_action.size.is_some_and(|size| size != Size::Cover && size.money().is_none())
            && table.reach(chair).seems_below(total);
        let (action, assumption) = match (told_action.verb, table.owes(chair)) {
            (Verb::BringIn, _) if has_blinds => return self.call(seating, table, index),
            (Verb::Bet | Verb::Raise, true) if only_comes_in => return self.call(seating, table, index),
            (Verb::Bet | Verb::Raise | Verb::AllIn, _) if is_capped => (Action::AllIn(Amount::Unknown), None),
            (Verb::BringIn, _) => (Action::BringIn, None),
            (Verb::Bet | Verb::Raise, _) if table.is_bring_in_due() => {
                (Action::Wager(total), Some(Assumption::BlindSeat))
            }
            (Verb::Fold, owes) => (Action::Fold, (!owes).then_some(Assumption::FoldForFree)),
            (Verb::Check, true) if is_preflop && table.bet() == self.layout.scale.big_blind => {
                (Action::Call, Some(Assumption::CheckAsCall))
            }
            (Verb::Check, _) => (Action::Check, None),
            (Verb::Call, false) if is_preflop => (Action::Check, None),
            (Verb::Call, _) => return self.call(seating, table, index),
            (Verb::CallOff, _) => (Action::CallAllIn(total), None),
            (Verb::Bet, owes) => (Action::Wager(total), (owes && !is_preflop).then_some(Assumption::BetAsRaise)),
            (Verb::Raise, _) => (Action::Wager(total), (!table.has_bet()).then_some(Assumption::RaiseAsBet)),
            (Verb::AllIn, _) => (Action::AllIn(self.all_in_size(&seating, table, told_action, total)), None),
        };
        let seating = seating.with(assumption);
        let Err(fault) = self.act(seating.clone(), action, None, Some(index)) else { return };
        let mended = self.mend(&fault, table, index, told_action).is_some_and(|(action, waiver, assumption)| {
            self.act(seating.with(assumption), action, waiver, Some(index)).is_ok()
        });
        if !mended {
            self.obstacle.get_or_insert(Obstacle { told_action: index, fault });
        }
    }

    /// Where the stack or the bet is rough, a call for well beyond the stack is likely for all of it.
    fn call(&mut self, seating: Seating, table: &Table, index: usize) {
        let reach = table.reach(seating.chair);
        let is_rough = reach.exact().is_none() || table.bet().exact().is_none();
        let is_short = is_rough && reach.map(|stack| Some(stack + stack.percent(10))).seems_below(table.bet());
        let called_off = is_short && self.act(seating.clone(), Action::CallAllIn(reach), None, Some(index)).is_ok();
        if let Err(fault) =
            self.act(seating.with(called_off.then_some(Assumption::DeeperStack)), Action::Call, None, Some(index))
        {
            self.obstacle.get_or_insert(Obstacle { told_action: index, fault });
        }
    }

    fn all_in_size(&self, seating: &Seating, table: &Table, told_action: &ToldAction, told: Amount) -> Amount {
        let (chair, reach) = (seating.chair, table.reach(seating.chair));
        let person = seating.newcomer.unwrap_or(self.state.occupants[chair].person());
        let covers = person.is_some_and(|person| self.layout.draft.people[person].stack == Some(Stack::Covers));
        match told_action.size {
            // What the other player cannot match comes back, so the pot is the same.
            Some(Size::Cover) if reach.exact().is_some() => reach,
            Some(Size::Minimum) if reach.is_known() => Amount::Unknown,
            None if covers => sizes::cover(table, chair),
            // "Shoves 300" can count only the chips behind.
            Some(Size::To(_)) if reach.exact().is_some() && table.front(chair) + told == reach => reach,
            Some(Size::To(_))
                if !table.bet().seems_below(told) && table.bet().seems_below(table.front(chair) + told) =>
            {
                table.front(chair) + told
            }
            _ => told,
        }
    }

    /// A reading under which a refused size is legal after all.
    fn mend(
        &self,
        fault: &Fault,
        table: &Table,
        index: usize,
        told_action: &ToldAction,
    ) -> Option<(Action, Option<Waiver>, Assumption)> {
        let size = match fault.action {
            Action::Wager(size) | Action::AllIn(size) | Action::CallAllIn(size) => size,
            _ => return None,
        };
        let is_all_in = !matches!(fault.action, Action::Wager(_));
        let start = table.reach(fault.player) + table.invested(fault.player) - table.front(fault.player);
        let near_start = start.map(|stack| Some(stack + stack.percent(10)));
        match fault.rule {
            Rule::NotWholeStack(_) => Some((fault.action, Some(Waiver::Stack), Assumption::OtherStack)),
            Rule::BeyondStack(_) if is_all_in && !near_start.seems_below(size) => {
                Some((fault.action, Some(Waiver::Stack), Assumption::OtherStack))
            }
            Rule::AboveLimit(limit) if table.game().variant().betting == Betting::PotLimit => {
                let scale = self.layout.scale;
                let is_rounding = size
                    .value()
                    .is_some_and(|size| size <= rounded_pot_limit(limit, scale.small_blind, scale.big_blind));
                (is_rounding || told_action.size.is_none()).then_some((
                    fault.action,
                    Some(Waiver::PotLimit),
                    Assumption::RoundedPot,
                ))
            }
            Rule::BelowMinimum(_)
                if table.has_bet() && !table.reach(fault.player).is_known() && !self.acts_again(index, told_action) =>
            {
                Some((Action::AllIn(size), None, Assumption::ShortAllIn))
            }
            _ => None,
        }
    }

    fn acts_again(&self, index: usize, told_action: &ToldAction) -> bool {
        self.state.pending(self.layout).any(|(other, _, later)| other > index && later.actor == told_action.actor)
    }

    /// Checks and folds carry no chips, so one that fits nowhere can be left out.
    pub(super) fn drop_told_action(&mut self, index: usize, told_action: &ToldAction) {
        let (layout, state) = (self.layout, self.state);
        let person = if let Actor::Person(person) = told_action.actor { Some(person) } else { None };
        let chair = person.and_then(|person| state.chair_of(person));
        let acts_again = self.acts_again(index, told_action);
        let is_over = state.table.turn().is_none();
        let is_blinded_in = |chair: usize| {
            state.round().is_first()
                && state.table.is_in(chair)
                && !state.table.has_chips(chair)
                && !state.has_volunteered(chair)
        };
        let assumption = match (told_action.verb, told_action.actor) {
            (Verb::Fold, _) if chair.is_some_and(|chair| !state.table.is_in(chair)) => None,
            // "I call all in", from a player whose blind took his last chips.
            (Verb::Call | Verb::CallOff | Verb::AllIn, _) if chair.is_some_and(is_blinded_in) => None,
            (Verb::Check, _) if chair.is_some_and(|chair| !state.table.has_chips(chair)) => return,
            (Verb::Fold, Actor::Person(_))
                if !acts_again
                    && state.round().is_first()
                    && !is_over
                    && chair.is_some_and(|chair| !state.has_volunteered(chair) && !state.is_hero(layout, chair)) =>
            {
                Some(Assumption::SpareFold)
            }
            (Verb::Fold | Verb::Check, Actor::Next | Actor::Someone) if is_over => Some(Assumption::SpareFold),
            (Verb::Check, _) if !state.table.is_uncontested() => Some(Assumption::DroppedAction),
            _ => return,
        };
        self.push(EdgeKind::Drop { told_action: index }, assumption, |state| state.use_up(index));
    }

    /// The fault of a next action whose player is out of the hand, or for which no betting is left.
    pub(super) fn obstacle_after_betting(&self) -> Option<Obstacle> {
        let state = self.state;
        let (index, round, told_action) = state.pending(self.layout).next()?;
        let named = if let Actor::Person(person) = told_action.actor { state.chair_of(person) } else { None };
        let is_over = state.table.turn().is_none() && (round == state.round() || state.table.is_uncontested());
        let chair = named
            .filter(|&chair| is_over || !state.table.has_chips(chair))
            .or(state.last_opponent.filter(|_| is_over))?;
        let action = match told_action.verb {
            Verb::BringIn => Action::BringIn,
            Verb::Fold => Action::Fold,
            Verb::Check => Action::Check,
            Verb::Call | Verb::CallOff => Action::Call,
            Verb::Bet | Verb::Raise | Verb::AllIn => Action::Wager(Amount::Unknown),
        };
        let fault = state.table.clone().apply(chair, action, None).err()?;
        Some(Obstacle { told_action: index, fault })
    }
}
