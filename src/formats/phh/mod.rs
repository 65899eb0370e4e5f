//! Poker Hand History: TOML with the actions as short strings. A `.phhs` file has a table for each hand.

mod actions;
mod fields;
mod read;
mod write;

pub use read::read;

use super::Writer;
use super::common::{reached_cap, second_run};
use crate::hand::{Hand, Needs};
use crate::poker::{Game, MAX_PLAYERS};

const NAME: &str = "phh";

const VARIANTS: [(&str, Game); 11] = [
    ("FT", Game::LimitHoldem),
    ("NT", Game::NoLimitHoldem),
    ("NS", Game::ShortDeck),
    ("PO", Game::Omaha),
    ("FO/8", Game::LimitOmahaHiLo),
    ("F7S", Game::Stud),
    ("F7S/8", Game::StudHiLo),
    ("FR", Game::Razz),
    ("N2L1D", Game::SingleDraw),
    ("F2L3D", Game::TripleDraw),
    ("FB", Game::Badugi),
];

pub const WRITER: Writer = Writer {
    needs: Some(Needs {
        stacks: false,
        whole_cards: false,
        hero_cards: false,

        result: false,
        max_players: MAX_PLAYERS,
    }),
    obstacle,
    write: write::write,
};

fn code(game: Game) -> Option<&'static str> {
    VARIANTS.iter().find(|(_, own)| *own == game).map(|(code, _)| *code)
}

fn obstacle(hand: &Hand) -> Option<String> {
    let game = code(hand.game).is_none().then(|| hand.game.variant().name.to_owned());
    let order = hand
        .setup
        .rules
        .straddler_waits
        .then(|| "a straddle after which the action starts left of the big blind".to_owned());
    game.or_else(|| second_run(hand)).or(order).or_else(|| reached_cap(hand))
}

/// Whether the line opens a hand of a `.phhs` file. A user's own table starts with `_`, or has a dot.
pub fn is_heading(line: &str) -> bool {
    let inside = line.trim_start().strip_prefix('[').and_then(|rest| rest.split_once(']'));
    inside.is_some_and(|(name, rest)| {
        let is_quoted = name.starts_with(['"', '\'']) && name.ends_with(['"', '\'']) && !name.contains(',');
        let is_bare = name.trim().chars().all(|c| c.is_alphanumeric() || "-_".contains(c)) && !name.starts_with('_');
        !name.is_empty() && (is_quoted || is_bare) && rest.trim().chars().next().is_none_or(|next| next == '#')
    })
}

pub fn is_recognised(text: &str) -> bool {
    let is_field = |line: &str, name: &str| {
        line.trim_start().strip_prefix(name).is_some_and(|rest| rest.trim_start().starts_with('='))
    };
    text.lines().any(|line| ["variant", "starting_stacks", "actions"].iter().any(|name| is_field(line, name)))
}
