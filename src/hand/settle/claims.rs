//! Pays each pot, board and half to whoever is said to have won it, where the cards do not settle that.

use super::judge::Judge;
use crate::hand::{Claim, ReplayError};
use crate::poker::{Pot, PotName, Winners};

impl Claim {
    fn covers(&self, board: usize, half: usize) -> bool {
        self.part.board.is_none_or(|own| own == board) && self.part.half.is_none_or(|own| own == half)
    }
}

impl Judge<'_> {
    pub(super) fn by_claims(&self, index: usize, pots: &[Pot]) -> Option<Winners> {
        let contenders = self.contenders(&pots[index]);
        let of_board = |board: usize| {
            let of_half = |half: usize| {
                let sure = self.sure_takers(&self.runs[board][half], &contenders);
                sure.or_else(|| self.claimants(index, pots, &contenders, |claim| claim.covers(board, half)))
            };
            let halves: Vec<Vec<usize>> = (0..self.runs[board].len()).map(of_half).collect::<Option<_>>()?;
            Some(halves.into_iter().filter(|takers| !takers.is_empty()).collect())
        };
        (0..self.runs.len()).map(of_board).collect()
    }

    /// Those who name this pot. Failing that, the best hand of an earlier pot is the best of this one too; and of those
    /// who name no pot, the shortest stack is taken to have won all that he could.
    fn claimants(
        &self,
        index: usize,
        pots: &[Pot],
        contenders: &[usize],
        fits: impl Fn(&Claim) -> bool,
    ) -> Option<Vec<usize>> {
        let naming = |names: &dyn Fn(Option<PotName>) -> bool| {
            let claims_it = |player: &usize| {
                self.claims.iter().any(|claim| claim.player == *player && fits(claim) && names(claim.part.pot))
            };
            Some(contenders.iter().copied().filter(claims_it).collect::<Vec<_>>()).filter(|found| !found.is_empty())
        };
        let shortest = || {
            let reach = |player: &usize| pots.iter().filter(|pot| pot.eligible.contains(player)).count();
            let unnamed = naming(&|pot| pot.is_none())?;
            let least = unnamed.iter().map(reach).min()?;
            Some(unnamed.into_iter().filter(|player| reach(player) == least).collect())
        };
        (0..=index).rev().find_map(|earlier| naming(&|pot| pot.is_some_and(|pot| pot.names(earlier)))).or_else(shortest)
    }

    /// Each claim must hold for some part that it names, unless none of those is decided.
    pub(super) fn check_claims(&self, winners: &[Winners]) -> Result<(), ReplayError> {
        for claim in self.claims {
            let pots =
                winners.iter().enumerate().filter(|(index, _)| claim.part.pot.is_none_or(|pot| pot.names(*index)));
            let boards = pots.flat_map(|(_, boards)| boards.iter().enumerate());
            let halves = boards.flat_map(|(board, halves)| {
                halves.iter().enumerate().filter(move |(half, _)| claim.covers(board, *half))
            });
            let takers: Vec<usize> = halves.flat_map(|(_, takers)| takers.clone()).collect();
            if let Some(&to) = takers.first().filter(|_| !takers.contains(&claim.player)) {
                return Err(ReplayError::WinnerLoses { winner: claim.player, to });
            }
        }
        Ok(())
    }
}
