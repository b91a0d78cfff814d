//! The window's own file dialog, for where the system has none.

use std::path::{Path, PathBuf};

use eframe::egui::{self, Key, Ui};

use crate::app::desk::Purpose;
use crate::app::task::{Outcome, Task};
use crate::app::widgets;

pub enum Picked {
    Path(PathBuf),
    Nothing,
}

struct Entry {
    is_file: bool,
    name: String,
    path: PathBuf,
}

pub struct Browser {
    pub purpose: Purpose,
    folder: PathBuf,
    entries: Outcome<Vec<Entry>>,
    listing: Task<Vec<Entry>>,
    /// A name in the folder, or any path.
    typed: String,
    wants_focus: bool,
    /// A file that saving would replace, once the user has been told.
    warned_of: Option<PathBuf>,
}

impl Browser {
    pub fn new(purpose: Purpose, folder: PathBuf, ctx: &egui::Context) -> Self {
        let typed = if let Purpose::Save(saving) = &purpose { saving.name.clone() } else { String::new() };
        let listing = list(ctx, folder.clone());
        Self { purpose, folder, entries: Ok(Vec::new()), listing, typed, wants_focus: true, warned_of: None }
    }

    /// `None` while it stays open.
    pub fn show(&mut self, ctx: &egui::Context) -> Option<Picked> {
        if let Some(entries) = self.listing.poll() {
            self.entries = entries;
        }
        let saving = matches!(self.purpose, Purpose::Save(_));
        let ((confirmed, cancelled), dismissed) =
            widgets::dialog(ctx, if saving { "Save as" } else { "Open a file" }, 560.0, |ui| {
                self.location(ui);
                let double_clicked = self.list(ui);
                let field = egui::TextEdit::singleline(&mut self.typed)
                    .hint_text("A file's name, or a whole path")
                    .desired_width(f32::INFINITY);
                let field = ui.add(field).accessible_name("Path");
                if !ui.is_sizing_pass() && std::mem::take(&mut self.wants_focus) {
                    field.request_focus();
                }
                let entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
                let replaces = self.warned_of == Some(self.path());
                if replaces {
                    ui.colored_label(ui.visuals().warn_fg_color, "That file exists already.");
                }
                let action = if replaces {
                    "Replace"
                } else if saving {
                    "Save"
                } else {
                    "Open file"
                };
                let (clicked, cancelled) = widgets::dialog_buttons(ui, action, !self.typed.trim().is_empty());
                (clicked || entered || double_clicked, cancelled)
            });
        if cancelled || dismissed {
            return Some(Picked::Nothing);
        }
        let path = confirmed.then(|| self.path())?;
        self.wants_focus = true;
        if path.is_dir() {
            self.typed = if let Purpose::Save(saving) = &self.purpose { saving.name.clone() } else { String::new() };
            self.enter(path, ctx);
            return None;
        }
        let needs_warning = saving && path.exists() && self.warned_of.replace(path.clone()).as_ref() != Some(&path);
        (!needs_warning).then_some(Picked::Path(path))
    }

    /// Quotes, as a file manager's "copy as path" adds them, and a leading ~ are understood.
    fn path(&self) -> PathBuf {
        let typed = Path::new(self.typed.trim().trim_matches('"'));
        match (typed.strip_prefix("~"), std::env::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => self.folder.join(typed),
        }
    }

    fn enter(&mut self, folder: PathBuf, ctx: &egui::Context) {
        self.folder = std::fs::canonicalize(&folder).unwrap_or(folder);
        self.entries = Ok(Vec::new());
        self.listing = list(ctx, self.folder.clone());
    }

    fn location(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            for (name, folder) in [("Up", self.folder.parent().map(PathBuf::from)), ("Home", std::env::home_dir())] {
                if ui.add_enabled(folder.is_some(), egui::Button::new(name)).clicked()
                    && let Some(folder) = folder
                {
                    self.enter(folder, ui.ctx());
                }
            }
            ui.add(egui::Label::new(self.folder.display().to_string()).truncate());
        });
    }

    /// Returns whether a file was double-clicked.
    fn list(&mut self, ui: &mut Ui) -> bool {
        let mut entered = None;
        let mut double_clicked = false;
        let height = (ui.ctx().content_rect().height() - 260.0).clamp(80.0, 320.0);
        let area = egui::ScrollArea::vertical()
            .id_salt(&self.folder)
            .max_height(height)
            .min_scrolled_height(height)
            .auto_shrink(false);
        let frame = egui::Frame::group(ui.style()).fill(ui.visuals().extreme_bg_color);
        frame.show(ui, |ui| match &self.entries {
            Err(failure) => _ = area.show(ui, |ui| ui.colored_label(ui.visuals().error_fg_color, failure)),
            Ok(entries) => {
                ui.spacing_mut().item_spacing.y = 0.0;
                area.show_rows(ui, ui.spacing().interact_size.y, entries.len(), |ui, rows| {
                    for entry in &entries[rows] {
                        let label = if entry.is_file { entry.name.clone() } else { format!("▸ {}", entry.name) };
                        let row = egui::Button::selectable(entry.is_file && entry.name == self.typed, label).truncate();
                        let row =
                            ui.with_layout(egui::Layout::top_down_justified(egui::Align::Min), |ui| ui.add(row)).inner;
                        match (row.clicked(), entry.is_file) {
                            (true, true) => {
                                double_clicked = row.double_clicked() && self.typed == entry.name;
                                self.typed = entry.name.clone();
                            }
                            (true, false) => entered = Some(entry.path.clone()),
                            (false, _) => {}
                        }
                    }
                });
            }
        });
        if let Some(folder) = entered {
            self.enter(folder, ui.ctx());
        }
        double_clicked
    }
}

/// Folders first, without hidden entries.
fn list(ctx: &egui::Context, folder: PathBuf) -> Task<Vec<Entry>> {
    Task::spawn(ctx, move || {
        let found = std::fs::read_dir(&folder).map_err(|error| format!("Cannot list this folder: {error}"))?;
        let entry = |found: std::fs::DirEntry| Entry {
            is_file: !found.path().is_dir(),
            name: found.file_name().to_string_lossy().into_owned(),
            path: found.path(),
        };
        let mut entries: Vec<Entry> = found.flatten().map(entry).filter(|entry| !entry.name.starts_with('.')).collect();
        entries.sort_by_cached_key(|entry| (entry.is_file, entry.name.to_lowercase()));
        Ok(entries)
    })
}
