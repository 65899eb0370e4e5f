//! What the check finds, in words for the model and for the teller.

use crate::draft::{Doubt, Draft};
use crate::note_code::NoteCode;
use crate::span::Span;

/// A weak model can contradict every sentence, and a few doubts say as much.
const MAX_CONTRADICTIONS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The text plainly lacks the value, so it has been dropped.
    Lacking,
    /// Nothing backs the value, but words that could not be read stand where it would, so it is kept.
    Unconfirmed,
    /// The text plainly says something that the draft lacks, or has otherwise.
    Contradicted,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub kind: Kind,
    /// "a size of 20 on the turn"; for a contradiction, "the turn is left out or differs".
    pub what: String,
    pub span: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct Checked {
    pub draft: Draft,
    pub findings: Vec<Finding>,
}

impl Checked {
    fn of_kind(&self, kind: Kind) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(move |finding| finding.kind == kind)
    }

    pub fn count(&self, kind: Kind) -> usize {
        self.of_kind(kind).count()
    }

    /// How many findings leave no room for the draft to be right.
    pub fn untruths(&self) -> usize {
        self.findings.len() - self.count(Kind::Unconfirmed)
    }

    /// For the model.
    pub fn faults(&self, text: &str) -> Vec<String> {
        let fault = |finding: &Finding| match finding.span.and_then(|span| span.quote(text)) {
            Some(words) if finding.kind == Kind::Contradicted => {
                format!("The recap says \"{words}\", but {}.", finding.what)
            }
            _ => format!("No words of the recap were found for {}.", finding.what),
        };
        self.findings.iter().map(fault).collect()
    }

    /// The draft, with a doubt for what was found.
    pub fn doubted(self, text: &str) -> Draft {
        let listed = |kind: Kind, code: NoteCode, opening: &str| {
            let values: Vec<&str> = self.of_kind(kind).map(|finding| finding.what.as_str()).collect();
            let span = self.of_kind(kind).find_map(|finding| finding.span);
            (!values.is_empty())
                .then(|| Doubt::at(span, text, format!("{opening}: {}.", values.join(", "))).coded(code))
        };
        let contradicted = |finding: &Finding| {
            Doubt::at(finding.span, text, format!("The model may have misread these words: {}.", finding.what))
                .coded(NoteCode::Contradicted)
        };
        let doubts: Vec<Doubt> = [
            listed(Kind::Lacking, NoteCode::NotInText, "The model gave what the text does not, which is left unknown"),
            listed(
                Kind::Unconfirmed,
                NoteCode::Unconfirmed,
                "The model's reading is kept, but could not be confirmed in the text",
            ),
        ]
        .into_iter()
        .flatten()
        .chain(self.of_kind(Kind::Contradicted).take(MAX_CONTRADICTIONS).map(contradicted))
        .collect();
        let mut draft = self.draft;
        draft.doubts.extend(doubts);
        draft
    }
}
