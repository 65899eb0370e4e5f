//! Finds whom a message means among the people of the draft.

use super::Amender;
use crate::draft::{Actor, HERO, Person, Place, Verb};
use crate::poker::Round;
use crate::read::builtin::rules::Mention;
use crate::read::lexicon::Who;

impl Amender<'_> {
    /// The words of every name, in lower case.
    pub(super) fn names(&self) -> Vec<String> {
        let names = self.draft.people.iter().filter_map(|person| person.name.as_deref());
        names.flat_map(str::split_whitespace).map(str::to_lowercase).collect()
    }

    pub(super) fn named(&self, word: &str) -> Option<usize> {
        let has_word = |name: &str| {
            name.split_whitespace().any(|part| part.to_lowercase() == word)
                || name.replace(' ', "").eq_ignore_ascii_case(word)
        };
        self.draft.people.iter().position(|person| person.name.as_deref().is_some_and(has_word))
    }

    pub(super) fn hero(&mut self) -> usize {
        self.draft.hero().unwrap_or_else(|| self.add(Person { id: HERO.to_owned(), ..Person::default() }))
    }

    /// Gives the newcomer an id if it has none.
    pub(super) fn add(&mut self, mut person: Person) -> usize {
        if person.id.is_empty() {
            person.id = self.free_id(person.place);
        }
        self.draft.people.push(person);
        self.draft.people.len() - 1
    }

    fn free_id(&self, place: Option<Place>) -> String {
        let mut ids = place
            .and_then(Place::seat)
            .map(|seat| seat.to_string())
            .into_iter()
            .chain((1..).map(|number| format!("v{number}")));
        ids.find(|id| self.draft.people.iter().all(|person| person.id != *id)).unwrap_or_default()
    }

    pub(super) fn at(&mut self, place: Place) -> usize {
        let known = self.draft.people.iter().position(|person| person.place == Some(place));
        known.unwrap_or_else(|| self.add(Person { place: Some(place), ..Person::default() }))
    }

    /// One who was known only by the old seat is known by the new one. A name and a seat may turn out to be one player.
    pub(super) fn move_to(&mut self, person: usize, place: Place) {
        let is_seat_id =
            self.draft.people[person].seat().is_some_and(|seat| seat.code() == self.draft.people[person].id);
        if is_seat_id && self.draft.people[person].place != Some(place) {
            self.draft.people[person].id = self.free_id(Some(place));
        }
        self.draft.people[person].place = Some(place);
    }

    /// The opponent who has stayed in longest, if the draft has a person for him.
    fn main_opponent(&self) -> Option<usize> {
        let is_opponent = |person: &usize| !self.draft.people[*person].is_hero();
        let replayed = self.replayed(&self.draft).ok();
        let lines: Vec<Actor> = self.draft.told_actions().map(|(_, line)| line.actor).collect();
        let acts = |person: usize| self.draft.told_actions().any(|(_, line)| line.actor == Actor::Person(person));
        let person = |(index, actor): (usize, Actor)| match (actor, &replayed) {
            (Actor::Person(person), _) => Some(person),
            (Actor::Rest, _) | (_, None) => None,
            (_, Some(rebuilt)) => {
                let doer = rebuilt.doers[index]?;
                // "He has aces" makes a second person of one player, and only the one who acts has his stack played.
                let same = (0..self.draft.people.len()).filter(|&person| rebuilt.players[person] == Some(doer));
                same.min_by_key(|&person| !acts(person))
            }
        };
        lines.into_iter().enumerate().rev().filter_map(person).find(is_opponent)
    }

    pub(super) fn opponent(&mut self) -> usize {
        self.main_opponent().unwrap_or_else(|| self.add(Person::default()))
    }

    /// Whose cards "his" are. The grammar may have given them a person of their own.
    pub(super) fn opponent_with_cards(&self) -> Option<usize> {
        let people = self.draft.people.iter().enumerate();
        let holders: Vec<usize> = people
            .filter(|(_, person)| !person.is_hero() && !person.cards.cards.is_empty())
            .map(|(index, _)| index)
            .collect();
        if let [only] = holders[..] { Some(only) } else { None }
    }

    pub(super) fn holder(&mut self, mention: &Mention) -> Option<usize> {
        match self.known(mention) {
            Some(person) if !self.draft.people[person].cards.cards.is_empty() => Some(person),
            _ if matches!(mention.who, Some(Who::I | Who::Me | Who::My)) => None,
            _ => self.opponent_with_cards(),
        }
    }

    fn known(&self, mention: &Mention) -> Option<usize> {
        let by_name = || mention.keys.iter().find_map(|key| self.named(key));
        let by_place =
            || self.draft.people.iter().position(|person| person.place.is_some() && person.place == mention.place);
        match mention.who {
            Some(Who::I | Who::Me | Who::My) => self.draft.hero(),
            _ => by_name().or_else(by_place),
        }
    }

    /// Who does an action. "He" is left for the engine.
    pub(super) fn actor_of(&self, mention: &Mention) -> Actor {
        self.known(mention).map_or(Actor::Opponent, Actor::Person)
    }

    /// Whom a fact is about.
    pub(super) fn person_of(&mut self, mention: &Mention) -> Option<usize> {
        let first_to = |did: fn(Verb) -> bool| {
            let mut lines = self.draft.street(Round::Preflop).told_actions.iter().filter(|line| did(line.verb));
            lines.find_map(|line| match line.actor {
                Actor::Person(person) if !self.draft.people[person].is_hero() => Some(person),
                _ => None,
            })
        };
        match mention.who {
            Some(Who::I | Who::Me | Who::My) => Some(self.hero()),
            Some(Who::Caller | Who::Limper) => first_to(|verb| verb == Verb::Call).or_else(|| Some(self.opponent())),
            Some(Who::Raiser) => first_to(Verb::is_aggressive).or_else(|| Some(self.opponent())),
            Some(Who::He | Who::Him | Who::His | Who::Villain | Who::Kind | Who::Anybody) => Some(self.opponent()),
            _ => self.known(mention),
        }
    }
}
