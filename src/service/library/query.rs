//! Which hands of the library are wanted.

use std::collections::BTreeMap;

use jiff::civil::Date;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};
use schemars::JsonSchema;
use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::poker::{Chips, Game, Seat};
use crate::service::Problem;
use crate::store::{Cursor, Filter, Scope};

const USUAL_LIMIT: u32 = 50;
const MAX_LIMIT: u32 = 500;
const RESULTS: [&str; 4] = ["won", "lost", "split", "open"];

/// Each filter that is set must hold.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[cfg_attr(feature = "cli", command(next_help_heading = "Filters"))]
#[non_exhaustive]
pub struct Selection {
    /// From this day or time on, in UTC: 2026-03-01 or 2026-03-01T18:00:00Z
    #[cfg_attr(feature = "cli", arg(long, value_name = "DATE"))]
    pub since: Option<String>,
    /// Up to and with this day or time
    #[cfg_attr(feature = "cli", arg(long, value_name = "DATE"))]
    pub until: Option<String>,
    /// The blinds, such as 1/3; with a straddle, 1/3/6
    #[cfg_attr(feature = "cli", arg(long))]
    pub stakes: Option<String>,
    /// Such as NLH or PLO
    #[cfg_attr(feature = "cli", arg(long))]
    pub game: Option<String>,
    /// The hero's, such as BTN
    #[cfg_attr(feature = "cli", arg(long))]
    pub seat: Option<String>,
    /// In any letter case
    #[cfg_attr(feature = "cli", arg(long))]
    pub tag: Option<String>,
    /// Any part of its name, in any letter case
    #[cfg_attr(feature = "cli", arg(long))]
    pub venue: Option<String>,
    /// For the hero: won, lost, split or open; or flat, for the logs that were not replayed
    #[cfg_attr(feature = "cli", arg(long))]
    pub result: Option<String>,
}

/// A page of a selection.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
pub struct Query {
    /// How many hands at most, from 1 to 500 [default: 50]
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    #[schemars(range(min = 1, max = MAX_LIMIT))]
    pub limit: Option<u32>,
    /// The `next` of the page before
    #[cfg_attr(feature = "cli", arg(long))]
    pub cursor: Option<String>,
    /// Add the `total` of all pages, and each hand's `marks`
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(default)]
    detail: bool,
    // A doc comment here would become the command's description.
    #[expect(missing_docs)]
    #[cfg_attr(feature = "cli", command(flatten))]
    #[serde(flatten)]
    pub selection: Selection,
    /// A misspelt filter must not pass for none.
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(flatten)]
    #[schemars(skip)]
    unknown: BTreeMap<String, IgnoredAny>,
}

/// A blank value, as a form sends it, is no filter.
fn read<T>(
    name: &str,
    value: Option<&String>,
    expected: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Result<Option<T>, Problem> {
    let given = value.map(|text| text.trim()).filter(|text| !text.is_empty());
    given.map(|text| parse(text).ok_or_else(|| Problem::invalid(format!("`{name}` must be {expected}.")))).transpose()
}

/// The first moment of a day or a time, and the first after it.
fn period(text: &str) -> Option<(Timestamp, Timestamp)> {
    let day = || {
        Some((
            TimeZone::UTC
                .to_timestamp(text.parse::<Date>().ok().filter(|_| !text.contains(':'))?.at(0, 0, 0, 0))
                .ok()?,
            SignedDuration::from_hours(24),
        ))
    };
    let (start, length) = text.parse().ok().map(|time| (time, SignedDuration::from_millis(1))).or_else(day)?;
    Some((start, start.checked_add(length).ok()?))
}

fn amounts(text: &str) -> Option<Vec<Chips>> {
    let amounts: Option<Vec<Chips>> =
        text.split('/').map(|part| Chips::parse(part.trim_matches(['$', '€', '£', ' ']))).collect();
    amounts.filter(|amounts| amounts.len() >= 2)
}

impl Selection {
    pub(super) fn filter(&self, scope: Scope) -> Result<Filter, Problem> {
        const DATE: &str = "a day such as 2026-03-01, or a time such as 2026-03-01T18:00:00Z";
        let stakes = read("stakes", self.stakes.as_ref(), "blinds such as 1/3", amounts)?;
        let result = read("result", self.result.as_ref(), "won, lost, split, open or flat", |text| {
            RESULTS.into_iter().chain(["flat"]).find(|name| name.eq_ignore_ascii_case(text))
        })?;
        let label = |value: Option<&String>| read("label", value, "text", |text| Some(text.to_owned()));
        let written = |stakes: &Vec<Chips>| stakes.iter().map(Chips::to_string).collect::<Vec<_>>().join("/");
        Ok(Filter {
            owner: if let Scope::Of(owner) = scope { Some(owner.to_owned()) } else { None },
            since: read("since", self.since.as_ref(), DATE, period)?.map(|period| period.0),
            before: read("until", self.until.as_ref(), DATE, period)?.map(|period| period.1),
            blinds: stakes.as_ref().map(|stakes| (stakes[0], stakes[1])),
            stakes: stakes.as_ref().filter(|stakes| stakes.len() > 2).map(written),
            game: read("game", self.game.as_ref(), "a game such as NLH or PLO", Game::from_code)?
                .map(|game| game.variant().code),
            position: read("seat", self.seat.as_ref(), "a seat such as UTG1 or BTN", |seat| {
                Seat::from_code(&seat.replace('+', ""))
            })?
            .map(Seat::code),
            tag: label(self.tag.as_ref())?,
            venue: label(self.venue.as_ref())?,
            outcome: result.filter(|result| RESULTS.contains(result)),
            has_structured: (result == Some("flat")).then_some(false),
            is_detailed: false,
        })
    }
}

impl Query {
    pub(super) fn filter(&self, scope: Scope) -> Result<Filter, Problem> {
        const NAMES: &str = "since, until, stakes, game, seat, tag, venue, result, detail, limit and cursor";
        match self.unknown.keys().next() {
            Some(name) => Err(Problem::invalid(format!("There is no filter {name:?}. The list takes {NAMES}."))),
            None => Ok(Filter { is_detailed: self.detail, ..self.selection.filter(scope)? }),
        }
    }

    /// The first page, of that many hands.
    pub fn latest(count: u32) -> Self {
        Self { limit: Some(count), ..Self::default() }
    }

    pub(super) fn limit(&self) -> Result<i64, Problem> {
        let limit = Some(self.limit.unwrap_or(USUAL_LIMIT)).filter(|limit| (1..=MAX_LIMIT).contains(limit));
        limit.map(i64::from).ok_or_else(|| Problem::invalid(format!("`limit` must be from 1 to {MAX_LIMIT}.")))
    }

    pub(super) fn cursor(&self) -> Result<Option<Cursor>, Problem> {
        read("cursor", self.cursor.as_ref(), "the `next` of an earlier page", |text| {
            let (time, id) = text.split_once('_')?;
            Some(Cursor(time.parse().ok()?, id.parse().ok()?))
        })
    }
}
