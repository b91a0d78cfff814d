//! The top of the preview: some of the table's rows, under a menu for each column's role.

use std::collections::BTreeSet;

use eframe::egui::{self, RichText, Ui};
use strum::VariantArray;

use super::Import;
use super::trial::Trial;
use crate::app::widgets;
use crate::formats::Role;

const SHOWN_ROWS: usize = 6;
/// Of those, this many may be rows that are in doubt or left out, wherever they are in the file.
const NOTABLE_ROWS: usize = 3;
const SHOWN_DISTANCES: usize = 8;
const SHOWN_LETTERS: usize = 19;

fn shortened(text: &str) -> String {
    text.chars().take(SHOWN_LETTERS).collect()
}

impl Import {
    pub(super) fn cells(&mut self, ui: &mut Ui) {
        let table = self.table.clone();
        let doubted = self.trials.latest().map(Trial::lines).unwrap_or_default();
        egui::Grid::new("preview").striped(true).min_row_height(17.0).spacing([10.0, 3.0]).show(ui, |ui| {
            ui.label("");
            for (column, header) in table.headers().iter().enumerate() {
                self.role_menu(ui, column, header);
            }
            ui.end_row();
            ui.weak(table.line_word());
            let places = table.distances_from(0, SHOWN_DISTANCES).into_iter().map(|(name, _)| format!("to {name}"));
            for header in table.headers().iter().cloned().chain(places) {
                widgets::heading(ui, shortened(&header));
            }
            ui.end_row();
            for row in self.shown_rows(&doubted) {
                self.row(ui, row, doubted.contains(&table.line_of(row)));
                ui.end_row();
            }
        });
    }

    fn shown_rows(&self, doubted: &[usize]) -> BTreeSet<usize> {
        let notable = doubted.iter().chain(&self.choices.skipped).filter_map(|&line| self.table.row_on(line));
        let mut rows: BTreeSet<usize> = notable.take(NOTABLE_ROWS).collect();
        for row in 0..self.table.rows().len().min(SHOWN_ROWS) {
            if rows.len() < SHOWN_ROWS {
                rows.insert(row);
            }
        }
        rows
    }

    fn row(&mut self, ui: &mut Ui, row: usize, is_doubted: bool) {
        let line = self.table.line_of(row);
        let mut is_kept = !self.choices.skipped.contains(&line);
        ui.spacing_mut().interact_size.y = 17.0;
        let tick = ui.checkbox(&mut is_kept, line.to_string()).on_hover_text("Untick to leave this row out");
        if tick.changed() {
            self.decide_on_line(line, is_kept);
        }
        let distances = self.table.distances_from(row, SHOWN_DISTANCES).into_iter().map(|(_, distance)| distance);
        for cell in self.table.row(row).into_iter().chain(distances) {
            let text = RichText::new(shortened(&cell));
            ui.label(match (is_kept, is_doubted) {
                (false, _) => text.weak().strikethrough(),
                (true, true) => text.color(ui.visuals().error_fg_color),
                (true, false) => text,
            });
        }
    }

    pub(super) fn decide_on_line(&mut self, line: usize, keep: bool) {
        if keep {
            self.choices.skipped.remove(&line);
            self.choices.kept.insert(line);
        } else {
            self.choices.skipped.insert(line);
        }
    }

    fn role_menu(&mut self, ui: &mut Ui, column: usize, header: &str) {
        let role = self.choices.columns.iter().find(|&(_, &used)| used == column).map(|(&role, _)| role);
        let menu = egui::ComboBox::from_id_salt(column).width(84.0).selected_text(role.map_or("–", Role::name));
        let list = menu.height(f32::INFINITY).show_ui(ui, |ui| {
            for option in [None].into_iter().chain(Role::VARIANTS.iter().copied().map(Some)) {
                if ui.selectable_label(option == role, option.map_or("leave out", Role::name)).clicked() {
                    self.assign(column, option);
                }
            }
        });
        list.response.accessible_name(format!("Role of {header}"));
    }

    /// Gives a column a role, or leaves it out.
    pub(super) fn assign(&mut self, column: usize, role: Option<Role>) {
        self.choices.columns.retain(|_, used| *used != column);
        self.choices.ignored.remove(&column);
        match role {
            Some(role) => _ = self.choices.columns.insert(role, column),
            None => _ = self.choices.ignored.insert(column),
        }
    }
}
