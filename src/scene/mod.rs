//! Turns instances, solutions and runs into shapes. The window, SVG, PNG and GIF all draw these.

mod axes;
mod camera;
mod chart;
pub mod export;
mod heat_map;
pub mod map;
mod palette;
mod petals;
pub mod plots;
mod schedule;
mod shape;
pub mod studies;

pub use axes::Axes;
pub use camera::Camera;
pub use chart::{Chart, Look, Series};
pub use heat_map::pheromone_matrix;
pub use palette::{Palette, Style};
pub use petals::Petals;
pub use schedule::Schedule;
pub use shape::{Anchor, Colour, Drawing, Pos, Shape, Stroke};
