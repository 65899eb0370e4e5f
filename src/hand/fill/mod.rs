//! Makes a hand whole enough for a format, and says what that took.
//!
//! What follows from the telling is filled in freely, with a note: the seats between the told ones, an effective
//! stack. Anything else is a gap, and gets a stand-in only on request.

mod cards;
mod ending;
mod gaps;
mod sizes;
mod stakes;
mod suits;
mod table;

use std::borrow::Cow;

use super::{Event, Hand, Reveal, Script};
use sizes::Tolerance;

/// What a format cannot leave unknown. Every format needs the stakes and the size of every bet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Needs {
    pub stacks: bool,
    /// The whole board, and the whole of any card that is known in part.
    pub whole_cards: bool,
    pub hero_cards: bool,
    /// The hand's end, and who won.
    pub result: bool,
    pub max_players: usize,
}

pub struct Completed<'a> {
    pub hand: Cow<'a, Hand>,
    /// Each thing that was filled in.
    pub notes: Vec<String>,
}

/// Why a hand is not whole enough.
#[derive(Debug, PartialEq)]
pub enum Gaps {
    /// What was not told.
    Untold(Vec<String>),
    /// The same, where no stand-ins were found that agree with the rest.
    Unfillable(Vec<String>),
}

impl Hand {
    /// With `fill`, every gap gets a stand-in, and so does any unknown that would keep another tool from replaying.
    pub fn completed(&self, needs: Needs, fill: bool) -> Result<Completed<'_>, Gaps> {
        let needs = Needs {
            stacks: needs.stacks || fill,
            whole_cards: needs.whole_cards || fill,

            result: needs.result || (fill && self.is_decided()),
            ..needs
        };
        let gaps = gaps::find(self, needs);
        if !gaps.is_empty() && !fill {
            return Err(Gaps::Untold(gaps));
        }
        if gaps.is_empty() && gaps::is_spelled_out(self) {
            return Ok(Completed { hand: Cow::Borrowed(self), notes: departures(self, self) });
        }
        let mut notes = Vec::new();
        let hand = with_amounts(self, needs, &mut notes).and_then(|hand| cards::fill(hand, needs, &mut notes));
        let mut hand = hand.ok_or(Gaps::Unfillable(gaps))?;
        keep_payouts(self, &mut hand);
        hand.set_payments(self.payments.clone());
        notes.extend(departures(self, &hand));
        Ok(Completed { hand: Cow::Owned(hand), notes })
    }
}

/// Tries tables and stakes until the sizes can meet the stated pots: exactly if they can, else up to rake and rounding.
fn with_amounts(hand: &Hand, needs: Needs, notes: &mut Vec<String>) -> Option<Hand> {
    let told = hand.script();
    let tables = table::candidates(&told, needs.max_players);
    let mut setups: Vec<Trial> = tables.into_iter().flat_map(stakes::candidates).collect();
    setups.iter_mut().filter(|_| needs.stacks).for_each(table::cover_opponents);
    // The hero's stated result is met too where it can be, and otherwise noted.
    let open_net = hand.stated.net.exact().filter(|_| !hand.has_complete_actions());
    let mut aims = open_net.map(Tolerance::NoneWithNet).into_iter().chain([Tolerance::None, Tolerance::Rounding]);
    let solved = aims.find_map(|tolerance| {
        let mut budget = sizes::BUDGET;
        setups.iter().find_map(|trial| {
            let mut trial = sizes::solve(trial, needs, tolerance, &mut budget)?;
            let hand = ending::play_out(&mut trial, needs)?;
            Some((hand, trial.notes))
        })
    });
    let (hand, written) = solved?;
    notes.extend(written);
    Some(hand)
}

/// Where the hand as it is written is not the hand as it was told.
fn departures(told: &Hand, written: &Hand) -> Vec<String> {
    let pots = written
        .streets
        .iter()
        .zip(told.stated.pots)
        .map(|(street, stated)| (format!("pot {}", street.round.when()), stated, street.pot));
    let net = written.hero_result().map(|result| ("result for Hero".to_owned(), told.stated.net, result.net));
    let figures = pots.chain([("final pot".to_owned(), told.stated.pot, written.pot)]).chain(net);
    let changed =
        figures.filter(|(_, stated, amount)| stated.exact().is_some() && amount.is_known() && stated != amount);
    let mut notes: Vec<String> = changed
        .map(|(what, stated, amount)| format!("Told {stated} as the {what}; the hand as written makes it {amount}."))
        .collect();
    let hides_winner = written.winners().into_iter().any(|winner| !written.knows_cards_of(winner));
    let is_untold_muck = |&(player, reveal): &(usize, Reveal)| {
        reveal == Reveal::Mucks && written.events().all(|event| *event != Event::Muck(player))
    };
    if hides_winner && written.reveals().iter().any(is_untold_muck) {
        notes.push("The winner's cards are not known, so the losers are written as mucking.".to_owned());
    }
    notes
}

/// A file's own split of odd chips and rake stands, if the pots are the same.
fn keep_payouts(told: &Hand, filled: &mut Hand) {
    let has_same_pots = told.awards.iter().map(|award| &award.pot).eq(filled.awards.iter().map(|award| &award.pot));
    if has_same_pots && told.is_decided() && told.players.len() == filled.players.len() && told.has_complete_actions() {
        filled.awards.clone_from(&told.awards);
        filled.results.clone_from(&told.results);
    }
}

/// A script on its way to being whole.
#[derive(Clone)]
struct Trial {
    script: Script,
    /// The players who were added to the table, and only fold.
    extras: Vec<usize>,
    notes: Vec<String>,
}

impl Trial {
    fn label(&self, player: usize) -> String {
        self.script.opening.players[player].label().into_owned()
    }

    fn stand_in(&mut self, choice: impl std::fmt::Display) {
        self.notes.push(stand_in(choice));
    }
}

fn stand_in(choice: impl std::fmt::Display) -> String {
    format!("Stand-in: {choice}.")
}
