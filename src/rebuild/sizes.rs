//! Turns told sizes into chips.

use crate::draft::{Draft, Extra, Money, Size, Stack};
use crate::poker::{Amount, Betting, Chips, Table};

/// The unit that a hand is counted in.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub small_blind: Amount,
    pub big_blind: Amount,
    pub in_big_blinds: bool,
    /// The bring-in of a pot-limit game, to a multiple of which the room rounds the pot.
    bring_in: Option<Chips>,
}

impl Scale {
    pub fn of(draft: &Draft) -> Self {
        let small_bet = draft.extras.iter().find_map(|extra| match extra {
            Extra::Limits(small, _) => Some(*small),
            _ => None,
        });
        let told_big = draft.big_blind.or(small_bet);
        let in_big_blinds = told_big.is_none() && is_told_in_big_blinds(draft);
        let big_blind = if in_big_blinds { Some(Chips::ONE) } else { told_big }.map_or(Amount::Unknown, Amount::Exact);
        let half = big_blind.map(|big| Some(big.percent(50)));
        let small_blind = match draft.small_blind {
            _ if in_big_blinds => half,
            Some(small) => Amount::Exact(small),
            None => half.blurred(),
        };
        let bring_in = draft
            .extras
            .iter()
            .find_map(|extra| if let Extra::BringIn(money) = extra { Some((*money)?.value) } else { None });
        Self { small_blind, big_blind, in_big_blinds, bring_in }
    }

    pub fn amount(self, money: Money) -> Amount {
        let amount = if money.in_big_blinds {
            self.big_blind.map(|big| big.times(money.value))
        } else {
            Amount::Exact(money.value)
        };
        if money.rough { amount.blurred() } else { amount }
    }

    pub fn optional(self, money: Option<Money>) -> Amount {
        money.map_or(Amount::Unknown, |money| self.amount(money))
    }

    /// In a hand counted in big blinds, a bare stack is in chips and cannot be compared.
    pub fn stack(self, money: Money) -> Amount {
        if self.in_big_blinds && !money.in_big_blinds {
            return Amount::Unknown;
        }
        self.amount(money).map(|chips| (chips > Chips::ZERO).then_some(chips))
    }

    /// The street total that `size` means for the player whose turn it is.
    pub fn total(self, size: Size, table: &Table, player: usize) -> Amount {
        let total = match size {
            Size::To(money) => return self.amount(money),
            Size::By(money) => return table.bet() + self.amount(money),
            Size::Times(factor) if table.has_bet() => return table.bet().map(|bet| bet.times(factor)),
            Size::Times(factor) => self.estimate(table.pot().map(|pot| pot.times(factor))),
            Size::POT if table.game().variant().betting == Betting::PotLimit => match self.bring_in {
                Some(chip) => table.pot_wager(player).map(|pot| Some(pot.round_up(chip))).blurred(),
                None => table.pot_wager(player),
            },
            Size::PotPercent(percent) => {
                let after_call = table.pot_wager(player) - table.bet();
                self.estimate(table.bet() + after_call.map(|pot| pot.ratio(percent, Chips::whole(100))))
            }
            Size::Minimum => table.minimum(),
            Size::Cover => cover(table, player),
        };
        let total =
            if total.seems_below(table.minimum()) && size != Size::Cover { table.minimum().blurred() } else { total };
        let reach = table.reach(player);
        if reach.exact().is_some() && reach.seems_below(total) { reach } else { total }
    }

    /// An estimate in chips that a player could really bet.
    fn estimate(self, amount: Amount) -> Amount {
        let is_whole =
            !self.in_big_blinds && self.small_blind.value().is_none_or(|blind| blind.is_multiple_of(Chips::ONE));
        amount.map(|chips| Some(chips.round(if is_whole { Chips::ONE } else { Chips::CENT }))).blurred()
    }

    /// Whether a stated pot is further from the replayed one than rake and rounding explain.
    pub fn disagree(self, stated: Amount, replayed: Amount) -> bool {
        let (Some(told), Some(counted)) = (stated.value(), replayed.value()) else { return false };
        let blind = self.big_blind.value().unwrap_or_default();
        let slack = match (stated, replayed) {
            (Amount::Exact(_), Amount::Exact(_)) if told > counted => counted.percent(5) + blind.percent(150),
            (Amount::Exact(_), Amount::Exact(_)) => counted.percent(10) + blind.percent(200),
            _ => counted.percent(20) + blind.percent(200),
        };
        (told - counted).abs() > slack
    }
}

/// The deepest stack among the opponents: all that a bigger stack can put at risk.
pub fn cover(table: &Table, player: usize) -> Amount {
    let rivals = table.remaining().filter(|&other| other != player && table.has_chips(other));
    rivals.map(|other| table.reach(other)).reduce(Amount::max).unwrap_or_default().blurred()
}

/// One size in big blinds sets the unit for the bare ones. Stacks do only where no size is in chips.
fn is_told_in_big_blinds(draft: &Draft) -> bool {
    let sizes: Vec<Money> = draft.told_actions().filter_map(|(_, told_action)| told_action.size?.money()).collect();
    let stacks = draft.people.iter().filter_map(|person| match person.stack {
        Some(Stack::Told(money)) => Some(money),
        _ => None,
    });
    let stack_in_blinds = stacks.chain(draft.effective).any(|stack| stack.in_big_blinds);
    let opens_like_blinds = sizes.first().is_none_or(|open| open.value <= Chips::whole(4));
    sizes.iter().any(|size| size.in_big_blinds) || (stack_in_blinds && opens_like_blinds)
}
