//! A compact table with aligned numbers, whose rows can be pointed at, and which can be copied.

use eframe::egui::{self, Align2, FontId, Response, Sense, Ui, pos2, vec2};

use super::shortcut;
use crate::app::theme;
use crate::formats::harmless;
use crate::platform::window;
use crate::scene::Colour;

/// Where the rows' cells are gathered, in egui's memory, while a table is copied.
#[derive(Clone, Default)]
struct Gathered(Vec<Vec<String>>);

/// The columns' titles and relative widths. The first is set flush left and the rest flush right.
pub struct Table<'a>(pub &'a [(&'a str, f32)]);

impl Table<'_> {
    pub const ROW_HEIGHT: f32 = 19.0;

    fn titles(&self) -> Vec<String> {
        self.0.iter().map(|(title, _)| (*title).to_owned()).collect()
    }

    pub fn header(&self, ui: &mut Ui) {
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), Self::ROW_HEIGHT), Sense::hover());
        response.on_hover_text("Right-click to copy the table");
        self.cells(ui, rect, 0.0, &self.titles(), ui.visuals().weak_text_color());
        ui.painter().hline(rect.x_range(), rect.bottom(), ui.visuals().widgets.noninteractive.bg_stroke);
    }

    pub fn row(&self, ui: &mut Ui, swatch: Option<Colour>, cells: &[String], highlighted: bool) -> Response {
        if !ui.is_visible() && self.gather(ui, cells) {
            return ui.allocate_response(egui::Vec2::ZERO, Sense::hover());
        }
        let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), Self::ROW_HEIGHT), Sense::CLICK);
        response.widget_info(|| {
            let named = self.0.iter().zip(cells).map(|((title, _), cell)| format!("{title} {cell}"));
            egui::WidgetInfo::labeled(egui::Role::Row, true, named.collect::<Vec<_>>().join(", "))
        });
        if highlighted || response.hovered() {
            ui.painter().rect_filled(rect, 3.0, theme::colour(theme::palette_of(ui).accent.faded(0.16)));
        }
        if let Some(swatch) = swatch {
            ui.painter().circle_filled(rect.left_center() + vec2(7.0, 0.0), 4.5, theme::colour(swatch));
        }
        self.cells(ui, rect, if swatch.is_some() { 14.0 } else { 0.0 }, cells, ui.visuals().text_color());
        response
    }

    /// `count` rows in a scroll area, of which only those in view are built.
    pub fn body(&self, ui: &mut Ui, count: usize, max_height: f32, mut row: impl FnMut(&mut Ui, usize)) {
        let table = ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            // The header leaves the same room for the scroll bar as the rows will.
            let bar =
                if count as f32 * Self::ROW_HEIGHT > max_height { ui.spacing().scroll.allocated_width() } else { 0.0 };
            ui.allocate_ui(vec2(ui.available_width() - bar, Self::ROW_HEIGHT), |ui| self.header(ui));
            let area =
                egui::ScrollArea::vertical().id_salt(self.0[0].0).max_height(max_height).auto_shrink([false, true]);
            area.show_rows(ui, Self::ROW_HEIGHT, count, |ui, rows| {
                for index in rows {
                    row(ui, index);
                }
            });
        });
        if asks_for_copy(ui, &table.response) {
            self.copy(ui, count, row);
        }
    }

    /// Builds every row out of sight, since those beyond the scroll area have no cells yet.
    fn copy(&self, ui: &mut Ui, count: usize, mut row: impl FnMut(&mut Ui, usize)) {
        let mut unseen = ui.new_child(egui::UiBuilder::new().id_salt("copy").invisible());
        ui.data_mut(|data| data.insert_temp(egui::Id::NULL, Gathered(vec![self.titles()])));
        for index in 0..count {
            row(&mut unseen, index);
        }
        if let Some(Gathered(rows)) = ui.data_mut(|data| data.remove_temp(egui::Id::NULL)) {
            window::copy_text(ui.ctx(), tab_separated(&rows));
        }
    }

    /// Keeps a row's cells if the table is being copied, and returns whether it is.
    fn gather(&self, ui: &Ui, cells: &[String]) -> bool {
        let Some(Gathered(mut rows)) = ui.data_mut(|data| data.remove_temp(egui::Id::NULL)) else { return false };
        let mut row = cells.to_vec();
        row.resize(self.0.len(), String::new());
        rows.push(row);
        ui.data_mut(|data| data.insert_temp(egui::Id::NULL, Gathered(rows)));
        true
    }

    fn cells(&self, ui: &Ui, rect: egui::Rect, indent: f32, cells: &[String], ink: egui::Color32) {
        let unit = (rect.width() - 4.0) / self.0.iter().map(|(_, width)| width).sum::<f32>();
        let mut left = rect.left() + 2.0;
        for (column, (&(_, width), cell)) in self.0.iter().zip(cells).enumerate() {
            let right = left + unit * width;
            let (x, align) =
                if column == 0 { (left + indent, Align2::LEFT_CENTER) } else { (right, Align2::RIGHT_CENTER) };
            let painter = ui.painter_at(egui::Rect::from_x_y_ranges(left - 2.0..=right + 1.0, rect.y_range()));
            painter.text(pos2(x, rect.center().y), align, cell, FontId::proportional(12.0), ink);
            left = right;
        }
    }
}

/// Whether the user chose Copy in the table's menu, or pressed its keys while pointing at the table.
fn asks_for_copy(ui: &Ui, table: &Response) -> bool {
    // The rows take the clicks, so the table's own response never has one.
    let pointed = ui.rect_contains_pointer(table.rect);
    let right_clicked = pointed && ui.input(|input| input.pointer.secondary_clicked());
    let entry = egui::Button::new("Copy table").shortcut_text(shortcut(ui.ctx(), "Ctrl+C"));
    let menu = egui::Popup::context_menu(table)
        .open_memory(right_clicked.then_some(egui::SetOpenCommand::Bool(true)))
        .show(|ui| ui.add(entry).clicked());
    let chosen = menu.is_some_and(|menu| menu.inner);
    let pressed = ui.input(|input| input.events.contains(&egui::Event::Copy));
    chosen || (pointed && pressed && !ui.ctx().text_edit_focused())
}

/// Rows as a spreadsheet pastes them. The first column holds names, and the others mostly numbers.
pub fn tab_separated(rows: &[Vec<String>]) -> String {
    let mut text = String::new();
    for row in rows {
        let cells: Vec<String> = row.iter().enumerate().map(|(column, cell)| pasteable(cell, column > 0)).collect();
        text += &cells.join("\t");
        text.push('\n');
    }
    text
}

/// A cell that a spreadsheet neither splits nor takes for a formula.
fn pasteable(cell: &str, may_be_number: bool) -> String {
    let is_number = may_be_number && cell.trim_end_matches('%').parse().is_ok_and(f64::is_finite);
    let cell = if is_number { cell.to_owned() } else { harmless(cell) };
    if cell.contains('"') { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text_and_numbers_stay_numbers() {
        let row = ["-5", "-1.5%", "=1+1", "@home", "a\tb", "\"=2\""].map(str::to_owned).to_vec();
        assert_eq!(tab_separated(&[row]), "'-5\t-1.5%\t'=1+1\t'@home\ta b\t\"\"\"=2\"\"\"\n");
    }
}
