use std::collections::{HashSet, VecDeque};
use std::sync::{Arc, Mutex};

use axum::Router;
use axum::extract::{FromRequest, Multipart, Request, State};
use axum::http::StatusCode;
use axum::routing::get;
use ed25519_dalek::{Signer, SigningKey};
use serde_json::{Value, json};

use super::{UNSIZED, hostile_speech};
use crate::process::{Database, Process, client};
use crate::support::{eventually, handscribe, host, run};
use crate::voice::{Transcriber, recording};

#[derive(Default)]
struct Platform {
    /// The paths that have had their early 404, or their 429.
    tried: HashSet<String>,
    received: VecDeque<Value>,
}

struct Discord {
    platform: Arc<Mutex<Platform>>,
    api: String,
    key: SigningKey,
}

async fn take(State(platform): State<Arc<Mutex<Platform>>>, request: Request) -> (StatusCode, &'static str) {
    let line = format!("{} {}", request.method(), request.uri());
    let authorization = request.headers().get("authorization").map(|value| value.to_str().unwrap().to_owned());
    let mut call = json!({"line": line, "authorization": authorization});
    if request.headers()["content-type"] == "application/json" {
        call["body"] = axum::Json::<Value>::from_request(request, &()).await.unwrap().0;
    } else {
        let mut form = Multipart::from_request(request, &()).await.unwrap();
        call["body"] = serde_json::from_str(&form.next_field().await.unwrap().unwrap().text().await.unwrap()).unwrap();
        call["file"] = form.next_field().await.unwrap().unwrap().text().await.unwrap().into();
    }
    let mut platform = platform.lock().unwrap();
    match (platform.tried.insert(line.clone()), call["body"]["content"].as_str()) {
        (true, _) if line.starts_with("PATCH") => (StatusCode::NOT_FOUND, r#"{"code": 10015}"#),
        (true, _) => (StatusCode::TOO_MANY_REQUESTS, r#"{"retry_after": 0.05}"#),
        (_, Some(text)) if text.is_empty() || text.encode_utf16().count() > 2_000 => (StatusCode::BAD_REQUEST, "{}"),
        _ => {
            platform.received.push_back(call);
            (StatusCode::OK, "{}")
        }
    }
}

fn interaction(kind: u8, user: &str, data: Value) -> Value {
    let id = fastrand::u64(..).to_string();
    json!({"type": kind, "id": id, "application_id": "7", "token": format!("secret-{id}"), "channel_id": "50", "member": {"user": {"id": user}}, "data": data})
}

fn command(user: &str, name: &str, options: Value) -> Value {
    let options: Value =
        options.as_object().unwrap().iter().map(|(name, value)| json!({"name": name, "value": value})).collect();
    interaction(2, user, json!({"name": name, "options": options}))
}

impl Discord {
    async fn start() -> Self {
        let platform = Arc::<Mutex<Platform>>::default();
        let router = Router::new().route("/note.ogg", get(async || recording(&hostile_speech()))).fallback(take);
        Self { api: host(router.with_state(platform.clone())).await, platform, key: SigningKey::from_bytes(&[7; 32]) }
    }

    /// With its URL.
    async fn bot(&self, database: &Database, settings: &[(&str, &str)]) -> (Process, String) {
        let mut command = database.command(&["discord", "serve", "--listen", "127.0.0.1:0", "--log", "debug"]);
        command
            .env("HANDSCRIBE_CHAT_ALLOW_ANYONE", "1")
            .env("HANDSCRIBE_DISCORD_URL", &self.api)
            .env("HANDSCRIBE_DISCORD_PUBLIC_KEY", hex::encode(self.key.verifying_key()));
        let process = Process::start(command.envs(settings.iter().copied()));
        let url = process.says("listening on ").await + "/interactions";
        (process, url)
    }

    async fn send_signed(&self, url: &str, body: &Value, signed: &Value, age: i64) -> reqwest::Response {
        let time = (jiff::Timestamp::now().as_second() - age).to_string();
        let signature = hex::encode(self.key.sign(format!("{time}{signed}").as_bytes()).to_bytes());
        let request = client().post(url).header("x-signature-ed25519", signature).header("x-signature-timestamp", time);
        request.body(body.to_string()).timeout(std::time::Duration::from_secs(3)).send().await.unwrap()
    }

    async fn send(&self, url: &str, body: &Value) -> Value {
        self.send_signed(url, body, body, 0).await.json().await.unwrap()
    }

    async fn next(&self) -> Value {
        eventually("a call", async || self.platform.lock().unwrap().received.pop_front()).await
    }

    /// The edit of the deferral.
    async fn ask(&self, url: &str, body: &Value) -> Value {
        assert_eq!(self.send(url, body).await["type"], 5);
        let call = self.next().await;
        assert_eq!(call["line"], format!("PATCH /webhooks/7/{}/messages/@original", body["token"].as_str().unwrap()));
        call
    }
}

fn content(call: &Value) -> &str {
    assert_eq!(call["body"]["allowed_mentions"], json!({"parse": []}));
    call["body"]["content"].as_str().unwrap()
}

#[tokio::test]
async fn only_a_fresh_and_rightly_signed_interaction_is_answered() {
    let (discord, database) = (Discord::start().await, Database::sqlite());
    let (_bot, url) = discord.bot(&database, &[("HANDSCRIBE_CHAT_ALLOW", "1")]).await;
    let ping = json!({"type": 1});
    assert_eq!(discord.send(&url, &ping).await, ping);
    assert_eq!(discord.send_signed(&url, &ping, &json!({"type": 2}), 0).await.status(), 401);
    assert_eq!(discord.send_signed(&url, &ping, &ping, 3_600).await.status(), 401);
    assert_eq!(client().post(&url).json(&ping).send().await.unwrap().status(), 401);
    let stranger = discord.send(&url, &command("2", "hand", json!({"text": UNSIZED}))).await;
    assert!(stranger["type"] == 4 && stranger["data"]["content"].to_string().contains("private"), "{stranger}");
}

#[tokio::test]
async fn a_hand_is_told_amended_in_a_form_and_exported() {
    let (discord, database) = (Discord::start().await, Database::sqlite());
    let (bot, url) = discord.bot(&database, &[]).await;
    let told = command("1", "hand", json!({"text": format!("1/3, {UNSIZED}")}));
    let hand = discord.ask(&url, &told).await;
    assert!(content(&hand).starts_with("Hand 1\n") && content(&hand).ends_with("in total?"), "{hand}");
    discord.send(&url, &told).await;

    let button = json!({"custom_id": hand["body"]["components"][0]["components"][0]["custom_id"]});
    assert_eq!(discord.send(&url, &interaction(3, "2", button.clone())).await["type"], 4);
    let form = discord.send(&url, &interaction(3, "1", button)).await;
    assert_eq!((&form["type"], &form["data"]["components"][0]["type"]), (&json!(9), &json!(18)));
    let filled = json!({"custom_id": form["data"]["custom_id"], "components": [{"type": 18, "component": {"type": 4, "value": "20"}}]});
    assert!(content(&discord.ask(&url, &interaction(5, "2", filled.clone())).await).contains("somebody else's"));
    assert!(content(&discord.ask(&url, &interaction(5, "1", filled)).await).contains("Hero wins a pot of 31"));

    let export = discord.ask(&url, &command("1", "export", json!({"format": "phh", "id": 1, "fill": true}))).await;
    assert!(
        export["body"]["attachments"][0]["filename"] == "hand-1.phh" && export["file"].to_string().contains("cbr 20"),
        "{export}"
    );
    assert!(content(&discord.ask(&url, &command("1", "delete", json!({"id": 1}))).await).contains("/undo 1"));
    assert!(content(&discord.ask(&url, &command("1", "undo", json!({}))).await).contains("Hero bets 20"));
    assert_eq!(database.number("SELECT COUNT(*) FROM hands").await, 1);
    assert!(!bot.log().contains("secret-"));
}

#[tokio::test]
async fn a_recording_comes_only_from_discord_and_its_words_stay_text() {
    let (discord, database, transcriber) = (Discord::start().await, Database::sqlite(), Transcriber::start().await);
    let (_bot, url) =
        discord.bot(&database, &[&transcriber.settings()[..], &[("HANDSCRIBE_CHAT_ALLOW", "50")]].concat()).await;
    let attaching = |origin: &str| {
        let mut told = command("1", "hand", json!({"audio": "9"}));
        told["data"]["resolved"] =
            json!({"attachments": {"9": {"url": format!("{origin}/note.ogg"), "filename": "note.ogg"}}});
        told
    };
    let elsewhere = Discord::start().await.api;
    assert_eq!(content(&discord.ask(&url, &attaching(&elsewhere)).await), "I fetch attachments only from Discord.");

    let mut calls = vec![discord.ask(&url, &attaching(&discord.api)).await];
    while calls.last().unwrap()["body"]["components"].is_null() {
        calls.push(discord.next().await);
    }
    let text: String = calls.iter().map(content).collect();
    assert!(calls.len() > 2 && !text.contains("@everyone") && text.contains("Hero wins a pot of 31"));
    assert_eq!(text.matches(r"\*\*wow\*\*").count(), 120);
}

#[tokio::test(flavor = "multi_thread")]
async fn the_commands_are_registered_within_discords_limits() {
    let discord = Discord::start().await;
    let arguments = ["discord", "register", "--app-id", "7", "--guild", "8", "--discord-url", &discord.api];
    assert_eq!(run(handscribe().args(arguments).env("HANDSCRIBE_DISCORD_TOKEN", "abc"), b"").0, 0);
    let call = discord.next().await;
    assert_eq!(
        json!([call["line"], call["authorization"]]),
        json!(["POST /applications/7/guilds/8/commands", "Bot abc"])
    );
    let later = std::mem::take(&mut discord.platform.lock().unwrap().received);
    let commands: Vec<Value> = [call].into_iter().chain(later).map(|mut call| call["body"].take()).collect();
    assert_eq!(commands.len(), 9);
    assert_eq!(json!([commands[0]["name"], commands[0]["options"][1]["type"]]), json!(["hand", 11]));
    for item in commands.iter().chain(commands.iter().flat_map(|command| command["options"].as_array().unwrap())) {
        assert!(
            item["name"].as_str().unwrap().len() <= 32
                && (1..=100).contains(&item["description"].as_str().unwrap().len()),
            "{item}"
        );
    }
}

#[tokio::test]
async fn a_choice_is_a_button() {
    let (discord, database) = (Discord::start().await, Database::sqlite());
    let (_bot, url) = discord.bot(&database, &[]).await;
    let hand = discord.ask(&url, &command("1", "hand", json!({"text": super::UNDECIDED}))).await;
    let button = &hand["body"]["components"][1]["components"][0];
    let answer = discord.ask(&url, &interaction(3, "1", json!({"custom_id": button["custom_id"]}))).await;
    assert!(button["label"] == "BB" && content(&answer).contains("Winner: BB"), "{answer}");
}
