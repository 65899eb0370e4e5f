//! From a hand to log entries.

use serde_json::{Value, json};

use super::POSTS;
use crate::formats::Position;
use crate::formats::common::json::{amount, lines, number};
use crate::formats::common::{Ledger, chips, names, pots_with_uncalled, seat_numbers, utc_time};
use crate::hand::{CardMove, Event, Hand, Handling, Reveal, Street};
use crate::poker::{Amount, Card, Chips, Family, MAX_PLAYERS, Move, Played};

struct Writer<'a> {
    hand: &'a Hand,
    seats: Vec<u8>,
    names: Vec<String>,
    started: i64,
    ledger: Ledger,
    /// Each player's cards at this point, a new one in the place of its discard.
    held: Vec<Vec<Card>>,
    /// The bets and raises of this street.
    raises: usize,
    entries: Vec<Value>,
}

pub fn write(hand: &Hand, _: Position, notes: &mut Vec<String>) -> Result<String, String> {
    let script = hand.script();
    let mut writer = Writer {
        hand,
        seats: seat_numbers(hand, MAX_PLAYERS as u8).into_iter().map(|seat| seat - 1).collect(),
        names: names(hand, str::to_owned),
        started: utc_time(hand, notes).as_millisecond(),
        ledger: Ledger::new(hand),
        held: script.opening.players.into_iter().map(|player| player.cards.cards).collect(),
        raises: 0,
        entries: Vec::new(),
    };
    hand.posts().for_each(|post| writer.ledger.enter(&Event::Post(*post)));
    writer.start(&script.closing.rerun);
    hand.streets.iter().for_each(|street| writer.street(street));
    writer.payouts();
    Ok(lines(&writer.entries))
}

/// "10S".
fn token(card: &Card) -> String {
    let rank = card.rank.map_or("?".to_owned(), |rank| rank.letter().to_string().replace('T', "10"));
    format!("{rank}{}", card.suit.map_or('?', |suit| suit.letter().to_ascii_uppercase()))
}

fn tokens(cards: &[Card]) -> Vec<String> {
    cards.iter().map(token).collect()
}

/// A player's stack and bet.
type Counts = (Chips, Chips);

impl Writer<'_> {
    fn counts(&self, player: usize) -> Counts {
        (self.ledger.stacks[player], self.ledger.fronts[player])
    }

    /// `actor` has the counts before the action. The ledger has those after it.
    fn add(
        &mut self,
        phase: &str,
        round: usize,
        actor: Option<(usize, Counts)>,
        action: &str,
        metadata: Option<Value>,
    ) {
        let (before, after) = actor.map(|(player, before)| (before, self.counts(player))).unwrap_or_default();
        let mut entry = json!({
            "phase": phase,
            "round": round,
            "seat": actor.map(|(player, _)| self.seats[player]),
            "seatName": actor.map_or("TABLE", |(player, _)| &self.names[player]),
            "action": action,
            "stackBefore": number(before.0),
            "stackAfter": number(after.0),
            "betBefore": number(before.1),
            "betAfter": number(after.1),
            "potAfter": number(self.ledger.pot),
        });
        if phase == "BET" {
            entry["raiseCountTable"] = json!(self.raises);
        }
        metadata.into_iter().for_each(|metadata| entry["metadata"] = metadata);
        entry["ts"] = json!(self.started.saturating_add(self.entries.len() as i64));
        self.entries.push(entry);
    }

    fn start(&mut self, rerun: &[Card]) {
        let (hand, setup) = (self.hand, &self.hand.setup);
        let player = |(index, player): (usize, &crate::hand::Player)| {
            let cards = Some(tokens(&self.held[index])).filter(|_| self.held[index].iter().any(|card| card.is_known()));
            json!({"seat": self.seats[index], "name": player.name, "stack": amount(player.stack), "hero": player.is_hero, "cards": cards})
        };
        let post = |post: &crate::poker::Post| {
            let kind = POSTS.iter().find(|(_, kind)| *kind == post.kind).map(|(name, _)| name);
            json!({"seat": self.seats[post.player], "kind": kind, "amount": amount(post.amount)})
        };
        let blinds = Some(hand.blinds()).filter(|_| hand.game.family() != Family::Stud);
        let limits = if hand.game.is_fixed_limit() { setup.limits } else { [Amount::Unknown; 2] };
        let mut metadata = json!({
            "handId": hand.details.id,
            "marks": hand.details.marks,
            "game": hand.game.variant().code,
            "button": self.seats.last(),
            "smallBlind": blinds.and_then(|(small, _)| number(small)),
            "bigBlind": blinds.and_then(|(_, big)| number(big)),
            "smallBet": amount(limits[0]),
            "bigBet": amount(limits[1]),
            "minBet": amount(setup.min_bet),
            "bringIn": amount(setup.bring_in),
            "rake": amount(hand.rake),
            "secondRun": (!rerun.is_empty()).then(|| tokens(rerun)),
            "players": hand.players.iter().enumerate().map(player).collect::<Vec<_>>(),
            "posts": hand.posts().map(post).collect::<Vec<_>>(),
        });
        metadata.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
        self.add("BET", 0, None, "Start", Some(metadata));
    }

    fn street(&mut self, street: &Street) {
        let round = street.round.index();
        if round > 0 {
            self.ledger.next_street();
            self.raises = 0;
        }
        if round > 0 && !street.round.has_draw() {
            self.add("BET", round, None, "Deal", Some(json!({"cards": tokens(&street.cards.cards)})));
        }
        for event in &street.events {
            match event {
                Event::Act(played, _) => {
                    let before = self.counts(played.player);
                    self.ledger.enter(event);
                    self.raises += usize::from(matches!(played.kind, Move::Bet | Move::Raise));
                    self.add("BET", round, Some((played.player, before)), &label(played), None);
                }
                Event::Cards(moved @ CardMove { handling: Handling::Discard(_), .. }) => self.draw(moved, street),
                _ => {}
            }
        }
    }

    fn draw(&mut self, moved: &CardMove, street: &Street) {
        let (player, before) = (moved.player, self.held[moved.player].clone());
        let (discards, drawn) = (self.hand.as_known(moved), self.hand.drawn_by(player, street));
        let mut free: Vec<usize> = (0..before.len()).collect();
        let mut replaced = Vec::new();
        for (old, new) in discards.iter().zip(drawn.into_iter().chain(std::iter::repeat(Card::UNKNOWN))) {
            let Some(found) = free.iter().position(|&index| before[index] == *old) else { continue };
            let index = free.remove(found);
            self.held[player][index] = new;
            replaced.push(json!({"index": index, "oldCard": token(old), "newCard": token(&new)}));
        }
        let info = json!({"drawCount": discards.len(), "replacedCards": replaced, "before": tokens(&before), "after": tokens(&self.held[player])});
        let action = if discards.is_empty() { "Pat".to_owned() } else { format!("DRAW({})", discards.len()) };
        self.add(
            "DRAW",
            street.round.index(),
            Some((player, self.counts(player))),
            &action,
            Some(json!({"drawInfo": info})),
        );
    }

    fn payouts(&mut self) {
        let (hand, round) = (self.hand, self.hand.streets.len() - 1);
        self.ledger.next_street();
        // Only a muck can explain a loss by cards that are not known to be worse.
        let gave_up = |(player, reveal): &(usize, Reveal)| {
            *reveal == Reveal::Mucks
                && hand.knows_cards_of(*player)
                && hand.events().any(|event| *event == Event::Muck(*player))
        };
        for (player, _) in hand.reveals().into_iter().filter(gave_up) {
            self.add("SHOWDOWN", round, Some((player, self.counts(player))), "Muck", None);
        }
        self.ledger.pot = self.ledger.pot - chips(hand.rake);
        for (index, pot) in pots_with_uncalled(hand).iter().enumerate() {
            let winners: Vec<String> = pot.shares.iter().map(|(player, _)| self.names[*player].clone()).collect();
            for &(player, share) in &pot.shares {
                let before = self.counts(player);
                (self.ledger.stacks[player], self.ledger.pot) = (before.0 + share, self.ledger.pot - share);
                let metadata = json!({"potIndex": index, "potAmount": number(pot.amount()), "payout": number(share), "winners": winners});
                self.add("SHOWDOWN", round, Some((player, before)), &format!("Collect {share}"), Some(metadata));
            }
        }
    }
}

/// The origin calls an opening bet a raise too.
fn label(played: &Played) -> String {
    let name = match played.kind {
        Move::BringIn => "Bring-in",
        Move::Fold => "Fold",
        Move::Check => "Check",
        Move::Call => "Call",
        Move::Bet | Move::Raise => "Raise",
    };
    format!("{name}{}", if played.all_in { " (All-in)" } else { "" })
}
