//! Stored hands as Lyra's transport has them.

use jiff::Timestamp;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::{Number, Value};

use super::Summary;
use super::views::lyra_record;
use crate::formats::lyra::LyraHand;
use crate::poker::{Family, Game};
use crate::store::{Entry, Row};

/// A hand as Lyra's transport lists it.
#[derive(Clone, Debug, Serialize, JsonSchema)]
struct LyraSummary {
    id: i64,
    position: Option<String>,
    hole_cards: Option<Vec<String>>,
    board: Vec<String>,
    /// The hero's net.
    result: Option<Number>,
    tag: Option<String>,
    #[schemars(with = "String")]
    at: Timestamp,
    lesson: Option<String>,
    venue: Option<String>,
    stakes: Option<String>,
    /// Whether `structured` has a body, which it has not for stud and draw.
    has_structured: bool,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct LyraList {
    hands: Vec<LyraSummary>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct LyraRow {
    #[serde(flatten)]
    summary: LyraSummary,
    /// The original text.
    recap: String,
    #[schemars(with = "Option<LyraHand>")]
    structured: Value,
    analysis: Option<Value>,
}

impl From<Summary> for LyraSummary {
    fn from(hand: Summary) -> Self {
        Self {
            id: hand.id,
            position: hand.seat,
            hole_cards: hand.hero_cards,
            board: hand.board,
            result: hand.hero_net,
            tag: hand.labels.tag,
            at: hand.at,
            lesson: hand.labels.lesson,
            venue: hand.labels.venue,
            stakes: hand.stakes,
            has_structured: hand
                .game
                .as_deref()
                .and_then(Game::from_code)
                .is_some_and(|game| game.family() == Family::Flop),
        }
    }
}

impl LyraList {
    pub(super) fn new(rows: Vec<Row>) -> Self {
        Self { hands: rows.into_iter().map(|row| Summary::from(row).into()).collect() }
    }
}

impl LyraRow {
    pub(super) fn new(entry: Entry) -> Self {
        let structured = lyra_record(&entry.reading);
        let summary = LyraSummary { has_structured: !structured.is_null(), ..Summary::from(Row::of(&entry)).into() };
        Self { summary, recap: entry.recap, structured, analysis: entry.analysis }
    }
}
