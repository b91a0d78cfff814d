//! The 13 neighbourhoods of sections 4.1.2 and 4.1.3.

use super::scan::{Found, Gap, Piece, Scan};
use super::swap::swap;
use crate::search::{Chain, Move, Place};

/// A scan of 3-Opt pauses after this many moves, since a long route has very many.
const THREE_OPT_MOVES: usize = 500_000;

#[derive(Clone, Copy, Debug)]
pub(super) enum Neighbourhood {
    RouteInversion,
    OrOpt(usize),
    TwoOpt,
    ThreeOpt,
    Crossover,
    Shift(usize),
    Swap(usize, usize),
}

use Neighbourhood::{Crossover, OrOpt, RouteInversion, Shift, Swap, ThreeOpt, TwoOpt};

pub(super) const ORDER: [Neighbourhood; 13] = [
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

impl Neighbourhood {
    pub fn is_within_route(self) -> bool {
        matches!(self, RouteInversion | OrOpt(_) | TwoOpt | ThreeOpt)
    }

    /// Finds the best move between routes `a` and `b`, or within `a` from its gap `b` on. Returns
    /// the gap to go on from, if it paused.
    pub fn scan(self, scan: &mut Scan, a: usize, b: usize) -> Option<usize> {
        scan.priced += 20 + scan.gaps(a).len() * scan.gaps(if self.is_within_route() { a } else { b }).len();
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
                swap(scan, (a, n), (b, m));
                if n != m {
                    swap(scan, (b, n), (a, m));
                }
            }
        }
        None
    }
}

/// A route is driven backwards if that lowers its heaviest load and adds no distance.
fn route_inversion(scan: &mut Scan, route: usize) {
    let (routes, gaps) = (scan.routes, scan.gaps(route));
    let heaviest = |load: fn(&Gap) -> f64| gaps.iter().map(load).fold(0.0, f64::max);
    let total = routes.tour(route).suffix(0);
    let forwards = total.delivery + heaviest(|gap| gap.pickup - gap.delivery);
    let backwards = total.pickup + heaviest(|gap| gap.delivery - gap.pickup);
    let step = Move::reverse(Chain::new(route, 0..gaps.len() - 1));
    let no_longer = || routes.instance().is_symmetric() || routes.delta(&step).cost <= 0.0;
    if backwards < forwards * (1.0 - 1e-9) && no_longer() && routes.allows(&step) {
        scan.best = Some(Found { step, rank: (0, 0.0) });
    }
}

/// `n` consecutive customers move within their route.
fn or_opt(scan: &mut Scan, route: usize, n: usize) {
    let (instance, gaps) = (scan.routes.instance(), scan.gaps(route));
    for (i, piece) in Piece::all(instance, gaps, n).enumerate() {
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
    let (instance, gaps) = (scan.routes.instance(), scan.gaps(route));
    for (i, p) in gaps.iter().enumerate() {
        for (j, q) in gaps.iter().enumerate().skip(i + 2) {
            let made = instance.distance(p.before, q.before) + instance.distance(p.after, q.after);
            let change = made + (q.skew - gaps[i + 1].skew) - p.length - q.length;
            scan.offer(change, || Move::reverse(Chain::new(route, i..j)));
        }
    }
}

/// Three arcs p, q and r that don't touch are replaced, which rearranges the parts A and B between them.
fn three_opt(scan: &mut Scan, route: usize, first: usize) -> Option<usize> {
    let (instance, gaps) = (scan.routes.instance(), scan.gaps(route));
    let d = |from, to| instance.distance(from, to);
    for (i, p) in gaps.iter().enumerate().skip(first) {
        for (j, q) in gaps.iter().enumerate().take(gaps.len() - 2).skip(i + 2) {
            let (a, a_skew, b_start) = (Chain::new(route, i..j), q.skew - gaps[i + 1].skew, gaps[j + 1].skew);
            let (to_b, to_a_reversed, b_to_a) = (d(p.before, q.after), d(p.before, q.before), d(q.after, p.after));
            for (k, r) in gaps.iter().enumerate().skip(j + 2) {
                let (b, b_skew) = (Chain::new(route, j..k), r.skew - b_start);
                let (broken, from_a) = (p.length + q.length + r.length, d(q.before, r.after));
                scan.offer(to_b + d(r.before, p.after) + from_a - broken, || Move::Exchange(a, b));
                let made = to_b + d(r.before, q.before) + a_skew + d(p.after, r.after);
                scan.offer(made - broken, || Move::Exchange(a.flipped(), b));
                let made = d(p.before, r.before) + b_skew + b_to_a + from_a;
                scan.offer(made - broken, || Move::Exchange(a, b.flipped()));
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
    let (routes, instance) = (scan.routes, scan.routes.instance());
    let (gaps_a, gaps_b, room_a, room_b) = (scan.gaps(a), scan.gaps(b), scan.room(a), scan.room(b));
    let (ends_a, ends_b) = (gaps_a[gaps_a.len() - 1], gaps_b[gaps_b.len() - 1]);
    for (i, p) in gaps_a.iter().enumerate() {
        for (j, q) in gaps_b.iter().enumerate() {
            // What the first route gains, and the second loses.
            let delivery = (ends_b.delivery - q.delivery) - (ends_a.delivery - p.delivery);
            let pickup = (ends_b.pickup - q.pickup) - (ends_a.pickup - p.pickup);
            if (delivery > room_a.0) | (pickup > room_a.1) | (-delivery > room_b.0) | (-pickup > room_b.1) {
                continue;
            }
            let change =
                instance.distance(p.before, q.after) + instance.distance(q.before, p.after) - p.length - q.length;
            let step = || Move::tails(routes, Place { route: a, index: i }, Place { route: b, index: j });
            if gaps_b.len() > 1 && ((i == 0 && j + 1 == gaps_b.len()) || (j == 0 && i + 1 == gaps_a.len())) {
                scan.offer_saving(change, step());
            } else {
                scan.offer(change, step);
            }
        }
    }
}

/// `n` consecutive customers move to another route.
fn shift(scan: &mut Scan, from: usize, to: usize, n: usize) {
    let (instance, room) = (scan.routes.instance(), scan.room(to));
    let empties = scan.gaps(from).len() == n + 1 && scan.gaps(to).len() > 1;
    let pieces = Piece::all(instance, scan.gaps(from), n).enumerate();
    for (i, piece) in pieces.filter(|(_, piece)| piece.delivery <= room.0 && piece.pickup <= room.1) {
        for (index, gap) in scan.gaps(to).iter().enumerate() {
            let change = piece.removal + piece.insertion(instance, gap);
            let step = || Move::relocate(Chain::new(from, i..i + n), Place { route: to, index });
            if empties { scan.offer_saving(change, step()) } else { scan.offer(change, step) }
        }
    }
}
