//! From a hand to Open Hand History.

use serde_json::{Value, json};

use super::{MARKS, NAME, STREETS, bet_type, game_type};
use crate::formats::Position;
use crate::formats::common::json::{amount, document, number, restore};
use crate::formats::common::{Ledger, chips, currency, hand_id, known, names, seat_numbers, utc_time};
use crate::hand::{Event, Hand, Handling, Reveal, Tournament};
use crate::poker::{Amount, Card, Chips, MAX_PLAYERS, Move, PostKind};

pub fn write(hand: &Hand, position: Position, notes: &mut Vec<String>) -> Result<String, String> {
    let (details, seats) = (&hand.details, seat_numbers(hand, MAX_PLAYERS as u8));
    let site = details.venue.as_deref().unwrap_or("Handscribe");
    let (small, big) = hand.blinds();
    let ante = hand
        .setup
        .post(PostKind::Ante)
        .or(hand.setup.post(PostKind::TableAnte))
        .map_or(Amount::ZERO, |post| post.amount);
    let flags = [
        (!hand.second_board.is_empty(), "Run_It_Twice"),
        (hand.hero().is_none(), "Observed"),
        (details.cap.is_some(), "Cap"),
    ];
    let mut record = json!({
        "spec_version": "1.4.6",
        "site_name": site,
        "network_name": site,
        "internal_version": "1",
        "tournament": details.tournament.is_some(),
        "game_number": hand_id(hand, |id| !id.is_empty()),
        "start_date_utc": utc_time(hand, notes).to_string(),
        "table_name": details.table.as_deref().unwrap_or("Handscribe"),
        "game_type": game_type(hand.game),
        "bet_limit": {"bet_type": bet_type(hand.game), "bet_cap": number(details.cap.unwrap_or_default())},
        "table_size": details.seat_count.into_iter().chain(seats.iter().copied().filter(|_| details.kept.format != NAME)).max().unwrap_or(MAX_PLAYERS as u8),
        "currency": currency(hand),
        "dealer_seat": seats.last(),
        "small_blind_amount": number(small),
        "big_blind_amount": number(big),
        "ante_amount": amount(ante),
        "flags": flags.into_iter().filter(|(is_set, _)| *is_set).map(|(_, flag)| flag).collect::<Vec<_>>(),
    });
    if let Some(tournament) = details.tournament.as_ref().filter(|_| details.kept.format != NAME) {
        record["tournament_info"] = tournament_info(tournament, &record, notes);
    }
    restore(&mut record, details.kept.of(NAME));
    if let Some(hero) = hand.hero() {
        record["hero_player_id"] = json!(hero);
    }
    let player = |(id, name): (usize, String)| json!({"id": id, "seat": seats[id], "name": name, "starting_stack": amount(hand.players[id].stack)});
    record["players"] = names(hand, str::to_owned).into_iter().enumerate().map(player).collect();
    record["rounds"] = rounds(hand).into();
    record["pots"] = pots(hand).into();
    details.marks.iter().for_each(|marks| record[MARKS] = json!(marks));
    Ok(document(&json!({"ohh": record}), position))
}

fn tournament_info(tournament: &Tournament, record: &Value, notes: &mut Vec<String>) -> Value {
    notes.push(
        "The tournament's type, speed and starting stack are not known, and are written as MTT, Normal and 0."
            .to_owned(),
    );
    let (buy_in, fee) = tournament.buy_in.unwrap_or_default();
    json!({
        "tournament_number": tournament.id.as_ref().map_or_else(|| record["game_number"].clone(), |id| json!(id)),
        "name": "",
        "start_date_utc": record["start_date_utc"],
        "currency": record["currency"],
        "buyin_amount": number(buy_in),
        "fee_amount": number(fee),
        "bounty_fee_amount": number(tournament.bounty.unwrap_or_default()),
        "initial_stack": 0,
        "type": "MTT",
        "flags": [],
        "speed": {"type": "Normal", "round_time": 0},
    })
}

#[derive(Default)]
struct Rounds {
    rounds: Vec<Value>,
    actions: usize,
}

impl Rounds {
    fn open(&mut self, street: &str, cards: &[Card]) {
        self.rounds.push(json!({"id": self.rounds.len(), "street": street, "cards": known(cards), "actions": []}));
    }

    fn act(&mut self, player: usize, name: &str, added: Amount, is_all_in: bool, cards: &[Card]) {
        self.actions += 1;
        let mut action = json!({"action_number": self.actions, "player_id": player, "action": name, "amount": amount(added), "is_allin": is_all_in});
        if !known(cards).is_empty() {
            action["cards"] = json!(known(cards));
        }
        if let Some(actions) = self.rounds.last_mut().and_then(|round| round["actions"].as_array_mut()) {
            actions.push(action);
        }
    }
}

fn rounds(hand: &Hand) -> Vec<Value> {
    let (mut rounds, mut ledger, reveals) = (Rounds::default(), Ledger::new(hand), hand.reveals());
    for (street, name) in hand.streets.iter().zip(STREETS) {
        rounds.open(name, &street.cards.cards);
        for event in &street.events {
            ledger.enter(event);
            match event {
                Event::Post(post) => rounds.act(
                    post.player,
                    post_name(post.kind),
                    post.amount,
                    ledger.stacks[post.player] == Chips::ZERO,
                    &[],
                ),
                Event::Act(played, _) => {
                    rounds.act(played.player, move_name(played.kind), played.added, played.all_in, &[])
                }
                Event::Cards(moved) if moved.handling == Handling::Deal => {
                    let (player, cards) = (moved.player, hand.as_known(moved));
                    let is_listed = hand.players[player].is_hero
                        || reveals.iter().all(|(other, reveal)| *other != player || *reveal == Reveal::Neither);
                    if is_listed && !known(&cards).is_empty() {
                        rounds.act(player, "Dealt Cards", Amount::ZERO, false, &cards);
                    }
                }
                _ => {}
            }
        }
    }
    for (street, second) in
        hand.streets.iter().skip(1).zip(&hand.second_board).filter(|(street, _)| !hand.shares(street))
    {
        rounds.open(STREETS[street.round.index()], &second.cards);
    }
    if !reveals.is_empty() {
        rounds.open("Showdown", &[]);
    }
    for (player, reveal) in reveals.into_iter().filter(|(_, reveal)| *reveal != Reveal::Neither) {
        let name = if reveal == Reveal::Shows { "Shows Cards" } else { "Mucks Cards" };
        rounds.act(player, name, Amount::ZERO, false, &hand.players[player].cards.cards);
    }
    rounds.rounds
}

fn post_name(kind: PostKind) -> &'static str {
    match kind {
        PostKind::Ante | PostKind::TableAnte => "Post Ante",
        PostKind::SmallBlind => "Post SB",
        PostKind::BigBlind => "Post BB",
        PostKind::Straddle => "Straddle",
        PostKind::Entry => "Post Extra Blind",
        PostKind::Dead => "Post Dead",
    }
}

fn move_name(kind: Move) -> &'static str {
    match kind {
        Move::Fold => "Fold",
        Move::Check => "Check",
        Move::Call => "Call",
        Move::Bet | Move::BringIn => "Bet",
        Move::Raise => "Raise",
    }
}

/// The rake is shown on each pot that falls short, and on the main pot as far as odd chips leave it over.
fn pots(hand: &Hand) -> Vec<Value> {
    let paid = |award: &crate::hand::Award| chips(award.shares.iter().map(|(_, share)| *share).sum());
    let short = |award: &crate::hand::Award| (chips(award.pot.amount) - paid(award)).max(Chips::ZERO);
    let mut rake_left = chips(hand.rake);
    let pot = |(index, award): (usize, &crate::hand::Award)| {
        let rake = short(award).min(rake_left);
        rake_left = rake_left - rake;
        let wins: Vec<Value> = award
            .takers()
            .into_iter()
            .map(|(player, share)| json!({"player_id": player, "win_amount": amount(share)}))
            .collect();
        json!({"number": index, "amount": number(paid(award) + rake), "rake": number(rake), "player_wins": wins})
    };
    hand.awards.iter().enumerate().map(pot).collect()
}
