//! REMOVE-INSERTION: an optional stop gives way to one that covers all that only it covered.

use crate::model::{DEPOT, Node};
use crate::search::{Place, Routes};

#[derive(Clone, Copy, Debug)]
struct Found {
    leaving: Node,
    /// `None` when the other stops cover everything.
    entering: Option<(Node, Place)>,
    /// The change in the vehicles that count, then in distance.
    rank: (isize, f64),
}

/// One scan of the neighbourhood, a stop at a time.
#[derive(Clone, Debug)]
pub(super) struct Replacement {
    /// The visited optional stops not yet tried, each with the targets that it alone covers.
    untried: Vec<(Node, Vec<usize>)>,
    best: Option<Found>,
}

impl Replacement {
    pub fn new(routes: &Routes) -> Self {
        let instance = routes.instance();
        let visited = |stop: Node| stop == DEPOT || routes.place(stop).is_some();
        let mut alone = vec![Vec::new(); instance.node_count()];
        for (index, target) in instance.data().targets().iter().enumerate() {
            let mut covering = target.covered_by.iter().filter(|&&stop| visited(stop));
            if let Some(&first) = covering.next()
                && covering.all(|&stop| stop == first)
            {
                alone[first].push(index);
            }
        }
        let untried = alone.into_iter().enumerate().filter(|&(stop, _)| instance.site(stop).optional && visited(stop));
        Self { untried: untried.collect(), best: None }
    }

    /// Tries one more stop. After the last it makes the best move, and says whether there was one.
    pub fn advance(&mut self, routes: &mut Routes) -> Option<bool> {
        if let Some((leaving, targets)) = self.untried.pop() {
            self.try_without(routes, leaving, &targets);
            return None;
        }
        if let Some(Found { leaving, entering, .. }) = self.best {
            routes.remove(leaving);
            entering.into_iter().for_each(|(stop, gap)| routes.insert(stop, gap));
        }
        Some(self.best.is_some())
    }

    fn try_without(&mut self, routes: &mut Routes, leaving: Node, bare: &[usize]) {
        let (Some(place), Some(removal)) = (routes.place(leaving), routes.removal_cost(leaving)) else { return };
        let (vehicles, noise) = (routes.vehicles() as isize, 1e-10 * routes.cost());
        routes.remove(leaving);
        let mut options = Vec::new();
        if let Some(&first) = bare.first() {
            let targets = routes.instance().data().targets();
            let covers_all = |stop: &Node| bare.iter().all(|&target| targets[target].covered_by.contains(stop));
            for &stop in targets[first].covered_by.iter().filter(|&&stop| stop != leaving && covers_all(&stop)) {
                let alone = routes.insertion_cost(stop, routes.spare()).map(|cost| (routes.spare(), cost));
                for (gap, cost) in routes.cheapest_insertion(stop).into_iter().chain(alone) {
                    let after = routes.vehicles() + usize::from(routes.tour(gap.route).is_empty());
                    options.push((Some((stop, gap)), after, cost));
                }
            }
        } else {
            options.push((None, routes.vehicles(), 0.0));
        }
        routes.insert(leaving, place);

        for (entering, after, insertion) in options {
            let rank = (routes.counted_vehicles(after as isize - vehicles), removal + insertion);
            if rank < self.best.map_or((0, -noise), |best| best.rank) {
                self.best = Some(Found { leaving, entering, rank });
            }
        }
    }
}
