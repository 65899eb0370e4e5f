//! Lyra's hand-history contract, schema version 1.

mod posts;
mod read;
mod result;
mod schema;
mod write;

pub use read::read;
pub use schema::LyraHand;
pub use write::write;

use serde_json::Value;

use super::common::json::document;
use super::{Position, Writer};
use crate::hand::Hand;
use crate::poker::Family;

pub(super) const WRITER: Writer = Writer { needs: None, obstacle, write: write_file };

fn write_file(hand: &Hand, position: Position, _: &mut Vec<String>) -> Result<String, String> {
    Ok(document(&write(hand), position))
}

/// The contract's streets are those of a flop game.
fn obstacle(hand: &Hand) -> Option<String> {
    (hand.game.family() != Family::Flop).then(|| hand.game.variant().name.to_owned())
}

/// The hand itself, or the one in a reply or in a row of Lyra's.
pub(super) fn find(value: &Value) -> Option<&Value> {
    let is_hand =
        |value: &&Value| ["schema_version", "hero_pos", "completeness"].iter().any(|field| value.get(field).is_some());
    [value, &value["hand"], &value["structured"]].into_iter().find(is_hand)
}
