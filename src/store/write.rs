//! Adds and changes hands. Each is one transaction, so no hand is ever half stored.

use jiff::Timestamp;
use serde::{Deserialize, Deserializer};

use sqlx::{AnyConnection, Row};

use super::statement::{Cell, Statement};
use super::{Entry, Message, Scope, Store, StoreError, VERSION, columns};

/// An imported id is kept only below this, so that one line cannot use up the ids, nor pass what JSON can hold.
const MAX_KEPT_ID: i64 = 1 << 48;

/// With the hand's id.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Added {
    New(i64),
    /// A hand with its `uid` was there already, and stays as it is.
    Known {
        id: i64,
        is_deleted: bool,
    },
}

/// A label that is left out stays as it is, and null clears one.
#[derive(Clone, Debug, Default, Deserialize, schemars::JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct LabelChange {
    #[serde(deserialize_with = "present")]
    pub tag: Option<Option<String>>,
    #[serde(deserialize_with = "present")]
    pub venue: Option<Option<String>>,
    #[serde(deserialize_with = "present")]
    pub lesson: Option<Option<String>>,
}

fn present<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Option<String>>, D::Error> {
    Option::deserialize(deserializer).map(Some)
}

impl LabelChange {
    fn columns(&self) -> Vec<(&'static str, Cell)> {
        let labels = [
            ("tag", Some("tag_key"), &self.tag),
            ("venue", Some("venue_key"), &self.venue),
            ("lesson", None, &self.lesson),
        ];
        let mut columns = Vec::new();
        for (name, key, value) in labels {
            let Some(value) = value.as_ref().map(Option::as_deref) else { continue };
            columns.push((name, value.into()));
            columns.extend(key.map(|key| (key, value.map(str::to_lowercase).as_deref().into())));
        }
        columns
    }
}

pub(super) fn json(value: Option<&impl serde::Serialize>) -> Cell {
    value.and_then(|value| serde_json::to_string(value).ok()).as_deref().into()
}

pub(super) fn count(messages: usize) -> i64 {
    i64::try_from(messages).unwrap_or(i64::MAX)
}

impl Statement {
    pub(super) fn within(self, scope: Scope) -> Self {
        match scope {
            Scope::All => self,
            Scope::Of(owner) => self.sql(" AND owner = ").value(owner),
        }
    }
}

impl Store {
    /// All or none. An entry keeps its own id if no hand here has ever had one as high.
    pub async fn add(&self, entries: &[Entry]) -> Result<Vec<Added>, StoreError> {
        let mut writing = self.begin().await?;
        let connection: &mut AnyConnection = &mut writing.transaction;
        let locked =
            Statement::new("UPDATE hand_ids SET last_id = last_id RETURNING last_id").rows(&mut *connection).await?;
        let mut last_id: i64 = locked.first().ok_or(sqlx::Error::RowNotFound)?.try_get(0)?;
        let mut added = Vec::new();
        for entry in entries {
            let same =
                Statement::new("SELECT hand_id, CAST(0 AS BIGINT) FROM hands WHERE uid = ").value(entry.uid.as_str());
            let same = same.sql(" UNION ALL SELECT hand_id, 1 FROM deleted_hands WHERE uid = $1");
            added.push(match same.rows(&mut *connection).await?.first() {
                Some(row) => Added::Known { id: row.try_get(0)?, is_deleted: row.try_get::<i64, _>(1)? != 0 },
                None => {
                    last_id = if (last_id + 1..MAX_KEPT_ID).contains(&entry.id) { entry.id } else { last_id + 1 };
                    run_all(connection, inserts(last_id, entry)).await?;
                    Added::New(last_id)
                }
            });
        }
        Statement::new("UPDATE hand_ids SET last_id = ").value(last_id).run(connection).await?;
        writing.transaction.commit().await?;
        Ok(added)
    }

    /// Adds the entry's last message, and its reading too if that message replaced one.
    /// False if another message has got in since the entry was read, or the hand is gone.
    pub async fn revise(&self, entry: &Entry) -> Result<bool, StoreError> {
        let Some((message, earlier)) = entry.messages.split_last() else { return Ok(false) };
        let revision = count(earlier.len());
        let mut columns = vec![("revision", (revision + 1).into())];
        let statements = Statement::inserts(MESSAGES, entry.id, &[message_row(revision + 1, message)]);
        if message.before.is_some() {
            columns.extend(reading_columns(entry));
        }
        let update = Statement::new("UPDATE hands SET ").assignments(columns).sql(" WHERE hand_id = ").value(entry.id);
        self.swap(update.sql(" AND revision = ").value(revision), statements).await
    }

    /// Puts another copy in the place of a hand. False if that has changed since it was read.
    pub async fn replace(&self, stored: &Entry, copy: &Entry) -> Result<bool, StoreError> {
        self.swap(removal(stored), inserts(stored.id, copy)).await
    }

    /// Runs the rest only if the first statement changes a row, and says whether it did.
    pub(super) async fn swap(&self, first: Statement, rest: Vec<Statement>) -> Result<bool, StoreError> {
        let mut writing = self.begin().await?;
        if first.run(&mut *writing.transaction).await? == 0 {
            return Ok(false);
        }
        run_all(&mut writing.transaction, rest).await?;
        writing.transaction.commit().await?;
        Ok(true)
    }

    /// Touches only the labels that change, so that edits of different ones cannot undo each other. False for none.
    pub async fn label(&self, id: i64, change: &LabelChange) -> Result<bool, StoreError> {
        let columns = change.columns();
        if columns.is_empty() {
            return Ok(false);
        }
        let update = Statement::new("UPDATE hands SET ").assignments(columns).sql(", label_edits = label_edits || ");
        let update = update.value(edits(&[Timestamp::now().as_millisecond()]));
        Ok(self.write(update.sql(" WHERE hand_id = ").value(id)).await? > 0)
    }

    /// Returns how many rows the statement changed.
    pub(super) async fn write(&self, statement: Statement) -> Result<u64, StoreError> {
        let mut writing = self.begin().await?;
        let changed = statement.run(&mut *writing.transaction).await?;
        writing.transaction.commit().await?;
        Ok(changed)
    }
}

fn reading_columns(entry: &Entry) -> impl Iterator<Item = (&'static str, Cell)> {
    let own = [
        ("format", i64::from(VERSION).into()),
        ("reading_json", json(Some(&entry.reading))),
        ("analysis_json", json(entry.analysis.as_ref())),
        ("analysis_due", entry.awaits_analysis.then_some(0).into()),
    ];
    own.into_iter().chain(columns::of(entry))
}

fn edits(times: &[i64]) -> Cell {
    times.iter().map(|time| format!("{time} ")).collect::<String>().as_str().into()
}

/// Of a hand that is still as the entry has it.
pub(super) fn removal(entry: &Entry) -> Statement {
    let own = Statement::new("DELETE FROM hands WHERE hand_id = ").value(entry.id);
    own.sql(" AND revision = ")
        .value(count(entry.messages.len()))
        .sql(" AND label_edits = ")
        .value(edits(&entry.label_edits))
}

const MESSAGES: &str = "INSERT INTO hand_messages VALUES ";

fn message_row(seq: i64, message: &Message) -> Vec<Cell> {
    vec![
        seq.into(),
        message.at.as_millisecond().into(),
        message.effect.name().into(),
        message.text.as_deref().into(),
        message.key.as_deref().into(),
        json(message.before.as_ref()),
        json(message.analysis.as_ref()),
        json(message.meaning.as_ref()),
    ]
}

pub(super) fn inserts(id: i64, entry: &Entry) -> Vec<Statement> {
    let at = entry.at.as_millisecond();
    let labels = entry.labels.clone();
    let mut columns = vec![
        ("hand_id", id.into()),
        ("uid", entry.uid.as_str().into()),
        ("request_hash", entry.request_hash.as_deref().into()),
        ("owner", entry.owner.as_deref().into()),
        ("timestamp_utc", at.into()),
        ("label_edits", edits(&entry.label_edits)),
        ("origin", entry.origin.as_str().into()),
        ("recap", entry.recap.as_str().into()),
        ("defaults_json", json(Some(&entry.defaults))),
        ("revision", count(entry.messages.len()).into()),
    ];
    columns.extend(reading_columns(entry));
    columns.extend(
        LabelChange { tag: Some(labels.tag), venue: Some(labels.venue), lesson: Some(labels.lesson) }.columns(),
    );

    let messages: Vec<Vec<Cell>> = (1..).zip(&entry.messages).map(|(seq, message)| message_row(seq, message)).collect();
    let hand = Statement::new("INSERT INTO hands").columns(columns);
    std::iter::once(hand).chain(Statement::inserts(MESSAGES, id, &messages)).collect()
}

async fn run_all(connection: &mut AnyConnection, statements: Vec<Statement>) -> Result<(), StoreError> {
    for statement in statements {
        statement.run(&mut *connection).await?;
    }
    Ok(())
}
