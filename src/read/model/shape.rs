//! From the JSON that a model wrote to a draft, or to the faults in its form.

use serde_json::{Value, json};

use super::failure::excerpt;
use crate::draft::{Draft, DraftJson, OUR_FIELDS, draft_schema, normalize};

pub struct Shape {
    schema: Value,
    validator: jsonschema::Validator,
}

impl Shape {
    pub fn new() -> Result<Self, String> {
        let schema = draft_schema();
        let options = jsonschema::options().offline().with_pattern_options(jsonschema::PatternOptions::regex());
        let validator = options.build(&schema).map_err(|error| format!("the draft schema is invalid: {error}"))?;
        Ok(Self { schema, validator })
    }

    pub fn read(&self, mut value: Value) -> Result<Draft, Vec<String>> {
        // A hand with no streets at all is a broken reply, and no sign that the recap holds no hand.
        if value["kind"] == "hand" && value["streets"].is_null() {
            return Err(vec!["/streets: a hand needs its streets".to_owned()]);
        }
        value
            .as_object_mut()
            .into_iter()
            .for_each(|fields| fields.retain(|name, _| !OUR_FIELDS.contains(&name.as_str())));
        fill_absent(&mut value, &self.schema);
        let describe = |error: jsonschema::ValidationError| {
            let path = error.instance_path().to_string();
            format!("{}: {}", if path.is_empty() { "/" } else { &path }, excerpt(&error.to_string()))
        };
        let faults: Vec<String> = self.validator.iter_errors(&value).map(describe).collect();
        if !faults.is_empty() {
            return Err(faults);
        }
        normalize(&serde_json::from_value::<DraftJson>(value).map_err(|error| vec![error.to_string()])?)
    }
}

/// Where a server does not enforce the schema, models leave out what is null or empty.
fn fill_absent(value: &mut Value, schema: &Value) {
    let schema = schema["anyOf"].get(0).unwrap_or(schema);
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| fill_absent(item, &schema["items"])),
        Value::Object(fields) => {
            for (name, form) in schema["properties"].as_object().into_iter().flatten() {
                let field = fields.entry(name).or_insert(Value::Null);
                if field.is_null() && form["type"] == "array" {
                    *field = json!([]);
                }
                fill_absent(field, form);
            }
        }
        _ => {}
    }
}
