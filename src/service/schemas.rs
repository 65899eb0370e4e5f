//! The JSON Schemas that are committed in `schemas/`.

use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use schemars::transform::{RecursiveTransform, ReplaceBoolSchemas};
use serde_json::Value;

use super::Reply;
use crate::draft::draft_schema;
use crate::formats::lyra::LyraHand;

#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Schema {
    /// A draft, which is what a model must write but for its spans
    Draft,
    /// The reply of POST /v1/parse
    Reply,
    /// The hand in a reply
    Lyra,
}

impl Schema {
    pub fn json(self) -> Value {
        match self {
            Self::Draft => draft_schema(),
            Self::Reply => as_written::<Reply>(),
            Self::Lyra => as_written::<LyraHand>(),
        }
    }
}

/// For schemas that clients can take. The TypeScript MCP SDK warns of each format such as `uint32`, and
/// openapi-python-client fails on a schema that is `true`.
pub fn portable() -> SchemaSettings {
    let without_own_format = |schema: &mut schemars::Schema| {
        if schema.get("format").and_then(Value::as_str).is_some_and(|format| format.starts_with("uint")) {
            schema.remove("format");
        }
    };
    let mut as_objects = ReplaceBoolSchemas::default();
    as_objects.skip_additional_properties = true;
    SchemaSettings::draft2020_12().with_transform(RecursiveTransform(without_own_format)).with_transform(as_objects)
}

fn as_written<T: JsonSchema>() -> Value {
    portable().for_serialize().into_generator().into_root_schema_for::<T>().to_value()
}
