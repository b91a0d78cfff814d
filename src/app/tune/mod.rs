//! The Tune view: sweeps and the tuner. Its sliders are Explore's, so that what is found here
//! is ready to watch there.

mod sweep;
mod tuner;

use eframe::egui::{self, Ui};

use self::sweep::SweepPage;
use self::tuner::TunerPage;
use super::desk::{Content, Desk, Request, View};
use super::explore::Explore;
use super::{study, widgets};
use crate::runner::{Limits, Plan};

#[derive(Default)]
pub struct Tune {
    on_tuner: bool,
    limits: Limits,
    sweep: SweepPage,
    tuner: TunerPage,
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

    pub fn export_menu(&self, ui: &mut Ui, desk: &mut Desk) {
        super::menu::picture_entries(ui, "Sweep", desk, |_| self.sweep.canvas.drawing().cloned());
    }

    pub fn ui(&mut self, ui: &mut Ui, explore: &mut Explore, desk: &mut Desk) {
        let frame = widgets::panel_frame(ui);
        let left = egui::Panel::left("tune sliders").frame(frame).default_size(226.0).size_range(200.0..=480.0);
        left.show(ui, |ui| {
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

        let plan = Plan { limits: self.limits, ..explore.plan() };
        let right = egui::Panel::right("tune set-up").frame(frame).default_size(262.0).size_range(232.0..=520.0);
        right.show(ui, |ui| {
            ui.horizontal(|ui| {
                ui.selectable_value(&mut self.on_tuner, false, "Sweep");
                ui.selectable_value(&mut self.on_tuner, true, "Tuner");
            });
            ui.separator();
            widgets::scrolling(ui, "tune set-up", |ui| {
                if self.on_tuner {
                    self.tuner.controls(ui, &plan, desk)
                } else {
                    self.sweep.controls(ui, &plan, desk)
                }
                ui.separator();
                study::limit_controls(ui, &mut self.limits);
            });
        });

        let page = egui::Frame::new().fill(super::theme::colour(desk.style.palette.background)).inner_margin(12);
        let results = |ui: &mut Ui| {
            if self.on_tuner { self.tuner.results(ui, desk) } else { self.sweep.results(ui, &plan, desk) }
        };
        if let Some((method, parameters)) = egui::CentralPanel::default().frame(page).show(ui, results).inner {
            match method.accepts(desk.instance()) {
                Ok(()) => explore.adopt(method, parameters, desk),
                Err(refusal) => desk.ask(Request::Fail(refusal.to_string())),
            }
        }
    }
}
