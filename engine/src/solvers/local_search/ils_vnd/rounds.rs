//! Algorithms 1 and 5: rounds of GRASP, then rounds of ILS from the best of them.

use std::sync::Arc;

use get_size2::GetSize;
use strum::VariantArray;

use super::acceptance::Acceptance;
use super::ejection::with_a_route_fewer;
use super::kruskal::Edges;
use super::perturbation::{Perturbation, omega, serve_the_rest};
use super::vnd::RouteVnd;
use crate::model::{Instance, Random, Solution};
use crate::search::Routes;
use crate::solvers::trace::Trace;
use crate::solvers::{Costs, Fork, Parameters, Scored, Setup, Solver, Status};

/// What ILS keeps from round to round.
#[derive(Clone, Debug, GetSize)]
struct Trajectory {
    /// s*, which the next round perturbs.
    current: Scored,
    acceptance: Acceptance,
}

/// One iteration is one round: a start or a perturbation, and its descent.
#[derive(Clone, Debug, GetSize)]
pub(crate) struct IlsVnd {
    instance: Arc<Instance>,
    edges: Arc<Edges>,
    parameters: Parameters,
    #[get_size(ignore)]
    random: Random,
    rounds_done: usize,
    descent: Option<RouteVnd>,
    /// `None` until GRASP is over.
    walk: Option<Trajectory>,
    latest: Option<Solution>,
    best: Option<Scored>,
}

impl IlsVnd {
    pub(crate) fn new(setup: &Setup) -> Self {
        Self {
            instance: Arc::clone(&setup.instance),
            edges: Arc::new(Edges::new(&setup.instance)),
            parameters: setup.parameters.clone(),
            random: setup.random(),
            rounds_done: 0,
            descent: None,
            walk: None,
            latest: None,
            best: None,
        }
    }

    /// The routes that a round descends from: a new start under GRASP, and a perturbation under ILS.
    fn begin_round(&mut self) -> Routes {
        let instance = &self.instance;
        let random = &mut self.random;
        let starts = self.parameters.count("starts");
        let best = match &self.best {
            Some(best) if self.rounds_done >= starts => best,
            _ => return self.edges.start(instance, random),
        };
        let walk = self.walk.get_or_insert_with(|| {
            let start = Routes::new(instance, &best.solution);
            let acceptance = Acceptance::new(self.parameters.count("accept"), &start, random);
            Trajectory { current: best.clone(), acceptance }
        });
        let mut routes = Routes::new(instance, &walk.current.solution);
        let round = self.rounds_done - starts;
        let perturbation = Perturbation::VARIANTS[round % Perturbation::VARIANTS.len()];
        if perturbation == Perturbation::Scatter
            && self.parameters.switch("ejection")
            && let Some(fewer) = with_a_route_fewer(&routes, random)
        {
            return fewer;
        }
        let (p_min, p_max) = perturbation.sizes(&routes).into_inner();
        let p = p_min - 1 + omega(p_max - p_min + 1, random);
        perturbation.apply(&mut routes, p, random);
        routes
    }

    fn end_round(&mut self, new: Scored) {
        new.challenge(&mut self.best);
        self.latest = Some(new.solution.clone());
        self.rounds_done += 1;
        if let Some(Trajectory { current, acceptance }) = &mut self.walk {
            let gamma = self.parameters.real("gamma");
            let lambda = self.parameters.real("lambda") * self.edges.longest / 100.0;
            if acceptance.accepts(&self.instance, current, &new, gamma, lambda, &mut self.random) {
                *current = new;
            }
        }
    }
}

impl Solver for IlsVnd {
    fn step(&mut self, _trace: &mut Trace) -> Option<Costs> {
        let mut descent = self.descent.take().unwrap_or_else(|| {
            let mut routes = self.begin_round();
            serve_the_rest(&mut routes);
            RouteVnd::new(routes)
        });
        let settled = descent.advance();
        let reached = Scored::new(&self.instance, descent.routes().solution());
        if !settled {
            reached.challenge(&mut self.best);
            self.descent = Some(descent);
            return None;
        }
        let costs = Costs::single(reached.score.cost);
        self.end_round(reached);
        Some(costs)
    }

    fn status(&self) -> Status {
        let planned = self.parameters.count("starts") + self.parameters.count("rounds");
        if self.rounds_done < planned { Status::Searching } else { Status::Satisfied }
    }

    fn best(&self) -> Option<&Scored> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork::of(self))
    }

    fn retune(&mut self, parameters: &Parameters) {
        self.parameters = parameters.clone();
    }

    fn phase(&self) -> &'static str {
        if self.walk.is_some() { "ILS" } else { "GRASP" }
    }

    fn ants(&self) -> Vec<Solution> {
        self.latest.iter().cloned().collect()
    }
}
