//! Algorithms 1 and 5: rounds of GRASP, then rounds of ILS from the best of them.

use std::sync::Arc;

use super::acceptance::Acceptance;
use super::ejection::with_a_route_fewer;
use super::kruskal::Edges;
use super::perturbation::{Perturbation, serve_the_rest};
use super::vnd::Vnd;
use super::{ILS_VND, omega};
use crate::model::{Instance, Random, Solution};
use crate::search::Routes;
use crate::solvers::trace::Trace;
use crate::solvers::{Best, Costs, Fork, Parameters, Setup, Solver, Status};

/// One iteration is one round: a start or a perturbation, and its descent.
#[derive(Clone, Debug)]
pub struct IlsVnd {
    instance: Arc<Instance>,
    edges: Arc<Edges>,
    parameters: Parameters,
    random: Random,
    rounds_done: usize,
    descent: Option<Vnd>,
    /// The current solution s* and the rule that replaces it, once GRASP is over.
    walk: Option<(Best, Acceptance)>,
    latest: Option<Solution>,
    best: Option<Best>,
}

impl IlsVnd {
    pub fn new(setup: &Setup) -> Self {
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

    /// The thesis's third method, with this many rounds of ILS and a fifth as many of GRASP.
    pub fn guided(setup: &Setup, rounds: usize, ejection: bool) -> Self {
        let parameters = ILS_VND.defaults().with("accept", 2.0).with("rounds", rounds as f64);
        let parameters = parameters.with("starts", rounds as f64 / 5.0).with("ejection", f64::from(ejection));
        Self::new(&Setup { parameters, ..setup.clone() })
    }

    /// At least the memory that a clone takes.
    pub fn bytes(&self) -> usize {
        let solutions = 3 * self.best.as_ref().map_or(0, Best::bytes);
        solutions + self.walk.as_ref().map_or(0, |walk| walk.1.bytes()) + self.descent.as_ref().map_or(0, Vnd::bytes)
    }

    fn begin_round(&mut self) -> Routes {
        let (instance, random) = (&self.instance, &mut self.random);
        let (Some(round), Some(best)) = (self.rounds_done.checked_sub(self.parameters.count("starts")), &self.best)
        else {
            return self.edges.start(instance, random);
        };
        let (current, _) = self.walk.get_or_insert_with(|| {
            let start = Routes::new(instance, &best.solution);
            (best.clone(), Acceptance::new(self.parameters.count("accept"), &start, random))
        });
        let mut routes = Routes::new(instance, &current.solution);
        let perturbation = Perturbation::ALL[round % Perturbation::ALL.len()];
        if perturbation == Perturbation::Scatter
            && self.parameters.switch("ejection")
            && let Some(fewer) = with_a_route_fewer(&routes, random)
        {
            return fewer;
        }
        let (p_min, p_max) = perturbation.sizes(&routes).into_inner();
        perturbation.apply(&mut routes, p_min - 1 + omega(p_max - p_min + 1, random), random);
        routes
    }

    fn end_round(&mut self, new: Best) {
        new.challenge(&mut self.best);
        self.latest = Some(new.solution.clone());
        self.rounds_done += 1;
        if let Some((current, acceptance)) = &mut self.walk {
            let weights = (self.parameters.real("gamma"), self.parameters.real("lambda") * self.edges.longest / 100.0);
            if acceptance.accepts(&self.instance, (current, &new), weights, &mut self.random) {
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
            Vnd::new(routes)
        });
        let settled = descent.advance();
        let reached = Best::scored(&self.instance, descent.routes().solution());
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

    fn best(&self) -> Option<&Best> {
        self.best.as_ref()
    }

    fn fork(&self) -> Option<Fork> {
        Some(Fork { solver: Box::new(self.clone()), bytes: self.bytes() })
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
