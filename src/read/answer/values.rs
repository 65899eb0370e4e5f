//! Finds the one value in an answer. Any other word that could matter makes it a free message.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::is_about_cards;
use crate::draft::{Money, Place, Size};
use crate::poker::{Card, Cards, Round, Suit, SuitFact};
use crate::read::lex::{Token, Tokens, lex};
use crate::read::lexicon::{CardWord, Glue, Mark, MoneyWord, Mood, Setting, Term, Who};
use crate::read::phrase::{CardRun, Certainty, StakesPhrase, amount_at, cards_at, stakes_at};

/// They hold an "I" or a verb that is no part of the hand.
const ASIDES: &str = r"\b(i think|i believe|i guess|i wanna say|i want to say|i'?d say|i would say|(i'?m )?pretty sure|if i (remember|recall)( right| correctly)?|iirc|let me think)\b";
/// None of them could turn a figure into another fact's, as "deep" or "had" would.
const IDLE: [&str; 26] = [
    "oh", "ah", "hmm", "ok", "okay", "yeah", "yes", "yep", "well", "so", "just", "only", "exactly", "it", "that", "we",
    "they", "did", "each", "came", "lol", "bucks", "sorry", "ones", "size", "sizing",
];
/// With one of these, the figure in an answer is not the value.
const ARITHMETIC: [&str; 10] = ["double", "twice", "triple", "less", "under", "over", "minus", "short", "same", "than"];
const SHRUG: &str = r"^((oh|um|uh|honestly|sorry|no|nope|i|im|really) )*(skip|pass|idk|dunno|(have )?no (idea|clue)|not sure|forgot|forget|(dont|do not|cant|cannot) (really )?(know|remember|recall))( (it|that|sorry|tbh|honestly|exactly|anymore))*$";
const AGREEMENT: [&str; 4] = ["right", "correct", "confirmed", "fine"];
const ASSENT: [&str; 9] = ["yes", "yeah", "yep", "yup", "ok", "okay", "exactly", "good", "true"];
const AROUND_ASSENT: [&str; 9] = ["thats", "that", "its", "it", "is", "was", "all", "looks", "thanks"];

/// Whom a word stands for.
#[derive(Clone, Copy, PartialEq)]
pub enum Person {
    Hero,
    Opponent,
    At(Place),
}

impl Person {
    pub fn of(term: Term) -> Option<Self> {
        match term {
            Term::Who(Who::I | Who::Me | Who::My) => Some(Self::Hero),
            Term::Who(Who::He | Who::Him | Who::His | Who::Villain) => Some(Self::Opponent),
            Term::Place(place) => Some(Self::At(place)),
            Term::At(seat) => Some(Self::At(Place::Seat(seat))),
            _ => None,
        }
    }
}

pub struct Words {
    tokens: Tokens,
    /// In lower case, with no marks.
    plain: String,
    /// Whether words that the lexicon lacks are passed over.
    is_chatty: bool,
}

fn pattern(source: &str) -> Option<Regex> {
    Regex::new(&format!("(?i){source}")).ok()
}

impl Words {
    pub fn of(text: &str) -> Self {
        static ASIDE: LazyLock<Option<Regex>> = LazyLock::new(|| pattern(ASIDES));
        let text = text.replace('’', "'");
        let text = ASIDE.as_ref().map_or(text.as_str().into(), |aside| aside.replace_all(&text, " "));
        let letters = text.to_lowercase().replace('\'', "").replace(|c: char| !c.is_alphanumeric(), " ");
        Self { is_chatty: false, tokens: lex(&text), plain: letters.split_whitespace().collect::<Vec<_>>().join(" ") }
    }

    pub fn chatty(self) -> Self {
        Self { is_chatty: true, ..self }
    }

    pub fn is_shrug(&self) -> bool {
        static PATTERN: LazyLock<Option<Regex>> = LazyLock::new(|| pattern(SHRUG));
        PATTERN.as_ref().is_some_and(|shrug| shrug.is_match(&self.plain))
    }

    /// "That's right", and if `is_yes_enough` a bare "yes".
    pub fn is_assent(&self, is_yes_enough: bool) -> bool {
        let words = || self.plain.split(' ');
        let agrees = |word: &str| AGREEMENT.contains(&word) || (is_yes_enough && ASSENT.contains(&word));
        words().any(agrees)
            && words().all(|word| agrees(word) || ASSENT.contains(&word) || AROUND_ASSENT.contains(&word))
    }

    pub fn is_no(&self) -> bool {
        matches!(self.plain.as_str(), "no" | "nope" | "none" | "nah")
    }

    pub fn corrects(&self) -> bool {
        const OPENING: usize = 3;
        self.tokens
            .0
            .iter()
            .take(OPENING)
            .any(|token| matches!(token.term, Term::Mood(Mood::Correction | Mood::MaybeCorrection)))
    }

    fn is_idle_outside(&self, value: &Range<usize>, is_allowed: impl Fn(Term) -> bool) -> bool {
        let is_idle = |at: usize| match self.tokens.term(at) {
            Term::Glue(Glue::Or | Glue::Ordinal(_) | Glue::Versus) => false,
            Term::Filler | Term::Mark(_) | Term::Glue(_) | Term::Money(MoneyWord::Total | MoneyWord::Currency) => true,
            Term::Mood(Mood::Correction | Mood::MaybeCorrection | Mood::Guess) => true,
            Term::Number => false,
            Term::Other if self.is_chatty => !ARITHMETIC.contains(&self.tokens.text(at)),
            term => is_allowed(term) || self.tokens.text(at).split(' ').all(|word| IDLE.contains(&word)),
        };
        (0..self.tokens.len()).filter(|at| !value.contains(at)).all(is_idle)
    }

    /// The first value that has only idle words around it. `read` gives one, and where it ends.
    fn find<T>(&self, read: impl Fn(usize) -> Option<(T, usize)>, is_allowed: impl Fn(Term) -> bool) -> Option<T> {
        const LONGEST_LEAD: usize = 16;
        let whole = |at: usize| read(at).filter(|(_, end)| self.is_idle_outside(&(at..*end), &is_allowed));
        (0..self.tokens.len().min(LONGEST_LEAD)).find_map(whole).map(|(value, _)| value)
    }

    pub fn amount(&self, is_allowed: impl Fn(Term) -> bool) -> Option<Size> {
        let read = |at: usize| match (amount_at(&self.tokens, at), self.tokens.term(at)) {
            (Some(amount), _) => Some((amount.size, amount.end)),
            (None, Term::Money(MoneyWord::Pot)) => Some((Size::POT, at + 1)),
            (None, Term::Money(MoneyWord::Minimum)) => Some((Size::Minimum, at + 1)),
            _ => None,
        };
        self.find(read, is_allowed)
    }

    /// "300 and 500".
    pub fn two_amounts(&self) -> Option<(Money, Money)> {
        let read = |at: usize| {
            if let Some(both) = stakes_at(&self.tokens, at).filter(|both| both.third.is_none()) {
                return Some(((Money::chips(both.small), Money::chips(both.big)), both.end));
            }
            let first = amount_at(&self.tokens, at)?;
            let second = amount_at(&self.tokens, first.end + 1).filter(|_| !self.tokens.is_number(first.end))?;
            let is_link = matches!(
                self.tokens.term(first.end),
                Term::Glue(Glue::And | Glue::Versus) | Term::Mark(Mark::Comma | Mark::Slash)
            );
            is_link.then_some(((first.money()?, second.money()?), second.end))
        };
        self.find(read, |_| false)
    }

    pub fn stakes(&self) -> Option<StakesPhrase> {
        let read = |at: usize| stakes_at(&self.tokens, at).map(|stakes| (stakes, stakes.end));
        self.find(read, |term| matches!(term, Term::Setting(Setting::Stakes) | Term::Place(Place::Blinds)))
    }

    pub fn table_size(&self) -> Option<i64> {
        let read = |at: usize| match self.tokens.term(at) {
            Term::Setting(Setting::HeadsUp) => Some((2, at + 1)),
            _ => Some((self.tokens.get(at)?.count()?, at + 1)),
        };
        self.find(read, |term| matches!(term, Term::Setting(Setting::Handed) | Term::Who(Who::Anybody)))
    }

    /// The hero's.
    pub fn place(&self) -> Option<Place> {
        let read = |at: usize| {
            if let Person::At(place) = Person::of(self.tokens.term(at))? { Some((place, at + 1)) } else { None }
        };
        self.find(read, |term| Person::of(term) == Some(Person::Hero))
    }

    pub fn person(&self, is_allowed: impl Fn(Term) -> bool) -> Option<Person> {
        self.find(|at| Some((Person::of(self.tokens.term(at))?, at + 1)), is_allowed)
    }

    pub fn is_name(&self, name: &str, is_allowed: impl Fn(Term) -> bool) -> bool {
        let is_part = |at: usize| name.split_whitespace().any(|part| part.to_lowercase() == self.tokens.text(at));
        let read = |at: usize| is_part(at).then(|| ((), (at..).find(|&end| !is_part(end)).unwrap_or(at)));
        self.find(read, is_allowed).is_some()
    }

    /// Those of that street, or with none the hero's.
    pub fn cards(&self, count: usize, round: Option<Round>) -> Option<Cards> {
        self.cards_among(count, |term| is_about_cards(term, round))
    }

    pub fn cards_among(&self, count: usize, is_allowed: impl Fn(Term) -> bool) -> Option<Cards> {
        let is_cards = |run: &CardRun| run.certainty > Certainty::Word;
        self.find(|at| cards_at(&self.tokens, at, count).filter(is_cards).map(|run| (run.cards, run.end)), is_allowed)
    }

    /// The cards with the suits that the words give them: "both spades", "heart, club", "rainbow".
    pub fn suited(&self, mut cards: Vec<Card>, round: Option<Round>) -> Option<Cards> {
        let is_of_suits = |term: Term| {
            matches!(term, Term::Card(CardWord::Suit(_) | CardWord::Suits(_)) | Term::Who(Who::Both | Who::Everyone))
        };
        if cards.is_empty() || !self.is_idle_outside(&(0..0), |term| is_of_suits(term) || is_about_cards(term, round)) {
            return None;
        }
        let told: Vec<_> = self.tokens.0.iter().filter(|token| matches!(token.term, Term::Card(_))).collect();
        let suit = |token: &&Token| {
            if let Term::Card(CardWord::Suit(suit)) = token.term { Some(suit) } else { None }
        };
        let suits: Vec<_> = told.iter().filter_map(suit).collect();
        let suits = match (&told[..], &suits[..]) {
            ([only], []) => {
                let Term::Card(CardWord::Suits(fact)) = only.term else { return None };
                match (fact, &cards[..]) {
                    (SuitFact::Red, [one, other]) if one.rank == other.rank => vec![Suit::Hearts, Suit::Diamonds],
                    (SuitFact::Black, [one, other]) if one.rank == other.rank => vec![Suit::Spades, Suit::Clubs],
                    _ => return Some(Cards { cards, suits: Some(fact) }),
                }
            }
            ([only], &[suit]) if only.text.ends_with('s') => vec![suit; cards.len()],
            _ if suits.len() == cards.len() && suits.len() == told.len() => suits,
            _ => return None,
        };
        cards.iter_mut().zip(suits).for_each(|(card, suit)| card.suit = Some(suit));
        Some(cards.into())
    }

    pub fn terms(&self) -> impl Iterator<Item = Term> {
        self.tokens.0.iter().map(|token| token.term)
    }
}
