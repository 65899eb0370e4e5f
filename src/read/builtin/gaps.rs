//! The doubts that say that something was not found, and that a later message can therefore settle.

use crate::draft::Draft;
use crate::note_code::NoteCode;

/// Drops each of them that the draft has an answer to.
pub fn forget_answered(draft: &mut Draft) {
    let has_board = draft.streets.iter().all(|street| street.cards.cards.is_empty() || !street.cards.says_nothing());
    let has_cards = draft.hero().is_some_and(|hero| !draft.people[hero].cards.says_nothing());
    draft.doubts.retain(|doubt| match doubt.code {
        NoteCode::BoardNotFound => !has_board,
        NoteCode::ResultNotFound => draft.result.winners.is_empty(),
        NoteCode::HeroCardsNotFound => !has_cards,
        _ => true,
    });
}
