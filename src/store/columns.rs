//! The columns of `hands` that the list shows and filters by. They follow from the replayed hand.

use super::statement::Cell;
use super::{Entry, Row};
use crate::hand::Hand;
use crate::poker::{Card, Chips, Seat};

/// Clockwise from the dealer's left, from 1.
fn seat_no(player: usize) -> i64 {
    i64::try_from(player).map_or(0, |player| player + 1)
}

/// A card with no rank is `x`, as in Lyra's contract.
fn listed(cards: &[Card]) -> Option<String> {
    let token = |card: &Card| if card.rank.is_some() { *card } else { Card::UNKNOWN }.to_string();
    (!cards.is_empty()).then(|| cards.iter().map(token).collect::<Vec<_>>().join(" "))
}

impl Row {
    pub fn of(entry: &Entry) -> Self {
        let hand = entry.reading.replayed.as_deref();
        let (hero, result) = (hand.and_then(|hand| hand.players.get(hand.hero()?)), hand.and_then(Hand::hero_result));
        Self {
            id: entry.id,
            at: entry.at,
            labels: entry.labels.clone(),
            has_structured: !entry.reading.is_flat(),
            game: hand.map(|hand| hand.game.to_string()),
            stakes: hand.and_then(|hand| hand.stakes.written()),
            position: hero.map(|hero| hero.seat.to_string()),
            hero_cards: hero.and_then(|hero| listed(&hero.cards.cards)),
            board: hand.and_then(|hand| listed(&hand.board())),
            outcome: result.map(|result| result.outcome.name().to_owned()),
            hero_net: result.and_then(|result| result.net.value()),
            summary: hand.map(Hand::summary).unwrap_or_default(),
        }
    }
}

pub fn of(entry: &Entry) -> [(&'static str, Cell); 13] {
    let (row, hand) = (Row::of(entry), entry.reading.replayed.as_deref());
    let blinds = hand.and_then(|hand| hand.stakes.blinds);
    [
        ("has_structured", i64::from(row.has_structured).into()),
        ("game", row.game.as_deref().into()),
        ("stakes", row.stakes.as_deref().into()),
        ("small_blind", blinds.map(|blinds| blinds.0.units()).into()),
        ("big_blind", blinds.map(|blinds| blinds.1.units()).into()),
        ("button_seat", hand.and_then(|hand| hand.player_in(Seat::Button)).map(seat_no).into()),
        ("hero_seat", hand.and_then(Hand::hero).map(seat_no).into()),
        ("hero_position", row.position.as_deref().into()),
        ("hero_cards", row.hero_cards.as_deref().into()),
        ("board", row.board.as_deref().into()),
        ("outcome", row.outcome.as_deref().into()),
        ("hero_net", row.hero_net.map(Chips::units).into()),
        ("summary", hand.map(|_| row.summary.as_str()).into()),
    ]
}
