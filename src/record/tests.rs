//! A client that knows no rules can follow the chips and cards of seeded random hands, in every game.

use std::collections::HashMap;

use super::{Action, Amount, Half, Record};
use crate::hand::random::random_hand;
use crate::poker::{Family, Game};

fn cents(amount: &Amount) -> i64 {
    (amount.as_f64().unwrap() * 100.0).round() as i64
}

fn records() -> impl Iterator<Item = (Game, Record)> {
    Game::all().flat_map(|game| (0..30).map(move |seed| (game, Record::of(&random_hand(game, seed)))))
}

#[test]
fn the_events_add_up_to_each_pot_and_each_net() {
    for (_, record) in records() {
        let (mut put_in, mut fronts, mut pot) = (HashMap::new(), HashMap::new(), 0);
        for event in &record.events {
            let front = fronts.entry((&event.street, &event.seat)).or_insert(0);
            let added = match event.action {
                Action::Bet | Action::Raise => cents(&event.amount) - *front,
                Action::Uncalled => -cents(&event.amount),
                _ => cents(&event.amount),
            };
            *front += if event.post.as_ref().is_some_and(|post| post.ends_with("ante")) { 0 } else { added };
            *put_in.entry(&event.seat).or_insert(0) += added;
            pot += added;
            assert_eq!(cents(&event.pot), pot);
            assert!(event.pots.is_empty() || event.pots.iter().map(cents).sum::<i64>() == pot);
        }
        assert_eq!(record.pots.iter().map(|pot| cents(&pot.amount)).sum::<i64>(), pot);
        for player in &record.players {
            let shares = record.pots.iter().flat_map(|pot| &pot.shares).filter(|share| share.seat == player.seat);
            let won: i64 = shares.map(|share| cents(&share.amount)).sum();
            assert_eq!(cents(&player.net), won - put_in.get(&player.seat).unwrap_or(&0));
        }
    }
}

#[test]
fn deals_and_draws_lead_to_the_final_cards() {
    for (game, record) in records().filter(|(game, _)| game.family() != Family::Flop) {
        for player in &record.players {
            let (mut held, mut up): (Vec<&String>, Vec<&String>) = Default::default();
            for event in record.events.iter().filter(|event| event.seat == player.seat) {
                held.retain(|card| event.discards.as_ref().is_none_or(|discards| !discards.contains(card)));
                held.extend(&event.cards);
                up.extend(&event.up_cards);
            }
            assert!(held.iter().copied().eq(&player.cards));
            assert!(up.into_iter().eq(player.cards.iter().skip(2).take(if game.family() == Family::Stud {
                4
            } else {
                0
            })));
        }
    }
}

#[test]
fn shares_name_their_half_and_their_run() {
    let (mut lows, mut second_runs) = (0, 0);
    for (game, record) in records() {
        for share in record.pots.iter().flat_map(|pot| &pot.shares) {
            assert!(share.half.is_none() || game.variant().rankings.len() == 2);
            assert_eq!(share.board.is_some(), record.boards.len() == 2);
            (lows, second_runs) =
                (lows + usize::from(share.half == Some(Half::Low)), second_runs + usize::from(share.board == Some(1)));
        }
    }
    assert!(lows > 10 && second_runs > 0, "{lows} {second_runs}");
}
