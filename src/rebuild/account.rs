//! How a solution used what was told.

use super::assumption::Assumption;
use super::cast::Cast;
use super::search::Solution;
use super::state::{Edge, EdgeKind};
use crate::hand::Hand;

impl Solution<'_> {
    pub fn origins(&self, cast: &Cast) -> Vec<Option<usize>> {
        let origin = |edge: &Edge| match edge.kind {
            EdgeKind::Act { played, told_action, .. } if !self.layout.is_gap(edge.round) => {
                cast.player_at(played.player).map(|_| told_action)
            }
            _ => None,
        };
        self.path.iter().filter_map(origin).collect()
    }

    pub fn bends(&self, cast: &Cast, hand: &Hand) -> Vec<String> {
        let bend = |edge: &Edge, assumption: &Assumption| {
            let player =
                if let EdgeKind::Act { played, .. } = edge.kind { cast.player_at(played.player) } else { None };
            let (who, when) = (player.map_or("A player".into(), |player| hand.label(player)), edge.round.when());
            Some(match assumption {
                Assumption::UntoldBet => format!("A call, raise or fold {when} would have no bet to answer."),
                Assumption::UntoldCall | Assumption::UntoldCaller => {
                    format!("The hand would need a call {when} that was not told.")
                }
                Assumption::CheckAsCall => format!("{who} cannot check {when}, with a bet to call."),
                Assumption::ShortAllIn => format!("{who}'s raise {when} would be below the minimum."),
                Assumption::DroppedAction | Assumption::SpareFold => {
                    format!("An action {when} would fit no player's turn.")
                }
                Assumption::DroppedBoard => format!("The hand would end {when}, before the rest of its board."),
                _ => return None,
            })
        };
        let (effective, mut invested) = (
            hand.stakes.effective,
            hand.results.iter().filter_map(|result| result.invested.value()).collect::<Vec<_>>(),
        );
        invested.sort_unstable();
        let has_own_stacks = self.layout.draft.people.iter().any(|person| person.stack.is_some());
        let is_too_short = invested
            .iter()
            .nth_back(1)
            .zip(effective.value())
            .is_some_and(|(matched, stack)| *matched > stack + stack.percent(10));
        let of_stacks =
            (is_too_short && !has_own_stacks).then(|| "More would go in than the effective stack.".to_owned());
        self.path
            .iter()
            .flat_map(|edge| edge.assumptions.iter().filter_map(|assumption| bend(edge, assumption)))
            .chain(of_stacks)
            .collect()
    }
}
