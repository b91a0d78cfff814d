//! A validated instance, with the look-ups that solvers need to be fast.

#![warn(missing_docs)]

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use get_size2::GetSize;
use strum::VariantArray;

use super::{
    DEPOT, Edit, Feature, InstanceData, InstanceError, Layout, Metric, Node, Rules, Site, Time, Window, closures,
    padded, validate,
};

/// Above this many nodes, distances are computed when asked for, to keep memory linear.
const MATRIX_NODES: usize = 2048;

/// A routing problem that has passed validation. To change one, edit a copy of its
/// [`data`](Self::data) and build it again.
#[derive(Debug)]
pub struct Instance {
    data: InstanceData,
    /// Row by row, with the way home already free on open routes. Empty on large instances.
    matrix: Vec<f64>,
    features: Vec<Feature>,
    symmetric: bool,
    has_removed: bool,
    /// One unit of the data's times, as a [`Time`].
    minute: f64,
    /// Each site's delivery and pickup, close together, so that an ant on a huge instance waits less for memory.
    loads: Vec<[f64; 2]>,
    layout: OnceLock<Layout>,
    obstacle: OnceLock<Option<InstanceError>>,
    /// For each arc, whether it is closed.
    closed: OnceLock<Vec<bool>>,
    without_closures: OnceLock<Arc<Self>>,
}

impl Instance {
    /// Refuses data that is malformed or plainly has no solution.
    pub fn new(data: InstanceData) -> Result<Self, InstanceError> {
        let instance = Self::draft(data)?;
        instance.solvable()?;
        Ok(instance)
    }

    /// Refuses a [`draft`](Self::draft) that plainly has no solution.
    #[doc(hidden)]
    pub fn solvable(&self) -> Result<(), InstanceError> {
        self.obstacle.get_or_init(|| validate::solvable(&self.data).err()).clone().map_or(Ok(()), Err)
    }

    /// Refuses malformed data only. For drawing and checking an instance that may have no
    /// solution; solvers expect one from [`new`](Self::new).
    #[doc(hidden)]
    pub fn draft(data: InstanceData) -> Result<Self, InstanceError> {
        validate::well_formed(&data)?;
        Ok(Self::of_sound(data))
    }

    fn of_sound(mut data: InstanceData) -> Self {
        let depot = &mut data.sites[DEPOT];
        // Some files give the depot a demand or a service time; neither counts.
        depot.delivery = 0.0;
        depot.pickup = 0.0;
        depot.service = 0.0;
        depot.optional = false;

        let nodes = data.sites.len();
        let mut matrix = Vec::new();
        if nodes <= MATRIX_NODES {
            matrix.reserve_exact(nodes * nodes);
            for from in 0..nodes {
                matrix.extend((0..nodes).map(|to| travelled(&data, from, to)));
            }
        }
        let mirrored = |from| (0..from).all(|to| data.distance(from, to) == data.distance(to, from));
        let symmetric = !matches!(data.metric, Metric::Explicit(_)) || (0..nodes).all(mirrored);
        let features = Feature::VARIANTS.iter().copied().filter(|&feature| data.has(feature)).collect();
        let loads = data.sites.iter().map(|site| [site.delivery, site.pickup]).collect();
        Self {
            has_removed: data.sites.iter().any(|site| site.removed),
            minute: data.rules.distance_per_minute(),
            data,
            matrix,
            features,
            symmetric,
            loads,
            layout: OnceLock::new(),
            obstacle: OnceLock::new(),
            closed: OnceLock::new(),
            without_closures: OnceLock::new(),
        }
    }

    /// A [`draft`](Self::draft) with the `edits` made, in their order.
    #[doc(hidden)]
    pub fn edited<'a>(&self, edits: impl IntoIterator<Item = &'a Edit>) -> Result<Self, InstanceError> {
        let mut data = self.data.clone();
        let radius = self.cover_radius();
        for edit in edits {
            edit.apply(&mut data, radius).map_err(InstanceError::Malformed)?;
        }
        let edited = Self::draft(data)?;
        // Laying out a matrix takes long, and it would come out the same.
        let is_laid_out_alike = self.rules().rounding == edited.rules().rounding && self.data.coverage.is_none();
        if self.data.positions.is_none() && is_laid_out_alike {
            edited.layout.get_or_init(|| self.layout().clone());
        }
        Ok(edited)
    }

    /// The `kept` nodes alone, renumbered in that order and laid out as they are here.
    pub(crate) fn restricted_to(&self, kept: &[Node]) -> Self {
        let mut data = self.data.restricted_to(kept);
        data.positions.get_or_insert_with(|| kept.iter().map(|&node| self.layout().sites[node]).collect());
        Self::of_sound(data)
    }

    /// A site's delivery and pickup.
    #[inline]
    pub(crate) fn loads(&self, node: Node) -> [f64; 2] {
        self.loads[node]
    }

    /// The same problem with no closed road: each is longer than any route may be.
    pub(crate) fn without_closures(self: &Arc<Self>) -> &Arc<Self> {
        if self.data.closures.is_empty() {
            return self;
        }
        self.without_closures.get_or_init(|| Arc::new(Self::of_sound(closures::as_too_long(self))))
    }

    /// For an instance of at most `MAX_CLOSED_NODES`.
    #[inline]
    pub(crate) fn is_closed(&self, from: Node, to: Node) -> bool {
        let nodes = self.node_count();
        let table = || (0..nodes * nodes).map(|arc| self.data.is_closed(arc / nodes, arc % nodes)).collect();
        self.closed.get_or_init(table)[from * nodes + to]
    }

    pub(crate) fn has_removed_customers(&self) -> bool {
        self.has_removed
    }

    /// Whether `node` is the depot, or a customer that has not been removed.
    #[doc(hidden)]
    pub fn is_present(&self, node: Node) -> bool {
        self.data.sites.get(node).is_some_and(|site| !site.removed)
    }

    /// The [`customers`](Self::customers) that have not been removed. A solver is never shown the others.
    #[doc(hidden)]
    pub fn present_customers(&self) -> impl Iterator<Item = Node> + Clone {
        self.customers().filter(|&node| self.is_present(node))
    }

    /// The stated radius or, where a file has only cover lists, the farthest that any stop covers.
    #[doc(hidden)]
    pub fn cover_radius(&self) -> f64 {
        if let Some(radius) = self.data.coverage.as_ref().and_then(|coverage| coverage.radius) {
            return radius;
        }
        let mut farthest = 0.0_f64;
        for (index, target) in self.data.targets().iter().enumerate() {
            for &node in &target.covered_by {
                farthest = farthest.max(self.layout().targets[index].distance_to(self.layout().sites[node]));
            }
        }
        farthest
    }

    /// About the memory that it holds, without a matrix that it shares with `original`.
    pub(crate) fn bytes_beyond(&self, original: &Self) -> usize {
        let given = match (&self.data.metric, &original.data.metric) {
            (Metric::Explicit(own), Metric::Explicit(theirs)) if Arc::ptr_eq(own, theirs) => 0,
            (Metric::Explicit(own), _) => own.len(),
            _ => 0,
        };
        let without_closures = self.without_closures.get().map_or(0, |plain| plain.bytes_beyond(original));
        size_of::<f64>() * (given + self.matrix.len()) + 2 * size_of_val(&*self.data.sites) + without_closures
    }

    /// What it was made from.
    pub fn data(&self) -> &InstanceData {
        &self.data
    }

    /// What people call it.
    pub fn name(&self) -> &str {
        &self.data.name
    }

    /// What is minimised, and within which limits.
    #[inline]
    pub fn rules(&self) -> &Rules {
        &self.data.rules
    }

    /// The customers and the depot.
    #[inline]
    #[doc(hidden)]
    pub fn node_count(&self) -> usize {
        self.data.sites.len()
    }

    /// The nodes without the depot.
    #[inline]
    pub fn customer_count(&self) -> usize {
        self.node_count() - 1
    }

    /// Their numbers, from 1.
    #[inline]
    pub fn customers(&self) -> Range<Node> {
        1..self.node_count()
    }

    /// The depot, or a customer.
    #[inline]
    pub fn site(&self, node: Node) -> &Site {
        &self.data.sites[node]
    }

    /// The cost of travelling an arc. On open routes the way home is free, so
    /// solvers can treat every route as closed.
    #[inline(always)]
    pub fn distance(&self, from: Node, to: Node) -> f64 {
        match self.matrix.get(from * self.node_count() + to) {
            Some(&distance) => distance,
            None => travelled(&self.data, from, to),
        }
    }

    /// The distance along a route, from the depot and back.
    pub fn route_distance(&self, route: &[Node]) -> f64 {
        super::solution::arcs(route).map(|(from, to)| self.distance(from, to)).sum()
    }

    #[inline(always)]
    pub(crate) fn travel_time(&self, from: Node, to: Node) -> Time {
        Time::to_travel(self.distance(from, to))
    }

    /// A time of the data, as solvers count it.
    #[inline(always)]
    pub(crate) fn time(&self, minutes: f64) -> Time {
        Time::new(minutes * self.minute)
    }

    #[inline]
    pub(crate) fn service(&self, node: Node) -> Time {
        self.time(self.site(node).service)
    }

    /// A node's window as the instance states it.
    #[inline]
    pub(crate) fn stated_window(&self, node: Node) -> Window {
        let window = self.site(node).window;
        Window { open: self.time(window.open), close: self.time(window.close) }
    }

    /// A node's window as solvers should test it: padded, and with no closing time at the
    /// depot when routes don't return.
    #[inline]
    pub(crate) fn window(&self, node: Node) -> Window {
        let window = self.site(node).window;
        let close = if node == DEPOT && self.rules().open { f64::INFINITY } else { padded(window.close) };
        Window { open: self.time(window.open), close: self.time(close) }
    }

    /// The capacity as solvers should test it: padded, and infinite when there is none.
    #[inline]
    pub(crate) fn load_limit(&self) -> f64 {
        self.rules().capacity.map_or(f64::INFINITY, padded)
    }

    /// The limit on travel plus service: padded, and infinite when there is none.
    #[inline]
    pub(crate) fn length_limit(&self) -> Time {
        self.time(self.rules().max_length.map_or(f64::INFINITY, padded))
    }

    #[inline]
    pub(crate) fn stop_limit(&self) -> usize {
        self.rules().max_stops.unwrap_or(usize::MAX)
    }

    #[inline]
    #[doc(hidden)]
    pub fn fleet_limit(&self) -> usize {
        self.rules().vehicles.unwrap_or(usize::MAX)
    }

    /// No solution has fewer routes than this, by load and by stops.
    #[doc(hidden)]
    pub fn fewest_vehicles(&self) -> usize {
        validate::fewest_vehicles(&self.data)
    }

    #[doc(hidden)]
    pub fn features(&self) -> &[Feature] {
        &self.features
    }

    /// Whether it uses an optional part of the model.
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }

    /// Whether every arc costs the same in both directions, which rules out open routes.
    #[doc(hidden)]
    pub fn is_symmetric(&self) -> bool {
        self.symmetric && !self.rules().open
    }

    /// Whether any route is as short and as punctual when it is driven backwards.
    pub(crate) fn is_reversible(&self) -> bool {
        self.is_symmetric() && !self.has(Feature::TimeWindows)
    }

    /// Whether it is then as heavily loaded too, so that a route's direction makes no difference at all.
    pub(crate) fn is_undirected(&self) -> bool {
        self.is_reversible() && !self.has(Feature::Pickups)
    }

    /// Plane positions for every node, for drawing and for angles. Computed on first use.
    #[doc(hidden)]
    pub fn layout(&self) -> &Layout {
        self.layout.get_or_init(|| Layout::of(&self.data))
    }
}

/// Every copy of a solver shares the instance, so it counts for none of them.
impl GetSize for Instance {}

/// Kept out of line, so that the matrix look-up in `distance` is small enough to inline.
#[inline(never)]
fn travelled(data: &InstanceData, from: Node, to: Node) -> f64 {
    if to == DEPOT && data.rules.open { 0.0 } else { data.distance(from, to) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Point;
    use crate::model::fixtures::two_petals;

    #[test]
    fn the_way_home_is_free_on_open_routes() {
        let mut data = two_petals();
        data.rules.open = true;
        let instance = Instance::new(data).unwrap();
        assert_eq!((instance.distance(0, 2), instance.distance(2, 0)), (50.0, 0.0));
        assert_eq!(instance.route_distance(&[1, 2]), 70.0);
    }

    #[test]
    fn large_instances_compute_distances_without_a_matrix() {
        let nodes = MATRIX_NODES + 1;
        let instance = Instance::new(InstanceData {
            sites: vec![Site::default(); nodes],
            positions: Some((0..nodes).map(|node| Point::new(node as f64, 0.0)).collect()),
            ..InstanceData::default()
        })
        .unwrap();
        assert!(instance.matrix.is_empty());
        assert_eq!(instance.distance(7, 2007), 2000.0);
    }
}
