//! What is pasted into the window: cells from a spreadsheet, the text of an instance, or a link.

use eframe::egui;

use super::reading::{laid_out, link};
use crate::app::desk::Content;
use crate::app::task::{Outcome, message};
use crate::formats::{self, Opened, Overrides, ReadOptions};
use crate::link::Link;

/// The instance's name, and what messages call the text.
const NAME: &str = "pasted cells";

/// What was pasted in this frame, unless a text field or a dialog has the keyboard.
pub fn pasted_cells(ctx: &egui::Context) -> Option<String> {
    let has_dialog = ctx.memory(|memory| memory.top_modal_layer().is_some());
    if has_dialog || ctx.text_edit_focused() {
        return None;
    }
    let text_of = |event: &egui::Event| if let egui::Event::Paste(text) = event { Some(text.clone()) } else { None };
    ctx.input(|input| input.events.iter().find_map(text_of))
}

/// A table goes on to the import preview. The whole text of an instance file opens as the file would.
pub fn read(text: String) -> Outcome<Content> {
    if Link::is_one(&text) {
        return link(&text);
    }
    let overrides = Overrides::default();
    match formats::open_bytes(NAME, text.into_bytes(), &overrides, &ReadOptions::default()).map_err(message)? {
        Opened::Table(table) => Ok(Content::Table(table, overrides)),
        Opened::Instance(file) => Ok(Content::Instance(laid_out(file.loaded), file.depot_index)),
        Opened::Solution(_) => Err("The pasted text is a solution; save it in a file, and open that.".to_owned()),
    }
}
