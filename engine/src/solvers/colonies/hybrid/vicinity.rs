//! The arcs near a ruin: those that an ant's [`sketch`](super::sketch) starts from.

use get_size2::GetSize;

use super::ruin::Ruin;
use crate::model::{DEPOT, Node};
use crate::search::linked::places::Terms;
use crate::search::linked::problem::Problem;
use crate::search::linked::routing::{Gap, Routing};

/// No more arcs are listed than this.
pub(crate) const MOST_ARCS: usize = 192;
/// The ant looks all along the ruined routes of up to so many stops, and beside so many neighbours of each loose
/// customer.
const SHORT_ROUTE: usize = 16;
const NEIGHBOURS: usize = 10;
/// A route is left out if its overload would take more than this share of what the ant may spend.
const AFFORDABLE_OVERLOAD: f64 = 0.5;

/// Up to [`MOST_ARCS`] numbers, each once. Adding takes no branch, since repeats can't be predicted.
#[derive(Clone, Debug, GetSize)]
struct Distinct {
    numbers: [u32; MOST_ARCS + 1],
    count: usize,
    /// By number, the latest `generation` that had it.
    met: Vec<u32>,
    generation: u32,
}

impl Distinct {
    fn below(end: usize) -> Self {
        Self { numbers: [0; MOST_ARCS + 1], count: 0, met: vec![0; end], generation: 0 }
    }

    fn clear(&mut self) {
        self.count = 0;
        self.generation = self.generation.wrapping_add(1);
    }

    #[inline(always)]
    fn add_if(&mut self, wanted: bool, number: usize) {
        let met = &mut self.met[number];
        let is_new = wanted & (*met != self.generation);
        *met = if wanted { self.generation } else { *met };
        self.numbers[self.count] = number as u32;
        self.count += usize::from(is_new & (self.count < MOST_ARCS));
    }

    #[inline(always)]
    fn add(&mut self, number: usize) {
        self.add_if(true, number);
    }

    fn iter(&self) -> impl Iterator<Item = usize> {
        self.numbers[..self.count].iter().map(|&number| number as usize)
    }
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Vicinity {
    nodes: usize,
    neighbours: Distinct,
    /// An arc has the number of the customer that it leaves, or `nodes` plus its tour's if it leaves the depot.
    arcs: Distinct,
}

impl Vicinity {
    pub(super) fn new(nodes: usize) -> Self {
        // There is at most a tour for each customer, and a spare one.
        Self { nodes, neighbours: Distinct::below(nodes), arcs: Distinct::below(2 * nodes + 1) }
    }

    /// Lists the arcs for an ant that may spend `budget` on the ruin's loose customers.
    #[inline]
    pub(super) fn gather(&mut self, problem: &Problem, routing: &mut Routing, ruin: &Ruin, terms: Terms, budget: f64) {
        self.arcs.clear();
        self.add_empty_tours(routing, terms);
        self.add_ruined_routes(routing, ruin);
        self.add_neighbours(problem, routing, &ruin.loose, terms, budget);
    }

    pub(crate) fn gaps(&self, routing: &Routing) -> impl Iterator<Item = Gap> {
        self.arcs.iter().map(|arc| match arc.checked_sub(self.nodes) {
            Some(tour) => Gap { tour, after: DEPOT },
            None => Gap { tour: routing.links[arc].tour().unwrap_or(0), after: arc },
        })
    }

    /// Those that the ruin emptied, or else a spare one, as far as the fleet allows.
    fn add_empty_tours(&mut self, routing: &mut Routing, terms: Terms) {
        let free_vehicles = terms.most_vehicles.saturating_sub(routing.vehicles);
        let emptied = routing.changed.iter().filter(|&&tour| routing.tours[tour].stops == 0);
        for tour in emptied.take(free_vehicles) {
            self.arcs.add(self.nodes + tour);
        }
        if free_vehicles > 0 {
            self.arcs.add(self.nodes + routing.empty_tour());
        }
    }

    fn add_ruined_routes(&mut self, routing: &Routing, ruin: &Ruin) {
        for gap in &ruin.gaps {
            self.arcs.add_if(routing.links[gap.after].tour().is_some(), gap.after);
        }
        for &index in &routing.changed {
            let tour = &routing.tours[index];
            if tour.stops == 0 {
                continue;
            }
            self.arcs.add(self.nodes + index);
            self.arcs.add(tour.last);
            if tour.stops <= SHORT_ROUTE {
                for stop in routing.onward(tour.first) {
                    self.arcs.add(stop);
                }
            }
        }
    }

    fn add_neighbours(&mut self, problem: &Problem, routing: &Routing, loose: &[Node], terms: Terms, budget: f64) {
        let mut lightest = f64::INFINITY;
        self.neighbours.clear();
        for &customer in loose {
            lightest = lightest.min(problem.needs[customer].delivery);
            for &neighbour in problem.nearby.first(customer, NEIGHBOURS) {
                self.neighbours.add(neighbour as Node);
            }
        }
        for neighbour in self.neighbours.iter() {
            let link = &routing.links[neighbour];
            let index = link.tour().unwrap_or(0);
            let tour = &routing.tours[index];
            let penalty = tour.penalty(problem, tour.load + lightest, terms.price);
            let is_affordable = (penalty < AFFORDABLE_OVERLOAD * budget) | (penalty == 0.0);
            let wanted = link.tour().is_some() & is_affordable;
            let inbound = if link.previous() == DEPOT { self.nodes + index } else { link.previous() };
            self.arcs.add_if(wanted, inbound);
            self.arcs.add_if(wanted, neighbour);
        }
    }
}
