//! What the bots say. A blank line parts paragraphs, and is where a long answer is split.

use super::Answer;
use super::command::COMMANDS;
use crate::service::{Defaults, Format, KEPT_DAYS, Note, NoteKind, Problem, StoredHand, Summary};

const SHRUGS: [&str; 12] = [
    "skip",
    "pass",
    "idk",
    "dunno",
    "no idea",
    "not sure",
    "dont know",
    "do not know",
    "dont remember",
    "do not remember",
    "cant remember",
    "forgot",
];
const MAX_QUOTE_CHARS: usize = 80;

fn paragraphs(all: impl IntoIterator<Item = String>) -> String {
    all.into_iter().filter(|paragraph| !paragraph.is_empty()).collect::<Vec<_>>().join("\n\n")
}

pub fn help() -> String {
    let commands = COMMANDS.map(|(name, rest, purpose)| format!("/{name}{rest} - {purpose}"));
    let opening = "Tell me a poker hand, typed or as a voice note, and I will write it up and do the sums. For example:\n\
        1/3, I raise AK to 15 on the button, BB calls. Flop K72, he checks, I bet 20, he folds.";
    let amending = "Reply to a hand to correct it, add to it or answer my question. \"Skip\" moves on to the next one.";
    paragraphs([opening.to_owned(), amending.to_owned(), commands.join("\n")])
}

/// Whether a message says only that the teller does not know.
pub fn is_shrug(text: &str) -> bool {
    let words = text.to_lowercase().replace(|c: char| !c.is_alphabetic() && c != ' ', "");
    SHRUGS.contains(&words.trim().trim_start_matches("i ").trim_end_matches(" sorry"))
}

/// The most useful one that the teller has not shrugged off. Those stay unanswered, and so at the head of the list.
pub fn question(hand: &StoredHand) -> Option<&str> {
    let skipped = hand.unused_texts().filter(|text| is_shrug(text)).count();
    hand.notes.iter().filter_map(|note| note.question.as_deref()).nth(skipped)
}

fn heard(hand: &StoredHand) -> String {
    hand.transcript.as_ref().map(|text| format!("Heard: {text}")).unwrap_or_default()
}

fn quoted(note: &Note) -> String {
    let Some(words) = &note.words else { return note.message.clone() };
    let quote: String =
        words.quote.split_whitespace().collect::<Vec<_>>().join(" ").chars().take(MAX_QUOTE_CHARS).collect();
    format!("{} (\"{quote}\")", note.message)
}

pub fn hand(hand: &StoredHand) -> Answer {
    let caveat = |note: &Note| match note.kind {
        _ if !hand.has_structured => Some(format!("I have kept your words, but cannot replay them. {}", quoted(note))),
        NoteKind::Doubt | NoteKind::Mismatch => Some(format!("{:?}: {}", note.kind, quoted(note))),
        NoteKind::Assumed => Some(format!("Assumed: {}", note.message)),
        NoteKind::Missing => None,
    };
    let caveats = hand.notes.iter().filter_map(caveat).collect::<Vec<_>>().join("\n");
    let ending = match question(hand) {
        None if !hand.has_structured => format!("/reread {} tries again.", hand.id),
        question => question.unwrap_or_default().to_owned(),
    };
    let text = paragraphs([hand.heading(), heard(hand), hand.tidy().to_owned(), caveats, ending]);
    Answer { text, file: None, hand: Some(hand.id) }
}

pub fn unchanged(hand: &StoredHand, message: &str) -> Answer {
    let remark = if is_shrug(message) { "Then that stays unknown.".to_owned() } else { hand.heading() };
    let text = paragraphs([remark, heard(hand), question(hand).unwrap_or_default().to_owned()]);
    Answer { text, file: None, hand: Some(hand.id) }
}

pub fn refused_change(id: i64, refusal: &Problem) -> Answer {
    let why = if refusal.code() == "impossible" { refusal.detail().to_owned() } else { problem(refusal) };
    Answer { text: format!("Hand {id} stays as it was. {why}"), file: None, hand: Some(id) }
}

pub fn deleted(id: i64, forever: bool) -> Answer {
    let text = if forever {
        format!("Hand {id} is erased.")
    } else {
        format!("Hand {id} is deleted. For {KEPT_DAYS} days, /undo {id} brings it back.")
    };
    Answer { text, file: None, hand: Some(id) }
}

pub fn problem(problem: &Problem) -> String {
    match problem.code() {
        // The cause names the owner's files and servers.
        code if code.starts_with("library_") => {
            "The library is out of reach, so nothing was kept. Send that again later.".to_owned()
        }
        "not_found" => {
            "That hand is gone, or is somebody else's. /recent lists yours, and /undo brings a deleted one back."
                .to_owned()
        }
        "not_a_hand" => format!("{problem} /help has an example."),
        _ => problem.to_string(),
    }
}

pub fn recent(hands: &[Summary]) -> String {
    if hands.is_empty() {
        return "You have no hands yet. /help has an example.".to_owned();
    }
    hands.iter().map(|hand| format!("{}  {}", hand.id, hand.line().replace('\n', " "))).collect::<Vec<_>>().join("\n")
}

pub fn exported(id: i64, format: Format, notes: &[String]) -> String {
    paragraphs([format!("Hand {id} as {format}."), notes.join("\n")])
}

pub fn incomplete(id: i64, format: Format, problem: &Problem) -> String {
    let gaps = if problem.missing().is_empty() { "exact amounts".to_owned() } else { problem.missing().join("; ") };
    format!(
        "The {format} format needs what was not told: {gaps}.\n\nTell me, or take stand-ins with /export {format} {id} fill"
    )
}

pub fn defaults(defaults: &Defaults) -> String {
    let Defaults { game, stakes, table_size, stack, .. } = defaults.clone();
    let parts =
        [stakes, game, table_size.map(|size| format!("{size}-handed")), stack.map(|stack| format!("{stack} deep"))];
    match parts.into_iter().flatten().collect::<Vec<_>>().join(", ") {
        none if none.is_empty() => {
            "I assume nothing about your game. Tell me as in: /defaults 1/3, nine-handed".to_owned()
        }
        game => format!("Where a new hand does not say, I will assume: {game}. /defaults clear forgets that."),
    }
}
