//! Takes a file's marked stand-ins out again.

use super::{SEPARATOR, is_currency, stands_for};
use crate::draft::Notation;
use crate::formats::Misread;
use crate::hand::{Ending, Hand, Note, NoteCode, Payment, Script, Source, Step, Tournament};
use crate::poker::{Action, Amount, Card, Chips, Family, Move, PaymentKind, Round, Seat, SuitFact};

/// Far more than any hand has.
const MAX_MARKS: usize = 500;

/// A hand of a file, with and without its stand-ins.
#[derive(Debug)]
pub struct Unmarked {
    /// As other tools see it. This is what `check` replays.
    pub written: Hand,
    /// `None` where the file has no marks.
    told: Option<Box<Hand>>,
}

impl Unmarked {
    pub fn told(&self) -> &Hand {
        self.told.as_deref().unwrap_or(&self.written)
    }

    pub fn into_told(self) -> Hand {
        self.told.map_or(self.written, |told| *told)
    }
}

/// Parts free text into what comes before its marks, and the marks. Mail may have wrapped them or changed their label.
pub fn split(text: &str) -> (&str, Option<String>) {
    let lower = text.to_ascii_lowercase();
    let found = lower.rmatch_indices("handscribe").find_map(|(start, word)| {
        let marks = lower[start + word.len()..].trim_start().strip_prefix("marks")?;
        Some((&text[..start], &text[text.len() - marks.len()..]))
    });
    let Some((before, marks)) = found else { return (text, None) };
    // A blank line ends them, unless the text is double-spaced.
    let is_spaced = before.lines().next_back().is_some_and(|line| line.trim().is_empty());
    let lines = marks.trim_start_matches(|c: char| !c.is_alphanumeric()).lines().map(str::trim);
    (before, Some(lines.take_while(|line| is_spaced || !line.is_empty()).collect::<Vec<_>>().join(" ")))
}

pub fn unmark(mut written: Hand) -> Result<Unmarked, Misread> {
    let Some(line) = written.details.marks.take() else { return Ok(Unmarked { written, told: None }) };
    let misfit =
        |what: String| format!("its Handscribe marks do not fit it ({what}). If you have edited the hand, delete them");
    let mut marks: Vec<Vec<&str>> =
        line.split(SEPARATOR.trim()).take(MAX_MARKS).map(|mark| mark.split_whitespace().collect()).collect();
    marks.retain(|mark| add_fact(&mut written, mark).is_none());
    let mut told = written.clone();
    // A format that needs a name for everybody gets the seat's.
    told.players.iter_mut().for_each(|player| _ = player.name.take_if(|name| name == player.seat.code()));
    marks.retain(|mark| add_caveat(&mut told, mark).is_none());
    if !marks.is_empty() {
        told = without_stand_ins(told, &written, &marks).map_err(misfit)?;
    }
    told.notes.sort_by_key(|note| note.kind);
    Ok(Unmarked { written, told: Some(Box::new(told)) })
}

fn player(word: &str, count: usize) -> Option<usize> {
    word.strip_prefix('p')?.parse::<usize>().ok()?.checked_sub(1).filter(|player| *player < count)
}

/// The amount that was told, if the file's can stand in for it.
fn told_amount(word: &str, written: Amount) -> Option<Amount> {
    Amount::parse(word).filter(|told| stands_for(written, *told))
}

/// For a mark that holds what the format cannot. `None` for any other.
fn add_fact(hand: &mut Hand, mark: &[&str]) -> Option<()> {
    let known = |word: &str| (word != "?").then(|| word.to_owned());
    match *mark {
        [] => {}
        ["positions", ref codes @ ..] => {
            let seats: Vec<Seat> = codes.iter().map(|code| Seat::from_code(code)).collect::<Option<_>>()?;
            let has_same_blinds =
                seats.iter().map(|seat| seat.is_blind()).eq(hand.players.iter().map(|player| player.seat.is_blind()));
            (has_same_blinds && seats.is_sorted_by(|a, b| a < b) && hand.game.family() != Family::Stud).then_some(())?;
            for paid in &mut hand.payments {
                paid.seat = seats[hand.players.iter().position(|player| player.seat == paid.seat)?];
            }
            hand.players.iter_mut().zip(&seats).for_each(|(player, seat)| player.seat = *seat);
            hand.ring = Some(seats);
        }
        ["format", "cash"] if hand.details.tournament.is_none() => hand.details.is_cash_game = true,
        ["currency", code] if is_currency(code) && hand.details.currency.is_none() => {
            hand.details.currency = known(code)
        }
        ["unit", "bb"] => hand.stakes.in_big_blinds = true,
        ["tournament", id, level, currency, prize, fee, bounty] => {
            let (buy_in, bounty) = (Chips::parse(prize).zip(Chips::parse(fee)), Chips::parse(bounty));
            hand.details.tournament = Some(Tournament { id: known(id), buy_in, bounty, level: known(level) });
            (hand.details.currency, hand.details.is_cash_game) = (known(currency), false);
        }
        [kind, who, amount] => {
            let kind = PaymentKind::ALL.into_iter().find(|own| own.name() == kind)?;
            let (player, amount) = (player(who, hand.players.len())?, Amount::parse(amount)?);
            (kind != PaymentKind::CashOut || hand.may_cash_out(player, amount)).then_some(())?;
            let paid = Payment { kind, seat: hand.players[player].seat, amount };
            hand.set_payments(hand.payments.iter().copied().chain([paid]).collect());
        }
        _ => return None,
    }
    Some(())
}

/// For a mark that leaves the play as it is. `None` for any other.
fn add_caveat(hand: &mut Hand, mark: &[&str]) -> Option<()> {
    let count = hand.players.len();
    match *mark {
        ["date", "?"] => hand.details.started = None,
        ["format", "?"] => hand.details.is_cash_game = false,
        ["currency", "?"] => hand.details.currency = None,
        ["effective", amount] => {
            hand.stakes.effective = Amount::parse(amount).filter(|stack| Amount::ZERO.seems_below(*stack))?
        }
        ["seats", ref players @ ..] => players
            .iter()
            .try_for_each(|who| player(who, count).map(|index| hand.players[index].seat_source = Source::Assumed))?,
        ["covers", ref players @ ..] => {
            players.iter().try_for_each(|who| player(who, count).map(|index| hand.players[index].covers = true))?
        }
        ["notes", ref codes @ ..] => {
            for name in codes {
                let code = NoteCode::from_name(name)?;
                let message = format!("The hand that this file was written from has the note `{name}`.");
                let is_new = hand.notes.iter().all(|note| note.code != code);
                hand.notes.extend(is_new.then(|| Note::new(code, message)));
            }
        }
        _ => return None,
    }
    Some(())
}

fn without_stand_ins(mut hand: Hand, written: &Hand, marks: &[Vec<&str>]) -> Result<Hand, String> {
    let (of_cards, of_play): (Vec<_>, Vec<_>) = marks.iter().partition(|mark| matches!(mark[0], "cards" | "suits"));
    for mark in of_cards {
        restore_cards(&mut hand, written, mark).ok_or_else(|| mark.join(" "))?;
    }
    let mut script = hand.script();
    script.closing.stated_pot = Amount::Unknown;
    for step in &mut script.steps {
        if let Step::Deal { stated_pot, .. } = step {
            *stated_pot = Amount::Unknown;
        }
    }
    // A writer shows or mucks cards to make the result follow. Only in a draw game does that tell which are held.
    let is_result_open = marks.iter().any(|mark| matches!(mark[0], "winner" | "stops"));
    script.steps.retain(|step| match *step {
        Step::Show { .. } => hand.game.family() == Family::Draw,
        Step::Muck { player } => {
            !is_result_open
                && hand.knows_cards_of(player)
                && written.players[player].dealt == hand.players[player].dealt
        }
        _ => true,
    });
    for mark in of_play {
        restore_play(&mut script, written, mark).ok_or_else(|| mark.join(" "))?;
    }
    let mut told = script.replay().map_err(|error| error.to_string())?;
    told.stated.pots.iter_mut().zip(&told.streets).skip(1).for_each(|(stated, street)| *stated = street.pot);
    told.stated.pot = told.pot;
    told.set_payments(hand.payments);
    told.notes = hand.notes;
    let message = "The file marks some of its values as not told. They are left unknown or estimated here.";
    told.notes.push(Note::new(NoteCode::StandInsRemoved, message));
    Ok(told)
}

/// Only the cards change, so the hand must be replayed.
fn restore_cards(hand: &mut Hand, written: &Hand, mark: &[&str]) -> Option<()> {
    match *mark {
        ["suits", holder, fact] => {
            let (cards, written) = match player(holder, hand.players.len()) {
                Some(index) => (&mut hand.players[index].cards, &written.players[index].cards),
                None => {
                    let index = Round::from_name(holder)?.index();
                    (&mut hand.streets.get_mut(index)?.cards, &written.streets[index].cards)
                }
            };
            let suits: Option<Vec<_>> = written.cards.iter().map(|card| card.suit).collect();
            let suits = suits.filter(|suits| !suits.is_empty() && hand.game.family() == Family::Flop);
            cards.suits = Some(SuitFact::read(fact).filter(|fact| suits.is_none_or(|suits| fact.holds_for(&suits)))?);
        }
        ["cards", ref pairs @ ..] => {
            for pair in pairs {
                let (stand_in, told) = pair.split_once('=')?;
                let (stand_in, told): (Card, Card) = (stand_in.parse().ok()?, told.parse().ok()?);
                stand_in.agrees_with(told).then_some(())?;
                let boards = hand.streets.iter_mut().map(|street| &mut street.cards).chain(&mut hand.second_board);
                let groups = boards
                    .map(|street| &mut street.cards)
                    .chain(hand.players.iter_mut().map(|player| &mut player.dealt));
                groups.flatten().filter(|card| **card == stand_in).for_each(|card| *card = told);
            }
        }
        _ => return None,
    }
    Some(())
}

fn restore_play(script: &mut Script, written: &Hand, mark: &[&str]) -> Option<()> {
    let Script { opening, steps, closing } = script;
    let count = opening.players.len();
    let written_street = |round: &str| written.streets.get(Round::from_name(round)?.index());
    // Stand-ins meet a stated pot only up to rake and rounding.
    let stated_pot = |word: &str, written: Amount| Amount::parse(word).filter(|pot| stands_for(written, pot.blurred()));
    match *mark {
        ["table", "?"] => opening.ring = None,
        ["blinds", "?"] => (opening.stakes.blinds, opening.setup.min_bet) = (None, Amount::Unknown),
        ["limits", "?"] => opening.setup.limits = [Amount::Unknown; 2],
        ["bring_in", "?"] => opening.setup.bring_in = Amount::Unknown,
        // A file need not hold the rake of a hand with no result.
        ["rake", amount] => {
            closing.rake = told_amount(amount, if written.is_decided() { written.rake } else { Amount::Unknown })
                .filter(|rake| !written.pot.seems_below(*rake))?
        }
        ["post", who, kind, amount] => {
            let (player, amount) = (player(who, count)?, Amount::parse(amount)?);
            let own = opening.setup.posts.iter_mut().filter(|post| {
                post.player == player && post.kind.is_live() == (kind == "live") && stands_for(post.amount, amount)
            });
            own.map(|post| post.amount = amount).reduce(|(), ()| ())?;
            opening.stakes.straddles.clear();
        }
        ["stacks", ref pairs @ ..] => {
            for pair in pairs {
                let (who, amount) = pair.split_once('=')?;
                let player = player(who, count)?;
                let amount = told_amount(amount, written.players[player].stack)?;
                (opening.players[player].stack, opening.setup.stacks[player]) = (amount, amount);
            }
        }
        ["pot", "final", amount] => closing.stated_pot = stated_pot(amount, written.pot)?,
        ["pot", round, amount] => {
            let start = street(steps, round)?.start;
            let Step::Deal { stated_pot: pot, .. } = &mut steps[start.checked_sub(1)?] else { return None };
            *pot = stated_pot(amount, written_street(round)?.pot)?;
        }
        ["untold", round] => {
            let first = action(steps, round, "1").or_else(|| Some(street(steps, round)?.end))?;
            steps.insert(first, Step::Gap);
        }
        ["discards", round, who] => {
            let (range, own) = (street(steps, round)?, player(who, count)?);
            for step in &mut steps[range] {
                match step {
                    Step::Draw { player, source, .. } if *player == own => *source = Source::Assumed,
                    _ => {}
                }
            }
        }
        ["unplaced", who, ref cards @ ..] if written.game.family() == Family::Draw => {
            let own = player(who, count)?;
            let mut dealt: Vec<&mut Card> = opening.players[own].cards.cards.iter_mut().collect();
            let mut held: Vec<Card> = dealt.iter().map(|card| **card).collect();
            for step in steps.iter_mut() {
                match step {
                    Step::Draw { player, discards, drawn, .. } if *player == own => {
                        for card in discards.iter() {
                            held.remove(held.iter().position(|own| own == card)?);
                        }
                        held.extend(drawn.iter());
                        dealt.extend(drawn);
                    }
                    _ => {}
                }
            }
            for card in cards {
                let card: Card = card.parse().ok()?;
                dealt.iter_mut().rfind(|own| ***own == card).into_iter().for_each(|own| **own = Card::UNKNOWN);
            }
            // The cards come to light again, in a format that lists no showdown too.
            let has_shown = steps.iter().any(|step| matches!(step, Step::Show { player, .. } if *player == own));
            if !has_shown && written.fold_of(own).is_none() && !matches!(written.ending, Ending::Stopped(_)) {
                steps.push(Step::Show { player: own, cards: held.into() });
            }
        }
        [head @ ("assumed" | "action"), round, number, ref told @ ..] => {
            let index = action(steps, round, number)?;
            let Step::Act { action, origin, .. } = &mut steps[index] else { return None };
            let played = written_street(round)?.actions().nth(number.parse::<usize>().ok()?.checked_sub(1)?)?;
            let size = |total: &str| told_amount(total, played.total);
            match (head, told, played.kind) {
                ("assumed", [], _) => origin.action = Source::Assumed,
                (_, ["call"], Move::Call) => *action = Action::Call,
                (_, ["to", total], Move::Bet | Move::Raise) => *action = Action::Wager(size(total)?),
                (_, ["all_in", total], Move::Bet | Move::Raise | Move::Call) => *action = Action::AllIn(size(total)?),
                (_, ["call_all_in", total], Move::Call) => *action = Action::CallAllIn(size(total)?),
                _ => return None,
            }
        }
        ["stops", round, number] => {
            let next = (number.parse::<usize>().ok()?.checked_add(1)?).to_string();
            steps.truncate(action(steps, round, &next).or_else(|| Some(street(steps, round)?.end))?);
        }
        ["winner", "assumed"] => {
            (closing.winners, closing.claims, closing.flushes_are_told) = (Vec::new(), Vec::new(), true)
        }
        ["winner", "?", ref sure @ ..] => {
            closing.winners = sure.iter().map(|who| player(who, count)).collect::<Option<_>>()?;
            closing.claims.retain(|claim| closing.winners.contains(&claim.player));
        }
        _ => return None,
    }
    Some(())
}

/// The steps of a street, after its deal.
fn street(steps: &[Step], round: &str) -> Option<std::ops::Range<usize>> {
    let starts =
        steps.iter().enumerate().filter(|(_, step)| matches!(step, Step::Deal { .. })).map(|(index, _)| index + 1);
    let mut bounds = [0].into_iter().chain(starts).chain([steps.len() + 1]).skip(Round::from_name(round)?.index());
    Some(bounds.next()?..bounds.next()? - 1)
}

/// The step of a street's action, by its number from 1.
fn action(steps: &[Step], round: &str, number: &str) -> Option<usize> {
    let mut actions = street(steps, round)?.filter(|&index| matches!(steps[index], Step::Act { .. }));
    actions.nth(number.parse::<usize>().ok()?.checked_sub(1)?)
}
