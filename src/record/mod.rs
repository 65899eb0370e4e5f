//! The hand as the engine knows it, for every game: the `record` of a reply.
//!
//! These types are a public contract. A release may add fields and variants, and changes none.

mod events;
mod target;
mod write;

#[cfg(test)]
mod tests;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Number;

macro_rules! public {
    ($($item:item)*) => { $(
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
        #[serde(rename_all = "snake_case")]
        #[non_exhaustive]
        $item
    )* };
}

public! {
    /// All that it takes to draw a hand. A card is `Ah`; `Ax` with no told suit, `xh` with no rank, `x` with neither.
    pub struct Record {
        /// Its code, such as `NLH`, `PLO` or `RAZZ`.
        pub game: String,
        /// Null where nothing says which it is.
        pub format: Option<GameFormat>,
        /// What every amount counts.
        pub unit: Unit,
        /// An ISO 4217 code. Of a tournament, that of the buy-in.
        pub currency: Option<String>,
        /// The small and big blinds. Empty in stud.
        pub blinds: Vec<Amount>,
        /// The small and big bets of a fixed-limit game, and otherwise empty.
        pub limits: Vec<Amount>,
        /// In stud, and in Omaha where it costs more than the big blind to play.
        pub bring_in: Option<Amount>,
        /// How many were dealt in. `players` may leave out those of whom nothing was told.
        pub table_size: Option<usize>,
        /// As told for the table, rather than for a player.

        pub effective_stack: Amount,
        /// Clockwise from the dealer's left.
        pub players: Vec<Player>,
        /// Each that the hand reached.
        pub streets: Vec<Street>,
        /// In order of play.
        pub events: Vec<Event>,
        /// None before the flop, and two for a board run twice or a double board.
        pub boards: Vec<Vec<String>>,
        /// Whether the second board was dealt beside the first, as against run after an all-in.
        pub double_board: bool,
        /// How far the play was told.
        pub ending: Ending,
        /// The seat whose turn it is, where the telling stops at a decision.
        pub to_act: Option<String>,
        /// All pots together, before rake and without an uncalled bet.
        pub pot: Amount,
        /// Zero unless it was told.
        pub rake: Amount,
        /// The main pot first.
        pub pots: Vec<Pot>,
        /// Money apart from the pot.
        pub payments: Vec<Payment>,
        /// What the teller thinks of the players.
        pub reads: Vec<Quote>,
        /// What he asks about the hand.
        pub question: Option<Quote>,
    }

    /// Money, and how sure it is.
    pub struct Amount {
        /// Exact to four decimals. Null if it is unknown.
        pub value: Option<Number>,
        /// Where the value comes from.
        pub certainty: Certainty,
    }

    /// Where an amount comes from.
    #[derive(Copy, Eq)]
    pub enum Certainty {
        /// The teller, the file or the caller's defaults give this very figure.
        Told,
        /// The rules work it out exactly from those.
        Derived,
        /// It rests on a rough figure, a share of the pot or an effective stack.
        Estimated,
        /// It has no value.
        Unknown,
    }

    /// The kind of game.
    #[derive(Copy, Eq)]
    pub enum GameFormat {
        /// The chips are money.
        Cash,
        /// They are not.
        Tournament,
    }

    /// What the amounts count.
    #[derive(Copy, Eq)]
    pub enum Unit {
        /// The record's `currency`.
        Money,
        /// Tournament chips, or money that was not named.
        Chips,
        /// Big blinds, since the stakes were not told.
        BigBlinds,
    }

    /// One who was dealt in.
    #[schemars(rename = "RecordPlayer")]
    pub struct Player {
        /// Such as `BTN` or `UTG1`; in stud, `Seat 1`. It names the player throughout the record.
        pub seat: String,
        /// Whether the seat was chosen to fit the order of action.
        pub seat_assumed: bool,
        /// As told.
        pub name: Option<String>,
        /// Whether this is the teller.
        pub hero: bool,
        /// At the start of the hand.
        pub stack: Amount,
        /// Whether the stack is only known to be at least the opponents'.
        pub covers: bool,
        /// At the end of the hand. Empty where nothing is known of them.
        pub cards: Vec<String>,
        /// What was told of their suits besides, as a draft writes it.
        pub suits: Option<String>,
        /// By the cards, whatever a cash-out paid.
        pub outcome: Outcome,
        /// The change in the stack. A cash-out counts; a bounty or side bet does not.
        pub net: Amount,
    }

    /// How a hand ends for one player.
    #[derive(Copy, Eq)]
    pub enum Outcome {
        /// He takes every pot that he is in.
        Won,
        /// He takes nothing.
        Lost,
        /// He takes a part.
        Split,
        /// It is not known.
        Open,
    }

    /// One deal and its betting.
    #[schemars(rename = "RecordStreet")]
    pub struct Street {
        /// `preflop` to `river`, `third` to `seventh`, or `predraw` and `draw1` to `draw3`.
        pub street: String,
        /// Its new board cards.
        pub cards: Vec<String>,
        /// What was told of their suits besides, as a draft writes it.
        pub suits: Option<String>,
        /// Before its betting.
        pub pot: Amount,
        /// False where its betting is unknown, as opposed to checked through. It then has no bets among the events.
        pub action_told: bool,
    }

    /// One thing that a player does, or that is done for him.
    pub struct Event {
        /// As in `streets`.
        pub street: String,
        /// As in `players`.
        pub seat: String,
        /// What happens.
        pub action: Action,
        /// For a bet or raise, the player's total for the street. For the rest, the chips that move.
        pub amount: Amount,
        /// All the chips put in so far, these too.
        pub pot: Amount,
        /// That, as the main pot and the side pots, once an all-in has closed one.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub pots: Vec<Amount>,
        /// What the player has left.
        pub stack: Amount,
        /// Of a post: `ante`, `table_ante`, `small_blind`, `big_blind`, `straddle`, `entry` or `dead`.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub post: Option<String>,
        /// Whether it takes the player's last chips.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub all_in: bool,
        /// Whether it was not told, and is filled in so that the hand replays.
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        pub assumed: bool,
        /// Those that are dealt, drawn or shown.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub cards: Vec<String>,
        /// Those of a deal that come face up.
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        pub up_cards: Vec<String>,
        /// Those that a draw throws away; none for a player who stands pat.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub discards: Option<Vec<String>>,
    }

    /// The kind of an event.
    #[derive(Copy, Eq)]
    pub enum Action {
        /// A blind, ante or straddle.
        Post,
        /// Stud's forced first bet.
        BringIn,
        /// Gives the hand up.
        Fold,
        /// Passes.
        Check,
        /// Matches the bet.
        Call,
        /// The street's first wager.
        Bet,
        /// Any later one.
        Raise,
        /// Chips that nobody matched go back.
        Uncalled,
        /// The player's own cards, in stud and draw.
        Deal,
        /// Discards and their replacements.
        Draw,
        /// Turns the cards over.
        Show,
        /// Gives up at the showdown.
        Muck,
    }

    /// How the play ends.
    #[derive(Copy, Eq)]
    pub enum Ending {
        /// All but one have folded.
        Uncontested,
        /// The betting is over, with several still in.
        Showdown,
        /// The blinds take their posts back.
        Chopped,
        /// The telling stops with betting still to come.
        Unfinished,
    }

    /// The main pot or a side pot.
    pub struct Pot {
        /// Before rake.
        pub amount: Amount,
        /// The seats that play for it.
        pub eligible: Vec<String>,
        /// The seats that take any of it. Empty where that is not known.
        pub winners: Vec<String>,
        /// Whether they are taken to win only because no flush was told.
        pub assumed: bool,
        /// What each takes of each board and half, after rake.
        pub shares: Vec<Share>,
    }

    /// One winner's part of a pot.
    pub struct Share {
        /// As in `players`.
        pub seat: String,
        /// After rake.
        pub amount: Amount,
        /// An index into `boards`, where there are two.
        pub board: Option<usize>,
        /// Where a high hand and a low one split it.
        pub half: Option<Half>,
    }

    /// One side of a split pot.
    #[derive(Copy, Eq)]
    pub enum Half {
        /// For the best high hand.
        High,
        /// For the best low.
        Low,
    }

    /// Money that changes hands apart from the pot.
    pub struct Payment {
        /// `cash_out`, `bounty` or `side_bet`.
        pub kind: String,
        /// As in `players`.
        pub seat: String,
        /// Negative for a player who pays.
        pub amount: Amount,
    }

    /// The teller's own words.
    pub struct Quote {
        /// The player whom they are about.
        pub seat: Option<String>,
        /// As they stand in the recap.
        pub quote: String,
        /// From and up to, in Unicode code points. Null for words of a later message.
        pub span: Option<[usize; 2]>,
    }
}
