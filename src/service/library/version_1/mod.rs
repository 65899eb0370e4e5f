//! Works out the hand behind a reading of format version 1, which kept only what was shown of it.
//!
//! No words are read again. Each source gives a candidate, and one stands only if it shows what was shown.

mod lyra;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::formats::text;
use crate::hand::{Hand, Note, NoteCode, NoteKind};
use crate::rebuild::rebuild;
use crate::service::finish::currency_in;
use crate::service::request::read_draft;
use crate::service::view::in_lyra;
use crate::service::{Defaults, Format, HandFile};
use crate::store::StoredReading;

/// `entry` has the hand's `origin`, `recap` and `defaults`.
pub fn upgrade(old: &Value, entry: &Value) -> StoredReading {
    let [draft, reader, problem] = ["draft", "reader", "problem"].map(|field| old[field].clone());
    let mut reading = StoredReading { draft, reader, problem, ..StoredReading::default() };
    if reading.is_flat() {
        return reading;
    }
    let (recap, shown) =
        (entry["recap"].as_str().unwrap_or_default(), text::without_notes(old["text"].as_str().unwrap_or_default()));
    let format = entry["origin"].as_str().and_then(Format::named);
    let source = format.map_or_else(|| of_draft(old, entry), |format| of_file(recap, format));
    let currency = source.as_ref().and_then(|hand| hand.details.currency.clone());
    let of_lyra = std::iter::once_with(|| lyra::hand(old, shown)).flatten();
    let candidates =
        source.into_iter().chain(of_lyra).flat_map(|hand| [as_before_assuming(&hand), Some(hand)]).flatten();
    let mut fitting = candidates.filter(|hand| has_all(&json!(in_lyra(hand)), &old["hand"]));
    let has_same_text = |hand: &Hand| text::without_notes(&text::write(hand)) == shown;
    // Lyra's record says all but the wording, but only of a flop game. A file's own text says all.
    let chosen = fitting.next().and_then(|first| match first {
        first if has_same_text(&first) => Some(first),
        first => fitting.find(has_same_text).or((format.is_some() || !old["hand"].is_null()).then_some(first)),
    });
    match chosen {
        Some(mut hand) => {
            hand.details.currency =
                hand.details.currency.or(currency).or_else(|| currency_in(recap).filter(|_| format.is_none()));
            hand.notes = notes(old, &hand.notes);
            reading.replayed = Some(Box::new(hand));
        }
        None => {
            reading.shown =
                json!({"hand": old["hand"], "outcome": old["outcome"], "text": old["text"], "notes": notes(old, &[])})
        }
    }
    reading
}

fn of_file(source: &str, format: Format) -> Option<Hand> {
    Some(HandFile::open(source.as_bytes(), Some(format)).ok()?.next()?.hand.ok()?.written)
}

fn of_draft(old: &Value, entry: &Value) -> Option<Hand> {
    let defaults = Option::<Defaults>::deserialize(&entry["defaults"]).ok()?.unwrap_or_default().validate().ok()?;
    Some(rebuild(&defaults.fill(&read_draft(&old["draft"]).ok()?).0).ok()?.hand)
}

/// The hand without what version 1 did not know: a winner who is only assumed, and a cash-out.
fn as_before_assuming(hand: &Hand) -> Option<Hand> {
    let mut script = (!hand.assumed_winners.is_empty() || !hand.payments.is_empty()).then(|| hand.script())?;
    script.closing.flushes_are_told = false;
    Some(Hand { stated: hand.stated, notes: hand.notes.clone(), ..script.replay().ok()? })
}

/// Whether `now` has every field of `before`, with the same value. Later releases add fields, and are stricter on
/// what is complete.
fn has_all(now: &Value, before: &Value) -> bool {
    match (now, before) {
        (_, Value::Object(fields)) => {
            fields.iter().all(|(name, value)| name == "completeness" || has_all(&now[name], value))
        }
        (Value::Array(now), Value::Array(before)) => {
            now.len() == before.len() && now.iter().zip(before).all(|(now, before)| has_all(now, before))
        }
        _ => now == before,
    }
}

/// The notes as they were shown. One that the candidate has too gets its code and target.
fn notes(old: &Value, known: &[Note]) -> Vec<Note> {
    let note = |shown: &Value| {
        let code = match NoteKind::deserialize(&shown["kind"]).ok()? {
            NoteKind::Doubt => NoteCode::OtherDoubt,
            NoteKind::Mismatch => NoteCode::OtherMismatch,
            NoteKind::Missing => NoteCode::OtherMissing,
            NoteKind::Assumed => NoteCode::OtherAssumed,
        };
        let mut shown = shown.clone();
        shown["code"] = json!(code);
        let note = Note::deserialize(shown).ok()?;
        let same = known.iter().find(|own| (own.kind, &own.message) == (note.kind, &note.message));
        Some(same.map_or(note.clone(), |own| Note { code: own.code, target: own.target, ..note }))
    };
    old["notes"].as_array().into_iter().flatten().filter_map(note).collect()
}
