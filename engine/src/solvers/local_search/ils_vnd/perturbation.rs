//! The three perturbations of section 4.2.1.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand::seq::IndexedRandom;
use strum::VariantArray;

use crate::model::{Node, Random};
use crate::search::{Chain, Move, Place, Routes};

/// How many pairs are drawn for each swap before it is given up.
const SWAP_DRAWS: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, VariantArray)]
pub(super) enum Perturbation {
    /// H(p): p customers leave, and come back at random feasible places.
    Scatter,
    /// In each route, p customers move to random places of that route.
    Relocate,
    /// p random exchanges of two customers between routes.
    Swap,
}

impl Perturbation {
    /// From p_min to p_max, as in section 4.3.
    pub(crate) fn sizes(self, routes: &Routes) -> RangeInclusive<usize> {
        let customers = routes.instance().customer_count() as f64;
        let between = |least: f64, most: f64, whole: f64| {
            let size = |share: f64| ((share * whole).round() as usize).max(1);
            size(least)..=size(most)
        };
        match self {
            Self::Scatter => between(0.1, 0.3, customers),
            Self::Relocate => between(0.1, 0.5, customers / routes.vehicles().max(1) as f64),
            Self::Swap => between(0.05, 0.15, customers),
        }
    }

    pub(super) fn apply(self, routes: &mut Routes, p: usize, random: &mut Random) {
        match self {
            Self::Scatter => scatter(routes, p, random),
            Self::Relocate => {
                let used: Vec<usize> = routes.used().collect();
                for route in used {
                    for _ in 0..p {
                        relocate(routes, route, random);
                    }
                }
            }
            Self::Swap => {
                for _ in 0..p {
                    swap(routes, random);
                }
            }
        }
    }
}

fn scatter(routes: &mut Routes, p: usize, random: &mut Random) {
    let mut removed = Vec::with_capacity(p);
    for _ in 0..p {
        let customer = random.random_range(routes.instance().customers());
        if routes.removal_cost(customer).is_some() {
            routes.remove(customer);
            removed.push(customer);
        }
    }
    for customer in removed {
        let gaps: Vec<Place> = routes.insertions(customer).map(|(gap, _)| gap).collect();
        insert_or_open(routes, customer, gaps.choose(random).copied());
    }
}

/// Serves the customers who are left out, where that is possible. Without the triangle
/// inequality, some can be reached only by way of others.
pub(super) fn serve_the_rest(routes: &mut Routes) {
    for customer in routes.instance().customers() {
        if routes.place(customer).is_none() {
            let cheapest = routes.cheapest_insertion(customer).map(|(gap, _)| gap);
            insert_or_open(routes, customer, cheapest);
        }
    }
}

/// Puts a customer in `gap`, or without one on a new route, if that is feasible.
fn insert_or_open(routes: &mut Routes, customer: Node, gap: Option<Place>) {
    let spare = routes.spare();
    if let Some(gap) = gap {
        routes.insert(customer, gap);
    } else if routes.insertion_cost(customer, spare).is_some() {
        routes.insert(customer, spare);
    }
}

/// Moves a random stop of `route` to a random feasible gap of the same route.
fn relocate(routes: &mut Routes, route: usize, random: &mut Random) {
    let len = routes.tour(route).len();
    let stop = random.random_range(0..len);
    let mut gaps: Vec<usize> = (0..stop).chain(stop + 2..=len).collect();
    while !gaps.is_empty() {
        let index = gaps.swap_remove(random.random_range(0..gaps.len()));
        let step = Move::relocate(Chain::new(route, stop..stop + 1), Place { route, index });
        if routes.allows(&step) {
            routes.apply(&step);
            return;
        }
    }
}

/// A random move of Swap(1, 1), in which each customer goes to any place of its new route.
pub(super) fn swap(routes: &mut Routes, random: &mut Random) {
    for _ in 0..SWAP_DRAWS {
        let first = draw_stop_and_gap(routes, random);
        let second = draw_stop_and_gap(routes, random);
        let (Some((a, b_to)), Some((b, a_to))) = (first, second) else { continue };
        let step = Move::Trade { a, b, a_to, b_to };
        if a.route != b.route && routes.allows(&step) {
            routes.apply(&step);
            return;
        }
    }
}

/// A random customer, unless it is unserved, and a random gap that its route has without it.
fn draw_stop_and_gap(routes: &Routes, random: &mut Random) -> Option<(Chain, usize)> {
    let customer = random.random_range(routes.instance().customers());
    let place = routes.place(customer)?;
    let drawn = random.random_range(0..routes.tour(place.route).len());
    // The two gaps beside the customer become one, which keeps the lower number.
    let gap = if drawn > place.index { drawn + 1 } else { drawn };
    Some((Chain::at(place, 1), gap))
}

/// ω(n) of section 4.2.1: a number i from 1 to n, with a chance in proportion to (n − i + 1)².
pub(super) fn omega(n: usize, random: &mut Random) -> usize {
    // The total passes 2³² from about 1,300 on, which is all that a browser's `usize` holds.
    let n = n as u64;
    let weight = |i: u64| (n - i + 1).pow(2);
    let total_weight = n * (n + 1) * (2 * n + 1) / 6;
    let mut left = random.random_range(0..total_weight);
    let mut i = 1;
    while left >= weight(i) {
        left -= weight(i);
        i += 1;
    }
    i as usize
}
