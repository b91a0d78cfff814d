//! How fast a session works.

/// How fast iterations follow each other. It never affects their results.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pace {
    PerSecond(f64),
    Full,
}
