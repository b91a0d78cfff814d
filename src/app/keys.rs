//! The keyboard: reading it, and the list that `?` shows.

use eframe::egui::{self, Key, Modifiers};

use super::widgets;
use crate::session::Speed;

const KEYS: [(&str, &str); 25] = [
    ("Space", "Run or pause"),
    ("→  ←", "Step forward or back"),
    ("R", "Restart"),
    ("−  +", "Slower or faster"),
    ("F", "Fit the map and plots; drag pans and the wheel zooms"),
    ("B", "The best so far, or this iteration's ants"),
    ("A", "Follow an ant"),
    ("N", "Skip to the next ant"),
    ("G", "Guess first: hide each choice until the next step"),
    ("1 … 6", "Pick the slider α, β, ρ, q₀, θ or cone strength"),
    ("↑  ↓", "Move the picked slider"),
    ("T  L", "Show or hide the trails, or the labels"),
    ("C", "Next plot"),
    ("1  2  3", "In Compare, open one of the three pairs"),
    ("X  V", "In Compare, flip the sides in place, or go back"),
    ("M", "In Compare, run each side many times"),
    ("PgDn  PgUp", "Next or previous step of a lesson"),
    ("Enter", "Show what to look for in a lesson"),
    ("P", "Present: full screen, large type; Esc leaves"),
    ("Ctrl+O  Ctrl+S", "Open a file, or save what you are working on"),
    ("Ctrl+Z  Ctrl+Y", "Undo or redo an edit"),
    ("Ctrl+C", "Copy the table under the pointer"),
    ("Ctrl+V", "Open a link, or cells copied from a spreadsheet"),
    ("Delete", "Remove the selected customer or target"),
    ("?", "This list"),
];

/// Takes a press of `key`, with or without Shift.
pub fn pressed(ctx: &egui::Context, key: Key) -> bool {
    ctx.input_mut(|input| input.consume_key(Modifiers::NONE, key))
}

/// Takes a press of `key` with Ctrl, or ⌘ on a Mac.
pub fn commanded(ctx: &egui::Context, key: Key) -> bool {
    ctx.input_mut(|input| input.consume_key(Modifiers::COMMAND, key))
}

pub fn speed_change(ctx: &egui::Context, speed: Speed, ants: bool) -> Option<Speed> {
    let faster = pressed(ctx, Key::Plus) || pressed(ctx, Key::Equals);
    let slower = pressed(ctx, Key::Minus);
    let rung = (speed.rung() + usize::from(faster)).saturating_sub(usize::from(slower));
    (faster || slower).then(|| Speed::LADDER[rung.clamp(Speed::slowest(ants), Speed::LADDER.len() - 1)])
}

/// Returns whether the list stays open.
pub fn help(ctx: &egui::Context) -> bool {
    let (closed, dismissed) = widgets::dialog(ctx, "Keys", 500.0, |ui| {
        egui::ScrollArea::vertical().max_height(ctx.content_rect().height() - 150.0).show(ui, |ui| {
            egui::Grid::new("keys").spacing([22.0, 3.0]).min_row_height(18.0).show(ui, |ui| {
                for (keys, action) in KEYS {
                    widgets::heading(ui, widgets::shortcut(ctx, keys));
                    ui.label(action);
                    ui.end_row();
                }
            });
        });
        widgets::field(ui, concat!("Petals ", env!("CARGO_PKG_VERSION")), |ui| ui.button("Close").clicked())
    });
    !(closed || dismissed)
}
