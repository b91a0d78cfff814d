//! The insertion of the customers that an ant left out.

use std::collections::{BTreeSet, VecDeque};

use get_size2::GetSize;

use crate::model::Node;
use crate::search::{Place, Routes, is_huge};
use crate::solvers::trace::{Action, Trace};

/// On a huge instance, a customer that fits no route near it is tried in this many of the lightest.
const LIGHTEST: usize = 32;

/// Insertion pauses once it has gone along routes of this many stops in all.
const STEP_STOPS: usize = 500_000;

/// Inserts customers by falling demand, each at its cheapest feasible place, if it has one.
#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct Insertion {
    left_over: VecDeque<Node>,
    /// On a huge instance, the routes from the lightest up.
    by_load: BTreeSet<(u64, usize)>,
}

impl Insertion {
    pub(super) fn new(routes: &Routes, mut left_over: Vec<Node>) -> Self {
        let instance = routes.instance();
        let demand = |node| instance.site(node).delivery + instance.site(node).pickup;
        left_over.sort_by(|&a, &b| demand(b).total_cmp(&demand(a)));
        let mut by_load = BTreeSet::new();
        if is_huge(instance) {
            by_load.extend(routes.used().map(|route| load_rank(routes, route)));
        }
        Self { left_over: left_over.into(), by_load }
    }

    /// Works for one step, and says whether every customer has had its turn. Only a huge instance takes more.
    pub(super) fn advance(&mut self, routes: &mut Routes, trace: &mut Trace) -> bool {
        let mean_route = routes.instance().customer_count() / routes.vehicles().max(1);
        let stops_tried = mean_route * routes.most_hosts().min(routes.vehicles());
        let most = if is_huge(routes.instance()) { STEP_STOPS / stops_tried.max(1) } else { usize::MAX };
        for _ in 0..most.max(1) {
            let Some(customer) = self.left_over.pop_front() else { break };
            self.insert(routes, customer, trace);
        }
        self.left_over.is_empty()
    }

    fn insert(&mut self, routes: &mut Routes, customer: Node, trace: &mut Trace) {
        let lightest = self.by_load.iter().take(LIGHTEST).map(|&(_, route)| route);
        let found = routes.cheapest_insertion(customer).or_else(|| cheapest_among(routes, customer, lightest));
        let Some((gap, _)) = found else { return };
        let tour = routes.tour(gap.route);
        let after = tour.before(gap.index);
        let before = tour.after(gap.index);
        trace.forced(Action::Insert { customer, after, before }, Vec::new);
        let was_ranked = self.by_load.remove(&load_rank(routes, gap.route));
        routes.insert(customer, gap);
        if was_ranked {
            self.by_load.insert(load_rank(routes, gap.route));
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
