//! A hand as a player would post it: street by street with pots, then the notes.
//!
//! A card with no suit is its rank alone, an unknown card or size is `?`, and an estimate has `~`.

use super::common::one_line;
use super::common::phrases::{action, card_phrase, ending, heading, title};
use super::{Position, Writer};
use crate::hand::{Event, Hand, Note, NoteKind, Player, Remark, Source, Street};
use crate::poker::{Cards, Family, PostKind};

pub(super) const WRITER: Writer =
    Writer { needs: None, obstacle: |_| None, write: |hand, position, _| Ok(placed(&write(hand), position)) };

/// Among several, a hand has a heading.
pub fn placed(text: &str, position: Position) -> String {
    match position {
        Position::Alone => text.to_owned(),
        Position::Among(number) => format!("# Hand {number}\n\n{text}"),
    }
}

/// The hand alone, of what [`write`] wrote.
pub fn without_notes(text: &str) -> &str {
    text.split_once("\n\nNotes\n").map_or(text, |(hand, _)| hand).trim_end()
}

pub fn write(hand: &Hand) -> String {
    let mut paragraphs = play(hand, &hand.streets);
    paragraphs.push(ending(hand).join("\n"));
    if !hand.notes.is_empty() {
        let notes: Vec<String> = hand.notes.iter().map(note_line).collect();
        paragraphs.push(format!("Notes\n{}", notes.join("\n")));
    }
    paragraphs.join("\n\n") + "\n"
}

/// Up to where the result starts to show, for asking friends.
pub fn write_unspoilt(hand: &Hand) -> String {
    play(hand, &hand.unspoilt()).join("\n\n") + "\n"
}

fn play(hand: &Hand, streets: &[Street]) -> Vec<String> {
    let is_worth_listing = |player: &&Player| player.is_hero || player.name.is_some() || player.stack.is_known();
    let players = hand.players_from_first_to_act().filter(is_worth_listing).map(|player| player_line(hand, player));
    let mut paragraphs = vec![std::iter::once(title(hand)).chain(players).collect::<Vec<_>>().join("\n")];
    paragraphs.extend(streets.iter().map(|street| street_lines(hand, street)));
    paragraphs
}

fn player_line(hand: &Hand, player: &Player) -> String {
    let guess = if player.seat_source == Source::Assumed { "?" } else { "" };
    let has_position = hand.game.family() != Family::Stud && (player.is_hero || player.name.is_some());
    let seat = has_position.then(|| format!("{}{guess}", player.seat));
    let details: Vec<String> =
        seat.into_iter().chain(player.stack.is_known().then(|| player.stack.to_string())).collect();
    let details = if details.is_empty() { String::new() } else { format!(" ({})", details.join(", ")) };
    let first_hand = match hand.game.family() {
        Family::Draw if player.dealt != player.cards.cards => {
            player.dealt.iter().take(hand.game.variant().hole_cards).copied().collect::<Vec<_>>().into()
        }
        Family::Stud => Cards::default(),
        _ => player.cards.clone(),
    };
    let held = Some(first_hand).filter(|cards| player.is_hero && !cards.says_nothing());
    format!("{}{details}{}", player.label(), held.map(|held| format!(": {held}")).unwrap_or_default())
}

fn street_lines(hand: &Hand, street: &Street) -> String {
    let mut lines = vec![heading(hand, street)];
    let own_cards: Vec<String> =
        street.events.iter().filter_map(Event::cards).filter_map(|moved| card_phrase(hand, street, moved)).collect();
    let phrase = |event: &Event| match event {
        Event::Post(post) if post.kind == PostKind::Straddle => {
            Some(format!("{} straddles {}", hand.label(post.player), post.amount))
        }
        Event::Post(post) if matches!(post.kind, PostKind::Entry | PostKind::Dead) => {
            Some(format!("{} posts {}", hand.label(post.player), post.amount))
        }
        Event::Act(played, _) => Some(action(hand, played)),
        Event::Remark(Remark { text: Some(text), .. }) => Some(format!("({:?})", one_line(text))),
        _ => None,
    };
    let phrases: Vec<String> = if street.is_gap() {
        vec!["(action not told)".to_owned()]
    } else {
        street.events.iter().filter_map(phrase).collect()
    };
    lines.extend(
        [own_cards, phrases].into_iter().filter(|phrases| !phrases.is_empty()).map(|phrases| phrases.join(", ")),
    );
    lines.join("\n")
}

fn note_line(note: &Note) -> String {
    let kind = match note.kind {
        NoteKind::Doubt => "Doubt",
        NoteKind::Mismatch => "Mismatch",
        NoteKind::Missing => "Missing",
        NoteKind::Assumed => "Assumed",
    };
    let quote = note
        .words
        .as_ref()
        .map(|words| words.quote.as_str())
        .filter(|_| note.kind <= NoteKind::Mismatch)
        .map(|quote| format!(" (\"{}\")", one_line(quote)));
    let question = note.question.as_ref().map(|question| format!(" {question}"));
    format!("- {kind}{}: {}{}", quote.unwrap_or_default(), one_line(&note.message), question.unwrap_or_default())
}
