//! Reads whole entries.

use jiff::Timestamp;
use serde::de::DeserializeOwned;
use sqlx::Row;
use sqlx::any::AnyRow;

use super::statement::Statement;
use super::{Entry, Filter, Labels, Message, Scope, Store, StoreError, VERSION};

const ENTRIES: &str = "SELECT hand_id, uid, request_hash, owner, timestamp_utc, origin, recap, defaults_json, revision, \
    reading_json, analysis_json, tag, venue, lesson, label_edits, analysis_due FROM hands WHERE ";

const MESSAGES: &str = "SELECT * FROM hand_messages WHERE hand_id = ";
const BRIEF_MESSAGES: &str = "SELECT timestamp_utc, effect, text, request_key, meaning_json, CAST(NULL AS TEXT) AS analysis_json, \
    CASE WHEN before_json IS NOT NULL THEN '{}' END AS before_json FROM hand_messages WHERE hand_id = ";

pub(super) fn time(row: &AnyRow) -> Result<Timestamp, StoreError> {
    Timestamp::from_millisecond(row.try_get("timestamp_utc")?).map_err(|error| StoreError::Damaged(error.to_string()))
}

pub(super) fn labels(row: &AnyRow) -> Result<Labels, StoreError> {
    Ok(Labels { tag: row.try_get("tag")?, venue: row.try_get("venue")?, lesson: row.try_get("lesson")? })
}

pub(super) fn json<T: DeserializeOwned>(row: &AnyRow, column: &str) -> Result<Option<T>, StoreError> {
    Ok(row.try_get::<Option<String>, _>(column)?.as_deref().map(serde_json::from_str).transpose()?)
}

impl Store {
    pub async fn get(&self, id: i64, scope: Scope<'_>) -> Result<Option<Entry>, StoreError> {
        Ok(self.entries(Statement::new(ENTRIES).sql("hand_id = ").value(id).within(scope), MESSAGES).await?.pop())
    }

    /// Without the readings that its messages replaced, so that it costs little however many there are.
    pub async fn get_brief(&self, id: i64, scope: Scope<'_>) -> Result<Option<Entry>, StoreError> {
        Ok(self.entries(Statement::new(ENTRIES).sql("hand_id = ").value(id).within(scope), BRIEF_MESSAGES).await?.pop())
    }

    /// Makes whole a message of a brief entry.
    pub async fn recall(&self, entry: &mut Entry, index: usize) -> Result<(), StoreError> {
        let own = Statement::new(MESSAGES).value(entry.id).sql(" AND seq = ").value(super::write::count(index + 1));
        let rows = own.rows(self.pool().await?).await?;
        entry.messages[index] = message(rows.first().ok_or(sqlx::Error::RowNotFound)?)?;
        Ok(())
    }

    pub async fn with_uid(&self, uid: &str) -> Result<Option<Entry>, StoreError> {
        Ok(self.entries(Statement::new(ENTRIES).sql("uid = ").value(uid), MESSAGES).await?.pop())
    }

    /// The next entries after an id, in the order in which they were stored.
    pub async fn entries_after(&self, id: i64, filter: &Filter, limit: i64) -> Result<Vec<Entry>, StoreError> {
        let matching = filter.restrict(Statement::new(ENTRIES).sql("hand_id > ").value(id));
        self.entries(matching.sql(" ORDER BY hand_id LIMIT ").value(limit), MESSAGES).await
    }

    async fn entries(&self, statement: Statement, messages: &'static str) -> Result<Vec<Entry>, StoreError> {
        let mut entries = Vec::new();
        for row in statement.rows(self.pool().await?).await? {
            let id = row.try_get("hand_id")?;
            entries.push(Entry {
                version: VERSION,
                id,
                uid: row.try_get("uid")?,
                request_hash: row.try_get("request_hash")?,
                owner: row.try_get("owner")?,
                at: time(&row)?,
                labels: labels(&row)?,
                label_edits: row.try_get::<String, _>("label_edits")?.split(' ').flat_map(str::parse).collect(),
                origin: row.try_get("origin")?,
                recap: row.try_get("recap")?,
                defaults: json(&row, "defaults_json")?.unwrap_or_default(),
                messages: self.messages(messages, id, row.try_get("revision")?).await?,
                reading: json(&row, "reading_json")?.unwrap_or_default(),
                analysis: json(&row, "analysis_json")?,
                awaits_analysis: row.try_get::<Option<i64>, _>("analysis_due")?.is_some(),
            });
        }
        Ok(entries)
    }

    /// Messages never change, so those up to the revision go with the row that was read, whatever has come since.
    async fn messages(&self, select: &'static str, id: i64, revision: i64) -> Result<Vec<Message>, StoreError> {
        if revision == 0 {
            return Ok(Vec::new());
        }
        let own = Statement::new(select).value(id);
        let rows = own.sql(" AND seq <= ").value(revision).sql(" ORDER BY seq").rows(self.pool().await?).await?;
        rows.iter().map(message).collect()
    }
}

fn message(row: &AnyRow) -> Result<Message, StoreError> {
    Ok(Message {
        at: time(row)?,
        effect: serde_json::from_value(row.try_get::<String, _>("effect")?.into())?,
        text: row.try_get("text")?,
        key: row.try_get("request_key")?,
        meaning: json(row, "meaning_json")?,
        before: json(row, "before_json")?,
        analysis: json(row, "analysis_json")?,
    })
}
