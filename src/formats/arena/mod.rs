//! Poker Bot Arena frames, a line each. Seats count from 0, and a `BET` gives the chips added.
//!
//! Four fields are our own, and are written only where needed: a stack's `team`; in `start_hand`, `marks`, and
//! `chip_value` where a chip is a fraction of the hand's unit; and `rake` in `end_hand`.

mod read;
mod write;

pub use read::Match;

use serde_json::Value;

use super::Writer;
use super::common::{reached_cap, second_run};
use crate::hand::{Hand, Needs};
use crate::poker::{Game, MAX_PLAYERS, PostKind};

pub const WRITER: Writer = Writer {
    needs: Some(Needs { stacks: true, whole_cards: true, hero_cards: true, result: true, max_players: MAX_PLAYERS }),
    obstacle,
    write: write::write,
};

fn obstacle(hand: &Hand) -> Option<String> {
    let game = (hand.game != Game::NoLimitHoldem).then(|| hand.game.variant().name.to_owned());
    let kinds: Vec<PostKind> = hand.setup.posts.iter().map(|post| post.kind).collect();
    let posts = (kinds != [PostKind::SmallBlind, PostKind::BigBlind])
        .then(|| "antes, straddles or any forced bets but the two blinds".to_owned());
    game.or(posts).or_else(|| second_run(hand)).or_else(|| reached_cap(hand))
}

pub fn is_recognised(value: &Value) -> bool {
    value.get("type").is_some_and(Value::is_string)
}
