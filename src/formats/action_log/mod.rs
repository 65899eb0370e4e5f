//! The action log: a JSON line for each BET, DRAW and SHOWDOWN entry. Seats count from 0.
//!
//! The schema has no place for the game, the forced bets or a board, so these go in the `metadata` of table-level
//! entries, whose seat is null: `Start` and `Deal`. A log with no `Start` is read as its origin writes it: limit
//! badugi, with the blinds in each seat's first `betBefore`.

mod bare;
mod read;
mod write;

pub use read::Log;

use serde_json::Value;

use super::Writer;
use super::common::reached_cap;
use crate::hand::Needs;
use crate::poker::{MAX_PLAYERS, PostKind};

const POSTS: [(&str, PostKind); 7] = [
    ("ante", PostKind::Ante),
    ("tableAnte", PostKind::TableAnte),
    ("smallBlind", PostKind::SmallBlind),
    ("bigBlind", PostKind::BigBlind),
    ("straddle", PostKind::Straddle),
    ("extraBlind", PostKind::Entry),
    ("deadBlind", PostKind::Dead),
];

pub const WRITER: Writer = Writer {
    needs: Some(Needs { stacks: true, whole_cards: true, hero_cards: false, result: false, max_players: MAX_PLAYERS }),
    obstacle: reached_cap,
    write: write::write,
};

/// The entries of a whole hand, where the value is one.
fn nested(value: &Value) -> Option<&Vec<Value>> {
    value.pointer("/raiseStats/actionLog").or_else(|| value.get("actionLog"))?.as_array()
}

pub fn is_recognised(value: &Value) -> bool {
    (value.get("phase").is_some() && value.get("type").is_none()) || nested(value).is_some()
}
