//! An ant's rebuilding, tried on a flat copy of the nearby arcs before the routes are touched. Eight arcs are priced
//! at once, and most ants fail and so leave nothing to undo. It stands beside `places`, which serves
//! every kind of instance, because it is faster: see docs/solvers/hybrid.md.
//!
//! Its costs are estimates, and the routes judge the result exactly. They use only operations that round alike on
//! every processor, so a seed gives the same routes with any vector instructions or none.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use get_size2::GetSize;

use super::ant::Guide;
use super::arc_table::{ArcTable, NO_ARC, ROOM};
use super::ruin::Ruin;
use super::vicinity::Vicinity;
use crate::model::{DEPOT, Instance, Metric, Node, Random, Rounding};
use crate::search::linked::places::Terms;
use crate::search::linked::problem::Problem;
use crate::search::linked::routing::{Gap, Routing};
use crate::search::linked::shortlist::{SHORTLIST, Shortlist};

/// Stands for a prohibitive price, and leaves room to multiply it by a load.
const HIGHEST_PRICE: f64 = 1e25;
/// A load that just fits must not be refused for a rounding error.
const CAPACITY_PADDING: f64 = 1.0 + 1e-6;

#[derive(Clone, Debug, GetSize)]
pub(super) struct Sketch {
    /// The insertions, in order.
    pub plan: Vec<(Node, Gap)>,
    plane: Plane,
    vicinity: Vicinity,
    arcs: Box<ArcTable>,
    shortlist: Shortlist<usize>,
}

impl Sketch {
    /// `None` unless only the capacity limits a route, and the arcs are straight lines.
    pub(super) fn new(problem: &Problem) -> Option<Self> {
        if !problem.capacity_only {
            return None;
        }
        Some(Self {
            plan: Vec::new(),
            plane: Plane::new(&problem.instance)?,
            vicinity: Vicinity::new(problem.needs.len()),
            arcs: Box::new(ArcTable::new()),
            shortlist: Shortlist::default(),
        })
    }

    /// Copies the arcs near a ruin.
    pub(super) fn copy(&mut self, problem: &Problem, routing: &mut Routing, ruin: &Ruin, terms: Terms, budget: f64) {
        let plane = &self.plane;
        self.vicinity.gather(problem, routing, ruin, terms, budget);
        let arcs = &mut *self.arcs;
        arcs.length[..arcs.count].fill(NO_ARC);
        arcs.count = 0;
        arcs.overload_price = terms.price.min(HIGHEST_PRICE) as f32;
        for (arc, gap) in self.vicinity.gaps(routing).enumerate().take(ROOM.saturating_sub(ruin.loose.len())) {
            let tour = &routing.tours[gap.tour];
            arcs.set_ends(arc, plane, gap.after, routing.beyond(gap));
            arcs.length[arc] = routing.length(gap) as f32;
            arcs.room[arc] = (CAPACITY_PADDING * problem.load_limit - tour.load) as f32;
            arcs.tour[arc] = gap.tour as u32;
            arcs.count = arc + 1;
        }
    }

    /// Plans a place for each loose customer, and returns what is left of `budget`; `None` once that runs out.
    pub(super) fn rebuild(&mut self, guide: &Guide, loose: &[Node], budget: f64, random: &mut Random) -> Option<f64> {
        // Every processor of its kind has these vector instructions. Wider ones were no faster.
        dispatch!(Level::baseline(), simd => self.rebuild_with(simd, guide, loose, budget, random))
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
        self.plan.clear();
        for &customer in loose {
            let demand = guide.problem.needs[customer].delivery as f32;
            let cheapest = f64::from(self.arcs.price(simd, &self.plane, customer, demand));
            if cheapest >= budget {
                return None;
            }
            let margin = guide.margin(random);
            self.shortlist.reset(margin, budget.min(cheapest + margin));
            self.arcs.shortlist(simd, &mut self.shortlist);

            let arc = self.choose(guide, customer, random)?;
            let gap = Gap { tour: self.arcs.tour[arc] as usize, after: self.arcs.after[arc] as Node };
            budget -= f64::from(self.arcs.cost[arc]);
            self.plan.push((customer, gap));
            self.arcs.insert(simd, &self.plane, arc, customer, demand);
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

/// Adding this and taking it away again rounds a number below 2²² to a whole one.
const ROUNDER: f32 = 1.5 * (1 << 23) as f32;
/// Single precision serves for maps and vehicles of these sizes.
const EXTENTS: std::ops::Range<f64> = 1e-6..1e6;
const CAPACITIES: std::ops::Range<f64> = 1e-6..1e12;

/// The instance in single precision.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Plane {
    /// From the depot.
    pub points: Vec<[f32; 2]>,
    /// [`ROUNDER`], or 0 where distances are exact.
    pub rounder: f32,
}

impl Plane {
    /// `None` unless the arcs are straight lines there and back.
    pub(super) fn new(instance: &Instance) -> Option<Self> {
        let data = instance.data();
        let positions = data.positions.as_ref()?;
        let rounder = match data.rules.rounding {
            Rounding::Exact => 0.0,
            Rounding::Round => ROUNDER,
            Rounding::Ceil | Rounding::Trunc1 => return None,
        };
        let depot = positions[DEPOT];
        let extent = positions.iter().map(|&point| depot.distance_to(point)).fold(0.0, f64::max);
        let is_plain = data.metric == Metric::Euclidean && !data.rules.open;
        let is_in_range = EXTENTS.contains(&extent) && CAPACITIES.contains(&instance.load_limit());
        let points = positions.iter().map(|point| [(point.x - depot.x) as f32, (point.y - depot.y) as f32]);
        (is_plain && is_in_range).then(|| Self { points: points.collect(), rounder })
    }

    #[inline(always)]
    pub(super) fn distance(&self, from: Node, to: Node) -> f32 {
        let dx = self.points[from][0] - self.points[to][0];
        let dy = self.points[from][1] - self.points[to][1];
        (dx * dx + dy * dy).sqrt() + self.rounder - self.rounder
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::super::pheromone::Pheromone;
    use super::super::savings::Savings;
    use super::*;
    use crate::model::fixtures::scattered;
    use crate::solvers::choice::ChoiceRule;

    #[test]
    fn a_plan_costs_what_the_routes_say_with_any_vector_instructions() {
        let problem = Problem::of(&scattered(80, 7.0));
        let mut savings = Savings::new(&problem, &Vec::from_iter(1..=80));
        let routes = std::iter::repeat_with(|| savings.step(&problem)).flatten().next().unwrap();
        let mut routing = Routing::new(&problem, &routes);
        let pheromone = Pheromone::new(&problem);
        let guide = Guide::new(&problem, &pheromone, ChoiceRule { alpha: 1.0, beta: 5.0, q0: 0.5 }, 0.1);
        let terms = Terms { price: 0.2, most_vehicles: 80, far_sighted: false };
        let mut random = Random::seed_from_u64(1);
        let mut ruin = Ruin::default();

        for centre in 1..=80 {
            ruin.cut_around(&problem, &mut routing, centre, &mut random);
            let mut sketch = Sketch::new(&problem).unwrap();
            sketch.copy(&problem, &mut routing, &ruin, terms, 10.0);
            let mut widest = sketch.clone();
            let left = sketch.rebuild(&guide, &ruin.loose, 10.0, &mut random.clone()).unwrap();
            let left_by_widest =
                dispatch!(Level::new(), simd => widest.rebuild_with(simd, &guide, &ruin.loose, 10.0, &mut random));
            assert_eq!(left_by_widest, Some(left));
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
