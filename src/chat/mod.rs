//! The chat bots: one conversation core, and a thin adapter for each platform.

mod admission;
mod choice;
mod command;
mod conversation;
pub mod discord;
mod rest;
mod split;
pub mod telegram;
mod wording;

pub use admission::Admission;

use serde::{Deserialize, Serialize};

use crate::service::Audio;
use choice::Choice;
use command::Command;

/// What somebody has sent.
struct Message {
    /// The platform and the user's id there, as in `telegram:42`.
    owner: String,
    /// The same each time that the platform delivers it.
    key: String,
    command: Command,
    /// It takes the place of the command's text.
    voice: Option<Audio>,
    about: About,
}

/// What a message replies to.
#[derive(Clone, Copy)]
enum About {
    Nothing,
    Hand(i64),
    /// A message that is about no hand.
    Other,
}

/// Plain text, which an adapter must escape.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Answer {
    text: String,
    file: Option<File>,
    /// The hand that a reply to this would amend.
    hand: Option<i64>,
    /// A button for each.
    #[serde(default)]
    choices: Vec<Choice>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct File {
    name: String,
    content: String,
}

impl Answer {
    fn says(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }
}

impl File {
    fn part(&self) -> reqwest::multipart::Part {
        reqwest::multipart::Part::text(self.content.clone()).file_name(self.name.clone())
    }
}
