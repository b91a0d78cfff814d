//! The kinds of [`Stage`]: how long each lasts, and how hot and how lenient it is.

use get_size2::GetSize;
use rand::seq::IndexedRandom;
use web_time::Instant;

use super::partition;
use super::problem::Problem;
use super::stage::{Aim, Freedom, Length, Stage, Tolerance};
use crate::model::Random;
use crate::solvers::Setup;

/// The first temperature rises as this power of the stops on a route beyond ten. The long way out to a far area is
/// worth many short arcs, and only heat can change who drives it.
const LENGTH_POWER: f64 = 0.45;
const SHORT_ROUTE: f64 = 10.0;
/// Reducing the fleet may take this share of the budget that is left.
const FLEET_SHARE: f64 = 0.5;
/// With limits, a stage on the whole solution has at most this many ants for each pair of customers, and a few more.
/// It has fewer where short rounds are to follow, but on a large instance still this share of the budget: only it can
/// change the plan of the whole map.
const LONG_EFFORT: f64 = 40.0;
const OPENING_EFFORT: f64 = 2.0;
const LEAST_ANTS: f64 = 2000.0;
const OPENING_SHARE: f64 = 0.2;
/// Rounds on the whole solution take turns with these multiples of the usual heat.
const WHOLE_HEATS: [f64; 3] = [1.0, 6.0, 0.5];
/// A short round draws one of each: its stops, its ants for each stop, a multiple of the usual heat, its refund and its
/// leniency. No one choice suits every instance. Only great heat moves whole clusters between routes.
const ROUND_STOPS: [f64; 4] = [50.0, 80.0, 110.0, 160.0];
const ROUND_EFFORTS: [f64; 3] = [40.0, 80.0, 150.0];
const ROUND_HEATS: [f64; 4] = [0.3, 0.7, 1.5, 4.0];
const ROUND_REFUNDS: [f64; 3] = [0.0, 0.25, 0.5];
const ROUND_LENIENCIES: [f64; 3] = [0.3, 1.0, 5.0];
/// Short rounds soon find what they can, so they grow: to twice the ants for each stop once every customer has been in
/// three times this many.
const GROWTH_TURNS: f64 = 30.0;
const MOST_ROUND_STOPS: f64 = 250.0;
/// The refund at the start of a stage on the whole solution.
const REFUND: f64 = 0.35;
/// With more stops no route is overloaded: the ants are too few to mend them all in time.
const LENIENT_STOPS: usize = 1500;
/// Without limits, the first annealing has this many ants for each customer, and at most so many
/// in all. Reducing the fleet has a share of that. Each round is longer than the last.
const UNPACED_EFFORT: f64 = 1500.0;
const UNPACED_ANTS: f64 = 2e6;
const UNPACED_FLEET: f64 = 0.3;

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
        let freedom = Freedom { route_heat: 1.0, heat: 1.0, tolerance, refund_share: 0.0 };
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
        if partition::fits(self.stops) {
            // A refund can leave a vehicle too many. The short rounds will try it, and keep only what gains.
            freedom.refund_share = 0.0;
        } else {
            length.earliest_end = self.budget.spent_after(OPENING_SHARE);
        }
        Stage::new(Aim::Distance, self.stops, length, freedom)
    }

    /// One of many short annealings, whose routes are recombined. The mean customer has been in `turns` of them.
    pub(crate) fn short_round(&self, turns: f64, random: &mut Random) -> Stage {
        let ants = draw(&ROUND_EFFORTS, random) * growth(turns) * self.stops as f64 + LEAST_ANTS;
        let heat = draw(&ROUND_HEATS, random);
        let tolerance = self.tolerance(draw(&ROUND_LENIENCIES, random));
        let refund_share = if self.is_capacitated() { draw(&ROUND_REFUNDS, random) } else { 0.0 };
        let freedom = Freedom { route_heat: 1.0, heat, tolerance, refund_share };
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
            refund_share: if self.is_capacitated() { REFUND } else { 0.0 },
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

/// Small instances with windows, pickups or other limits have none. They have no refund to change their plan, and need
/// great heat and steady overload on the whole solution instead.
pub(crate) fn has_short_rounds(problem: &Problem) -> bool {
    problem.capacity_only || !partition::fits(problem.instance.customer_count())
}

/// The most stops for a short round, when the mean customer has been in `turns` of them.
pub(crate) fn round_stops(turns: f64, random: &mut Random) -> usize {
    (draw(&ROUND_STOPS, random) * growth(turns).sqrt()).min(MOST_ROUND_STOPS) as usize
}

fn growth(turns: f64) -> f64 {
    (1.0 + turns / GROWTH_TURNS).sqrt()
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
