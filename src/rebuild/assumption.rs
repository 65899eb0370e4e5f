//! What the search may assume to make a telling legal, and the price of each.
//!
//! The search returns the cheapest legal reading, so these prices are the rebuild's whole
//! idea of how people tell hands.

/// A second reading that costs less than this much more is a rival, and raises a doubt.
pub const RIVAL_MARGIN: u32 = 10;

/// Those of one step.
pub type Assumptions = smallvec::SmallVec<[Assumption; 8]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Assumption {
    /// An untold seat is one that only full tables have.
    RareSeat,
    /// An untold seat is a blind, which tellers mostly mention.
    BlindSeat,
    OutsideRegion,
    /// A player leaves the seat that an earlier replay gave him.
    MovedSeat,
    /// An action with no actor goes to a player not yet in the story.
    NewActor,
    /// "He" is a player not yet in the story, although others are.
    NewOpponent,
    /// "He" is not the opponent who acted last.
    OtherOpponent,
    /// Calls, folds and checks were told out of turn.
    Reordered,
    /// An empty seat is passed over by actions told strictly in turn.
    SkippedSeat,
    UntoldCheck,
    /// By nobody who was said to post it.
    UntoldBringIn,
    /// The action after it names no actor, and so suggests that none was skipped.
    UntoldCheckInShorthand,
    UntoldFold,
    /// By a player who was introduced, or who shows cards.
    SurprisingFold,
    UntoldHeroFold,
    /// By a player who is still there afterwards.
    UntoldClosingCall,
    UntoldCall,
    /// By a player of whom nothing else is known, because the hand goes on.
    UntoldCaller,
    UntoldBet,
    RaiseAsBet,
    BetAsRaise,
    CheckAsCall,
    FoldForFree,
    SpareFold,
    DroppedAction,
    /// Cards were told after all but one had folded.
    DroppedBoard,
    /// A raise below the minimum is taken for an all-in.
    ShortAllIn,
    RoundedPot,
    OtherStack,
    /// A rough stack turns out deep enough for a call.
    DeeperStack,
    PotMismatch,
    UnusualStraddle,
    BiggerTable,
}

impl Assumption {
    pub fn cost(self) -> u32 {
        match self {
            Self::RareSeat | Self::UntoldBringIn => 1,
            Self::SkippedSeat => 4,
            Self::RoundedPot | Self::OtherStack => 5,
            Self::UntoldCheck | Self::OtherOpponent | Self::DeeperStack => 8,
            Self::UntoldFold | Self::BetAsRaise => 10,
            Self::BlindSeat | Self::UnusualStraddle => 12,
            Self::Reordered => 15,
            Self::NewActor | Self::PotMismatch => 20,
            Self::UntoldClosingCall | Self::SurprisingFold | Self::SpareFold => 25,
            Self::UntoldCheckInShorthand | Self::OutsideRegion | Self::RaiseAsBet | Self::DroppedBoard => 30,
            Self::MovedSeat => 14,
            Self::NewOpponent | Self::CheckAsCall => 40,
            Self::UntoldCall | Self::UntoldCaller => 45,
            Self::UntoldBet | Self::FoldForFree => 55,
            Self::DroppedAction | Self::BiggerTable => 60,
            Self::UntoldHeroFold | Self::ShortAllIn => 70,
        }
    }

    /// For an assumption so large that the reading may well be wrong: what was done, after the player's name.
    pub fn doubt(self) -> Option<&'static str> {
        Some(match self {
            Self::OutsideRegion => "cannot sit in the told position and act in the told order",
            Self::NewOpponent => "is taken for a new player, although the words suggest one already in the hand",
            Self::UntoldHeroFold => "is taken to fold, which was not told",
            Self::UntoldCall => "is taken to call, which was not told",
            Self::UntoldBet => "is taken to bet, which was not told",
            Self::RaiseAsBet => "is said to raise where no bet was told; this is taken as a bet",
            Self::CheckAsCall => "is said to check with a bet to call; this is taken as a call",
            Self::FoldForFree => "folds with no bet to call",
            Self::DroppedAction => "has an action that does not fit the order of play and is left out",
            Self::DroppedBoard => "wins before the rest of the told board, which is left out",
            Self::ShortAllIn => "raises less than the minimum; this is taken as an all-in",
            _ => return None,
        })
    }
}
