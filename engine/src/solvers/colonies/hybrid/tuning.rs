//! The numbers that steer the search. Each was chosen by trial; see docs/solvers/hybrid.md.

// A ruin

/// The paper's c̄, L_max and α.
pub(super) const MEAN_REMOVED: f64 = 10.0;
pub(super) const LONGEST_STRING: f64 = 10.0;
pub(super) const SPLIT: f64 = 0.5;
/// The chance that a split string spares one stop more.
pub(super) const SPARE_ANOTHER: f64 = 0.7;
/// A route of more stops passes by more than once, so it may be cut again, with this chance.
pub(super) const LONG_ROUTE: usize = 40;
pub(super) const CUT_AGAIN: f64 = 0.05;

// An ant

/// Exchanges tried after each ant.
pub(super) const EXCHANGES: usize = 6;
/// Now and then an ant looks at every route: so seldom that it sees this many more stops on average, while annealing
/// and while reducing the fleet.
pub(super) const SIGHT: f64 = 5.0;
pub(super) const FLEET_SIGHT: f64 = 100.0;
/// The chance that an ant starts near a waiting customer.
pub(super) const NEAR_WAITING: f64 = 0.5;
/// With pickups, the chance that a ruined route is driven backwards, which changes where it is full.
pub(super) const TURNING: f64 = 0.05;
/// In mean arcs, added to a covering stop's detour so that among free stops the most useful wins.
pub(super) const STOP_COST: f64 = 0.1;
/// The prices of load are reviewed after one ant for every so many stops.
pub(super) const STOPS_PER_ANT: usize = 2;
/// In mean arcs: a sketch that changes the cost by less is taken to have changed nothing.
pub(super) const NO_CHANGE: f64 = 1e-4;

// Cooling

/// Temperatures, in mean arcs: at the start of a stage with 1,000 ants for each customer, at the
/// start of any, at the end, and while reducing the fleet.
pub(super) const HOT: f64 = 0.7;
pub(super) const HOTTEST: f64 = 2.0;
pub(super) const COLD: f64 = 0.03;
pub(super) const FLEET_HEAT: f64 = 1.0;
/// The first temperature rises as this power of the ants for each customer.
pub(super) const EFFORT_POWER: f64 = 0.2;
/// A stage takes at least this many steps, so that it cools smoothly.
pub(super) const FEWEST_STEPS: f64 = 24.0;

// Rounds

/// The first temperature rises as this power of the stops on a route beyond ten. The long way out to a far area is
/// worth many short arcs, and only heat can change who drives it.
pub(super) const LENGTH_POWER: f64 = 0.45;
pub(super) const SHORT_ROUTE: f64 = 10.0;
/// Reducing the fleet may take this share of the budget that is left.
pub(super) const FLEET_SHARE: f64 = 0.5;
/// With limits, a stage on the whole solution has at most this many ants for each pair of customers, and a few more.
/// It has fewer where short rounds are to follow, but on a large instance still this share of the budget: only it can
/// change the plan of the whole map.
pub(super) const LONG_EFFORT: f64 = 40.0;
pub(super) const OPENING_EFFORT: f64 = 2.0;
pub(super) const LEAST_ANTS: f64 = 2000.0;
pub(super) const OPENING_SHARE: f64 = 0.2;
/// Rounds on the whole solution take turns with these multiples of the usual heat.
pub(super) const WHOLE_HEATS: [f64; 3] = [1.0, 6.0, 0.5];
/// A short round draws one of each: its stops, its ants for each stop, a multiple of the usual heat, and its
/// leniency. No one choice suits every instance. Only great heat moves whole clusters between routes.
pub(super) const ROUND_STOPS: [f64; 4] = [50.0, 80.0, 110.0, 160.0];
pub(super) const ROUND_EFFORTS: [f64; 3] = [40.0, 80.0, 150.0];
pub(super) const ROUND_HEATS: [f64; 4] = [0.3, 0.7, 1.5, 4.0];
pub(super) const ROUND_LENIENCIES: [f64; 3] = [0.3, 1.0, 5.0];
/// With more stops no route is overloaded: the ants are too few to mend them all in time.
pub(super) const LENIENT_STOPS: usize = 1500;
/// Without limits, the first annealing has this many ants for each customer, and at most so many
/// in all. Reducing the fleet has a share of that. Each round is longer than the last.
pub(super) const UNPACED_EFFORT: f64 = 1500.0;
pub(super) const UNPACED_ANTS: f64 = 2e6;
pub(super) const UNPACED_FLEET: f64 = 0.3;
/// From this size on, racers with no pool gain more from following the leader than from going their own ways.
pub(super) const FOLLOWING_CUSTOMERS: usize = 150;
/// Regrouping sets every search up afresh, so it waits for this many ants a customer, or so many in all.
pub(super) const REGROUPING: usize = 4;
pub(super) const LONGEST_DEPLOYMENT: usize = 10_000;
/// Routes are recombined after each annealing, and when this share of the budget is spent.
pub(super) const LAST_RECOMBINATION: f64 = 0.95;
/// More teams would only get in each other's way.
pub(super) const MOST_TEAMS: usize = 16;

// The price of overload

/// At first this share of the routes may be overloaded on average, and a little more. By the end of a stage that has
/// fallen to a tenth.
pub(super) const TOLERATED_SHARE: f64 = 0.01;
pub(super) const TOLERATED_EXTRA: f64 = 0.05;
pub(super) const FINAL_TOLERANCE: f64 = 0.1;
/// A steady tolerance is of this many routes, which means that none is overloaded half the time.
pub(super) const STEADILY_TOLERATED: f64 = 0.8;
/// The most that a review changes the price by.
pub(super) const GAIN: f64 = 0.02;
/// From this progress on, the price is multiplied at each review until no route is overloaded.
pub(super) const CLOSING: f64 = 0.93;
pub(super) const CLOSING_RISE: f64 = 1.3;
/// The next stage starts with the price that this one had at this progress.
pub(super) const SETTLED: f64 = 0.3;
/// The price stays within this factor of where it starts.
pub(super) const RANGE: f64 = 1e4;

// Teams

/// Racing on more threads than this takes more memory than it is worth.
pub(super) const MOST_RACERS: usize = 16;
/// Routes are sampled for the pool after this many ants, from solutions up to this many times as long as the best.
pub(super) const SAMPLING: usize = 25;
pub(super) const POOL_MARGIN: f64 = 1.03;

// The pool

/// A recombination chooses among this many routes.
pub(super) const COLUMNS: usize = 3000;
/// The pool keeps so many routes for each customer, within limits, and up to twice as many between two clear-outs.
pub(super) const KEPT_EACH: usize = 40;
pub(super) const MOST_KEPT: usize = 40_000;
/// Too few routes of more stops than this fit in one recombination.
pub(super) const LONGEST_MEAN_ROUTE: usize = 64;

// A fleet that must shrink

/// One ant tries no more of the waiting customers than this.
pub(super) const TRIED: usize = 10;

// Optional stops

/// An ant compares this many of the stops that cover a target.
pub(super) const COMPARED: usize = 4;
/// The chance that an ant adds a stop that no target calls for.
pub(super) const WHIM: f64 = 0.2;

/// The chance that an ant keeps the stops that no target needs. Among listed distances, one may be a short cut.
pub(super) const SHORT_CUT: f64 = 0.1;

// Single tours

/// The work of Lin–Kernighan for each ant, which then has about as much time as the ants.
pub(super) const TOUR_WORK: usize = 1500;
/// The longest of the three stretches that a kick of a tour reorders.
pub(super) const KICK_STRETCH: usize = 50;
