//! The states that the page draws.

use handscribe::Handscribe;
use serde_json::{Value, json};

use crate::support::{RECAP, call, post};

async fn steps_of(text: &str) -> (Value, Vec<Value>) {
    let replay =
        call(&Handscribe::new(), "POST /v1/parse?replay=true", json!({"text": text})).await.json()["replay"].take();
    let steps = replay["steps"].as_array().unwrap().clone();
    (replay, steps)
}

fn step<'a>(steps: &'a [Value], words: &str) -> &'a Value {
    steps.iter().find(|step| step["text"].as_str().unwrap().starts_with(words)).expect(words)
}

#[tokio::test]
async fn chips_are_conserved_at_each_step_and_a_side_pot_opens_once_it_is_gathered() {
    let (_, steps) = steps_of(
        "1/2. I have 400 in the CO with AsAh, the button has 50, the SB has 100, the BB has 250. I raise to 10, the \
         button shoves, SB folds, BB calls, I call. Flop Kd 7c 2s, BB bets 60, I call. Turn 3h, BB checks, I check. \
         River 9c, BB checks, I check. The button shows KsKh, BB shows QdQc.",
    )
    .await;
    let number = |text: &Value| text.as_str().map_or(0, |text| text.parse::<u32>().unwrap());
    for step in &steps {
        let stacks: u32 = step["chairs"].as_array().unwrap().iter().map(|chair| number(&chair["stack"])).sum();
        assert_eq!(stacks + if step["kind"] == "result" { 0 } else { number(&step["pot"]) }, 800, "{step}");
    }
    assert_eq!(step(&steps, "BB calls 48")["pots"], json!([]));
    assert_eq!(step(&steps, "Turn")["pots"], json!(["151", "120"]));
    let won: Vec<u32> =
        steps.last().unwrap()["chairs"].as_array().unwrap().iter().map(|chair| number(&chair["won"])).collect();
    assert_eq!(won, [0, 0, 120, 151]);
}

#[tokio::test]
async fn pot_odds_leave_out_what_the_hero_cannot_win() {
    // 31 before the flop, and 85 of the 200.
    let (_, steps) =
        steps_of("1/3, I have 100 and raise AhKh to 15 on the button, BB calls. Flop Kd 7c 2s, he bets 200, I call.")
            .await;
    assert_eq!(step(&steps, "Hero calls")["odds"], "Pot odds 1.4 to 1: 85 to win 116, needs 42%");
    let (_, steps) = steps_of("1/3, I raise AhKh to 15 on the button, BB calls. Flop Kd 7c 2s, he bets, I call.").await;
    assert_eq!(step(&steps, "Hero calls")["odds"], "Pot odds not known");
}

#[tokio::test]
async fn the_unspoilt_part_ends_with_the_heros_last_action() {
    let (replay, steps) = steps_of(
        "1/3, I raise AhKh to 15 on the button, BB calls. Flop Kd 7c 2s, he bets 20, I fold and he shows 7d7s.",
    )
    .await;
    let shown = &steps[..replay["unspoilt_steps"].as_u64().unwrap() as usize];
    assert_eq!(shown.last().unwrap()["text"], "Hero folds");
    assert!(!json!([shown, replay["unspoilt_text"]]).to_string().contains("7d"));
    assert!(json!(steps).to_string().contains("7d"));
}

#[tokio::test]
async fn a_file_has_the_steps_of_the_hand_that_it_was_written_from() {
    let service = Handscribe::new();
    let file = post(&service, "/v1/parse?to=phh", "text/plain", RECAP).await.text;
    let preview = post(&service, "/v1/replay", "application/octet-stream", file).await.json();
    let pots = |steps: &[Value]| steps.iter().map(|step| step["pot"].clone()).collect::<Vec<Value>>();
    assert_eq!(pots(preview["hands"][0]["replay"]["steps"].as_array().unwrap()), pots(&steps_of(RECAP).await.1));
    assert!(call(&service, "POST /v1/parse", json!({"text": RECAP})).await.json().get("replay").is_none());
}

#[tokio::test]
async fn steps_and_seats_point_into_the_record() {
    let text = "1/3, UTG straddles 6. I raise AhKh to 25 on the button, BB calls. Flop Kd 7c 2s, he checks, I bet 20, he folds.";
    let reply = call(&Handscribe::new(), "POST /v1/parse?replay=true", json!({"text": text})).await.json();
    let (record, replay) = (&reply["record"], &reply["replay"]);
    let at = |list: &Value, index: &Value| list[index.as_u64().unwrap() as usize].clone();
    let steps = replay["steps"].as_array().unwrap();
    for step in steps.iter().filter(|step| step["kind"] == "action") {
        let (event, place) = (at(&record["events"], &step["event"]), at(&replay["seats"], &step["seat"]));
        assert_eq!(event["seat"], at(&record["players"], &place["player"])["seat"]);
        assert_eq!(event["street"], at(&record["streets"], &step["street_index"])["street"]);
    }
    assert_eq!(at(&record["events"], &step(steps, "Uncalled 20")["event"])["action"], "uncalled");
    assert!(!steps.last().unwrap()["text"].as_str().unwrap().contains("Uncalled"));
}
