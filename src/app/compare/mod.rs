//! The Compare view: solvers side by side, and the statistics that one run can't give.
//!
//! Read `pane`, which is one solver, and `lockstep`, which keeps the panes level. `Compare`, below, holds them, and
//! `values` gives them their parameters, and `editing` their edits. `layout` places the `controls`, the `maps` of
//! each `side`, the `verdict` and the `plots`. The studies are `statistics` on one instance, and `samples` on several. `exports` takes a
//! comparison elsewhere, and brings it back.

mod controls;
mod editing;
mod exports;
mod layout;
mod lockstep;
mod maps;
mod pane;
mod plots;
mod samples;
mod side;
mod statistics;
mod values;
mod verdict;

use std::sync::Arc;
use std::time::Duration;

use eframe::egui::Key;
use strum::VariantArray;

use self::lockstep::Lockstep;
use self::pane::Pane;
use self::plots::Plots;
use self::samples::AcrossSamples;
pub use self::side::MAX_PANES;
use self::side::{Side, colour, letter};
use self::statistics::Statistics;
use super::desk::{Content, Desk, Request};
use super::editor::Editor;
use super::widgets::Canvas;
use super::{keys, study};
use crate::formats::Loaded;
use crate::lessons::Step;
use crate::model::Instance;
use crate::runner::{Limits, Plan};
use crate::scene::Camera;
use crate::scene::map::{Layer, Layers, Spot};
use crate::session::watch::WATCHED;
use crate::session::{Session, Speed};
use crate::solvers::{COLONY, Contrast, Method, Pair, Parameter, Parameters, Value};
use crate::study::Clock;

/// The pair whose difference is the quickest to see.
const OPENING_PAIR: Pair = Pair::Colony;
/// Pheromone would hide the shapes, which are what is compared here.
const LAYERS: [Layer; 5] = [Layer::Routes, Layer::Turns, Layer::Cone, Layer::Windows, Layer::Coverage];

/// Which results are on screen. The others are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Showing {
    ThisRun,
    ManyRuns,
    Samples,
}

pub struct Compare {
    /// The solvers that the command line named. Their threads start when the view is first shown.
    opening: Vec<(&'static Method, Parameters)>,
    /// The desk's instance when it was last looked at.
    followed: Option<Arc<Instance>>,
    /// A sample that stands in for the desk's instance.
    stand_in: Option<Loaded>,
    panes: Vec<Pane>,
    seed: u64,
    running: bool,
    /// Whether it would be running, had the solvers not come to an end.
    has_run_out: bool,
    editor: Editor,
    /// The customer, depot or target whose fields are shown.
    chosen: Option<Spot>,
    is_a_lessons: bool,
    /// The panes pause here once; running again goes on.
    pause_at: Option<u64>,
    speed: Speed,
    lockstep: Lockstep,
    /// Whose sliders the left panel shows, and whether they move the others' too.
    selected: usize,
    linked: bool,
    /// The keys of the parameters that have set the panes apart. Link leaves those alone.
    under_study: Vec<&'static str>,
    /// The rule that is being typed.
    typed: Option<(&'static Parameter, Value)>,
    showing: Showing,
    /// The one side on screen, while the sides are flipped in place.
    flipped: Option<usize>,
    layers: Layers,
    camera: Option<Camera>,
    canvases: [Canvas; MAX_PANES],
    /// A side and what is pointed at in it, on its map or its profile: in this frame, and in the last.
    pointed: Option<(usize, Spot)>,
    hovered: Option<(usize, Spot)>,
    plots: Plots,
    runs: usize,
    limits: Limits,
    statistics: Option<Statistics>,
    across: Option<AcrossSamples>,
}

impl Compare {
    /// With no `solvers`, a pair with and without the cone.
    pub fn new(solvers: Vec<(&'static Method, Parameters)>, seed: u64, pause_at: Option<u64>) -> Self {
        Self {
            opening: solvers,
            followed: None,
            stand_in: None,
            panes: Vec::new(),
            seed,
            running: false,
            has_run_out: false,
            editor: Editor::default(),
            chosen: None,
            is_a_lessons: false,
            pause_at,
            speed: Speed::WATCH,
            lockstep: Lockstep::new(Clock::Iterations),
            selected: 0,
            linked: true,
            under_study: Vec::new(),
            typed: None,
            showing: Showing::ThisRun,
            flipped: None,
            layers: LAYERS.to_vec().into(),
            camera: None,
            canvases: Default::default(),
            pointed: None,
            hovered: None,
            plots: Plots::default(),
            runs: 40,
            limits: Limits::default(),
            statistics: None,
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

    /// What each map showed last.
    #[cfg(test)]
    pub fn drawing(&self, side: usize) -> &crate::scene::Drawing {
        self.canvases[side].drawing().unwrap()
    }

    fn loaded<'a>(&'a self, desk: &'a Desk) -> &'a Loaded {
        self.stand_in.as_ref().unwrap_or(&desk.loaded)
    }

    fn solvers(&self) -> Vec<(&'static Method, Parameters)> {
        self.panes.iter().map(Pane::solver).collect()
    }

    /// The many runs, if they are on screen.
    fn shown_statistics(&self) -> Option<&Statistics> {
        self.statistics.as_ref().filter(|_| self.showing == Showing::ManyRuns)
    }

    /// What the maps show.
    fn sides(&self) -> Vec<Side> {
        self.shown_statistics().map_or_else(|| self.live_sides(), Statistics::sides)
    }

    fn live_sides(&self) -> Vec<Side> {
        let solvers = self.solvers();
        let side = |(index, pane): (usize, &Pane)| Side {
            pane: index,
            name: match &pane.file {
                Some(file) => file.clone(),
                // Petals can't know what another program makes of its sliders.
                None if pane.session.is_watching() => WATCHED.title.to_owned(),
                None => Contrast(&solvers).name(index),
            },
            which_run: String::new(),
            instance: pane.seen.clone(),
            routes: pane.routes.clone(),
            is_live: pane.is_at_work(),
        };
        self.panes.iter().enumerate().map(side).collect()
    }

    /// Replaces the panes, and leaves them paused.
    fn open_plans(&mut self, plans: Vec<Plan>, desk: &Desk) {
        self.selected = plans.len() - 1;
        self.panes = plans.into_iter().map(|plan| Pane::new(plan, desk)).collect();
        self.under_study.clear();
        self.editor = Editor::default();
        self.chosen = None;
        self.flipped = None;
        self.hovered = None;
        self.running = false;
        self.begin();
    }

    fn plan(&self, (method, parameters): (&'static Method, Parameters), desk: &Desk) -> Plan {
        Plan { parameters, seed: self.seed, ..Plan::new(self.loaded(desk).instance.clone(), method) }
    }

    fn open_pair(&mut self, pair: Pair, desk: &Desk) {
        self.open_plans(pair.sides().map(|side| self.plan(side, desk)).into(), desk);
        self.limits = Limits { iterations: pair.iterations(), time: None };
        self.speed = Speed::suited_to(self.panes[0].plan().method);
    }

    /// A lesson's step, whose instance is on the desk.
    pub fn open_step(&mut self, step: &Step, desk: &Desk) {
        *self = Self::new(Vec::new(), step.plan.seed, step.script.iterations);
        self.followed = Some(desk.instance().clone());
        self.is_a_lessons = true;
        self.open_plans(step.sides.clone(), desk);
        self.speed = Speed::suited_to(step.sides[0].method);
        match step.script.pair {
            Some(pair) => self.limits.iterations = pair.iterations(),
            None => self.layers = step.script.layers,
        }
        self.speed = step.script.speed.filter(|speed| !speed.follows_an_ant()).unwrap_or(self.speed);
        self.plots.open(step.script.plot);
        let (lockstep, mut sessions) = self.driven();
        lockstep.seek(&mut sessions, step.script.start);
    }

    /// Starts the panes, or starts them over on another instance.
    fn follow_the_desk(&mut self, desk: &mut Desk) {
        if self.followed.as_ref().is_some_and(|followed| Arc::ptr_eq(followed, desk.instance())) {
            return;
        }
        let is_first_sight = self.followed.replace(desk.instance().clone()).is_none();
        let feed = desk.feed.as_ref().filter(|feed| Arc::ptr_eq(feed.instance(), desk.instance()));
        if let Some(plan) = feed.filter(|_| is_first_sight && self.opening.is_empty()).map(|feed| feed.plan()) {
            self.opening = vec![(plan.method, plan.parameters), (&COLONY, COLONY.defaults())];
            self.running = true;
        }
        if is_first_sight && self.opening.is_empty() {
            self.stand_in = study::fair_to_the_cone(desk.instance());
            self.open_pair(OPENING_PAIR, desk);
            self.running = true;
        } else {
            self.take_the_desks_instance(desk);
        }
    }

    fn take_the_desks_instance(&mut self, desk: &mut Desk) {
        let solvers = if self.panes.is_empty() { std::mem::take(&mut self.opening) } else { self.solvers() };
        let was_running = self.running;
        self.stand_in = None;
        self.is_a_lessons = false;
        let plans = solvers.into_iter().map(|solver| desk.adapt(self.plan(solver, desk))).collect();
        self.open_plans(plans, desk);
        self.running = was_running;
        self.camera = None;
        self.statistics = None;
    }

    fn restart(&mut self, desk: &Desk) {
        for pane in &mut self.panes {
            pane.restart(Plan { seed: self.seed, ..pane.plan() }, desk);
        }
        self.begin();
    }

    /// The panes are at iteration 0.
    fn begin(&mut self) {
        self.lockstep = Lockstep::new(self.lockstep.clock);
        self.plots.fit();
        self.show(Showing::ThisRun);
    }

    fn show(&mut self, showing: Showing) {
        if std::mem::replace(&mut self.showing, showing) != showing {
            self.running &= showing == Showing::ThisRun;
            self.plots.suit(showing);
            self.hovered = None;
        }
    }

    pub fn fill_pane(&mut self, index: usize, content: Content, desk: &mut Desk) {
        let instance = self.loaded(desk).instance.clone();
        let Some(pane) = self.panes.get_mut(index) else { return };
        match content {
            Content::Solution(name, solution) => pane.show_file(name, &solution),
            Content::Run(saved) if saved.instance.data() == instance.data() => {
                pane.show_file(format!("saved run of {}", saved.plan.method.title), &saved.routes);
            }
            Content::Run(saved) => {
                let theirs = saved.instance.name();
                desk.ask(Request::Fail(format!("That run is on {theirs}, and these maps are of {}.", instance.name())));
            }
            _ => {
                desk.ask(Request::Fail("A pane takes a solution or a saved run, and that file is neither.".to_owned()))
            }
        }
    }

    /// The lockstep, and the sessions that it drives.
    fn driven(&mut self) -> (&mut Lockstep, Vec<&mut Session>) {
        let at_work = self.panes.iter_mut().filter(|pane| pane.is_at_work());
        let sessions = at_work.map(|pane| &mut pane.session).collect();
        (&mut self.lockstep, sessions)
    }

    fn can_advance(&self) -> bool {
        let can_go_on = |session: &Session| session.failure().is_none() && session.snapshot().ending.is_none();
        self.panes.iter().any(|pane| pane.is_at_work() && can_go_on(&pane.session))
    }

    fn can_rewind(&self) -> bool {
        self.panes.iter().all(|pane| !pane.is_at_work() || pane.session.snapshot().can_rewind)
    }

    fn can_step_back(&self) -> bool {
        self.can_rewind() && self.lockstep.clock == Clock::Iterations && self.lockstep.iteration > 0
    }

    fn step(&mut self) {
        self.running = false;
        self.show(Showing::ThisRun);
        let (lockstep, mut sessions) = self.driven();
        lockstep.advance(&mut sessions, 1);
    }

    fn step_back(&mut self) {
        self.running = false;
        self.show(Showing::ThisRun);
        let (lockstep, mut sessions) = self.driven();
        lockstep.seek(&mut sessions, lockstep.iteration.saturating_sub(1));
    }

    /// Shows the first side alone, and after that the next one in its place.
    fn flip(&mut self) {
        self.flipped = Some(self.flipped.map_or(0, |side| (side + 1) % self.sides().len()));
    }

    pub fn tick(&mut self, desk: &mut Desk, seconds: f32) {
        self.follow_the_desk(desk);
        self.poll_the_panes(desk);
        if let Some(pause_at) = self.pause_at {
            let (lockstep, sessions) = self.driven();
            if lockstep.has_reached(&sessions, pause_at) {
                self.pause_at = None;
                self.running = false;
            }
        }
        self.has_run_out = (self.has_run_out || self.running) && !self.can_advance();
        self.running &= self.can_advance();
        if self.running
            && let Speed::Iterations(pace) = self.speed
        {
            self.show(Showing::ThisRun);
            for pane in &mut self.panes {
                pane.swarm.advance(seconds, pane.session.snapshot());
            }
            let until = self.pause_at;
            let (lockstep, mut sessions) = self.driven();
            lockstep.play(&mut sessions, pace, seconds.into(), until);
            // Walking ants need every frame.
            let delay = if self.layers.has(Layer::Ants) { 0 } else { 40 };
            desk.ctx.request_repaint_after(Duration::from_millis(delay));
        }
    }

    pub fn keys(&mut self, desk: &Desk) {
        let ctx = &desk.ctx.clone();
        let pressed = |key| keys::pressed(ctx, key);
        if self.showing == Showing::ThisRun && self.is_editable() {
            self.editor.keys(ctx, self.chosen);
        }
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
            self.plots.fit();
        }
        if pressed(Key::X) {
            self.flip();
        }
        if pressed(Key::V) {
            self.flipped = None;
        }
        if pressed(Key::M) {
            self.run_many_times(desk);
        }
        if pressed(Key::C) {
            self.plots.next(self.showing, desk.presenting);
        }
        for (key, &pair) in [Key::Num1, Key::Num2, Key::Num3].into_iter().zip(Pair::VARIANTS) {
            if pressed(key) {
                self.open_pair(pair, desk);
                self.running = true;
            }
        }
        for (key, layer) in [(Key::T, Layer::Pheromone), (Key::L, Layer::Labels)] {
            if pressed(key) {
                self.layers = self.layers.with(layer, !self.layers.has(layer));
            }
        }
        self.speed = keys::speed_change(ctx, self.speed, false).unwrap_or(self.speed);
    }
}
