//! A comparison as pictures, as a table, as a file and as a link; and a saved one back on screen.

use eframe::egui::Ui;

use super::statistics::{Entry, Statistics};
use super::{Compare, Showing, letter};
use crate::app::copying::{self, Clipping};
use crate::app::desk::{Desk, Work};
use crate::app::task::message;
use crate::app::{pictures, widgets};
use crate::formats::write_atomically;
use crate::link;
use crate::platform::window;
use crate::runner::{Limits, Plan};
use crate::scene::Drawing;
use crate::session::{SavedComparison, SavedSide};
use crate::solvers::COLONY;
use crate::study::{Findings, Format, Section, Series};

impl Compare {
    pub fn export_menu(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if ui.button("Save comparison…").on_hover_text("A file that reopens these maps").clicked() {
            self.save(desk);
        }
        self.copy_link_button(ui, desk);
        ui.separator();
        if let Some(across) = self.across.as_ref().filter(|_| self.showing == Showing::Samples) {
            return across.plot.export_entries(ui, "Plot", desk, |desk| across.figure(desk));
        }
        pictures::export_entries(ui, "Maps", desk, |desk| self.captioned_maps(desk));
        let figure = self.figure(desk);
        self.plots.view(self.showing).export_entries(ui, "Plot", desk, |_| figure.clone());
        if let Some(statistics) = &self.statistics
            && ui.button("Every run as CSV…").clicked()
        {
            let text = self.findings(statistics, desk).runs_table().write(Format::Csv) + "\n";
            desk.save("-runs.csv", move |path| write_atomically(path, text.as_bytes()).map_err(message));
        }
    }

    fn findings(&self, statistics: &Statistics, desk: &Desk) -> Findings {
        let mut series = Vec::new();
        for (index, entry) in statistics.entries.iter().enumerate() {
            series.push(Series::new(&entry.plan, statistics.runs.results.trials(index)));
        }
        let loaded = self.loaded(desk);
        let section = Section {
            instance: loaded.instance.name().to_owned(),
            objective: loaded.instance.rules().objective,
            best_known: loaded.best_known.map(|known| known.cost),
            series,
        };
        Findings { sections: vec![section] }
    }

    fn captioned_maps(&self, desk: &Desk) -> Option<Drawing> {
        let mut maps = Vec::new();
        for (index, side) in self.sides().iter().enumerate() {
            let is_on_screen = self.flipped.is_none_or(|flipped| flipped == index);
            let Some(drawing) = self.canvases[index].drawing().filter(|_| is_on_screen) else { continue };
            let mut lines = vec![format!("{}: {}", letter(side.pane), side.name)];
            if let Some(routes) = &side.routes {
                let shape = routes.shape.map(|shape| format!("; {}", shape.in_words())).unwrap_or_default();
                lines.push(format!("Distance {}{shape}", widgets::cost(routes.petals.report.cost)));
            }
            maps.push(drawing.clone().under(&lines, desk.style.palette.ink));
        }
        Drawing::side_by_side(maps)
    }

    /// What is on screen: the panes where they stand, or the sides of the many runs.
    fn as_saved(&self) -> SavedComparison {
        if let Some(statistics) = self.shown_statistics().filter(|statistics| statistics.entries.len() > 1) {
            let side = |entry: &Entry| SavedSide { plan: entry.plan.clone(), iterations: 0, file: None };
            let sides = statistics.entries.iter().map(side).collect();
            let limits = statistics.entries[0].plan.limits;
            return SavedComparison { sides, runs: Some(statistics.runs.batch.runs), limits };
        }
        let mut sides = Vec::new();
        for pane in &self.panes {
            let run = pane.session.snapshot();
            let routes = pane.routes.as_ref().map(|routes| routes.petals.solution.clone());
            if pane.session.is_watching() {
                // A file can't start the program again, so its routes stand for it.
                let plan = Plan { seed: self.seed, ..Plan::new(run.instance.clone(), &COLONY) };
                let file = Some((run.plan.method.title.to_owned(), routes.unwrap_or_default()));
                sides.push(SavedSide { plan, iterations: 0, file });
                continue;
            }
            sides.push(SavedSide {
                plan: run.plan.clone(),
                iterations: run.iteration,
                file: pane.file.clone().zip(routes),
            });
        }
        SavedComparison { sides, runs: None, limits: self.limits }
    }

    pub fn save(&self, desk: &mut Desk) {
        let saved = self.as_saved();
        let instance = desk.unsaved.clone().unwrap_or_else(|| self.panes[0].seen.clone());
        desk.save_work("-comparison.petals", Some(Work::Instance(instance)), move |path| {
            write_atomically(path, saved.to_json().as_bytes()).map_err(message)
        });
    }

    /// The comparison on screen if it is paused. While it runs, one that doesn't change with each iteration: a fresh
    /// start with the sliders as they stand. `None` while a pane is on its way to where it will rest.
    pub fn lasting(&self) -> Option<SavedComparison> {
        let is_at_rest = self.panes.iter().all(|pane| pane.session.is_idle());
        if self.panes.is_empty() || !(self.running || is_at_rest) {
            return None;
        }
        let mut saved = self.as_saved();
        for (side, pane) in saved.sides.iter_mut().zip(&self.panes).filter(|_| self.running) {
            side.plan = pane.session.again(pane.plan());
            side.iterations = 0;
        }
        Some(saved)
    }

    pub fn copy_link_button(&self, ui: &mut Ui, desk: &mut Desk) {
        if !ui.button("Copy link").on_hover_text("An address that opens this very comparison").clicked() {
            return;
        }
        let saved = self.as_saved();
        let page = window::page_address().unwrap_or_else(|| desk.settings.web_page.clone());
        copying::copy(desk, move || {
            let address = link::comparison::address(&saved, &page).map_err(message)?;
            Ok(Clipping::Link(address, "Copied a link to this comparison."))
        });
    }

    /// Its instance is on the desk. The panes pause where they stood, or start if they had not begun.
    pub fn open_saved(&mut self, saved: SavedComparison, desk: &Desk) {
        *self = Self::new(Vec::new(), saved.sides[0].plan.seed, None);
        self.followed = Some(desk.instance().clone());
        self.limits = saved.limits;
        let live_plan = |side: &SavedSide| Plan { limits: Limits::default(), ..side.plan.clone() };
        self.open_plans(saved.sides.iter().map(live_plan).collect(), desk);
        for (pane, side) in self.panes.iter_mut().zip(&saved.sides) {
            match &side.file {
                Some((name, routes)) => pane.show_file(name.clone(), routes),
                None => pane.session.seek(side.iterations),
            }
            self.lockstep.iteration = self.lockstep.iteration.max(side.iterations);
        }
        self.running = self.lockstep.iteration == 0;
        if let Some(runs) = saved.runs {
            self.runs = runs;
            self.run_many_times(desk);
        }
    }
}
