//! The random draw that favours small numbers.

use rand::RngExt;

use crate::model::Random;

/// ω(n) of section 4.2.1: a number i from 1 to n, with a chance in proportion to (n − i + 1)².
pub(super) fn omega(n: usize, random: &mut Random) -> usize {
    // The total passes 2³² from about 1,300 on, which is all that a browser's `usize` holds.
    let n = n as u64;
    let weight = |i: u64| (n - i + 1).pow(2);
    let total_weight = n * (n + 1) * (2 * n + 1) / 6;
    let mut left = random.random_range(0..total_weight);
    let mut i = 1;
    while left >= weight(i) {
        left -= weight(i);
        i += 1;
    }
    i as usize
}
