//! How a draft writes what a hand has beyond its blinds: "ante 10", "post CO 5", "cash_out hero 64.1", "tournament".

use super::notation::{ACTOR, Blinds, NUMBER, Notation};
use super::{Actor, Condition, Extra, Money};
use crate::poker::{PaymentKind, PostKind};

type Paid = fn(Option<Money>) -> Extra;
type PaidBy = fn(Actor, Option<Money>) -> Extra;

const PAID: [(&str, Paid); 5] = [
    ("ante", Extra::Ante),
    ("bb_ante", Extra::BigBlindAnte),
    ("bomb", Extra::BombPot),
    ("bringin", Extra::BringIn),
    ("button_blind", Extra::ButtonBlind),
];

const PAID_BY: [(&str, PaidBy); 6] = [
    ("straddle", Extra::Straddle),
    ("post", |by, amount| Extra::Post(PostKind::Entry, by, amount)),
    ("dead", |by, amount| Extra::Post(PostKind::Dead, by, amount)),
    ("cash_out", |to, amount| Extra::Payment(PaymentKind::CashOut, to, amount)),
    ("bounty", |to, amount| Extra::Payment(PaymentKind::Bounty, to, amount)),
    ("side_bet", |to, amount| Extra::Payment(PaymentKind::SideBet, to, amount)),
];

const CONDITIONS: [(&str, Condition); 5] = [
    ("no_sb", Condition::NoSmallBlind),
    ("chopped_blinds", Condition::ChoppedBlinds),
    ("double_board", Condition::DoubleBoard),
    ("tournament", Condition::Tournament),
    ("cash", Condition::CashGame),
];

/// For the schema.
pub fn pattern() -> String {
    let [paid, paid_by, conditions] = [
        PAID.map(|(name, _)| name).join("|"),
        PAID_BY.map(|(name, _)| name).join("|"),
        CONDITIONS.map(|(name, _)| name).join("|"),
    ];
    format!(
        "({paid}|({paid_by}) {ACTOR})( ~?-?{NUMBER}(bb)?)?|limit {NUMBER}/{NUMBER}|{conditions}|currency [A-Z][A-Z][A-Z]"
    )
}

fn named<T: Copy>(table: &[(&str, T)], name: &str) -> Option<T> {
    table.iter().find(|(own, _)| *own == name).map(|(_, value)| *value)
}

impl Extra {
    /// Whether a player follows that word, as in "straddle UTG 6".
    pub fn names_player(kind: &str) -> bool {
        named(&PAID_BY, kind).is_some()
    }

    pub(super) fn read(text: &str, mut actor: impl FnMut(&str) -> Actor) -> Option<Self> {
        let mut words = text.split_whitespace();
        let money = |word: Option<&str>| word.map_or(Some(None), |word| Money::read(word).map(Some));
        let extra = match words.next()? {
            "limit" => Blinds::read(words.next()?).and_then(|(small, big)| Some(Self::Limits(small?, big?))),
            "currency" => words
                .next()?
                .as_bytes()
                .try_into()
                .ok()
                .filter(|code: &[u8; 3]| code.iter().all(u8::is_ascii_uppercase))
                .map(Self::Currency),
            name => match (named(&PAID, name), named(&PAID_BY, name)) {
                (Some(make), _) => money(words.next()).map(make),
                (_, Some(make)) => Some(make(actor(words.next().unwrap_or("?")), money(words.next())?)),
                _ => named(&CONDITIONS, name).map(Self::Condition),
            },
        }?;
        let is_negative = extra.amount().is_some_and(|money| money.value != money.value.abs());
        (!is_negative || matches!(extra, Self::Payment(PaymentKind::Bounty | PaymentKind::SideBet, ..)))
            .then_some(extra)
    }

    pub fn write(self, actor: impl Fn(Actor) -> String) -> String {
        let amount = self.amount();
        let head = match (self, self.actor()) {
            (Self::Limits(small, big), _) => Some(format!("limit {small}/{big}")),
            (Self::Currency(code), _) => Some(format!("currency {}", String::from_utf8_lossy(&code))),
            (Self::Condition(own), _) => {
                CONDITIONS.iter().find(|(_, other)| *other == own).map(|(name, _)| (*name).to_owned())
            }
            (_, Some(by)) => PAID_BY
                .iter()
                .find(|(_, make)| make(by, amount) == self)
                .map(|(name, _)| format!("{name} {}", actor(by))),
            (_, None) => PAID.iter().find(|(_, make)| make(amount) == self).map(|(name, _)| (*name).to_owned()),
        };
        head.into_iter().chain(amount.map(|money| money.write())).collect::<Vec<_>>().join(" ")
    }

    pub fn actor(self) -> Option<Actor> {
        match self {
            Self::Straddle(by, _) | Self::Post(_, by, _) | Self::Payment(_, by, _) => Some(by),
            _ => None,
        }
    }

    pub fn is_post(self) -> bool {
        matches!(self, Self::Straddle(..) | Self::Post(..))
    }

    fn amount(mut self) -> Option<Money> {
        *self.amount_mut()?
    }

    pub fn amount_mut(&mut self) -> Option<&mut Option<Money>> {
        match self {
            Self::Ante(amount)
            | Self::BigBlindAnte(amount)
            | Self::BombPot(amount)
            | Self::BringIn(amount)
            | Self::ButtonBlind(amount)
            | Self::Straddle(_, amount)
            | Self::Post(_, _, amount)
            | Self::Payment(_, _, amount) => Some(amount),
            Self::Limits(..) | Self::Condition(_) | Self::Currency(_) => None,
        }
    }
}
