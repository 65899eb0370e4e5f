//! The signs that the grammar has missed something. A wrong hand with no doubt is the worst result.

use std::ops::Range;

use super::reader::{Reader, Told};
use crate::draft::{Actor, Doubt, Draft, Verb};
use crate::hand::{Ending, Event, Hand, NoteCode, NoteKind, Outcome};
use crate::poker::{Move, Round};
use crate::read::lex::{Token, Tokens};
use crate::read::lexicon::{Glue, Holds, Mark, Term};
use crate::span::Span;

/// The share of unknown words, in percent, from which a telling is prose that the grammar only skims.
const PROSE: usize = 22;
/// Fewer unknown words than this are no sign of prose, whatever their share.
const FEWEST_UNKNOWN: usize = 8;
/// How many unexplained tokens are reported.
const MAX_UNEXPLAINED: usize = 3;
/// How many tokens before the end of the action a question about it may start.
const QUESTION_REACH: usize = 12;
/// The fewest rows of a table, and bars in a row.
const TABLE_SIZE: usize = 3;
/// The most tokens that one action takes, from its verb on.
const ACTION_LENGTH: usize = 6;
const QUESTION_WORDS: &[&str] = &["what", "what's", "whats", "thoughts", "should"];

impl Reader<'_> {
    /// Adds the doubts that the words alone raise.
    pub(super) fn doubt_unexplained(&mut self) {
        let zone = action_zone(self);
        let counts = |at: &usize| zone.contains(at) || (*at >= zone.end && !is_commentary(self.tokens, *at));
        let unexplained: Vec<usize> =
            self.hints.unexplained.iter().copied().filter(counts).take(MAX_UNEXPLAINED).collect();
        for at in unexplained {
            self.doubt(at, at + 1, "This looks like part of the hand, but was not understood.");
        }
        let has_sizes = self.lines.iter().any(|told| told.line.size.is_some());
        if has_sizes && let Some(&told) = self.lines.iter().find(|told| has_strange_size(self.tokens, told)) {
            self.doubt(told.token, told.token + 4, "A size may be told here in words that were not understood.");
        }
        let is_stray = |told: &&Told| {
            told.is_weak && told.line.actor == Actor::Next && told.line.verb.is_aggressive() && told.line.size.is_none()
        };
        if has_sizes && let Some(&told) = self.lines.iter().find(is_stray) {
            self.doubt(told.token, told.token + 1, "This is read as a bet, but has no player and no size.");
        }
        let is_loose_fold = |told: &&Told| {
            told.line.verb == Verb::Fold && told.line.actor == Actor::Next && self.script.is_prose_at(told.token)
        };
        if let Some(&told) = self.lines.last().filter(is_loose_fold) {
            self.doubt(told.token, told.token + 1, "This is read as the fold that ends the hand, but has no player.");
        }
        if let Some(bar) = column_table(self.tokens).filter(|_| !self.hints.has_columns) {
            self.doubt(bar, bar + 1, "This may be a table with a column for each player, which is read row by row.");
        }
        if let Some(first) = first_of_many_unknown(self.tokens, zone) {
            self.doubt(first, first + 1, "Many words between the actions were not understood.");
        }
    }

    /// The doubts that only show once the draft has been replayed.
    pub(super) fn doubt_hand(&self, draft: &Draft, hand: &Hand) -> Vec<Doubt> {
        let replay = Replay { reader: self, draft, hand };
        let mut doubts = Vec::new();
        doubts.extend(replay.mismatch());
        doubts.extend(replay.missing_ending());
        doubts.extend(replay.empty_streets());
        doubts.extend(replay.missing_preflop());
        doubts.extend(replay.missing_hero());
        doubts.extend(replay.miscounted_players());
        doubts.extend(replay.unshown_cards());
        doubts
    }
}

/// The tokens from the first told action to the end of the sentence of the last.
fn action_zone(reader: &Reader) -> Range<usize> {
    let verbs = || reader.lines.iter().map(|told| told.token);
    let last = verbs().max().unwrap_or(reader.tokens.len());
    verbs().min().unwrap_or_default()..sentence_end(reader.tokens, last)
}

/// An empty cell, among several lines of cells.
fn column_table(tokens: &Tokens) -> Option<usize> {
    let is_bar = |at: usize| tokens.text(at) == "|";
    let is_row = |line: &&[Token]| line.iter().filter(|token| token.text == "|").count() >= TABLE_SIZE;
    let rows = tokens.0.split(|token| token.term == Term::Mark(Mark::Newline)).filter(is_row).count();
    let has_empty_cell = |&at: &usize| is_bar(at) && is_bar(at + 1) && !tokens.is_glued(at + 1);
    (0..tokens.len()).find(has_empty_cell).filter(|_| rows >= TABLE_SIZE)
}

/// "What now", but not "I shoved what was left".
fn is_question_word(tokens: &Tokens, at: usize) -> bool {
    let is_object = matches!(tokens.before(at), Term::Act(_) | Term::Light)
        && matches!(tokens.text(at + 1), "was" | "i" | "he" | "little");
    QUESTION_WORDS.contains(&tokens.text(at)) && !is_object
}

fn sentence_end(tokens: &Tokens, at: usize) -> usize {
    (at..tokens.len()).find(|&index| tokens.ends_sentence(index)).unwrap_or(tokens.len())
}

/// After the action, a card or number in a question or among unknown words is only talk, unless it is shown.
fn is_commentary(tokens: &Tokens, at: usize) -> bool {
    let start = (0..at).rfind(|&index| tokens.ends_sentence(index)).map_or(0, |index| index + 1);
    let end = sentence_end(tokens, at);
    let is_shown = (start..at).any(|index| tokens.term(index) == Term::Holds(Holds::Shows));
    let is_wordy = (start..end).filter(|&index| tokens.term(index) == Term::Other).count() >= 2;
    !is_shown && (is_wordy || tokens.term(end) == Term::Mark(Mark::Question))
}

/// A wager with no size, and an unknown word where the size would stand: "bets a ...", "raises to ...".
fn has_strange_size(tokens: &Tokens, told: &Told) -> bool {
    let leads_to_size = |term: Term| matches!(term, Term::Glue(Glue::A | Glue::To | Glue::For) | Term::Number);
    let object = tokens.skip(told.token + 1, 2, leads_to_size);
    let is_unsized_wager = told.line.verb.is_aggressive() && told.line.size.is_none();
    is_unsized_wager && object > told.token + 1 && tokens.term(object) == Term::Other
}

/// The first unknown word of the zone, if there are enough to make it prose.
fn first_of_many_unknown(tokens: &Tokens, zone: Range<usize>) -> Option<usize> {
    let words = zone.clone().filter(|&at| !tokens.is_mark(at)).count();
    let unknown: Vec<usize> = zone.filter(|&at| tokens.term(at) == Term::Other).collect();
    let are_many = unknown.len() >= FEWEST_UNKNOWN && unknown.len() * 100 >= words * PROSE;
    unknown.first().copied().filter(|_| are_many)
}

/// A reading, and the hand that its draft replays to.
struct Replay<'a> {
    reader: &'a Reader<'a>,
    draft: &'a Draft,
    hand: &'a Hand,
}

impl Replay<'_> {
    fn doubt(&self, span: Option<Span>, why: impl Into<String>) -> Doubt {
        Doubt::at(span, self.reader.script.text, why)
    }

    fn mismatch(&self) -> Option<Doubt> {
        let note = self.hand.notes.iter().find(|note| note.kind == NoteKind::Mismatch)?;
        Some(self.doubt(note.span, "A stated figure differs from the replay, so an action may have been misread."))
    }

    /// The hand has no outcome, although the text goes on.
    fn missing_ending(&self) -> Option<Doubt> {
        if !self.is_open() {
            return None;
        }
        let (tokens, after) = (self.reader.tokens, action_zone(self.reader).end);
        match self.hand.ending {
            Ending::Stopped(_) if !self.ends_in_question(after) && self.has_unread_words() => {
                let last_span = self.draft.told_actions().last().and_then(|(_, line)| line.span);
                Some(self.doubt(last_span, "No more action was found after this, although the text goes on."))
            }
            Ending::Showdown => {
                // Speech has no full stop to end the last action.
                let rest = self.reader.lines.iter().map(|told| told.token + ACTION_LENGTH).max()?.min(after);
                let span = tokens.span(rest + 1, rest + 6);
                let is_shown = self.draft.people.iter().any(|person| !person.is_hero() && person.cards_span.is_some());
                (is_shown || rest + 2 < tokens.len()).then(|| {
                    self.doubt(span, "No result was found in the words after the last action.")
                        .coded(NoteCode::ResultNotFound)
                })
            }
            _ => None,
        }
    }

    fn is_open(&self) -> bool {
        match self.hand.hero_result() {
            Some(result) => result.outcome == Outcome::Open,
            None => self.hand.awards.iter().any(|award| award.shares.is_empty()),
        }
    }

    /// "What should I do?": the teller stops on purpose.
    fn ends_in_question(&self, action_end: usize) -> bool {
        let tokens = self.reader.tokens;
        (action_end.saturating_sub(QUESTION_REACH)..tokens.len())
            .any(|at| tokens.term(at) == Term::Mark(Mark::Question) || is_question_word(tokens, at))
    }

    /// Whether words that could tell an action follow the last one.
    fn has_unread_words(&self) -> bool {
        let tokens = self.reader.tokens;
        let last_action = self.reader.lines.iter().map(|told| told.token).max().unwrap_or_default();
        (last_action + 1..tokens.len()).map(|at| tokens.term(at)).any(|term| {
            matches!(term, Term::Other | Term::Act(_) | Term::Ending(_) | Term::Light | Term::Who(_) | Term::Mood(_))
        })
    }

    /// The streets that were played with no cards told, or no action.
    fn empty_streets(&self) -> impl Iterator<Item = Doubt> {
        self.hand.streets.iter().filter(|street| street.round > Round::Preflop).filter_map(|street| {
            let told = self.draft.street(street.round);
            if told.cards_span.is_none() {
                // "We run it twice and chop" deals these streets without telling them.
                if !street.has_betting() && !self.draft.rerun.is_empty() && !self.draft.result.winners.is_empty() {
                    return None;
                }
                let span = told.told_actions.first().and_then(|line| line.span);
                return Some(
                    self.doubt(span, format!("No cards were found for the {}.", street.round))
                        .coded(NoteCode::BoardNotFound),
                );
            }
            let lacks_action = told.told_actions.is_empty() && street.has_betting();
            lacks_action.then(|| self.doubt(told.cards_span, format!("No action was found {}.", street.round.when())))
        })
    }

    fn missing_preflop(&self) -> Option<Doubt> {
        self.hand.streets.first()?.is_gap().then(|| self.doubt(None, "No action was found before the flop."))
    }

    fn missing_hero(&self) -> Option<Doubt> {
        let why = match self.hand.hero() {
            Some(hero) if self.hand.players[hero].cards.says_nothing() => {
                return Some(self.doubt(None, "No cards were found for the hero.").coded(NoteCode::HeroCardsNotFound));
            }
            Some(_) if !self.reader.script.speaks_of_self && self.reader.script.is_talkative() && !self.hero_acts() => {
                "A player is taken to be the teller, who never speaks of himself."
            }
            None if self.reader.script.may_have_hero => "No player was found to be the teller.",
            _ => return None,
        };
        Some(self.doubt(None, why))
    }

    fn hero_acts(&self) -> bool {
        self.draft
            .told_actions()
            .any(|(_, line)| line.actor == Actor::Next || Some(line.actor) == self.draft.hero().map(Actor::Person))
    }

    /// "Four ways to the flop", where the replay has three.
    fn miscounted_players(&self) -> Option<Doubt> {
        let (ways, span) = self.reader.hints.ways?;
        let [preflop, _, ..] = self.hand.streets.as_slice() else { return None };
        let is_fold = |event: &&Event| matches!(event, Event::Act(played, _) if played.kind == Move::Fold);
        let folds = preflop.events.iter().filter(is_fold).count();
        let differs = ways != self.hand.players.len().saturating_sub(folds);
        differs.then(|| self.doubt(span, "A different number of players was found to see the flop."))
    }

    /// An opponent's cards in a hand with no showdown, with no word that he had or showed them.
    fn unshown_cards(&self) -> Option<Doubt> {
        let tokens = self.reader.tokens;
        let is_announced = |cards: Span| {
            let at = tokens.0.iter().position(|token| token.span.overlaps(cards)).unwrap_or_default();
            let mut lead = (0..at).rev().take_while(|&index| !tokens.ends_sentence(index) && tokens.text(index) != ",");
            lead.any(|index| matches!(tokens.term(index), Term::Holds(_)))
        };
        let strangers = self
            .draft
            .people
            .iter()
            .filter(|person| !person.is_hero() && person.place.is_none() && person.name.is_none());
        let span = strangers.filter_map(|person| person.cards_span).find(|&cards| !is_announced(cards))?;
        let why = "These cards are given to an opponent, but may belong to another hand.";
        (!matches!(self.hand.ending, Ending::Showdown)).then(|| Doubt::at(Some(span), self.reader.script.text, why))
    }
}
