//! The two hybrids (section 3.8): GRASP, then the ants if there are any, then ILS.

use std::sync::Arc;

use super::ants::Colony;
use super::construction::{Construction, order, restricted};
use super::elimination::{Elimination, Kind};
use super::ils::Ils;
use super::{STEP, best_of};
use crate::model::{Instance, Node, Random, Solution};
use crate::search::{Neighbours, Routes, is_huge};
use crate::solvers::colonies::ants::Arcs;
use crate::solvers::trace::Trace;
use crate::solvers::{Best, Costs, Fork, Parameters, Setup, Solver, Status, TrailView};

#[derive(Clone, Debug)]
enum Stage {
    /// GRASP builds a solution.
    Building(Construction),
    /// GRASP improves it by ER and then ERFO, each for as long as it succeeds.
    Eliminating(Routes, Elimination),
    /// One ant builds a solution.
    Ants(Construction),
    Ils(Box<Ils>),
}

/// An iteration is one GRASP solution, one generation of ants, or one perturbation and descent.
#[derive(Clone, Debug)]
pub(super) struct Stages {
    instance: Arc<Instance>,
    parameters: Parameters,
    order: Arc<[Node]>,
    /// `None` where the descent tries every position.
    neighbours: Option<Arc<Neighbours>>,
    /// `None` where an insertion tries every route.
    near: Option<Arc<Neighbours>>,
    colony: Option<Colony>,
    random: Random,
    stage: Stage,
    /// Iterations of the current stage.
    done: usize,
    /// The best since GRASP last began, which each stage hands to the next.
    handed_on: Option<Best>,
    best: Option<Best>,
    latest: Vec<Best>,
    status: Status,
}

impl Stages {
    pub fn new(setup: &Setup) -> Self {
        let (instance, order) = (&setup.instance, order(&setup.instance));
        let nearby = setup.parameters.switch("nearby");
        let lists = (nearby || is_huge(instance)).then(|| super::neighbours(instance));
        let near = lists.clone().filter(|_| is_huge(instance));
        Self {
            instance: Arc::clone(instance),
            parameters: setup.parameters.clone(),
            neighbours: lists.filter(|_| nearby),
            colony: None,
            random: setup.random(),
            stage: Stage::Building(Construction::new(instance, &order, near.clone())),
            near,
            order,
            done: 0,
            handed_on: None,
            best: None,
            latest: Vec::new(),
            status: Status::Searching,
        }
    }

    fn construction(&self) -> Construction {
        Construction::new(&self.instance, &self.order, self.near.clone())
    }

    fn keep(&mut self, found: &Best) {
        found.challenge(&mut self.handed_on);
        found.challenge(&mut self.best);
    }

    /// Works on the current stage, and returns the iteration's solutions once it has them.
    fn advance(&mut self, trace: &mut Trace) -> Option<Vec<Best>> {
        let budget = &mut { STEP };
        let found = match &mut self.stage {
            Stage::Building(construction) => {
                let (share, random) = (self.parameters.real("restriction"), &mut self.random);
                if construction
                    .advance(budget, &mut Trace::default(), |_, _, options, _| restricted(options, share, random))
                {
                    let routes = construction.routes.clone();
                    let (built, elimination) = (best_of(&routes), Elimination::new(&routes, Kind::Route));
                    self.stage = Stage::Eliminating(routes, elimination);
                    self.keep(&built);
                }
                return None;
            }
            Stage::Eliminating(routes, elimination) => {
                loop {
                    *elimination = match (elimination.advance(routes, budget)?, elimination.kind) {
                        // Starting again after each success would try each route as often as there are routes.
                        (true, _) if is_huge(&self.instance) => continue,
                        (true, kind) => Elimination::new(routes, kind),
                        (false, Kind::Route) => Elimination::new(routes, Kind::RouteOrDistance),
                        (false, Kind::RouteOrDistance) => break,
                    };
                }
                best_of(routes)
            }
            Stage::Ants(ant) => {
                let walked = self.colony.as_ref()?.walk(ant, &mut self.random, budget, trace);
                let found = walked.then(|| best_of(&ant.routes))?;
                self.keep(&found);
                self.stage = Stage::Ants(self.construction());
                return self.colony.as_mut()?.receive(&self.instance, found, self.handed_on.as_ref()?, trace);
            }
            Stage::Ils(ils) => best_of(&ils.advance(self.neighbours.as_deref(), &mut self.random, budget)?),
        };
        self.keep(&found);
        Some(vec![found])
    }

    /// The stage after an iteration, unless the current one simply goes on.
    fn next_stage(&mut self) -> Option<Stage> {
        self.done += 1;
        let start = self.handed_on.as_ref()?;
        let has_ants = self.parameters.get("ants").is_some();
        let next = match &self.stage {
            Stage::Eliminating(..) if self.done < self.parameters.count("constructions") => {
                return Some(Stage::Building(self.construction()));
            }
            Stage::Eliminating(..) if has_ants => {
                let arcs = Arc::new(Arcs::affordable(&self.instance));
                self.colony = Some(Colony::new(&arcs, &self.parameters, start.score.cost));
                Stage::Ants(self.construction())
            }
            Stage::Ants(_) if self.done < self.parameters.count("generations") => return None,
            Stage::Ils(ils) if ils.idle < self.parameters.count("patience") => return None,
            Stage::Ils(_) => {
                (self.status, self.handed_on) = (Status::Satisfied, None);
                Stage::Building(self.construction())
            }
            _ => {
                let start = Routes::new(&self.instance, &start.solution).kept_near(self.near.clone());
                Stage::Ils(Box::new(Ils::new(start, &self.parameters)))
            }
        };
        self.done = 0;
        Some(next)
    }
}

impl Solver for Stages {
    fn step(&mut self, trace: &mut Trace) -> Option<Costs> {
        self.latest = self.advance(trace)?;
        if let Some(stage) = self.next_stage() {
            self.stage = stage;
        }
        Some(Costs::of(self.latest.iter().map(|found| found.score.cost)))
    }

    fn status(&self) -> Status {
        self.status
    }

    fn best(&self) -> Option<&Best> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        let stage = match &self.stage {
            Stage::Building(construction) | Stage::Ants(construction) => construction.routes.bytes(),
            Stage::Eliminating(routes, _) => routes.bytes(),
            Stage::Ils(ils) => ils.bytes(),
        };
        let solutions: usize = self.latest.iter().chain(&self.handed_on).chain(&self.best).map(Best::bytes).sum();
        let bytes = stage + size_of_val(&*self.order) + solutions + self.colony.as_ref().map_or(0, Colony::bytes);
        Some(Fork { solver: Box::new(self.clone()), bytes })
    }

    fn retune(&mut self, parameters: &Parameters) {
        self.parameters = parameters.clone();
        self.colony.iter_mut().for_each(|colony| colony.retune(parameters));
    }

    fn phase(&self) -> &'static str {
        match self.stage {
            Stage::Building(_) | Stage::Eliminating(..) => "GRASP",
            Stage::Ants(_) => "MAX–MIN ants",
            Stage::Ils(_) => "iterated local search",
        }
    }

    fn trails(&self) -> Vec<TrailView> {
        self.colony.iter().map(|colony| colony.trails.view("")).collect()
    }

    fn ants(&self) -> Vec<Solution> {
        self.latest.iter().map(|found| found.solution.clone()).collect()
    }

    fn caveat(&self) -> Option<String> {
        let tries = super::caveat(&self.instance)?;
        Some(format!("{tries} GRASP tries each elimination once on each route."))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::assorted;
    use crate::solvers::local_search::grasp::{GRASP_ILS, GRASP_MMAS_ILS};

    #[test]
    fn the_stages_follow_in_the_papers_order_and_then_start_again() {
        let (grasp, ants, ils) = ("GRASP", "MAX–MIN ants", "iterated local search");
        for (method, expected) in
            [(&GRASP_ILS, &[grasp, ils, grasp][..]), (&GRASP_MMAS_ILS, &[grasp, ants, ils, grasp])]
        {
            let parameters = method.defaults().with("patience", 5.0).with("generations", 2.0);
            let mut solver = Stages::new(&Setup::new(Arc::new(assorted(1, 10)), parameters, 1));
            let mut phases = vec![solver.phase()];
            while solver.status() == Status::Searching {
                solver.step(&mut Trace::default());
                phases.push(solver.phase());
            }
            phases.dedup();
            assert_eq!(phases, expected);
        }
    }

    #[test]
    fn an_ants_traced_insertions_rebuild_its_solution() {
        for seed in 0..20 {
            let parameters = GRASP_MMAS_ILS.defaults().with("constructions", 1.0);
            let mut solver = Stages::new(&Setup::new(Arc::new(assorted(seed, 15)), parameters, seed));
            let mut trace = Trace::recording();
            (0..2).for_each(|_| while solver.step(&mut trace).is_none() {});
            assert_eq!(trace.walks().map(|walk| walk.routes_after(usize::MAX)).collect::<Vec<_>>(), solver.ants());
        }
    }
}
