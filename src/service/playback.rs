//! Hands with the steps that a replayer shows.

use schemars::JsonSchema;
use serde::Serialize;

use super::file::is_backup;
use super::view::HandView;
use super::{FileHand, Format, HandFile, Problem, Reply, Request, in_pool};
use crate::formats::playback::{self, Playback};
use crate::formats::{text, utc_time};
use crate::hand::Hand;

/// A playback is large.
const HANDS_PER_PAGE: usize = 50;

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Replayed{T}")]
pub struct Replayed<T> {
    #[serde(flatten)]
    hand: T,
    /// With `?replay=true`, unless the hand is a flat log.
    #[serde(skip_serializing_if = "Option::is_none")]
    replay: Option<Playback>,
}

pub trait Playable: Send + Sized + 'static {
    fn playback(&self) -> Option<Playback>;

    fn replayed(self, is_wanted: bool) -> impl Future<Output = Result<Replayed<Self>, Problem>> + Send {
        async move {
            if !is_wanted {
                return Ok(Replayed { hand: self, replay: None });
            }
            in_pool(move || Replayed { replay: self.playback(), hand: self }).await
        }
    }
}

fn playback(hand: &Hand) -> Playback {
    playback::write(hand, text::write_unspoilt(hand))
}

impl Playable for Reply {
    fn playback(&self) -> Option<Playback> {
        Some(playback(&self.replayed))
    }
}

#[cfg(feature = "store")]
impl Playable for super::StoredHand {
    fn playback(&self) -> Option<Playback> {
        self.replayed().map(playback)
    }
}

/// Some hands of a file.
#[derive(Default, Serialize, JsonSchema)]
pub struct Preview {
    hands: Vec<Replayed<FileRecord>>,
    refused: Vec<Problem>,
    /// Whether the file goes on.
    has_more: bool,
    /// The `skip` that gives the hands after these; null at the end of the file.
    next: Option<usize>,
    /// Whether the file is a library's backup, which is imported whole and has no hands here.
    is_backup: bool,
}

#[derive(Serialize, JsonSchema)]
struct FileRecord {
    #[serde(flatten)]
    view: HandView,
    /// A file of this hand alone.
    source: String,
    /// Its place in the file, from 1.
    number: usize,
    /// When it was played, if the file says so.
    at: Option<String>,
}

impl Preview {
    pub fn of_file(bytes: &[u8], format: Option<Format>, skip: usize) -> Result<Self, Problem> {
        if is_backup(bytes) {
            return Ok(Self { is_backup: true, ..Self::default() });
        }
        let as_recap = || Request::from_bytes(bytes, None).ok().filter(|recap| recap.validate().is_ok());
        let opened =
            HandFile::open(bytes, format).map_err(|problem| problem.with_text(as_recap().map(|recap| recap.text)));
        let (mut hands, mut preview) = (opened?, Self::default());
        for found in hands.by_ref().skip(skip).take(HANDS_PER_PAGE) {
            let place = found.place();
            match found {
                FileHand { hand: Ok(hand), source, index, .. } => {
                    let hand = hand.told();
                    let at = hand.details.started.is_some().then(|| utc_time(hand, &mut Vec::new()).to_string());
                    let record = FileRecord { view: HandView::of(hand), source, number: index, at };
                    preview.hands.push(Replayed { hand: record, replay: Some(playback(hand)) });
                }
                FileHand { hand: Err(fault), .. } => preview.refused.push(Problem::invalid_hand(fault).at(place)),
            }
        }
        if skip == 0 && preview.hands.is_empty() && !preview.refused.is_empty() {
            return Err(preview.refused.swap_remove(0));
        }
        let next = hands.has_more().then(|| skip.saturating_add(HANDS_PER_PAGE));
        Ok(Self { has_more: next.is_some(), next, ..preview })
    }
}
