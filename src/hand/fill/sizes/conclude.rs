//! Turns a line that meets the told figures into a trial: its stand-ins listed, and stacks that can pay for it.

use super::{Choice, Done, Line, Search, USUAL_STACK};
use crate::hand::Step;
use crate::hand::fill::{Needs, Trial};
use crate::poker::{Action, Amount, Chips, Move, Played, Round, Waiver};

impl Search<'_> {
    pub(super) fn conclude(&self, line: Line, needs: Needs) -> Trial {
        let mut trial = self.trial.clone();
        trial.script.steps.clear();
        for done in &line.done {
            match done {
                Done::Other(index) => trial.script.steps.push(match &self.steps[*index] {
                    Step::Deal { cards, .. } => Step::Deal { cards: cards.clone(), stated_pot: Amount::Unknown },
                    step => step.clone(),
                }),
                Done::Act { played, round, origin, choice } => {
                    note_choice(&mut trial, played, *round, *choice);
                    let action = match played.kind {
                        Move::BringIn => Action::BringIn,
                        Move::Fold => Action::Fold,
                        Move::Check => Action::Check,
                        Move::Call => Action::Call,
                        Move::Bet | Move::Raise => Action::Wager(played.total),
                    };
                    let waiver = played.is_above_limit.then_some(Waiver::PotLimit);
                    trial.script.steps.push(Step::Act { player: played.player, action, waiver, origin: *origin });
                }
            }
        }
        trial.script.closing.stated_pot = Amount::Unknown;
        self.set_stacks(&mut trial, &line, needs);
        trial
    }

    /// An all-in shows a stack. Any other must leave its player with chips.
    fn set_stacks(&self, trial: &mut Trial, line: &Line, needs: Needs) {
        let effective = trial.script.opening.stakes.effective.value();
        let usual = self.blind.times(USUAL_STACK).unwrap_or(Chips::MAX);
        let (mut by_effective, mut invented) = (Vec::new(), Vec::new());
        for player in 0..trial.script.opening.players.len() {
            let told = trial.script.opening.players[player].stack;
            let put_in = line.most_put_in(player, &trial.script.opening.setup);
            let is_all_in = line.table.is_in(player) && !line.table.has_chips(player);
            let rough = told.value().or(effective).filter(|stack| *stack > put_in);
            let stack = match rough {
                _ if told.exact().is_some() => continue,
                _ if is_all_in => {
                    invented.extend(
                        line.has_chosen_size(player).then(|| format!("{} starts with {put_in}", trial.label(player))),
                    );
                    put_in
                }
                Some(stack) => {
                    by_effective.extend((!told.is_known()).then(|| trial.label(player)));
                    stack
                }
                None if needs.stacks => {
                    let stack = (put_in + self.blind).round_up(usual);
                    invented.push(format!("{} starts with {stack}", trial.label(player)));
                    stack
                }
                None => {
                    (trial.script.opening.players[player].stack, trial.script.opening.setup.stacks[player]) =
                        Default::default();
                    continue;
                }
            };
            let opening = &mut trial.script.opening;
            (opening.players[player].stack, opening.setup.stacks[player]) =
                (Amount::Exact(stack), Amount::Exact(stack));
        }
        trial.notes.extend(
            (!by_effective.is_empty())
                .then(|| format!("The effective stack stands in for the stack of {}.", by_effective.join(", "))),
        );
        invented.into_iter().for_each(|choice| trial.stand_in(choice));
    }
}

fn note_choice(trial: &mut Trial, played: &Played, round: Round, choice: Choice) {
    let (who, when) = (trial.label(played.player), round.when());
    match (choice, played.kind) {
        (Choice::Told, _) => {}
        (Choice::Size, _) | (_, Move::Bet | Move::Raise) => {
            trial.stand_in(format_args!("{who}'s {} {when} is {}", played.wager_noun(), played.total))
        }
        (_, Move::Fold) => trial.stand_in(format_args!("{who} folds {when}")),
        (_, Move::Check) => trial.stand_in(format_args!("{who} checks {when}")),
        (_, Move::Call | Move::BringIn) => trial.stand_in(format_args!("{who} puts in {} {when}", played.total)),
    }
}
