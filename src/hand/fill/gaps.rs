//! Lists what a format needs and the hand does not say.

use super::{Needs, cards, table};
use crate::hand::{Ending, Hand};
use crate::poker::{Amount, Family, Move, Played, PostKind};

pub fn find(hand: &Hand, needs: Needs) -> Vec<String> {
    let mut gaps = stakes(hand);
    for street in &hand.streets {
        let when = street.round.when();
        gaps.extend(street.is_gap().then(|| format!("the action {when}")));
        let is_untold = |played: &&Played| lacks_size(hand, played);
        gaps.extend(
            street.actions().filter(is_untold).map(|played| {
                format!("the exact size of {}'s {} {when}", hand.label(played.player), played.wager_noun())
            }),
        );
        let draws = street.assumed_discards();
        gaps.extend(draws.map(|moved| format!("{}'s discards on the {}", hand.label(moved.player), street.round)));
    }
    gaps.extend(stacks(hand, needs));
    if needs.result && matches!(hand.ending, Ending::Stopped(_)) {
        gaps.push("how the hand ended".to_owned());
    } else if needs.result && !hand.is_decided() {
        let pot = match hand.awards.iter().position(|award| award.shares.is_empty()) {
            _ if hand.winners().is_empty() => "",
            Some(0) => " the main pot",
            _ => " the side pot",
        };
        gaps.push(format!("who won{pot}"));
    }
    gaps.extend(cards::gaps(hand, needs));
    gaps
}

/// Whether the hand lists its whole table, and has no amount that is only rough.
pub fn is_spelled_out(hand: &Hand) -> bool {
    let is_rough = |amount: Amount| matches!(amount, Amount::About(_));
    let mut amounts = (hand.players.iter().map(|player| player.stack))
        .chain(hand.setup.posts.iter().map(|post| post.amount))
        .chain(hand.actions().map(|played| played.total))
        .chain([hand.rake]);
    let lacks_streets = hand.ending == Ending::Showdown && hand.is_decided() && !hand.is_dealt_out;
    let has_everybody = hand.ring.as_ref().is_some_and(|ring| ring.len() == hand.players.len());
    let lacks_stacks = hand.stakes.effective.is_known() && hand.players.iter().any(|player| !player.stack.is_known());
    has_everybody && !lacks_streets && !lacks_stacks && !amounts.any(is_rough)
}

fn stakes(hand: &Hand) -> Vec<String> {
    let setup = &hand.setup;
    let lacks =
        |kinds: &[PostKind]| setup.posts.iter().any(|post| kinds.contains(&post.kind) && !post.amount.is_known());
    let lacks_blinds = lacks(&[PostKind::SmallBlind, PostKind::BigBlind]);
    let lacks_least_bet = if hand.game.is_fixed_limit() {
        setup.limits.contains(&Amount::Unknown)
    } else {
        !setup.least_bet().is_known()
    };
    let gaps = [
        (lacks_blinds || (lacks_least_bet && !hand.game.is_fixed_limit()), "the blinds"),
        (lacks_least_bet && hand.game.is_fixed_limit(), "the limits"),
        (lacks(&[PostKind::Straddle]) && !lacks_blinds, "the straddle"),
        (lacks(&[PostKind::Ante, PostKind::TableAnte]), "the ante"),
        (hand.game.family() == Family::Stud && !setup.bring_in.is_known(), "the bring-in"),
        (hand.ring.is_none() && setup.post(PostKind::Ante).is_some(), "how many players paid the ante"),
    ];
    gaps.into_iter().filter(|(lacks, _)| *lacks).map(|(_, gap)| gap.to_owned()).collect()
}

/// An all-in takes its size from a rough stack, which was told. An estimate for "half pot" was not.
fn lacks_size(hand: &Hand, played: &Played) -> bool {
    match (played.kind, played.all_in) {
        (Move::Bet | Move::Raise | Move::Call, true) => {
            !played.total.is_known() && !hand.players[played.player].stack.is_known()
        }
        (Move::Bet | Move::Raise, false) => played.total.exact().is_none() && !hand.game.is_fixed_limit(),
        _ => false,
    }
}

fn stacks(hand: &Hand, needs: Needs) -> Option<String> {
    if !needs.stacks || hand.stakes.effective.is_known() {
        return None;
    }
    let told = hand.players.iter().filter(|player| !player.stack.is_known()).map(|player| player.label().into_owned());
    let is_absent = |seat: &crate::poker::Seat| hand.players.iter().all(|player| player.seat != *seat);
    let absent = table::likely_ring(&hand.setup, &hand.players, hand.ring.as_deref(), needs.max_players)
        .into_iter()
        .filter(is_absent);
    let names: Vec<String> = told.chain(absent.map(|seat| seat.to_string())).collect();
    (!names.is_empty()).then(|| format!("the stack of {}", names.join(", ")))
}
