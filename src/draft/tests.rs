use serde_json::{Value, json};

use super::*;

/// A draft's JSON with `fields` in place of the empty ones.
pub(crate) fn draft_json(fields: &Value) -> DraftJson {
    let complete = |mut empty: Value, given: &Value| {
        empty.as_object_mut().unwrap().extend(given.as_object().unwrap().clone());
        empty
    };
    let mut draft = complete(
        json!({"kind": "hand", "game": null, "blinds": null, "extras": [], "table": null, "effective": null, "players": [], "streets": [], "rerun": [], "result": null, "unsure": []}),
        fields,
    );
    for (list, empty) in [("players", json!({"cards": []})), ("streets", json!({"cards": [], "actions": []}))] {
        draft[list] = draft[list].as_array().unwrap().iter().map(|item| complete(empty.clone(), item)).collect();
    }
    serde_json::from_value(draft).unwrap()
}

fn normalized(fields: &Value) -> DraftJson {
    normalize(&draft_json(fields)).unwrap().to_json()
}

fn messy() -> Value {
    json!({
        "game": "plo", "blinds": ".50/1.00", "extras": ["straddle UTG 2.0", "ante"], "effective": "~100bb",
        "players": [{"id": "Hero", "seat": "btn", "name": " Al\nfolds ", "cards": ["10h", "AH", "K♠️", "Q?"]}, {"id": "v1", "seat": "MP", "cards": ["??", "x"]}],
        "streets": [
            {"street": "preflop", "actions": ["v1 call 2", "BTN raise 100%", "bb fold", "v2 raise cover"]},
            {"street": "flop", "cards": ["9", "xd"], "pot": "12.50"},
            {"street": "turn", "cards": ["9x", "xd", "x", "2C"]},
            {"street": "river"},
        ],
        "result": {"winners": ["hero", "BTN"], "net": "~-3"},
    })
}

#[test]
fn normalizing_accepts_the_usual_spellings() {
    let draft = normalized(&messy());
    assert_eq!((draft.game.as_deref(), draft.blinds.as_deref()), (Some("PLO"), Some("0.5/1")));
    assert_eq!(draft.players.len(), 5);
    assert_eq!(draft.players[0].cards, ["Th", "Ah", "Ks", "Qx"]);
    assert_eq!(draft.players[0].name.as_deref(), Some("Al folds"));
    assert!(draft.players[1].cards.is_empty());
    assert_eq!(draft.streets[0].actions, ["v1 call", "hero raise pot", "bb fold", "v2 allin cover"]);
    assert_eq!(draft.streets[1].cards, ["9x", "xd", "x"]);
    assert_eq!(draft.streets.len(), 3, "an empty street never came");
    assert_eq!(draft.result.unwrap().winners, ["hero"]);
}

#[test]
fn a_restated_board_is_cut_to_its_new_card() {
    assert_eq!(normalized(&messy()).streets[2].cards, ["2c"]);
}

#[test]
fn normalizing_twice_changes_nothing() {
    let once = normalized(&messy());
    assert_eq!(normalize(&once).unwrap().to_json(), once);
}

#[test]
fn every_fault_is_reported_with_its_place() {
    let draft = json!({
        "blinds": "5/2", "table": 14,
        "players": [{"id": "hero", "cards": ["Zh", "Kd"]}],
        "streets": [{"street": "flop", "cards": ["2c", "3c", "4c", "5c"], "actions": ["hero bet 999999999999999"]}],
    });
    let faults = normalize(&draft_json(&draft)).unwrap_err();
    let places: Vec<&str> = faults.iter().map(|fault| fault.split(':').next().unwrap()).collect();
    assert_eq!(places, ["/blinds", "/table", "/players/0/cards", "/streets/0", "/streets/0/actions/0"]);
}

#[test]
fn defaults_fill_only_what_is_silent() {
    let defaults = Defaults::new(Some("plo"), Some("$2/$5/$10"), Some(9), Some("100bb"), Glossary::default()).unwrap();
    let told =
        normalize(&draft_json(&json!({"blinds": "1/3", "players": [{"id": "hero", "cards": ["Ah", "Kh"]}]}))).unwrap();
    assert_eq!(defaults.fill(&told).1, ["the table has 9 players", "the effective stack is 100bb"]);
    let filled = defaults.fill(&Draft::default()).0.to_json();
    assert_eq!(
        (filled.game.as_deref(), filled.blinds.as_deref(), filled.extras),
        (Some("PLO"), Some("2/5"), vec!["straddle ? 10".to_owned()])
    );
}
