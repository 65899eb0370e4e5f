//! The Hand Recording Standard, version 1: no-limit hold'em at a table of six, as a stream of events.

mod read;
mod write;

pub use read::read;

use serde_json::Value;

use super::Writer;
use super::common::{reached_cap, second_run};
use crate::hand::{Hand, Needs};
use crate::poker::{Game, PostKind};

const NAME: &str = "hrs";
/// The schema is closed, so the marks go at the end of the first event's note, after this.
const MARKS: &str = "Handscribe marks: ";
const SEATS: u8 = 6;
const STREETS: [&str; 4] = ["PREFLOP", "FLOP", "TURN", "RIVER"];

pub const WRITER: Writer = Writer {
    needs: Some(Needs {
        stacks: true,
        whole_cards: true,
        hero_cards: false,

        result: false,
        max_players: SEATS as usize,
    }),
    obstacle,
    write: write::write,
};

fn obstacle(hand: &Hand) -> Option<String> {
    let game = (hand.game != Game::NoLimitHoldem).then(|| hand.game.variant().name.to_owned());
    let straddle = hand.setup.post(PostKind::Straddle).map(|_| "a straddle".to_owned());
    game.or_else(|| too_many(hand)).or(straddle).or_else(|| second_run(hand)).or_else(|| reached_cap(hand))
}

fn too_many(hand: &Hand) -> Option<String> {
    let count = hand.ring.as_ref().map_or(hand.players.len(), Vec::len);
    (count > SEATS.into()).then(|| format!("a table of {count}; it has {SEATS} seats"))
}

pub fn is_recognised(value: &Value) -> bool {
    value.get("events").is_some() || value.get("button_seat").is_some()
}
