//! The JSON of Lyra's contract. A field that may be absent is our own addition, and is written only where it applies.

use std::ops::Not;

use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Number;

const CARD: &str = "^([2-9TJQKA][cdhsx]|x)$";
const SEAT: &str = "^(UTG|UTG1|UTG2|MP|LJ|HJ|CO|BTN|SB|BB)$";
const STREET: &str = "^(preflop|flop|turn|river)$";

/// A hand in Lyra's schema, version 1.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct LyraHand {
    #[schemars(extend("const" = 1))]
    pub(super) schema_version: u8,
    pub(super) game: &'static str,
    /// The blinds, then any straddles. Null unless both blinds are known.
    pub(super) stakes: Option<String>,
    #[schemars(pattern(SEAT))]
    pub(super) hero_pos: Option<&'static str>,
    #[schemars(inner(pattern(CARD)))]
    pub(super) hero_cards: Option<Vec<String>>,
    /// Those who were told of, and the blinds.
    pub(super) players: Vec<LyraPlayer>,
    pub(super) actions: Vec<LyraEntry>,
    /// Of a board run twice, the first run.
    #[schemars(inner(pattern(CARD)), length(max = 5))]
    pub(super) board: Vec<String>,
    pub(super) result: LyraResult,
    pub(super) completeness: Completeness,
    /// "bb" where every amount counts big blinds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) unit: Option<&'static str>,
    /// The amounts are tournament chips.
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) tournament: bool,
    /// Of a hand with antes, if it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) table_size: Option<usize>,
    /// Only the big blind is posted.
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) no_small_blind: bool,
    /// The least that it costs to play, where that is more than the big blind.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) bring_in: Option<Number>,
    /// The small and big bets of a limit game, where they are not one and two big blinds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) limits: Option<[Option<Number>; 2]>,
    /// The second board is dealt beside the first, and is no second run.
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) double_board: bool,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct LyraPlayer {
    #[schemars(pattern(SEAT))]
    pub(super) pos: &'static str,
    pub(super) stack: Option<Number>,
    pub(super) name: Option<String>,
    #[schemars(inner(pattern(CARD)))]
    pub(super) cards: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) hero: bool,
    /// The seat was not told, and is chosen to fit the order of action.
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) pos_assumed: bool,
    /// The stack is a rough figure, or the effective stack.
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) stack_estimated: bool,
    /// The stack is at least the opponents'.
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) covers: bool,
    /// What was told of the cards' suits besides, as a draft writes it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) suits: Option<String>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(untagged)]
pub enum LyraEntry {
    Action {
        #[schemars(pattern(STREET))]
        street: &'static str,
        #[schemars(pattern(SEAT))]
        pos: &'static str,
        action: Verb,
        /// The street total for bet, raise and allin; the chips added for post and call; else, or if unknown, null.
        amount: Option<Number>,
        /// For a post that is no small or big blind: ante, table_ante, straddle, entry or dead.
        #[serde(skip_serializing_if = "Option::is_none")]
        post: Option<&'static str>,
        /// A call for a whole stack.
        #[serde(skip_serializing_if = "Not::not")]
        all_in: bool,
        /// It was not told, and is filled in so that the hand replays.
        #[serde(skip_serializing_if = "Not::not")]
        assumed: bool,
        /// The amount is an estimate.
        #[serde(skip_serializing_if = "Not::not")]
        estimated: bool,
    },
    Board {
        #[schemars(pattern(STREET))]
        street: &'static str,
        /// The street's new cards.
        #[schemars(inner(pattern(CARD)))]
        board: Vec<String>,
        /// What was told of their suits besides, as a draft writes it.
        #[serde(skip_serializing_if = "Option::is_none")]
        suits: Option<String>,
        /// Those of a second run or board.
        #[serde(skip_serializing_if = "Option::is_none")]
        second_board: Option<Vec<String>>,
        /// As stated for the start of the street, where the actions before it do not give it.
        #[serde(skip_serializing_if = "Option::is_none")]
        pot: Option<Number>,
        /// That is a rough figure.
        #[serde(skip_serializing_if = "Not::not")]
        pot_estimated: bool,
        /// The street's betting is unknown, as opposed to checked through.
        #[serde(skip_serializing_if = "Not::not")]
        untold: bool,
    },
}

#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Verb {
    Post,
    Fold,
    Check,
    Call,
    Bet,
    Raise,
    AllIn,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct LyraResult {
    /// Before rake, and without an uncalled bet.
    pub(super) pot: Option<Number>,
    /// The change in the hero's stack.
    pub(super) hero_net: Option<Number>,
    pub(super) summary: String,
    /// The pot is an estimate.
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) pot_estimated: bool,
    /// The hero's result is one.
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) hero_net_estimated: bool,
    /// Where any is taken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) rake: Option<Number>,
    /// The main pot first, wherever the hero's result does not show who won.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) pots: Vec<LyraPot>,
    /// The winner is taken to win because no flush was told.
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) winner_assumed: bool,
    /// The blinds take their posts back.
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) chopped: bool,
    /// Money apart from the pot. A cash-out counts in `hero_net`; a bounty or side bet does not.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) payments: Vec<LyraPayment>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct LyraPot {
    pub(super) amount: Option<Number>,
    /// As a draft writes them: "BB", or with a part of the pot, "BB board2 low".
    pub(super) winners: Vec<String>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct LyraPayment {
    /// cash_out, bounty or side_bet.
    pub(super) kind: &'static str,
    #[schemars(pattern(SEAT))]
    pub(super) pos: &'static str,
    /// Negative for a player who pays.
    pub(super) amount: Option<Number>,
    /// The amount is a rough figure.
    #[serde(skip_serializing_if = "Not::not")]
    pub(super) estimated: bool,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Completeness {
    /// The hero's cards and all shown cards are fully known.
    pub(super) cards: bool,
    /// No board card has an x, and none is still to come after an all-in.
    pub(super) board: bool,
    /// The hand replays to its end with every size known.
    pub(super) actions: bool,
    /// False where a seat is assumed, and otherwise absent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) positions: Option<bool>,
}
