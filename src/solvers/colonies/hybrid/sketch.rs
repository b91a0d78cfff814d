//! An ant's rebuilding, tried on a flat copy of the nearby arcs before the routes are touched. Eight arcs are priced
//! at once, and most ants fail and so leave nothing to undo. It stands beside [`places`](super::places), which serves
//! every kind of instance, because it is faster: see docs/solvers/hybrid.md.
//!
//! Its costs are estimates, and the routes judge the result exactly. They use only operations that round alike on
//! every processor, so a seed gives the same routes with any vector instructions or none.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, u32x8};

use super::ant::Guide;
use super::problem::Problem;
use super::routing::{Gap, Routing};
use super::ruin::Ruin;
use super::search::Terms;
use super::shortlist::{SHORTLIST, Shortlist};
use super::vicinity::{MOST_ARCS, Vicinity};
use crate::model::{DEPOT, Metric, Node, Random, Rounding};

const LANES: usize = 8;
/// Each insertion adds an arc.
const ROOM: usize = MOST_ARCS + 64;
/// The length in an unused lane, which makes its detour huge.
const NO_ARC: f32 = -1e30;
/// Stands for a prohibitive price, and leaves room to multiply it by a load.
const HIGHEST_PRICE: f64 = 1e25;
/// Adding this and taking it away again rounds a number below 2²² to a whole one.
const ROUNDER: f32 = 1.5 * (1 << 23) as f32;
/// Single precision serves for maps and vehicles of these sizes.
const EXTENTS: std::ops::Range<f64> = 1e-6..1e6;
const CAPACITIES: std::ops::Range<f64> = 1e-6..1e12;
/// A load that just fits must not be refused for a rounding error.
const CAPACITY_PADDING: f64 = 1.0 + 1e-6;
/// In mean arcs, what the ant expects to pay at least for each customer still to come.
const RESERVE: f64 = 0.05;

/// The instance in single precision.
#[derive(Debug)]
pub struct Plane {
    /// From the depot.
    points: Vec<[f32; 2]>,
    /// [`ROUNDER`], or 0 where distances are exact.
    rounder: f32,
}

impl Plane {
    /// `None` unless only the capacity limits a route, and its arcs are straight lines there and back.
    pub fn new(problem: &Problem) -> Option<Self> {
        let data = problem.instance.data();
        let positions = data.positions.as_ref()?;
        let rounder = match data.rules.rounding {
            Rounding::Exact => 0.0,
            Rounding::Round => ROUNDER,
            Rounding::Ceil | Rounding::Trunc1 => return None,
        };
        let depot = positions[DEPOT];
        let extent = positions.iter().map(|&point| depot.distance_to(point)).fold(0.0, f64::max);
        let is_plain = problem.capacity_only && data.metric == Metric::Euclidean && !data.rules.open;
        let is_in_range = EXTENTS.contains(&extent) && CAPACITIES.contains(&problem.load_limit);
        let points = positions.iter().map(|point| [(point.x - depot.x) as f32, (point.y - depot.y) as f32]);
        (is_plain && is_in_range).then(|| Self { points: points.collect(), rounder })
    }

    #[inline(always)]
    fn distance(&self, from: Node, to: Node) -> f32 {
        let dx = self.points[from][0] - self.points[to][0];
        let dy = self.points[from][1] - self.points[to][1];
        (dx * dx + dy * dy).sqrt() + self.rounder - self.rounder
    }
}

/// A column for each fact about the arcs, so that eight neighbouring values load at once.
#[derive(Clone, Debug)]
#[repr(align(32))]
struct Arcs {
    /// The x and y of the two ends.
    starts: [[f32; ROOM]; 2],
    ends: [[f32; ROOM]; 2],
    /// What an insertion saves: the arc's length or, on an empty tour, the refund that it would earn.
    length: [f32; ROOM],
    /// Of the arc's tour: its unused capacity, and the prices of a unit of overload and of that capacity.
    room: [f32; ROOM],
    overload_price: [f32; ROOM],
    room_price: [f32; ROOM],
    /// Of inserting the customer at hand.
    cost: [f32; ROOM],
    tour: [u32; ROOM],
    after: [u32; ROOM],
    before: [u32; ROOM],
    count: usize,
}

/// The arcs in one group of lanes.
#[inline(always)]
fn lanes(group: usize) -> std::ops::Range<usize> {
    group * LANES..(group + 1) * LANES
}

impl Arcs {
    fn new() -> Self {
        Self {
            starts: [[0.0; ROOM]; 2],
            ends: [[0.0; ROOM]; 2],
            length: [NO_ARC; ROOM],
            room: [0.0; ROOM],
            overload_price: [0.0; ROOM],
            room_price: [0.0; ROOM],
            cost: [0.0; ROOM],
            tour: [0; ROOM],
            after: [0; ROOM],
            before: [0; ROOM],
            count: 0,
        }
    }

    #[inline(always)]
    fn groups(&self) -> std::ops::Range<usize> {
        0..self.count.min(ROOM).div_ceil(LANES)
    }

    #[inline(always)]
    fn set_ends(&mut self, arc: usize, plane: &Plane, after: Node, before: Node) {
        for axis in 0..2 {
            self.starts[axis][arc] = plane.points[after][axis];
            self.ends[axis][arc] = plane.points[before][axis];
        }
        self.after[arc] = after as u32;
        self.before[arc] = before as u32;
    }

    /// Works out what inserting a customer costs on each arc, and returns the least.
    #[inline(always)]
    fn price<S: Simd>(&mut self, simd: S, plane: &Plane, customer: Node, demand: f32) -> f32 {
        let [x, y] = plane.points[customer];
        let mut least = f32x8::splat(simd, f32::MAX);
        for group in self.groups() {
            let mut detour = -f32x8::from_slice(simd, &self.length[lanes(group)]);
            for [xs, ys] in [&self.starts, &self.ends] {
                let dx = f32x8::from_slice(simd, &xs[lanes(group)]) - x;
                let dy = f32x8::from_slice(simd, &ys[lanes(group)]) - y;
                detour += (dx * dx + dy * dy).sqrt() + plane.rounder - plane.rounder;
            }
            let fitting = f32x8::from_slice(simd, &self.room[lanes(group)]).max(0.0).min(demand);
            let overload = -fitting + demand;
            let lost_refund = fitting * f32x8::from_slice(simd, &self.room_price[lanes(group)]);
            let penalty = overload * f32x8::from_slice(simd, &self.overload_price[lanes(group)]);
            let cost = detour + lost_refund + penalty;
            cost.store_slice(&mut self.cost[lanes(group)]);
            least = least.min(cost);
        }
        least.reduce_min()
    }

    /// Lists the cheapest arcs, as last priced.
    #[inline(always)]
    fn shortlist<S: Simd>(&self, simd: S, shortlist: &mut Shortlist<usize>) {
        // One word has a bit for each of 64 arcs, which spares a branch for each group.
        let mut words = [0_u64; ROOM / 64];
        for group in self.groups() {
            let is_cheap = f32x8::from_slice(simd, &self.cost[lanes(group)]).simd_le(shortlist.bound as f32);
            words[group * LANES / 64] |= is_cheap.to_bitmask() << (group * LANES % 64);
        }
        for (index, mut word) in words.into_iter().enumerate() {
            while word != 0 {
                let arc = 64 * index + word.trailing_zeros() as usize;
                let cost = f64::from(self.cost[arc]);
                if cost <= shortlist.bound {
                    shortlist.add(arc, cost);
                }
                word &= word - 1;
            }
        }
    }

    /// Splits an arc in two at a customer, whose demand takes up room on the whole tour.
    #[inline(always)]
    fn insert<S: Simd>(&mut self, simd: S, plane: &Plane, arc: usize, customer: Node, demand: f32) {
        let room_left = self.room[arc] - demand;
        let tour = self.tour[arc];
        for group in self.groups() {
            let is_on_tour = u32x8::from_slice(simd, &self.tour[lanes(group)]).simd_eq(tour);
            let room = f32x8::from_slice(simd, &self.room[lanes(group)]);
            is_on_tour.select(f32x8::splat(simd, room_left), room).store_slice(&mut self.room[lanes(group)]);
        }

        let after = self.after[arc] as Node;
        let before = self.before[arc] as Node;
        self.set_ends(arc, plane, after, customer);
        self.length[arc] = plane.distance(after, customer);

        let onward = self.count;
        self.count += 1;
        self.set_ends(onward, plane, customer, before);
        self.length[onward] = plane.distance(customer, before);
        self.room[onward] = room_left;
        self.overload_price[onward] = self.overload_price[arc];
        self.room_price[onward] = self.room_price[arc];
        self.tour[onward] = tour;
    }
}

#[derive(Clone, Debug)]
pub struct Sketch {
    /// The insertions, in order.
    pub plan: Vec<(Node, Gap)>,
    vicinity: Vicinity,
    arcs: Box<Arcs>,
    shortlist: Shortlist<usize>,
    /// The vector instructions that every processor of its kind has. Wider ones were no faster.
    level: Level,
}

impl Sketch {
    pub fn new(problem: &Problem) -> Self {
        Self {
            plan: Vec::new(),
            vicinity: Vicinity::new(problem.needs.len()),
            arcs: Box::new(Arcs::new()),
            shortlist: Shortlist::default(),
            level: Level::baseline(),
        }
    }

    /// Copies the arcs near a ruin.
    pub fn copy(&mut self, problem: &Problem, routing: &mut Routing, ruin: &Ruin, terms: Terms, budget: f64) {
        let Some(plane) = &problem.plane else { return };
        self.vicinity.gather(problem, routing, ruin, terms, budget);
        let arcs = &mut *self.arcs;
        arcs.length[..arcs.count].fill(NO_ARC);
        arcs.count = 0;
        for (arc, gap) in self.vicinity.gaps(routing).enumerate().take(ROOM.saturating_sub(ruin.loose.len())) {
            let tour = &routing.tours[gap.tour];
            arcs.set_ends(arc, plane, gap.after, routing.beyond(gap));
            arcs.length[arc] = if tour.stops == 0 { tour.refund } else { routing.length(gap) } as f32;
            arcs.room[arc] = (CAPACITY_PADDING * problem.load_limit - tour.load) as f32;
            arcs.overload_price[arc] = tour.overload_price(terms.price).min(HIGHEST_PRICE) as f32;
            arcs.room_price[arc] = (tour.refund * problem.share_of_unit) as f32;
            arcs.tour[arc] = gap.tour as u32;
            arcs.count = arc + 1;
        }
    }

    /// Plans a place for each loose customer, and returns what is left of `budget`; `None` once that runs out.
    pub fn rebuild(&mut self, guide: &Guide, loose: &[Node], budget: f64, random: &mut Random) -> Option<f64> {
        dispatch!(self.level, simd => self.rebuild_with(simd, guide, loose, budget, random))
    }

    #[inline(always)]
    fn rebuild_with<S: Simd>(
        &mut self,
        simd: S,
        guide: &Guide,
        loose: &[Node],
        mut budget: f64,
        random: &mut Random,
    ) -> Option<f64> {
        let plane = guide.problem.plane.as_ref()?;
        self.plan.clear();
        for (placed, &customer) in loose.iter().enumerate() {
            let demand = guide.problem.needs[customer].delivery as f32;
            let cheapest = f64::from(self.arcs.price(simd, plane, customer, demand));
            let still_to_come = (loose.len() - placed - 1) as f64;
            let ceiling = budget - RESERVE * guide.mean_arc * still_to_come;
            if cheapest >= ceiling {
                return None;
            }
            let margin = guide.margin(random);
            self.shortlist.reset(margin, ceiling.min(cheapest + margin));
            self.arcs.shortlist(simd, &mut self.shortlist);

            let arc = self.choose(guide, customer, random)?;
            let gap = Gap { tour: self.arcs.tour[arc] as usize, after: self.arcs.after[arc] as Node };
            budget -= f64::from(self.arcs.cost[arc]);
            self.plan.push((customer, gap));
            self.arcs.insert(simd, plane, arc, customer, demand);
        }
        Some(budget)
    }

    /// One of the shortlisted arcs, by the same rule as any other ant's.
    #[inline(always)]
    fn choose(&self, guide: &Guide, customer: Node, random: &mut Random) -> Option<usize> {
        let entries = self.shortlist.entries();
        let cheapest = entries.first()?.cost;
        let mut weights = [1.0; SHORTLIST];
        if entries.len() > 1 {
            for (weight, entry) in weights.iter_mut().zip(entries) {
                let after = self.arcs.after[entry.place] as Node;
                let before = self.arcs.before[entry.place] as Node;
                *weight = guide.candidate(customer, after, before, entry.cost - cheapest).weight;
            }
        }
        let choice = guide.rule.choose(&weights[..entries.len()], random);
        Some(entries[choice.index].place)
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::super::pheromone::Pheromone;
    use super::super::savings::Savings;
    use super::super::tests::{problem_of, scattered};
    use super::*;
    use crate::solvers::choice::Rule;

    #[test]
    fn a_plan_costs_what_the_routes_say_with_any_vector_instructions() {
        let problem = problem_of(&scattered(80, 7.0));
        let mut savings = Savings::new(&problem, &Vec::from_iter(1..=80));
        let routes = std::iter::repeat_with(|| savings.step(&problem)).flatten().next().unwrap();
        let mut routing = Routing::new(&problem, &routes);
        super::super::refund::reckon(&problem, &mut routing, 0.3);
        let pheromone = Pheromone::new(&problem);
        let guide = Guide::new(&problem, &pheromone, Rule { alpha: 1.0, beta: 5.0, q0: 0.5 }, 0.1);
        let terms = Terms { price: 0.2, most_vehicles: 80, far_sighted: false };
        let mut random = Random::seed_from_u64(1);
        let mut ruin = Ruin::default();

        for centre in 1..=80 {
            ruin.cut_around(&problem, &mut routing, centre, &mut random);
            let mut sketch = Sketch::new(&problem);
            sketch.copy(&problem, &mut routing, &ruin, terms, 10.0);
            let mut widest = Sketch { level: Level::new(), ..sketch.clone() };
            let left = sketch.rebuild(&guide, &ruin.loose, 10.0, &mut random.clone()).unwrap();
            assert_eq!(widest.rebuild(&guide, &ruin.loose, 10.0, &mut random), Some(left));
            assert_eq!(widest.plan, sketch.plan);

            let before = routing.extra_cost(&problem, terms.price);
            for &(customer, gap) in &sketch.plan {
                routing.paste(&problem, gap, &[customer]);
            }
            let spent = routing.extra_cost(&problem, terms.price) - before;
            assert!((spent - (10.0 - left)).abs() < 1e-4, "{spent} against {}", 10.0 - left);
            routing.undo();
        }
    }
}
