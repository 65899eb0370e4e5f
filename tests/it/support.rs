use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use axum::body::Body;
use axum::http::{HeaderMap, Request};
use handscribe::{Access, Export, Exporter, FileHand, Format, HandFile, Handscribe, Problem, router};
use serde_json::{Value, json};
use tower::ServiceExt;

pub const RECAP: &str =
    "1/3, I raise AhKh to 15 on the button and the BB calls. Flop Kd 7c 2s, he checks, I bet 20, he folds.";

pub const FILE_FORMATS: [Format; 7] =
    [Format::Lyra, Format::Phh, Format::Hrs, Format::Ohh, Format::Pokerstars, Format::Arena, Format::ActionLog];

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn read(path: impl AsRef<Path>) -> String {
    let path = root().join(path);
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// An empty folder of that name.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

pub fn entries(folder: &str) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> =
        std::fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The labelled cases of those files of `tests/recaps` whose name passes the test.
pub fn recaps(wanted: impl Fn(&str) -> bool) -> Vec<Value> {
    let files = entries("tests/recaps").into_iter().filter(|path| {
        path.extension().is_some_and(|own| own == "toml") && wanted(path.file_stem().unwrap().to_str().unwrap())
    });
    files.flat_map(|path| toml::from_str::<Value>(&read(path)).unwrap()["case"].as_array().unwrap().clone()).collect()
}

/// A labelled recap, with a capable model's reply to each attempt.
pub struct Recorded {
    /// The file of labels, and its stem.
    pub labels: PathBuf,
    pub file: String,
    pub id: String,
    pub text: String,
    pub replies: Vec<Value>,
    /// False for a recap that the grammar is tested on too.
    pub is_for_models: bool,
}

pub fn recorded() -> Vec<Recorded> {
    let of_file = |(replies, folder): (PathBuf, &str)| -> Vec<Recorded> {
        let file = replies.file_stem().unwrap().to_str().unwrap();
        let labels = root().join(folder).join(format!("{file}.toml"));
        let cases: Value = toml::from_str(&read(&labels)).unwrap();
        let recorded = |line: &str| {
            let line: Value = serde_json::from_str(line).unwrap();
            let case = cases["case"].as_array().unwrap().iter().find(|case| case["id"] == line["id"]).unwrap();
            let [id, text] = ["id", "text"].map(|key| case[key].as_str().unwrap().to_owned());
            let replies = line["replies"].as_array().unwrap().clone();
            Recorded {
                labels: labels.clone(),
                file: file.to_owned(),
                id,
                text,
                replies,
                is_for_models: folder.ends_with("model-recaps"),
            }
        };
        read(&replies).lines().map(recorded).collect()
    };
    let files =
        |folder: &'static str| entries(&format!("{folder}/replies")).into_iter().map(move |path| (path, folder));
    ["tests/recaps", "tests/model-recaps"].into_iter().flat_map(files).flat_map(of_file).collect()
}

pub struct Answer {
    pub status: u16,
    pub headers: HeaderMap,
    pub text: String,
}

impl Answer {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.text).unwrap()
    }
}

pub async fn send(service: &Handscribe, request: Request<Body>) -> Answer {
    send_with(service, Access::default(), request).await
}

pub async fn send_with(service: &Handscribe, access: Access, request: Request<Body>) -> Answer {
    let (parts, body) = router(service.clone(), access).oneshot(request).await.unwrap().into_parts();
    let text = String::from_utf8(axum::body::to_bytes(body, usize::MAX).await.unwrap().to_vec()).unwrap();
    Answer { status: parts.status.as_u16(), headers: parts.headers, text }
}

pub async fn post(service: &Handscribe, path: &str, content_type: &str, body: impl Into<Body>) -> Answer {
    send(service, Request::post(path).header("content-type", content_type).body(body.into()).unwrap()).await
}

/// `line` is as in "GET /v1/hands". A null body is none.
pub async fn call(service: &Handscribe, line: &str, body: Value) -> Answer {
    call_with(service, line, &[], body).await
}

pub async fn call_with(service: &Handscribe, line: &str, headers: &[(&str, &str)], body: Value) -> Answer {
    send(service, request(line, headers, body)).await
}

pub fn request(line: &str, headers: &[(&str, &str)], body: Value) -> Request<Body> {
    let (method, path) = line.split_once(' ').unwrap();
    let head = Request::builder().method(method).uri(path).header("content-type", "application/json");
    let head = headers.iter().fold(head, |head, (name, value)| head.header(*name, *value));
    head.body(if body.is_null() { Body::empty() } else { body.to_string().into() }).unwrap()
}

/// Serves on loopback until the test ends, and returns the URL.
pub async fn host(router: axum::Router) -> String {
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, router).into_future());
    url
}

pub async fn eventually<T>(what: &str, mut check: impl AsyncFnMut() -> Option<T>) -> T {
    for _ in 0..3_000 {
        if let Some(found) = check().await {
            return found;
        }
        tokio::time::sleep(std::time::Duration::from_millis(20)).await;
    }
    panic!("waited in vain for {what}");
}

pub async fn parse(service: &Handscribe, text: &str) -> Value {
    post(service, "/v1/parse", "application/json", json!({"text": text}).to_string()).await.json()
}

pub fn doubts(reply: &Value) -> Vec<&str> {
    let notes = reply["notes"].as_array().unwrap_or_else(|| panic!("refused: {reply}"));
    notes.iter().filter(|note| note["kind"] == "doubt").map(|note| note["message"].as_str().unwrap()).collect()
}

/// The binary, deaf to the settings of whoever runs the tests.
pub fn handscribe() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_handscribe"));
    for (name, _) in std::env::vars_os().filter(|(name, _)| {
        name.to_str().is_some_and(|name| name.starts_with("HANDSCRIBE_") || name.starts_with("OPENAI_"))
    }) {
        command.env_remove(name);
    }
    // No test may touch the library of whoever runs it.
    command
        .current_dir(root())
        .env("HANDSCRIBE_DATABASE_URL", Path::new(env!("CARGO_TARGET_TMPDIR")).join("unused.db"));
    command
}

/// The exit status, standard output and standard error.
pub fn run(command: &mut Command, input: &[u8]) -> (i32, String, String) {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The command may stop before it has read everything.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

/// The file in another format, with stand-ins where they are needed.
pub fn convert(file: &str, to: Format) -> Result<Export, Problem> {
    let mut hands = HandFile::open(file.as_bytes(), None)?;
    let hand = hands.next().unwrap();
    assert!(!hands.has_more(), "{file}");
    Exporter::new(to).filling(true).file_hand(&hand)
}

/// The one hand of a file.
pub fn checked(file: &str) -> FileHand {
    HandFile::open(file.as_bytes(), None).unwrap().next().unwrap()
}

/// Compares with a committed file, or rewrites it when `RECORD` is set. The error shows the first line that differs.
pub fn matches_recording(path: &Path, actual: &str) -> Result<(), String> {
    if std::env::var_os("RECORD").is_some() {
        std::fs::write(path, actual).unwrap();
    }
    let expected = read(path);
    match expected.lines().zip(actual.lines()).find(|(expected, actual)| expected != actual) {
        _ if expected == actual => Ok(()),
        Some((expected, actual)) => Err(format!("{}\n  recorded: {expected}\n  now:      {actual}", path.display())),
        None => Err(format!("{} has another length now", path.display())),
    }
}
