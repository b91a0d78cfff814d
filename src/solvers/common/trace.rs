//! A record of one iteration, written by the solver as it works, so that the window explains
//! what was computed and never a second formula.

use super::choice::{Choice, Rule};
use super::formula::{Formula, Terms, Variable, as_weight};
use super::{Parameters, TrailView};
use crate::model::{DEPOT, Node, Solution};
use crate::search::Exclusion;

/// Most candidates, exclusions and moves in one trace; about 100 MB. Later ants go unrecorded.
const BUDGET: usize = 1_500_000;

/// Something that an ant can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Extends the latest route. Leaving the depot opens a route, and reaching it ends one.
    Travel { from: Node, to: Node },
    /// Puts a customer between two neighbours; between the depot and itself is a new route.
    Insert { customer: Node, after: Node, before: Node },
}

impl Action {
    /// The node that the action reaches or places.
    pub fn node(self) -> Node {
        match self {
            Self::Travel { to, .. } => to,
            Self::Insert { customer, .. } => customer,
        }
    }

    pub fn apply(self, solution: &mut Solution) {
        let routes = &mut solution.routes;
        match self {
            Self::Travel { to: DEPOT, .. } => {}
            Self::Travel { from: DEPOT, .. } | Self::Insert { after: DEPOT, before: DEPOT, .. } => {
                routes.push(vec![self.node()]);
            }
            Self::Travel { to, .. } => routes.last_mut().into_iter().for_each(|route| route.push(to)),
            Self::Insert { customer, after, before } => {
                let (anchor, offset) = if after == DEPOT { (before, 0) } else { (after, 1) };
                for route in routes {
                    if let Some(index) = route.iter().position(|&node| node == anchor) {
                        return route.insert(index + offset, customer);
                    }
                }
            }
        }
    }

    fn renumber(&mut self, numbers: &[Node]) {
        match self {
            Self::Travel { from, to } => [from, to].into_iter().for_each(|node| *node = numbers[*node]),
            Self::Insert { customer, after, before } => {
                [customer, after, before].into_iter().for_each(|node| *node = numbers[*node]);
            }
        }
    }
}

/// One option in a decision.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Candidate {
    pub action: Action,
    pub tau: f64,
    pub eta: f64,
    /// The cone factor; 1 where there is none.
    pub cone: f64,
    /// The number that the solver chose by: [`Rule::weight`] of the three above, or a formula's value.
    pub weight: f64,
}

/// What an ant weighed, and what it drew.
#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    pub rule: Rule,
    /// What η is in this method, such as "1 / distance".
    pub heuristic: &'static str,
    pub candidates: Vec<Candidate>,
    pub excluded: Vec<(Node, Exclusion)>,
    /// The c of the cone factors, in a method that has them.
    pub load_share: Option<f64>,
    /// In a method whose rule can be typed.
    pub typed: Option<Typed>,
    pub choice: Choice,
}

/// The formula behind a decision, and what it was given.
#[derive(Clone, Debug, PartialEq)]
pub struct Typed {
    pub formula: Formula,
    /// For each candidate.
    pub terms: Vec<Terms>,
}

impl Decision {
    /// Each candidate's share of the roulette.
    pub fn probabilities(&self) -> Vec<f64> {
        let total: f64 = self.candidates.iter().map(|candidate| candidate.weight).sum();
        self.candidates.iter().map(|candidate| candidate.weight / total).collect()
    }

    /// The candidate that exploiting takes.
    pub fn favourite(&self) -> usize {
        super::choice::heaviest(self.candidates.iter().map(|candidate| candidate.weight))
    }

    /// Each candidate's chance before q is drawn: the favourite has q₀ on top of its share.
    pub fn chances(&self) -> Vec<f64> {
        let mut chances = self.probabilities();
        chances.iter_mut().for_each(|chance| *chance *= 1.0 - self.rule.q0);
        chances[self.favourite()] += self.rule.q0;
        chances
    }

    /// The same options under other values of α, β, q₀ and the formula, and other cone factors.
    /// The draw stays as it was.
    pub fn reweighed(&self, parameters: &Parameters, cone: impl Fn(&Candidate) -> f64) -> Self {
        let rule = Rule::new(parameters);
        let mut decision = Self { rule, ..self.clone() };
        for candidate in &mut decision.candidates {
            candidate.cone = cone(candidate);
            candidate.weight = rule.weight(candidate.tau, candidate.eta, candidate.cone);
        }
        if let (Some(typed), Some(formula)) = (&mut decision.typed, parameters.formula("weight")) {
            typed.formula = formula.clone();
            for (candidate, terms) in decision.candidates.iter_mut().zip(&mut typed.terms) {
                terms[Variable::Alpha] = rule.alpha;
                terms[Variable::Beta] = rule.beta;
                terms[Variable::Cone] = candidate.cone;
                candidate.weight = as_weight(formula.value(terms));
            }
        }
        decision
    }
}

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

/// One ant's construction.
#[derive(Clone, Debug, PartialEq)]
pub struct Walk {
    /// An index into the solver's trails.
    pub colony: usize,
    /// What the ant started from: nothing, or the part of a solution that it keeps.
    pub start: Solution,
    pub moves: Vec<Move>,
}

impl Walk {
    /// The cities reached before the move at `index`, if this is a tour from a random city. Such a
    /// walk passes the depot like any other city, so it makes no routes until it is complete.
    pub fn tour_before(&self, index: usize) -> Option<Vec<Node>> {
        let Action::Travel { from: start @ 1.., .. } = self.moves.first()?.action else { return None };
        let reached = self.moves.iter().take(index).map(|step| step.action.node());
        self.start.routes.is_empty().then(|| std::iter::once(start).chain(reached).collect())
    }

    /// The routes after the first `moves` moves.
    pub fn routes_after(&self, moves: usize) -> Solution {
        let mut solution = self.start.clone();
        self.moves.iter().take(moves).for_each(|step| step.action.apply(&mut solution));
        solution
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UpdateKind {
    Evaporation,
    Deposit,
}

/// A change to a whole colony's pheromone.
#[derive(Clone, Debug, PartialEq)]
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

/// The walks and updates of an iteration, in order. The default records nothing; a closure
/// passed to it runs only if its result is kept.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Trace {
    recording: bool,
    spent: usize,
    /// Whether the latest walk is being recorded.
    walking: bool,
    pub episodes: Vec<Episode>,
    /// Ants that went unrecorded for lack of room.
    pub skipped: usize,
}

impl Trace {
    pub fn recording() -> Self {
        Self { recording: true, ..Self::default() }
    }

    pub fn is_recording(&self) -> bool {
        self.recording
    }

    pub fn begin_walk(&mut self, colony: usize, start: impl FnOnce() -> Solution) {
        self.walking = self.recording && self.spent < BUDGET;
        if self.walking {
            let start = start();
            self.spent += start.stop_count();
            self.episodes.push(Episode::Walk(Walk { colony, start, moves: Vec::new() }));
        } else if self.recording {
            self.skipped += 1;
        }
    }

    /// Records a move that the ant chose.
    #[inline]
    pub fn chose(&mut self, action: Action, decision: impl FnOnce() -> Decision) {
        if self.walking {
            let decision = self.explains().then(decision);
            self.push(Move { action, decision, excluded: Vec::new(), evaporation: None });
        }
    }

    /// Records a move that the ant didn't choose by its rule, such as going home when nobody fits.
    #[inline]
    pub fn forced(&mut self, action: Action, excluded: impl FnOnce() -> Vec<(Node, Exclusion)>) {
        if self.walking {
            let excluded = self.explains().then(excluded).unwrap_or_default();
            self.push(Move { action, decision: None, excluded, evaporation: None });
        }
    }

    /// Records that the latest move changed its arc's τ.
    #[inline]
    pub fn evaporated(&mut self, before: f64, after: f64) {
        if self.walking
            && let Some(Episode::Walk(walk)) = self.episodes.last_mut()
            && let Some(latest) = walk.moves.last_mut()
        {
            latest.evaporation = Some((before, after));
        }
    }

    pub fn updated(&mut self, kind: UpdateKind, colony: usize, rule: &'static str, after: impl FnOnce() -> TrailView) {
        self.walking = false;
        if self.recording {
            self.episodes.push(Episode::Update(Update { kind, colony, rule, after: after() }));
        }
    }

    pub fn walks(&self) -> impl Iterator<Item = &Walk> {
        self.episodes.iter().filter_map(|episode| match episode {
            Episode::Walk(walk) => Some(walk),
            Episode::Update(_) => None,
        })
    }

    /// Gives node `i` the number `numbers[i]` in the episodes from `first` on.
    pub fn renumber(&mut self, first: usize, numbers: &[Node]) {
        let renumber = |node: &mut Node| *node = numbers[*node];
        for episode in &mut self.episodes[first..] {
            match episode {
                Episode::Update(update) => update.after.renumber(numbers),
                Episode::Walk(walk) => {
                    walk.start.routes.iter_mut().flatten().for_each(renumber);
                    for step in &mut walk.moves {
                        step.action.renumber(numbers);
                        step.excluded.iter_mut().for_each(|(node, _)| renumber(node));
                        if let Some(decision) = &mut step.decision {
                            decision.candidates.iter_mut().for_each(|candidate| candidate.action.renumber(numbers));
                            decision.excluded.iter_mut().for_each(|(node, _)| renumber(node));
                        }
                    }
                }
            }
        }
    }

    fn explains(&self) -> bool {
        self.recording && self.spent < BUDGET
    }

    fn push(&mut self, step: Move) {
        let size = |decision: &Decision| {
            let terms = decision.typed.as_ref().map_or(0, |typed| typed.terms.len());
            decision.candidates.len() + 3 * terms / 2 + decision.excluded.len() / 4
        };
        let weighed = step.decision.as_ref().map_or(0, size);
        self.spent += 3 + weighed + step.excluded.len() / 4;
        if let Some(Episode::Walk(walk)) = self.episodes.last_mut() {
            walk.moves.push(step);
        }
    }
}
