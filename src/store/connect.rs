//! Opens the database on first use, and brings it up to this release's version.

use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use sqlx::any::{AnyConnectOptions, AnyPoolOptions};
use sqlx::migrate::{MigrateError, Migration, MigrationType, Migrator};
use sqlx::{Any, AnyConnection, AnyPool, ConnectOptions, Connection, Executor, SqlSafeStr, Transaction};
use tokio::sync::{Mutex, MutexGuard, OnceCell};
use tokio_util::task::AbortOnDropHandle;

use super::{StoreError, Upgrade, upgrade, upkeep};
use crate::retry::{Again, Retry};

/// For SQLite and for PostgreSQL. Only their views over JSON differ.
const MIGRATIONS: [[&str; 2]; 5] = [
    [include_str!("../../migrations/0001_library.sql"); 2],
    [include_str!("../../migrations/0002_deleted_hands.sql"); 2],
    [include_str!("../../migrations/0003_format_2.sql"); 2],
    [include_str!("../../migrations/0004_views.sqlite.sql"), include_str!("../../migrations/0004_views.postgres.sql")],
    [include_str!("../../migrations/0005_meanings.sql"); 2],
];
const SQLITE_CONNECTIONS: u32 = 4;
const POSTGRES_CONNECTIONS: u32 = 10;
const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
/// SQLite has no lock for migrations, so of two processes that make a library at once, one must try again.
const MIGRATION_RETRY: Retry =
    Retry { times: 4, first_wait: Duration::from_millis(20), longest_wait: Duration::from_millis(100) };
/// With a full sync, a commit outlives a power cut too. A row that is deleted is overwritten at once.
const SQLITE_SETUP: &str =
    "PRAGMA busy_timeout = 30000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA secure_delete = ON";
/// A server that hangs in a transaction must not hold the others up for good.
const POSTGRES_SETUP: &str = "SET statement_timeout = 30000; SET idle_in_transaction_session_timeout = 30000";

pub struct Store {
    options: AnyConnectOptions,
    /// SQLite's file.
    file: Option<PathBuf>,
    /// With its upkeep.
    pool: OnceCell<(AnyPool, AbortOnDropHandle<()>)>,
    /// SQLite's writers poll for its lock, which starves some. This process's own writers queue here instead.
    writer: Mutex<()>,
    pub(super) upgrade: Upgrade,
}

/// A transaction that will write. Dropping it undoes it.
pub(super) struct Writing<'a> {
    pub transaction: Transaction<'static, Any>,
    _turn: Option<MutexGuard<'a, ()>>,
}

/// A file in the user's data folder.
pub fn default_url() -> Option<String> {
    Some(dirs::data_dir()?.join("handscribe").join("hands.db").to_str()?.to_owned())
}

impl Store {
    /// `url` is `postgres://...`, `sqlite:FILE` or a file's path. Nothing is opened yet. The error never quotes the URL.
    pub fn new(url: &str, upgrade: Upgrade) -> Result<Self, String> {
        let url = url.trim();
        let file = match url.split_once(':') {
            Some(("postgres" | "postgresql", _)) => None,
            Some(("sqlite", path)) => {
                Some(path.strip_prefix("//").unwrap_or(path).split('?').next().unwrap_or_default())
            }
            Some((_, rest)) if rest.starts_with("//") => {
                return Err("it must be a postgres:// URL, or a SQLite file".to_owned());
            }
            _ => Some(url),
        };
        if file.is_some_and(|file| file.is_empty() || file == ":memory:") {
            return Err("SQLite needs a file, so that hands are kept".to_owned());
        }
        let sqlite_url = |file: &str| format!("sqlite:{}", utf8_percent_encode(file, NON_ALPHANUMERIC));
        let options = AnyConnectOptions::from_str(&file.map_or_else(|| url.to_owned(), sqlite_url))
            .map_err(|_| "it is not a well-formed URL".to_owned())?;
        Ok(Self {
            options: options.disable_statement_logging(),
            file: file.map(PathBuf::from),
            pool: OnceCell::new(),
            writer: Mutex::new(()),
            upgrade,
        })
    }

    pub(super) async fn pool(&self) -> Result<&AnyPool, StoreError> {
        Ok(&self.pool.get_or_try_init(|| self.open()).await?.0)
    }

    pub(super) async fn begin(&self) -> Result<Writing<'_>, StoreError> {
        let pool = self.pool().await?;
        Ok(match self.file {
            Some(_) => {
                let turn = self.writer.lock().await;
                Writing { transaction: pool.begin_with("BEGIN IMMEDIATE").await?, _turn: Some(turn) }
            }
            None => Writing { transaction: pool.begin().await?, _turn: None },
        })
    }

    pub async fn ping(&self) -> Result<(), StoreError> {
        self.pool().await?.execute("SELECT last_id FROM hand_ids").await?;
        Ok(())
    }

    /// In words. A URL may hold a password.
    pub fn place(&self) -> String {
        self.file
            .as_ref()
            .map_or("a PostgreSQL database".to_owned(), |file| format!("the SQLite file {}", file.display()))
    }

    /// Counts the hands in a transaction that writes, and is undone.
    pub async fn count_as_writer(&self) -> Result<i64, StoreError> {
        let mut writing = self.begin().await?;
        writing.transaction.execute("UPDATE hand_ids SET last_id = last_id").await?;
        Ok(sqlx::query_scalar("SELECT COUNT(*) FROM hands").fetch_one(&mut *writing.transaction).await?)
    }

    pub async fn close(&self) {
        let Some((pool, _)) = self.pool.get() else { return };
        if self.file.is_some() {
            upkeep::fold_log(pool).await;
        }
        pool.close().await;
    }

    async fn open(&self) -> Result<(AnyPool, AbortOnDropHandle<()>), StoreError> {
        sqlx::any::install_default_drivers();
        let (setup, connections) = match &self.file {
            Some(file) => {
                create_private(file)
                    .map_err(|error| StoreError::Unavailable(format!("{}: {error}", file.display())))?;
                (SQLITE_SETUP, SQLITE_CONNECTIONS)
            }
            None => (POSTGRES_SETUP, POSTGRES_CONNECTIONS),
        };
        let again = |error: &StoreError| Again::when(self.file.is_some() && !matches!(error, StoreError::TooNew), None);
        MIGRATION_RETRY.run(|| self.migrate(), again).await?;
        let pool = AnyPoolOptions::new()
            .max_connections(connections)
            .acquire_timeout(CONNECT_TIMEOUT)
            .after_connect(move |connection, _| Box::pin(async move { connection.execute(setup).await.map(drop) }))
            .connect_lazy_with(self.options.clone());
        upgrade::upgrade_hands(&pool, self.upgrade).await?;
        upkeep::erase_expired(&pool).await;
        Ok((pool.clone(), AbortOnDropHandle::new(tokio::spawn(upkeep::run(pool, self.file.is_some())))))
    }

    /// On a connection of its own, which reports why it cannot be made, and has no limit on a statement's time.
    async fn migrate(&self) -> Result<(), StoreError> {
        let connecting = tokio::time::timeout(CONNECT_TIMEOUT, AnyConnection::connect_with(&self.options));
        let mut connection = connecting.await.map_err(|_| sqlx::Error::PoolTimedOut)??;
        if self.file.is_some() {
            connection.execute(SQLITE_SETUP).await?;
        }
        let migration = |(version, sql): (i64, [&'static str; 2])| {
            Migration::new(
                version,
                "library".into(),
                MigrationType::Simple,
                sql[usize::from(self.file.is_none())].into_sql_str(),
                false,
            )
        };
        let migrator = Migrator::with_migrations((1..).zip(MIGRATIONS).map(migration).collect());
        migrator.run_direct(None, &mut connection, false).await.map_err(|error| match error {
            MigrateError::VersionMissing(_) => StoreError::TooNew,
            MigrateError::Execute(error) | MigrateError::ExecuteMigration(error, _) => error.into(),
            other => StoreError::Damaged(other.to_string()),
        })?;
        Ok(connection.close().await?)
    }
}

/// Hands are for their owner's eyes, and SQLite gives its side files the mode of this one.
fn create_private(file: &Path) -> std::io::Result<()> {
    if file.exists() {
        return Ok(());
    }
    file.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    let mut options = std::fs::OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.create(true).append(true).open(file).map(drop)
}
