//! One module a format. Each knows [`Hand`], and no other format.

mod action_log;
mod arena;
mod common;
mod hrs;
pub mod lyra;
mod marks;
mod ohh;
mod phh;
pub mod playback;
mod pokerstars;
mod stream;
pub mod text;
mod writing;

#[cfg(test)]
mod round_trip;

pub use common::json::{amount as json_amount, document as json_document};
pub use common::{hand_number, utc_time};
pub use marks::{Unmarked, unmark};
pub use stream::{Found, Hands, OpenError};
pub use writing::{Refusal, write};

use std::fmt;

use writing::Writer;

/// A form in which to write a hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// As one would post it to a forum
    Text,
    /// The whole reply
    Json,
    /// The hand alone, in Lyra's schema
    Lyra,
    /// Poker Hand History, for PokerKit
    Phh,
    /// Hand Recording Standard, for six-handed no-limit hold'em
    Hrs,
    /// Open Hand History, for trackers
    Ohh,
    /// PokerStars text, for trackers and solvers
    Pokerstars,
    /// Poker Bot Arena frames, as JSON Lines
    Arena,
    /// BET, DRAW and SHOWDOWN entries, as JSON Lines
    ActionLog,
}

/// Where a hand stands in the output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    Alone,
    /// Counted from 1.
    Among(usize),
}

/// Why a hand in a file is refused, with its place in the hand.
pub type Misread = String;

impl Format {
    pub(crate) const ALL: [Self; 9] = [
        Self::Text,
        Self::Json,
        Self::Lyra,
        Self::Phh,
        Self::Hrs,
        Self::Ohh,
        Self::Pokerstars,
        Self::Arena,
        Self::ActionLog,
    ];

    /// In any letter case.
    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|format| format.to_string().eq_ignore_ascii_case(name))
    }

    /// Those that name a day and a currency, and count in money.
    fn is_for_trackers(self) -> bool {
        matches!(self, Self::Pokerstars | Self::Ohh | Self::Hrs)
    }

    /// What stands between two hands of a file.
    pub(crate) fn separator(self) -> &'static str {
        match self {
            Self::Text | Self::Phh | Self::Ohh => "\n",
            Self::Pokerstars => "\n\n\n",
            Self::Json | Self::Lyra | Self::Hrs | Self::Arena | Self::ActionLog => "",
        }
    }

    /// For the name of a file of one hand.
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Text | Self::Pokerstars => "txt",
            Self::Phh => "phh",
            Self::Ohh => "ohh",
            Self::Json | Self::Lyra | Self::Hrs => "json",
            Self::Arena | Self::ActionLog => "jsonl",
        }
    }

    pub(crate) fn media_type(self) -> &'static str {
        match self {
            Self::Text | Self::Pokerstars => "text/plain; charset=utf-8",
            Self::Phh => "application/toml",
            Self::Json | Self::Lyra | Self::Hrs | Self::Ohh => "application/json",
            Self::Arena | Self::ActionLog => "application/x-ndjson",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        serde::Serialize::serialize(self, f)
    }
}
