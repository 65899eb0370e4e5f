//! Cards whose rank or suit may be unknown, and what can be said of suits without naming them.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

const RANK_LETTERS: &str = "23456789TJQKA";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rank(u8);

impl Rank {
    /// From 2 to 14, the ace.
    pub fn new(value: i64) -> Option<Self> {
        let value = u8::try_from(value).ok()?;
        (2..=14).contains(&value).then_some(Self(value))
    }

    pub fn from_letter(letter: char) -> Option<Self> {
        let index = RANK_LETTERS.find(letter.to_ascii_uppercase())?;
        Some(Self(u8::try_from(index).ok()? + 2))
    }

    pub fn value(self) -> u8 {
        self.0
    }

    /// With the ace as 1.
    pub fn low_value(self) -> u8 {
        if self.0 == 14 { 1 } else { self.0 }
    }

    pub fn letter(self) -> char {
        char::from(RANK_LETTERS.as_bytes()[usize::from(self.0 - 2)])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Suit {
    Clubs,
    Diamonds,
    Hearts,
    Spades,
}

impl Suit {
    pub const ALL: [Self; 4] = [Self::Clubs, Self::Diamonds, Self::Hearts, Self::Spades];

    /// From its letter in either case, or its symbol.
    pub fn from_char(mark: char) -> Option<Self> {
        match mark.to_ascii_lowercase() {
            'c' | '♣' | '♧' => Some(Self::Clubs),
            'd' | '♦' | '♢' => Some(Self::Diamonds),
            'h' | '♥' | '♡' | '❤' => Some(Self::Hearts),
            's' | '♠' | '♤' => Some(Self::Spades),
            _ => None,
        }
    }

    pub fn letter(self) -> char {
        ['c', 'd', 'h', 's'][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["clubs", "diamonds", "hearts", "spades"][self as usize]
    }

    pub fn is_red(self) -> bool {
        matches!(self, Self::Diamonds | Self::Hearts)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Card {
    pub rank: Option<Rank>,
    pub suit: Option<Suit>,
}

impl Card {
    pub const UNKNOWN: Self = Self { rank: None, suit: None };

    pub fn of_rank(rank: Rank) -> Self {
        Self { rank: Some(rank), suit: None }
    }

    pub fn is_known(self) -> bool {
        self.rank.is_some() && self.suit.is_some()
    }

    /// Whether the two could be one card.
    pub fn agrees_with(self, other: Self) -> bool {
        self.rank.zip(other.rank).is_none_or(|(a, b)| a == b) && self.suit.zip(other.suit).is_none_or(|(a, b)| a == b)
    }
}

#[derive(Debug, thiserror::Error)]
#[error("`{0}` is not a card: write rank and suit as in Ah or Td, with x for what was not told")]
pub struct NotACard(String);

/// Lenient on purpose: `10h`, `AH`, `A♥`, `A?`, `A`, `??` and `xh` are all cards.
impl FromStr for Card {
    type Err = NotACard;

    fn from_str(token: &str) -> Result<Self, NotACard> {
        let error = || NotACard(token.to_owned());
        let is_blank = |mark: char| matches!(mark, 'x' | 'X' | '?');
        let plain = token.trim().replacen("10", "T", 1);
        let mut marks = plain.chars().filter(|mark| !matches!(mark, '\u{fe0e}' | '\u{fe0f}'));
        let rank = match marks.next().ok_or_else(error)? {
            mark if is_blank(mark) => None,
            mark => Some(Rank::from_letter(mark).ok_or_else(error)?),
        };
        let suit = match marks.next().filter(|mark| !is_blank(*mark)) {
            None => None,
            Some(mark) => Some(Suit::from_char(mark).ok_or_else(error)?),
        };
        marks.next().map_or(Ok(Self { rank, suit }), |_| Err(error()))
    }
}

impl fmt::Display for Card {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::UNKNOWN {
            return f.write_str("x");
        }
        write!(f, "{}{}", self.rank.map_or('x', Rank::letter), self.suit.map_or('x', Suit::letter))
    }
}

/// What was said of the suits of some cards, short of naming each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum SuitFact {
    /// All of one suit: a suited holding, a monotone flop.
    Suited,
    /// No two of one suit: an offsuit holding, a rainbow flop. Of a turn or river, it adds to no flush draw.
    Rainbow,
    TwoTone,
    DoubleSuited,
    Red,
    Black,
    Count(u8, Suit),
    /// Of a street: so many of its cards have the suit that the hero holds.
    HeroSuit(u8),
    /// Of a street: with it, the hero has a flush.
    HeroFlush,
    /// Of a street: with it, the board has three of a suit.
    Flush,
}

impl SuitFact {
    /// Whether it takes other cards than these to bear it out.
    pub fn is_relative(self) -> bool {
        matches!(self, Self::HeroSuit(_) | Self::HeroFlush | Self::Flush)
    }

    /// Whether cards of these suits bear it out, as far as they alone can.
    pub fn holds_for(self, suits: &[Suit]) -> bool {
        let count = |suit: Suit| suits.iter().filter(|other| **other == suit).count();
        let pairs = Suit::ALL.into_iter().filter(|&suit| count(suit) >= 2).count();
        let has_pairs = match self {
            Self::TwoTone => pairs == 1,
            Self::DoubleSuited => pairs >= 2,
            _ => true,
        };
        has_pairs && Suit::ALL.into_iter().all(|suit| self.allows(suit, count(suit), suits.len()))
    }

    /// Whether exactly `count` of `total` cards can be of `suit`.
    pub fn allows(self, suit: Suit, count: usize, total: usize) -> bool {
        match self {
            Self::Suited => count == 0 || count == total,
            Self::Rainbow => count <= total.div_ceil(4),
            Self::TwoTone => count < total.max(3),
            Self::DoubleSuited => total != 4 || count == 0 || count == 2,
            Self::Red => count == 0 || suit.is_red(),
            Self::Black => count == 0 || !suit.is_red(),
            Self::Count(told, of) if of == suit => count == usize::from(told),
            Self::Count(told, _) => count + usize::from(told) <= total,
            Self::HeroSuit(_) | Self::HeroFlush | Self::Flush => true,
        }
    }
}

/// Cards that are told together: a holding, or one street of the board.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cards {
    pub cards: Vec<Card>,
    pub suits: Option<SuitFact>,
}

impl From<Vec<Card>> for Cards {
    fn from(cards: Vec<Card>) -> Self {
        Self { cards, suits: None }
    }
}

impl Cards {
    /// Fills up to `count` with unknown cards. A fact about fewer cards says too little to keep.
    pub fn padded(mut self, count: usize) -> Self {
        if self.cards.len() < count {
            self.suits = self.suits.filter(|_| self.cards.is_empty());
            self.cards.resize(count, Card::UNKNOWN);
        }
        self
    }

    pub fn suits_in_words(&self) -> Option<String> {
        let count = self.cards.len();
        self.suits.map(|fact| match fact {
            SuitFact::Suited if count == 3 => "monotone".to_owned(),
            SuitFact::Suited => "suited".to_owned(),
            SuitFact::Rainbow if count < 3 => "offsuit".to_owned(),
            SuitFact::Rainbow => "rainbow".to_owned(),
            SuitFact::TwoTone => "two-tone".to_owned(),
            SuitFact::DoubleSuited => "double-suited".to_owned(),
            SuitFact::Red => "red".to_owned(),
            SuitFact::Black => "black".to_owned(),
            SuitFact::HeroSuit(number) => format!("({number} of Hero's suit)"),
            SuitFact::HeroFlush => "(Hero has a flush)".to_owned(),
            SuitFact::Flush => "(a flush is possible)".to_owned(),
            SuitFact::Count(1, suit) => format!("(1 {})", suit.name().trim_end_matches('s')),
            SuitFact::Count(number, suit) => format!("({number} {})", suit.name()),
        })
    }

    pub fn says_nothing(&self) -> bool {
        self.cards.iter().all(|card| *card == Card::UNKNOWN)
    }

    pub fn is_known(&self) -> bool {
        self.cards.iter().all(|card| card.is_known())
    }
}

/// Cards that one deck cannot hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Clash {
    #[error("the {0} is dealt twice")]
    Twice(Card),
    #[error("five cards of rank {} are dealt", .0.letter())]
    FiveOfARank(Rank),
    #[error("this game's deck has no {}", .0.letter())]
    NotInDeck(Rank),
}

/// The first clash, with the index of the card that makes it.
pub fn find_clash(cards: impl IntoIterator<Item = Card>, lowest_rank: u8) -> Option<(usize, Clash)> {
    let (mut suits_seen, mut counts) = ([0_u8; 15], [0_u8; 15]);
    cards.into_iter().enumerate().find_map(|(index, card)| {
        let rank = card.rank?;
        let (seen, count) = (&mut suits_seen[usize::from(rank.0)], &mut counts[usize::from(rank.0)]);
        let suit = card.suit.map_or(0, |suit| 1 << suit as u8);
        let clash = match () {
            () if rank.0 < lowest_rank => Some(Clash::NotInDeck(rank)),
            () if *seen & suit != 0 => Some(Clash::Twice(card)),
            () => (*count == 4).then_some(Clash::FiveOfARank(rank)),
        };
        (*seen, *count) = (*seen | suit, *count + 1);
        clash.map(|clash| (index, clash))
    })
}

/// As a player writes them: a card with no suit is its rank alone, and an unknown one is `?`.
impl fmt::Display for Cards {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let card = |card: &Card| match (card.rank, card.suit) {
            (Some(_), Some(_)) => card.to_string(),
            (Some(rank), None) => rank.letter().to_string(),
            (None, Some(suit)) => format!("?{}", suit.letter()),
            (None, None) => "?".to_owned(),
        };
        f.write_str(&self.cards.iter().map(card).chain(self.suits_in_words()).collect::<Vec<_>>().join(" "))
    }
}
