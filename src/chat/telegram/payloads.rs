//! The parts of the Bot API's objects that the bot reads and writes. Whatever it can do without is optional.

use serde::{Deserialize, Serialize};

#[derive(Deserialize)]
pub struct Answer<T> {
    pub result: T,
}

#[derive(Deserialize)]
pub struct Update {
    pub update_id: i64,
    pub message: Option<Message>,
    pub edited_message: Option<Message>,
    pub callback_query: Option<CallbackQuery>,
}

/// A press of a button.
#[derive(Deserialize)]
pub struct CallbackQuery {
    pub id: String,
    pub from: User,
    pub message: Option<Message>,
    pub data: Option<String>,
}

#[derive(Serialize)]
pub struct AnswerCallbackQuery<'a> {
    pub callback_query_id: &'a str,
}

#[derive(Serialize)]
pub struct Keyboard {
    pub inline_keyboard: Vec<Vec<Button>>,
}

#[derive(Serialize)]
pub struct Button {
    pub text: String,
    pub callback_data: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Message {
    pub message_id: i64,
    pub from: Option<User>,
    pub chat: Chat,
    pub message_thread_id: Option<i64>,
    pub is_topic_message: bool,
    pub reply_to_message: Option<Box<Message>>,
    pub edit_date: i64,
    text: Option<String>,
    caption: Option<String>,
    voice: Option<Media>,
    audio: Option<Media>,
    video_note: Option<Media>,
    document: Option<Media>,
}

#[derive(Deserialize)]
pub struct User {
    pub id: i64,
    #[serde(default)]
    pub is_bot: bool,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Chat {
    pub id: i64,
    #[serde(rename = "type")]
    pub kind: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Media {
    file_id: String,
    mime_type: String,
}

#[derive(Serialize)]
pub struct GetFile<'a> {
    pub file_id: &'a str,
}

#[derive(Deserialize)]
pub struct File {
    pub file_path: String,
}

#[derive(Serialize)]
pub struct GetUpdates {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offset: Option<i64>,
    pub timeout: u32,
    pub allowed_updates: [&'static str; 3],
}

#[derive(Serialize)]
pub struct GetMe {}

#[derive(Serialize)]
pub struct SetMyCommands {
    pub commands: Vec<BotCommand>,
}

#[derive(Serialize)]
pub struct BotCommand {
    pub command: &'static str,
    pub description: &'static str,
}

/// Where an answer goes.
#[derive(Serialize)]
pub struct Destination {
    pub chat_id: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message_thread_id: Option<i64>,
    pub reply_parameters: ReplyParameters,
}

#[derive(Serialize)]
pub struct ReplyParameters {
    pub message_id: i64,
    pub allow_sending_without_reply: bool,
}

#[derive(Serialize)]
pub struct SendMessage<'a> {
    #[serde(flatten)]
    pub destination: &'a Destination,
    pub text: &'a str,
    pub link_preview_options: LinkPreviewOptions,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reply_markup: Option<Keyboard>,
}

#[derive(Serialize)]
pub struct LinkPreviewOptions {
    pub is_disabled: bool,
}

impl Message {
    pub fn words(&self) -> &str {
        self.text.as_deref().or(self.caption.as_deref()).unwrap_or_default().trim()
    }

    /// The id of its file.
    pub fn recording(&self) -> Option<String> {
        let sound = self.document.as_ref().filter(|document| document.mime_type.starts_with("audio/"));
        let media = self.voice.as_ref().or(self.audio.as_ref()).or(self.video_note.as_ref()).or(sound)?;
        Some(media.file_id.clone())
    }

    pub fn is_from(&self, user: i64) -> bool {
        self.from.as_ref().is_some_and(|from| from.id == user)
    }
}
