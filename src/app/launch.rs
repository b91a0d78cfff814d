//! Opening the window.

use std::path::PathBuf;
use std::sync::Arc;

use super::{App, Content};
use crate::formats::samples::SAMPLES;
use crate::formats::{self, Loaded};
use crate::platform::window;
use crate::runner::{Plan, available_cores};
use crate::session::watch::Feed;
use crate::solvers::{BuiltInPreset, COLONY, Method, Parameters};

/// What the window opens on.
pub struct Launch {
    pub loaded: Loaded,
    pub depot_index: usize,
    /// Where the instance came from, for the recent files.
    pub file: Option<PathBuf>,
    pub plan: Plan,
    /// The search of another program, if that is the plan's solver.
    pub feed: Option<Arc<Feed>>,
    pub running: bool,
    pub pause_at: Option<u64>,
    /// If there are any, it opens on Compare with these.
    pub compared: Vec<(&'static Method, Parameters)>,
    /// Something to open straight away, such as a lesson.
    pub then: Option<Content>,
    pub data_folder: PathBuf,
    /// Whether to try the system's file dialogs before the window's own.
    pub system_dialogs: bool,
}

impl Launch {
    /// What a newcomer sees: the teaching colony at work on the first sample.
    pub fn first_sight() -> Result<Self, String> {
        let mut launch = Self::on(super::sample(&SAMPLES[0])?);
        launch.plan.parameters = BuiltInPreset::Classroom.values(&COLONY);
        launch.running = true;
        Ok(launch)
    }

    /// The teaching colony on this instance, paused.
    pub fn on(loaded: Loaded) -> Self {
        Self {
            plan: Plan { threads: available_cores(), ..Plan::new(loaded.instance.clone(), &COLONY) },
            loaded,
            depot_index: 0,
            file: None,
            feed: None,
            running: false,
            pause_at: None,
            compared: Vec::new(),
            then: None,
            data_folder: formats::data_folder(),
            system_dialogs: true,
        }
    }
}

pub fn open_window(launch: Launch) -> Result<(), String> {
    window::open(|setup| {
        let mut app = App::new(&setup.egui_ctx, launch, setup.storage);
        app.files.set_parent(setup);
        Box::new(app)
    })
}
