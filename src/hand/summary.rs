//! How a hand ended, in one line.

use super::{Ending, Hand, Outcome};
use crate::poker::{Amount, Chips};

impl Hand {
    pub fn summary(&self) -> String {
        let names: Vec<_> = self.winners().into_iter().map(|player| self.label(player)).collect();
        let pot = if self.pot.is_known() { format!("a pot of {}", self.pot) } else { "the pot".to_owned() };
        let is_decided = self.is_decided();
        let all = match names.split_last() {
            Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
            _ => names.concat(),
        };
        let ending = match (self.ending, names.as_slice()) {
            (Ending::Stopped(Some(player)), []) => format!("The action is on {}", self.label(player)),
            (Ending::Stopped(None), []) => "The hand is not over".to_owned(),
            (Ending::Chopped, _) => format!("{all} chop the blinds"),
            _ if !is_decided => format!("Showdown for {pot}, winner not known"),
            (Ending::Showdown, [winner]) => format!("{winner} wins {pot} at showdown"),
            (_, [winner]) => format!("{winner} wins {pot}"),
            _ if self.awards.len() > 1 && self.pot.is_known() => {
                format!("The pots, {} in all, go to {all}", self.pot)
            }
            _ if self.awards.len() > 1 => format!("The pots go to {all}"),
            _ => format!("{all} share {pot}"),
        };
        match self.hero_result() {
            Some(result) if result.net.is_known() => format!("{ending}. Hero: {}.", signed(result.net)),
            Some(result) if result.outcome == Outcome::Lost && !is_decided => format!("{ending}. Hero loses."),
            _ => format!("{ending}."),
        }
    }
}

fn signed(net: Amount) -> String {
    let sign = if net.value() > Some(Chips::ZERO) { "+" } else { "" };
    match net {
        Amount::About(chips) => format!("about {sign}{chips}"),
        _ => format!("{sign}{net}"),
    }
}
