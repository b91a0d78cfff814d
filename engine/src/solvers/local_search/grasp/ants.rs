//! The MAX–MIN colony whose ants choose insertion positions (sections 3.6 and 3.8).

use std::sync::Arc;

use get_size2::GetSize;

use super::construction::{Construction, Insertion, action};
use crate::model::{Instance, Node, Random, Solution};
use crate::search::Routes;
use crate::solvers::choice::{ChoiceRule, inverse};
use crate::solvers::colonies::ants::updates::{MaxMin, Round, Update, tau_max};
use crate::solvers::colonies::ants::{Arcs, Trails};
use crate::solvers::trace::{Candidate, Decision, Trace};
use crate::solvers::{Parameters, Scored};

#[derive(Clone, Debug, GetSize)]
pub(super) struct InsertionColony {
    rule: ChoiceRule,
    rho: f64,
    size: usize,
    pub trails: Trails,
    /// The weakest trail, which arcs off the candidate lists are taken to have.
    floor: f64,
    /// This iteration's ants so far.
    returned: Vec<Scored>,
    iteration: u64,
}

impl InsertionColony {
    /// Every trail starts at the τ_max of a solution that costs `cost`.
    pub(super) fn new(arcs: &Arc<Arcs>, parameters: &Parameters, cost: f64) -> Self {
        let rule = ChoiceRule::new(parameters);
        let rho = parameters.real("rho");
        let floor = tau_max(rho, cost);
        let trails = Trails::new(Arc::clone(arcs), floor, rule.alpha, false);
        Self { rule, rho, size: parameters.count("ants"), trails, floor, returned: Vec::new(), iteration: 0 }
    }

    pub(crate) fn retune(&mut self, parameters: &Parameters) {
        self.rule = ChoiceRule::new(parameters);
        self.rho = parameters.real("rho");
        self.size = parameters.count("ants");
        self.trails.set_alpha(self.rule.alpha);
    }

    /// Continues an ant's construction, and returns whether it is complete.
    pub(super) fn walk(
        &self,
        ant: &mut Construction,
        random: &mut Random,
        budget: &mut usize,
        trace: &mut Trace,
    ) -> bool {
        if ant.is_fresh() {
            trace.begin_walk(0, Solution::default);
        }
        ant.advance(budget, trace, |routes, customer, options, trace| {
            self.choose(routes, customer, options, random, trace)
        })
    }

    /// Equation 3, with τ of the arc into the customer and η = 1 / the distance added.
    fn choose(
        &self,
        routes: &Routes,
        customer: Node,
        options: &[Insertion],
        random: &mut Random,
        trace: &mut Trace,
    ) -> usize {
        let candidate = |&(gap, added): &Insertion| {
            let previous = routes.tour(gap.route).before(gap.index);
            let arc = self.trails.arcs().number(previous, customer);
            let tau = arc.map_or(self.floor, |arc| self.trails.tau(arc));
            let eta = inverse(added);
            let weight = self.rule.weight(tau, eta, 1.0);
            Candidate { action: action(routes, customer, gap), tau, eta, cone: 1.0, weight }
        };
        let candidates: Vec<Candidate> = options.iter().map(candidate).collect();
        let weights: Vec<f64> = candidates.iter().map(|candidate| candidate.weight).collect();
        let choice = self.rule.choose(&weights, random);
        trace.chose(candidates[choice.index].action, || Decision {
            rule: self.rule,
            heuristic: "1 / distance added",
            candidates,
            excluded: Vec::new(),
            load_share: None,
            typed: None,
            choice,
        });
        choice.index
    }

    /// Takes an ant's solution. After the iteration's last, updates the trails (equations 4–5)
    /// and returns the ants.
    pub(super) fn receive(
        &mut self,
        instance: &Instance,
        ant: Scored,
        best: &Scored,
        trace: &mut Trace,
    ) -> Option<Vec<Scored>> {
        self.returned.push(ant);
        if self.returned.len() < self.size {
            return None;
        }
        self.iteration += 1;
        let candidates = instance.customer_count();
        let round = Round { instance, ants: &self.returned, best, iteration: self.iteration, candidates };
        MaxMin { rho: self.rho }.apply(&mut self.trails, round, trace);
        self.floor = self.trails.weakest();
        Some(std::mem::take(&mut self.returned))
    }
}
