//! What an iteration consists of: walks of ants, and updates of the pheromone.

use get_size2::GetSize;

use super::{Action, Decision};
use crate::model::{DEPOT, Node, Solution};
use crate::search::Exclusion;
use crate::solvers::TrailView;

/// One move of an ant.
#[derive(Clone, Debug, PartialEq)]
pub struct Move {
    pub action: Action,
    /// `None` when the move was forced, or the trace had no room for it.
    pub decision: Option<Decision>,
    /// The customers ruled out when the move was forced.
    pub excluded: Vec<(Node, Exclusion)>,
    /// The arc's τ before and after the ant passed, where passing evaporates it.
    pub evaporation: Option<(f64, f64)>,
}

impl Move {
    fn renumber(&mut self, numbers: &[Node]) {
        self.action.renumber(numbers);
        for (node, _) in &mut self.excluded {
            *node = numbers[*node];
        }
        let Some(decision) = &mut self.decision else { return };
        for candidate in &mut decision.candidates {
            candidate.action.renumber(numbers);
        }
        for (node, _) in &mut decision.excluded {
            *node = numbers[*node];
        }
    }
}

/// One ant's construction.
#[derive(Clone, Debug, PartialEq)]
pub struct Walk {
    /// An index into the solver's trails.
    pub colony: usize,
    /// What the ant started from: nothing, or the part of a solution that it keeps.
    pub start: Solution,
    pub moves: Vec<Move>,
    /// Of a focused ant: its routes once they are mended and polished.
    pub outcome: Option<Solution>,
}

impl Walk {
    /// The cities reached before the move at `index`, if this is a tour from a random city. Such a
    /// walk passes the depot like any other city, so it makes no routes until it is complete.
    pub fn tour_before(&self, index: usize) -> Option<Vec<Node>> {
        let Action::Travel { from: start, .. } = self.moves.first()?.action else { return None };
        if start == DEPOT || !self.start.routes.is_empty() {
            return None;
        }
        let mut tour = vec![start];
        for step in self.moves.iter().take(index) {
            tour.push(step.action.node());
        }
        Some(tour)
    }

    /// The routes after the first `moves` moves. Those of a focused ant stay the ones that it copies, until it is done.
    pub fn routes_after(&self, moves: usize) -> Solution {
        if let Some(outcome) = &self.outcome {
            return if moves < self.moves.len() { self.start.clone() } else { outcome.clone() };
        }
        let mut solution = self.start.clone();
        for step in self.moves.iter().take(moves) {
            step.action.apply(&mut solution);
        }
        solution
    }

    /// The arcs among a focused ant's first `moves` that the routes it started from lack.
    pub fn own_arcs(&self, moves: usize) -> Vec<(Node, Node)> {
        let is_copied = |from, to| self.start.arcs().any(|arc| arc == (from, to) || arc == (to, from));
        let mut own = Vec::new();
        for step in self.moves.iter().take(moves).filter(|_| self.outcome.is_some()) {
            if let Action::Travel { from, to } = step.action
                && !is_copied(from, to)
            {
                own.push((from, to));
            }
        }
        own
    }

    pub(super) fn renumber(&mut self, numbers: &[Node]) {
        for node in self.outcome.iter_mut().chain([&mut self.start]).flat_map(|solution| &mut solution.routes).flatten()
        {
            *node = numbers[*node];
        }
        for step in &mut self.moves {
            step.renumber(numbers);
        }
    }
}

/// What a change to the pheromone is called in the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub enum UpdateKind {
    /// Trails grow weaker.
    Evaporation,
    /// Ants lay pheromone.
    Deposit,
}

/// A change to a whole colony's pheromone.
#[derive(Clone, Debug, PartialEq, GetSize)]
pub struct Update {
    pub kind: UpdateKind,
    pub colony: usize,
    /// The rule, in one sentence with its formula.
    pub rule: &'static str,
    pub after: TrailView,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Episode {
    Walk(Walk),
    Update(Update),
}
