//! From a pointer into the record that a caller saw, to what it meant.

use super::open::{VILLAIN, seat_key};
use super::request::{Operation, RecordEdit};
use crate::draft::{Edit, HERO, Notation, Place};
use crate::poker::{Family, Game, Seat};
use crate::record::{Action, Certainty, Event, Record};

/// The error names the edit that points at nothing that can be changed.
pub fn aim(record: &Record, edits: &[RecordEdit]) -> Result<Vec<Edit>, String> {
    let one = |edit: &RecordEdit| {
        let value = edit
            .value
            .as_deref()
            .filter(|value| !value.trim().is_empty())
            .map(|value| in_keys(record, &edit.target, value));
        let value_of_move = edit.value.as_ref().filter(|_| edit.op == Operation::Move);
        if let [_] = edits {
            check_winners(record, edit)?;
        }
        let aimed = match (edit.op, &path(&edit.target)[..]) {
            (Operation::Move, ["events", index]) => moved(record, index, value.as_deref().unwrap_or_default()),
            (Operation::Move, _) => None,
            (Operation::Add, path) | (_, path @ [_, "-"]) => addition(record, path, value).map(|edit| vec![edit]),
            (_, path) => setting(record, path, value).map(|edit| vec![edit]),
        };
        let destination =
            value_of_move.map(|destination| format!(", or `{destination}` is no action")).unwrap_or_default();
        aimed.ok_or_else(|| format!("`{}` is no fact of this record that can be changed so{destination}.", edit.target))
    };
    Ok(edits.iter().map(one).collect::<Result<Vec<_>, _>>()?.concat())
}

/// The replay would otherwise have him call his way into the pot.
fn check_winners(record: &Record, edit: &RecordEdit) -> Result<(), String> {
    let ["pots", index, "winners", ..] = path(&edit.target)[..] else { return Ok(()) };
    let is_seat =
        |winner: &&str| record.players.iter().any(|player| player.seat == *winner) || Seat::from_code(winner).is_some();
    let is_in = |winner: &str| {
        at(&record.pots, index).is_none_or(|pot| pot.eligible.iter().any(|seat| seat.eq_ignore_ascii_case(winner)))
    };
    let stranger = edit
        .value
        .iter()
        .flat_map(|value| value.split(','))
        .map(str::trim)
        .filter(is_seat)
        .find(|winner| !is_in(winner));
    stranger.map_or(Ok(()), |winner| Err(format!("{winner} does not play for that pot.")))
}

/// An amount's `value` is the amount.
fn path(pointer: &str) -> Vec<&str> {
    let pointer = pointer.strip_suffix("/value").unwrap_or(pointer);
    pointer.strip_prefix('/').map(|rest| rest.split('/').collect()).unwrap_or_default()
}

fn in_keys(record: &Record, target: &str, value: &str) -> String {
    let joined = |text: String, seat: &String| text.replace(seat, &seat_key(seat));
    let seats = record.players.iter().map(|player| &player.seat).filter(|_| !target.ends_with("/name"));
    seats.fold(value.to_owned(), joined)
}

fn at<'a, T>(items: &'a [T], index: &str) -> Option<&'a T> {
    items.get(index.parse::<usize>().ok()?)
}

fn who(record: &Record, seat: &str) -> String {
    let mut unseated = record.players.iter().filter(|player| player.seat_assumed && !player.hero);
    match (unseated.next(), unseated.next()) {
        _ if record.hero().is_some_and(|hero| hero.seat == seat) => HERO.to_owned(),
        (Some(only), None) if only.seat == seat => VILLAIN.to_owned(),
        _ => seat_key(seat),
    }
}

/// The name of the fact, for a pointer that has one.
pub(super) fn fact_at(record: &Record, pointer: &str) -> Option<String> {
    setting(record, &path(pointer), Some(String::new())).map(|edit| edit.fact)
}

fn setting(record: &Record, path: &[&str], value: Option<String>) -> Option<Edit> {
    let fact = match *path {
        [fact @ ("game" | "format" | "blinds" | "pot" | "rake" | "question")] => fact.to_owned(),
        ["question", "quote"] => "question".to_owned(),
        ["table_size"] => "table".to_owned(),
        ["effective_stack"] => "effective".to_owned(),
        ["currency"] => "extra currency 1 amount".to_owned(),
        ["limits"] => "extra limit 1 amount".to_owned(),
        ["bring_in"] => "extra bringin 1 amount".to_owned(),
        ["double_board"] => return Some(Edit::new("extra double_board 1", value.filter(|value| value == "true"))),
        [pair @ ("blinds" | "limits"), index @ ("0" | "1")] => return one_of_two(record, pair, index == "1", value),
        ["players", index, "seat"] => {
            let exact = |seat: String| Seat::from_code(&seat).map_or(seat, |seat| Place::Seat(seat).write());
            return Some(Edit::new(player_fact(record, index, &["seat"])?, value.map(exact)));
        }
        ["players", index, ref field @ ..] => player_fact(record, index, field)?,
        ["events", index, ref field @ ..] => return event(record, index.parse().ok()?, field, value),
        ["streets", index, ref field @ ..] => {
            let street = &at(&record.streets, index)?.street;
            match *field {
                [] if value.is_some() => format!("{street} actions"),
                [] if index != "0" => street.clone(),
                [field @ ("cards" | "suits" | "pot")] => format!("{street} {field}"),
                ["cards", card] => format!("{street} card {}", number(card)?),
                _ => return None,
            }
        }
        ["boards", "0", card] => board_card(record, card.parse().ok()?)?,
        ["boards", "1"] => "rerun".to_owned(),
        ["boards", "1", card] => second_board_card(record, card.parse().ok()?)?,
        ["pots", index, "winners"] | ["pots", index, "winners", "0"] => match at(&record.pots, index).map(|_| index)? {
            _ if record.pots.len() == 1 => "winners".to_owned(),
            "0" => "winners main".to_owned(),
            side => format!("winners side{side}"),
        },
        ["payments", index, ref field @ ..] => {
            let kind = &at(&record.payments, index)?.kind;
            let alike = record.payments.iter().take(number(index)?).filter(|paid| paid.kind == *kind).count();
            extra(kind, alike, field, value.is_some())?
        }
        _ => return None,
    };
    // An extra with no figure left is gone.
    let is_gone = value.is_none() && matches!(path, ["currency" | "limits"]);
    Some(Edit::new(if is_gone { fact.replace(" amount", "") } else { fact }, value))
}

/// An index as a count from 1.
fn number(index: &str) -> Option<usize> {
    index.parse::<usize>().ok()?.checked_add(1)
}

fn one_of_two(record: &Record, pair: &str, is_second: bool, value: Option<String>) -> Option<Edit> {
    let amounts = if pair == "blinds" { &record.blinds } else { &record.limits };
    let other = amounts.get(usize::from(!is_second))?;
    let other = other.value.as_ref().filter(|_| other.certainty == Certainty::Told);
    let mut both = [value.unwrap_or("?".to_owned()), other.map_or("?".to_owned(), ToString::to_string)];
    both.rotate_left(usize::from(is_second));
    setting(record, &[pair], Some(both.join("/")))
}

fn player_fact(record: &Record, index: &str, field: &[&str]) -> Option<String> {
    let player = at(&record.players, index)?;
    let who = who(record, &player.seat);
    let has_drawn = Game::from_code(&record.game)?.family() == Family::Draw && record.streets.len() > 1;
    Some(match *field {
        [] => format!("player {who}"),
        ["cards"] if has_drawn => format!("{} {who} show", record.streets.last()?.street),
        [field @ ("seat" | "name" | "stack" | "cards" | "suits" | "hero")] => format!("player {who} {field}"),
        ["cards", card] if !has_drawn => format!("player {who} card {}", number(card)?),
        ["net"] if player.hero => "net".to_owned(),
        _ => return None,
    })
}

fn board_card(record: &Record, index: usize) -> Option<String> {
    let rounds = Game::from_code(&record.game)?.rounds().iter();
    rounds.flat_map(|round| (1..=round.board_cards()).map(|card| format!("{} card {card}", round.name()))).nth(index)
}

/// A draft has only the cards that the second board does not share with the first.
fn second_board_card(record: &Record, index: usize) -> Option<String> {
    let last_bet_on = &record.events.iter().rfind(|event| event.is_betting())?.street;
    let dealt = record.streets.iter().position(|street| street.street == *last_bet_on)?;
    let shared =
        record.streets[..=dealt].iter().filter(|_| !record.double_board).map(|street| street.cards.len()).sum();
    match index.checked_sub(shared) {
        Some(own) => Some(format!("rerun card {}", own.checked_add(1)?)),
        None => board_card(record, index),
    }
}

fn extra(kind: &str, number: usize, field: &[&str], has_value: bool) -> Option<String> {
    match field {
        [] if !has_value => Some(format!("extra {kind} {number}")),
        ["amount"] => Some(format!("extra {kind} {number} amount")),
        ["seat"] => Some(format!("extra {kind} {number} actor")),
        _ => None,
    }
}

/// As in "flop BB 2": the big blind's second action on the flop.
fn action(record: &Record, index: usize) -> Option<String> {
    let event = record.events.get(index).filter(|event| event.is_betting())?;
    let is_his = |other: &&Event| other.is_betting() && other.seat == event.seat && other.street == event.street;
    let number = record.events[..=index].iter().filter(is_his).count();
    Some(format!("{} {} {number}", event.street, who(record, &event.seat)))
}

fn event(record: &Record, index: usize, field: &[&str], value: Option<String>) -> Option<Edit> {
    let event = record.events.get(index)?;
    let (who, street) = (who(record, &event.seat), &event.street);
    let player = record.players.iter().position(|player| player.seat == event.seat)?.to_string();
    let fact = match (event.action, field) {
        (Action::Post, _) => return post(record, index, field, value),
        (Action::Draw, []) => format!("{street} {who} draw"),
        (Action::Show, ["cards", ..]) => player_fact(record, &player, field)?,
        (Action::Deal, ["cards", card]) => {
            let is_his = |other: &&Event| other.action == Action::Deal && other.seat == event.seat;
            let earlier: usize = record.events[..index].iter().filter(is_his).map(|deal| deal.cards.len()).sum();
            format!("player {who} card {}", number(card)?.checked_add(earlier)?)
        }
        (Action::Deal, ["cards"]) if *street == record.streets.first()?.street => format!("player {who} cards"),
        (_, []) => action(record, index)?,
        (_, ["amount"]) => action(record, index)? + " size",
        (_, ["seat"]) => action(record, index)? + " actor",
        (_, ["action"]) if event.all_in && value.as_deref() == serde_json::json!(event.action).as_str() => {
            return self::event(record, index, &["all_in"], Some("true".to_owned()));
        }
        (_, ["action"]) => action(record, index)? + " verb",
        (_, ["all_in"]) => {
            let verb = match (event.action, value.as_deref() == Some("true")) {
                (Action::Call, is_all_in) => {
                    if is_all_in {
                        "calloff"
                    } else {
                        "call"
                    }
                }
                (Action::Bet | Action::Raise, true) => "allin",
                (Action::Bet, false) => "bet",
                (Action::Raise, false) => "raise",
                _ => return None,
            };
            return Some(Edit::to(action(record, index)? + " verb", verb));
        }
        _ => return None,
    };
    Some(Edit::new(fact, value))
}

fn post(record: &Record, index: usize, field: &[&str], value: Option<String>) -> Option<Edit> {
    let kind = record.events[index].post.as_deref()?;
    let alike = record.events[..=index].iter().filter(|event| event.post.as_deref() == Some(kind)).count();
    let has_blind = record.events.iter().any(|event| event.post.as_deref() == Some("big_blind"));
    let (kind, number) = match (kind, field) {
        ("small_blind", []) if value.is_none() => return Some(Edit::to("extra", "no_sb")),
        ("small_blind" | "big_blind", ["amount"]) => return one_of_two(record, "blinds", kind == "big_blind", value),
        ("small_blind" | "big_blind", _) => return None,
        ("ante", _) if has_blind || record.blinds.is_empty() => ("ante", 1),
        ("ante", _) => ("bomb", 1),
        ("table_ante", _) => ("bb_ante", 1),
        ("entry", _) => ("post", alike),
        _ => (kind, alike),
    };
    Some(Edit::new(extra(kind, number, field, value.is_some())?, value))
}

fn addition(record: &Record, path: &[&str], value: Option<String>) -> Option<Edit> {
    let value = value?;
    let fact = match *path {
        ["events", "-"] => format!("{} end", record.streets.last()?.street),
        ["events", index] => action(record, index.parse().ok()?)? + " before",
        ["streets", "-"] => {
            let next = Game::from_code(&record.game)?.rounds().get(record.streets.len())?;
            format!("{} {}", next.name(), if next.board_cards() > 0 { "cards" } else { "actions" })
        }
        ["streets", index] => format!("{} end", at(&record.streets, index)?.street),
        ["players", "-"] => format!("player {}", seat_key(&value)),
        ["blinds" | "payments"] | ["blinds" | "payments", "-"] => "extra".to_owned(),
        _ => return None,
    };
    Some(Edit::to(fact, value))
}

fn moved(record: &Record, index: &str, destination: &str) -> Option<Vec<Edit>> {
    let (event, from) = (at(&record.events, index)?, action(record, index.parse().ok()?)?);
    let verb = match event.action {
        Action::Bet | Action::Raise if event.all_in => "allin".to_owned(),
        Action::Call if event.all_in => "calloff".to_owned(),
        action => serde_json::json!(action).as_str()?.replace('_', ""),
    };
    let size = event.amount.value.as_ref().filter(|_| matches!(event.action, Action::Bet | Action::Raise));
    let mark = if event.amount.certainty == Certainty::Estimated { "~" } else { "" };
    let size = size.map(|size| format!("{mark}{size}")).unwrap_or_default();
    let line = format!("{} {verb} {size}", who(record, &event.seat));
    Some(vec![addition(record, &path(destination), Some(line))?, Edit::new(from, None)])
}
