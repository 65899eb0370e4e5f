//! Names, seat numbers and ids, for formats that cannot do without them.

use std::hash::Hasher;

use crate::hand::{Hand, NO_CURRENCY};

/// So that the words cannot pass for a line of their own.
pub fn one_line(text: &str) -> String {
    text.split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// A distinct name for each player, as `clean` leaves it.
pub fn names(hand: &Hand, clean: impl Fn(&str) -> String) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for player in &hand.players {
        let own = player.name.as_deref().map(&clean).filter(|name| !name.trim().is_empty());
        let base = own.unwrap_or_else(|| {
            if player.is_hero { "Hero".to_owned() } else { player.seat.code().replace("Seat ", "Player") }
        });
        let mut candidates = std::iter::once(base.clone()).chain((2..).map(|number| format!("{base}_{number}")));
        names.extend(candidates.find(|name| !names.contains(name)));
    }
    names
}

/// The file's own numbers where they fit the table and go round it in order, else 1 upward.
pub fn seat_numbers(hand: &Hand, highest: u8) -> Vec<u8> {
    let own: Option<Vec<u8>> =
        hand.players.iter().map(|player| player.number.filter(|number| (1..=highest).contains(number))).collect();
    let goes_round = |numbers: &Vec<u8>| {
        numbers.iter().zip(numbers.iter().cycle().skip(1)).filter(|(this, next)| this >= next).count() == 1
    };
    own.filter(goes_round).unwrap_or_else(|| (1..).take(hand.players.len()).collect())
}

/// Its own, if `fits` takes it. Else digits that follow from the play, so that a tracker sees a second import as one.
pub fn hand_id(hand: &Hand, fits: impl Fn(&str) -> bool) -> String {
    hand.details.id.clone().filter(|id| fits(id)).unwrap_or_else(|| {
        let stacks = hand.players.iter().map(|player| format!("{:?}{}", player.name, player.stack));
        let board = hand.board();
        let cards = hand.players.iter().flat_map(|player| &player.dealt).chain(&board).map(ToString::to_string);
        let bets = hand.actions().map(|played| played.added.to_string());
        hand_number(
            hand.details.id.clone().into_iter().chain(stacks).chain(cards).chain(bets).collect::<String>().as_bytes(),
        )
    })
}

/// Twelve digits that follow from the bytes.
pub fn hand_number(bytes: &[u8]) -> String {
    let mut hasher = fnv::FnvHasher::default();
    hasher.write(bytes);
    (100_000_000_000 + hasher.finish() % 900_000_000_000).to_string()
}

pub fn currency(hand: &Hand) -> &str {
    hand.details.currency.as_deref().unwrap_or(NO_CURRENCY)
}
