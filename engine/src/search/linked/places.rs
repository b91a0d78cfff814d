//! A survey of the routes for a loose customer's cheapest places, on any kind of instance.

use get_size2::GetSize;

use super::distances::DistancesFrom;
use super::problem::{Needs, Problem};
use super::routing::{Gap, Link, Routing, Totals};
use super::shortlist::{Entry, Shortlist};
use crate::model::{DEPOT, Node, Time, larger};

/// Stands for a route that doesn't exist yet.
const NEW_TOUR: usize = usize::MAX;

/// Where an ant looks: all along the ruined routes of up to `stops`, and beside the customer's
/// nearest `neighbours` on the others.
struct Reach {
    stops: usize,
    neighbours: usize,
}

const REACH: Reach = Reach { stops: 25, neighbours: 12 };
/// Windows rule out most of the nearest places.
const TIMED_REACH: Reach = Reach { stops: 60, neighbours: 20 };

#[derive(Clone, Copy, Debug, Default, PartialEq, GetSize)]
pub(crate) struct Position {
    pub gap: Gap,
    pub before: Node,
}

impl Position {
    /// Puts a loose customer here, on a new route if need be.
    #[inline]
    pub(crate) fn fill(self, problem: &Problem, routing: &mut Routing, customer: Node) {
        let tour = if self.gap.tour == NEW_TOUR { routing.empty_tour() } else { self.gap.tour };
        routing.paste(problem, Gap { tour, ..self.gap }, &[customer]);
    }
}

/// What holds for all of one ant's insertions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Terms {
    /// Of a unit of overload.
    pub price: f64,
    pub most_vehicles: usize,
    /// Whether to look at every route, and not only at those nearby.
    pub far_sighted: bool,
}

/// What surveys share.
#[derive(Clone, Debug, Default, GetSize)]
pub(crate) struct Places {
    shortlist: Shortlist<Position>,
    /// By tour, the number of the latest survey that went all along it.
    scanned: Vec<u64>,
    surveys: u64,
}

/// What a survey is for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Request<'a> {
    pub customer: Node,
    /// Where the ant has cut the routes.
    pub gaps: &'a [Gap],
    pub margin: f64,
    /// Places at this cost or above are of no use.
    pub ceiling: f64,
}

impl Places {
    #[inline]
    pub(crate) fn survey(
        &mut self,
        problem: &Problem,
        routing: &Routing,
        terms: Terms,
        request: Request,
    ) -> &[Entry<Position>] {
        self.shortlist.reset(request.margin, request.ceiling);
        self.surveys += 1;
        self.scanned.resize(routing.tours.len(), 0);
        let run = match (problem.distances.are_tabled(), problem.timed, problem.pickups) {
            (false, false, false) => Survey::<false, false, false>::run,
            (false, false, true) => Survey::<false, false, true>::run,
            (false, true, false) => Survey::<false, true, false>::run,
            (false, true, true) => Survey::<false, true, true>::run,
            (true, false, false) => Survey::<true, false, false>::run,
            (true, false, true) => Survey::<true, false, true>::run,
            (true, true, false) => Survey::<true, true, false>::run,
            (true, true, true) => Survey::<true, true, true>::run,
        };
        run(self, problem, routing, terms, request);
        self.shortlist.entries()
    }
}

/// One customer's survey, compiled once for each combination of the features that cost time.
struct Survey<'a, const TABLED: bool, const TIMED: bool, const PICKUPS: bool> {
    places: &'a mut Places,
    problem: &'a Problem,
    routing: &'a Routing,
    links: &'a [Link],
    row: DistancesFrom<'a>,
    customer: Node,
    needs: Needs,
    price: f64,
}

/// A tour that may take the customer, and the least that the load would cost there.
#[derive(Clone, Copy)]
struct Host<'a> {
    index: usize,
    tour: &'a Totals,
    penalty: f64,
}

impl<'a, const TABLED: bool, const TIMED: bool, const PICKUPS: bool> Survey<'a, TABLED, TIMED, PICKUPS> {
    fn run(places: &'a mut Places, problem: &'a Problem, routing: &'a Routing, terms: Terms, request: Request) {
        let Request { customer, gaps, .. } = request;
        let links = &*routing.links;
        let row = problem.distances.row(customer);
        let needs = problem.needs[customer];
        let mut survey = Self { places, problem, routing, links, row, customer, needs, price: terms.price };
        if terms.far_sighted || routing.tours.is_empty() {
            for tour in routing.changed.iter().copied().chain(0..routing.tours.len()) {
                survey.along(tour);
            }
        } else {
            survey.nearby(gaps);
        }
        if routing.vehicles < terms.most_vehicles {
            let host = Host { index: NEW_TOUR, tour: &Totals::default(), penalty: 0.0 };
            if problem.excess(larger(survey.needs.delivery, survey.needs.pickup)) == 0.0 {
                survey.consider(host, (DEPOT, DEPOT), survey.legs(DEPOT), 0.0);
            }
        }
    }

    /// The ruined routes first, since they have room and so tighten the bound.
    #[inline(always)]
    fn nearby(&mut self, gaps: &[Gap]) {
        let routing = self.routing;
        let reach = if TIMED { TIMED_REACH } else { REACH };
        let mut has_long = false;
        for &index in &routing.changed {
            if routing.tours[index].stops <= reach.stops {
                self.along(index);
            } else {
                has_long = true;
            }
        }

        // Sifting without a branch is faster, since which neighbours pass can't be predicted.
        let mut promising = [0; TIMED_REACH.neighbours];
        let mut count = 0;
        for &neighbour in self.problem.nearby.first(self.customer, reach.neighbours) {
            let index = self.links[neighbour as Node].tour();
            promising[count] = neighbour;
            count += usize::from(index.is_some() & self.is_promising(self.host(index.unwrap_or(0))));
        }
        for &neighbour in &promising[..count] {
            self.beside(neighbour as Node);
        }

        // The long arcs of a long route pass by customers that aren't neighbours of their ends.
        if has_long {
            for gap in gaps {
                let stands = gap.after == DEPOT || self.links[gap.after].tour() == Some(gap.tour);
                self.at(if stands { *gap } else { Gap { after: DEPOT, ..*gap } });
            }
            for &tour in &routing.changed {
                self.at(Gap { tour, after: DEPOT });
                self.at(Gap { tour, after: routing.tours[tour].last });
            }
        }
    }

    #[inline(always)]
    fn host(&self, index: usize) -> Host<'a> {
        let problem = self.problem;
        let tour = &self.routing.tours[index];
        let mut load = tour.delivery + self.needs.delivery;
        if PICKUPS {
            load = larger(larger(load, tour.load), tour.pickup + self.needs.pickup);
        }
        Host { index, tour, penalty: tour.penalty(problem, load, self.price) }
    }

    #[inline(always)]
    fn is_promising(&self, Host { index, tour, penalty }: Host) -> bool {
        ((penalty < self.places.shortlist.bound) | (penalty == 0.0))
            & (self.places.scanned[index] != self.places.surveys)
            & (1..self.problem.stop_limit).contains(&tour.stops)
    }

    /// The place in one gap.
    #[inline(always)]
    fn at(&mut self, gap: Gap) {
        let host = self.host(gap.tour);
        let before = self.routing.beyond(gap);
        if self.is_promising(host) {
            let (there, _) = self.legs(gap.after);
            let (_, back) = self.legs(before);
            self.consider(host, (gap.after, before), (there, back), self.routing.length(gap));
        }
    }

    /// Every place on one tour.
    #[inline(always)]
    fn along(&mut self, index: usize) {
        let host = self.host(index);
        let promising = self.is_promising(host);
        self.places.scanned[index] = self.places.surveys;
        if !promising {
            return;
        }
        let links = self.links;
        let mut after = DEPOT;
        let mut before = host.tour.first;
        let mut there = self.legs(DEPOT).0;
        let mut arc = links[before].inbound;
        loop {
            let (next_there, back) = self.legs(before);
            self.consider(host, (after, before), (there, back), arc);
            if before == DEPOT || (TIMED && self.routing.profile.times[before].departure > self.needs.close) {
                return;
            }
            there = next_there;
            arc = links[before].outbound;
            after = before;
            before = links[after].next();
        }
    }

    /// The places on either side of one stop.
    #[inline(always)]
    fn beside(&mut self, stop: Node) {
        let link = &self.links[stop];
        let Some(host) = link.tour().map(|index| self.host(index)) else { return };
        let previous = link.previous();
        let next = link.next();
        let (there, back) = self.legs(stop);
        self.consider(host, (previous, stop), (self.legs(previous).0, back), link.inbound);
        self.consider(host, (stop, next), (there, self.legs(next).1), link.outbound);
    }

    /// The distances from `node` to the customer and back.
    #[inline(always)]
    fn legs(&self, node: Node) -> (f64, f64) {
        self.row.legs::<TABLED>(node)
    }

    /// Shortlists the place between two stops if it is feasible and cheap. The two legs would replace the `arc`.
    #[inline(always)]
    fn consider(&mut self, host: Host, (after, before): (Node, Node), (there, back): (f64, f64), arc: f64) {
        let problem = self.problem;
        let profile = &self.routing.profile;
        let needs = &self.needs;
        let detour = there + back - arc;
        let mut cost = detour + host.penalty;
        let mut possible = cost < self.places.shortlist.bound;
        if TIMED {
            let arrival = profile.times[after].departure + Time::to_travel(there);
            let onward = arrival.max(needs.open) + needs.service + Time::to_travel(back);
            possible &= (arrival <= needs.close) & (onward <= profile.times[before].deadline);
        }
        if !possible {
            return;
        }
        if PICKUPS {
            let load = profile.peak_with(needs, after, before);
            cost = detour + host.tour.penalty(problem, load, self.price);
        }
        if cost < self.places.shortlist.bound
            && Time::to_travel(host.tour.distance) + host.tour.service + Time::to_travel(detour) + needs.service
                <= problem.length_limit
        {
            self.places.shortlist.add(Position { gap: Gap { tour: host.index, after }, before }, cost);
        }
    }
}
