//! Works out who won a Lyra hand.

use super::read::{LyraReader, seat};
use crate::draft::{Actor, Extra, Money, Notation};
use crate::formats::Misread;
use crate::formats::common::json::Node;
use crate::hand::{Hand, Outcome};
use crate::poker::{Amount, Chips, Part, PaymentKind, PotName, Seat};
use crate::rebuild::rebuild;

/// The most, in percent of the pot, by which a winner's stated result may fall short and be put down to rake.
const GREATEST_RAKE: u32 = 15;

impl LyraReader {
    fn rebuilt(&self) -> Result<Hand, Misread> {
        rebuild(&self.draft).map(|rebuilt| rebuilt.hand).map_err(|fault| fault.message)
    }

    /// The contract names no winner and no rake, but the hero's result implies them.
    pub(super) fn finish(&mut self, result: &Node) -> Result<Hand, Misread> {
        self.draft.result.pot = self.money(result, "pot", "pot_estimated")?;
        self.draft.result.net = self.signed_money(result, "hero_net", "hero_net_estimated")?;
        self.draft.result.rake = self.money(result, "rake", "")?;
        self.payments(&result.get("payments"))?;
        if !result.get("winner_assumed").is_true() {
            self.winners(&result.get("pots"))?;
        }
        let mut hand = self.rebuilt()?;
        let net = self.draft.result.net.map(|money| money.value).filter(|_| hand.payments.is_empty());
        let Some((net, (hero, own))) = net.zip(self.draft.hero().zip(hand.hero_result())) else { return Ok(hand) };
        let is_assumed_here = !hand.assumed_winners.is_empty() && !result.get("winner_assumed").is_true();
        if own.outcome == Outcome::Open || is_assumed_here {
            let (hero, taken) = (Actor::Person(hero), Amount::Exact(net) + own.invested);
            let is_part =
                Amount::ZERO.seems_below(taken) && taken.seems_below(hand.pot.map(|pot| Some(pot.percent(60))));
            self.draft.result.winners = match net > Chips::ZERO {
                _ if is_part => vec![hero, Actor::Opponent],
                true => vec![hero],
                false => vec![Actor::Opponent],
            };
            hand = self.rebuilt()?;
        }
        let short = hand
            .hero_result()
            .filter(|own| own.outcome == Outcome::Won)
            .and_then(|own| (own.net - Amount::Exact(net)).exact());
        let most = hand.pot.exact().unwrap_or_default().percent(GREATEST_RAKE);
        let Some(rake) =
            short.filter(|short| *short > Chips::ZERO && *short <= most && self.draft.result.rake.is_none())
        else {
            return Ok(hand);
        };
        self.draft.result.rake = Some(Money { in_big_blinds: self.in_big_blinds, ..Money::chips(rake) });
        self.rebuilt()
    }

    fn payments(&mut self, payments: &Node) -> Result<(), Misread> {
        for paid in payments.items()? {
            let kind = PaymentKind::ALL.into_iter().find(|kind| paid.get("kind").value == kind.name());
            let kind = kind.ok_or_else(|| paid.get("kind").fault("is not a kind of payment"))?;
            let (to, amount) =
                (self.person_at(seat(&paid.get("pos"))?), self.signed_money(&paid, "amount", "estimated")?);
            self.draft.extras.push(Extra::Payment(kind, Actor::Person(to), amount));
        }
        Ok(())
    }

    fn winners(&mut self, pots: &Node) -> Result<(), Misread> {
        let pots = pots.items()?;
        for (index, pot) in pots.iter().enumerate() {
            for entry in pot.get("winners").items()? {
                let (pos, part) = entry.str()?.split_once(' ').unwrap_or((entry.str()?, ""));
                let (seat, part) =
                    Seat::from_code(pos).zip(Part::read(part)).ok_or_else(|| entry.fault("is not a winner"))?;
                let winner = Actor::Person(self.person_at(seat));
                let part = Part { pot: (pots.len() > 1).then_some(PotName::Numbered(index)), ..part };
                let result = &mut self.draft.result;
                result.winners.extend((!result.winners.contains(&winner)).then_some(winner));
                result.parts.extend((part != Part::default()).then_some((winner, part)));
            }
        }
        Ok(())
    }
}
