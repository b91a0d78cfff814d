//! The families of moves that a descent searches.

/// A family of moves. The numbers are the lengths of chains, each at least 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    pub fn is_within_route(self) -> bool {
        matches!(self, Self::OrOpt(_) | Self::SwapWithin(..) | Self::TwoOpt)
    }
}
