//! The Telegram bot, by long polling.
//!
//! An update is in the library before Telegram hears that it came. Each person's are then worked off in order, so that
//! one slow hand holds up nobody else, and those that a crash cut short are taken up again at the next start.

mod api;
mod payloads;
mod update;
mod work;

pub use api::Api;

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::json;
use tokio::task::JoinHandle;

use super::Admission;
use super::command::COMMANDS;
use super::rest::Refused;
use crate::service::{Handscribe, Problem};
use payloads::{BotCommand, GetMe, GetUpdates, SetMyCommands, Update};
use update::{Identity, Incoming};
use work::Work;

const POLL_SECONDS: u32 = 30;
/// How many of one person's messages may wait their turn.
const MAX_WAITING: usize = 1_000;
const RETRY_WAIT: Duration = Duration::from_secs(3);
const SHUTDOWN_WAIT: Duration = Duration::from_secs(10);

struct Bot {
    api: Api,
    service: Handscribe,
    admission: Admission,
    identity: Identity,
}

/// One person's work.
#[derive(Default)]
struct Queue {
    /// It waits for the one before.
    latest: Option<JoinHandle<()>>,
    /// Each that is not finished holds a clone.
    waiting: Arc<()>,
}

struct Poller {
    bot: Arc<Bot>,
    queues: HashMap<i64, Queue>,
    offset: Option<i64>,
    has_resumed: bool,
}

fn failed(detail: impl Into<String>) -> Problem {
    Problem::new(502, "telegram_failed", "Telegram failed", detail)
}

impl From<Refused> for Problem {
    fn from(refused: Refused) -> Self {
        failed(match refused {
            Refused::Status(401 | 404, _) => {
                "Telegram does not know this bot. Check HANDSCRIBE_TELEGRAM_TOKEN.".to_owned()
            }
            Refused::Status(409, words) if words.to_lowercase().contains("webhook") => {
                "This bot has a webhook, so it cannot be polled. Remove that with Telegram's deleteWebhook.".to_owned()
            }
            Refused::Garbled => "HANDSCRIBE_TELEGRAM_URL is not Telegram's Bot API.".to_owned(),
            other => format!("Telegram failed: {other}."),
        })
    }
}

/// Polls until `stop`, or until Telegram will not have it.
pub async fn run(
    api: Api,
    service: Handscribe,
    admission: Admission,
    stop: impl Future<Output = ()>,
) -> Result<(), Problem> {
    service.check_library().await?;
    let identity: Identity = api.call("getMe", &GetMe {}).await?;
    let commands = COMMANDS.map(|(command, _, description)| BotCommand { command, description }).into();
    // The menu is a convenience.
    let _ = api.call::<IgnoredAny>("setMyCommands", &SetMyCommands { commands }).await;
    tracing::info!("listening as @{}", identity.username);
    let bot = Arc::new(Bot { api, service, admission, identity });
    let mut poller = Poller { bot, queues: HashMap::new(), offset: None, has_resumed: false };
    let result = tokio::select! { problem = poller.poll() => Err(problem), () = stop => Ok(()) };
    let unfinished = poller.queues.into_values().filter_map(|queue| queue.latest);
    let _ = tokio::time::timeout(SHUTDOWN_WAIT, futures_util::future::join_all(unfinished)).await;
    result
}

impl Poller {
    async fn poll(&mut self) -> Problem {
        loop {
            let timeout = if self.has_resumed { POLL_SECONDS } else { 0 };
            let query = GetUpdates {
                offset: self.offset,
                timeout,
                allowed_updates: ["message", "edited_message", "callback_query"],
            };
            match self.bot.api.call::<Vec<Update>>("getUpdates", &query).await {
                Ok(updates) => match self.receive(&updates).await {
                    Ok(()) => continue,
                    Err(problem) => tracing::warn!(code = problem.code(), "updates must wait for the library"),
                },
                Err(Refused::Status(409, words)) if !words.to_lowercase().contains("webhook") => {
                    tracing::warn!("another program is polling this bot; stop one of the two");
                }
                Err(refused) if refused.is_transient() || matches!(refused, Refused::Garbled) => {
                    tracing::warn!("Telegram failed: {refused}")
                }
                Err(refused) => return refused.into(),
            }
            tokio::time::sleep(RETRY_WAIT).await;
        }
    }

    async fn receive(&mut self, updates: &[Update]) -> Result<(), Problem> {
        let bot = self.bot.clone();
        let (chats, name) = (bot.service.chats()?, bot.identity.name());
        if !self.has_resumed {
            let unfinished = chats.unfinished(&name).await?;
            unfinished.iter().filter_map(|work| Work::deserialize(work).ok()).for_each(|work| self.start(work));
            self.has_resumed = true;
        }
        if updates.is_empty() {
            // After an idle week the ids start again anywhere, perhaps below the offset.
            self.offset = None;
        }
        for update in updates {
            if let Some(work) = Incoming::of(update, &bot.identity).and_then(|incoming| self.admit(incoming))
                && chats.receive(&name, &work.key(&bot.identity), Some(&json!(work))).await?
            {
                self.start(work);
            }
            self.offset = Some(update.update_id.saturating_add(1));
        }
        Ok(())
    }

    fn admit(&self, incoming: Incoming) -> Option<Work> {
        let (admission, user) = (&self.bot.admission, incoming.user.to_string());
        let is_flood =
            self.queues.get(&incoming.user).is_some_and(|queue| Arc::strong_count(&queue.waiting) > MAX_WAITING);
        let refusal = match admission.admit(&user, &[&incoming.chat.to_string()]) {
            Ok(()) if is_flood => format!(
                "{MAX_WAITING} of your messages were waiting, so this one was not read, nor any of the minute after it that I do not answer."
            ),
            Ok(()) => return Some(Work::new(incoming)),
            Err(refusal) => refusal,
        };
        admission.may_refuse(&user).then(|| Work::refused(incoming, refusal))
    }

    fn start(&mut self, work: Work) {
        self.queues.retain(|_, queue| Arc::strong_count(&queue.waiting) > 1);
        let (bot, queue) = (self.bot.clone(), self.queues.entry(work.incoming.user).or_default());
        let (earlier, place) = (queue.latest.take(), queue.waiting.clone());
        queue.latest = Some(tokio::spawn(async move {
            if let Some(earlier) = earlier {
                let _ = earlier.await;
            }
            work.finish(&bot).await;
            drop(place);
        }));
    }
}
