//! Whether a telling gives a sign of a flush, so that the absence of one cannot be taken for granted.

use super::lex::{Tokens, lex};
use super::lexicon::{Ending, Term, Who};
use crate::draft::{Draft, Street};
use crate::poker::{Cards, SuitFact};
use crate::span::Span;

/// How many tokens from the end a feeling is about the result.
const CLOSING: usize = 12;
const DENIALS: &[&str] = &["no", "missed", "busted", "bricked", "whiffed", "miss", "misses", "bricks"];

/// The last words that do. A draw does not count if it is said to have missed.
pub fn mention_of_flush(text: &str) -> Option<Span> {
    let tokens = lex(text);
    let is_draw = |at: usize| matches!(tokens.text(at), "flush draw" | "fd" | "nfd");
    let mentions: Vec<usize> =
        (0..tokens.len()).filter(|&at| tokens.text(at).contains("flush") || is_draw(at)).collect();
    let has_missed = mentions.last().is_some_and(|&last| is_denied(&tokens, last));
    let is_ruled_out = |at: usize| is_denied(&tokens, at) || (has_missed && is_draw(at));
    let at = mentions.into_iter().rfind(|&at| !is_ruled_out(at))?;
    tokens.span(at, at + 1)
}

/// Puts "I flop a flush draw", "completes my flush" and "he has a flush" on the board, so that stand-ins agree with them.
/// Says whether that has changed the draft.
pub fn note_flushes(draft: &mut Draft, text: &str) -> bool {
    let is_open = |cards: &Cards| !cards.cards.is_empty() && cards.cards.iter().all(|card| card.suit.is_none());
    if !draft.streets.iter().any(|street| is_open(&street.cards)) || Span::all_of("flush", text).next().is_none() {
        return false;
    }
    let (tokens, mut has_changed) = (lex(text), false);
    let is_suited = draft.hero().map(|hero| &draft.people[hero].cards).is_some_and(|held| {
        held.suits == Some(SuitFact::Suited)
            || matches!(held.cards[..], [first, second] if first.suit.is_some() && first.suit == second.suit)
    });
    for at in (0..tokens.len()).filter(|&at| tokens.text(at).contains("flush") && !is_denied(&tokens, at)) {
        let is_draw = tokens.text(at).contains("draw") || tokens.text(at + 1).starts_with("draw");
        let clause: Vec<usize> = (at.saturating_sub(6)..at).rev().take_while(|&near| !tokens.is_mark(near)).collect();
        let owner =
            clause.iter().find_map(|&near| if let Term::Who(who) = tokens.term(near) { Some(who) } else { None });
        let is_heros = is_suited && matches!(owner, Some(Who::I | Who::My | Who::Me));
        let is_fact =
            clause.iter().all(|&near| !matches!(tokens.term(near), Term::Mood(_)) && tokens.text(near) != "backdoor");
        let is_lost_to =
            clause.iter().any(|&near| matches!(tokens.term(near), Term::Ending(_)) || tokens.text(near) == "to");
        let is_dealt = |street: &&mut Street| {
            street.cards_span.zip(tokens.span(at, at + 1)).is_some_and(|(cards, word)| cards.start < word.start)
        };
        let Some(street) = draft.streets.iter_mut().rfind(is_dealt).filter(|street| is_fact && is_open(&street.cards))
        else {
            continue;
        };
        let fact = match (is_draw, is_heros && !is_lost_to, street.cards.suits) {
            (true, true, None | Some(SuitFact::TwoTone)) if street.cards.cards.len() == 3 => SuitFact::HeroSuit(2),
            (false, true, None) => SuitFact::HeroFlush,
            (false, false, None) => SuitFact::Flush,
            _ => continue,
        };
        (street.cards.suits, has_changed) = (Some(fact), true);
    }
    has_changed
}

/// The teller's closing dismay at a hand that he is taken to win, or delight at one that he is taken to lose.
pub fn feeling_against(text: &str, hero_wins: bool) -> Option<Span> {
    let tokens = lex(text);
    let is_pleased = |at: usize| match tokens.term(at) {
        Term::Ending(Ending::Delight) => Some((at, true)),
        Term::Ending(Ending::Dismay) => Some((at, false)),
        _ => None,
    };
    let (at, is_pleased) = (0..tokens.len()).rev().take(CLOSING).find_map(is_pleased)?;
    tokens.span(at, at + 1).filter(|_| is_pleased != hero_wins)
}

/// "No flush", "my flush draw misses", but not "a flush. No luck".
fn is_denied(tokens: &Tokens, at: usize) -> bool {
    let before = (at.saturating_sub(3)..at).rev().take_while(|&near| !tokens.is_mark(near));
    before
        .chain(Some(at + 1).filter(|&next| tokens.text(next) != "no"))
        .any(|near| DENIALS.contains(&tokens.text(near)))
}
