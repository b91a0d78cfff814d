//! What each plot shows: a file for each, which turns runs or solutions into a chart.
//!
//! Read `loads`, the simplest, and then `convergence`, `health` and `bridges`, which share a `timeline`. These, `profile`
//! and `matrix` show one run; `many_runs`, `boxes`, `median_curves`, `gains`, `sweep` and `tuning` show studies.

mod boxes;
mod bridges;
mod convergence;
mod gains;
mod health;
mod loads;
mod many_runs;
mod matrix;
mod median_curves;
mod profile;
mod sweep;
mod timeline;
mod tuning;

use strum::VariantArray;

pub use boxes::{Boxed, box_plots};
pub use bridges::bridges;
pub use convergence::{Contender, Ghost, convergence, race};
pub use gains::{Gain, gains};
pub use health::health;
pub use loads::loads;
pub use many_runs::{Group, ManyRuns};
pub use matrix::{arc_at, pheromone_matrix};
pub use median_curves::MedianCurves;
pub use profile::Profile;
pub use sweep::SweepPlot;
pub use timeline::Timeline;
pub use tuning::{Leaderboard, TuningPlot};

/// The plots that go with a run's map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize, VariantArray)]
#[serde(rename_all = "lowercase")]
pub enum Plot {
    #[default]
    Convergence,
    Schedule,
    Profile,
    Load,
    Health,
    Matrix,
    Bridges,
}

impl Plot {
    pub fn title(self) -> &'static str {
        match self {
            Self::Convergence => "Convergence",
            Self::Schedule => "Schedule",
            Self::Profile => "Profile",
            Self::Load => "Load",
            Self::Health => "Colony health",
            Self::Bridges => "Bridges",
            Self::Matrix => "Pheromone matrix",
        }
    }
}
