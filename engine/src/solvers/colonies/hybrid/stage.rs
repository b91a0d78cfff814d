//! A stretch of the search with one aim, and how it cools.

use get_size2::GetSize;

use super::tuning::{COLD, EFFORT_POWER, FEWEST_STEPS, FLEET_HEAT, HOT, HOTTEST};

#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub(super) enum Aim {
    /// Serving everyone with fewer vehicles.
    Fleet,
    /// Annealing the distance.
    Distance,
}

/// How many overloaded routes a stage puts up with.
#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub(super) enum Tolerance {
    None,
    /// Fewer and fewer, from this multiple of the usual number.
    Falling(f64),
    /// As many at the end as at the start.
    Steady,
}

/// What the ants of one step work under.
#[derive(Clone, Copy, Debug)]
pub(super) struct Conditions {
    pub aim: Aim,
    /// Of the stage, from 0 to 1.
    pub progress: f64,
    /// In mean arcs.
    pub temperature: f64,
    pub tolerance: Tolerance,
}

/// A stage ends after its own number of ants or its share of the budget, whichever comes first.
#[derive(Clone, Copy, Debug, GetSize)]
pub(super) struct Length {
    pub ants: f64,
    /// The shares of the budget spent at its start, and at its earliest and latest end.
    pub start: f64,
    pub earliest_end: f64,
    pub latest_end: f64,
}

/// How far a stage may stray from good, feasible routes.
#[derive(Clone, Copy, Debug, GetSize)]
pub(super) struct Freedom {
    /// These multiply the first temperature, before and after it is kept within bounds.
    pub route_heat: f64,
    pub heat: f64,
    pub tolerance: Tolerance,
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Stage {
    pub aim: Aim,
    stops: f64,
    length: Length,
    freedom: Freedom,
    ants_sent: f64,
    /// From 0 to 1.
    progress: f64,
}

impl Stage {
    pub(super) fn new(aim: Aim, stops: usize, length: Length, freedom: Freedom) -> Self {
        Self { aim, stops: stops as f64, length, freedom, ants_sent: 0.0, progress: 0.0 }
    }

    /// The most ants for one step.
    pub(crate) fn longest_step(&self) -> usize {
        (self.length.ants / FEWEST_STEPS).ceil() as usize
    }

    /// Counts more ants, with a share of the budget `spent`.
    pub(super) fn advance(&mut self, ants: usize, spent: f64) {
        let Length { start, earliest_end, latest_end, .. } = self.length;
        self.ants_sent += ants as f64;
        self.progress = self.ants_sent / self.length.ants;
        if earliest_end > start {
            self.progress = self.progress.min((spent - start) / (earliest_end - start));
        }
        self.progress = self.progress.max((spent - start) / (latest_end - start));
    }

    pub(crate) fn is_over(&self) -> bool {
        self.progress >= 1.0
    }

    pub(crate) fn conditions(&self) -> Conditions {
        // Reducing the fleet doesn't cool, and has no end to prepare for.
        let progress = if self.aim == Aim::Fleet { 0.0 } else { self.progress.min(1.0) };
        Conditions {
            aim: self.aim,
            progress,
            temperature: if self.aim == Aim::Fleet { FLEET_HEAT } else { self.temperature() },
            tolerance: self.freedom.tolerance,
        }
    }

    /// It falls geometrically, from a start that is cooler the fewer ants each
    /// customer can expect, since a short stage has no time to recover from great heat.
    fn temperature(&self) -> f64 {
        let effort = if self.progress > 0.0 { self.ants_sent / self.progress / self.stops } else { 0.0 };
        let usual = HOT * libm::pow(effort / 1000.0, EFFORT_POWER) * self.freedom.route_heat;
        let hot = usual.clamp(COLD, HOTTEST) * self.freedom.heat;
        hot * libm::pow(COLD / hot, self.progress.min(1.0))
    }
}
