//! Route elimination with an ejection pool, after Nagata and Bräysy (2009). Not in the paper.

use rand::RngExt;

use super::shift::shift_at_random;
use crate::model::{Node, Random};
use crate::search::{Place, Routes, Segment};

/// The most consecutive customers that one may push out.
const LONGEST: usize = 3;
/// Random shifts after each ejection, which open new gaps.
const SHIFTS: usize = 8;

/// An ER that doesn't give up: a customer that fits nowhere pushes out others that are easier to place.
#[derive(Clone, Debug)]
pub(super) struct Ejection {
    pub routes: Routes,
    pool: Vec<Node>,
    /// How often each customer has fitted nowhere, plus one.
    failures: Vec<usize>,
}

impl Ejection {
    /// Empties the smallest route into the pool.
    pub fn new(routes: &Routes) -> Option<Self> {
        let smallest = routes.used().min_by_key(|&route| routes.tour(route).len())?;
        let (mut routes, pool) = (routes.clone(), routes.tour(smallest).stops().to_vec());
        routes.replace(smallest, &[]);
        Some(Self { failures: vec![1; routes.instance().node_count()], routes, pool })
    }

    /// Places up to `count` customers from the pool, and returns whether it is empty.
    pub fn advance(&mut self, count: usize, random: &mut Random) -> bool {
        for _ in 0..count {
            let Some(node) = self.pool.pop() else { break };
            if let Some((gap, _)) = self.routes.cheapest_insertion(node) {
                self.routes.insert(node, gap);
                continue;
            }
            self.failures[node] += 1;
            if let Some((Place { route, index }, len)) = self.easiest_to_eject(node, random) {
                let mut stops = self.routes.tour(route).stops().to_vec();
                self.pool.extend(stops.splice(index..index + len, [node]));
                self.routes.replace(route, &stops);
            } else {
                self.pool.insert(0, node);
            }
            (0..SHIFTS).for_each(|_| shift_at_random(&mut self.routes, random));
        }
        self.pool.is_empty()
    }

    /// The start and length of the chain with the fewest failures whose place `node` can take.
    fn easiest_to_eject(&self, node: Node, random: &mut Random) -> Option<(Place, usize)> {
        let instance = self.routes.instance();
        let (mut easiest, mut least) = (None, (usize::MAX, 0));
        for (route, tour) in self.routes.tours().iter().enumerate() {
            for index in 0..tour.len() {
                let head = tour.prefix(index).then(instance, &Segment::of(instance, node));
                let mut failures = 0;
                for len in 1..=LONGEST.min(tour.len() - index) {
                    failures += self.failures[tour.before(index + len)];
                    if failures <= least.0 && head.then(instance, tour.suffix(index + len)).is_feasible(instance) {
                        // Lots settle a tie.
                        let rank = (failures, random.random::<u32>());
                        if rank < least {
                            (easiest, least) = (Some((Place { route, index }, len)), rank);
                        }
                    }
                }
            }
        }
        easiest
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use rand::SeedableRng;

    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::model::{Instance, Solution, check};

    #[test]
    fn a_customer_that_fits_nowhere_pushes_another_out() {
        // Loads of 6, 4 + 4 and 6 fit two vehicles of 10 only if the pair is split.
        let mut data = two_petals();
        data.sites.iter_mut().skip(1).zip([6.0, 4.0, 4.0, 6.0]).for_each(|(site, load)| site.delivery = load);
        let instance = Arc::new(Instance::new(data).unwrap());
        let start = Routes::new(&instance, &Solution::new(vec![vec![1], vec![2, 3], vec![4]]));
        let mut ejection = Ejection::new(&start).unwrap();
        assert!(ejection.advance(50, &mut Random::seed_from_u64(1)));
        let report = check(&instance, &ejection.routes.solution());
        assert_eq!((report.vehicles, report.violations), (2, vec![]));
    }
}
