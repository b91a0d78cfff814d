//! The top of the preview: all the rows of the file, numbered as they are there, under a menu for each column's role.

use eframe::egui::{self, RichText, Ui};
use strum::VariantArray;

use super::Import;
use super::trial::Trial;
use crate::app::widgets;
use crate::formats::{Lines, Role};

const SHOWN_ROWS: f32 = 6.5;
const ROW_HEIGHT: f32 = 17.0;
const ROW_GAP: f32 = 3.0;
const MARGIN_WIDTH: f32 = 64.0;
const COLUMN_WIDTH: f32 = 104.0;
const SHOWN_DISTANCES: usize = 8;

/// One place in a row. Every row has the same widths, so that only those in view need to be laid out.
fn slot(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui)) {
    let layout = egui::Layout::left_to_right(egui::Align::Center);
    ui.allocate_ui_with_layout(egui::vec2(width, ROW_HEIGHT), layout, |ui| {
        ui.set_width(width);
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        contents(ui);
    });
}

impl Import {
    pub(super) fn cells(&mut self, ui: &mut Ui) {
        egui::ScrollArea::horizontal().auto_shrink([false, true]).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = ROW_GAP;
            self.headers(ui);
            ui.spacing_mut().interact_size.y = ROW_HEIGHT;
            self.all_rows(ui);
        });
    }

    fn headers(&mut self, ui: &mut Ui) {
        let table = self.table.clone();
        ui.horizontal(|ui| {
            slot(ui, MARGIN_WIDTH, |_| ());
            for (column, header) in table.headers().iter().enumerate() {
                slot(ui, COLUMN_WIDTH, |ui| self.role_menu(ui, column, header));
            }
        });
        ui.horizontal(|ui| {
            slot(ui, MARGIN_WIDTH, |ui| _ = ui.weak(table.line_word()));
            let places = table.distances_from(0, SHOWN_DISTANCES).into_iter().map(|(name, _)| format!("to {name}"));
            for header in table.headers().iter().cloned().chain(places) {
                slot(ui, COLUMN_WIDTH, |ui| _ = widgets::heading(ui, header));
            }
        });
    }

    /// The rows above the places, the places, and the rows below them.
    fn all_rows(&mut self, ui: &mut Ui) {
        let table = self.table.clone();
        let doubted = self.trials.latest().map(Trial::lines).unwrap_or_default();
        let above = table.other_rows_before(table.lines().first);
        let places = table.rows().len();
        let height = SHOWN_ROWS * (ROW_HEIGHT + ROW_GAP);
        let mut area = egui::ScrollArea::vertical()
            .id_salt("rows")
            .max_height(height)
            .min_scrolled_height(height)
            .auto_shrink(false);
        // The first place in doubt comes into view, and at the start the first place of all.
        let wanted = doubted.first().and_then(|&line| table.row_on(line)).or(self.scrolled_to.is_none().then_some(0));
        if let Some(row) = wanted.filter(|&row| self.scrolled_to.replace(row) != Some(row)) {
            area = area.vertical_scroll_offset((above + row).saturating_sub(3) as f32 * (ROW_HEIGHT + ROW_GAP));
        }
        area.show_rows(ui, ROW_HEIGHT, places + table.other_row_count(), |ui, shown| {
            for index in shown {
                ui.horizontal(|ui| match index.checked_sub(above) {
                    Some(row) if row < places => self.row(ui, row, doubted.contains(&table.line_of(row))),
                    Some(_) => self.other_row(ui, index - places),
                    None => self.other_row(ui, index),
                });
            }
        });
    }

    fn row(&mut self, ui: &mut Ui, row: usize, is_doubted: bool) {
        let line = self.table.line_of(row);
        let mut is_kept = !self.choices.skipped.contains(&line);
        slot(ui, MARGIN_WIDTH, |ui| {
            let number = if line == 0 { "–".to_owned() } else { line.to_string() };
            if ui.checkbox(&mut is_kept, number).on_hover_text("Untick to leave this row out").changed() {
                self.decide_on_line(line, is_kept);
            }
        });
        let distances = self.table.distances_from(row, SHOWN_DISTANCES).into_iter().map(|(_, distance)| distance);
        for cell in self.table.row(row).into_iter().chain(distances) {
            let text = RichText::new(cell.replace(char::is_control, " "));
            let text = match (is_kept, is_doubted) {
                (false, _) => text.weak().strikethrough(),
                (true, true) => text.color(ui.visuals().error_fg_color),
                (true, false) => text,
            };
            slot(ui, COLUMN_WIDTH, |ui| _ = ui.label(text));
        }
    }

    /// A row of the file that is no place. Ticking it stretches the table that far.
    fn other_row(&mut self, ui: &mut Ui, index: usize) {
        let (line, cells) = self.table.other_row(index);
        slot(ui, MARGIN_WIDTH, |ui| {
            let tick = ui.checkbox(&mut false, RichText::new(line.to_string()).weak());
            if tick.on_hover_text("This row is no place. Tick it to read the table as far as here.").changed() {
                let Lines { first, last } = self.table.lines();
                let mut options = self.table.options().clone();
                options.part.rows = Some(Lines { first: first.min(line), last: last.max(line) });
                self.reopen(ui.ctx(), options);
            }
        });
        for cell in cells {
            slot(ui, COLUMN_WIDTH, |ui| {
                _ = ui.label(RichText::new(cell.replace(char::is_control, " ")).weak().italics())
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
