//! Every way in which a request is refused, as an RFC 9457 problem.

use std::fmt;
use std::time::Duration;

use schemars::JsonSchema;
use serde::Serialize;

use super::reply::ReaderReport;
use super::{Reader, Trace};
use crate::draft::{Draft, DraftJson};
use crate::formats::{Format, OpenError, Refusal};
use crate::hand::Gaps;
use crate::read::model::{Attempt, Cause, Failure};
use crate::rebuild::Impossible;
use crate::span::Words;
use crate::work::Stop;

/// More faults than this tell no more.
const MAX_FAULTS: usize = 8;
const BUSY_WAIT: Duration = Duration::from_secs(5);

/// Whose fault a problem is. The command line turns this into its exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blame {
    Input,
    Usage,
    Outside,
}

/// A refusal. It serializes as `application/problem+json`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(transparent)]
pub struct Problem(Box<Body>);

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(inline)]
struct Body {
    #[serde(rename = "type")]
    kind: String,
    title: &'static str,
    status: u16,
    code: &'static str,
    detail: String,
    #[serde(flatten)]
    words: Option<Words>,
    #[serde(skip_serializing_if = "Option::is_none")]
    question: Option<String>,
    /// The answers to it, where they are few.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    choices: Vec<String>,
    /// Each place in the recap of a card that is told twice.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    marks: Vec<Words>,
    #[serde(skip_serializing_if = "Option::is_none")]
    draft: Option<DraftJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reader: Option<ReaderReport>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    missing: Vec<String>,
    /// A problem for each hand that cannot be written.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[schemars(with = "Vec<serde_json::Map<String, serde_json::Value>>")]
    refused: Vec<Problem>,
    #[serde(skip_serializing_if = "Option::is_none")]
    changes: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    transcript: Option<String>,
    /// Of a short file that `/v1/replay` finds in no format, and that may be a recap.
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trace: Option<Trace>,
    #[serde(skip)]
    retry_after: Option<Duration>,
}

impl Problem {
    /// The stable name of the cause, such as `impossible` or `model_timeout`.
    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// The HTTP status that goes with it.
    pub fn status(&self) -> u16 {
        self.0.status
    }

    /// What the export needs and was not told.
    pub(crate) fn missing(&self) -> &[String] {
        &self.0.missing
    }

    pub(crate) fn retry_after(&self) -> Option<Duration> {
        self.0.retry_after
    }

    pub(crate) fn blame(&self) -> Blame {
        match self.code() {
            "bad_setting" | "model_not_configured" | "transcriber_not_configured" => Blame::Usage,
            "busy" | "rate_limited" | "discord_failed" | "telegram_failed" | "download_failed" => Blame::Outside,
            code if ["model_", "transcriber_", "library_"].iter().any(|part| code.starts_with(part)) => Blame::Outside,
            _ => Blame::Input,
        }
    }

    /// Whether a model was asked, and gave no draft that can be used.
    pub(crate) fn is_model_failure(&self) -> bool {
        self.code().starts_with("model_") && self.blame() == Blame::Outside
    }

    pub(crate) fn new(status: u16, code: &'static str, title: &'static str, detail: impl Into<String>) -> Self {
        let (kind, detail) = (format!("urn:handscribe:problem:{code}"), detail.into());
        Self(Box::new(Body {
            kind,
            title,
            status,
            code,
            detail,
            words: None,
            question: None,
            choices: Vec::new(),
            marks: Vec::new(),
            draft: None,
            reader: None,
            missing: Vec::new(),
            refused: Vec::new(),
            changes: None,
            transcript: None,
            text: None,
            trace: None,
            retry_after: None,
        }))
    }

    pub(crate) fn invalid(detail: impl Into<String>) -> Self {
        Self::new(400, "invalid_request", "The request is malformed", detail)
    }

    pub(crate) fn too_large(detail: String) -> Self {
        Self::new(413, "too_large", "The input is too large", detail)
    }

    pub(crate) fn wrong_type(detail: &str) -> Self {
        Self::new(415, "unsupported_media_type", "Wrong content type", detail)
    }

    pub(crate) fn bad_setting(detail: String) -> Self {
        Self::new(500, "bad_setting", "A setting is wrong", detail)
    }

    pub(super) fn invalid_draft(faults: &[String]) -> Self {
        let listed = faults.iter().take(MAX_FAULTS).map(String::as_str).collect::<Vec<_>>().join("; ");
        Self::invalid(format!("The `draft` is not in the form that a reply gives it: {listed}."))
    }

    pub(super) fn rate_limited(per_minute: u32, wait: Duration) -> Self {
        let detail = format!("The limit is {per_minute} a minute. Try again in {} seconds.", wait.as_secs() + 1);
        Self::new(429, "rate_limited", "Too many requests", detail).after(wait + Duration::from_secs(1))
    }

    pub(crate) fn busy() -> Self {
        Self::new(503, "busy", "The server is busy", "Too many others are waiting. Try again in a moment.")
            .after(BUSY_WAIT)
    }

    pub(super) fn after(mut self, wait: Duration) -> Self {
        self.0.retry_after = Some(wait);
        self
    }

    pub(super) fn heard(mut self, transcript: Option<String>) -> Self {
        self.0.transcript = transcript;
        self
    }

    pub(super) fn with_text(mut self, text: Option<String>) -> Self {
        self.0.text = text;
        self
    }

    /// What the message that led to this problem would have changed.
    pub(super) fn changed(mut self, changes: Vec<String>) -> Self {
        if changes.is_empty() {
            self.0.detail = format!("The message was not understood, and changed nothing. {}", self.0.detail);
        }
        self.0.changes = Some(changes);
        self
    }

    pub(super) fn changes(&self) -> &[String] {
        self.0.changes.as_deref().unwrap_or_default()
    }

    pub(super) fn draft(&self) -> Option<&DraftJson> {
        self.0.draft.as_ref()
    }

    /// The cause in words, without the quote and the question.
    pub fn detail(&self) -> &str {
        &self.0.detail
    }

    pub(super) fn empty() -> Self {
        Self::new(
            400,
            "empty_text",
            "The text is empty",
            "The text is empty. Tell a hand, such as \"I raise AK to 15 on the button and the big blind folds\".",
        )
    }

    pub(super) fn no_model() -> Self {
        Self::new(
            400,
            "model_not_configured",
            "No model is set",
            "No model is set. Set HANDSCRIBE_MODEL, or use the built-in reader.",
        )
    }

    pub(crate) fn internal() -> Self {
        Self::new(
            500,
            "internal",
            "Handscribe failed",
            "Handscribe failed on this text. That is a bug; please report it with the text.",
        )
    }

    pub(super) fn not_a_hand() -> Self {
        Self::new(
            422,
            "not_a_hand",
            "No poker hand was found",
            "No poker hand was found in the text. Tell the cards and the action, street by street.",
        )
    }

    pub(super) fn unsupported_game() -> Self {
        let detail = "This seems to be a game that Handscribe does not replay. It takes hold'em, Omaha, short deck, stud, razz, \
             deuce-to-seven and badugi.";
        Self::new(422, "unsupported_game", "The game is not supported", detail)
    }

    pub(super) fn needs_model() -> Self {
        let detail = "The built-in reader takes only hold'em and Omaha high, with one board. Stud, draw, hi-lo, \
                      short deck and double boards need a model: set HANDSCRIBE_MODEL.";
        Self::new(422, "needs_model", "This game needs a model", detail)
    }

    pub(super) fn unreadable_file(error: &OpenError) -> Self {
        let advice =
            if matches!(error, OpenError::UnknownFormat) { " A hand told in words goes to `parse`." } else { "" };
        Self::new(
            422,
            "unreadable_file",
            "The file cannot be read",
            format!("The file cannot be read: {error}.{advice}"),
        )
    }

    pub(crate) fn invalid_hand(detail: String) -> Self {
        Self::new(422, "invalid_hand", "The hand is not valid", detail)
    }

    pub(super) fn refused_export(format: Format, refusal: Refusal) -> Self {
        let (gaps, advice) = match refusal {
            Refusal::CannotHold { what, instead } => {
                let instead: Vec<String> = instead.iter().map(Format::to_string).collect();
                let detail = format!("The {format} format cannot hold {what}. Use {}.", instead.join(" or "));
                return Self::new(422, "cannot_hold", "The format cannot hold this hand", detail);
            }
            Refusal::Incomplete(Gaps::Untold(gaps)) => {
                (gaps, "Tell them, or ask for stand-ins with --fill (?fill=true).")
            }
            Refusal::Incomplete(Gaps::Unfillable(gaps)) => {
                (gaps, "No stand-ins were found that agree with all that was told.")
            }
        };
        let listed = if gaps.is_empty() { "exact amounts".to_owned() } else { gaps.join("; ") };
        let detail = format!("The {format} format needs what was not told: {listed}. {advice}");
        let mut problem = Self::new(422, "incomplete", "The hand is not complete enough", detail);
        problem.0.missing = gaps;
        problem
    }

    pub(super) fn left_out(refused: Vec<Self>) -> Self {
        let named: Vec<&str> = refused.iter().take(MAX_FAULTS).map(|problem| problem.0.detail.as_str()).collect();
        let detail = format!(
            "{} of the hands cannot be written. For the others, ask with ?partial=true. {}",
            refused.len(),
            named.join(" ")
        );
        let mut problem = Self::new(422, "hands_left_out", "Some hands cannot be written", detail);
        problem.0.refused = refused;
        problem
    }

    /// Puts the words before the detail.
    pub(crate) fn at(mut self, place: impl fmt::Display) -> Self {
        self.0.detail = format!("{place}: {}", self.0.detail);
        self
    }

    pub(super) fn impossible(fault: &Impossible, draft: &Draft, recap: &str) -> Self {
        let caveat = if draft.doubts.is_empty() { "" } else { " The reader is not sure that it understood the text." };
        let mut problem =
            Self::new(422, "impossible", "The hand is impossible as told", format!("{}{caveat}", fault.message));
        problem.0.words = Words::at(fault.span, recap);
        let places = fault.places(draft);
        problem.0.choices = places.iter().map(|place| place.name.clone()).collect();
        problem.0.marks = places.iter().filter_map(|place| Words::at(place.span, recap)).collect();
        (problem.0.question, problem.0.draft) = (Some(fault.question.clone()), Some(draft.to_json()));
        problem
    }

    /// With the draft as it was.
    pub(super) fn refused_edit(reason: &str, draft: &Draft) -> Self {
        let mut problem =
            Self::new(422, "impossible", "The edit makes the hand impossible", format!("{reason} Nothing changed."));
        problem.0.draft = Some(draft.to_json());
        problem
    }

    pub(super) fn model(failure: &Failure) -> Self {
        let status = match failure.cause {
            Cause::Stopped(stop) => return stop.into(),
            Cause::RateLimited | Cause::Unavailable(_) | Cause::OutOfMemory => 503,
            Cause::Timeout(_) | Cause::Deadline(_) => 504,
            _ => 502,
        };
        let mut problem = Self::new(status, failure.code(), "The model failed", failure.to_string());
        problem.0.retry_after = failure.retry_after;
        problem
    }

    /// Records what was spent on a model before the refusal.
    pub(super) fn spent(mut self, trace: &[Attempt]) -> Self {
        self.0.reader = (!trace.is_empty()).then(|| ReaderReport::new(Reader::Model, trace));
        self.with_trace(Some(Trace::of(trace)))
    }

    pub(super) fn traced(mut self, is_wanted: bool) -> Self {
        let trace = self.0.trace.take();
        self.with_trace(is_wanted.then(|| trace.unwrap_or_default()))
    }

    pub(super) fn with_trace(mut self, trace: Option<Trace>) -> Self {
        self.0.trace = trace;
        self
    }

    pub(super) fn trace(&self) -> Option<&Trace> {
        self.0.trace.as_ref()
    }

    /// A test that lacks its recording must fail, and not pass on the grammar's reading.
    pub(super) fn allows_fallback(&self) -> bool {
        self.code() != "model_not_recorded"
    }
}

impl From<Stop> for Problem {
    fn from(stop: Stop) -> Self {
        let detail = "This takes more work than one request may. Send fewer hands at a time.";
        match stop {
            Stop::OverBudget => Self::new(413, "too_much_work", "The request takes too much work", detail),
            Stop::Panicked => Self::internal(),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&describe(&self.0.detail, self.0.words.as_ref(), self.0.question.as_deref()))
    }
}

/// A line for each.
pub(super) fn describe(detail: &str, words: Option<&Words>, question: Option<&str>) -> String {
    let quote = words.map(|words| format!("At: {:?}", words.quote));
    [Some(detail), quote.as_deref(), question].into_iter().flatten().collect::<Vec<_>>().join("\n")
}

impl std::error::Error for Problem {}
