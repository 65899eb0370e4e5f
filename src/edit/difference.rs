//! The edits that turn one draft into another.

use std::collections::HashMap;

use serde_json::json;

use super::open::{FORMER, VILLAIN};
use super::pairing::pair;
use super::sheet::{Line, LineKind, Naming, Page, Row, Sheet, with_word};
use crate::draft::{Defaults, Draft, DraftJson, Edit, HERO, ReadJson, ResultJson};
use crate::poker::{Round, Seat};
use crate::rebuild::rebuild;

struct Difference {
    /// What an edit calls each id of the earlier sheet, and of the later.
    keys: [HashMap<String, String>; 2],
    edits: Vec<Edit>,
    /// Whether the lines are numbered as the hand has them.
    is_replayed: bool,
}

pub fn difference(before: &Draft, after: &Draft, defaults: &Defaults) -> Vec<Edit> {
    let rebuilt = |draft: &Draft| rebuild(&defaults.fill(draft).0).ok();
    // A hand that does not replay has no player behind its "he", so neither draft's is given one.
    let hands = rebuilt(before).zip(rebuilt(after));
    let old = merged(Sheet::beside(before, defaults, hands.as_ref().map(|(hand, _)| hand)));
    let new = merged(Sheet::beside(after, defaults, hands.as_ref().map(|(_, hand)| hand)));
    let is_replayed = hands.is_some();
    let mut difference = Difference { keys: Default::default(), edits: Vec::new(), is_replayed };
    difference.players(&old, &new);
    difference.table(&old.json, &new.json);
    let last = new.pages.iter().rposition(|page| page.is_listed).unwrap_or_default();
    for (round, (old, new)) in after.rounds().zip(old.pages.iter().zip(&new.pages)).take(last + 1) {
        difference.street(round, old, new);
    }
    let cut = before.rounds().skip(last + 1).find(|round| old.pages[round.index()].is_listed);
    difference.edits.extend(cut.map(|round| Edit::new(round.name(), None)));
    difference.edits
}

/// With one row for each player of whom anything was told.
fn merged(mut sheet: Sheet) -> Sheet {
    let acts = |sheet: &Sheet, row: &Row| {
        sheet
            .pages
            .iter()
            .flat_map(|page| &page.lines)
            .any(|line| line.actor == row.json.id && line.kind == LineKind::Told)
    };
    for index in (0..sheet.rows.len()).rev() {
        let row = &sheet.rows[index];
        if !row.is_removed && (acts(&sheet, row) || !row.is_told || row.json.seat.is_some()) {
            sheet.merge_into(index);
        }
    }
    let is_absent = |row: &Row| {
        let has_part = !row.is_bystander() || row.has_facts() || acts(&sheet, row);
        row.is_removed || !has_part
    };
    sheet.rows = sheet.rows.iter().filter(|row| !is_absent(row)).cloned().collect();
    sheet
}

/// The name that is likeliest to find him again in another reading of the same words.
fn key(row: &Row) -> String {
    let seat = row.json.seat.clone().filter(|seat| row.keys.contains(&seat.to_lowercase()));
    match row.seat_key.clone().or(seat) {
        _ if row.is_hero => HERO.to_owned(),
        _ if row.keys.iter().any(|key| key == VILLAIN) => VILLAIN.to_owned(),
        seat => seat.unwrap_or_else(|| row.json.id.clone()),
    }
}

/// For each row of `new`, the same player's in `old`.
fn predecessors(old: &[Row], new: &[Row]) -> Vec<Option<usize>> {
    let tests: [fn(&Row, &Row) -> bool; 5] = [
        |old, new| old.is_told && new.is_told && old.json.id == new.json.id,
        |old, new| old.json.name.is_some() && old.json.name == new.json.name,
        |old, new| old.json.seat.is_some() && old.json.seat == new.json.seat,
        |old, new| old.assumed_seat.is_some() && old.assumed_seat == new.assumed_seat,
        |_, _| true,
    ];
    pair(new, old, &tests.map(|test| move |new: &Row, old: &Row| old.is_hero == new.is_hero && test(old, new)))
}

fn listed(items: impl IntoIterator<Item = String>, separator: &str) -> Option<String> {
    Some(items.into_iter().collect::<Vec<_>>().join(separator)).filter(|list| !list.is_empty())
}

impl Difference {
    fn note(&mut self, fact: impl Into<String>, old: Option<String>, new: Option<String>) {
        self.edits.extend((old != new).then(|| Edit::new(fact, new)));
    }

    /// Setting the cards clears what was told of their suits.
    fn cards(&mut self, owner: &str, old: (&[String], &Option<String>), new: (&[String], &Option<String>)) {
        self.note(format!("{owner} cards"), listed(old.0.to_vec(), " "), listed(new.0.to_vec(), " "));
        self.note(format!("{owner} suits"), old.1.clone().filter(|_| old.0 == new.0), new.1.clone());
    }

    fn players(&mut self, old: &Sheet, new: &Sheet) {
        let (pairs, nobody) = (predecessors(&old.rows, &new.rows), Row::new(String::new(), None));
        self.keys[0] = old.rows.iter().map(|row| (row.json.id.clone(), key(row))).collect();
        for (number, (row, earlier)) in (1..).zip(new.rows.iter().zip(&pairs)) {
            let fresh = (number * 100..).map(|number| format!("p{number}"));
            let fresh = fresh.clone().find(|id| !self.keys[0].contains_key(id)).unwrap_or_default();
            let earlier = earlier.map(|earlier| &old.rows[earlier]);
            let who = earlier.map_or(if row.is_hero { HERO.to_owned() } else { fresh }, key);
            let (owner, was, is) = (format!("player {who}"), &earlier.unwrap_or(&nobody).json, &row.json);
            self.edits.extend(earlier.is_none().then(|| Edit::to(&owner, "?")));
            self.note(format!("{owner} seat"), was.seat.clone(), is.seat.clone());
            self.note(format!("{owner} name"), was.name.clone(), is.name.clone());
            self.note(format!("{owner} stack"), was.stack.clone(), is.stack.clone());
            self.cards(&owner, (&was.cards, &was.suits), (&is.cards, &is.suits));
            let has_moved = was.seat != is.seat && Seat::from_code(&who).is_some();
            let in_values = if has_moved { format!("{FORMER}{who}") } else { who };
            self.keys[0].insert(was.id.clone(), in_values.clone());
            self.keys[1].insert(is.id.clone(), in_values);
        }
        let gone = old.rows.iter().enumerate().filter(|(index, _)| !pairs.contains(&Some(*index)));
        self.edits.extend(gone.map(|(_, row)| Edit::new(format!("player {}", key(row)), None)));
    }

    /// `side` is 0 for the earlier sheet.
    fn keyed(&self, side: usize, text: &str, at: usize) -> String {
        with_word(text, at, |id| self.keys[side].get(id).cloned())
    }

    fn table(&mut self, old: &DraftJson, new: &DraftJson) {
        let facts = |side: usize, json: &DraftJson| {
            let none = ResultJson { winners: Vec::new(), pot: None, net: None, rake: None };
            let result = json.result.clone().unwrap_or(none);
            let read = |read: &ReadJson| json!({"who": self.keyed(side, &read.who, 0), "quote": read.quote});
            [
                ("game", json.game.clone()),
                ("blinds", json.blinds.clone()),
                ("table", json.table.map(|size| size.to_string())),
                ("effective", json.effective.clone()),
                ("extras", listed(json.extras.iter().map(|extra| self.keyed(side, extra, 1)), ", ")),
                ("rerun", listed(json.rerun.clone(), " ")),
                ("winners", listed(result.winners.iter().map(|winner| self.keyed(side, winner, 0)), ", ")),
                ("pot", result.pot),
                ("net", result.net),
                ("rake", result.rake),
                ("question", json.question.clone()),
                ("reads", Some(json!(json.reads.iter().map(read).collect::<Vec<_>>()).to_string())),
            ]
        };
        for ((fact, old), (_, new)) in facts(0, old).into_iter().zip(facts(1, new)) {
            self.note(fact, old, new);
        }
        let doubts = new.unsure.iter().filter(|doubt| !old.unsure.contains(doubt));
        self.edits.extend(doubts.map(|doubt| Edit::to("unsure", json!(doubt).to_string())));
        let citations = new.cited.iter().filter(|cited| !old.cited.contains(cited));
        self.edits.extend(citations.map(|cited| Edit::to("cited", json!(cited).to_string())));
    }

    fn street(&mut self, round: Round, old: &Page, new: &Page) {
        let name = round.name();
        self.cards(name, (&old.cards, &old.suits), (&new.cards, &new.suits));
        self.note(format!("{name} pot"), old.pot.clone(), new.pot.clone());
        let told = |side: usize, page: &Page| -> Vec<(Line, String)> {
            let lines = page.lines.iter().filter(|line| line.kind == LineKind::Told);
            let text = |line: &Line| format!("{} {}", self.keyed(side, line.named(Naming::Pinned), 0), line.deed);
            lines.map(|line| (line.clone(), text(line))).collect()
        };
        let is_new = new.is_listed && !old.is_listed && new.cards.is_empty();
        let (old, new) = (told(0, old), told(1, new));
        let texts = |lines: &[(Line, String)]| listed(lines.iter().map(|(_, text)| text.clone()), ", ");
        let differing = old.iter().zip(&new).filter(|(old, new)| old.1 != new.1);
        let sizes: Option<Vec<Edit>> = differing.map(|(old, new)| self.size(name, old, new)).collect();
        match sizes.filter(|_| new.len() >= old.len() && !is_new) {
            Some(sizes) => {
                self.edits.extend(sizes);
                self.note(format!("{name} end"), None, texts(&new[old.len()..]));
            }
            None => self.edits.push(Edit::new(format!("{name} actions"), texts(&new))),
        }
    }

    /// `None` unless the two lines differ in size alone.
    fn size(&self, street: &str, old: &(Line, String), new: &(Line, String)) -> Option<Edit> {
        let (actor, number) = old.0.key.as_ref().filter(|_| self.is_replayed)?;
        let fact = format!("{street} {} {number} size", self.keyed(0, actor, 0).trim_start_matches(FORMER));
        old.1.split(' ').take(2).eq(new.1.split(' ').take(2)).then(|| Edit::new(fact, new.0.size().map(str::to_owned)))
    }
}
