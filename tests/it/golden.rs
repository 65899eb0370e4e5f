//! The real router, with a model's recorded replies or a mock of its provider. `golden/README.md` describes a case.

use std::path::Path;
use std::time::{Duration, Instant};

use handscribe::{Handscribe, ModelConfig};
use serde_json::{Value, json};

use crate::mock::{KEY, Mock, Response};
use crate::support::{Answer, doubts, entries, matches_recording, post, read, scratch};

fn responses(case: &Path) -> Vec<Response> {
    let response = |path: &Path| match (path.extension().unwrap().to_str().unwrap(), read(path)) {
        ("txt", content) => Response::says(content.trim_end()),
        (_, text) if text.trim() == "stall" => Response::Stall,
        (_, text) if text.trim() == "hang up" => Response::HangUp,
        (_, text) => Response::Http(text),
    };
    let files = entries(case.to_str().unwrap());
    files
        .iter()
        .filter(|path| path.file_name().unwrap().to_str().unwrap().starts_with("reply-"))
        .map(|path| response(path))
        .collect()
}

/// What changes from one call to the next.
fn summary(request: &Value) -> Value {
    let cap = ["max_completion_tokens", "max_tokens"]
        .into_iter()
        .find_map(|field| Some(format!("{field} {}", request.get(field)?)));
    let shows_schema = request["messages"][0]["content"].as_str().unwrap().contains("# JSON Schema");
    json!({"format": request["response_format"]["type"], "cap": cap, "shows_schema": shows_schema})
}

/// The trace keeps only its faults: its drafts are the case's own files, and its times vary.
async fn ask(config: &ModelConfig, body: &Value) -> (Answer, Value) {
    let service = Handscribe::with_model(config).unwrap();
    let answer = post(&service, "/v1/parse?trace=true", "application/json", body.to_string()).await;
    let mut reply = answer.json();
    reply["trace"] = reply["trace"].as_array().unwrap().iter().map(|attempt| attempt["faults"].clone()).collect();
    (answer, reply)
}

/// Asks a mock, and checks that what was recorded of it replays.
async fn ask_over_the_wire(case: &Path, spec: &Value, body: &Value) -> (Answer, Value, Vec<Value>) {
    let responses = responses(case);
    let mock =
        Mock::start(move |index, _| responses.get(index).cloned().unwrap_or(Response::Http("418\n\n{}".to_owned())));
    let (mut config, folder) = (mock.config(), scratch(&format!("golden-{}", case.file_name().unwrap().display())));
    for (setting, name) in [(&mut config.timeout, "timeout_ms"), (&mut config.deadline, "deadline_ms")] {
        *setting = spec[name].as_u64().map_or(*setting, Duration::from_millis);
    }
    let query = spec["url_query"].as_str().map(|query| format!("?{query}")).unwrap_or_default();
    (config.base_url, config.record) = (format!("{}{query}", config.base_url), Some(folder.clone()));
    let (answer, reply) = ask(&config, body).await;
    assert!(mock.requests().iter().all(|request| request["target"] == format!("/v1/chat/completions{query}")));
    let last_faults = reply["trace"].as_array().unwrap().last().unwrap();
    if answer.status == 200 && *last_faults == json!([]) {
        assert_eq!(ask(&ModelConfig::replaying(folder), body).await.1, reply, "{}", case.display());
    }
    (answer, reply, mock.requests().iter().map(summary).collect())
}

async fn run(case: &Path) -> Result<(), String> {
    let spec: Value = toml::from_str(&read(case.join("case.toml"))).unwrap();
    let body = json!({"text": read(case.join("recap.txt")), "reader": spec["reader"], "defaults": spec["defaults"]});
    let is_of_wire = entries(case.to_str().unwrap()).iter().any(|file| file.extension().unwrap() == "http");
    let started = Instant::now();
    let (answer, reply, calls) = if is_of_wire {
        ask_over_the_wire(case, &spec, &body).await
    } else {
        let (answer, reply) = ask(&ModelConfig::replaying(case), &body).await;
        (answer, reply, Vec::new())
    };
    let retry_after = answer.headers.get("retry-after").map(|value| value.to_str().unwrap());
    let words = reply["text"].as_str().or(reply["detail"].as_str()).unwrap();
    let fail = |why: String| Err(format!("{}: {why}\n{words}\n{}", case.display(), reply["trace"]));

    // These come from `case.toml`, which is worked out by reasoning and never re-recorded.
    let result = &reply["hand"]["result"];
    let of_calls = |field: &str| calls.iter().map(|call| call[field].clone()).collect();
    let required = [
        ("status", json!(answer.status)),
        ("code", reply["code"].clone()),
        ("pot", result["pot"].clone()),
        ("net", result["hero_net"].clone()),
        ("outcome", reply["outcome"].clone()),
    ];
    let optional = [
        ("doubts", json!(reply.get("notes").map(|_| doubts(&reply).len()))),
        ("attempts", reply["reader"]["attempts"].clone()),
        ("caps", of_calls("cap")),
        ("shown_schema", of_calls("shows_schema")),
        ("retry_after", json!(retry_after)),
    ];
    let given = optional.iter().filter(|(name, _)| !spec[name].is_null());
    if let Some((name, actual)) = required.iter().chain(given).find(|(name, actual)| spec[name] != *actual) {
        return fail(format!("{name} is {actual}, not {}", spec[name]));
    }
    for (key, is_wanted) in [("says", true), ("never_says", false)] {
        let mut phrases = spec[key].as_array().into_iter().flatten();
        if let Some(phrase) = phrases.find(|phrase| words.contains(phrase.as_str().unwrap()) != is_wanted) {
            return fail(format!("it fails `{key}` on {phrase}"));
        }
    }
    let asked = if is_of_wire { calls.len() } else { reply["trace"].as_array().unwrap().len() };
    if asked != responses(case).len() || answer.text.contains(KEY) {
        return fail(format!("{asked} replies were asked for, or the key is in the answer"));
    }
    assert!(started.elapsed() >= Duration::from_millis(spec["waits_ms"].as_u64().unwrap_or_default()));
    if let Some(format) = spec["export"].as_str() {
        let export =
            post(&Handscribe::new(), &format!("/v1/parse?to={format}"), "application/json", body.to_string()).await;
        assert_eq!(export.status, 200, "{}", export.text);
        matches_recording(&case.join(format!("expected.{format}.json")), &export.text)?;
    }
    let recording = json!({"status": answer.status, "retry_after": retry_after, "calls": calls, "reply": reply});
    matches_recording(&case.join("expected.json"), &(readable(&recording, "") + "\n"))
}

#[tokio::test]
async fn every_golden_case_gives_its_recorded_reply() {
    let cases: Vec<_> = entries("golden").into_iter().filter(|path| path.is_dir()).collect();
    assert!(cases.len() >= 30);
    let mut failures = Vec::new();
    for case in cases {
        failures.extend(run(&case).await.err());
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

/// Indented, but with whatever is short on one line, so that a file can be read and its diff too.
fn readable(value: &Value, indent: &str) -> String {
    let (inner, compact) = (format!("{indent}  "), value.to_string());
    let (brackets, items): (_, Vec<String>) = match value {
        Value::Array(items) if compact.len() > 240 => {
            (['[', ']'], items.iter().map(|item| readable(item, &inner)).collect())
        }
        Value::Object(fields) if compact.len() > 240 => {
            (['{', '}'], fields.iter().map(|(name, field)| format!("{name:?}: {}", readable(field, &inner))).collect())
        }
        _ => return compact,
    };
    format!("{}\n{inner}{}\n{indent}{}", brackets[0], items.join(&format!(",\n{inner}")), brackets[1])
}
