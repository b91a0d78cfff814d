//! Taking the work elsewhere: files, pictures, the clipboard and links.

use std::sync::Arc;

use eframe::egui::{self, Ui};

use super::{Explore, Mode};
use crate::app::copying::{self, Clipping};
use crate::app::desk::{Desk, Work};
use crate::app::lessons::Card;
use crate::app::task::message;
use crate::app::{pictures, widgets};
use crate::formats::{self, write_atomically};
use crate::lessons::Step;
use crate::link::{self, Link};
use crate::model::{Feature, Instance, Notation, Solution, check};
use crate::platform::window;
use crate::scene::export;
use crate::session::{Repeat, SavedRun};

const COPIED: &str = "Copied a link to this run.";
const COPIED_WITHOUT_LESSON: &str =
    "Copied a link to this run. A link can't hold a lesson of your own: hand out its file.";

impl Explore {
    pub fn export_menu(&self, ui: &mut Ui, desk: &mut Desk) {
        let keys = widgets::shortcut(ui.ctx(), "Ctrl+S");
        let run = egui::Button::new("Save run…").shortcut_text(if self.mode == Mode::Watch { &keys } else { "" });
        if ui.add(run).on_hover_text("A file that replays this run anywhere, with its edits").clicked() {
            self.save_run(desk);
        }
        let instance = self.instance().clone();
        if ui.button("Save instance…").on_hover_text("As Petals JSON, which holds everything").clicked() {
            save_instance(instance.clone(), desk);
        }
        self.driver_pages_entry(ui, desk);
        ui.separator();
        ui.menu_button("Pictures", |ui| self.picture_entries(ui, desk));
        ui.menu_button("For other programs", |ui| {
            let vrplib = ui.add_enabled(!instance.has(Feature::ClosedRoads), egui::Button::new("Instance as VRPLIB…"));
            if instance.present_customers().count() < instance.customer_count() {
                widgets::hint(ui, "It closes the gaps in the customers' numbers.");
            }
            if vrplib.on_disabled_hover_text("VRPLIB has no way to say closed roads.").clicked() {
                save_instance_as(".vrp", instance, desk);
            }
            self.routes_entries(ui, desk);
        });
        ui.menu_button("To the clipboard", |ui| self.copy_entries(ui, desk));
        ui.separator();
    }

    fn driver_pages_entry(&self, ui: &mut Ui, desk: &mut Desk) {
        let petals = self.shown_petals();
        let entry = ui.add_enabled(petals.is_some(), egui::Button::new("Pages for the drivers…"));
        let is_clicked = entry.on_hover_text("A page to print for each vehicle, with its map and its stops").clicked();
        let Some(solution) = petals.filter(|_| is_clicked).map(|petals| petals.solution.clone()) else { return };
        let instance = self.instance().clone();
        desk.save("-routes.html", move |path| {
            let pages = export::DriverPages { instance: &instance, solution: &solution };
            write_atomically(path, pages.to_string().as_bytes()).map_err(message)
        });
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
        let other_mark = if self.instance().data().notation.decimal_comma { "points" } else { "commas" };
        let as_other_csv =
            ui.add_enabled(routes.is_some(), egui::Button::new(format!("The same with decimal {other_mark}…")));
        let as_geojson = ui.add_enabled(can_be_mapped, egui::Button::new("Routes as GeoJSON…"));
        let as_geojson = as_geojson.on_disabled_hover_text("For routes between latitudes and longitudes.");
        let Some(routes) = routes else { return };
        if as_sol.clicked() {
            save_routes(routes.clone(), desk);
        }
        let shown = self.instance().data().notation;
        for (entry, decimal_comma) in [(as_csv, shown.decimal_comma), (as_other_csv, !shown.decimal_comma)] {
            if entry.clicked() {
                let text = formats::write_routes_csv(self.instance(), routes, Notation { decimal_comma, ..shown });
                desk.save("-routes.csv", move |path| write_atomically(path, text.as_bytes()).map_err(message));
            }
        }
        if as_geojson.clicked() {
            let instance = self.instance().clone();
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
            (Mode::Draw, Some(routes)) => save_routes(routes.clone(), desk),
            _ => self.save_run(desk),
        }
    }

    fn save_run(&self, desk: &mut Desk) {
        let saved = SavedRun::of(self.playback.shown());
        let work = Work::Instance(desk.unsaved.as_ref().unwrap_or(&saved.instance).clone());
        desk.save_work(&format!(".{}", SavedRun::EXTENSION), Some(work), move |path| {
            write_atomically(path, saved.to_json().as_bytes()).map_err(message)
        });
    }

    fn copy_entries(&self, ui: &mut Ui, desk: &mut Desk) {
        copying::picture_entry(ui, "Map", desk, |_| self.canvas.drawing().cloned());
        self.copy_routes_entries(ui, desk);

        let entry = ui.add_enabled(!self.session().is_watching(), egui::Button::new("Copy command line"));
        if entry.on_hover_text("The command that repeats this run in a terminal").clicked() {
            let run = self.playback.shown().clone();
            let files = desk.settings.recent.clone();
            copying::copy(desk, move || Ok(Clipping::Command(Repeat::of(&run.plan, run.iteration, &files))));
        }
    }

    fn copy_routes_entries(&self, ui: &mut Ui, desk: &mut Desk) {
        let petals = self.shown_petals();
        let as_text = ui.add_enabled(petals.is_some(), egui::Button::new("Copy routes as text"));
        let as_table = ui.add_enabled(petals.is_some(), egui::Button::new("Copy routes as a table"));
        let Some(petals) = petals else { return };
        if as_text.on_hover_text("A line for each route, as in a .sol file").clicked() {
            let text = formats::write_solution(&petals.solution, petals.report.cost);
            Clipping::Routes(text).put_on_clipboard(desk);
        }
        if as_table.on_hover_text("A row for each stop, for a spreadsheet").clicked() {
            let instance = self.instance().clone();
            let solution = petals.solution.clone();
            let rows = move || formats::table_of_stops(&instance, &solution, instance.data().notation);
            copying::copy(desk, move || Ok(Clipping::Routes(widgets::tab_separated(&rows()))));
        }
    }

    pub fn copy_link_button(&self, ui: &mut Ui, desk: &mut Desk) {
        if !ui.button("Copy link").on_hover_text("An address that opens this very run, at this iteration").clicked() {
            return;
        }
        let page = window::page_address().unwrap_or_else(|| desk.settings.web_page.clone());
        if let Some(challenge) = self.challenge.as_ref().map(|card| card.challenge.clone()) {
            let address = move || link::challenge::address(&challenge, &page).map_err(message);
            return copying::copy(desk, move || Ok(Clipping::Link(address()?, "Copied a link to this challenge.")));
        }
        let link = self.link(desk);
        let news = if self.card.is_some() && link.lesson.is_none() { COPIED_WITHOUT_LESSON } else { COPIED };
        copying::copy(desk, move || Ok(Clipping::Link(link.address(&page).map_err(message)?, news)));
    }

    fn link(&self, desk: &Desk) -> Link {
        let run = self.playback.shown();
        Link {
            loaded: desk.loaded.clone(),
            plan: run.plan.clone(),
            iterations: run.iteration,
            lesson: self.card.as_ref().and_then(Card::built_in),
        }
    }

    /// The run on screen if it is paused. While it runs, a link that doesn't change with each iteration: a fresh run
    /// with the sliders as they stand.
    pub fn lasting_link(&self, desk: &Desk) -> Link {
        let link = self.link(desk);
        if self.playback.is_running() {
            Link { plan: self.session().again(self.plan()), iterations: 0, ..link }
        } else {
            link
        }
    }

    /// Whether the solver is still on its way to the iteration at which it will rest.
    pub fn is_seeking(&self) -> bool {
        !self.playback.is_running() && !self.session().is_idle()
    }

    /// Pauses where the link was made. A run that had not begun starts, unless a lesson has a question first.
    pub fn open_link(&mut self, link: Link, desk: &mut Desk) {
        let Link { loaded, plan, iterations, lesson } = link;
        if let Some((lesson, index)) = lesson {
            let mut step = Step { loaded, plan, ..lesson.steps[index].clone() };
            step.script.start = iterations;
            // The curve on screen is no earlier step's.
            self.card = None;
            return self.open_step(&step, Card::new(lesson, index), desk);
        }
        *self = Self::new(plan, desk);
        match iterations {
            0 => self.run(),
            _ => self.playback.seek(iterations),
        }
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
