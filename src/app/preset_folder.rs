//! Named presets, kept as files in the user's data folder.

use std::path::PathBuf;

use eframe::egui;

use super::task::{Outcome, Task, message};
use crate::study::Preset;

pub struct Presets {
    folder: PathBuf,
    /// `None` until the menu is first opened. A damaged file is listed with its fault.
    pub listed: Option<Vec<Outcome<Preset>>>,
    pub listing: Task<Vec<Outcome<Preset>>>,
    pub name: String,
}

impl Presets {
    pub fn in_folder(folder: PathBuf) -> Self {
        Self { folder, listed: None, listing: Task::default(), name: String::new() }
    }

    /// Lists the folder, after adding `new` to it.
    pub fn refresh(&mut self, ctx: &egui::Context, new: Option<Preset>) {
        let folder = self.folder.clone();
        self.listed.get_or_insert_default();
        self.listing = Task::spawn(ctx, move || {
            new.map(|preset| preset.save_in(&folder)).transpose().map_err(message)?;
            Ok(Preset::all_in(&folder).into_iter().map(|preset| preset.map_err(message)).collect())
        });
    }
}
