//! PokerStars' hand history text, in English.

mod describe;
mod header;
mod read;
mod summary;
mod write;

pub use read::read;

use super::Writer;
use crate::hand::Needs;
use crate::poker::{Chips, Game, MAX_PLAYERS};

/// One for each game.
const TITLES: [(&str, Game); 19] = [
    ("Hold'em No Limit", Game::NoLimitHoldem),
    ("Hold'em Limit", Game::LimitHoldem),
    ("Hold'em Pot Limit", Game::PotLimitHoldem),
    ("6+ Hold'em No Limit", Game::ShortDeck),
    ("Omaha Pot Limit", Game::Omaha),
    ("Omaha Limit", Game::LimitOmaha),
    ("Omaha No Limit", Game::NoLimitOmaha),
    ("5 Card Omaha Pot Limit", Game::Omaha5),
    ("6 Card Omaha Pot Limit", Game::Omaha6),
    ("Omaha Hi/Lo Pot Limit", Game::OmahaHiLo),
    ("Omaha Hi/Lo Limit", Game::LimitOmahaHiLo),
    ("Omaha Hi/Lo No Limit", Game::NoLimitOmahaHiLo),
    ("5 Card Omaha Hi/Lo Pot Limit", Game::Omaha5HiLo),
    ("7 Card Stud Limit", Game::Stud),
    ("7 Card Stud Hi/Lo Limit", Game::StudHiLo),
    ("Razz Limit", Game::Razz),
    ("Single Draw 2-7 Lowball No Limit", Game::SingleDraw),
    ("Triple Draw 2-7 Lowball Limit", Game::TripleDraw),
    ("Badugi Limit", Game::Badugi),
];

/// Starts the line of marks, which follows the summary.
const MARKS: &str = "Handscribe marks - ";

pub const WRITER: Writer = Writer {
    needs: Some(Needs { stacks: true, whole_cards: true, hero_cards: false, result: true, max_players: MAX_PLAYERS }),
    obstacle: |_| None,
    write: write::write,
};

pub fn is_heading(line: &str) -> bool {
    let rest = line.trim_start_matches(['\u{feff}', ' ', '\t']).strip_prefix("PokerStars ");
    rest.and_then(|rest| rest.split_once('#'))
        .is_some_and(|(kind, _)| kind.ends_with("Hand ") || kind.ends_with("Game "))
}

/// "$1,200.50", "(€3)".
fn money(word: &str) -> Result<Chips, String> {
    let digits = word.trim_matches(|c: char| !c.is_ascii_digit()).replace(',', "");
    Chips::parse(&digits).filter(|_| !word.contains('-')).ok_or_else(|| format!("{word:?} is not an amount"))
}
