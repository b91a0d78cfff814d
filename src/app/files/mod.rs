//! Picking, reading and writing files, all off the interface thread.
//!
//! The code below asks for a path, in the system's dialog or in our own `browser`. Then `reading` finds what it holds,
//! and `import` previews a table. `paste` takes the clipboard instead, and `saving` names the kinds of file to write.
//! `unsolvable` lets an instance with no solution through, to be mended.

mod browser;
mod import;
mod paste;
mod reading;
mod saving;
mod unsolvable;

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui;

use self::browser::{Browser, Picked};
use self::import::{Import, Verdict};
pub use self::reading::sample;
pub use self::unsolvable::read;
use super::desk::{Content, Desk, Destination, Purpose, Request, Work};
use super::task::{Outcome, Task, message};
use crate::formats::samples::Sample;
use crate::formats::{Benchmark, Loaded, Overrides, ReadOptions, Table};
use crate::model::generate::Recipe;
use crate::platform::dialogs::{Dialogs, take_dropped};
use crate::platform::{self, Unpicked};
use crate::study::Preset;

pub enum Finished {
    Read(Box<Content>, Destination),
    Dropped(Vec<PathBuf>),
    Saved(PathBuf, Option<Work>),
}

/// A job, what the menu bar says about it, and the file to remember if it succeeds.
struct Job {
    task: Task<Finished>,
    activity: &'static str,
    source: Option<PathBuf>,
}

#[derive(Default)]
pub struct Files {
    /// `None` where the window uses its own.
    system_dialogs: Option<Dialogs>,
    /// A system dialog.
    picking: Option<(Purpose, Task<Result<PathBuf, Unpicked>>)>,
    browser: Option<Browser>,
    import: Option<Import>,
    /// Only the latest read counts, but every write is seen to its end.
    reading: Option<Job>,
    writing: Vec<Job>,
    /// Where the last file was picked.
    folder: Option<PathBuf>,
}

impl Files {
    pub fn new(system_dialogs: bool) -> Self {
        Self { system_dialogs: system_dialogs.then(Dialogs::default), ..Self::default() }
    }

    pub fn set_parent(&mut self, window: &eframe::CreationContext) {
        if let Some(dialogs) = &mut self.system_dialogs {
            dialogs.set_parent(window);
        }
    }

    pub fn has_dialog(&self) -> bool {
        self.browser.is_some() || self.import.is_some()
    }

    pub fn is_saving(&self) -> bool {
        self.picking.is_some() || self.browser.is_some() || self.is_writing()
    }

    pub fn is_writing(&self) -> bool {
        !self.writing.is_empty()
    }

    pub fn activity(&self) -> Option<&'static str> {
        self.reading.iter().chain(&self.writing).map(|job| job.activity).next()
    }

    fn folder(&self, desk: &Desk) -> PathBuf {
        let recent = desk.settings.recent.first().and_then(|path| path.parent()).map(PathBuf::from);
        self.folder.clone().or(recent).or_else(|| std::env::current_dir().ok()).unwrap_or_default()
    }

    pub fn pick(&mut self, purpose: Purpose, desk: &Desk) {
        let Some(dialogs) = self.system_dialogs.clone() else { return self.browse(purpose, desk) };
        // Older browsers never tell that their picker was cancelled, so there a new one takes its place.
        if self.picking.is_some() && platform::HAS_FOLDERS {
            return;
        }
        let folder = self.folder(desk);
        let dialog = match &purpose {
            Purpose::Read(_) | Purpose::Matrix | Purpose::HandIns => {
                Task::spawn_async(&desk.ctx, async move || Ok(dialogs.open(&folder).await))
            }
            Purpose::Save(saving) => {
                let name = saving.name.clone();
                let kinds = saving::kinds_of_file(saving);
                Task::spawn_async(&desk.ctx, async move || Ok(dialogs.save(&folder, &name, &kinds).await))
            }
        };
        self.picking = Some((purpose, dialog));
    }

    pub fn take_dropped(&mut self, files: Vec<egui::DroppedFileHandle>, desk: &Desk) {
        let task = Task::spawn_async(&desk.ctx, async || {
            let mut paths = Vec::new();
            for file in files {
                paths.push(take_dropped(file).await?);
            }
            Ok(Finished::Dropped(paths))
        });
        self.reading = Some(Job { task, activity: "Reading…", source: None });
    }

    pub fn open_link(&mut self, link: String, desk: &Desk) {
        self.start(&desk.ctx, "Reading…", move || {
            Ok(Finished::Read(Box::new(reading::link(&link)?), Destination::Desk))
        });
    }

    pub fn browse(&mut self, purpose: Purpose, desk: &Desk) {
        self.browser = Some(Browser::new(purpose, self.folder(desk), &desk.ctx));
    }

    fn picked(&mut self, purpose: Purpose, path: PathBuf, desk: &Desk) {
        self.folder = path.parent().map(PathBuf::from);
        match purpose {
            Purpose::Read(destination) => self.open(path, destination, desk),
            Purpose::Matrix => {
                if let Some(import) = &mut self.import {
                    import.take_matrix(&desk.ctx, &path);
                }
            }
            Purpose::HandIns => {
                let folder = Vec::from_iter(self.folder.clone());
                self.start(&desk.ctx, "Reading…", move || Ok(Finished::Dropped(folder)));
            }
            Purpose::Save(saving) => {
                let task =
                    Task::spawn(&desk.ctx, move || (saving.write)(&path).map(|()| Finished::Saved(path, saving.work)));
                self.writing.push(Job { task, activity: "Saving…", source: None });
            }
        }
    }

    fn start(
        &mut self,
        ctx: &egui::Context,
        activity: &'static str,
        job: impl FnOnce() -> Outcome<Finished> + Send + 'static,
    ) -> &mut Job {
        self.reading.insert(Job { task: Task::spawn(ctx, job), activity, source: None })
    }

    pub fn open(&mut self, path: PathBuf, destination: Destination, desk: &Desk) {
        let instance = desk.instance().clone();
        let depot_index = desk.depot_index;
        let source = path.clone();
        let job = self.start(&desk.ctx, "Reading…", move || {
            let overrides = Overrides::default();
            let options = ReadOptions::default();
            let over = Some((&*instance, depot_index));
            let content = match destination {
                Destination::Presets => Content::Preset(Preset::load(&path).map_err(message)?),
                Destination::Desk => read(&path, &overrides, &options, over)?,
                Destination::Pane(_) | Destination::Tuner => reading::read(&path, &overrides, &options, over)?,
            };
            Ok(Finished::Read(Box::new(content), destination))
        });
        job.source = Some(source).filter(|_| destination == Destination::Desk);
    }

    pub fn open_sample(&mut self, sample: &'static Sample, destination: Destination, desk: &Desk) {
        self.start(&desk.ctx, "Reading…", move || {
            Ok(Finished::Read(Box::new(Content::Instance(reading::sample(sample)?, 0)), destination))
        });
    }

    pub fn download(&mut self, benchmark: &'static Benchmark, desk: &Desk) {
        let mirror = Some(desk.settings.mirror.trim().to_owned()).filter(|mirror| !mirror.is_empty());
        self.start(&desk.ctx, "Downloading…", move || {
            let path = benchmark.download(mirror.as_deref()).map_err(message)?;
            let mut content = read(&path, &Overrides::default(), &ReadOptions::default(), None)?;
            if let Content::Instance(loaded, _) = &mut content {
                loaded.notes.push(format!("By {}; the file is from {}.", benchmark.set.credit, benchmark.repository));
            }
            Ok(Finished::Read(Box::new(content), Destination::Desk))
        });
    }

    pub fn generate(&mut self, ctx: &egui::Context, recipe: Recipe) {
        self.start(ctx, "Generating…", move || {
            let loaded =
                Loaded { instance: Arc::new(recipe.generate().map_err(message)?), notes: Vec::new(), best_known: None };
            Ok(Finished::Read(Box::new(Content::Instance(loaded, 0)), Destination::Desk))
        });
    }

    pub fn import(&mut self, table: Table, overrides: Overrides) {
        self.import = Some(Import::new(table, overrides));
    }

    /// The next job that has finished well. One that failed becomes a message.
    pub fn poll(&mut self, desk: &mut Desk) -> Option<Finished> {
        if let Some(answer) = self.picking.as_mut().and_then(|(_, task)| task.poll())
            && let Some((purpose, _)) = self.picking.take()
        {
            match answer {
                Ok(Ok(path)) => self.picked(purpose, path, desk),
                Ok(Err(Unpicked::Cancelled)) => {}
                Ok(Err(Unpicked::Unreadable(cause))) => desk.ask(Request::Fail(cause)),
                Err(failure) if !platform::HAS_FOLDERS => desk.ask(Request::Fail(failure)),
                Ok(Err(Unpicked::NoDialog)) | Err(_) => {
                    self.system_dialogs = None;
                    self.browse(purpose, desk);
                }
            }
        }
        let mut jobs = self.reading.iter_mut().chain(&mut self.writing);
        let (outcome, source) = jobs.find_map(|job| Some((job.task.poll()?, job.source.take())))?;
        self.reading.take_if(|job| !job.task.is_running());
        self.writing.retain(|job| job.task.is_running());
        if let Some(path) = source.filter(|_| outcome.is_ok()) {
            desk.settings.remember(&path);
        }
        outcome.map_err(|failure| desk.ask(Request::Fail(failure))).ok()
    }

    pub fn dialogs(&mut self, desk: &mut Desk) {
        if let Some(picked) = self.browser.as_mut().and_then(|browser| browser.show(&desk.ctx))
            && let (Some(browser), Picked::Path(path)) = (self.browser.take(), picked)
        {
            self.picked(browser.purpose, path, desk);
        }
        if self.browser.is_none() {
            self.import_dialog(desk);
        }
        if let Some(text) = paste::pasted_cells(&desk.ctx).filter(|_| !self.has_dialog()) {
            self.start(&desk.ctx, "Reading…", move || {
                Ok(Finished::Read(Box::new(paste::read(text)?), Destination::Desk))
            });
        }
    }

    fn import_dialog(&mut self, desk: &mut Desk) {
        match self.import.as_mut().and_then(|import| import.show(&desk.ctx)) {
            None => {}
            Some(Verdict::WantsMatrix(beside)) => {
                self.folder = beside;
                self.pick(Purpose::Matrix, desk);
            }
            Some(Verdict::Cancelled) => self.import = None,
            Some(Verdict::Imported(file)) => {
                self.import = None;
                desk.ask(Request::Show(Box::new(Content::Instance(file.loaded, file.depot_index))));
            }
        }
    }
}
