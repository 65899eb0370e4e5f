//! What a message asks for.

use crate::service::Format;

/// A command with no id is about the hand that is replied to, or else the one last spoken of.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// No command: a recap, a follow-up or defaults.
    Words(String),
    /// A button under a question.
    Pick(super::Choice),
    /// Certainly a new hand.
    Hand(String),
    Show(Option<i64>),
    Export {
        id: Option<i64>,
        format: Format,
        fill: bool,
    },
    Recent,
    Undo(Option<i64>),
    Reread(Option<i64>),
    /// Never about the one last spoken of.
    Delete {
        id: Option<i64>,
        forever: bool,
    },
    Defaults(String),
    Help,
    /// With what to say of it.
    Malformed(String),
}

/// Each name, what may follow it, and what it does.
pub const COMMANDS: [(&str, &str, &str); 9] = [
    ("hand", " TEXT", "Tell a new hand"),
    ("recent", "", "List your latest hands"),
    ("show", " [ID]", "Show a hand"),
    ("export", " [FORMAT] [ID] [fill]", "Send a hand as a file"),
    ("undo", " [ID]", "Take the last change back, or a delete"),
    ("reread", " [ID]", "Read a hand again"),
    ("delete", " ID [forever]", "Delete a hand"),
    ("defaults", " TEXT", "Remember your game, as in: 1/3, nine-handed. Or: clear"),
    ("help", "", "Say how this works"),
];

pub const WHICH_TO_DELETE: &str = "Name the hand, as in /delete 7. /recent lists yours.";

pub fn format_names() -> Vec<String> {
    Format::ALL.iter().map(Format::to_string).collect()
}

impl Command {
    /// `None` for a name that is not ours.
    pub fn named(name: &str, rest: &str) -> Option<Self> {
        let rest = rest.trim();
        let with_id = |command: fn(Option<i64>) -> Self| match id(rest) {
            None if !rest.is_empty() => Self::Malformed(format!("Give a hand's number, as in /{name} 7, or none.")),
            id => command(id),
        };
        Some(match name.to_ascii_lowercase().as_str() {
            "hand" => Self::Hand(rest.to_owned()),
            "recent" | "hands" => Self::Recent,
            "show" => with_id(Self::Show),
            "export" => Self::export(rest),
            "undo" => with_id(Self::Undo),
            "reread" => with_id(Self::Reread),
            "delete" => Self::delete(rest),
            "defaults" => Self::Defaults(rest.to_owned()),
            "help" | "start" => Self::Help,
            _ => return None,
        })
    }

    fn delete(words: &str) -> Self {
        let (finals, rest): (Vec<&str>, Vec<&str>) =
            words.split_whitespace().partition(|word| word.eq_ignore_ascii_case("forever"));
        match rest[..] {
            [] if finals.is_empty() => Self::Delete { id: None, forever: false },
            [word] if id(word).is_some() => Self::Delete { id: id(word), forever: !finals.is_empty() },
            _ => Self::Malformed(WHICH_TO_DELETE.to_owned()),
        }
    }

    fn export(words: &str) -> Self {
        let (mut hand, mut format, mut fill) = (None, Format::Pokerstars, false);
        for word in words.split_whitespace() {
            match (id(word), Format::named(word)) {
                (Some(id), _) => hand = Some(id),
                (_, Some(named)) => format = named,
                _ if word.trim_start_matches(['-', '—']).eq_ignore_ascii_case("fill") => fill = true,
                _ => return Self::Malformed(format!("The formats are {}.", format_names().join(", "))),
            }
        }
        Self::Export { id: hand, format, fill }
    }
}

fn id(word: &str) -> Option<i64> {
    word.trim_start_matches('#').parse().ok()
}
