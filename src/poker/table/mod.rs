//! The state machine of one hand: whose turn it is, and what each player has put in.
//!
//! Who owes chips is tracked by bet *levels*, not by comparing amounts, so the order of
//! action is checked even where no size is known.

mod betting;
mod limits;
mod setup;

pub use limits::rounded_pot_limit;
pub use setup::{HouseRules, Setup};

use std::hash::Hash;

use super::pots::{self, Stake};
use super::{Amount, Chips, Game, Pot, Round};

pub const MAX_PLAYERS: usize = 10;

/// The part of a bet that nobody called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refund {
    pub player: usize,
    pub amount: Amount,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
enum Status {
    #[default]
    Active,
    Folded,
    /// The depth orders all-ins whose sizes are unknown.
    AllIn {
        depth: u32,
    },
}

#[derive(Clone, Copy, Debug, Default, Hash)]
struct Chair {
    status: Status,
    /// What the player had when the street began.
    stack: Amount,
    /// Put in on this street.
    front: Amount,
    /// Put in on earlier streets, own ante included.
    spent: Amount,
    /// Put in for the main pot alone.
    dead: Amount,
    /// The bet level that `front` answers.
    level: u16,
    /// The bet that stood after the player's last action on this street.
    acted_at: Option<Amount>,
}

/// The big bet on a street of small ones, which an open pair in stud allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Doubling {
    No,
    Allowed,
    Made,
}

#[derive(Clone, Debug)]
pub struct Table {
    game: Game,
    rules: HouseRules,
    chairs: [Chair; MAX_PLAYERS],
    players: usize,
    street: usize,
    turn: Option<usize>,
    /// Until somebody acts on a street of stud: one bit for each player whose turn it may be.
    openers: u16,
    /// Rises with each blind, bet and raise of the street.
    level: u16,
    bet: Amount,
    /// The bet as of the last full bet or raise, from which a short one may be completed.
    full_bet: Amount,
    /// The greatest exact bet of the street, which still bounds a raise after an unknown one.
    floor: Chips,
    /// The least that a full raise adds.
    step: Amount,
    full_bets: u8,
    /// Gathered on earlier streets.
    pot: Amount,
    min_bet: Amount,
    limits: [Amount; 2],
    /// The bring-in, while it is still to be posted.
    bring_in: Option<Amount>,
    /// Whether nothing but the bring-in has been bet.
    is_completion_due: bool,
    doubling: Doubling,
    waiting_straddler: Option<usize>,
}

impl Table {
    fn set_bet(&mut self, total: Amount) {
        self.bet = total;
        self.floor = self.floor.max(total.exact().unwrap_or_default());
    }

    fn chairs(&self) -> &[Chair] {
        &self.chairs[..self.players]
    }

    fn others(&self, player: usize) -> impl Iterator<Item = &Chair> {
        self.chairs().iter().enumerate().filter(move |(index, _)| *index != player).map(|(_, chair)| chair)
    }

    fn must_act(&self, player: usize) -> bool {
        let chair = &self.chairs[player];
        if chair.status != Status::Active {
            return false;
        }
        if self.others(player).any(|other| other.status == Status::Active) {
            return self.owes(player) || chair.acted_at.is_none();
        }
        // The last player with chips need not act, unless an opponent has really put in more than he has.
        let covers = |other: &Chair| other.front.surely_at_most(chair.front);
        self.owes(player) && !self.others(player).all(covers)
    }

    fn next_after(&self, last: usize) -> Option<usize> {
        if self.is_uncontested() {
            return None;
        }
        let due =
            || (1..=self.players).map(|offset| (last + offset) % self.players).filter(|&player| self.must_act(player));
        due().find(|&player| Some(player) != self.waiting_straddler).or_else(|| due().next())
    }

    /// In stud, anybody may be first until [`Self::open_by_cards`] says more.
    fn open_after(&mut self, last: usize) {
        self.turn = self.next_after(last);
        if self.game.family() == super::Family::Stud {
            let everybody: Vec<usize> = self.remaining().collect();
            self.open_by_cards(&everybody, false);
        }
    }

    /// Says whose up cards may be the ones that open this street of stud. For one who is all in, the next speaks.
    pub fn open_by_cards(&mut self, openers: &[usize], may_double: bool) {
        let first_from = |&opener: &usize| self.next_after(opener + self.players - 1);
        self.openers = openers.iter().filter_map(first_from).fold(0, |bits, player| bits | 1 << player);
        self.turn = self.possible_turns().next().filter(|_| self.openers != 0);
        self.doubling = if may_double { Doubling::Allowed } else { Doubling::No };
    }

    /// Whose turn it is: one player's, but for a street of stud that unknown cards open.
    pub fn possible_turns(&self) -> impl Iterator<Item = usize> + use<> {
        let (openers, turn) = (self.openers, self.turn);
        (0..self.players)
            .filter(move |&player| if openers == 0 { turn == Some(player) } else { openers >> player & 1 == 1 })
    }

    /// Whether the player could only check, since nobody is left to bet against. Some records list that check.
    pub fn is_idle(&self, player: usize) -> bool {
        self.turn.is_none()
            && !self.is_uncontested()
            && self.has_chips(player)
            && self.chairs[player].acted_at.is_none()
    }

    /// Ends the street's betting: returns the uncalled bet and gathers the rest into the pot.
    pub fn gather(&mut self) -> Option<Refund> {
        let refund = self.return_uncalled();
        for chair in &mut self.chairs[..self.players] {
            self.pot = self.pot + chair.front;
            chair.spent = chair.spent + chair.front;
            chair.stack = (chair.stack - chair.front).map(|left| (left >= Chips::ZERO).then_some(left));
            (chair.front, chair.level, chair.acted_at) = (Amount::ZERO, 0, None);
        }
        (self.level, self.bet, self.floor, self.full_bets) = (0, Amount::ZERO, Chips::ZERO, 0);
        (self.turn, self.waiting_straddler, self.step) = (None, None, self.min_bet);
        (self.full_bet, self.openers, self.doubling) = (Amount::ZERO, 0, Doubling::No);
        (self.bring_in, self.is_completion_due) = (None, false);
        refund
    }

    fn return_uncalled(&mut self) -> Option<Refund> {
        let all_known = self.chairs().iter().all(|chair| chair.front.is_known());
        let height = |chair: &Chair| if all_known { (chair.front.value(), 0) } else { (None, chair.level) };
        let (player, top) = self.chairs().iter().enumerate().max_by_key(|(_, chair)| height(chair))?;
        if self.others(player).any(|other| height(other) == height(top)) {
            return None;
        }
        let matched = self.others(player).fold(Amount::ZERO, |most, other| most.max(other.front));
        let amount = top.front - matched;
        self.chairs[player].front = matched;
        Some(Refund { player, amount })
    }

    /// Opens the next street, after [`Self::gather`]. False when the hand has none.
    pub fn next_street(&mut self) -> bool {
        if self.is_uncontested() || self.is_last_street() {
            return false;
        }
        self.street += 1;
        self.open_after(self.players - 1);
        true
    }

    /// Gives a starting stack to a player whose identity was unknown when the hand was set up.
    pub fn set_stack(&mut self, player: usize, starting: Amount) {
        if let Some(chair) = self.chairs.get_mut(player) {
            chair.stack = starting - chair.spent - chair.dead;
        }
    }

    /// Takes the teller's word for what a player has left, unless that is known exactly. Says whether it did.
    pub fn restate_stack(&mut self, player: usize, behind: Amount) -> bool {
        let chair =
            self.chairs.get_mut(player).filter(|chair| chair.status == Status::Active && chair.stack.exact().is_none());
        chair.map(|chair| chair.stack = (chair.front + behind).or(chair.stack)).is_some()
    }

    /// Ends a hand in which the blinds agree to chop: each takes his own back.
    pub fn return_blinds(&mut self) -> Vec<Refund> {
        let refunds: Vec<Refund> =
            self.remaining().map(|player| Refund { player, amount: self.front(player) }).collect();
        for refund in &refunds {
            (self.chairs[refund.player].front, self.chairs[refund.player].level) = (Amount::ZERO, 0);
        }
        self.turn = None;
        refunds
    }

    /// Takes the teller's word for the pot, unless that is known exactly: "the pot is 60" after a bet of untold size.
    pub fn restate_pot(&mut self, stated: Amount) {
        if self.pot.exact().is_none() {
            self.pot = stated.or(self.pot);
        }
    }

    /// For chips that went in unseen, such as the antes of uncounted players.
    pub fn forget_pot(&mut self) {
        self.pot = Amount::Unknown;
    }

    /// For a street whose betting is unknown: so is what the remaining players have put in.
    pub fn forget_street(&mut self) {
        self.forget_pot();
        for chair in self.chairs.iter_mut().filter(|chair| chair.status == Status::Active) {
            (chair.spent, chair.stack) = (Amount::Unknown, Amount::Unknown);
        }
    }

    pub fn game(&self) -> Game {
        self.game
    }

    pub fn street(&self) -> usize {
        self.street
    }

    pub fn is_last_street(&self) -> bool {
        self.street + 1 >= self.game.rounds().len()
    }

    pub fn round(&self) -> Round {
        self.game.rounds()[self.street]
    }

    pub fn is_bring_in_due(&self) -> bool {
        self.bring_in.is_some()
    }

    pub fn turn(&self) -> Option<usize> {
        self.turn
    }

    pub fn owes(&self, player: usize) -> bool {
        self.chairs.get(player).is_some_and(|chair| chair.level < self.level)
    }

    pub fn has_bet(&self) -> bool {
        self.level > 0
    }

    /// The street total to match.
    pub fn bet(&self) -> Amount {
        self.bet
    }

    /// Everything in the middle, this street's bets included.
    pub fn pot(&self) -> Amount {
        self.pot + self.chairs().iter().map(|chair| chair.front).sum()
    }

    fn of(&self, player: usize, read: impl FnOnce(&Chair) -> Amount) -> Amount {
        self.chairs().get(player).map_or(Amount::Unknown, read)
    }

    pub fn front(&self, player: usize) -> Amount {
        self.of(player, |chair| chair.front)
    }

    /// The greatest street total that the player can reach.
    pub fn reach(&self, player: usize) -> Amount {
        self.of(player, |chair| chair.stack)
    }

    /// What the player has not put in.
    pub fn behind(&self, player: usize) -> Amount {
        self.reach(player) - self.front(player)
    }

    pub fn invested(&self, player: usize) -> Amount {
        self.of(player, |chair| chair.spent + chair.front + chair.dead)
    }

    pub fn is_in(&self, player: usize) -> bool {
        self.chairs().get(player).is_some_and(|chair| chair.status != Status::Folded)
    }

    pub fn has_chips(&self, player: usize) -> bool {
        self.chairs().get(player).is_some_and(|chair| chair.status == Status::Active)
    }

    /// The players who have not folded.
    pub fn remaining(&self) -> impl Iterator<Item = usize> {
        (0..self.players).filter(|&player| self.is_in(player))
    }

    pub fn is_uncontested(&self) -> bool {
        self.remaining().nth(1).is_none()
    }

    /// Whether no betting is left, on this street or a later one.
    pub fn is_settled(&self) -> bool {
        let with_chips = self.remaining().filter(|&player| self.has_chips(player)).count();
        self.turn.is_none() && (self.is_last_street() || with_chips < 2)
    }

    /// All that the rest of the hand depends on, but for what is each player's own.
    pub fn standing(&self) -> impl Hash + use<> {
        let bets = (self.level, self.bet, self.full_bet, self.floor, self.step, self.full_bets);
        (self.street, self.pot, bets, self.bring_in, self.is_completion_due, self.doubling)
    }

    /// All that it depends on of one player, wherever he sits.
    pub fn standing_of(&self, player: usize) -> impl Hash + use<'_> {
        (self.chairs.get(player), self.may_act(player), self.waiting_straddler == Some(player))
    }

    /// The main pot, then the side pots, of what has been gathered.
    pub fn pots(&self) -> Vec<Pot> {
        let stake = |chair: &Chair| Stake {
            spent: chair.spent,
            depth: match chair.status {
                Status::Folded => None,
                Status::AllIn { depth } => Some(depth),
                Status::Active => Some(u32::MAX),
            },
        };
        pots::layer(&self.chairs().iter().map(stake).collect::<Vec<_>>(), self.pot)
    }
}
