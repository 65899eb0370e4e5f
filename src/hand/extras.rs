//! What a hand gets after its replay: money apart from the pot, and the teller's words.

use super::{Hand, Outcome, Payment};
use crate::poker::{Amount, PaymentKind};
use crate::span::{Span, Words};

impl Hand {
    /// Takes the place of those that it has. A cash-out is all that its player gets, whatever his cards win.
    pub fn set_payments(&mut self, payments: Vec<Payment>) {
        let cash_outs =
            |all: &[Payment]| all.iter().filter(|paid| paid.kind == PaymentKind::CashOut).copied().collect::<Vec<_>>();
        for (cash_outs, stands) in [(cash_outs(&self.payments), false), (cash_outs(&payments), true)] {
            for paid in cash_outs {
                let Some(player) = self.player_in(paid.seat) else { continue };
                let result = self.results[player];
                let by_cards = if result.outcome == Outcome::Open { Amount::Unknown } else { self.winnings(player) };
                self.results[player].net = if stands { paid.amount } else { by_cards } - result.invested;
            }
        }
        self.payments = payments;
    }

    /// Only a player who is still in can, once, and for no more than the pot.
    pub fn may_cash_out(&self, player: usize, amount: Amount) -> bool {
        let is_within = !amount.seems_below(Amount::ZERO) && !self.pot.seems_below(amount);
        is_within && self.fold_of(player).is_none() && self.cash_out_of(player).is_none()
    }

    pub fn cash_out_of(&self, player: usize) -> Option<Amount> {
        let is_own = |paid: &&Payment| paid.kind == PaymentKind::CashOut && paid.seat == self.players[player].seat;
        self.payments.iter().find(is_own).map(|paid| paid.amount)
    }

    /// Gives each note its words, so that the hand needs the recap no more. This hand's part of that is at `passage`.
    pub fn quote(&mut self, recap: &str, passage: Span) {
        for note in &mut self.notes {
            note.words = Words::at(note.span, recap);
        }
        for comment in self.reads.iter_mut().chain(&mut self.question) {
            let found = Span::all_of(&comment.quote, recap).find(|span| span.start >= passage.start);
            if let Some(words) = Words::at(found, recap) {
                (comment.quote, comment.span) = (words.quote, Some(words.span));
            }
        }
    }
}
