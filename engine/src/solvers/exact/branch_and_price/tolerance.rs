//! How near two numbers must be to count as equal.

/// A variable below this is zero.
pub(super) const ZERO: f64 = 1e-6;
/// A proof leaves room for a solution that is better by at most this share.
pub(super) const TOLERANCE: f64 = 1e-8;

/// Whether a node with this bound holds nothing cheaper than `cutoff`.
pub(super) fn is_hopeless(bound: f64, cutoff: f64) -> bool {
    bound >= cutoff * (1.0 - TOLERANCE)
}
