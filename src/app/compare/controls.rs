//! Compare's left panel, its transport, and the lines that say what is compared.

use eframe::egui::{self, RichText, Ui};
use strum::VariantArray;

use super::samples::{self, AcrossSamples};
use super::statistics::{Entry, Statistics};
use super::{Compare, MAX_PANES, Showing, letter};
use crate::app::desk::{Desk, Request};
use crate::app::widgets::{self, ParameterPanel, icon_button};
use crate::app::{presets, study, theme};
use crate::runner::Plan;
use crate::scene::map::Layer;
use crate::session::SavedComparison;
use crate::solvers::{BuiltInPreset, Contrast, Pair, effect};
use crate::study::Clock;

impl Compare {
    pub(super) fn controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.fields(ui);
        ui.separator();
        self.study_controls(ui, desk);
        ui.separator();
        self.pane_row(ui, desk);
        self.solver_controls(ui, desk);
        if self.is_editable() {
            self.editor.rules(ui, &self.panes[0].session.snapshot().instance);
        }
        ui.separator();
        ui.horizontal_wrapped(|ui| {
            for layer in [Layer::Turns, Layer::Pheromone, Layer::Ants] {
                let mut shown = self.layers.has(layer);
                ui.checkbox(&mut shown, layer.title()).on_hover_text(layer.help());
                self.layers = self.layers.with(layer, shown);
            }
        });
    }

    pub(super) fn pair_buttons(&mut self, ui: &mut Ui, desk: &mut Desk) {
        widgets::heading(ui, "Is the cone worth it?");
        let open = Pair::of(&self.solvers());
        for (number, &pair) in (1..).zip(Pair::VARIANTS) {
            let button = egui::Button::new(pair.title()).selected(open == Some(pair));
            let button = ui.add(button.min_size(egui::vec2(ui.available_width(), 0.0)));
            if button.on_hover_text(format!("{} ({number})", pair.caption())).clicked() {
                self.open_pair(pair, desk);
                self.running = true;
            }
        }
    }

    fn pane_row(&mut self, ui: &mut Ui, desk: &Desk) {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            for index in 0..self.panes.len() {
                ui.selectable_value(&mut self.selected, index, letter(index).to_string())
                    .accessible_name(format!("Sliders of {}", letter(index)));
            }
            if icon_button(ui, self.panes.len() < MAX_PANES, "+", "Add a pane", "").clicked() {
                let model = &self.panes[self.selected];
                self.panes.push(model.beside(model.plan(), desk));
                self.selected = self.panes.len() - 1;
                self.restart(desk);
            }
            ui.add_space(4.0);
            ui.checkbox(&mut self.linked, "Link")
                .on_hover_text("A change goes to every pane, unless it is to something that has set them apart.");
        });
    }

    fn solver_controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let plan = self.panes[self.selected].plan();
        let name = format!("Solver of {}", letter(self.selected));
        if let Some(method) = widgets::solver_picker(ui, &name, plan.method, &plan.instance, ui.available_width()) {
            return self.adopt(method, BuiltInPreset::Classroom.values(method), desk);
        }
        let values = self.with_draft(plan.parameters.clone());
        let run = self.panes[self.selected].session.snapshot().clone();
        let mut panel = ParameterPanel::new(plan.method, &values, &plan.instance);
        panel.explains = false;
        panel.shows_keep = true;
        panel.cone_at_work = effect::cone_at_work(&values, run.tips.as_ref(), run.trails.first());
        panel.sliders(ui, None);
        ui.horizontal(|ui| {
            let reset = ui.add_enabled(self.can_reset(), egui::Button::new("Reset"));
            if reset.on_hover_text("Back to the values that each pane began with").clicked() {
                self.reset(desk);
            }
            presets::menu(ui, plan.method, &plan.parameters, desk);
        });
        egui::CollapsingHeader::new("More parameters").show_unindented(ui, |ui| {
            panel.parts(ui);
            panel.others(ui);
        });
        self.edit_values(panel.adjustment, desk);
    }

    fn study_controls(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let studies =
            [self.statistics.as_ref().map(|study| &study.runs), self.across.as_ref().map(|study| &study.runs)];
        let under_way = studies.into_iter().flatten().find(|runs| runs.is_running());
        match under_way {
            Some(runs) => {
                runs.progress(ui);
                // The second button's room is kept, so that nothing below moves.
                ui.add_visible(false, egui::Button::new("Repeat"));
            }
            None => self.study_buttons(ui, desk),
        }
        egui::CollapsingHeader::new("Runs and limits").show_unindented(ui, |ui| {
            widgets::number(ui, "Runs", &mut self.runs, SavedComparison::RUNS);
            study::limit_controls(ui, &mut self.limits);
            let label = |clock| if clock == Clock::Iterations { "iterations" } else { "solver time" }.to_owned();
            let clocks = [Clock::Iterations, Clock::Seconds];
            if widgets::choice(ui, "In step by", &mut self.lockstep.clock, &clocks, label) {
                self.plots.set_clock(self.lockstep.clock);
                self.restart(desk);
            }
        });
    }

    /// What a study would run now.
    pub(super) fn entries(&self) -> Vec<Entry> {
        let at_work =
            self.live_sides().into_iter().filter(|side| side.is_live && !self.panes[side.pane].session.is_watching());
        let plan = |pane: usize| Plan { limits: self.limits, ..self.panes[pane].plan() };
        at_work.map(|side| Entry { pane: side.pane, name: side.name, plan: plan(side.pane) }).collect()
    }

    /// Runs that are there already, or under way, are shown and not made again.
    pub(super) fn run_many_times(&mut self, desk: &Desk) {
        let entries = self.entries();
        if entries.is_empty() {
            return;
        }
        if !self.statistics.as_ref().is_some_and(|statistics| statistics.answers(&entries, self.runs)) {
            let statistics = Statistics::start(entries, self.runs, desk);
            self.plots.set_median_clock(Clock::fair_to(&statistics.runs.batch.plans));
            self.statistics = Some(statistics);
        }
        self.show(Showing::ManyRuns);
    }

    fn study_buttons(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let entries = self.entries();
        let wide = egui::vec2(ui.available_width(), 0.0);
        let button = widgets::primary_button(ui, &format!("Run {} times", self.runs)).min_size(wide);
        let button = ui.add_enabled(!entries.is_empty(), button);
        if button.on_hover_text("One run proves nothing about a random algorithm (M)").clicked() {
            self.run_many_times(desk);
        }

        let title = format!("Repeat on {} samples", samples::NAMES.len());
        let button = egui::Button::new((egui::Atom::grow(), title, egui::Atom::grow())).min_size(wide);
        let button = ui.add_enabled(entries.len() == 2, button).on_disabled_hover_text("This compares two solvers.");
        if button.on_hover_text(samples::NAMES.join(", ")).clicked()
            && let Ok(pair) = entries.try_into()
        {
            match AcrossSamples::start(pair, self.runs, desk) {
                Ok(across) => {
                    self.across = Some(across);
                    self.show(Showing::Samples);
                }
                Err(failure) => desk.ask(Request::Fail(failure)),
            }
        }
    }

    pub(super) fn transport(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if widgets::run_button(ui, self.running, self.can_advance()).clicked() {
            self.running = !self.running;
        }
        if icon_button(ui, self.can_step_back(), "←", "Step back", "←").clicked() {
            self.step_back();
        }
        if icon_button(ui, self.can_advance(), "→", "Step", "→").clicked() {
            self.step();
        }
        if icon_button(ui, true, "↻", "Restart", "R").clicked() {
            self.restart(desk);
        }
        widgets::speed_slider(ui, &mut self.speed, false);
        ui.weak("seed");
        let seed = widgets::number_box(&mut self.seed).speed(0.1);
        if ui.add(seed).accessible_name("seed").on_hover_text("Every pane has the same.").changed() {
            self.restart(desk);
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| self.results_switch(ui));
    }

    /// From the right.
    fn results_switch(&mut self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.x = 2.0;
        let kept = [
            (Showing::Samples, "Samples' runs", self.across.is_some()),
            (Showing::ManyRuns, "Many runs", self.statistics.is_some()),
            (Showing::ThisRun, "This run", self.across.is_some() || self.statistics.is_some()),
        ];
        for (showing, title, is_offered) in kept {
            if is_offered && ui.selectable_label(self.showing == showing, title).clicked() {
                self.show(showing);
            }
        }
    }

    /// Above the maps: the instance, what differs between the sides, and the buttons of the maps.
    pub(super) fn setting(&mut self, ui: &mut Ui, desk: &mut Desk) {
        ui.horizontal(|ui| {
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                self.map_buttons(ui, desk);
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    let name = RichText::new(self.loaded(desk).instance.name()).font(theme::bold(13.0));
                    ui.add(egui::Label::new(name).truncate());
                    ui.add(egui::Label::new(self.caption()).truncate());
                });
            });
        });
    }

    /// The pair's caption, or else every difference between the sides on screen.
    pub(super) fn caption(&self) -> String {
        let entries = self.shown_statistics().map_or_else(|| self.entries(), |statistics| statistics.entries.clone());
        let solvers: Vec<_> = entries.iter().map(Entry::solver).collect();
        if let Some(pair) = Pair::of(&solvers) {
            return pair.caption().to_owned();
        }
        match Contrast(&solvers).differences() {
            _ if solvers.len() < 2 => String::new(),
            differences if differences.is_empty() => "The sides don't differ.".to_owned(),
            differences => format!("The sides differ in {}.", differences.join(", ")),
        }
    }

    /// From the right.
    fn map_buttons(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if ui.button("Fit").on_hover_text("Show the whole instance (F)").clicked() {
            self.camera = None;
        }
        let help = "Show the sides in turn in one place, with the arcs that differ in colour (X)";
        if ui.add(egui::Button::new("Flip").selected(self.flipped.is_some())).on_hover_text(help).clicked() {
            self.flip();
        }
        if self.stand_in.is_some() {
            let name = desk.instance().name();
            let why =
                format!("{name} is drawn in petals, which flatters the cone, so Compare opens on another sample.");
            if ui.button(format!("Use {name}")).on_hover_text(why).clicked() {
                self.take_the_desks_instance(desk);
            }
        }
        if self.flipped.is_some() && ui.button("Side by side").on_hover_text("V").clicked() {
            self.flipped = None;
        }
    }
}
