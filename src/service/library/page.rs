//! The list of hands as callers see it.

use jiff::Timestamp;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Number;

use crate::formats::json_amount;
use crate::hand::Hand;
use crate::note_code::NoteKind;
use crate::poker::Amount;
use crate::record::{Certainty, Record, Unit};
use crate::store::{Labels, Listing, Row};

type RowWithHand = (Row, Option<Box<Hand>>);

/// A hand as the list shows it.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Summary {
    /// Its number in this library.
    pub id: i64,
    /// When it was played, if a file says so, and else when it was stored.
    #[schemars(with = "String")]
    pub at: Timestamp,
    /// False for a flat log.
    pub has_structured: bool,
    /// Such as NLH.
    pub game: Option<String>,
    /// Such as 1/3.
    pub stakes: Option<String>,
    /// The hero's.
    pub seat: Option<String>,
    /// At the end of the hand.
    pub hero_cards: Option<Vec<String>>,
    /// Of two, the first.
    pub board: Vec<String>,
    /// For the hero: won, lost, split or open.
    pub outcome: Option<String>,
    /// The change in the hero's stack.
    pub hero_net: Option<Number>,
    /// How it ended, or the first words of a flat log.
    pub summary: String,
    /// What its owner has written on it.
    #[serde(flatten)]
    pub labels: Labels,
    /// With `detail`, unless it is a flat log.
    #[serde(skip_serializing_if = "Option::is_none")]
    marks: Option<Marks>,
}

/// How to take a row's figures.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "SummaryMarks")]
struct Marks {
    unit: Unit,
    currency: Option<String>,
    /// Of `hero_net`.
    certainty: Certainty,
    /// Whether the hand has a doubt or a mismatch.
    is_doubted: bool,
}

impl Marks {
    fn of(hand: &Hand) -> Self {
        let record = Record::of(hand);
        Self {
            unit: record.unit,
            certainty: record.hero().map_or(Certainty::Unknown, |hero| hero.net.certainty),
            currency: record.currency,
            is_doubted: hand.notes.iter().any(|note| matches!(note.kind, NoteKind::Doubt | NoteKind::Mismatch)),
        }
    }
}

/// Some of the hands that a query selects.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Page {
    /// The latest first.
    pub hands: Vec<Summary>,
    /// The `cursor` for the page after this one; null on the last.
    pub next: Option<String>,
    /// With `detail`: how many hands all the pages have.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub total: Option<i64>,
}

impl From<Row> for Summary {
    fn from(row: Row) -> Self {
        let tokens = |cards: String| cards.split(' ').map(str::to_owned).collect::<Vec<_>>();
        Self {
            id: row.id,
            at: row.at,
            has_structured: row.has_structured,
            game: row.game,
            stakes: row.stakes,
            seat: row.position,
            hero_cards: row.hero_cards.map(tokens),
            board: row.board.map(tokens).unwrap_or_default(),
            outcome: row.outcome,
            hero_net: row.hero_net.map(Amount::Exact).and_then(json_amount),
            summary: row.summary,
            labels: row.labels,
            marks: None,
        }
    }
}

impl Summary {
    /// "2026-03-01  1/3 NLH  BTN Ah Kh  Hero wins a pot of 31.  #bluff".
    pub(crate) fn line(&self) -> String {
        let joined = |words: [Option<String>; 2]| words.into_iter().flatten().collect::<Vec<_>>().join(" ");
        let parts = [
            self.at.strftime("%F").to_string(),
            joined([self.stakes.clone(), self.game.clone()]),
            joined([self.seat.clone(), self.hero_cards.as_ref().map(|cards| cards.join(" "))]),
            if self.has_structured { self.summary.clone() } else { format!("Not replayed: {}", self.summary) },
            joined([self.labels.tag.as_ref().map(|tag| format!("#{tag}")), self.labels.venue.clone()]),
        ];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("  ")
    }
}

impl Page {
    /// A row past the limit shows that there is another page.
    pub(super) fn new(Listing { mut rows, total }: Listing, limit: i64) -> Self {
        let has_more = usize::try_from(limit).is_ok_and(|limit| rows.len() > limit) && rows.pop().is_some();
        let next =
            rows.last().filter(|_| has_more).map(|(last, _)| format!("{}_{}", last.at.as_millisecond(), last.id));
        let marked = |(row, hand): RowWithHand| Summary { marks: hand.as_deref().map(Marks::of), ..row.into() };
        Self { hands: rows.into_iter().map(marked).collect(), next, total }
    }
}
