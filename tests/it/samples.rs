//! Public hand files, which are not ours to commit. `.ci/run` runs these tests where they are in `../shared/formats`.

use std::fs::File;
use std::path::{Path, PathBuf};

use handscribe::{Exporter, FileHand, Format, HandFile};
use serde_json::{Value, json};

use crate::support::{FILE_FORMATS, checked, entries, read, root};

const CANCELLED: &str = "CancelledHand.txt";
/// It leaves out the button's fold, and records stacks that its own ante setting does not give.
const WSOP_2019: &str = "wsop-2019/00-01-07.phh";

/// Every file under the folder.
fn samples(folder: &str) -> Vec<PathBuf> {
    fn walk(path: PathBuf) -> Vec<PathBuf> {
        if path.is_dir() { entries(path.to_str().unwrap()).into_iter().flat_map(walk).collect() } else { vec![path] }
    }
    let path = root().join("../shared/formats").join(folder);
    assert!(path.exists(), "the public samples are not in {}", path.display());
    let is_about_hands = |path: &PathBuf| {
        ["LICENSE", "README", "fields.json", "stacks.json", "schema.json"]
            .iter()
            .any(|name| path.to_str().unwrap().contains(name))
    };
    walk(path).into_iter().filter(|path| !is_about_hands(path)).collect()
}

fn samples_of_our_formats() -> Vec<PathBuf> {
    ["phh", "ohh", "hrs", "pokerstars"].into_iter().flat_map(samples).collect()
}

fn hands(path: &Path) -> HandFile<'static> {
    HandFile::open(File::open(path).unwrap(), None).unwrap()
}

fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

#[test]
#[ignore = "needs the public hand files in ../shared/formats"]
fn every_phh_file_replays_to_its_recorded_stacks() {
    let files = samples("phh");
    let famous: Value = serde_json::from_str(&read("../shared/formats/phh/famous-finishing-stacks.json")).unwrap();
    let mut compared = 0;
    for path in files.iter().filter(|path| !path.ends_with(WSOP_2019)) {
        let text: Value = toml::from_str(&read(path)).unwrap();
        for (index, hand) in (1..).zip(hands(path)) {
            assert_eq!(hand.faults(), [""; 0], "{} {}", path.display(), hand.place());
            let own = text.get(index.to_string()).unwrap_or(&text);
            if let Some(recorded) =
                own.get("finishing_stacks").or(famous.get(path.to_str().unwrap().rsplit_once("/phh/").unwrap().1))
            {
                assert_eq!(numbers(&json!(hand.finishing_stacks())), numbers(recorded), "{}", path.display());
                compared += 1;
            }
        }
    }
    assert_eq!(compared, 10_000 + 83 + 5);
}

#[test]
#[ignore = "needs the public hand files in ../shared/formats"]
fn two_samples_are_refused_with_their_reasons() {
    let files = samples_of_our_formats();
    for (name, reason) in [(WSOP_2019, "the action is on p8"), (CANCELLED, "the hand was cancelled")] {
        let hand = hands(files.iter().find(|path| path.ends_with(name)).unwrap()).next().unwrap();
        assert!(hand.faults()[0].contains(reason), "{:?}", hand.faults());
    }
}

fn as_json(hand: &FileHand, format: Format) -> Value {
    serde_json::from_str(&Exporter::new(format).file_hand(hand).unwrap().text).unwrap()
}

/// The pot in cents, and the winners' values of one field of a player.
fn result(ohh: &Value, field: &str) -> (i64, Vec<Value>) {
    let pots = ohh["ohh"]["pots"].as_array().unwrap();
    let wins = || pots.iter().flat_map(|pot| pot["player_wins"].as_array().unwrap());
    let winners = ohh["ohh"]["players"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|player| wins().any(|win| win["player_id"] == player["id"]));
    (
        pots.iter().map(|pot| cents(pot["amount"].as_f64().unwrap())).sum(),
        sorted(winners.map(|player| player[field].clone())),
    )
}

fn cents(amount: f64) -> i64 {
    (amount * 100.0).round() as i64
}

fn sorted(values: impl Iterator<Item = Value>) -> Vec<Value> {
    let mut values: Vec<Value> = values.collect();
    values.sort_by_key(Value::to_string);
    values.dedup();
    values
}

#[test]
#[ignore = "needs the public hand files in ../shared/formats"]
fn pokerstars_samples_have_their_pots_and_winners() {
    for path in samples("pokerstars").iter().filter(|path| !path.ends_with(CANCELLED)) {
        let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
        let texts: Vec<&str> = text.split("PokerStars ").skip(1).collect();
        assert_eq!(hands(path).count(), texts.len());
        for (hand, text) in hands(path).zip(texts) {
            let (play, summary) = text.split_once("Total pot ").unwrap();
            let pot = summary.split(' ').next().unwrap().trim_start_matches(['$', '€']).parse().unwrap();
            let winners = play.lines().filter_map(|line| Some(json!(line.split_once(" collected ")?.0)));
            assert_eq!(
                result(&as_json(&hand, Format::Ohh), "name"),
                (cents(pot), sorted(winners)),
                "{}",
                path.display()
            );
        }
    }
}

#[test]
#[ignore = "needs the public hand files in ../shared/formats"]
fn ohh_samples_have_their_pots_and_winners() {
    for path in samples("ohh") {
        let ours = as_json(&checked(&read(&path)), Format::Ohh);
        assert_eq!(
            result(&ours, "name"),
            result(&serde_json::from_str(&read(&path)).unwrap(), "name"),
            "{}",
            path.display()
        );
    }
}

#[test]
#[ignore = "needs the public hand files in ../shared/formats"]
fn hrs_samples_have_their_pots_and_winners() {
    let outcome = |hrs: &Value| {
        let pots = hrs["outcome"]["pots"].as_array().unwrap();
        let winners = sorted(pots.iter().flat_map(|pot| pot["winner_seats"].as_array().unwrap().clone()));
        (pots.iter().map(|pot| cents(pot["amount"].as_f64().unwrap())).sum::<i64>(), winners)
    };
    for path in samples("hrs") {
        let ours = as_json(&checked(&read(&path)), Format::Hrs);
        assert_eq!(outcome(&ours), outcome(&serde_json::from_str(&read(&path)).unwrap()), "{}", path.display());
    }
}

#[test]
#[ignore = "needs the public hand files in ../shared/formats"]
fn every_sample_converts_to_each_format_that_can_hold_it_with_the_same_result() {
    let files = samples_of_our_formats();
    let schema = serde_json::from_str(&read("../shared/formats/hrs/HAND_RECORDING_STANDARD.schema.json")).unwrap();
    let hrs = jsonschema::validator_for(&schema).unwrap();
    for case in entries("golden").iter().map(|case| case.join("expected.hrs.json")).filter(|path| path.exists()) {
        hrs.validate(&serde_json::from_str(&read(case)).unwrap()).unwrap();
    }
    let mut faults = Vec::new();
    for path in &files {
        for (hand, format) in hands(path)
            .take(40)
            .filter(|hand| hand.faults().is_empty())
            .collect::<Vec<_>>()
            .iter()
            .flat_map(|hand| FILE_FORMATS.map(|format| (hand, format)))
        {
            let place = format!("{} {} as {format}", path.display(), hand.place());
            let text = match Exporter::new(format).filling(true).file_hand(hand) {
                Ok(export) => export.text,
                Err(problem) if problem.code() == "cannot_hold" => continue,
                Err(problem) => panic!("{place}: {problem}"),
            };
            let again = checked(&text);
            let has_stacks = hand.finishing_stacks().is_some_and(|stacks| stacks.iter().all(Option::is_some));
            let differs = has_stacks && again.finishing_stacks() != hand.finishing_stacks();
            if differs
                || !again.faults().is_empty()
                || (format == Format::Hrs && !hrs.is_valid(&serde_json::from_str(&text).unwrap()))
            {
                faults.push(format!(
                    "{place}: {:?} {}",
                    again.faults(),
                    json!([hand.finishing_stacks(), again.finishing_stacks()])
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
