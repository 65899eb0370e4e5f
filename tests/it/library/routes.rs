use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use axum::Json;
use handscribe::Handscribe;
use serde_json::{Value, json};

use super::{IMPOSSIBLE, LOST};
use crate::mock::{Mock, Response};
use crate::process::Database;
use crate::support::{RECAP, call, call_with, convert, eventually, host, parse, post};

super::on_both!(
    a_hand_is_stored_labelled_and_deleted,
    filters_select_and_pages_neither_skip_nor_repeat,
    a_key_makes_a_retry_count_once,
    an_impossible_hand_is_kept_and_a_message_mends_it,
    a_hand_told_while_the_model_is_down_is_read_later,
    a_flat_log_keeps_a_callers_draft_in_its_proper_form,
    messages_are_kept_and_undone_in_turn,
    lyras_transport_has_its_exact_fields,
    an_analysis_is_kept_and_never_waited_for,
    a_file_is_imported_once,
);

async fn store(service: &Handscribe, body: Value) -> Value {
    let answer = call(service, "POST /v1/hands", body).await;
    assert_eq!(answer.status, 201, "{}", answer.text);
    answer.json()
}

async fn get(service: &Handscribe, path: &str) -> Value {
    call(service, &format!("GET {path}"), Value::Null).await.json()
}

async fn ids(service: &Handscribe, query: &str) -> Value {
    let page = get(service, &format!("/v1/hands?{query}")).await;
    page["hands"].as_array().unwrap_or_else(|| panic!("{page}")).iter().map(|hand| hand["id"].clone()).collect()
}

async fn a_hand_is_stored_labelled_and_deleted(database: Database) {
    let service = database.service();
    let (stored, parsed) =
        (store(&service, json!({"text": RECAP, "venue": "Home"})).await, parse(&service, RECAP).await);
    for (field, value) in parsed.as_object().unwrap() {
        assert_eq!(&stored[field], value, "{field}");
    }
    assert_eq!(get(&service, "/v1/hands/1").await, stored);
    assert_eq!(database.number("SELECT pot FROM hand_outcomes").await, 310_000);

    let hostile = "'; DROP TABLE hands; -- \u{1F0A1}";
    let labelled = call(&service, "PATCH /v1/hands/1", json!({"tag": hostile, "venue": null})).await.json();
    assert_eq!(
        (&labelled["tag"], &labelled["venue"], &labelled["recap"]),
        (&json!(hostile), &Value::Null, &json!(RECAP))
    );
    assert_eq!(call(&service, "PATCH /v1/hands/1", json!({"recap": "x"})).await.status, 400);

    assert_eq!(call(&service, "DELETE /v1/hands/1", Value::Null).await.status, 204);
    for line in ["GET /v1/hands/1", "DELETE /v1/hands/1", "GET /hand/1/data", "GET /v1/hands/one"] {
        assert_eq!(call(&service, line, Value::Null).await.status, 404, "{line}");
    }
    assert_eq!(database.number("SELECT COUNT(*) FROM hand_events").await, 0);
    assert_eq!(store(&service, json!({"text": RECAP})).await["id"], 2, "an id is never used again");
}

async fn filters_select_and_pages_neither_skip_nor_repeat(database: Database) {
    let service = database.service();
    for body in [
        json!({"text": RECAP, "tag": "Über"}),
        json!({"text": LOST, "venue": "Aria"}),
        json!({"text": IMPOSSIBLE}),
        json!({"text": RECAP}),
    ] {
        store(&service, body).await;
    }
    let today = jiff::Timestamp::now().strftime("%F");
    for (query, wanted) in [
        ("", json!([4, 3, 2, 1])),
        ("stakes=1/3", json!([4, 1])),
        ("seat=co", json!([2])),
        ("tag=%C3%BCber", json!([1])),
        ("venue=aria&result=lost", json!([2])),
        ("venue=aria&result=won", json!([])),
        ("result=flat", json!([3])),
        (&format!("since=2020-01-01&until={today}&limit=1"), json!([4])),
        ("until=2020-01-01", json!([])),
    ] {
        assert_eq!(ids(&service, query).await, wanted, "{query}");
    }
    let next = get(&service, "/v1/hands?limit=2").await["next"].as_str().unwrap().to_owned();
    store(&service, json!({"text": RECAP})).await;
    assert_eq!(ids(&service, &format!("limit=2&cursor={next}")).await, json!([2, 1]));
    assert_eq!(get(&service, &format!("/v1/hands?limit=2&cursor={next}")).await["next"], Value::Null);
    for query in ["limit=0", "limit=x", "cursor=x", "since=soon", "seat=throne", "tga=x"] {
        assert_eq!(get(&service, &format!("/v1/hands?{query}")).await["code"], "invalid_request", "{query}");
    }
}

async fn a_key_makes_a_retry_count_once(database: Database) {
    let service = database.service();
    let keyed = async |line: &str, text: &str| {
        call_with(&service, line, &[("idempotency-key", "k1")], json!({"text": text})).await
    };
    for answer in futures_util::future::join_all((0..8).map(|_| keyed("POST /v1/hands", RECAP))).await {
        assert_eq!((answer.status, &answer.json()["id"]), (201, &json!(1)));
    }
    assert_eq!(keyed("POST /v1/hands", LOST).await.json()["code"], "idempotency_conflict");
    assert_eq!(ids(&service, "").await, json!([1]));
    let first = keyed("POST /v1/hands/1/messages", "we were 400 deep").await.json();
    assert_eq!(keyed("POST /v1/hands/1/messages", "we were 400 deep").await.json(), first);
    assert_eq!(keyed("POST /v1/hands/1/messages", "I had QQ").await.json()["code"], "idempotency_conflict");
}

async fn an_impossible_hand_is_kept_and_a_message_mends_it(database: Database) {
    let service = database.service();
    let flat = store(&service, json!({"text": IMPOSSIBLE})).await;
    assert_eq!(
        (&flat["has_structured"], &flat["problem"]["code"], &flat["recap"]),
        (&json!(false), &json!("impossible"), &json!(IMPOSSIBLE))
    );
    assert_eq!(get(&service, "/v1/hands/1?to=phh").await["code"], "flat_log");
    let mended = call(&service, "POST /v1/hands/1/messages", json!({"text": "the flop was Ad 7c 2s"})).await.json();
    assert_eq!((&mended["has_structured"], &mended["hand"]["result"]["pot"]), (&json!(true), &json!(31)));
    assert_eq!(ids(&service, "result=won").await, json!([1]));
    assert_eq!(call(&service, "POST /v1/hands", json!({"text": "good morning"})).await.json()["code"], "not_a_hand");
}

async fn a_hand_told_while_the_model_is_down_is_read_later(database: Database) {
    let (draft, is_up) =
        (parse(&Handscribe::new(), RECAP).await["draft"].to_string(), Arc::new(AtomicBool::new(false)));
    let switch = is_up.clone();
    let mock =
        Mock::start(move |_, _| if switch.load(Ordering::Relaxed) { Response::says(&draft) } else { Response::HangUp });
    let service = mock.service().with_library(&database.url).unwrap();
    let flat = store(&service, json!({"text": RECAP})).await;
    assert_eq!((&flat["has_structured"], &flat["problem"]["code"]), (&json!(false), &json!("model_unreachable")));
    assert_eq!(get(&service, "/hand/1/data").await["structured"], Value::Null);
    is_up.store(true, Ordering::Relaxed);
    let read = call(&service, "POST /v1/hands/1/reread", Value::Null).await.json();
    assert_eq!(
        (&read["has_structured"], &read["outcome"], &read["reader"]["kind"]),
        (&json!(true), &json!("won"), &json!("model"))
    );
}

async fn a_flat_log_keeps_a_callers_draft_in_its_proper_form(database: Database) {
    let service = database.service();
    let mut draft = call(&service, "POST /v1/parse", json!({"text": RECAP})).await.json()["draft"].take();
    (draft["kind"], draft["stray"]) = ("other_game".into(), 1.into());
    let flat = store(&service, json!({"draft": draft})).await;
    assert_eq!((&flat["draft"]["kind"], flat["draft"].get("stray")), (&json!("other_game"), None));
    assert_eq!(call(&service, "POST /v1/hands/1/reread", Value::Null).await.json()["code"], "from_a_draft");
}

async fn messages_are_kept_and_undone_in_turn(database: Database) {
    let service = database.service();
    let original = store(&service, json!({"text": RECAP})).await;
    let say = async |text: &str| call(&service, "POST /v1/hands/1/messages", json!({"text": text})).await;
    let raised = say("actually I raised to 12").await.json();
    assert_eq!(
        raised["changes"],
        json!([
            "Action before the flop: Hero raises to 15 → Hero raises to 12",
            "Pot: 31 → 25",
            "Hero's result: 16 → 13"
        ])
    );
    assert_eq!(say("lovely weather").await.json()["changes"], json!([]));
    assert_eq!(say("the flop was Ah 7c 2s").await.json()["code"], "impossible");
    assert_eq!(say("we were 400 deep").await.json()["hand"]["result"]["pot"], 25);

    let undo = async || call(&service, "POST /v1/hands/1/undo", Value::Null).await.json();
    assert_eq!(undo().await["hand"], raised["hand"]);
    assert_eq!(call(&service, "POST /v1/hands/1/reread", Value::Null).await.json()["hand"], raised["hand"]);
    assert_eq!(undo().await["hand"], original["hand"]);
    assert_eq!(undo().await["code"], "nothing_to_undo");
    let stored = get(&service, "/v1/hands/1").await;
    let texts: Vec<&str> =
        stored["messages"].as_array().unwrap().iter().filter_map(|message| message["text"].as_str()).collect();
    assert_eq!(texts, ["actually I raised to 12", "lovely weather", "the flop was Ah 7c 2s", "we were 400 deep"]);
}

async fn lyras_transport_has_its_exact_fields(database: Database) {
    let service = database.service();
    store(&service, json!({"text": IMPOSSIBLE})).await;
    let stored = store(&service, json!({"text": RECAP, "tag": "cbet", "lesson": "Bet small."})).await;
    let row = json!({
        "id": 2, "position": "BTN", "hole_cards": ["Ah", "Kh"], "board": ["Kd", "7c", "2s"], "result": 16, "tag": "cbet",
        "at": stored["at"], "lesson": "Bet small.", "venue": null, "stakes": "1/3", "has_structured": true,
    });
    assert_eq!(get(&service, "/hands/data?limit=1").await, json!({"hands": [row]}));
    assert_eq!(get(&service, "/hands/data").await["hands"][1]["has_structured"], false);
    let full = get(&service, "/hand/2/data").await;
    assert_eq!((&full["structured"], &full["result"]), (&stored["hand"], &json!(16)));
}

async fn an_analysis_is_kept_and_never_waited_for(database: Database) {
    let analyst = axum::Router::new()
        .route("/quick", axum::routing::post(async |Json(hand): Json<Value>| Json(json!({"seen": hand["hero_pos"]}))))
        .route("/stuck", axum::routing::post(std::future::pending::<()>));
    let url = host(analyst).await;
    let with = |path: &str| database.service().with_analysis(&format!("{url}/{path}")).unwrap();
    for path in ["stuck", "gone"] {
        assert_eq!(store(&with(path), json!({"text": RECAP})).await["analysis"], Value::Null);
    }
    let service = with("quick");
    store(&service, json!({"text": RECAP})).await;
    let analysis = eventually("an analysis", async || {
        Some(get(&service, "/v1/hands/3").await["analysis"].take()).filter(Value::is_object)
    });
    assert_eq!(analysis.await, json!({"seen": "BTN"}));
}

async fn a_file_is_imported_once(database: Database) {
    let service = database.service();
    let file = convert(&parse(&service, RECAP).await["hand"].to_string(), handscribe::Format::Pokerstars).unwrap().text;
    let import = async |file: String| post(&service, "/v1/hands/import?tag=online", "text/plain", file).await.json();
    assert_eq!(import(file.clone()).await, json!({"added": [1], "known": [], "refused": []}));
    assert_eq!(import(file.replace('\n', "\r\n")).await, json!({"added": [], "known": [1], "refused": []}));
    assert_eq!(import("a shopping list".to_owned()).await["code"], "unreadable_file");
    assert_eq!(get(&service, "/v1/hands/1").await["tag"], "online");
    assert_eq!(
        call(&service, "POST /v1/hands/1/messages", json!({"text": "I had AQ"})).await.json()["code"],
        "from_a_file"
    );
}
