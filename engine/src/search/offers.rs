//! The moves of each [`Neighbourhood`], offered one at a time to a judge.

use std::ops::Range;

use get_size2::GetSize;

use super::edit::Edit;
use super::{Chain, Move, Place, Routes};

/// A family of moves. The numbers are the lengths of chains, each at least 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub enum Neighbourhood {
    /// A chain moves within its route.
    OrOpt(usize),
    /// Two chains of one route take each other's place.
    SwapWithin(usize, usize),
    /// A chain is reversed, up to a whole route.
    TwoOpt,
    /// A chain moves to another route, or to a new one.
    Shift(usize),
    /// Chains of two routes take each other's place.
    Swap(usize, usize),
    /// Chains of two routes change routes, each to its cheapest feasible gap.
    Trade(usize, usize),
    /// Two routes exchange their tails: 2-opt*, or crossover.
    Tails,
    /// Every shift and swap of chains up to this length (Taillard et al. 1997).
    Cross(usize),
}

impl Neighbourhood {
    pub(crate) fn is_within_route(self) -> bool {
        matches!(self, Self::OrOpt(_) | Self::SwapWithin(..) | Self::TwoOpt)
    }
}

/// Whoever picks among the moves on offer.
pub(super) trait Judge {
    fn consider(&mut self, step: Move);
}

impl Neighbourhood {
    /// Offers the moves that take a chain starting at the stop `from` to one of the `gaps` of `route`.
    #[inline(always)]
    pub(super) fn offer(self, routes: &Routes, from: Place, route: usize, gaps: Range<usize>, judge: &mut impl Judge) {
        let instance = routes.instance();
        let source = routes.tour(from.route);
        let target = routes.tour(route);
        let start = from.index;
        // The longest chain that can start there.
        let left = source.len() - start;
        let gaps = gaps.map(|index| Place { route, index });
        let fits = |gap: &Place, len: usize| gap.index + len <= target.len();

        // Most moves fail on the time windows round the chain's first customer, which is quick to see.
        let node = source.after(start);
        let window = instance.window(node);
        let service = instance.service(node);
        // Once the vehicle leaves a stop too late for the customer, it leaves every later one too late.
        let in_time = |gap: &Place| target.prefix(gap.index).departure() <= window.close;
        // Whether the customer can be served in the gap, and the rest of the route after `replaced` stops.
        let precedes = |gap: Place, replaced: usize| {
            let prefix = target.prefix(gap.index);
            let arrival = prefix.departure() + instance.travel_time(prefix.last, node);
            arrival <= window.close
                && window.open + service <= target.suffix(gap.index + replaced).latest
                && arrival + service <= target.suffix(gap.index + replaced).latest
        };
        // A looser test for a move within the route, which changes the times of the stops in between.
        let in_order = |gap: &Place| {
            if gap.index < start {
                in_time(gap) && window.open <= instance.window(target.after(gap.index)).close
            } else {
                instance.window(target.before(gap.index)).open <= window.close
            }
        };

        match self {
            Self::OrOpt(len) if len <= left => {
                for gap in gaps {
                    let is_elsewhere = gap.index < start || gap.index > start + len;
                    if is_elsewhere && in_order(&gap) {
                        judge.consider(Move::relocate(Chain::at(from, len), gap));
                    }
                }
            }
            Self::SwapWithin(len, other) if len <= left => {
                for gap in gaps.filter(|gap| fits(gap, other)) {
                    let is_later = gap.index >= start + len;
                    // With equal lengths, the earlier chain makes this offer itself.
                    let is_earlier = len != other && gap.index + other <= start;
                    if is_later || is_earlier {
                        judge.consider(Move::Exchange(Chain::at(from, len), Chain::at(gap, other)));
                    }
                }
            }
            Self::TwoOpt => {
                for gap in gaps.filter(|gap| gap.index < start || gap.index > start + 1) {
                    let stops = if gap.index < start { gap.index..start + 1 } else { start..gap.index };
                    judge.consider(Move::reverse(Chain::new(route, stops)));
                }
            }
            Self::Shift(len) if len <= left => {
                for gap in gaps.take_while(in_time).filter(|&gap| precedes(gap, 0)) {
                    judge.consider(Move::relocate(Chain::at(from, len), gap));
                }
            }
            Self::Swap(len, other) if len <= left => {
                for gap in gaps.take_while(in_time).filter(|gap| fits(gap, other) && precedes(*gap, other)) {
                    judge.consider(Move::Exchange(Chain::at(from, len), Chain::at(gap, other)));
                }
            }
            Self::Trade(len, other) if len <= left => {
                for gap in gaps.filter(|gap| fits(gap, other)) {
                    offer_trade(routes, Chain::at(from, len), Chain::at(gap, other), judge);
                }
            }
            Self::Tails => {
                let latest = source.suffix(start).latest;
                for gap in gaps.take_while(|gap| target.prefix(gap.index).departure() <= latest) {
                    judge.consider(Move::tails(routes, from, gap));
                }
            }
            Self::Cross(longest) => {
                for gap in gaps.take_while(in_time) {
                    let longest_there = longest.min(target.len() - gap.index);
                    for other in (0..=longest_there).filter(|&other| precedes(gap, other)) {
                        for len in 1..=longest.min(left) {
                            judge.consider(Move::Exchange(Chain::at(from, len), Chain::at(gap, other)));
                        }
                    }
                }
            }
            // The route ends before the chain would.
            _ => {}
        }
    }
}

/// The two routes of a trade don't affect each other, so each chain's gap is chosen on its own.
fn offer_trade(routes: &Routes, a: Chain, b: Chain, judge: &mut impl Judge) {
    let has_room = |leaving: Chain, entering: Chain| {
        let delivery = |chain: Chain| {
            let tour = routes.tour(chain.route);
            tour.prefix(chain.end).delivery - tour.prefix(chain.start).delivery
        };
        let load = routes.tour(leaving.route).suffix(0).delivery;
        load - delivery(leaving) + delivery(entering) <= routes.instance().load_limit()
    };
    if !has_room(a, b) || !has_room(b, a) {
        return;
    }
    let best_gap = |leaving: Chain, entering: Chain| {
        let mut best = None;
        let mut least = f64::INFINITY;
        for gap in (0..=leaving.start).chain(leaving.end + 1..=routes.tour(leaving.route).len()) {
            let edit = Edit::trade(leaving, entering, gap);
            let cost = edit.cost(routes);
            if cost < least && edit.is_feasible(routes) {
                best = Some(gap);
                least = cost;
            }
        }
        best
    };
    if let Some(b_to) = best_gap(a, b)
        && let Some(a_to) = best_gap(b, a)
    {
        judge.consider(Move::Trade { a, b, a_to, b_to });
    }
}
