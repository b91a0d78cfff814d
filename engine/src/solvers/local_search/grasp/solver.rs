//! GRASP+ILS and GRASP+MMAS+ILS (section 3.8): GRASP, then the ants if there are any, then ILS.

use std::sync::Arc;

use get_size2::GetSize;

use super::ants::InsertionColony;
use super::construction::{Construction, order, restricted};
use super::elimination::{Elimination, Goal};
use super::ils::Ils;
use super::{STEP, best_of, caveat, neighbours};
use crate::model::{Instance, Node, Random, Solution};
use crate::search::{Neighbours, Routes, is_huge};
use crate::solvers::colonies::ants::Arcs;
use crate::solvers::trace::Trace;
use crate::solvers::{Costs, Fork, Parameters, Role, Scored, Setup, Solver, Status, TrailView};

#[derive(Clone, Debug, GetSize)]
enum GraspStage {
    /// GRASP builds a solution.
    Building(Construction),
    /// GRASP improves it by ER and then ERFO, each for as long as it succeeds.
    Eliminating(Routes, Elimination),
    /// One ant builds a solution.
    Ants(Construction),
    Ils(Box<Ils>),
}

/// An iteration is one GRASP solution, one generation of ants, or one perturbation and descent.
#[derive(Clone, Debug, GetSize)]
pub(super) struct GraspIls {
    instance: Arc<Instance>,
    parameters: Parameters,
    order: Arc<[Node]>,
    /// `None` where the descent tries every position.
    neighbours: Option<Arc<Neighbours>>,
    /// `None` where an insertion tries every route.
    near: Option<Arc<Neighbours>>,
    colony: Option<InsertionColony>,
    #[get_size(ignore)]
    random: Random,
    stage: GraspStage,
    /// Iterations of the current stage.
    done: usize,
    /// The best since GRASP last began, which each stage hands to the next.
    handed_on: Option<Scored>,
    best: Option<Scored>,
    latest: Vec<Scored>,
    status: Status,
}

impl GraspIls {
    pub(super) fn new(setup: &Setup) -> Self {
        let instance = &setup.instance;
        let order = order(instance);
        let nearby = setup.parameters.switch("nearby");
        let lists = (nearby || is_huge(instance)).then(|| neighbours(instance));
        let near = lists.clone().filter(|_| is_huge(instance));
        Self {
            instance: Arc::clone(instance),
            parameters: setup.parameters.clone(),
            neighbours: lists.filter(|_| nearby),
            colony: None,
            random: setup.random(),
            stage: GraspStage::Building(Construction::new(instance, &order, near.clone())),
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

    fn keep(&mut self, found: &Scored) {
        found.challenge(&mut self.handed_on);
        found.challenge(&mut self.best);
    }

    /// Works on the current stage, and returns the iteration's solutions once it has them.
    fn advance(&mut self, trace: &mut Trace) -> Option<Vec<Scored>> {
        let mut budget = STEP;
        let found = match &mut self.stage {
            GraspStage::Building(construction) => {
                let share = self.parameters.real("restriction");
                let is_built = construction.advance(&mut budget, &mut Trace::default(), |_, _, options, _| {
                    restricted(options, share, &mut self.random)
                });
                if is_built {
                    let routes = construction.routes.clone();
                    self.keep(&best_of(&routes));
                    let elimination = Elimination::new(&routes, Goal::Route);
                    self.stage = GraspStage::Eliminating(routes, elimination);
                }
                return None;
            }
            GraspStage::Eliminating(routes, elimination) => {
                if !eliminate_all(routes, elimination, &mut budget) {
                    return None;
                }
                best_of(routes)
            }
            GraspStage::Ants(ant) => {
                let is_complete = self.colony.as_ref()?.walk(ant, &mut self.random, &mut budget, trace);
                if !is_complete {
                    return None;
                }
                let found = best_of(&ant.routes);
                self.keep(&found);
                self.stage = GraspStage::Ants(self.construction());
                let best = self.handed_on.as_ref()?;
                return self.colony.as_mut()?.receive(&self.instance, found, best, trace);
            }
            GraspStage::Ils(ils) => {
                let optimum = ils.advance(self.neighbours.as_deref(), &mut self.random, &mut budget)?;
                best_of(&optimum)
            }
        };
        self.keep(&found);
        Some(vec![found])
    }

    /// The stage after an iteration, unless the current one simply goes on.
    fn next_stage(&mut self) -> Option<GraspStage> {
        self.done += 1;
        let start = self.handed_on.as_ref()?;
        let has_ants = self.parameters.of(Role::ColonySize).is_some();
        let next = match &self.stage {
            GraspStage::Eliminating(..) if self.done < self.parameters.count("constructions") => {
                return Some(GraspStage::Building(self.construction()));
            }
            GraspStage::Eliminating(..) if has_ants => {
                let arcs = Arc::new(Arcs::affordable(&self.instance));
                self.colony = Some(InsertionColony::new(&arcs, &self.parameters, start.score.cost));
                GraspStage::Ants(self.construction())
            }
            GraspStage::Ants(_) if self.done < self.parameters.count("generations") => return None,
            GraspStage::Ils(ils) if ils.idle < self.parameters.count("patience") => return None,
            GraspStage::Ils(_) => {
                self.status = Status::Satisfied;
                self.handed_on = None;
                GraspStage::Building(self.construction())
            }
            GraspStage::Building(_) | GraspStage::Eliminating(..) | GraspStage::Ants(_) => {
                let start = Routes::new(&self.instance, &start.solution).kept_near(self.near.clone());
                GraspStage::Ils(Box::new(Ils::new(start, &self.parameters)))
            }
        };
        self.done = 0;
        Some(next)
    }
}

/// Runs ER and then ERFO, each for as long as it succeeds. Returns false if the budget ran out first.
fn eliminate_all(routes: &mut Routes, elimination: &mut Elimination, budget: &mut usize) -> bool {
    while let Some(succeeded) = elimination.advance(routes, budget) {
        let next_kind = match (succeeded, elimination.kind) {
            // Starting again after each success would try each route as often as there are routes.
            (true, _) if is_huge(routes.instance()) => continue,
            (true, kind) => kind,
            (false, Goal::Route) => Goal::RouteOrDistance,
            (false, Goal::RouteOrDistance) => return true,
        };
        *elimination = Elimination::new(routes, next_kind);
    }
    false
}

impl Solver for GraspIls {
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

    fn best(&self) -> Option<&Scored> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork::of(self))
    }

    fn retune(&mut self, parameters: &Parameters) {
        self.parameters = parameters.clone();
        if let Some(colony) = &mut self.colony {
            colony.retune(parameters);
        }
    }

    fn phase(&self) -> &'static str {
        match self.stage {
            GraspStage::Building(_) | GraspStage::Eliminating(..) => "GRASP",
            GraspStage::Ants(_) => "MAX–MIN ants",
            GraspStage::Ils(_) => "iterated local search",
        }
    }

    fn trails(&self) -> Vec<TrailView> {
        self.colony.iter().map(|colony| colony.trails.view("")).collect()
    }

    fn ants(&self) -> Vec<Solution> {
        self.latest.iter().map(|found| found.solution.clone()).collect()
    }

    fn caveat(&self) -> Option<String> {
        let tries = caveat(&self.instance)?;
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
        let without_ants = vec!["GRASP", "iterated local search", "GRASP"];
        let with_ants = vec!["GRASP", "MAX–MIN ants", "iterated local search", "GRASP"];
        for (method, expected) in [(&GRASP_ILS, without_ants), (&GRASP_MMAS_ILS, with_ants)] {
            let parameters = method.defaults().with("patience", 5.0).with_if_present("generations", 2.0);
            let mut solver = GraspIls::new(&Setup::new(Arc::new(assorted(1, 10)), parameters, 1));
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
            let mut solver = GraspIls::new(&Setup::new(Arc::new(assorted(seed, 15)), parameters, seed));
            let mut trace = Trace::recording();
            // One iteration of GRASP, and one of the ants.
            for _ in 0..2 {
                while solver.step(&mut trace).is_none() {}
            }
            assert_eq!(trace.walks().map(|walk| walk.routes_after(usize::MAX)).collect::<Vec<_>>(), solver.ants());
        }
    }
}
