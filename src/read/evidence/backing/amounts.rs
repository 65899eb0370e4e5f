//! Blinds, sizes, stacks and pots against the numbers in the text.

use super::{Backer, Backing};
use crate::draft::{Draft, Extra, Money, Notation, Size, Stack, Verb};
use crate::poker::Chips;
use crate::read::evidence::mentions::NumberMention;
use crate::read::evidence::order::{LinePlace, SIZE_GAP};
use crate::read::evidence::words::Stretch;
use crate::read::lexicon::{Glue, Mark, MoneyWord, Term, Who};
use crate::span::Span;

/// Words for money that hold no number, or hold it in a way that no rule reads.
const CHIP_SLANG: &str = "bill bills benjamin benjamins hundo hundy nickel dime fiver tenner pony ton monkey reds \
    greens blacks redbird redbirds rack dozen double doubles doubled triple triples twice";

impl Backer<'_, '_> {
    pub(super) fn sizes(&mut self, draft: &mut Draft) {
        let in_order = self.places.told_actions().filter_map(|told_action| told_action.size.found.clone());
        for words in in_order.collect::<Vec<_>>() {
            self.take(&words);
        }
        let is_fixed_limit = draft.is_fixed_limit();
        for (round, street) in draft.rounds().zip(&mut draft.streets) {
            let mut places = std::mem::take(&mut self.places.streets[round.index()].told_actions);
            for (told_action, place) in street.told_actions.iter_mut().zip(&mut places) {
                // The rules give these sizes.
                let is_given =
                    |size: &Size| *size == Size::Cover || is_fixed_limit && told_action.verb != Verb::BringIn;
                if let Some(size) = told_action.size.filter(|size| !is_given(size) && place.size.found.is_none()) {
                    let backing = self.size_out_of_order(size, told_action.verb, place, draft.big_blind);
                    let what = || format!("a size of {} {}", size.write(), round.when());
                    told_action.size = told_action.size.filter(|_| self.keeps(backing, what));
                }
            }
            self.places.streets[round.index()].told_actions = places;
        }
        let words = &self.evidence.words;
        let with_subject =
            |at: Stretch| words.span(words.subject(at.start, draft).map_or(at.start, |subject| subject.at), at.end);
        let spans: Vec<Option<Span>> = self.places.told_actions().map(|place| with_subject(place.words()?)).collect();
        draft
            .streets
            .iter_mut()
            .flat_map(|street| &mut street.told_actions)
            .zip(spans)
            .for_each(|(told_action, span)| told_action.span = span);
    }

    fn size_out_of_order(
        &mut self,
        size: Size,
        verb: Verb,
        place: &mut LinePlace,
        big_blind: Option<Chips>,
    ) -> Backing {
        let words = &self.evidence.words;
        let candidates = self.evidence.sizes(size, verb, None, big_blind);
        // "Half pot" may be said once of two bets.
        let free = candidates.iter().filter(|(at, _)| self.is_free(at) || size.money().is_none());
        let nearest = free.min_by_key(|(at, _)| at.start.abs_diff(place.size.gap.start)).map(|(at, _)| at.clone());
        if let Some(cited) = self.citations.size(size) {
            cited.clone().filter(|&at| words.has_digits_of(at, &size.write())).for_each(|at| self.take(&(at..at + 1)));
            place.size.found = Some(cited);
            return Backing::Backed;
        }
        let rough = size.money().filter(|money| money.rough);
        if let Some(found) = nearest.or_else(|| self.range_around(rough?.value)) {
            self.take(&found);
            place.size.elsewhere = Some(found);
            return Backing::Backed;
        }
        let value = size.money().map(|money| money.value);
        if let Some(found) = value.and_then(|value| self.range_around(value).or_else(|| self.misheard(value))) {
            self.take(&found);
            return Backing::Unread(Some(found));
        }
        match self.unread_size(size, place) {
            None if !candidates.is_empty() => Backing::Unread(None),
            unread => Backing::unless_unread(unread),
        }
    }

    /// A word that may be the size, where the size is due.
    fn unread_size(&self, size: Size, place: &LinePlace) -> Option<usize> {
        let (words, gap) = (&self.evidence.words, place.size.gap.clone());
        // A recogniser puts commas anywhere.
        let ends_clause = |at: &usize| match words.term(*at) {
            Term::Mark(Mark::Comma) => !words.may_be_misheard,
            term => matches!(term, Term::Who(Who::I | Who::He)),
        };
        let due: Vec<usize> = match &place.verb.found {
            Some(verb) if !words.may_be_misheard => {
                words.ahead(verb.end, SIZE_GAP).take_while(|at| *at < gap.end && !ends_clause(at)).collect()
            }
            Some(_) => gap.clone().take(SIZE_GAP + 1).take_while(|at| !ends_clause(at)).collect(),
            // With its verb, a recogniser may have lost the size: "bet forty" as "but for tea".
            None if words.may_be_misheard => return gap.clone().next(),
            None => gap.clone().collect(),
        };
        let may_be_size = |at: &&usize| {
            let is_sizing = matches!(
                words.term(**at),
                Term::Glue(Glue::Too) | Term::Money(MoneyWord::Part(_) | MoneyWord::Stack | MoneyWord::Last)
            );
            words.is_unread(**at) || words.is_number(**at) || is_sizing
        };
        let found: Vec<usize> = due.iter().filter(may_be_size).copied().collect();
        // A clean number is the size, and so another one. "Three, hundred", "3.5" and "third or five" are not clean.
        let is_other_size = |&at: &usize| {
            let is_alone = if words.may_be_misheard { found.len() == 1 } else { !words.is_unread(at + 1) };
            words.is_number(at) && is_alone && !words.has_digits_of(at, &size.write())
        };
        let first = found.iter().find(|&&at| words.is_number(at));
        found.first().copied().filter(|_| !first.is_some_and(is_other_size)).or_else(|| self.chip_slang(gap))
    }

    fn chip_slang(&self, mut stretch: Stretch) -> Option<usize> {
        stretch.find(|&at| CHIP_SLANG.split_whitespace().any(|slang| slang == self.evidence.words.text(at)))
    }

    /// The "5k-6k" or "eighty, ninety" of which `value` is the middle.
    fn range_around(&self, value: Chips) -> Option<Stretch> {
        let is_close =
            |number: &&NumberMention| number.values.iter().any(|told| (*told - value).abs() <= value.percent(20));
        let close: Vec<&NumberMention> = self.evidence.mentions.numbers.iter().filter(is_close).collect();
        let is_range = |pair: &&[&NumberMention]| (pair[0].at.end..=pair[0].at.end + 2).contains(&pair[1].at.start);
        close.windows(2).find(is_range).map(|pair| pair[0].at.start..pair[1].at.end)
    }

    /// Neighbours whose digits make `value` when run together, as a recogniser's "to twenty" makes 220.
    pub(super) fn misheard(&self, value: Chips) -> Option<Stretch> {
        let words = &self.evidence.words;
        let digits = |at: usize| {
            let heard = words.sounds_like(at).map(Chips::whole);
            words
                .get(at)
                .and_then(|token| token.number)
                .map(|number| number.value)
                .or(heard)
                .map(|part| part.to_string())
        };
        let wanted = value.to_string();
        (0..words.len()).find_map(|at| {
            let (first, next) = (digits(at)?, at + 1 + usize::from(words.is_mark(at + 1)));
            let rest = wanted.strip_prefix(&first)?;
            let is_word_alone = rest.is_empty() && !words.is_number(at) && !matches!(words.term(at), Term::Glue(_));
            (is_word_alone || digits(next).is_some_and(|second| second == rest)).then_some(at..next + 1)
        })
    }

    /// An amount that several facts may share. Of its mentions, the one nearest to the token `near` is taken.
    pub(super) fn amount(&mut self, money: Money, big_blind: Option<Chips>, near: usize) -> (Backing, Option<Span>) {
        let value = money.value.abs();
        let mentions = self.evidence.mentions.numbers.iter().filter(|number| number.may_be(value, big_blind));
        let nearest = mentions.map(|number| number.at.clone()).min_by_key(|at| at.start.abs_diff(near));
        let found = nearest.or_else(|| self.range_around(value).filter(|_| money.rough));
        let words = &self.evidence.words;
        if let Some(at) = found.or_else(|| self.citations.amount(value)) {
            return (Backing::Backed, words.span_of(&at));
        }
        let is_garbled = |&at: &usize| {
            words.may_be_misheard && !self.places.taken[at] && words.has_digits_of(at, &value.to_string())
        };
        let faint = self.range_around(value).or_else(|| self.misheard(value)).map(|at| at.start);
        let faint = faint.or_else(|| (0..words.len()).find(is_garbled)).or_else(|| self.chip_slang(0..words.len()));
        (Backing::unless_unread(faint), None)
    }

    pub(super) fn other_amounts(&mut self, draft: &mut Draft) {
        let (big_blind, end) = (draft.big_blind, self.evidence.words.len());
        let numbers = &self.evidence.mentions.numbers;
        let starts = self.places.streets.each_ref().map(|street| street.cards.gap.start);
        let mut check = |slot: &mut Option<Money>, what: &str, near: usize| {
            let money = (*slot)?;
            let (backing, span) = self.amount(money, big_blind, near);
            *slot = slot.filter(|_| self.keeps(backing, || format!("{what} of {}", money.value.abs())));
            span
        };
        check(&mut draft.effective, "a stack", 0);
        for person in &mut draft.people {
            if let Some(Stack::Told(money)) = person.stack {
                let mut stack = Some(money);
                check(&mut stack, "a stack", 0);
                person.stack = stack.map(Stack::Told);
            }
        }
        draft.extras.retain_mut(|extra| match extra {
            // Either gives the other, and a recogniser may have lost one.
            Extra::Limits(small, big) => {
                let told =
                    [*small, *big].into_iter().find(|limit| numbers.iter().any(|number| number.values.contains(limit)));
                let mut limit = Some(Money::chips(told.filter(|_| *small + *small == *big).unwrap_or(*small)));
                check(&mut limit, "a limit", 0);
                limit.is_some()
            }
            other => {
                let what = if let Extra::Payment(kind, ..) = other {
                    format!("a {}", kind.words())
                } else {
                    "a forced bet".to_owned()
                };
                other.amount_mut().into_iter().for_each(|amount| _ = check(amount, &what, 0));
                true
            }
        });
        for (street, start) in draft.streets.iter_mut().zip(starts) {
            street.pot_span = check(&mut street.pot, "a pot", start);
            street.behind.retain(|behind| {
                let mut left = Some(behind.amount);
                check(&mut left, "a stack", start);
                left.is_some()
            });
        }
        let result = &mut draft.result;
        let spans = [
            check(&mut result.pot, "a pot", end),
            check(&mut result.net, "a result", end),
            check(&mut result.rake, "a rake", end),
        ];
        let ending = (self.places.play().end..end).find(|&at| matches!(self.evidence.words.term(at), Term::Ending(_)));
        result.span = spans.into_iter().flatten().next().or_else(|| self.evidence.words.span(ending?, ending? + 1));
    }
}
