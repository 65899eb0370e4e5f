//! Answers to the question of an impossible hand, which has no record to point into.

use super::values::{Person, Words};
use crate::draft::Draft;
use crate::poker::Card;
use crate::read::lexicon::{Holds, Setting, Term};
use crate::rebuild::{CardPlace, Holder, Impossible, Topic};

/// The draft as a plain answer mends it.
pub fn answer_to_fault(draft: &Draft, fault: &Impossible, text: &str) -> Option<Draft> {
    let (words, mut draft) = (Words::of(text), draft.clone());
    match fault.topic {
        Topic::Size(_, index) => {
            let size = words.amount(|term| matches!(term, Term::Act(_) | Term::Light) || Person::of(term).is_some())?;
            draft.told_action_mut(index)?.size = Some(size);
        }
        Topic::Duplicate(twice) => {
            let Some((holder, card)) = other_card(&draft, &fault.places(&draft), &words, text) else {
                // A card alone is an answer that leaves the question open, and no card of a later street.
                return words.cards_among(1, |_| false).map(|_| draft);
            };
            let cards = match holder {
                Holder::Person(person) => &mut draft.people.get_mut(person)?.cards.cards,
                Holder::Street(round) => &mut draft.streets[round.index()].cards.cards,
                Holder::SecondRun => &mut draft.rerun,
            };
            *cards.iter_mut().rfind(|card| **card == twice)? = card;
        }
        Topic::Action(_) | Topic::Other => return None,
    }
    Some(draft)
}

/// A place alone makes its card unknown.
fn other_card(draft: &Draft, places: &[CardPlace], words: &Words, text: &str) -> Option<(Holder, Card)> {
    if let Some(place) = places.iter().find(|place| place.name.eq_ignore_ascii_case(text.trim())) {
        return Some((place.holder, Card::UNKNOWN));
    }
    let names = |term: Term, holder: Holder| match (term, holder) {
        (Term::Street(own) | Term::OnStreet(own), Holder::Street(round)) => own == round,
        (Term::Board, Holder::Street(_)) => true,
        (term, Holder::Person(person)) => match Person::of(term) {
            Some(Person::At(place)) => draft.people[person].place == Some(place),
            Some(who) => (who == Person::Hero) == draft.people[person].is_hero(),
            None => false,
        },
        _ => false,
    };
    let is_named = |place: &&CardPlace| words.terms().any(|term| names(term, place.holder));
    let mut holders: Vec<Holder> = places.iter().filter(is_named).map(|place| place.holder).collect();
    if holders.is_empty() {
        holders.extend(places.iter().map(|place| place.holder));
    }
    holders.dedup();
    let [holder] = holders[..] else { return None };
    let is_allowed =
        |term: Term| names(term, holder) || matches!(term, Term::Holds(Holds::Has) | Term::Setting(Setting::Hand));
    Some((holder, *words.cards_among(1, is_allowed)?.cards.first()?))
}
