//! What the library keeps of a reply.

use serde::Deserialize;
use serde_json::json;

use crate::service::{Defaults, Problem, Reply};
use crate::store::{Entry, StoreError, StoredReading};

pub const TYPED: &str = "typed";
pub const SPOKEN: &str = "spoken";

/// A problem makes a flat log.
pub fn of_result(result: &Result<Reply, Problem>) -> StoredReading {
    match result {
        Ok(reply) => {
            let replayed = Some(Box::new(reply.replayed.clone()));
            StoredReading { replayed, draft: reply.draft(), reader: json!(reply.reader), ..StoredReading::default() }
        }
        Err(problem) => StoredReading {
            draft: json!(problem.draft()),
            problem: json!(problem.clone().with_trace(None)),
            ..StoredReading::default()
        },
    }
}

pub fn defaults(entry: &Entry) -> Result<Option<Defaults>, Problem> {
    Ok(Option::deserialize(&entry.defaults).map_err(StoreError::from)?)
}
