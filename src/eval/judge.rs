//! Compares a reply's record with a case's labels.

use std::collections::HashMap;
use std::fmt::Debug;

use super::{Case, Verdict};
use crate::record::{Action, Amount, Certainty, Event, Record};
use crate::service::{Problem, Reply};

pub fn judge(case: &Case, result: &Result<Reply, Problem>) -> (Verdict, Vec<String>) {
    let reply = match result {
        Ok(reply) => reply,
        Err(problem) if case.refuse.as_deref() == Some(problem.code()) => return (Verdict::Clean, Vec::new()),
        Err(problem) => return (Verdict::Flagged, vec![format!("refused: {}: {}", problem.code(), problem.detail())]),
    };
    let faults = case
        .refuse
        .as_ref()
        .map_or_else(|| faults(case, reply.record()), |code| vec![format!("accepted, want {code}")]);
    let verdict = match (faults.is_empty(), reply.doubts().next().is_some()) {
        (true, false) => Verdict::Clean,
        (true, true) => Verdict::Doubted,
        (false, true) => Verdict::Flagged,
        (false, false) => Verdict::Silent,
    };
    (verdict, faults)
}

fn differ<T: PartialEq + Debug>(name: &str, want: T, got: T) -> Option<String> {
    (want != got).then(|| format!("{name}: want {want:?}, got {got:?}"))
}

fn cards(tokens: &[String]) -> impl Iterator<Item = &str> {
    tokens.iter().map(String::as_str)
}

fn faults(case: &Case, record: &Record) -> Vec<String> {
    let stakes: Vec<f64> = case
        .stakes
        .iter()
        .flat_map(|stakes| stakes.split('/'))
        .take(2)
        .filter_map(|blind| blind.trim().parse().ok())
        .collect();
    let told = |blind: &Amount| blind.as_f64().filter(|_| blind.certainty == Certainty::Told);
    let blinds: Vec<f64> = record.blinds.iter().map(told).collect::<Option<_>>().unwrap_or_default();
    let (hero, others) = (record.hero(), record.players.iter().filter(|player| !player.hero));
    let (seat_wanted, hero_seat) = (case.hero.as_deref().unwrap_or_default(), hero.map_or("", |hero| &hero.seat));
    let outcome = hero.map(|hero| format!("{:?}", hero.outcome).to_lowercase());
    let labels = [
        differ("game", case.game.as_deref().unwrap_or("NLH"), &record.game),
        differ("stakes", stakes, blinds),
        differ(
            "hero_cards",
            holding(case.hero_cards.split_whitespace()),
            holding(cards(hero.map_or(&[], |hero| &hero.cards))),
        ),
        differ(
            "board",
            board(case.board.split_whitespace()),
            board(cards(record.boards.first().map_or(&[], Vec::as_slice))),
        ),
        differ(
            "shown",
            holdings(case.shown.iter().map(|shown| holding(shown.split_whitespace()))),
            holdings(others.map(|player| holding(cards(&player.cards)))),
        ),
        differ("outcome", case.outcome.as_deref(), outcome.as_deref()),
        differ("hero", seat(seat_wanted, record), seat(hero_seat, record)).filter(|_| seat_wanted != "?"),
        differ("pot", case.pot, record.pot.as_f64()).filter(|_| case.pot.is_some()),
        differ("net", case.net, hero.and_then(|hero| hero.net.as_f64())).filter(|_| case.net.is_some()),
    ];
    let mut actors = Actors { record, seats: HashMap::new() };
    let streets = [("preflop", &case.preflop), ("flop", &case.flop), ("turn", &case.turn), ("river", &case.river)];
    labels
        .into_iter()
        .flatten()
        .chain(streets.into_iter().filter_map(|(street, line)| actors.line_fault(street, line)))
        .collect()
}

/// In a fixed order. A label has no card without a rank.
fn holding<'a>(cards: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut known: Vec<&str> = cards.filter(|card| !card.starts_with('x')).collect();
    known.sort_unstable();
    known
}

fn holdings<'a>(all: impl Iterator<Item = Vec<&'a str>>) -> Vec<Vec<&'a str>> {
    let mut told: Vec<Vec<&str>> = all.filter(|cards| !cards.is_empty()).collect();
    told.sort();
    told
}

/// With the flop in a fixed order, less trailing cards of which no rank is known.
fn board<'a>(cards: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut board: Vec<&str> = cards.map(|card| if card.starts_with('x') { "x" } else { card }).collect();
    let flop = board.len().min(3);
    board[..flop].sort_unstable();
    while board.pop_if(|card| *card == "x").is_some() {}
    board
}

/// Heads-up, the button is the small blind.
fn seat<'a>(name: &'a str, record: &Record) -> &'a str {
    if name == "SB" && record.players.len() == 2 { "BTN" } else { name }
}

/// As a label has it; `None` for an event that is no part of the money line.
fn verb(event: &Event) -> Option<&'static str> {
    match event.action {
        Action::Call => Some("call"),
        Action::Bet | Action::Raise if event.all_in => Some("allin"),
        Action::Bet => Some("bet"),
        Action::Raise => Some("raise"),
        _ => None,
    }
}

/// Holds each labelled actor to one seat throughout the hand.
struct Actors<'a> {
    record: &'a Record,
    seats: HashMap<&'a str, &'a str>,
}

impl<'a> Actors<'a> {
    fn line_fault(&mut self, street: &str, line: &'a str) -> Option<String> {
        let labels: Vec<Vec<&str>> = line
            .split(',')
            .map(|part| part.split_whitespace().collect::<Vec<_>>())
            .filter(|words| !words.is_empty())
            .collect();
        let events = self.record.events.iter().filter(|event| event.street == street);
        let actions: Vec<(&Event, &str)> = events.filter_map(|event| Some((event, verb(event)?))).collect();
        let mut matches = |(label, &(event, verb)): (&Vec<&'a str>, &(&'a Event, &str))| {
            self.is_same_actor(label[0], &event.seat) && is_same_action(label, verb, event.amount.as_f64())
        };
        if line == "*" || (labels.len() == actions.len() && labels.iter().zip(&actions).all(&mut matches)) {
            return None;
        }
        let written =
            |(event, verb): &(&Event, &str)| format!("{} {verb} {}", event.seat, serde_json::json!(event.amount.value));
        Some(format!("{street}: want [{line}], got [{}]", actions.iter().map(written).collect::<Vec<_>>().join(", ")))
    }

    fn is_same_actor(&mut self, name: &'a str, found: &'a str) -> bool {
        let expected = match name.as_bytes() {
            b"hero" => self.record.hero().map_or("", |hero| &hero.seat),
            [b'v', b'0'..=b'9'] => self.seats.get(name).copied().unwrap_or(found),
            _ => name,
        };
        let is_taken = self.seats.iter().any(|(other, taken)| *other != name && *taken == found);
        let is_same = seat(found, self.record) == seat(expected, self.record) && !is_taken;
        if is_same {
            self.seats.insert(name, found);
        }
        is_same
    }
}

fn is_same_action(label: &[&str], kind: &str, amount: Option<f64>) -> bool {
    match *label {
        [_, verb, ..] if verb == "call" || kind == "call" => verb == kind,
        [_, verb, ..] if verb != kind && kind != "allin" => false,
        [_, _, "*"] => true,
        [_, _, "?"] => amount.is_none(),
        [_, _, size] => {
            amount.zip(size.parse::<f64>().ok()).is_some_and(|(got, want)| (got - want).abs() <= 1e-9 * got.max(want))
        }
        _ => false,
    }
}
