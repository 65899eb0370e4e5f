use handscribe::Handscribe;
use serde_json::{Value, json};

use crate::mock::Mock;
use crate::support::{call, doubts, entries, matches_recording, parse, read, root};

const HAND: &str = "1/3, I raise AK to 15 on the button and the BB calls. Flop Kd 7c 2s, he checks, I bet 20, he calls. \
    Turn 5d, he checks, I check.";

async fn amend(service: &Handscribe, earlier: &Value, text: &str) -> Value {
    call(service, "POST /v1/parse", json!({"draft": earlier["draft"], "text": text})).await.json()
}

/// The order of a holding's cards means nothing.
fn hand(reply: &Value) -> Value {
    let mut hand = reply["hand"].clone();
    let sort = |cards: &mut Value| cards.as_array_mut().map(|cards| cards.sort_by_key(Value::to_string));
    hand.get_mut("hero_cards").and_then(sort);
    for player in hand.get_mut("players").and_then(Value::as_array_mut).into_iter().flatten() {
        sort(&mut player["cards"]);
    }
    hand
}

#[tokio::test]
async fn a_message_changes_what_it_says_and_nothing_else() {
    let service = Handscribe::new();
    let before = parse(&service, HAND).await;
    for (message, whole, change) in [
        ("sorry, the turn was the 5 of hearts", HAND.replace("5d", "5h"), "Turn: 5d → 5h"),
        ("actually I bet 30 on the flop", HAND.replace("20", "30"), "Action on the flop: Hero bets 20 → Hero bets 30"),
        ("the flop was 9 6 3 all clubs", HAND.replace("Kd 7c 2s", "9c 6c 3c"), "Flop: Kd 7c 2s → 9c 6c 3c"),
        ("mine were both spades", HAND.replace("AK", "AsKs"), "Hero's cards: A K → As Ks"),
        ("we were 400 deep", HAND.replace("1/3,", "1/3, 400 effective."), "Effective stack: 400"),
        (
            "river 9d, he checks, I bet 50, he folds",
            format!("{HAND} River 9d, he checks, I bet 50, he folds."),
            "River: 9d",
        ),
    ] {
        let after = amend(&service, &before, message).await;
        assert_eq!((&after["hand"], &after["changes"][0]), (&parse(&service, &whole).await["hand"], &json!(change)));
    }
    for message in [
        "lovely weather",
        "what if I had bet 50?",
        "I don't remember",
        "no wait 18",
        "next time I bet 50 on the turn",
        "maybe I bet 50 on the flop next time",
    ] {
        let after = amend(&service, &before, message).await;
        assert_eq!((&after["draft"], &after["changes"]), (&before["draft"], &json!([])), "{message}");
        assert!(doubts(&after)[0].starts_with("Nothing changed"));
    }
}

#[tokio::test]
async fn bare_answers_take_the_questions_in_turn_and_a_size_comes_first() {
    let service = Handscribe::new();
    let recap = "I open QQ to 20 in the HJ, button calls. Flop J84, I bet, he calls. Turn 2, x/x. River 9, x/x.";
    let mut reply = parse(&service, recap).await;
    for (question, answer) in
        [("How much was Hero's bet on the flop", "30"), ("What were the blinds", "2/5"), ("Who won", "me")]
    {
        let first = reply["notes"].as_array().unwrap().iter().find_map(|note| note["question"].as_str()).unwrap();
        assert!(first.starts_with(question), "{first}");
        reply = amend(&service, &reply, answer).await;
    }
    assert_eq!((&reply["hand"]["result"]["pot"], &reply["outcome"]), (&json!(107), &json!("won")));
}

#[tokio::test]
async fn a_doubt_of_what_was_not_found_goes_once_it_is_told() {
    let service = Handscribe::new();
    let before =
        parse(&service, "1/3, I raise to 15 on the button, BB calls. Flop K72, he checks, I bet 20, he folds.").await;
    assert!(doubts(&before)[0].starts_with("No cards were found for the hero"));
    assert_eq!(doubts(&amend(&service, &before, "I had AK").await), [""; 0]);
}

#[tokio::test]
async fn a_stack_told_later_sizes_the_all_in_of_a_player_who_showed() {
    let service = Handscribe::new();
    let hand = "2/5, 800 effective. CO opens to 20, I call in the BB with 8s7s. Flop 6s 5d 4h, I bet 30, he jams, \
        I call. Turn Kd, river 2c. He has AA.";
    let after = amend(&service, &parse(&service, hand).await, "he only had 600").await;
    assert_eq!(after["hand"]["result"]["hero_net"], 602);
}

#[tokio::test]
async fn a_model_amends_a_draft_but_may_not_slip_anything_else_in() {
    let builtin = Handscribe::new();
    let before = parse(&builtin, HAND).await;
    let right = parse(&builtin, &HAND.replace("5d", "5h")).await;
    let mock = Mock::always(right["draft"].to_string());
    let after = amend(&mock.service(), &before, "pardon, le turn était le 5h").await;
    assert_eq!((&after["hand"], &after["changes"]), (&right["hand"], &json!(["Turn: 5d → 5h"])));
    assert!(mock.requests()[0]["messages"].to_string().contains("le turn"));

    let inventive =
        Mock::always(parse(&builtin, &HAND.replace("5d", "5h").replace("20", "35")).await["draft"].to_string());
    let after = amend(&inventive.service(), &before, "the turn was the 5h").await;
    assert_eq!((&after["hand"], doubts(&after).len()), (&right["hand"], 1), "{}", after["text"]);
}

/// The verdict on each case is committed, so that none changes unseen.
#[tokio::test]
async fn the_built_in_reader_keeps_its_verdicts_on_follow_ups() {
    let (service, mut verdicts) = (Handscribe::new(), String::new());
    for file in entries("tests/follow-ups").into_iter().filter(|path| path.extension().unwrap() == "toml") {
        for case in toml::from_str::<Value>(&read(file)).unwrap()["case"].as_array().unwrap() {
            let (mut reply, mut is_understood) = (parse(&service, case["text"].as_str().unwrap()).await, true);
            for message in case["messages"].as_array().unwrap() {
                reply = amend(&service, &reply, message.as_str().unwrap()).await;
                is_understood &= reply["changes"] != json!([]);
            }
            let is_right = hand(&reply) == hand(&parse(&service, case["same_as"].as_str().unwrap()).await);
            let verdict = if is_right {
                "right"
            } else if is_understood {
                "wrong"
            } else {
                "not understood"
            };
            verdicts += &format!("{} {verdict}\n", case["id"].as_str().unwrap());
        }
    }
    matches_recording(&root().join("tests/follow-ups/verdicts.txt"), &verdicts).unwrap();
}
