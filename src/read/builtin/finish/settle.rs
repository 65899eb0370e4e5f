//! Settles what can only be judged once the whole hand has been read.

use crate::draft::{Actor, Doubt, Size, ToldAction, Verb};
use crate::poker::{Card, Chips, Game, Round, Seat};
use crate::read::builtin::cast::Member;
use crate::read::builtin::reader::{Reader, Told};
use crate::read::lexicon::{Act, Mark, Term};
use crate::span::Span;

/// In a limit game, a number up to this counts bets rather than chips.
const MOST_BETS: u32 = 5;

/// Cards turned over after an all-in show that it was called, in words that were not understood.
pub fn untold_call(reader: &mut Reader) {
    let Some(&shove) = reader.lines.last().filter(|told| told.line.verb == Verb::AllIn) else { return };
    let Some(shove_span) = shove.line.span.filter(|_| !reader.has_called_all_in()) else { return };
    // Cards after "do I call?" are the answer to a quiz.
    let question = reader.tokens.0.iter().skip(shove.token).find(|token| token.term == Term::Mark(Mark::Question));
    let is_showdown =
        |cards: Span| cards.start > shove_span.end && question.is_none_or(|mark| cards.start < mark.span.start);
    let is_shown_later =
        |member: &Member| !member.person.is_hero() && member.person.cards_span.is_some_and(is_showdown);
    if reader.cast.find(is_shown_later).is_some() {
        let line = ToldAction { actor: Actor::Next, verb: Verb::Call, size: None, span: None };
        reader.lines.push(Told { line, act: Act::Call, is_weak: true, ..shove });
        reader.doubt(shove.token, shove.token + 1, "This is taken to be called, since cards are shown after it.");
    }
}

/// Drops a result that the action has overtaken, or takes one from the title.
pub fn result(reader: &mut Reader) {
    let last_chips = reader.lines.iter().rfind(|told| !matches!(told.line.verb, Verb::Fold | Verb::Check));
    let is_outdated = last_chips.is_some_and(|told| told.token > reader.hints.result_token && told.is_solid());
    let hero_folded = reader.lines.iter().any(|told| told.line.verb == Verb::Fold && reader.is_hero(told.line.actor));
    let is_about_another =
        reader.draft.result.winners.iter().all(|&winner| matches!(winner, Actor::Person(_)) && !reader.is_hero(winner));
    if is_outdated || (hero_folded && !is_about_another) {
        reader.draft.result.winners.clear();
    }
    let ends_called = reader.lines.last().is_some_and(|told| matches!(told.line.verb, Verb::Call | Verb::CallOff));
    let is_foretold = reader.hints.foretells_loss != reader.hints.foretells_win;
    if is_foretold && reader.draft.result.winners.is_empty() && ends_called && !hero_folded {
        reader.draft.result.winners = vec![if reader.hints.foretells_win { reader.hero() } else { Actor::Opponent }];
        reader.hints.result_is_weak = true;
    }
    if let Some(payer) = payer(reader).filter(|_| reader.draft.result.winners.is_empty() && !hero_folded) {
        reader.draft.result.winners = vec![if reader.is_hero(payer) { Actor::Opponent } else { reader.hero() }];
        reader.hints.result_is_weak = true;
    }
}

/// A second run that was not told is dealt unknown, so that the first cannot decide the whole pot.
pub fn parts(reader: &mut Reader) {
    let last_betting = reader.lines.last().map_or(Round::River, |told| told.round);
    let to_come: usize =
        Round::WITH_FLOP.into_iter().filter(|&round| round > last_betting).map(Round::board_cards).sum();
    if reader.hints.runs_twice && reader.has_called_all_in() && to_come > 0 && reader.draft.rerun.is_empty() {
        reader.draft.rerun = vec![Card::UNKNOWN; to_come];
        for round in Round::WITH_FLOP.into_iter().filter(|&round| round > last_betting) {
            let cards = &mut reader.draft.streets[round.index()].cards;
            *cards = std::mem::take(cards).padded(round.board_cards());
        }
        if reader.draft.result.winners.is_empty() {
            reader.draft.doubts.push(Doubt::at(None, reader.script.text, "No cards were found for the second run."));
        }
    }
    if reader.hints.parts_won == 1 {
        let at = reader.hints.result_token;
        reader.doubt(at, at + 3, "A winner is named for one part of the pot only, and may have been given more.");
    }
}

/// "He pays me off": the last caller, if the verb says that he lost.
fn payer(reader: &Reader) -> Option<Actor> {
    let call = reader.lines.last().filter(|told| told.line.verb == Verb::Call && told.round == Round::River)?;
    let verb = reader.tokens.text(call.token);
    let pays_off = verb.starts_with("pa") && (verb.ends_with(" off") || reader.tokens.text(call.token + 1) == "me");
    (pays_off && call.line.actor != Actor::Next && reader.cast.known_hero().is_some()).then_some(call.line.actor)
}

/// "Heads up" gives the size of the table only where the seats and the players fit a table of two.
pub fn table_size(reader: &mut Reader) {
    let seats_fit = reader
        .cast
        .all()
        .filter_map(|(_, member)| member.person.seat())
        .all(|seat| seat.is_blind() || seat == Seat::Button);
    let players = reader.cast.all().filter(|(index, _)| reader.has_acted(Actor::Person(*index))).count();
    if reader.hints.says_heads_up && seats_fit && players <= 2 {
        reader.draft.table_size.get_or_insert(2);
    }
}

/// "Makes it three" counts bets, whose size the limit fixes. So does a pot of "6 SB".
pub fn limit_sizes(reader: &mut Reader) {
    if reader.draft.game != Some(Game::LimitHoldem) {
        return;
    }
    let is_chips =
        |size: &Size| size.money().is_some_and(|money| !money.in_big_blinds && money.value > Chips::whole(MOST_BETS));
    for told in reader.lines.iter_mut().filter(|told| told.line.verb != Verb::AllIn) {
        told.line.size = told.line.size.filter(is_chips);
    }
    for street in &mut reader.draft.streets {
        street.pot = street.pot.filter(|pot| !pot.in_big_blinds);
    }
}

/// A holding too long for the named kind of Omaha overrules it.
pub fn game(reader: &mut Reader) {
    let longest = reader.cast.all().map(|(_, member)| member.person.cards.cards.len()).max().unwrap_or_default();
    if reader.draft.game.is_some_and(|game| (3..longest).contains(&game.variant().hole_cards)) {
        reader.draft.game = Game::with_hole_cards(longest);
    }
}

/// A table's columns need not stand in the order of play, and a cell may hold a player's second action too.
pub fn order_columns(reader: &mut Reader) {
    if !reader.hints.has_columns {
        return;
    }
    let row = |told: &Told| {
        reader.tokens.0.iter().take(told.token).filter(|token| token.term == Term::Mark(Mark::Newline)).count()
    };
    let turn = |(index, told): (usize, &Told)| {
        let Actor::Person(member) = told.line.actor else { return None };
        let seat = reader.cast.get(member).person.seat()?;
        let earlier = reader.lines[..index].iter().filter(|other| other.sentence == told.sentence).count();
        Some(((told.round, row(told), earlier, told.round == Round::Preflop && seat.is_blind(), seat), *told))
    };
    if let Some(mut turns) = reader.lines.iter().enumerate().map(turn).collect::<Option<Vec<_>>>() {
        turns.sort_by_key(|(turn, _)| *turn);
        reader.lines = turns.into_iter().map(|(_, told)| told).collect();
    }
}
