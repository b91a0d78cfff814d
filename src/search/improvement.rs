//! An improving move and its rank, by which every descent compares moves.

use super::Move;

/// A gain below this share of the routes' length may be rounding error, and could cycle.
pub(crate) const NOISE: f64 = 1e-10;

/// The change in the vehicles that count, then in cost. Lower is better, and `(0, 0.0)` is no change.
pub(crate) type Rank = (isize, f64);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Improvement {
    pub step: Move,
    pub rank: Rank,
}

impl Improvement {
    /// The one of lowest rank, and the first among equals.
    #[inline]
    pub fn best_of(found: impl Iterator<Item = Self>) -> Option<Self> {
        found.reduce(|best, other| if other.rank < best.rank { other } else { best })
    }
}
