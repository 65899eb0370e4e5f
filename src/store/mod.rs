//! The hand library: on SQLite or PostgreSQL. It knows nothing of readers, HTTP or chat.

mod analyses;
mod chats;
mod columns;
mod connect;
mod deleted;
mod entry;
mod list;
mod read;
mod statement;
mod upgrade;
mod upkeep;
mod write;

pub use chats::Chats;
pub use connect::{Store, default_url};
pub use deleted::{Deleted, KEPT_DAYS};
pub use entry::{Effect, Entry, Labels, Message, Scope, StoredReading, VERSION};
pub use list::{Cursor, Filter, Listing, Row};
pub use upgrade::{Upgrade, upgrade_line};
pub use write::{Added, LabelChange};

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    /// Trying again later may work.
    #[error("{0}")]
    Unavailable(String),
    #[error("it was written by a later release of Handscribe")]
    TooNew,
    /// A row that this release cannot have written.
    #[error("{0}")]
    Damaged(String),
}

impl StoreError {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Unavailable(_) => "unavailable",
            Self::TooNew => "too new",
            Self::Damaged(_) => "damaged",
        }
    }
}

impl From<sqlx::Error> for StoreError {
    fn from(error: sqlx::Error) -> Self {
        match error {
            sqlx::Error::PoolTimedOut => Self::Unavailable("no connection could be had in time".to_owned()),
            sqlx::Error::ColumnDecode { .. } | sqlx::Error::ColumnNotFound(_) => Self::Damaged(error.to_string()),
            sqlx::Error::Database(error) => Self::Unavailable(error.message().to_owned()),
            _ => Self::Unavailable(error.to_string()),
        }
    }
}

impl From<serde_json::Error> for StoreError {
    fn from(error: serde_json::Error) -> Self {
        Self::Damaged(format!("a stored value is not the JSON that it should be ({:?})", error.classify()))
    }
}
