//! From a draft as written to the one canonical [`Draft`]. Doing it twice changes nothing.

use super::draws;
use super::json::{CitationJson, DraftJson, Kind, OPEN_ACTORS, PersonJson, StreetJson};
use super::notation::{Blinds, Notation};
use super::{
    Actor, Behind, Citation, Condition, Doubt, Draft, Extra, HERO, MAX_ACTIONS, MAX_EXTRAS, MAX_PEOPLE, Money, Person,
    Place, Read, Size, Stack, Subject, ToldAction, ToldResult, Verb,
};
use crate::note_code::{NoteCode, NoteKind};
use crate::poker::{Card, Cards, Chips, Family, MAX_PLAYERS, Part, Round, Seat};

const MAX_NAME_CHARS: usize = 40;
const MAX_CITATIONS: usize = 64;
const MAX_HELD: usize = 7;

/// Collects every fault of form, each as `path: what is wrong`.
pub fn normalize(json: &DraftJson) -> Result<Draft, Vec<String>> {
    match json.kind {
        Kind::Hand => {}
        Kind::NotAHand => return Ok(Draft::about(Subject::NotAHand)),
        Kind::OtherGame => return Ok(Draft::about(Subject::OtherGame)),
    }
    let mut normalizer = Normalizer::default();
    normalizer.header(json);
    for (index, person) in json.players.iter().enumerate() {
        normalizer.person(&format!("/players/{index}"), person);
    }
    for (index, extra) in json.extras.iter().enumerate() {
        normalizer.extra(&format!("/extras/{index}"), extra);
    }
    for (index, street) in json.streets.iter().enumerate() {
        normalizer.street(&format!("/streets/{index}"), street);
    }
    normalizer.ending(json);
    normalizer.memory(json);
    normalizer.check_counts();
    if normalizer.faults.is_empty() {
        normalizer.draft.read_spans(&json.spans);
    }
    if normalizer.faults.is_empty() { Ok(normalizer.draft) } else { Err(normalizer.faults) }
}

#[derive(Default)]
struct Normalizer {
    draft: Draft,
    faults: Vec<String>,
}

impl Normalizer {
    fn fault(&mut self, path: &str, message: impl std::fmt::Display) {
        self.faults.push(format!("{path}: {message}"));
    }

    fn read<T: Notation>(&mut self, path: &str, text: Option<&str>) -> Option<T> {
        let text = text?.trim();
        let value = T::read(text);
        if value.is_none() {
            self.fault(path, format_args!("`{text}` is not {}", T::EXPECTED));
        }
        value
    }

    fn header(&mut self, json: &DraftJson) {
        self.draft.game = self.read("/game", json.game.as_deref());
        (self.draft.small_blind, self.draft.big_blind) =
            self.read::<Blinds>("/blinds", json.blinds.as_deref()).unwrap_or_default();
        self.draft.effective = self.read("/effective", json.effective.as_deref());
        let size = json.table.and_then(|size| usize::try_from(size).ok());
        self.draft.table_size = size.filter(|size| (2..=MAX_PLAYERS).contains(size));
        if json.table.is_some() && self.draft.table_size.is_none() {
            self.fault("/table", format_args!("a table has 2 to {MAX_PLAYERS} players"));
        }
    }

    fn cards(&mut self, path: &str, tokens: &[String], suits: Option<&str>) -> Cards {
        let mut cards = Vec::new();
        for token in tokens {
            match token.parse::<Card>() {
                Ok(card) => cards.push(card),
                Err(error) => self.fault(&format!("{path}/cards"), error),
            }
        }
        Cards { cards, suits: self.read(&format!("{path}/suits"), suits) }
    }

    fn person(&mut self, path: &str, json: &PersonJson) {
        let id = if json.id.eq_ignore_ascii_case(HERO) { HERO } else { &json.id };
        if self.draft.people.iter().any(|person| person.id.eq_ignore_ascii_case(id)) {
            self.fault(path, format_args!("the id `{id}` is used twice"));
        }
        let mut cards = self.cards(path, &json.cards, json.suits.as_deref());
        if cards.says_nothing() {
            cards.cards.clear();
        }
        let has_button = self.draft.likely_game().family() != Family::Stud;
        let person = Person {
            id: id.to_owned(),
            place: self
                .read(&format!("{path}/seat"), json.seat.as_deref())
                .or_else(|| Place::read(id))
                .filter(|_| has_button),
            name: json.name.as_deref().and_then(plain_name),
            stack: self.read(&format!("{path}/stack"), json.stack.as_deref()),
            cards,
            cards_span: None,
            assumed_seat: None,
        };
        self.draft.people.push(person);
    }

    fn known_person(&self, name: &str) -> Option<usize> {
        let (people, place) = (&self.draft.people, Place::read(name));
        let by_id = people.iter().position(|person| person.id.eq_ignore_ascii_case(name));
        by_id.or_else(|| people.iter().position(|person| place.is_some() && person.place == place))
    }

    /// A seat or an id that the draft did not list is a player all the same.
    fn actor(&mut self, name: &str) -> Actor {
        if let Some((_, open)) = OPEN_ACTORS.iter().find(|(open, _)| open.eq_ignore_ascii_case(name)) {
            return *open;
        }
        Actor::Person(self.known_person(name).unwrap_or_else(|| {
            let (people, place) = (&mut self.draft.people, Place::read(name));
            let id = if name.eq_ignore_ascii_case(HERO) { HERO } else { name };
            people.push(Person { id: id.to_owned(), place, ..Person::default() });
            people.len() - 1
        }))
    }

    fn extra(&mut self, path: &str, text: &str) {
        match Extra::read(text, |name| self.actor(name)) {
            Some(extra) => self.draft.extras.push(extra),
            None => self
                .fault(path, format_args!("`{text}` is not an extra such as `ante 10`, `straddle UTG 6` or `no_sb`")),
        }
    }

    fn told_action(&mut self, path: &str, text: &str) -> Option<ToldAction> {
        let mut words = text.split_whitespace();
        let actor = self.actor(words.next().unwrap_or("?"));
        let verb: Verb = self.read(path, Some(words.next().unwrap_or_default()))?;
        let size: Option<Size> = self.read(path, words.next());
        // The engine knows the price of a call.
        let size = size.filter(|_| verb.is_aggressive() || matches!(verb, Verb::CallOff | Verb::BringIn));
        let verb = if size == Some(Size::Cover) && verb.is_aggressive() { Verb::AllIn } else { verb };
        Some(ToldAction { actor, verb, size, span: None })
    }

    fn street(&mut self, path: &str, json: &StreetJson) {
        let Some(round) = self.draft.rounds().find(|round| round.name().eq_ignore_ascii_case(&json.street)) else {
            let names: Vec<&str> = self.draft.rounds().map(Round::name).collect();
            return self.fault(
                path,
                format_args!("`{}` is not a street of this game, which has {}", json.street, names.join(", ")),
            );
        };
        if self.draft.street(round).is_told() {
            return self.fault(path, format_args!("the {round} is listed twice"));
        }
        let mut cards = self.cards(path, &json.cards, json.suits.as_deref());
        let earlier: Vec<Card> =
            self.draft.streets.iter().take(round.index()).flat_map(|street| street.cards.cards.clone()).collect();
        if cards.cards.len() == earlier.len() + round.board_cards() && cards.cards.starts_with(&earlier) {
            cards.cards.drain(..earlier.len());
        }
        if cards.cards.len() > round.board_cards() {
            self.fault(
                path,
                format_args!("the {round} adds {} cards to the board, not {}", round.board_cards(), cards.cards.len()),
            );
        }
        let (mut told_actions, mut behind): (Vec<ToldAction>, Vec<Behind>) = Default::default();
        for (index, text) in json.actions.iter().enumerate() {
            let path = format!("{path}/actions/{index}");
            if let [actor, "left", amount] = text.split_whitespace().collect::<Vec<_>>()[..] {
                let (actor, amount) = (self.actor(actor), self.read(&path, Some(amount)));
                behind.extend(amount.and_then(|amount| self.behind(round, &told_actions, actor, amount)));
            } else if !self.draw_or_show(&path, round, text) {
                told_actions.extend(self.told_action(&path, text));
            }
        }
        let pot = self.read(&format!("{path}/pot"), json.pot.as_deref());
        // Models list the streets that never came, empty. In stud, somebody's card shows that one did.
        let has_own_card =
            |person: &Person| person.cards.cards.get(2 + round.index()).is_some_and(|card| *card != Card::UNKNOWN);
        let is_dealt = self.draft.likely_game().family() == Family::Stud && self.draft.people.iter().any(has_own_card);
        if cards.cards.is_empty() && told_actions.is_empty() && pot.is_none() && behind.is_empty() && !is_dealt {
            return;
        }
        let street = &mut self.draft.streets[round.index()];
        (street.told_actions, street.behind) = (told_actions, behind);
        if !round.is_first() {
            (street.cards, street.pot) = (cards.padded(round.board_cards()), pot);
            street.is_reached = round.board_cards() == 0;
        }
    }

    /// What a player has before he first acts is his starting stack.
    fn behind(&mut self, round: Round, earlier: &[ToldAction], actor: Actor, amount: Money) -> Option<Behind> {
        match actor {
            Actor::Person(index)
                if round.is_first() && earlier.iter().all(|told_action| told_action.actor != actor) =>
            {
                self.draft.people[index].stack.get_or_insert(Stack::Told(amount));
                None
            }
            Actor::Rest if round.is_first() && earlier.is_empty() => {
                self.draft.effective.get_or_insert(amount);
                None
            }
            _ => Some(Behind { actor, amount, after: earlier.len() }),
        }
    }

    /// False for any other kind of action.
    fn draw_or_show(&mut self, path: &str, round: Round, text: &str) -> bool {
        let words: Vec<&str> = text.split_whitespace().collect();
        let [actor, verb @ ("draw" | "show"), rest @ ..] = words.as_slice() else { return false };
        let (actor, game) = (self.actor(actor), self.draft.likely_game());
        let held = game.variant().hole_cards;
        let read = match *verb {
            "draw" if round.has_draw() => {
                draws::read_draw(actor, rest, held).map(|draw| self.draft.streets[round.index()].draws.push(draw))
            }
            "draw" => Err(format!("the {round} has no draw")),
            _ if game.family() == Family::Draw => {
                draws::read_show(rest, held).map(|cards| self.draft.shows.push((actor, cards)))
            }
            _ => Err("in this game, shown cards go in the player's `cards`".to_owned()),
        };
        read.unwrap_or_else(|fault| self.fault(path, fault));
        true
    }

    fn ending(&mut self, json: &DraftJson) {
        self.draft.rerun = self.cards("/rerun", &json.rerun, None).cards;
        let doubt = |doubt: &super::json::DoubtJson| Doubt {
            code: doubt.code.filter(|code| code.kind() == NoteKind::Doubt).unwrap_or(NoteCode::UnsureWords),
            why: doubt.why.clone(),
            quote: doubt.quote.clone(),
            span: None,
        };
        self.draft.doubts = json.unsure.iter().map(doubt).collect();
        let citation = |cited: &CitationJson| Citation { value: cited.value.clone(), quote: cited.quote.clone() };
        self.draft.citations = json.cited.iter().take(MAX_CITATIONS).map(citation).collect();
        self.draft.question = json.question.clone().filter(|question| !question.trim().is_empty());
        for read in json.reads.iter().filter(|read| !read.quote.trim().is_empty()).take(MAX_PEOPLE) {
            // A read seats nobody: "the table is loose" is about no player.
            let about = self.known_person(read.who.trim()).map_or(Actor::Rest, Actor::Person);
            let about = if read.who == "he" { Actor::Opponent } else { about };
            self.draft.reads.push(Read { about, quote: read.quote.clone() });
        }
        let Some(result) = &json.result else { return };
        for entry in &result.winners {
            let (name, part) = entry.trim().split_once(' ').unwrap_or((entry.trim(), ""));
            let (winner, part) = (self.actor(name), self.read::<Part>("/result/winners", Some(part)));
            let ToldResult { winners, parts, .. } = &mut self.draft.result;
            winners.extend((!winners.contains(&winner)).then_some(winner));
            parts.extend(
                part.map(|part| (winner, part)).filter(|named| named.1 != Part::default() && !parts.contains(named)),
            );
        }
        self.deal_both_runs();
        self.draft.result.pot = self.read("/result/pot", result.pot.as_deref());
        self.draft.result.net = self.read::<Money>("/result/net", result.net.as_deref());
        self.draft.result.rake =
            self.read::<Money>("/result/rake", result.rake.as_deref()).filter(|rake| rake.value > Chips::ZERO);
    }

    /// A winner of the second run shows that both were dealt out, though their cards may not be told.
    fn deal_both_runs(&mut self) {
        let draft = &mut self.draft;
        if !draft.result.parts.iter().any(|(_, part)| part.board == Some(1))
            || draft.likely_game().family() != Family::Flop
        {
            return;
        }
        let last_bet_on = draft.told_actions().last().map_or(Round::Preflop, |(round, _)| round);
        let to_come = draft.rounds().filter(|round| *round > last_bet_on).map(Round::board_cards).sum();
        if draft.rerun.is_empty() && !draft.has(Condition::DoubleBoard) {
            draft.rerun = vec![Card::UNKNOWN; to_come];
        }
        for round in draft.rounds().filter(|round| *round > last_bet_on) {
            let cards = &mut draft.streets[round.index()].cards;
            *cards = std::mem::take(cards).padded(round.board_cards());
        }
    }

    /// What earlier follow-ups have left in the draft.
    fn memory(&mut self, json: &DraftJson) {
        let has_button = self.draft.likely_game().family() != Family::Stud;
        for person in self.draft.people.iter_mut().filter(|person| has_button && person.seat().is_none()) {
            let own = json.assumed_seats.iter().find_map(|entry| entry.strip_prefix(&person.id)?.strip_prefix(' '));
            person.assumed_seat = own.and_then(Seat::from_code);
        }
        (self.draft.settled, self.draft.history) = (json.settled.clone(), json.history.clone());
    }

    fn check_counts(&mut self) {
        if self.draft.people.iter().any(|person| person.cards.cards.len() > MAX_HELD) {
            self.fault("/players", format_args!("no game deals a player more than {MAX_HELD} cards"));
        }
        let counts = if self.draft.has(Condition::DoubleBoard) { [0, 3, 4, 5] } else { [0, 1, 2, 5] };
        if !counts.contains(&self.draft.rerun.len()) {
            self.fault("/rerun", "a second run has 1, 2 or 5 cards, and a second board 3 to 5");
        }
        if self.draft.people.len() > MAX_PEOPLE {
            self.fault("/players", format_args!("a hand has at most {MAX_PLAYERS} players"));
        }
        if self.draft.extras.len() > MAX_EXTRAS {
            self.fault("/extras", format_args!("a hand has at most {MAX_EXTRAS} extras"));
        }
        let behind: usize = self.draft.streets.iter().map(|street| street.behind.len()).sum();
        if self.draft.told_actions().count() + behind > MAX_ACTIONS {
            self.fault("/streets", format_args!("a hand has at most {MAX_ACTIONS} actions"));
        }
    }
}

/// One short line, so that a name cannot pass for an action in a text export.
pub fn plain_name(name: &str) -> Option<String> {
    let words: Vec<&str> =
        name.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty()).collect();
    let name: String = words.join(" ").chars().take(MAX_NAME_CHARS).collect();
    Some(name.trim_end().to_owned()).filter(|name| !name.is_empty())
}
