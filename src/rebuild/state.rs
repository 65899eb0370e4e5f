//! A point in the search: the table, who sits where so far, and which told actions are used up.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHasher;

use super::assumption::Assumptions;
use super::layout::Layout;
use crate::draft::{Actor, ToldAction, Verb};
use crate::poker::{
    Action, Amount, Card, Family, MAX_PLAYERS, Move, Played, Round, Table, Waiver, may_double_bet, possible_openers,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Occupant {
    /// Nothing has been told of this seat.
    #[default]
    Nobody,
    /// The n-th player to enter the story with no name or seat.
    Stranger(usize),
    Person(usize),
}

impl Occupant {
    pub fn person(self) -> Option<usize> {
        match self {
            Self::Person(index) => Some(index),
            _ => None,
        }
    }
}

/// What one step of the search did.
#[derive(Clone, Copy, Debug)]
pub enum EdgeKind {
    /// `told_action` is the index of the one that this carries out, if any.
    Act {
        played: Played,
        action: Action,
        waiver: Option<Waiver>,
        told_action: Option<usize>,
    },
    Drop {
        told_action: usize,
    },
    /// Starts a told "everybody folds".
    Sweep,
    Deal(Round),
    Finish,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub kind: EdgeKind,
    pub round: Round,
    pub assumptions: Assumptions,
}

#[derive(Clone)]
pub struct State {
    pub table: Table,
    pub occupants: [Occupant; MAX_PLAYERS],
    /// One bit for each told action that has been played or dropped.
    used: u128,
    /// The "everybody" action that is being carried out.
    pub sweep: Option<usize>,
    pub last_opponent: Option<usize>,
    /// One bit for each seat that has put in chips by choice.
    volunteers: u16,
    /// Who put in what, whatever the seats and the order: what must differ for a rival reading.
    pub story: u64,
    pub cost: u32,
}

impl State {
    pub fn start(layout: &Layout) -> Option<Self> {
        let (mut table, _) = Table::new(&layout.setup(layout.seated.iter().copied())).ok()?;
        if layout.has_antes() && !layout.is_counted {
            table.forget_pot();
        }
        let mut occupants = [Occupant::Nobody; MAX_PLAYERS];
        for (occupant, seated) in occupants.iter_mut().zip(&layout.seated) {
            *occupant = seated.map_or(Occupant::Nobody, Occupant::Person);
        }
        let cost = layout.assumptions.iter().map(|assumption| assumption.cost()).sum();
        Some(Self { table, occupants, used: 0, sweep: None, last_opponent: None, volunteers: 0, story: 0, cost })
    }

    pub fn round(&self) -> Round {
        self.table.round()
    }

    /// On a later street of stud, the told up cards narrow down who is first.
    pub fn open_by_cards(&mut self, layout: &Layout) {
        let (game, round) = (self.table.game(), self.round());
        if game.family() != Family::Stud {
            return;
        }
        let dealt = |chair: usize| {
            let told = self.occupants[chair].person().map(|person| layout.draft.people[person].cards.clone());
            told.unwrap_or_default().padded(game.variant().hole_cards).cards[..game.cards_held(round)].to_vec()
        };
        let cards: Vec<(usize, Vec<Card>)> = self.table.remaining().map(|chair| (chair, dealt(chair))).collect();
        let holdings: Vec<(usize, &[Card])> = cards.iter().map(|(chair, cards)| (*chair, cards.as_slice())).collect();
        self.table.open_by_cards(&possible_openers(game, round, &holdings), may_double_bet(game, round, &holdings));
    }

    pub fn use_up(&mut self, told_action: usize) {
        self.used |= 1 << told_action;
    }

    pub fn progress(&self) -> u32 {
        self.used.count_ones()
    }

    /// The told actions still to be played, on any street.
    pub fn pending<'a>(&self, layout: &'a Layout) -> impl Iterator<Item = (usize, Round, &'a ToldAction)> + use<'a> {
        let used = self.used;
        let unused = layout.told_actions.iter().enumerate().filter(move |(index, _)| used >> index & 1 == 0);
        unused.map(|(index, (round, told_action))| (index, *round, told_action))
    }

    pub fn pending_now<'a>(&self, layout: &'a Layout) -> impl Iterator<Item = (usize, &'a ToldAction)> + use<'a> {
        let now = self.round();
        self.pending(layout)
            .take_while(move |(_, round, _)| *round == now)
            .map(|(index, _, told_action)| (index, told_action))
    }

    pub fn chair_of(&self, person: usize) -> Option<usize> {
        self.occupants.iter().position(|occupant| *occupant == Occupant::Person(person))
    }

    pub fn is_hero(&self, layout: &Layout, chair: usize) -> bool {
        self.occupants[chair].person().is_some_and(|person| layout.draft.people[person].is_hero())
    }

    /// The seats that an actor stands for when a stack is told. "He" and "we" have no turn to pick one by.
    pub fn chairs_of(&self, layout: &Layout, actor: Actor) -> Vec<usize> {
        match actor {
            Actor::Person(person) => self.chair_of(person).into_iter().collect(),
            _ => (0..layout.ring.len()).filter(|&chair| actor == Actor::Rest || !self.is_hero(layout, chair)).collect(),
        }
    }

    pub fn restate_stacks(&mut self, layout: &Layout, told_action: Option<usize>) {
        for (actor, behind) in layout.stacks_told_after(self.round(), told_action) {
            self.chairs_of(layout, actor).into_iter().for_each(|chair| _ = self.table.restate_stack(chair, behind));
        }
    }

    pub fn has_volunteered(&self, chair: usize) -> bool {
        self.volunteers >> chair & 1 == 1
    }

    /// The seats still in the hand of which something has been told.
    pub fn known_players(&self) -> impl Iterator<Item = usize> {
        self.table.remaining().filter(|&chair| self.occupants[chair] != Occupant::Nobody)
    }

    /// Whether the person must stay in the hand for what is told later.
    pub fn is_needed(&self, layout: &Layout, person: usize) -> bool {
        let (actor, now) = (Actor::Person(person), self.round());
        layout.draft.result.winners.contains(&actor)
            || self.pending(layout).any(|(_, round, told_action)| {
                told_action.actor == actor && (told_action.verb != Verb::Fold || round > now)
            })
    }

    pub fn seat(&mut self, layout: &Layout, chair: usize, person: Option<usize>) {
        let strangers = self.occupants.iter().filter(|occupant| matches!(occupant, Occupant::Stranger(_))).count();
        self.occupants[chair] = person.map_or(Occupant::Stranger(strangers), Occupant::Person);
        if let Some(person) = person {
            self.table.set_stack(chair, layout.stack_of(layout.draft.people.get(person)));
        }
    }

    pub fn record(&mut self, layout: &Layout, played: &Played, is_told: bool) {
        let chair = played.player;
        if is_told && played.kind != Move::Fold && !self.is_hero(layout, chair) {
            self.last_opponent = Some(chair);
        }
        if matches!(played.kind, Move::Call | Move::Bet | Move::Raise) {
            self.volunteers |= 1 << chair;
            if !layout.is_gap(self.round()) {
                let fact = (self.table.street(), self.occupants[chair], played.kind == Move::Call);
                self.story = self.story.wrapping_add(hash(&fact));
            }
        }
    }

    /// Within a street: equal for two states that differ only in which empty seats their players took.
    pub fn likeness(&self, layout: usize) -> u64 {
        let (table, mut hasher) = (&self.table, FxHasher::default());
        (layout, self.used, self.sweep, self.story, table.standing()).hash(&mut hasher);
        for (chair, occupant) in self.occupants.iter().enumerate() {
            let is_empty = *occupant == Occupant::Nobody;
            if !is_empty || table.is_in(chair) || table.invested(chair).or(Amount::ZERO) != Amount::ZERO {
                let role = (self.has_volunteered(chair), self.last_opponent == Some(chair));
                (occupant, is_empty.then_some(chair), role, table.standing_of(chair)).hash(&mut hasher);
            }
        }
        hasher.finish()
    }

    /// At a street's start: equal for two states from which the rest of the hand plays alike, whatever the seats are
    /// called.
    pub fn outlook(&self) -> u64 {
        let remaining: Vec<(Occupant, bool)> =
            self.table.remaining().map(|chair| (self.occupants[chair], self.table.has_chips(chair))).collect();
        let last_opponent = self.last_opponent.map(|chair| self.occupants[chair]);
        hash(&(self.table.street(), self.story, remaining, last_opponent, self.table.pot().or(Amount::ZERO).value()))
    }
}

fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
