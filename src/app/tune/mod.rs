//! The Tune view: sweeps and the tuner. Its sliders are Explore's, so that what is found here
//! is ready to watch there.
//!
//! The code below lays out the view. Then read `sweep` with its `ranges`, and `tuner` with its `leaders`. Both show
//! routes in a `preview`.

mod leaders;
mod preview;
mod ranges;
mod sweep;
mod tuner;

use std::sync::Arc;

use eframe::egui::{self, Key, Ui};

use self::preview::Preview;
use self::sweep::SweepPage;
use self::tuner::TunerPage;
use super::desk::{Content, Desk, Request, View};
use super::explore::Explore;
use super::{keys, pictures, study, theme, widgets};
use crate::model::Instance;
use crate::runner::{Limits, Plan};

/// Longer runs all reach the optimum of a small sample, and then show no difference between values.
const ITERATIONS: u64 = 25;

pub struct Tune {
    on_tuner: bool,
    limits: Limits,
    sweep: SweepPage,
    tuner: TunerPage,
    preview: Preview,
    /// The instance that the map was fitted to.
    instance: Option<Arc<Instance>>,
}

impl Default for Tune {
    fn default() -> Self {
        Self {
            on_tuner: false,
            limits: Limits::iterations(ITERATIONS),
            sweep: SweepPage::default(),
            tuner: TunerPage::default(),
            preview: Preview::default(),
            instance: None,
        }
    }
}

impl Tune {
    pub fn add_instance(&mut self, content: Content, desk: &mut Desk) {
        match content {
            Content::Instance(loaded, _) => self.tuner.others.push(loaded.instance),
            _ => desk.ask(Request::Fail(
                "The tuner takes instance files. Open a table first, and save it as an instance.".to_owned(),
            )),
        }
    }

    pub fn open_cone_map(&mut self, desk: &Desk) {
        self.on_tuner = false;
        self.sweep.start_cone_map(desk);
    }

    /// Stops the work that the user didn't ask for.
    pub fn leave(&mut self) {
        self.sweep.drop_unfinished_quick_sweep();
    }

    pub fn keys(&mut self, desk: &Desk) {
        if keys::pressed(&desk.ctx, Key::F) {
            self.preview.fit();
            self.sweep.plot.fit();
            self.tuner.plot.fit();
        }
    }

    pub fn export_menu(&self, ui: &mut Ui, desk: &mut Desk) {
        pictures::export_entries(ui, "Map", desk, |_| self.preview.drawing());
        if self.on_tuner {
            self.tuner.plot.export_entries(ui, "Plot", desk, |desk| self.tuner.figure(desk));
        } else {
            self.sweep.plot.export_entries(ui, "Sweep", desk, |desk| self.sweep.figure(desk));
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, explore: &mut Explore, desk: &mut Desk) {
        let has_lesson = explore.card.as_ref().is_some_and(|card| card.step().script.cone_map);
        if has_lesson {
            lesson_panel(ui, explore, desk);
        } else if !desk.presenting {
            sliders_panel(ui, explore, desk);
        }
        if explore.session().is_watching() {
            let advice = "Petals starts no program, so it can't tune yours. Pick one of its own solvers.";
            egui::CentralPanel::default().show(ui, |ui| ui.label(advice));
            return;
        }
        let plan = Plan { limits: self.limits, ..explore.plan() };
        if self.on_tuner {
            self.leave();
        } else {
            self.sweep.keep_up(&plan, desk);
        }
        if !has_lesson {
            self.set_up_panel(ui, &plan, desk);
        }

        let page = egui::Frame::new().fill(theme::colour(desk.style.palette.background));
        let room = ui.available_height();
        let results = egui::Panel::bottom(("tune results", self.on_tuner, desk.presenting))
            .frame(page.inner_margin(egui::Margin::symmetric(6, 4)))
            .resizable(true)
            .default_size(0.46 * room)
            .size_range(60.0..=(0.8 * room).max(60.0));
        let show = |ui: &mut Ui| {
            if self.on_tuner { self.tuner.results(ui, desk) } else { self.sweep.results(ui, &plan, desk) }
        };
        if let Some((method, parameters)) = results.show(ui, show).inner {
            match method.accepts(desk.instance()) {
                Ok(()) => explore.adopt(method, parameters, desk),
                Err(refusal) => desk.ask(Request::Fail(refusal.to_string())),
            }
        }

        let instance = self.sweep.instance().filter(|_| !self.on_tuner).unwrap_or(desk.instance()).clone();
        if self.instance.replace(instance.clone()).is_none_or(|fitted| !Arc::ptr_eq(&fitted, &instance)) {
            self.preview = Preview::default();
        }
        let margin = egui::Margin { left: 12, right: 12, top: 8, bottom: 0 };
        egui::CentralPanel::default().frame(page.inner_margin(margin)).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            let title = egui::RichText::new(instance.name()).font(theme::bold(15.0));
            ui.add(egui::Label::new(title).truncate());
            let exhibit = if self.on_tuner { self.tuner.exhibit(desk) } else { self.sweep.exhibit() };
            self.preview.ui(ui, &instance, exhibit, desk);
        });
    }

    fn set_up_panel(&mut self, ui: &mut Ui, plan: &Plan, desk: &mut Desk) {
        let panel = egui::Panel::right("tune set-up").default_size(262.0).size_range(232.0..=520.0);
        panel.frame(widgets::panel_frame(ui)).show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.selectable_value(&mut self.on_tuner, false, "Sweep");
                ui.selectable_value(&mut self.on_tuner, true, "Tuner");
            });
            ui.separator();
            widgets::scrolling(ui, "tune set-up", |ui| {
                if self.on_tuner {
                    self.tuner.controls(ui, plan, desk)
                } else {
                    self.sweep.controls(ui, plan, desk)
                }
                ui.separator();
                study::limit_controls(ui, &mut self.limits);
            });
        });
    }
}

fn lesson_panel(ui: &mut Ui, explore: &mut Explore, desk: &mut Desk) {
    let panel = egui::Panel::left("lesson").default_size(310.0).size_range(200.0..=480.0);
    panel.frame(widgets::panel_frame(ui)).show(ui, |ui| {
        widgets::scrolling(ui, "lesson", |ui| explore.card.take_if(|card| !card.ui(ui, desk)));
    });
}

fn sliders_panel(ui: &mut Ui, explore: &mut Explore, desk: &mut Desk) {
    let panel = egui::Panel::left("tune sliders").default_size(226.0).size_range(200.0..=480.0);
    panel.frame(widgets::panel_frame(ui)).show(ui, |ui| {
        widgets::scrolling(ui, "tune sliders", |ui| {
            explore.solver_controls(ui, desk);
            ui.separator();
            widgets::hint(ui, "A study starts from these values. Click one of its results to load it here.");
            if ui.button("Watch these values").clicked() {
                explore.run();
                desk.ask(Request::Visit(View::Explore));
            }
        });
    });
}
