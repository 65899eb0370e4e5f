//! What a hand says about its own limits.

use serde::{Deserialize, Serialize};

use crate::note_code::{NoteCode, NoteKind};
use crate::poker::{Round, Seat};
use crate::span::{Span, Words};

/// The fact that a note is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Target {
    Game,
    Tournament,
    Blinds,
    Limits,
    BringIn,
    TableSize,
    EffectiveStack,
    Seat(Seat),
    Stack(Seat),
    Cards(Seat),
    Net(Seat),
    /// By its number among the hand's posts, from 0.
    Post(usize),
    /// By its number among the street's actions, from 0.
    Action(Round, usize),
    Actor(Round, usize),
    Size(Round, usize),
    Street(Round),
    /// The first of the street's cards that is not fully known.
    Board(Round),
    PotAt(Round),
    Pot,
    Rake,
    Winners,
    Ending,
    Payment(usize),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub kind: NoteKind,
    pub code: NoteCode,
    pub message: String,
    /// For the readers. [`Hand::quote`](super::Hand::quote) turns it into `words`.
    #[serde(skip)]
    pub span: Option<Span>,
    #[serde(flatten)]
    pub words: Option<Words>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub question: Option<String>,
    /// What an answer names it by.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Target>,
}

impl Target {
    /// The one whose betting it is about.
    pub fn street(self) -> Option<Round> {
        match self {
            Self::Action(round, _) | Self::Size(round, _) | Self::Street(round) => Some(round),
            _ => None,
        }
    }
}

impl Note {
    pub fn new(code: NoteCode, message: impl Into<String>) -> Self {
        let (kind, message) = (code.kind(), message.into());
        Self { kind, code, message, span: None, words: None, question: None, id: None, target: None }
    }

    pub fn at(self, span: Option<Span>) -> Self {
        Self { span, ..self }
    }

    pub fn about(self, target: impl Into<Option<Target>>) -> Self {
        Self { target: target.into(), ..self }
    }

    pub fn asking(self, question: impl Into<String>) -> Self {
        Self { question: Some(question.into()), ..self }
    }
}
