//! Telegram's Bot API.

use std::time::Duration;

use reqwest::multipart::Form;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::payloads::{self, Answer, Button, Destination, GetFile, Keyboard, LinkPreviewOptions, Message, SendMessage};
use crate::chat::rest::{self, Refused};
use crate::chat::{Choice, File};
use crate::outbound;
use crate::service::{Audio, Problem};

/// Above the time of a long poll.
const TIMEOUT: Duration = Duration::from_secs(60);

pub struct Api {
    client: reqwest::Client,
    base: String,
    token: String,
}

impl Api {
    pub fn new(url: &str, token: &str) -> Result<Self, Problem> {
        let wrong = |detail: &str| Problem::bad_setting(detail.to_owned());
        let parsed =
            outbound::url(url).ok_or_else(|| wrong("HANDSCRIBE_TELEGRAM_URL must be an http or https URL."))?;
        let token = token.trim();
        if token.is_empty() || !token.bytes().all(|byte| byte.is_ascii_alphanumeric() || b":_-".contains(&byte)) {
            return Err(wrong("HANDSCRIBE_TELEGRAM_TOKEN must be the token that BotFather gave, as in 123456:ABC."));
        }
        let client = outbound::client(&parsed, TIMEOUT).map_err(Problem::bad_setting)?;
        Ok(Self { client, base: url.trim().trim_end_matches('/').to_owned(), token: token.to_owned() })
    }

    fn post(&self, method: &str) -> reqwest::RequestBuilder {
        self.client.post(format!("{}/bot{}/{method}", self.base, self.token))
    }

    pub(super) async fn call<T: DeserializeOwned>(&self, method: &str, fields: &impl Serialize) -> Result<T, Refused> {
        rest::call(|| self.post(method).json(fields), &[]).await.map(|Answer { result }| result)
    }

    pub(super) async fn send_text(
        &self,
        destination: &Destination,
        text: &str,
        choices: &[Choice],
    ) -> Result<Message, Refused> {
        const ROW: usize = 4;
        let button = |choice: &Choice| Button { text: choice.label.clone(), callback_data: choice.data() };
        let inline_keyboard = choices.chunks(ROW).map(|row| row.iter().map(button).collect()).collect();
        let reply_markup = (!choices.is_empty()).then_some(Keyboard { inline_keyboard });
        let link_preview_options = LinkPreviewOptions { is_disabled: true };
        self.call("sendMessage", &SendMessage { destination, text, link_preview_options, reply_markup }).await
    }

    pub(super) async fn send_file(&self, destination: &Destination, file: &File) -> Result<Message, Refused> {
        // In a form, each field is its JSON.
        let fields = serde_json::json!(destination);
        let form = || {
            let fields = fields.as_object().into_iter().flatten();
            fields
                .fold(Form::new(), |form, (name, value)| form.text(name.clone(), value.to_string()))
                .part("document", file.part())
        };
        rest::call(|| self.post("sendDocument").multipart(form()), &[]).await.map(|Answer { result }| result)
    }

    pub(super) async fn download(&self, file_id: &str) -> Result<Audio, Problem> {
        let payloads::File { file_path: path } =
            self.call("getFile", &GetFile { file_id }).await.map_err(|refused| match refused {
                Refused::Status(400, words) if words.contains("too big") => Problem::too_large(
                    "Telegram lets a bot fetch no file over 20 MB. Send a shorter recording.".to_owned(),
                ),
                _ => rest::not_downloaded(),
            })?;
        rest::download(self.client.get(format!("{}/file/bot{}/{path}", self.base, self.token)), &path).await
    }
}
