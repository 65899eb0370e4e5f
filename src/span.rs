//! A stretch of the recap, so that a note can point at the words it is about.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// Byte offsets into the recap. They become character offsets only in a reply.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The smallest span that holds both.
    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// For a span of a part of a text, which starts at `offset`.
    pub fn shifted(self, offset: usize) -> Self {
        Self::new(self.start + offset, self.end + offset)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.start < other.end && other.start < self.end
    }

    pub fn quote(self, text: &str) -> Option<&str> {
        text.get(self.start..self.end)
    }

    /// Each place where the words stand, in any case, with any white space and any kind of apostrophe.
    pub fn all_of(words: &str, text: &str) -> impl Iterator<Item = Self> {
        let plain = |c: char| match c {
            '’' | '‘' => '\'',
            _ if c.is_whitespace() => ' ',
            _ => c.to_lowercase().next().unwrap_or(c),
        };
        let wanted: Vec<char> = words.split_whitespace().collect::<Vec<_>>().join(" ").chars().map(plain).collect();
        text.char_indices().filter_map(move |(start, _)| {
            let mut rest = &text[start..];
            for &letter in &wanted {
                rest = rest.strip_prefix(|c| plain(c) == letter)?;
                rest = if letter == ' ' { rest.trim_start() } else { rest };
            }
            Some(Self::new(start, text.len() - rest.len())).filter(|span| span.end > start)
        })
    }

    /// False for the "Cal" of "calls". Scripts without spaces have no such test.
    pub fn is_whole_words(self, text: &str) -> bool {
        let is_letter = |c: char| c.is_ascii_digit() || c.is_lowercase() || c.is_uppercase();
        let splits_word = |at: usize| {
            text.split_at_checked(at)
                .is_none_or(|(before, after)| before.ends_with(is_letter) && after.starts_with(is_letter))
        };
        !splits_word(self.start) && !splits_word(self.end)
    }

    /// Offsets in Unicode code points, which is how most clients index a string.
    pub fn in_chars(self, text: &str) -> Option<[usize; 2]> {
        let start = text.get(..self.start)?.chars().count();
        Some([start, start + self.quote(text)?.chars().count()])
    }
}

/// Some words of the recap.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Words {
    /// As they stand there.
    pub quote: String,
    /// From and up to, in Unicode code points.
    pub span: [usize; 2],
}

impl Words {
    pub(crate) fn at(span: Option<Span>, recap: &str) -> Option<Self> {
        let span = span.filter(|span| span.start < span.end)?;
        Some(Self { quote: span.quote(recap)?.to_owned(), span: span.in_chars(recap)? })
    }
}
