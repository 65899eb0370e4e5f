//! What a file says of a hand beyond its play.

use jiff::civil::DateTime;

use serde::{Deserialize, Serialize};

use crate::poker::Chips;

/// ISO 4217 codes, and the symbols that stand for them.
pub const CURRENCIES: [(&str, &str); 6] =
    [("USD", "$"), ("EUR", "€"), ("GBP", "£"), ("CNY", "¥"), ("JPY", "¥"), ("INR", "₹")];
/// The code for play money, and for money that cannot be named.
pub const NO_CURRENCY: &str = "XXX";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Details {
    pub id: Option<String>,
    pub started: Option<Moment>,
    pub venue: Option<String>,
    pub table: Option<String>,
    pub seat_count: Option<u8>,
    /// An ISO 4217 code.
    pub currency: Option<String>,
    pub tournament: Option<Tournament>,
    /// Whether that is known, as against a hand that may be either.
    pub is_cash_game: bool,
    /// The most that a player may lose in one hand.
    pub cap: Option<Chips>,
    pub kept: Kept,
    /// What a file of ours says is not fact, on its way into the file or out of it.
    #[serde(skip)]
    pub marks: Option<String>,
}

/// A time on the clock of the zone that the file names, if it names one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    pub clock: DateTime,
    pub zone: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Tournament {
    pub id: Option<String>,
    /// The prize part and the fee.
    pub buy_in: Option<(Chips, Chips)>,
    /// The part of a knockout's buy-in that goes on the player's head.
    pub bounty: Option<Chips>,
    pub level: Option<String>,
}

/// Fields that only the format they came from has room for, each as that format writes it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Kept {
    pub format: String,
    pub fields: Vec<(String, String)>,
}

impl Kept {
    pub fn of(&self, format: &str) -> &[(String, String)] {
        if self.format == format { &self.fields } else { &[] }
    }
}
