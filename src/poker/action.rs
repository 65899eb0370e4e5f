//! What a player may try, what it turned out to be, and why it may be refused.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Amount, Chips};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PostKind {
    Ante,
    /// One player's ante for the whole table. It buys no share of a side pot.
    TableAnte,
    SmallBlind,
    BigBlind,
    Straddle,
    /// A newcomer's live blind, which leaves the order of action as it is.
    Entry,
    /// A missed small blind, which goes straight to the pot.
    Dead,
}

impl PostKind {
    pub const ALL: [Self; 7] =
        [Self::Ante, Self::TableAnte, Self::SmallBlind, Self::BigBlind, Self::Straddle, Self::Entry, Self::Dead];

    pub fn name(self) -> &'static str {
        ["ante", "table_ante", "small_blind", "big_blind", "straddle", "entry", "dead"][self as usize]
    }

    /// Whether it counts toward the poster's first bet.
    pub fn is_live(self) -> bool {
        !matches!(self, Self::Ante | Self::TableAnte | Self::Dead)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Post {
    pub player: usize,
    pub kind: PostKind,
    pub amount: Amount,
}

/// Every amount is the player's total for the street.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    BringIn,
    Fold,
    Check,
    Call,
    /// A call that takes a whole stack which the table may not know.
    CallAllIn(Amount),
    /// A bet or a raise, whichever applies.
    Wager(Amount),
    /// A whole stack: a bet, a raise, or a call when it is too short to raise.
    AllIn(Amount),
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (verb, size) = match *self {
            Self::BringIn => ("bring it in", Amount::Unknown),
            Self::Fold => ("fold", Amount::Unknown),
            Self::Check => ("check", Amount::Unknown),
            Self::Call | Self::CallAllIn(_) => ("call", Amount::Unknown),
            Self::Wager(size) if size.is_known() => ("make it", size),
            Self::Wager(size) => ("bet or raise", size),
            Self::AllIn(size) if size.is_known() => ("go all in for", size),
            Self::AllIn(size) => ("go all in", size),
        };
        if size.is_known() { write!(f, "{verb} {size}") } else { f.write_str(verb) }
    }
}

/// A rule that the caller sets aside for one action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Waiver {
    /// Card rooms round the pot up.
    PotLimit,
    /// The stack was misremembered.
    Stack,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Move {
    BringIn,
    Fold,
    Check,
    Call,
    Bet,
    Raise,
}

/// An action as it was carried out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Played {
    pub player: usize,
    pub kind: Move,
    pub added: Amount,
    /// The player's total for the street.
    pub total: Amount,
    pub all_in: bool,
    /// Whether it stands only by [`Waiver::PotLimit`].
    pub is_above_limit: bool,
}

impl Played {
    /// What to play, to get this again.
    pub fn action(&self) -> Action {
        match (self.kind, self.all_in) {
            (Move::BringIn, _) => Action::BringIn,
            (Move::Fold, _) => Action::Fold,
            (Move::Check, _) => Action::Check,
            (Move::Call, false) => Action::Call,
            (Move::Call, true) => Action::CallAllIn(self.total),
            (Move::Bet | Move::Raise, false) => Action::Wager(self.total),
            (Move::Bet | Move::Raise, true) => Action::AllIn(self.total),
        }
    }

    pub fn wager_noun(&self) -> &'static str {
        match self.kind {
            _ if self.all_in => "all-in",
            Move::Bet => "bet",
            _ => "raise",
        }
    }
}

/// The choices of the player whose turn it is. Folding is one, unless the bring-in is due.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Legal {
    pub player: usize,
    /// The chips that a call adds; `None` where the player may check.
    pub call: Option<Amount>,
    /// The least and greatest street total of a bet or raise; `None` where there can be none.
    pub wager: Option<(Amount, Amount)>,
    /// The bring-in, where the player must post it or else complete.
    pub bring_in: Option<Amount>,
}

impl fmt::Display for Legal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.call {
            None if self.bring_in.is_some() => f.write_str("bring it in")?,
            None => f.write_str("check")?,
            Some(Amount::Unknown) => f.write_str("fold, call")?,
            Some(price) => write!(f, "fold, call {price}")?,
        }
        let verb = if self.call.is_some() { "raise to" } else { "bet" };
        match self.wager {
            None => Ok(()),
            Some((Amount::Unknown, Amount::Unknown)) => write!(f, ", or {verb} any size"),
            Some((least, Amount::Unknown)) => write!(f, ", or {verb} {least} or more"),
            Some((Amount::Unknown, most)) => write!(f, ", or {verb} at most {most}"),
            Some((least, most)) if least == most => write!(f, ", or {verb} {least}"),
            Some((least, most)) => write!(f, ", or {verb} between {least} and {most}"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Rule {
    #[error("there is no such player")]
    NoSuchPlayer,
    #[error("that player has folded")]
    AlreadyFolded,
    #[error("that player is already all in")]
    AlreadyAllIn,
    #[error("the betting is over")]
    BettingOver,
    #[error("it is another player's turn")]
    OutOfTurn,
    #[error("there is a bet to call")]
    CheckFacingBet,
    #[error("there is no bet to call")]
    NothingToCall,
    #[error("the minimum is {0}")]
    BelowMinimum(Chips),
    #[error("a raise must exceed the bet of {0}")]
    NotARaise(Chips),
    #[error("the limit is {0}")]
    AboveLimit(Chips),
    #[error("a fixed-limit bet has a fixed size")]
    NotTheLimit,
    #[error("the bring-in must be posted or completed first")]
    BringInDue,
    #[error("no bring-in is due")]
    NoBringIn,
    #[error("that player has only {0}")]
    BeyondStack(Chips),
    #[error("that player's whole stack is {0}")]
    NotWholeStack(Chips),
    #[error("a short all-in does not reopen the betting")]
    NotReopened,
    #[error("the raises are capped")]
    Capped,
    #[error("nobody else has chips to bet")]
    NobodyToRaise,
}

/// Which action broke which rule, and what was legal there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("cannot {action}: {rule}")]
pub struct Fault {
    pub player: usize,
    pub action: Action,
    pub rule: Rule,
    pub legal: Option<Legal>,
}
