//! What the library keeps of a reply.

use serde::Deserialize;
use serde_json::json;

use crate::draft::Amendment;
use crate::service::{Defaults, Problem, Reply};
use crate::store::{Entry, StoreError, StoredReading};

pub const TYPED: &str = "typed";
pub const SPOKEN: &str = "spoken";

pub fn of_result(result: &Result<Reply, Problem>) -> StoredReading {
    let mut reading = match result {
        Ok(reply) => {
            let replayed = Some(Box::new(reply.replayed.clone()));
            StoredReading { replayed, draft: reply.draft(), reader: json!(reply.reader), ..StoredReading::default() }
        }
        Err(problem) => StoredReading {
            draft: json!(problem.draft()),
            problem: json!(problem.clone().with_trace(None)),
            ..StoredReading::default()
        },
    };
    // The messages hold it.
    for draft in std::iter::once(&mut reading.draft).chain(reading.problem.get_mut("draft")) {
        draft.get_mut("history").and_then(serde_json::Value::as_array_mut).into_iter().for_each(Vec::clear);
    }
    reading
}

pub fn history(result: &Result<Reply, Problem>) -> &[Amendment] {
    result.as_ref().map_or_else(Problem::draft, |reply| Some(&reply.draft)).map_or(&[], |draft| &draft.history)
}

pub fn defaults(entry: &Entry) -> Result<Option<Defaults>, Problem> {
    Ok(Option::deserialize(&entry.defaults).map_err(StoreError::from)?)
}
