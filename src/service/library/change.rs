//! Changes a stored hand: by a message or edits, by reading it again, or by taking the last change back.
//!
//! Each change is worked out from the hand as it was read, and stored only if no other has got in between.
//! Otherwise it is worked out again, so that none is lost.

use std::time::Duration;

use super::{Rereading, StoredHand, reading, save};
use crate::draft::Amendment;
use crate::edit::changes;
use crate::retry::{Again, Retry};
use crate::service::amend::{hash_of, idle_edit};
use crate::service::request::MAX_MESSAGES;
use crate::service::{Format, Handscribe, Problem, Reply, Request, Trace};
use crate::store::{Effect, Entry, Message, Scope, StoredReading};
use crate::work;

const CONFLICT_RETRY: Retry =
    Retry { times: 40, first_wait: Duration::from_millis(2), longest_wait: Duration::from_millis(100) };
const RESTORED: &str = "The hand is back in the library";

/// What keeps a change from being made twice, or to a hand that its caller has not seen.
#[derive(Clone, Copy, Default)]
pub struct Guard<'a> {
    pub key: Option<&'a str>,
    pub revision: Option<usize>,
}

#[derive(Clone, Copy)]
enum Change<'a> {
    Message(&'a Request),
    Reread(&'a Rereading),
    Undo,
}

/// What a change comes to.
struct Revision {
    effect: Effect,
    /// `None` where the hand stays as it is.
    reading: Option<StoredReading>,
    /// The last that made the reading.
    amendment: Option<Amendment>,
    /// The answer, once the message has been kept.
    refusal: Option<Problem>,
    trace: Option<Trace>,
}

impl Revision {
    fn to(effect: Effect, result: &Result<Reply, Problem>) -> Self {
        let (reading, amendment) = (Some(reading::of_result(result)), reading::history(result).last().cloned());
        Self { effect, reading, amendment, refusal: None, trace: Trace::in_result(result).cloned() }
    }

    fn unused(refusal: Option<Problem>) -> Self {
        Self { effect: Effect::Unused, reading: None, amendment: None, refusal, trace: None }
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
    match request {
        Some(request) if request.is_blank() => {
            earlier.meaning.as_ref().is_some_and(|own| own.words == fingerprint(request))
        }
        Some(request) => request.is_spoken || earlier.text.as_ref().map(words) == Some(words(&request.text)),
        None => earlier.text.is_none() && earlier.meaning.is_none(),
    }
}

fn fingerprint(request: &Request) -> Option<String> {
    Some(hash_of(&if request.is_blank() { serde_json::json!(request.edits).to_string() } else { request.text.clone() }))
}

/// `last` is the last amendment of the new draft, which after a new reading may be an earlier message's.
fn meaning(request: &Request, last: Option<Amendment>) -> Amendment {
    let (words, question) = (fingerprint(request), request.question.clone());
    let own = last.filter(|last| last.words == words || request.is_blank());
    Amendment { words, ..own.unwrap_or(Amendment { question, ..Amendment::default() }) }
}

fn check(entry: &Entry, change: Change, revision: Option<usize>) -> Result<(), Problem> {
    if Format::named(&entry.origin).is_some() {
        return Err(conflict(
            "from_a_file",
            "This hand came from a file, so only its tag, venue and lesson can change.",
        ));
    }
    let is_stale =
        |seen: usize| entry.messages.get(seen..).is_none_or(|since| since.iter().any(|own| own.before.is_some()));
    if revision.is_some_and(is_stale) {
        return Err(conflict("stale", "The hand has changed since you saw it. Look at it again."));
    }
    let told = entry.messages.iter().filter(|message| matches!(message.effect, Effect::Applied | Effect::Unused));
    if matches!(change, Change::Message(_)) && told.count() >= MAX_MESSAGES {
        return Err(conflict("too_many_messages", format!("A hand may have {MAX_MESSAGES} messages. Tell it afresh.")));
    }
    Ok(())
}

impl Handscribe {
    /// A message is kept even where it changes nothing, for a better reader.
    pub(crate) async fn message(
        &self,
        id: i64,
        request: &Request,
        guard: Guard<'_>,
        scope: Scope<'_>,
    ) -> Result<StoredHand, Problem> {
        request.validate_for_stored_hand()?;
        self.change(id, Change::Message(request), guard, scope).await
    }

    pub(crate) async fn reread(&self, id: i64, how: &Rereading, scope: Scope<'_>) -> Result<StoredHand, Problem> {
        match self.change(id, Change::Reread(how), Guard::default(), scope).await {
            Err(problem) if problem.is_loss_of_correction() => Ok(self.hand(id, scope).await?.kept(problem.detail())),
            result => result,
        }
    }

    /// Takes back a delete too.
    pub(crate) async fn undo(&self, id: i64, guard: Guard<'_>, scope: Scope<'_>) -> Result<StoredHand, Problem> {
        if self.restore(id, guard.key, scope).await? {
            return Ok(self.hand(id, scope).await?.after(Some(vec![RESTORED.to_owned()]), None));
        }
        self.change(id, Change::Undo, guard, scope).await
    }

    async fn change(
        &self,
        id: i64,
        change: Change<'_>,
        guard: Guard<'_>,
        scope: Scope<'_>,
    ) -> Result<StoredHand, Problem> {
        until_stored(|| work::one_request(Box::pin(self.try_change(id, change, guard, scope)))).await
    }

    async fn try_change(
        &self,
        id: i64,
        change: Change<'_>,
        Guard { key, revision }: Guard<'_>,
        scope: Scope<'_>,
    ) -> Result<Option<StoredHand>, Problem> {
        let request = if let Change::Message(request) = change { Some(request) } else { None };
        let brief = self.store()?.get_brief(id, scope).await?;
        let has_come =
            |entry: &Entry| entry.messages.iter().position(|done| key.is_some() && done.key.as_deref() == key);
        let is_enough = |entry: &Entry| {
            !matches!(change, Change::Reread(_)) && !entry.reading.draft.is_null() && has_come(entry).is_none()
        };
        let mut entry = match brief.filter(is_enough) {
            Some(entry) => entry,
            None => self.entry(id, scope).await?,
        };
        if let Some(index) = has_come(&entry) {
            let is_same = is_repeat(&entry.messages[index], request);
            return is_same.then(|| Some(answer(entry, index, request))).ok_or_else(Problem::key_reused);
        }
        check(&entry, change, revision)?;
        let undone = entry.last_change().filter(|_| matches!(change, Change::Undo));
        if let Some(index) = undone {
            self.store()?.recall(&mut entry, index).await?;
        }
        let Revision { effect, reading, amendment, refusal, trace } = self.work_out(&entry, change).await?;
        let shown = |own: &StoredReading| serde_json::json!([own.replayed, own.problem["detail"], own.shown]);
        // An undo must not be spent on a reread that found nothing new, and an edit has no words to keep.
        let is_idle_reread =
            effect == Effect::Reread && reading.as_ref().is_some_and(|new| shown(new) == shown(&entry.reading));
        if is_idle_reread || (reading.is_none() && request.is_some_and(Request::is_blank)) {
            let hand = StoredHand::new(entry);
            let hand =
                if is_idle_reread { hand.after(Some(Vec::new()), None) } else { hand.kept(&idle_edit().message) };
            return refusal.map_or_else(|| Ok(Some(hand.traced(trace))), Err);
        }
        let text = request.filter(|request| !request.is_blank()).map(|request| request.text.clone());
        let mut message = Message::new(save::now(), effect, text, key);
        message.meaning = request.map(|request| meaning(request, amendment));
        if let Some(reading) = reading {
            let analysis = undone.and_then(|index| entry.messages[index].analysis.clone());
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
        let is_flat = entry.reading.is_flat();
        match change {
            Change::Undo => {
                let previous = entry.last_change().and_then(|index| entry.messages[index].before.clone());
                let previous =
                    previous.ok_or_else(|| conflict("nothing_to_undo", "There is no change to take back."))?;
                Ok(Revision { effect: Effect::Undo, reading: Some(previous), ..Revision::unused(None) })
            }
            Change::Reread(_) if entry.recap.trim().is_empty() => {
                Err(conflict("from_a_draft", "This hand was stored from a draft, so it has no text to read again."))
            }
            Change::Reread(how) => match self.read_again(entry, how, None).await {
                // A hand that was replayed is never traded for a flat log.
                Err(problem) if !is_flat || problem.code() != "impossible" => Err(problem),
                result => Ok(Revision::to(Effect::Reread, &result)),
            },
            Change::Message(message) if is_flat && message.is_blank() => Err(Problem::no_record()),
            Change::Message(message) => {
                let result = if entry.reading.draft.is_null() {
                    let how =
                        Rereading { reader: message.reader, caller: message.caller.clone(), trace: message.trace };
                    self.read_again(entry, &how, Some(&message.text)).await
                } else {
                    let (draft, told) = (Some(entry.reading.draft.clone()), vec![entry.recap.clone()]);
                    let (seen, defaults) = (entry.reading.replayed.clone(), reading::defaults(entry)?);
                    self.parse(&Request { draft, told, seen, defaults, ..message.clone() }).await
                };
                let trace = Trace::in_result(&result).cloned();
                Ok(Revision { trace, ..judge(result, is_flat)? })
            }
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
    let edits = message.meaning.as_ref().map_or(&[][..], |meaning| &meaning.edits);
    let since = |before: &StoredReading| changes(before.replayed.as_deref(), after.replayed.as_deref(), edits);
    let changes = restored.or_else(|| message.before.as_ref().map(since));
    StoredHand::new(entry).after(changes, request)
}
