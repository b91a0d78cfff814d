//! The random draw that favours small numbers.

use rand::RngExt;

use crate::model::Random;

/// ω(n) of section 4.2.1: a number i from 1 to n, with a chance in proportion to (n − i + 1)².
pub(super) fn omega(n: usize, random: &mut Random) -> usize {
    let weight = |i: usize| (n - i + 1).pow(2);
    let total_weight = n * (n + 1) * (2 * n + 1) / 6;
    let mut left = random.random_range(0..total_weight as u64) as usize;
    let mut i = 1;
    while left >= weight(i) {
        left -= weight(i);
        i += 1;
    }
    i
}
