//! Main and side pots, and how they are shared out.

use serde::{Deserialize, Serialize};

use super::{Amount, Chips};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Pot {
    pub amount: Amount,
    pub eligible: Vec<usize>,
}

/// One player's part in the pot.
pub(super) struct Stake {
    pub spent: Amount,
    /// How late the player ran out of chips; `None` after a fold.
    pub depth: Option<u32>,
}

/// Cuts `total` into pots. The main pot is what the side pots leave, so it holds all dead money.
pub(super) fn layer(stakes: &[Stake], total: Amount) -> Vec<Pot> {
    let remaining = || stakes.iter().enumerate().filter(|(_, stake)| stake.depth.is_some());
    let all_known = remaining().all(|(_, stake)| stake.spent.is_known());
    let height = |stake: &Stake| if all_known { (stake.spent.value(), None) } else { (None, stake.depth) };
    let mut tiers: Vec<&Stake> = remaining().map(|(_, stake)| stake).collect();
    tiers.sort_by_key(|stake| height(stake));
    tiers.dedup_by_key(|stake| height(stake));

    let eligible = |tier: &Stake| -> Vec<usize> {
        remaining().filter(|(_, stake)| height(stake) >= height(tier)).map(|(player, _)| player).collect()
    };
    let up_to = |tier: &Stake| -> Amount { stakes.iter().map(|stake| stake.spent.min(tier.spent)).sum() };
    let sides: Vec<Pot> = tiers
        .windows(2)
        .map(|pair| Pot { amount: up_to(pair[1]) - up_to(pair[0]), eligible: eligible(pair[1]) })
        // With unknown sizes, the last player to have chips only seems to stand a tier higher.
        .filter(|pot| all_known || pot.eligible.len() > 1)
        .collect();
    let main = Pot {
        amount: total - sides.iter().map(|pot| pot.amount).sum(),
        eligible: remaining().map(|(player, _)| player).collect(),
    };
    std::iter::once(main).chain(sides).collect()
}

/// Who takes a pot: for each run of the board, each half of it, and its winners from the dealer's left.
pub type Winners = Vec<Vec<Vec<usize>>>;

/// Odd chips go to the first run, the high half and the first winners: one each, or else all together.
pub fn share(amount: Amount, winners: &Winners, unit: Chips, odd_chips_go_together: bool) -> Vec<(usize, Amount)> {
    let part = |whole: Amount, ways: usize, index: usize| {
        whole.map(|chips| {
            let parts = chips.split(ways, unit);
            let even = *parts.last()?;
            let odd = parts.iter().fold(Chips::ZERO, |odd, part| odd + *part - even);
            match (odd_chips_go_together, index) {
                (true, 0) => Some(even + odd),
                (true, _) => Some(even),
                _ => parts.get(index).copied(),
            }
        })
    };
    let mut shares = Vec::new();
    for (run, halves) in winners.iter().enumerate() {
        for (half, takers) in halves.iter().enumerate() {
            let prize = part(part(amount, winners.len(), run), halves.len(), half);
            shares.extend(takers.iter().enumerate().map(|(index, &taker)| (taker, part(prize, takers.len(), index))));
        }
    }
    shares
}

/// What a teller says that somebody won: "the side pot", "the bottom board", "the low". `None` stands for all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Part {
    pub pot: Option<PotName>,
    /// From 0.
    pub board: Option<usize>,
    /// 0 for the high half, and 1 for the low.
    pub half: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PotName {
    /// The main pot is 0.
    Numbered(usize),
    AnySide,
}

impl PotName {
    pub fn names(self, pot: usize) -> bool {
        self == Self::Numbered(pot) || (self == Self::AnySide && pot > 0)
    }
}

/// Money that changes hands apart from the pot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PaymentKind {
    /// The room pays a player who is all in, and takes whatever his cards then win.
    CashOut,
    Bounty,
    SideBet,
}

impl PaymentKind {
    pub const ALL: [Self; 3] = [Self::CashOut, Self::Bounty, Self::SideBet];

    pub fn words(self) -> &'static str {
        ["cash-out", "bounty", "side bet"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["cash_out", "bounty", "side_bet"][self as usize]
    }
}
