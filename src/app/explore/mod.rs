//! The Explore view: one run, on the map, under the user's hands.
//!
//! Read `playback`, which drives the run, and then `Explore`, below. Each region of the screen has one file: `panels`
//! on the left, `map_view` and its `ants_view` in the middle, `inspector` on the right, `transport` and `plots`
//! underneath, and `exports` in the menu.
//!
//! The rest are one feature each, with state of their own. `decision` and `candidates` explain a followed ant, and
//! `what_if` tries a value aside. `editor` and `rules` change the instance, and `sketch` draws routes by hand.
//! `earlier_steps` draws a lesson's other curves.

mod ants_view;
mod candidates;
mod decision;
mod earlier_steps;
mod editor;
mod exports;
mod inspector;
mod map_view;
mod panels;
mod playback;
mod plots;
mod rules;
mod sketch;
mod transport;
mod what_if;

use std::sync::Arc;

use eframe::egui::{self, Ui};

use self::ants_view::AntsView;
use self::earlier_steps::EarlierSteps;
use self::editor::Editor;
pub use self::exports::{save_instance, save_routes};
use self::playback::Playback;
pub use self::playback::Swarm;
use self::plots::Plots;
use self::rules::RulesPanel;
use self::sketch::Sketch;
use self::what_if::WhatIfs;
use super::desk::{Desk, Work};
use super::lessons::Card;
use super::widgets::Canvas;
use crate::lessons::Step;
use crate::model::{Instance, Node, Solution};
use crate::runner::{Incumbent, Plan, available_cores};
use crate::scene::map::{Layer, Spot};
use crate::scene::plots::Ghost;
use crate::scene::{Camera, Petals};
use crate::session::{SavedRun, Session, Speed};
use crate::solvers::{BuiltInPreset, COLONY, Method, Parameter, Parameters, Value};

/// What the pointer does on the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Watch,
    Edit,
    /// Drawing routes by hand, or looking at a solution file.
    Draw,
}

/// Most pinned curves.
const GHOSTS: usize = 5;

pub struct Explore {
    playback: Playback,
    /// The incumbent as drawn, and the one that it was made from.
    petals: Option<(Arc<Incumbent>, Petals)>,
    camera: Camera,
    canvas: Canvas,
    mode: Mode,
    editor: Option<Editor>,
    sketch: Sketch,
    rules: RulesPanel,
    plots: Plots,
    /// What is pointed at in this frame and in the last, on the map or in a panel.
    pointed: Option<Spot>,
    hovered: Option<Spot>,
    selected: Option<Spot>,
    /// Whose cone to show while its sliders are handled.
    cone_customer: Option<Node>,
    cone_active: bool,
    /// The slider that the arrow keys move.
    keyed_slider: Option<usize>,
    /// Which colony's pheromone is shown.
    colony: usize,
    /// The pinned curves.
    ghosts: Vec<Ghost>,
    earlier_steps: EarlierSteps,
    ants_view: AntsView,
    what_if: WhatIfs,
    pub card: Option<Card>,
    /// Whether the solver and its values came from a lesson, even one that has since been left.
    has_a_lessons_values: bool,
}

impl Explore {
    /// Starts paused.
    pub fn new(plan: Plan, desk: &Desk) -> Self {
        Self::watching(Session::start(plan, desk.waker()))
    }

    fn watching(session: Session) -> Self {
        let instance = session.snapshot().plan.instance.clone();
        Self {
            playback: Playback::new(session),
            petals: None,
            camera: Camera::fit(&instance),
            canvas: Canvas::default(),
            mode: Mode::Watch,
            editor: None,
            sketch: Sketch::default(),
            rules: RulesPanel::default(),
            plots: Plots::default(),
            pointed: None,
            hovered: None,
            selected: None,
            cone_customer: None,
            cone_active: false,
            keyed_slider: None,
            colony: 0,
            ghosts: Vec::new(),
            earlier_steps: EarlierSteps::default(),
            ants_view: AntsView::default(),
            what_if: WhatIfs::default(),
            card: None,
            has_a_lessons_values: false,
        }
    }

    pub fn session(&self) -> &Session {
        &self.playback.session
    }

    /// What the map showed last.
    #[cfg(test)]
    pub fn drawn(&self) -> &crate::scene::Drawing {
        self.canvas.drawing().unwrap()
    }

    fn instance(&self) -> &Arc<Instance> {
        &self.session().snapshot().plan.instance
    }

    fn method(&self) -> &'static Method {
        self.session().snapshot().plan.method
    }

    /// The values as the controls show them: the run's, and one that is being tried out.
    fn values(&self) -> Parameters {
        self.what_if.values(&self.playback)
    }

    /// A fresh run with the sliders as they stand.
    pub fn plan(&self) -> Plan {
        self.session().fresh_plan()
    }

    /// [`plan`](Self::plan) for the desk's instance.
    fn plan_for(&self, desk: &mut Desk) -> Plan {
        desk.adapt(self.plan())
    }

    /// Starts afresh on the desk's instance, running.
    pub fn open(&mut self, desk: &mut Desk) {
        // A lesson's solver and values were made for its own instance.
        let plan = if self.has_a_lessons_values {
            Plan { threads: available_cores(), ..Plan::new(desk.instance().clone(), &COLONY) }
        } else {
            self.plan_for(desk)
        };
        let speed = self.chosen_speed().filter(|speed| !speed.follows_an_ant() && !self.has_a_lessons_values);
        *self = Self::new(plan, desk);
        if let Some(speed) = speed {
            self.playback.set_speed(speed);
        }
        self.run();
    }

    /// The speed, unless it is just the one that came with the solver.
    fn chosen_speed(&self) -> Option<Speed> {
        Some(self.playback.speed()).filter(|&speed| speed != Speed::suited_to(self.method()))
    }

    pub fn open_run(&mut self, saved: SavedRun, desk: &Desk) {
        *self = Self::watching(Session::reopen(saved, desk.waker()));
        self.ants_view.wants_best = Some(true);
    }

    pub fn pause_at(&mut self, iteration: Option<u64>) {
        self.playback.set_pause_at(iteration);
    }

    pub fn run(&mut self) {
        self.playback.set_running(true);
    }

    pub fn open_step(&mut self, step: &Step, card: Card, desk: &mut Desk) {
        let script = &step.script;
        *self = Self {
            earlier_steps: EarlierSteps::of(&card, desk),
            has_a_lessons_values: true,
            card: Some(card),
            selected: script.select.map(Spot::Node),
            ..Self::new(step.plan.clone(), desk)
        };
        self.playback.guess_first = script.guess_first;
        self.playback.set_pause_at(script.iterations);
        if let Some(speed) = script.speed {
            self.playback.set_speed(speed);
        }
        self.playback.seek(script.start);
        self.ants_view.wants_best = script.best_so_far;
        self.plots.presented = true;
        self.plots.plot = script.plot;
        // The user's own layers are those from before the lesson's first step.
        desk.own_layers.get_or_insert(desk.settings.layers);
        desk.settings.layers = script.layers;
    }

    pub fn open_solution(&mut self, name: String, solution: Solution) {
        self.sketch = Sketch::opened(name, solution);
        self.mode = Mode::Draw;
    }

    pub fn edit(&mut self) {
        self.pause();
        let instance = self.instance().clone();
        // The undo history lasts for as long as the instance is the editor's own.
        if !self.editor.as_ref().is_some_and(|editor| editor.made(&instance)) {
            self.editor = Some(Editor::new(instance));
        }
        self.mode = Mode::Edit;
        self.sketch = Sketch::default();
        self.selected = None;
    }

    /// Goes on editing `draft`. Undo leads back to the open instance.
    pub fn resume_editing(&mut self, draft: Arc<Instance>) {
        self.edit();
        self.camera = Camera::fit(&draft);
        if let Some(editor) = &mut self.editor {
            editor.jump_to(draft);
        }
    }

    /// Opens a file's instance that has no solution, so that it can be mended.
    pub fn mend(&mut self, draft: Arc<Instance>) {
        self.edit();
        self.camera = Camera::fit(&draft);
        self.editor = Some(Editor::new(draft));
    }

    /// The instance on the map, which in the editor is not yet the desk's.
    fn instance_on_map(&self, desk: &Desk) -> Arc<Instance> {
        let editor = self.editor.as_ref().filter(|_| self.is_editing());
        editor.map_or(desk.instance(), Editor::instance).clone()
    }

    pub fn resume_drawing(&mut self, solution: Solution) {
        self.sketch = Sketch::resumed(solution);
        self.mode = Mode::Draw;
    }

    pub fn is_editing(&self) -> bool {
        self.mode == Mode::Edit
    }

    pub fn pause(&mut self) {
        if self.playback.is_running() {
            self.playback.set_running(false);
        }
    }

    /// The instance with all its edits, if they are in no file.
    pub fn unsaved_instance(&self, desk: &Desk) -> Option<Arc<Instance>> {
        let draft = self.editor.as_ref().filter(|_| self.is_editing()).and_then(Editor::unsaved);
        draft.or_else(|| desk.edited.then(|| desk.instance().clone()))
    }

    pub fn unsaved_routes(&self) -> Option<Solution> {
        self.sketch.unsaved()
    }

    pub fn mark_saved(&mut self, work: &Work, desk: &mut Desk) {
        match work {
            Work::Routes(solution) => self.sketch.mark_saved(solution),
            Work::Instance(instance) => {
                if let Some(editor) = &mut self.editor {
                    editor.mark_saved(instance);
                }
                if Arc::ptr_eq(instance, desk.instance()) || self.is_editing() {
                    desk.edited = false;
                }
            }
        }
    }

    /// Replaces the run, keeping the speed and whether it is running.
    fn restart(&mut self, plan: Plan, desk: &Desk) {
        let ended = !self.playback.can_advance();
        let speed = self.chosen_speed();
        let old = std::mem::replace(&mut self.playback, Playback::new(Session::start(plan, desk.waker())));
        if let Some(speed) = speed {
            self.playback.set_speed(speed);
        }
        self.playback.guess_first = old.guess_first;
        self.playback.set_pause_at(self.card.as_ref().map_or(old.pause_at(), |card| card.step().script.iterations));
        if old.is_running() || ended {
            self.playback.set_running(true);
        }
        self.petals = None;
        self.what_if = WhatIfs::default();
        self.plots.fit();
    }

    /// Live parameters reach the running solver; any other starts a new run.
    fn apply(&mut self, changes: &[(&'static Parameter, Value)], desk: &Desk) {
        if changes.iter().all(|(parameter, _)| parameter.live) {
            for (parameter, value) in changes {
                self.playback.session.set(parameter, value);
                self.what_if.note_change(parameter, &self.playback);
                desk.ctx.request_repaint();
            }
        } else {
            let mut plan = self.plan();
            for (parameter, value) in changes {
                plan.parameters.put(parameter, value);
            }
            self.restart(plan, desk);
        }
    }

    /// Starts a run with another solver or other values.
    pub fn adopt(&mut self, method: &'static Method, parameters: Parameters, desk: &Desk) {
        if method != self.method() {
            self.ants_view.wants_best = None;
        }
        self.has_a_lessons_values = self.card.is_some();
        self.restart(Plan { method, parameters, ..self.plan() }, desk);
    }

    fn pin(&mut self) {
        let run = self.session().snapshot();
        let usual = BuiltInPreset::Classroom.values(run.plan.method);
        let name = format!("{}{}", run.plan.method.title, self.session().parameters().set_apart_from(&usual));
        self.ghosts.push(Ghost { name, history: run.history.clone() });
        if self.ghosts.len() > GHOSTS {
            self.ghosts.remove(0);
        }
    }

    /// Keeps up with the solver and the desk, whether or not the view is on screen.
    pub fn tick(&mut self, desk: &mut Desk, seconds: f32) {
        if let Some(layers) = desk.own_layers.take_if(|_| self.card.is_none()) {
            desk.settings.layers = layers;
        }
        if !Arc::ptr_eq(self.instance(), desk.instance()) {
            self.restart(self.plan_for(desk), desk);
            self.ghosts.clear();
            self.earlier_steps = EarlierSteps::default();
        }
        self.earlier_steps.poll();
        if let Some(delay) = self.playback.tick(seconds, desk.settings.layers.has(Layer::Ants)) {
            desk.ctx.request_repaint_after(delay);
        }
        match (self.playback.incumbent(), &self.petals) {
            (Some(best), Some((drawn, _))) if Arc::ptr_eq(best, drawn) => {}
            (Some(best), earlier) => {
                let petals = Petals::after(earlier.as_ref().map(|(_, petals)| petals), self.instance(), &best.solution);
                self.petals = Some((best.clone(), petals));
            }
            (None, _) => self.petals = None,
        }
        self.refresh_ants();
    }

    fn incumbent_petals(&self) -> Option<&Petals> {
        self.petals.as_ref().map(|(_, petals)| petals)
    }

    /// The result: the best so far, or the routes drawn by hand.
    fn shown_petals(&self) -> Option<&Petals> {
        match self.mode {
            Mode::Watch => self.incumbent_petals(),
            Mode::Draw => self.sketch.petals(),
            Mode::Edit => None,
        }
    }

    fn focus(&self) -> Option<Spot> {
        self.hovered.or(self.selected)
    }

    /// The route in focus, or the one that serves the customer in focus.
    fn focused_route(&self, petals: &Petals) -> Option<usize> {
        match self.focus()? {
            Spot::Route(route) => Some(route),
            Spot::Node(node) => petals.route_of(node),
            Spot::Target(_) => None,
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, desk: &mut Desk) {
        self.sketch.refresh(&self.instance().clone());
        if desk.presenting {
            self.presenting_column(ui, desk);
        } else {
            self.panels(ui, desk);
        }
        self.what_if.keep_imagining(&mut self.playback, self.petals.as_ref().map(|(_, petals)| petals));
        egui::CentralPanel::no_frame().show(ui, |ui| self.map_view(ui, desk));

        // Panels drawn before the pointer was found need one more frame.
        let pointed = self.pointed.take();
        if self.hovered != pointed {
            self.hovered = pointed;
            ui.ctx().request_repaint();
        }
    }
}
