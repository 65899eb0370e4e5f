//! The one way in which a draft changes. Taps, answers and messages all become [`Edit`]s.

mod aim;
mod changes;
mod difference;
mod notes;
mod open;
mod pairing;
mod request;
mod set;
mod sheet;
#[cfg(test)]
mod tests;

pub use aim::aim;
pub use changes::changes;
pub use difference::difference;
pub use notes::{Settlement, settle};
pub use request::{Operation, RecordEdit};

use sheet::{Naming, Sheet};

use crate::draft::{Defaults, Doubt, Draft, Edit};
use crate::hand::{Hand, NoteCode};
use crate::rebuild::{Rebuilt, rebuild};
use crate::record::Record;

/// The error says which edit fits no fact, or has a value in the wrong form. The new draft may be impossible.
pub fn apply(draft: &Draft, edits: &[Edit], defaults: &Defaults) -> Result<Draft, String> {
    if edits.is_empty() {
        return Ok(draft.clone());
    }
    let replay = |draft: &Draft| rebuild(&defaults.fill(draft).0).ok();
    let before = replay(draft);
    let mut sheet = Sheet::beside(draft, defaults, before.as_ref());
    let (of_players, others): (Vec<&Edit>, Vec<&Edit>) =
        edits.iter().partition(|edit| edit.fact.starts_with("player "));
    for edit in of_players.into_iter().chain(others) {
        sheet.set(edit)?;
    }
    let (mut edited, pinned) = (sheet.close(Naming::AsTold)?, sheet.close(Naming::Pinned)?);
    let kept = (edited != pinned).then(|| replay(&pinned)).flatten();
    let kept =
        kept.filter(|kept| replay(&edited).is_none_or(|loose| is_truer(&kept.hand, &loose.hand, before.as_ref())));
    if kept.is_some() {
        edited = pinned;
    }
    edited.take_spans_of(draft);
    let names_actor = |edit: &Edit| edit.fact.ends_with(" actor") || edit.fact.ends_with(" actions");
    if let (Some(before), Some(kept), false) = (before, kept, edits.iter().any(names_actor)) {
        edited.doubts.extend(silenced(&before.hand, &kept.hand, draft));
    }
    Ok(edited)
}

fn count(hand: &Hand, code: NoteCode) -> usize {
    hand.notes.iter().filter(|note| note.code == code).count()
}

/// Actors and seats are written in only where they would otherwise move or fall into doubt, and need not.
fn is_truer(pinned: &Hand, as_told: &Hand, before: Option<&Rebuilt>) -> bool {
    let is_less_sure =
        before.is_some_and(|before| count(as_told, NoteCode::ActorUnsure) > count(&before.hand, NoteCode::ActorUnsure));
    let allowed = before
        .map_or(0, |before| count(&before.hand, NoteCode::ActionChanged))
        .max(count(as_told, NoteCode::ActionChanged));
    (is_less_sure || Record::of(pinned) != Record::of(as_told)) && count(pinned, NoteCode::ActionChanged) <= allowed
}

/// An actor who is written in is no surer than he was.
fn silenced(before: &Hand, after: &Hand, draft: &Draft) -> Option<Doubt> {
    let code = NoteCode::ActorUnsure;
    let is_confirmed = draft.settled.iter().any(|entry| entry.contains(&code.name()));
    let note =
        before.notes.iter().find(|note| note.code == code).filter(|_| count(after, code) == 0 && !is_confirmed)?;
    Some(Doubt { code, why: note.message.clone(), quote: String::new(), span: note.span })
}

/// The same hand, with a player of its own behind each "he".
pub fn with_named_actors(draft: &Draft, defaults: &Defaults) -> Draft {
    Sheet::open(draft, defaults).close(Naming::Pinned).unwrap_or_else(|_| draft.clone())
}
