//! Deletes a hand, brings it back, or erases it.

use jiff::Timestamp;
use schemars::JsonSchema;
use serde::Serialize;

use super::change::until_stored;
use super::{StoredHand, save};
use crate::service::{Handscribe, Problem};
use crate::store::{Deleted, Effect, Message, Scope};

const MAX_LISTED: i64 = 500;
const OPENING_CHARS: usize = 120;

/// The hands that an undo can still bring back.
#[derive(Serialize, JsonSchema)]
pub struct DeletedHands {
    /// The last 500 to be deleted, the latest first.
    pub hands: Vec<DeletedHand>,
}

#[derive(Serialize, JsonSchema)]
pub struct DeletedHand {
    pub id: i64,
    /// When it is erased.
    #[schemars(with = "String")]
    pub erased_at: Timestamp,
    /// The first words of its text.
    pub summary: String,
}

impl Handscribe {
    /// Unless it is `forever`, an undo brings the hand back.
    pub(crate) async fn delete(&self, id: i64, forever: bool, scope: Scope<'_>) -> Result<(), Problem> {
        let store = self.store()?;
        if forever {
            return store.erase(id, scope).await?.then_some(()).ok_or_else(|| Problem::no_such_hand(id));
        }
        until_stored(|| async { Ok(store.delete(&self.entry(id, scope).await?).await?.then_some(())) }).await
    }

    /// Whether the hand was deleted, and is back. `key` makes a retried undo count once.
    pub(super) async fn restore(&self, id: i64, key: Option<&str>, scope: Scope<'_>) -> Result<bool, Problem> {
        let Some(mut entry) = self.store()?.deleted(id, scope).await? else { return Ok(false) };
        entry.messages.push(Message::new(save::now(), Effect::Restored, None, key));
        // If another caller has been quicker, the hand is back all the same.
        self.store()?.restore(&entry).await?;
        self.resume_analyses();
        Ok(true)
    }

    pub(crate) async fn deleted_hands(&self) -> Result<DeletedHands, Problem> {
        let listed = |Deleted { entry, erased_at }: Deleted| {
            let hand = StoredHand::new(entry);
            let text = if hand.recap.trim().is_empty() { hand.text } else { hand.recap };
            DeletedHand { id: hand.id, erased_at, summary: text.chars().take(OPENING_CHARS).collect() }
        };
        Ok(DeletedHands { hands: self.store()?.latest_deleted(MAX_LISTED).await?.into_iter().map(listed).collect() })
    }
}
