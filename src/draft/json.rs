//! A draft as JSON: what a model writes, and what a reply hands back.
//!
//! The fields have plain comments, not doc comments, which would become schema descriptions:
//! the prompt explains them once, where every server shows it to the model.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::notation::Notation;
use super::{Actor, Amendment, Draft, Extra, Person, Subject, ToldAction, ToldResult};
use super::{draws, schema as shape};
use crate::note_code::NoteCode;
use crate::poker::{Card, Round};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "Draft")]
pub struct DraftJson {
    pub kind: Kind,
    #[schemars(schema_with = "shape::game")]
    pub game: Option<String>,
    #[schemars(schema_with = "shape::blinds")]
    pub blinds: Option<String>,
    #[schemars(schema_with = "shape::extras")]
    pub extras: Vec<String>,
    pub table: Option<i64>,
    #[schemars(schema_with = "shape::money")]
    pub effective: Option<String>,
    pub players: Vec<PersonJson>,
    pub streets: Vec<StreetJson>,
    pub rerun: Vec<String>,
    pub result: Option<ResultJson>,
    #[serde(default)]
    pub reads: Vec<ReadJson>,
    #[serde(default)]
    pub question: Option<String>,
    #[serde(default)]
    pub cited: Vec<CitationJson>,
    pub unsure: Vec<DoubtJson>,
    // Ours, and not asked of a model.
    #[serde(default)]
    pub spans: Vec<String>,
    #[serde(default)]
    pub assumed_seats: Vec<String>,
    #[serde(default)]
    pub settled: Vec<String>,
    #[serde(default)]
    pub history: Vec<Amendment>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Hand,
    NotAHand,
    OtherGame,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct PersonJson {
    #[schemars(schema_with = "shape::id")]
    pub id: String,
    #[schemars(schema_with = "shape::place")]
    pub seat: Option<String>,
    pub name: Option<String>,
    #[schemars(schema_with = "shape::stack")]
    pub stack: Option<String>,
    // Cards have no pattern: `10h` is better mended here than sent back for another try.
    pub cards: Vec<String>,
    #[schemars(schema_with = "shape::suit_fact")]
    pub suits: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct StreetJson {
    #[schemars(schema_with = "shape::round")]
    pub street: String,
    pub cards: Vec<String>,
    #[schemars(schema_with = "shape::suit_fact")]
    pub suits: Option<String>,
    #[schemars(schema_with = "shape::money")]
    pub pot: Option<String>,
    #[schemars(schema_with = "shape::actions")]
    pub actions: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct ResultJson {
    #[schemars(schema_with = "shape::winners")]
    pub winners: Vec<String>,
    #[schemars(schema_with = "shape::money")]
    pub pot: Option<String>,
    #[schemars(schema_with = "shape::net")]
    pub net: Option<String>,
    #[schemars(schema_with = "shape::money")]
    pub rake: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct CitationJson {
    pub value: String,
    pub quote: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct DoubtJson {
    pub quote: String,
    pub why: String,
    // Ours, and not asked of a model.
    #[serde(default)]
    #[schemars(schema_with = "shape::note_code")]
    pub code: Option<NoteCode>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct ReadJson {
    pub who: String,
    pub quote: String,
}

/// The actors that are not people, by the names that a draft gives them.
pub const OPEN_ACTORS: [(&str, Actor); 4] =
    [("?", Actor::Next), ("he", Actor::Opponent), ("someone", Actor::Someone), ("rest", Actor::Rest)];

fn written<T: Notation>(value: Option<T>) -> Option<String> {
    value.as_ref().map(Notation::write)
}

fn tokens(cards: &[Card]) -> Vec<String> {
    cards.iter().map(Card::to_string).collect()
}

impl Draft {
    pub fn to_json(&self) -> DraftJson {
        let blinds = (self.small_blind, self.big_blind);
        let result = &self.result;
        let has_result = *result != ToldResult { span: result.span, ..ToldResult::default() };
        DraftJson {
            kind: match self.subject {
                Subject::Hand => Kind::Hand,
                Subject::NotAHand => Kind::NotAHand,
                Subject::OtherGame | Subject::BeyondGrammar => Kind::OtherGame,
            },
            game: written(self.game),
            blinds: written(Some(blinds).filter(|blinds| *blinds != (None, None))),
            extras: self.extras.iter().map(|extra| self.write_extra(extra)).collect(),
            table: self.table_size.and_then(|size| size.try_into().ok()),
            effective: written(self.effective),
            players: self.people.iter().map(write_person).collect(),
            streets: self.rounds().filter_map(|round| self.write_street(round)).collect(),
            rerun: tokens(&self.rerun),
            result: has_result.then(|| ResultJson {
                winners: self.write_winners(|winner| self.write_actor(winner).to_owned()),
                pot: written(result.pot),
                net: written(result.net),
                rake: written(result.rake),
            }),
            reads: self
                .reads
                .iter()
                .map(|read| ReadJson { who: self.write_actor(read.about).to_owned(), quote: read.quote.clone() })
                .collect(),
            question: self.question.clone(),
            cited: self
                .citations
                .iter()
                .map(|cited| CitationJson { value: cited.value.clone(), quote: cited.quote.clone() })
                .collect(),
            spans: self.write_spans(),
            assumed_seats: self
                .people
                .iter()
                .filter_map(|own| Some(format!("{} {}", own.id, own.assumed_seat?)))
                .collect(),
            settled: self.settled.clone(),
            history: self.history.clone(),
            unsure: self
                .doubts
                .iter()
                .map(|doubt| DoubtJson { quote: doubt.quote.clone(), why: doubt.why.clone(), code: Some(doubt.code) })
                .collect(),
        }
    }

    fn write_actor(&self, actor: Actor) -> &str {
        match actor {
            Actor::Person(index) => self.people.get(index).map_or("?", |person| &person.id),
            _ => OPEN_ACTORS.iter().find(|(_, open)| *open == actor).map_or("?", |(name, _)| name),
        }
    }

    pub fn write_told_action(&self, told_action: &ToldAction) -> String {
        with_size(format!("{} {}", self.write_actor(told_action.actor), told_action.verb.write()), told_action.size)
    }

    fn write_extra(&self, extra: &Extra) -> String {
        extra.write(|actor| self.write_actor(actor).to_owned())
    }

    /// "hero", or "hero side" for one who took a named part.
    pub(super) fn write_winners(&self, name: impl Fn(Actor) -> String) -> Vec<String> {
        let ToldResult { winners, parts, .. } = &self.result;
        let of_winner = |&winner: &Actor| {
            let own = parts
                .iter()
                .filter(|(by, _)| *by == winner)
                .map(|(_, part)| format!("{} {}", name(winner), part.write()));
            Some(own.collect::<Vec<_>>()).filter(|own| !own.is_empty()).unwrap_or_else(|| vec![name(winner)])
        };
        winners.iter().flat_map(of_winner).collect()
    }

    fn write_street(&self, round: Round) -> Option<StreetJson> {
        let street = self.street(round);
        let by = |actor: Actor, what: String| format!("{} {what}", self.write_actor(actor));
        let draws = street.draws.iter().map(|draw| by(draw.actor, draws::write_draw(draw)));
        let shows = self
            .shows
            .iter()
            .filter(|_| round == self.last_round())
            .map(|(actor, cards)| by(*actor, draws::write_show(cards)));
        let mut told_actions: Vec<String> =
            street.told_actions.iter().map(|told_action| self.write_told_action(told_action)).collect();
        for behind in street.behind.iter().rev() {
            told_actions.insert(
                behind.after.min(street.told_actions.len()),
                by(behind.actor, format!("left {}", behind.amount.write())),
            );
        }
        (street.is_told() || !told_actions.is_empty()).then(|| StreetJson {
            street: round.name().to_owned(),
            cards: tokens(&street.cards.cards),
            suits: written(street.cards.suits),
            pot: written(street.pot),
            actions: draws.chain(told_actions).chain(shows).collect(),
        })
    }
}

fn with_size(head: String, size: Option<impl Notation>) -> String {
    written(size).map_or_else(|| head.clone(), |size| format!("{head} {size}"))
}

fn write_person(person: &Person) -> PersonJson {
    PersonJson {
        id: person.id.clone(),
        seat: written(person.place),
        name: person.name.clone(),
        stack: written(person.stack),
        cards: tokens(&person.cards.cards),
        suits: written(person.cards.suits),
    }
}
