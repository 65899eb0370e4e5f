//! Every way in which a reading can go on from a state.

mod implied;
mod told;

use super::assumption::{Assumption, Assumptions};
use super::impossible::Obstacle;
use super::layout::Layout;
use super::state::{Edge, EdgeKind, Occupant, State};
use crate::draft::{Actor, Place, Verb};
use crate::poker::{Action, Fault, Seat, Waiver};

pub struct Moves<'a> {
    layout: &'a Layout<'a>,
    state: &'a State,
    pub successors: Vec<(Box<State>, Edge)>,
    /// Why the next told action could not be played, if a rule stood in the way.
    pub obstacle: Option<Obstacle>,
}

/// A way to have somebody in the seat whose turn it is.
#[derive(Clone)]
struct Seating {
    chair: usize,
    /// `Some` puts a player in an empty seat: a person, or with `None` a stranger.
    newcomer: Option<Option<usize>>,
    assumptions: Assumptions,
}

impl Seating {
    fn as_is(chair: usize) -> Self {
        Self { chair, newcomer: None, assumptions: Assumptions::new() }
    }

    fn with(mut self, assumption: impl Into<Option<Assumption>>) -> Self {
        self.assumptions.extend(assumption.into());
        self
    }
}

impl<'a> Moves<'a> {
    pub fn from(layout: &'a Layout<'a>, state: &'a State) -> Self {
        let mut moves = Self { layout, state, successors: Vec::with_capacity(8), obstacle: None };
        if layout.is_chopped {
            moves.fold_to_the_blinds();
            return moves;
        }
        let next = state.pending_now(layout).next();
        if let Some((index, told_action)) = next {
            if told_action.actor == Actor::Rest {
                moves.sweep(index, told_action.verb);
                return moves;
            }
            moves.drop_told_action(index, told_action);
        }
        match (state.table.turn(), next) {
            (Some(_), Some(_)) => {
                for chair in moves.turns() {
                    moves.told(chair);
                    moves.implied(chair);
                }
            }
            (Some(chair), None) if moves.must_play_on(chair) => moves.turns().for_each(|chair| moves.implied(chair)),
            (Some(_), None) => moves.push(EdgeKind::Finish, None, |_| {}),
            (None, Some(_)) => {}
            (None, None) => moves.next_street(),
        }
        moves.obstacle = moves.obstacle.or_else(|| moves.obstacle_after_betting());
        moves
    }

    /// "The rest fold" leaves the hero out, unless there is nobody else whom it could mean.
    fn sweep(&mut self, index: usize, verb: Verb) {
        let table = &self.state.table;
        let is_last =
            self.state.pending(self.layout).nth(1).is_none() && self.state.round() == self.layout.draft.last_round();
        match table.turn().filter(|&chair| self.state.is_hero(self.layout, chair) && table.owes(chair)) {
            Some(hero) if verb == Verb::Fold && table.remaining().count() == 2 && is_last => {
                _ = self.act(Seating::as_is(hero), Action::Fold, None, Some(index))
            }
            _ => self.push(EdgeKind::Sweep, None, |state| {
                state.use_up(index);
                state.sweep = Some(index);
            }),
        }
    }

    fn fold_to_the_blinds(&mut self) {
        match self.state.table.turn().filter(|_| self.state.table.remaining().count() > 2) {
            Some(chair) => _ = self.act(Seating::as_is(chair), Action::Fold, None, None),
            None => self.push(EdgeKind::Finish, None, |_| {}),
        }
    }

    /// Stud has no button, so the first seat is wherever the betting starts.
    fn turns(&self) -> impl Iterator<Item = usize> + use<> {
        let table = &self.state.table;
        table.possible_turns().take(if table.is_bring_in_due() { 1 } else { usize::MAX })
    }

    fn push(&mut self, kind: EdgeKind, assumption: Option<Assumption>, change: impl FnOnce(&mut State)) {
        let mut next = Box::new(self.state.clone());
        change(&mut next);
        self.add(next, kind, assumption.into_iter().collect());
    }

    fn add(&mut self, mut next: Box<State>, kind: EdgeKind, assumptions: Assumptions) {
        next.cost += assumptions.iter().map(|assumption| assumption.cost()).sum::<u32>();
        self.successors.push((next, Edge { kind, round: self.state.round(), assumptions }));
    }

    fn seated(&self, seating: &Seating) -> Box<State> {
        let mut state = Box::new(self.state.clone());
        if let Some(person) = seating.newcomer {
            state.seat(self.layout, seating.chair, person);
        }
        state
    }

    fn act(
        &mut self,
        seating: Seating,
        action: Action,
        waiver: Option<Waiver>,
        told_action: Option<usize>,
    ) -> Result<(), Fault> {
        let mut next = self.seated(&seating);
        let played = next.table.apply(seating.chair, action, waiver)?;
        next.record(self.layout, &played, told_action.is_some());
        if let Some(told_action) = told_action {
            next.use_up(told_action);
            next.restate_stacks(self.layout, Some(told_action));
            next.sweep = next.sweep.filter(|&sweep| sweep == told_action);
        }
        self.add(next, EdgeKind::Act { played, action, waiver, told_action }, seating.assumptions);
        Ok(())
    }

    /// Puts a person of untold seat, or a stranger, in an empty seat.
    fn newcomer(&self, chair: usize, person: Option<usize>) -> Seating {
        let seat = self.layout.ring[chair];
        let kept = person.and_then(|person| self.layout.draft.people[person].assumed_seat);
        let seating = Seating { chair, newcomer: Some(person), assumptions: Assumptions::new() };
        let is_outside =
            person.and_then(|person| self.layout.draft.people[person].place).is_some_and(|place| !place.holds(seat));
        if kept == Some(seat) && !is_outside {
            return seating;
        }
        let assumption = match person.and_then(|person| self.layout.draft.people[person].place) {
            _ if matches!(seat, Seat::Numbered(_)) => None,
            Some(place) if !place.holds(seat) => Some(Assumption::OutsideRegion),
            Some(Place::Middle) => (seat != Seat::Middle).then_some(Assumption::RareSeat),
            None if seat.is_blind() && self.layout.ring.len() > 3 => Some(Assumption::BlindSeat),
            _ => (Seat::UnderTheGun1..=Seat::Middle).contains(&seat).then_some(Assumption::RareSeat),
        };
        // Of the two blinds, the big one is the likelier to be in a hand.
        let is_small_blind = (seat == Seat::SmallBlind).then_some(Assumption::RareSeat);
        seating.with(kept.map(|_| Assumption::MovedSeat)).with(assumption).with(is_small_blind)
    }

    /// People of untold seat who matter later, but have no told action on this street to seat them by.
    fn latecomers(&self) -> Vec<usize> {
        let (layout, state) = (self.layout, self.state);
        let acts_now = |person: usize| {
            state.pending_now(layout).any(|(_, told_action)| told_action.actor == Actor::Person(person))
        };
        let acts_later =
            |person: usize| state.pending(layout).any(|(_, _, told_action)| told_action.actor == Actor::Person(person));
        let matters = |person: usize| layout.draft.people[person].is_hero() || acts_later(person);
        (0..layout.draft.people.len())
            .filter(|&person| state.chair_of(person).is_none() && matters(person) && !acts_now(person))
            .collect()
    }

    /// With no told action left on this street: whether the rest of the telling needs its betting closed.
    fn must_play_on(&self, chair: usize) -> bool {
        let (draft, state) = (self.layout.draft, self.state);
        if state.round() < draft.last_round() || state.sweep.is_some() {
            return true;
        }
        let on_river = state.table.is_last_street();
        if !draft.result.winners.is_empty() {
            return on_river || (state.table.has_bet() && !self.layout.told_actions.is_empty());
        }
        let opponent_shows = draft.people.iter().any(|person| !person.is_hero() && !person.cards.says_nothing());
        let hero_is_in = state.table.remaining().any(|other| state.is_hero(self.layout, other));
        let ends_on_fold = self
            .layout
            .told_actions
            .last()
            .is_some_and(|(round, told_action)| told_action.verb == Verb::Fold && *round == state.round());
        let only_one_known = state.known_players().count() == 1;
        (on_river && hero_is_in && opponent_shows && !state.table.has_bet())
            || (ends_on_fold
                && only_one_known
                && state.occupants[chair] == Occupant::Nobody
                && (hero_is_in || !state.round().is_first()))
    }

    fn next_street(&mut self) {
        let (layout, now) = (self.layout, self.state.round());
        let Some(round) = self.state.table.game().round_after(now).filter(|_| now < layout.draft.last_round()) else {
            return self.push(EdgeKind::Finish, None, |_| {});
        };
        let mut next = Box::new(self.state.clone());
        let had_choice = !next.table.is_settled();
        next.table.gather();
        if layout.is_gap(now) && had_choice {
            next.table.forget_street();
        }
        if !next.table.next_street() {
            let was_told_to_end =
                layout.told_actions.last().is_some_and(|(_, told_action)| told_action.verb == Verb::Fold);
            if was_told_to_end && self.state.pending(layout).next().is_none() {
                self.push(EdgeKind::Finish, Some(Assumption::DroppedBoard), |_| {});
            }
            return;
        }
        let stated = layout.scale.optional(layout.draft.street(round).pot);
        let mismatch = layout.scale.disagree(stated, next.table.pot()).then_some(Assumption::PotMismatch);
        next.table.restate_pot(stated);
        next.restate_stacks(layout, None);
        next.open_by_cards(layout);
        next.sweep = None;
        self.add(next, EdgeKind::Deal(round), mismatch.into_iter().collect());
    }
}
