//! The rules of poker. Nothing here knows of text, formats or I/O.

mod action;
mod card;
mod chips;
mod opening;
mod pots;
mod ranking;
mod round;
mod seat;
mod showdown;
mod stored;
mod table;
mod variant;

#[cfg(test)]
mod properties;
#[cfg(test)]
mod tests;

pub use action::{Action, Fault, Legal, Move, Played, Post, PostKind, Rule, Waiver};
pub use card::{Card, Cards, Clash, Rank, Suit, SuitFact, find_clash};
pub use chips::{Amount, Chips};
pub use opening::{may_double_bet, possible_openers, up_cards};
pub use pots::{Part, PaymentKind, Pot, PotName, Winners, share};
pub use ranking::{Category, MadeHand, Ranking};
pub use round::{MAX_ROUNDS, Round};
pub use seat::{SEATS_BY_TABLE_SIZE, Seat};
pub use showdown::{Contest, Showdown};
pub use table::{HouseRules, MAX_PLAYERS, Refund, Setup, Table, rounded_pot_limit};
pub use variant::{Betting, Family, Game};
