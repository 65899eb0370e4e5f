//! A cheapest-first search for the seating and implied actions that make a telling legal.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::assumption::RIVAL_MARGIN;
use super::impossible::{Impossible, Obstacle};
use super::layout::Layout;
use super::moves::Moves;
use super::state::{Edge, EdgeKind, State};
use crate::work;

/// The bound on states made, and so on time and memory.
const MAX_STATES: usize = 20_000;
const USUAL_STATES: usize = 128;
const STEPS_OF_A_STATE: u64 = 8;

/// The cheapest legal way through a draft.
pub struct Solution<'a> {
    pub layout: &'a Layout<'a>,
    pub state: State,
    pub path: Vec<Edge>,
    pub rival: Option<Rival>,
}

/// Another legal solution, nearly as cheap, in which other players put in the chips.
pub struct Rival {
    /// The first told action that it gives to another player.
    pub told_action: Option<usize>,
}

struct Node {
    layout: usize,
    parent: Option<(usize, Edge)>,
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
    /// Of the states that have been expanded. The same state, reached at a higher price, is not searched again.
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
    let path = search.path(node);
    let mut rival = None;
    while let Some((other_node, other)) = search.next_reading(layouts, state.cost + RIVAL_MARGIN) {
        if other.story != state.story {
            let actors = |path: &[Edge], state: &State| -> Vec<_> {
                let actor = |edge: &Edge| match edge.kind {
                    EdgeKind::Act { played, told_action: Some(told_action), .. } => {
                        Some((told_action, state.occupants[played.player]))
                    }
                    _ => None,
                };
                path.iter().filter_map(actor).collect()
            };
            let others = actors(&search.path(other_node), &other);
            rival = Some(Rival {
                told_action: actors(&path, &state)
                    .iter()
                    .find(|actor| !others.contains(actor))
                    .map(|(told_action, _)| *told_action),
            });
            break;
        }
    }
    Ok(Solution { layout: &layouts[search.nodes[node].layout], state: *state, path, rival })
}

impl Search {
    fn push(&mut self, layout: usize, parent: Option<(usize, Edge)>, state: Box<State>) {
        self.frontier.push((Reverse(state.cost), self.nodes.len()));
        self.nodes.push(Node { layout, parent, state: Some(state) });
    }

    /// The next finished reading that costs less than `ceiling`.
    fn next_reading(&mut self, layouts: &[Layout], ceiling: u32) -> Option<(usize, Box<State>)> {
        while self.nodes.len() < MAX_STATES {
            let (_, index) = self.frontier.pop().filter(|(Reverse(cost), _)| *cost < ceiling)?;
            let node = &mut self.nodes[index];
            let (layout, state) = (node.layout, node.state.take()?);
            match node.parent.as_ref().map(|(_, edge)| edge.kind) {
                Some(EdgeKind::Finish) => return Some((index, state)),
                Some(EdgeKind::Deal(_)) if !self.outlooks.insert(state.outlook()) => continue,
                Some(EdgeKind::Act { .. }) if !self.outlooks.insert(state.likeness(layout)) => continue,
                _ => {}
            }
            let Moves { successors, obstacle, .. } = Moves::from(&layouts[layout], &state);
            for (next, edge) in successors {
                work::spend(STEPS_OF_A_STATE)?;
                self.push(layout, Some((index, edge)), next);
            }
            let rank = (state.progress(), obstacle.is_some(), Reverse(state.cost));
            if self.dead_end.as_ref().is_none_or(|end| rank > end.rank) {
                self.dead_end = Some(DeadEnd { rank, layout, state, obstacle });
            }
        }
        None
    }

    fn path(&self, mut node: usize) -> Vec<Edge> {
        let mut path = Vec::new();
        while let Some((parent, edge)) = &self.nodes[node].parent {
            path.push(edge.clone());
            node = *parent;
        }
        path.reverse();
        path
    }
}
