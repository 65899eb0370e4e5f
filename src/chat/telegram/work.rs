//! One message, from its arrival until all of its answer is out.

use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Bot;
use super::payloads::{AnswerCallbackQuery, Destination, ReplyParameters};
use super::update::{Identity, Incoming};
use crate::chat::split::Markup;
use crate::chat::{About, Answer, Message, conversation, wording};
use crate::service::Problem;

/// With no `parse_mode`, nothing is markup.
const PLAIN: Markup = Markup { limit: 4_096, special: "" };

/// It waits in the library, so a field may be added but never changed.
#[derive(Serialize, Deserialize)]
pub struct Work {
    pub incoming: Incoming,
    answer: Option<Answer>,
    /// How many of the answer's messages are out.
    sent: usize,
}

impl Work {
    pub fn new(incoming: Incoming) -> Self {
        Self { incoming, answer: None, sent: 0 }
    }

    pub fn refused(incoming: Incoming, why: String) -> Self {
        Self { answer: Some(Answer::says(why)), ..Self::new(incoming) }
    }

    pub fn key(&self, identity: &Identity) -> String {
        let occasion = self.incoming.edited.map(|time| time.to_string()).or(self.incoming.press.clone());
        let edit = occasion.map(|occasion| format!(":{occasion}")).unwrap_or_default();
        identity.key(self.incoming.chat, self.incoming.id) + &edit
    }

    /// An answer that Telegram cannot take now is left for the next start.
    pub async fn finish(mut self, bot: &Bot) {
        if let Some(callback_query_id) = &self.incoming.press {
            // This only stops the button's spinner.
            let _ = bot.api.call::<IgnoredAny>("answerCallbackQuery", &AnswerCallbackQuery { callback_query_id }).await;
        }
        let answer = match self.answer.take() {
            Some(answer) => answer,
            None => self.work_out(bot).await.unwrap_or_else(|problem| Answer::says(wording::problem(&problem))),
        };
        self.answer = Some(answer.clone());
        let texts = PLAIN.messages(&answer.text);
        // A reply to the teller's own words is about the hand too.
        let mut last_message = Some(self.incoming.id);
        while self.sent < texts.len() + usize::from(answer.file.is_some()) {
            self.keep(bot, Some(json!(self)), last_message).await;
            let sent = match (texts.get(self.sent), &answer.file) {
                (None, Some(file)) => bot.api.send_file(&self.destination(), file).await,
                (text, _) => {
                    let choices = if self.sent + 1 == texts.len() { &answer.choices[..] } else { &[] };
                    bot.api.send_text(&self.destination(), text.map_or("", String::as_str), choices).await
                }
            };
            match sent.inspect_err(|refused| tracing::warn!("an answer was not delivered: {refused}")) {
                Ok(message) => (last_message, self.sent) = (Some(message.message_id), self.sent + 1),
                Err(refused) if refused.is_transient() => return,
                Err(_) => break,
            }
        }
        self.keep(bot, None, last_message).await;
    }

    async fn work_out(&self, bot: &Bot) -> Result<Answer, Problem> {
        let incoming = &self.incoming;
        bot.admission.await_turn(&incoming.user.to_string()).await;
        let about = match incoming.replies_to {
            Some(message) => bot
                .service
                .chats()?
                .linked(&bot.identity.key(incoming.chat, message))
                .await?
                .map_or(About::Other, About::Hand),
            None => About::Nothing,
        };
        let voice = match &incoming.voice {
            Some(_) if !bot.service.abilities().transcriber => return Err(Problem::no_transcriber()),
            Some(file) => Some(bot.api.download(file).await?),
            None => None,
        };
        let (owner, key) = (format!("telegram:{}", incoming.user), self.key(&bot.identity));
        Ok(conversation::answer(&bot.service, &Message { owner, key, command: incoming.command(), voice, about }).await)
    }

    fn destination(&self) -> Destination {
        let reply_parameters = ReplyParameters { message_id: self.incoming.id, allow_sending_without_reply: true };
        Destination { chat_id: self.incoming.chat, message_thread_id: self.incoming.thread, reply_parameters }
    }

    /// Records what is `left`, and that a `message` is about the answer's hand. Without the library, the answer still goes out.
    async fn keep(&self, bot: &Bot, left: Option<Value>, message: Option<i64>) {
        let Ok(chats) = bot.service.chats() else { return };
        if let Some((message, hand)) = message.zip(self.answer.as_ref().and_then(|answer| answer.hand)) {
            let _ = chats.link(&bot.identity.key(self.incoming.chat, message), hand).await;
        }
        if let Err(error) = chats.keep_work(&self.key(&bot.identity), left.as_ref()).await {
            tracing::warn!(kind = error.kind(), "the library failed");
        }
    }
}
