//! What Handscribe does, whichever way it is called.

mod amend;
mod audio;
#[cfg(feature = "store")]
mod doctor;
mod download;
mod export;
mod file;
mod finish;
mod gate;
mod hear;
#[cfg(feature = "store")]
mod intent;
#[cfg(feature = "store")]
mod library;
mod metrics;
mod parse;
mod passage;
mod playback;
mod problem;
mod rate;
mod reply;
mod request;
mod schemas;
mod trace;
mod view;

pub use crate::draft::DraftJson;
pub use crate::edit::RecordEdit;
pub use crate::formats::Format;
pub use crate::note_code::NoteKind;
pub use crate::read::model::{DRAFT_GUIDE, ModelConfig, TranscriberConfig};
#[cfg(feature = "store")]
pub use crate::store::{KEPT_DAYS, LabelChange, Labels, Scope, default_url as default_library};
pub use audio::{Audio, MAX_AUDIO_BYTES};
#[cfg(feature = "store")]
pub use doctor::{Health, Report};
pub use download::Download;
pub use export::{Export, Exporter};
pub use file::{FileHand, HandFile};
#[cfg(feature = "store")]
pub use intent::Intent;
#[cfg(feature = "store")]
pub use library::{
    DeletedHand, DeletedHands, Guard, Imported, Importer, LyraList, LyraRow, NewHand, Page, Query, Rereading,
    Selection, StoredHand, Summary,
};
pub use metrics::Metrics;
pub use parse::parse;
pub use playback::{Playable, Preview, Replayed};
pub use problem::{Blame, Problem};
pub use rate::Rate;
pub use reply::{Reply, Results};
pub use request::{Defaults, Reader, Request};
pub use schemas::{Schema, portable};
pub use trace::Trace;
pub use view::Note;

use std::sync::Arc;

#[cfg(feature = "store")]
use crate::store::Store;
use gate::ModelGate;
use hear::TranscriberGate;
#[cfg(feature = "store")]
use library::Analyst;

/// The longest recap, in characters.
pub const MAX_TEXT_CHARS: usize = 20_000;

/// Reads poker hands, and keeps them. Cloning is cheap, and clones share one model client and one library.
#[derive(Clone)]
pub struct Handscribe {
    model: Option<Arc<ModelGate>>,
    default_reader: Reader,
    transcriber_gate: Option<Arc<TranscriberGate>>,
    #[cfg(feature = "store")]
    store: Option<Arc<Store>>,
    #[cfg(feature = "store")]
    analyst: Option<Arc<Analyst>>,
    metrics: Arc<Metrics>,
}

/// What a service is set up with.
#[derive(Clone, Copy, Debug, serde::Serialize, schemars::JsonSchema)]
pub struct Abilities {
    /// For requests that name none.
    pub reader: Reader,
    pub model: bool,
    pub transcriber: bool,
}

impl Default for Handscribe {
    fn default() -> Self {
        Self::new()
    }
}

impl Handscribe {
    /// With the built-in reader alone, and no library. No text leaves the process.
    pub fn new() -> Self {
        Self {
            model: None,
            default_reader: Reader::Builtin,
            transcriber_gate: None,
            #[cfg(feature = "store")]
            store: None,
            #[cfg(feature = "store")]
            analyst: None,
            metrics: Arc::default(),
        }
    }

    /// With a language model, which becomes the default reader.
    ///
    /// # Errors
    /// A setting that cannot work, such as a malformed URL.
    pub fn with_model(config: &ModelConfig) -> Result<Self, Problem> {
        let plain = Self::new();
        let gate = ModelGate::new(config, plain.metrics.clone()).map_err(Problem::bad_setting)?;
        Ok(Self { model: Some(Arc::new(gate)), default_reader: Reader::Model, ..plain })
    }

    /// Sets the reader for requests that name none.
    ///
    /// # Errors
    /// [`Reader::Model`] with no model.
    pub fn with_default_reader(self, reader: Reader) -> Result<Self, Problem> {
        if reader == Reader::Model && self.model.is_none() {
            return Err(Problem::no_model());
        }
        Ok(Self { default_reader: reader, ..self })
    }

    /// With a transcriber, for the recordings that the router is sent.
    ///
    /// # Errors
    /// A setting that cannot work, such as a malformed URL.
    pub fn with_transcriber(self, config: &TranscriberConfig) -> Result<Self, Problem> {
        Ok(Self {
            transcriber_gate: Some(Arc::new(TranscriberGate::new(config).map_err(Problem::bad_setting)?)),
            ..self
        })
    }

    pub(crate) fn abilities(&self) -> Abilities {
        Abilities {
            reader: self.default_reader,
            model: self.model.is_some(),
            transcriber: self.transcriber_gate.is_some(),
        }
    }

    pub(crate) fn metrics(&self) -> &Metrics {
        &self.metrics
    }
}

/// Runs heavy work in the pool.
pub async fn in_pool<T: Send + 'static>(job: impl FnOnce() -> T + Send + 'static) -> Result<T, Problem> {
    Ok(crate::work::run(job).await?)
}

/// A SHA-256 in hex. Each part has its length before it, so that no two lists of parts run together alike.
pub fn digest<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> String {
    use sha2::Digest;
    let with_part =
        |hash: sha2::Sha256, part: &[u8]| hash.chain_update((part.len() as u64).to_le_bytes()).chain_update(part);
    hex::encode(parts.into_iter().fold(sha2::Sha256::new(), with_part).finalize())
}
