//! How long each stage of the search lasts, and how hot and how lenient it is.

use rand::seq::IndexedRandom;

use super::pool;
use super::problem::Problem;
use crate::model::Random;
use crate::platform::Instant;
use crate::solvers::Setup;

/// Temperatures, in mean arcs: at the start of a stage with 1,000 ants for each customer, at the
/// start of any, at the end, and while reducing the fleet.
const HOT: f64 = 0.7;
const HOTTEST: f64 = 2.0;
const COLD: f64 = 0.03;
const FLEET_HEAT: f64 = 1.0;
/// The first temperature rises as these powers of the ants for each customer, and of the stops on a route beyond
/// ten. The long way out to a far area is worth many short arcs, and only heat can change who drives it.
const EFFORT_POWER: f64 = 0.2;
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
/// The refund at the start of a stage on the whole solution, and the progress at which any has faded.
const REFUND: f64 = 0.35;
const REFUND_ENDS: f64 = 0.8;
/// With more stops no route is overloaded: the ants are too few to mend them all in time.
const LENIENT_STOPS: usize = 1500;
/// A stage takes at least this many steps, so that it cools smoothly.
const FEWEST_STEPS: f64 = 24.0;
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

/// What the ants of one step work under.
#[derive(Clone, Copy, Debug)]
pub struct Conditions {
    /// Of the stage, from 0 to 1.
    pub progress: f64,
    /// In mean arcs.
    pub temperature: f64,
    /// Multiplies the overload that is tolerated; at 0 there is none.
    pub leniency: f64,
    /// See [`refund`](super::refund).
    pub refund_share: f64,
}

/// A stretch of the search with one aim. It ends after its own number of ants or its share of
/// the budget, whichever comes first.
#[derive(Clone, Debug)]
pub struct Stage {
    pub aim: Aim,
    stops: f64,
    ants: f64,
    most_ants: f64,
    /// The shares of the budget spent at its start, and at its earliest and latest end.
    start: f64,
    earliest_end: f64,
    end: f64,
    /// From 0 to 1.
    progress: f64,
    /// These multiply the first temperature, before and after it is kept within bounds.
    route_heat: f64,
    heat: f64,
    leniency: f64,
    refund_share: f64,
}

impl Stage {
    /// The stage of a run's `round`, counted from 0, on a whole solution, with a share of the budget `spent`.
    pub fn long(problem: &Problem, aim: Aim, stops: usize, budget: &Budget, spent: f64, round: u32) -> Self {
        let size = stops as f64;
        let mut most_ants = if !budget.is_limited() || spent >= 1.0 {
            (UNPACED_EFFORT * size).min(UNPACED_ANTS) * f64::from(1 + round.min(9))
        } else {
            LONG_EFFORT * size * size + LEAST_ANTS
        };
        let mut end = if spent < 1.0 { 1.0 } else { f64::INFINITY };
        if aim == Aim::Fleet {
            end = spent + FLEET_SHARE * (end - spent);
            most_ants *= if budget.is_limited() { 1.0 } else { UNPACED_FLEET };
        }
        let mean_route =
            if problem.capacity_only && problem.mean_route < size { problem.mean_route } else { SHORT_ROUTE };
        let is_capacitated = problem.capacity_only && stops <= LENIENT_STOPS;
        let is_lenient = is_capacitated || (aim == Aim::Distance && pool::fits(stops));
        Self {
            aim,
            stops: size,
            ants: 0.0,
            most_ants,
            start: spent,
            earliest_end: spent,
            end,
            progress: 0.0,
            route_heat: libm::pow((mean_route / SHORT_ROUTE).max(1.0), LENGTH_POWER),
            heat: 1.0,
            leniency: if is_lenient { 1.0 } else { 0.0 },
            refund_share: if is_capacitated && aim == Aim::Distance { REFUND } else { 0.0 },
        }
    }

    /// An annealing of the whole solution, where more rounds are to follow and be recombined with it.
    pub fn whole(problem: &Problem, stops: usize, budget: &Budget, spent: f64, round: u32) -> Self {
        let mut stage = Self::long(problem, Aim::Distance, stops, budget, spent, round);
        if budget.is_limited() && spent < 1.0 {
            stage.heat = WHOLE_HEATS[round as usize % WHOLE_HEATS.len()];
            stage.most_ants = OPENING_EFFORT * stage.stops * stage.stops + LEAST_ANTS;
            if pool::fits(stops) {
                // A refund can leave a vehicle too many. The short rounds will try it, and keep only what gains.
                stage.refund_share = 0.0;
            } else {
                stage.earliest_end = spent + OPENING_SHARE * (1.0 - spent);
            }
        }
        stage
    }

    /// One of many short annealings, whose routes are recombined. The mean customer has been in `turns` of them.
    pub fn short(
        problem: &Problem,
        stops: usize,
        budget: &Budget,
        spent: f64,
        turns: f64,
        random: &mut Random,
    ) -> Self {
        let mut stage = Self::long(problem, Aim::Distance, stops, budget, spent, 0);
        stage.most_ants = draw(&ROUND_EFFORTS, random) * growth(turns) * stage.stops + LEAST_ANTS;
        stage.route_heat = 1.0;
        stage.heat = draw(&ROUND_HEATS, random);
        stage.leniency *= draw(&ROUND_LENIENCIES, random);
        if stage.refund_share > 0.0 {
            stage.refund_share = draw(&ROUND_REFUNDS, random);
        }
        stage
    }

    /// The most ants for one step.
    pub fn longest_step(&self) -> usize {
        (self.most_ants / FEWEST_STEPS).ceil() as usize
    }

    /// Counts more ants.
    pub fn advance(&mut self, ants: usize, spent: f64) {
        self.ants += ants as f64;
        let mut by_ants = self.ants / self.most_ants;
        if self.earliest_end > self.start {
            by_ants = by_ants.min((spent - self.start) / (self.earliest_end - self.start));
        }
        self.progress = by_ants.max((spent - self.start) / (self.end - self.start));
    }

    pub fn is_over(&self) -> bool {
        self.progress >= 1.0
    }

    pub fn conditions(&self) -> Conditions {
        // Reducing the fleet doesn't cool, and has no end to prepare for.
        let progress = if self.aim == Aim::Fleet { 0.0 } else { self.progress.min(1.0) };
        Conditions {
            progress,
            temperature: if self.aim == Aim::Fleet { FLEET_HEAT } else { self.temperature() },
            leniency: self.leniency,
            refund_share: self.refund_share * (1.0 - progress / REFUND_ENDS).max(0.0),
        }
    }

    /// It falls geometrically, from a start that is cooler the fewer ants each
    /// customer can expect, since a short stage has no time to recover from great heat.
    fn temperature(&self) -> f64 {
        let effort = if self.progress > 0.0 { self.ants / self.progress / self.stops } else { 0.0 };
        let usual = HOT * libm::pow(effort / 1000.0, EFFORT_POWER) * self.route_heat;
        let hot = usual.clamp(COLD, HOTTEST) * self.heat;
        hot * libm::pow(COLD / hot, self.progress.min(1.0))
    }
}

/// The most stops for a short round, when the mean customer has been in `turns` of them.
pub fn round_stops(turns: f64, random: &mut Random) -> usize {
    (draw(&ROUND_STOPS, random) * growth(turns).sqrt()).min(MOST_ROUND_STOPS) as usize
}

fn growth(turns: f64) -> f64 {
    (1.0 + turns / GROWTH_TURNS).sqrt()
}

fn draw(choices: &[f64], random: &mut Random) -> f64 {
    choices.choose(random).copied().unwrap_or(1.0)
}
