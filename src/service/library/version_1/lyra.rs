//! A hand from the Lyra record of format version 1. That had none of our flags, so they come from the text beside it.

use serde_json::{Number, Value, json};

use crate::formats::lyra;
use crate::hand::Hand;

/// `text` is the reading's, without its notes.
pub fn hand(reading: &Value, text: &str) -> Option<Hand> {
    let mut record = Value::Object(reading["hand"].as_object()?.clone());
    let paragraphs: Vec<&str> = text.split("\n\n").collect();
    let [heading, streets @ .., ending] = paragraphs.as_slice() else { return None };
    record["unit"] = json!(heading.lines().next()?.ends_with("in big blinds").then_some("bb"));
    for player in objects(&mut record["players"]) {
        flag_player(player, heading, &reading["draft"])?;
    }
    flag_streets(&mut record["actions"], streets, ending, &reading["draft"])?;
    let pots = pots(&record["players"], ending);
    let result = record.get_mut("result").filter(|result| result.is_object())?;
    result["rake"] = json!(ending.lines().find_map(|line| line.strip_prefix("Rake ")?.parse::<Number>().ok()));
    (result["pot_estimated"], result["hero_net_estimated"]) =
        (ending.contains("pot of ~").into(), ending.contains("Hero: about").into());
    result["pots"] = pots;
    let mut hand = lyra::read(&record).ok()?;
    // A limit game's blinds were posted, but not named.
    hand.stakes.blinds = hand.stakes.blinds.filter(|_| !record["stakes"].is_null());
    Some(hand)
}

fn objects(list: &mut Value) -> impl Iterator<Item = &mut Value> {
    list.as_array_mut().into_iter().flatten().filter(|item| item.is_object())
}

/// Of the draft's player or street with these cards.
fn suits(told: &Value, cards: &Value) -> Value {
    told.as_array()
        .into_iter()
        .flatten()
        .find(|own| own["cards"] == *cards)
        .map_or(Value::Null, |own| own["suits"].clone())
}

/// From a line such as "Hero (CO?, ~300): A K".
fn flag_player(player: &mut Value, heading: &str, draft: &Value) -> Option<()> {
    let (seat, stack) = (player["pos"].as_str()?, &player["stack"]);
    let is_own = |line: &&str| {
        line.starts_with(&format!("{seat} ("))
            || [',', '?', ')'].iter().any(|end| line.contains(&format!("({seat}{end}")))
    };
    let line = heading.lines().skip(1).find(is_own).unwrap_or_default();
    let [is_guess, is_rough] = [format!("({seat}?"), format!("~{stack})")].map(|mark| line.contains(&mark).into());
    (player["pos_assumed"], player["stack_estimated"], player["suits"]) =
        (is_guess, is_rough, suits(&draft["players"], &player["cards"]));
    Some(())
}

/// From paragraphs such as "Flop (pot ~31): K 7 2\nHero bets ~15".
fn flag_streets(entries: &mut Value, streets: &[&str], ending: &str, draft: &Value) -> Option<()> {
    let second = ending.lines().find_map(|line| line.strip_prefix("Second board: "));
    let second: Vec<&str> = second.into_iter().flat_map(|cards| cards.split(' ')).collect();
    let (mut street, mut dealt, mut is_apart) = (0, 0, false);
    for entry in objects(entries) {
        street += usize::from(entry["board"].is_array());
        let paragraph = streets.get(street)?;
        let Some(count) = entry["board"].as_array().map(Vec::len) else {
            let (mut words, rough) =
                (paragraph.lines().nth(1).unwrap_or_default().split([' ', ',']), format!("~{}", entry["amount"]));
            entry["estimated"] = words.any(|word| word == rough).into();
            continue;
        };
        let pot = paragraph.split_once("(pot ")?.1.split_once(')')?.0;
        (entry["pot"], entry["pot_estimated"]) =
            (json!(pot.trim_start_matches('~').parse::<Number>().ok()), pot.starts_with('~').into());
        (entry["untold"], entry["suits"]) =
            (paragraph.ends_with("(action not told)").into(), suits(&draft["streets"], &entry["board"]));
        let rerun = json!(second.get(dealt..dealt + count));
        is_apart |= !rerun.is_null() && rerun != entry["board"];
        (entry["second_board"], dealt) = (if is_apart { rerun } else { Value::Null }, dealt + count);
    }
    Some(())
}

/// From "Side pot 90: Sal takes 90" for each of several, and else from "BB wins a pot of 31 at showdown".
fn pots(players: &Value, ending: &str) -> Value {
    let pot = |line: &str, verb: &str| {
        let is_named = |player: &&Value| {
            let label =
                if player["hero"] == true { Some("Hero") } else { player["name"].as_str().or(player["pos"].as_str()) };
            label.is_some_and(|label| format!(" {line}").contains(&format!(" {label} {verb} ")))
        };
        json!({"winners": players.as_array().into_iter().flatten().filter(is_named).map(|player| &player["pos"]).collect::<Vec<_>>()})
    };
    let listed: Vec<Value> = ending
        .lines()
        .filter(|line| line.starts_with("Main pot ") || line.starts_with("Side pot "))
        .map(|line| pot(line, "takes"))
        .collect();
    let summary = ending.lines().last().filter(|line| line.contains(" at showdown")).map(|line| pot(line, "wins"));
    if listed.is_empty() { summary.into_iter().collect() } else { listed.into() }
}
