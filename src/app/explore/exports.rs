//! Explore's entries in the Export menu.

mod copy_menu;

use std::sync::Arc;

use eframe::egui::{self, Ui};

use super::{Explore, Mode};
use crate::app::desk::{Desk, Work};
use crate::app::task::message;
use crate::app::{pictures, widgets};
use crate::formats::{self, write_atomically};
use crate::model::{Instance, Solution, check};
use crate::runner::SavedRun;
use crate::scene::export;

impl Explore {
    pub fn export_menu(&self, ui: &mut Ui, desk: &mut Desk) {
        let keys = widgets::shortcut(ui.ctx(), "Ctrl+S");
        let keys_in = |mode| if self.mode == mode { keys.as_str() } else { "" };
        let run = egui::Button::new("Save run…").shortcut_text(keys_in(Mode::Watch));
        let run = ui.add_enabled(!self.is_editing(), run).on_hover_text("A file that replays this run anywhere");
        if run.on_disabled_hover_text("Finish editing first.").clicked() {
            self.save_run(desk);
        }
        let instance = self.instance_on_map(desk);
        let as_json = ui.add(egui::Button::new("Save instance…").shortcut_text(keys_in(Mode::Edit)));
        if as_json.on_hover_text("As Petals JSON, which holds everything").clicked() {
            save_instance(instance.clone(), desk);
        }
        ui.separator();
        ui.menu_button("Pictures", |ui| self.picture_entries(ui, desk));
        ui.menu_button("For other programs", |ui| {
            if ui.button("Instance as VRPLIB…").clicked() {
                save_instance_as(".vrp", instance, desk);
            }
            self.routes_entries(ui, desk);
        });
        ui.menu_button("To the clipboard", |ui| self.copy_entries(ui, desk));
        ui.separator();
    }

    fn picture_entries(&self, ui: &mut Ui, desk: &mut Desk) {
        pictures::export_entries(ui, "Map", desk, |_| self.canvas.drawing().cloned());
        self.plots.view().export_entries(ui, "Plot", desk, |desk| self.figure(desk));
        if ui.add_enabled(self.playback.position() > 0, egui::Button::new("Run as GIF…")).clicked() {
            let run = self.playback.shown().clone();
            let layers = desk.settings.layers;
            let style = desk.style;
            desk.save(".gif", move |path| export::write_animation(path, &run, layers, style).map_err(message));
        }
    }

    fn routes_entries(&self, ui: &mut Ui, desk: &mut Desk) {
        let routes = self.shown_petals().map(|petals| &petals.solution);
        let can_be_mapped = routes.is_some() && formats::is_on_the_globe(desk.instance());
        let as_sol = ui.add_enabled(routes.is_some(), egui::Button::new("Routes as .sol…"));
        let as_csv = ui.add_enabled(routes.is_some(), egui::Button::new("Routes as CSV…"));
        let as_geojson = ui.add_enabled(can_be_mapped, egui::Button::new("Routes as GeoJSON…"));
        let as_geojson = as_geojson.on_disabled_hover_text("For routes between latitudes and longitudes.");
        let Some(routes) = routes else { return };
        if as_sol.clicked() {
            save_routes(routes.clone(), desk);
        }
        if as_csv.clicked() {
            let instance = desk.instance().clone();
            let routes = routes.clone();
            desk.save("-routes.csv", move |path| {
                let text = formats::write_routes_csv(&instance, &routes);
                write_atomically(path, text.as_bytes()).map_err(message)
            });
        }
        if as_geojson.clicked() {
            let instance = desk.instance().clone();
            let routes = routes.clone();
            desk.save("-routes.geojson", move |path| {
                let text = formats::write_routes_geojson(&instance, &routes)?;
                write_atomically(path, text.as_bytes()).map_err(message)
            });
        }
    }

    /// What Ctrl+S does: it saves whatever the user is working on.
    pub fn save_what_is_shown(&self, desk: &mut Desk) {
        let drawn = self.sketch.petals().map(|petals| &petals.solution).filter(|drawn| !drawn.routes.is_empty());
        match (self.mode, drawn) {
            (Mode::Edit, _) => save_instance(self.instance_on_map(desk), desk),
            (Mode::Draw, Some(routes)) => save_routes(routes.clone(), desk),
            _ => self.save_run(desk),
        }
    }

    fn save_run(&self, desk: &mut Desk) {
        let saved = SavedRun::of(self.playback.shown());
        let work = Work::Instance(saved.plan.instance.clone());
        desk.save_work(&format!(".{}", SavedRun::EXTENSION), Some(work), move |path| {
            write_atomically(path, saved.to_json().as_bytes()).map_err(message)
        });
    }
}

pub fn save_instance(instance: Arc<Instance>, desk: &mut Desk) {
    save_instance_as(".json", instance, desk);
}

fn save_instance_as(ending: &str, instance: Arc<Instance>, desk: &mut Desk) {
    desk.save_work(ending, Some(Work::Instance(instance.clone())), move |path| {
        formats::write_instance(path, instance.data()).map_err(message)
    });
}

pub fn save_routes(solution: Solution, desk: &mut Desk) {
    let text = formats::write_solution(&solution, check(desk.instance(), &solution).cost);
    desk.save_work(".sol", Some(Work::Routes(solution)), move |path| {
        write_atomically(path, text.as_bytes()).map_err(message)
    });
}
