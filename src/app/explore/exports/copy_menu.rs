//! Explore's entries for the clipboard.

use eframe::egui::{self, Ui};

use crate::app::copying::{self, Clipping};
use crate::app::desk::Desk;
use crate::app::explore::Explore;
use crate::app::task::{Outcome, message};
use crate::app::widgets;
use crate::formats;
use crate::model::{Instance, Solution};
use crate::runner::Repeat;

impl Explore {
    pub(super) fn copy_entries(&self, ui: &mut Ui, desk: &mut Desk) {
        copying::picture_entry(ui, "Map", desk, |_| self.canvas.drawing().cloned());
        self.copy_routes_entries(ui, desk);

        let entry = ui.add_enabled(!self.is_editing(), egui::Button::new("Copy command line"));
        let entry = entry.on_hover_text("The command that repeats this run in a terminal");
        if entry.on_disabled_hover_text("Finish editing first.").clicked() {
            let run = self.playback.shown().clone();
            let files = desk.settings.recent.clone();
            copying::copy(desk, move || Ok(Clipping::Command(Repeat::of(&run.plan, run.iteration, &files))));
        }
    }

    fn copy_routes_entries(&self, ui: &mut Ui, desk: &mut Desk) {
        let petals = self.shown_petals();
        let as_text = ui.add_enabled(petals.is_some(), egui::Button::new("Copy routes as text"));
        let as_table = ui.add_enabled(petals.is_some(), egui::Button::new("Copy routes as a table"));
        let Some(petals) = petals else { return };
        if as_text.on_hover_text("A line for each route, as in a .sol file").clicked() {
            let text = formats::write_solution(&petals.solution, petals.report.cost);
            Clipping::Routes(text).put_on_clipboard(desk);
        }
        if as_table.on_hover_text("A row for each stop, for a spreadsheet").clicked() {
            let instance = self.instance().clone();
            let solution = petals.solution.clone();
            copying::copy(desk, move || table_of_stops(&instance, &solution).map(Clipping::Routes));
        }
    }
}

/// The routes' CSV file, with tabs between its cells.
fn table_of_stops(instance: &Instance, solution: &Solution) -> Outcome<String> {
    let file = formats::write_routes_csv(instance, solution);
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(file.as_bytes());
    let rows: Result<Vec<Vec<String>>, _> = reader.deserialize().collect();
    Ok(widgets::tab_separated(&rows.map_err(message)?))
}
