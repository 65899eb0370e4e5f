use handscribe::Handscribe;
use serde_json::{Value, json};

use crate::mock::Mock;
use crate::support::{call, doubts, parse};

const HAND: &str = "1/3, I raise AK to 15 on the button and the BB calls. Flop Kd 7c 2s, he checks, I bet 20, he calls. \
    Turn 5d, he checks, I check.";

async fn amend(service: &Handscribe, earlier: &Value, text: &str) -> Value {
    call(service, "POST /v1/parse", json!({"draft": earlier["draft"], "text": text})).await.json()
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

fn edits(edits: &[(&str, Option<&str>)]) -> String {
    json!({"edits": edits.iter().map(|(fact, value)| json!({"fact": fact, "value": value})).collect::<Vec<_>>()})
        .to_string()
}

#[tokio::test]
async fn a_model_gives_edits_and_may_not_slip_anything_else_in() {
    let builtin = Handscribe::new();
    let (before, right) = (parse(&builtin, HAND).await, parse(&builtin, &HAND.replace("5d", "5h")).await);
    let mock = Mock::always(edits(&[("turn cards", Some("5h"))]));
    let after = amend(&mock.service(), &before, "pardon, le turn était le 5h").await;
    assert_eq!((&after["hand"], &after["changes"]), (&right["hand"], &json!(["Turn: 5d → 5h"])));
    assert_eq!(mock.requests()[0]["response_format"]["json_schema"]["name"], "edits");

    let inventive =
        Mock::always(edits(&[("turn cards", Some("5h")), ("flop actions", Some("BB check, hero bet 35, BB call"))]));
    let after = amend(&inventive.service(), &before, "the turn was the 5h").await;
    assert_eq!((&after["hand"], doubts(&after).len()), (&right["hand"], 1), "{}", after["text"]);
}

pub const UNSIZED: &str = "1/3, I raise AK to 15 in the CO, BB calls. Flop Kd 7c 2s, he checks, I bet, he calls. \
    Turn 5d, he checks, I bet, he calls. River 9h, he checks, I bet, he calls.";

/// The id of the first note whose question has those words.
pub fn question(reply: &Value, words: &str) -> Value {
    let asks = |note: &&Value| note["question"].as_str().is_some_and(|question| question.contains(words));
    reply["notes"].as_array().unwrap().iter().find(asks).map_or(Value::Null, |note| note["id"].clone())
}

async fn answer(service: &Handscribe, earlier: &Value, asked: &str, text: &str) -> Value {
    let body = json!({"draft": earlier["draft"], "question": question(earlier, asked), "text": text});
    assert!(body["question"].is_string(), "nothing asks {asked}");
    call(service, "POST /v1/parse", body).await.json()
}

async fn edit(service: &Handscribe, earlier: &Value, edits: Value) -> Value {
    call(service, "POST /v1/parse", json!({"draft": earlier["draft"], "edits": edits})).await.json()
}

#[tokio::test]
async fn an_answer_goes_to_its_own_question_and_needs_no_model() {
    let (mock, before) = (Mock::always("no JSON".to_owned()), parse(&Handscribe::new(), UNSIZED).await);
    for (asked, text, expected) in [
        ("on the flop", "I bet 20", json!(["Action on the flop: Hero bets → Hero bets 20"])),
        ("on the river", "uh I think it was sixty", json!(["Action on the river: Hero bets → Hero bets 60"])),
        ("deep", "300 and 500", json!(["BB's stack: 500", "Hero's stack: 300"])),
        ("suits", "both spades", json!(["Hero's cards: A K → As Ks"])),
        ("Who won", "BB", json!(["Winner: BB"])),
    ] {
        assert_eq!(answer(&mock.service(), &before, asked, text).await["changes"], expected, "{text}");
    }
    let after = answer(&mock.service(), &before, "on the turn", "I don't remember").await;
    assert!(question(&after, "on the turn").is_null() && question(&after, "on the river").is_string());
    assert_eq!((&after["record"], mock.requests().len()), (&before["record"], 0));
}

#[tokio::test]
async fn the_built_in_reader_takes_a_message_wholly_or_not_at_all() {
    let service = Handscribe::new();
    let before = parse(&service, &UNSIZED.replace("I bet,", "I bet 20,")).await;
    for message in [
        "actually the turn checked through",
        "I was UTG and he was on the button",
        "it was the HJ who called, not the LJ",
        "it was the HJ who called, not the CO",
        "there was no river, it ended when he folded to the 20",
    ] {
        let after = amend(&service, &before, message).await;
        assert_eq!((&after["record"], &after["changes"]), (&before["record"], &json!([])), "{message}");
    }
    let open = parse(&service, UNSIZED).await;
    assert_eq!(
        answer(&service, &open, "on the flop", "my notebook says twenty").await["record"]["events"][6]["amount"]["value"],
        20
    );
    assert_eq!(answer(&service, &open, "on the flop", "double the 15").await["changes"], json!([]));
    for (message, change) in [("we were 400 deep", "Effective stack: 400"), ("I had 400", "Hero's stack: 400")] {
        assert_eq!(amend(&service, &open, message).await["changes"], json!([change]));
    }
    assert_eq!(answer(&service, &open, "on the flop", "20 and then 55 on the turn").await["changes"], json!([]));
}

#[tokio::test]
async fn a_doubt_of_an_actor_is_closed_by_a_choice_or_by_agreeing() {
    let service = Handscribe::new();
    let before = parse(&service, "1/3, UTG and the CO limp, I raise AK to 20 on the button, both call. Flop K72, checks to me, I bet 30, one caller. Turn 5, he checks, I bet 60, he folds.").await;
    let caller = |reply: &Value| {
        let mut events = reply["record"]["events"].as_array().unwrap().iter();
        events.find(|event| event["street"] == "flop" && event["action"] == "call").unwrap()["seat"].clone()
    };
    for (text, seat) in [("UTG", json!("UTG")), ("the cutoff", json!("CO")), ("yes that's right", caller(&before))] {
        let after = answer(&service, &before, "Which player", text).await;
        assert_eq!((caller(&after), doubts(&after)), (seat, vec![]), "{text}: {}", after["text"]);
    }
}

#[tokio::test]
async fn a_card_told_twice_is_marked_in_both_places_and_asks_which() {
    let service = Handscribe::new();
    let problem =
        parse(&service, "1/3, I raise AhKd to 15 in the CO, BB calls. Flop Kd 7c 2s, I bet 20, he folds.").await;
    assert_eq!((&problem["choices"], problem["marks"].as_array().unwrap().len()), (&json!(["my hand", "the flop"]), 2));
    assert_eq!(amend(&service, &problem, "Kh").await["changes"], json!([]));
    assert_eq!(
        amend(&service, &problem, "mine was the Ks").await["record"]["players"][2]["cards"],
        json!(["Ah", "Ks"])
    );
    let unknown = amend(&service, &problem, "the flop").await;
    assert_eq!(answer(&service, &unknown, "the flop", "Kc").await["record"]["boards"], json!([["Kc", "7c", "2s"]]));
}

#[tokio::test]
async fn edits_reach_each_kind_of_fact() {
    let service = Handscribe::new();
    let before = parse(&service, HAND).await;
    for (op, target, value, change) in [
        ("set", "/game", json!("NLH"), "Game: NLH"),
        ("set", "/format", json!("tournament"), "Kind of game: tournament"),
        ("set", "/blinds/0", json!(2), "Blinds: 1/3 → 2/3"),
        ("set", "/table_size", json!(6), "Players at the table: 6"),
        ("set", "/players/1/stack", json!("250"), "BB's stack: 250"),
        ("set", "/players/1/cards", json!("QsQh"), "BB's cards: Qs Qh"),
        ("set", "/players/2/cards/0", json!("Ah"), "Hero's cards: A K → Ah K"),
        ("set", "/players/2/seat", json!("CO"), "Hero's seat: BTN → CO"),
        ("set", "/events/3/action", json!("call"), "Action before the flop: SB calls"),
        ("set", "/events/6/amount", json!("50%"), "Action on the flop: Hero bets 20 → Hero bets ~16"),
        ("set", "/boards/0/3", json!("5h"), "Turn: 5d → 5h"),
        ("set", "/streets/2", json!("BB bet 40, hero fold"), "Winner: BB"),
        ("set", "/streets/2", json!(null), "Turn: 5d → removed"),
        ("set", "/pots/0/winners", json!(["BB"]), "Winner: BB"),
        ("set", "/rake", json!("4"), "Rake: 4"),
        ("add", "/events/2", json!("UTG call"), "Player added: UTG"),
        ("add", "/blinds", json!("straddle UTG 6"), "Forced bets: UTG straddle 6"),
        ("add", "/streets/-", json!("9c"), "River: 9c"),
    ] {
        let after = edit(&service, &before, json!([{"op": op, "target": target, "value": value}])).await;
        assert!(after["changes"].to_string().contains(change), "{target}: {} {}", after["changes"], after["detail"]);
    }
}

#[tokio::test]
async fn an_edit_that_does_not_fit_is_refused_with_the_reason() {
    let service = Handscribe::new();
    let before = parse(&service, HAND).await;
    for (target, value, code, reason) in [
        ("/events/2/amount", "4", "impossible", "the minimum is 6"),
        ("/boards/0/3", "Kd", "impossible", "The Kd appears twice"),
        ("/events/6/action", "check", "impossible", "An action on the flop would fit no player's turn"),
        ("/players/1", "", "impossible", "a call before the flop that was not told"),
        ("/effective_stack", "10", "impossible", "than the effective stack"),
        ("/pots/0/winners", "SB", "invalid_request", "SB does not play for that pot"),
        ("/streets/1/suits", "suited", "invalid_request", "Kd 7c 2s cannot be suited"),
        ("/events/4/amount", "10", "invalid_request", "A call has no size"),
        ("/players/1/stack", "-5", "invalid_request", "above zero"),
        ("/events/99/amount", "10", "invalid_request", "no fact of this record"),
    ] {
        let problem = edit(&service, &before, json!([{"target": target, "value": value}])).await;
        assert!(problem["code"] == code && problem["detail"].as_str().unwrap().contains(reason), "{problem}");
        assert!(code != "impossible" || problem["draft"] == before["draft"]);
    }
}

#[tokio::test]
async fn words_that_do_not_fit_their_question_change_no_other_fact() {
    let service = Handscribe::new();
    let recap = "1/3. I raise to 12 in the CO with AK, BTN and BB call. Flop Kh 7c 2d, BB bets, I call, BTN calls.";
    let before = parse(&service, recap).await;
    for (asked, text) in [("deep", "300 and 500"), ("deep", "300/500"), ("suits", "25"), ("on the flop", "I bet 20")] {
        assert_eq!(answer(&service, &before, asked, text).await["changes"], json!([]), "{text}");
    }
    assert_eq!(amend(&service, &before, "300 and 500").await["changes"], json!([]));
}

#[tokio::test]
async fn the_choices_of_an_assumption_answer_it() {
    let service = Handscribe::new();
    let before = parse(&service, "1/3. I raise to 10 with AK in the HJ, he calls. Flop A72, I bet 10, he calls.").await;
    let note = before["notes"].as_array().unwrap().iter().find(|note| note["code"] == "seats_assumed").unwrap();
    let after =
        call(&service, "POST /v1/parse", json!({"draft": before["draft"], "question": note["id"], "text": "SB"}))
            .await
            .json();
    assert!(
        after["text"].as_str().unwrap().contains("Hero (HJ)") && after["text"].as_str().unwrap().contains("SB calls 9"),
        "{after}"
    );
}
