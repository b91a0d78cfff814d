//! An ant's choice: where to put one loose customer.

use rand::RngExt;

use super::pheromone::{Pheromone, TAU_MAX, TAU_MIN};
use crate::model::{Node, Random};
use crate::search::linked::places::{Places, Position, Request, Terms};
use crate::search::linked::problem::Problem;
use crate::search::linked::routing::{Gap, Routing};
use crate::search::linked::shortlist::{Entry, SHORTLIST};
use crate::solvers::choice::{ChoiceRule, power};
use crate::solvers::trace::{Action, Candidate, Decision, Trace};

const HEURISTIC: &str = "1 / (1 + extra detour ÷ mean arc)";

/// What guides every ant of an iteration.
#[derive(Clone, Copy, Debug)]
pub(super) struct Guide<'a> {
    pub problem: &'a Problem,
    pheromone: &'a Pheromone,
    pub rule: ChoiceRule,
    /// The length of a typical arc.
    pub mean_arc: f64,
    /// No trail makes up for a detour this much longer than the shortest.
    hopeless: f64,
}

impl<'a> Guide<'a> {
    pub(super) fn new(problem: &'a Problem, pheromone: &'a Pheromone, rule: ChoiceRule, mean_arc: f64) -> Self {
        let ratio = if rule.alpha == 0.0 { 1.0 } else { power(TAU_MAX / TAU_MIN, rule.alpha / rule.beta) };
        Self { problem, pheromone, rule, mean_arc, hopeless: mean_arc * (ratio - 1.0) }
    }

    /// How much dearer than the cheapest a place may be and still be chosen. It takes a look at the coming draw of q:
    /// an ant that will exploit can skip most places.
    #[inline]
    pub(super) fn margin(&self, random: &Random) -> f64 {
        let exploits = random.clone().random::<f64>() < self.rule.q0;
        if exploits { self.hopeless } else { f64::INFINITY }
    }

    /// Weighs a place that costs `extra` more than the cheapest.
    #[inline]
    pub(crate) fn candidate(&self, customer: Node, after: Node, before: Node, extra: f64) -> Candidate {
        let tau = self.pheromone.between(customer, after, before);
        let eta = 1.0 / (1.0 + extra / self.mean_arc);
        let weight = raised(tau, self.rule.alpha) * raised(eta, self.rule.beta);
        Candidate { action: Action::Insert { customer, after, before }, tau, eta, cone: 1.0, weight }
    }
}

/// [`power`], by multiplication where the exponent is whole, which is several times faster.
#[inline]
fn raised(base: f64, exponent: f64) -> f64 {
    let times = exponent as u32;
    if f64::from(times) == exponent && base > 1e-10 {
        (0..times).fold(1.0, |product, _| product * base)
    } else {
        power(base, exponent)
    }
}

/// One ant at work.
pub(super) struct Ant<'a> {
    pub guide: &'a Guide<'a>,
    pub terms: Terms,
    pub gaps: &'a [Gap],
    pub places: &'a mut Places,
    pub random: &'a mut Random,
    /// Present for the few ants that are on show. These weigh even the hopeless places.
    pub trace: Option<&'a mut Trace>,
}

impl Ant<'_> {
    /// Inserts `customer` and returns what that cost, unless no place costs less than `ceiling`.
    #[inline]
    pub(super) fn insert(&mut self, routing: &mut Routing, customer: Node, ceiling: f64) -> Option<f64> {
        let Guide { problem, rule, .. } = *self.guide;
        let margin = if self.trace.is_none() { self.guide.margin(self.random) } else { f64::INFINITY };
        let request = Request { customer, gaps: self.gaps, margin, ceiling };
        let places = self.places.survey(problem, routing, self.terms, request);
        let cheapest = places.first()?.cost;
        let candidates = || {
            let weigh = |Entry { place, cost }: &Entry<Position>| {
                self.guide.candidate(customer, place.gap.after, place.before, cost - cheapest)
            };
            places.iter().map(weigh)
        };

        let mut weights = [1.0; SHORTLIST];
        if places.len() > 1 {
            for (weight, candidate) in weights.iter_mut().zip(candidates()) {
                *weight = candidate.weight;
            }
        }
        let choice = rule.choose(&weights[..places.len()], self.random);
        let Entry { place, cost } = places[choice.index];
        if let Some(trace) = &mut self.trace {
            trace.chose(Action::Insert { customer, after: place.gap.after, before: place.before }, || {
                let candidates = candidates().collect();
                Decision {
                    rule,
                    heuristic: HEURISTIC,
                    candidates,
                    excluded: Vec::new(),
                    load_share: None,
                    typed: None,
                    choice,
                }
            });
        }
        place.fill(problem, routing, customer);
        Some(cost)
    }
}
