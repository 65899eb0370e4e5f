//! A draft laid out for editing: every player and action of its hand has a row or a line, told or not.
//!
//! Values stay in a draft's notation, so that `normalize` is the one judge of their form.

use std::collections::HashMap;

use crate::draft::{self, Draft, DraftJson, HERO, Notation, OPEN_ACTORS, PersonJson, Place, StreetJson};
use crate::poker::{Game, MAX_ROUNDS, Seat};

#[derive(Clone)]
pub struct Sheet {
    /// All but the players and the streets.
    pub json: DraftJson,
    pub rows: Vec<Row>,
    pub pages: [Page; MAX_ROUNDS],
    /// As replayed before any edit.
    pub game: Game,
    /// The one that the defaults give.
    pub usual_stack: Option<String>,
}

#[derive(Clone)]
pub struct Row {
    pub json: PersonJson,
    /// What he was called before any edit, in lower case.
    pub keys: Vec<String>,
    /// His seat in the hand before any edit, as one word. Only the row that acts for a player has it.
    pub seat_key: Option<String>,
    /// The rows of one player share it.
    pub player: Option<usize>,
    pub assumed_seat: Option<Seat>,
    pub is_hero: bool,
    /// False for a player whom only the replay has.
    pub is_told: bool,
    pub has_moved: bool,
    pub is_removed: bool,
}

#[derive(Clone, Default)]
pub struct Page {
    pub cards: Vec<String>,
    pub suits: Option<String>,
    pub pot: Option<String>,
    pub lines: Vec<Line>,
    pub is_listed: bool,
}

#[derive(Clone)]
pub struct Line {
    /// A row's id, or one of the open actors.
    pub actor: String,
    /// What follows the actor: "bet 20", "left 300", "draw 2".
    pub deed: String,
    /// The "he" that it was told with.
    pub open_actor: Option<String>,
    /// Whose action of the street it was before any edit, and which of his, from 1.
    pub key: Option<(String, usize)>,
    pub kind: LineKind,
    /// Naming its actor would silence a doubt.
    pub is_doubted: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum LineKind {
    Told,
    /// Filled in by the replay.
    Implied,
    /// One player's part in a told "everybody folds".
    Swept,
    Removed,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    AsTold,
    /// Each actor by name, and each assumed seat written down.
    Pinned,
}

pub fn is_open_actor(name: &str) -> bool {
    OPEN_ACTORS.iter().any(|(open, _)| open.eq_ignore_ascii_case(name))
}

/// The text with another word at that place, if `renamed` has one.
pub fn with_word(text: &str, at: usize, mut renamed: impl FnMut(&str) -> Option<String>) -> String {
    let word = |(index, word): (usize, &str)| (index == at).then(|| renamed(word)).flatten().unwrap_or(word.to_owned());
    text.split_whitespace().enumerate().map(word).collect::<Vec<_>>().join(" ")
}

impl Line {
    pub fn told(actor: String, deed: String) -> Self {
        Self { actor, deed, open_actor: None, key: None, kind: LineKind::Told, is_doubted: false }
    }

    pub fn verb(&self) -> &str {
        self.deed.split(' ').next().unwrap_or_default()
    }

    pub fn size(&self) -> Option<&str> {
        self.deed.split(' ').nth(1)
    }

    pub fn is_betting(&self) -> bool {
        !matches!(self.verb(), "left" | "draw" | "show")
    }

    pub fn named(&self, naming: Naming) -> &str {
        self.open_actor.as_deref().filter(|_| naming == Naming::AsTold || self.is_doubted).unwrap_or(&self.actor)
    }
}

impl Row {
    pub fn new(id: String, seat: Option<String>) -> Self {
        let (keys, is_hero) = (vec![id.to_lowercase()], id == HERO);
        let json = PersonJson { id, seat, name: None, stack: None, cards: Vec::new(), suits: None };
        Self {
            json,
            keys,
            seat_key: None,
            player: None,
            assumed_seat: None,
            is_hero,
            is_told: true,
            has_moved: false,
            is_removed: false,
        }
    }
}

impl Row {
    /// One of whom nothing was told, and who is there only because he pays a blind or an ante.
    pub fn is_bystander(&self) -> bool {
        !self.is_told && self.assumed_seat.is_none() && self.json.seat.is_some()
    }

    pub fn has_facts(&self) -> bool {
        self.json.name.is_some() || self.json.stack.is_some() || !self.json.cards.is_empty()
    }
}

impl Sheet {
    pub fn is_free(&self, id: &str) -> bool {
        self.rows.iter().all(|row| !row.json.id.eq_ignore_ascii_case(id))
    }

    fn free_ids(&self) -> impl Iterator<Item = String> {
        (1..).map(|number| format!("v{number}")).filter(|id| self.is_free(id))
    }

    pub fn free_id(&self) -> String {
        self.free_ids().next().unwrap_or_default()
    }

    /// Gives the ids in the map their new names, wherever they are used.
    pub fn rename(&mut self, names: &HashMap<String, String>) {
        let renamed = |id: &str| names.get(id).cloned();
        for line in self.pages.iter_mut().flat_map(|page| &mut page.lines) {
            line.actor = with_word(&line.actor, 0, renamed);
        }
        self.json.extras.iter_mut().for_each(|extra| *extra = with_word(extra, 1, renamed));
        self.json.reads.iter_mut().for_each(|read| read.who = with_word(&read.who, 0, renamed));
        for winner in self.json.result.iter_mut().flat_map(|result| &mut result.winners) {
            *winner = with_word(winner, 0, renamed);
        }
    }

    /// "He has aces" makes a second row of a player who acts. This makes one of them.
    pub fn merge_into(&mut self, main: usize) {
        for index in 0..self.rows.len() {
            let other = self.rows[index].clone();
            if index == main || other.is_removed || other.player.is_none() || other.player != self.rows[main].player {
                continue;
            }
            self.rows[index].is_removed = true;
            let row = &mut self.rows[main];
            let own = &mut row.json;
            own.seat = own.seat.take().or(other.json.seat);
            own.name = own.name.take().or(other.json.name);
            own.stack = own.stack.take().or(other.json.stack);
            if own.cards.is_empty() {
                (own.cards, own.suits) = (other.json.cards, other.json.suits);
            }
            row.keys.extend(other.keys);
            let names = HashMap::from([(other.json.id, own.id.clone())]);
            self.rename(&names);
        }
    }

    pub fn close(&self, naming: Naming) -> Result<Draft, String> {
        let mut sheet = self.clone();
        sheet.keep_what_is_told(naming);
        sheet.name_by_seat();
        let Self { mut json, rows, pages, .. } = sheet;
        let game = json.game.as_deref().and_then(Game::from_code).unwrap_or(Game::NoLimitHoldem);
        for (index, page) in pages.into_iter().enumerate().filter(|(_, page)| page.is_listed) {
            let round = game.rounds().get(index).ok_or_else(|| format!("{game} has fewer streets than this hand."))?;
            let actions = page.lines.iter().map(|line| format!("{} {}", line.actor, line.deed)).collect();
            let Page { cards, suits, pot, .. } = page;
            json.streets.push(StreetJson { street: round.name().to_owned(), cards, suits, pot, actions });
        }
        let was_pinned = !json.assumed_seats.is_empty();
        let pins = rows.iter().filter_map(|row| Some(format!("{} {}", row.json.id, row.assumed_seat?)));
        json.assumed_seats = pins.filter(|_| naming == Naming::Pinned || was_pinned).collect();
        json.players = rows.into_iter().map(|row| row.json).collect();
        let without_path = |fault: &String| fault.split_once(": ").map_or("", |(_, fault)| fault).to_owned();
        draft::normalize(&json).map_err(|faults| faults.iter().map(without_path).collect::<Vec<_>>().join("; ") + ".")
    }

    fn keep_what_is_told(&mut self, naming: Naming) {
        let gone: Vec<String> = self.rows.iter().filter(|row| row.is_removed).map(|row| row.json.id.clone()).collect();
        let stays = |text: &str, at: usize| gone.iter().all(|id| text.split(' ').nth(at) != Some(id));
        if naming == Naming::Pinned {
            self.spell_out_silent_players();
        }
        let mut named: Vec<String> = Vec::new();
        for page in &mut self.pages {
            page.lines.retain(|line| line.kind == LineKind::Told && stays(&line.actor, 0));
            page.lines.iter_mut().for_each(|line| line.actor = line.named(naming).to_owned());
            named.extend(page.lines.iter().map(|line| line.actor.clone()));
        }
        self.json.extras.retain(|extra| stays(extra, 1));
        self.json.reads.retain(|read| stays(&read.who, 0));
        self.json.result.iter_mut().for_each(|result| result.winners.retain(|winner| stays(winner, 0)));
        let others = self.json.result.iter().flat_map(|result| &result.winners).chain(&self.json.extras);
        named.extend(others.flat_map(|text| text.split(' ')).map(str::to_owned));

        self.rows.retain(|row| !row.is_removed && (row.is_told || row.has_facts() || named.contains(&row.json.id)));
    }

    /// One who gains a name or a stack must go on doing what the replay had him do.
    fn spell_out_silent_players(&mut self) {
        for row in self.rows.iter().filter(|row| !row.is_told && row.has_facts()) {
            let lines = self.pages.iter_mut().flat_map(|page| &mut page.lines);
            let mut own: Vec<&mut Line> = lines.filter(|line| line.actor == row.json.id).collect();
            own.iter_mut().for_each(|line| line.is_doubted = false);
            if own.iter().all(|line| line.kind == LineKind::Implied) {
                own.into_iter().filter(|line| line.verb() == "fold").for_each(|line| line.kind = LineKind::Told);
            }
        }
    }

    /// A draft reads an id such as "CO" as a seat, so one who has moved needs another.
    fn name_by_seat(&mut self) {
        let mut names = HashMap::new();
        let mut free = self.free_ids();
        for row in &self.rows {
            let (id, seat) = (&row.json.id, row.json.seat.as_deref().and_then(Place::read));
            let is_misnamed = id == HERO || Place::read(id).is_some_and(|place| Some(place) != seat);
            if row.is_hero {
                names.insert(id.clone(), HERO.to_owned());
            } else if is_misnamed {
                names.insert(id.clone(), free.next().unwrap_or_default());
            }
        }
        drop(free);
        self.rename(&names);
        for row in &mut self.rows {
            row.json.id = names.remove(&row.json.id).unwrap_or_else(|| row.json.id.clone());
        }
    }
}
