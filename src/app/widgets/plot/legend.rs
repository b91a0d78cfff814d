//! The row above a figure: the legend, whose entries switch series, and the choice of scales.
//! `egui_plot`'s own legend is a column inside the plot, where it would hide much of a low one.

use eframe::egui::{self, Align, Layout, RichText, Ui, vec2};

use super::PlotView;
use crate::app::theme;
use crate::scene::chart::{Figure, Series};
use crate::study::Clock;

const TEXT: f32 = 12.0;
const HEIGHT: f32 = 18.0;

impl PlotView {
    pub(super) fn legend_row(&mut self, ui: &mut Ui, figure: &Figure) {
        let spacing = ui.spacing_mut();
        spacing.item_spacing = vec2(2.0, 0.0);
        spacing.button_padding = vec2(5.0, 1.0);
        spacing.interact_size = vec2(20.0, HEIGHT);
        let row = vec2(ui.available_width(), HEIGHT);
        ui.allocate_ui_with_layout(row, Layout::right_to_left(Align::Min), |ui| {
            if self.has_buttons {
                self.scale_buttons(ui, figure);
            }
            let rest = vec2(ui.available_width().max(1.0), HEIGHT);
            ui.allocate_ui_with_layout(rest, Layout::left_to_right(Align::Center).with_main_wrap(true), |ui| {
                for series in figure.legend() {
                    self.entry(ui, series);
                }
                if !figure.caption.is_empty() {
                    ui.add_space(6.0);
                    ui.label(RichText::new(&figure.caption).size(TEXT).weak());
                }
            });
        });
    }

    fn entry(&mut self, ui: &mut Ui, series: &Series) {
        let shown = self.view.shows(&series.name);
        let swatch = RichText::new(if shown { "●" } else { "○" }).size(TEXT).color(theme::colour(series.colour));
        let name = RichText::new(&series.name).size(TEXT);
        let name = if shown { name } else { name.weak().strikethrough() };
        let button = egui::Button::new((swatch, name)).frame_when_inactive(false).wrap_mode(egui::TextWrapMode::Extend);
        let response = ui.add(button);
        response.widget_info(|| egui::WidgetInfo::selected(egui::Role::CheckBox, true, shown, &series.name));
        let help = format!("{} Click to {} it.", series.help, if shown { "hide" } else { "show" });
        if response.on_hover_text(help.trim_start()).clicked() {
            self.view.switch(&series.name);
        }
    }

    /// From the right.
    fn scale_buttons(&mut self, ui: &mut Ui, figure: &Figure) {
        let fit = egui::Button::new(RichText::new("Fit").size(TEXT));
        let gestures = "The wheel zooms, dragging pans, and dragging with the right button zooms to a box.";
        let fit = ui.add_enabled(self.view.is_zoomed(), fit).accessible_name("Fit the plot");
        if fit.on_hover_text("Show the whole plot (F, or a double click)").on_disabled_hover_text(gestures).clicked() {
            self.fit();
        }
        if figure.charts.iter().any(|chart| chart.y.allows_log)
            && switch(ui, self.view.log_y, "log y", "A logarithmic scale up the plot")
        {
            self.view.log_y ^= true;
            self.fit();
        }
        if figure.charts.iter().any(|chart| chart.x.allows_log)
            && switch(ui, self.view.log_x, "log x", "A logarithmic scale along the plot, which widens its start")
        {
            self.view.log_x ^= true;
            self.fit();
        }
        if let Some(clock) = self.clock
            && switch(ui, clock == Clock::Seconds, "seconds", "Plot against the solver's time, not its iterations")
        {
            self.set_clock(if clock == Clock::Seconds { Clock::Iterations } else { Clock::Seconds });
            ui.ctx().request_repaint();
        }
    }
}

/// Returns whether it was clicked.
fn switch(ui: &mut Ui, on: bool, name: &str, help: &str) -> bool {
    ui.add(egui::Button::new(RichText::new(name).size(TEXT)).selected(on)).on_hover_text(help).clicked()
}
