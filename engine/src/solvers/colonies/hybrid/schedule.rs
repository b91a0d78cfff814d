//! The kinds of [`Stage`]: how long each lasts, and how hot and how lenient it is.

use get_size2::GetSize;
use rand::seq::IndexedRandom;
use web_time::Instant;

use super::partition;
use super::stage::{Aim, Freedom, Length, Stage, Tolerance};
use super::tuning::{
    FLEET_SHARE, LEAST_ANTS, LENGTH_POWER, LENIENT_STOPS, LONG_EFFORT, OPENING_EFFORT, OPENING_SHARE, ROUND_EFFORTS,
    ROUND_HEATS, ROUND_LENIENCIES, ROUND_STOPS, SHORT_ROUTE, UNPACED_ANTS, UNPACED_EFFORT, UNPACED_FLEET, WHOLE_HEATS,
};
use crate::model::Random;
use crate::search::linked::problem::Problem;
use crate::solvers::Setup;

/// What decides the next stage.
#[derive(Clone, Copy)]
pub(super) struct Schedule<'a> {
    pub problem: &'a Problem,
    pub budget: &'a Budget,
    /// The rounds so far.
    pub round: u32,
    /// Those that the stage works on.
    pub stops: usize,
}

impl Schedule<'_> {
    /// Giving up one route after another.
    pub(crate) fn fleet_reduction(&self) -> Stage {
        let ants = if self.budget.sets_pace() { self.paced(LONG_EFFORT) } else { UNPACED_FLEET * self.unpaced() };
        let length = Length { latest_end: self.budget.spent_after(FLEET_SHARE), ..self.length(ants) };
        let tolerance = if self.is_capacitated() { Tolerance::Falling(1.0) } else { Tolerance::None };
        let freedom = Freedom { route_heat: 1.0, heat: 1.0, tolerance };
        Stage::new(Aim::Fleet, self.stops, length, freedom)
    }

    /// An annealing of the whole solution, where no routes will be recombined.
    pub(crate) fn long_annealing(&self) -> Stage {
        let ants = if self.budget.sets_pace() { self.paced(LONG_EFFORT) } else { self.unpaced() };
        Stage::new(Aim::Distance, self.stops, self.length(ants), self.usual_freedom())
    }

    /// An annealing of the whole solution, where more rounds are to follow and be recombined with it.
    pub(super) fn opening(&self) -> Stage {
        if !self.budget.sets_pace() {
            return self.long_annealing();
        }
        let mut length = self.length(self.paced(OPENING_EFFORT));
        let mut freedom = self.usual_freedom();
        freedom.heat = WHOLE_HEATS[self.round as usize % WHOLE_HEATS.len()];
        if !partition::fits(self.stops) {
            length.earliest_end = self.budget.spent_after(OPENING_SHARE);
        }
        Stage::new(Aim::Distance, self.stops, length, freedom)
    }

    /// One of many short annealings, whose routes are recombined.
    pub(crate) fn short_round(&self, random: &mut Random) -> Stage {
        let ants = draw(&ROUND_EFFORTS, random) * self.stops as f64 + LEAST_ANTS;
        let heat = draw(&ROUND_HEATS, random);
        let tolerance = self.tolerance(draw(&ROUND_LENIENCIES, random));
        let freedom = Freedom { route_heat: 1.0, heat, tolerance };
        Stage::new(Aim::Distance, self.stops, self.length(ants), freedom)
    }

    fn paced(&self, effort: f64) -> f64 {
        let stops = self.stops as f64;
        effort * stops * stops + LEAST_ANTS
    }

    fn unpaced(&self) -> f64 {
        let first = (UNPACED_EFFORT * self.stops as f64).min(UNPACED_ANTS);
        first * f64::from(1 + self.round.min(9))
    }

    /// So many ants, unless the budget ends first.
    fn length(&self, ants: f64) -> Length {
        let start = self.budget.spent;
        Length { ants, start, earliest_end: start, latest_end: self.budget.spent_after(1.0) }
    }

    fn usual_freedom(&self) -> Freedom {
        let has_many_routes = self.problem.capacity_only && self.problem.mean_route < self.stops as f64;
        let mean_route = if has_many_routes { self.problem.mean_route } else { SHORT_ROUTE };
        Freedom {
            route_heat: libm::pow((mean_route / SHORT_ROUTE).max(1.0), LENGTH_POWER),
            heat: 1.0,
            tolerance: self.tolerance(1.0),
        }
    }

    fn is_capacitated(&self) -> bool {
        self.problem.capacity_only && self.stops <= LENIENT_STOPS
    }

    fn tolerance(&self, leniency: f64) -> Tolerance {
        if !has_short_rounds(self.problem) {
            Tolerance::Steady
        } else if self.is_capacitated() || partition::fits(self.stops) {
            Tolerance::Falling(leniency)
        } else {
            Tolerance::None
        }
    }
}

/// Small instances with windows, pickups or other limits have none. They need great heat
/// and steady overload on the whole solution instead.
pub(crate) fn has_short_rounds(problem: &Problem) -> bool {
    problem.capacity_only || !partition::fits(problem.instance.customer_count())
}

/// The most stops for a short round.
pub(crate) fn round_stops(random: &mut Random) -> usize {
    draw(&ROUND_STOPS, random) as usize
}

fn draw(choices: &[f64], random: &mut Random) -> f64 {
    choices.choose(random).copied().unwrap_or(1.0)
}

/// The run's limits, by which the search paces itself.
#[derive(Clone, Copy, Debug, GetSize)]
pub(super) struct Budget {
    /// When the run began, and when it will be cut off.
    #[get_size(ignore)]
    clock: Option<(Instant, Instant)>,
    iterations: Option<u64>,
    /// The share that was gone at the latest update. It stays 0 where there are no limits.
    pub spent: f64,
}

impl Budget {
    pub(super) fn new(setup: &Setup) -> Self {
        let clock = setup.deadline.map(|deadline| (Instant::now(), deadline));
        Self { clock, iterations: setup.iterations, spent: 0.0 }
    }

    pub(crate) fn is_timed(&self) -> bool {
        self.clock.is_some()
    }

    /// Whether there is a limit still ahead. A run may go on past its limits, and then has none to pace itself by.
    pub(crate) fn sets_pace(&self) -> bool {
        let is_limited = self.clock.is_some() || self.iterations.is_some();
        is_limited && self.spent < 1.0
    }

    /// Takes the greater share: of the time, or of the iterations.
    pub(super) fn update(&mut self, iterations: u64) {
        self.spent = 0.0;
        if let Some((start, deadline)) = self.clock {
            let allowed = deadline.saturating_duration_since(start).as_secs_f64();
            self.spent = start.elapsed().as_secs_f64() / allowed.max(1e-9);
        }
        if let Some(limit) = self.iterations {
            self.spent = self.spent.max(iterations as f64 / limit.max(1) as f64);
        }
    }

    /// What will be spent once a `share` of the rest is gone too.
    pub(crate) fn spent_after(&self, share: f64) -> f64 {
        if self.spent < 1.0 { self.spent + share * (1.0 - self.spent) } else { f64::INFINITY }
    }
}
