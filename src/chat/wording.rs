//! What the bots say. A blank line parts paragraphs, and is where a long answer is split.

use super::command::COMMANDS;
use super::{Answer, Choice};
use crate::service::{Defaults, Format, KEPT_DAYS, Note, NoteKind, Problem, StoredHand, Summary};

const CONFIRM: &str = "That's right";
const SHRUG: &str = "I don't remember";
/// With the two above, as many buttons as Discord takes under the one that amends.
const MAX_CHOICES: usize = 18;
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

/// The most useful note that asks.
fn asking(hand: &StoredHand) -> Option<&Note> {
    hand.notes.iter().find(|note| note.question.is_some())
}

fn question(hand: &StoredHand) -> Option<&str> {
    asking(hand)?.question.as_deref()
}

/// An answer about a hand, with a button for each plain answer to its question.
fn about(hand: &StoredHand, text: String) -> Answer {
    let asked = asking(hand);
    let values = asked.into_iter().flat_map(|note| note.choices.iter().take(MAX_CHOICES)).map(String::as_str);
    let is_doubted = hand.notes.iter().any(|note| note.kind == NoteKind::Doubt && note.id.is_some());
    let verdicts = [is_doubted.then_some(CONFIRM), asked.filter(|note| note.id.is_some()).map(|_| SHRUG)];
    let choice = |label: &str| Choice { hand: hand.id, revision: hand.revision, label: label.to_owned() };
    let choices = values.chain(verdicts.into_iter().flatten()).map(choice).filter(Choice::fits).collect();
    Answer { text, file: None, hand: Some(hand.id), choices }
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
    about(hand, text)
}

pub fn unchanged(hand: &StoredHand) -> Answer {
    let text = paragraphs([hand.heading(), heard(hand), question(hand).unwrap_or_default().to_owned()]);
    about(hand, text)
}

pub fn refused_change(id: i64, refusal: &Problem) -> Answer {
    let why = if refusal.code() == "impossible" { refusal.detail().to_owned() } else { problem(refusal) };
    Answer { text: format!("Hand {id} stays as it was. {why}"), hand: Some(id), ..Answer::default() }
}

pub fn deleted(id: i64, forever: bool) -> Answer {
    let text = if forever {
        format!("Hand {id} is erased.")
    } else {
        format!("Hand {id} is deleted. For {KEPT_DAYS} days, /undo {id} brings it back.")
    };
    Answer { text, hand: Some(id), ..Answer::default() }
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
