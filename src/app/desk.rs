//! What the views share, and what they can ask of the application.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui;

use super::clipping::Copier;
use super::preset_folder::Presets;
use super::settings::Settings;
use super::task::Outcome;
use crate::challenge::Challenge;
use crate::formats::{self, Benchmark, Loaded, Overrides, Table};
use crate::lessons::Lesson;
use crate::link::Link;
use crate::model::{Instance, Solution};
use crate::reproduce::Experiment;
use crate::runner::Plan;
use crate::scene::Style;
use crate::scene::map::Layers;
use crate::session::watch::{Feed, WATCHED};
use crate::session::{SavedComparison, SavedRun, Session, Waker};
use crate::solvers::COLONY;
use crate::study::Preset;

pub struct Desk {
    pub ctx: egui::Context,
    pub settings: Settings,
    pub style: Style,
    pub presenting: bool,
    /// The user's layers, while a lesson shows its own.
    pub own_layers: Option<Layers>,
    /// The open instance. A view starts over when it finds another one here.
    pub loaded: Loaded,
    /// How many nodes came before the depot in its file, for reading tours.
    pub depot_index: usize,
    /// The instance with its latest edits, if they are in no file. Unlike the open one, it may have no solution.
    pub unsaved: Option<Arc<Instance>>,
    /// As it was last opened or saved.
    pub kept: Option<Arc<Instance>>,
    /// The search of another program.
    pub feed: Option<Arc<Feed>>,
    pub presets: Presets,
    /// What to say once the clipboard has taken what was last copied.
    pub once_copied: Option<Request>,
    pub requests: Vec<Request>,
}

impl Desk {
    pub fn instance(&self) -> &Arc<Instance> {
        &self.loaded.instance
    }

    /// Lets the other views have an edited instance, unless it has no solution.
    pub fn share(&mut self, instance: &Arc<Instance>) {
        if instance.solvable().is_ok() && !Arc::ptr_eq(instance, self.instance()) {
            self.loaded.best_known = formats::best_known(instance);
            self.loaded.instance = instance.clone();
        }
    }

    /// Notes what the user has made of the instance. Edits that are undone need no saving.
    pub fn note_edit(&mut self, edited: &Arc<Instance>) {
        let is_kept = self.kept.as_ref().is_some_and(|kept| kept.data() == edited.data());
        self.unsaved = (!is_kept).then(|| edited.clone());
    }

    pub fn mark_saved(&mut self, instance: Arc<Instance>) {
        self.unsaved.take_if(|unsaved| unsaved.data() == instance.data());
        self.kept = Some(instance);
    }

    pub fn ask(&mut self, request: Request) {
        self.requests.push(request);
        self.ctx.request_repaint();
    }

    /// `plan`, with the teaching colony if its solver can't take its instance.
    pub fn adapt(&mut self, plan: Plan) -> Plan {
        let is_for_the_feed = self.feed.as_ref().is_some_and(|feed| Arc::ptr_eq(feed.instance(), &plan.instance));
        let refusal = match plan.method.accepts(&plan.instance) {
            Err(refusal) => refusal.to_string(),
            Ok(()) if plan.method == &WATCHED && !is_for_the_feed => "your program solves another instance".to_owned(),
            Ok(()) => return plan,
        };
        self.ask(Request::Tell(format!("Switched to {}: {refusal}.", COLONY.title)));
        Plan { method: &COLONY, parameters: COLONY.defaults(), ..plan }
    }

    /// A run of `plan`, paused.
    pub fn start(&self, plan: Plan) -> Session {
        match &self.feed {
            Some(feed) if plan.method == &WATCHED => Session::watch(feed.clone(), self.waker()),
            _ => Session::start(plan, self.waker()),
        }
    }

    pub fn waker(&self) -> Waker {
        let ctx = self.ctx.clone();
        Arc::new(move || ctx.request_repaint())
    }

    /// Asks where to save, suggesting the instance's name followed by `suffix`, and then has
    /// `write` do it in the background.
    pub fn save(&mut self, suffix: &str, write: impl FnOnce(&Path) -> Outcome<()> + Send + 'static) {
        self.save_work(suffix, None, write);
    }

    pub fn save_work(
        &mut self,
        suffix: &str,
        work: Option<Work>,
        write: impl FnOnce(&Path) -> Outcome<()> + Send + 'static,
    ) {
        let instance = if let Some(Work::Instance(saved)) = &work { saved } else { self.instance() };
        let plain = |letter: char| if letter.is_alphanumeric() || letter == '_' { letter } else { '-' };
        let stem: String = instance.name().chars().take(60).map(plain).collect();
        let name = format!("{}{suffix}", if stem.is_empty() { "petals" } else { &stem });
        self.ask(Request::Pick(Purpose::Save(Saving { name, work, write: Box::new(write) })));
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Explore,
    Compare,
    Tune,
    Lessons,
    Reproduce,
}

pub enum Request {
    Pick(Purpose),
    /// Reads a file of any kind, or a sample by name.
    Open(PathBuf, Destination),
    /// Puts what was read on the desk.
    Show(Box<Content>),
    /// Brings back the work that another window left unsaved, and the user has accepted.
    Restore,
    /// Makes something in the background, and puts it on the clipboard.
    Copy(Copier),
    Download(&'static Benchmark),
    /// Goes to a view.
    Visit(View),
    Quit,
    Tell(String),
    Fail(String),
}

/// Something that can be put on the desk.
pub enum Content {
    /// With the depot's index in its file.
    Instance(Loaded, usize),
    /// The same for an instance that has no solution, which only Explore can take.
    Unsolvable(Loaded, usize),
    /// A table to import, with the overrides to apply then.
    Table(Box<Table>, Overrides),
    Run(SavedRun),
    /// Another program's search.
    Feed(Arc<Feed>),
    Challenge(Arc<Challenge>),
    Link(Link),
    /// From a file or a link.
    Comparison(SavedComparison),
    /// A lesson at one of its steps.
    Lesson(Arc<Lesson>, usize),
    /// A named solution to lay over the open instance.
    Solution(String, Solution),
    Preset(Preset),
    Experiment(Arc<Experiment>),
}

/// What a file is picked for.
pub enum Purpose {
    Read(Destination),
    /// The distances for the table that is being imported.
    Matrix,
    /// Any hand-in, which stands for all in its folder.
    HandIns,
    Save(Saving),
}

/// Where what is read goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Destination {
    Desk,
    /// A pane of Compare takes a solution or a saved run.
    Pane(usize),
    /// The tuner takes one more instance.
    Tuner,
    Presets,
}

pub type Writer = Box<dyn FnOnce(&Path) -> Outcome<()> + Send>;

pub struct Saving {
    pub name: String,
    /// What is safe once this is written.
    pub work: Option<Work>,
    pub write: Writer,
}

/// Something made by hand, which is never dropped without asking.
#[derive(Clone, Debug)]
pub enum Work {
    Instance(Arc<Instance>),
    Routes(Solution),
}
