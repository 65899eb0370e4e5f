//! A stored hand as callers see it.

use jiff::Timestamp;
use jiff::tz::TimeZone;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::reading::SPOKEN;
use crate::draft::{DraftJson, Edit};
use crate::formats::lyra::LyraHand;
use crate::formats::{hand_number, text};
use crate::hand::{self, Hand, Moment, NoteCode};
use crate::record::{Outcome, Record};
use crate::service::amend::not_understood;
use crate::service::problem::describe;
use crate::service::reply::ReaderReport;
use crate::service::view::{HandView, in_lyra};
use crate::service::{Export, Exporter, Note, Problem, Request, Trace};
use crate::span::Words;
use crate::store::{Effect, Entry, Labels, StoredReading};

/// A hand of the library: the reply of `POST /v1/parse`, and what is kept with it.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct StoredHand {
    /// Its number in this library.
    pub id: i64,
    /// False for a flat log: the text is kept, and `problem` says why it was not replayed.
    pub has_structured: bool,
    /// Null for a flat log, and for a game that Lyra's schema cannot hold.
    #[schemars(with = "Option<LyraHand>")]
    hand: Value,
    /// Null for a flat log.
    pub record: Option<Record>,
    /// For the hero.
    pub outcome: Option<Outcome>,
    /// The hand as one would post it to a forum.
    pub text: String,
    /// Doubts first.
    pub notes: Vec<Note>,
    /// Null for a hand from a file, and where no reader got that far.
    #[schemars(with = "Option<DraftJson>")]
    pub draft: Value,
    #[schemars(with = "Option<ReaderReport>")]
    reader: Value,
    /// Why this is only a flat log.
    #[schemars(with = "Option<Problem>")]
    problem: Value,
    /// When it was played, if a file says so, and else when it was stored.
    #[schemars(with = "String")]
    pub at: Timestamp,
    /// What its owner has written on it.
    #[serde(flatten)]
    pub labels: Labels,
    /// `typed`, `spoken`, or the format of the file that it came from.
    origin: String,
    /// The original text.
    pub recap: String,
    messages: Vec<MessageView>,
    /// Give it with a message, an edit or an undo, to have that refused if the hand has changed since.
    pub revision: usize,
    /// Whether it has a change to take back.
    can_undo: bool,
    /// What the analysis service answered, once it has.
    analysis: Option<Value>,
    /// After a change, what it changed. Empty if it changed nothing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<Vec<String>>,
    /// What was heard, if the hand or the message was spoken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub transcript: Option<String>,
    /// With `?trace=true`: each attempt of the model.
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Trace>,
    /// Whether it answers a message that was of no use.
    #[serde(skip)]
    pub(crate) is_unchanged: bool,
    #[serde(skip)]
    entry: Box<Entry>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "Message")]
struct MessageView {
    #[schemars(with = "String")]
    at: Timestamp,
    text: Option<String>,
    /// The one that it answered.
    #[serde(skip_serializing_if = "Option::is_none")]
    question: Option<String>,
    /// What it came to.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    edits: Vec<Edit>,
    effect: Effect,
    /// Whether its change was taken back.
    undone: bool,
}

impl StoredHand {
    pub(super) fn new(entry: Entry) -> Self {
        let reading = &entry.reading;
        let Shown { hand, record, outcome, text, notes } = Shown::of(reading);
        let messages = entry.messages.iter().zip(entry.undone());
        Self {
            id: entry.id,
            has_structured: !reading.is_flat(),
            hand,
            record,
            outcome,
            text,
            notes,
            draft: reading.draft.clone(),
            reader: reading.reader.clone(),
            problem: reading.problem.clone(),
            at: entry.at,
            labels: entry.labels.clone(),
            origin: entry.origin.clone(),
            recap: entry.recap.clone(),
            messages: messages
                .map(|(message, undone)| MessageView {
                    at: message.at,
                    text: message.text.clone(),
                    question: message.meaning.as_ref().and_then(|meaning| meaning.question.clone()),
                    edits: message.meaning.as_ref().map(|meaning| meaning.edits.clone()).unwrap_or_default(),
                    effect: message.effect,
                    undone,
                })
                .collect(),
            revision: entry.messages.len(),
            can_undo: entry.last_change().is_some(),
            analysis: entry.analysis.clone(),
            changes: None,
            transcript: (entry.origin == SPOKEN).then(|| entry.recap.clone()),
            trace: None,
            is_unchanged: false,
            entry: Box::new(entry),
        }
    }

    /// As the answer to a change. `changes` is `None` where the hand was left as it was.
    pub(super) fn after(mut self, changes: Option<Vec<String>>, message: Option<&Request>) -> Self {
        if changes.is_none() {
            self.notes.insert(0, not_understood());
        }
        let transcript = message.filter(|message| message.is_spoken).map(|message| message.text.clone());
        Self { is_unchanged: changes.is_none(), changes: Some(changes.unwrap_or_default()), transcript, ..self }
    }

    /// As the answer to a change that was not made.
    pub(super) fn kept(mut self, why: &str) -> Self {
        self.notes.insert(0, Note::of(&hand::Note::new(NoteCode::NotUnderstood, why), None));
        Self { changes: Some(Vec::new()), ..self }
    }

    pub(super) fn traced(self, trace: Option<Trace>) -> Self {
        Self { trace, ..self }
    }

    pub(in crate::service) fn replayed(&self) -> Option<&Hand> {
        self.entry.reading.replayed.as_deref()
    }

    /// With what the library adds to an export: the venue, the time, and a number that no amendment changes.
    fn for_export(&self) -> Result<Hand, Problem> {
        let mut hand = self.replayed().cloned().ok_or_else(|| {
            let why = self.problem["detail"]
                .as_str()
                .unwrap_or("An earlier release stored it in a form that does not replay. Read it again.");
            Problem::new(
                422,
                "flat_log",
                "The hand was not replayed",
                format!("It is only a flat log, with no replayed hand. {why}"),
            )
        })?;
        let details = &mut hand.details;
        details.venue = details.venue.take().or_else(|| self.labels.venue.clone());
        details.id.get_or_insert_with(|| hand_number(self.entry.uid.as_bytes()));
        let at = Timestamp::from_second(self.at.as_second()).unwrap_or(self.at);
        details.started.get_or_insert(Moment { clock: TimeZone::UTC.to_datetime(at), zone: Some("UTC".to_owned()) });
        Ok(hand)
    }

    /// Whether it is a flat log only because the model failed.
    pub(crate) fn awaits_model(&self) -> bool {
        self.problem["code"].as_str().is_some_and(|code| code.starts_with("model_"))
    }

    /// "Hand 7", and after a change, what changed.
    pub(crate) fn heading(&self) -> String {
        let changes = match self.changes.as_deref() {
            None => String::new(),

            Some([]) => {
                let why = self.notes.iter().find(|note| note.code == NoteCode::NotUnderstood);
                format!("\n{}", why.map_or("Nothing changed.", |note| &note.message))
            }
            Some(changes) => changes.iter().map(|change| format!("\nChanged: {change}")).collect(),
        };
        format!("Hand {}{changes}", self.id)
    }

    /// The hand as one would post it, with no notes. Empty for a flat log.
    pub(crate) fn tidy(&self) -> &str {
        if self.has_structured { text::without_notes(&self.text) } else { "" }
    }

    /// As a line of a library's export, from which `import` gets all of it back.
    pub(crate) fn line(&self) -> String {
        format!("{}\n", serde_json::json!(self.entry))
    }
}

impl Exporter {
    /// Writes a stored hand.
    ///
    /// # Errors
    /// `flat_log`, or as [`Self::reply`].
    pub fn stored(&mut self, stored: &StoredHand) -> Result<Export, Problem> {
        let hand = stored.for_export();
        self.any(|| stored.text.clone(), || json!(stored), hand.as_ref().map(|hand| [hand; 2]).map_err(Problem::clone))
    }
}

/// Null where there is none.
pub(super) fn lyra_record(reading: &StoredReading) -> Value {
    reading.replayed.as_deref().map_or_else(|| reading.shown["hand"].clone(), |hand| json!(in_lyra(hand)))
}

/// What a reading shows, whether or not it has a replayed hand.
#[derive(Default)]
struct Shown {
    hand: Value,
    record: Option<Record>,
    outcome: Option<Outcome>,
    text: String,
    notes: Vec<Note>,
}

impl Shown {
    fn of(StoredReading { replayed, problem, shown, .. }: &StoredReading) -> Self {
        if let Some(HandView { hand, record, outcome, text, notes }) = replayed.as_deref().map(HandView::of) {
            return Self { hand: json!(hand), record: Some(record), outcome, text, notes };
        }
        if let Some(text) = shown["text"].as_str() {
            let notes = Vec::<hand::Note>::deserialize(&shown["notes"])
                .unwrap_or_default()
                .iter()
                .map(|note| Note::of(note, None))
                .collect();
            let outcome = Outcome::deserialize(&shown["outcome"]).ok();
            return Self { hand: shown["hand"].clone(), record: None, outcome, text: text.to_owned(), notes };
        }
        let mut note = hand::Note::new(NoteCode::NotReplayed, problem["detail"].as_str().unwrap_or_default());
        (note.words, note.question) =
            (Words::deserialize(problem).ok(), problem["question"].as_str().map(str::to_owned));
        let text = format!(
            "Kept as told, with no replayed hand. {}\n",
            describe(&note.message, note.words.as_ref(), note.question.as_deref())
        );
        let choices = Vec::deserialize(&problem["choices"]).unwrap_or_default();
        Self { text, notes: vec![Note { choices, ..Note::of(&note, None) }], ..Self::default() }
    }
}
