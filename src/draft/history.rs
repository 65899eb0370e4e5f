//! The edits that have made a draft what it is. The library stores them, so their form is a stored format.
//!
//! Doc comments would become descriptions in the draft's schema, so these are plain ones.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

// One fact and its new value. The fact is named by what it means, as in `flop hero 1 size`, and never by an index.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "FactEdit")]
pub struct Edit {
    pub fact: String,
    // As a draft writes it. Null clears or removes the fact.
    pub value: Option<String>,
}

// What one follow-up came to. All its edits name the hand as it was before any of them.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
pub struct Amendment {
    // A hash of its words, if it had any.
    pub words: Option<String>,
    // The one that it answered.
    pub question: Option<String>,
    pub edits: Vec<Edit>,
}

impl Edit {
    pub fn new(fact: impl Into<String>, value: Option<String>) -> Self {
        Self { fact: fact.into(), value }
    }

    pub fn to(fact: impl Into<String>, value: impl Into<String>) -> Self {
        Self::new(fact, Some(value.into()))
    }
}
