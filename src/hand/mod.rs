//! The one replayed record of a hand. A [`Hand`] comes from a [`Replay`], or from the library that stored one.

mod dealer;
mod details;
mod event;
mod extras;
mod fill;
mod note;
#[cfg(test)]
pub mod random;
mod replay;
mod running;
mod script;
mod settle;
mod stored;
mod summary;
mod views;

pub use crate::note_code::{NoteCode, NoteKind};
pub use details::{CURRENCIES, Details, Kept, Moment, NO_CURRENCY, Tournament};
pub use event::{CardMove, Event, Handling, Origin, Remark, Street};
pub use fill::{Gaps, Needs};
pub use note::{Note, Target};
pub use replay::{Replay, ReplayError};
pub use running::Running;
pub use script::{Claim, Closing, Opening, Payout, Script, Step};
pub use views::Reveal;

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use crate::poker::{
    Amount, Card, Cards, Chips, Game, MAX_ROUNDS, Part, PaymentKind, PostKind, Pot, Seat, Setup, Winners,
};

/// Where a fact comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Source {
    Told,
    /// Follows by necessity from what was told.
    Derived,
    /// Filled in so that the hand replays.
    Assumed,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stakes {
    /// The small and big blinds, when both were told.
    pub blinds: Option<(Chips, Chips)>,
    pub straddles: Vec<Chips>,
    /// Whether every amount of the hand counts big blinds instead of chips.
    pub in_big_blinds: bool,
    /// The stack that was told for the table, rather than for a player.
    pub effective: Amount,
}

impl Stakes {
    /// Those of a table whose posts are known. `named` are the blinds as a file gives them.
    pub fn of(setup: &Setup, named: Option<(Chips, Chips)>) -> Self {
        let posted = |kind: PostKind| setup.post(kind).and_then(|post| post.amount.exact());
        let straddles =
            setup.posts.iter().filter(|post| post.kind == PostKind::Straddle).filter_map(|post| post.amount.exact());
        let blinds = posted(PostKind::SmallBlind).zip(posted(PostKind::BigBlind)).or(named);
        Self { blinds, straddles: straddles.collect(), ..Self::default() }
    }

    /// "1/3", or "1/3/6" with a straddle.
    pub fn written(&self) -> Option<String> {
        let (small, big) = self.blinds?;
        Some([small, big].iter().chain(&self.straddles).map(Chips::to_string).collect::<Vec<_>>().join("/"))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Player {
    pub seat: Seat,
    pub seat_source: Source,
    /// The number of the seat, as a file gives it.
    pub number: Option<u8>,
    pub name: Option<String>,
    /// What a file calls the player besides the name.
    pub id: Option<String>,
    pub is_hero: bool,
    /// At the start of the hand.
    pub stack: Amount,
    /// Derived where an all-in, or what was left later, gives the stack.
    pub stack_source: Source,
    /// Whether the stack is only known to be at least the opponents'.
    pub covers: bool,
    /// At its end. Empty where nothing is known of them.
    pub cards: Cards,
    /// Every card received, in order, discards and unknown ones too.
    pub dealt: Vec<Card>,
}

/// How far the betting was followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    /// The telling stops with betting still to come; the player to act, if it is anybody's turn.
    Stopped(Option<usize>),
    Uncontested,
    Showdown,
    /// The blinds take their posts back, with nobody else in.
    Chopped,
}

/// A pot and who took it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Award {
    pub pot: Pot,
    /// Each winner's share after rake; empty where the winner is not known.
    pub shares: Vec<(usize, Amount)>,
    /// Who took each board and each half, as far as that is known.
    pub parts: Winners,
}

/// Money apart from the pot.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Payment {
    pub kind: PaymentKind,
    pub seat: Seat,
    /// What the player gets; negative if he pays.
    pub amount: Amount,
}

/// A read or a question, in the teller's own words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Comment {
    /// Whom a read is about.
    pub seat: Option<Seat>,
    pub quote: String,
    /// In Unicode code points, where the recap is at hand.
    pub span: Option<[usize; 2]>,
}

impl Award {
    /// Each board and half that is paid on its own, with its winners. An undivided pot is one part.
    pub fn named_parts(&self) -> Vec<(Part, Vec<usize>)> {
        if self.parts.is_empty() {
            return vec![(Part::default(), self.takers().into_iter().map(|(player, _)| player).collect())];
        }
        let of_board = |(board, halves): (usize, &Vec<Vec<usize>>)| {
            let board = (self.parts.len() > 1).then_some(board);
            let part = |half: usize| Part { pot: None, board, half: (halves.len() > 1).then_some(half) };
            halves.iter().enumerate().map(|(half, takers)| (part(half), takers.clone())).collect::<Vec<_>>()
        };
        self.parts.iter().enumerate().flat_map(of_board).collect()
    }

    /// Each winner once, with all that he takes of the pot.
    pub fn takers(&self) -> Vec<(usize, Amount)> {
        let mut takers: Vec<(usize, Amount)> = Vec::new();
        for &(player, share) in &self.shares {
            match takers.iter_mut().find(|(taker, _)| *taker == player) {
                Some((_, taken)) => *taken = *taken + share,
                None => takers.push((player, share)),
            }
        }
        takers
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    Won,
    Lost,
    Split,
    Open,
}

impl Outcome {
    pub fn name(self) -> &'static str {
        match self {
            Self::Won => "won",
            Self::Lost => "lost",
            Self::Split => "split",
            Self::Open => "open",
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hand {
    pub game: Game,
    pub setup: Setup,
    pub stakes: Stakes,
    /// In the order of action after the flop.
    pub players: Vec<Player>,
    /// Every seat that was dealt in, if that is known. `players` may leave out those of whom nothing was told.
    pub ring: Option<Vec<Seat>>,
    pub streets: Vec<Street>,
    /// Whether the last street's cards are all out.
    pub is_dealt_out: bool,
    /// The whole board of a second run, street by street.
    pub second_board: Vec<Cards>,
    pub ending: Ending,
    /// The final pot, less any uncalled bet.
    pub pot: Amount,
    pub rake: Amount,
    /// The main pot first.
    pub awards: Vec<Award>,
    /// For each player.
    pub results: Vec<PlayerResult>,
    /// Those who are taken to win because only a flush, of which nothing was told, could beat them.
    pub assumed_winners: Vec<usize>,
    pub payments: Vec<Payment>,
    pub stated: Stated,
    pub reads: Vec<Comment>,
    pub question: Option<Comment>,
    pub details: Details,
    pub notes: Vec<Note>,
}

/// The figures that the teller gave, which the replay may not bear out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Stated {
    /// At the start of each street.
    pub pots: [Amount; MAX_ROUNDS],
    pub pot: Amount,
    /// The hero's.
    pub net: Amount,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlayerResult {
    pub outcome: Outcome,
    pub invested: Amount,
    /// The change in the player's stack.
    pub net: Amount,
}

impl Player {
    /// Nameless, with no cards known.
    pub fn new(seat: Seat, stack: Amount) -> Self {
        let (cards, dealt) = (Cards::default(), Vec::new());
        Self {
            seat,
            seat_source: Source::Told,
            number: None,
            name: None,
            id: None,
            is_hero: false,
            stack,
            stack_source: Source::Told,
            covers: false,
            cards,
            dealt,
        }
    }

    /// "Hero", a name, or a seat. A name that could pass for more than a name is quoted.
    pub fn label(&self) -> Cow<'_, str> {
        let is_plain = |name: &str| !name.contains(|c: char| c.is_control() || ",:\"\u{2028}\u{2029}".contains(c));
        match self.name.as_deref() {
            _ if self.is_hero => "Hero".into(),
            Some(name) if is_plain(name) => name.into(),
            Some(name) => format!("{name:?}").into(),
            None => self.seat.code().into(),
        }
    }
}
