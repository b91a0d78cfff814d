//! Turns instances, solutions and runs into maps and charts, which the window and the exports all draw.

mod camera;
pub mod chart;
mod coverage;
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
