//! The verdict on each labelled recap is committed, so that none changes unseen.

use std::collections::HashMap;
use std::path::PathBuf;
use std::process::Command;

use handscribe::Handscribe;
use serde_json::Value;

use crate::mock::{Mock, Response};
use crate::support::{doubts, entries, handscribe, matches_recording, parse, read, recorded, root};

/// `eval` names each case that is not clean.
fn assert_verdicts(command: &mut Command, files: &[PathBuf], recording: &str) {
    let output = command.args(["eval", "--verbose"]).args(files).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let report = String::from_utf8(output.stdout).unwrap();
    let named: HashMap<&str, &str> = report.lines().filter_map(|line| line.split_once(' ')).collect();
    let cases =
        files.iter().flat_map(|path| toml::from_str::<Value>(&read(path)).unwrap()["case"].as_array().unwrap().clone());
    let line = |case: Value| {
        let id = case["id"].as_str().unwrap();
        format!("{id} {}\n", named.get(id).unwrap_or(&"clean"))
    };
    matches_recording(&root().join(recording), &cases.map(line).collect::<String>()).unwrap();
}

/// Plays back a model's replies to each recap, and repeats the last if asked for more.
fn recorded_model() -> Mock {
    let question = |text: &str| format!("<recap>\n{}\n</recap>", text.trim().replace("</", "< /"));
    let replies: HashMap<String, Vec<Value>> =
        recorded().into_iter().map(|case| (question(&case.text), case.replies)).collect();
    Mock::start(move |_, request| {
        let messages = request["messages"].as_array().unwrap();
        let replies = &replies[messages[1]["content"].as_str().unwrap()];
        Response::says(&replies[(messages.len() / 2 - 1).min(replies.len() - 1)].to_string())
    })
}

#[test]
fn the_built_in_reader_keeps_its_verdicts() {
    for folder in ["tests/recaps", "tests/follow-ups"] {
        let mut files = entries(folder);
        files.retain(|path| path.extension().is_some_and(|own| own == "toml"));
        assert_verdicts(&mut handscribe(), &files, &format!("{folder}/verdicts.txt"));
    }
}

#[test]
fn recorded_model_replies_keep_their_verdicts() {
    let (mock, mut files) = (recorded_model(), recorded().into_iter().map(|case| case.labels).collect::<Vec<_>>());
    files.dedup();
    assert_verdicts(handscribe().envs(mock.settings()), &files, "tests/model-recaps/verdicts.txt");
}

#[tokio::test]
async fn the_examples_in_the_manual_read_with_no_doubt() {
    let page = read("docs/telling.md");
    let examples = page.split_once("```text\n").unwrap().1.split_once("```").unwrap().0;
    assert!(examples.lines().count() > 3);
    for example in examples.lines() {
        assert_eq!(doubts(&parse(&Handscribe::new(), example).await), [""; 0], "{example}");
    }
}
