//! Picks out the messages that are meant for the bot, and what matters in them.

use serde::{Deserialize, Serialize};

use super::payloads::{CallbackQuery, Message, Update};
use crate::chat::{Choice, Command};

#[derive(Deserialize)]
pub struct Identity {
    id: i64,
    pub username: String,
}

impl Identity {
    pub fn name(&self) -> String {
        format!("telegram:{}", self.id)
    }

    /// A message's id counts only within its chat, as this bot sees that.
    pub fn key(&self, chat: i64, message: i64) -> String {
        format!("{}:{chat}:{message}", self.name())
    }
}

/// It waits in the library, so a field may be added but never changed.
#[derive(Serialize, Deserialize)]
pub struct Incoming {
    pub user: i64,
    pub chat: i64,
    pub id: i64,
    /// A forum's topic.
    pub thread: Option<i64>,
    pub replies_to: Option<i64>,
    /// Without its slash.
    command: Option<String>,
    text: String,
    /// The id of its file.
    pub voice: Option<String>,
    /// For the news that a message was edited: when.
    pub edited: Option<i64>,
    /// For a press of a button, its id. `text` is then the button's data, and `id` the message that has it.
    #[serde(default)]
    pub press: Option<String>,
}

impl Incoming {
    pub fn of(update: &Update, bot: &Identity) -> Option<Self> {
        if let Some(press) = &update.callback_query {
            return Self::of_press(press);
        }
        let Some(edited) = &update.edited_message else { return Self::of_message(update.message.as_ref()?, bot) };
        // A live location is edited all the time.
        let incoming = Self::of_message(edited, bot).filter(|_| !edited.words().is_empty())?;
        Some(Self { edited: Some(edited.edit_date), voice: None, ..incoming })
    }

    fn of_press(press: &CallbackQuery) -> Option<Self> {
        let message = press.message.as_ref()?;
        Some(Self {
            user: press.from.id,
            chat: message.chat.id,
            id: message.message_id,
            thread: message.message_thread_id.filter(|_| message.is_topic_message),
            replies_to: None,
            command: None,
            text: press.data.clone()?,
            voice: None,
            edited: None,
            press: Some(press.id.clone()),
        })
    }

    /// In a group, only a command, a mention or a reply to the bot is meant for it.
    fn of_message(message: &Message, bot: &Identity) -> Option<Self> {
        // Anonymous admins share one id, which Telegram marks as a bot's.
        let user = message.from.as_ref().filter(|from| !from.is_bot)?.id;
        let thread = message.message_thread_id.filter(|_| message.is_topic_message);
        // In a topic, a message that is no reply comes as one to the topic's start.
        let replied = message.reply_to_message.as_deref().filter(|replied| Some(replied.message_id) != thread);
        let whole = message.words();
        let (first, rest) = whole.split_once(char::is_whitespace).unwrap_or((whole, ""));
        let (name, addressee) =
            first.split_once('@').map_or((first, None), |(name, addressee)| (name, Some(addressee)));
        let is_named =
            addressee.is_some_and(|name| name.trim_end_matches([',', ':']).eq_ignore_ascii_case(&bot.username));
        let (is_private, command) = (message.chat.kind == "private", name.strip_prefix('/'));
        let is_mention = is_named && name.is_empty();
        let is_meant = match command {
            Some(name) => is_named || (addressee.is_none() && (is_private || Command::named(name, "").is_some())),
            None => is_private || is_mention || replied.is_some_and(|replied| replied.is_from(bot.id)),
        };
        let (mut text, mut voice) = (if command.is_some() || is_mention { rest } else { whole }, message.recording());
        // A voice note cannot carry a command, so in a group it gets one in reply.
        if command == Some("hand")
            && text.trim().is_empty()
            && voice.is_none()
            && let Some(own) = replied.filter(|replied| replied.is_from(user))
        {
            (text, voice) = (own.words(), own.recording());
        }
        let has_content = command.is_some() || voice.is_some() || !text.is_empty();
        (is_meant && (has_content || is_private)).then_some(Self {
            user,
            chat: message.chat.id,
            id: message.message_id,
            thread,
            replies_to: replied.map(|replied| replied.message_id),
            command: command.map(str::to_owned),
            text: text.to_owned(),
            voice,
            edited: None,
            press: None,
        })
    }

    pub fn command(&self) -> Command {
        let malformed = |advice: &str| Command::Malformed(advice.to_owned());
        match &self.command {
            _ if self.press.is_some() => {
                Choice::of_data(&self.text).map_or_else(|| malformed("I do not know that button."), Command::Pick)
            }
            _ if self.edited.is_some() => malformed(
                "I do not follow edits, so nothing has changed. Reply to the hand with the correction, or send the message again.",
            ),
            Some(name) => Command::named(name, &self.text)
                .unwrap_or_else(|| malformed("I have no such command. /help lists them.")),
            None if self.text.is_empty() && self.voice.is_none() => {
                malformed("Send a hand as text or as a voice note.")
            }
            None => Command::Words(self.text.clone()),
        }
    }
}
