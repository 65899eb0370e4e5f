//! Gives notes their ids, and closes those that the teller has dealt with.

use super::aim::fact_at;
use crate::draft::{Draft, Edit};
use crate::hand::{Hand, NoteKind};
use crate::record::Record;

#[derive(Clone, Copy)]
pub enum Settlement {
    /// "That's right".
    Confirmed,
    /// "I don't remember".
    Forgotten,
}

impl Settlement {
    fn entry(self, id: &str) -> String {
        format!("{} {id}", if matches!(self, Self::Confirmed) { "confirmed" } else { "forgotten" })
    }

    pub fn of(self, id: &str) -> Edit {
        Edit::to("settled", self.entry(id))
    }
}

/// An id is a note's code and the name of its fact, so that it outlasts edits of other facts.
pub fn settle(hand: &mut Hand, draft: &Draft) {
    let record = Record::of(hand);
    hand.notes.retain_mut(|note| {
        let is_warning = note.kind <= NoteKind::Mismatch;
        if note.id.is_none()
            && (is_warning
                || note.question.is_some()
                || note.target.is_some_and(|target| !record.choices(target).is_empty()))
        {
            let fact = note.target.and_then(|target| fact_at(&record, &record.pointer(target)?));
            note.id = Some(std::iter::once(note.code.name()).chain(fact).collect::<Vec<_>>().join(" "));
        }
        let is =
            |settlement: Settlement| note.id.as_ref().is_some_and(|id| draft.settled.contains(&settlement.entry(id)));
        let (is_confirmed, is_forgotten) = (is(Settlement::Confirmed), is(Settlement::Forgotten));
        if is_confirmed || is_forgotten {
            note.question = None;
        }
        !(is_confirmed && is_warning)
    });
}
