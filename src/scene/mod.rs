//! Turns instances, solutions and runs into maps and charts, which the window and the exports all draw.
//!
//! Read `shape`, which every picture is made of, and `palette`. For the `map`, read `camera` (which leaves room for
//! `coverage`), `petals` with their `hues`, and `spot`. For a plot, read `chart`, and then the charts in `plots`
//! and `schedule`. `export` writes either as a file.

mod camera;
pub mod chart;
pub mod export;
mod hues;
pub mod map;
mod palette;
mod petals;
pub mod plots;
mod schedule;
mod shape;
mod spot;

pub use camera::Camera;
pub use palette::{Palette, Style};
pub use petals::Petals;
pub use schedule::Schedule;
pub use shape::{Anchor, Colour, Drawing, Pos, Shape, Stroke};
