//! What a caller gets back for a hand. These types are the JSON contract; the inner ones are not.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::view::{HandView, Note};
use super::{Problem, Reader, Trace};
use crate::draft::{Draft, DraftJson};
use crate::hand::Hand;
use crate::note_code::NoteKind;
use crate::read::model::{Attempt, Usage};
use crate::record::Record;

/// A replayed hand with its notes. It serializes as the reply of `POST /v1/parse`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Reply {
    #[serde(flatten)]
    pub(super) view: HandView,
    /// Only what the teller said, in the form of a model's reply.
    pub(super) draft: DraftJson,
    pub(super) reader: ReaderReport,
    /// After a follow-up message, what it changed. Empty if it changed nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) changes: Option<Vec<String>>,
    /// What was heard, if the hand was spoken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) transcript: Option<String>,
    /// With `?trace=true`: each attempt of the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) trace: Option<Trace>,
    #[serde(skip)]
    pub(super) replayed: Hand,
}

/// Who read the text, and what asking a model cost.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
pub(super) struct ReaderReport {
    kind: Reader,
    attempts: u32,
    input_tokens: u64,
    output_tokens: u64,
}

impl ReaderReport {
    pub(super) fn new(kind: Reader, trace: &[Attempt]) -> Self {
        let usage = Usage::of(trace);
        Self { kind, attempts: usage.attempts, input_tokens: usage.input_tokens, output_tokens: usage.output_tokens }
    }
}

/// The answer to a text of several hands.
#[derive(Serialize, JsonSchema)]
pub struct Results<'a> {
    results: Vec<ReplyOrProblem<'a>>,
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
enum ReplyOrProblem<'a> {
    Reply(&'a Reply),
    Problem(&'a Problem),
}

impl<'a> Results<'a> {
    pub fn of(results: &'a [Result<Reply, Problem>]) -> Self {
        let either = |result: &'a Result<Reply, Problem>| {
            result.as_ref().map_or_else(ReplyOrProblem::Problem, ReplyOrProblem::Reply)
        };
        Self { results: results.iter().map(either).collect() }
    }
}

impl Reply {
    pub(super) fn new(hand: Hand, draft: &Draft, reader: Reader) -> Self {
        Self {
            view: HandView::of(&hand),
            draft: draft.to_json(),
            reader: ReaderReport::new(reader, &[]),
            changes: None,
            transcript: None,
            trace: None,
            replayed: hand,
        }
    }

    /// Records what was spent on a model.
    pub(super) fn spent(self, trace: &[Attempt]) -> Self {
        Self { reader: ReaderReport::new(self.reader.kind, trace), trace: Some(Trace::of(trace)), ..self }
    }

    /// The hand as the engine knows it.
    pub fn record(&self) -> &Record {
        &self.view.record
    }

    /// Doubts first, then mismatches, what is missing and what was assumed.
    pub fn notes(&self) -> &[Note] {
        &self.view.notes
    }

    /// The hand as one would post it to a forum, with its notes.
    pub fn text(&self) -> &str {
        &self.view.text
    }

    /// What to pass as [`Request::draft`](super::Request::draft), to amend this hand.
    pub fn draft(&self) -> serde_json::Value {
        serde_json::json!(self.draft)
    }

    /// What a follow-up message changed, in a few words each.
    pub fn changes(&self) -> &[String] {
        self.changes.as_deref().unwrap_or_default()
    }

    /// The messages of the notes that say the reading may be wrong.
    pub fn doubts(&self) -> impl Iterator<Item = &str> {
        self.view.notes.iter().filter(|note| note.kind == NoteKind::Doubt).map(|note| note.message.as_str())
    }
}
