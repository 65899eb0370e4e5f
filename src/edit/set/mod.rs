//! Carries out one edit on a sheet. `docs/architecture.md` lists the facts that an edit can name.

mod players;
mod streets;

use serde::de::DeserializeOwned;

use super::sheet::Sheet;
use crate::draft::{Citation, Edit, Extra, Notation, ReadJson, ResultJson};
use crate::poker::{Card, Round, Suit, SuitFact};

/// The error is a sentence.
type Done = Result<(), String>;

fn items(value: Option<&str>) -> impl Iterator<Item = &str> {
    value.unwrap_or_default().split(',').map(str::trim).filter(|item| !item.is_empty())
}

/// "Ah Kd" or "AhKd".
fn cards(value: Option<&str>) -> Vec<String> {
    let apart = |word: &str| {
        let letters: Vec<char> = word.replace("10", "T").chars().collect();
        let pairs: Vec<String> = letters.chunks(2).map(String::from_iter).collect();
        if pairs.iter().all(|pair| pair.parse::<Card>().is_ok()) { pairs } else { vec![word.to_owned()] }
    };
    value.unwrap_or_default().split([' ', ',']).filter(|word| !word.is_empty()).flat_map(apart).collect()
}

/// `number` counts from 1. What was told of the suits gives way to the cards, once they are all known.
fn set_card(group: (&mut Vec<String>, &mut Option<String>), count: usize, number: &str, value: Option<&str>) -> Done {
    let (held, suits) = group;
    held.resize(held.len().max(count), "x".to_owned());
    let place = number.parse::<usize>().ok().and_then(|number| held.get_mut(number.checked_sub(1)?));
    value.unwrap_or("x").clone_into(place.ok_or_else(|| format!("There is no card {number} there."))?);
    if held.iter().all(|card| card.parse().is_ok_and(Card::is_known)) {
        *suits = None;
    }
    Ok(())
}

fn suit_fact(cards: &[String], value: Option<&str>) -> Result<Option<String>, String> {
    let suits: Option<Vec<Suit>> = cards.iter().map(|card| card.parse::<Card>().ok()?.suit).collect();
    match (value.and_then(SuitFact::read), suits.filter(|suits| !suits.is_empty())) {
        (Some(fact), Some(suits)) if !fact.is_relative() && !fact.holds_for(&suits) => {
            Err(format!("{} cannot be {}.", cards.join(" "), value.unwrap_or_default()))
        }
        _ => Ok(value.map(str::to_owned)),
    }
}

fn above_zero(value: Option<&str>) -> Result<Option<String>, String> {
    let is_zero = |text: &str| text.contains('0') && !text.contains(|c: char| ('1'..='9').contains(&c));
    match value {
        Some(text) if text.contains(['-', ' ']) || is_zero(text) => {
            Err(format!("`{text}` is not one amount above zero."))
        }
        _ => Ok(value.map(str::to_owned)),
    }
}

fn parsed<T: DeserializeOwned>(value: Option<&str>) -> Result<T, String> {
    serde_json::from_str(value.unwrap_or_default()).map_err(|error| format!("The value is malformed: {error}."))
}

impl Sheet {
    pub fn set(&mut self, Edit { fact, value }: &Edit) -> Done {
        let value = value.as_deref().map(str::trim).filter(|value| !value.is_empty());
        let owned = value.map(str::to_owned);
        let words: Vec<&str> = fact.split_whitespace().collect();
        match words[..] {
            ["game"] => self.json.game = owned,
            ["blinds"] => self.json.blinds = owned,
            ["table"] => self.json.table = value.map(|size| size.parse().unwrap_or_default()),
            ["effective"] => self.json.effective = above_zero(value)?,
            ["rerun"] => self.json.rerun = cards(value),
            ["rerun", "card", number] => return set_card((&mut self.json.rerun, &mut None), 0, number, value),
            ["format"] => return self.set_format(value),
            ["extras"] => self.json.extras = items(value).map(|extra| self.with_payer(extra)).collect(),
            ["extra"] => {
                value.map(|extra| self.with_payer(extra)).into_iter().for_each(|new| self.json.extras.push(new))
            }
            ["extra", kind, number, ref field @ ..] => return self.set_extra(kind, number, field, value),
            ["winners"] => self.result().winners = items(value).map(|winner| self.with_actor(winner, 0)).collect(),
            ["winners", pot] => self.set_winners_of(pot, value),
            ["pot"] => self.result().pot = above_zero(value)?,
            ["net"] => self.result().net = value.map(|net| net.trim_start_matches('+').to_owned()),
            ["rake"] => self.result().rake = above_zero(value.filter(|rake| *rake != "0"))?,
            ["question"] => self.json.question = owned,
            ["reads"] => self.set_reads(parsed(value)?),
            ["unsure"] => self.json.unsure.push(parsed(value)?),
            ["cited"] => self.json.cited.push(parsed(value)?),
            ["settled"] => self.json.settled.extend(owned.filter(|entry| !self.json.settled.contains(entry))),
            ["player", who, ref field @ ..] => return self.set_player(who, field, value),
            [street, ref rest @ ..] => {
                let round = Round::all().find(|round| round.name().eq_ignore_ascii_case(street));
                return self.set_street(round.ok_or_else(|| no_such(fact))?, rest, value);
            }
            [] => return Err(no_such(fact)),
        }
        Ok(())
    }

    fn result(&mut self) -> &mut ResultJson {
        self.json.result.get_or_insert(ResultJson { winners: Vec::new(), pot: None, net: None, rake: None })
    }

    fn with_payer(&mut self, extra: &str) -> String {
        let has_payer = extra.split(' ').next().is_some_and(Extra::names_player);
        if has_payer { self.with_actor(extra, 1) } else { extra.to_owned() }
    }

    fn set_format(&mut self, value: Option<&str>) -> Done {
        const FORMATS: [&str; 2] = ["tournament", "cash"];
        if let Some(other) = value.filter(|format| !FORMATS.contains(format)) {
            return Err(format!("`{other}` is not tournament or cash."));
        }
        self.json.extras.retain(|extra| !FORMATS.contains(&extra.as_str()));
        self.json.extras.extend(value.map(str::to_owned));
        self.json.cited.retain(|cited| cited.value != Citation::TOURNAMENT);
        Ok(())
    }

    /// One that the draft lacks is added.
    fn set_extra(&mut self, kind: &str, number: &str, field: &[&str], value: Option<&str>) -> Done {
        let alike = (0..self.json.extras.len()).filter(|&at| self.json.extras[at].split(' ').next() == Some(kind));
        let at = (1..).zip(alike).find(|(own, _)| number.parse() == Ok(*own)).map(|(_, at): (usize, _)| at);
        let has_payer = Extra::names_player(kind);
        let old = at.map_or_else(|| format!("{kind} ?"), |at| self.json.extras[at].clone());
        let mut words: Vec<String> = old.split(' ').take(if has_payer { 3 } else { 1 }).map(str::to_owned).collect();
        match (field, value) {
            ([], None) => words.clear(),
            ([], Some(_)) => {}
            (["amount"], _) => drop(words.splice(usize::from(has_payer) + 1.., value.map(str::to_owned))),
            (["actor"], _) if has_payer => words[1] = self.actor(value.unwrap_or("?")),
            _ => return Err(no_such(&format!("extra {kind} {}", field.join(" ")))),
        }
        let end = self.json.extras.len();
        self.json.extras.splice(at.map_or(end..end, |at| at..at + 1), (!words.is_empty()).then(|| words.join(" ")));
        Ok(())
    }

    /// A winner with no pot named was the main pot's.
    fn set_winners_of(&mut self, pot: &str, value: Option<&str>) {
        let new: Vec<String> = items(value).map(|winner| format!("{} {pot}", self.with_actor(winner, 0))).collect();
        let winners = &mut self.result().winners;
        winners.iter_mut().filter(|winner| !winner.contains(' ')).for_each(|winner| *winner += " main");
        winners.retain(|winner| !winner.split(' ').any(|part| part == pot || (part == "side" && pot != "main")));
        winners.extend(new);
    }

    fn set_reads(&mut self, mut reads: Vec<ReadJson>) {
        reads.iter_mut().for_each(|read| read.who = self.actor(&read.who));
        self.json.reads = reads;
    }
}

fn no_such(fact: &str) -> String {
    format!("The hand has no `{fact}`.")
}
