//! Marks: one line in a file of ours that says which of its values were not told, and what the format has no place for.
//!
//! A format such as PokerStars text needs every card and size, so some are stand-ins. Other tools pass the line over.
//! Ours takes the stand-ins out again, so that none is stored as a fact. `docs/formats.md` lists the marks.

mod read;
mod write;

pub use read::{Unmarked, split, unmark};
pub use write::{marks, of_notes};

use crate::poker::{Amount, Chips};

/// Between two marks. Within one, words are parted by spaces.
pub const SEPARATOR: &str = "; ";

/// Players count from the dealer's left, as in PHH.
fn name(player: usize) -> String {
    format!("p{}", player + 1)
}

/// Whether a file's amount can stand in for the told one: an exact one is kept, and an estimate is within a factor of two.
fn stands_for(written: Amount, told: Amount) -> bool {
    match (told, written.value()) {
        (Amount::Unknown, _) => true,
        (Amount::Exact(told), written) => written == Some(told),
        (Amount::About(told), Some(written)) => told <= written + written && written <= told + told,
        (Amount::About(told), None) => told > Chips::ZERO,
    }
}

fn is_currency(code: &str) -> bool {
    code.len() == 3 && code.bytes().all(|byte| byte.is_ascii_alphabetic())
}
