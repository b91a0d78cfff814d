//! Where the panels go: round the map at a desk, and in one column beside it when presenting.

use eframe::egui::{self, Ui};

use super::{Explore, Mode};
use crate::app::desk::Desk;
use crate::app::widgets;

/// The share of a presentation's width that is not map.
const COLUMN: f32 = 0.32;

impl Explore {
    fn is_following(&self) -> bool {
        self.playback.speed().follows_an_ant() && self.mode == Mode::Watch
    }

    pub(super) fn panels(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let frame = widgets::panel_frame(ui);
        let (name, width) = if self.card.is_some() { ("lesson", 310.0) } else { ("controls", 236.0) };
        let left = egui::Panel::left(name).frame(frame).default_size(width).size_range(200.0..=480.0);
        left.show(ui, |ui| widgets::scrolling(ui, name, |ui| self.controls(ui, desk)));

        let (name, width) = if self.is_following() { ("decision", 330.0) } else { ("inspector", 262.0) };
        let right = egui::Panel::right(name).frame(frame).default_size(width).size_range(width - 30.0..=520.0);
        right.show(ui, |ui| self.inspector(ui, desk));

        if self.mode != Mode::Edit {
            self.plots_panel(ui, desk);
            egui::Panel::bottom("transport").frame(frame.inner_margin(6)).show(ui, |ui| self.transport(ui, desk));
        }
    }

    /// The map keeps the whole height and over two thirds of the width, unless a lesson needs a second column.
    pub(super) fn presenting_column(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let frame = widgets::panel_frame(ui);
        let width = COLUMN * ui.available_width();
        let needs_inspector = self.is_following() || self.mode != Mode::Watch;
        let has_second_column = needs_inspector && self.card.is_some();
        if has_second_column {
            let inspector = egui::Panel::right("presented inspector").resizable(false).exact_size(width);
            inspector.frame(frame).show(ui, |ui| self.inspector(ui, desk));
        }
        let column = egui::Panel::left("presenting").resizable(false).exact_size(width);
        column.frame(frame.inner_margin(0)).show(ui, |ui| {
            if self.mode != Mode::Edit {
                let transport = egui::Panel::bottom("presenting transport").frame(frame.inner_margin(6));
                transport.show(ui, |ui| self.transport(ui, desk));
            }
            if !needs_inspector {
                self.plots_panel(ui, desk);
            } else if !has_second_column {
                let height = 0.56 * ui.available_height();
                let inspector = egui::Panel::bottom("presenting inspector").resizable(true).default_size(height);
                inspector.frame(frame).show(ui, |ui| self.inspector(ui, desk));
            }
            let rest = egui::CentralPanel::default().frame(frame);
            rest.show(ui, |ui| widgets::scrolling(ui, "presenting", |ui| self.controls(ui, desk)));
        });
    }
}
