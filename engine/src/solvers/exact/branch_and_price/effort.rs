//! The budget that keeps a step short.

/// The work left in one step. It is counted and not timed, so that a run can be repeated.
pub(super) struct Effort(usize);

impl Effort {
    /// A unit takes about a nanosecond.
    pub(super) fn step() -> Self {
        Self(3_000_000)
    }

    pub(crate) fn spend(&mut self, units: usize) {
        self.0 = self.0.saturating_sub(units);
    }

    pub(crate) fn remains(&self) -> bool {
        self.0 > 0
    }
}
