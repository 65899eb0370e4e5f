//! All that is kept of one hand. As JSON it is a line of `handscribe export`, so its fields are a stored format.

use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::draft::Amendment;
use crate::hand::Hand;

/// Of the stored format: the readings in a database, and the lines of an export.
pub const VERSION: u32 = 2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    #[serde(rename = "handscribe_library")]
    pub version: u32,
    /// 0 until it is stored.
    pub id: i64,
    /// The same in every library, so that nothing is stored twice.
    pub uid: String,
    /// Of the request that an idempotency key came with.
    pub request_hash: Option<String>,
    pub owner: Option<String>,
    /// When it was played, if a file says so, and else when it was stored.
    pub at: Timestamp,
    #[serde(flatten)]
    pub labels: Labels,
    /// When each edit of them was made, in milliseconds.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub label_edits: Vec<i64>,
    /// `typed`, `spoken`, or the format of the file that it came from.
    pub origin: String,
    pub recap: String,
    pub defaults: Value,
    pub messages: Vec<Message>,
    pub reading: StoredReading,
    pub analysis: Option<Value>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub awaits_analysis: bool,
}

/// What was made of the words. Every view and export derives from `replayed`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct StoredReading {
    /// `None` for a flat log.
    pub replayed: Option<Box<Hand>>,
    /// Null for a hand from a file, and where no reader got that far.
    pub draft: Value,
    /// Who read it, and at what cost.
    pub reader: Value,
    /// Why this is only a flat log.
    pub problem: Value,
    /// In place of `replayed`, for a hand of version 1 that no replay shows as it was shown.
    #[serde(default, skip_serializing_if = "Value::is_null")]
    pub shown: Value,
}

impl StoredReading {
    pub fn is_flat(&self) -> bool {
        !self.problem.is_null()
    }
}

/// What the owner has written on a hand.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, schemars::JsonSchema)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[non_exhaustive]
pub struct Labels {
    /// A word to find it by
    #[cfg_attr(feature = "cli", arg(long))]
    pub tag: Option<String>,
    /// Where it was played
    #[cfg_attr(feature = "cli", arg(long))]
    pub venue: Option<String>,
    /// What there is to learn from it
    #[cfg_attr(feature = "cli", arg(long))]
    pub lesson: Option<String>,
}

/// Something that happened to a hand after it was stored.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Message {
    pub at: Timestamp,
    pub effect: Effect,
    pub text: Option<String>,
    /// What makes a retried message count once.
    pub key: Option<String>,
    /// What it was taken to mean. `None` for a message of an earlier release, whose question is not known.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub meaning: Option<Amendment>,
    /// The reading that it replaced. It is blank in an entry from [`Store::get_brief`](super::Store::get_brief).
    pub before: Option<StoredReading>,
    /// That reading's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub analysis: Option<Value>,
}

impl Message {
    /// One that has replaced no reading.
    pub fn new(at: Timestamp, effect: Effect, text: Option<String>, key: Option<&str>) -> Self {
        Self { at, effect, text, key: key.map(str::to_owned), meaning: None, before: None, analysis: None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Effect {
    /// A message that changed the hand.
    Applied,
    /// A message that was not understood, could not be read, or would have made the hand impossible.
    Unused,
    /// All was read again.
    Reread,
    /// The last change was taken back.
    Undo,
    /// The hand was deleted, and brought back.
    Restored,
}

/// Whose hands a caller may reach.
#[derive(Clone, Copy, Debug)]
pub enum Scope<'a> {
    All,
    Of(&'a str),
}

impl Labels {
    /// Each label that this lacks is taken from the others.
    pub fn or(self, others: Self) -> Self {
        Self { tag: self.tag.or(others.tag), venue: self.venue.or(others.venue), lesson: self.lesson.or(others.lesson) }
    }
}

impl Entry {
    /// The indices of the changes that stand, the latest last.
    fn standing_changes(&self) -> Vec<usize> {
        let mut changes = Vec::new();
        for (index, message) in self.messages.iter().enumerate() {
            match message.effect {
                Effect::Undo => drop(changes.pop()),
                _ if message.before.is_some() => changes.push(index),
                _ => {}
            }
        }
        changes
    }

    pub fn has_or_awaits_analysis(&self) -> bool {
        self.analysis.is_some() || self.awaits_analysis
    }

    /// The index of the change that an undo would take back.
    pub fn last_change(&self) -> Option<usize> {
        self.standing_changes().pop()
    }

    /// For each message, whether its change was taken back.
    pub fn undone(&self) -> Vec<bool> {
        let standing = self.standing_changes();
        let is_undone = |(index, message): (usize, &Message)| {
            message.effect != Effect::Undo && message.before.is_some() && !standing.contains(&index)
        };
        self.messages.iter().enumerate().map(is_undone).collect()
    }

    /// The indices of the messages and edits that were not taken back.
    pub fn follow_ups(&self) -> Vec<usize> {
        let is_follow_up = |message: &Message| matches!(message.effect, Effect::Applied | Effect::Unused);
        let all = self.messages.iter().zip(self.undone()).enumerate();
        all.filter(|(_, (message, is_undone))| is_follow_up(message) && !is_undone).map(|(index, _)| index).collect()
    }
}

impl Effect {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Applied => "applied",
            Self::Unused => "unused",
            Self::Reread => "reread",
            Self::Undo => "undo",
            Self::Restored => "restored",
        }
    }
}
