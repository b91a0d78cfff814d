//! What an ant walks through: the parts of its colony that it reads and wears.

use std::ops::Deref;
use std::sync::Arc;

use get_size2::GetSize;

use super::guide::{Guide, Next, Standpoint};
use super::polish::Aids;
use super::typed_rule::TypedRule;
use super::weights::{Totals, Weights};
use super::{Arcs, Trails, closed_roads};
use crate::model::{DEPOT, Feature, Instance, Node};
use crate::search::{Exclusion, Nearest, Neighbours, Unserved, Vehicle, is_huge};
use crate::solvers::trace::Trace;

/// An ant that walks alone may wear the trails. Ants that walk at once can only read them.
pub(super) enum Footing<'a> {
    Alone(&'a mut Trails),
    Shared(&'a Trails),
}

impl Deref for Footing<'_> {
    type Target = Trails;

    #[inline]
    fn deref(&self) -> &Trails {
        match self {
            Self::Alone(trails) => trails,
            Self::Shared(trails) => trails,
        }
    }
}

/// What all of a colony's ants read, apart from the trails.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Ground {
    pub instance: Arc<Instance>,
    pub guide: Guide,
    /// The candidate lists, in a colony that has them and a trail on every arc.
    pub nearest: Option<Arc<Neighbours>>,
    pub everyone: Arc<Unserved>,
    pub tau_0: f64,
    #[get_size(ignore)]
    pub aids: Arc<Aids>,
}

impl Ground {
    /// Whether the update rule changes a trail as an ant passes.
    pub(super) fn wears_trails(&self) -> bool {
        // A rule may leave weak trails alone, or strong ones.
        [0.0, self.tau_0, f64::MAX].into_iter().any(|tau| self.guide.parts.update.on_passing(tau, self.tau_0).is_some())
    }

    pub(super) fn terrain<'a>(&'a self, trails: Footing<'a>, typed_rule: &'a mut TypedRule) -> Terrain<'a> {
        let may_wear = matches!(trails, Footing::Alone(_)) && self.wears_trails();
        Terrain {
            instance: &self.instance,
            guide: &self.guide,
            typed_rule,
            trails,
            nearest: self.nearest.as_deref(),
            everyone: &self.everyone,
            tau_0: self.tau_0,
            has_closed_roads: self.instance.has(Feature::ClosedRoads),
            may_wear,
        }
    }
}

pub(super) struct Terrain<'a> {
    pub instance: &'a Instance,
    pub guide: &'a Guide,
    pub typed_rule: &'a mut TypedRule,
    pub trails: Footing<'a>,
    pub nearest: Option<&'a Neighbours>,
    pub everyone: &'a Unserved,
    pub tau_0: f64,
    pub has_closed_roads: bool,
    may_wear: bool,
}

impl Terrain<'_> {
    /// Writes each candidate's weight into `weights`.
    #[inline]
    pub(crate) fn weigh(&mut self, ant: Standpoint, candidates: &[Next], weights: &mut Weights) -> Totals {
        self.typed_rule.weigh(self.guide, &self.trails, ant, candidates, weights)
    }

    #[inline]
    pub(super) fn is_open(&self, from: Node, to: Node) -> bool {
        !(self.has_closed_roads && self.instance.is_closed(from, to))
    }

    /// Wears the trail of an arc that an ant passes, if the update rule says so.
    #[inline]
    pub(crate) fn pass(&mut self, from: Node, to: Node, trace: &mut Trace) {
        let (true, Footing::Alone(trails)) = (self.may_wear, &mut self.trails) else { return };
        let Some(before) = trails.between(from, to) else { return };
        if let Some(after) = self.guide.parts.update.on_passing(before, self.tau_0) {
            trails.update(from, to, |_| after);
            trace.evaporated(before, after);
        }
    }

    /// Where not every arc has a trail, the nearest customer that fits although it was no candidate.
    pub(crate) fn customer_off_the_trails(&self, unserved: &mut Unserved, vehicle: &Vehicle) -> Option<Node> {
        let has_seen_everyone = self.trails.arcs().complete_row(vehicle.at()).is_some();
        if has_seen_everyone { None } else { unserved.best(vehicle, &Nearest) }
    }

    pub(crate) fn exclusions(&self, unserved: &Unserved, vehicle: &Vehicle) -> Vec<(Node, Exclusion)> {
        exclusions(self.trails.arcs(), unserved, vehicle)
    }

    /// Whether the weights at the depot are worth keeping for a whole walk, and stay true for it.
    pub(crate) fn keeps_first_stops(&self) -> bool {
        let is_typed = self.guide.parts.formula.as_ref().is_some_and(|formula| !formula.is_built_in());
        // With no capacity, the load that a typed rule may read is the share of customers served.
        let may_vary = is_typed && !self.instance.has(Feature::Capacity);
        is_huge(self.instance) && !may_vary
    }
}

/// The customers that an arc leads to but `vehicle` can't take next, each with the reason.
pub fn exclusions(arcs: &Arcs, unserved: &Unserved, vehicle: &Vehicle) -> Vec<(Node, Exclusion)> {
    let mut excluded = Vec::new();
    for (to, _) in arcs.out_of(vehicle.at()) {
        if to == DEPOT {
            continue;
        }
        let verdict = match unserved.contains(to) {
            false => Err(Exclusion::Served),
            true if vehicle.instance().has(Feature::ClosedRoads) => closed_roads::admits(vehicle, unserved, to),
            true => vehicle.admits(to),
        };
        excluded.extend(verdict.err().map(|reason| (to, reason)));
    }
    excluded
}
