//! Suits for cards whose ranks were told before: "mine were both spades", "the king was a heart".

use super::Amender;
use super::phrases::{is_done, named_street, past_is};
use crate::draft::Draft;
use crate::poker::{Card, Cards, Suit, SuitFact};
use crate::read::builtin::rules::mention_at;
use crate::read::lex::Tokens;
use crate::read::lexicon::{CardWord, Glue, Holds, Mark, Setting, Term, Who};
use crate::read::phrase::cards_at;
use crate::rebuild::Topic;

/// What is said of a group's suits.
enum Said {
    /// Of every card.
    All(Suit),
    /// Of so many of them.
    Some(u8, Suit),
    /// Of each in turn.
    Each(Vec<Suit>),
    Fact(SuitFact),
}

fn said(tokens: &Tokens, from: usize) -> Option<Said> {
    let (mut suits, mut fact, mut count, mut is_plural) = (Vec::new(), None, None, false);
    for at in (from..tokens.len()).take_while(|&at| tokens.text(at) != "not") {
        match tokens.term(at) {
            Term::Card(CardWord::Suit(suit)) => {
                suits.push(suit);
                is_plural = tokens.text(at).ends_with('s');
            }
            Term::Card(CardWord::Suits(told)) => fact = Some(told),
            // Several numbers are ranks.
            Term::Number if count.is_some() => return None,
            Term::Number => count = Some(tokens.get(at)?.count().and_then(|count| u8::try_from(count).ok())?),
            Term::Mood(_) if tokens.text(at) == "no" => count = Some(0),
            Term::Who(Who::Both | Who::Everyone)
            | Term::Glue(Glue::A | Glue::And | Glue::In | Glue::The)
            | Term::Mark(Mark::Comma) => {}
            _ if is_done(tokens, at) => break,
            _ => return None,
        }
    }
    Some(match (suits.as_slice(), count) {
        ([], None) => Said::Fact(fact?),
        (&[suit], Some(count)) if !(count > 3 || has_of(tokens, from)) => Said::Some(count, suit),
        (&[suit], None) if is_plural => Said::All(suit),
        (&[suit], None) => Said::Some(1, suit),
        (_, None) => Said::Each(suits),
        _ => return None,
    })
}

pub fn is_only_suits(tokens: &Tokens) -> bool {
    said(tokens, tokens.skip(0, 1, |term| term == Term::Filler)).is_some()
}

/// "The two of hearts" is a card.
fn has_of(tokens: &Tokens, from: usize) -> bool {
    (from..tokens.len()).any(|at| tokens.term(at) == Term::Glue(Glue::Of))
}

impl Said {
    /// `None` if it cannot be said of these cards.
    fn apply(self, group: &mut Cards) -> Option<()> {
        let count = group.cards.len();
        let is_pair = matches!(group.cards[..], [first, second] if first.rank == second.rank);
        let suits = match self {
            _ if count == 0 => return None,
            Self::All(suit) => vec![suit; count],
            Self::Some(told, suit) if usize::from(told) == count => vec![suit; count],
            Self::Some(1, suit) if is_pair => vec![suit],
            Self::Each(suits) if suits.len() == count => suits,
            Self::Fact(SuitFact::Red) if is_pair => vec![Suit::Hearts, Suit::Diamonds],
            Self::Fact(SuitFact::Black) if is_pair => vec![Suit::Spades, Suit::Clubs],
            Self::Some(told, suit) if usize::from(told) < count => {
                return Self::Fact(SuitFact::Count(told, suit)).apply(group);
            }
            Self::Fact(fact) => {
                // Suits that were told before give way to a fact that they break.
                let known: Option<Vec<Suit>> = group.cards.iter().map(|card| card.suit).collect();
                if known.is_some_and(|known| !fact.holds_for(&known)) {
                    group.cards.iter_mut().for_each(|card| card.suit = None);
                }
                group.suits = Some(fact).filter(|_| !group.is_known());
                return Some(());
            }
            Self::Some(..) | Self::Each(_) => return None,
        };
        group.cards.iter_mut().zip(suits).for_each(|(card, suit)| card.suit = Some(suit));
        group.suits = group.suits.filter(|_| !group.is_known());
        Some(())
    }
}

impl Amender<'_> {
    pub(super) fn suits(&mut self, tokens: &Tokens) -> Option<()> {
        let is_verb = |at: usize| {
            tokens.term(at) == Term::Glue(Glue::Is)
                || (tokens.term(at) == Term::Holds(Holds::Has) && tokens.text(at) != "cards")
        };
        let Some(verb) = (1..tokens.len()).find(|&at| is_verb(at)) else {
            // "The river was a six, still a spade".
            let said = said(tokens, tokens.skip(0, 1, |term| term == Term::Filler))?;
            return said.apply(&mut self.draft.streets[self.street?.index()].cards);
        };
        let said = said(tokens, past_is(tokens, verb).unwrap_or(verb + 1))?;
        let subject = Tokens(tokens.0[..verb].to_vec());
        let owner = mention_at(&subject, 0).filter(|_| subject.text(0) != "they");
        let start = owner.as_ref().map_or(0, |owner| owner.end);
        // "The nine in my hand".
        let later_owner = (1..subject.len())
            .filter(|&at| subject.before(at) == Term::Glue(Glue::In))
            .find_map(|at| mention_at(&subject, at));
        let holder = match owner.or(later_owner) {
            Some(owner) => Some(self.holder(&owner)?),
            None => None,
        };
        let word = start + usize::from(matches!(subject.text(start), "that" | "the"));
        let word = subject.skip(word, 1, |term| matches!(term, Term::Street(_)));
        let card = cards_at(&subject, word, 1)
            .filter(|_| cards_at(&subject, word, 2).is_none())
            .and_then(|run| run.cards.cards.first().copied());
        if let Some(card) =
            card.or_else(|| self.doubled_card().filter(|_| subject.text(word) == "one" || subject.text(0) == "the one"))
        {
            let (Said::Some(1, suit) | Said::All(suit)) = said else { return None };
            return self.suit_one(&subject, holder, card, suit);
        }
        let is_of_hand = subject.0.iter().skip(start).all(|token| {
            matches!(
                token.term,
                Term::Card(_) | Term::Cards | Term::Who(_) | Term::Holds(_) | Term::Setting(Setting::Hand)
            )
        });
        match named_street(&subject) {
            Some(round) => said.apply(&mut self.draft.streets[round.index()].cards),
            None if is_of_hand => {
                let holder = holder.or(self.draft.hero())?;
                said.apply(&mut self.draft.people[holder].cards)
            }
            None => None,
        }
    }

    /// "A seven, not a six, same suit".
    pub(super) fn take_suits_from(&mut self, before: &Draft) {
        let holdings = self.draft.people.iter_mut().zip(&before.people).map(|(new, old)| (&mut new.cards, &old.cards));
        let board = self.draft.streets.iter_mut().zip(&before.streets).map(|(new, old)| (&mut new.cards, &old.cards));
        for (new, old) in holdings.chain(board) {
            new.cards.iter_mut().zip(&old.cards).for_each(|(new, old)| new.suit = new.suit.or(old.suit));
        }
    }

    /// What "the one on the flop" is, in a hand that has a card twice.
    fn doubled_card(&self) -> Option<Card> {
        if let Topic::Duplicate(card) = self.replayed(&self.draft).err()?.topic { Some(card) } else { None }
    }

    /// "The king on the flop was a heart". With no word of where it was, only one card may fit.
    fn suit_one(&mut self, subject: &Tokens, holder: Option<usize>, told: Card, suit: Suit) -> Option<()> {
        let is_it = |card: &&mut Card| card.rank == told.rank;
        let mut found: Vec<&mut Card> = match (holder, named_street(subject)) {
            (Some(holder), _) => self.draft.people[holder].cards.cards.iter_mut().filter(is_it).take(1).collect(),
            (None, Some(round)) => {
                self.draft.streets[round.index()].cards.cards.iter_mut().filter(is_it).take(1).collect()
            }
            (None, None) => self.cards_mut().filter(is_it).collect(),
        };
        if found.len() > 1 {
            found.retain(|card| card.suit.is_none());
        }
        let [card] = found.as_mut_slice() else { return None };
        card.suit = Some(suit);
        Some(())
    }
}
