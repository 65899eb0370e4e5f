//! What the reader notes down as it goes: per action, per clause, per sentence and per hand.

use crate::draft::{Actor, Place, Size, ToldAction, Verb};
use crate::poker::Round;
use crate::read::lexicon::{Act, Holds};
use crate::span::Span;

/// A told action, with what the grammar needs to revise it later.
#[derive(Clone, Copy, Debug)]
pub struct Told {
    pub round: Round,
    pub line: ToldAction,
    pub act: Act,
    /// Whether it may be commentary: it has no subject, or stands among unknown words.
    pub is_weak: bool,
    pub sentence: usize,
    /// The index of its verb among the tokens.
    pub token: usize,
}

impl Told {
    /// Whether it can be trusted as an action: a size makes up for weak wording.
    pub fn is_solid(&self) -> bool {
        !self.is_weak || self.line.size.is_some()
    }

    /// Whether it keeps its player in the hand before the flop.
    pub fn enters_pot(&self) -> bool {
        self.round == Round::Preflop && self.line.verb != Verb::Fold
    }

    /// Whether the text says who did it.
    pub fn is_by_person(&self) -> bool {
        matches!(self.line.actor, Actor::Person(_))
    }
}

/// What is forgotten at the end of a sentence.
#[derive(Clone, Debug, Default)]
pub struct Sentence {
    /// Players named and still waiting for a verb.
    pub subjects: Vec<Actor>,
    /// Where the first of them was named.
    pub subject_token: Option<usize>,
    /// The last subject, waiting or not.
    pub topic: Option<Actor>,
    /// A seat that was named before its player.
    pub loose_place: Option<Place>,
    /// An earlier street that the sentence has gone back to, whose verbs are only remarks.
    pub looks_back: Option<Round>,
    /// An answer that was told before the bet, to be recorded at the sentence's end.
    pub deferred: Option<(Actor, Act, Verb)>,
    pub first_token: usize,
    pub clause: Clause,
}

/// What is forgotten at a comma, or when a new subject comes.
#[derive(Clone, Debug, Default)]
pub struct Clause {
    pub first_token: usize,
    /// The first of the clause's actions, as an index into the told lines.
    pub first_line: usize,
    /// After "makes it" or "puts in": an amount or a noun completes the action.
    pub is_light: bool,
    pub light_token: usize,
    pub holds: Option<Holds>,
    /// Whose the next cards are, where that is not the subject: "I lose to ...".
    pub cards_owner: Option<Actor>,
    /// A size that came before its verb: "a 20 dollar bet".
    pub size: Option<Size>,
    /// An action that the next players named do too: "called by ...", "so does ...".
    pub repeated: Option<(Act, Verb)>,
}

/// What the grammar has gathered about the hand's surroundings.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    /// Whether the text follows up on a hand, whose play it need not tell.
    pub is_sequel: bool,
    pub runs_twice: bool,
    /// How many results were told of one pot or one run only.
    pub parts_won: usize,
    /// How many were said to see the flop.
    pub ways: Option<(usize, Option<Span>)>,
    pub says_heads_up: bool,
    /// Whether "a limped pot" stands for the betting before the flop.
    pub is_limped: bool,
    /// Whether a table has been read by its players' columns.
    pub has_columns: bool,
    /// Whether the hand turned out to be about other people.
    pub is_report: bool,
    /// Whether the result rests on an idiom, and may be dropped if the cards disagree.
    pub result_is_weak: bool,
    /// The token of the told result.
    pub result_token: usize,
    /// Tokens that look like poker and found no place.
    pub unexplained: Vec<usize>,
    /// Whether a title such as "bustout hand" has given the ending away.
    pub foretells_loss: bool,
    pub foretells_win: bool,
    /// The end of an "edit:" line, in which every value is a correction.
    pub edits_until: usize,
}
