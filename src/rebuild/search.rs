//! A cheapest-first search for the seating and implied actions that make a telling legal.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::impossible::{Impossible, Obstacle};
use super::layout::Layout;
use super::liberty::RIVAL_MARGIN;
use super::moves::Moves;
use super::state::{Deed, Mark, State};
use crate::work;

/// The bound on states made, and so on time and memory.
const MAX_STATES: usize = 20_000;
const USUAL_STATES: usize = 128;
const STEPS_OF_A_STATE: u64 = 8;

/// The cheapest legal way through a draft.
pub struct Solution<'a> {
    pub layout: &'a Layout<'a>,
    pub state: State,
    pub marks: Vec<Mark>,
    pub rival: Option<Rival>,
}

/// Another legal solution, nearly as cheap, in which other players put in the chips.
pub struct Rival {
    /// The first told action that it gives to another player.
    pub line: Option<usize>,
}

struct Node {
    layout: usize,
    parent: Option<(usize, Mark)>,
    /// Taken when the node is expanded, so that only the frontier holds tables.
    state: Option<Box<State>>,
}

/// The furthest that any reading got, for explaining a refusal.
struct DeadEnd {
    rank: (u32, bool, Reverse<u32>),
    layout: usize,
    state: Box<State>,
    obstacle: Option<Obstacle>,
}

#[derive(Default)]
struct Search {
    nodes: Vec<Node>,
    /// Cheapest first; among equals the newest, which dives for an answer.
    frontier: BinaryHeap<(Reverse<u32>, usize)>,
    /// Of the states that have been expanded. A dearer twin of one can lead to nothing better.
    outlooks: FxHashSet<u64>,
    dead_end: Option<DeadEnd>,
}

pub fn search<'a>(layouts: &'a [Layout<'a>], states: &Cell<usize>) -> Result<Solution<'a>, Impossible> {
    let mut search = Search { nodes: Vec::with_capacity(USUAL_STATES), ..Search::default() };
    let solution = best_reading(&mut search, layouts);
    states.set(states.get() + search.nodes.len());
    solution
}

fn best_reading<'a>(search: &mut Search, layouts: &'a [Layout<'a>]) -> Result<Solution<'a>, Impossible> {
    for (layout, state) in layouts.iter().enumerate().filter_map(|(index, layout)| Some((index, State::start(layout)?)))
    {
        search.push(layout, None, Box::new(state));
    }
    let Some((node, state)) = search.next_reading(layouts, u32::MAX) else {
        return Err(match &search.dead_end {
            Some(end) if search.frontier.is_empty() || end.obstacle.is_some() => {
                Impossible::stuck(&layouts[end.layout], &end.state, end.obstacle)
            }
            _ => Impossible::too_tangled(),
        });
    };
    let marks = search.marks(node);
    let mut rival = None;
    while let Some((other_node, other)) = search.next_reading(layouts, state.cost + RIVAL_MARGIN) {
        if other.story != state.story {
            let actors = |marks: &[Mark], state: &State| -> Vec<_> {
                let actor = |mark: &Mark| match mark.deed {
                    Deed::Act { played, line: Some(line), .. } => Some((line, state.occupants[played.player])),
                    _ => None,
                };
                marks.iter().filter_map(actor).collect()
            };
            let others = actors(&search.marks(other_node), &other);
            rival = Some(Rival {
                line: actors(&marks, &state).iter().find(|actor| !others.contains(actor)).map(|(line, _)| *line),
            });
            break;
        }
    }
    Ok(Solution { layout: &layouts[search.nodes[node].layout], state: *state, marks, rival })
}

impl Search {
    fn push(&mut self, layout: usize, parent: Option<(usize, Mark)>, state: Box<State>) {
        self.frontier.push((Reverse(state.cost), self.nodes.len()));
        self.nodes.push(Node { layout, parent, state: Some(state) });
    }

    /// The next finished reading that costs less than `ceiling`.
    fn next_reading(&mut self, layouts: &[Layout], ceiling: u32) -> Option<(usize, Box<State>)> {
        while self.nodes.len() < MAX_STATES {
            let (_, index) = self.frontier.pop().filter(|(Reverse(cost), _)| *cost < ceiling)?;
            let node = &mut self.nodes[index];
            let (layout, state) = (node.layout, node.state.take()?);
            match node.parent.as_ref().map(|(_, mark)| mark.deed) {
                Some(Deed::Finish) => return Some((index, state)),
                Some(Deed::Deal(_)) if !self.outlooks.insert(state.outlook()) => continue,
                Some(Deed::Act { .. }) if !self.outlooks.insert(state.likeness(layout)) => continue,
                _ => {}
            }
            let Moves { successors, obstacle, .. } = Moves::from(&layouts[layout], &state);
            for (next, mark) in successors {
                work::spend(STEPS_OF_A_STATE)?;
                self.push(layout, Some((index, mark)), next);
            }
            let rank = (state.progress(), obstacle.is_some(), Reverse(state.cost));
            if self.dead_end.as_ref().is_none_or(|end| rank > end.rank) {
                self.dead_end = Some(DeadEnd { rank, layout, state, obstacle });
            }
        }
        None
    }

    fn marks(&self, mut node: usize) -> Vec<Mark> {
        let mut marks = Vec::new();
        while let Some((parent, mark)) = &self.nodes[node].parent {
            marks.push(mark.clone());
            node = *parent;
        }
        marks.reverse();
        marks
    }
}
