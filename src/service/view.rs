//! A hand as every reply shows it, whether it was told, read from a file or stored. All of it derives from the [`Hand`].

use schemars::JsonSchema;
use serde::Serialize;

use crate::formats::lyra::LyraHand;
use crate::formats::{lyra, text};
use crate::hand::{self, Hand};
use crate::note_code::{NoteCode, NoteKind};
use crate::poker::Family;
use crate::record::{Outcome, Record};
use crate::span::Words;

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub(super) struct HandView {
    /// Null for a game that Lyra's schema cannot hold.
    pub hand: Option<LyraHand>,
    pub record: Record,
    /// For the hero; null with no hero.
    pub outcome: Option<Outcome>,
    /// The hand as one would post it to a forum.
    pub text: String,
    pub notes: Vec<Note>,
}

/// Something that is doubted, differs, is missing or was assumed.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Note {
    /// How much it matters.
    pub kind: NoteKind,
    /// What it is about. Decide on this, and never on the message.
    pub code: NoteCode,
    /// Of a doubt, a mismatch, or a note with a question or choices: what an answer gives as its `question`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// For people.
    pub message: String,
    /// The words of the recap that it is about.
    #[serde(flatten)]
    pub words: Option<Words>,
    /// What to ask the teller.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub question: Option<String>,
    /// A JSON Pointer into `record`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<String>,
    /// The values that would answer it, where they are few.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<String>,
}

impl Note {
    /// With no `record`, it has no target.
    pub(super) fn of(note: &hand::Note, record: Option<&Record>) -> Self {
        let aimed = record.zip(note.target);
        Self {
            kind: note.kind,
            code: note.code,
            id: note.id.clone(),
            message: note.message.clone(),
            words: note.words.clone(),
            question: note.question.clone(),
            target: aimed.and_then(|(record, target)| record.pointer(target)),
            choices: aimed.map(|(record, target)| record.choices(target)).unwrap_or_default(),
        }
    }
}

pub(super) fn in_lyra(hand: &Hand) -> Option<LyraHand> {
    (hand.game.family() == Family::Flop).then(|| lyra::write(hand))
}

impl HandView {
    pub fn of(hand: &Hand) -> Self {
        let record = Record::of(hand);
        Self {
            hand: in_lyra(hand),
            outcome: record.hero().map(|hero| hero.outcome),
            text: text::write(hand),
            notes: hand.notes.iter().map(|note| Note::of(note, Some(&record))).collect(),
            record,
        }
    }
}
