//! What can go on the clipboard.

use eframe::egui::ColorImage;

use super::task::Outcome;
use crate::session::Repeat;

/// Makes a clipping, off the interface thread.
pub type Copier = Box<dyn FnOnce() -> Outcome<Clipping> + Send>;

pub enum Clipping {
    Routes(String),
    Picture(ColorImage),
    Command(Repeat),
    /// With what to tell of it.
    Link(String, &'static str),
}
