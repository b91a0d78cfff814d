//! How fast a run is shown.

use serde::Deserialize;

use super::watch::WATCHED;
use crate::solvers::{COLONY, DEFAULT_METHOD, Method};

/// How fast iterations follow each other. It never affects their results.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pace {
    PerSecond(f64),
    Full,
}

/// From one ant's single move to as fast as possible.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub enum Speed {
    /// Following one ant, at this many moves a second.
    Moves(f64),
    Iterations(Pace),
}

impl Speed {
    pub const FOLLOW: Self = Self::Moves(1.0);
    /// The teaching colony takes ten to twenty seconds at this to go from disorder to petals.
    const LEARN: Self = Self::Iterations(Pace::PerSecond(2.0));
    pub const WATCH: Self = Self::Iterations(Pace::PerSecond(5.0));
    pub const FULL: Self = Self::Iterations(Pace::Full);

    /// From slowest to fastest.
    pub const LADDER: [Self; 12] = [
        Self::FOLLOW,
        Self::Moves(5.0),
        Self::Moves(30.0),
        Self::Iterations(Pace::PerSecond(0.3)),
        Self::Iterations(Pace::PerSecond(1.0)),
        Self::LEARN,
        Self::WATCH,
        Self::Iterations(Pace::PerSecond(10.0)),
        Self::Iterations(Pace::PerSecond(30.0)),
        Self::Iterations(Pace::PerSecond(200.0)),
        Self::Iterations(Pace::PerSecond(1000.0)),
        Self::FULL,
    ];

    /// A classic colony learns within tens of iterations; the other solvers take many more.
    pub fn suited_to(method: &Method) -> Self {
        if method == &WATCHED {
            Self::FULL
        } else if method == &COLONY {
            Self::LEARN
        } else if method.has_ants() && method != DEFAULT_METHOD {
            Self::WATCH
        } else {
            Self::Iterations(Pace::PerSecond(200.0))
        }
    }

    pub fn rung(self) -> usize {
        Self::LADDER.iter().position(|&speed| speed == self).unwrap_or_default()
    }

    /// The lowest rung; without `ants`, the lowest that doesn't follow one.
    pub fn slowest(ants: bool) -> usize {
        Self::LADDER.iter().take_while(|speed| !ants && speed.follows_an_ant()).count()
    }

    pub fn follows_an_ant(self) -> bool {
        matches!(self, Self::Moves(_))
    }

    pub fn label(self) -> String {
        let plural = |rate| if rate == 1.0 { "" } else { "s" };
        match self {
            Self::Moves(rate) => format!("{rate} move{}/s", plural(rate)),
            Self::Iterations(Pace::PerSecond(rate)) => format!("{rate} iteration{}/s", plural(rate)),
            Self::Iterations(Pace::Full) => "full speed".to_owned(),
        }
    }
}

impl TryFrom<String> for Speed {
    type Error = String;

    /// The names that lessons use.
    fn try_from(name: String) -> Result<Self, String> {
        match name.as_str() {
            "follow" => Ok(Self::FOLLOW),
            "slow" => Ok(Self::Iterations(Pace::PerSecond(1.0))),
            "watch" => Ok(Self::WATCH),
            "fast" => Ok(Self::Iterations(Pace::PerSecond(30.0))),
            "full" => Ok(Self::FULL),
            _ => Err(format!("the speed is follow, slow, watch, fast or full, not `{name}`")),
        }
    }
}
