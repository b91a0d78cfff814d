//! What one map of Compare shows, whether that comes from a solver at work, a file or one of many runs.

use std::sync::Arc;

use crate::model::{Instance, Solution};
use crate::scene::{Colour, Palette, Petals};
use crate::session::SavedComparison;
use crate::study::Shape;

pub const MAX_PANES: usize = *SavedComparison::SIDES.end();

pub fn letter(pane: usize) -> char {
    char::from(b'A' + pane as u8)
}

pub fn colour(pane: usize, palette: &Palette) -> Colour {
    palette.route([0, 4, 2, 3][pane % MAX_PANES])
}

pub struct Side {
    /// Gives its letter and its colour.
    pub pane: usize,
    pub name: String,
    /// Which of many runs it is; otherwise empty.
    pub which_run: String,
    /// What its routes are for. Amid edits, one side may be a moment ahead of another.
    pub instance: Arc<Instance>,
    pub routes: Option<Arc<Routes>>,
    /// Whether its pane's solver is behind it, with trails and ants to show.
    pub is_live: bool,
}

/// A solution, ready for a map and its figures.
pub struct Routes {
    pub petals: Petals,
    pub shape: Option<Shape>,
}

impl Routes {
    /// They take their colours from `like`, so that like routes look alike.
    pub fn new(instance: &Instance, solution: &Solution, like: Option<&Self>) -> Arc<Self> {
        let petals = Petals::after(like.map(|routes| &routes.petals), instance, solution);
        let shape = petals.kinks(instance).map(|_| Shape::of(instance, &petals.solution));
        Arc::new(Self { petals, shape })
    }
}
