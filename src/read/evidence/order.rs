//! Lines a draft up with the text. A hand is mostly told in order, so each street, card, verb and size is given the
//! words that keep the most of them in order. That tells the 20 of "bet 20" from that of "20 minutes".

use super::Evidence;
use super::words::{Stretch, Words};
use crate::draft::{Draft, Size, ToldAction, Verb};
use crate::poker::{Card, Chips, MAX_ROUNDS, Round};
use crate::read::lexicon::{Act, Ending, Term};

/// How many tokens may stand between two cards that are told together.
const CARD_GAP: usize = 7;
/// The least that a card or a size weighs. A verb or a street's name weighs less, since so many words could be one.
const VALUE_FIT: u32 = 4;
/// How many tokens may stand between a verb and its size.
pub const SIZE_GAP: usize = 5;

/// Where the draft's facts stand, as far as they were found.
#[derive(Default)]
pub struct Places {
    pub streets: [StreetPlace; MAX_ROUNDS],
    /// For each token, whether a size or a card has taken it. One "20" backs one bet of 20.
    pub taken: Vec<bool>,
    /// The words that a citation has given to a card.
    pub cited: Vec<Stretch>,
    /// For each person.
    pub holdings: Vec<Option<Stretch>>,
}

#[derive(Default)]
pub struct StreetPlace {
    pub name: Slot,
    pub cards: Slot,
    pub told_actions: Vec<LinePlace>,
}

#[derive(Default)]
pub struct LinePlace {
    pub verb: Slot,
    pub size: Slot,
}

#[derive(Clone, Default)]
pub struct Slot {
    /// Its words, if they stand in order.
    pub found: Option<Stretch>,
    /// All that stands between the facts before it and after it.
    pub gap: Stretch,
    /// Its words, if they stand out of order.
    pub elsewhere: Option<Stretch>,
}

/// Some words that may tell a fact, and how well they fit it.
pub type Candidate = (Stretch, u32);

impl Places {
    pub fn of(draft: &Draft, evidence: &Evidence) -> Self {
        let words = &evidence.words;
        let tokens = |fit: &dyn Fn(usize) -> Option<u32>| -> Vec<Candidate> {
            (0..words.len()).filter_map(|at| Some((at..at + 1, fit(at)?))).collect()
        };
        let mut facts: Vec<Vec<Candidate>> = Vec::new();
        for (round, street) in draft.rounds().zip(&draft.streets) {
            facts.push(tokens(&|at| (street.is_told() && names_street(words, at, round)).then_some(3)));
            facts
                .push(evidence.card_groups(&street.cards.cards, |_| true).map(|group| (group.at, group.fit)).collect());
            let mut faced = None;
            for told_action in &street.told_actions {
                facts.push(tokens(&|at| {
                    tells(words.term(at), told_action.verb).then(|| verb_fit(draft, told_action, words, at))
                }));
                facts.push(
                    told_action
                        .size
                        .map_or_else(Vec::new, |size| evidence.sizes(size, told_action.verb, faced, draft.big_blind)),
                );
                faced = told_action.size.and_then(Size::money).map(|money| money.value).or(faced);
            }
        }
        let mut slots = slots(&best_chain(&facts), words.len()).into_iter();
        let mut next = || slots.next().unwrap_or_default();
        let mut places = Self { taken: vec![false; words.len()], ..Self::default() };
        for (place, street) in places.streets.iter_mut().zip(&draft.streets).take(draft.rounds().count()) {
            (place.name, place.cards) = (next(), next());
            place.told_actions = street.told_actions.iter().map(|_| LinePlace { verb: next(), size: next() }).collect();
        }
        places
    }

    pub fn told_actions(&self) -> impl Iterator<Item = &LinePlace> {
        self.streets.iter().flat_map(|street| &street.told_actions)
    }

    pub fn is_size(&self, at: usize) -> bool {
        self.taken[at]
            && self.told_actions().any(|told_action| told_action.size.words().is_some_and(|size| size.start == at))
    }

    /// From the first action that was found in order to the last fact that was.
    pub fn play(&self) -> Stretch {
        let actions = || self.told_actions().flat_map(|told_action| [&told_action.verb, &told_action.size]);
        let all =
            || actions().chain(self.streets.iter().map(|street| &street.cards)).filter_map(|slot| slot.found.clone());
        all().map(|found| found.start).min().unwrap_or_default()..all().map(|found| found.end).max().unwrap_or_default()
    }
}

impl Slot {
    pub fn words(&self) -> Option<&Stretch> {
        self.found.as_ref().or(self.elsewhere.as_ref())
    }
}

impl LinePlace {
    pub fn words(&self) -> Option<Stretch> {
        match (self.verb.words(), self.size.words()) {
            (Some(verb), Some(size)) if (verb.end..=verb.end + SIZE_GAP).contains(&size.start) => {
                Some(verb.start..size.end)
            }
            (verb, size) => size.or(verb).cloned(),
        }
    }
}

pub fn names_street(words: &Words, at: usize, round: Round) -> bool {
    [Term::Street(round), Term::OnStreet(round)].contains(&words.term(at))
}

/// Whether the term is a way to say the verb.
pub fn tells(term: Term, verb: Verb) -> bool {
    match (term, verb) {
        (Term::Act(Act::Fold | Act::FoldAround) | Term::Ending(Ending::Mucks), Verb::Fold)
        | (Term::Act(Act::Check | Act::CheckAround), Verb::Check)
        | (Term::Act(Act::Call | Act::Limp | Act::LimpAround | Act::CallOff), Verb::Call | Verb::CallOff) => true,
        _ => verb.is_aggressive() && is_wager(term),
    }
}

pub fn is_wager(term: Term) -> bool {
    term == Term::Light || matches!(term, Term::Act(act) if act.is_wager())
}

/// Of two calls, the hero's is the one after "I".
fn verb_fit(draft: &Draft, told_action: &ToldAction, words: &Words, at: usize) -> u32 {
    match words.subject(at, draft).and_then(|subject| subject.is(told_action.actor, draft)) {
        Some(true) => 3,
        None => 2,
        Some(false) => 1,
    }
}

/// Ranks that stand together in the text, and are among some cards of the draft.
pub struct CardGroup {
    pub at: Stretch,
    /// For each of the cards, an index into the text's ranks.
    pub ranks: Vec<Option<usize>>,
    pub fit: u32,
}

impl Evidence<'_> {
    /// Each group of those ranks that pass `is_free`.
    pub(super) fn card_groups(
        &self,
        cards: &[Card],
        is_free: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = CardGroup> {
        let mentions = &self.mentions.ranks;
        (0..mentions.len()).filter_map(move |first| {
            let start = mentions[first].at;
            let mut group = CardGroup { at: start..start + 1, ranks: vec![None; cards.len()], fit: 0 };
            for (index, mention) in mentions.iter().enumerate().skip(first) {
                let has_suit = |slot: &usize| self.is_written(cards[*slot], mention.at);
                let slots = || {
                    (0..cards.len())
                        .filter(|&slot| group.ranks[slot].is_none() && cards[slot].rank == Some(mention.rank))
                };
                let slot = slots().find(has_suit).or_else(|| slots().next()).filter(|_| is_free(index));
                if mention.at > group.at.end + CARD_GAP || (index == first && slot.is_none()) {
                    break;
                }
                if let Some(slot) = slot {
                    let is_adjacent = index > first && mention.at <= group.at.end + 1;
                    group.fit += VALUE_FIT
                        + u32::from(mention.is_sure)
                        + 2 * u32::from(has_suit(&slot))
                        + u32::from(is_adjacent);
                    (group.ranks[slot], group.at.end) = (Some(index), mention.at + 1);
                }
            }
            (group.fit > 0).then_some(group)
        })
    }

    /// Whether the card is written with its suit at that token.
    pub(super) fn is_written(&self, card: Card, at: usize) -> bool {
        let near = self.mentions.cards.partition_point(|(_, run)| run.start <= at);
        let runs = self.mentions.cards[..near].iter().rev().take_while(|(_, run)| run.start + CARD_GAP > at);
        card.is_known() && runs.into_iter().any(|(written, run)| *written == card && run.contains(&at))
    }

    /// `faced` is the bet before it, to which a model may have added a told "40 more".
    pub(super) fn sizes(
        &self,
        size: Size,
        verb: Verb,
        faced: Option<Chips>,
        big_blind: Option<Chips>,
    ) -> Vec<Candidate> {
        let numbers = self.mentions.numbers.iter().filter(|number| !number.is_stakes);
        let found: Vec<&Stretch> = match size {
            Size::To(money) | Size::By(money) => numbers
                .filter(|number| {
                    let on_top = faced.filter(|_| number.is_increment).map(|faced| money.value - faced);
                    [Some(money.value), on_top].into_iter().flatten().any(|value| number.may_be(value, big_blind))
                })
                .map(|number| &number.at)
                .collect(),
            _ => {
                let is_alike = |told: Size| match (size, told) {
                    (Size::PotPercent(drafted), Size::PotPercent(told)) => (drafted - told).abs() <= Chips::whole(2),
                    _ => size == told,
                };
                // "B33", where the sign is left out.
                let bare = numbers.filter(
                    |number| matches!(size, Size::PotPercent(value) | Size::Times(value) if number.values.contains(&value)),
                );
                let told = self.mentions.relative_sizes.iter().filter(|(told, _)| is_alike(*told));
                told.map(|(_, at)| at).chain(bare.map(|number| &number.at)).collect()
            }
        };
        let follows_verb = |at: &Stretch| self.words.behind(at.start, 3).any(|at| is_wager(self.words.term(at)));
        // An all-in's size may be told as a stack.
        let may_be_size = |at: &&Stretch| {
            !self.words.is_asked_about(at.start)
                && (follows_verb(at) || matches!(verb, Verb::AllIn | Verb::CallOff) || !self.words.is_other_figure(at))
        };
        found.into_iter().filter(may_be_size).map(|at| (at.clone(), 6 + 2 * u32::from(follows_verb(at)))).collect()
    }
}

/// For each fact, one of its candidates or none, so that those chosen stand in order and fit best in all.
fn best_chain(facts: &[Vec<Candidate>]) -> Vec<Option<Stretch>> {
    struct Link {
        fact: usize,
        at: Stretch,
        fit: u32,
        previous: Option<usize>,
    }
    let mut links: Vec<Link> = Vec::new();
    // The last links of the chains that are worth going on with: a chain that ends later is kept only if it fits better.
    let mut ends: Vec<usize> = Vec::new();
    let mut is_opening = true;
    for (fact, candidates) in facts.iter().enumerate() {
        let first_new = links.len();
        for (at, fit) in candidates {
            let previous = ends[..ends.partition_point(|&link| links[link].at.end <= at.start)].last().copied();
            links.push(Link { fact, at: at.clone(), fit: fit + previous.map_or(0, |link| links[link].fit), previous });
        }
        ends.extend(first_new..links.len());
        ends.sort_by_key(|&link| (links[link].at.end, std::cmp::Reverse(links[link].fit)));
        // Of words that fit alike, the first is taken. Before the first card or size it is the last, since background comes first.
        is_opening &= candidates.iter().all(|(_, fit)| *fit < VALUE_FIT);
        let mut best = 0;
        ends.retain(|&link| {
            let is_better = links[link].fit > best || is_opening && links[link].fit == best;
            best = best.max(links[link].fit);
            is_better
        });
    }
    let mut chosen = vec![None; facts.len()];
    for link in std::iter::successors(ends.last().map(|&link| &links[link]), |link| Some(&links[link.previous?])) {
        chosen[link.fact] = Some(link.at.clone());
    }
    chosen
}

fn slots(chosen: &[Option<Stretch>], length: usize) -> Vec<Slot> {
    let slot = |(index, found): (usize, &Option<Stretch>)| {
        let start = chosen[..index].iter().flatten().next_back().map_or(0, |before| before.end);
        let end = chosen[index + 1..].iter().flatten().next().map_or(length, |after| after.start);
        Slot { found: found.clone(), gap: start..end, elsewhere: None }
    };
    chosen.iter().enumerate().map(slot).collect()
}
