use handscribe::Handscribe;
use serde_json::{Value, json};

use crate::follow_ups::{UNSIZED, question};
use crate::process::Database;
use crate::support::{call, call_with, parse};

super::on_both!(
    answers_and_edits_from_before_saving_keep_their_meaning,
    a_change_to_a_hand_that_the_caller_has_not_seen_is_refused,
    a_hand_at_its_limit_can_be_undone_and_read_again,
    a_message_of_an_earlier_release_is_never_guessed_anew,
);

async fn post(service: &Handscribe, path: &str, body: Value) -> Value {
    call(service, &format!("POST /v1/hands{path}"), body).await.json()
}

fn stack(value: u32) -> Value {
    json!([{"target": "/players/1/stack", "value": value}])
}

async fn answers_and_edits_from_before_saving_keep_their_meaning(database: Database) {
    let (service, mut told) = (database.service(), vec![UNSIZED]);
    let mut reply = parse(&service, UNSIZED).await;
    for (asked, text) in [("deep", "400"), ("on the river", "40"), ("on the turn", "20"), ("on the flop", "10")] {
        let body = json!({"draft": reply["draft"], "told": told, "question": question(&reply, asked), "text": text});
        reply = call(&service, "POST /v1/parse", body).await.json();
        told.push(text);
    }
    let stored = post(&service, "", json!({"draft": reply["draft"], "told": told, "edits": stack(350)})).await;
    assert_eq!(
        (&stored["record"]["pot"]["value"], &stored["record"]["players"][1]["stack"]["value"]),
        (&json!(171), &json!(350))
    );
    assert_eq!(stored["messages"][1]["edits"], json!([{"fact": "river hero 1 size", "value": "40"}]));

    let limped =
        post(&service, "/1/messages", json!({"edits": [{"op": "add", "target": "/events/2", "value": "UTG call"}]}))
            .await;
    let again = post(&service, "/1/reread", Value::Null).await;
    assert_eq!(
        (&again["record"], &again["changes"], &again["record"]["pot"]["value"]),
        (&limped["record"], &json!([]), &json!(174))
    );
    assert!(!again["notes"].to_string().contains("not_understood"));
    assert_eq!(post(&service, "/1/undo", Value::Null).await["record"], stored["record"]);
}

async fn a_change_to_a_hand_that_the_caller_has_not_seen_is_refused(database: Database) {
    let service = database.service();
    let seen = post(&service, "", json!({"text": UNSIZED})).await["revision"].clone();
    let (key, body) = ([("idempotency-key", "one")], json!({"edits": stack(300), "revision": seen}));
    for _ in 0..2 {
        let changed = call_with(&service, "POST /v1/hands/1/messages", &key, body.clone()).await.json();
        assert_eq!((&changed["changes"], &changed["revision"]), (&json!(["BB's stack: 300"]), &json!(1)));
    }
    let other = json!({"edits": stack(200), "revision": seen});
    assert_eq!(call_with(&service, "POST /v1/hands/1/messages", &key, other.clone()).await.status, 422);
    assert_eq!(post(&service, "/1/messages", other).await["code"], "stale");
    assert_eq!(post(&service, &format!("/1/undo?revision={seen}"), Value::Null).await["code"], "stale");
    post(&service, "/1/messages", json!({"text": "lovely weather"})).await;
    assert_eq!(
        post(&service, "/1/undo?revision=1", Value::Null).await["changes"],
        json!(["BB's stack: 300 → removed"])
    );
}

async fn a_hand_at_its_limit_can_be_undone_and_read_again(database: Database) {
    let service = database.service();
    post(&service, "", json!({"text": UNSIZED})).await;
    for value in 301..=500 {
        post(&service, "/1/messages", json!({"edits": stack(value)})).await;
    }
    assert_eq!(post(&service, "/1/messages", json!({"edits": stack(501)})).await["code"], "too_many_messages");
    assert_eq!(post(&service, "/1/reread", Value::Null).await["record"]["players"][1]["stack"]["value"], 500);
    assert_eq!(post(&service, "/1/undo", Value::Null).await["changes"], json!(["BB's stack: 500 → 499"]));
}

async fn a_message_of_an_earlier_release_is_never_guessed_anew(database: Database) {
    let service = database.service();
    let stored = post(&service, "", json!({"text": UNSIZED})).await;
    let answered =
        post(&service, "/1/messages", json!({"question": question(&stored, "on the river"), "text": "40"})).await;
    post(&service, "", json!({"draft": answered["draft"], "told": [UNSIZED, "40"]})).await;
    sqlx::query("UPDATE hand_messages SET meaning_json = NULL").execute(&mut database.connect().await).await.unwrap();
    for id in [1, 2] {
        assert_eq!(post(&service, &format!("/{id}/reread"), Value::Null).await["record"], answered["record"]);
    }
}
