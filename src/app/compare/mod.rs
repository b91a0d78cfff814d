//! The Compare view: solvers side by side, and the statistics that one run can't give.
//!
//! Read `pane`, which is one solver and its map, and `lockstep`, which keeps the panes level. `Compare`, below,
//! holds them; `controls`, `maps` and `plots` draw its three panels, with the panes' `labels`. Last come the
//! studies: `statistics` on the open instance, and `samples` on several.

mod controls;
mod labels;
mod lockstep;
mod maps;
mod pane;
mod plots;
mod samples;
mod statistics;

use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{self, Key, Ui};

pub use self::labels::MAX_PANES;
use self::labels::{colour, letter};
use self::lockstep::Lockstep;
use self::pane::Pane;
use self::samples::AcrossSamples;
use self::statistics::Statistics;
use super::desk::{Content, Desk, Request};
use super::widgets::{self, PlotView};
use super::{keys, pictures, theme};
use crate::runner::{Limits, Plan, Session, Speed};
use crate::scene::map::{Layer, Spot};
use crate::scene::{Camera, Drawing};
use crate::solvers::aco::{ACO, ACO_FA};
use crate::solvers::{BuiltInPreset, Method, Parameter, Parameters, Value};
use crate::study::Clock;

pub struct Compare {
    /// The solvers to start with. Their threads start when the view is first shown.
    opening: Vec<(&'static Method, Parameters)>,
    panes: Vec<Pane>,
    seed: u64,
    running: bool,
    /// The panes pause here once; running again goes on.
    pause_at: Option<u64>,
    speed: Speed,
    lockstep: Lockstep,
    /// Whose sliders the left panel shows, and whether they move the others' too.
    selected: usize,
    linked: bool,
    /// The rule that is being typed.
    typed: Option<(&'static Parameter, Value)>,
    marks_differences: bool,
    camera: Option<Camera>,
    /// The pane under the pointer, and what is pointed at in it.
    hovered: Option<(usize, Spot)>,
    plot: PlotView,
    runs: usize,
    limits: Limits,
    statistics: Option<Statistics>,
    shows_statistics: bool,
    /// It takes the place of the maps for as long as it is open.
    across: Option<AcrossSamples>,
}

impl Compare {
    /// With no `solvers`, ACO against ACO-FA.
    pub fn new(solvers: Vec<(&'static Method, Parameters)>, seed: u64, pause_at: Option<u64>) -> Self {
        let in_class = |method| (method, BuiltInPreset::Classroom.values(method));
        let opening = if solvers.is_empty() { vec![in_class(&ACO), in_class(&ACO_FA)] } else { solvers };
        Self {
            selected: opening.len() - 1,
            opening,
            panes: Vec::new(),
            seed,
            running: false,
            pause_at,
            speed: Speed::WATCH,
            lockstep: Lockstep::new(Clock::Iterations),
            linked: true,
            typed: None,
            marks_differences: false,
            camera: None,
            hovered: None,
            plot: PlotView::timed(Clock::Iterations),
            runs: 40,
            limits: Limits::default(),
            statistics: None,
            shows_statistics: false,
            across: None,
        }
    }

    pub fn set_running(&mut self, running: bool) {
        self.running = running;
    }

    #[cfg(test)]
    pub fn sessions(&self) -> impl Iterator<Item = &Session> {
        self.panes.iter().map(|pane| &pane.session)
    }

    /// "A: ACO".
    fn name(&self, index: usize) -> String {
        format!("{}: {}", letter(index), self.title(index))
    }

    /// The pane's solver, and what sets it apart from another pane with the same one.
    fn title(&self, index: usize) -> String {
        let method = |pane: &Pane| pane.session.snapshot().plan.method;
        let own = &self.panes[index];
        let namesakes = self.panes.iter().filter(|other| method(other) == method(own));
        let differences = namesakes.map(|other| own.session.parameters().set_apart_from(other.session.parameters()));
        format!("{}{}", method(own).title, differences.max_by_key(String::len).unwrap_or_default())
    }

    /// Replaces the panes with these two, and runs them.
    fn open_pair(&mut self, pair: [(&'static Method, Parameters); 2], desk: &mut Desk) {
        self.panes.clear();
        self.opening = pair.into();
        self.selected = 1;
        self.across = None;
        self.follow_the_desk(desk);
        self.speed = Speed::suited_to(self.panes[0].plan().method);
        self.running = true;
    }

    /// Gives the selected pane another solver or other values.
    pub fn adopt(&mut self, method: &'static Method, parameters: Parameters, desk: &Desk) {
        self.replace(self.selected, Plan { method, parameters, ..self.panes[self.selected].plan() }, desk);
    }

    fn replace(&mut self, index: usize, plan: Plan, desk: &Desk) {
        self.panes[index] = Pane::new(plan, desk);
        self.restart(desk);
    }

    fn restart(&mut self, desk: &Desk) {
        for pane in &mut self.panes {
            pane.restart(Plan { seed: self.seed, ..pane.plan() }, desk);
        }
        self.lockstep = Lockstep::new(self.lockstep.clock);
        self.plot.fit();
    }

    /// Turns the maps and the plots to the many runs, or back to the live ones.
    fn show_statistics(&mut self, shown: bool) {
        if std::mem::replace(&mut self.shows_statistics, shown) == shown {
            return;
        }
        if let Some(statistics) = self.statistics.as_mut().filter(|_| shown) {
            self.running = false;
            statistics.show_medians(&mut self.panes);
            return;
        }
        for pane in self.panes.iter_mut().filter(|pane| !pane.resting) {
            pane.close_exhibit();
        }
    }

    pub fn fill_pane(&mut self, index: usize, content: Content, desk: &mut Desk) {
        let Some(pane) = self.panes.get_mut(index) else { return };
        match content {
            Content::Solution(name, solution) => pane.show_exhibit(name, &solution),
            Content::Run(saved) if saved.plan.instance.data() == desk.instance().data() => {
                pane.show_exhibit(format!("saved run of {}", saved.plan.method.title), &saved.routes);
            }
            Content::Run(saved) => desk.ask(Request::Fail(format!(
                "That run is on {}, not on the open instance.",
                saved.plan.instance.name()
            ))),
            _ => {
                desk.ask(Request::Fail("A pane takes a solution or a saved run, and that file is neither.".to_owned()))
            }
        }
    }

    /// The lockstep, and the sessions that it drives.
    fn driven(&mut self) -> (&mut Lockstep, Vec<&mut Session>) {
        let at_work = self.panes.iter_mut().filter(|pane| !pane.resting);
        let sessions = at_work.map(|pane| &mut pane.session).collect();
        (&mut self.lockstep, sessions)
    }

    fn can_advance(&self) -> bool {
        let can_go_on = |session: &Session| session.failure().is_none() && session.snapshot().ending.is_none();
        self.panes.iter().any(|pane| !pane.resting && can_go_on(&pane.session))
    }

    fn can_rewind(&self) -> bool {
        self.panes.iter().all(|pane| pane.resting || pane.session.snapshot().can_rewind)
    }

    fn can_step_back(&self) -> bool {
        self.can_rewind() && self.lockstep.clock == Clock::Iterations && self.lockstep.iteration > 0
    }

    fn step(&mut self) {
        self.running = false;
        self.show_statistics(false);
        let (lockstep, mut sessions) = self.driven();
        lockstep.advance(&mut sessions, 1);
    }

    fn step_back(&mut self) {
        self.running = false;
        self.show_statistics(false);
        let (lockstep, mut sessions) = self.driven();
        lockstep.seek(&mut sessions, lockstep.iteration.saturating_sub(1));
    }

    /// Starts the panes, or starts them over on another instance.
    fn follow_the_desk(&mut self, desk: &mut Desk) {
        if self.panes.first().is_some_and(|pane| Arc::ptr_eq(&pane.session.snapshot().plan.instance, desk.instance())) {
            return;
        }
        let opening = self.opening.drain(..).map(|(method, parameters)| Plan {
            parameters,
            seed: self.seed,
            ..Plan::new(desk.instance().clone(), method)
        });
        let plans: Vec<Plan> = opening.chain(self.panes.iter().map(Pane::plan)).collect();
        self.panes = plans.into_iter().map(|plan| Pane::new(desk.adapt(plan), desk)).collect();
        self.lockstep = Lockstep::new(self.lockstep.clock);
        self.camera = None;
        self.hovered = None;
        self.statistics = None;
        self.shows_statistics = false;
        self.plot.fit();
    }

    pub fn tick(&mut self, desk: &mut Desk, seconds: f32) {
        self.follow_the_desk(desk);
        if let Some((first, others)) = self.panes.split_first_mut() {
            first.poll(None);
            for pane in others {
                pane.poll(first.petals.as_ref());
            }
        }
        if let Some(pause_at) = self.pause_at {
            let (lockstep, sessions) = self.driven();
            if lockstep.has_reached(&sessions, pause_at) {
                self.pause_at = None;
                self.running = false;
            }
        }
        self.running &= self.can_advance();
        if self.running {
            self.show_statistics(false);
        }
        if self.running
            && let Speed::Iterations(pace) = self.speed
        {
            for pane in &mut self.panes {
                pane.swarm.advance(seconds, pane.session.snapshot());
            }
            let until = self.pause_at;
            let (lockstep, mut sessions) = self.driven();
            lockstep.play(&mut sessions, pace, seconds.into(), until);
            // Walking ants need every frame.
            let delay = if desk.settings.layers.has(Layer::Ants) { 0 } else { 40 };
            desk.ctx.request_repaint_after(Duration::from_millis(delay));
        }
    }

    pub fn keys(&mut self, desk: &Desk) {
        let pressed = |key| keys::pressed(&desk.ctx, key);
        self.running ^= pressed(Key::Space);
        if pressed(Key::ArrowRight) {
            self.step();
        }
        if pressed(Key::ArrowLeft) && self.can_step_back() {
            self.step_back();
        }
        if pressed(Key::R) {
            self.restart(desk);
        }
        if pressed(Key::F) {
            self.camera = None;
            self.plot.fit();
            if let Some(statistics) = &mut self.statistics {
                statistics.plot.fit();
            }
        }
        self.speed = keys::speed_change(&desk.ctx, self.speed, false).unwrap_or(self.speed);
    }

    pub fn ui(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.follow_the_desk(desk);
        let frame = widgets::panel_frame(ui);
        if let Some(statistics) = &mut self.statistics
            && statistics.poll(desk)
            && self.shows_statistics
        {
            statistics.show_medians(&mut self.panes);
        }
        if !desk.presenting {
            let left = egui::Panel::left("compare controls").frame(frame).default_size(236.0).size_range(200.0..=480.0);
            left.show(ui, |ui| widgets::scrolling(ui, "compare controls", |ui| self.controls(ui, desk)));
        }
        if self.across.is_some() {
            return self.across_ui(ui, desk);
        }
        self.plots_panel(ui, desk);
        let transport = egui::Panel::bottom("compare transport").frame(frame.inner_margin(6));
        transport.show(ui, |ui| ui.horizontal(|ui| self.transport(ui, desk)));
        egui::CentralPanel::no_frame().show(ui, |ui| self.maps(ui, desk));
    }

    fn across_ui(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let frame = egui::Frame::new().fill(theme::colour(desk.style.palette.background)).inner_margin(12);
        egui::CentralPanel::default().frame(frame).show(ui, |ui| {
            if ui.button("← Back to the maps").clicked() || self.running {
                self.across = None;
            }
            if let Some(across) = &mut self.across {
                across.poll(desk);
                across.ui(ui, desk);
            }
        });
    }

    pub fn export_menu(&self, ui: &mut Ui, desk: &mut Desk) {
        if let Some(across) = &self.across {
            return across.plot.export_entries(ui, "Plot", desk, |desk| across.figure(desk));
        }
        pictures::export_entries(ui, "Maps", desk, |desk| self.captioned_maps(desk));
        match self.statistics.as_ref().filter(|_| self.shows_statistics) {
            Some(statistics) => statistics.plot.export_entries(ui, "Plot", desk, |desk| statistics.figure(desk)),
            None => self.plot.export_entries(ui, "Plot", desk, |desk| self.convergence(desk)),
        }
        if let Some(statistics) = &self.statistics {
            statistics.export_runs(ui, desk);
        }
    }

    fn captioned_maps(&self, desk: &Desk) -> Option<Drawing> {
        let mut maps = Vec::new();
        for (index, pane) in self.panes.iter().enumerate() {
            let Some(drawing) = pane.canvas.drawing() else { continue };
            let name = pane.exhibit.clone().unwrap_or_else(|| self.name(index));
            let cost = pane.petals.as_ref().map(|petals| widgets::cost(petals.report.cost)).unwrap_or_default();
            maps.push(drawing.clone().captioned(format!("{name}   {cost}"), desk.style.palette.ink));
        }
        Drawing::side_by_side(maps)
    }
}
