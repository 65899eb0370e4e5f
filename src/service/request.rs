//! What a caller asks for.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{MAX_TEXT_CHARS, Problem};
use crate::draft::{self, Draft, DraftJson, Edit};
use crate::edit::RecordEdit;
use crate::hand::Hand;

/// How many messages one hand may have.
pub const MAX_MESSAGES: usize = 200;
const MAX_EDITS: usize = 200;
const MAX_EDIT_CHARS: usize = 2_000;

/// Who turns the text into a draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Reader {
    /// Always asks the model
    Model,
    /// A grammar; no network
    Builtin,
    /// The model, and the grammar with a doubt where the model fails
    Auto,
}

/// A recap to read.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// The hand as it was told. With a `draft`, a message that amends it, or nothing to replay it as it is.
    #[serde(default)]
    #[schemars(length(max = MAX_TEXT_CHARS), example = &"1/3, I raise AK to 15 on the button, BB calls. Flop K72, he bets, I fold.")]
    pub text: String,
    /// The service's default if this is left out.
    pub reader: Option<Reader>,
    /// What to assume where the text is silent.
    pub defaults: Option<Defaults>,
    /// The `draft` of an earlier reply, or of an `impossible` problem.
    #[schemars(with = "Option<DraftJson>")]
    pub draft: Option<serde_json::Value>,
    /// With a `draft`, in place of `text`: changes to the `record` that came with it.
    #[serde(default)]
    #[schemars(length(max = MAX_EDITS))]
    pub edits: Vec<RecordEdit>,
    /// With a `draft`: the `id` or the `question` of the note that `text` answers, if it is not the first.
    pub question: Option<String>,
    /// With a `draft`: the texts that led to it, the recap first. The notes then point into the recap.
    #[serde(default)]
    pub told: Vec<String>,
    /// Whether the reply or problem is to show each attempt of the model.
    #[serde(skip)]
    pub trace: bool,
    /// Who asks, for the limit on each caller's model calls. `None` for no limit.
    #[serde(skip)]
    pub(crate) caller: Option<String>,
    /// Whether `text` is a transcript.
    #[serde(skip)]
    pub(crate) is_spoken: bool,
    /// Whether a model has had a hand in `draft`, which must then be true to `told`.
    #[serde(skip)]
    pub(crate) is_by_assistant: bool,
    /// The stored hand that `draft` belongs to.
    #[serde(skip)]
    pub(crate) seen: Option<Box<Hand>>,
    /// What `text` came to when it was first read.
    #[serde(skip)]
    pub(crate) meant: Option<Vec<Edit>>,
    /// Whether the question that `text` may have answered is not known, so that it answers none.
    #[serde(skip)]
    pub(crate) is_unasked: bool,
}

/// What the caller usually plays. Each value that is used is marked as assumed.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, JsonSchema)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Defaults {
    /// The game where none is told: NLH, LHE, PLO, PLO5 or PLO6
    #[cfg_attr(feature = "cli", arg(long))]
    pub game: Option<String>,
    /// The stakes where none are told, such as 1/3 or 2/5/10
    #[cfg_attr(feature = "cli", arg(long))]
    pub stakes: Option<String>,
    /// The number of players where none is told
    #[cfg_attr(feature = "cli", arg(long, value_name = "N"))]
    pub table_size: Option<usize>,
    /// The effective stack where none is told, such as 300 or 100bb
    #[cfg_attr(feature = "cli", arg(long))]
    #[serde(default, deserialize_with = "number_or_text")]
    #[schemars(extend("type" = ["string", "number", "null"]))]
    pub stack: Option<String>,
    /// A club's slang and regulars for the model, each with its meaning, as in {"the Dolly": "T2", "Cal": "a player"}.
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub glossary: BTreeMap<String, String>,
}

fn number_or_text<'de, D: serde::Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    Ok(match serde_json::Value::deserialize(deserializer)? {
        serde_json::Value::Null => None,
        serde_json::Value::String(text) => Some(text),
        other => Some(other.to_string()),
    })
}

impl Request {
    /// That text, with the default reader and no defaults.
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), ..Self::default() }
    }

    /// Text in any usual encoding. `charset` is a declared one.
    pub(crate) fn from_bytes(bytes: &[u8], charset: Option<&str>) -> Result<Self, Problem> {
        let text = crate::decode::decode(bytes, charset);
        text.map(Self::new).map_err(|why| Problem::invalid(format!("The input cannot be read: {why}.")))
    }

    pub(super) fn validate(&self) -> Result<draft::Defaults, Problem> {
        let lengths = self.told.iter().chain([&self.text]).chain(&self.question).map(|text| text.chars().count());
        let length = lengths.max().unwrap_or_default();
        if length > MAX_TEXT_CHARS {
            return Err(Problem::too_large(format!(
                "The text has {length} characters; the limit is {MAX_TEXT_CHARS}."
            )));
        }
        if self.told.len() > MAX_MESSAGES {
            return Err(Problem::too_large(format!("A hand may have {MAX_MESSAGES} messages.")));
        }
        let is_long = |edit: &RecordEdit| {
            edit.target.len() + edit.value.as_ref().map_or(0, |value| value.chars().count()) > MAX_EDIT_CHARS
        };
        if self.edits.len() > MAX_EDITS || self.edits.iter().any(is_long) {
            return Err(Problem::too_large(format!(
                "A request may have {MAX_EDITS} edits, of {MAX_EDIT_CHARS} characters each."
            )));
        }
        if !self.edits.is_empty() && (!self.is_blank() || self.draft.is_none()) {
            return Err(Problem::invalid("`edits` go with a `draft` or a stored hand, and in place of `text`."));
        }
        if self.is_blank() && self.draft.is_none() {
            return Err(Problem::empty());
        }
        self.defaults.clone().unwrap_or_default().validate()
    }

    #[cfg(feature = "store")]
    pub(super) fn validate_for_stored_hand(&self) -> Result<(), Problem> {
        let draft = (!self.edits.is_empty()).then_some(serde_json::Value::Null);
        Self { draft, ..self.clone() }.validate().map(drop)
    }

    pub(super) fn is_blank(&self) -> bool {
        self.text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}').is_empty()
    }

    pub(super) fn is_follow_up(&self) -> bool {
        !self.is_blank() || !self.edits.is_empty() || self.meant.is_some()
    }

    pub(super) fn earlier_draft(&self) -> Result<Option<Draft>, Problem> {
        self.draft.as_ref().map(read_draft).transpose()
    }
}

impl Defaults {
    pub(crate) fn validate(&self) -> Result<draft::Defaults, Problem> {
        let glossary = draft::Glossary::new(&self.glossary).map_err(Problem::invalid)?;
        draft::Defaults::new(
            self.game.as_deref(),
            self.stakes.as_deref(),
            self.table_size,
            self.stack.as_deref(),
            glossary,
        )
        .map_err(Problem::invalid)
    }
}

pub(super) fn read_draft(json: &serde_json::Value) -> Result<Draft, Problem> {
    let json = DraftJson::deserialize(json).map_err(|error| Problem::invalid_draft(&[error.to_string()]))?;
    draft::normalize(&json).map_err(|faults| Problem::invalid_draft(&faults))
}
