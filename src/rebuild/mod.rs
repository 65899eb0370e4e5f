//! From a [`Draft`] to a [`Hand`]: seats, implied actions and sizes. It does not know which reader spoke.

mod account;
mod assumption;
mod cast;
mod draws;
mod impossible;
mod layout;
mod moves;
mod notes;
mod posts;
mod script;
mod search;
mod sizes;
mod state;

#[cfg(test)]
mod tests;

pub use impossible::{CardPlace, Culprit, Holder, Impossible, Topic};
pub use notes::assumed_tournament;

use std::cell::Cell;

use crate::draft::Draft;
use crate::hand::{Hand, Note, Stated};

/// What a reader gives: a draft, and what the rules make of it with the defaults filled in.
#[derive(Clone)]
pub struct Reading {
    pub draft: Draft,
    /// `None` where the reader has not rebuilt this very draft.
    pub rebuilt: Option<Result<Rebuilt, Impossible>>,
}

impl From<Draft> for Reading {
    fn from(draft: Draft) -> Self {
        Self { draft, rebuilt: None }
    }
}

/// A hand, and how far its telling had to be stretched to make it legal.
#[derive(Clone)]
pub struct Rebuilt {
    pub hand: Hand,
    /// Comparable between rival drafts of one text: the lower, the more natural the reading.
    pub strain: u32,
    /// For each told action, the player who turned out to do it.
    pub doers: Vec<Option<usize>>,
    /// For each person of the draft, the player that it turned out to be.
    pub players: Vec<Option<usize>>,
    /// For each action of the hand, the told one behind it.
    pub origins: Vec<Option<usize>>,
    /// Why each told fact that had to be changed or dropped could not stand.
    pub bends: Vec<String>,
}

impl Rebuilt {
    /// Takes in the doubts that have been added to its draft since.
    pub fn restate_doubts(&mut self, draft: &Draft) {
        let told: Vec<Note> = draft.doubts.iter().map(notes::told_doubt).collect();
        self.hand.notes.retain(|note| !told.contains(note));
        self.hand.notes.splice(..0, told);
        self.hand.notes.dedup();
    }
}

pub fn rebuild(draft: &Draft) -> Result<Rebuilt, Impossible> {
    rebuild_counting(draft, &Cell::new(0))
}

/// Adds the number of states that the search has made to `states`.
pub fn rebuild_counting(draft: &Draft, states: &Cell<usize>) -> Result<Rebuilt, Impossible> {
    impossible::check_cards(draft)?;
    impossible::check_chop(draft)?;
    let layouts = layout::Layout::candidates(draft)?;
    let reading = search::search(&layouts, states)?;
    let (mut hand, cast) = cast::replay(&reading)?;
    let amount = |money| reading.layout.scale.optional(money);
    let pots = draft.streets.each_ref().map(|street| amount(street.pot));
    hand.stated = Stated { pots, pot: amount(draft.result.pot), net: amount(draft.result.net) };
    hand.notes = notes::write(&reading, &cast, &hand);
    let players = (0..draft.people.len()).map(|person| cast.player_of(person)).collect();
    let (origins, bends) = (reading.origins(&cast), reading.bends(&cast, &hand));
    Ok(Rebuilt { origins, bends, hand, strain: reading.state.cost, doers: cast.doers(&reading), players })
}
