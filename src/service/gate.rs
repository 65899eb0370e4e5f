//! Model calls cost money. This bounds them, in flight, in the queue and for each caller, and shares identical ones.

use std::collections::HashMap;
use std::num::NonZeroU32;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use futures_util::FutureExt;
use futures_util::future::{BoxFuture, Shared, WeakShared};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tracing::Instrument;

use super::rate::Rate;
use super::{Metrics, Problem, digest};
use crate::draft::{Defaults, Draft};
use crate::read::model::{Attempt, ModelConfig, ModelReader, Usage};
use crate::rebuild::Reading;

pub enum Job {
    /// `end` is where the text's first hand seems to end.
    Read { text: String, end: usize },
    /// `question` is the one that the teller was last asked.
    Amend { draft: Box<Draft>, message: String, question: Option<String> },
}

#[derive(Clone)]
pub struct Outcome {
    pub reading: Result<Reading, Problem>,
    pub trace: Vec<Attempt>,
}

impl From<Problem> for Outcome {
    fn from(problem: Problem) -> Self {
        Self { reading: Err(problem), trace: Vec::new() }
    }
}

type Call = BoxFuture<'static, Outcome>;

pub struct ModelGate {
    pub reader: ModelReader,
    slots: Semaphore,
    /// For the calls in flight and those in the queue together.
    places: Arc<Semaphore>,
    longest_wait: Duration,
    rate: Option<Rate>,
    /// Only callers keep a call alive, so it is cancelled once the last of them has hung up.
    flights: Mutex<HashMap<String, WeakShared<Call>>>,
    metrics: Arc<Metrics>,
}

impl Job {
    fn key(&self, defaults: &Defaults) -> String {
        let job = match self {
            Self::Read { text, end } => serde_json::json!([text, end]),
            Self::Amend { draft, message, question } => serde_json::json!([draft.to_json(), message, question]),
        };
        digest([job.to_string().as_bytes(), format!("{defaults:?}").as_bytes()])
    }
}

impl ModelGate {
    pub fn new(config: &ModelConfig, metrics: Arc<Metrics>) -> Result<Self, String> {
        let in_flight = config.in_flight.max(1);
        Ok(Self {
            reader: ModelReader::new(config)?,
            slots: Semaphore::new(in_flight.into()),
            places: Arc::new(Semaphore::new(usize::from(in_flight) + usize::from(config.queue))),
            longest_wait: config.deadline,
            rate: NonZeroU32::new(config.per_minute).map(Rate::per_minute),
            flights: Mutex::default(),
            metrics,
        })
    }

    /// With no `caller`, no rate applies.
    pub async fn ask(self: &Arc<Self>, job: Job, defaults: &Defaults, caller: Option<&str>) -> Outcome {
        match self.join_or_start(job, defaults, caller) {
            Ok(call) => call.await,
            Err(problem) => problem.into(),
        }
    }

    fn flights(&self) -> MutexGuard<'_, HashMap<String, WeakShared<Call>>> {
        self.flights.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn join_or_start(
        self: &Arc<Self>,
        job: Job,
        defaults: &Defaults,
        caller: Option<&str>,
    ) -> Result<Shared<Call>, Problem> {
        let key = job.key(defaults);
        let mut flights = self.flights();
        // A finished call is no cache: its answer may have been a passing failure.
        let is_under_way = |call: &WeakShared<Call>| call.upgrade().filter(|call| call.peek().is_none());
        if let Some(call) = flights.get(&key).and_then(is_under_way) {
            self.metrics.count_call("shared");
            return Ok(call);
        }
        let place = self.places.clone().try_acquire_owned().map_err(|_| Problem::busy())?;
        if let Some((rate, caller)) = self.rate.as_ref().zip(caller) {
            rate.spend(caller)?;
        }
        let call = self.clone().call(job, defaults.clone(), place).in_current_span().boxed().shared();
        flights.retain(|_, call| is_under_way(call).is_some());
        flights.extend(call.downgrade().map(|call| (key, call)));
        Ok(call)
    }

    async fn call(self: Arc<Self>, job: Job, defaults: Defaults, _place: OwnedSemaphorePermit) -> Outcome {
        let queued = self.metrics.enter_queue();
        let Ok(_slot) = tokio::time::timeout(self.longest_wait, self.slots.acquire()).await else {
            return Problem::busy().into();
        };
        drop(queued);
        let (_in_flight, started) = (self.metrics.enter_flight(), Instant::now());
        let mut trace = Vec::new();
        let reading = match job {
            Job::Read { text, end } => self.reader.read(&text, end, &defaults, &mut trace).await,
            Job::Amend { draft, message, question } => {
                let amended = self.reader.amend(&draft, &message, question.as_deref(), &defaults, &mut trace).await;
                amended.map(Reading::from)
            }
        };
        self.metrics.count_call(reading.as_ref().map_or_else(|failure| failure.code(), |_| "answered"));
        self.metrics.count_usage(Usage::of(&trace), started.elapsed());
        Outcome { reading: reading.map_err(|failure| Problem::model(&failure)), trace }
    }
}
