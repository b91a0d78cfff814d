//! On a large instance the search numbers the customers so that neighbours in the plane are
//! neighbours in memory, which makes it up to twice as fast.

use std::sync::Arc;

use get_size2::GetSize;

use crate::model::{DEPOT, Instance, Metric, Node, Point, Solution};
use crate::solvers::TrailView;
use crate::solvers::trace::{Episode, Trace};

/// Smaller instances fit in the cache as they are.
const RENUMBERED_NODES: usize = 400;

/// The instance's own number for each of the search's; empty where they are the same.
#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct Numbering(Arc<[Node]>);

impl Numbering {
    /// Also returns the instance as the search is to see it.
    pub(super) fn new(instance: &Arc<Instance>) -> (Self, Arc<Instance>) {
        let data = instance.data();
        if let Some(points) = &data.positions
            && data.metric == Metric::Euclidean
            && instance.node_count() > RENUMBERED_NODES
        {
            let mut order: Vec<Node> = (DEPOT..instance.node_count()).collect();
            arrange(&mut order[1..], points, true);
            if let Ok(renumbered) = Instance::draft(data.restricted_to(&order)) {
                return (Self(order.into()), Arc::new(renumbered));
            }
        }
        (Self::default(), Arc::clone(instance))
    }

    /// In the search's numbers.
    pub(super) fn adopt(&self, mut solution: Solution) -> Solution {
        let mut own_number = vec![DEPOT; self.0.len()];
        for (own, &theirs) in self.0.iter().enumerate() {
            own_number[theirs] = own;
        }
        for node in solution.routes.iter_mut().flatten() {
            *node = own_number.get(*node).copied().unwrap_or(*node);
        }
        solution
    }

    pub(crate) fn restore_solution(&self, mut solution: Solution) -> Solution {
        if !self.0.is_empty() {
            for node in solution.routes.iter_mut().flatten() {
                *node = self.0[*node];
            }
        }
        solution
    }

    pub(crate) fn restore_trails(&self, mut view: TrailView) -> TrailView {
        if !self.0.is_empty() {
            view.renumber(&self.0);
            sort(&mut view);
        }
        view
    }

    /// For the episodes from `first` on.
    pub(crate) fn restore_trace(&self, trace: &mut Trace, first: usize) {
        if self.0.is_empty() {
            return;
        }
        trace.renumber(first, &self.0);
        for episode in &mut trace.episodes[first..] {
            if let Episode::Update(update) = episode {
                sort(&mut update.after);
            }
        }
    }
}

fn sort(view: &mut TrailView) {
    view.trails.sort_unstable_by_key(|trail| (trail.from, trail.to));
}

/// The order of a k-d tree: west before east, within each south before north, and so on.
fn arrange(nodes: &mut [Node], points: &[Point], by_x: bool) {
    if nodes.len() > 2 {
        let middle = nodes.len() / 2;
        let key = |node: Node| if by_x { points[node].x } else { points[node].y };
        nodes.select_nth_unstable_by(middle, |&a, &b| key(a).total_cmp(&key(b)).then(a.cmp(&b)));
        let (low, high) = nodes.split_at_mut(middle);
        arrange(low, points, !by_x);
        arrange(high, points, !by_x);
    } else {
        nodes.sort_unstable();
    }
}
