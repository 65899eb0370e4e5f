//! Stores a hand that is told.

use std::collections::VecDeque;

use jiff::Timestamp;

use super::StoredHand;
use super::reading::{self, SPOKEN, TYPED};
use crate::draft::{Amendment, Draft};
use crate::service::amend::hash_of;
use crate::service::{Handscribe, Problem, Request, Trace, digest};
use crate::store::{Added, Effect, Entry, LabelChange, Labels, Message, Scope, StoredReading, VERSION};

const MAX_LABEL_CHARS: usize = 100;
const MAX_LESSON_CHARS: usize = 4_000;

/// A hand to read and store.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NewHand {
    /// What was told.
    pub request: Request,
    /// What to write on it.
    pub labels: Labels,
    pub(crate) owner: Option<String>,
    /// An idempotency key, and a hash of the request that it came with.
    pub(crate) key: Option<(String, String)>,
}

impl Problem {
    pub(super) fn key_reused() -> Self {
        let detail = "This Idempotency-Key came with another request before. Use a new key for each one.";
        Self::new(422, "idempotency_conflict", "The key was used before", detail)
    }

    /// Whether the text was a hand as far as anybody knows, and the teller need not send it again.
    pub(super) fn leaves_flat_log(&self) -> bool {
        matches!(self.code(), "impossible" | "needs_model" | "unsupported_game" | "internal") || self.is_model_failure()
    }
}

/// Trimmed, with a blank one taken as none.
pub(super) fn checked(change: LabelChange) -> Result<LabelChange, Problem> {
    let check = |name: &str, value: Option<Option<String>>, limit: usize| {
        let value = value.map(|text| text.map(|text| text.trim().to_owned()).filter(|text| !text.is_empty()));
        match &value {
            Some(Some(text)) if text.chars().count() > limit => {
                Err(Problem::invalid(format!("A {name} may have {limit} characters.")))
            }
            _ => Ok(value),
        }
    };
    Ok(LabelChange {
        tag: check("tag", change.tag, MAX_LABEL_CHARS)?,
        venue: check("venue", change.venue, MAX_LABEL_CHARS)?,
        lesson: check("lesson", change.lesson, MAX_LESSON_CHARS)?,
    })
}

pub(super) fn checked_labels(labels: Labels) -> Result<Labels, Problem> {
    let change =
        checked(LabelChange { tag: Some(labels.tag), venue: Some(labels.venue), lesson: Some(labels.lesson) })?;
    Ok(Labels { tag: change.tag.flatten(), venue: change.venue.flatten(), lesson: change.lesson.flatten() })
}

/// To the millisecond, as it is stored.
pub(super) fn now() -> Timestamp {
    Timestamp::from_millisecond(Timestamp::now().as_millisecond()).unwrap_or_default()
}

/// An entry with no history yet.
pub(super) fn new_entry(uid: String, origin: &str, recap: String, reading: StoredReading) -> Entry {
    Entry {
        version: VERSION,
        id: 0,
        uid,
        request_hash: None,
        owner: None,
        at: now(),
        labels: Labels::default(),
        label_edits: Vec::new(),
        origin: origin.to_owned(),
        recap,
        defaults: serde_json::Value::Null,
        messages: Vec::new(),
        reading,
        analysis: None,
        awaits_analysis: false,
    }
}

/// The follow-ups from before saving, in order. A text that the draft's history lacks changed nothing, unless the draft
/// was written elsewhere and has no history.
fn messages(texts: Vec<String>, history: &[Amendment], request: &Request) -> Vec<Message> {
    let unmatched = |text: String| {
        let is_idle = !history.is_empty() || text == request.text;
        Message::new(now(), if is_idle { Effect::Unused } else { Effect::Applied }, Some(text), None)
    };
    let (mut texts, mut messages) = (VecDeque::from(texts), Vec::new());
    for amendment in history {
        let at = texts.iter().position(|text| Some(hash_of(text)) == amendment.words);
        messages.extend(texts.drain(..at.unwrap_or_default()).map(unmatched));
        let applied = Message::new(now(), Effect::Applied, at.and_then(|_| texts.pop_front()), None);
        messages.push(Message { meaning: Some(amendment.clone()), ..applied });
    }
    messages.extend(texts.into_iter().map(unmatched));
    messages
}

impl NewHand {
    /// With no labels.
    pub fn new(request: Request) -> Self {
        Self { request, ..Self::default() }
    }

    fn uid(&self) -> Option<String> {
        let (key, _) = self.key.as_ref()?;
        Some(digest([b"key", self.owner.as_deref().unwrap_or_default().as_bytes(), key.as_bytes()]))
    }
}

impl Handscribe {
    /// The hand that an earlier request with the same key stored.
    pub(crate) async fn saved_before(&self, new: &NewHand) -> Result<Option<StoredHand>, Problem> {
        let Some(uid) = new.uid() else { return Ok(None) };
        let Some(entry) = self.store()?.with_uid(&uid).await? else { return Ok(None) };
        if entry.request_hash.as_ref() != new.key.as_ref().map(|(_, hash)| hash) {
            return Err(Problem::key_reused());
        }
        Ok(Some(StoredHand::new(entry)))
    }

    /// Reads a hand and stores it. Where it is impossible or the model fails, the text is kept as a flat log.
    ///
    /// # Errors
    /// A request that is malformed or tells no hand, or a `library_` problem.
    pub async fn save(&self, new: &NewHand) -> Result<StoredHand, Problem> {
        let (labels, request) = (checked_labels(new.labels.clone())?, &new.request);
        // No model is paid for a hand that cannot be kept.
        self.check_library().await?;
        if let Some(stored) = self.saved_before(new).await? {
            return Ok(stored);
        }
        let result = match self.parse(request).await {
            Err(problem) if !problem.leaves_flat_log() || !request.edits.is_empty() => return Err(problem),
            result => result,
        };
        let reading = reading::of_result(&result);
        let earlier = request.told.iter().filter(|_| request.draft.is_some());
        let mut texts = earlier.chain(Some(&request.text).filter(|_| !request.is_blank())).cloned();
        let uid = new
            .uid()
            .unwrap_or_else(|| hex::encode(fastrand::u128(..).to_le_bytes()) + &now().as_millisecond().to_string());
        // A draft that comes with no history is its own original.
        let recap = if request.draft.is_some() && request.told.is_empty() { None } else { texts.next() };
        let earlier_draft = request.earlier_draft()?;
        let history = earlier_draft.as_ref().map(|draft| draft.history.as_slice()).filter(|_| reading.draft.is_null());
        let messages = messages(texts.collect(), history.unwrap_or_else(|| reading::history(&result)), request);
        let mut entry = Entry {
            request_hash: new.key.clone().map(|(_, hash)| hash),
            owner: new.owner.clone(),
            labels,
            defaults: serde_json::json!(request.defaults),
            messages,
            ..new_entry(uid, if request.is_spoken { SPOKEN } else { TYPED }, recap.unwrap_or_default(), reading)
        };
        if let (Some(draft), true) = (earlier_draft, entry.reading.draft.is_null()) {
            entry.reading.draft = serde_json::json!(Draft { history: Vec::new(), ..draft }.to_json());
        }
        entry.awaits_analysis = self.owes_analysis(&entry, false);
        match self.store()?.add(std::slice::from_ref(&entry)).await?.pop() {
            Some(Added::New(id)) => {
                entry.id = id;
                self.resume_analyses();
                Ok(StoredHand::new(entry).traced(Trace::in_result(&result).cloned()))
            }
            Some(Added::Known { id, .. }) => self.saved_before(new).await?.ok_or_else(|| Problem::deleted(id)),
            None => Err(Problem::internal()),
        }
    }

    pub(crate) async fn label(&self, id: i64, change: LabelChange, scope: Scope<'_>) -> Result<StoredHand, Problem> {
        let change = checked(change)?;
        self.entry(id, scope).await?;
        self.store()?.label(id, &change).await?;
        self.hand(id, scope).await
    }
}
