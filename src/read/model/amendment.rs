//! Holds a model's amended draft to the draft that it was given.

use super::verdict::Detail;
use crate::draft::{Doubt, Draft, Subject, changes};
use crate::note_code::NoteCode;
use crate::poker::{Card, Cards};
use crate::read::lex::lex;
use crate::read::lexicon::{Mood, Term};

/// All that a draft tells, as words in which grounding finds each value as often as the draft has it.
pub fn facts(draft: &Draft) -> String {
    let values = changes(&Draft { game: draft.game, ..Draft::default() }, draft);
    let held = draft.card_groups();
    let suits = held.flat_map(|group| &group.cards).filter(|card| card.rank.is_none()).filter_map(|card| card.suit);
    values.into_iter().chain(suits.map(|suit| format!("a {}", suit.name()))).collect::<Vec<_>>().join(".\n")
}

/// A message that is not about the hand leaves it as it was. Facts that vanish with no word of denial are doubted.
pub fn checked(before: &Draft, mut after: Draft, message: &str) -> Draft {
    let tokens = lex(message);
    // "I don't remember the size after all".
    if !tokens.0.iter().any(|token| token.text.ends_with("remember") || token.term == Term::Mood(Mood::Guess)) {
        restore(before, &mut after);
    }
    if after.subject != Subject::Hand || changes(before, &after).is_empty() {
        return before.clone();
    }
    // The model repeats the earlier doubts without their codes, or leaves them out.
    after.doubts.retain(|doubt| {
        before.doubts.iter().all(|old| old.quote != doubt.quote || doubt.code != NoteCode::UnsureWords)
    });
    after.doubts.splice(..0, before.doubts.iter().cloned());
    after.reads.retain(|read| before.reads.iter().any(|old| old.quote == read.quote) || message.contains(&read.quote));
    after.question = after.question.filter(|question| message.contains(question)).or_else(|| before.question.clone());
    // Its own spans point into words that the teller never wrote.
    after.take_spans_of(before);
    let takes_back = |term: Term| matches!(term, Term::Mood(Mood::Not | Mood::Correction | Mood::MaybeCorrection));
    let (old, new) = (Detail::of(before), Detail::of(&after));
    if (new.slots < old.slots || new.values < old.values) && !tokens.0.iter().any(|token| takes_back(token.term)) {
        let why = "The model left out something that was told before, which the message does not seem to take back.";
        after.doubts.push(Doubt::at(None, message, why).coded(NoteCode::LeftOut));
    }
    after
}

/// What was known stays known, where the model has dropped it or grounding has dropped the model's invention.
fn restore(before: &Draft, after: &mut Draft) {
    let restore_cards = |new: &mut Cards, old: &Cards| {
        let is_less =
            |(new, old): (&Card, &Card)| new.rank.is_none_or(|_| new.rank == old.rank) && new.agrees_with(*old);
        let count = |group: &Cards| {
            group
                .cards
                .iter()
                .map(|card| usize::from(card.rank.is_some()) + usize::from(card.suit.is_some()))
                .sum::<usize>()
        };
        let has_no_news = new.suits.is_none() && count(new) < count(old);
        if has_no_news && new.cards.len() == old.cards.len() && new.cards.iter().zip(&old.cards).all(is_less) {
            new.clone_from(old);
        }
    };
    after.game = after.game.or(before.game);
    (after.small_blind, after.big_blind) =
        (after.small_blind.or(before.small_blind), after.big_blind.or(before.big_blind));
    (after.table_size, after.effective) =
        (after.table_size.or(before.table_size), after.effective.or(before.effective));
    for new in &mut after.people {
        let Some(old) = before.people.iter().find(|old| old.id == new.id) else { continue };
        new.stack = new.stack.or(old.stack);
        restore_cards(&mut new.cards, &old.cards);
    }
    for (new, old) in after.streets.iter_mut().zip(&before.streets) {
        restore_cards(&mut new.cards, &old.cards);
        for (new, old) in new
            .told_actions
            .iter_mut()
            .zip(&old.told_actions)
            .take_while(|(new, old)| (new.actor, new.verb) == (old.actor, old.verb))
        {
            new.size = new.size.or(old.size);
        }
    }
}
