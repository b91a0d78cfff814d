//! The import preview: what a table's columns mean, and the answers that it doesn't give.
//!
//! `cells` draws the top of the dialog, and its left has the `answers` and the `standing`. After each change, `trial` reads the table again.

mod answers;
mod cells;
mod standing;
mod trial;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui::{self, Ui};

use self::answers::Typed;
use self::standing::without_flags;
use self::trial::{Trial, Trials};
use crate::app::task::{Task, message};
use crate::app::theme;
use crate::app::widgets::{self, Canvas, Surface};
use crate::formats::{Choices, InstanceFile, Overrides, ReadOptions, Table};
use crate::scene::Style;
use crate::scene::map::Map;

/// What the dialog needs besides its answers and its map: the title, the cells and the buttons.
const HEIGHT_OF_THE_REST: f32 = 350.0;

pub enum Verdict {
    Imported(InstanceFile),
    Cancelled,
    /// The dialog stays open while a second file is picked, starting from the table's folder.
    WantsMatrix(Option<PathBuf>),
}

pub struct Import {
    table: Arc<Table>,
    overrides: Overrides,
    choices: Choices,
    typed: Typed,
    trials: Trials,
    /// The same file being read in another way, and why that last failed.
    reopening: Task<Table>,
    reopening_failure: Option<String>,
    /// Whether a second file, with the distances, was asked for in this frame.
    wants_matrix: bool,
    /// The row that the cells were last scrolled to.
    scrolled_to: Option<usize>,
    canvas: Canvas,
}

impl Import {
    pub fn new(table: Table, overrides: Overrides) -> Self {
        let choices = table.guess().clone();
        let typed = Typed::of(&table, &choices);
        Self {
            table: Arc::new(table),
            // From here on the capacity and the speed are among the choices.
            overrides: Overrides { capacity: None, speed: None, ..overrides },
            typed,
            choices,
            trials: Trials::default(),
            reopening: Task::default(),
            reopening_failure: None,
            wants_matrix: false,
            scrolled_to: None,
            canvas: Canvas::default(),
        }
    }

    /// `None` while the user is still choosing.
    pub fn show(&mut self, ctx: &egui::Context) -> Option<Verdict> {
        match self.reopening.poll() {
            Some(Ok(table)) => self.replace_table(table),
            Some(Err(failure)) => self.reopening_failure = Some(failure),
            None => {}
        }
        self.trials.poll();
        let height = (ctx.content_rect().height() - HEIGHT_OF_THE_REST).clamp(120.0, 320.0);
        let ((confirmed, cancelled), dismissed) = widgets::dialog(ctx, "Import a table", 860.0, |ui| {
            self.cells(ui);
            ui.separator();
            ui.columns(2, |halves| {
                let area = egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height);
                area.auto_shrink(false).show(&mut halves[0], |ui| self.answers(ui));
                self.map(&mut halves[1], height);
            });
            widgets::dialog_buttons(ui, "Import", self.ready().is_some())
        });
        self.trials.keep_up(ctx, &self.table, &self.choices, &self.overrides);
        if cancelled || dismissed {
            return Some(Verdict::Cancelled);
        }
        if std::mem::take(&mut self.wants_matrix) {
            return Some(Verdict::WantsMatrix(self.folder()));
        }
        let mut file = self.ready().filter(|_| confirmed)?.clone();
        for note in &mut file.loaded.notes {
            *note = without_flags(note);
        }
        Some(Verdict::Imported(file))
    }

    /// The instance, if it is that of the present choices.
    fn ready(&self) -> Option<&InstanceFile> {
        let is_current = self.trials.is_current(&self.choices) && !self.reopening.is_running();
        match self.trials.latest() {
            Some(Trial::Instance(file)) if is_current => Some(file),
            _ => None,
        }
    }

    fn reopen(&mut self, ctx: &egui::Context, options: ReadOptions) {
        let table = self.table.clone();
        self.reopening = Task::spawn(ctx, move || table.reopen(&options).map_err(message));
    }

    /// The answers about the columns outlast a change of matrix or of rows. Only the vehicles outlast other columns.
    fn replace_table(&mut self, table: Table) {
        let has_same_columns = table.headers() == self.table.headers() && table.sheets() == self.table.sheets();
        let Choices { capacity, speed, .. } = self.choices;
        self.choices = match has_same_columns {
            true if table.lines() == self.table.lines() => {
                Choices { distances: table.guess().distances, ..self.choices.clone() }
            }
            true => Choices { distances: table.guess().distances, depot: None, ..self.choices.clone() },
            false => Choices { capacity, speed, ..table.guess().clone() },
        };
        self.typed = Typed::of(&table, &self.choices);
        self.typed.wants_focus = false;
        self.table = Arc::new(table);
        self.trials = Trials::default();
        self.scrolled_to = None;
        self.reopening_failure = None;
    }

    fn folder(&self) -> Option<PathBuf> {
        let file = std::path::absolute(self.table.file()).ok()?;
        Some(file.parent()?.to_owned())
    }

    pub fn take_matrix(&mut self, ctx: &egui::Context, path: &Path) {
        let mut options = self.table.options().clone();
        options.sheet.matrix = Some(path.display().to_string());
        self.reopen(ctx, options);
    }

    fn map(&mut self, ui: &mut Ui, height: f32) {
        let surface = Surface::sized(ui, "Preview map", egui::vec2(ui.available_width(), height));
        if let Some(instance) = self.trials.latest().and_then(Trial::sketch) {
            let style = Style { palette: theme::palette_of(ui), weight: 1.0 };
            self.canvas.paint(ui, &surface, Map::new(instance, style).draw(surface.size));
        }
    }
}
