//! What happens on a street.

use super::Source;
use super::dealer::Slots;
use crate::poker::{Amount, Card, Cards, Played, Post, Refund, Round};

#[derive(Clone, Debug, PartialEq)]
pub struct Street {
    pub round: Round,
    /// Its new board cards.
    pub cards: Cards,
    /// Before the street's betting.
    pub pot: Amount,
    pub events: Vec<Event>,
    /// Where the street's betting is unknown, as opposed to checked through: filler actions that get the hand to its next street.
    pub unseen: Option<Vec<Played>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Post(Post),
    Act(Played, Origin),
    Refund(Refund),
    Cards(CardMove),
    /// The player gives up at the showdown.
    Muck(usize),
    Remark(Remark),
}

/// Where an action comes from, and where its size does: "he shoves" is told, and its size derived from a stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    pub action: Source,
    pub size: Source,
}

impl From<Source> for Origin {
    fn from(source: Source) -> Self {
        Self { action: source, size: source }
    }
}

/// Something done with a player's own cards.
#[derive(Clone, Debug, PartialEq)]
pub struct CardMove {
    pub player: usize,
    pub handling: Handling,
    /// As far as they were known at that point.
    pub cards: Vec<Card>,
    pub(super) slots: Slots,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handling {
    Deal,
    /// Of no cards, for a player who stands pat.
    Discard(Source),
    Show,
}

/// A file's commentary.
#[derive(Clone, Debug, PartialEq)]
pub struct Remark {
    /// `None` for an entry that says nothing at all.
    pub text: Option<String>,
    /// Whether it is about the step before it, rather than an entry of its own.
    pub is_attached: bool,
}

impl Street {
    pub(super) fn new(round: Round, pot: Amount) -> Self {
        Self { round, cards: Cards::default(), pot, events: Vec::new(), unseen: None }
    }

    pub fn is_gap(&self) -> bool {
        self.unseen.is_some()
    }

    pub fn actions(&self) -> impl Iterator<Item = &Played> {
        self.events.iter().filter_map(|event| if let Event::Act(played, _) = event { Some(played) } else { None })
    }

    pub fn deals_to(&self, player: usize) -> impl Iterator<Item = &CardMove> {
        self.events
            .iter()
            .filter_map(Event::cards)
            .filter(move |moved| moved.player == player && moved.handling == Handling::Deal)
    }

    pub fn assumed_discards(&self) -> impl Iterator<Item = &CardMove> {
        self.events.iter().filter_map(Event::cards).filter(|moved| moved.handling == Handling::Discard(Source::Assumed))
    }

    pub fn has_betting(&self) -> bool {
        self.actions().next().is_some()
    }
}

impl Event {
    pub fn player(&self) -> Option<usize> {
        match *self {
            Self::Post(Post { player, .. })
            | Self::Act(Played { player, .. }, _)
            | Self::Refund(Refund { player, .. })
            | Self::Cards(CardMove { player, .. })
            | Self::Muck(player) => Some(player),
            Self::Remark(_) => None,
        }
    }

    pub fn cards(&self) -> Option<&CardMove> {
        if let Self::Cards(moved) = self { Some(moved) } else { None }
    }
}
