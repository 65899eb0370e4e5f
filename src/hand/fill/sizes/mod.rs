//! Searches for bet sizes that are legal and meet the stated pots, and for stacks that can pay them.

mod conclude;

use super::{Needs, Trial};
use crate::hand::{Origin, Script, Source, Step};
use crate::poker::{Action, Amount, Chips, Played, Round, Setup, Table};
use crate::work;

/// How many steps may be played in all, over every trial of one hand at one tolerance.
pub const BUDGET: usize = 200_000;
/// The stack of a player of whom none was told, in big blinds.
const USUAL_STACK: Chips = Chips::whole(100);

/// How far a pot may be from the stated one.
#[derive(Clone, Copy, PartialEq)]
pub enum Tolerance {
    /// Nor may the hero's result differ from this.
    NoneWithNet(Chips),
    None,
    Rounding,
}

/// Rough stacks are held to at first, and given up where the bets do not fit them.
pub fn solve(trial: &Trial, needs: Needs, tolerance: Tolerance, budget: &mut usize) -> Option<Trial> {
    let has_gap = trial.script.steps.contains(&Step::Gap);
    let variants = [(true, false), (true, true), (false, false), (false, true)];
    variants.into_iter().filter(|(_, bets_in_gaps)| has_gap || !bets_in_gaps).find_map(
        |(holds_stacks, bets_in_gaps)| {
            let mut setup = trial.script.opening.setup.clone();
            for stack in &mut setup.stacks {
                *stack = stack
                    .value()
                    .filter(|_| holds_stacks || stack.exact().is_some())
                    .map_or(Amount::Unknown, Amount::Exact);
            }
            let blind = setup.least_bet().or(setup.limits[0]).value()?;
            let is_whole =
                setup.posts.iter().filter_map(|post| post.amount.value()).all(|chips| chips.is_multiple_of(Chips::ONE));
            let steps = if bets_in_gaps { with_bets_in_gaps(&trial.script.steps) } else { trial.script.steps.clone() };
            let unit = if is_whole { Chips::ONE } else { Chips::CENT };
            let mut search = Search { trial, steps: &steps, blind, unit, tolerance, budget };
            let line = search.play_from(Line {
                table: Table::new(&setup).ok()?.0,
                done: Vec::new(),
                next: 0,
                is_gap: false,
            })?;
            Some(search.conclude(line, needs))
        },
    )
}

/// On each street of which nothing was told, the first to stay in bets and the others call.
fn with_bets_in_gaps(told: &[Step]) -> Vec<Step> {
    let (mut steps, mut is_gap, mut has_bet) = (told.to_vec(), false, false);
    for step in &mut steps {
        match step {
            Step::Gap => is_gap = true,
            Step::Deal { .. } => (is_gap, has_bet) = (false, false),
            Step::Act { action: action @ (Action::Call | Action::Check), waiver, .. } if is_gap => {
                (*action, *waiver) = (if has_bet { Action::Call } else { Action::Wager(Amount::Unknown) }, None);
                has_bet = true;
            }
            _ => {}
        }
    }
    steps
}

struct Search<'a> {
    trial: &'a Trial,
    steps: &'a [Step],
    blind: Chips,
    unit: Chips,
    tolerance: Tolerance,
    budget: &'a mut usize,
}

/// The hand so far.
#[derive(Clone)]
struct Line {
    table: Table,
    done: Vec<Done>,
    next: usize,
    is_gap: bool,
}

#[derive(Clone)]
enum Done {
    Other(usize),
    Act { played: Played, round: Round, origin: Origin, choice: Choice },
}

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Told,
    Size,
    Action,
}

/// Where a line of play stops for the search.
enum Halt {
    /// At an action whose size is open.
    Open(usize, Action),
    /// At a stated pot, with what the play has made it.
    Pot {
        stated: Amount,
        counted: Chips,
    },
    End,
}

impl Search<'_> {
    fn play_from(&mut self, mut line: Line) -> Option<Line> {
        loop {
            match self.advance(&mut line)? {
                Halt::End => return Some(line),
                Halt::Pot { stated, counted } => self.meets(stated, counted).then_some(())?,
                Halt::Open(player, action) => {
                    let sizes = self.sizes(&line, player, action);
                    return sizes
                        .into_iter()
                        .find_map(|size| self.play_from(self.with_size(&line, player, action, size)?));
                }
            }
        }
    }

    fn meets(&self, stated: Amount, counted: Chips) -> bool {
        let slack = match (self.tolerance, stated) {
            (_, Amount::About(_)) => counted.percent(20) + self.blind.percent(200),
            (Tolerance::Rounding, _) => counted.percent(10) + self.blind.percent(200),
            (Tolerance::None | Tolerance::NoneWithNet(_), _) => Chips::ZERO,
        };
        stated.value().is_none_or(|stated| (stated - counted).abs() <= slack)
    }

    /// Plays on until something is to be decided or compared. `None` where the rules refuse a step.
    fn advance(&mut self, line: &mut Line) -> Option<Halt> {
        loop {
            *self.budget = self.budget.checked_sub(1)?;
            work::spend(1)?;
            let step = self.steps.get(line.next);
            self.fold_extras(line, step)?;
            match step {
                None if line.next > self.steps.len() || line.table.turn().is_some() => return Some(Halt::End),
                None => {
                    line.next += 1;
                    let mut table = line.table.clone();
                    table.gather();
                    return self.final_figure(&table);
                }
                Some(&Step::Act { player, action, waiver, origin }) => {
                    let Some(action) = firm(&line.table, player, action) else {
                        return Some(Halt::Open(player, action));
                    };
                    // A stand-in stack may leave a caller all in, with no turn for the checks that follow.
                    if !(action == Action::Check && line.table.turn().is_none()) {
                        let played = line.table.apply(player, action, waiver).ok()?;
                        // An earlier stand-in must not turn a told shove into a call for less.
                        if matches!(action, Action::AllIn(total) if played.total.surely_below(total)) {
                            return None;
                        }
                        line.record(played, origin, Choice::Told);
                    }
                }
                Some(Step::Deal { stated_pot, .. }) => {
                    line.table.turn().is_none().then(|| line.table.gather())?;
                    line.table.next_street().then_some(())?;
                    line.done.push(Done::Other(line.next));
                    (line.next, line.is_gap) = (line.next + 1, false);
                    if stated_pot.is_known() {
                        return Some(Halt::Pot { stated: *stated_pot, counted: line.table.pot().value()? });
                    }
                    continue;
                }
                Some(Step::Gap) => line.is_gap = true,
                Some(_) => line.done.push(Done::Other(line.next)),
            }
            line.next += 1;
        }
    }

    /// The final pot, or what the hero has won or lost, which grows with the sizes as a pot does.
    fn final_figure(&self, table: &Table) -> Option<Halt> {
        let Script { opening, closing, .. } = &self.trial.script;
        let (Tolerance::NoneWithNet(net), Amount::Unknown) = (self.tolerance, closing.stated_pot) else {
            return Some(Halt::Pot { stated: closing.stated_pot, counted: table.pot().value()? });
        };
        let invested = table.invested(opening.players.iter().position(|player| player.is_hero)?);
        let counted = if net > Chips::ZERO { table.pot() - closing.rake - invested } else { invested };
        Some(Halt::Pot { stated: Amount::Exact(net.abs()), counted: counted.value()? })
    }

    /// The added players fold as their turn comes, unless the telling has stopped before it.
    fn fold_extras(&self, line: &mut Line, next: Option<&Step>) -> Option<()> {
        let is_due = |table: &Table| match next {
            Some(Step::Act { player, .. }) => table.possible_turns().all(|turn| turn != *player),
            Some(step) => matches!(step, Step::Deal { .. } | Step::Show { .. } | Step::Muck { .. }),
            None => table.remaining().filter(|player| !self.trial.extras.contains(player)).count() < 2,
        };
        while let Some(extra) = line.table.turn().filter(|turn| self.trial.extras.contains(turn) && is_due(&line.table))
        {
            let played = line.table.apply(extra, Action::Fold, None).ok()?;
            line.done.push(Done::Act {
                played,
                round: line.table.round(),
                origin: Source::Derived.into(),
                choice: Choice::Told,
            });
        }
        Some(())
    }

    fn with_size(&self, line: &Line, player: usize, open: Action, size: Chips) -> Option<Line> {
        let mut line = line.clone();
        let action = match open {
            Action::AllIn(_) => Action::AllIn(Amount::Exact(size)),
            Action::CallAllIn(_) => Action::CallAllIn(Amount::Exact(size)),
            _ => Action::Wager(Amount::Exact(size)),
        };
        let played = line.table.apply(player, action, None).ok()?;
        let follows_from_stack =
            matches!(open, Action::AllIn(told) | Action::CallAllIn(told) if told.value() == Some(size));
        line.record(played, Source::Told.into(), if follows_from_stack { Choice::Told } else { Choice::Size });
        line.next += 1;
        Some(line)
    }

    /// The sizes worth trying, the best first.
    fn sizes(&mut self, line: &Line, player: usize, action: Action) -> Vec<Chips> {
        let table = &line.table;
        let value = |amount: Amount| amount.value().unwrap_or_default();
        let (bet, pot) = (value(table.bet()), value(table.pot()));
        let deep =
            self.blind.times(USUAL_STACK).unwrap_or(Chips::MAX) - value(table.invested(player) - table.front(player));
        let (least, most, usual, estimate) = match action {
            Action::CallAllIn(told) => (value(table.front(player)) + self.unit, bet, bet, told),
            Action::AllIn(told) => {
                (bet + self.unit, table.greatest_wager(player), deep.max(bet.percent(300)).max(pot), told)
            }
            Action::Wager(told) => {
                let usual = if table.has_bet() { bet.percent(300) } else { pot.percent(66).round(self.blind) };
                (value(table.minimum()), table.greatest_wager(player), usual, told)
            }
            _ => return Vec::new(),
        };
        let solved = self.size_for_pot(line, player, action, least, most);
        let guesses =
            [estimate.value(), Some(usual), Some(least), Some((least + usual).percent(50)), Some(usual + usual)];
        let mut sizes: Vec<Chips> = Vec::new();
        let is_estimate_enough = estimate.value().filter(|_| solved.is_none_or(|(_, is_rough)| is_rough));
        for size in
            is_estimate_enough.into_iter().chain(solved.map(|(size, _)| size)).chain(guesses.into_iter().flatten())
        {
            let size = if Some(size) == estimate.value() { size } else { size.round(self.unit) }.max(least).min(most);
            sizes.extend((!sizes.contains(&size)).then_some(size));
        }
        sizes
    }

    /// The least size that brings the next stated pot up to its figure, if no other size is open before it,
    /// and whether that figure is rough.
    fn size_for_pot(
        &mut self,
        line: &Line,
        player: usize,
        action: Action,
        least: Chips,
        most: Chips,
    ) -> Option<(Chips, bool)> {
        let mut pot_with = |size: Chips| -> Option<Option<(Amount, Chips)>> {
            let mut line = self.with_size(line, player, action, size)?;
            Some(match self.advance(&mut line)? {
                Halt::Pot { stated, counted } if stated.is_known() => Some((stated, counted)),
                _ => None,
            })
        };
        let unit = if least.is_multiple_of(Chips::ONE) && most >= Chips::whole(4) { Chips::ONE } else { Chips::CENT };
        let (stated, least_pot) = pot_with(least)??;
        // A bet that nobody calls has no bearing on the pot.
        if pot_with((least + unit).min(most)).flatten().is_some_and(|(_, pot)| pot == least_pot) {
            return None;
        }
        let (mut low, mut high) = (least, most.min(stated.value()?).max(least));
        while low < high {
            let middle = (low + (high - low).percent(50)).round(unit).min(high - unit).max(low);
            match pot_with(middle).flatten() {
                Some((stated, counted)) if Amount::Exact(counted).seems_below(stated) => low = middle + unit,
                _ => high = middle,
            }
        }
        Some((low, stated.exact().is_none()))
    }
}

impl Line {
    fn record(&mut self, played: Played, origin: Origin, choice: Choice) {
        let choice = if self.is_gap { Choice::Action } else { choice };
        self.done.push(Done::Act { played, round: self.table.round(), origin, choice });
    }

    fn has_chosen_size(&self, player: usize) -> bool {
        self.done
            .iter()
            .any(|done| matches!(done, Done::Act { played, choice: Choice::Size, .. } if played.player == player))
    }

    /// With whatever came back uncalled.
    fn most_put_in(&self, player: usize, setup: &Setup) -> Chips {
        let posts = setup.posts.iter().filter(|post| post.player == player).map(|post| post.amount);
        let bets = self.done.iter().filter_map(|done| match done {
            Done::Act { played, .. } if played.player == player => Some(played.added),
            _ => None,
        });
        posts.chain(bets).sum::<Amount>().value().unwrap_or_default()
    }
}

/// The action, if its size is settled: told exactly, fixed by the limit, or a stack that is known.
fn firm(table: &Table, player: usize, action: Action) -> Option<Action> {
    let has_stack = table.reach(player).is_known();
    match action {
        Action::Wager(total) if total.exact().is_none() => {
            table.game().is_fixed_limit().then_some(Action::Wager(Amount::Unknown))
        }
        Action::AllIn(total) if has_stack => Some(Action::AllIn(total.exact().map_or(Amount::Unknown, Amount::Exact))),
        Action::CallAllIn(_) if has_stack => Some(Action::Call),
        Action::AllIn(total) | Action::CallAllIn(total) => total.exact().map(|_| action),
        _ => Some(action),
    }
}
