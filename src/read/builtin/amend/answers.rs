//! A bare answer to a question: "70", "the button", "both spades".

use super::phrases::is_done;
use super::{Amender, is_correction};
use crate::draft::{Actor, Size, ToldAction, Verb};
use crate::hand::Topic;
use crate::poker::Round;
use crate::read::builtin::rules::mention_at;
use crate::read::lex::{Tokens, lex};
use crate::read::lexicon::{CardWord, Glue, MoneyWord, Mood, Term};
use crate::read::phrase::{amount_at, cards_at, stakes_at};

/// The message, less its "oh, it was".
struct Answer<'a> {
    text: &'a str,
    tokens: Tokens,
}

impl<'a> Answer<'a> {
    fn of(message: &'a str) -> Option<Self> {
        let all = lex(message);
        let is_lead = |term: Term| {
            matches!(
                term,
                Term::Filler | Term::Mark(_) | Term::Glue(Glue::It | Glue::Is | Glue::To | Glue::On | Glue::In)
            ) || matches!(term, Term::Mood(Mood::Correction | Mood::MaybeCorrection | Mood::Guess))
        };
        let first = (0..all.len()).find(|&at| !is_lead(all.term(at)) || cards_at(&all, at, 1).is_some())?;
        let text = message
            .get(all.get(first)?.span.start..)?
            .trim_end_matches(|c: char| c.is_whitespace() || ".!?".contains(c));
        Some(Self { text, tokens: lex(text) })
    }

    fn size(&self) -> Option<Size> {
        let word = usize::from(self.tokens.term(0) == Term::Glue(Glue::The));
        let (size, end) = match self.tokens.term(word) {
            Term::Money(MoneyWord::Pot) => (Size::POT, word + 1),
            Term::Money(MoneyWord::Minimum) => (Size::Minimum, word + 1),
            _ => amount_at(&self.tokens, 0).map(|amount| (amount.size, amount.end))?,
        };
        is_done(&self.tokens, end).then_some(size)
    }

    fn is_stakes(&self) -> bool {
        stakes_at(&self.tokens, 0).is_some_and(|stakes| is_done(&self.tokens, stakes.end))
    }

    fn is_cards(&self, counts: &[usize]) -> bool {
        let is_run = counts
            .iter()
            .filter_map(|&count| cards_at(&self.tokens, 0, count))
            .any(|run| is_done(&self.tokens, run.end));
        let is_of_suits = |term: Term| matches!(term, Term::Card(CardWord::Suit(_) | CardWord::Suits(_)));
        let terms = || self.tokens.0.iter().map(|token| token.term);
        is_run
            || (terms().any(is_of_suits)
                && !terms().any(|term| matches!(term, Term::Street(_) | Term::Holds(_) | Term::Glue(Glue::Is))))
    }

    /// Whether it is a player, and if so whether by the seat alone.
    fn player(&self) -> Option<bool> {
        // "I don't remember" names nobody.
        let is_all = |end: usize| {
            self.tokens.0.iter().skip(end).all(|token| matches!(token.term, Term::Mark(_) | Term::Glue(_)))
        };
        mention_at(&self.tokens, 0).filter(|mention| is_all(mention.end)).map(|mention| mention.who.is_none())
    }

    /// The sentence that it stands for, if it has the shape that the question asks for.
    fn sentence(&self, topic: Topic) -> Option<String> {
        let (text, is_amount) = (self.text, self.size().is_some_and(|size| size.money().is_some()));
        Some(match topic {
            Topic::Blinds if self.is_stakes() => format!("blinds {text}"),
            Topic::Ante if is_amount => format!("ante {text}"),
            Topic::TableSize if is_amount => format!("{text} handed"),
            Topic::Stacks if is_amount => format!("{text} effective"),
            Topic::Rake if is_amount => format!("rake {text}"),
            Topic::Winner if self.player().is_some() => format!("{text} wins"),
            Topic::Winner if self.tokens.text(self.tokens.len() - 1) == "did" => {
                format!("{} wins", text.rsplit_once(' ')?.0)
            }
            Topic::HeroSeat if self.player() == Some(true) => format!("I was in {text}"),
            Topic::HeroCards if self.is_cards(&[2, 4, 5, 6]) => format!("I had {text}"),
            Topic::Board(round) if self.is_cards(&[round.board_cards()]) => format!("the {round} was {text}"),
            _ => return None,
        })
    }
}

impl Amender<'_> {
    /// A number answers the first question only. Other words show by their shape which question they answer.
    pub(super) fn answer(self, message: &str, topics: &[Topic]) -> Option<Self> {
        let answer = Answer::of(message)?;
        let first = topics.first().copied().unwrap_or_default();
        // "1/3" is the blinds where they are asked for, and else a third of the pot.
        let first = if answer.is_stakes() && topics.contains(&Topic::Blinds) { Topic::Blinds } else { first };
        // "No wait, 18" mends some figure, and is no answer.
        if is_correction(message) && answer.size().is_some() && !answer.is_stakes() && !matches!(first, Topic::Size(..))
        {
            return None;
        }
        if let Some(answered) = self.clone().fill_in(&answer, first) {
            return Some(answered);
        }
        if answer.size().is_some() && !answer.is_stakes() {
            return None;
        }
        let street = match first {
            Topic::Action(round) => Some(round),
            // Of an impossible hand, the street at fault is the one to mend.
            Topic::Size(round, _) if self.replayed(&self.draft).is_err() => Some(round),
            _ => None,
        };
        let mut others = topics.iter().filter_map(|&topic| answer.sentence(topic));
        others.find_map(|sentence| self.clone().hear(&sentence)).or_else(|| Self { street, ..self }.hear(message))
    }

    fn fill_in(mut self, answer: &Answer, topic: Topic) -> Option<Self> {
        match topic {
            Topic::Size(_, Some(line)) => self.draft.told_action_mut(line)?.size = Some(answer.size()?),
            Topic::Size(round, None) => {
                let verb = if round == Round::Preflop { Verb::Raise } else { Verb::Bet };
                self.draft = self.with_inserted(
                    round,
                    &[ToldAction { actor: Actor::Next, verb, size: Some(answer.size()?), span: None }],
                )?;
            }
            Topic::Duplicate(twice) => {
                let run = cards_at(&answer.tokens, 0, 1).filter(|run| is_done(&answer.tokens, run.end))?;
                *self.cards_mut().filter(|card| **card == twice).last()? = *run.cards.cards.first()?;
            }
            _ => return self.hear(&answer.sentence(topic)?),
        }
        Some(self)
    }
}
