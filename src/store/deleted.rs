//! Deleted hands: kept aside for a time, and then erased.

use jiff::{SignedDuration, Timestamp};
use sqlx::any::AnyRow;
use sqlx::{AnyConnection, AnyPool, Executor};

use super::statement::Statement;
use super::{Entry, Scope, Store, StoreError, read, upgrade_line, write};

/// For how long a deleted hand can be brought back.
pub const KEPT_DAYS: i64 = 30;
const KEPT: SignedDuration = SignedDuration::from_hours(24 * KEPT_DAYS);

pub struct Deleted {
    pub entry: Entry,
    pub erased_at: Timestamp,
}

fn oldest_kept() -> i64 {
    (Timestamp::now() - KEPT).as_millisecond()
}

impl Store {
    /// Moves the hand aside. False if it has changed since the entry was read, or is gone.
    pub async fn delete(&self, entry: &Entry) -> Result<bool, StoreError> {
        let row = [
            entry.id.into(),
            entry.uid.as_str().into(),
            entry.owner.as_deref().into(),
            Timestamp::now().as_millisecond().into(),
            serde_json::to_string(entry)?.as_str().into(),
        ];
        self.swap(write::removal(entry), vec![Statement::new("INSERT INTO deleted_hands VALUES ").row(row)]).await
    }

    /// Puts a deleted hand back, under its own id. False if it is no longer among them.
    pub async fn restore(&self, entry: &Entry) -> Result<bool, StoreError> {
        let removal = Statement::new("DELETE FROM deleted_hands WHERE hand_id = ").value(entry.id);
        self.swap(removal, write::inserts(entry.id, entry)).await
    }

    pub async fn deleted(&self, id: i64, scope: Scope<'_>) -> Result<Option<Entry>, StoreError> {
        let own = Statement::new("SELECT * FROM deleted_hands WHERE hand_id = ").value(id).within(scope);
        Ok(self.deleted_of(own).await?.pop().map(|deleted| deleted.entry))
    }

    /// The one deleted last comes first.
    pub async fn latest_deleted(&self, limit: i64) -> Result<Vec<Deleted>, StoreError> {
        let latest = Statement::new("SELECT * FROM deleted_hands ORDER BY timestamp_utc DESC, hand_id DESC LIMIT ");
        self.deleted_of(latest.value(limit)).await
    }

    async fn deleted_of(&self, statement: Statement) -> Result<Vec<Deleted>, StoreError> {
        let deleted = |row: &AnyRow| {
            let mut line = read::json(row, "entry_json")?.unwrap_or_default();
            upgrade_line(&mut line, self.upgrade);
            let entry = serde_json::from_value(line)?;
            Ok(Deleted { entry, erased_at: read::time(row)?.saturating_add(KEPT).unwrap_or_default() })
        };
        statement.rows(self.pool().await?).await?.iter().map(deleted).collect()
    }

    /// Leaves no word of a hand, deleted or not. False if there is no such hand.
    pub async fn erase(&self, id: i64, scope: Scope<'_>) -> Result<bool, StoreError> {
        let (mut writing, mut count) = (self.begin().await?, 0);
        for head in ["DELETE FROM hands WHERE hand_id = ", "DELETE FROM deleted_hands WHERE hand_id = "] {
            count += Statement::new(head).value(id).within(scope).run(&mut *writing.transaction).await?;
        }
        writing.transaction.commit().await?;
        if count > 0 {
            scrub(&mut *self.pool().await?.acquire().await?).await?;
        }
        Ok(count > 0)
    }
}

pub(super) async fn erase_expired(pool: &AnyPool) -> Result<(), StoreError> {
    let expired = |verb: &'static str| {
        Statement::new(verb).sql(" FROM deleted_hands WHERE timestamp_utc < ").value(oldest_kept())
    };
    // Looking first spares most openings the write lock.
    if !expired("SELECT hand_id").rows(pool).await?.is_empty() {
        expired("DELETE").run(pool).await?;
        scrub(&mut *pool.acquire().await?).await?;
    }
    Ok(())
}

/// SQLite leaves stray copies of a row in its pages and its log, so the file is written afresh.
async fn scrub(connection: &mut AnyConnection) -> Result<(), StoreError> {
    if connection.backend_name() == "SQLite" {
        connection.execute("VACUUM; PRAGMA wal_checkpoint(TRUNCATE)").await?;
    }
    Ok(())
}
