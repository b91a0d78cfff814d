//! A focused ant among several vehicles.
//!
//! It drives on from some customer, and takes each customer that it chooses out of that one's route. Stops that it has
//! no room or time for any more come loose, and so do those beside the arcs that it has broken. At the end each loose
//! customer goes where it costs least.

use get_size2::GetSize;
use rand::RngExt;

use super::draft::{Change, Walkable};
use crate::model::{DEPOT, Node, Objective, Random, Solution, Time};
use crate::search::linked::descent::LinkedDescent;
use crate::search::linked::patch::Patch;
use crate::search::linked::places::{Places, Request, Terms};
use crate::search::linked::problem::Problem;
use crate::search::linked::routing::{AFFORDABLE, Gap, PROHIBITIVE, Routing};
use crate::solvers::colonies::ants::guide::Standpoint;
use crate::solvers::colonies::ants::polish::Polish;

/// Beside each broken arc, up to this many stops come loose.
const LOOSENED: u32 = 4;
/// Now and then a loose customer is tried on every route: so seldom that an ant sees this many more stops on average.
const SIGHT: f64 = 10.0;

#[derive(Clone, Debug, GetSize)]
pub(super) struct RoutesDraft {
    pub routing: Routing,
    /// The ant's first customer.
    start: Node,
    /// The customers at the ends of the arcs that it has broken, and whether their stretch lies ahead of them.
    frayed: Vec<(Node, bool)>,
    loose: Vec<Node>,
    gaps: Vec<Gap>,
    most_vehicles: usize,
    places: Places,
    descent: LinkedDescent,
    way_back: Patch,
}

impl RoutesDraft {
    pub(super) fn new(problem: &Problem, solution: &Solution) -> Self {
        Self {
            routing: Routing::new(problem, &solution.routes),
            start: DEPOT,
            frayed: Vec::new(),
            loose: Vec::new(),
            gaps: Vec::new(),
            most_vehicles: 0,
            places: Places::default(),
            descent: LinkedDescent::new(problem),
            way_back: Patch::default(),
        }
    }

    pub(super) fn may_grow_by(&self, problem: &Problem, vehicles: isize) -> bool {
        vehicles <= 0 || self.routing.vehicles + vehicles as usize <= free_fleet(problem)
    }

    pub(super) fn excess_over(&self, problem: &Problem, working: &Self) -> (isize, f64) {
        let counted = |draft: &Self| draft.routing.vehicles.saturating_sub(free_fleet(problem)) as isize;
        let distance = |draft: &Self, tour: usize| draft.routing.tours.get(tour).map_or(0.0, |tour| tour.distance);
        let longer = self.descent.footprint.tours.iter().map(|&tour| distance(self, tour) - distance(working, tour));
        (counted(self) - counted(working), longer.sum())
    }

    pub(super) fn change_from(&self, working: &Self) -> Change {
        let mut patch = Patch::default();
        patch.copy_from(&self.routing, &self.descent.footprint);
        Change::Routes { patch, more_vehicles: self.routing.vehicles as isize - working.routing.vehicles as isize }
    }

    pub(super) fn go_back_to(&mut self, problem: &Problem, working: &Self) {
        self.routing.undo();
        self.way_back.copy_from(&working.routing, &self.descent.footprint);
        self.way_back.apply(problem, &mut self.routing);
        self.descent.footprint.clear();
        self.descent.rest();
    }

    fn out_of(&self, customer: Node) -> Gap {
        Gap { tour: self.routing.links[customer].tour as usize, after: customer }
    }

    fn loosen(&mut self, problem: &Problem, customer: Node) {
        if let Some(gap) = self.routing.gap_before(customer) {
            self.routing.cut(problem, gap, 1, &mut self.loose);
            self.gaps.push(gap);
        }
    }

    /// Loosens the stops ahead of the ant, and then those before its start, until `to` fits. Says whether it does.
    fn make_room(&mut self, problem: &Problem, at: Node, to: Node) -> bool {
        while !self.routing.broken && !self.routing.has_room(problem, self.out_of(at), to) {
            let ahead = self.next(at);
            let behind = self.routing.links[self.start].previous();
            match (ahead, behind) {
                (DEPOT, DEPOT) => return false,
                (DEPOT, _) => self.loosen(problem, behind),
                _ => self.loosen(problem, ahead),
            }
        }
        !self.routing.broken
    }

    fn loosen_frayed_ends(&mut self, problem: &Problem, random: &mut Random) {
        while let Some((mut customer, is_ahead)) = self.frayed.pop() {
            for _ in 0..random.random_range(0..=LOOSENED) {
                let link = self.routing.links[customer];
                if customer == DEPOT || link.tour().is_none() {
                    break;
                }
                self.loosen(problem, customer);
                customer = if is_ahead { link.next() } else { link.previous() };
            }
        }
    }

    /// Puts each loose customer in its cheapest place, and says whether all found one within `budget`.
    fn place_the_loose(&mut self, problem: &Problem, mut budget: f64, random: &mut Random) -> bool {
        let Self { routing, loose, gaps, places, .. } = self;
        let far_sighted = random.random::<f64>() * (routing.stops as f64) < SIGHT;
        let terms = Terms { price: PROHIBITIVE, most_vehicles: self.most_vehicles, far_sighted };
        problem.sort_for_insertion(loose, random);
        for &customer in loose.iter() {
            let request = Request { customer, gaps, margin: 0.0, ceiling: budget };
            let Some(&cheapest) = places.survey(problem, routing, terms, request).first() else { return false };
            cheapest.place.fill(problem, routing, customer);
            budget -= cheapest.cost;
            if routing.broken {
                return false;
            }
        }
        true
    }
}

/// The vehicles that cost nothing but their distance.
fn free_fleet(problem: &Problem) -> usize {
    match problem.instance.rules().objective {
        Objective::Fleet => 0,
        Objective::Distance => problem.instance.fleet_limit(),
    }
}

impl Walkable for RoutesDraft {
    fn start_at(&mut self, customer: Node, _: &mut Random) {
        self.start = customer;
        self.most_vehicles = self.routing.vehicles;
        self.frayed.clear();
        self.loose.clear();
        self.gaps.clear();
    }

    fn next(&self, at: Node) -> Node {
        self.routing.links[at].next()
    }

    fn standpoint(&self, problem: &Problem, at: Node) -> Standpoint {
        let tour = &self.routing.tours[self.out_of(at).tour];
        let time = self.routing.profile.times.get(at).map_or(Time::ZERO, |times| times.departure);
        // The load up to here would take a walk along the route, so the whole route's stands in for it.
        Standpoint { from: at, load_share: (tour.load / problem.load_limit).min(1.0), time }
    }

    fn may_follow(&self, problem: &Problem, at: Node, to: Node) -> bool {
        let Some(times) = self.routing.profile.times.get(at) else { return true };
        times.departure + Time::to_travel(problem.distance(at, to)) <= problem.needs[to].close
    }

    fn go(&mut self, problem: &Problem, at: Node, to: Node) -> bool {
        if to == self.next(at) {
            return true;
        }
        let link = self.routing.links[to];
        if link.tour().is_some() {
            self.frayed.extend([(link.previous(), false), (link.next(), true)]);
            self.loosen(problem, to);
        }
        if !self.make_room(problem, at, to) {
            return false;
        }
        self.frayed.push((self.next(at), true));
        self.loose.retain(|&customer| customer != to);
        self.routing.paste(problem, self.out_of(at), &[to]);
        !self.routing.broken
    }

    fn finish(&mut self, problem: &Problem, polish: Polish, allowance: f64, random: &mut Random) -> bool {
        self.loosen_frayed_ends(problem, random);
        self.most_vehicles = self.most_vehicles.max(free_fleet(problem));
        let budget = (allowance - self.routing.extra_cost(problem, PROHIBITIVE)).min(AFFORDABLE);
        if self.routing.broken
            || !self.place_the_loose(problem, budget, random)
            || self.routing.extra_cost(problem, PROHIBITIVE) > AFFORDABLE
        {
            return false;
        }
        self.descent.keep(problem, &mut self.routing);
        self.descent.between_routes = polish != Polish::Route;
        polish == Polish::None || self.descent.advance(problem, &mut self.routing, usize::MAX)
    }
}
