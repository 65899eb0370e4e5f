//! Suits, and facts such as "rainbow", against the text.

use super::{Backer, Backing};
use crate::draft::Notation;
use crate::poker::{Card, Cards, Suit, SuitFact};
use crate::read::evidence::mentions::SuitWord;
use crate::read::evidence::words::Stretch;
use crate::read::lexicon::{CardWord, Glue, Term};

/// How many tokens may stand between a rank and the suit that is said of it.
const NEAR: usize = 10;

impl Backer<'_, '_> {
    /// `at` is where the ranks of the cards stand.
    pub(super) fn suits(&mut self, cards: &mut Cards, at: Option<&Stretch>, place: &str) {
        for card in &mut cards.cards {
            let (told, Some(suit)) = (*card, card.suit) else { continue };
            let backing = self.suit(told, suit, at);
            card.suit = card.suit.filter(|_| self.keeps(backing, || format!("the suit of the {told} {place}")));
        }
        let suits: Option<Vec<Suit>> = cards.cards.iter().map(|card| card.suit).collect();
        let follows = |fact: &SuitFact| {
            !fact.is_relative() && suits.as_ref().is_some_and(|suits| !suits.is_empty() && fact.holds_for(suits))
        };
        if let Some(fact) = cards.suits.filter(|fact| !follows(fact)) {
            let backing = self.suit_fact(fact, at);
            cards.suits =
                cards.suits.filter(|_| self.keeps(backing, || format!("the suits \"{}\" {place}", fact.write())));
        }
    }

    fn suit(&mut self, card: Card, suit: Suit, at: Option<&Stretch>) -> Backing {
        let mentions = &self.evidence.mentions;
        let named = || mentions.suit_words.iter().filter(move |word| word.suit == suit);
        let ranks = || mentions.ranks.iter().filter(|mention| Some(mention.rank) == card.rank);
        // "Aces (clubs and diamonds)", "the ten was a club".
        let has_twin = self.drafted.iter().any(|twin| {
            twin.rank == card.rank && twin.suit.is_some_and(|other| other != suit && other.is_red() == suit.is_red())
        });
        // "The other red nine" leaves no choice.
        let settles = |word: &SuitWord| {
            word.is_of_card && !word.is_in_run
                || has_twin && matches!(self.evidence.words.term(word.at), Term::Card(CardWord::Suits(_)))
        };
        let is_said_of_it = |word: &SuitWord| settles(word) && ranks().any(|rank| rank.at.abs_diff(word.at) <= NEAR);
        let is_written = mentions
            .cards
            .iter()
            .any(|(written, _)| written.suit == card.suit && card.rank.is_none_or(|_| *written == card));
        let is_named = if card.rank.is_some() && self.evidence.is_of_recap() {
            named().any(is_said_of_it)
        } else {
            named().next().is_some()
        };
        if is_written || is_named || self.citations.suit(card).is_some() {
            return Backing::Backed;
        }
        let words = &self.evidence.words;
        let follows_them = |word: &SuitWord| {
            at.is_some_and(|at| (at.start..at.end + NEAR).contains(&word.at) && words.text(word.at).is_ascii())
        };
        let is_loose =
            |word: &&SuitWord| words.may_be_misheard || !word.is_in_run || !word.is_of_card || follows_them(word);
        Backing::unless_unread(named().find(is_loose).map(|word| word.at).or_else(|| self.unread_suit(at?)))
    }

    /// "Ace of parts", "read aces", "K72bbr".
    fn unread_suit(&self, at: &Stretch) -> Option<usize> {
        let words = &self.evidence.words;
        let is_pair = matches!(words.term(at.start), Term::Card(CardWord::Plural(_)));
        let before = at.start.checked_sub(1).filter(|_| is_pair);
        let after = (at.start + 1..at.end + 2)
            .filter(|&index| words.before(index) == Term::Glue(Glue::Of) || words.is_glued(index));
        before.into_iter().chain(after).find(|&index| words.is_unread(index))
    }

    fn suit_fact(&mut self, fact: SuitFact, at: Option<&Stretch>) -> Backing {
        let (words, mentions) = (&self.evidence.words, &self.evidence.mentions);
        let is_near =
            |index: usize| at.is_none_or(|at| (at.start.saturating_sub(NEAR / 2)..at.end + NEAR).contains(&index));
        // The "o" of "AKo" says nothing of the flop.
        let is_of_these =
            |index: usize| at.is_none_or(|at| at.contains(&index)) || words.is(index, |token| token.cards.is_none());
        let is_told = mentions.suit_facts.iter().any(|&(told, index)| {
            let is_alike = told == fact || matches!((told, fact), (SuitFact::Count(2, _), SuitFact::TwoTone));
            is_alike && is_of_these(index)
        });
        let is_named = mentions.suit_words.iter().any(|word| match fact {
            SuitFact::Count(_, suit) => word.suit == suit,
            SuitFact::TwoTone | SuitFact::Suited | SuitFact::DoubleSuited => is_near(word.at) && !word.is_in_run,
            _ => false,
        });
        let is_implied = words.0.iter().any(|token| {
            matches!(
                (fact, token.text.as_str()),
                (SuitFact::TwoTone, "flush draw" | "fd" | "nfd") | (SuitFact::Rainbow, "badugi")
            ) || fact.is_relative() && ["flush", "suit", "fd"].iter().any(|stem| token.text.contains(stem))
        });
        if is_told || is_named || is_implied || self.citations.suit_fact(fact).is_some() {
            return Backing::Backed;
        }
        let speaks_of_suits = |index: &usize| {
            ["flush", "suit", "fd", "draw", "colo"].iter().any(|stem| words.text(*index).contains(stem))
        };
        let beside = at.and_then(|at| {
            words.ahead(at.end, 2).find(|&index| {
                words.is_unread(index) || words.text(index).len() <= 2 && words.is_glued(index) && !words.is_mark(index)
            })
        });
        Backing::unless_unread(
            beside.or_else(|| (0..words.len()).find(speaks_of_suits)).or_else(|| self.unread_suit(at?)),
        )
    }
}
