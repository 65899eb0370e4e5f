//! A plain answer to a hand's question, as a button carries it.

use serde::{Deserialize, Serialize};

/// Telegram's limit on a button's data.
const MAX_BYTES: usize = 64;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub hand: i64,
    /// So that a button under an old message answers no later question.
    pub revision: usize,
    /// It is the answer too.
    pub label: String,
}

impl Choice {
    pub fn data(&self) -> String {
        format!("{}:{}:{}", self.hand, self.revision, self.label)
    }

    pub fn fits(&self) -> bool {
        self.data().len() <= MAX_BYTES
    }

    pub fn of_data(data: &str) -> Option<Self> {
        let mut parts = data.splitn(3, ':');
        Some(Self {
            hand: parts.next()?.parse().ok()?,
            revision: parts.next()?.parse().ok()?,
            label: parts.next()?.to_owned(),
        })
    }
}
