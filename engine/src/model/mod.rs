//! What a routing problem is, what a solution is, and whether one solves the other.
//!
//! Read `data`, an instance as plain data, with its `point`s, `metric`, `rules`, `closures` and `notation`.
//! `validate` makes it an `instance`, whose `layout` places it in the plane. Solvers count `time` in a type of its own.
//! Then read `solution`, the `itinerary` that times a route, and the `checker`. `generate` makes random instances, and an
//! `edit` changes one.

mod checker;
mod closures;
mod data;
mod edit;
pub mod fixtures;
pub mod generate;
mod instance;
mod itinerary;
mod layout;
mod metric;
mod notation;
mod point;
mod rules;
mod solution;
mod time;
mod validate;

pub use checker::{Report, Violation, check};
pub use closures::Closures;
pub(crate) use closures::MAX_CLOSED_NODES;
pub use data::{Coverage, Feature, InstanceData, Site, Target, TimeWindow};
pub use edit::Edit;
pub use instance::Instance;
pub use itinerary::{Itinerary, Visit};
pub use layout::{Layout, LayoutKind};
pub use metric::{Metric, Rounding, geo_degrees};
pub use notation::{Details, Notation, typed_clock};
pub use point::Point;
pub use rules::{Objective, Rules, USUAL_SPEED};
pub use solution::Route;
pub use solution::{Score, Solution};
pub use time::{Time, Window};
pub use validate::{InstanceError, MAX_MAGNITUDE, MAX_MATRIX_NODES, MAX_NODES};

/// A node's number: 0 is the depot, and the customers follow in file order.
pub type Node = usize;

/// Where every route starts.
pub const DEPOT: Node = 0;

/// The one random generator. It is named, so a seed gives the same run in every release.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

/// Relative slack on every limit, since sums such as 0.1 + 0.2 are not exact.
const TOLERANCE: f64 = 1e-9;

/// Whether `value` breaks `limit`, as the checker judges it.
pub fn exceeds(value: f64, limit: f64) -> bool {
    value > limit + TOLERANCE * limit.abs().max(1.0)
}

/// `limit` with half the checker's slack. A solver that stays at or under it passes the
/// checker, in whatever order it adds its terms.
#[inline]
pub fn padded(limit: f64) -> f64 {
    limit + 0.5 * TOLERANCE * limit.abs().max(1.0)
}

/// One instruction, where `f64::max` spends several on NaN.
#[inline(always)]
pub(crate) fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline(always)]
pub(crate) fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// A quantity as people write it: at most two decimals and no trailing zeros.
pub fn figure(value: f64) -> String {
    if value != 0.0 && value.abs() < 0.005 {
        return format!("{value:.1e}");
    }
    // Adding zero turns −0 into 0.
    let text = format!("{:.2}", value + 0.0);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// A count with its noun: "1 route", "2 routes".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn limits_forgive_rounding_error_only() {
        assert!(!exceeds(0.1 + 0.2, 0.3));
        assert!(!exceeds(padded(0.3), 0.3));
        assert!(exceeds(0.300_001, 0.3));
        assert!(!exceeds(1e300, f64::INFINITY));
    }

    #[test]
    fn figures_drop_needless_digits() {
        let figures = [100.0, 524.611, 2.5, -0.0, 0.00012].map(figure);
        assert_eq!(figures, ["100", "524.61", "2.5", "0", "1.2e-4"]);
    }
}
