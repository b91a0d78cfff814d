//! The entries of the Export menu that save a picture.

use eframe::egui::Ui;

use super::desk::{Desk, Request};
use super::task::message;
use crate::scene::{Drawing, export};

/// "`name` as SVG…" and "`name` as PNG…".
pub fn export_entries(ui: &mut Ui, name: &str, desk: &mut Desk, drawing: impl Fn(&Desk) -> Option<Drawing>) {
    for format in ["SVG", "PNG"] {
        if ui.button(format!("{name} as {format}…")).clicked() {
            let suffix = format!("-{name}.{format}").to_lowercase().replace(' ', "-");
            match drawing(desk) {
                Some(drawing) => desk.save(&suffix, move |path| export::write_picture(path, &drawing).map_err(message)),
                None => desk.ask(Request::Tell("There is nothing to draw yet.".to_owned())),
            }
        }
    }
}
