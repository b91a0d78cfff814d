//! What a tuning may spend.

use std::time::Duration;

/// The confirmation is included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Budget {
    /// Wall time. What fits in it depends on the machine, so two tunings can differ.
    Time(Duration),
    /// At most this many runs. No clock is consulted, so a seed gives the same tuning on any number of threads.
    Runs(usize),
}

impl From<Duration> for Budget {
    fn from(time: Duration) -> Self {
        Self::Time(time)
    }
}

impl Budget {
    /// In seconds or in runs.
    pub(super) fn amount(self) -> f64 {
        match self {
            Self::Time(time) => time.as_secs_f64(),
            Self::Runs(runs) => runs as f64,
        }
    }

    /// Zero for a budget in runs.
    pub(super) fn time_left(self, elapsed: Duration) -> Duration {
        match self {
            Self::Time(time) => time.saturating_sub(elapsed),
            Self::Runs(_) => Duration::ZERO,
        }
    }
}
