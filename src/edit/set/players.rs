//! Edits of players, and whom a name means.

use super::{Done, above_zero, cards, no_such, set_card};
use crate::draft::{HERO, Notation, Place};
use crate::edit::open::VILLAIN;
use crate::edit::sheet::{LineKind, Row, Sheet, is_open_actor, with_word};
use crate::poker::Seat;

impl Sheet {
    /// By what he was called before any edit; or else by a seat that an edit has given him, or by his name.
    pub(super) fn row(&self, who: &str) -> Option<usize> {
        let key = who.to_lowercase();
        let find = |test: &dyn Fn(&Row) -> bool| self.rows.iter().position(|row| !row.is_removed && test(row));
        let is = |text: &Option<String>| text.as_ref().is_some_and(|text| text.to_lowercase() == key);
        let in_seat = find(&|row| is(&row.seat_key));
        let moved_there =
            find(&|row| is(&row.json.seat) && !is(&row.seat_key) && Place::read(who).and_then(Place::seat).is_some());
        // A bystander leaves his seat to one who moves there.
        let in_seat = in_seat.filter(|&row| !self.rows[row].is_bystander() || moved_there.is_none());
        let known = in_seat.or_else(|| find(&|row| row.keys.contains(&key) && !row.is_bystander()));
        known.or(moved_there).or_else(|| find(&|row| is(&row.json.name))).or_else(|| self.only_opponent(&key))
    }

    fn only_opponent(&self, key: &str) -> Option<usize> {
        let lines = || self.pages.iter().flat_map(|page| &page.lines).filter(|line| line.kind == LineKind::Told);
        let plays = |row: &Row| !row.is_hero && lines().any(|line| line.actor == row.json.id && line.verb() != "fold");
        let playing: Vec<usize> = (0..self.rows.len()).filter(|&row| plays(&self.rows[row])).collect();
        playing.first().copied().filter(|_| key == VILLAIN && playing.len() == 1)
    }

    fn add_row(&mut self, who: &str) -> usize {
        let is_free = self.rows.iter().all(|row| !row.json.id.eq_ignore_ascii_case(who));
        let is_id = who.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let id = if is_free && is_id { who.to_owned() } else { self.free_id() };
        let mut row = Row::new(id, Place::read(who).map(|place| place.write()));
        row.keys.push(who.to_lowercase());
        row.is_hero = who.eq_ignore_ascii_case(HERO);
        self.rows.push(row);
        self.rows.len() - 1
    }

    /// The id for an actor in a value. One whom the hand lacks joins it.
    pub(super) fn actor(&mut self, who: &str) -> String {
        if is_open_actor(who) {
            return who.to_lowercase();
        }
        let row = self.row(who).unwrap_or_else(|| self.add_row(who));
        self.rows[row].json.id.clone()
    }

    pub(super) fn with_actor(&mut self, text: &str, at: usize) -> String {
        with_word(text, at, |who| Some(self.actor(who)))
    }

    pub(super) fn set_player(&mut self, who: &str, field: &[&str], value: Option<&str>) -> Done {
        let is_added = (field.is_empty() && value.is_some()) || who == HERO;
        let found = self.row(who).or_else(|| is_added.then(|| self.add_row(who)));
        let index = found.ok_or_else(|| no_such(&format!("player {who}")))?;
        self.merge_into(index);
        let (held, owned) = (self.game.variant().hole_cards, value.map(str::to_owned));
        let row = &mut self.rows[index];
        let own = &mut row.json;
        match (field, value) {
            ([], None) => row.is_removed = true,
            ([], Some("?")) => {}
            ([] | ["seat"], _) => {
                own.seat = owned;
                // "MP" is told as a region, in which the seat of that name is the one meant.
                row.assumed_seat = value.and_then(Seat::from_code).filter(|seat| *seat == Seat::Middle);
                row.is_told = true;
            }
            (["name"], _) => own.name = owned,
            (["stack"], _) => {
                own.stack = above_zero(value)?;
                // The default stack fills in only for a hand that has none at all.
                self.json.effective = self.json.effective.take().or(self.usual_stack.clone());
            }
            (["cards"], _) => (own.cards, own.suits) = (cards(value), None),
            (["card", number], _) => return set_card((&mut own.cards, &mut own.suits), held, number, value),
            (["suits"], _) => own.suits = owned,
            (["hero"], Some("true")) => {
                row.is_told = true;
                self.rows.iter_mut().enumerate().for_each(|(other, row)| row.is_hero = other == index);
            }
            (["hero"], Some("false") | None) => row.is_hero = false,
            _ => return Err(no_such(&format!("player {who} {}", field.join(" ")))),
        }
        Ok(())
    }
}
