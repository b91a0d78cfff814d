//! REMOVE-INSERTION: an optional stop gives way to one that covers all that only it covered.

use get_size2::GetSize;

use crate::model::{DEPOT, Node};
use crate::search::{NOISE, Place, Rank, Routes};

/// A move of this neighbourhood.
#[derive(Clone, Copy, Debug, GetSize)]
struct Substitution {
    leaving: Node,
    /// `None` when the other stops cover everything.
    entering: Option<(Node, Place)>,
    rank: Rank,
}

/// One scan of the neighbourhood, a stop at a time.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Replacement {
    /// The visited optional stops not yet tried, each with the targets that it alone covers.
    untried: Vec<(Node, Vec<usize>)>,
    best: Option<Substitution>,
}

impl Replacement {
    pub(super) fn new(routes: &Routes) -> Self {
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
        let is_replaceable = |stop: Node| instance.site(stop).optional && visited(stop);
        let untried = alone.into_iter().enumerate().filter(|&(stop, _)| is_replaceable(stop));
        Self { untried: untried.collect(), best: None }
    }

    /// Tries one more stop. After the last it makes the best move, and says whether there was one.
    pub(super) fn advance(&mut self, routes: &mut Routes, may_drop: bool) -> Option<bool> {
        if let Some((leaving, targets)) = self.untried.pop() {
            let substitutes = substitutes(routes, leaving, &targets, may_drop);
            self.try_without(routes, leaving, &substitutes);
            return None;
        }
        if let Some(Substitution { leaving, entering, .. }) = self.best {
            routes.remove(leaving);
            if let Some((stop, gap)) = entering {
                routes.insert(stop, gap);
            }
        }
        Some(self.best.is_some())
    }

    /// Prices each substitute in the routes without `leaving`, and then puts `leaving` back.
    fn try_without(&mut self, routes: &mut Routes, leaving: Node, substitutes: &[Option<Node>]) {
        let Some(place) = routes.place(leaving) else { return };
        let Some(removal) = routes.removal_cost(leaving) else { return };
        let vehicles = routes.vehicles() as isize;
        let noise = NOISE * routes.cost();
        routes.remove(leaving);
        // What enters, the vehicles afterwards, and the distance that it adds.
        let mut options = Vec::new();
        for &substitute in substitutes {
            let Some(stop) = substitute else {
                options.push((None, routes.vehicles(), 0.0));
                continue;
            };
            let spare = routes.spare();
            let alone = routes.insertion_cost(stop, spare).map(|cost| (spare, cost));
            for (gap, cost) in routes.cheapest_insertion(stop).into_iter().chain(alone) {
                let after = routes.vehicles() + usize::from(routes.tour(gap.route).is_empty());
                options.push((Some((stop, gap)), after, cost));
            }
        }
        routes.insert(leaving, place);

        for (entering, after, insertion) in options {
            let rank = (routes.counted_vehicles(after as isize - vehicles), removal + insertion);
            if rank < self.best.map_or((0, -noise), |best| best.rank) {
                self.best = Some(Substitution { leaving, entering, rank });
            }
        }
    }
}

/// The unvisited stops that cover all the targets which `leaving` would leave `bare`. `None` stands
/// for no stop at all, which the paper doesn't offer.
fn substitutes(routes: &Routes, leaving: Node, bare: &[usize], may_drop: bool) -> Vec<Option<Node>> {
    let instance = routes.instance();
    let targets = instance.data().targets();
    let covers_all = |stop: &Node| bare.iter().all(|&target| targets[target].covered_by.contains(stop));
    match bare.first() {
        Some(&first) => {
            let others = targets[first].covered_by.iter().copied().filter(|&stop| stop != leaving);
            others.filter(covers_all).map(Some).collect()
        }
        None if may_drop => vec![None],
        None => instance.customers().filter(|&stop| routes.place(stop).is_none()).map(Some).collect(),
    }
}
