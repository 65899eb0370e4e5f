use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use axum::extract::{FromRequest, Multipart, Path, Request, State};
use axum::http::StatusCode;
use axum::routing::{get, post};
use axum::{Json, Router};
use serde_json::{Value, json};

use super::{UNSIZED, hostile_speech};
use crate::mock::{Mock, Response};
use crate::process::{Database, Process};
use crate::support::{RECAP, eventually, host, parse};
use crate::voice::{Transcriber, recording};

const TOKEN: &str = "99:secret-token";
const GROUP: i64 = -500;

#[derive(Default)]
struct Platform {
    /// Those that no offset has acknowledged.
    updates: Vec<Value>,
    /// Whether it forgets acknowledgements, as if none had arrived.
    is_deaf: bool,
    last_id: i64,
    sent: VecDeque<Value>,
    /// The next call of a method fails so.
    failures: Vec<(&'static str, Value)>,
}

#[derive(Clone)]
struct Telegram {
    platform: Arc<Mutex<Platform>>,
    url: String,
}

async fn fields(request: Request) -> Value {
    if request.headers()["content-type"] == "application/json" {
        return Json::from_request(request, &()).await.map(|Json(fields)| fields).unwrap();
    }
    let (mut form, mut fields) = (Multipart::from_request(request, &()).await.unwrap(), json!({}));
    while let Some(part) = form.next_field().await.unwrap() {
        let (name, file) = (part.name().unwrap().to_owned(), part.file_name().map(str::to_owned));
        let text = part.text().await.unwrap();
        fields[name] =
            file.map_or_else(|| serde_json::from_str(&text).unwrap(), |file| json!({"name": file, "text": text}));
    }
    fields
}

fn refusal(code: u16, description: &str) -> Value {
    json!({"ok": false, "error_code": code, "description": description, "parameters": {"retry_after": 1}})
}

async fn answer(
    State(platform): State<Arc<Mutex<Platform>>>,
    Path((bot, method)): Path<(String, String)>,
    request: Request,
) -> (StatusCode, Json<Value>) {
    let mut fields = fields(request).await;
    tokio::time::sleep(Duration::from_millis(10)).await;
    let mut platform = platform.lock().unwrap();
    let failure =
        platform.failures.iter().position(|(name, _)| *name == method).map(|index| platform.failures.remove(index).1);
    let length = fields["text"].as_str().map(|text| text.encode_utf16().count());
    let result = match (method.as_str(), failure) {
        _ if bot != format!("bot{TOKEN}") => Err(refusal(401, "Unauthorized")),
        (_, Some(failure)) => Err(failure),
        ("getMe", _) => Ok(json!({"id": 99, "is_bot": true, "username": "scribe_bot"})),
        ("getUpdates", _) => {
            let is_new = |update: &Value| update["update_id"].as_i64() >= fields["offset"].as_i64();
            if !platform.is_deaf {
                platform.updates.retain(is_new);
            }
            Ok(platform.updates.iter().filter(|update| is_new(update)).cloned().collect())
        }
        ("getFile", _) if fields["file_id"] == "huge" => Err(refusal(400, "Bad Request: file is too big")),
        ("getFile", _) => Ok(json!({"file_path": "voice/file_0.oga"})),
        ("sendMessage", _) if !matches!(length, Some(1..=4096)) => {
            Err(refusal(400, "Bad Request: message is too long"))
        }
        ("sendMessage" | "sendDocument", _) => {
            platform.last_id += 1;
            (fields["message_id"], fields["from"]) = (platform.last_id.into(), json!({"id": 99}));
            platform.sent.push_back(fields.clone());
            Ok(fields)
        }
        _ => Ok(json!(true)),
    };
    match result {
        Ok(result) => (StatusCode::OK, Json(json!({"ok": true, "result": result}))),
        Err(refusal) => (refusal["error_code"].to_string().parse().unwrap(), Json(refusal)),
    }
}

impl Telegram {
    async fn start() -> Self {
        let platform = Arc::<Mutex<Platform>>::default();
        let voice = get(async || recording(&hostile_speech()));
        let router = Router::new()
            .route("/{bot}/{method}", post(answer))
            .route(&format!("/file/bot{TOKEN}/voice/file_0.oga"), voice);
        Self { url: host(router.with_state(platform.clone())).await, platform }
    }

    fn platform(&self) -> MutexGuard<'_, Platform> {
        self.platform.lock().unwrap()
    }

    fn bot(&self, database: &Database, settings: &[(&str, &str)]) -> Process {
        let own =
            [("HANDSCRIBE_TELEGRAM_TOKEN", TOKEN), ("HANDSCRIBE_TELEGRAM_URL", &self.url), ("HANDSCRIBE_LOG", "debug")];
        Process::start(
            database
                .command(&["telegram"])
                .envs(own)
                .env("HANDSCRIBE_CHAT_ALLOW_ANYONE", "1")
                .envs(settings.iter().copied()),
        )
    }

    fn deliver(&self, user: i64, chat: i64, mut message: Value) {
        let mut platform = self.platform();
        platform.last_id += 1;
        let id = platform.last_id;
        (message["message_id"], message["from"]) = (id.into(), json!({"id": user}));
        message["chat"] = json!({"id": chat, "type": if chat == user { "private" } else { "supergroup" }});
        platform.updates.push(json!({"update_id": id, "message": message}));
    }

    async fn next(&self) -> Value {
        eventually("an answer", async || self.platform().sent.pop_front()).await
    }

    async fn ask(&self, user: i64, chat: i64, message: Value) -> Value {
        self.deliver(user, chat, message);
        self.next().await
    }

    /// In a private chat.
    async fn say(&self, user: i64, text: &str) -> String {
        self.ask(user, user, json!({"text": text})).await["text"].as_str().unwrap().to_owned()
    }
}

impl Database {
    async fn has_unanswered(&self, count: i64) {
        eventually("the inbox", async || {
            (self.number("SELECT COUNT(work_json) FROM chat_inbox").await == count).then_some(())
        })
        .await;
    }
}

#[track_caller]
fn assert_has(text: impl ToString, words: &str) {
    assert!(text.to_string().contains(words), "no {words:?} in {}", text.to_string());
}

#[tokio::test]
async fn a_conversation_outlasts_a_restart() {
    let (telegram, database) = (Telegram::start().await, Database::sqlite());
    let bot = telegram.bot(&database, &[]);
    assert_has(telegram.say(1, "/start").await, "/export");
    assert_has(telegram.say(1, "I'm at 1/3, nine-handed").await, "I will assume: 1/3, 9-handed");
    let first = telegram.ask(1, 1, json!({"text": UNSIZED})).await;
    let text = first["text"].as_str().unwrap();
    assert!(
        text.starts_with("Hand 1\n\n1/3 NLH") && text.ends_with("in total?") && text.matches("?\n").count() == 0,
        "{text}"
    );
    assert_has(telegram.say(1, "20").await, "Changed: Action on the flop: Hero bets → Hero bets 20");
    assert_has(telegram.say(1, "no idea").await, "What were the suits");
    assert_has(telegram.say(1, "2/5, I raise QQ to 20 in the CO and everyone folds").await, "Hand 2\n");
    database.has_unanswered(0).await;
    drop(bot);

    let _bot = telegram.bot(&database, &[]);
    let amended = telegram.ask(1, 1, json!({"text": "mine were both spades", "reply_to_message": first})).await;
    assert_has(&amended["text"], "Hand 1\\nChanged: Hero's cards: A K → As Ks");
    assert_has(telegram.say(1, "the flop was Ks 7c 2s").await, "Hand 1 stays as it was. The Ks appears twice.");
    assert_has(telegram.say(1, "/undo").await, "As Ks → A K");
    assert_has(telegram.say(1, "/export pokerstars").await, "/export pokerstars 1 fill");
    assert_has(telegram.say(1, "/export pokerstars 1 fill").await, "Hand 1 as pokerstars.");
    let file = telegram.next().await["document"].take();
    assert!(file["name"] == "hand-1.txt" && file["text"].as_str().unwrap().starts_with("PokerStars Hand"), "{file}");

    for command in ["/show 1", "/delete 1", "/export phh 1", "/undo 1"] {
        assert_has(telegram.say(2, command).await, "somebody else's");
    }
    assert_has(telegram.say(2, "/recent").await, "no hands");
    assert_has(telegram.say(1, "/delete 2").await, "Hand 2 is deleted.");
    assert_eq!(telegram.say(1, "/recent").await.lines().count(), 1);
}

#[tokio::test]
async fn in_a_group_only_what_is_meant_for_the_bot_is_answered() {
    let (telegram, database) = (Telegram::start().await, Database::sqlite());
    let _bot = telegram.bot(&database, &[("HANDSCRIBE_CHAT_ALLOW", "-500,7")]);
    for chatter in [RECAP, "/hand@other_bot 1/3 I fold", "/weather"] {
        telegram.deliver(1, GROUP, json!({"text": chatter}));
    }
    let told = json!({"text": format!("/hand@Scribe_Bot {RECAP}"), "message_thread_id": 5, "is_topic_message": true});
    let hand = telegram.ask(1, GROUP, told).await;
    assert_eq!(
        json!([hand["chat_id"], hand["message_thread_id"], hand["reply_parameters"]["message_id"]]),
        json!([GROUP, 5, 4])
    );
    let reply = json!({"text": "we were 400 deep", "reply_to_message": hand});
    assert_has(&telegram.ask(2, GROUP, reply.clone()).await["text"], "somebody else's");
    assert_has(&telegram.ask(1, GROUP, reply).await["text"], "Effective stack: 400");
    assert_has(telegram.say(3, RECAP).await, "This bot is private. Its owner can allow your id, 3.");
    telegram.deliver(3, 3, json!({"text": RECAP}));
    assert_has(telegram.say(7, RECAP).await, "Hand 2");
}

#[tokio::test]
async fn a_delete_names_its_hand_and_can_be_undone() {
    let (telegram, database) = (Telegram::start().await, Database::sqlite());
    let _bot = telegram.bot(&database, &[]);
    let hand = telegram.ask(1, 1, json!({"text": RECAP})).await;
    let strangers = json!({"message_id": 900, "from": {"id": 2}, "text": "spam"});
    for (command, answer) in [("/delete", "Name the hand"), ("/undo", "about no hand"), ("/reread", "about no hand")] {
        assert_has(
            &telegram.ask(1, GROUP, json!({"text": command, "reply_to_message": strangers})).await["text"],
            answer,
        );
    }
    assert_has(telegram.say(1, "/delete").await, "Name the hand");
    assert_has(&telegram.ask(1, 1, json!({"text": "/delete", "reply_to_message": hand})).await["text"], "/undo 1");
    assert_has(telegram.say(2, "/undo 1").await, "somebody else's");
    assert_has(telegram.say(1, "/undo").await, "Hero wins a pot of 31");
    assert_has(telegram.say(1, "/delete 1 forever").await, "erased");
    assert_has(telegram.say(1, "/undo 1").await, "gone");
}

#[tokio::test]
async fn a_backlog_waits_its_turn_and_an_edit_is_answered() {
    let (telegram, database) = (Telegram::start().await, Database::sqlite());
    for _ in 0..63 {
        telegram.deliver(1, 1, json!({"text": format!("/hand {RECAP}")}));
    }
    let mut edit = telegram.platform().updates[0]["message"].clone();
    edit["edit_date"] = 1_800_000_000.into();
    telegram.platform().updates.push(json!({"update_id": 64, "edited_message": edit}));
    let _bot = telegram.bot(&database, &[("HANDSCRIBE_CHAT_RATE", "60")]);
    for id in 1..=63 {
        assert_has(&telegram.next().await["text"], &format!("Hand {id}\\n"));
    }
    assert_has(&telegram.next().await["text"], "I do not follow edits");
}

#[tokio::test]
async fn a_voice_note_gets_a_long_answer_in_plain_text_through_errors() {
    let (telegram, database, transcriber) = (Telegram::start().await, Database::sqlite(), Transcriber::start().await);
    telegram.platform().failures = vec![
        ("getUpdates", refusal(409, "Conflict: terminated by other getUpdates request")),
        ("getUpdates", refusal(502, "Bad Gateway")),
        ("sendMessage", refusal(429, "Too Many Requests: retry after 1")),
    ];
    let bot = telegram.bot(&database, &[&transcriber.settings()[..], &[("HANDSCRIBE_CHAT_ALLOW", "1")]].concat());
    let mut messages = vec![telegram.ask(1, 1, json!({"voice": {"file_id": "v"}})).await];
    while !messages.last().unwrap()["text"].to_string().contains("Hero wins a pot of 31") {
        messages.push(telegram.next().await);
    }
    assert!(
        messages.len() > 1
            && messages
                .iter()
                .all(|message| message.get("parse_mode").is_none() && !message.to_string().contains("@everyone"))
    );
    assert_eq!(json!(messages).to_string().matches("<b>nice</b>").count(), 120);
    assert_has(&telegram.ask(1, 1, json!({"voice": {"file_id": "huge"}})).await["text"], "20 MB");
    assert!(bot.log().contains("another program is polling") && !bot.log().contains("secret-token"), "{}", bot.log());
}

#[tokio::test]
async fn an_update_is_handled_once_across_a_crash() {
    let (telegram, database) = (Telegram::start().await, Database::sqlite());
    let draft = parse(&handscribe::Handscribe::new(), RECAP).await["draft"].to_string();
    let model = Mock::start(move |earlier, _| if earlier == 0 { Response::Stall } else { Response::says(&draft) });
    let settings = [&model.settings()[..], &[("HANDSCRIBE_CHAT_ALLOW", "1,2")]].concat();
    telegram.platform().is_deaf = true;
    let bot = telegram.bot(&database, &settings);
    telegram.deliver(1, 1, json!({"text": RECAP}));
    eventually("the model call", async || model.requests().pop()).await;
    assert_has(telegram.say(2, "/recent").await, "no hands");
    database.has_unanswered(1).await;
    drop(bot);

    let bot = telegram.bot(&database, &settings);
    assert_has(&telegram.next().await["text"], "Hand 1\\n");
    database.has_unanswered(0).await;
    drop(bot);
    let _bot = telegram.bot(&database, &settings);
    assert_eq!(telegram.say(1, "/recent").await.lines().count(), 1);
    assert_eq!((model.requests().len(), database.number("SELECT COUNT(*) FROM hands").await), (2, 1));
}

#[tokio::test]
async fn a_bot_that_cannot_work_says_why_and_stops() {
    let (telegram, database) = (Telegram::start().await, Database::sqlite());
    telegram.platform().failures =
        vec![("getUpdates", refusal(409, "Conflict: can't use getUpdates method while webhook is active"))];
    for (settings, status, advice) in [
        (&[][..], 3, "deleteWebhook"),
        (&[("HANDSCRIBE_TELEGRAM_TOKEN", "1:secret-token")], 3, "Check HANDSCRIBE_TELEGRAM_TOKEN"),
        (&[("HANDSCRIBE_CHAT_ALLOW_ANYONE", "0")], 2, "HANDSCRIBE_CHAT_ALLOW"),
    ] {
        let mut bot = telegram.bot(&database, settings);
        bot.says(advice).await;
        assert_eq!((bot.exit_status().await, bot.log().contains("secret-token")), (Some(status), false));
    }
}

#[tokio::test]
async fn a_choice_is_a_button_that_answers_only_its_own_question() {
    let (telegram, database) = (Telegram::start().await, Database::sqlite());
    let _bot = telegram.bot(&database, &[]);
    let hand = telegram.ask(1, 1, json!({"text": super::UNDECIDED})).await;
    let buttons = &hand["reply_markup"]["inline_keyboard"][0];
    assert_eq!([0, 1, 2].map(|at| buttons[at]["text"].clone()), ["BB", "BTN", "I don't remember"]);
    for (user, answer) in [(2, "somebody else's"), (1, "Winner: BB"), (1, "has changed since")] {
        let id = {
            let mut platform = telegram.platform();
            platform.last_id += 1;
            platform.last_id
        };
        let message = json!({"message_id": 50, "chat": {"id": 1, "type": "private"}});
        let press = json!({"id": id.to_string(), "from": {"id": user}, "message": message, "data": buttons[0]["callback_data"]});
        telegram.platform().updates.push(json!({"update_id": id, "callback_query": press}));
        assert_has(&telegram.next().await["text"], answer);
    }
}
