//! Each format gives back all that it can hold of seeded random hands, whose players have hostile names.

use super::{Format, Hands, Position, Refusal, write};
use crate::hand::random::random_hand;
use crate::hand::{Event, Hand, Handling};
use crate::poker::{Amount, Card, Family, Game};

const SEEDS: u64 = 40;

fn sorted(cards: &[Card]) -> Vec<Card> {
    let mut cards = cards.to_vec();
    cards.sort_unstable();
    cards
}

/// What every format keeps.
fn play(hand: &Hand) -> Vec<String> {
    let mut posts: Vec<String> = hand.posts().map(|post| format!("{post:?}")).collect();
    posts.sort();
    let draws = hand.events().filter_map(Event::cards).filter(|moved| matches!(moved.handling, Handling::Discard(_)));
    let stacks: Vec<Amount> = hand.players.iter().map(|player| player.stack).collect();
    let hero = hand.hero().map(|hero| sorted(&hand.players[hero].dealt));
    let table = [format!("{} {stacks:?} {:?}", hand.game, hand.board()), format!("pot {}, hero {hero:?}", hand.pot)];
    let actions = hand.actions().map(|played| format!("{played:?}"));
    posts
        .into_iter()
        .chain(table)
        .chain(actions)
        .chain(draws.map(|moved| format!("{} draws {}", moved.player, moved.cards.len())))
        .collect()
}

fn read(text: &str) -> Result<Hand, String> {
    let found: Vec<_> = Hands::open(text.as_bytes(), None).unwrap().collect();
    assert_eq!(found.len(), 1, "{text}");
    found.into_iter().next().unwrap().hand
}

/// `check` gets each hand that the format can hold, and what came back of it.
fn round_trip(format: Format, at_least: usize, check: impl Fn(&Hand, &Hand) -> Result<(), String>) {
    let mut count = 0;
    for (game, seed) in Game::all()
        .flat_map(|game| (0..SEEDS * if game == Game::NoLimitHoldem { 8 } else { 1 }).map(move |seed| (game, seed)))
    {
        let hand = random_hand(game, seed);
        let text = match write(&hand, &hand, format, false, Position::Alone) {
            Ok(written) => written.text,
            Err(Refusal::CannotHold { instead, .. }) if !instead.is_empty() => continue,
            Err(refusal) => panic!("{game} {seed}: {refusal:?}"),
        };
        let result = read(&text).and_then(|again| {
            let mut expected = hand.clone();
            // A bot that never has a turn is never sent its cards.
            if format == Format::Arena && hand.actions().all(|played| Some(played.player) != hand.hero()) {
                expected.players.iter_mut().for_each(|player| player.is_hero = false);
            }
            same("the play", play(&expected), play(&again)).and_then(|()| check(&hand, &again))
        });
        result.unwrap_or_else(|fault| panic!("{game} {seed}: {fault}\n{text}"));
        count += 1;
    }
    assert!(count >= at_least, "only {count} hands were written");
}

fn same<T: PartialEq + std::fmt::Debug>(what: &str, written: T, read: T) -> Result<(), String> {
    if written == read { Ok(()) } else { Err(format!("{what}:\n  written {written:?}\n  read    {read:?}")) }
}

fn result(hand: &Hand, again: &Hand) -> Result<(), String> {
    same("the stacks", hand.finishing_stacks(), again.finishing_stacks())?;
    same("the rake and second run", (hand.rake, &hand.second_board), (again.rake, &again.second_board))?;
    same("the notes", &hand.notes, &again.notes)
}

fn names(hand: &Hand, again: &Hand) -> Result<(), String> {
    let of = |hand: &Hand| hand.players.iter().map(|player| player.name.clone()).collect::<Vec<_>>();
    same("the names", of(hand), of(again))
}

fn cards(hand: &Hand, again: &Hand, is_kept: impl Fn(usize) -> bool) -> Result<(), String> {
    let of = |player: usize| {
        same("the cards", sorted(&hand.players[player].cards.cards), sorted(&again.players[player].cards.cards))
    };
    (0..hand.players.len()).filter(|&player| is_kept(player)).try_for_each(of)
}

fn shown_cards(hand: &Hand, again: &Hand) -> Result<(), String> {
    cards(hand, again, |player| hand.reveals().iter().any(|(shower, _)| *shower == player))
}

fn everything(hand: &Hand, again: &Hand) -> Result<(), String> {
    result(hand, again).and(names(hand, again)).and(cards(hand, again, |_| true))
}

#[test]
fn phh_keeps_everything() {
    round_trip(Format::Phh, 650, everything);
}

#[test]
fn ohh_keeps_everything() {
    round_trip(Format::Ohh, 750, everything);
}

#[test]
fn hrs_keeps_everything() {
    round_trip(Format::Hrs, 130, everything);
}

#[test]
fn the_action_log_keeps_everything() {
    round_trip(Format::ActionLog, 1_000, everything);
}

#[test]
fn pokerstars_keeps_all_but_hostile_names_and_unseen_stud_and_draw_hands() {
    round_trip(Format::Pokerstars, 1_000, |hand, again| {
        result(hand, again)
            .and(shown_cards(hand, again))
            .and(cards(hand, again, |_| hand.game.family() == Family::Flop))
    });
}

#[test]
fn arena_keeps_all_but_folded_hands() {
    round_trip(Format::Arena, 130, |hand, again| {
        result(hand, again).and(names(hand, again)).and(shown_cards(hand, again))
    });
}

#[test]
fn lyra_keeps_the_play_the_cards_and_the_money() {
    round_trip(Format::Lyra, 750, |hand, again| {
        cards(hand, again, |_| true).and(same("the stacks", hand.finishing_stacks(), again.finishing_stacks()))
    });
}
