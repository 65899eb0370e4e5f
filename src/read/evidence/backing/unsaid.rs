//! Facts that have no number or card to look for: a seat, a straddle, a street's betting. Each needs some word for it.

use super::{Backer, Backing};
use crate::draft::{Actor, Condition, Draft, Extra, Place, Verb};
use crate::poker::{Chips, Family, Seat};
use crate::read::evidence::order::names_street;
use crate::read::evidence::subject::same_seat;
use crate::read::lexicon::{Act, MoneyWord, Setting, Term, Who};

impl Backer<'_, '_> {
    pub(super) fn unsaid(&mut self, draft: &mut Draft) {
        self.forced_bets(draft);
        self.live_money(draft);
        if draft.result.rake.is_some() {
            let backing = self.spoken_of(|term| term == Term::Money(MoneyWord::Rake), "rake");
            draft.result.rake = draft.result.rake.filter(|_| self.keeps(backing, || "a rake".to_owned()));
        }
        if self.evidence.is_of_recap() && draft.likely_game().family() == Family::Flop {
            self.seats(draft);
            self.betting(draft);
        }
    }

    /// With no word for it, a text that has words beyond the lexicon may still say it.
    fn spoken_of(&mut self, says_it: impl Fn(Term) -> bool, value: &str) -> Backing {
        let words = &self.evidence.words;
        if words.is_foreign || words.0.iter().any(|token| says_it(token.term)) || self.citations.word(value).is_some() {
            return Backing::Backed;
        }
        Backing::unless_unread((0..words.len()).find(|&at| words.is_unread(at)))
    }

    fn forced_bets(&mut self, draft: &mut Draft) {
        let has_third_number = self.evidence.mentions.stakes.iter().any(|(stakes, _)| stakes.third.is_some());
        // Shorthand has many spellings of these: "str", "a600", "anti".
        let is_near_blinds = |amount: Chips| {
            let mut numbers = self.evidence.mentions.numbers.iter();
            numbers.any(|number| {
                !number.is_stakes
                    && number.values.contains(&amount)
                    && self.is_free(&number.at)
                    && number.at.start < self.places.play().start
            })
        };
        let is_told = |extra: &Extra| match *extra {
            Extra::Ante(amount) | Extra::BigBlindAnte(amount) | Extra::Straddle(_, amount) => {
                has_third_number || amount.is_some_and(|amount| is_near_blinds(amount.value))
            }
            _ => true,
        };
        let mut told = draft.extras.iter().map(is_told).collect::<Vec<_>>().into_iter();
        draft.extras.retain(|extra| {
            let (name, backing) = match extra {
                _ if told.next() == Some(true) => return true,
                Extra::Straddle(..) => (
                    "a straddle",
                    self.spoken_of(
                        |term| matches!(term, Term::Act(Act::Straddle) | Term::Who(Who::Straddler)),
                        "straddle",
                    ),
                ),
                _ => (
                    "an ante",
                    self.spoken_of(|term| matches!(term, Term::Setting(Setting::Ante | Setting::BigBlindAnte)), "ante"),
                ),
            };
            self.keeps(backing, || name.to_owned())
        });
    }

    /// Each of these changes the money and has no figure of its own to be found by.
    fn live_money(&mut self, draft: &Draft) {
        let words = &self.evidence.words;
        for extra in draft.extras.iter().filter(|_| !words.is_foreign) {
            let (what, stems): (&str, &[&str]) = match extra {
                Extra::Post(..) => ("a post", &["post", "miss", "dead", "blind", "new", "pay", "paid"]),
                Extra::Condition(Condition::NoSmallBlind) => {
                    ("a hand with no small blind", &["small", "sb", "blind", "dead"])
                }
                Extra::Condition(Condition::ChoppedBlinds) => ("chopped blinds", &["chop", "back", "split"]),
                Extra::Condition(Condition::DoubleBoard) => ("a double board", &["board", "double", "top", "db"]),
                _ => continue,
            };
            if !words.0.iter().any(|token| stems.iter().any(|stem| token.text.contains(stem))) {
                self.keeps(Backing::Unread(None), || what.to_owned());
            }
        }
    }

    /// Tellers name seats in so many ways that one is questioned only where the text has no word left that could be it.
    fn seats(&mut self, draft: &Draft) {
        let words = &self.evidence.words;
        let may_name = |seat: Seat, at: usize| match words.term(at) {
            Term::At(named) | Term::Place(Place::Seat(named)) => {
                // A seat that nobody has is a contradiction, and found as one.
                same_seat(named, seat, draft) || draft.people.iter().all(|person| person.seat() != Some(named))
            }
            Term::Place(_)
            | Term::Act(Act::Straddle | Act::Walk | Act::LimpAround)
            | Term::Setting(Setting::HeadsUp | Setting::Ways) => true,
            Term::Who(who) => !matches!(who, Who::I | Who::Me | Who::My | Who::He | Who::Him | Who::His | Who::Villain),
            _ => words.is_unread(at) || words.text(at).contains("blind"),
        };
        let puts_chips_in = |index: usize| {
            draft.told_actions().any(|(_, told_action)| {
                told_action.actor == Actor::Person(index) && !matches!(told_action.verb, Verb::Fold | Verb::Check)
            })
        };
        for (index, person) in draft.people.iter().enumerate() {
            let Some(seat) = person.seat().filter(|_| person.is_hero() || puts_chips_in(index)) else { continue };
            if !(0..words.len()).any(|at| may_name(seat, at)) && self.citations.word(seat.code()).is_none() {
                self.keeps(Backing::Unread(None), || format!("a player in the seat {seat}"));
            }
        }
    }

    /// A street with a bet, where the text has no word for any chips going in.
    fn betting(&mut self, draft: &Draft) {
        let words = &self.evidence.words;
        for (round, street) in draft.rounds().zip(&draft.streets).skip(1) {
            let places = &self.places.streets[round.index()].told_actions;
            let mut paid = street
                .told_actions
                .iter()
                .zip(places)
                .filter(|(told_action, _)| !matches!(told_action.verb, Verb::Check | Verb::Fold));
            let Some((_, first)) =
                paid.clone().find(|(told_action, _)| told_action.verb.is_aggressive() && told_action.size.is_none())
            else {
                continue;
            };
            let may_tell_it = |at: usize| {
                !matches!(
                    words.term(at),
                    Term::Mark(_)
                        | Term::Who(_)
                        | Term::Place(_)
                        | Term::Act(Act::Check | Act::CheckAround)
                        | Term::Street(_)
                        | Term::Cards
                )
            };
            let is_answered = street
                .told_actions
                .iter()
                .zip(places)
                .any(|(told_action, place)| told_action.verb == Verb::Fold && place.verb.found.is_some());
            let is_elsewhere =
                (0..words.len()).filter(|at| !self.places.play().contains(at)).any(|at| names_street(words, at, round));
            if paid.all(|(_, place)| place.words().is_none())
                && !is_answered
                && !is_elsewhere
                && !first.verb.gap.clone().any(may_tell_it)
            {
                self.keeps(Backing::Unread(None), || format!("a bet {}", round.when()));
            }
        }
    }
}
