//! The system's own file dialogs.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use eframe::egui::DroppedFileHandle;
use rfd::FileDialog;

use crate::platform::errors::Unpicked;

/// A dialog that returns nothing faster than this never appeared: on Linux there may be no portal and no zenity.
const TOO_FAST_TO_CANCEL: Duration = Duration::from_millis(600);

#[derive(Clone, Default)]
pub struct Dialogs {
    /// What every dialog starts from.
    template: FileDialog,
}

impl Dialogs {
    /// Makes the dialogs belong to the window, so that they stay in front of it.
    pub fn set_parent(&mut self, window: &eframe::CreationContext) {
        self.template = FileDialog::new().set_parent(window);
    }

    /// Files are known by their content, so no filter may hide one.
    pub async fn open(self, folder: &Path) -> Result<PathBuf, Unpicked> {
        show(|| self.template.set_directory(folder).pick_file())
    }

    /// Suggests `name`. Each of the `kinds` of file is a title and an ending.
    pub async fn save(self, folder: &Path, name: &str, kinds: &[(String, String)]) -> Result<PathBuf, Unpicked> {
        let mut dialog = self.template.set_directory(folder).set_file_name(name);
        for (title, ending) in kinds {
            dialog = dialog.add_filter(format!("{title} (*.{ending})"), &[ending]);
        }
        let path = show(|| dialog.save_file())?;
        Ok(match kinds.first() {
            Some((_, ending)) => completed(path, ending),
            None => path,
        })
    }
}

fn show(dialog: impl FnOnce() -> Option<PathBuf>) -> Result<PathBuf, Unpicked> {
    let started = Instant::now();
    match dialog() {
        Some(path) => Ok(path),
        None if started.elapsed() < TOO_FAST_TO_CANCEL => Err(Unpicked::NoDialog),
        None => Err(Unpicked::Cancelled),
    }
}

/// Linux dialogs add no ending to a bare name. Nor may we where that file exists, as nobody has agreed to replace it.
fn completed(path: PathBuf, ending: &str) -> PathBuf {
    let with_ending = path.with_extension(ending);
    if path.extension().is_none() && !with_ending.exists() { with_ending } else { path }
}

/// The path that a file which was dropped on the window can be read under.
pub async fn take_dropped(dropped: DroppedFileHandle) -> Result<PathBuf, String> {
    Ok(dropped.path().to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bare_name_gets_its_ending_unless_that_would_replace_a_file() {
        let folder = tempfile::tempdir().unwrap();
        let bare = folder.path().join("map");
        assert_eq!(completed(bare.clone(), "svg"), folder.path().join("map.svg"));
        std::fs::write(folder.path().join("map.svg"), "").unwrap();
        assert_eq!(completed(bare.clone(), "svg"), bare);
    }
}
