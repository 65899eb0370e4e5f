//! An edit as a caller writes it.

use schemars::JsonSchema;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

/// A change to one fact of a record.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Edit")]
#[non_exhaustive]
pub struct RecordEdit {
    /// A JSON Pointer into the `record`, as it was before any edit of this request.
    #[schemars(example = &"/events/5/amount")]
    pub target: String,
    /// As a draft writes it: "25", "50%", "Kd", "BTN", "BB raise 30". Null clears or removes the fact.
    #[serde(deserialize_with = "written")]
    #[schemars(extend("type" = ["string", "number", "boolean", "array", "null"]))]
    pub value: Option<String>,
    /// `set` if this is left out.
    #[serde(default)]
    pub op: Operation,
}

/// What an edit does at its target.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Operation {
    /// Gives it the value.
    #[default]
    Set,
    /// Puts the value before an event, at the end of a street or a list, or among the blinds.
    Add,
    /// Puts an event before the one that the value points at.
    Move,
}

impl RecordEdit {
    /// Sets the target to the value, or with `None` clears it.
    pub fn new(target: impl Into<String>, value: Option<&str>) -> Self {
        Self { target: target.into(), value: value.map(str::to_owned), op: Operation::Set }
    }
}

fn written<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    Ok(match Value::deserialize(deserializer)? {
        Value::Null => None,
        Value::Array(items) => Some(items.iter().map(text).collect::<Vec<_>>().join(", ")),
        value => Some(text(&value)),
    })
}
