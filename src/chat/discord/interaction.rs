//! What matters in an interaction.

use twilight_model::application::interaction::InteractionType;

use super::payloads::{Attachment, Choice, ChoiceValue, Data, Filled, Payload};
use crate::chat::{About, Command};

pub struct Interaction {
    pub id: String,
    pub application: String,
    pub token: String,
    pub user: String,
    pub channel: String,
    /// Empty outside a server.
    pub guild: String,
    pub ask: Ask,
    pub about: About,
    pub attachment: Option<Attachment>,
}

pub enum Ask {
    Command(Command),
    /// The button under a hand.
    Form {
        hand: i64,
        owner: String,
    },
}

impl Interaction {
    pub fn of(payload: Payload) -> Option<Self> {
        let Data { name, options, mut resolved, custom_id, components } = payload.data;
        let mut subject = custom_id.split(':').skip(1);
        let hand = subject.next().and_then(|hand| hand.parse().ok());
        let ask = match payload.kind {
            InteractionType::ApplicationCommand => {
                let words: Vec<String> = options.iter().filter_map(word).collect();
                let unknown = || Command::Malformed("I have no such command. Register the commands again.".to_owned());
                Ask::Command(Command::named(&name, &words.join(" ")).unwrap_or_else(unknown))
            }
            InteractionType::MessageComponent => match custom_id.strip_prefix(super::commands::PICK) {
                Some(data) => Ask::Command(Command::Pick(crate::chat::Choice::of_data(data)?)),
                None => Ask::Form { hand: hand?, owner: subject.next()?.to_owned() },
            },
            InteractionType::ModalSubmit if hand.is_some() => {
                Ask::Command(Command::Words(components.iter().find_map(Filled::text)?.to_owned()))
            }
            _ => return None,
        };
        let attached = |choice: &Choice| match &choice.value {
            ChoiceValue::Text(id) if choice.name == "audio" => {
                Some(resolved.attachments.remove(id).unwrap_or_default())
            }
            _ => None,
        };
        Some(Self {
            id: payload.id?,
            application: payload.application_id?,
            token: payload.token?,
            user: payload.member.map(|member| member.user).or(payload.user)?.id,
            channel: payload.channel_id.or(payload.channel.map(|channel| channel.id)).unwrap_or_default(),
            guild: payload.guild_id.unwrap_or_default(),
            ask,
            about: hand.map_or(About::Nothing, About::Hand),
            attachment: options.iter().find_map(attached),
        })
    }

    pub fn is_delete(&self) -> bool {
        matches!(self.ask, Ask::Command(Command::Delete { .. }))
    }

    /// Hands are for the channel to see, and the rest for the asker alone.
    pub fn is_private(&self) -> bool {
        use Command::{Hand, Pick, Reread, Show, Undo, Words};
        !matches!(self.ask, Ask::Command(Hand(_) | Pick(_) | Words(_) | Show(_) | Undo(_) | Reread(_)))
    }
}

/// An option as it would be typed after the command. A switch is its name.
fn word(choice: &Choice) -> Option<String> {
    match &choice.value {
        _ if choice.name == "audio" => None,
        ChoiceValue::Text(text) => Some(text.clone()),
        ChoiceValue::Number(number) => Some(number.to_string()),
        ChoiceValue::Switch(is_on) => is_on.then(|| choice.name.clone()),
    }
}
