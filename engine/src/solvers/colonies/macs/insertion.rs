//! The insertion of the customers that an ant left out.

use std::collections::BTreeSet;

use crate::model::Node;
use crate::search::{Place, Routes, is_huge};
use crate::solvers::trace::{Action, Trace};

/// On a huge instance, a customer that fits no route near it is tried in this many of the lightest.
const LIGHTEST: usize = 32;

/// Inserts the customers by falling demand, each at its cheapest feasible place, if it has one.
pub(super) fn insert(routes: &mut Routes, mut left_over: Vec<Node>, trace: &mut Trace) {
    let instance = routes.instance();
    let demand = |node| instance.site(node).delivery + instance.site(node).pickup;
    left_over.sort_by(|&a, &b| demand(b).total_cmp(&demand(a)));
    let mut by_load = BTreeSet::new();
    if is_huge(instance) {
        by_load.extend(routes.used().map(|route| load_rank(routes, route)));
    }

    for customer in left_over {
        let lightest = by_load.iter().take(LIGHTEST).map(|&(_, route)| route);
        let found = routes.cheapest_insertion(customer).or_else(|| cheapest_among(routes, customer, lightest));
        let Some((gap, _)) = found else { continue };
        let tour = routes.tour(gap.route);
        let after = tour.before(gap.index);
        let before = tour.after(gap.index);
        trace.forced(Action::Insert { customer, after, before }, Vec::new);
        let was_ranked = by_load.remove(&load_rank(routes, gap.route));
        routes.insert(customer, gap);
        if was_ranked {
            by_load.insert(load_rank(routes, gap.route));
        }
    }
}

/// Orders routes by load. The bits of a non-negative float rise with it.
fn load_rank(routes: &Routes, route: usize) -> (u64, usize) {
    (routes.tour(route).suffix(0).peak.to_bits(), route)
}

fn cheapest_among(routes: &Routes, customer: Node, hosts: impl Iterator<Item = usize>) -> Option<(Place, f64)> {
    let insertions = hosts.flat_map(|route| routes.insertions_into(customer, route));
    insertions.min_by(|(_, cost), (_, other_cost)| cost.total_cmp(other_cost))
}
