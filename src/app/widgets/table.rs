//! A compact table with aligned numbers, whose rows can be pointed at.

use eframe::egui::{self, Align2, FontId, Response, Sense, Ui, pos2, vec2};

use crate::app::theme;
use crate::scene::Colour;

/// The columns' titles and relative widths. The first is set flush left and the rest flush right.
pub struct Table<'a>(pub &'a [(&'a str, f32)]);

impl Table<'_> {
    pub const ROW_HEIGHT: f32 = 19.0;

    pub fn header(&self, ui: &mut Ui) {
        let titles: Vec<String> = self.0.iter().map(|(title, _)| (*title).to_owned()).collect();
        let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), Self::ROW_HEIGHT), Sense::hover());
        self.cells(ui, rect, 0.0, &titles, ui.visuals().weak_text_color());
        ui.painter().hline(rect.x_range(), rect.bottom(), ui.visuals().widgets.noninteractive.bg_stroke);
    }

    pub fn row(&self, ui: &mut Ui, swatch: Option<Colour>, cells: &[String], highlighted: bool) -> Response {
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
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            // The header leaves the same room for the scroll bar as the rows will.
            let bar =
                if count as f32 * Self::ROW_HEIGHT > max_height { ui.spacing().scroll.allocated_width() } else { 0.0 };
            ui.allocate_ui(vec2(ui.available_width() - bar, Self::ROW_HEIGHT), |ui| self.header(ui));
            let area =
                egui::ScrollArea::vertical().id_salt(self.0[0].0).max_height(max_height).auto_shrink([false, true]);
            area.show_rows(ui, Self::ROW_HEIGHT, count, |ui, rows| rows.for_each(|index| row(ui, index)));
        });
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
