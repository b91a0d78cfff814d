//! The searches of all threads. On a large solution each takes the routes of one region, and the
//! regions are redrawn often; otherwise each has the whole, and they race. They meet only between
//! steps, so timing changes the result only where there is a time limit anyway.

use std::sync::atomic::{AtomicUsize, Ordering};

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::ant::Guide;
use super::pool::{self, Sighting};
use super::problem::Problem;
use super::routing::Link;
use super::schedule::{Aim, Conditions};
use super::search::{Search, Share, Show};
use crate::model::{Feature, Node, Random, Route, Score, Solution};
use crate::solvers::trace::Trace;
use crate::solvers::{Best, Costs};

/// A region has at least this many routes and stops.
const REGION_ROUTES: usize = 4;
const REGION_STOPS: usize = 60;
/// Racing on more threads than this takes more memory than it is worth.
const MOST_RACERS: usize = 16;

/// Routes are sampled for the pool after this many ants.
const SAMPLING: usize = 25;

/// The ants that each search is to send out.
#[derive(Clone, Copy)]
pub struct Orders<'a> {
    pub guide: &'a Guide<'a>,
    pub aim: Aim,
    pub conditions: Conditions,
    pub ants: usize,
    /// Whether a fast thread may take over ants from a slow one, instead of waiting for it.
    pub flexible: bool,
    /// How many of the first search's ants are on show.
    pub shown: usize,
    /// Solutions shorter than this have their routes sampled.
    pub worth_sampling: f64,
}

#[derive(Clone, Debug)]
pub struct Team {
    searches: Vec<Search>,
    threads: usize,
    /// The routes that the first search doesn't have.
    backdrop: Vec<Route>,
    divided: bool,
    random: Random,
}

impl Team {
    pub fn new(threads: usize, random: Random) -> Self {
        Self { searches: Vec::new(), threads, backdrop: Vec::new(), divided: false, random }
    }

    pub fn is_divided(&self) -> bool {
        self.divided
    }

    /// How many searches add to the one solution.
    pub fn regions(&self) -> usize {
        if self.is_divided() { self.searches.len() } else { 1 }
    }

    pub fn size(&self) -> usize {
        self.searches.len()
    }

    /// Sets every search to work on `whole`, or on a region of it. The `rest` of the routes are only for show.
    pub fn deploy(&mut self, problem: &Problem, whole: Share, aim: Aim, rest: &[Route]) {
        let stops: usize = whole.routes.iter().map(Vec::len).sum();
        let regions = self.threads.min(whole.routes.len() / REGION_ROUTES).min(stops / REGION_STOPS);
        // Racers fill the pool with more routes than regions would.
        let divisible = !pool::fits(stops) && !problem.instance.has(Feature::Coverage);
        self.divided = regions > 1 && aim == Aim::Distance && divisible;
        self.backdrop = rest.to_vec();
        let shares = if self.divided {
            let shares = divide(problem, whole, regions, &mut self.random);
            self.backdrop.extend(shares[1..].iter().flat_map(|share| share.routes.clone()));
            shares
        } else {
            vec![whole; self.threads.min(MOST_RACERS)]
        };
        self.searches.truncate(shares.len());
        match &mut self.searches[..] {
            [only] => only.take_on(problem, &shares[0]),
            all => all.par_iter_mut().zip(&shares).for_each(|(search, share)| search.take_on(problem, share)),
        }
        for share in &shares[self.searches.len()..] {
            self.searches.push(Search::new(problem, share, Random::seed_from_u64(self.random.random())));
        }
    }

    /// Returns the spread of the working solution's distance.
    pub fn work(&mut self, orders: Orders, trace: &mut Trace, results: &mut Vec<Solution>) -> Costs {
        let own = if orders.flexible { (orders.ants / 2).max(orders.shown).clamp(1, orders.ants) } else { orders.ants };
        let (shared, taken) = ((orders.ants - own) * self.searches.len(), AtomicUsize::new(0));
        let run = |search: &mut Search, mut audience: Option<(&mut Trace, &mut Vec<Solution>)>| {
            let ants = (0..).take_while(|&ant| ant < own || taken.fetch_add(1, Ordering::Relaxed) < shared);
            Costs::of(ants.map(|ant| {
                let audience = audience.as_mut().filter(|_| ant < orders.shown);
                let show = audience.map(|(trace, results)| Show { trace, backdrop: &self.backdrop, results });
                match orders.aim {
                    Aim::Fleet => search.reduce(orders.guide, &orders.conditions, show),
                    Aim::Distance => search.anneal(orders.guide, &orders.conditions, show),
                }
                if ant % SAMPLING == 0 && search.routing.distance < orders.worth_sampling {
                    search.sightings.extend(Sighting::all(orders.guide.problem, &search.routing));
                }
                search.routing.distance
            }))
        };
        let (first, others) = self.searches.split_first_mut().expect("the team is deployed");
        let mut lead = || run(first, Some((trace, results)));
        if others.is_empty() {
            return lead();
        }
        let (mut rest, mut costs) = (Vec::new(), Costs::single(0.0));
        // The caller's thread takes the first search, which saves waking another.
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| others.par_iter_mut().map(|search| run(search, None)).collect_into_vec(&mut rest));
            costs = lead();
        });
        for part in rest.iter().filter(|_| self.is_divided()) {
            costs =
                Costs { best: costs.best + part.best, mean: costs.mean + part.mean, worst: costs.worst + part.worst };
        }
        costs
    }

    pub fn take_sightings(&mut self) -> impl Iterator<Item = Sighting> {
        self.searches.iter_mut().flat_map(|search| search.sightings.drain(..))
    }

    /// The searches that between them hold one whole solution: all regions, or the racer with the best record.
    fn leaders(&self) -> &[Search] {
        if self.is_divided() {
            return &self.searches;
        }
        let scored = self.searches.iter().filter_map(|search| Some((search, search.record.score?)));
        std::slice::from_ref(scored.min_by(|a, b| a.1.rank(&b.1)).map_or(&self.searches[0], |(search, _)| search))
    }

    /// A customer's link in the working solution.
    pub fn links(&self) -> impl Fn(Node) -> Option<Link> {
        let leaders = self.leaders();
        move |node| leaders.iter().map(|search| search.routing.links[node]).find(|link| link.tour().is_some())
    }

    pub fn working_solution(&self) -> Solution {
        Solution::new(self.leaders().iter().flat_map(|search| search.routing.solution().routes).collect())
    }

    /// The number of stops on the longest route.
    pub fn longest_route(&self) -> usize {
        self.searches.iter().flat_map(|search| search.routing.tours.iter()).map(|tour| tour.stops).max().unwrap_or(0)
    }

    /// The best solution since the team was deployed, if it beats `rival`.
    pub fn record(&self, problem: &Problem, rival: &Score) -> Option<Best> {
        let (instance, leaders) = (&problem.instance, self.leaders());
        let (mut faults, mut vehicles, mut cost) = (0, 0, 0.0);
        for search in leaders {
            let part = search.record.score?;
            (faults, vehicles, cost) = (faults + part.faults, vehicles + part.vehicles, cost + part.cost);
        }
        if !Score::new(instance, faults, vehicles, cost).beats(rival) {
            return None;
        }
        let solution = Solution::new(leaders.iter().flat_map(|search| search.record.solution().routes).collect());
        // The running totals have gathered rounding error.
        let score = Score::new(instance, faults, vehicles, solution.score(instance).cost);
        score.beats(rival).then_some(Best { solution, score })
    }
}

/// Halves the routes again and again, each time by which of two random stops they are nearer to.
fn divide(problem: &Problem, whole: Share, regions: usize, random: &mut Random) -> Vec<Share> {
    if regions == 1 {
        return vec![whole];
    }
    let Share { mut routes, most_vehicles, .. } = whole;
    let middle = |route: &Route| route[route.len() / 2];
    let poles: Vec<Node> = routes.sample(random, 2).map(middle).collect();
    let side = |route: &Route| problem.distance(poles[0], middle(route)) - problem.distance(poles[1], middle(route));
    routes.sort_by(|a, b| side(a).total_cmp(&side(b)));

    let (near_regions, spare) = (regions / 2, most_vehicles.saturating_sub(routes.len()));
    let mut stops = routes.iter().map(Vec::len).sum::<usize>() * near_regions / regions;
    let within =
        routes.iter().take_while(|route| stops.checked_sub(route.len()).map(|left| stops = left).is_some()).count();
    let far_routes = routes.split_off(within.clamp(near_regions, routes.len() - (regions - near_regions)));
    let share = |routes: Vec<Route>, spare| Share { most_vehicles: routes.len() + spare, routes, waiting: Vec::new() };
    let mut shares = divide(problem, share(routes, spare - spare / 2), near_regions, random);
    shares.extend(divide(problem, share(far_routes, spare / 2), regions - near_regions, random));
    shares
}
