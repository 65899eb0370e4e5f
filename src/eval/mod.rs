//! Scores a reader on labelled recaps. It sees only the record and the notes, as any client does.

mod judge;
mod labels;
mod tally;

pub use tally::Tally;

use std::time::{Duration, Instant};

use regex::Regex;
use serde::Deserialize;
use serde_json::Value;

use crate::service::{Defaults, Handscribe, Problem, Reply, Request};

/// A recap and the facts that a right reading contains. `docs/testing.md` describes the keys.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    pub id: String,
    text: String,
    /// What was said after it. The labels are of the hand after them all.
    #[serde(default, alias = "message", deserialize_with = "one_or_many")]
    messages: Vec<String>,
    /// A pattern that picks the question which the first message answers.
    asks: Option<String>,
    game: Option<String>,
    stakes: Option<String>,
    hero: Option<String>,
    #[serde(default)]
    hero_cards: String,
    #[serde(default)]
    board: String,
    #[serde(default)]
    shown: Vec<String>,
    #[serde(default)]
    preflop: String,
    #[serde(default)]
    flop: String,
    #[serde(default)]
    turn: String,
    #[serde(default)]
    river: String,
    outcome: Option<String>,
    pot: Option<f64>,
    net: Option<f64>,
    refuse: Option<String>,
    #[serde(default)]
    defaults: Defaults,
    /// The writer's own words on the case.
    #[serde(default, rename = "kind")]
    _kind: String,
    #[serde(default, rename = "note")]
    _note: String,
}

fn one_or_many<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    match Value::deserialize(deserializer)? {
        Value::String(one) => Ok(vec![one]),
        many => Vec::deserialize(many).map_err(serde::de::Error::custom),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Right, with no doubt.
    Clean,
    /// Right, with a doubt.
    Doubted,
    /// Wrong or refused, and the reply says that it may be.
    Flagged,
    /// Wrong, and nothing says so.
    Silent,
}

pub struct Score {
    pub verdict: Verdict,
    pub faults: Vec<String>,
    /// Whether the model's service failed, which says nothing of its reading.
    pub model_failed: bool,
    attempts: u64,
    input_tokens: u64,
    output_tokens: u64,
    latency: Duration,
}

/// Each case has its own defaults, then the file's, then those of the `run`.
pub fn cases(toml: &str, run: &Defaults) -> Result<Vec<Case>, String> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct File {
        #[serde(default)]
        defaults: Defaults,
        case: Vec<Case>,
    }
    let file: File = toml::from_str(toml).map_err(|error| error.to_string())?;
    let usual = file.defaults.or(run.clone());
    let checked = |case: Case| {
        let case = Case { defaults: case.defaults.or(usual.clone()), ..case };
        let faults = case.defaults.validate().map_err(|problem| problem.to_string()).and_then(|_| labels::check(&case));
        faults.map_err(|fault| format!("case {}: {fault}", case.id)).map(|()| case)
    };
    file.case.into_iter().map(checked).collect()
}

async fn read(service: &Handscribe, case: &Case) -> Result<Reply, Problem> {
    let request = |text: &str| Request { defaults: Some(case.defaults.clone()), ..Request::new(text) };
    let (mut result, mut asks) =
        (service.parse(&request(&case.text)).await, case.asks.as_deref().and_then(|asks| Regex::new(asks).ok()));
    for message in &case.messages {
        let reply = result?;
        let mut questions = reply.notes().iter().filter_map(|note| note.question.clone());
        let question = asks.take().and_then(|asks| questions.find(|question| asks.is_match(question)));
        result = service
            .parse(&Request { draft: Some(reply.draft()), told: vec![case.text.clone()], question, ..request(message) })
            .await;
    }
    result
}

pub async fn score(service: &Handscribe, case: &Case) -> Score {
    let started = Instant::now();
    let result = Box::pin(read(service, case)).await;
    let latency = started.elapsed();
    let model_failed =
        result.as_ref().is_err_and(|problem| problem.is_model_failure() && problem.code() != "model_unusable");
    let (verdict, faults) = judge::judge(case, &result);
    let reply: Value = result.map_or_else(serde_json::to_value, serde_json::to_value).unwrap_or_default();

    let count = |name: &str| reply["reader"][name].as_u64().unwrap_or_default();
    Score {
        verdict,
        faults,
        model_failed,
        attempts: count("attempts"),
        input_tokens: count("input_tokens"),
        output_tokens: count("output_tokens"),
        latency,
    }
}
