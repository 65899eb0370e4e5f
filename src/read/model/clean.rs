//! Finds the JSON object in a reply that has reasoning, fences or prose around it.

use serde_json::{Deserializer, Value};

const REASONING_ENDS: [&str; 4] = ["</think>", "</thinking>", "</reasoning>", "[/THINK]"];
/// Bounds the work on a reply that is all braces.
const MAX_CANDIDATES: usize = 64;

/// The error is worded for the model.
pub fn json_object(reply: &str) -> Result<Value, String> {
    if let Ok(object @ Value::Object(_)) = serde_json::from_str(reply) {
        return Ok(object);
    }
    let after_reasoning = REASONING_ENDS.iter().filter_map(|end| reply.rfind(end).map(|at| at + end.len())).max();
    let mut rest = &reply[after_reasoning.unwrap_or_default()..];
    let (mut best, mut first_error) = (None, None);
    for _ in 0..MAX_CANDIDATES {
        let Some(start) = rest.find('{') else { break };
        let mut values = Deserializer::from_str(&rest[start..]).into_iter::<Value>();
        let used = match values.next() {
            Some(Ok(value)) => {
                // Of several objects, a model's last whole draft is its answer.
                if value.get("kind").or(value.get("edits")).is_some() || best.is_none() && first_error.is_none() {
                    best = Some(value);
                }
                values.byte_offset()
            }
            Some(Err(error)) => {
                let looks_like_json = rest[start + 1..].trim_start().starts_with(['"', '\'']);
                first_error = first_error.or(looks_like_json.then_some(error));
                1
            }
            None => 1,
        };
        rest = &rest[start + used..];
    }
    best.ok_or_else(|| {
        first_error.map_or_else(
            || "there is no JSON object in it".to_owned(),
            |error| format!("it is not valid JSON: {error}"),
        )
    })
}

#[cfg(test)]
mod tests {
    use super::json_object;
    use serde_json::json;

    #[test]
    fn the_draft_is_found_in_its_wrapping() {
        for reply in [
            r#"{"kind":"hand"}"#,
            "```json\n{\"kind\":\"hand\"}\n```",
            "Sure! Here is the hand {as asked}:\n{\"kind\":\"hand\"}\nAnything else?",
            "<think>maybe {\"kind\":\"not_a_hand\"}</think>{\"kind\":\"hand\"}",
            "First {\"kind\":\"other_game\"}, no: {\"kind\":\"hand\"} with {\"a\":1}",
        ] {
            assert_eq!(json_object(reply), Ok(json!({"kind": "hand"})), "{reply}");
        }
    }

    #[test]
    fn part_of_a_broken_draft_is_not_taken_for_a_draft() {
        let fault = json_object(r#"{"kind":"hand","players":[{"id":"hero"}],"#).unwrap_err();
        assert!(fault.starts_with("it is not valid JSON"), "{fault}");
    }

    #[test]
    fn prose_alone_is_a_fault() {
        assert_eq!(json_object("I raised."), Err("there is no JSON object in it".to_owned()));
    }
}
