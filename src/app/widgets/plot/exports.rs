//! A plot's entries in the Export menu.

use eframe::egui::Ui;

use super::PlotView;
use crate::app::desk::{Desk, Request};
use crate::app::pictures;
use crate::app::task::message;
use crate::formats::write_atomically;
use crate::scene::Pos;
use crate::scene::chart::Figure;

/// The size of an exported plot, whatever the panel's.
const SIZE: Pos = Pos::new(900.0, 420.0);

impl PlotView {
    /// "`name` as SVG…", and likewise PNG and CSV. Each writes the ranges and series that are on screen.
    pub fn export_entries(&self, ui: &mut Ui, name: &str, desk: &mut Desk, figure: impl Fn(&Desk) -> Figure) {
        let filled = |desk: &Desk| Some(figure(desk)).filter(|figure| !figure.is_empty());
        pictures::export_entries(ui, name, desk, |desk| Some(filled(desk)?.draw(&self.view, SIZE, desk.style)));
        if !ui.button(format!("{name} as CSV…")).clicked() {
            return;
        }
        let Some(figure) = filled(desk) else {
            return desk.ask(Request::Tell("There is nothing to write yet.".to_owned()));
        };
        let table = figure.to_csv(&self.view);
        let suffix = format!("-{name}.csv").to_lowercase();
        desk.save(&suffix, move |path| write_atomically(path, table.as_bytes()).map_err(message));
    }
}
