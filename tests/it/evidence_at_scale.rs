//! What the checks do to each recorded draft of a capable model, as it is and with a fault planted in it.
//!
//! `tests/model-recaps/checks.txt` names each exception, so that none comes or goes unseen.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use handscribe::Handscribe;
use serde_json::{Value, json};

use crate::mock::{Mock, Response};
use crate::support::{Recorded, call, matches_recording, parse, recorded, root};

const RANKS: &str = "23456789TJQKA";

/// A service whose model gives whatever draft it is handed, and holds to it.
struct Checker {
    service: Handscribe,
    draft: Arc<Mutex<String>>,
}

impl Checker {
    fn new() -> Self {
        let draft = Arc::<Mutex<String>>::default();
        let shared = draft.clone();
        let mut config = Mock::start(move |_, _| Response::says(&shared.lock().unwrap())).config();
        config.attempts = 1;
        Self { service: Handscribe::with_model(&config).unwrap(), draft }
    }

    async fn checked(&self, text: &str, draft: &Value) -> Value {
        *self.draft.lock().unwrap() = draft.to_string();
        parse(&self.service, text).await
    }

    async fn replayed(&self, text: &str, draft: &Value) -> Value {
        call(&self.service, "POST /v1/parse", json!({"draft": draft, "told": [text]})).await.json()
    }
}

fn is_flagged(reply: &Value) -> bool {
    reply["notes"].as_array().is_none_or(|notes| notes.iter().any(|note| note["kind"] == "doubt"))
}

/// The pointer of each string in the lists that `list` names, in players and streets.
fn items(draft: &Value, list: &str) -> Vec<(String, String)> {
    let of_group = |group: &'static str| {
        (0..16).flat_map(move |outer| (0..32).map(move |inner| format!("/{group}/{outer}/{list}/{inner}")))
    };
    let pointers = of_group("players").chain(of_group("streets"));
    pointers.filter_map(|pointer| Some((pointer.clone(), draft.pointer(&pointer)?.as_str()?.to_owned()))).collect()
}

/// The draft with one fault of each kind. A planted value may well be one that the recap has elsewhere.
fn planted(draft: &Value, rng: &mut fastrand::Rng) -> Vec<(&'static str, Value)> {
    let with = |pointer: &str, value: Value| {
        let mut draft = draft.clone();
        *draft.pointer_mut(pointer).unwrap() = value;
        draft
    };
    let cards = items(draft, "cards");
    let ranked: Vec<_> = cards.iter().filter(|(_, card)| !card.starts_with('x')).collect();
    let wagers: Vec<_> = items(draft, "actions")
        .into_iter()
        .filter(|(_, action)| action.contains(" bet") || action.contains(" raise"))
        .collect();
    let suit = rng.choice(ranked).map(|(pointer, card)| {
        let others: Vec<String> =
            "cdhs".chars().map(|suit| format!("{}{suit}", &card[..1])).filter(|other| other != card).collect();
        with(pointer, rng.choice(others).into())
    });
    let card = rng.choice(&cards).map(|(pointer, card)| {
        let rank = rng.choice(RANKS.replace(&card[..1], "").chars().collect::<Vec<_>>()).unwrap();
        with(pointer, format!("{rank}{}", card.get(1..2).unwrap_or("x")).into())
    });
    let size = rng.choice(&wagers).map(|(pointer, action)| {
        let words: Vec<&str> = action.split(' ').collect();
        let told = words.get(2).and_then(|size| size.parse::<f64>().ok()).unwrap_or(40.0);
        let size = told * rng.choice([1.1, 1.2, 1.25, 1.5]).unwrap();
        with(pointer, format!("{} {} {size:.*}", words[0], words[1], if told < 10.0 { 2 } else { 0 }).into())
    });
    let stakes: Vec<&str> =
        ["1/2", "1/3", "2/5", "0.5/1"].into_iter().filter(|stakes| draft["blinds"] != *stakes).collect();
    let stake = Some(with("/blinds", rng.choice(stakes).into()));
    let streets: Vec<(usize, Vec<String>)> =
        (1..4).filter_map(|street| Some((street, swapped(&draft["streets"][street]["actions"])?))).collect();
    let swap = rng.choice(streets).map(|(street, actions)| with(&format!("/streets/{street}/actions"), actions.into()));
    let all = [("suit", suit), ("card", card), ("size", size), ("stake", stake), ("swap", swap)];
    all.into_iter().filter_map(|(kind, draft)| Some((kind, draft?))).collect()
}

/// A street of the hero and one opponent, each with the other's actions. The checks go, so that it still replays.
fn swapped(actions: &Value) -> Option<Vec<String>> {
    let actions: Vec<(&str, &str)> =
        actions.as_array()?.iter().filter_map(|action| action.as_str()?.split_once(' ')).collect();
    let (other, _) = *actions.iter().find(|(who, _)| !["hero", "?", "rest", "someone", "he"].contains(who))?;
    let is_heads_up =
        actions.iter().all(|(who, _)| [other, "hero"].contains(who)) && actions.iter().any(|(who, _)| *who == "hero");
    let swap = |(who, what): &(&str, &str)| format!("{} {what}", if *who == "hero" { other } else { "hero" });
    let has_bet = actions.iter().any(|(_, what)| what.starts_with("bet"));
    (is_heads_up && has_bet).then(|| actions.iter().filter(|(_, what)| *what != "check").map(swap).collect())
}

/// For each kind of trial, how many there were, and the cases that failed it.
#[derive(Default)]
struct Tally(BTreeMap<String, (usize, Vec<String>)>);

impl Tally {
    fn add(&mut self, trial: &str, case: &Recorded, has_failed: bool) {
        let (count, failed) = self.0.entry(format!("{}: {trial}", case.file)).or_default();
        *count += 1;
        failed.extend(has_failed.then(|| case.id.clone()));
    }
}

#[tokio::test]
async fn right_drafts_pass_and_planted_faults_do_not() {
    let (checker, mut tally) = (Checker::new(), Tally::default());
    for case in recorded().iter().filter(|case| case.is_for_models) {
        let (draft, mut uncited) = (&case.replies[0], case.replies[0].clone());
        uncited["cited"] = json!([]);
        let (replayed, checked) = (checker.replayed(&case.text, draft).await, checker.checked(&case.text, draft).await);
        if replayed["hand"].is_null() {
            continue;
        }
        tally.add("changed as written", case, checked["hand"] != replayed["hand"]);
        tally.add(
            "changed with no citations",
            case,
            checker.checked(&case.text, &uncited).await["hand"] != replayed["hand"],
        );
        tally.add("doubted as written", case, is_flagged(&checked) && !is_flagged(&replayed));
        let mut rng = fastrand::Rng::with_seed(case.text.len() as u64);
        for (kind, draft) in planted(draft, &mut rng).into_iter().filter(|_| !is_flagged(&checked)) {
            let reply = checker.checked(&case.text, &draft).await;
            let trial =
                if kind == "swap" { "actors swapped unseen".to_owned() } else { format!("planted {kind} unseen") };
            tally.add(&trial, case, !is_flagged(&reply) && reply["hand"] != replayed["hand"]);
        }
    }
    let row = |(trial, (count, failed)): (&String, &(usize, Vec<String>))| {
        format!("{}\n", format!("{trial}: {} of {count} {}", failed.len(), failed.join(" ")).trim_end())
    };
    matches_recording(&root().join("tests/model-recaps/checks.txt"), &tally.0.iter().map(row).collect::<String>())
        .unwrap();
}
