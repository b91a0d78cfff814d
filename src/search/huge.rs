//! The size above which solvers take short cuts.

use crate::model::Instance;

/// Above this many customers, no solver looks at all of them in order to place one.
pub const HUGE: usize = 5_000;

pub fn is_huge(instance: &Instance) -> bool {
    instance.customer_count() > HUGE
}
