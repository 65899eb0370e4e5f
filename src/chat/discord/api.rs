//! Discord's HTTP API.

use std::time::Duration;

use reqwest::multipart::Form;
use reqwest::{Method, Url};
use serde::de::IgnoredAny;
use twilight_model::channel::message::{AllowedMentions, MessageFlags};
use twilight_model::http::attachment::Attachment as Upload;
use twilight_model::http::interaction::InteractionResponseData;

use super::commands;
use super::interaction::Interaction;
use super::payloads::Attachment;
use crate::chat::Answer;
use crate::chat::rest::{self, Refused};
use crate::chat::split::Markup;
use crate::outbound;
use crate::service::{Audio, MAX_AUDIO_BYTES, Problem};

const MARKDOWN: Markup = Markup { limit: 2_000, special: "\\*_~`|<>[]#" };
const ATTACHMENT_ORIGINS: [&str; 2] = ["https://cdn.discordapp.com", "https://media.discordapp.net"];
const TIMEOUT: Duration = Duration::from_secs(60);

pub struct Api {
    client: reqwest::Client,
    base: Url,
}

/// It pings nobody, whatever its text.
pub fn message(text: &str, is_private: bool) -> InteractionResponseData {
    let mut flags = MessageFlags::SUPPRESS_EMBEDS;
    flags.set(MessageFlags::EPHEMERAL, is_private);
    InteractionResponseData {
        content: Some(text.to_owned()),
        allowed_mentions: Some(AllowedMentions::default()),
        flags: Some(flags),
        ..InteractionResponseData::default()
    }
}

fn not_registered(refused: Refused) -> Problem {
    let advice = match refused {
        Refused::Status(401, _) => " Check HANDSCRIBE_DISCORD_TOKEN.",
        Refused::Status(403 | 404, _) => " Check HANDSCRIBE_DISCORD_APP_ID, and that the bot is in that server.",
        _ => "",
    };
    Problem::new(502, "discord_failed", "Discord failed", format!("Discord failed: {refused}.{advice}"))
}

impl Api {
    pub fn new(url: &str) -> Result<Self, Problem> {
        let wrong = || Problem::bad_setting("HANDSCRIBE_DISCORD_URL must be an http or https URL.".to_owned());
        let base = outbound::url(url).ok_or_else(wrong)?;
        Ok(Self { client: outbound::client(&base, TIMEOUT).map_err(Problem::bad_setting)?, base })
    }

    fn request(&self, method: Method, path: &[&str]) -> reqwest::RequestBuilder {
        let mut url = self.base.clone();
        if let Ok(mut segments) = url.path_segments_mut() {
            segments.pop_if_empty().extend(path);
        }
        // Discord's firewall wants this form.
        self.client
            .request(method, url)
            .header("user-agent", concat!("DiscordBot (handscribe, ", env!("CARGO_PKG_VERSION"), ")"))
    }

    /// Everywhere, or in one server. They go one by one, since a list would replace the application's other commands.
    pub async fn register(&self, application: &str, token: &str, guild: Option<&str>) -> Result<(), Problem> {
        let place = guild.into_iter().flat_map(|guild| ["guilds", guild]);
        let path: Vec<&str> = ["applications", application].into_iter().chain(place).chain(["commands"]).collect();
        for command in commands::definitions() {
            let request =
                || self.request(Method::POST, &path).header("authorization", format!("Bot {token}")).json(&command);
            rest::call::<IgnoredAny>(request, &[]).await.map_err(not_registered)?;
        }
        Ok(())
    }

    /// The first message takes the place of the deferral, and the last has the button and the file.
    pub(super) async fn deliver(&self, interaction: &Interaction, answer: &Answer) -> Result<(), Refused> {
        let texts = MARKDOWN.messages(&answer.text);
        let original = ["webhooks", &interaction.application, &interaction.token, "messages", "@original"];
        for (index, text) in texts.iter().enumerate() {
            let is_last = index + 1 == texts.len();
            let (method, path) =
                if index == 0 { (Method::PATCH, &original[..]) } else { (Method::POST, &original[..3]) };
            // The deferral has fixed who sees the first.
            let mut fields = message(text, index > 0 && interaction.is_private());
            let (hand, file) =
                (answer.hand.filter(|_| is_last && !interaction.is_delete()), answer.file.as_ref().filter(|_| is_last));
            fields.components = hand.map(|hand| {
                std::iter::once(commands::button(hand, &interaction.user))
                    .chain(commands::choice_buttons(&answer.choices))
                    .collect()
            });
            fields.attachments = file.map(|file| vec![Upload::from_bytes(file.name.clone(), Vec::new(), 0)]);
            let request = || match (self.request(method.clone(), path), file) {
                (request, Some(file)) => request.multipart(
                    Form::new()
                        .text("payload_json", serde_json::json!(fields).to_string())
                        .part("files[0]", file.part()),
                ),
                (request, None) => request.json(&fields),
            };
            // Discord may not know the deferral yet.
            rest::call::<IgnoredAny>(request, &[404]).await?;
        }
        Ok(())
    }

    /// Only from Discord's own hosts, or from the API's.
    pub(super) async fn download(&self, attachment: &Attachment) -> Result<Audio, Problem> {
        let is_own = |url: &Url| {
            url.origin() == self.base.origin()
                || ATTACHMENT_ORIGINS.contains(&url.origin().ascii_serialization().as_str())
        };
        let url = outbound::url(&attachment.url).filter(is_own);
        let url = url.ok_or_else(|| Problem::invalid("I fetch attachments only from Discord."))?;
        if attachment.size > MAX_AUDIO_BYTES {
            return Err(Audio::too_large());
        }
        rest::download(self.client.get(url), &attachment.filename).await
    }
}
