//! Numbers as they are spoken: "two seventy five", "a buck twenty", "one point eight million".

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use crate::poker::Chips;
use crate::read::lex::{Suffix, Tokens};
use crate::read::lexicon::{Glue, Mark, MoneyWord, Term};

/// A value and the index after its last token.
type NumeralValue = (Chips, usize);

/// Every way to read a number from `at`, the longest first. "Two five" is never one number,
/// but "five ten" may be 510 or the start of 5/10.
pub fn numerals_at(tokens: &Tokens, at: usize) -> Vec<NumeralValue> {
    let mut readings = Vec::new();
    scaled(tokens, at, u8::MAX, &mut readings);
    if let Some((hundreds, next)) = small(tokens, at).filter(|_| is_word(tokens, at)) {
        readings.extend(colloquial(tokens, hundreds, next));
        // "Thirty-three five" is 33,500.
        let fraction = word_in(tokens, next, 1..=9).filter(|_| next > at + 1 && tokens.is_mark(next + 1));
        readings.extend(fraction.and_then(|fraction| {
            Some((hundreds.times(Chips::whole(1_000))? + fraction.times(Chips::whole(100))?, next + 1))
        }));
    }
    if tokens.term(at) == Term::Glue(Glue::A) && tokens.text(at + 1) == "buck" {
        readings.extend(colloquial(tokens, Chips::ONE, at + 2));
    }
    readings.sort_by_key(|(_, end)| Reverse(*end));
    readings
}

fn is_word(tokens: &Tokens, at: usize) -> bool {
    tokens.is(at, |token| token.number.is_some_and(|number| number.is_word))
}

fn past_hyphen(tokens: &Tokens, at: usize) -> usize {
    at + usize::from(tokens.is(at, |token| token.term == Term::Mark(Mark::Dash) && token.glued))
}

fn word_in(tokens: &Tokens, at: usize, range: RangeInclusive<i64>) -> Option<Chips> {
    let token = tokens
        .get(at)
        .filter(|token| is_word(tokens, at) && token.count().is_some_and(|count| range.contains(&count)))?;
    token.number.map(|number| number.value)
}

/// Digits, or words for less than a hundred.
fn small(tokens: &Tokens, at: usize) -> Option<NumeralValue> {
    let number = tokens.get(at)?.number?;
    let next = past_hyphen(tokens, at + 1);
    // In "bet twenty five of clubs" the five is a card.
    let starts_card = tokens.term(next + 1) == Term::Glue(Glue::Of) && matches!(tokens.term(next + 2), Term::Card(_));
    if let Some(units) = word_in(tokens, at, 20..=90).and(word_in(tokens, next, 1..=9)).filter(|_| !starts_card) {
        return Some((number.value + units, next + 1));
    }
    if number.suffix == Suffix::None && has_spaced_thousands(tokens, at) {
        return Some((number.value.times(Chips::whole(1_000))? + Chips::parse(tokens.text(at + 1))?, at + 2));
    }
    Some((number.value, at + 1))
}

/// "2 000", and "raise to 1 100" where nothing makes the second number a stack or a pot.
fn has_spaced_thousands(tokens: &Tokens, at: usize) -> bool {
    let group = tokens.text(at + 1);
    if group.len() != 3 || !group.bytes().all(|byte| byte.is_ascii_digit()) || tokens.is_glued(at + 1) {
        return false;
    }
    let is_size = matches!(tokens.before(at), Term::Glue(Glue::To | Glue::For) | Term::Light)
        || (matches!(tokens.before(at), Term::Act(_)) && tokens.text_before(at).len() > 2);
    let is_round = tokens.text(at).len() == 1 && (group.ends_with("00") || group.ends_with("50"));
    group.starts_with('0') || (is_size && is_round && !matches!(tokens.term(at + 2), Term::Money(_)))
}

/// With "point two" or "and a half" after it.
fn decimal(tokens: &Tokens, at: usize) -> Option<NumeralValue> {
    let (value, end) = small(tokens, at)?;
    match [tokens.term(end), tokens.term(end + 1), tokens.term(end + 2)] {
        [Term::Money(MoneyWord::Point), ..] => after_point(tokens, value, end),
        [Term::Glue(Glue::And), Term::Glue(Glue::A), Term::Money(MoneyWord::Part(2))] => {
            Some((value + Chips::ONE.percent(50), end + 3))
        }
        _ => Some((value, end)),
    }
}

/// Adds the digits spoken after "point". With none, the word is no part of the number.
fn after_point(tokens: &Tokens, mut value: Chips, point: usize) -> Option<NumeralValue> {
    let mut place = Chips::ONE;
    let mut next = point + 1;
    while let Some(digit) = word_in(tokens, next, 0..=9) {
        place = place.percent(10);
        value = value + digit.times(place)?;
        next += 1;
    }
    Some((value, if next > point + 1 { next } else { point }))
}

/// The power of ten that a word stands for: "hundred", "thousand", the "k" of "two k".
fn power(tokens: &Tokens, at: usize) -> Option<u8> {
    match tokens.term(at) {
        Term::Money(MoneyWord::Power(power)) => Some(power),
        _ if tokens.text(at) == "k" && is_word(tokens, at.wrapping_sub(1)) => Some(3),
        _ if tokens.text(at) == "k" && matches!(tokens.before(at), Term::Money(MoneyWord::Power(2))) => Some(3),
        _ => None,
    }
}

/// Numbers built with "hundred", "thousand" and "million", each power below `ceiling`.
fn scaled(tokens: &Tokens, at: usize, ceiling: u8, readings: &mut Vec<NumeralValue>) {
    let implied_one = match (tokens.term(at), power(tokens, at), power(tokens, at + 1)) {
        (Term::Glue(Glue::A), _, Some(_)) => Some((Chips::ONE, at + 1)),
        (Term::Money(_), Some(2), _) => Some((Chips::ONE, at)),
        _ => None,
    };
    let Some(start) = implied_one.or_else(|| decimal(tokens, at)) else { return };
    let mut open = vec![(start, 0)];
    while let Some(((value, end), last_power)) = open.pop() {
        if implied_one.is_none() || last_power > 0 {
            readings.push((value, end));
        }
        let Some(power) = power(tokens, end).filter(|power| (last_power + 1..ceiling).contains(power)) else {
            continue;
        };
        let Some(value) = value.times(Chips::whole(10_u32.pow(power.into()))) else { continue };
        open.push(((value, end + 1), power));
        let rest_at = end + 1 + usize::from(tokens.term(end + 1) == Term::Glue(Glue::And));
        let mut rests = Vec::new();
        if is_word(tokens, rest_at) && tokens.term(rest_at + 1) != Term::Glue(Glue::Of) {
            scaled(tokens, rest_at, power, &mut rests);
        }
        open.extend(rests.into_iter().map(|(rest, end)| ((value + rest, end), power)));
    }
}

/// "Two seventy five" and "one oh five": hundreds with the word left out.
fn colloquial(tokens: &Tokens, hundreds: Chips, at: usize) -> Option<NumeralValue> {
    let at = past_hyphen(tokens, at);
    let (rest, end) = match tokens.text(at) {
        "and" if tokens.text(at + 1) == "a" && tokens.text(at + 2) == "quarter" => (Chips::whole(25), at + 3),
        "oh" => (word_in(tokens, at + 1, 1..=9)?, at + 2),
        // "One fifty three hundred" is two numbers.
        _ if power(tokens, at + 2) == Some(2) => (word_in(tokens, at, 10..=90)?, at + 1),
        _ => word_in(tokens, at, 10..=90).and(small(tokens, at))?,
    };
    if tokens.term(end) == Term::Glue(Glue::Of) || power(tokens, end) == Some(2) {
        return None;
    }
    let value = hundreds.times(Chips::whole(100))? + rest;
    match power(tokens, end) {
        Some(power) => Some((value.times(Chips::whole(10_u32.pow(power.into())))?, end + 1)),
        None => Some((value, end)),
    }
}
