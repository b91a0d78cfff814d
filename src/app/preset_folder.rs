//! Named presets, kept as files in the user's data folder.

use std::path::{Path, PathBuf};

use eframe::egui;

use super::task::{Outcome, Task, message};
use crate::platform::files;
use crate::study::Preset;

/// A file of the folder. A damaged one is listed with its fault.
#[derive(Clone)]
pub struct Entry {
    pub path: PathBuf,
    pub preset: Outcome<Preset>,
}

#[derive(Default)]
pub struct Presets {
    folder: PathBuf,
    pub listed: Vec<Entry>,
    listing: Task<Vec<Entry>>,
    /// What is typed in the menu.
    pub name: String,
    /// The file that the menu asks about before it is deleted.
    pub doomed: Option<PathBuf>,
}

impl Presets {
    pub fn in_folder(folder: PathBuf) -> Self {
        Self { folder, ..Self::default() }
    }

    pub fn has(&self, name: &str) -> bool {
        self.listed.iter().any(|entry| entry.preset.as_ref().is_ok_and(|preset| preset.name == name))
    }

    /// Takes in the list, once the last job has ended.
    pub fn poll(&mut self) -> Outcome<()> {
        if let Some(listed) = self.listing.poll() {
            self.listed = listed?;
        }
        Ok(())
    }

    pub fn refresh(&mut self, ctx: &egui::Context) {
        if !self.listing.is_running() {
            self.list_after(ctx, |_| Ok(()));
        }
    }

    pub fn save(&mut self, ctx: &egui::Context, preset: Preset) {
        self.list_after(ctx, move |folder| preset.save_in(folder).map(drop).map_err(message));
    }

    pub fn delete(&mut self, ctx: &egui::Context, path: PathBuf) {
        let failure = format!("Cannot delete {}", path.display());
        self.list_after(ctx, move |_| files::remove(&path).map_err(|error| format!("{failure}: {error}.")));
    }

    fn list_after(&mut self, ctx: &egui::Context, change: impl FnOnce(&Path) -> Outcome<()> + Send + 'static) {
        let folder = self.folder.clone();
        self.listing = Task::spawn(ctx, move || {
            change(&folder)?;
            let paths = Preset::files_in(&folder).map_err(message)?;
            let entry = |path: PathBuf| Entry { preset: Preset::load(&path).map_err(message), path };
            Ok(paths.into_iter().map(entry).collect())
        });
    }
}
