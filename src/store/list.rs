//! Pages of the list, the latest hand first. A page starts from a key and not an offset, so a late one costs no more.

use jiff::Timestamp;
use sqlx::Row as _;
use sqlx::any::AnyRow;

use super::statement::{Cell, Statement};
use super::{Labels, Store, StoreError, StoredReading, read};
use crate::hand::Hand;
use crate::poker::Chips;

/// Each part that is set must hold.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub owner: Option<String>,
    pub since: Option<Timestamp>,
    /// Not included.
    pub before: Option<Timestamp>,
    pub blinds: Option<(Chips, Chips)>,
    /// As written, for stakes with a straddle.
    pub stakes: Option<String>,
    pub game: Option<&'static str>,
    pub position: Option<&'static str>,
    pub tag: Option<String>,
    /// Any part of its name.
    pub venue: Option<String>,
    pub outcome: Option<&'static str>,
    pub has_structured: Option<bool>,
    /// Whether a list also counts the matches and reads each hand, which no index can do for it.
    pub is_detailed: bool,
}

/// The time in milliseconds and the id of a page's last hand.
#[derive(Clone, Copy, Debug)]
pub struct Cursor(pub i64, pub i64);

/// A hand as the list shows it.
#[derive(Clone, Debug)]
pub struct Row {
    pub id: i64,
    pub at: Timestamp,
    pub labels: Labels,
    pub has_structured: bool,
    pub game: Option<String>,
    pub stakes: Option<String>,
    pub position: Option<String>,
    pub hero_cards: Option<String>,
    pub board: Option<String>,
    pub outcome: Option<String>,
    pub hero_net: Option<Chips>,
    /// How it ended, or the first words of a flat log.
    pub summary: String,
}

/// A page of rows. If the filter is detailed, each has its hand, and `total` counts the rows of all pages.
pub struct Listing {
    pub rows: Vec<(Row, Option<Box<Hand>>)>,
    pub total: Option<i64>,
}

/// A LIKE pattern, with `!` for its escape.
fn containing(part: &str) -> String {
    format!("%{}%", part.to_lowercase().replace('!', "!!").replace('%', "!%").replace('_', "!_"))
}

impl Filter {
    /// Adds to a statement that has a condition already.
    pub(super) fn restrict(&self, statement: Statement) -> Statement {
        let key = |label: &Option<String>| label.as_ref().map(|label| Cell::from(label.to_lowercase().as_str()));
        let time = |time: Option<Timestamp>| time.map(|time| Cell::from(time.as_millisecond()));
        let conditions = [
            (" AND owner = ", self.owner.as_deref().map(Cell::from)),
            (" AND timestamp_utc >= ", time(self.since)),
            (" AND timestamp_utc < ", time(self.before)),
            (" AND small_blind = ", self.blinds.map(|blinds| blinds.0.units().into())),
            (" AND big_blind = ", self.blinds.map(|blinds| blinds.1.units().into())),
            (" AND stakes = ", self.stakes.as_deref().map(Cell::from)),
            (" AND game = ", self.game.map(Cell::from)),
            (" AND hero_position = ", self.position.map(Cell::from)),
            (" AND tag_key = ", key(&self.tag)),
            (" AND outcome = ", self.outcome.map(Cell::from)),
            (" AND has_structured = ", self.has_structured.map(|wanted| i64::from(wanted).into())),
        ];
        let set = conditions.into_iter().filter_map(|(sql, cell)| Some((sql, cell?)));
        let statement = set.fold(statement, |so_far, (sql, cell)| so_far.sql(sql).value(cell));
        match &self.venue {
            Some(part) => statement.sql(" AND venue_key LIKE ").value(containing(part).as_str()).sql(" ESCAPE '!'"),
            None => statement,
        }
    }
}

impl Store {
    pub async fn list(&self, filter: &Filter, after: Option<Cursor>, limit: i64) -> Result<Listing, StoreError> {
        let Cursor(time, id) = after.unwrap_or(Cursor(i64::MAX, i64::MAX));
        let page = Statement::new(
            "SELECT hand_id, timestamp_utc, tag, venue, lesson, has_structured, game, stakes, hero_position, hero_cards, \
             board, outcome, hero_net, COALESCE(summary, SUBSTR(recap, 1, 120)) AS summary",
        );
        let page = page
            .sql(if filter.is_detailed { ", reading_json" } else { "" })
            .sql(" FROM hands WHERE (timestamp_utc, hand_id) < ");
        let page = filter.restrict(page.row([time.into(), id.into()]));
        let rows =
            page.sql(" ORDER BY timestamp_utc DESC, hand_id DESC LIMIT ").value(limit).rows(self.pool().await?).await?;
        let with_hand = |found: &AnyRow| Ok((row(found)?, filter.is_detailed.then(|| hand(found)).flatten()));
        let rows = rows.iter().map(with_hand).collect::<Result<_, StoreError>>()?;
        let total = if filter.is_detailed { Some(self.count_matches(filter).await?) } else { None };
        Ok(Listing { rows, total })
    }

    async fn count_matches(&self, filter: &Filter) -> Result<i64, StoreError> {
        let count = filter.restrict(Statement::new("SELECT COUNT(*) AS total FROM hands WHERE 1 = 1"));
        Ok(count.rows(self.pool().await?).await?.first().map_or(Ok(0), |row| row.try_get("total"))?)
    }
}

/// One damaged hand must not take the list down.
fn hand(row: &AnyRow) -> Option<Box<Hand>> {
    read::json::<StoredReading>(row, "reading_json").ok()??.replayed
}

fn row(row: &AnyRow) -> Result<Row, StoreError> {
    Ok(Row {
        id: row.try_get("hand_id")?,
        at: read::time(row)?,
        labels: read::labels(row)?,
        has_structured: row.try_get::<i64, _>("has_structured")? != 0,
        game: row.try_get("game")?,
        stakes: row.try_get("stakes")?,
        position: row.try_get("hero_position")?,
        hero_cards: row.try_get("hero_cards")?,
        board: row.try_get("board")?,
        outcome: row.try_get("outcome")?,
        hero_net: row.try_get::<Option<i64>, _>("hero_net")?.map(Chips::from_units),
        summary: row.try_get("summary")?,
    })
}
