//! However a text is saved it gives the same hand, and no text panics.

use handscribe::Handscribe;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use serde_json::{Value, json};

use crate::schemas::committed;
use crate::support::{parse, post, recaps};

const SAVED: &str = "£1/£2, I'm on the button with Ah Kd. UTG limps, I raise to £12, he calls.\nFlop As 7c 2d: he checks, I bet £15, he calls.\nTurn 9s: he bets £40, I fold.";

#[tokio::test]
async fn text_as_people_save_it_gives_the_same_hand() {
    let service = Handscribe::new();
    let utf16 = |text: &str| -> Vec<u8> { text.encode_utf16().flat_map(u16::to_le_bytes).collect() };
    let windows = |text: &str| -> Vec<u8> { text.chars().map(|c| if c == '’' { 0x92 } else { c as u8 }).collect() };
    let clean = parse(&service, SAVED).await["hand"].clone();
    assert_eq!(clean["result"]["hero_net"], -27);
    for (name, bytes) in [
        ("byte-order mark", format!("\u{feff}{SAVED}").into_bytes()),
        ("UTF-16", utf16(&format!("\u{feff}{SAVED}"))),
        ("Windows-1252", windows(&SAVED.replace('\'', "’"))),
        ("CRLF", SAVED.replace('\n', "\r\n").into_bytes()),
        ("CR", SAVED.replace('\n', "\r").into_bytes()),
        ("upper case", SAVED.to_uppercase().into_bytes()),
        ("lower case", SAVED.to_lowercase().into_bytes()),
        ("no-break spaces", SAVED.replace(' ', "\u{a0}").into_bytes()),
        ("title line", format!("Poker notes, export of 2026-03-14\n\n{SAVED}").into_bytes()),
    ] {
        assert_eq!(post(&service, "/v1/parse", "text/plain", bytes).await.json()["hand"], clean, "{name}");
    }
    assert!(post(&service, "/v1/parse", "text/plain", utf16(SAVED)).await.text.contains("no byte-order mark"));
}

#[tokio::test]
async fn an_action_that_waits_for_its_sentence_needs_no_full_stop() {
    let service = Handscribe::new();
    let reply = parse(&service, "1/2, I raise AK to 10, BB calls. Flop K72. Fold when he bets 20").await;
    assert_eq!(reply["hand"]["result"]["hero_net"], -10);
    // The teller is in no action before the flop, so the reading can only be a doubted one.
    let unclear = "1/2 AK. Tom raises to 10, Bob calls, Sam calls. Flop Kh 7d 2c. Check and call when Tom bets 20";
    assert_eq!(parse(&service, unclear).await["notes"][0]["kind"], "doubt");
}

/// Each word can be cut in half a million ways, which would take this test an hour.
#[tokio::test]
async fn words_that_nearly_split_into_shorthand_are_passed_over() {
    let words = format!("zz{} ", "1m".repeat(19)).repeat(400);
    assert_eq!(parse(&Handscribe::new(), &format!("{SAVED}\n{words}")).await["hand"]["result"]["hero_net"], -27);
}

/// Words of real recaps, spliced and shuffled, reach far deeper into the grammar than random characters do.
fn texts() -> impl Strategy<Value = String> {
    let real: Vec<String> = recaps(|name| !name.ends_with("builtin"))
        .iter()
        .map(|case| case["text"].as_str().unwrap().to_owned())
        .collect();
    let words: Vec<String> =
        real.iter().flat_map(|text| text.split_inclusive([' ', '\n'])).map(str::to_owned).collect();
    let edits =
        prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(words.clone()), any::<bool>()), 1..8);
    let edited = (prop::sample::select(real), edits).prop_map(|(text, edits)| {
        let mut words: Vec<&str> = text.split_inclusive(' ').collect();
        for (place, word, replaces) in &edits {
            let at = place.index(words.len());
            words.splice(at..at + usize::from(*replaces), [word.as_str()]);
        }
        words.concat()
    });
    let shuffled = prop::collection::vec(prop::sample::select(words), 1..50).prop_map(|words| words.concat());
    prop_oneof![3 => edited, 3 => shuffled, 1 => "[ -~\n♠♥€’é]{1,120}", 1 => "\\PC{1,60}"]
}

#[test]
fn any_text_gets_a_valid_reply_or_a_refusal() {
    let cases = std::env::var("PROPTEST_CASES").map_or(600, |cases| cases.parse().unwrap());
    let mut runner = TestRunner::new(ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7078),
        failure_persistence: None,
        ..ProptestConfig::default()
    });
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    let (service, validator) = (Handscribe::new(), jsonschema::validator_for(&committed("reply")).unwrap());
    let outcome = runner.run(&texts(), |text| {
        let reply: Value = runtime.block_on(parse(&service, &text));
        match reply["code"].as_str() {
            Some(code) => {
                prop_assert!(matches!(code, "not_a_hand" | "impossible" | "needs_model" | "empty_text"), "{reply}")
            }
            None => {
                prop_assert_eq!(validator.validate(&reply).map_err(|error| error.to_string()), Ok(()));
                let amounts = reply["hand"]["actions"].as_array().unwrap().iter().map(|action| &action["amount"]);
                prop_assert!(
                    amounts
                        .chain([&reply["hand"]["result"]["pot"]])
                        .all(|amount| amount.as_f64().is_none_or(|chips| chips >= 0.0)),
                    "{}",
                    json!(reply["text"])
                );
            }
        }
        Ok(())
    });
    outcome.unwrap();
}

#[tokio::test]
async fn a_closing_feeling_against_an_assumed_winner_is_a_doubt() {
    let told = |own: &str, shown: &str, closing: &str| {
        format!(
            "1/2, I raise {own} to 8 on the button, BB calls. Flop Q94, he checks, I bet 10, he calls. Turn 2, x/x. \
            River 7, he bets 25, I call and he shows {shown}. {closing}"
        )
    };
    for (text, is_doubted) in [
        (told("AQ", "J3", "Brutal."), true),
        (told("AQ", "J3", "Phew."), false),
        (told("J3", "AQ", "Phew."), true),
        (told("J3", "AQ", "Brutal."), false),
    ] {
        let reply = parse(&Handscribe::new(), &text).await;
        assert_eq!(crate::support::doubts(&reply).concat().contains("closing words"), is_doubted, "{text}");
    }
}
