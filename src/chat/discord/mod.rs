//! The Discord bot, by signed interactions over HTTP.

mod api;
mod commands;
mod interaction;
mod payloads;

pub use api::Api;

use std::sync::Arc;
use std::time::Duration;

use axum::extract::{Request, State};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Json, Router};
use ed25519_dalek::{Signature, VerifyingKey};
use serde_json::json;
use tokio_util::task::TaskTracker;
use twilight_model::application::interaction::InteractionType;
use twilight_model::channel::message::MessageFlags;
use twilight_model::http::interaction::{InteractionResponse, InteractionResponseData, InteractionResponseType};

use super::{Admission, Answer, Message, conversation, wording};
use crate::service::{Handscribe, Problem};
use interaction::{Ask, Interaction};
use payloads::Payload;

const MAX_BODY_BYTES: usize = 1 << 20;
/// Discord gives up after three seconds.
const BODY_TIMEOUT: Duration = Duration::from_secs(3);
/// As long as an interaction's token lasts.
const MAX_AGE_SECONDS: u64 = 15 * 60;
const SHUTDOWN_WAIT: Duration = Duration::from_secs(25);

pub struct Bot {
    api: Api,
    service: Handscribe,
    admission: Admission,
    public_key: VerifyingKey,
    tasks: TaskTracker,
}

impl Bot {
    pub fn new(api: Api, service: Handscribe, admission: Admission, public_key: &str) -> Result<Arc<Self>, Problem> {
        let key = hex::decode(public_key.trim()).ok().and_then(|bytes| VerifyingKey::try_from(bytes.as_slice()).ok());
        let detail = "Set HANDSCRIBE_DISCORD_PUBLIC_KEY to the application's public key, of 64 hex digits.";
        let public_key = key.ok_or_else(|| Problem::bad_setting(detail.to_owned()))?;
        Ok(Arc::new(Self { api, service, admission, public_key, tasks: TaskTracker::new() }))
    }

    pub fn router(self: &Arc<Self>) -> Router {
        let health = get(async || Json(json!({"status": "ok"})));
        Router::new().route("/healthz", health).fallback(post(interact)).with_state(self.clone())
    }

    /// Lets the answers that were deferred go out.
    pub async fn finish(&self) {
        self.tasks.close();
        let _ = tokio::time::timeout(SHUTDOWN_WAIT, self.tasks.wait()).await;
    }

    fn verify(&self, headers: &HeaderMap, body: &[u8]) -> Option<()> {
        let signature = Signature::from_slice(&hex::decode(headers.get("x-signature-ed25519")?).ok()?).ok()?;
        let time = headers.get("x-signature-timestamp")?.to_str().ok()?;
        self.public_key.verify_strict(&[time.as_bytes(), body].concat(), &signature).ok()?;
        (jiff::Timestamp::now().as_second().abs_diff(time.parse().ok()?) <= MAX_AGE_SECONDS).then_some(())
    }

    /// Nothing here waits, not for the library either, so the deadline always holds.
    fn respond(self: Arc<Self>, interaction: Interaction) -> InteractionResponse {
        let refuse = |text: &str| InteractionResponse {
            kind: InteractionResponseType::ChannelMessageWithSource,
            data: Some(api::message(text, true)),
        };
        if let Err(refusal) = self.admission.admit(&interaction.user, &[&interaction.channel, &interaction.guild]) {
            return refuse(&refusal);
        }
        // Discord keeps no backlog, and an answer that waits would outlast its token.
        if let Err(problem) = self.admission.take_turn(&interaction.user) {
            return refuse(&format!("That is too many messages, so this one was not read. {problem}"));
        }
        match &interaction.ask {
            Ask::Form { owner, .. } if *owner != interaction.user => refuse("Only its teller can amend this hand."),
            Ask::Form { hand, .. } => commands::form(*hand),
            Ask::Command(_) => {
                let flags = interaction.is_private().then_some(MessageFlags::EPHEMERAL);
                self.tasks.clone().spawn(self.follow_up(interaction));
                let data = Some(InteractionResponseData { flags, ..InteractionResponseData::default() });
                InteractionResponse { kind: InteractionResponseType::DeferredChannelMessageWithSource, data }
            }
        }
    }

    async fn follow_up(self: Arc<Self>, interaction: Interaction) {
        let answer =
            self.work_out(&interaction).await.unwrap_or_else(|problem| Some(Answer::says(wording::problem(&problem))));
        if let Some(answer) = answer
            && let Err(refused) = self.api.deliver(&interaction, &answer).await
        {
            tracing::warn!("an answer was not delivered: {refused}");
        }
    }

    /// `None` for an interaction that has come before.
    async fn work_out(&self, interaction: &Interaction) -> Result<Option<Answer>, Problem> {
        let (key, Ask::Command(command)) = (format!("discord:{}", interaction.id), &interaction.ask) else {
            return Ok(None);
        };
        if !self.service.chats()?.receive("discord", &key, None).await? {
            return Ok(None);
        }
        let voice = match &interaction.attachment {
            Some(_) if !self.service.abilities().transcriber => return Err(Problem::no_transcriber()),
            Some(attachment) => Some(self.api.download(attachment).await?),
            None => None,
        };
        let owner = format!("discord:{}", interaction.user);
        let message = Message { owner, key, command: command.clone(), voice, about: interaction.about };
        Ok(Some(conversation::answer(&self.service, &message).await))
    }
}

async fn interact(State(bot): State<Arc<Bot>>, request: Request) -> Response {
    let (parts, body) = request.into_parts();
    let body = tokio::time::timeout(BODY_TIMEOUT, axum::body::to_bytes(body, MAX_BODY_BYTES)).await;
    let Some(body) = body.ok().and_then(Result::ok).filter(|body| bot.verify(&parts.headers, body).is_some()) else {
        return (StatusCode::UNAUTHORIZED, "The signature is missing, wrong or old.").into_response();
    };
    let payload = serde_json::from_slice::<Payload>(&body).ok();
    if payload.as_ref().is_some_and(|payload| payload.kind == InteractionType::Ping) {
        return Json(InteractionResponse { kind: InteractionResponseType::Pong, data: None }).into_response();
    }
    match payload.and_then(Interaction::of) {
        Some(interaction) => Json(bot.respond(interaction)).into_response(),
        None => (StatusCode::BAD_REQUEST, "This is no interaction of this bot's.").into_response(),
    }
}
