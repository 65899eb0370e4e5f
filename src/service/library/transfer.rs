//! Whole files into the library and out of it, a batch at a time, so that memory stays flat.

use std::io::{BufRead, BufReader, Cursor, Read};

use super::{Selection, StoredHand, save, upgrade};
use crate::decode;
use crate::formats::utc_time;
use crate::hand::Hand;
use crate::service::file::USUAL_STEPS;
use crate::service::file::{SNIFF_BYTES, is_backup};

use crate::service::{FileHand, Format, HandFile, Handscribe, Problem, digest};
use crate::store::{Entry, Labels, Scope, StoredReading, VERSION, upgrade_line};
use crate::work;

/// How many hands one transaction adds. Others' writes wait for it.
const BATCH: usize = 200;
/// An index has no room for a long value.
const MAX_UID_BYTES: usize = 200;
/// Room for a hand with as many messages as it may have.
const MAX_LINE_BYTES: u64 = 64 << 20;

/// A file's hands, made ready to be stored.
pub struct Importer<'a> {
    source: Source<'a>,
    labels: Labels,
}

enum Source<'a> {
    Hands(Box<HandFile<'a>>),
    /// With the number of lines read.
    Library(Box<dyn BufRead + 'a>, usize),
}

pub struct Batch {
    pub(super) hands: Vec<Result<Entry, Problem>>,
    /// Only a backup's hands have a history, which may be longer than the library's.
    pub(super) is_backup: bool,
    pub(super) labels: Labels,
}

impl<'a> Importer<'a> {
    /// `labels` go on each hand that has none of its own, but a given venue overrules a file's.
    pub fn open(input: impl Read + 'a, format: Option<Format>, labels: Labels) -> Result<Self, Problem> {
        let (mut input, mut start) = (decode::cuttable(input), Vec::new());
        input
            .by_ref()
            .take(SNIFF_BYTES)
            .read_to_end(&mut start)
            .map_err(|error| Problem::unreadable_file(&error.into()))?;
        let is_backup = is_backup(&start);
        let input = Cursor::new(start).chain(input);
        let source = if is_backup {
            Source::Library(Box::new(BufReader::new(input)), 0)
        } else {
            Source::Hands(Box::new(HandFile::open(input, format)?))
        };
        Ok(Self { source, labels: save::checked_labels(labels)? })
    }

    /// `None` at the end of the file.
    pub fn next_batch(&mut self) -> Option<Batch> {
        let hands: Vec<_> = std::iter::from_fn(|| self.next_hand()).take(BATCH).collect();
        // Work that was cut short is not to be stored.
        work::spend(0)?;
        (!hands.is_empty()).then_some(Batch {
            hands,
            labels: self.labels.clone(),
            is_backup: matches!(self.source, Source::Library(..)),
        })
    }

    fn next_hand(&mut self) -> Option<Result<Entry, Problem>> {
        Some(match &mut self.source {
            Source::Hands(hands) => hands.next().map(from_file)?,
            Source::Library(input, count) => {
                work::earn(USUAL_STEPS)?;
                let line = next_line(input, count)?;
                line.and_then(|line| from_line(&line)).map_err(|problem| problem.at(format_args!("line {count}")))
            }
        })
    }
}

/// The next line that is not blank. After an error there is none.
fn next_line(input: &mut Box<dyn BufRead + '_>, count: &mut usize) -> Option<Result<Vec<u8>, Problem>> {
    loop {
        let mut line = Vec::new();
        *count += 1;
        match input.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut line) {
            Ok(0) => return None,
            Ok(_) if line.trim_ascii().is_empty() => {}
            Ok(_) => return Some(Ok(line)),
            Err(error) => {
                *input = Box::new(std::io::empty());
                return Some(Err(Problem::unreadable_file(&error.into())));
            }
        }
    }
}

fn from_line(line: &[u8]) -> Result<Entry, Problem> {
    let malformed = |error: serde_json::Error| Problem::invalid_hand(format!("it is not a line of an export: {error}"));
    let line = decode::decode(line, None).map_err(|why| Problem::invalid_hand(why.to_string()))?;
    let mut value: serde_json::Value = serde_json::from_str(&line).map_err(malformed)?;
    if value["handscribe_library"].as_u64() > Some(VERSION.into()) {
        return Err(Problem::invalid_hand("it was exported by a later release of Handscribe".to_owned()));
    }
    upgrade_line(&mut value, upgrade);
    let mut entry: Entry = serde_json::from_value(value).map_err(malformed)?;
    // Whatever is stored must open again.
    let readings = entry.messages.iter().filter_map(|message| message.before.as_ref()).chain([&entry.reading]);
    if { readings }
        .any(|reading| reading.replayed.is_none() && !reading.is_flat() && !reading.shown["text"].is_string())
    {
        return Err(Problem::invalid_hand("it is not a line of an export: a reading has no hand".to_owned()));
    }
    <Option<crate::service::Defaults> as serde::Deserialize>::deserialize(&entry.defaults).map_err(malformed)?;
    if entry.uid.len() > MAX_UID_BYTES || entry.owner.as_ref().is_some_and(|owner| owner.len() > MAX_UID_BYTES) {
        return Err(Problem::invalid_hand("its `uid` or `owner` is too long".to_owned()));
    }
    entry.labels = save::checked_labels(entry.labels)?;
    Ok(entry)
}

fn from_file(found: FileHand) -> Result<Entry, Problem> {
    let (place, faults) = (found.place(), found.faults().join(" "));
    let hand = found
        .hand
        .ok()
        .filter(|_| faults.is_empty())
        .ok_or_else(|| Problem::invalid_hand(faults).at(place))?
        .into_told();
    let uid = file_uid(&hand, &found.source, found.index);
    let (at, venue) = (
        hand.details.started.is_some().then(|| utc_time(&hand, &mut Vec::new())),
        hand.details.venue.as_deref().and_then(crate::draft::plain_name),
    );
    let reading = StoredReading { replayed: Some(Box::new(hand)), ..StoredReading::default() };
    let mut entry = save::new_entry(uid, &found.format.to_string(), found.source, reading);
    (entry.at, entry.labels.venue) = (at.unwrap_or(entry.at), venue);
    Ok(entry)
}

/// By its words, however they are spaced. Two hands with no id may be alike in every word, so their places count too.
fn file_uid(hand: &Hand, source: &str, index: usize) -> String {
    let place = if hand.details.id.is_some() { 0 } else { index }.to_string();
    let body =
        source.trim_start().strip_prefix('[').and_then(|table| table.split_once(']')).map_or(source, |(_, rest)| rest);
    let words: String = body.split_whitespace().collect();
    digest([b"file", place.as_bytes(), words.as_bytes()])
}

impl Handscribe {
    /// The next hands of a selection after an id, in the order in which they were stored. Empty at the end.
    pub(crate) async fn hands_after(&self, id: i64, selection: &Selection) -> Result<Vec<StoredHand>, Problem> {
        let entries = self.store()?.entries_after(id, &selection.filter(Scope::All)?, BATCH as i64).await?;
        Ok(entries.into_iter().map(StoredHand::new).collect())
    }
}
