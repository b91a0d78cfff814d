//! How long each stage of the search lasts, and how hot it is.

use std::time::Instant;

use crate::solvers::Setup;

/// Temperatures, in mean arcs: at the start of a stage with 1,000 ants for each customer, at the
/// start of any, at the end, and while reducing the fleet.
const HOT: f64 = 0.8;
const HOTTEST: f64 = 1.5;
const COLD: f64 = 0.02;
const FLEET_HEAT: f64 = 1.0;
/// Reducing the fleet may take this share of the budget that is left.
const FLEET_SHARE: f64 = 0.5;
/// With limits, a stage has at most this many ants for each pair of customers, and a few more.
const LONG_EFFORT: f64 = 40.0;
const POOLED_EFFORT: f64 = 2.0;
const LEAST_ANTS: f64 = 2000.0;
/// Pooled rounds take turns with these multiples of the usual heat. Only great heat moves whole
/// clusters between routes.
const POOLED_HEATS: [f64; 3] = [1.0, 6.0, 0.5];
/// Without limits, the first annealing has this many ants for each customer, and at most so many
/// in all. Reducing the fleet has a share of that. Each round is longer than the last.
const UNPACED_EFFORT: f64 = 1500.0;
const UNPACED_ANTS: f64 = 2e6;
const UNPACED_FLEET: f64 = 0.3;

/// The run's limits.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// When the run began, and when it will be cut off.
    clock: Option<(Instant, Instant)>,
    iterations: Option<u64>,
}

impl Budget {
    pub fn new(setup: &Setup) -> Self {
        Self { clock: setup.deadline.map(|deadline| (Instant::now(), deadline)), iterations: setup.iterations }
    }

    pub fn is_timed(&self) -> bool {
        self.clock.is_some()
    }

    pub fn is_limited(&self) -> bool {
        self.clock.is_some() || self.iterations.is_some()
    }

    /// The share that is gone after `iterations`; none, when there are no limits.
    pub fn spent(&self, iterations: u64) -> f64 {
        let time = self.clock.map_or(0.0, |(start, deadline)| {
            start.elapsed().as_secs_f64() / deadline.saturating_duration_since(start).as_secs_f64().max(1e-9)
        });
        time.max(self.iterations.map_or(0.0, |limit| iterations as f64 / limit.max(1) as f64))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Aim {
    /// Serving everyone with fewer vehicles.
    Fleet,
    /// Annealing the distance.
    Distance,
}

/// A stretch of the search with one aim. It ends after its own number of ants or its share of
/// the budget, whichever comes first.
#[derive(Clone, Debug)]
pub struct Stage {
    pub aim: Aim,
    customers: f64,
    ants: f64,
    most_ants: f64,
    /// The shares of the budget spent at its start, and at its latest end.
    start: f64,
    end: f64,
    /// From 0 to 1.
    progress: f64,
    /// Multiplies the first temperature.
    heat: f64,
}

impl Stage {
    /// The stage of a run's `round`, counted from 0, that starts with a share of the budget `spent`.
    /// A `pooled` one is among many whose routes are recombined.
    pub fn new(aim: Aim, customers: usize, budget: &Budget, spent: f64, round: u32, pooled: bool) -> Self {
        let (customers, mut heat) = (customers as f64, 1.0);
        let mut most_ants = if !budget.is_limited() || spent >= 1.0 {
            (UNPACED_EFFORT * customers).min(UNPACED_ANTS) * f64::from(1 + round.min(9))
        } else if pooled {
            heat = POOLED_HEATS[round as usize % POOLED_HEATS.len()];
            POOLED_EFFORT * customers * customers + LEAST_ANTS
        } else {
            LONG_EFFORT * customers * customers + LEAST_ANTS
        };
        let mut end = if spent < 1.0 { 1.0 } else { f64::INFINITY };
        if aim == Aim::Fleet {
            end = spent + FLEET_SHARE * (end - spent);
            most_ants *= if budget.is_limited() { 1.0 } else { UNPACED_FLEET };
        }
        Self { aim, customers, ants: 0.0, most_ants, start: spent, end, progress: 0.0, heat }
    }

    /// Counts more ants.
    pub fn advance(&mut self, ants: usize, spent: f64) {
        self.ants += ants as f64;
        self.progress = (self.ants / self.most_ants).max((spent - self.start) / (self.end - self.start));
    }

    pub fn is_over(&self) -> bool {
        self.progress >= 1.0
    }

    /// In mean arcs. It falls geometrically, from a start that is cooler the fewer ants each
    /// customer can expect, since a short stage has no time to recover from great heat.
    pub fn temperature(&self) -> f64 {
        if self.aim == Aim::Fleet {
            return FLEET_HEAT;
        }
        let effort = if self.progress > 0.0 { self.ants / self.progress / self.customers } else { 0.0 };
        let hot = (HOT * libm::pow(effort / 1000.0, 0.3)).clamp(COLD, HOTTEST) * self.heat;
        hot * libm::pow(COLD / hot, self.progress.min(1.0))
    }
}
