//! Reads a stored recap again. Each follow-up keeps the meaning that it had.

use super::reading;
use crate::draft::Edit;
use crate::edit::difference;
use crate::service::request::read_draft;
use crate::service::{Handscribe, Problem, Reader, Reply, Request, Trace, in_pool};
use crate::store::{Effect, Entry};

/// Who reads a stored hand again.
#[derive(Clone, Debug, Default)]
pub struct Rereading {
    pub reader: Option<Reader>,
    pub caller: Option<String>,
    pub trace: bool,
}

const WOULD_LOSE: &str = "reread_would_lose";

impl Problem {
    fn would_lose(why: &str) -> Self {
        let detail = format!("The hand stays as it is, since a new reading would lose a correction. {why}");
        Self::new(409, WOULD_LOSE, "The hand cannot be read again", detail)
    }

    pub(super) fn is_loss_of_correction(&self) -> bool {
        self.code() == WOULD_LOSE
    }
}

/// The edits that a message made, if it made any. Those of an earlier release show in the drafts around it.
async fn edits_of(entry: &Entry, index: usize) -> Result<Option<Vec<Edit>>, Problem> {
    let message = &entry.messages[index];
    let edits = match (&message.meaning, &message.before) {
        _ if message.effect != Effect::Applied => return Ok(None),
        (Some(meaning), _) => meaning.edits.clone(),
        (None, Some(before)) if !before.draft.is_null() => {
            let after = entry.messages[index + 1..].iter().find_map(|later| later.before.as_ref());
            let (before, after) = (read_draft(&before.draft)?, read_draft(&after.unwrap_or(&entry.reading).draft)?);
            let defaults = reading::defaults(entry)?.unwrap_or_default().validate()?;
            in_pool(move || difference(&before, &after, &defaults)).await?
        }
        (None, None) if !entry.reading.is_flat() => {
            return Err(Problem::would_lose("It was made before saving, and what it meant was not stored."));
        }
        (None, _) => Vec::new(),
    };
    Ok(Some(edits).filter(|edits| !edits.is_empty()))
}

impl Handscribe {
    /// `more` is a message that has not been stored yet.
    pub(super) async fn read_again(
        &self,
        entry: &Entry,
        how: &Rereading,
        more: Option<&str>,
    ) -> Result<Reply, Problem> {
        let defaults = reading::defaults(entry)?;
        let request = |text: &str| Request {
            reader: how.reader,
            caller: how.caller.clone(),
            defaults: defaults.clone(),
            trace: how.trace,
            ..Request::new(text)
        };
        let mut follow_ups = Vec::new();
        for index in entry.follow_ups() {
            let (message, meant) = (&entry.messages[index], edits_of(entry, index).await?);
            let question = message.meaning.as_ref().and_then(|meaning| meaning.question.clone());
            let words = request(message.text.as_deref().unwrap_or_default());
            follow_ups.push(Request { meant, is_unasked: question.is_none(), question, ..words });
        }
        let mut result = self.parse(&request(&entry.recap)).await;
        let mut trace = Trace::in_result(&result).cloned();
        for follow_up in follow_ups.into_iter().filter(Request::is_follow_up).chain(more.map(request)) {
            let draft = match &result {
                Ok(reply) => reply.draft(),
                Err(problem) => serde_json::json!(problem.draft().ok_or_else(|| problem.clone())?),
            };
            let was_applied = follow_up.meant.is_some();
            let next = self.parse(&Request { draft: Some(draft), told: vec![entry.recap.clone()], ..follow_up }).await;
            trace.iter_mut().for_each(|trace| trace.extend(Trace::in_result(&next)));
            match next {
                Err(problem) if was_applied && problem.code() == "invalid_request" => {
                    return Err(Problem::would_lose("It names something that the new reading lacks."));
                }
                Ok(reply) if reply.changes().is_empty() => {}
                // As when it first came, a message that makes a sound hand impossible is not used.
                Err(problem) if problem.code() == "impossible" && result.is_ok() && !was_applied => {}
                next => result = next,
            }
        }
        match result {
            Ok(reply) => Ok(Reply { changes: None, trace, ..reply }),
            Err(problem) => Err(problem.with_trace(trace)),
        }
    }
}
