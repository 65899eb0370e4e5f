//! The JSON of a playback.

use schemars::JsonSchema;
use serde::Serialize;

/// The table after each event. Amounts are text: `31`, `~31` for an estimate, `?` for an unknown.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Playback {
    pub(super) title: String,
    /// Clockwise from the dealer's left.
    pub(super) seats: Vec<Place>,
    pub(super) steps: Vec<Step>,
    /// How many of the steps do not give the result away.
    pub(super) unspoilt_steps: usize,
    /// Those steps as one would post them to a forum.
    pub(super) unspoilt_text: String,
    pub(super) choices: Choices,
}

/// What an editor of this hand may offer.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[schemars(rename = "EditChoices")]
pub struct Choices {
    /// Every seat of the table, taken or not.
    pub seats: Vec<&'static str>,
    /// The games that have the same streets.
    pub games: Vec<&'static str>,
    /// The ranks of the deck, the highest first.
    pub ranks: String,
    /// How many cards a player ends with.
    pub hole_cards: usize,
    /// How many board cards each street of the game has, whether or not the hand reached it.
    pub board_cards: Vec<usize>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Place {
    pub position: &'static str,
    /// An index into the record's `players`; null for a seat of which nothing was told.
    pub player: Option<usize>,
    pub name: Option<String>,
    pub is_hero: bool,
    pub is_button: bool,
    /// Whether the player was put in this seat so that the hand replays.
    pub is_assumed: bool,
}

#[derive(Clone, Copy, Debug, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[schemars(rename = "StepKind")]
pub enum Kind {
    Street,
    Action,
    Remark,
    Result,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Step {
    pub kind: Kind,
    pub text: String,
    pub street: &'static str,
    /// An index into the record's `streets`.
    pub street_index: usize,
    /// An index into the record's `events`, for a step that shows one.
    pub event: Option<usize>,
    /// Who acts; or, where the hand stops, who is to act.
    pub seat: Option<usize>,
    pub is_assumed: bool,
    /// The pot odds, at a call or a last decision of the hero's.
    pub odds: Option<String>,
    /// With the bets in it.
    pub pot: String,
    /// The main pot and the side pots, once there are several.
    pub pots: Vec<String>,
    pub board: Vec<Group>,
    pub second_board: Vec<Group>,
    /// For each seat.
    pub chairs: Vec<Chair>,
}

/// A holding, or a street's cards.
#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Group {
    /// `Ah`; `Ax` with no suit, `xh` with no rank, `x` with neither.
    pub cards: Vec<String>,
    /// What was told of the suits besides, such as `rainbow`.
    pub suits: Option<String>,
}

#[derive(Clone, Debug, Serialize, JsonSchema)]
pub struct Chair {
    /// Null for a player of whom nothing was told.
    pub stack: Option<String>,
    pub bet: Option<String>,
    /// The player's last action on this street, in a word.
    pub deed: Option<&'static str>,
    pub is_out: bool,
    pub face_up: Option<Group>,
    /// How many cards.
    pub face_down: usize,
    pub won: Option<String>,
}

impl Chair {
    pub fn empty() -> Self {
        Self { stack: None, bet: None, deed: None, is_out: true, face_up: None, face_down: 0, won: None }
    }
}
