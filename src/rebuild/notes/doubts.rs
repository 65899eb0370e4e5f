//! Where the reading may be wrong.

use super::Notes;
use crate::draft::{Doubt, Extra};
use crate::hand::{Note, NoteCode, Outcome, Target};
use crate::poker::Chips;
use crate::rebuild::assumption::Assumption;
use crate::rebuild::state::EdgeKind;

pub fn told_doubt(told: &Doubt) -> Note {
    const QUOTE_CHARS: usize = 60;
    let words = if told.quote.is_empty() { &told.why } else { &told.quote };
    let id = format!("{} {}", told.code.name(), words.chars().take(QUOTE_CHARS).collect::<String>());
    Note { id: Some(id), ..Note::new(told.code, &told.why).at(told.span) }
}

impl Notes<'_> {
    pub(super) fn doubts(&mut self) {
        let solution = self.solution;
        let (layout, draft) = (solution.layout, solution.layout.draft);
        for told in &draft.doubts {
            self.add(told_doubt(told));
        }
        self.large_assumptions();
        self.assumed_against_stated_result();
        if let Some(rival) = &solution.rival {
            let edge = solution
                .path
                .iter()
                .find(|edge| matches!(edge.kind, EdgeKind::Act { told_action, .. } if told_action.is_some() && told_action == rival.told_action));
            let span = rival.told_action.and_then(|told_action| layout.told_actions[told_action].1.span);
            self.add(
                Note::new(NoteCode::ActorUnsure, "The action also fits other players than the ones chosen.")
                    .about(edge.map(|edge| Target::Actor(edge.round, self.number(edge))))
                    .at(span)
                    .asking("Which player did this?"),
            );
        }
        if layout.assumptions.contains(&Assumption::BiggerTable) {
            self.add(
                Note::new(NoteCode::TableTooSmall, "The players do not fit the told table size, which is ignored.")
                    .about(Target::TableSize)
                    .asking("How many players were dealt in?"),
            );
        }
        let told_payments = draft.extras.iter().filter(|extra| matches!(extra, Extra::Payment(..))).count();
        if self.hand.payments.len() < told_payments {
            self.add(Note::new(
                NoteCode::LeftOut,
                "A cash-out, bounty or side bet fits no player of the hand, and is left out.",
            ));
        }
        for &index in &self.cast.unsure {
            let (person, seat) =
                (&draft.people[index], self.cast.player_of(index).map(|player| self.hand.players[player].seat));
            self.add(if person.is_hero() {
                Note::new(NoteCode::HeroAbsent, "Hero takes no told part in the hand.")
                    .about(seat.map(Target::Seat))
                    .asking("What did you do?")
            } else {
                Note::new(NoteCode::HolderUnsure, "It is not clear who held these cards.")
                    .about(seat.map(Target::Cards))
                    .at(person.cards_span)
                    .asking("Who held them?")
            });
        }
    }

    /// "I lose 85" says that there was a flush after all.
    fn assumed_against_stated_result(&mut self) {
        let (hand, told) = (self.hand, &self.solution.layout.draft.result);
        let Some((net, result)) = told.net.zip(hand.hero_result()).filter(|_| !hand.assumed_winners.is_empty()) else {
            return;
        };
        if result.outcome == if net.value < Chips::ZERO { Outcome::Won } else { Outcome::Lost } {
            let note = Note::new(
                NoteCode::WinnerUnsure,
                "The result supposes that nobody has a flush, but Hero's is given the other way round.",
            )
            .about(Target::Winners);
            self.add(note.at(told.span).asking("Who won?"));
        }
    }

    fn large_assumptions(&mut self) {
        let (solution, layout) = (self.solution, self.solution.layout);
        for (index, edge) in solution.path.iter().enumerate() {
            let told_action_of = |kind: EdgeKind| match kind {
                EdgeKind::Act { told_action, .. } => told_action,
                EdgeKind::Drop { told_action } => Some(told_action),
                _ => None,
            };
            // An untold action has no words, so point at the nearest told one.
            let later_then_earlier = solution.path[index..].iter().chain(solution.path[..index].iter().rev());
            let span = later_then_earlier
                .filter_map(|edge| told_action_of(edge.kind))
                .find_map(|told_action| layout.told_actions[told_action].1.span);
            let who =
                if let EdgeKind::Act { played, .. } = edge.kind { self.who(played.player) } else { "A player".into() };
            let target = if matches!(edge.kind, EdgeKind::Act { .. }) {
                Target::Action(edge.round, self.number(edge))
            } else {
                Target::Street(edge.round)
            };
            for what in edge.assumptions.iter().filter_map(|assumption| assumption.doubt()) {
                let question = format!("What was the action {}, in order?", edge.round.when());
                self.add(
                    Note::new(NoteCode::ActionChanged, format!("{who} {what} ({}).", edge.round))
                        .about(target)
                        .at(span)
                        .asking(question),
                );
            }
        }
    }
}
