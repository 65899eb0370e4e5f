//! Writing hands in a format.

use super::view::HandView;
use super::{FileHand, Format, Problem, Reply};
use crate::formats::{self, Position, text};
use crate::hand::{Hand, NoteKind};

/// One hand in a format.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Export {
    /// It ends in a line break. The texts of one [`Exporter`], joined, are one file.
    pub text: String,
    /// What the text has no room to say: every doubt, assumption and stand-in. Show them to the user.
    pub notes: Vec<String>,
}

/// Writes one hand, or the hands of one file.
#[derive(Clone, Debug)]
pub struct Exporter {
    format: Format,
    fill: bool,
    next: Position,
    has_written: bool,
}

impl Exporter {
    /// For a file of one hand. What the format needs and was not told is refused as `incomplete`.
    pub fn new(format: Format) -> Self {
        Self { format, fill: false, next: Position::Alone, has_written: false }
    }

    /// Whether to choose stand-ins for what was not told. They agree with all that was, and each is in the notes.
    #[must_use]
    pub fn filling(self, fill: bool) -> Self {
        Self { fill, ..self }
    }

    /// Whether the file may have several hands, which some formats lay out differently.
    #[must_use]
    pub fn of_several(self, several: bool) -> Self {
        Self { next: if several { Position::Among(1) } else { Position::Alone }, ..self }
    }

    /// Writes a hand that was told.
    ///
    /// # Errors
    /// `incomplete`, or `cannot_hold` with a format that can.
    pub fn reply(&mut self, reply: &Reply) -> Result<Export, Problem> {
        self.any(|| reply.text().to_owned(), || serde_json::json!(reply), Ok([&reply.replayed; 2]))
    }

    pub(crate) fn result(&mut self, result: &Result<Reply, Problem>) -> Result<Export, Problem> {
        match result {
            Ok(reply) => self.reply(reply),
            Err(problem) => self.skip(problem.clone()),
        }
    }

    /// A hand that was refused still takes its number.
    fn skip(&mut self, problem: Problem) -> Result<Export, Problem> {
        self.advance();
        Err(problem)
    }

    /// Writes a hand of a file.
    ///
    /// # Errors
    /// `invalid_hand`, or as [`Self::reply`]. The detail starts with the hand's place.
    pub fn file_hand(&mut self, found: &FileHand) -> Result<Export, Problem> {
        let export = match &found.hand {
            Ok(hand) => self.any(
                || text::write(hand.told()),
                || serde_json::json!(HandView::of(hand.told())),
                Ok([hand.told(), &hand.written]),
            ),
            Err(fault) => self.skip(Problem::invalid_hand(fault.clone())),
        };
        export.map_err(|problem| problem.at(found.place()))
    }

    /// `hands` are the hand as it was told, and with any stand-ins that it has already. A flat log has neither.
    pub(super) fn any(
        &mut self,
        text: impl Fn() -> String,
        json: impl Fn() -> serde_json::Value,
        hands: Result<[&Hand; 2], Problem>,
    ) -> Result<Export, Problem> {
        let position = self.advance();
        let mut export = match self.format {
            Format::Text => Export { text: text::placed(&text(), position), notes: Vec::new() },
            Format::Json => Export { text: formats::json_document(&json(), position), notes: Vec::new() },
            format => self.write(hands?, format, position)?,
        };
        if std::mem::replace(&mut self.has_written, true) && position != Position::Alone {
            export.text.insert_str(0, self.format.separator());
        }
        Ok(export)
    }

    fn advance(&mut self) -> Position {
        let position = self.next;
        if let Position::Among(number) = &mut self.next {
            *number += 1;
        }
        position
    }

    fn write(&self, [told, filled]: [&Hand; 2], format: Format, position: Position) -> Result<Export, Problem> {
        let written = formats::write(told, filled, format, self.fill, position)
            .map_err(|refusal| Problem::refused_export(format, refusal))?;
        Ok(Export { text: written.text, notes: caveats(told).chain(written.notes).collect() })
    }
}

/// What is merely missing shows as unknown, or is refused.
fn caveats(hand: &Hand) -> impl Iterator<Item = String> {
    let caveats = hand.notes.iter().filter(|note| note.kind != NoteKind::Missing);
    caveats.map(|note| format!("{:?}: {}", note.kind, note.message))
}
