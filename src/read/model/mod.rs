//! The model reader: asks for a draft, checks it against the text and the rules, and sends the faults back.

mod amendment;
mod clean;
mod client;
mod completion;
mod config;
mod endpoint;
mod error_body;
mod failure;
#[cfg(fuzzing)]
pub mod fuzzing;
mod probe;
mod prompt;
mod recording;
mod shape;
mod source;
mod trace;
mod transcriber;
mod verdict;

pub use config::ModelConfig;
pub use failure::{Cause, Failure};
pub use probe::{Context, NEEDED_CONTEXT};
pub use prompt::DRAFT_GUIDE;
pub use trace::{Attempt, Usage};
pub use transcriber::{Transcriber, TranscriberConfig};
pub use verdict::audit;

use std::sync::Arc;

use tokio::time::{Instant, timeout_at};

use completion::Answer;
use prompt::Conversation;
use shape::Shape;
use source::Source;
use verdict::Verdict;

use super::evidence::{Evidence, Scope};
use crate::draft::{Defaults, Draft};
use crate::rebuild::Reading;
use crate::work;

/// A long list of faults costs tokens and tells the model no more.
const MAX_FAULTS: usize = 8;

pub struct ModelReader {
    source: Source,
    shape: Arc<Shape>,
    config: ModelConfig,
}

/// The attempts at one hand.
struct Exchange {
    conversation: Conversation,
    text: String,
    scope: Scope,
    defaults: Defaults,
    /// The draft that a reply edits, if it is no draft itself.
    amended: Option<Draft>,
    /// The draft that stands so far.
    standing: Option<Verdict>,
    /// Why there is none.
    failure: Failure,
    cut_offs: u32,
    /// The text's objections go back once: a model that has seen them and holds to its draft is left to the doubts.
    has_seen_untruths: bool,
    last_illegality: Option<String>,
}

impl ModelReader {
    /// The error says which setting is wrong.
    pub fn new(config: &ModelConfig) -> Result<Self, String> {
        if config.attempts == 0 {
            return Err("HANDSCRIBE_MODEL_ATTEMPTS must be at least 1".to_owned());
        }
        Ok(Self { source: Source::new(config)?, shape: Arc::new(Shape::new()?), config: config.clone() })
    }

    /// Reads the first hand of the text, which seems to end at the byte `end`. The draft may be impossible, if the recap is.
    pub async fn read(
        &self,
        text: &str,
        end: usize,
        defaults: &Defaults,
        trace: &mut Vec<Attempt>,
    ) -> Result<Reading, Failure> {
        let conversation = Conversation::about(text, &defaults.glossary);
        self.converse(Exchange::new(conversation, text, Scope::Recap(end), defaults), trace).await
    }

    /// The draft as the message amends it. `question` is what a bare answer answers.
    pub async fn amend(
        &self,
        draft: &Draft,
        message: &str,
        question: Option<&str>,
        defaults: &Defaults,
        trace: &mut Vec<Attempt>,
    ) -> Result<Draft, Failure> {
        let (own, usual) = (draft.clone(), defaults.clone());
        let draft = work::run(move || crate::edit::with_named_actors(&own, &usual)).await.map_err(Cause::Stopped)?;
        // Each value must come from the draft or from the message.
        let sources = format!("{message}\n\n{}", amendment::facts(&draft));
        let conversation = Conversation::amending(&draft, message, question, &defaults.glossary);
        let exchange =
            Exchange { amended: Some(draft.clone()), ..Exchange::new(conversation, &sources, Scope::Facts, defaults) };
        let amended = self.converse(exchange, trace).await?.draft;
        Ok(if amended.tells_a_hand() { amendment::checked(&draft, amended, message) } else { draft })
    }

    async fn converse(&self, mut exchange: Exchange, trace: &mut Vec<Attempt>) -> Result<Reading, Failure> {
        let deadline = Instant::now() + self.config.deadline;
        let mut goes_on = true;
        while goes_on && trace.len() < self.config.attempts as usize {
            let started = Instant::now();
            let asking = self.source.ask(&exchange.conversation, trace.len() + 1, exchange.cut_offs);
            let answer =
                timeout_at(deadline, asking).await.unwrap_or(Err(Cause::Deadline(self.config.deadline).into()));
            let mut attempt =
                Attempt { model: self.config.model.clone(), time: started.elapsed(), ..Attempt::default() };
            let shape = self.shape.clone();
            let take = move || {
                let goes_on = match answer {
                    Ok(answer) => exchange.take(answer, &shape, &mut attempt),
                    Err(failure) => {
                        attempt.faults.push(failure.to_string());
                        exchange.fail(failure);
                        false
                    }
                };
                (exchange, attempt, goes_on)
            };
            (exchange, attempt, goes_on) = work::run(take).await.map_err(Cause::Stopped)?;
            tracing::debug!(attempt = trace.len() + 1, faults = attempt.faults.len(), "the model has answered");
            trace.push(attempt);
        }
        exchange.standing.ok_or(exchange.failure)?.into_reading(&exchange.text)
    }
}

impl Exchange {
    fn new(conversation: Conversation, text: &str, scope: Scope, defaults: &Defaults) -> Self {
        Self {
            conversation,
            text: text.to_owned(),
            scope,
            defaults: defaults.clone(),
            amended: None,
            standing: None,
            failure: Cause::Unusable.into(),
            cut_offs: 0,
            has_seen_untruths: false,
            last_illegality: None,
        }
    }

    /// A hand with doubts is still an answer. That the recap is impossible is none, until the model has confirmed it.
    fn fail(&mut self, failure: Failure) {
        self.standing.take_if(|standing| failure.is_of_recording() || !matches!(standing, Verdict::Legal(..)));
        self.failure = failure;
    }

    /// Returns whether to ask again.
    fn take(&mut self, answer: Answer, shape: &Shape, attempt: &mut Attempt) -> bool {
        let Answer { content, model, is_cut_off, input_tokens, output_tokens } = answer;
        let object = clean::json_object(&content);
        let draft = object.clone().unwrap_or_else(|_| content.as_str().into());
        *attempt = Attempt { model, draft, faults: Vec::new(), input_tokens, output_tokens, time: attempt.time };
        let read = |object: serde_json::Value| match &self.amended {
            Some(before) => amendment::read(object, before, &self.defaults),
            None => shape.read(object),
        };
        let (faults, goes_on) = match object.map_err(|fault| vec![fault]).and_then(read) {
            Ok(draft) => self.judge(draft, &content),
            Err(_) if is_cut_off => {
                (self.failure, self.cut_offs) = (Cause::CutOff.into(), self.cut_offs + 1);
                (vec!["The reply was cut off at the cap on tokens.".to_owned()], true)
            }
            Err(mut faults) => {
                faults.truncate(MAX_FAULTS);
                self.conversation.reject_shape(&content, &faults);
                self.failure = Cause::Unusable.because(faults.join("; "));
                (faults, true)
            }
        };
        attempt.faults = faults;
        goes_on
    }

    /// Returns the draft's faults, and whether any is new to the model.
    fn judge(&mut self, draft: Draft, reply: &str) -> (Vec<String>, bool) {
        let evidence = Evidence::of(&self.text, self.scope, &self.defaults.glossary);
        let verdict = Verdict::of(draft, &evidence, &self.defaults);
        let (mut untruths, illegality) = (verdict.untruths(&self.text), verdict.illegality());
        untruths.truncate(MAX_FAULTS);
        let is_newly_untrue = !untruths.is_empty() && !self.has_seen_untruths;
        let is_newly_illegal = illegality.is_some() && illegality != self.last_illegality;
        self.conversation.reject_content(reply, &untruths, illegality.as_deref());
        self.has_seen_untruths |= is_newly_untrue;
        self.last_illegality.clone_from(&illegality);
        let is_legal = illegality.is_none();
        self.standing = Some(match self.standing.take() {
            Some(earlier) => earlier.or(verdict, &self.text),
            None => verdict,
        });
        untruths.extend(illegality);
        // A model that can make the hand legal only by bending it has confirmed that it is impossible.
        let is_confirmed = is_legal && matches!(self.standing, Some(Verdict::Impossible(..)));
        (untruths, !is_confirmed && (is_newly_untrue || is_newly_illegal))
    }
}
