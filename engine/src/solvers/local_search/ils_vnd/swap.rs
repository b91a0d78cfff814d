//! Swap(n, m): two routes exchange runs of customers, each of which goes to any place of its new route.

use super::scan::{Gap, Piece, Scan, overloads};
use crate::model::{Instance, smaller};
use crate::search::{Chain, Move, Routes, Segment};

/// Each run x of `n` customers of the first route, against each run y of `m` of the second.
pub(super) fn swap(scan: &mut Scan, route_a: usize, n: usize, route_b: usize, m: usize) {
    let instance = scan.routes.instance();
    let gaps_a = scan.gaps(route_a);
    let gaps_b = scan.gaps(route_b);
    let room_a = scan.room(route_a);
    let room_b = scan.room(route_b);
    let pieces_b: Vec<_> = Piece::all(instance, gaps_b, m).map(|y| (y, cheapest(instance, &y, gaps_a))).collect();
    for (i, x) in Piece::all(instance, gaps_a, n).enumerate() {
        let x_cheapest = cheapest(instance, &x, gaps_b);
        for (j, (y, y_cheapest)) in pieces_b.iter().enumerate() {
            // A run goes into the hole that the other leaves or into an old gap, so neither costs less than this.
            let x_least = smaller(x.insertion(instance, &y.hole), x_cheapest);
            let y_least = smaller(y.insertion(instance, &x.hole), *y_cheapest);
            let removal = x.removal + y.removal;
            if removal + x_least + y_least >= scan.bar {
                continue;
            }
            if overloads(room_a, room_b, y.delivery - x.delivery, y.pickup - x.pickup) {
                continue;
            }
            let a = Chain::new(route_a, i..i + n);
            let b = Chain::new(route_b, j..j + m);
            scan.priced += gaps_a.len() + gaps_b.len();
            if let Some((a_to, x_cost)) = best_gap(scan, a, &x, b, &y.hole, scan.bar - removal - y_least)
                && let Some((b_to, y_cost)) = best_gap(scan, b, y, a, &x.hole, scan.bar - removal - x_cost)
            {
                scan.offer(removal + x_cost + y_cost, || Move::Trade { a, b, a_to, b_to });
            }
        }
    }
}

/// The least that a piece adds in any of the gaps, feasible or not.
#[inline]
fn cheapest(instance: &Instance, piece: &Piece, gaps: &[Gap]) -> f64 {
    gaps.iter().map(|gap| piece.insertion(instance, gap)).fold(f64::INFINITY, smaller)
}

/// The cheapest feasible gap for the run `entering`, priced as `piece`, in the route where `leaving`
/// leaves a `hole`. Returns the gap and its cost, if that is less than `bar`.
fn best_gap(
    scan: &Scan,
    entering: Chain,
    piece: &Piece,
    leaving: Chain,
    hole: &Gap,
    mut bar: f64,
) -> Option<(usize, f64)> {
    let routes = scan.routes;
    let gaps = scan.gaps(leaving.route);
    let mut best = None;
    for index in gaps_without(routes, leaving) {
        let gap = if index == leaving.start { hole } else { &gaps[index] };
        let cost = piece.insertion(routes.instance(), gap);
        if cost < bar && fits(routes, leaving, &routes.segment(entering), index) {
            best = Some((index, cost));
            bar = cost;
        }
    }
    best
}

/// The gaps that a route has once `leaving` is gone, by their old numbers.
#[inline]
pub(super) fn gaps_without(routes: &Routes, leaving: Chain) -> impl Iterator<Item = usize> + use<> {
    (0..leaving.start + 1).chain(leaving.end + 1..routes.tour(leaving.route).len() + 1)
}

/// Whether a route is feasible without `leaving`, and with `entering` in one of those gaps.
pub(super) fn fits(routes: &Routes, leaving: Chain, entering: &Segment, gap: usize) -> bool {
    let instance = routes.instance();
    let tour = routes.tour(leaving.route);
    let head = tour.prefix(gap.min(leaving.start));
    let tail = tour.suffix(gap.max(leaving.end));
    let middle = if gap < leaving.start {
        entering.then(instance, &tour.stretch(instance, gap..leaving.start, false))
    } else if gap > leaving.end {
        tour.stretch(instance, leaving.end..gap, false).then(instance, entering)
    } else {
        *entering
    };
    head.then(instance, &middle).then(instance, tail).is_feasible(instance)
}
