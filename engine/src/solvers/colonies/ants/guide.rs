//! The weight of each candidate: τ^α · η^β · cone factor, read from tables so that a choice computes no power.

use std::sync::Arc;

use get_size2::GetSize;
use strum::VariantArray;

use super::cone::{Polar, Side};
use super::heuristic::{self, Clock};
use super::weights::{Totals, Weights};
use super::{Arcs, Parts, Trails};
use crate::model::{DEPOT, Instance, Node, Time};
use crate::solvers::choice::power;
use crate::solvers::constructions::nearest_neighbour;
use crate::solvers::constructions::savings::saving;
use crate::solvers::formula::{Terms, Variable};

/// Where an ant stands when it chooses.
#[derive(Clone, Copy, Debug)]
pub(super) struct Standpoint {
    pub from: Node,
    /// The c of the cone.
    pub load_share: f64,
    pub time: Time,
}

/// A node that an ant may go to next, and the number of the arc that leads there.
#[derive(Clone, Copy, Debug, Default, GetSize)]
pub(super) struct Next {
    pub to: Node,
    pub arc: usize,
}

/// A colony's parts, with all that can be worked out from them ahead of a walk.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Guide {
    pub parts: Parts,
    instance: Arc<Instance>,
    polar: Arc<Polar>,
    horizon: Option<Time>,
    /// η^β by arc number.
    eta_beta: Arc<[f64]>,
    /// The side of the cone by arc number.
    sides: Arc<[Side]>,
    /// What a fading cone leaves of its factor, by arc number. Empty for a wedge.
    fades: Arc<[f64]>,
}

impl Guide {
    pub(super) fn new(instance: &Arc<Instance>, arcs: &Arcs, parts: Parts) -> Self {
        let mut guide = Self {
            parts,
            instance: Arc::clone(instance),
            polar: Arc::new(Polar::new(instance)),
            horizon: nearest_neighbour::horizon(instance),
            eta_beta: Arc::default(),
            sides: Arc::default(),
            fades: Arc::default(),
        };
        guide.tabulate_eta(arcs);
        guide.tabulate_cone(arcs);
        guide
    }

    /// Takes new parts, and remakes only the tables that they change.
    pub(crate) fn refit(&mut self, arcs: &Arcs, parts: Parts) {
        let behind_eta = |parts: &Parts| (parts.rule.beta, parts.heuristic, parts.free_start);
        let behind_cone = |parts: &Parts| parts.cone.map(|cone| (cone.theta, cone.fades.then_some(cone.strength)));
        let old = std::mem::replace(&mut self.parts, parts);
        if behind_eta(&old) != behind_eta(&self.parts) {
            self.tabulate_eta(arcs);
        }
        if behind_cone(&old) != behind_cone(&self.parts) {
            self.tabulate_cone(arcs);
        }
    }

    fn tabulate_eta(&mut self, arcs: &Arcs) {
        let beta = self.parts.rule.beta;
        self.eta_beta = arcs.table(|from, to| power(self.eta(from, to, Time::ZERO), beta)).into();
    }

    fn tabulate_cone(&mut self, arcs: &Arcs) {
        self.sides = match self.parts.cone {
            Some(cone) => arcs.table(|from, to| cone.side(&self.polar, from, to)).into(),
            None => vec![Side::Outside; arcs.count()].into(),
        };
        self.fades = match self.parts.cone {
            Some(cone) if cone.fades => arcs.table(|from, to| cone.fade(&self.polar, from, to)).into(),
            _ => Arc::default(),
        };
    }

    /// Writes each candidate's weight into `weights`.
    ///
    /// The weight is μ = τ^α · η^β · V_i · V_e, equation 8 of Borges and Martins. With no cone it is
    /// τ^α · η^β, the numerator of their equation 4 and of equation 3 of Santos and Leal.
    pub(crate) fn weigh(&self, trails: &Trails, ant: Standpoint, candidates: &[Next], weights: &mut Weights) -> Totals {
        let tau_alpha = trails.tau_alpha();
        let eta_beta = &self.eta_beta;
        let cone_factors = self.cone_factors(ant);
        let coneless_weight = |arc: usize| tau_alpha[arc] * eta_beta[arc];
        let cone_factor = |arc: usize| cone_factors[self.side(arc) as usize];
        let mut totals = Totals::default();
        // A fading cone and a second weight each make a walk slower, so most walks go without.
        if self.cone_goes_by_side() && !weights.keeps_coneless {
            for (next, weight) in candidates.iter().zip(&mut weights.with_cone) {
                *weight = coneless_weight(next.arc) * cone_factor(next.arc);
                totals.with_cone += *weight;
            }
            return totals;
        }
        for (next, (weight, coneless)) in candidates.iter().zip(weights.slots()) {
            *coneless = coneless_weight(next.arc);
            *weight = *coneless * cone_factor(next.arc) * self.fade(next.arc);
            totals.add(*weight, *coneless);
        }
        totals
    }

    #[inline]
    pub(crate) fn has_cone(&self) -> bool {
        self.parts.cone.is_some_and(|cone| cone.is_on())
    }

    #[inline]
    fn fade(&self, arc: usize) -> f64 {
        self.fades.get(arc).copied().unwrap_or(1.0)
    }

    /// Whether all the arcs on one side of the cone have the same factor.
    pub(crate) fn cone_goes_by_side(&self) -> bool {
        self.fades.is_empty()
    }

    /// Where the arc leads, seen from the cone at its start.
    #[inline]
    pub(super) fn side(&self, arc: usize) -> Side {
        self.sides[arc]
    }

    /// Every variable of a formula, for one candidate.
    pub(crate) fn terms(&self, trails: &Trails, ant: Standpoint, next: Next) -> Terms {
        let mut terms = Terms::default();
        self.fill(&mut terms, Variable::VARIANTS, trails, ant, next);
        terms
    }

    /// The variables that all candidates of a decision have in common.
    pub(crate) fn shared_terms(&self, ant: Standpoint) -> Terms {
        let mut terms = Terms::default();
        terms[Variable::Load] = ant.load_share;
        terms[Variable::Alpha] = self.parts.rule.alpha;
        terms[Variable::Beta] = self.parts.rule.beta;
        terms
    }

    /// Writes one candidate's values of `variables` into `terms`.
    #[inline]
    pub(super) fn fill(&self, terms: &mut Terms, variables: &[Variable], trails: &Trails, ant: Standpoint, next: Next) {
        let instance = &*self.instance;
        let Next { to, arc } = next;
        for &variable in variables {
            terms[variable] = match variable {
                Variable::Tau => trails.tau(arc),
                Variable::Eta => self.eta(ant.from, to, ant.time),
                Variable::Distance => heuristic::length(instance, ant.from, to),
                Variable::Saving => saving(instance, ant.from, to),
                Variable::Demand => demand_share(instance, to),
                Variable::Angle => self.polar.degrees_apart(ant.from, to).unwrap_or(0.0),
                Variable::Slack => self.slack(ant, to),
                Variable::Cone => self.cone_factor(self.sides[arc], ant) * self.fade(arc),
                Variable::Load => ant.load_share,
                Variable::Alpha => self.parts.rule.alpha,
                Variable::Beta => self.parts.rule.beta,
            };
        }
    }

    fn eta(&self, from: Node, to: Node, now: Time) -> f64 {
        if self.parts.free_start && from == DEPOT {
            return 1.0;
        }
        self.parts.heuristic.eta(&self.instance, from, to, Clock { now, horizon: self.horizon })
    }

    fn slack(&self, ant: Standpoint, to: Node) -> f64 {
        let on_arrival = Clock { now: ant.time + self.instance.travel_time(ant.from, to), horizon: self.horizon };
        on_arrival.until_closing(&self.instance, to).map_or(1.0, |time| time.units().max(0.0))
    }

    fn cone_factor(&self, side: Side, ant: Standpoint) -> f64 {
        self.parts.cone.map_or(1.0, |cone| cone.factor(side, ant.load_share))
    }

    /// In the order of [`Side`].
    pub(crate) fn cone_factors(&self, ant: Standpoint) -> [f64; 3] {
        [Side::Outside, Side::Inner, Side::Outer].map(|side| self.cone_factor(side, ant))
    }
}

/// With no capacity, the demand itself.
fn demand_share(instance: &Instance, node: Node) -> f64 {
    let site = instance.site(node);
    site.delivery.max(site.pickup) / instance.rules().capacity.unwrap_or(1.0)
}
