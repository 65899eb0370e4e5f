//! Reading and checking a file of hands.

use std::io::Read;

use serde_json::{Number, Value, json};

use super::{Format, Problem};
use crate::formats::{Found, Hands, Misread, Unmarked, unmark};
use crate::record::Record;
use crate::work;

/// Ample to read a hand of a file and to fill it.
pub(super) const USUAL_STEPS: u64 = 2_000;

/// The hands of a file, read one at a time. It has at least one, though that may be invalid.
pub struct HandFile<'a> {
    hands: Hands<'a>,
    next: Option<Found>,
    count: usize,
}

/// A hand of a file, valid or not.
#[derive(Debug)]
pub struct FileHand {
    pub(super) index: usize,
    line: usize,
    pub(super) hand: Result<Unmarked, Misread>,
    /// A file of this hand alone.
    pub(super) source: String,
    pub(super) format: Format,
}

impl<'a> HandFile<'a> {
    /// The encoding is detected, and so is the format where none is given.
    ///
    /// # Errors
    /// `unreadable_file`.
    pub fn open(input: impl Read + 'a, format: Option<Format>) -> Result<Self, Problem> {
        let mut hands = Hands::open(input, format).map_err(|error| Problem::unreadable_file(&error))?;
        let first = hands.next().unwrap_or_else(|| Found::refused(1, "the file holds no hand".to_owned()));
        Ok(Self { hands, next: Some(first), count: 0 })
    }

    /// Whether another hand follows those read so far.
    pub fn has_more(&self) -> bool {
        self.next.is_some()
    }
}

impl Iterator for HandFile<'_> {
    type Item = FileHand;

    fn next(&mut self) -> Option<FileHand> {
        work::earn(USUAL_STEPS)?;
        let Found { line, hand, source, format } = std::mem::replace(&mut self.next, self.hands.next())?;
        self.count += 1;
        Some(FileHand { index: self.count, line, hand: hand.and_then(unmark), source, format })
    }
}

impl FileHand {
    /// "hand 3 (line 41)".
    pub fn place(&self) -> String {
        format!("hand {} (line {})", self.index, self.line)
    }

    /// Why the hand is not valid. A record that can only be read with a doubt, or whose figures differ from the
    /// replay, has those for faults.
    pub fn faults(&self) -> Vec<&str> {
        match &self.hand {
            Ok(hand) => hand.written.faults().collect(),
            Err(fault) => vec![fault],
        }
    }

    /// The hand as the engine knows it, without any stand-ins that the file marks. `None` if it does not replay.
    pub fn record(&self) -> Option<Record> {
        Some(Record::of(self.hand.as_ref().ok()?.told()))
    }

    /// Clockwise from the dealer's left, `None` for one that is unknown. Absent for a hand with no result.
    pub fn finishing_stacks(&self) -> Option<Vec<Option<Number>>> {
        let stacks = self.hand.as_ref().ok()?.written.finishing_stacks()?;
        Some(stacks.into_iter().map(crate::formats::json_amount).collect())
    }

    /// The hand's line of `check --json`.
    pub(crate) fn verdict(&self, file: &str) -> Value {
        let faults = self.faults();
        json!({"file": file, "index": self.index, "valid": faults.is_empty(), "finishing_stacks": self.finishing_stacks(), "faults": faults})
    }
}

/// How much of a file shows whether it is a library's backup.
pub(super) const SNIFF_BYTES: u64 = 1 << 18;

pub(super) fn is_backup(file: &[u8]) -> bool {
    /// The first field of each line, unless a tool has sorted the fields.
    const MARK: &str = "\"handscribe_library\":";
    let start = usize::try_from(SNIFF_BYTES).ok().and_then(|end| file.get(..end)).unwrap_or(file);
    crate::decode::decode(start, None).is_ok_and(|text| text.contains(MARK))
}
