//! Cuts the pots and shares them out.

mod claims;
mod judge;
mod payouts;

use judge::Judge;

use super::{Award, Closing, Ending, Event, Hand, ReplayError};
use crate::poker::{Amount, Card, Cards, Chips, Pot, Table, Winners, share};

/// Fills in the result of a hand whose play is on record.
pub(super) fn settle(hand: &mut Hand, closing: &Closing, table: &Table, seen: &[Card]) -> Result<(), ReplayError> {
    let board: Vec<Cards> = hand.streets.iter().skip(1).map(|street| street.cards.clone()).collect();
    hand.second_board = if hand.setup.rules.has_two_boards {
        double_board(&board, &closing.rerun)
    } else {
        second_run(&board, &closing.rerun)
    };
    let mut told = if closing.is_chopped { table.remaining().collect() } else { closing.winners.clone() };
    told.extend(closing.payouts.iter().filter(|payout| payout.amount > Chips::ZERO).map(|payout| payout.player));
    let judge = Judge::new(hand, &board, seen, &told, &closing.claims);
    let pots = match hand.ending {
        Ending::Stopped(_) => vec![Pot { amount: Amount::Unknown, eligible: table.remaining().collect() }],
        _ => table.pots(),
    };
    judge.check_told_winners(&pots)?;
    let mut assumed: Vec<usize> = Vec::new();
    let mut evident = |pot: &Pot| {
        let winners = closing.flushes_are_told.then(|| judge.evident_winners(pot))??;
        assumed.extend(winners.iter().flatten().flatten());
        Some(winners)
    };
    let winners: Vec<Winners> = (0..pots.len())
        .map(|index| judge.winners(index, &pots).or_else(|| evident(&pots[index])).unwrap_or_default())
        .collect();
    judge.check_claims(&winners)?;
    assumed.sort_unstable();
    assumed.dedup();
    let pot = pots.iter().map(|pot| pot.amount).sum();
    let unit = smallest_chip(hand, closing);
    let (awards, rake) = match Amount::exact(pot).filter(|_| !closing.payouts.is_empty()) {
        Some(pot) => {
            let mut awards = award(hand, &pots, &winners, Amount::ZERO, unit);
            let is_by_cards = pots.iter().all(|pot| judge.by_cards(pot).is_some());
            let rake = payouts::pay(&mut awards, closing, pot, is_by_cards.then_some(unit))?;
            awards.iter_mut().for_each(forget_overruled_parts);
            (awards, Amount::Exact(rake))
        }
        None => (award(hand, &pots, &winners, closing.rake.or(Amount::ZERO), unit), closing.rake.or(Amount::ZERO)),
    };
    let results = (0..hand.players.len()).map(|player| judge.result(player, table, &awards)).collect();
    (hand.pot, hand.rake, hand.awards, hand.results, hand.assumed_winners) = (pot, rake, awards, results, assumed);
    Ok(())
}

/// The rake comes out of the main pot first.
fn award(hand: &Hand, pots: &[Pot], winners: &[Winners], mut rake_due: Amount, unit: Chips) -> Vec<Award> {
    let together = hand.setup.rules.odd_chips_go_together;
    let mut pooled = Amount::ZERO;
    let mut awards = Vec::new();
    for (index, pot) in pots.iter().enumerate() {
        let rake = if pot.amount.is_known() { rake_due.min(pot.amount) } else { rake_due };
        rake_due = rake_due - rake;
        // Where odd chips go together, pots with the same winners are split as one.
        let joins_last = together && index > 0 && winners[index] == winners[index - 1] && pooled.is_known();
        let before = if joins_last { pooled } else { Amount::ZERO };
        pooled = before + pot.amount - rake;
        let [now, earlier] = [pooled, before].map(|amount| share(amount, &winners[index], unit, together));
        let shares =
            now.into_iter().zip(earlier).map(|((player, now), (_, earlier))| (player, now - earlier)).collect();
        awards.push(Award { pot: pot.clone(), shares, parts: winners[index].clone() });
    }
    awards
}

/// Where the cards are unknown, a file's payouts say more than the list of those who were paid.
fn forget_overruled_parts(award: &mut Award) {
    let is_paid = |player: &usize| award.shares.iter().any(|(paid, _)| paid == player);
    let takers: Vec<usize> = award.parts.concat().concat();
    if !takers.iter().all(is_paid) || award.shares.iter().any(|(paid, _)| !takers.contains(paid)) {
        award.parts.clear();
    }
}

fn double_board(board: &[Cards], told: &[Card]) -> Vec<Cards> {
    let mut cards = told.iter().copied().chain(std::iter::repeat(Card::UNKNOWN));
    board.iter().map(|street| cards.by_ref().take(street.cards.len()).collect::<Vec<_>>().into()).collect()
}

fn second_run(board: &[Cards], rerun: &[Card]) -> Vec<Cards> {
    if board.len() != 3 || rerun.is_empty() {
        return Vec::new();
    }
    let mut fresh = rerun;
    let mut second = board.to_vec();
    for street in second.iter_mut().rev() {
        let Some(rest) = fresh.len().checked_sub(street.cards.len()) else { break };
        *street = fresh[rest..].to_vec().into();
        fresh = &fresh[..rest];
    }
    second
}

/// Whole chips where only whole chips were bet, else cents.
fn smallest_chip(hand: &Hand, closing: &Closing) -> Chips {
    let amounts = hand.events().filter_map(|event| match event {
        Event::Post(post) => Some(post.amount),
        Event::Act(played, _) => Some(played.added),
        _ => None,
    });
    let is_whole =
        amounts.chain([closing.rake]).filter_map(Amount::value).all(|chips| chips.is_multiple_of(Chips::ONE));
    if is_whole { Chips::ONE } else { Chips::CENT }
}
