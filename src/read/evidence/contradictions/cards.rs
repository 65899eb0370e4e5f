//! Cards and suits that the text plainly tells, and the draft lacks.

use super::{Comparison, Suspect};
use crate::draft::{Actor, Person, Verb};
use crate::poker::{Card, Family, Round, Suit};
use crate::read::evidence::order::names_street;
use crate::read::evidence::subject::Doer;
use crate::read::evidence::words::Stretch;
use crate::read::lexicon::{CardWord, Glue, Holds, Mark, MoneyWord, Term};
use crate::read::phrase::{CardRun, Certainty, cards_at};

/// How many tokens after the last fact that was found are searched for the next.
const GAP: usize = 40;

/// Whether each told rank is among the cards.
fn has_ranks<'a>(cards: impl IntoIterator<Item = &'a Card>, told: &CardRun) -> bool {
    let mut left: Vec<&Card> = cards.into_iter().collect();
    let mut take = |card: &Card| left.iter().position(|own| own.rank == card.rank).map(|index| left.swap_remove(index));
    told.cards.cards.iter().filter(|card| card.rank.is_some()).all(|card| take(card).is_some())
}

impl Comparison<'_> {
    pub(super) fn cards(&self) -> Vec<Suspect> {
        let suspect = |at: usize| match self.words.term(at) {
            Term::Street(round) if round.board_cards() > 0 => self.street(at, round),
            Term::Holds(holds) => self.holding(at, holds),
            _ => None,
        };
        let is_flop_game = self.draft.likely_game().family() == Family::Flop;
        (0..self.words.len()).filter(|_| is_flop_game).filter_map(suspect).collect()
    }

    /// "Flop (46) is K72", "Turn: 9h".
    fn street(&self, name: usize, round: Round) -> Option<Suspect> {
        let words = self.words;
        let is_noun = words.text(name) == round.name()
            && matches!(words.before(name), Term::Mark(_) | Term::Glue(Glue::The | Glue::And));
        let is_about_it =
            matches!(words.term(name.wrapping_sub(2)), Term::Glue(Glue::On | Glue::To | Glue::By | Glue::Then));
        let pot_end = words
            .ahead(name + 1, 7)
            .find(|&at| words.term(at) == Term::Mark(Mark::Close))
            .filter(|_| words.term(name + 1) == Term::Mark(Mark::Open));
        let start = pot_end.unwrap_or(name) + 1;
        let at = words.skip(start, 3, |term| {
            matches!(term, Term::Glue(Glue::Is | Glue::The) | Term::Mark(Mark::Colon | Mark::Dash))
        });
        let has_article = matches!(words.text(at), "a" | "an") && !words.is(at, |token| token.capital) && at > start;
        let run =
            cards_at(words, at + usize::from(has_article), round.board_cards()).filter(|_| is_noun && !is_about_it)?;
        let is_plain = (run.certainty == Certainty::Sure || has_article && run.certainty == Certainty::Number)
            && !matches!(
                words.term(run.end),
                Term::Card(CardWord::MadeHand) | Term::Money(MoneyWord::CountsOther) | Term::Number | Term::Cards
            );
        let is_kept = has_ranks(&self.draft.street(round).cards.cards, &run)
            || (!self.draft.rerun.is_empty() && has_ranks(&self.draft.rerun, &run));
        let is_this_street = self.places.streets[round.index()].cards.found.as_ref().is_none_or(|found| {
            found.start <= run.end && name <= found.end + 12
                || !words.0[..found.start].iter().rev().take(6).any(|token| token.term == Term::Street(round))
        });
        (is_plain && !is_kept && is_this_street && name >= self.places.play().start)
            .then(|| (name..run.end, format!("the draft has no such {round}")))
    }

    /// A run of that many cards from `at`, of which the draft has taken none, and which names no made hand.
    fn spare_run(&self, at: usize, count: usize) -> Option<CardRun> {
        let words = self.words;
        let run = cards_at(words, at, count).filter(|run| {
            (run.certainty > Certainty::Word || words.is_number(at))
                && run.cards.cards.iter().all(|card| card.rank.is_some())
        })?;
        let describes = |term: Term| {
            matches!(term, Term::Card(CardWord::MadeHand | CardWord::SetOf) | Term::Money(_) | Term::Setting(_))
                && !run.cards.is_known()
        };
        // "Ja" and "at" are words somewhere.
        let may_be_word =
            words.is_foreign && words.text(at).chars().all(char::is_alphabetic) && words.text(at).len() < 4;
        let is_spare = !may_be_word && (at..run.end).all(|index| self.places.taken.get(index) != Some(&true));
        (is_spare && !describes(words.term(run.end)) && !describes(words.before(at))).then_some(run)
    }

    /// Spare cards where the draft has a street with no ranks, or stops although nobody has won.
    pub(super) fn blank_streets(&self) -> Vec<Suspect> {
        let (draft, words) = (self.draft, self.words);
        let is_over = draft.told_actions().last().is_some_and(|(_, told_action)| told_action.verb == Verb::Fold)
            && draft.told_actions().filter(|(_, told_action)| told_action.verb == Verb::Fold).count() + 1
                >= draft.people.len();
        let suspect = |round: Round| {
            let (street, gap) = (draft.street(round), self.places.streets[round.index()].cards.gap.clone());
            let is_next = round.index() == draft.last_round().index() + 1 && !is_over;
            if round.is_first()
                || street.cards.cards.iter().any(|card| card.rank.is_some())
                || !(street.is_told() || is_next)
            {
                return None;
            }
            let is_announced = |at: usize, run: &CardRun| {
                let lead = words.behind(at, 7).rfind(|&at| {
                    !matches!(
                        words.term(at),
                        Term::Mark(_)
                            | Term::Money(_)
                            | Term::Number
                            | Term::Glue(Glue::Is | Glue::A | Glue::The | Glue::Of)
                    )
                });
                let is_named =
                    lead.is_some_and(|lead| names_street(words, lead, round) || words.term(lead) == Term::Board);
                let follows_board = at <= gap.start + 1
                    && at > 0
                    && self.places.streets[round.index() - 1]
                        .cards
                        .found
                        .as_ref()
                        .is_some_and(|found| found.end == gap.start);
                // A bare number may be the pot or a bet.
                let is_number = run.certainty < Certainty::Sure
                    && matches!(words.before(at), Term::Mark(Mark::Open) | Term::Money(_));
                !is_number && (is_named || follows_board)
                    || run.certainty == Certainty::Sure
                        && (round == Round::Flop
                            || run.cards.is_known() && words.is_mark(at.wrapping_sub(1))
                            || words.ahead(run.end, 4).any(|at| names_street(words, at, round)))
            };
            let is_whole = |at: usize| {
                cards_at(words, at, round.board_cards() + 1).is_none_or(|longer| longer.certainty < Certainty::Sure)
                    || round != Round::River
            };
            let found = gap.clone().take(GAP).find_map(|at| {
                Some(
                    at..self
                        .spare_run(at, round.board_cards())
                        .filter(|run| is_announced(at, run) && is_whole(at))?
                        .end,
                )
            })?;
            Some((found, format!("the draft has no such {round}")))
        };
        draft.rounds().filter(|round| round.board_cards() > 0).filter_map(suspect).collect()
    }

    /// Spare cards in notation before the flop where the hero has none, and after the play where somebody "has" them.
    pub(super) fn blank_holdings(&self) -> Vec<Suspect> {
        let (draft, words) = (self.draft, self.words);
        let (game, play) = (draft.likely_game(), self.places.play());
        let spare = |at: usize| {
            let run = self
                .spare_run(at, game.variant().hole_cards)
                .filter(|run| run.certainty == Certainty::Sure && game.family() == Family::Flop)?;
            let is_new = !draft.people.iter().any(|person| has_ranks(&person.cards.cards, &run));
            is_new.then(|| (at..run.end, "the draft gives these cards to nobody".to_owned()))
        };
        let flop = self.places.streets[Round::Flop.index()].cards.gap.start;
        let hero_has_none = draft.hero().is_some_and(|hero| draft.people[hero].cards.says_nothing());
        let of_hero = (0..flop)
            .filter(|&at| {
                hero_has_none && (words.term(at) == Term::Cards || matches!(words.before(at), Term::Holds(_)))
            })
            .find_map(spare);
        let is_called = draft
            .told_actions()
            .last()
            .is_some_and(|(_, told_action)| matches!(told_action.verb, Verb::Call | Verb::CallOff | Verb::Check));
        let nobody_shows = draft.people.iter().all(|person| person.is_hero() || person.cards.says_nothing());
        let is_held = |&at: &usize| {
            matches!(words.before(at), Term::Holds(Holds::Has | Holds::Shows | Holds::With))
                && !matches!(words.term(at), Term::Card(CardWord::Plural(_)))
        };
        let shown =
            (play.end..words.len()).take(GAP / 3).filter(|at| is_called && nobody_shows && is_held(at)).find_map(spare);
        of_hero.into_iter().chain(shown).collect()
    }

    /// "I have AK", "he shows 99".
    fn holding(&self, verb: usize, holds: Holds) -> Option<Suspect> {
        let (words, people) = (self.words, &self.draft.people);
        let count = self.draft.likely_game().variant().hole_cards;
        let run = cards_at(words, verb + 1, count).filter(|run| {
            run.certainty == Certainty::Sure || holds == Holds::Shows && run.certainty == Certainty::Number
        })?;
        let is_made_hand = words.term(run.end) == Term::Card(CardWord::MadeHand)
            || matches!(words.term(verb + 1), Term::Card(CardWord::Plural(_) | CardWord::Pocket | CardWord::SetOf))
                && words.term(run.end) == Term::Glue(Glue::And);
        let holds_it = |person: &Person| has_ranks(&person.cards.cards, &run);
        let hero = self.draft.hero().map(|hero| &people[hero]);
        let hero_has_none = hero.is_none_or(|hero| hero.cards.says_nothing());
        let is_wrong = match (words.subject(verb, self.draft), holds) {
            (_, Holds::With) => false,
            (Some(subject), _) if subject.doer == Doer::Hero => {
                hero_has_none || !hero.is_some_and(holds_it) && people.iter().any(holds_it)
            }
            (Some(subject), Holds::Shows) => {
                let mut showers =
                    (0..people.len()).filter(|&index| subject.is(Actor::Person(index), self.draft) != Some(false));
                verb >= self.places.play().start && !showers.any(|index| holds_it(&people[index]))
            }
            _ => false,
        };
        (is_wrong && !is_made_hand)
            .then(|| (verb..run.end, "the draft does not give that player these cards".to_owned()))
    }

    /// Cards that the draft has in part: with one of another rank or suit, or with a written suit left out.
    pub(super) fn groups(&self) -> Vec<Suspect> {
        let held =
            self.draft.people.iter().map(|person| &person.cards).zip(self.places.holdings.iter().map(Option::as_ref));
        let dealt = self
            .draft
            .streets
            .iter()
            .map(|street| &street.cards)
            .zip(self.places.streets.iter().map(|place| place.cards.words()));
        held.chain(dealt).filter_map(|(cards, at)| self.group(&cards.cards, at?)).collect()
    }

    fn group(&self, cards: &[Card], at: &Stretch) -> Option<Suspect> {
        let starts = (at.start.saturating_sub(2 * (cards.len().max(1) - 1))..=at.start)
            .filter(|&start| start == at.start || !self.places.taken[start]);
        let runs = starts.filter_map(|start| Some((start, cards_at(self.words, start, cards.len())?)));
        let runs: Vec<(usize, CardRun)> = runs.filter(|(_, run)| run.end > at.start).collect();
        let sure = || runs.iter().filter(|(_, run)| run.certainty == Certainty::Sure);
        let Some((start, run)) = runs.iter().find(|(_, run)| has_ranks(cards, run)) else {
            let (start, run) = sure().next().filter(|_| {
                !self.words.is_foreign
                    && self.places.cited.iter().all(|cited| cited.end <= at.start || at.end + 2 <= cited.start)
            })?;
            return Some((*start..run.end, "the draft has other cards".to_owned()));
        };
        // "9s" may be a pair, "A9s" suited, and a recogniser's "2s" a deuce.
        let is_ambiguous = |told: &Card| {
            told.suit == Some(Suit::Spades)
                && self.words.text(*start).len() < 4
                && self.words.text(*start).ends_with('s')
                && (self.words.may_be_misheard || !matches!(cards.len(), 1 | 3))
        };
        // A board that is written out again on each street repeats its cards.
        let is_repeated = |told: &Card| {
            cards.len() == 1 && cards[0].is_known() && self.draft.card_groups().any(|group| group.cards.contains(told))
        };
        let is_left_out =
            |told: &&Card| told.is_known() && !cards.contains(told) && !is_ambiguous(told) && !is_repeated(told);
        let card = run.cards.cards.iter().find(is_left_out).filter(|_| run.certainty == Certainty::Sure)?;
        Some((*start..run.end, format!("the draft lacks the {card}")))
    }
}
