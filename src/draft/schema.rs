//! The draft's JSON Schema, in the subset that OpenAI's strict mode accepts.

use schemars::generate::SchemaSettings;
use schemars::transform::RecursiveTransform;
use schemars::{Schema, SchemaGenerator, json_schema};
use serde_json::Value;

use super::DraftJson;
use super::notation::{self, ACTOR, MONEY, NUMBER};
use crate::poker::{Game, Round, Seat};

/// The fields of a draft that no model writes or sees.
pub const OUR_FIELDS: [&str; 4] = ["spans", "assumed_seats", "settled", "history"];

pub fn draft_schema() -> Value {
    let settings = SchemaSettings::draft2020_12()
        .with(|settings| {
            settings.inline_subschemas = true;
            // Gemini has rejected `$schema`.
            settings.meta_schema = None;
        })
        .with_transform(RecursiveTransform(make_strict));
    settings.into_generator().into_root_schema_for::<DraftJson>().to_value()
}

fn remove_fields(schema: &mut Schema, names: &[&str]) {
    schema
        .get_mut("properties")
        .and_then(Value::as_object_mut)
        .into_iter()
        .for_each(|fields| fields.retain(|name, _| !names.contains(&name.as_str())));
    make_strict(schema);
}

/// What a model is asked for, which is a draft less our fields and the codes of its doubts.
pub fn model_schema() -> Value {
    let mut schema = Schema::try_from(draft_schema()).unwrap_or_default();
    remove_fields(&mut schema, &OUR_FIELDS);
    let mut schema = schema.to_value();
    let seats =
        schema.pointer_mut("/properties/players/items/properties/seat/anyOf/0/enum").and_then(Value::as_array_mut);
    seats.into_iter().for_each(|seats| seats.retain(|seat| seat != notation::MIDDLE_SEAT));
    let doubt = &mut schema["properties"]["unsure"]["items"];
    doubt["properties"].as_object_mut().map(|fields| fields.shift_remove("code"));
    doubt["required"] = serde_json::json!(["quote", "why"]);
    schema
}

/// Strict mode wants closed objects with every property required, and knows no `int64`.
fn make_strict(schema: &mut Schema) {
    schema.remove("format");
    schema.remove("default");
    if let Some(properties) = schema.get("properties").and_then(Value::as_object) {
        let names: Vec<String> = properties.keys().cloned().collect();
        schema.insert("required".into(), names.into());
        schema.insert("additionalProperties".into(), false.into());
    }
    // LM Studio's MLX engine refuses a list of types.
    if let Some([kind, _null]) = schema.get("type").and_then(Value::as_array).map(Vec::as_slice) {
        schema.insert("type".into(), kind.clone());
        *schema = or_null(schema);
    }
}

fn text(pattern: &str) -> Schema {
    json_schema!({"type": "string", "pattern": format!("^({pattern})$")})
}

fn or_null(schema: &Schema) -> Schema {
    json_schema!({"anyOf": [schema, {"type": "null"}]})
}

fn list_of(pattern: &str) -> Schema {
    json_schema!({"type": "array", "items": text(pattern)})
}

fn one_of(names: impl IntoIterator<Item = &'static str>) -> Schema {
    json_schema!({"type": "string", "enum": names.into_iter().collect::<Vec<_>>()})
}

pub(super) fn game(_: &mut SchemaGenerator) -> Schema {
    or_null(&one_of(Game::all().map(|game| game.variant().code)))
}

pub(super) fn round(_: &mut SchemaGenerator) -> Schema {
    one_of(Round::all().map(Round::name))
}

pub(super) fn place(_: &mut SchemaGenerator) -> Schema {
    let seats = Seat::ALL.into_iter().filter(|seat| *seat != Seat::Middle).map(Seat::code);
    or_null(&one_of(seats.chain(notation::names(notation::REGIONS)).chain([notation::MIDDLE_SEAT])))
}

pub(super) fn id(_: &mut SchemaGenerator) -> Schema {
    text("[A-Za-z0-9_]+")
}

pub(super) fn blinds(_: &mut SchemaGenerator) -> Schema {
    or_null(&text("[0-9.?]+/[0-9.?]+"))
}

pub(super) fn money(_: &mut SchemaGenerator) -> Schema {
    or_null(&text(MONEY))
}

pub(super) fn net(_: &mut SchemaGenerator) -> Schema {
    or_null(&text(&format!("~?-?{NUMBER}(bb)?")))
}

pub(super) fn stack(_: &mut SchemaGenerator) -> Schema {
    or_null(&text(&format!("{MONEY}|covers")))
}

pub(super) fn suit_fact(_: &mut SchemaGenerator) -> Schema {
    or_null(&text(&format!("{}|[0-6][cdhs]|[0-3]mine", notation::names(notation::SUIT_FACTS).join("|"))))
}

pub(super) fn extras(_: &mut SchemaGenerator) -> Schema {
    list_of(&super::extras::pattern())
}

pub(super) fn winners(_: &mut SchemaGenerator) -> Schema {
    list_of(&format!("{ACTOR}{}", notation::PART))
}

pub(super) fn note_code(_: &mut SchemaGenerator) -> Schema {
    or_null(&json_schema!({"type": "string"}))
}

pub(super) fn actions(_: &mut SchemaGenerator) -> Schema {
    let verbs = notation::names(notation::VERBS).join("|");
    list_of(&format!(
        "{ACTOR} (({verbs})( ([+]?~?{NUMBER}(bb|x|%)?|pot|min|cover))?|left {MONEY}|{})",
        super::draws::PATTERN
    ))
}
