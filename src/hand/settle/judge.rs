//! Who takes each pot: by the cards where they settle it, else by the teller's word.

use std::cmp::Ordering;

use crate::hand::{Award, Claim, Ending, Event, Hand, Handling, Outcome, PlayerResult, ReplayError};
use crate::poker::{Amount, Card, Cards, Contest, Pot, Showdown, SuitFact, Table, Winners};

pub struct Judge<'a> {
    hand: &'a Hand,
    /// For each run of the board, a showdown for each half of the pot.
    pub(super) runs: Vec<Vec<Showdown<'a>>>,
    told: &'a [usize],
    pub(super) claims: &'a [Claim],
    cards_speak: bool,
    /// Who gave up at the showdown, in order.
    mucked: Vec<usize>,
}

impl<'a> Judge<'a> {
    pub fn new(hand: &'a Hand, board: &'a [Cards], seen: &'a [Card], told: &'a [usize], claims: &'a [Claim]) -> Self {
        let game = hand.game;
        let halves = |board: &'a [Cards]| {
            game.variant().rankings.iter().map(|&ranking| Showdown { game, ranking, board, seen }).collect()
        };
        let second = (!hand.second_board.is_empty()).then_some(hand.second_board.as_slice());
        let mucked =
            hand.events().filter_map(|event| if let Event::Muck(player) = event { Some(*player) } else { None });
        Self {
            hand,
            runs: [board].into_iter().chain(second).map(halves).collect(),
            told,
            claims,
            cards_speak: hand.ending == Ending::Showdown && hand.is_dealt_out,
            mucked: mucked.collect(),
        }
    }

    fn holding(&self, player: usize) -> &Cards {
        &self.hand.players[player].cards
    }

    fn contest(&self, half: &Showdown, first: usize, second: usize) -> Contest {
        if self.cards_speak { half.contest(self.holding(first), self.holding(second)) } else { Contest::OPEN }
    }

    fn has_shown(&self, player: usize) -> bool {
        self.hand
            .events()
            .filter_map(Event::cards)
            .any(|moved| moved.handling == Handling::Show && moved.player == player)
    }

    /// Those who still claim the pot. The last to muck has nobody left to lose to, and cards that stay
    /// face down at the showdown lose to a tabled hand.
    pub(super) fn contenders(&self, pot: &Pot) -> Vec<usize> {
        let mut left = pot.eligible.clone();
        for player in &self.mucked {
            if left.len() > 1 {
                left.retain(|other| other != player);
            }
        }
        let is_blank = |player: usize| self.holding(player).says_nothing();
        if self.cards_speak
            && left.iter().any(|&player| is_blank(player))
            && left.iter().any(|&player| !is_blank(player) && self.has_shown(player))
        {
            left.retain(|&player| !(is_blank(player) && self.has_shown(player)) || self.told.contains(&player));
        }
        left
    }

    /// Somebody who surely beats the player for this pot, if he loses every part of it.
    fn beaten_by(&self, player: usize, pot: &Pot) -> Option<usize> {
        let contenders = self.contenders(pot);
        if !contenders.contains(&player) {
            return contenders.first().copied();
        }
        let rivals = || contenders.iter().copied().filter(move |&rival| rival != player);
        let beats = |half: &Showdown| match half.qualifies(self.holding(player)) {
            Some(false) if self.cards_speak => rivals().next(),
            _ => rivals().find(|&rival| self.contest(half, player, rival).certain() == Some(Ordering::Less)),
        };
        self.runs.iter().flatten().map(beats).collect::<Option<Vec<usize>>>()?.first().copied()
    }

    pub fn check_told_winners(&self, pots: &[Pot]) -> Result<(), ReplayError> {
        for &winner in self.told {
            // The last pot that a player is in has the fewest rivals.
            let pot =
                pots.iter().rfind(|pot| pot.eligible.contains(&winner)).ok_or(ReplayError::WinnerFolded(winner))?;
            if let Some(to) = self.beaten_by(winner, pot) {
                return Err(ReplayError::WinnerLoses { winner, to });
            }
        }
        Ok(())
    }

    pub fn winners(&self, index: usize, pots: &[Pot]) -> Option<Winners> {
        let pot = &pots[index];
        self.by_cards(pot).or_else(|| match self.claims {
            [] => self.told_winners(pot, pots).map(|told| vec![vec![told]]),
            _ => self.by_claims(index, pots),
        })
    }

    /// Who takes one half of one board, if the cards settle that.
    pub(super) fn sure_takers(&self, half: &Showdown, contenders: &[usize]) -> Option<Vec<usize>> {
        self.takers(half, contenders, |first, second| self.contest(half, first, second).certain())
    }

    pub fn by_cards(&self, pot: &Pot) -> Option<Winners> {
        self.by(pot, |half, first, second| self.contest(half, first, second).certain())
    }

    /// Who wins unless somebody has a flush that untold suits allow.
    pub fn evident_winners(&self, pot: &Pot) -> Option<Winners> {
        let evident = |half: &Showdown, first: usize, second: usize| {
            half.evident(
                self.holding(first),
                self.holding(second),
                [first, second].map(|player| self.has_told_flush(half, player)),
            )
        };
        self.by(pot, |half, first, second| {
            self.contest(half, first, second).certain().or_else(|| evident(half, first, second))
        })
        .filter(|_| self.cards_speak)
    }

    fn has_told_flush(&self, half: &Showdown, player: usize) -> bool {
        self.hand.players[player].is_hero && half.board.iter().any(|street| street.suits == Some(SuitFact::HeroFlush))
    }

    fn by(&self, pot: &Pot, compare: impl Fn(&Showdown, usize, usize) -> Option<Ordering>) -> Option<Winners> {
        let contenders = self.contenders(pot);
        if contenders.len() == 1 {
            return Some(vec![vec![contenders]; self.runs.len()]);
        }
        let halves = |run: &Vec<Showdown>| -> Option<Vec<Vec<usize>>> {
            let takers: Vec<Vec<usize>> = run
                .iter()
                .map(|half| self.takers(half, &contenders, |a, b| compare(half, a, b)))
                .collect::<Option<_>>()?;
            Some(takers.into_iter().filter(|takers| !takers.is_empty()).collect())
        };
        self.runs.iter().map(halves).collect()
    }

    /// Nobody, where no low qualifies.
    fn takers(
        &self,
        half: &Showdown,
        contenders: &[usize],
        compare: impl Fn(usize, usize) -> Option<Ordering>,
    ) -> Option<Vec<usize>> {
        let mut qualified = Vec::new();
        for &player in contenders {
            qualified.extend(half.qualifies(self.holding(player))?.then_some(player));
        }
        if qualified.is_empty() { Some(qualified) } else { best_of(&qualified, compare) }
    }

    /// Of two told winners, one who is in fewer pots is taken to have won those outright.
    fn told_winners(&self, pot: &Pot, pots: &[Pot]) -> Option<Vec<usize>> {
        let reach = |player: usize| pots.iter().filter(|pot| pot.eligible.contains(&player)).count();
        let is_contender = |player: &usize| self.told.contains(player) && self.beaten_by(*player, pot).is_none();
        let mut told: Vec<usize> = pot.eligible.iter().copied().filter(is_contender).collect();
        let shortest = told.iter().map(|&player| reach(player)).min()?;
        told.retain(|&player| reach(player) == shortest);
        Some(told)
    }

    pub fn result(&self, player: usize, table: &Table, awards: &[Award]) -> PlayerResult {
        let invested = table.invested(player);
        let contested = || awards.iter().filter(|award| award.pot.eligible.contains(&player));
        let is_undecided = |award: &Award| award.shares.is_empty() && self.beaten_by(player, &award.pot).is_none();
        if contested().any(is_undecided) {
            return PlayerResult { outcome: Outcome::Open, invested, net: Amount::Unknown };
        }
        let own = || contested().flat_map(|award| &award.shares).filter(|(winner, _)| *winner == player);
        let takes_all =
            |award: &Award| !award.shares.is_empty() && award.shares.iter().all(|(winner, _)| *winner == player);
        let outcome = match own().next() {
            None => Outcome::Lost,
            Some(_) if contested().all(takes_all) => Outcome::Won,
            Some(_) => Outcome::Split,
        };
        // Where the telling stops early, even a known loser may have put in more.
        let is_betting = table.is_in(player) && (table.has_chips(player) || table.front(player) != Amount::ZERO);
        let lost =
            if is_betting && matches!(self.hand.ending, Ending::Stopped(_)) { Amount::Unknown } else { invested };
        PlayerResult { outcome, invested, net: own().map(|(_, amount)| *amount).sum::<Amount>() - lost }
    }
}

/// The players that no other beats, if `compare` settles it.
fn best_of(players: &[usize], compare: impl Fn(usize, usize) -> Option<Ordering>) -> Option<Vec<usize>> {
    players.iter().find_map(|&leader| {
        let mut winners = Vec::new();
        for &other in players {
            match if other == leader { Ordering::Equal } else { compare(leader, other)? } {
                Ordering::Less => return None,
                Ordering::Equal => winners.push(other),
                Ordering::Greater => {}
            }
        }
        Some(winners)
    })
}
