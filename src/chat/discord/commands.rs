//! What Discord draws for the bot: its commands, the button under a hand, and the form that the button opens.

use twilight_model::application::command::{Command, CommandOption, CommandType};
use twilight_model::channel::message::Component;
use twilight_model::channel::message::component::{ButtonStyle, TextInput, TextInputStyle};
use twilight_model::http::interaction::InteractionResponse;
use twilight_util::builder::command::{
    AttachmentBuilder, BooleanBuilder, CommandBuilder, IntegerBuilder, StringBuilder,
};
use twilight_util::builder::interaction_response::ModalBuilder;
use twilight_util::builder::message::{ActionRowBuilder, ButtonBuilder, LabelBuilder};

use crate::chat::Choice;
use crate::chat::command::{COMMANDS, format_names};

pub fn definitions() -> impl Iterator<Item = Command> {
    COMMANDS.into_iter().map(|(name, _, purpose)| {
        let command = CommandBuilder::new(name, purpose, CommandType::ChatInput);
        options(name).into_iter().fold(command, CommandBuilder::option).build()
    })
}

fn options(command: &str) -> Vec<CommandOption> {
    let id = || IntegerBuilder::new("id", "The hand's number, if it is not your latest").build();
    match command {
        "hand" => vec![
            StringBuilder::new("text", "The hand, as you would tell it").build(),
            AttachmentBuilder::new("audio", "A recording of it").build(),
        ],
        "export" => vec![
            StringBuilder::new("format", "pokerstars, unless you choose another")
                .choices(format_names().into_iter().map(|name| (name.clone(), name)))
                .build(),
            id(),
            BooleanBuilder::new("fill", "Choose stand-ins for what the format needs and was not told").build(),
        ],
        "delete" => vec![
            IntegerBuilder::new("id", "The hand's number").required(true).build(),
            BooleanBuilder::new("forever", "Erase it now, so that it cannot be brought back").build(),
        ],
        "show" | "undo" | "reread" => vec![id()],
        "defaults" => vec![StringBuilder::new("text", "Your usual game, or: clear").build()],
        _ => Vec::new(),
    }
}

/// What the id of a choice's button starts with.
pub const PICK: &str = "pick:";

pub fn button(hand: i64, owner: &str) -> Component {
    let button = ButtonBuilder::new(ButtonStyle::Secondary).label("Amend").custom_id(format!("amend:{hand}:{owner}"));
    ActionRowBuilder::new().component(button.build()).build().into()
}

/// A row for each five.
pub fn choice_buttons(choices: &[Choice]) -> impl Iterator<Item = Component> {
    const ROW: usize = 5;
    let with = |row: ActionRowBuilder, choice: &Choice| {
        row.component(
            ButtonBuilder::new(ButtonStyle::Primary)
                .label(&choice.label)
                .custom_id(format!("{PICK}{}", choice.data()))
                .build(),
        )
    };
    choices.chunks(ROW).map(move |row| row.iter().fold(ActionRowBuilder::new(), with).build().into())
}

pub fn form(hand: i64) -> InteractionResponse {
    #[expect(deprecated, reason = "the crate has no builder for an input, so its old label must be named")]
    let input = TextInput {
        custom_id: "text".to_owned(),
        style: TextInputStyle::Paragraph,
        placeholder: Some("the turn was the 5 of hearts".to_owned()),
        id: None,
        label: None,
        max_length: None,
        min_length: None,
        required: None,
        value: None,
    };
    let labelled = LabelBuilder::new("Your answer or correction", input.into()).build();
    ModalBuilder::new(format!("amend:{hand}"), format!("Amend hand {hand}"), [Component::from(labelled)]).build()
}
