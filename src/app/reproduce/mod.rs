//! The Reproduce view: the papers' experiments, with our figures and a verdict on each claim.
//!
//! The code below chooses and runs an experiment. `page` then lays it out, with its `claims` and its `tables`.

mod claims;
mod page;
mod tables;

use std::path::Path;
use std::sync::Arc;

use eframe::egui::{self, Key, Ui};

use self::page::Page;
use super::desk::{Desk, Destination, Purpose, Request};
use super::task::Task;
use super::{keys, widgets};
use crate::reproduce::{Experiment, Shelf};

#[derive(Default)]
pub struct Reproduce {
    loading: Task<Shelf>,
    /// One for each experiment. A page that is left goes on running, and keeps its results.
    pages: Vec<Page>,
    /// The page in view.
    chosen: usize,
    /// Why some of the teacher's files are not listed.
    unreadable: Vec<String>,
}

impl Reproduce {
    pub fn new(ctx: &egui::Context, data_folder: &Path) -> Self {
        let folder = data_folder.to_owned();
        Self { loading: Task::spawn(ctx, move || Ok(Shelf::load(&folder))), ..Self::default() }
    }

    /// Shows a teacher's experiment, in place of any with its name.
    pub fn open(&mut self, experiment: Arc<Experiment>, desk: &mut Desk) {
        if let Some(Ok(shelf)) = self.loading.wait() {
            self.stock(shelf, desk);
        }
        self.chosen = self.add(experiment, desk);
    }

    fn stock(&mut self, shelf: Shelf, desk: &mut Desk) {
        self.unreadable = shelf.unreadable.iter().map(|error| widgets::sentence(&error.to_string())).collect();
        for experiment in shelf.experiments {
            self.add(experiment, desk);
        }
    }

    /// Returns the place of its page.
    fn add(&mut self, experiment: Arc<Experiment>, desk: &mut Desk) -> usize {
        let same_name = self.pages.iter().position(|page| page.experiment().name == experiment.name);
        match (Page::new(experiment), same_name) {
            (Ok(page), Some(place)) => self.pages[place] = page,
            (Ok(page), None) => self.pages.push(page),
            (Err(error), _) => desk.ask(Request::Fail(widgets::sentence(&error.to_string()))),
        }
        same_name.unwrap_or(self.pages.len().saturating_sub(1))
    }

    pub fn keys(&mut self, desk: &mut Desk) {
        let last = self.pages.len().saturating_sub(1);
        if keys::pressed(&desk.ctx, Key::PageDown) {
            self.chosen = last.min(self.chosen + 1);
        }
        if keys::pressed(&desk.ctx, Key::PageUp) {
            self.chosen = self.chosen.saturating_sub(1);
        }
        if let Some(page) = self.pages.get_mut(self.chosen) {
            page.keys(desk);
        }
    }

    pub fn export_menu(&self, ui: &mut Ui, desk: &mut Desk) {
        if let Some(page) = self.pages.get(self.chosen) {
            page.export_menu(ui, desk);
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, desk: &mut Desk) {
        match self.loading.poll() {
            Some(Ok(shelf)) => self.stock(shelf, desk),
            Some(Err(failure)) => desk.ask(Request::Fail(failure)),
            None => {}
        }
        for page in &mut self.pages {
            page.poll(desk);
        }
        if !desk.presenting {
            let panel = egui::Panel::left("experiments").default_size(256.0).size_range(180.0..=480.0);
            panel.frame(widgets::panel_frame(ui)).show(ui, |ui| {
                widgets::scrolling(ui, "experiments", |ui| self.list(ui, desk));
            });
        }
        if let Some(page) = self.pages.get_mut(self.chosen) {
            page.ui(ui, desk);
        }
    }

    fn list(&mut self, ui: &mut Ui, desk: &mut Desk) {
        ui.spacing_mut().item_spacing.y = 1.0;
        let mut paper = None;
        for (place, page) in self.pages.iter().enumerate() {
            let experiment = page.experiment();
            if paper != Some(&experiment.paper) {
                ui.add_space(if paper.is_some() { 9.0 } else { 2.0 });
                widgets::hint(ui, &experiment.paper);
                ui.add_space(2.0);
                paper = Some(&experiment.paper);
            }
            let mark = egui::RichText::new(if page.is_running() { "●" } else { "" }).weak();
            let entry = egui::Button::selectable(place == self.chosen, &experiment.title).right_text(mark);
            let entry = ui.add(entry.truncate().min_size(egui::vec2(ui.available_width(), 0.0)));
            if entry.accessible_name(&experiment.title).on_hover_text(&experiment.summary).clicked() {
                self.chosen = place;
            }
        }
        ui.add_space(12.0);
        if ui.link("Open an experiment of your own…").clicked() {
            desk.ask(Request::Pick(Purpose::Read(Destination::Desk)));
        }
        for error in &self.unreadable {
            ui.add_space(6.0);
            widgets::callout(ui, desk.style.palette.alarm, error);
        }
    }
}
