//! Changes a stored hand: by a message, by reading it again, or by taking the last change back.
//!
//! Each change is worked out from the hand as it was read, and stored only if no other has got in between.
//! Otherwise it is worked out again, so that none is lost.

use std::time::Duration;

use super::{StoredHand, reading, save};
use crate::draft::changes;
use crate::retry::{Again, Retry};
use crate::service::request::{MAX_MESSAGES, read_draft};
use crate::service::{Format, Handscribe, Problem, Reader, Reply, Request, Trace};
use crate::store::{Effect, Entry, Message, Scope, StoredReading};
use crate::work;

const CONFLICT_RETRY: Retry =
    Retry { times: 40, first_wait: Duration::from_millis(2), longest_wait: Duration::from_millis(100) };

const RESTORED: &str = "The hand is back in the library";

/// Who reads a stored hand again.
#[derive(Clone, Debug, Default)]
pub struct Rereading {
    pub reader: Option<Reader>,
    pub caller: Option<String>,
    pub trace: bool,
}

#[derive(Clone, Copy)]
enum Change<'a> {
    /// With the key that makes a retry count once.
    Message(&'a Request, Option<&'a str>),
    Reread(&'a Rereading),
    Undo(Option<&'a str>),
}

/// What a change comes to.
struct Revision {
    effect: Effect,
    /// `None` where the hand stays as it is.
    reading: Option<StoredReading>,
    /// The answer, once the message has been kept.
    refusal: Option<Problem>,
    trace: Option<Trace>,
}

impl Revision {
    fn to(effect: Effect, result: &Result<Reply, Problem>) -> Self {
        Self {
            effect,
            reading: Some(reading::of_result(result)),
            refusal: None,
            trace: Trace::in_result(result).cloned(),
        }
    }

    fn unused(refusal: Option<Problem>) -> Self {
        Self { effect: Effect::Unused, reading: None, refusal, trace: None }
    }
}

fn conflict(code: &'static str, detail: impl Into<String>) -> Problem {
    Problem::new(409, code, "The hand cannot be changed so", detail)
}

/// Makes a change again for as long as it gives `None`, which says that another has got in between.
pub(super) async fn until_stored<T, F: Future<Output = Result<Option<T>, Problem>>>(
    change: impl Fn() -> F,
) -> Result<T, Problem> {
    let overtaken = || conflict("conflict", "Others keep changing this hand. Try again.");
    let again = |problem: &Problem| Again::when(problem.code() == "conflict", None);
    CONFLICT_RETRY.run(|| async { change().await?.ok_or_else(overtaken) }, again).await
}

/// A recording may be heard differently the second time, and the library keeps no NUL.
fn is_repeat(earlier: &Message, request: Option<&Request>) -> bool {
    let words = |text: &String| text.replace(['\0', char::REPLACEMENT_CHARACTER], "");
    request.is_some_and(|request| request.is_spoken)
        || earlier.text.as_ref().map(words) == request.map(|request| words(&request.text))
}

/// What differs between two stored readings.
fn differences(before: &StoredReading, after: &StoredReading) -> Vec<String> {
    let draft = |reading: &StoredReading| read_draft(&reading.draft).unwrap_or_default();
    changes(&draft(before), &draft(after))
}

impl Handscribe {
    /// The message is kept even where it changes nothing, for a better reader.
    pub(crate) async fn message(
        &self,
        id: i64,
        request: &Request,
        key: Option<&str>,
        scope: Scope<'_>,
    ) -> Result<StoredHand, Problem> {
        request.validate()?;
        self.change(id, Change::Message(request, key), scope).await
    }

    /// Reads the recap and every later message again.
    pub(crate) async fn reread(&self, id: i64, how: &Rereading, scope: Scope<'_>) -> Result<StoredHand, Problem> {
        self.change(id, Change::Reread(how), scope).await
    }

    /// Takes back a delete too.
    pub(crate) async fn undo(&self, id: i64, key: Option<&str>, scope: Scope<'_>) -> Result<StoredHand, Problem> {
        if self.restore(id, key, scope).await? {
            return Ok(self.hand(id, scope).await?.after(Some(vec![RESTORED.to_owned()]), None));
        }
        self.change(id, Change::Undo(key), scope).await
    }

    async fn change(&self, id: i64, change: Change<'_>, scope: Scope<'_>) -> Result<StoredHand, Problem> {
        until_stored(|| work::one_request(Box::pin(self.try_change(id, change, scope)))).await
    }

    async fn try_change(&self, id: i64, change: Change<'_>, scope: Scope<'_>) -> Result<Option<StoredHand>, Problem> {
        let (request, key) = match change {
            Change::Message(request, key) => (Some(request), key),
            Change::Undo(key) => (None, key),
            Change::Reread(_) => (None, None),
        };
        let mut entry = self.entry(id, scope).await?;
        if let Some(index) = entry.messages.iter().position(|done| key.is_some() && done.key.as_deref() == key) {
            return if is_repeat(&entry.messages[index], request) {
                Ok(Some(answer(entry, index, request)))
            } else {
                Err(Problem::key_reused())
            };
        }
        if entry.messages.len() >= MAX_MESSAGES {
            return Err(conflict(
                "too_many_messages",
                format!("A hand may have {MAX_MESSAGES} messages. Tell it afresh."),
            ));
        }
        let Revision { effect, reading, refusal, trace } = self.work_out(&entry, change).await?;
        let shown = |own: &StoredReading| serde_json::json!([own.replayed, own.problem["detail"], own.shown]);
        // An undo must not be spent on a reread that found nothing new.
        if effect == Effect::Reread && reading.as_ref().is_some_and(|new| shown(new) == shown(&entry.reading)) {
            return Ok(Some(StoredHand::new(entry).after(Some(Vec::new()), None).traced(trace)));
        }
        let mut message = Message::new(save::now(), effect, request.map(|request| request.text.clone()), key);
        if let Some(reading) = reading {
            let analysis =
                entry.last_change().filter(|_| effect == Effect::Undo).and_then(|undone| undone.analysis.clone());
            let was_analysed = entry.has_or_awaits_analysis();
            message.before = Some(std::mem::replace(&mut entry.reading, reading));
            message.analysis = std::mem::replace(&mut entry.analysis, analysis);
            entry.awaits_analysis = self.owes_analysis(&entry, was_analysed);
        }
        entry.messages.push(message);
        if !self.store()?.revise(&entry).await? {
            return Ok(None);
        }
        self.resume_analyses();
        let index = entry.messages.len() - 1;
        refusal.map_or_else(|| Ok(Some(answer(entry, index, request).traced(trace))), Err)
    }

    async fn work_out(&self, entry: &Entry, change: Change<'_>) -> Result<Revision, Problem> {
        if Format::named(&entry.origin).is_some() {
            return Err(conflict(
                "from_a_file",
                "This hand came from a file, so only its tag, venue and lesson can change.",
            ));
        }
        let is_flat = entry.reading.is_flat();
        match change {
            Change::Undo(_) => {
                let previous = entry
                    .last_change()
                    .and_then(|change| change.before.as_ref())
                    .ok_or_else(|| conflict("nothing_to_undo", "There is no change to take back."))?;
                Ok(Revision { effect: Effect::Undo, reading: Some(previous.clone()), refusal: None, trace: None })
            }
            Change::Reread(_) if entry.recap.trim().is_empty() => {
                Err(conflict("from_a_draft", "This hand was stored from a draft, so it has no text to read again."))
            }
            Change::Reread(how) => match self.read_again(entry, how, None).await {
                // A hand that was replayed is never traded for a flat log.
                Err(problem) if !is_flat || problem.code() != "impossible" => Err(problem),
                result => Ok(Revision::to(Effect::Reread, &result)),
            },
            Change::Message(message, _) => {
                let result = if entry.reading.draft.is_null() {
                    let how =
                        Rereading { reader: message.reader, caller: message.caller.clone(), trace: message.trace };
                    self.read_again(entry, &how, Some(&message.text)).await
                } else {
                    let (draft, told) = (Some(entry.reading.draft.clone()), vec![entry.recap.clone()]);
                    self.parse(&Request { draft, told, defaults: reading::defaults(entry)?, ..message.clone() }).await
                };
                let trace = Trace::in_result(&result).cloned();
                Ok(Revision { trace, ..judge(result, is_flat)? })
            }
        }
    }

    /// `more` is a message that has not been stored yet.
    async fn read_again(&self, entry: &Entry, how: &Rereading, more: Option<&str>) -> Result<Reply, Problem> {
        let defaults = reading::defaults(entry)?;
        let request = |text: &str| Request {
            reader: how.reader,
            caller: how.caller.clone(),
            defaults: defaults.clone(),
            trace: how.trace,
            ..Request::new(text)
        };
        let mut result = self.parse(&request(&entry.recap)).await;
        let mut trace = Trace::in_result(&result).cloned();
        for text in entry.later_texts().into_iter().chain(more) {
            let draft = match &result {
                Ok(reply) => reply.draft(),
                Err(problem) => serde_json::json!(problem.draft().ok_or_else(|| problem.clone())?),
            };
            let next =
                self.parse(&Request { draft: Some(draft), told: vec![entry.recap.clone()], ..request(text) }).await;
            trace.iter_mut().for_each(|trace| trace.extend(Trace::in_result(&next)));
            match next {
                Ok(reply) if reply.changes().is_empty() => {}
                // As when it first came, a message that makes a sound hand impossible is not used.
                Err(problem) if problem.code() == "impossible" && result.is_ok() => {}
                next => result = next,
            }
        }
        match result {
            Ok(reply) => Ok(Reply { changes: None, trace, ..reply }),
            Err(problem) => Err(problem.with_trace(trace)),
        }
    }
}

/// What becomes of a stored hand, given what a message makes of it.
fn judge(result: Result<Reply, Problem>, is_flat: bool) -> Result<Revision, Problem> {
    match result {
        Ok(reply) if reply.changes.as_ref().is_some_and(Vec::is_empty) => Ok(Revision::unused(None)),
        Err(problem) if problem.code() == "impossible" && is_flat => {
            let is_unchanged = problem.changes().is_empty();
            Ok(if is_unchanged { Revision::unused(None) } else { Revision::to(Effect::Applied, &Err(problem)) })
        }
        Err(problem) if problem.leaves_flat_log() => Ok(Revision::unused(Some(problem))),
        Err(problem) => Err(problem),
        Ok(_) => Ok(Revision::to(Effect::Applied, &result)),
    }
}

/// The hand, and what its message at `index` changed.
fn answer(entry: Entry, index: usize, request: Option<&Request>) -> StoredHand {
    let after = entry.messages[index + 1..].iter().find_map(|later| later.before.as_ref()).unwrap_or(&entry.reading);
    let message = &entry.messages[index];
    let restored = (message.effect == Effect::Restored).then(|| vec![RESTORED.to_owned()]);
    let changes = restored.or_else(|| message.before.as_ref().map(|before| differences(before, after)));
    StoredHand::new(entry).after(changes, request)
}
