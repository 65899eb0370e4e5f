//! The chips on the table after each event, with unknown amounts left unknown.

use super::{Event, Hand, Street};
use crate::poker::{Amount, Move, PostKind};

#[derive(Clone, Debug)]
pub struct Running {
    pub stacks: Vec<Amount>,
    /// Put in on this street, antes aside.
    pub fronts: Vec<Amount>,
    /// With the fronts in it.
    pub pot: Amount,
    pub has_folded: Vec<bool>,
    pub is_all_in: Vec<bool>,
    /// What each player has in the pot that counts toward a side pot.
    staked: Vec<Amount>,
    antes_are_dead: bool,
}

impl Running {
    pub fn new(hand: &Hand) -> Self {
        let count = hand.players.len();
        Self {
            stacks: hand.players.iter().map(|player| player.stack).collect(),
            fronts: vec![Amount::ZERO; count],
            pot: if hand.ring.is_none() && hand.setup.post(PostKind::Ante).is_some() {
                Amount::Unknown
            } else {
                Amount::ZERO
            },
            staked: vec![Amount::ZERO; count],
            antes_are_dead: hand.setup.rules.antes_are_dead,
            has_folded: vec![false; count],
            is_all_in: vec![false; count],
        }
    }

    /// The street's own pot stands, since the teller may have stated it after a bet of unknown size.
    pub fn open(&mut self, street: &Street) {
        self.fronts.fill(Amount::ZERO);
        if !street.round.is_first() {
            self.pot = street.pot;
        }
    }

    pub fn enter(&mut self, event: &Event) {
        match *event {
            Event::Post(post) => {
                let before = self.staked[post.player];
                self.pay(post.player, post.amount);
                self.is_all_in[post.player] |= self.stacks[post.player] == Amount::ZERO;
                if !post.kind.is_live() && (post.kind != PostKind::Ante || self.antes_are_dead) {
                    self.staked[post.player] = before;
                }
                if post.kind.is_live() {
                    self.fronts[post.player] = self.fronts[post.player] + post.amount;
                }
            }
            Event::Act(played, _) if played.kind == Move::Fold => self.has_folded[played.player] = true,
            Event::Act(played, _) => {
                self.pay(played.player, played.added);
                self.fronts[played.player] = played.total;
                if played.all_in {
                    (self.stacks[played.player], self.is_all_in[played.player]) = (Amount::ZERO, true);
                }
            }
            Event::Refund(refund) => {
                self.pay(refund.player, Amount::ZERO - refund.amount);
                self.fronts[refund.player] = self.fronts[refund.player] - refund.amount;
                self.is_all_in[refund.player] = false;
            }
            Event::Cards(_) | Event::Muck(_) | Event::Remark(_) => {}
        }
    }

    /// Betting that was not told leaves the pot unknown, and the stacks of those who were in it.
    pub fn close(&mut self, street: &Street) {
        for played in street.unseen.iter().flatten() {
            self.has_folded[played.player] |= played.kind == Move::Fold;
            self.pay(played.player, Amount::Unknown);
        }
    }

    /// The main pot and the side pots so far. A pot closes once the bets of a player who is all in have been gathered.
    pub fn pots(&self) -> Vec<Amount> {
        let is_closing = |player: &usize| self.is_all_in[*player] && self.fronts[*player] == Amount::ZERO;
        let mut levels: Vec<Amount> =
            (0..self.staked.len()).filter(is_closing).map(|player| self.staked[player]).collect();
        if levels.is_empty() || !self.staked.iter().all(|staked| staked.is_known()) {
            return vec![self.pot];
        }
        levels.sort_by_key(|level| level.value());
        let above = |level: Amount| self.staked.iter().map(|staked| *staked - staked.min(level)).sum::<Amount>();
        let bounds: Vec<Amount> =
            [self.pot].into_iter().chain(levels.into_iter().map(above)).chain([Amount::ZERO]).collect();
        bounds.windows(2).map(|pair| pair[0] - pair[1]).filter(|pot| pot.value() != Amount::ZERO.value()).collect()
    }

    fn pay(&mut self, player: usize, amount: Amount) {
        self.staked[player] = self.staked[player] + amount;
        (self.stacks[player], self.pot) = (self.stacks[player] - amount, self.pot + amount);
    }
}
