//! One reading of a text, pruned of what was only talk until it replays, and priced.

use super::choices::Choices;
use super::judge::Judge;
use super::reader::{Reader, Told};
use super::script::Script;
use crate::draft::{Actor, Doubt, Draft, Street, Subject, ToldResult, Verb};
use crate::hand::{Ending, NoteCode, Outcome};
use crate::poker::{Cards, Clash, Round, Rule};
use crate::read::lex::Tokens;
use crate::rebuild::{Culprit, Impossible, Rebuilt};
use crate::span::Span;

pub const DOUBT_COST: u32 = 40;
/// How many actions may be left out of one reading.
const MAX_PRUNES: usize = 6;
/// How many other actions are tried in place of the one that the engine refused.
const MAX_SUSPECTS: usize = 5;
/// Leaving out a weak action must spare the rebuild more than this.
const PRUNE_COST: u32 = 30;
const LEFT_OUT: &str = "This does not fit the rest of the hand as it was read, and is left out.";

pub struct Attempt {
    pub draft: Draft,
    pub rebuilt: Option<Rebuilt>,
    /// How unlikely the reading is.
    pub cost: u32,
    /// The tokens at which it had a choice.
    pub choices: Vec<usize>,
}

/// A draft, the grammar's notes on each of its lines, and what the rebuild makes of it.
struct Trial<'a> {
    draft: Draft,
    lines: Vec<Told>,
    result: Result<Rebuilt, Impossible>,
    judge: &'a Judge<'a>,
}

impl Attempt {
    pub fn new(script: &Script, choices: Choices, judge: &Judge) -> Self {
        let mut reader = Reader::read(script, choices);
        let draft = reader.finish();
        let mut attempt =
            Self { draft, rebuilt: None, cost: u32::MAX, choices: std::mem::take(&mut reader.choices.met) };
        if attempt.draft.subject != Subject::Hand {
            return attempt;
        }
        let mut trial = Trial::new(attempt.draft.clone(), reader.lines.clone(), judge);
        trial = trial.without_afterword(script.text);
        for _ in 0..MAX_PRUNES {
            let Some(better) = trial.pruned(&reader) else { break };
            trial = better;
        }
        if reader.hints.result_is_weak && !script.text.to_lowercase().contains("flush") {
            trial = trial.without_unlikely_result(script.text);
        }
        // A grammar that has lost its way must not tell the player that the hand is impossible.
        if trial.is_unsure() || trial.may_be_misread(script) || reader.hints.has_columns {
            trial = trial.cut_short(script.text);
        }
        if let Ok(mut rebuilt) = trial.result {
            attempt.draft = trial.draft;
            let doubts = reader.doubt_hand(&attempt.draft, &rebuilt.hand);
            attempt.draft.doubts.extend(doubts);
            let count = u32::try_from(attempt.draft.doubts.len()).unwrap_or(u32::MAX);
            attempt.cost = rebuilt.strain.saturating_add(count.saturating_mul(DOUBT_COST));
            rebuilt.restate_doubts(&attempt.draft);
            attempt.rebuilt = Some(rebuilt);
        }
        attempt
    }
}

impl<'a> Trial<'a> {
    fn new(draft: Draft, lines: Vec<Told>, judge: &'a Judge<'a>) -> Self {
        Self { result: judge.rebuild(&draft), draft, lines, judge }
    }

    fn is_unsure(&self) -> bool {
        !self.draft.doubts.is_empty()
    }

    /// Whether a refusal is likelier the grammar's fault than the teller's. Stray verbs upset the order of
    /// play far more often than they do a size.
    fn may_be_misread(&self, script: &Script) -> bool {
        let is_of_size = matches!(
            self.result,
            Err(Impossible {
                culprit: Culprit::ToldAction(
                    _,
                    Some(Rule::BelowMinimum(_) | Rule::AboveLimit(_) | Rule::BeyondStack(_))
                ),
                ..
            })
        );
        script.is_mostly_prose() || (script.is_talkative() && !is_of_size)
    }

    /// Lower is better: a hand by its strain, and a refusal by how soon it comes.
    fn rank(&self) -> (usize, u32) {
        match &self.result {
            Ok(rebuilt) => (0, rebuilt.strain),
            Err(Impossible { culprit: Culprit::ToldAction(index, _), .. }) => {
                (1 + self.lines.len().saturating_sub(*index), 0)
            }
            Err(_) => (1, 0),
        }
    }

    fn without(&self, index: usize, text: &str, is_remark: bool) -> Self {
        let (mut draft, mut lines) = (self.draft.clone(), self.lines.clone());
        let told = lines.remove(index);
        let earlier = lines[..index].iter().filter(|other| other.round == told.round).count();
        draft.streets[told.round.index()].told_actions.remove(earlier);
        draft.doubts.extend((!is_remark).then(|| Doubt::at(told.line.span, text, LEFT_OUT).coded(NoteCode::LeftOut)));
        Self::new(draft, lines, self.judge)
    }

    /// Once a fold has ended the hand, verbs with no size in later sentences are talk about it.
    fn without_afterword(self, text: &str) -> Self {
        let Some(last) = self.lines.last().filter(|told| told.round == self.draft.last_round()) else { return self };
        let is_talk = |told: &&Told| told.line.size.is_none() && told.round == last.round;
        let talk_from = self.lines.len() - self.lines.iter().rev().take_while(is_talk).count();
        let ends_sentence = |end: &usize| {
            self.lines[end - 1].line.verb == Verb::Fold && self.lines[end - 1].sentence < self.lines[*end].sentence
        };
        for end in (talk_from.max(1)..self.lines.len()).filter(ends_sentence).take(MAX_PRUNES) {
            let (mut draft, lines) = (self.draft.clone(), self.lines[..end].to_vec());
            draft.streets[last.round.index()]
                .told_actions
                .truncate(lines.iter().filter(|told| told.round == last.round).count());
            draft.doubts.push(Doubt::at(self.lines[end].line.span, text, LEFT_OUT).coded(NoteCode::LeftOut));
            let shorter = Self::new(draft, lines, self.judge);
            let has_ended = shorter.result.as_ref().is_ok_and(|rebuilt| rebuilt.hand.ending == Ending::Uncontested);
            if has_ended && shorter.rank() < self.rank() {
                return shorter;
            }
        }
        self
    }

    /// Drops an idiom's winner who could only have won with a flush, of which the text says nothing.
    fn without_unlikely_result(self, text: &str) -> Self {
        let Ok(told) = &self.result else { return self };
        let Some((hero, result)) = told.hand.hero().zip(told.hand.hero_result()) else { return self };
        let mut draft = self.draft.clone();
        draft.doubts.push(Doubt::at(std::mem::take(&mut draft.result).span, text, LEFT_OUT).coded(NoteCode::LeftOut));
        let untold = Self::new(draft, self.lines.clone(), self.judge);
        let is_unlikely = untold.result.as_ref().is_ok_and(|rebuilt| match rebuilt.hand.assumed_winners[..] {
            [best] => result.outcome == if best == hero { Outcome::Lost } else { Outcome::Won },
            _ => false,
        });
        if is_unlikely { untold } else { self }
    }

    /// Keeps the hand up to the fault. A card that is spelled out twice is the teller's mistake, and stays.
    fn cut_short(mut self, text: &str) -> Self {
        for _ in 0..MAX_PRUNES {
            let Err(fault) = &self.result else { break };
            let (mut draft, mut lines) = (self.draft.clone(), self.lines.clone());
            match fault.culprit {
                Culprit::Cards(Clash::Twice(_)) | Culprit::Seats => break,
                Culprit::Cards(_) => forget_cards(&mut draft, fault.span),
                Culprit::ToldAction(index, _) => lines.truncate(index),
                Culprit::Winner | Culprit::Unknown if !draft.result.winners.is_empty() => {}
                Culprit::Winner | Culprit::Unknown => lines.truncate(lines.len() / 2),
            }
            if lines.len() < self.lines.len() {
                keep_only(&mut draft, &lines);
            }
            draft.result = ToldResult::default();
            let why = format!("The hand could not be followed past this point. As it was read: {}", fault.message);
            draft.doubts.insert(0, Doubt::at(fault.span, text, why));
            self = Self::new(draft, lines, self.judge);
        }
        self
    }

    /// The best trial with one weak action before `end` left out.
    fn without_a_suspect(&self, end: usize, script: &Script) -> Option<Self> {
        let (text, is_loose) = (script.text, self.result.is_err() && script.is_talkative());
        let is_suspect = |told: &Told| match told.line.size {
            None => told.is_weak || is_loose,
            Some(_) => told.is_weak && told.line.actor == Actor::Next,
        };
        (0..end)
            .rev()
            .filter(|&index| self.lines.get(index).is_some_and(is_suspect))
            .take(MAX_SUSPECTS)
            .take_while(|_| !self.judge.is_spent())
            .map(|index| self.without(index, text, false))
            .min_by_key(Self::rank)
    }

    /// Drops what is more likely the grammar's mistake than the teller's. `None` where nothing is.
    fn pruned(&self, reader: &Reader) -> Option<Self> {
        let text = reader.script.text;
        let fault = match &self.result {
            Ok(rebuilt) if rebuilt.strain < DOUBT_COST || !rebuilt.hand.has_doubt() => return None,
            Ok(rebuilt) => {
                return self
                    .without_a_suspect(self.lines.len(), reader.script)
                    .filter(|other| other.rank() < (0, rebuilt.strain - PRUNE_COST));
            }
            Err(fault) => fault,
        };
        match fault.culprit {
            Culprit::Winner if reader.hints.result_is_weak || self.is_unsure() => {
                self.without_winners(fault.span, text)
            }
            Culprit::ToldAction(index, rule) => self.past_refusal(reader, index, rule),
            Culprit::Unknown => self.without_a_suspect(self.lines.len(), reader.script),
            _ => None,
        }
    }

    fn without_winners(&self, span: Option<Span>, text: &str) -> Option<Self> {
        if self.draft.result.winners.is_empty() {
            return None;
        }
        let mut draft = self.draft.clone();
        draft.result.winners.clear();
        draft.doubts.push(Doubt::at(span, text, LEFT_OUT).coded(NoteCode::LeftOut));
        Some(Self::new(draft, self.lines.clone(), self.judge))
    }

    /// Leaves out the action that the engine refused, or a weak one before it, whichever gets further.
    fn past_refusal(&self, reader: &Reader, index: usize, rule: Option<Rule>) -> Option<Self> {
        let (text, told) = (reader.script.text, self.lines.get(index)?);
        let is_unsized = told.line.size.is_none();
        let is_after_end = matches!(rule, Some(Rule::BettingOver | Rule::AlreadyFolded | Rule::AlreadyAllIn));
        let is_aside = self.is_afterthought(index) || is_in_question(reader.tokens, told.token);
        // "I call and he throws it away" is a muck.
        let is_muck = told.line.verb == Verb::Fold && told.round == Round::River && rule == Some(Rule::BettingOver);
        let is_muck = is_muck && reader.tokens.text(told.token).ends_with("away");
        let is_remark = is_after_end && (is_aside || is_muck) && is_unsized;
        let is_guessed = !matches!(told.line.actor, Actor::Person(_) | Actor::Opponent) && !is_after_end;
        let is_in_prose = reader.script.is_prose_at(told.token) && is_unsized;
        let may_drop = is_remark
            || is_in_prose
            || self.is_unsure()
            || told.is_weak
            || rule.is_none()
            || is_guessed
            || (is_after_end && self.may_be_misread(reader.script));

        let dropped = may_drop.then(|| self.without(index, text, is_remark));
        let suspect = self.without_a_suspect(index, reader.script).filter(|other| other.rank().0 < self.rank().0);
        match (dropped, suspect) {
            (Some(dropped), Some(suspect)) => {
                // A solid action stays wherever leaving out the suspect gets as far.
                let keeps_action = told.is_solid() && !is_remark && suspect.rank().0 <= dropped.rank().0;
                Some(if keeps_action || suspect.rank() < dropped.rank() { suspect } else { dropped })
            }
            (dropped, suspect) => dropped.or(suspect),
        }
    }

    /// Whether the action is told in a later sentence than the one before it on its street.
    fn is_afterthought(&self, index: usize) -> bool {
        let Some([.., last, told]) = self.lines.get(..=index) else { return false };
        last.sentence < told.sentence && last.round == told.round
    }
}

fn is_in_question(tokens: &Tokens, at: usize) -> bool {
    tokens.0.iter().skip(at).find(|token| token.ends_sentence()).is_some_and(|end| end.text == "?")
}

/// Cuts the draft down to these first actions, and forgets the streets after the last of them.
fn keep_only(draft: &mut Draft, lines: &[Told]) {
    for (round, street) in Round::WITH_FLOP.into_iter().zip(&mut draft.streets) {
        street.told_actions.truncate(lines.iter().filter(|told| told.round == round).count());
        if lines.last().is_some_and(|last| round > last.round) {
            *street = Street::default();
        }
    }
}

fn forget_cards(draft: &mut Draft, span: Option<Span>) {
    for person in draft.people.iter_mut().filter(|person| person.cards_span == span) {
        person.cards = Cards::default();
    }
    for street in draft.streets.iter_mut().filter(|street| street.cards_span == span) {
        street.cards = Cards::default().padded(street.cards.cards.len());
    }
}
