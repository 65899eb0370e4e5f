//! Edits of players, and whom a name means.

use super::{Done, above_zero, cards, no_such, set_card, suit_fact};
use crate::draft::{HERO, Notation, Place};
use crate::edit::open::{FORMER, VILLAIN};
use crate::edit::sheet::{LineKind, Row, Sheet, is_open_actor, with_word};
use crate::poker::Seat;

impl Sheet {
    fn find(&self, test: impl Fn(&Row) -> bool) -> Option<usize> {
        self.rows.iter().position(|row| !row.is_removed && test(row))
    }

    /// By what he was called before any edit.
    pub(super) fn row(&self, who: &str) -> Option<usize> {
        let key = who.to_lowercase();
        let is = |text: &Option<String>| text.as_ref().is_some_and(|text| text.to_lowercase() == key);
        let known = self.find(|row| is(&row.seat_key)).or_else(|| self.find(|row| row.keys.contains(&key)));
        known.or_else(|| self.find(|row| is(&row.json.name))).or_else(|| self.only_opponent(&key))
    }

    /// In a value, a seat stands for whoever has it after the edits, and "was_CO" for the one who had it before.
    fn row_in_value(&self, who: &str) -> Option<usize> {
        if let Some(earlier) = who.strip_prefix(FORMER) {
            return self.row(earlier);
        }
        if Seat::from_code(who).is_none() {
            return self.row(who);
        }
        let is_there =
            |row: &Row| row.json.seat.as_deref().and_then(Place::read).and_then(Place::seat) == Seat::from_code(who);
        let stayed = self.row(who).filter(|&row| !self.rows[row].has_moved);
        self.find(|row| row.has_moved && is_there(row)).or(stayed).or_else(|| self.find(is_there))
    }

    fn only_opponent(&self, key: &str) -> Option<usize> {
        let lines = || self.pages.iter().flat_map(|page| &page.lines).filter(|line| line.kind == LineKind::Told);
        let plays = |row: &Row| !row.is_hero && lines().any(|line| line.actor == row.json.id && line.verb() != "fold");
        let playing: Vec<usize> = (0..self.rows.len()).filter(|&row| plays(&self.rows[row])).collect();
        playing.first().copied().filter(|_| key == VILLAIN && playing.len() == 1)
    }

    fn add_row(&mut self, who: &str) -> usize {
        let is_id = who.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let id = if self.is_free(who) && is_id { who.to_owned() } else { self.free_id() };
        let mut row =
            Row::new(id, Seat::from_code(who).map(Place::Seat).or_else(|| Place::read(who)).map(|place| place.write()));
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
        let row = self.row_in_value(who).unwrap_or_else(|| self.add_row(who));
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
        let is_blind_only = row.is_bystander() && !row.has_facts();
        let own = &mut row.json;
        match (field, value) {
            ([], None) if is_blind_only => return Err("That seat pays a blind or an ante, so it has a player.".into()),
            ([], None) => row.is_removed = true,
            ([], Some("?")) => {}
            ([] | ["seat"], _) => {
                row.has_moved |= own.seat != owned;
                own.seat = owned;
                row.assumed_seat = None;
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
            (["suits"], _) => {
                own.cards.resize(own.cards.len().max(value.map_or(0, |_| held)), "x".to_owned());
                own.suits = suit_fact(&own.cards, value)?;
            }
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
