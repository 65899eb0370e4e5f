//! Which hands wait for an analysis, so that none is forgotten across a failure or a restart.

use jiff::Timestamp;
use serde_json::Value;
use sqlx::Row;

use super::statement::Statement;
use super::write::{count, json};
use super::{Entry, Store, StoreError};

impl Store {
    /// Sends the hand to the end of the queue.
    pub async fn put_off_analysis(&self, id: i64) -> Result<(), StoreError> {
        let update = Statement::new("UPDATE hands SET analysis_due = ").value(Timestamp::now().as_millisecond());
        self.write(update.sql(" WHERE analysis_due IS NOT NULL AND hand_id = ").value(id)).await.map(drop)
    }

    /// The ids of those at the head of the queue.
    pub async fn awaiting_analysis(&self, limit: i64) -> Result<Vec<i64>, StoreError> {
        let due =
            Statement::new("SELECT hand_id FROM hands WHERE analysis_due IS NOT NULL ORDER BY analysis_due LIMIT ");
        due.value(limit).rows(self.pool().await?).await?.iter().map(|row| Ok(row.try_get(0)?)).collect()
    }

    /// Ends the wait, but only while the hand still reads as it did when it was asked about.
    pub async fn keep_analysis(&self, entry: &Entry, analysis: Option<&Value>) -> Result<(), StoreError> {
        let update = Statement::new("UPDATE hands SET analysis_due = NULL, analysis_json = ").value(json(analysis));
        let own = update.sql(" WHERE hand_id = ").value(entry.id);
        self.write(own.sql(" AND revision = ").value(count(entry.messages.len()))).await.map(drop)
    }
}
