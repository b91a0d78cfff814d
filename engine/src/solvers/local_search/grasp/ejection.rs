//! An ER that doesn't give up: how these solvers work the [`EjectionPool`]. Not in the paper.
//!
//! A customer who fits nowhere takes the very place of up to three others. `ils-vnd` has another
//! rule, which pushes out one and uses any gap of that route.

use rand::RngExt;

use super::ils::shift_at_random;
use crate::model::{Node, Random};
use crate::search::{Chain, EjectionPool, Routes, Segment};

/// The most consecutive customers that one may push out.
const LONGEST: usize = 3;
/// Random shifts after each ejection, which open new gaps.
const SHIFTS: usize = 8;

/// A pool with the customers of the smallest route.
pub(super) fn empty_smallest_route(routes: &Routes) -> Option<EjectionPool> {
    let smallest = routes.used().min_by_key(|&route| routes.tour(route).len())?;
    Some(EjectionPool::new(routes, smallest))
}

/// Serves `customer` in place of others who are easier to place, and then shakes the routes.
pub(super) fn force_in(pool: &mut EjectionPool, customer: Node, random: &mut Random) {
    if let Some(chain) = easiest_to_eject(pool, customer, random) {
        let mut stops = pool.routes.tour(chain.route).stops().to_vec();
        let ejected = stops.splice(chain.stops(), [customer]);
        pool.waiting.extend(ejected);
        pool.routes.replace(chain.route, &stops);
    } else {
        // Everyone else has a turn before it tries again.
        pool.waiting.insert(0, customer);
    }
    for _ in 0..SHIFTS {
        shift_at_random(&mut pool.routes, random);
    }
}

/// The chain with the fewest failures whose place `customer` can take.
fn easiest_to_eject(pool: &EjectionPool, customer: Node, random: &mut Random) -> Option<Chain> {
    let instance = pool.routes.instance();
    let mut easiest = None;
    let mut fewest_failures = usize::MAX;
    let mut lowest_lot = 0;
    for (route, tour) in pool.routes.tours().iter().enumerate() {
        for start in 0..tour.len() {
            let head = tour.prefix(start).then(instance, &Segment::of(instance, customer));
            let mut failures = 0;
            for len in 1..=LONGEST.min(tour.len() - start) {
                let end = start + len;
                failures += pool.failures[tour.before(end)];
                if failures <= fewest_failures && head.then(instance, tour.suffix(end)).is_feasible(instance) {
                    // A random draw settles a tie.
                    let lot: u32 = random.random();
                    if failures < fewest_failures || lot < lowest_lot {
                        easiest = Some(Chain::new(route, start..end));
                        fewest_failures = failures;
                        lowest_lot = lot;
                    }
                }
            }
        }
    }
    easiest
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
        for (site, load) in data.sites[1..].iter_mut().zip([6.0, 4.0, 4.0, 6.0]) {
            site.delivery = load;
        }
        let instance = Arc::new(Instance::new(data).unwrap());
        let start = Routes::new(&instance, &Solution::new(vec![vec![1], vec![2, 3], vec![4]]));
        let mut pool = empty_smallest_route(&start).unwrap();
        let mut random = Random::seed_from_u64(1);
        assert!(pool.advance(50, |pool, customer| force_in(pool, customer, &mut random)));
        let report = check(&instance, &pool.routes.solution());
        assert_eq!((report.vehicles, report.violations), (2, vec![]));
    }
}
