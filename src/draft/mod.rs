//! Only what the teller said: players as the teller knows them, and actions with symbolic sizes.
//!
//! Both readers produce a [`Draft`]. It holds no arithmetic and promises no legality.

mod defaults;
mod draws;
mod extras;
mod glossary;
mod history;
mod json;
mod normalize;
mod notation;
mod schema;
mod spans;

#[cfg(test)]
pub(crate) mod tests;

pub use defaults::Defaults;
pub use glossary::Glossary;
pub use history::{Amendment, Edit};
pub use json::{DraftJson, OPEN_ACTORS, PersonJson, ReadJson, ResultJson, StreetJson};
pub use normalize::{normalize, plain_name};
pub use notation::Notation;
pub use schema::{OUR_FIELDS, draft_schema, model_schema};

use std::cmp::Ordering;

use crate::note_code::NoteCode;
use crate::poker::{Card, Cards, Chips, Game, MAX_ROUNDS, Part, PaymentKind, PostKind, Round, Seat};
use crate::span::Span;

pub const HERO: &str = "hero";
/// More than any real hand has. With [`MAX_PEOPLE`] it bounds the rebuild's work.
pub const MAX_ACTIONS: usize = 128;
pub const MAX_PEOPLE: usize = 16;
pub const MAX_EXTRAS: usize = 24;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Subject {
    #[default]
    Hand,
    NotAHand,
    /// A hand of a game that the engine does not play.
    OtherGame,
    /// A hand of a game that the engine plays, but the grammar cannot read.
    BeyondGrammar,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draft {
    pub subject: Subject,
    pub game: Option<Game>,
    pub small_blind: Option<Chips>,
    pub big_blind: Option<Chips>,
    pub extras: Vec<Extra>,
    pub table_size: Option<usize>,
    pub effective: Option<Money>,
    pub people: Vec<Person>,
    /// One for each of the game's rounds, and the rest empty.
    pub streets: [Street; MAX_ROUNDS],
    /// In a draw game, the hands that were shown after the last draw. A person's own cards are those first dealt.
    pub shows: Vec<(Actor, Cards)>,
    /// The cards of a second run, which replace the end of the board; or those of a second board, from its flop on.
    pub rerun: Vec<Card>,
    pub result: ToldResult,
    pub reads: Vec<Read>,
    /// What the teller asks about the hand, in his own words.
    pub question: Option<String>,
    pub citations: Vec<Citation>,
    pub doubts: Vec<Doubt>,
    /// The notes that the teller has confirmed or cannot answer, as in "confirmed ID".
    pub settled: Vec<String>,
    pub history: Vec<Amendment>,
}

/// What the teller thinks of a player, in his own words: "tight reg".
#[derive(Clone, Debug, PartialEq)]
pub struct Read {
    pub about: Actor,
    pub quote: String,
}

/// The words that a value was taken from, where they do not say it plainly: "9x 9x" from "pocket knives".
#[derive(Clone, Debug, PartialEq)]
pub struct Citation {
    pub value: String,
    pub quote: String,
}

impl Citation {
    /// The value of one that says why a hand is taken as a tournament.
    pub const TOURNAMENT: &str = "tournament";
}

/// An amount in the teller's own unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Money {
    pub value: Chips,
    pub in_big_blinds: bool,
    pub rough: bool,
}

impl Money {
    pub fn chips(value: Chips) -> Self {
        Self { value, in_big_blinds: false, rough: false }
    }
}

/// What a hand has beyond its two blinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extra {
    Ante(Option<Money>),
    BigBlindAnte(Option<Money>),
    BombPot(Option<Money>),
    Straddle(Actor, Option<Money>),
    BringIn(Option<Money>),
    /// The one blind of short deck, in place of the usual two.
    ButtonBlind(Option<Money>),
    /// The small and big bets of a fixed-limit game.
    Limits(Chips, Chips),
    /// A newcomer's live blind, or a dead one.
    Post(PostKind, Actor, Option<Money>),
    Payment(PaymentKind, Actor, Option<Money>),
    Condition(Condition),
    /// An ISO 4217 code.
    Currency([u8; 3]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    NoSmallBlind,
    ChoppedBlinds,
    DoubleBoard,
    Tournament,
    CashGame,
}

impl Extra {
    /// What the last number of "300/600/75", "300/600/600" and "2/5/10" stands for.
    pub fn from_third_number(big_blind: Chips, third: Chips) -> Self {
        let amount = Some(Money::chips(third));
        match third.cmp(&big_blind) {
            Ordering::Less => Self::Ante(amount),
            Ordering::Equal => Self::BigBlindAnte(amount),
            Ordering::Greater => Self::Straddle(Actor::Next, amount),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Seat(Seat),
    Early,
    Middle,
    Late,
    Blinds,
}

impl Place {
    pub fn seat(self) -> Option<Seat> {
        match self {
            Self::Seat(seat) => Some(seat),
            _ => None,
        }
    }

    pub fn holds(self, seat: Seat) -> bool {
        match self {
            Self::Seat(told) => told == seat,
            Self::Early => (Seat::UnderTheGun..=Seat::UnderTheGun2).contains(&seat),
            Self::Middle => (Seat::UnderTheGun2..=Seat::Hijack).contains(&seat),
            Self::Late => seat >= Seat::Hijack,
            Self::Blinds => seat.is_blind(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stack {
    Told(Money),
    /// At least as much as the opponents.
    Covers,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Person {
    pub id: String,
    pub place: Option<Place>,
    /// Where an earlier replay put him. He stays there while he can, and it is still not told.
    pub assumed_seat: Option<Seat>,
    pub name: Option<String>,
    pub stack: Option<Stack>,
    pub cards: Cards,
    pub cards_span: Option<Span>,
}

impl Person {
    pub fn is_hero(&self) -> bool {
        self.id == HERO
    }

    pub fn seat(&self) -> Option<Seat> {
        self.place.and_then(Place::seat)
    }
}

/// Who acts. All but the first are left for the engine, which knows whose turn it is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Actor {
    /// An index into [`Draft::people`].
    Person(usize),
    /// Nobody was named: whoever is next.
    #[default]
    Next,
    /// "He": an opponent already in the story.
    Opponent,
    /// "One caller": any player but the hero.
    Someone,
    /// Everybody who is left to act.
    Rest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    BringIn,
    Fold,
    Check,
    Call,
    /// A call for a whole stack.
    CallOff,
    Bet,
    Raise,
    AllIn,
}

impl Verb {
    pub fn is_aggressive(self) -> bool {
        matches!(self, Self::Bet | Self::Raise | Self::AllIn)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// The street total.
    To(Money),
    /// On top of the bet.
    By(Money),
    /// A multiple of the bet, or of the pot where there is none.
    Times(Chips),
    PotPercent(Chips),
    Minimum,
    /// Enough to put the opponent all in.
    Cover,
}

impl Size {
    pub const POT: Self = Self::PotPercent(Chips::whole(100));

    pub fn money(self) -> Option<Money> {
        match self {
            Self::To(money) | Self::By(money) => Some(money),
            _ => None,
        }
    }
}

/// One action as told.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ToldAction {
    pub actor: Actor,
    pub verb: Verb,
    pub size: Option<Size>,
    pub span: Option<Span>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Street {
    /// Empty where the street was not told; unknown cards where it was, but not its cards.
    pub cards: Cards,
    /// As stated for the start of the street.
    pub pot: Option<Money>,
    /// For a street with no board: whether the hand is said to have got this far.
    pub is_reached: bool,
    pub draws: Vec<Draw>,
    pub told_actions: Vec<ToldAction>,
    pub cards_span: Option<Span>,
    pub pot_span: Option<Span>,
    pub behind: Vec<Behind>,
}

/// What a player is said to have left in the middle of a hand. For [`Actor::Rest`], it is the effective stack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Behind {
    pub actor: Actor,
    pub amount: Money,
    /// How many of the street's told actions come before it.
    pub after: usize,
}

/// One player's draw as told.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Draw {
    pub actor: Actor,
    /// Zero to stand pat.
    pub count: Option<usize>,
    pub discards: Vec<Card>,
    pub drawn: Vec<Card>,
}

impl Street {
    pub fn is_told(&self) -> bool {
        !self.cards.cards.is_empty() || !self.told_actions.is_empty() || !self.draws.is_empty() || self.is_reached
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ToldResult {
    pub winners: Vec<Actor>,
    /// Which pot, board or half each of them took, where that was said.
    pub parts: Vec<(Actor, Part)>,
    pub pot: Option<Money>,
    /// The hero's gain, negative for a loss.
    pub net: Option<Money>,
    pub rake: Option<Money>,
    pub span: Option<Span>,
}

/// Words that the reader is not sure it has understood.
#[derive(Clone, Debug, PartialEq)]
pub struct Doubt {
    pub code: NoteCode,
    pub why: String,
    pub quote: String,
    pub span: Option<Span>,
}

impl Doubt {
    pub fn at(span: Option<Span>, text: &str, why: impl Into<String>) -> Self {
        let quote = span.and_then(|span| span.quote(text)).unwrap_or_default().to_owned();
        Self { code: NoteCode::UnsureWords, why: why.into(), quote, span }
    }

    pub fn coded(self, code: NoteCode) -> Self {
        Self { code, ..self }
    }
}

impl Draft {
    pub fn about(subject: Subject) -> Self {
        Self { subject, ..Self::default() }
    }

    pub fn tells_a_hand(&self) -> bool {
        self.subject == Subject::Hand
            && (self.streets.iter().any(Street::is_told) || self.has(Condition::ChoppedBlinds))
    }

    pub fn has(&self, condition: Condition) -> bool {
        self.extras.contains(&Extra::Condition(condition))
    }

    pub fn is_fixed_limit(&self) -> bool {
        self.game.is_some_and(Game::is_fixed_limit)
    }

    /// Each person's cards, and then each street's.
    pub fn card_groups(&self) -> impl Iterator<Item = &Cards> + Clone {
        self.people.iter().map(|person| &person.cards).chain(self.streets.iter().map(|street| &street.cards))
    }

    pub fn hero(&self) -> Option<usize> {
        self.people.iter().position(Person::is_hero)
    }

    pub fn street(&self, round: Round) -> &Street {
        &self.streets[round.index()]
    }

    pub fn rounds(&self) -> impl DoubleEndedIterator<Item = Round> + use<> {
        self.game.unwrap_or(Game::NoLimitHoldem).rounds().iter().copied()
    }

    pub fn button_blind(&self) -> Option<Option<Money>> {
        self.extras.iter().find_map(|extra| if let Extra::ButtonBlind(amount) = extra { Some(*amount) } else { None })
    }

    pub fn told_actions(&self) -> impl Iterator<Item = (Round, &ToldAction)> {
        self.rounds()
            .flat_map(|round| self.street(round).told_actions.iter().map(move |told_action| (round, told_action)))
    }

    /// By its number among all the told actions.
    pub fn told_action_mut(&mut self, index: usize) -> Option<&mut ToldAction> {
        self.streets.iter_mut().flat_map(|street| &mut street.told_actions).nth(index)
    }

    /// The last street of which anything was told.
    pub fn last_round(&self) -> Round {
        self.rounds().rfind(|&round| round.is_first() || self.street(round).is_told()).unwrap_or_default()
    }

    /// The game as named, or else as the longest holding implies.
    pub fn likely_game(&self) -> Game {
        let longest = self.people.iter().map(|person| person.cards.cards.len()).max();
        let by_cards = longest.and_then(|count| Game::with_hole_cards(if count == 3 { 4 } else { count }));
        self.game.or(by_cards).unwrap_or(Game::NoLimitHoldem)
    }
}
