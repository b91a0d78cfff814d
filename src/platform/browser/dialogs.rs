//! The browser's file picker. A file that is saved needs no dialog, since it goes to the downloads.

use std::path::{Path, PathBuf};

use eframe::egui::DroppedFileHandle;

use super::files;
use crate::platform::errors::Unpicked;

#[derive(Clone, Default)]
pub struct Dialogs {}

impl Dialogs {
    pub fn set_parent(&mut self, _: &eframe::CreationContext) {}

    pub async fn open(self, _folder: &Path) -> Result<PathBuf, Unpicked> {
        let file = rfd::AsyncFileDialog::new().pick_file().await.ok_or(Unpicked::Cancelled)?;
        files::take_in(Path::new(&file.file_name()), file.inner()).await.map_err(Unpicked::Unreadable)
    }

    pub async fn save(self, _folder: &Path, name: &str, _kinds: &[(String, String)]) -> Result<PathBuf, Unpicked> {
        Ok(PathBuf::from(name))
    }
}

pub async fn take_dropped(dropped: DroppedFileHandle) -> Result<PathBuf, String> {
    let file = dropped.web_file().ok_or("The browser did not hand over the dropped file.")?;
    files::take_in(dropped.path(), file).await
}
