//! The Explore view: one run, on the map, under the user's hands.
//!
//! Read `playback`, which drives the run, and then `Explore`, below. Each region of the screen has one file: `panels`
//! on the left, `map_view` and its `ants_view` in the middle, `inspector` and its `details` on the right,
//! `transport` and `plots` underneath, and `exports` in the menu.
//!
//! The rest are one feature each, with state of their own. `decision` and `candidates` explain a followed ant, and
//! `what_if` tries a value aside. `sketch` draws routes by hand, `contest` holds a challenge, and
//! `earlier_steps` draws a lesson's other curves.

mod ants_view;
mod candidates;
mod contest;
mod decision;
mod details;
mod earlier_steps;
mod exports;
mod inspector;
mod map_view;
mod panels;
mod playback;
mod plots;
mod sketch;
mod transport;
mod what_if;

use std::sync::Arc;

use eframe::egui::{self, Ui};

use self::ants_view::AntsView;
use self::earlier_steps::EarlierSteps;
pub use self::exports::{save_instance, save_routes};
use self::playback::Playback;
pub use self::playback::Swarm;
use self::plots::Plots;
use self::sketch::Sketch;
use self::what_if::WhatIfs;
use super::challenge::ChallengeCard;
use super::desk::Desk;
use super::editor::{self, Editor};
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
    /// Watching the run, and editing its instance.
    Watch,
    /// Drawing routes by hand, or looking at a solution file.
    Draw,
}

/// Most pinned curves.
const GHOSTS: usize = 5;

pub struct Explore {
    playback: Playback,
    /// The desk's instance when it was last looked at, and the run's.
    followed: Arc<Instance>,
    seen: Arc<Instance>,
    /// The incumbent as drawn, and the one that it was made from.
    petals: Option<(Arc<Incumbent>, Petals)>,
    camera: Camera,
    canvas: Canvas,
    mode: Mode,
    editor: Editor,
    sketch: Sketch,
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
    pub challenge: Option<ChallengeCard>,
    /// Whether the solver and its values came from a lesson, even one that has since been left.
    has_a_lessons_values: bool,
}

impl Explore {
    /// Starts paused.
    pub fn new(plan: Plan, desk: &Desk) -> Self {
        Self::watching(desk.start(plan), desk)
    }

    fn watching(session: Session, desk: &Desk) -> Self {
        let instance = session.snapshot().instance.clone();
        Self {
            playback: Playback::new(session),
            followed: desk.instance().clone(),
            seen: instance.clone(),
            petals: None,
            camera: Camera::fit(&instance),
            canvas: Canvas::default(),
            mode: Mode::Watch,
            editor: Editor::default(),
            sketch: Sketch::default(),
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
            challenge: None,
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

    #[cfg(test)]
    pub fn camera(&self) -> Camera {
        self.camera
    }

    fn instance(&self) -> &Arc<Instance> {
        &self.playback.shown().instance
    }

    fn is_editable(&self) -> bool {
        self.mode == Mode::Watch && self.has_tools()
    }

    /// Another program would not know of an edit, and a challenge allows none.
    fn has_tools(&self) -> bool {
        !self.session().is_watching() && self.challenge.is_none()
    }

    fn method(&self) -> &'static Method {
        self.session().snapshot().plan.method
    }

    /// The values as the controls show them: the run's, and one that is being tried out.
    fn values(&self) -> Parameters {
        self.what_if.values(&self.playback)
    }

    /// A fresh run with the instance and the sliders as they stand.
    pub fn plan(&self) -> Plan {
        self.session().fresh_plan()
    }

    /// Starts afresh on the desk's instance, running.
    pub fn open(&mut self, desk: &mut Desk) {
        self.open_instance(desk.instance().clone(), desk);
    }

    /// The same on an instance that may have to be edited before it has a solution.
    pub fn open_instance(&mut self, instance: Arc<Instance>, desk: &mut Desk) {
        // A lesson's solver and values were made for its own instance.
        let plan = if self.has_a_lessons_values {
            Plan { threads: available_cores(), ..Plan::new(instance, &COLONY) }
        } else {
            desk.adapt(Plan { instance, ..self.plan() })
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
        *self = Self::watching(Session::reopen(saved, desk.waker()), desk);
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

    pub fn resume_drawing(&mut self, solution: Solution) {
        self.sketch = Sketch::resumed(solution);
        self.mode = Mode::Draw;
    }

    pub fn pause(&mut self) {
        if self.playback.is_running() {
            self.playback.set_running(false);
        }
    }

    pub fn unsaved_routes(&self) -> Option<Solution> {
        self.sketch.unsaved()
    }

    pub fn mark_saved(&mut self, routes: &Solution) {
        self.sketch.mark_saved(routes);
    }

    /// Replaces the run, keeping the speed and whether it is running.
    fn replace_run(&mut self, plan: Plan, desk: &Desk) {
        let ended = !self.playback.can_advance();
        let speed = self.chosen_speed();
        let old = std::mem::replace(&mut self.playback, Playback::new(desk.start(plan)));
        if let Some(speed) = speed {
            self.playback.set_speed(speed);
        }
        self.playback.guess_first = old.guess_first;
        let pause_at = self.card.as_ref().map_or(old.pause_at(), |card| card.step().script.iterations);
        self.playback.set_pause_at(self.end_of_the_budget().or(pause_at));
        if old.is_running() || ended || self.challenge.is_some() {
            self.playback.set_running(true);
        }
        self.petals = None;
        self.what_if = WhatIfs::default();
        self.plots.fit();
        self.refresh();
    }

    /// Starts over on the same map.
    fn restart(&mut self, plan: Plan, desk: &Desk) {
        self.replace_run(self.session().again(plan), desk);
    }

    /// Live parameters reach the running solver; any other starts a new run. So does any in a challenge, whose score
    /// is for values that hold from the start.
    fn apply(&mut self, changes: &[(&'static Parameter, Value)], desk: &Desk) {
        let rules = self.challenge.as_ref().map(|card| &card.challenge);
        let is_allowed = |(parameter, value): &(&Parameter, Value)| {
            rules.is_none_or(|rules| rules.is_free(parameter.key) || rules.values.value(parameter.key) == Some(value))
        };
        if !changes.iter().all(is_allowed) {
            return;
        }
        if changes.iter().all(|(parameter, _)| parameter.live && rules.is_none()) {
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
        self.challenge.take_if(|card| card.challenge.method != method);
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

    /// Starts over if another view has changed the desk's instance, and otherwise gives the desk the run's.
    pub fn follow_the_desk(&mut self, desk: &mut Desk) {
        if !Arc::ptr_eq(&self.followed, desk.instance()) {
            let plan = desk.adapt(Plan { instance: desk.instance().clone(), ..self.plan() });
            self.camera = Camera::fit(&plan.instance);
            self.seen = plan.instance.clone();
            self.replace_run(plan, desk);
            self.editor = Editor::default();
            self.challenge = None;
            self.selected = None;
            self.ghosts.clear();
            self.earlier_steps = EarlierSteps::default();
        }
        desk.share(&self.session().snapshot().instance);
        self.followed = desk.instance().clone();
    }

    /// Gives the run the edits that the user has asked for.
    fn make_edits(&mut self, desk: &mut Desk) {
        if !self.editor.apply(&mut [&mut self.playback.session], desk) {
            return;
        }
        self.playback.carry_on_after_an_edit();
        // A lesson's step is there to be played with.
        if self.card.is_none() {
            desk.note_edit(self.instance());
        }
        self.refresh();
    }

    /// Keeps up with the solver, whether or not the view is on screen.
    pub fn tick(&mut self, desk: &mut Desk, seconds: f32) {
        if let Some(layers) = desk.own_layers.take_if(|_| self.card.is_none()) {
            desk.settings.layers = layers;
        }
        self.earlier_steps.poll();
        if let Some(delay) = self.playback.tick(seconds, desk.settings.layers.has(Layer::Ants)) {
            desk.ctx.request_repaint_after(delay);
        }
        self.refresh();
    }

    /// Brings all that is drawn up to date with the run.
    fn refresh(&mut self) {
        let instance = self.instance().clone();
        let before = std::mem::replace(&mut self.seen, instance.clone());
        let is_same_instance = Arc::ptr_eq(&before, &instance);
        self.sketch.refresh(&instance);
        if !is_same_instance {
            self.camera.follow(&before, &instance);
            self.selected = self.selected.filter(|&spot| editor::outlasts(spot, &before, &instance));
            self.hovered = None;
            self.pointed = None;
            self.playback.swarm.keep_within(&instance);
            self.what_if.forget_the_answer();
        }
        match (self.playback.incumbent(), &self.petals) {
            (Some(best), Some((drawn, _))) if Arc::ptr_eq(best, drawn) && is_same_instance => {}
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
        if desk.presenting {
            self.presenting_column(ui, desk);
        } else {
            self.panels(ui, desk);
        }
        self.what_if.keep_imagining(&mut self.playback, self.petals.as_ref().map(|(_, petals)| petals));
        egui::CentralPanel::no_frame().show(ui, |ui| self.map_view(ui, desk));
        self.make_edits(desk);

        // Panels drawn before the pointer was found need one more frame.
        let pointed = self.pointed.take();
        if self.hovered != pointed {
            self.hovered = pointed;
            ui.ctx().request_repaint();
        }
    }
}
