//! From a hand to HRS, within its JSON Schema.

use serde_json::{Value, json};

use super::{MARKS, NAME, SEATS, STREETS, too_many};
use crate::formats::Position;
use crate::formats::common::json::{amount, document, number, restore};
use crate::formats::common::{
    Ledger, chips, currency, hand_id, known, names, pots_with_uncalled, seat_numbers, utc_time,
};
use crate::hand::{Event, Hand, Handling, NO_CURRENCY, Remark, Reveal};
use crate::poker::{Move, PostKind};

pub fn write(hand: &Hand, position: Position, notes: &mut Vec<String>) -> Result<String, String> {
    if let Some(what) = too_many(hand) {
        return Err(what);
    }
    let seats = seat_numbers(hand, SEATS);
    let (small, big) = hand.blinds();
    let mut record = json!({
        "hand_id": hand_id(hand, |id| !id.is_empty()),
        "game": "NLHE",
        "max_seats": SEATS,
        "timestamp_utc": utc_time(hand, notes).to_string(),
        "stakes": {"small_blind": number(small), "big_blind": number(big), "currency": if hand.details.tournament.is_some() { NO_CURRENCY } else { currency(hand) }},
        "button_seat": seats.last(),
    });
    if let Some(table) = &hand.details.table {
        record["table_name"] = json!(table);
    }
    if let Some(venue) = &hand.details.venue {
        record["source"] = json!({"provider": venue});
    }
    restore(&mut record, hand.details.kept.of(NAME));
    record["players"] = players(hand, &seats).into();
    let mut events = events(hand, &seats);
    if let Some((marks, first)) = hand.details.marks.as_ref().zip(events.first_mut()) {
        first["note"] = json!(format!("{} {MARKS}{marks}", first["note"].as_str().unwrap_or_default()).trim_start());
    }
    record["events"] = events.into();
    if hand.finishing_stacks().is_some() {
        record["outcome"] = outcome(hand, &seats);
    }
    Ok(document(&record, position))
}

fn players(hand: &Hand, seats: &[u8]) -> Vec<Value> {
    let player = |((player, seat), name): ((&crate::hand::Player, &u8), String)| {
        let id = player.id.clone().filter(|id| !id.is_empty()).unwrap_or_else(|| format!("P{seat}"));
        json!({"seat_no": seat, "player_id": id, "display_name": name, "starting_stack": amount(player.stack), "is_hero": player.is_hero})
    };
    let mut players: Vec<Value> = hand.players.iter().zip(seats).zip(names(hand, str::to_owned)).map(player).collect();
    players.sort_by_key(|player| player["seat_no"].as_u64());
    players
}

fn events(hand: &Hand, seats: &[u8]) -> Vec<Value> {
    let (mut events, mut ledger): (Vec<Value>, _) = (Vec::new(), Ledger::new(hand));
    for (street, name) in hand.streets.iter().zip(STREETS) {
        let head = |seq: usize, kind: &str| json!({"seq": seq + 1, "street": name, "type": kind, "actor_seat": null, "amount": null});
        if !street.round.is_first() {
            ledger.next_street();
            let mut deal = head(events.len(), &format!("DEAL_{name}"));
            (deal["cards"], deal["pot_after"]) = (json!(known(&street.cards.cards)), json!(number(ledger.pot)));
            events.push(deal);
        }
        for event in &street.events {
            ledger.enter(event);
            if let (Event::Remark(Remark { text: Some(text), .. }), Some(last)) = (event, events.last_mut()) {
                last["note"] =
                    json!(last["note"].as_str().map_or_else(|| text.clone(), |earlier| format!("{earlier} {text}")));
            }
            let Some((player, kind, fields)) = describe(hand, event) else { continue };
            let mut entry = head(events.len(), kind);
            entry["actor_seat"] = json!(seats[player]);
            fields.into_iter().for_each(|(name, value)| entry[name] = value);
            (entry["pot_after"], entry["actor_stack_after"]) =
                (json!(number(ledger.pot)), json!(number(ledger.stacks[player])));
            events.push(entry);
        }
    }
    events
}

/// An event's player, type and own fields.
type Described = (usize, &'static str, Vec<(&'static str, Value)>);

fn describe(hand: &Hand, event: &Event) -> Option<Described> {
    Some(match event {
        Event::Post(post) => {
            let kind = match post.kind {
                PostKind::Ante | PostKind::TableAnte => "POST_ANTE",
                PostKind::SmallBlind | PostKind::Dead => "POST_SB",
                PostKind::BigBlind | PostKind::Entry | PostKind::Straddle => "POST_BB",
            };
            (post.player, kind, vec![("amount", json!(amount(post.amount)))])
        }
        Event::Act(played, _) => {
            let (added, total) = (("amount", json!(amount(played.added))), ("to_amount", json!(amount(played.total))));
            match played.kind {
                Move::Fold => (played.player, "FOLD", Vec::new()),
                Move::Check => (played.player, "CHECK", Vec::new()),
                _ if played.all_in => (played.player, "ALL_IN", vec![added, total]),
                Move::Call => (played.player, "CALL", vec![added]),
                Move::Bet | Move::BringIn => (played.player, "BET", vec![added]),
                Move::Raise => (played.player, "RAISE", vec![added, total]),
            }
        }
        Event::Cards(moved) if moved.handling == Handling::Deal => {
            let is_shown = hand.finishing_stacks().is_some() && hand.reveals().contains(&(moved.player, Reveal::Shows));
            let is_listed = hand.players[moved.player].is_hero || !is_shown;
            let cards = Some(known(&hand.as_known(moved))).filter(|cards| is_listed && !cards.is_empty())?;
            (moved.player, "DEAL_HOLE", vec![("cards", json!(cards))])
        }
        _ => return None,
    })
}

fn outcome(hand: &Hand, seats: &[u8]) -> Value {
    let listed = |players: &mut dyn Iterator<Item = usize>| {
        let mut listed: Vec<u8> = players.map(|player| seats[player]).collect();
        listed.sort_unstable();
        listed
    };
    let pots = pots_with_uncalled(hand).into_iter().map(|pot| {
        let (eligible, winners) =
            (listed(&mut pot.eligible.iter().copied()), listed(&mut pot.shares.iter().map(|(player, _)| *player)));
        json!({"amount": number(pot.amount()), "eligible_seats": eligible, "winner_seats": winners})
    });
    let mut outcome = json!({"rake": number(chips(hand.rake)), "pots": pots.collect::<Vec<_>>()});
    let shown = hand.reveals().into_iter().filter(|(_, reveal)| *reveal == Reveal::Shows);
    let shown: Vec<Value> = shown
        .map(|(player, _)| json!({"seat_no": seats[player], "cards": known(&hand.players[player].cards.cards)}))
        .collect();
    if !shown.is_empty() {
        outcome["shown_cards"] = shown.into();
    }
    if let Some(result) = hand.hero_result() {
        outcome["hero_net"] = json!(amount(result.net));
    }
    outcome
}
