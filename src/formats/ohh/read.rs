//! From Open Hand History to a hand.

use std::collections::HashMap;

use serde_json::Value;

use super::{MARKS, NAME, STREETS, bet_type, game_type};
use crate::formats::Misread;
use crate::formats::common::json::Node;
use crate::formats::common::{Entry, FileEvent, Seated, Transcript, read_utc};
use crate::hand::{Details, Hand, Kept, Tournament};
use crate::poker::{Chips, Game, PostKind};

/// What is written anew from the hand. Every other field is kept as it is.
const PLAYED: [&str; 10] = [
    MARKS,
    "spec_version",
    "game_type",
    "bet_limit",
    "table_size",
    "dealer_seat",
    "hero_player_id",
    "players",
    "rounds",
    "pots",
];

/// From a player's id to the seat.
type Seats = HashMap<u64, u8>;

pub fn read(value: &Value) -> Result<Hand, Misread> {
    let root = Node::root(value.get("ohh").unwrap_or(value));
    let rounds = root.get("rounds").items()?;
    let mut transcript = Transcript::new(game(&root, &rounds)?);
    let blind = |name: &str| root.get(name).optional(Node::chips);
    transcript.blinds =
        blind("small_blind_amount")?.zip(blind("big_blind_amount")?).filter(|(_, big)| *big > Chips::ZERO);
    transcript.button = root.get("dealer_seat").optional(Node::seat)?;
    transcript.details = details(&root)?;
    let mut seats = Seats::new();
    for player in root.get("players").items()? {
        let (id, number) = (player.get("id").count()?, player.get("seat").seat()?);
        seats.insert(id, number);
        transcript.seats.push(Seated {
            number,
            name: player.get("name").label(),
            stack: player.get("starting_stack").chips()?,
            is_hero: root.get("hero_player_id").count() == Ok(id),
            is_sitting_out: player.get("is_sitting_out").is_true(),
            ..Seated::default()
        });
    }
    play(&rounds, &seats, &mut transcript)?;
    pots(&root.get("pots"), &seats, &mut transcript)?;
    transcript.replay()
}

/// Only the cards tell five-card Omaha from four.
fn game(root: &Node, rounds: &[Node]) -> Result<Game, Misread> {
    let kind = root.get("game_type").str()?;
    let betting = root.get("bet_limit").get("bet_type").optional(Node::str)?.unwrap_or("NL");
    let actions = rounds.iter().filter_map(|round| round.value["actions"].as_array()).flatten();
    let held = actions.filter_map(|action| action["cards"].as_array().map(Vec::len)).max().unwrap_or_default();
    let fits =
        |game: &Game| game_type(*game) == Some(kind) && bet_type(*game) == betting && game.variant().hole_cards >= held;
    Game::all().find(fits).ok_or_else(|| {
        format!("game_type: {kind:?} with {betting:?} betting is not a game that is read from this format")
    })
}

fn details(root: &Node) -> Result<Details, Misread> {
    let info = root.get("tournament_info");
    let buy_in = info.get("buyin_amount").chips().ok().zip(info.get("fee_amount").chips().ok());
    let is_tournament = root.get("tournament").is_true() || info.value.is_object();
    Ok(Details {
        id: root.get("game_number").label(),
        started: root.get("start_date_utc").label().as_deref().and_then(read_utc),
        venue: root.get("site_name").label(),
        table: root.get("table_name").label(),
        seat_count: root.get("table_size").seat().ok(),
        currency: root.get("currency").label().or_else(|| info.get("currency").label()),
        tournament: is_tournament.then(|| Tournament {
            id: info.get("tournament_number").label(),
            buy_in,
            bounty: info.get("bounty_fee_amount").chips().ok().filter(|bounty| *bounty > Chips::ZERO),
            level: None,
        }),
        cap: root.get("bet_limit").get("bet_cap").optional(Node::chips)?.filter(|cap| *cap > Chips::ZERO),
        is_cash_game: !is_tournament,
        marks: root.get(MARKS).label(),
        kept: Kept { format: NAME.to_owned(), fields: root.other_fields(&PLAYED) },
    })
}

fn seat_of(node: &Node, seats: &Seats) -> Result<u8, Misread> {
    let id = node.get("player_id");
    seats.get(&id.count()?).copied().ok_or_else(|| id.fault("no player has this id"))
}

/// A street that comes again belongs to a second run of the board.
fn play(rounds: &[Node], seats: &Seats, transcript: &mut Transcript) -> Result<(), Misread> {
    let mut reached = 0;
    for round in rounds {
        let name = round.get("street").str()?;
        match STREETS.iter().position(|street| street.eq_ignore_ascii_case(name)) {
            Some(0) | None => {}
            Some(street) if street <= reached => transcript.rerun.extend(round.get("cards").cards()?),
            Some(street) if street > reached + 1 => {
                return Err(round.get("street").fault(format_args!("{name:?} comes out of order")));
            }
            Some(street) => {
                reached = street;
                transcript.entries.push(Entry::new(round.place(), None, FileEvent::Deal(round.get("cards").cards()?)));
            }
        }
        for action in round.get("actions").items()? {
            enter(&action, seats, transcript)?;
        }
    }
    Ok(())
}

fn enter(action: &Node, seats: &Seats, transcript: &mut Transcript) -> Result<(), Misread> {
    let (amount, kind) = (action.get("amount"), action.get("action"));
    let name = kind.str()?.to_ascii_lowercase();
    if matches!(name.as_str(), "added chips" | "sits down" | "stands up") {
        return Ok(());
    }
    let (seat, cards) = (seat_of(action, seats)?, action.get("cards").cards()?);
    let file_event = match name.as_str() {
        "post ante" => FileEvent::Post(PostKind::Ante, amount.chips()?),
        "post sb" => FileEvent::Post(PostKind::SmallBlind, amount.chips()?),
        "post bb" => FileEvent::Post(PostKind::BigBlind, amount.chips()?),
        "straddle" => FileEvent::Post(PostKind::Straddle, amount.chips()?),
        "post dead" => FileEvent::Post(PostKind::Dead, amount.chips()?),
        "post extra blind" => FileEvent::Post(PostKind::Entry, amount.chips()?),
        "fold" => FileEvent::Fold,
        "check" => FileEvent::Check,
        "call" => FileEvent::Call(amount.chips()?),
        "bet" | "raise" => FileEvent::PutIn(amount.chips()?),
        "dealt cards" => FileEvent::Nothing,
        "shows cards" => FileEvent::Show(cards.clone()),
        "mucks cards" => FileEvent::Muck,
        _ => return Err(kind.fault(format_args!("{:?} is not an action that can be replayed", kind.str()?))),
    };
    let held = &mut transcript.seat_mut(seat)?.cards;
    if held.is_empty() && matches!(file_event, FileEvent::Nothing | FileEvent::Muck | FileEvent::Fold) {
        *held = cards;
    }
    if file_event != FileEvent::Nothing {
        transcript.entries.push(Entry::new(action.place(), Some(seat), file_event));
    }
    Ok(())
}

fn pots(pots: &Node, seats: &Seats, transcript: &mut Transcript) -> Result<(), Misread> {
    let or_nothing = |node: Node| Ok::<_, Misread>(node.optional(Node::chips)?.unwrap_or_default());
    for pot in pots.items()? {
        let taken = or_nothing(pot.get("rake"))? + or_nothing(pot.get("jackpot"))?;
        let (number, mut paid) = (pot.get("number").count().ok().map(|number| number as usize), Chips::ZERO);
        for win in pot.get("player_wins").items()? {
            let amount = win.get("win_amount").chips()?;
            transcript.payouts.push((seat_of(&win, seats)?, number, amount));
            paid = paid + amount;
        }
        let amount = pot.get("amount").chips()?;
        if amount != paid + taken && amount != paid {
            return Err(pot.fault(format_args!("it holds {amount}, but {paid} is won and {taken} raked")));
        }
        transcript.rake = Some(transcript.rake.unwrap_or_default() + taken);
    }
    Ok(())
}
