//! The 13 neighbourhoods of sections 4.1.2 and 4.1.3.

use super::scan::{Gap, Piece, Scan, overloads};
use super::swap::swap;
use crate::search::{Chain, Improvement, Move, Place};

/// A scan of 3-Opt pauses after this many moves, since a long route has very many.
const THREE_OPT_MOVES: usize = 500_000;

/// Where [`crate::search::Neighbourhood`] has the moves of one customer, these have those of whole routes.
#[derive(Clone, Copy, Debug)]
pub(super) enum RouteNeighbourhood {
    RouteInversion,
    OrOpt(usize),
    TwoOpt,
    ThreeOpt,
    Crossover,
    Shift(usize),
    Swap(usize, usize),
}

use RouteNeighbourhood::{Crossover, OrOpt, RouteInversion, Shift, Swap, ThreeOpt, TwoOpt};

pub(super) const ORDER: [RouteNeighbourhood; 13] = [
    RouteInversion,
    OrOpt(3),
    OrOpt(2),
    OrOpt(1),
    TwoOpt,
    ThreeOpt,
    Crossover,
    Shift(3),
    Shift(2),
    Shift(1),
    Swap(2, 2),
    Swap(2, 1),
    Swap(1, 1),
];

impl RouteNeighbourhood {
    pub(crate) fn is_within_route(self) -> bool {
        matches!(self, RouteInversion | OrOpt(_) | TwoOpt | ThreeOpt)
    }

    /// Finds the best move between routes `a` and `b`, or within `a` from its gap `b` on. Returns
    /// the gap to go on from, if it paused.
    pub(super) fn scan(self, scan: &mut Scan, a: usize, b: usize) -> Option<usize> {
        let other = if self.is_within_route() { a } else { b };
        scan.priced += 20 + scan.gaps(a).len() * scan.gaps(other).len();
        match self {
            RouteInversion => route_inversion(scan, a),
            OrOpt(n) => or_opt(scan, a, n),
            TwoOpt => two_opt(scan, a),
            ThreeOpt => return three_opt(scan, a, b),
            Crossover => crossover(scan, a, b),
            Shift(n) => {
                shift(scan, a, b, n);
                shift(scan, b, a, n);
            }
            Swap(n, m) => {
                swap(scan, a, n, b, m);
                if n != m {
                    swap(scan, b, n, a, m);
                }
            }
        }
        None
    }
}

/// A route is driven backwards if that lowers its heaviest load and adds no distance.
fn route_inversion(scan: &mut Scan, route: usize) {
    let routes = scan.routes;
    let gaps = scan.gaps(route);
    let heaviest = |load: fn(&Gap) -> f64| gaps.iter().map(load).fold(0.0, f64::max);
    let total = routes.tour(route).suffix(0);
    let forwards = total.delivery + heaviest(|gap| gap.pickup - gap.delivery);
    let backwards = total.pickup + heaviest(|gap| gap.delivery - gap.pickup);
    let step = Move::reverse(Chain::new(route, 0..gaps.len() - 1));
    let no_longer = || routes.instance().is_symmetric() || routes.delta(&step).cost <= 0.0;
    if backwards < forwards * (1.0 - 1e-9) && no_longer() && routes.allows(&step) {
        scan.best = Some(Improvement { step, rank: (0, 0.0) });
    }
}

/// `n` consecutive customers move within their route.
fn or_opt(scan: &mut Scan, route: usize, n: usize) {
    let instance = scan.routes.instance();
    let gaps = scan.gaps(route);
    for (i, piece) in Piece::all(instance, gaps, n).enumerate() {
        // The gaps before the piece, and those after it.
        for part in [0..i, i + n + 1..gaps.len()] {
            for (index, gap) in part.clone().zip(&gaps[part]) {
                let step = || Move::relocate(Chain::new(route, i..i + n), Place { route, index });
                scan.offer(piece.removal + piece.insertion(instance, gap), step);
            }
        }
    }
}

/// Two arcs that don't touch are replaced, which reverses the stops between them.
fn two_opt(scan: &mut Scan, route: usize) {
    let instance = scan.routes.instance();
    let gaps = scan.gaps(route);
    for (i, p) in gaps.iter().enumerate() {
        for (j, q) in gaps.iter().enumerate().skip(i + 2) {
            let made = instance.distance(p.before, q.before) + instance.distance(p.after, q.after);
            let skew = q.skew - gaps[i + 1].skew;
            let change = made + skew - p.length - q.length;
            scan.offer(change, || Move::reverse(Chain::new(route, i..j)));
        }
    }
}

/// Three arcs p, q and r that don't touch are replaced, which rearranges the parts A and B between them.
fn three_opt(scan: &mut Scan, route: usize, first: usize) -> Option<usize> {
    let instance = scan.routes.instance();
    let gaps = scan.gaps(route);
    let d = |from, to| instance.distance(from, to);
    for (i, p) in gaps.iter().enumerate().skip(first) {
        for (j, q) in gaps.iter().enumerate().take(gaps.len() - 2).skip(i + 2) {
            let a = Chain::new(route, i..j);
            let a_skew = q.skew - gaps[i + 1].skew;
            let skew_before_b = gaps[j + 1].skew;
            // The new arcs that don't depend on r.
            let to_b = d(p.before, q.after);
            let to_a_reversed = d(p.before, q.before);
            let b_reversed_to_a = d(q.after, p.after);
            for (k, r) in gaps.iter().enumerate().skip(j + 2) {
                let b = Chain::new(route, j..k);
                let b_skew = r.skew - skew_before_b;
                let broken = p.length + q.length + r.length;
                let from_a = d(q.before, r.after);

                // B, then A.
                let made = to_b + d(r.before, p.after) + from_a;
                scan.offer(made - broken, || Move::Exchange(a, b));
                // B, then A backwards.
                let made = to_b + d(r.before, q.before) + a_skew + d(p.after, r.after);
                scan.offer(made - broken, || Move::Exchange(a.flipped(), b));
                // B backwards, then A.
                let made = d(p.before, r.before) + b_skew + b_reversed_to_a + from_a;
                scan.offer(made - broken, || Move::Exchange(a, b.flipped()));
                // A backwards, then B backwards.
                let made = to_a_reversed + a_skew + d(p.after, r.before) + b_skew + d(q.after, r.after);
                scan.offer(made - broken, || Move::ReverseBoth(a, b));
            }
        }
        scan.priced += (gaps.len() - i).pow(2);
        if scan.priced > THREE_OPT_MOVES {
            return Some(i + 1);
        }
    }
    None
}

/// Two routes exchange everything after an arc of each.
fn crossover(scan: &mut Scan, a: usize, b: usize) {
    let routes = scan.routes;
    let instance = routes.instance();
    let gaps_a = scan.gaps(a);
    let gaps_b = scan.gaps(b);
    let room_a = scan.room(a);
    let room_b = scan.room(b);
    let last_a = gaps_a.len() - 1;
    let last_b = gaps_b.len() - 1;
    let ends_a = gaps_a[last_a];
    let ends_b = gaps_b[last_b];
    for (i, p) in gaps_a.iter().enumerate() {
        for (j, q) in gaps_b.iter().enumerate() {
            // What the first route gains, and the second loses.
            let delivery = (ends_b.delivery - q.delivery) - (ends_a.delivery - p.delivery);
            let pickup = (ends_b.pickup - q.pickup) - (ends_a.pickup - p.pickup);
            if overloads(room_a, room_b, delivery, pickup) {
                continue;
            }
            let made = instance.distance(p.before, q.after) + instance.distance(q.before, p.after);
            let change = made - p.length - q.length;
            let step = || Move::tails(routes, Place { route: a, index: i }, Place { route: b, index: j });
            let joins_the_routes = last_b > 0 && ((i == 0 && j == last_b) || (j == 0 && i == last_a));
            if joins_the_routes {
                scan.offer_saving(change, step());
            } else {
                scan.offer(change, step);
            }
        }
    }
}

/// `n` consecutive customers move to another route.
fn shift(scan: &mut Scan, from: usize, to: usize, n: usize) {
    let instance = scan.routes.instance();
    let room = scan.room(to);
    let empties = scan.gaps(from).len() == n + 1 && scan.gaps(to).len() > 1;
    for (i, piece) in Piece::all(instance, scan.gaps(from), n).enumerate() {
        if piece.delivery > room.delivery || piece.pickup > room.pickup {
            continue;
        }
        for (index, gap) in scan.gaps(to).iter().enumerate() {
            let change = piece.removal + piece.insertion(instance, gap);
            let step = || Move::relocate(Chain::new(from, i..i + n), Place { route: to, index });
            if empties { scan.offer_saving(change, step()) } else { scan.offer(change, step) }
        }
    }
}
