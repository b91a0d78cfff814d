//! The one description of a plot's data. The window's widget, the SVG and PNG pictures and the CSV
//! table are all made from a [`Figure`] and the user's [`View`] of it.
//!
//! Read `figure`, `series` and `axis` for the data, and `view` for what is on screen. `marks` breaks a chart down
//! and `clip` trims it, for the widget and for `picture`. `csv` and `read_out` give the numbers instead.

mod axis;
mod clip;
mod csv;
mod figure;
mod marks;
mod picture;
mod read_out;
mod series;
#[cfg(test)]
mod tests;
mod view;

pub use axis::{Axis, Extent, Range, Scale, Scaling, Tick, index_at, round_step};
pub use figure::{Along, Chart, Figure};
pub use marks::{Block, Mark};
pub use series::{Cell, Data, Pen, Point, Series, Slice, Span};
pub use view::{Frame, View};
