//! From a hand to the frames that the hero's bot would have been sent.

use serde_json::{Value, json};

use crate::formats::Position;
use crate::formats::common::json::{lines, number};
use crate::formats::common::{Ledger, chips, hand_id, known, pots_with_uncalled, seat_numbers};
use crate::hand::{Event, Hand, Reveal, Street};
use crate::poker::{Card, Category, Chips, Legal, MAX_PLAYERS, Move, Played, Ranking};

const PHASES: [&str; 4] = ["PRE_FLOP", "FLOP", "TURN", "RIVER"];
/// The protocol's default.
const MOVE_TIME_MS: u32 = 15_000;

struct Writer<'a> {
    hand: &'a Hand,
    id: String,
    seats: Vec<u8>,
    chip_value: Chips,
    ledger: Ledger,
    has_folded: Vec<bool>,
    board: Vec<Card>,
    frames: Vec<Value>,
}

pub fn write(hand: &Hand, _: Position, notes: &mut Vec<String>) -> Result<String, String> {
    let mut writer = Writer {
        hand,
        id: hand_id(hand, |id| !id.is_empty()),
        seats: seat_numbers(hand, MAX_PLAYERS as u8).into_iter().map(|seat| seat - 1).collect(),
        chip_value: chip_value(hand),
        ledger: Ledger::new(hand),
        has_folded: vec![false; hand.players.len()],
        board: Vec::new(),
        frames: Vec::new(),
    };
    notes.extend(
        (writer.chip_value != Chips::ONE)
            .then(|| format!("Arena counts whole chips, so each chip stands for {}.", writer.chip_value)),
    );
    writer.start();
    let mut choices = hand.choices().into_iter();
    hand.streets.iter().for_each(|street| writer.street(street, &mut choices));
    writer.end();
    Ok(lines(&writer.frames))
}

/// The largest of 1, 0.01 and 0.0001 of which every amount is a multiple.
fn chip_value(hand: &Hand) -> Chips {
    let shares = hand.awards.iter().flat_map(|award| &award.shares).map(|(_, share)| *share);
    let posts = hand.setup.posts.iter().map(|post| post.amount);
    let amounts: Vec<Chips> = hand
        .players
        .iter()
        .map(|player| player.stack)
        .chain(posts)
        .chain(hand.actions().map(|played| played.added))
        .chain(shares)
        .map(chips)
        .collect();
    [Chips::ONE, Chips::CENT]
        .into_iter()
        .find(|unit| amounts.iter().all(|chips| chips.is_multiple_of(*unit)))
        .unwrap_or(Chips::CENT.percent(1))
}

impl Writer<'_> {
    fn count(&self, worth: Chips) -> Value {
        json!(worth.ratio(Chips::ONE, self.chip_value).and_then(number))
    }

    fn send(&mut self, kind: &str, fields: Value) {
        let mut frame = json!({"type": kind, "v": 1});
        fields
            .as_object()
            .into_iter()
            .flatten()
            .filter(|(_, value)| !value.is_null())
            .for_each(|(name, value)| frame[name] = value.clone());
        self.frames.push(frame);
    }

    fn by_seat(&self, entry: impl Fn(usize) -> Value) -> Vec<Value> {
        let mut entries: Vec<Value> = (0..self.seats.len()).map(entry).collect();
        entries.sort_by_key(|entry| entry["seat"].as_u64());
        entries
    }

    fn start(&mut self) {
        let hand = self.hand;
        let stacks = self.by_seat(|player| {
            let mut entry = json!({"seat": self.seats[player], "stack": self.count(self.ledger.stacks[player])});
            hand.players[player].name.iter().for_each(|name| entry["team"] = json!(name));
            entry
        });
        let chip_value = Some(self.chip_value).filter(|value| *value != Chips::ONE).and_then(number);
        self.send("start_hand", json!({"hand_id": self.id, "seed": 0, "button": self.seats.last(), "stacks": stacks, "chip_value": chip_value, "marks": hand.details.marks}));
        if let [small, big] = hand.setup.posts[..] {
            let (sb, bb) = (self.count(chips(small.amount)), self.count(chips(big.amount)));
            self.send("event", json!({"ev": "POST_BLINDS", "sb_seat": self.seats[small.player], "bb_seat": self.seats[big.player], "sb": sb, "bb": bb}));
        }
    }

    fn street(&mut self, street: &Street, choices: &mut impl Iterator<Item = Legal>) {
        let (phase, cards) = (PHASES[street.round.index()], known(&street.cards.cards));
        self.board.extend(&street.cards.cards);
        match cards.as_slice() {
            [] => {}
            [card] => self.send("event", json!({"ev": phase, "card": card})),
            _ => self.send("event", json!({"ev": phase, "cards": cards})),
        }
        if !street.round.is_first() {
            self.ledger.next_street();
        }
        for event in &street.events {
            if let Event::Act(played, _) = event {
                let legal = choices.next();
                self.act(played, legal, phase);
            }
            self.ledger.enter(event);
        }
    }

    fn act(&mut self, played: &Played, legal: Option<Legal>, phase: &str) {
        let player = played.player;
        // The price of a call is not capped by the stack.
        let owed = chips(legal.and_then(|legal| legal.call).unwrap_or_default())
            .max(self.ledger.bet() - self.ledger.fronts[player]);
        if let Some(legal) = legal.filter(|_| self.hand.players[player].is_hero) {
            self.prompt(&legal, owed, phase);
        }
        let (name, amount) = match played.kind {
            Move::Fold => ("FOLD", None),
            Move::Check => ("CHECK", None),
            Move::Call => ("CALL", Some(owed)),
            Move::Bet | Move::Raise | Move::BringIn => ("BET", Some(chips(played.added))),
        };
        self.has_folded[player] = played.kind == Move::Fold;
        self.send(
            "event",
            json!({"ev": name, "seat": self.seats[player], "amount": amount.map(|amount| self.count(amount))}),
        );
    }

    fn prompt(&mut self, legal: &Legal, owed: Chips, phase: &str) {
        let (hand, hero, ledger) = (self.hand, legal.player, &self.ledger);
        let (small, big) = hand.blinds();
        let names = ["FOLD", if legal.call.is_some() { "CALL" } else { "CHECK" }]
            .into_iter()
            .chain(legal.wager.map(|_| "RAISE_TO"));
        let players = self.by_seat(|player| {
            let (stack, committed) = (self.count(ledger.stacks[player]), self.count(ledger.fronts[player]));
            json!({"seat": self.seats[player], "stack": stack, "has_folded": self.has_folded[player], "committed": committed})
        });
        let fields = json!({
            "hand_id": self.id,
            "seat": self.seats[hero],
            "phase": phase,
            "you": {"hole": known(&hand.players[hero].cards.cards), "stack": self.count(ledger.stacks[hero]), "to_call": self.count(owed), "time_ms": MOVE_TIME_MS},
            "table": {"sb": self.count(small), "bb": self.count(big), "seats": self.seats.iter().max().map(|last| last + 1), "button": self.seats.last()},
            "players": players,
            "community": known(&self.board),
            "legal": names.collect::<Vec<_>>(),
            "call_amount": legal.call.map(|_| self.count(owed)),
            "min_raise_to": legal.wager.map(|(least, _)| self.count(chips(least))),
            "max_raise_to": legal.wager.map(|(_, most)| self.count(chips(most))),
        });
        self.send("act", fields);
    }

    fn end(&mut self) {
        let hand = self.hand;
        for (player, _) in hand.reveals().into_iter().filter(|(_, reveal)| *reveal == Reveal::Shows) {
            let rank = hand.made_hand(player, Ranking::High, &self.board).map(|made| rank_name(made.category));
            let cards = known(&hand.players[player].cards.cards);
            self.send("event", json!({"ev": "SHOWDOWN", "seat": self.seats[player], "hand": cards, "board": known(&self.board), "rank": rank}));
        }
        for (player, share) in pots_with_uncalled(hand).into_iter().flat_map(|pot| pot.shares) {
            self.ledger.stacks[player] = self.ledger.stacks[player] + share;
            self.send("event", json!({"ev": "POT_AWARD", "seat": self.seats[player], "amount": self.count(share)}));
        }
        let stacks =
            self.by_seat(|player| json!({"seat": self.seats[player], "stack": self.count(self.ledger.stacks[player])}));
        for broke in stacks.iter().filter(|entry| entry["stack"] == 0) {
            self.send("event", json!({"ev": "ELIMINATED", "seat": broke["seat"]}));
        }
        let rake = Some(chips(hand.rake)).filter(|rake| *rake > Chips::ZERO).map(|rake| self.count(rake));
        self.send("end_hand", json!({"hand_id": self.id, "stacks": stacks, "rake": rake}));
    }
}

fn rank_name(category: Category) -> &'static str {
    match category {
        Category::HighCard => "high_card",
        Category::Pair => "pair",
        Category::TwoPair => "two_pair",
        Category::Trips => "three_of_a_kind",
        Category::Straight => "straight",
        Category::Flush => "flush",
        Category::FullHouse => "full_house",
        Category::Quads => "four_of_a_kind",
        Category::StraightFlush => "straight_flush",
    }
}
