//! Where Compare's panels go: round the maps at a desk, and in one band under them when presenting.

use eframe::egui::{self, Ui};

use super::{Compare, Showing};
use crate::app::desk::Desk;
use crate::app::lessons::Card;
use crate::app::{study, theme, widgets};

/// The share of a presentation's height that the band takes while it has a plot, and of its width that the plot does.
const BAND: f32 = 0.22;
const PLOT_IN_BAND: f32 = 0.44;
/// The share of a presentation's width that a lesson takes.
const LESSON: f32 = 0.26;

impl Compare {
    /// `card` is the lesson under way, which is shown if its step belongs here.
    pub fn ui(&mut self, ui: &mut Ui, card: &mut Option<Card>, desk: &mut Desk) {
        self.follow_the_desk(desk);
        if let Some(statistics) = &mut self.statistics {
            statistics.poll(self.plots.median_clock(), desk);
        }
        if let Some(across) = &mut self.across {
            across.poll(desk);
        }
        self.left_panel(ui, card, desk);
        if self.showing == Showing::Samples {
            return self.samples_page(ui, desk);
        }
        if desk.presenting {
            self.band(ui, desk);
        } else {
            self.panels_round_the_maps(ui, desk);
        }
        self.tool_strip(ui);
        egui::CentralPanel::no_frame().show(ui, |ui| self.maps(ui, desk));
        self.make_edits(desk);

        // What was drawn before the pointer was found needs one more frame.
        let pointed = self.pointed.take();
        if self.hovered != pointed {
            self.hovered = pointed;
            ui.ctx().request_repaint();
        }
    }

    fn left_panel(&mut self, ui: &mut Ui, card: &mut Option<Card>, desk: &mut Desk) {
        let has_lesson = card.as_ref().is_some_and(|card| !card.step().sides.is_empty());
        let panel = match (desk.presenting, has_lesson) {
            (true, false) => return,
            (true, true) => {
                egui::Panel::left("presented lesson").resizable(false).exact_size(LESSON * ui.available_width())
            }
            (false, false) => egui::Panel::left("compare controls").default_size(236.0).size_range(200.0..=480.0),
            (false, true) => egui::Panel::left("lesson").default_size(310.0).size_range(200.0..=480.0),
        };
        panel.frame(widgets::panel_frame(ui)).show(ui, |ui| {
            widgets::scrolling(ui, "compare controls", |ui| {
                if has_lesson {
                    card.take_if(|card| !card.ui(ui, desk));
                } else {
                    self.pair_buttons(ui, desk);
                }
                if !desk.presenting {
                    self.controls(ui, desk);
                }
            });
        });
    }

    fn panels_round_the_maps(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let frame = widgets::panel_frame(ui);
        let room = ui.available_height();
        let is_tall = self.showing == Showing::ManyRuns;
        let plots = egui::Panel::bottom(("compare plots", is_tall)).resizable(true).frame(frame.inner_margin(0));
        let plots =
            plots.default_size(room * if is_tall { 0.33 } else { 0.24 }).size_range(20.0..=(0.7 * room).max(20.0));
        plots.show(ui, |ui| self.plots_panel(ui, desk));

        let transport = egui::Panel::bottom("compare transport").frame(frame.inner_margin(6));
        transport.show(ui, |ui| ui.horizontal(|ui| self.transport(ui, desk)));

        let verdict = egui::Panel::bottom("compare verdict").frame(page(desk, 8, 4)).show_separator_line(false);
        verdict.show(ui, |ui| self.verdict_row(ui, desk));

        let setting = egui::Panel::top("compare setting").frame(page(desk, 8, 4));
        setting.show(ui, |ui| self.setting(ui, desk));
    }

    /// The verdict, with a plot beside it or, if that needs the width, above it.
    fn band(&mut self, ui: &mut Ui, desk: &mut Desk) {
        // The corner on the right has the button that ends a presentation.
        let frame = page(desk, 0, 0).inner_margin(egui::Margin { left: 12, right: 42, top: 4, bottom: 4 });
        let height = BAND * ui.available_height();
        let band = egui::Panel::bottom(("compare band", self.plots.is_beside_the_verdict())).resizable(false);
        if self.plots.is_beside_the_verdict() {
            band.exact_size(height).frame(frame).show(ui, |ui| {
                let plot = egui::Panel::right("band plot").resizable(false).frame(egui::Frame::NONE);
                let plot = plot.exact_size(PLOT_IN_BAND * ui.available_width()).show_separator_line(false);
                plot.show(ui, |ui| self.plot(ui, desk));
                self.presented_verdict(ui, desk);
            });
            return;
        }
        band.frame(frame).show(ui, |ui| self.presented_verdict(ui, desk));
        if self.plots.is_presented {
            let plot = egui::Panel::bottom("wide plot").resizable(false).frame(egui::Frame::NONE);
            plot.exact_size(height).show(ui, |ui| self.plot(ui, desk));
        }
    }

    fn samples_page(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let is_outdated = self.across.as_ref().is_some_and(|across| across.is_outdated(&self.entries()));
        egui::CentralPanel::default().frame(page(desk, 12, 12)).show(ui, |ui| {
            if ui.button("← Back to the maps").clicked() {
                self.show(Showing::ThisRun);
            }
            if is_outdated {
                study::outdated(ui);
            }
            if let Some(across) = &mut self.across {
                across.ui(ui, desk);
            }
        });
    }
}

/// A frame in the colour of the maps.
fn page(desk: &Desk, side_margin: i8, top_margin: i8) -> egui::Frame {
    let background = theme::colour(desk.style.palette.background);
    egui::Frame::new().fill(background).inner_margin(egui::Margin::symmetric(side_margin, top_margin))
}
