//! What each note is about, by a name that does not change.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// In the order in which a player should see them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum NoteKind {
    /// The reading may be wrong.
    Doubt,
    /// A stated pot, stack or result differs from the replay.
    Mismatch,
    /// Not told, and worth asking for.
    Missing,
    /// Filled in so that the hand replays.
    Assumed,
}

macro_rules! codes {
    ($($kind:ident { $($(#[$doc:meta])* $code:ident,)* })*) => {
        /// The stable name of a note. A release may add more; the `kind` says how to treat one that you do not know.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        pub enum NoteCode {
            $($($(#[$doc])* $code,)*)*
        }

        impl NoteCode {
            /// The kind of every note with this code.
            pub fn kind(self) -> NoteKind {
                match self {
                    $($(Self::$code)|* => NoteKind::$kind,)*
                }
            }
        }
    };
}

codes! {
    Doubt {
        /// The reader is not sure of some words.
        UnsureWords,
        /// The model gave a value that the text lacks, which is left unknown.
        NotInText,
        /// A value of the model's is kept, but could not be found in the text.
        Unconfirmed,
        /// The text seems to say otherwise.
        Contradicted,
        /// Something that was told is not in the hand.
        LeftOut,
        /// The built-in reader found no cards for the hero.
        HeroCardsNotFound,
        /// It found no cards for a street.
        BoardNotFound,
        /// It found no result in the closing words.
        ResultNotFound,
        /// The text has money or a glossary term that only a model reads.
        BeyondBuiltinReader,
        /// The model failed, and the built-in reader stands in.
        ModelFailed,
        /// A message changed nothing.
        NotUnderstood,
        /// The hand could not be replayed, and only its text is kept.
        NotReplayed,
        /// The text goes on with another hand.
        AnotherHand,
        /// An action was added, changed or dropped to make the hand legal.
        ActionChanged,
        /// An action fits another player too.
        ActorUnsure,
        /// Some cards fit another player too.
        HolderUnsure,
        /// The hero takes no told part.
        HeroAbsent,
        /// The players do not fit the told table.
        TableTooSmall,
        /// The winner is assumed, and some words speak against him.
        WinnerUnsure,
        /// Stored before notes had codes.
        OtherDoubt,
    }
    Mismatch {
        /// A stated pot differs from the replay.
        PotDiffers,
        /// The hero's stated result does.
        NetDiffers,
        /// A stated stack does.
        StackDiffers,
        /// One winner is named, but the cards split the pot.
        WinnerDiffers,
        /// A file's call is not its price.
        CallDiffers,
        /// A file's bets do not fit its game.
        GameDiffers,
        /// The rake is over half the pot.
        RakeTooHigh,
        /// A bet is above the pot limit.
        AbovePotLimit,
        /// Stored before notes had codes.
        OtherMismatch,
    }
    Missing {
        /// The size of a bet, raise or all-in.
        SizeMissing,
        /// The blinds.
        BlindsMissing,
        /// The limits of a fixed-limit game.
        LimitsMissing,
        /// The bring-in.
        BringInMissing,
        /// The ante.
        AnteMissing,
        /// The number of players, which the antes need.
        TableSizeMissing,
        /// A street's betting.
        ActionMissing,
        /// The last actions.
        EndingMissing,
        /// Who won the showdown.
        WinnerMissing,
        /// The hero's cards.
        HeroCardsMissing,
        /// The hero's seat.
        HeroSeatMissing,
        /// Every stack.
        StacksMissing,
        /// A card of the board.
        BoardMissing,
        /// Some suits.
        SuitsMissing,
        /// The amount of a cash-out, bounty or side bet.
        PaymentMissing,
        /// Stored before notes had codes.
        OtherMissing,
    }
    Assumed {
        /// The winner, since no flush was told.
        WinnerAssumed,
        /// What a model took misheard, figurative or foreign words for.
        MeaningAssumed,
        /// A call, since the hand goes on.
        CallAssumed,
        /// A street with no told betting is checked through.
        ChecksAssumed,
        /// The cards that a player threw away.
        DiscardsAssumed,
        /// Seats that fit the order of action.
        SeatsAssumed,
        /// A size is worked out from a share of the pot, a rough figure or the stacks.
        SizeEstimated,
        /// The room rounds a pot-limit bet up.
        PotRounded,
        /// The amounts count big blinds.
        UnitAssumed,
        /// The size or the payer of a blind, straddle or ante.
        PostAssumed,
        /// The effective stack stands for a player's own.
        StackAssumed,
        /// No rake was told, and the stated result suggests some.
        RakeAssumed,
        /// The game was not named.
        GameAssumed,
        /// The words suggest a tournament.
        TournamentAssumed,
        /// Values from the defaults or an earlier hand.
        DefaultsUsed,
        /// A house rule that a file leaves open.
        HouseRuleAssumed,
        /// The file marks some of its values as stand-ins, which are taken out again.
        StandInsRemoved,
        /// Stored before notes had codes.
        OtherAssumed,
    }
}

impl NoteCode {
    pub(crate) fn name(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().to_owned()
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        serde_json::from_value(name.into()).ok()
    }
}
