//! A solver that sees only some of an instance's nodes, numbered from 0, and answers in the numbers of the whole.

use std::sync::Arc;

use get_size2::GetSize;

use super::trace::Trace;
use super::{Bound, Costs, Fork, Imagined, Legacy, Parameters, Scored, Setup, Solver, Status, Tips, TrailView, WhatIf};
use crate::model::{Instance, Node, Route, Score, Solution, check};

pub(crate) struct Subset {
    whole: Arc<Instance>,
    /// The number in the whole of each node that the solver sees, rising.
    kept: Arc<[Node]>,
    solver: Box<dyn Solver>,
    /// The solver's own score for the solution that `best` was made from.
    claimed: Option<Score>,
    best: Option<Scored>,
}

impl Subset {
    /// `part` has the `kept` nodes of the instance in `setup`.
    pub(crate) fn new(
        setup: Setup,
        part: Instance,
        kept: &[Node],
        build: impl FnOnce(Setup) -> Box<dyn Solver>,
    ) -> Self {
        let in_part = |route: &Route| route.iter().filter_map(|node| kept.binary_search(node).ok()).collect();
        let routes = setup.routes.as_ref().map(|solution| Solution::new(solution.routes.iter().map(in_part).collect()));
        let routes = routes.filter(|routes| check(&part, routes).is_feasible());
        let legacy = setup.legacy.as_ref().map(|legacy| Legacy {
            trails: Arc::clone(&legacy.trails),
            numbers: kept.iter().map(|&node| legacy.number(node)).collect(),
        });
        let whole = Arc::clone(&setup.instance);
        let solver = build(Setup { instance: Arc::new(part), routes, legacy, ..setup });
        Self { whole, kept: kept.into(), solver, claimed: None, best: None }
    }

    /// A [`fork`](Solver::fork) that is still a subset, and its size.
    pub(crate) fn copy(&self) -> Option<(Self, usize)> {
        let Fork { solver, bytes } = self.solver.fork()?;
        let whole = Arc::clone(&self.whole);
        let copy = Self { whole, kept: Arc::clone(&self.kept), solver, claimed: self.claimed, best: self.best.clone() };
        Some((copy, bytes + self.best.get_size()))
    }

    fn in_whole(&self, nodes: &[Node]) -> Vec<Node> {
        nodes.iter().map(|&node| self.kept[node]).collect()
    }

    fn renumbered(&self, solution: &Solution) -> Solution {
        Solution { routes: solution.routes.iter().map(|route| self.in_whole(route)).collect() }
    }
}

impl Solver for Subset {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        let first = trace.episodes.len();
        let costs = self.solver.step(trace);
        trace.renumber(first, &self.kept);
        if let Some(best) = self.solver.best()
            && self.claimed != Some(best.score)
        {
            self.claimed = Some(best.score);
            let solution = self.renumbered(&best.solution);
            let score = check(&self.whole, &solution).score(&self.whole);
            self.best = Some(Scored { solution, score });
        }
        costs
    }

    fn status(&self) -> Status {
        self.solver.status()
    }

    fn best(&self) -> Option<&Scored> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        let (copy, bytes) = self.copy()?;
        Some(Fork { solver: Box::new(copy), bytes })
    }

    fn retune(&mut self, parameters: &Parameters) {
        self.solver.retune(parameters);
    }

    fn legacy(&self) -> Option<Legacy> {
        let legacy = self.solver.legacy()?;
        let mut numbers = vec![None; self.whole.node_count()];
        for (in_part, &in_whole) in self.kept.iter().enumerate() {
            numbers[in_whole] = legacy.number(in_part);
        }
        Some(Legacy { numbers, ..legacy })
    }

    fn what_if(&self, question: &WhatIf) -> Option<Imagined> {
        let Imagined { ants, mut faded, tips } = self.solver.what_if(question)?;
        if let Some(view) = &mut faded {
            view.renumber(&self.kept);
        }
        let ants = ants.iter().map(|ant| self.renumbered(ant)).collect();
        Some(Imagined { ants, faded, tips: tips.map(|tips| tips.renumbered(&self.kept)) })
    }

    fn phase(&self) -> &'static str {
        self.solver.phase()
    }

    fn trails(&self) -> Vec<TrailView> {
        let mut views = self.solver.trails();
        for view in &mut views {
            view.renumber(&self.kept);
        }
        views
    }

    fn ants(&self) -> Vec<Solution> {
        self.solver.ants().iter().map(|ant| self.renumbered(ant)).collect()
    }

    fn own_arcs(&self) -> Vec<(Node, Node)> {
        self.solver.own_arcs().into_iter().map(|(from, to)| (self.kept[from], self.kept[to])).collect()
    }

    fn tips(&self) -> Option<Tips> {
        Some(self.solver.tips()?.renumbered(&self.kept))
    }

    fn stops(&self) -> Vec<Node> {
        self.in_whole(&self.solver.stops())
    }

    fn fractional_routes(&self) -> Vec<(Route, f64)> {
        let routes = self.solver.fractional_routes();
        routes.iter().map(|(route, value)| (self.in_whole(route), *value)).collect()
    }

    fn bound(&self) -> Option<Bound> {
        self.solver.bound()
    }

    fn caveat(&self) -> Option<String> {
        self.solver.caveat()
    }
}
