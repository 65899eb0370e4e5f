//! The use cases of the hand library.

mod analysis;
mod change;
mod copies;
mod deleted;
mod lyra;
mod merge;
mod page;
mod query;
mod reading;
mod reread;
mod save;
mod transfer;
mod version_1;
mod views;

pub(super) use analysis::Analyst;
pub use change::Guard;
pub use deleted::{DeletedHand, DeletedHands};
pub use lyra::{LyraList, LyraRow};
pub use merge::Imported;
pub use page::{Page, Summary};
pub use query::{Query, Selection};
pub use reread::Rereading;
pub use save::NewHand;
pub use transfer::Importer;
use version_1::upgrade;
pub use views::StoredHand;

use std::sync::Arc;
use std::time::Duration;

use super::{Handscribe, Problem};
use crate::store::{Chats, Entry, Scope, Store, StoreError};

const RETRY_WAIT: Duration = Duration::from_secs(2);

impl From<StoreError> for Problem {
    fn from(error: StoreError) -> Self {
        let detail = format!("The library cannot be used: {error}.");
        // A database's own words can quote a row, so only their kind is logged.
        tracing::warn!(kind = error.kind(), "the library failed");
        match error {
            StoreError::Unavailable(_) => {
                let detail = format!("{detail} Check HANDSCRIBE_DATABASE_URL and the database, and try again.");
                Self::new(503, "library_unavailable", "The library is out of reach", detail).after(RETRY_WAIT)
            }
            StoreError::TooNew => {
                Self::new(503, "library_too_new", "The library is too new", detail + " Upgrade Handscribe.")
            }
            StoreError::Damaged(_) => Self::new(500, "library_damaged", "The library is damaged", detail),
        }
    }
}

impl Problem {
    pub(crate) fn no_such_hand(id: impl std::fmt::Display) -> Self {
        Self::new(404, "not_found", "No such hand", format!("There is no hand {id}."))
    }

    fn deleted(id: i64) -> Self {
        Self::new(404, "not_found", "No such hand", format!("Hand {id} is deleted. An undo brings it back."))
    }
}

impl Handscribe {
    /// Keeps hands in a database: a `postgres://` URL, `sqlite:FILE` or a file's path. It is opened on first use.
    ///
    /// # Errors
    /// A malformed URL.
    pub fn with_library(self, url: &str) -> Result<Self, Problem> {
        let store = Store::new(url, upgrade)
            .map_err(|why| Problem::bad_setting(format!("HANDSCRIBE_DATABASE_URL is wrong: {why}.")))?;
        Ok(Self { store: Some(Arc::new(store)), ..self })
    }

    /// Sends each hand that is told and stored to that URL in the background, and keeps the answer.
    ///
    /// # Errors
    /// A malformed URL.
    pub fn with_analysis(self, url: &str) -> Result<Self, Problem> {
        let analyst = Analyst::new(url, self.metrics.clone()).map_err(Problem::bad_setting)?;
        Ok(Self { analyst: Some(Arc::new(analyst)), ..self })
    }

    /// Gives analyses that are under way ten seconds to finish, and closes the library.
    pub async fn close(&self) {
        let Some(store) = &self.store else { return };
        if let Some(analyst) = &self.analyst {
            analyst.finish(store).await;
        }
        store.close().await;
    }

    fn store(&self) -> Result<&Arc<Store>, Problem> {
        let detail = "This service has no library. Set HANDSCRIBE_DATABASE_URL.";
        self.store.as_ref().ok_or_else(|| Problem::new(503, "library_not_configured", "No library is set", detail))
    }

    pub(crate) fn chats(&self) -> Result<Chats<'_>, Problem> {
        Ok(Chats(self.store()?))
    }

    pub(crate) async fn check_library(&self) -> Result<(), Problem> {
        Ok(self.store()?.ping().await?)
    }

    pub(super) async fn describe_library(&self) -> Result<String, Problem> {
        let store = self.store()?;
        Ok(format!("It is {}, holds {} hands, and can be written.", store.place(), store.count_as_writer().await?))
    }

    async fn entry(&self, id: i64, scope: Scope<'_>) -> Result<Entry, Problem> {
        match self.store()?.get(id, scope).await? {
            Some(entry) => Ok(entry),
            None if self.store()?.deleted(id, scope).await?.is_some() => Err(Problem::deleted(id)),
            None => Err(Problem::no_such_hand(id)),
        }
    }

    /// A hand of the library, by its id.
    ///
    /// # Errors
    /// `not_found`, or a `library_` problem.
    pub async fn get(&self, id: i64) -> Result<StoredHand, Problem> {
        self.hand(id, Scope::All).await
    }

    /// A page of the library, the latest hand first.
    ///
    /// # Errors
    /// `invalid_request` for a filter that cannot be read, or a `library_` problem.
    pub async fn list(&self, query: &Query) -> Result<Page, Problem> {
        self.hands(query, Scope::All).await
    }

    pub(crate) async fn hand(&self, id: i64, scope: Scope<'_>) -> Result<StoredHand, Problem> {
        Ok(StoredHand::new(self.entry(id, scope).await?))
    }

    pub(crate) async fn hands(&self, query: &Query, scope: Scope<'_>) -> Result<Page, Problem> {
        let limit = query.limit()?;
        let rows = self.store()?.list(&query.filter(scope)?, query.cursor()?, limit + 1).await?;
        Ok(Page::new(rows, limit))
    }

    /// The latest hands, as Lyra's transport lists them.
    pub(crate) async fn lyra_hands(&self, limit: u32) -> Result<LyraList, Problem> {
        let rows = self.store()?.list(&Default::default(), None, limit.into()).await?.rows;
        Ok(LyraList::new(rows.into_iter().map(|(row, _)| row).collect()))
    }

    pub(crate) async fn lyra_hand(&self, id: i64) -> Result<LyraRow, Problem> {
        Ok(LyraRow::new(self.entry(id, Scope::All).await?))
    }
}
