//! From a recording to a request.

use std::num::NonZeroU32;
use std::time::Duration;

use tokio::sync::Semaphore;

use super::rate::Rate;
use super::{Audio, Handscribe, Problem, Request};
use crate::read::model::{Cause, Failure, Transcriber, TranscriberConfig};

const IN_FLIGHT: usize = 4;
const LONGEST_WAIT: Duration = Duration::from_secs(60);

pub struct TranscriberGate {
    transcriber: Transcriber,
    slots: Semaphore,
    rate: Option<Rate>,
}

impl TranscriberGate {
    pub fn new(config: &TranscriberConfig) -> Result<Self, String> {
        let rate = NonZeroU32::new(config.per_minute).map(Rate::per_minute);
        Ok(Self { transcriber: Transcriber::new(config)?, slots: Semaphore::new(IN_FLIGHT), rate })
    }
}

impl Handscribe {
    /// The request, with what the recording says for its text.
    ///
    /// # Errors
    /// `transcriber_not_configured`; `not_a_hand` for silence; the transcriber's failures.
    pub(crate) async fn hear(&self, audio: &Audio, request: Request) -> Result<Request, Problem> {
        let transcriber_gate = self.transcriber_gate.as_ref().ok_or_else(Problem::no_transcriber)?;
        // Nothing is paid for a request that would be refused anyway.
        request.defaults.clone().unwrap_or_default().validate()?;
        request.earlier_draft()?;
        if let Some((rate, caller)) = transcriber_gate.rate.as_ref().zip(request.caller.as_deref()) {
            rate.spend(caller)?;
        }
        let _slot =
            tokio::time::timeout(LONGEST_WAIT, transcriber_gate.slots.acquire()).await.map_err(|_| Problem::busy())?;
        let heard = transcriber_gate.transcriber.transcribe(&audio.bytes, audio.extension).await;
        let heard = heard.map_err(|failure| Problem::transcriber(&failure, audio));
        self.metrics.count_transcription(heard.as_ref().map_or_else(Problem::code, |_| "heard"));
        match heard? {
            text if text.is_empty() => Err(Problem::silence()),
            text => Ok(Request { text, is_spoken: true, ..request }),
        }
    }
}

impl Problem {
    pub(crate) fn no_transcriber() -> Self {
        let detail = "No transcriber is set, so the hand must be typed. To take recordings, set \
            HANDSCRIBE_TRANSCRIBER_MODEL and HANDSCRIBE_TRANSCRIBER_KEY, and HANDSCRIBE_TRANSCRIBER_URL for any \
            endpoint but OpenAI's.";
        Self::new(400, "transcriber_not_configured", "No transcriber is set", detail)
    }

    fn silence() -> Self {
        Self::new(422, "not_a_hand", "No poker hand was found", "No speech was heard in the recording.")
            .heard(Some(String::new()))
    }

    fn transcriber(failure: &Failure, audio: &Audio) -> Self {
        let (status, code, what, advice) = match failure.cause {
            Cause::Rejected if Audio::sniff(&audio.bytes).is_none() => {
                return Self::new(
                    422,
                    "unreadable_audio",
                    "The recording cannot be read",
                    "The file is not a recording.",
                );
            }
            Cause::BadKey => (502, "transcriber_auth", "rejected the key", "Check HANDSCRIBE_TRANSCRIBER_KEY."),
            Cause::Forbidden => (502, "transcriber_auth", "refused access", ""),
            Cause::Quota => (502, "transcriber_quota", "is out of credit", "Top its account up."),
            Cause::RateLimited => (503, "transcriber_rate_limited", "is limiting requests", "Try again soon."),
            Cause::Unavailable(501..) => (503, "transcriber_unavailable", "is unavailable", "Try again later."),
            Cause::Unavailable(_) | Cause::OutOfMemory => (503, "transcriber_unavailable", "failed", ""),
            Cause::Unreachable => {
                (502, "transcriber_unreachable", "could not be reached", "Check HANDSCRIBE_TRANSCRIBER_URL.")
            }
            Cause::Timeout(_) => (
                504,
                "transcriber_timeout",
                "did not answer in time",
                "Send a shorter recording, or raise HANDSCRIBE_TRANSCRIBER_TIMEOUT.",
            ),
            Cause::Rejected | Cause::ContextTooShort => (502, "transcriber_rejected", "rejected the recording", ""),
            Cause::NoSuchModel => {
                (502, "transcriber_bad_response", "has no such model", "Check HANDSCRIBE_TRANSCRIBER_MODEL.")
            }
            _ => (
                502,
                "transcriber_bad_response",
                "gave no transcript",
                "Check that HANDSCRIBE_TRANSCRIBER_URL ends in its version, such as /v1.",
            ),
        };
        let detail = format!("The transcriber {what}.{} {advice}", failure.quoted_reason());
        failure
            .retry_after
            .into_iter()
            .fold(Self::new(status, code, "The transcriber failed", detail.trim_end()), Self::after)
    }
}
