//! How [`Routes`] takes in one more customer, or drops one.

use super::{Place, Routes, Segment};
use crate::model::{Node, Time};

impl Routes {
    /// The distance that an unserved customer adds in a gap, if the route stays feasible.
    #[inline]
    pub(crate) fn insertion_cost(&self, node: Node, gap: Place) -> Option<f64> {
        let instance = self.instance();
        let tour = self.tour(gap.route);
        let head = tour.prefix(gap.index).then(instance, &Segment::of(instance, node));
        let fits = head.time_warp <= Time::ZERO && head.then(instance, tour.suffix(gap.index)).is_feasible(instance);
        fits.then(|| self.detour(tour.before(gap.index), node, tour.after(gap.index)))
    }

    /// Every feasible gap for an unserved customer in its [`hosts`](Self::hosts), with its cost.
    pub(crate) fn insertions(&self, node: Node) -> impl Iterator<Item = (Place, f64)> + use<'_> {
        self.hosts(node).flat_map(move |route| self.insertions_into(node, route))
    }

    /// Every feasible gap for an unserved customer in one route, with its cost.
    pub(crate) fn insertions_into(&self, node: Node, route: usize) -> impl Iterator<Item = (Place, f64)> + use<'_> {
        let instance = self.instance();
        let tour = self.tour(route);
        let has_room = tour.suffix(0).delivery + instance.site(node).delivery <= instance.load_limit();
        let close = instance.window(node).close;
        let gap_count = if has_room { tour.len() + 1 } else { 0 };
        let in_time = (0..gap_count).take_while(move |&index| tour.prefix(index).departure() <= close);
        in_time.filter_map(move |index| {
            let gap = Place { route, index };
            let cost = self.insertion_cost(node, gap)?;
            Some((gap, cost))
        })
    }

    /// The cheapest of [`insertions`](Self::insertions).
    pub(crate) fn cheapest_insertion(&self, node: Node) -> Option<(Place, f64)> {
        self.insertions(node).min_by(|(_, a), (_, b)| a.total_cmp(b))
    }

    pub fn insert(&mut self, node: Node, gap: Place) {
        debug_assert!(self.place(node).is_none(), "customer {node} is already served");
        let (head, tail) = self.tour(gap.route).stops().split_at(gap.index);
        self.assign(gap.route, &[head, &[node], tail].concat());
    }

    /// The change in distance from dropping a customer, if it is served and its route stays
    /// feasible. Without the triangle inequality, a short cut can take longer.
    pub(crate) fn removal_cost(&self, node: Node) -> Option<f64> {
        let Place { route, index } = self.place(node)?;
        let instance = self.instance();
        let tour = self.tour(route);
        let fits = tour.prefix(index).then(instance, tour.suffix(index + 1)).is_feasible(instance);
        fits.then(|| -self.detour(tour.before(index), node, tour.after(index + 1)))
    }

    /// Drops a customer, if it is served.
    pub fn remove(&mut self, node: Node) {
        if let Some(Place { route, index }) = self.place(node) {
            let stops = self.tour(route).stops();
            self.replace(route, &[&stops[..index], &stops[index + 1..]].concat());
        }
    }

    #[inline]
    fn detour(&self, from: Node, via: Node, to: Node) -> f64 {
        let instance = self.instance();
        instance.distance(from, via) + instance.distance(via, to) - instance.distance(from, to)
    }
}
