//! What several formats share.

pub mod json;
mod labels;
mod ledger;
pub mod phrases;
mod seating;
mod time;
mod transcript;

pub use labels::{currency, hand_id, hand_number, names, one_line, seat_numbers};
pub use ledger::{Ledger, chips, pots_with_uncalled};
pub use seating::positions;
pub use time::{eastern_time, read_utc, utc_time};
pub use transcript::{Entry, FileEvent, Seated, Transcript};

use crate::hand::{Hand, Player, ReplayError};
use crate::poker::{Card, Rule};

pub fn cards(tokens: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<Card>, String> {
    tokens
        .into_iter()
        .map(|token| token.as_ref().parse().map_err(|_| format!("{:?} is not a card", token.as_ref())))
        .collect()
}

pub fn known(cards: &[Card]) -> Vec<String> {
    cards.iter().filter(|card| card.is_known()).map(Card::to_string).collect()
}

/// A refusal by the engine, with players called as `name` calls them.
pub fn explain(error: &ReplayError, name: impl Fn(usize) -> String) -> String {
    match error {
        ReplayError::Action(fault) => {
            let legal = fault.legal.map(|legal| match fault.rule {
                Rule::OutOfTurn => format!("; the action is on {}", name(legal.player)),
                _ if legal.player == fault.player => format!("; legal there: {legal}"),
                _ => String::new(),
            });
            format!("{} {fault}{}", name(fault.player), legal.unwrap_or_default())
        }
        ReplayError::TurnSkipped(player) => format!("the hand goes on, but {} has yet to act", name(*player)),
        ReplayError::WinnerFolded(winner) => format!("{} is recorded as a winner, but has folded", name(*winner)),
        ReplayError::WinnerLoses { winner, to } => {
            format!("{} is recorded as a winner, but loses to {}", name(*winner), name(*to))
        }
        ReplayError::PayoutDiffers { player, paid, won } => format!("{} is paid {paid}, but wins {won}", name(*player)),
        _ => error.to_string(),
    }
}

pub fn player_name(player: &Player) -> String {
    player.name.as_deref().map_or_else(|| player.seat.to_string(), |name| format!("{name:?}"))
}

pub fn second_run(hand: &Hand) -> Option<String> {
    (!hand.second_board.is_empty()).then(|| "a board that is run twice".to_owned())
}

/// Whether the table's cap stopped anybody's betting.
pub fn reached_cap(hand: &Hand) -> Option<String> {
    let cap = crate::poker::Amount::Exact(hand.details.cap?);
    let is_capped = hand.actions().any(|played| played.all_in && cap.surely_below(hand.players[played.player].stack));
    is_capped.then(|| "a cap on what a player may lose".to_owned())
}
