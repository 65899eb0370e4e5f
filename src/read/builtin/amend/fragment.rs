//! Reads some clauses with the grammar, as a fragment of the hand, and takes over what they tell.

use super::Amender;
use super::actions::Wanted;
use super::phrases::{is_done, named_street};
use crate::draft::{Actor, Draft, Extra, Person, Subject, ToldAction};
use crate::poker::{Cards, Round};
use crate::read::builtin::choices::Choices;
use crate::read::builtin::mood::Mute;
use crate::read::builtin::reader::Reader;
use crate::read::builtin::rules::is_retelling;
use crate::read::builtin::script::Script;
use crate::read::lex::{Tokens, lex};
use crate::read::lexicon::{Act, CardWord, Glue, MoneyWord, Setting, Term, Who};
use crate::read::phrase::{Certainty, cards_at};

/// New cards replace old ones, but keep the suits that were told of the same ranks.
pub fn retell(old: &mut Cards, new: &Cards) {
    let says_no_more = new.suits.is_none() && new.cards.iter().all(|card| card.suit.is_none());
    if !(says_no_more && old.cards.len() == new.cards.len() && is_retelling(old, new)) {
        old.clone_from(new);
    }
}

impl Amender<'_> {
    /// Whether the text told anything of the hand. `None` if it seems to, but was not understood.
    pub(super) fn fragment(&mut self, text: &str) -> Option<bool> {
        let tokens = lex(text);
        let last = self.draft.last_round();
        // "9d, he checks" goes on with the next street.
        let opens_with = |round: &Round| {
            cards_at(&tokens, 0, round.board_cards()).is_some_and(|run| {
                run.certainty > Certainty::Word
                    && !(tokens.is_number(0)
                        && matches!(tokens.term(run.end), Term::Place(_))
                        && is_done(&tokens, run.end + 1))
                    && (is_done(&tokens, run.end)
                        || !matches!(tokens.term(run.end), Term::Other | Term::Glue(Glue::In | Glue::Is)))
                    && !cards_at(&tokens, 0, 2).is_some_and(|two| two.end >= run.end && *round > Round::Flop)
            })
        };
        let named = named_street(&tokens).or(last.next().filter(opens_with).filter(|_| !self.is_correction));
        let has_limper = tokens.0.iter().any(|token| token.term == Term::Who(Who::Limper));
        self.street = named.or(has_limper.then_some(Round::Preflop)).or(self.street);
        let round = named.unwrap_or_else(|| self.likely_street(&tokens));
        let big_blind = self.draft.big_blind.or(self.defaults.big_blind());
        let script = Script::of_tokens(text, lex(text), big_blind, &self.names());
        let mut reader = Reader::new(&script, Choices::default());
        (reader.round, reader.hints.is_sequel) = (round, true);
        for earlier in
            Round::WITH_FLOP.into_iter().filter(|&earlier| earlier < round || (earlier == round && named.is_none()))
        {
            reader.draft.streets[earlier.index()].cards = self.draft.street(earlier).cards.clone();
        }
        reader.run();
        if !reader.hints.unexplained.is_empty() || reader.draft.subject != Subject::Hand {
            return None;
        }
        if self.oversteps(&reader, &tokens, named) {
            return None;
        }
        let before = self.draft.clone();
        let has_facts =
            self.setting(&reader.draft) | self.board(&reader.draft) | self.people(&reader) | self.result(&reader);
        self.actions(&reader, named.is_some(), &before)?;
        let has_said = has_facts || !reader.lines.is_empty();
        (has_said || !seems_to_tell(&script)).then_some(has_said)
    }

    /// Out of its hand, the grammar takes stray cards for the hero's or the next street's, and cannot count "the limpers".
    fn oversteps(&self, reader: &Reader, tokens: &Tokens, named: Option<Round>) -> bool {
        let has = |test: &dyn Fn(Term) -> bool| tokens.0.iter().any(|token| test(token.term));
        let has_cards = |person: &Person| person.is_hero() && !person.cards.cards.is_empty();
        let is_held = has(&|term| matches!(term, Term::Holds(_) | Term::Who(Who::My) | Term::Setting(Setting::Hand)));
        let held = self.draft.likely_game().variant().hole_cards;
        let has_more = named.is_none()
            && (0..tokens.len())
                .any(|at| cards_at(tokens, at, held + 1).is_some_and(|run| run.certainty == Certainty::Sure));
        let takes_hand = (!is_held || has_more)
            && self.draft.people.iter().any(has_cards)
            && reader.cast.all().any(|(_, member)| has_cards(&member.person));
        let is_stray = |round: Round| {
            reader.draft.street(round).cards_span.is_some()
                && named != Some(round)
                && self.is_correction
                && !has(&|term| {
                    matches!(term, Term::Board) || term == Term::Street(round) || term == Term::OnStreet(round)
                })
        };
        takes_hand
            || Round::WITH_FLOP.into_iter().any(is_stray)
            || has(&|term| matches!(term, Term::Who(Who::Limpers | Who::Callers)))
    }

    /// For words that name no street. Stacks and seats are read as if told before the flop.
    fn likely_street(&self, tokens: &Tokens) -> Round {
        let has = |test: fn(Term) -> bool| tokens.0.iter().any(|token| test(token.term));
        let is_play =
            has(|term| matches!(term, Term::Act(_) | Term::Light | Term::Board | Term::Money(MoneyWord::Pot)));
        if !is_play || has(|term| matches!(term, Term::Act(Act::Straddle | Act::Limp))) {
            return Round::Preflop;
        }
        self.street.unwrap_or_else(|| self.draft.last_round())
    }

    fn setting(&mut self, told: &Draft) -> bool {
        let draft = &mut self.draft;
        draft.game = told.game.or(draft.game);
        if told.big_blind.is_some() {
            (draft.small_blind, draft.big_blind) = (told.small_blind, told.big_blind);
        }
        draft.table_size = told.table_size.or(draft.table_size);
        draft.effective = told.effective.or(draft.effective);
        told.game.is_some() || told.big_blind.is_some() || told.table_size.is_some() || told.effective.is_some()
    }

    fn board(&mut self, told: &Draft) -> bool {
        let mut has_said = false;
        for (street, new) in self.draft.streets.iter_mut().zip(&told.streets) {
            if new.cards_span.is_some() {
                retell(&mut street.cards, &new.cards);
            }
            street.pot = new.pot.filter(|_| street.is_told()).or(street.pot);
            has_said |= new.cards_span.is_some() || new.pot.is_some();
        }
        if !told.rerun.is_empty() {
            self.draft.rerun.clone_from(&told.rerun);
        }
        has_said
    }

    /// The fragment's member as one of the draft's actors. One with no name or seat is left for the engine.
    fn actor(&mut self, reader: &Reader, actor: Actor) -> Actor {
        let Actor::Person(member) = actor else { return actor };
        let member = reader.cast.get(member);
        let told = &member.person;
        Actor::Person(match (member.keys.iter().find_map(|key| self.named(key)), told.place) {
            _ if told.is_hero() => self.hero(),
            (Some(person), _) => person,
            (None, Some(place)) => self.at(place),
            (None, None) if told.name.is_some() && reader.round == Round::Preflop => {
                self.add(Person { name: told.name.clone(), ..Person::default() })
            }
            (None, None) => return if member.keys.is_empty() { Actor::Someone } else { Actor::Opponent },
        })
    }

    fn people(&mut self, reader: &Reader) -> bool {
        let mut has_said = !reader.draft.extras.is_empty();
        for (index, member) in reader.cast.all() {
            let told = &member.person;
            let is_seated =
                told.place.is_some() && (told.is_hero() || member.keys.iter().any(|key| self.named(key).is_some()));
            if told.cards.cards.is_empty() && told.stack.is_none() && !is_seated {
                continue;
            }
            let holder = self.opponent_with_cards().filter(|_| !told.cards.cards.is_empty());
            let person = match (self.actor(reader, Actor::Person(index)), holder) {
                // The cards of "he", now told under the seat or name of the same player.
                (Actor::Person(person), Some(holder)) if self.are_one_player(person, holder) => holder,
                (Actor::Person(person), _) => person,
                (_, Some(holder)) => holder,
                (_, None) => self.opponent(),
            };
            if let Some(place) = told.place.filter(|_| is_seated) {
                self.move_to(person, place);
            }
            let known = &mut self.draft.people[person];
            known.stack = told.stack.or(known.stack);
            if !told.cards.cards.is_empty() {
                retell(&mut known.cards, &told.cards);
            }
            has_said = true;
        }
        for &extra in &reader.draft.extras {
            self.forced_bet(reader, extra);
        }
        has_said
    }

    fn are_one_player(&self, first: usize, second: usize) -> bool {
        self.replayed(&self.draft)
            .is_ok_and(|rebuilt| rebuilt.players[first].is_some() && rebuilt.players[first] == rebuilt.players[second])
    }

    /// A second word on a straddle or an ante mends the first.
    fn forced_bet(&mut self, reader: &Reader, told: Extra) {
        let told =
            if let Extra::Straddle(by, amount) = told { Extra::Straddle(self.actor(reader, by), amount) } else { told };
        let is_ante = |extra: &Extra| matches!(extra, Extra::Ante(_) | Extra::BigBlindAnte(_) | Extra::BombPot(_));
        let is_alike = |known: &&mut Extra| {
            std::mem::discriminant(*known) == std::mem::discriminant(&told) || (is_ante(known) && is_ante(&told))
        };
        match (self.draft.extras.iter_mut().rfind(is_alike), told) {
            (Some(Extra::Straddle(known, size)), Extra::Straddle(by, amount)) => {
                (*known, *size) = (if by == Actor::Next { *known } else { by }, amount.or(*size));
            }
            (Some(Extra::BombPot(size) | Extra::BigBlindAnte(size)), Extra::Ante(amount)) => *size = amount.or(*size),
            (Some(known), _) => *known = told,
            (None, _) => self.draft.extras.push(told),
        }
    }

    fn result(&mut self, reader: &Reader) -> bool {
        let told = &reader.draft.result;
        if !told.winners.is_empty() {
            self.draft.result.winners = told.winners.iter().map(|&winner| self.actor(reader, winner)).collect();
        }
        let result = &mut self.draft.result;
        (result.pot, result.net, result.rake) =
            (told.pot.or(result.pot), told.net.or(result.net), told.rake.or(result.rake));
        !told.winners.is_empty() || told.pot.or(told.net).or(told.rake).is_some()
    }

    /// `before` is the draft as it was before this fragment.
    fn actions(&mut self, reader: &Reader, is_named: bool, before: &Draft) -> Option<()> {
        for (index, lines) in reader.lines.chunk_by(|first, second| first.round == second.round).enumerate() {
            let wanted: Vec<Wanted> = (lines.iter().enumerate())
                .map(|(place, told)| Wanted {
                    line: ToldAction { actor: self.actor(reader, told.line.actor), span: None, ..told.line },
                    act: told.act,
                    is_implied: lines
                        .get(place + 1)
                        .is_some_and(|next| next.token == told.token && told.line.verb.is_aggressive()),
                })
                .collect();
            let round = lines.first()?.round;
            let is_placed = is_named || index > 0 || self.street.is_some();
            self.draft = self.with_actions(round, is_placed, &wanted, before)?;
        }
        Some(())
    }
}

/// Whether the words have anything in them that could be a fact of the hand.
fn seems_to_tell(script: &Script) -> bool {
    let tokens = &script.tokens;
    let is_poker = |at: usize| match tokens.term(at) {
        // "Two fixes", "just checked my notes".
        Term::Number | Term::Act(_) => !matches!(tokens.term(at + 1), Term::Other | Term::Who(_)),
        term => matches!(term, Term::Cards | Term::Place(_) | Term::Card(CardWord::Rank(_) | CardWord::Suit(_))),
    };
    (0..tokens.len()).any(|at| script.mutes[at] == Mute::None && is_poker(at))
}
