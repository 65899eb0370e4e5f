//! What a hand says about its own limits.

use serde::{Deserialize, Serialize};

use crate::note_code::{NoteCode, NoteKind};
use crate::poker::{Card, Round, Seat};
use crate::span::{Span, Words};

/// What a question asks for, so that a bare answer finds its place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Topic {
    /// Of a wager on that street, by its number among all told actions if it was told at all.
    Size(Round, Option<usize>),
    Blinds,
    Ante,
    TableSize,
    Stacks,
    Rake,
    Action(Round),
    Winner,
    HeroSeat,
    HeroCards,
    Board(Round),
    /// What was there in place of the second of these.
    Duplicate(Card),
    /// Nothing that a word or two could answer.
    #[default]
    Other,
}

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
    #[serde(skip)]
    pub topic: Topic,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Target>,
}

impl Note {
    pub fn new(code: NoteCode, message: impl Into<String>) -> Self {
        let (kind, message) = (code.kind(), message.into());
        Self { kind, code, message, span: None, words: None, question: None, topic: Topic::Other, target: None }
    }

    pub fn at(self, span: Option<Span>) -> Self {
        Self { span, ..self }
    }

    pub fn about(self, target: impl Into<Option<Target>>) -> Self {
        Self { target: target.into(), ..self }
    }

    pub fn asking(self, topic: Topic, question: impl Into<String>) -> Self {
        Self { question: Some(question.into()), topic, ..self }
    }
}
