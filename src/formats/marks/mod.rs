//! Marks: one line in a file of ours that says which of its values were not told, and what the format has no place for.
//!
//! A format such as PokerStars text needs every card and size, so some are stand-ins. Other tools pass the line over.
//! Ours takes the stand-ins out again, so that none is stored as a fact. `docs/formats.md` lists the marks.

mod read;
mod write;

pub use read::{Unmarked, split, unmark};
pub use write::{marks, of_notes};

/// Between two marks. Within one, words are parted by spaces.
pub const SEPARATOR: &str = "; ";

/// Players count from the dealer's left, as in PHH.
fn name(player: usize) -> String {
    format!("p{}", player + 1)
}
