//! Stand-ins for blinds, antes and limits.

use super::Trial;
use crate::hand::Step;
use crate::poker::{Action, Amount, Chips, Family, PostKind};

/// Small and big blinds in cents, as card rooms have them. Larger ones are these times a power of ten.
const USUAL_BLINDS: [(u32, u32); 6] = [(1, 2), (1, 3), (2, 5), (5, 10), (10, 25), (25, 50)];
/// How many stakes are tried.
const MOST_TRIED: usize = 10;

/// The trial with every forced bet and limit made exact, in each way that is worth trying.
pub fn candidates(trial: Trial) -> Vec<Trial> {
    let setup = &trial.script.opening.setup;
    let small = setup.post(PostKind::SmallBlind).and_then(|post| post.amount.value());
    let big = setup.least_bet().or(setup.limits[0]).value().or(small.map(|small| small + small));
    match big {
        Some(big) => vec![with_stakes(trial, small.unwrap_or(big.percent(50)), big)],
        None => likely_blinds(&trial).into_iter().map(|(small, big)| with_stakes(trial.clone(), small, big)).collect(),
    }
}

/// The nearest to what the first told amount suggests come first.
fn likely_blinds(trial: &Trial) -> Vec<(Chips, Chips)> {
    let (script, game) = (&trial.script, trial.script.opening.setup.game);
    let mut street = 0;
    let hint = script.steps.iter().find_map(|step| match step {
        Step::Act { action: Action::Wager(total), .. } => {
            Some((total.value()?, if street == 0 { 4 } else { 6 * street }))
        }
        Step::Deal { stated_pot, .. } => {
            street += 1;
            Some((stated_pot.value()?, 9 * street))
        }
        _ => None,
    });
    let by_stack = || script.opening.players.iter().find_map(|player| Some((player.stack.value()?, 100)));
    let by_straddle = script.opening.setup.post(PostKind::Straddle).and_then(|post| Some((post.amount.value()?, 2)));
    let (amount, blinds) = by_straddle
        .or(hint)
        .or_else(by_stack)
        .unwrap_or((Chips::whole(if game.family() == Family::Stud { 20 } else { 2 }), 1));
    let guess = amount.ratio(Chips::ONE, Chips::whole(blinds)).unwrap_or(Chips::ONE).max(Chips::CENT);
    let scaled =
        |cents: u32, power: u32| Chips::CENT.times(Chips::whole(cents))?.times(Chips::whole(10_u32.pow(power)));
    let usual = (0..9).flat_map(|power| {
        USUAL_BLINDS.into_iter().filter_map(move |(small, big)| scaled(small, power).zip(scaled(big, power)))
    });
    let mut usual: Vec<(Chips, Chips)> = usual.collect();
    usual.sort_by_key(|(_, big)| (*big).max(guess).ratio(Chips::ONE, (*big).min(guess)).unwrap_or(Chips::MAX));
    // A fixed-limit bet is a whole number of big blinds.
    let parts = (1..=4)
        .filter(|_| game.is_fixed_limit() && hint.is_some())
        .filter_map(|part| amount.ratio(Chips::ONE, Chips::whole(part)));
    let fixed = parts.filter(|big| big.is_multiple_of(Chips::CENT)).map(|big| (big.percent(50), big));
    fixed.chain(usual).take(MOST_TRIED).collect()
}

fn with_stakes(mut trial: Trial, small: Chips, big: Chips) -> Trial {
    let unit = if big.is_multiple_of(Chips::ONE) && big > Chips::ONE { Chips::ONE } else { Chips::CENT };
    let first_pot = trial
        .script
        .steps
        .iter()
        .find_map(|step| if let Step::Deal { stated_pot, .. } = step { Some(*stated_pot) } else { None });
    let opening = &mut trial.script.opening;
    let (setup, players) = (&mut opening.setup, Chips::whole(opening.players.len() as u32));
    let bomb =
        first_pot.and_then(Amount::value).and_then(|pot| pot.ratio(Chips::ONE, players)).unwrap_or(big.percent(500));
    let mut chosen: Vec<String> = Vec::new();
    let mut firm = |amount: &mut Amount, stand_in: Chips, what: &str| {
        let choice = format!("{what} is {stand_in}");
        chosen.extend((!amount.is_known() && !chosen.contains(&choice)).then_some(choice));
        *amount = Amount::Exact(amount.value().unwrap_or(stand_in));
    };
    let mut last_blind = big;
    for post in &mut setup.posts {
        match post.kind {
            PostKind::SmallBlind | PostKind::Dead => firm(&mut post.amount, small, "the small blind"),
            PostKind::BigBlind | PostKind::Entry => firm(&mut post.amount, big, "the big blind"),
            PostKind::TableAnte => firm(&mut post.amount, big, "the big-blind ante"),
            PostKind::Ante if setup.rules.is_bomb_pot => {
                firm(&mut post.amount, bomb.round(unit), "each player's part of the bomb pot")
            }
            PostKind::Ante => firm(&mut post.amount, big.percent(10).round_up(unit), "the ante"),
            PostKind::Straddle => {
                firm(&mut post.amount, last_blind + last_blind, "the straddle");
                last_blind = post.amount.value().unwrap_or(big);
            }
        }
    }
    if setup.game.is_fixed_limit() {
        firm(&mut setup.limits[0], big, "the small bet");
        firm(&mut setup.limits[1], big + big, "the big bet");
    } else if setup.post(PostKind::BigBlind).is_none() {
        firm(&mut setup.min_bet, big, "the big blind");
    }
    if setup.game.family() == Family::Stud {
        firm(&mut setup.bring_in, big.percent(25).round_up(unit), "the bring-in");
    } else {
        opening.stakes.blinds = opening.stakes.blinds.or(Some((small, big)));
    }
    opening.stakes.straddles = setup
        .posts
        .iter()
        .filter(|post| post.kind == PostKind::Straddle)
        .filter_map(|post| post.amount.exact())
        .collect();
    let rake = &mut trial.script.closing.rake;
    *rake = Amount::Exact(rake.value().unwrap_or_default());
    chosen.into_iter().for_each(|choice| trial.stand_in(choice));
    trial
}
