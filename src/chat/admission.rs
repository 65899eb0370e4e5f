//! Who may talk to a bot, and how often.

use std::num::NonZeroU32;

use crate::service::{Problem, Rate};

pub struct Admission {
    /// The ids of users and of chats; `None` for anybody.
    allowed: Option<Vec<String>>,
    rate: Option<Rate>,
    /// A flood of messages must not become a flood of refusals.
    refusals: Rate,
}

impl Admission {
    /// `per_minute` is for each person, and 0 is no limit.
    pub fn new(allowed: Option<Vec<String>>, per_minute: u32) -> Self {
        Self {
            allowed,
            rate: NonZeroU32::new(per_minute).map(Rate::per_minute),
            refusals: Rate::per_minute(NonZeroU32::MIN),
        }
    }

    /// `places` are the chat that the user wrote in, and whatever that is part of. The error is for a stranger.
    pub(super) fn admit(&self, user: &str, places: &[&str]) -> Result<(), String> {
        let is_listed = |allowed: &Vec<String>| allowed.iter().any(|id| id == user || places.contains(&id.as_str()));
        if self.allowed.as_ref().is_none_or(is_listed) {
            return Ok(());
        }
        let place = places.first().filter(|place| **place != user).map(|place| format!(", or this chat's, {place}"));
        Err(format!("This bot is private. Its owner can allow your id, {user}{}.", place.unwrap_or_default()))
    }

    /// Counts a message against its sender's rate.
    pub(super) fn take_turn(&self, user: &str) -> Result<(), Problem> {
        self.rate.as_ref().map_or(Ok(()), |rate| rate.spend(user))
    }

    pub(super) async fn await_turn(&self, user: &str) {
        while let Some(wait) = self.take_turn(user).err().and_then(|problem| problem.retry_after()) {
            tokio::time::sleep(wait).await;
        }
    }

    /// Whether that person has had no refusal for a minute.
    pub(super) fn may_refuse(&self, user: &str) -> bool {
        self.refusals.spend(user).is_ok()
    }
}
