//! What a rebuilt hand admits to: its doubts, mismatches, gaps and assumptions.

mod assumed;
mod doubts;
mod mismatches;
mod missing;

pub use assumed::assumed_tournament;

pub use doubts::told_doubt;

use std::borrow::Cow;

use super::cast::Cast;
use super::search::Solution;
use super::state::{Edge, EdgeKind};
use crate::draft::ToldAction;
use crate::hand::{Hand, Note};
use crate::poker::Played;

struct Notes<'a> {
    solution: &'a Solution<'a>,
    cast: &'a Cast,
    hand: &'a Hand,
    written: Vec<Note>,
}

/// Within each kind, the most useful note comes first.
pub fn write(solution: &Solution, cast: &Cast, hand: &Hand) -> Vec<Note> {
    let mut notes = Notes { solution, cast, hand, written: Vec::new() };
    notes.doubts();
    notes.mismatches();
    notes.missing();
    notes.assumed();
    notes.written.dedup();
    notes.written.sort_by_key(|note| note.kind);
    notes.written
}

impl<'a> Notes<'a> {
    fn add(&mut self, note: Note) {
        self.written.push(note);
    }

    fn who(&self, chair: usize) -> Cow<'a, str> {
        self.cast.player_at(chair).map_or("A player".into(), |player| self.hand.label(player))
    }

    /// Each action of the solution, with the told one behind it.
    fn actions(&self) -> impl Iterator<Item = (&'a Edge, Played, Option<&'a ToldAction>)> + use<'a> {
        let layout = self.solution.layout;
        self.solution.path.iter().filter_map(|edge| match edge.kind {
            EdgeKind::Act { played, told_action, .. } if !layout.is_gap(edge.round) => {
                Some((edge, played, told_action.map(|told_action| &layout.told_actions[told_action].1)))
            }
            _ => None,
        })
    }

    /// The number of the action within its street, as the hand has it.
    fn number(&self, edge: &Edge) -> usize {
        let earlier = self.solution.path.iter().take_while(|other| !std::ptr::eq(*other, edge));
        let is_kept = |other: &&Edge| matches!(other.kind, EdgeKind::Act { played, .. } if self.cast.player_at(played.player).is_some());
        earlier.filter(|other| other.round == edge.round).filter(is_kept).count()
    }
}
