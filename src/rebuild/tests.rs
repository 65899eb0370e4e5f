use serde_json::{Value, json};

use super::*;
use crate::draft::normalize;
use crate::draft::tests::draft_json;
use crate::formats::text;
use crate::hand::NoteKind;
use crate::poker::Rule;

/// `streets` is "actions / cards: actions / ...", and `fields` the rest of the draft.
fn rebuilt(fields: Value, streets: &str) -> Result<Hand, Impossible> {
    let street = |(name, told): (&str, &str)| {
        let (cards, actions) = told.split_once(':').unwrap_or(("", told));
        let actions: Vec<&str> = actions.split(',').map(str::trim).filter(|action| !action.is_empty()).collect();
        json!({"street": name, "cards": cards.split_whitespace().collect::<Vec<_>>(), "actions": actions})
    };
    let mut fields = fields;
    fields["streets"] = ["preflop", "flop", "turn", "river"].into_iter().zip(streets.split('/')).map(street).collect();
    rebuild(&normalize(&draft_json(&fields)).unwrap()).map(|rebuilt| rebuilt.hand)
}

fn hero_in(seat: &str) -> Value {
    json!({"blinds": "1/2", "players": [{"id": "hero", "seat": seat, "cards": ["Ah", "Kh"]}]})
}

#[track_caller]
fn assert_reads(hand: &Hand, expected: &[&str]) {
    let text = text::write(hand);
    for part in expected {
        assert!(text.contains(part), "no `{part}` in:\n{text}");
    }
}

#[test]
fn skipped_folds_and_checks_are_filled_in() {
    let hand = rebuilt(hero_in("CO"), "UTG call, hero raise 10, BB call / Kd 7c 2s: hero bet 12, he fold").unwrap();
    assert_reads(
        &hand,
        &["SB folds, BB calls 8, UTG folds", "Flop (pot 23)", "BB checks, Hero bets 12, BB folds", "Hero: +13."],
    );
    assert!(!hand.has_doubt() && hand.has_complete_actions());
}

#[test]
fn actions_with_no_actor_go_by_turn() {
    let hand = rebuilt(
        json!({"blinds": "1/2", "table": 6}),
        "? fold, ? fold, ? raise 6, ? fold, ? fold, ? call / Kd 7c 2s: ? check, ? bet 4, ? call",
    )
    .unwrap();
    assert_reads(&hand, &["CO raises to 6", "BB checks, CO bets 4, BB calls 4"]);
}

#[test]
fn an_untold_seat_follows_from_the_order_of_action() {
    let hand = rebuilt(hero_in("UTG"), "hero raise 10, v1 call / Kd 7c 2s: v1 check, hero check").unwrap();
    assert_reads(&hand, &["BB calls 8", "Seats chosen to fit the order of action: an opponent in the BB"]);
}

#[test]
fn a_pronoun_with_two_candidates_is_doubted() {
    let hand = rebuilt(hero_in("BTN"), "UTG call, CO call, hero raise 12, he call / Kd 7c 2s: hero bet 10").unwrap();
    assert_reads(&hand, &["also fits other players"]);
}

#[test]
fn symbolic_sizes_become_chips() {
    let hand = rebuilt(
        hero_in("BTN"),
        "hero raise 3x, BB raise +14, hero raise min, BB call / Kd 7c 2s: BB bet 50%, hero raise 60bb",
    )
    .unwrap();
    assert_reads(
        &hand,
        &[
            "Hero raises to 6, SB folds, BB raises to 20, Hero raises to 34",
            "BB bets ~35, Hero raises to 120",
            "is an estimate",
        ],
    );
}

#[test]
fn an_all_in_takes_its_size_from_a_told_stack_and_from_nothing_else() {
    let told_action = "hero raise 10, BB call / Kd 7c 2s: hero allin, BB fold";
    assert_reads(
        &rebuilt(json!({"blinds": "1/2", "players": [{"id": "hero", "seat": "BTN", "stack": "80"}]}), told_action)
            .unwrap(),
        &["Hero bets 70 all in"],
    );
    assert_reads(
        &rebuilt(hero_in("BTN"), told_action).unwrap(),
        &["Hero bets ? all in", "How much was Hero's all-in on the flop"],
    );
}

#[test]
fn a_hand_told_in_big_blinds_keeps_that_unit() {
    let hand = rebuilt(json!({}), "BTN raise 2.5bb, BB call / Kd 7c 2s: BB check").unwrap();
    assert_reads(&hand, &["Flop (pot 5.5)", "Amounts are in big blinds"]);
    assert_eq!(hand.stakes.blinds, None);
}

#[test]
fn an_untold_street_leaves_the_pot_unknown() {
    assert_reads(
        &rebuilt(hero_in("BB"), "/ Kd 7c 2s: hero bet 10, BTN call").unwrap(),
        &["(action not told)", "Flop (pot ?)"],
    );
}

#[test]
fn antes_are_not_counted_without_a_table_size() {
    let told_action = "BTN raise 300, BB call / Kd 7c 2s: BB check";
    assert_reads(
        &rebuilt(json!({"blinds": "50/100", "extras": ["ante 10"]}), told_action).unwrap(),
        &["Flop (pot ?)", "How many players"],
    );
    assert_reads(
        &rebuilt(json!({"blinds": "50/100", "extras": ["ante 10"], "table": 9}), told_action).unwrap(),
        &["Flop (pot 740)"],
    );
}

#[test]
fn a_result_that_differs_by_more_than_rake_is_a_mismatch() {
    let has_mismatch = |pot: &str| {
        let fields = json!({"blinds": "1/2", "result": {"winners": [], "pot": pot}});
        rebuilt(fields, "BTN raise 50, BB call / Kd 7c 2s: BB bet 9, BTN fold")
            .unwrap()
            .notes
            .iter()
            .any(|note| note.kind == NoteKind::Mismatch)
    };
    assert_eq!([has_mismatch("95"), has_mismatch("101"), has_mismatch("160")], [false, false, true]);
}

#[test]
fn only_what_no_reading_allows_is_refused() {
    let with_stack = |stack: &str| json!({"blinds": "1/2", "players": [{"id": "hero", "seat": "BTN", "stack": stack}]});
    let rule = |result: Result<Hand, Impossible>| match result.unwrap_err().culprit {
        Culprit::ToldAction(_, rule) => rule.unwrap(),
        other => panic!("{other:?}"),
    };
    let overbet = "hero raise 10, BB call / Kd 7c 2s: hero bet 120, BB fold";
    assert!(matches!(rule(rebuilt(with_stack("100"), overbet)), Rule::BeyondStack(_)));
    assert!(rebuilt(with_stack("~100"), overbet).is_ok());
    assert_eq!(
        rule(rebuilt(hero_in("BTN"), "CO raise 10, hero fold, BB call / Kd 7c 2s: hero bet 20")),
        Rule::AlreadyFolded
    );
    let small_raise = "hero raise 10, BB call / Kd 7c 2s: BB bet 50, hero raise 60, BB call";
    assert!(rebuilt(hero_in("BTN"), small_raise).unwrap().has_doubt(), "it may have been an all-in");
    assert!(matches!(
        rule(rebuilt(hero_in("BTN"), &format!("{small_raise} / 3c: hero bet 90"))),
        Rule::BelowMinimum(_)
    ));
}

#[test]
fn a_told_winner_must_not_lose_on_the_cards() {
    let showdown = |winner: &str| {
        let players =
            json!([{"id": "hero", "seat": "BTN", "cards": ["Ah", "Kh"]}, {"id": "BB", "cards": ["7s", "7d"]}]);
        rebuilt(
            json!({"blinds": "1/2", "players": players, "result": {"winners": [winner]}}),
            "hero allin 50, BB call / Kd 7c 2s: / 3c: / 9d:",
        )
    };
    assert_eq!(showdown("hero").unwrap_err().culprit, Culprit::Winner);
    assert_reads(&showdown("he").unwrap(), &["BB wins a pot of 101 at showdown. Hero: -50."]);
}

#[test]
fn the_search_is_bounded() {
    let strangers: Vec<String> = (1..=9).map(|number| format!("v{number} check")).collect();
    let vague = vec!["someone check"; 30].join(", ");
    let streets = format!("/ Kd 7c 2s: {vague} / 3c: {vague} / 9d: {}, v1 bet 5, v1 bet 5", strangers.join(", "));
    assert!(rebuilt(json!({}), &streets).is_err());
}
