//! The table that a draft is played on: which seats exist, who posts what, and the stacks.

use super::assumption::Assumption;
use super::impossible::Impossible;
use super::sizes::Scale;
use crate::draft::{
    Actor, Behind, Condition, Draft, Extra, MAX_ACTIONS, MAX_PEOPLE, Person, Place, Stack, ToldAction, Verb,
};
use crate::poker::{Amount, Chips, Family, HouseRules, Post, PostKind, Round, SEATS_BY_TABLE_SIZE, Seat, Setup};

#[derive(Clone)]
pub struct Layout<'a> {
    pub draft: &'a Draft,
    pub scale: Scale,
    /// Every told action, in order.
    pub told_actions: Vec<(Round, ToldAction)>,
    /// In the order of action after the flop. With no table size told, all ten.
    pub ring: Vec<Seat>,
    /// Whether `ring` is the real table.
    pub is_counted: bool,
    /// For each seat of the ring, the person known to sit there.
    pub seated: Vec<Option<usize>>,
    pub posts: Vec<Post>,
    pub straddler_waits: bool,
    pub is_chopped: bool,
    pub assumptions: Vec<Assumption>,
}

impl<'a> Layout<'a> {
    /// The tables that the draft allows. The search picks among them.
    pub fn candidates(draft: &'a Draft) -> Result<Vec<Self>, Impossible> {
        if draft.people.len() > MAX_PEOPLE || draft.told_actions().count() > MAX_ACTIONS {
            return Err(Impossible::too_tangled());
        }
        let mut tables = Vec::new();
        let game = draft.likely_game();
        let is_stud = game.family() == Family::Stud;
        // With only a button blind, the first seat is under the gun.
        let names_blind = draft.people.iter().filter_map(Person::seat).any(Seat::is_blind);
        let is_small_blind_empty = draft.has(Condition::NoSmallBlind)
            && draft.table_size != Some(2)
            && draft.people.iter().all(|person| person.seat() != Some(Seat::SmallBlind));
        let lacking =
            if draft.button_blind().is_some() && !names_blind { 2 } else { usize::from(is_small_blind_empty) };
        let counted = |size: usize| match is_stud {
            true => Some(Seat::ring(game, size)),
            false => {
                ring_of(draft, size + lacking).map(|ring| ring[lacking..].to_vec()).or_else(|| ring_of(draft, size))
            }
        };
        if let Some(ring) = draft.table_size.filter(|size| *size <= game.max_players()).and_then(counted) {
            tables.push(Self::new(draft, ring, true)?);
        }
        let mut full = Self::new(
            draft,
            if is_stud { Seat::ring(game, game.max_players()) } else { Seat::ALL[lacking..].to_vec() },
            false,
        )?;
        full.assumptions.extend(draft.table_size.map(|_| Assumption::BiggerTable));
        tables.push(full);
        Ok(tables.iter().flat_map(Self::with_extra_posts).collect())
    }

    fn new(draft: &'a Draft, ring: Vec<Seat>, is_counted: bool) -> Result<Self, Impossible> {
        let mut layout = Self {
            draft,
            scale: Scale::of(draft),
            told_actions: draft.told_actions().map(|(round, told_action)| (round, *told_action)).collect(),
            seated: vec![None; ring.len()],
            ring,
            is_counted,
            posts: Vec::new(),
            straddler_waits: false,
            is_chopped: draft.has(Condition::ChoppedBlinds),
            assumptions: Vec::new(),
        };
        for (person, seat) in
            draft.people.iter().enumerate().filter_map(|(index, person)| Some((index, person.seat()?)))
        {
            if layout.chair_of(seat).is_some_and(|chair| layout.seated[chair].replace(person).is_some()) {
                return Err(Impossible::shared_seat(seat));
            }
        }
        layout.post_blinds_and_antes();
        Ok(layout)
    }

    /// Heads-up, the small blind is the button.
    fn chair_of(&self, seat: Seat) -> Option<usize> {
        let seat = if self.ring.len() == 2 && seat == Seat::SmallBlind { Seat::Button } else { seat };
        self.ring.iter().position(|&chair| chair == seat)
    }

    fn post(&mut self, seat: Seat, kind: PostKind, amount: Amount) {
        self.posts.extend(self.chair_of(seat).map(|player| Post { player, kind, amount }));
    }

    fn post_blinds_and_antes(&mut self) {
        let (draft, scale) = (self.draft, self.scale);
        let ante = draft.extras.iter().find_map(|extra| match extra {
            Extra::Ante(amount) | Extra::BombPot(amount) => Some(scale.optional(*amount)),
            _ => None,
        });
        // Stud is always played with antes.
        let is_stud = draft.likely_game().family() == Family::Stud;
        if let Some(amount) = ante.or(is_stud.then_some(Amount::Unknown)).filter(|amount| *amount != Amount::ZERO) {
            self.posts.extend((0..self.ring.len()).map(|player| Post { player, kind: PostKind::Ante, amount }));
        }
        if self.is_bomb_pot() {
            return;
        }
        if let Some(amount) = draft.button_blind() {
            return self.post(Seat::Button, PostKind::BigBlind, scale.optional(amount));
        }
        if !draft.has(Condition::NoSmallBlind) {
            self.post(Seat::SmallBlind, PostKind::SmallBlind, scale.small_blind);
        }
        self.post(Seat::BigBlind, PostKind::BigBlind, scale.big_blind);
        let table_ante = draft.extras.iter().find_map(|extra| match extra {
            Extra::BigBlindAnte(amount) => Some(amount.map_or(scale.big_blind, |amount| scale.amount(amount))),
            _ => None,
        });
        if let Some(amount) = table_ante {
            self.post(Seat::BigBlind, PostKind::TableAnte, amount);
        }
    }

    pub fn is_bomb_pot(&self) -> bool {
        self.draft.extras.iter().any(|extra| matches!(extra, Extra::BombPot(_)))
    }

    pub fn is_by_hero(&self, told_action: &ToldAction) -> bool {
        self.draft.hero().map(Actor::Person) == Some(told_action.actor)
    }

    pub fn has_antes(&self) -> bool {
        self.posts.iter().any(|post| post.kind == PostKind::Ante)
    }

    /// An effective stack stands in, roughly, for each stack that was not told.
    pub fn stack_of(&self, person: Option<&Person>) -> Amount {
        let effective = self.draft.effective.map_or(Amount::Unknown, |money| self.scale.stack(money).blurred());
        match person.and_then(|person| person.stack) {
            Some(Stack::Told(money)) => self.scale.stack(money),
            Some(Stack::Covers) => Amount::Unknown,
            None => effective,
        }
    }

    pub fn bring_in(&self) -> Amount {
        let posted = self
            .told_actions
            .iter()
            .find(|(_, told_action)| told_action.verb == Verb::BringIn)
            .and_then(|(_, told_action)| told_action.size?.money());
        let named =
            || self.draft.extras.iter().find_map(|extra| if let Extra::BringIn(money) = extra { *money } else { None });
        self.scale.optional(posted.or_else(named))
    }

    /// The engine's setup with these people in the ring's seats.
    pub fn setup(&self, people: impl Iterator<Item = Option<usize>>) -> Setup {
        let told_limits = self.draft.extras.iter().find_map(|extra| match *extra {
            Extra::Limits(small, big) => Some([Amount::Exact(small), Amount::Exact(big)]),
            _ => None,
        });
        let big_blind = self.scale.big_blind;
        let stacks = people.map(|person| self.stack_of(person.map(|index| &self.draft.people[index]))).collect();
        let rules = HouseRules {
            is_bomb_pot: self.is_bomb_pot(),
            straddler_waits: self.straddler_waits,
            has_two_boards: self.draft.has(Condition::DoubleBoard),
            ..HouseRules::default()
        };
        Setup {
            game: self.draft.likely_game(),
            stacks,
            posts: self.posts.clone(),
            min_bet: if rules.is_bomb_pot { big_blind } else { Amount::Unknown },
            bring_in: self.bring_in(),
            limits: told_limits.unwrap_or([big_blind, big_blind.map(|blind| blind.times(Chips::whole(2)))]),
            rules,
        }
    }

    /// What players are said to have left after that told action, or with `None` at the start of the street.
    pub fn stacks_told_after(&self, round: Round, told_action: Option<usize>) -> impl Iterator<Item = (Actor, Amount)> {
        let street = self.draft.street(round);
        let is_here = move |behind: &&Behind| {
            let earlier = self.told_actions.iter().take_while(|(other, _)| *other < round).count();
            behind.after.min(street.told_actions.len()).checked_sub(1).map(|last| earlier + last) == told_action
        };
        street.behind.iter().filter(is_here).map(|behind| {
            let amount = self.scale.stack(behind.amount);
            (behind.actor, if matches!(behind.actor, Actor::Person(_)) { amount } else { amount.blurred() })
        })
    }

    /// Whether the street's betting is unknown: it is passed over on the way to a later one.
    pub fn is_gap(&self, round: Round) -> bool {
        let street = self.draft.street(round);
        let is_silent = if round.is_first() { !self.is_bomb_pot() } else { !street.is_told() };
        street.told_actions.is_empty() && is_silent && round < self.draft.last_round()
    }
}

/// The seats of a table of `size`, under the teller's names. `None` if more seats were named.
fn ring_of(draft: &Draft, size: usize) -> Option<Vec<Seat>> {
    let mut ring: Vec<Seat> = SEATS_BY_TABLE_SIZE.into_iter().take(size.min(3)).collect();
    let named = draft.people.iter().filter_map(Person::seat).filter(|seat| size > 2 || *seat != Seat::SmallBlind);
    let middle = draft.people.iter().any(|person| person.place == Some(Place::Middle)).then_some(Seat::Middle);
    // A teller who calls the first seat of six the lojack has no seat called UTG.
    let counted_back = Seat::ALL.iter().rev().take(size.saturating_sub(2)).copied();
    let first = counted_back.clone().next_back().filter(|first| *first >= Seat::Middle);
    let names_first_seat = first.is_some_and(|first| named.clone().any(|seat| seat == first));
    let before_third = named.clone().any(|seat| seat == Seat::UnderTheGun2).then_some(Seat::UnderTheGun1);
    let fillers = counted_back
        .filter(|_| names_first_seat)
        .chain([Seat::UnderTheGun])
        .chain(before_third)
        .chain([Seat::Cutoff])
        .chain(middle)
        .chain(SEATS_BY_TABLE_SIZE);
    for (seat, is_named) in named.clone().map(|seat| (seat, true)).chain(fillers.map(|seat| (seat, false))) {
        if !ring.contains(&seat) && (is_named || ring.len() < size) {
            ring.push(seat);
        }
    }
    ring.sort_unstable();
    (ring.len() == size).then_some(ring)
}
