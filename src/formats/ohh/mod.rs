//! Open Hand History: the JSON that trackers import. An action's amount is the chips that it adds.

mod read;
mod write;

pub use read::read;

use serde_json::Value;

use super::Writer;
use crate::hand::{Hand, Needs};
use crate::poker::{Betting, Family, Game, MAX_PLAYERS, Ranking};

const NAME: &str = "ohh";
const MARKS: &str = "handscribe_marks";
const STREETS: [&str; 4] = ["Preflop", "Flop", "Turn", "River"];

pub const WRITER: Writer = Writer {
    needs: Some(Needs { stacks: true, whole_cards: true, hero_cards: false, result: true, max_players: MAX_PLAYERS }),
    obstacle,
    write: write::write,
};

/// The format names stud and draw, but has no action for a bring-in or a draw.
fn game_type(game: Game) -> Option<&'static str> {
    match game.variant().rankings {
        _ if game.family() != Family::Flop => None,
        [Ranking::High] => Some("Holdem"),
        [Ranking::OmahaHigh] => Some("Omaha"),
        [Ranking::OmahaHigh, _] => Some("OmahaHiLo"),
        _ => None,
    }
}

fn bet_type(game: Game) -> &'static str {
    match game.variant().betting {
        Betting::NoLimit => "NL",
        Betting::PotLimit => "PL",
        Betting::FixedLimit => "FL",
    }
}

fn obstacle(hand: &Hand) -> Option<String> {
    game_type(hand.game).is_none().then(|| hand.game.variant().name.to_owned())
}

pub fn is_recognised(value: &Value) -> bool {
    value.get("ohh").is_some() || (value.get("spec_version").is_some() && value.get("rounds").is_some())
}
