//! A model's draft against the text. Each test spoils a right draft in one way.

use handscribe::Handscribe;
use serde_json::{Value, json};

use crate::mock::Mock;
use crate::support::{call, doubts, parse};

const TEXT: &str = "1/3, I raise AK suited to 15 on the button and the BB calls. Flop Kd 7c 2s, he checks, I bet 20, he calls. Turn 9h, he leads and I fold.";

async fn with_draft(text: &str, spoil: impl FnOnce(&mut Value)) -> Value {
    let mut draft = parse(&Handscribe::new(), TEXT).await["draft"].clone();
    spoil(&mut draft);
    parse(&Mock::always(draft.to_string()).service(), text).await
}

#[tokio::test]
async fn a_right_draft_gives_its_hand_with_no_doubt() {
    let reply = with_draft(TEXT, |_| {}).await;
    assert_eq!(reply["hand"], parse(&Handscribe::new(), TEXT).await["hand"]);
    assert_eq!(doubts(&reply), [""; 0]);
}

#[tokio::test]
async fn what_the_text_lacks_is_dropped() {
    for (place, invented, seen_at, left) in [
        ("/players/0/cards", json!(["As", "Ks"]), "/hand/hero_cards", json!(["Ax", "Kx"])),
        ("/streets/2/cards", json!(["Qh"]), "/hand/board/3", json!("x")),
        ("/streets/2/actions/0", json!("BB bet 45"), "/draft/streets/2/actions/0", json!("BB bet")),
        ("/streets/2/actions/0", json!("BB bet 50%"), "/draft/streets/2/actions/0", json!("BB bet")),
        ("/players/0/stack", json!("300"), "/hand/players/0/stack", Value::Null),
        ("/blinds", json!("5/10"), "/hand/stakes", Value::Null),
    ] {
        let reply = with_draft(TEXT, |draft| *draft.pointer_mut(place).unwrap() = invented).await;
        assert_eq!(reply.pointer(seen_at), Some(&left), "{place}");
        assert!(doubts(&reply)[0].contains("left unknown"), "{place}");
    }
}

#[tokio::test]
async fn one_amount_in_the_text_backs_one_bet() {
    let reply = with_draft(TEXT, |draft| draft["streets"][2]["actions"][0] = json!("BB bet 20")).await;
    assert!(doubts(&reply)[0].contains("could not be confirmed in the text: a size of 20 on the turn"));
}

#[tokio::test]
async fn another_language_is_kept_with_a_doubt() {
    let text = "Ciegas uno y tres. Subo hasta quince desde el botón con as rey del mismo palo, paga la ciega grande. Sale rey de diamantes, siete de tréboles, dos de picas; apuesto veinte y paga. Nueve de corazones, apuesta y me retiro.";
    let reply = with_draft(text, |_| {}).await;
    assert_eq!(reply["hand"], parse(&Handscribe::new(), TEXT).await["hand"]);
    assert!(doubts(&reply)[0].contains("could not be confirmed"));
}

#[tokio::test]
async fn what_is_left_out_or_misplaced_goes_back_and_is_then_doubted() {
    for (place, spoilt, quote) in [
        ("/streets/1/actions", json!(["rest check"]), "bet 20"),
        ("/streets/1/actions", json!(["BB bet 20", "hero call"]), "I bet 20"),
        ("/streets/1/actions/1", json!("hero bet"), "bet 20"),
        ("/streets/1/cards", json!(["x", "x", "x"]), "Flop Kd 7c 2s"),
        ("/streets/1/cards", json!(["Kx", "7c", "2s"]), "Kd 7c 2s"),
        ("/streets/2/actions", json!(["BB check", "hero bet", "BB fold"]), "he leads"),
        ("/players/0/seat", json!("CO"), "I raise AK suited to 15 on the button"),
        ("/players/0/cards", json!([]), "AK suited"),
        ("/blinds", Value::Null, "1/3"),
    ] {
        let reply = with_draft(TEXT, |draft| *draft.pointer_mut(place).unwrap() = spoilt).await;
        let note = &reply["notes"][0];
        assert_eq!((&note["kind"], &note["quote"]), (&json!("doubt"), &json!(quote)), "{place}: {}", reply["text"]);
        assert_eq!(reply["reader"]["attempts"], 2);
    }
    let no_turn = with_draft(TEXT, |draft| drop(draft["streets"].as_array_mut().unwrap().pop())).await;
    assert_eq!(doubts(&no_turn), ["The model may have misread these words: the draft has no such turn."]);
}

#[tokio::test]
async fn words_about_something_else_back_nothing() {
    let lead = "/streets/2/actions/0";
    for (more, place, invented) in [
        (" The pot was 45.", lead, json!("BB bet 45")),
        (" He is about 45 years old.", lead, json!("BB bet 45")),
        (" Should he have bet 45?", lead, json!("BB bet 45")),
        (
            " I put him on QQ.",
            "/players",
            json!([{"id": "hero", "seat": "BTN", "cards": ["Ax", "Kx"]}, {"id": "BB", "cards": ["Qx", "Qx"]}]),
        ),
        ("", "/extras", json!(["bb_ante 3"])),
        ("", "/extras", json!(["straddle ?"])),
        ("", "/result", json!({"rake": "7"})),
        ("", "/streets/0/actions", json!(["hero raise 15", "SB call", "BB call"])),
        ("", "/streets/2/actions/1", json!("hero call")),
    ] {
        let reply =
            with_draft(&format!("{TEXT}{more}"), |draft| *draft.pointer_mut(place).unwrap() = invented.clone()).await;
        assert!(!doubts(&reply).is_empty(), "{more} {invented}");
    }
}

#[tokio::test]
async fn a_seat_cannot_be_dismissed_and_a_plain_hand_is_not_given_up_at_once() {
    let dismissing = |draft: &mut Value| {
        (draft["players"][0]["seat"], draft["cited"]) =
            (json!("CO"), json!([{"value": "none", "quote": "on the button"}]));
    };
    assert_eq!(doubts(&with_draft(TEXT, dismissing).await).len(), 1);
    let refused = with_draft(TEXT, |draft| draft["kind"] = json!("not_a_hand")).await;
    assert_eq!((&refused["code"], &refused["reader"]["attempts"]), (&json!("not_a_hand"), &json!(2)));
}

#[tokio::test]
async fn an_evident_winner_is_doubted_only_where_the_teller_hints_at_a_flush() {
    let hand = "1/2, I shove 100 with AK on the button and the BB calls with QJ. Board K 9 7 4 2.";
    let right = parse(&Handscribe::new(), hand).await["draft"].clone();
    for (ending, net, count) in [
        ("", None, 0),
        (" His flush draw misses.", None, 0),
        (" No flush.", None, 0),
        (" He has the flush. No luck tonight.", None, 1),
        (" That is minus 100.", Some("-100"), 1),
    ] {
        let mut draft = right.clone();
        draft["result"] = json!({"net": net});
        let reply = parse(&Mock::always(draft.to_string()).service(), &format!("{hand}{ending}")).await;
        assert_eq!((&reply["outcome"], doubts(&reply).len()), (&json!("won"), count), "{ending}");
    }
}

#[tokio::test]
async fn what_a_recogniser_writes_backs_its_values() {
    for text in [
        "1, 3. I raise ace king suited to 15 on the button and the big blind calls. Flop King 72, he checks, I bet 20, he calls. Turn 9, he leads and I fold.",
        "Playing 1.3, I raise ace king suited to 15 on the button, big blind calls. Flop is king 7.2, he checks, I bet 20, he calls. Turn as a 9, he leads and I fold.",
    ] {
        let reply = with_draft(text, |draft| {
            (draft["streets"][1]["cards"], draft["streets"][2]["cards"]) = (json!(["Kx", "7x", "2x"]), json!(["9x"]));
        });
        assert_eq!(doubts(&reply.await), [""; 0], "{text}");
    }
}

#[tokio::test]
async fn a_draft_keeps_its_spans_through_follow_ups_by_either_reader() {
    let quote = |reply: &Value| {
        let notes = reply["notes"].as_array().unwrap();
        notes.iter().find(|note| note["message"].as_str().unwrap().contains("size of BB's bet")).unwrap()["quote"]
            .clone()
    };
    let first = with_draft(TEXT, |_| {}).await;
    assert_eq!(quote(&first), "he leads");
    let body = json!({"draft": first["draft"], "text": "we were 400 deep"});
    let by_grammar = call(&Handscribe::new(), "POST /v1/parse", body.clone()).await.json();
    assert_eq!(quote(&by_grammar), Value::Null, "with no recap, nothing can be quoted");
    let edits = json!({"edits": [{"fact": "effective", "value": "400"}]});
    let by_model = call(&Mock::always(edits.to_string()).service(), "POST /v1/parse", body).await.json();
    for amended in [by_grammar, by_model] {
        let again = json!({"draft": amended["draft"], "told": [TEXT]});
        assert_eq!(quote(&call(&Handscribe::new(), "POST /v1/parse", again).await.json()), "he leads");
    }
}

#[tokio::test]
async fn the_notes_of_a_later_hand_point_into_the_whole_text() {
    let draft = parse(&Handscribe::new(), TEXT).await["draft"].to_string();
    let body = json!({"text": format!("Hand 1: {TEXT}\n\nHand 2: {TEXT}")});
    let results = call(&Mock::always(draft).service(), "POST /v1/parse/all", body).await.json();
    let start = |hand: usize| results["results"][hand]["notes"][0]["span"][0].as_u64().unwrap();
    assert_eq!(start(1) - start(0), TEXT.len() as u64 + 10);
}

#[tokio::test]
async fn the_model_is_shown_only_the_glossary_that_the_recap_uses() {
    let mock = Mock::always(parse(&Handscribe::new(), TEXT).await["draft"].to_string());
    let glossary = json!({"The  Slick": "AKs", "Cal": "a player", "the Dolly": "T2"});
    let body = json!({"text": TEXT.replace("AK suited", "the slick"), "defaults": {"glossary": glossary}});
    assert_eq!(doubts(&call(&mock.service(), "POST /v1/parse", body.clone()).await.json()), [""; 0]);
    let asked = mock.requests()[0]["messages"][1]["content"].as_str().unwrap().to_owned();
    assert!(asked.starts_with("<glossary>\nThe Slick: AKs\n</glossary>\n<recap>"), "{asked}");
    let by_grammar = call(&Handscribe::new(), "POST /v1/parse", body).await.json();
    assert!(doubts(&by_grammar).iter().any(|doubt| doubt.contains("does not use the glossary")));
    let blank = json!({"text": TEXT, "defaults": {"glossary": {" ": "AK"}}});
    assert_eq!(call(&mock.service(), "POST /v1/parse", blank).await.status, 400);
}
