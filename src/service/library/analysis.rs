//! Sends stored hands to an analysis service. No answer to a caller waits for it.
//!
//! The library notes each hand that is owed an analysis. They are asked about when one is added, at the start of a server
//! or bot, and every minute while any is left.

use std::sync::{Arc, OnceLock};
use std::time::Duration;

use futures_util::future::join_all;
use serde_json::Value;
use tokio::sync::{Mutex, Notify};
use tokio_util::task::AbortOnDropHandle;

use super::views::lyra_record;
use crate::outbound;
use crate::service::{Format, Handscribe, Metrics};
use crate::store::{Entry, Scope, Store, StoreError};

const TIMEOUT: Duration = Duration::from_secs(60);
const IN_FLIGHT: i64 = 4;
const MAX_ANSWER_BYTES: usize = 1 << 20;
const RETRY_WAIT: Duration = Duration::from_secs(60);
const SHUTDOWN_WAIT: Duration = Duration::from_secs(10);

pub struct Analyst {
    shared: Arc<Worker>,
    worker: OnceLock<AbortOnDropHandle<()>>,
}

struct Worker {
    url: reqwest::Url,
    client: reqwest::Client,
    metrics: Arc<Metrics>,
    news: Notify,
    /// Held while hands are being sent, so that none is sent twice.
    turn: Mutex<()>,
}

impl Analyst {
    pub fn new(url: &str, metrics: Arc<Metrics>) -> Result<Self, String> {
        let url = outbound::url(url).ok_or("HANDSCRIBE_ANALYSIS_URL must be an http or https URL")?;
        let client = outbound::client(&url, TIMEOUT)?;
        let shared = Worker { url, client, metrics, news: Notify::new(), turn: Mutex::new(()) };
        Ok(Self { shared: Arc::new(shared), worker: OnceLock::new() })
    }

    fn wake(&self, store: &Arc<Store>) {
        let (shared, store) = (self.shared.clone(), store.clone());
        let work = async move {
            loop {
                let _ = tokio::time::timeout(RETRY_WAIT, shared.news.notified()).await;
                shared.ask_about_all(&store).await;
            }
        };
        self.worker.get_or_init(|| AbortOnDropHandle::new(tokio::spawn(work)));
        self.shared.news.notify_one();
    }

    /// Waits for the answers that are on their way. Any that come too late are asked for again another time.
    pub async fn finish(&self, store: &Store) {
        let Some(worker) = self.worker.get() else { return };
        let _ = tokio::time::timeout(SHUTDOWN_WAIT, self.shared.ask_about_all(store)).await;
        worker.abort();
    }
}

impl Worker {
    /// Until no hand waits, or a whole batch has failed.
    async fn ask_about_all(&self, store: &Store) {
        let _turn = self.turn.lock().await;
        while let Ok(ids) = store.awaiting_analysis(IN_FLIGHT).await {
            let outcomes = join_all(ids.into_iter().map(|id| self.serve(store, id))).await;
            if !outcomes.iter().any(|is_done| matches!(is_done, Ok(true))) {
                break;
            }
        }
    }

    /// Whether the hand has had its answer.
    async fn serve(&self, store: &Store, id: i64) -> Result<bool, StoreError> {
        let Some(entry) = store.get(id, Scope::All).await? else { return Ok(true) };
        if !lacks_analysis(&entry) {
            return store.keep_analysis(&entry, entry.analysis.as_ref()).await.map(|()| true);
        }
        let mut hand = lyra_record(&entry.reading);
        hand.as_object_mut().map(|fields| fields.insert("id".to_owned(), id.into()));
        let answer = self.ask(&hand).await;
        self.metrics.count_analysis(if answer.is_some() { "kept" } else { "failed" });
        match &answer {
            Some(answer) => store.keep_analysis(&entry, Some(answer)).await?,
            None => {
                tracing::warn!(hand = id, "no analysis was had; it will be asked for again");
                store.put_off_analysis(id).await?;
            }
        }
        Ok(answer.is_some())
    }

    /// An answer that is not JSON is kept as a string.
    async fn ask(&self, hand: &Value) -> Option<Value> {
        let response = self.client.post(self.url.clone()).json(hand).send().await.ok();
        let body = outbound::body(response.filter(|response| response.status().is_success())?, MAX_ANSWER_BYTES);
        let body = body.await.ok()??;
        // The answer must still be readable inside a message of an exported line, which nests it deeper.
        let nested = serde_json::from_slice::<[[[[Value; 1]; 1]; 1]; 1]>(&[b"[[[[", &body[..], b"]]]]"].concat());
        Some(nested.map_or_else(|_| String::from_utf8_lossy(&body).into(), |[[[[answer]]]]| answer))
    }
}

fn lacks_analysis(entry: &Entry) -> bool {
    entry.analysis.is_none() && !lyra_record(&entry.reading).is_null()
}

impl Handscribe {
    /// Whether a new reading is owed one. `was_analysed` is of the hand as it was.
    pub(super) fn owes_analysis(&self, entry: &Entry, was_analysed: bool) -> bool {
        (self.analyst.is_some() || was_analysed) && Format::named(&entry.origin).is_none() && lacks_analysis(entry)
    }

    /// Takes up the hands that are owed an analysis.
    pub(crate) fn resume_analyses(&self) {
        if let Some((analyst, store)) = self.analyst.as_ref().zip(self.store.as_ref()) {
            analyst.wake(store);
        }
    }
}
