//! The short strings in which a draft writes amounts, sizes, seats and suit facts.
//!
//! Strings cost a model about half the tokens of objects. Each notation has a pattern for
//! the schema, written without `\d` and anchored, since llama.cpp skips any other kind.

use super::{Money, Place, Size, Stack, Verb};
use crate::poker::{Chips, Game, Part, PotName, Seat, Suit, SuitFact};

pub const NUMBER: &str = "[0-9.]+";
pub const MONEY: &str = "~?[0-9.]+(bb)?";
pub const ACTOR: &str = "[A-Za-z0-9_?]+";

/// A value with one written form. Reading what was written gives the value back.
pub trait Notation: Sized {
    /// What to tell a writer who got it wrong.
    const EXPECTED: &'static str;
    fn read(text: &str) -> Option<Self>;
    fn write(&self) -> String;
}

fn find<T: Copy>(table: &[(&str, T)], text: &str) -> Option<T> {
    table.iter().find(|(name, _)| name.eq_ignore_ascii_case(text)).map(|(_, value)| *value)
}

fn name_of<T: PartialEq>(table: &[(&str, T)], value: &T) -> String {
    table.iter().find(|(_, entry)| entry == value).map(|(name, _)| (*name).to_owned()).unwrap_or_default()
}

pub fn names<T>(table: &[(&'static str, T)]) -> Vec<&'static str> {
    table.iter().map(|(name, _)| *name).collect()
}

impl Notation for Money {
    const EXPECTED: &'static str = "an amount such as 45, ~50 or 8bb, of at most 100000000000 and four decimals";

    fn read(text: &str) -> Option<Self> {
        let unmarked = text.trim_start_matches('~');
        let unsigned = unmarked.trim_start_matches('-');
        let digits = unsigned.trim_end_matches("bb");
        let value = Chips::parse(digits)?;
        let value = if unsigned == unmarked { value } else { Chips::ZERO - value };
        Some(Self { value, in_big_blinds: digits != unsigned, rough: unmarked != text })
    }

    fn write(&self) -> String {
        let (mark, unit) = (if self.rough { "~" } else { "" }, if self.in_big_blinds { "bb" } else { "" });
        format!("{mark}{}{unit}", self.value)
    }
}

const NAMED_SIZES: &[(&str, Size)] = &[("pot", Size::POT), ("min", Size::Minimum), ("cover", Size::Cover)];

impl Notation for Size {
    const EXPECTED: &'static str = "a size such as 45, +30, ~50, 8bb, 3x, 50%, pot, min or cover";

    fn read(text: &str) -> Option<Self> {
        let factor = |suffix: char| Chips::parse(text.trim_start_matches('~').strip_suffix(suffix)?);
        find(NAMED_SIZES, text)
            .or_else(|| factor('x').map(Self::Times))
            .or_else(|| factor('%').map(Self::PotPercent))
            .or_else(|| Money::read(text.strip_prefix('+')?).map(Self::By))
            .or_else(|| Money::read(text).map(Self::To))
    }

    fn write(&self) -> String {
        match *self {
            Self::POT | Self::Minimum | Self::Cover => name_of(NAMED_SIZES, self),
            Self::To(money) => money.write(),
            Self::By(money) => format!("+{}", money.write()),
            Self::Times(factor) => format!("{factor}x"),
            Self::PotPercent(percent) => format!("{percent}%"),
        }
    }
}

impl Notation for Stack {
    const EXPECTED: &'static str = "a stack such as 300, ~250, 100bb or covers";

    fn read(text: &str) -> Option<Self> {
        if text == "covers" { Some(Self::Covers) } else { Money::read(text).map(Self::Told) }
    }

    fn write(&self) -> String {
        match self {
            Self::Told(money) => money.write(),
            Self::Covers => "covers".to_owned(),
        }
    }
}

pub const VERBS: &[(&str, Verb)] = &[
    ("fold", Verb::Fold),
    ("check", Verb::Check),
    ("call", Verb::Call),
    ("calloff", Verb::CallOff),
    ("bet", Verb::Bet),
    ("raise", Verb::Raise),
    ("allin", Verb::AllIn),
    ("bringin", Verb::BringIn),
];

impl Notation for Verb {
    const EXPECTED: &'static str = "fold, check, call, calloff, bet, raise, allin or bringin";

    fn read(text: &str) -> Option<Self> {
        find(VERBS, text)
    }

    fn write(&self) -> String {
        name_of(VERBS, self)
    }
}

/// "MP" is a region here, since tellers mean any of several seats by it.
pub const REGIONS: &[(&str, Place)] =
    &[("EP", Place::Early), ("MP", Place::Middle), ("LP", Place::Late), ("blinds", Place::Blinds)];

/// The seat of that name itself, which only an edit can pick.
pub const MIDDLE_SEAT: &str = "MP1";

impl Notation for Place {
    const EXPECTED: &'static str = "a seat such as UTG1 or BTN, or EP, MP, LP or blinds";

    fn read(text: &str) -> Option<Self> {
        let seat = || if text == MIDDLE_SEAT { Some(Seat::Middle) } else { Seat::from_code(text) };
        find(REGIONS, text).or_else(|| seat().map(Self::Seat))
    }

    fn write(&self) -> String {
        match self.seat() {
            Some(Seat::Middle) => MIDDLE_SEAT.to_owned(),
            Some(seat) => seat.to_string(),
            None => name_of(REGIONS, self),
        }
    }
}

pub const SUIT_FACTS: &[(&str, SuitFact)] = &[
    ("suited", SuitFact::Suited),
    ("rainbow", SuitFact::Rainbow),
    ("two_tone", SuitFact::TwoTone),
    ("double_suited", SuitFact::DoubleSuited),
    ("red", SuitFact::Red),
    ("black", SuitFact::Black),
    ("offsuit", SuitFact::Rainbow),
    ("my_flush", SuitFact::HeroFlush),
    ("flush", SuitFact::Flush),
];

impl Notation for SuitFact {
    const EXPECTED: &'static str = "suited, rainbow, two_tone, double_suited, red, black, offsuit, flush, my_flush, or a count such as 2h or 2mine";

    fn read(text: &str) -> Option<Self> {
        find(SUIT_FACTS, text).or_else(|| match text.as_bytes() {
            [count @ b'0'..=b'3', b'm', b'i', b'n', b'e'] => Some(Self::HeroSuit(count - b'0')),
            [count @ b'0'..=b'6', suit] => Some(Self::Count(count - b'0', Suit::from_char(char::from(*suit))?)),
            _ => None,
        })
    }

    fn write(&self) -> String {
        match self {
            Self::Count(count, suit) => format!("{count}{}", suit.letter()),
            Self::HeroSuit(count) => format!("{count}mine"),
            _ => name_of(SUIT_FACTS, self),
        }
    }
}

impl Notation for Game {
    const EXPECTED: &'static str = "a game such as NLH, LHE, PLO, PLO5 or PLO6";

    fn read(text: &str) -> Option<Self> {
        Self::from_code(text)
    }

    fn write(&self) -> String {
        self.to_string()
    }
}

/// The small and big blinds, with `?` for one that was not told.
pub type Blinds = (Option<Chips>, Option<Chips>);

impl Notation for Blinds {
    const EXPECTED: &'static str = "two amounts above zero, the smaller first, such as 1/3 or ?/200";

    fn read(text: &str) -> Option<Self> {
        let part = |text: &str| match text {
            "?" => Some(None),
            _ => Chips::parse(text).filter(|chips| *chips > Chips::ZERO).map(Some),
        };
        let (small, big) = text.split_once('/')?;
        let (small, big) = (part(small)?, part(big)?);
        small.zip(big).is_none_or(|(small, big)| small <= big).then_some((small, big))
    }

    fn write(&self) -> String {
        let part = |blind: Option<Chips>| blind.map_or_else(|| "?".to_owned(), |chips| chips.to_string());
        format!("{}/{}", part(self.0), part(self.1))
    }
}

/// What may follow a winner, for the schema.
pub const PART: &str = "( (main|side[1-8]?|board[12]|high|low))*";

impl Notation for Part {
    const EXPECTED: &'static str = "any of main, side, side1, side2, board1, board2, high and low";

    fn read(text: &str) -> Option<Self> {
        text.split_whitespace().try_fold(Self::default(), |part, word| {
            Some(match word {
                "main" => Self { pot: Some(PotName::Numbered(0)), ..part },
                "side" => Self { pot: Some(PotName::AnySide), ..part },
                "board1" | "board2" => Self { board: Some(usize::from(word == "board2")), ..part },
                "high" | "low" => Self { half: Some(usize::from(word == "low")), ..part },
                _ => Self { pot: Some(PotName::Numbered(word.strip_prefix("side")?.parse().ok()?)), ..part },
            })
        })
    }

    fn write(&self) -> String {
        let pot = self.pot.map(|pot| match pot {
            PotName::Numbered(0) => "main".to_owned(),
            PotName::Numbered(number) => format!("side{number}"),
            PotName::AnySide => "side".to_owned(),
        });
        let half = self.half.map(|half| if half == 0 { "high" } else { "low" }.to_owned());
        [pot, self.board.map(|board| format!("board{}", board + 1)), half]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" ")
    }
}
