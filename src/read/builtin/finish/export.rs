//! Writes the draft, with only the people who matter to the hand.

use super::{has_cards, members};
use crate::draft::{Actor, Draft, Extra, Person, ToldAction};
use crate::read::builtin::cast::Member;
use crate::read::builtin::reader::Reader;

pub fn to_draft(reader: &Reader) -> Draft {
    let kept = members(reader, |index, member| matters(reader, index, member));
    let renumber = |actor: Actor| match actor {
        Actor::Person(member) => kept.iter().position(|&index| index == reader.cast.root(member)).map(Actor::Person),
        open => Some(open),
    };
    let mut draft = reader.draft.clone();
    draft.people.extend(people(reader, &kept));
    for told in &reader.lines {
        let actor = renumber(told.line.actor).unwrap_or(Actor::Next);
        draft.streets[told.round.index()].told_actions.push(ToldAction { actor, ..told.line });
    }
    for extra in &mut draft.extras {
        if let Extra::Straddle(actor, _) = extra {
            *actor = renumber(*actor).unwrap_or(Actor::Next);
        }
    }
    draft.result.winners = draft.result.winners.iter().filter_map(|&winner| renumber(winner)).collect();
    for street in draft.streets.iter_mut().filter(|street| !street.is_told()) {
        street.pot = None;
    }
    draft
}

/// Whether the member is part of the hand, rather than someone who was only mentioned.
fn matters(reader: &Reader, index: usize, member: &Member) -> bool {
    let (actor, person) = (Actor::Person(index), &member.person);
    if reader.has_acted(actor) || has_cards(reader, index) || reader.straddles(index) {
        return true;
    }
    if person.is_hero() {
        return person.place.is_some();
    }
    let is_winner = reader.draft.result.winners.iter().any(|&winner| reader.is_same(winner, actor));
    let has_open_actions = reader.lines.iter().any(|told| !told.is_by_person());
    let may_have_acted = has_open_actions && person.place.is_some() && !member.keys.is_empty();
    is_winner || person.stack.is_some() || may_have_acted
}

/// The kept members, each opponent with an id: the seat, or else "v1", "v2" and so on.
fn people(reader: &Reader, kept: &[usize]) -> Vec<Person> {
    let mut people: Vec<Person> = kept.iter().map(|&index| reader.cast.get(index).person.clone()).collect();
    let mut strangers = 0;
    for person in people.iter_mut().filter(|person| !person.is_hero()) {
        strangers += usize::from(person.seat().is_none());
        person.id = person.seat().map_or_else(|| format!("v{strangers}"), |seat| seat.to_string());
    }
    people
}
