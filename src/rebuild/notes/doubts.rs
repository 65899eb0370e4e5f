//! Where the reading may be wrong.

use super::Notes;
use crate::draft::{Doubt, Extra};
use crate::hand::{Note, NoteCode, Outcome, Target, Topic};
use crate::poker::Chips;
use crate::rebuild::liberty::Liberty;
use crate::rebuild::state::Deed;

pub fn told_doubt(told: &Doubt) -> Note {
    Note::new(told.code, &told.why).at(told.span)
}

impl Notes<'_> {
    pub(super) fn doubts(&mut self) {
        let solution = self.solution;
        let (layout, draft) = (solution.layout, solution.layout.draft);
        for told in &draft.doubts {
            self.add(told_doubt(told));
        }
        self.large_liberties();
        self.assumed_against_stated_result();
        if let Some(rival) = &solution.rival {
            let mark = solution
                .marks
                .iter()
                .find(|mark| matches!(mark.deed, Deed::Act { line, .. } if line.is_some() && line == rival.line));
            let span = rival.line.and_then(|line| layout.lines[line].1.span);
            self.add(
                Note::new(NoteCode::ActorUnsure, "The action also fits other players than the ones chosen.")
                    .about(mark.map(|mark| Target::Actor(mark.round, self.number(mark))))
                    .at(span)
                    .asking(Topic::Other, "Which player did this?"),
            );
        }
        if layout.liberties.contains(&Liberty::BiggerTable) {
            self.add(
                Note::new(NoteCode::TableTooSmall, "The players do not fit the told table size, which is ignored.")
                    .about(Target::TableSize)
                    .asking(Topic::TableSize, "How many players were dealt in?"),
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
                    .asking(Topic::Other, "What did you do?")
            } else {
                Note::new(NoteCode::HolderUnsure, "It is not clear who held these cards.")
                    .about(seat.map(Target::Cards))
                    .at(person.cards_span)
                    .asking(Topic::Other, "Who held them?")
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
            self.add(note.at(told.span).asking(Topic::Winner, "Who won?"));
        }
    }

    fn large_liberties(&mut self) {
        let (solution, layout) = (self.solution, self.solution.layout);
        for (index, mark) in solution.marks.iter().enumerate() {
            let line_of = |deed: Deed| match deed {
                Deed::Act { line, .. } => line,
                Deed::Drop { line } => Some(line),
                _ => None,
            };
            // An untold action has no words, so point at the nearest told one.
            let later_then_earlier = solution.marks[index..].iter().chain(solution.marks[..index].iter().rev());
            let span =
                later_then_earlier.filter_map(|mark| line_of(mark.deed)).find_map(|line| layout.lines[line].1.span);
            let who =
                if let Deed::Act { played, .. } = mark.deed { self.who(played.player) } else { "A player".into() };
            let target = if matches!(mark.deed, Deed::Act { .. }) {
                Target::Action(mark.round, self.number(mark))
            } else {
                Target::Street(mark.round)
            };
            for what in mark.liberties.iter().filter_map(|liberty| liberty.doubt()) {
                let question = format!("What was the action {}, in order?", mark.round.when());
                self.add(
                    Note::new(NoteCode::ActionChanged, format!("{who} {what} ({}).", mark.round))
                        .about(target)
                        .at(span)
                        .asking(Topic::Action(mark.round), question),
                );
            }
        }
    }
}
