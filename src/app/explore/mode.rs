//! Watching, editing or drawing.

/// What the pointer does on the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Watch,
    Edit,
    /// Drawing routes by hand, or looking at a solution file.
    Draw,
}
