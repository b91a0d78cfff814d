//! The letter and the colour that tell the panes apart.

use crate::scene::{Colour, Palette};

pub const MAX_PANES: usize = 4;

pub fn letter(pane: usize) -> char {
    char::from(b'A' + pane as u8)
}

pub fn colour(pane: usize, palette: &Palette) -> Colour {
    palette.route([0, 4, 2, 3][pane % MAX_PANES])
}
