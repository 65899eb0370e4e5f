use serde_json::{Value, json};

use super::{Operation, RecordEdit, aim, apply, difference};
use crate::draft::{Defaults, Draft, normalize};
use crate::hand::random::random_hand;
use crate::poker::{Family, Game};
use crate::rebuild::rebuild;
use crate::record::{Action, Event, Record};

/// All of a dealt hand that a teller could tell.
fn dealt_draft(game: Game, seed: u64) -> Draft {
    let record = Record::of(&random_hand(game, seed));
    let id = |seat: &str| if seat == record.players[0].seat { "hero".to_owned() } else { seat.replace("Seat ", "s") };
    let amount = |amount: &crate::record::Amount| amount.value.as_ref().map(ToString::to_string).unwrap_or_default();
    let action = |event: &Event| {
        let deed = match event.action {
            Action::Fold | Action::Check | Action::Call => json!(event.action).as_str()?.to_owned(),
            Action::BringIn => "bringin".to_owned(),
            Action::Bet | Action::Raise => format!("{} {}", json!(event.action).as_str()?, amount(&event.amount)),
            Action::Draw => format!("draw {}", event.discards.as_ref()?.len()),
            _ => return None,
        };
        Some(format!("{} {deed}", id(&event.seat)))
    };
    let streets = record.streets.iter().map(|street| {
        let actions: Vec<String> =
            record.events.iter().filter(|event| event.street == street.street).filter_map(action).collect();
        json!({"street": street.street, "cards": street.cards, "actions": actions})
    });
    let players = record.players.iter().map(|own| {
        let seat = (game.family() != Family::Stud).then_some(&own.seat);
        json!({"id": id(&own.seat), "seat": seat, "stack": amount(&own.stack), "cards": own.cards})
    });
    let extra = |event: &Event| match event.post.as_deref()? {
        "straddle" => Some(format!("straddle {} {}", id(&event.seat), amount(&event.amount))),
        "ante" if event.seat == record.players[0].seat => Some(format!("ante {}", amount(&event.amount))),
        _ => None,
    };
    let pair = |both: &[crate::record::Amount]| both.iter().map(amount).collect::<Vec<_>>().join("/");
    let limits = (!record.limits.is_empty()).then(|| format!("limit {}", pair(&record.limits)));
    let extras: Vec<String> = record.events.iter().filter_map(extra).chain(limits).collect();
    let blinds = Some(pair(&record.blinds)).filter(|blinds| blinds.split('/').all(|blind| !blind.is_empty()));
    draft(json!({
        "game": record.game, "blinds": blinds, "extras": extras, "table": record.players.len(),
        "players": players.collect::<Vec<_>>(), "streets": streets.collect::<Vec<_>>(),
    }))
}

fn draft(mut json: Value) -> Draft {
    for (field, value) in [("kind", json!("hand")), ("rerun", json!([])), ("unsure", json!([])), ("extras", json!([]))]
    {
        json.as_object_mut().unwrap().entry(field).or_insert(value);
    }
    normalize(&serde_json::from_value(json).unwrap()).unwrap()
}

fn record(draft: &Draft) -> Option<Record> {
    rebuild(draft).ok().map(|rebuilt| Record::of(&rebuilt.hand))
}

#[test]
fn edits_alone_turn_any_dealt_hand_into_any_other() {
    let (games, none, mut replayed) = (Game::all().collect::<Vec<_>>(), Defaults::default(), 0);
    let mut rng = fastrand::Rng::with_seed(1);
    for seed in 0..600 {
        let [from, to] = [0, 1].map(|side| dealt_draft(*rng.choice(&games).unwrap(), 2 * seed + side));
        let edits = difference(&from, &to, &none);
        let edited = apply(&from, &edits, &none).unwrap_or_else(|fault| panic!("seed {seed}: {fault} {edits:?}"));
        assert!(
            record(&edited) == record(&to),
            "seed {seed}: {:?}\n{}\n{}",
            rebuild(&edited).err(),
            json!(edited.to_json()),
            json!(to.to_json())
        );
        assert_eq!(difference(&edited, &to, &none), [], "seed {seed}");
        replayed += usize::from(record(&to).is_some());
    }
    assert!(replayed > 400, "{replayed}");
}

fn loose_hand() -> Draft {
    draft(json!({
        "blinds": "1/3",
        "players": [{"id": "hero", "cards": ["Ah", "Kx"]}],
        "streets": [
            {"street": "preflop", "cards": [], "actions": ["someone call", "hero raise 15", "someone call", "rest fold", "? call"]},
            {"street": "flop", "cards": ["Kd", "7c", "2s"], "actions": ["hero bet 20", "he call", "? fold"]},
        ],
    }))
}

fn edited(before: &Draft, edits: &[(Operation, &str, Option<&str>)]) -> Record {
    let edits: Vec<RecordEdit> =
        edits.iter().map(|&(op, target, value)| RecordEdit { op, ..RecordEdit::new(target, value) }).collect();
    let edits = aim(&record(before).unwrap(), &edits).unwrap();
    record(&apply(before, &edits, &Defaults::default()).unwrap()).unwrap()
}

fn index_of(record: &Record, street: &str, seat: &str) -> usize {
    record.events.iter().position(|event| event.street == street && event.seat == seat && event.post.is_none()).unwrap()
}

#[test]
fn a_new_player_takes_nobody_s_assumed_seat_or_action() {
    let before = record(&loose_hand()).unwrap();
    let after = edited(&loose_hand(), &[(Operation::Add, "/players/-", Some("UTG2"))]);
    let seats =
        |record: &Record| record.players.iter().map(|own| (own.seat.clone(), own.seat_assumed)).collect::<Vec<_>>();
    let money = |record: &Record| -> Vec<Event> {
        record.events.iter().filter(|event| event.seat != "UTG2").cloned().collect()
    };
    assert!(seats(&before).iter().all(|seat| seats(&after).contains(seat)), "{:?}", seats(&after));
    assert_eq!((money(&after), after.players.len()), (before.events.clone(), before.players.len() + 1));
}

#[test]
fn one_of_those_who_all_folded_can_call_instead() {
    let before = record(&loose_hand()).unwrap();
    let target = format!("/events/{}/action", index_of(&before, "preflop", "BB"));
    let after = edited(&loose_hand(), &[(Operation::Set, &target, Some("call"))]);
    let action = |seat: &str| after.events[index_of(&after, "preflop", seat)].action;
    assert_eq!((action("SB"), action("BB")), (Action::Fold, Action::Call));
    assert_eq!(after.streets[1].pot.as_f64(), before.streets[1].pot.as_f64().map(|pot| pot + 12.0));
}

#[test]
fn every_edit_of_a_request_points_into_the_same_record() {
    let before = draft(json!({
        "blinds": "1/2",
        "players": [{"id": "hero", "seat": "CO", "cards": []}],
        "streets": [{"street": "preflop", "cards": [], "actions": ["hero raise 6", "BTN raise 20", "hero fold"]}],
    }));
    let after = edited(
        &before,
        &[(Operation::Add, "/events/2", Some("UTG call")), (Operation::Set, "/events/3/amount", Some("25"))],
    );
    let played: Vec<_> =
        after.events[2..5].iter().map(|event| (event.seat.as_str(), event.amount.as_f64().unwrap())).collect();
    assert_eq!(played, [("UTG", 2.0), ("CO", 6.0), ("BTN", 25.0)]);
}
