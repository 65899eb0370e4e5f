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
                Assumption::CheckAsCall => format!("{who} cannot check {when}, with a bet to call."),
                Assumption::ShortAllIn => format!("{who}'s raise {when} would be below the minimum."),
                Assumption::DroppedAction | Assumption::SpareFold => {
                    format!("An action {when} would fit no player's turn.")
                }
                Assumption::DroppedBoard => format!("The hand would end {when}, before the rest of its board."),
                _ => return None,
            })
        };
        self.path
            .iter()
            .flat_map(|edge| edge.assumptions.iter().filter_map(|assumption| bend(edge, assumption)))
            .collect()
    }
}
