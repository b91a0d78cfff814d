//! The import preview: what a table's columns mean, and the answers that it doesn't give.

use std::sync::Arc;

use eframe::egui::{self, Ui};

use crate::app::task::{Outcome, Task, message};
use crate::app::theme;
use crate::app::widgets::{self, Canvas, Surface};
use crate::formats::{Choices, DecimalMark, Loaded, Question, Role, Table};
use crate::model::{Limit, Overrides, counted};
use crate::scene::Style;
use crate::scene::map::Map;

const PREVIEW_ROWS: usize = 5;

/// What a set of choices leads to.
enum Trial {
    Questions(Vec<Question>),
    Instance(Loaded),
}

pub struct Import {
    table: Arc<Table>,
    overrides: Overrides,
    choices: Choices,
    capacity: String,
    /// The choices last tried, and what came of them.
    tried: Option<Choices>,
    trial: Option<Outcome<Trial>>,
    trying: Task<Trial>,
    canvas: Canvas,
}

impl Import {
    pub fn new(table: Table, overrides: Overrides) -> Self {
        let choices = table.guess().clone();
        let capacity = choices
            .capacity
            .map(|Limit(limit)| limit.map_or("unlimited".to_owned(), |limit| limit.to_string()))
            .unwrap_or_default();
        // From here on the capacity is one of the choices.
        let overrides = Overrides { capacity: None, ..overrides };
        Self {
            table: Arc::new(table),
            overrides,
            choices,
            capacity,
            tried: None,
            trial: None,
            trying: Task::default(),
            canvas: Canvas::default(),
        }
    }

    /// `None` while it stays open; then the instance, unless it was cancelled.
    pub fn show(&mut self, ctx: &egui::Context) -> Option<Option<Loaded>> {
        self.trial = self.trying.poll().or(self.trial.take());
        let ((confirmed, cancelled), dismissed) = widgets::dialog(ctx, "Import a table", 820.0, |ui| {
            egui::ScrollArea::horizontal().show(ui, |ui| self.columns(ui));
            ui.separator();
            ui.columns(2, |halves| {
                self.answers(&mut halves[0]);
                self.outcome(&mut halves[1]);
            });
            let ready = !self.trying.is_running()
                && self.tried.as_ref() == Some(&self.choices)
                && matches!(self.trial, Some(Ok(Trial::Instance(_))));
            widgets::dialog_buttons(ui, "Import", ready)
        });
        if self.tried.as_ref() != Some(&self.choices) && !self.trying.is_running() {
            let (table, choices, overrides) = (self.table.clone(), self.choices.clone(), self.overrides.clone());
            self.tried = Some(choices.clone());
            self.trying = Task::spawn(ctx, move || match table.questions(&choices) {
                questions if questions.is_empty() => {
                    table.import(&choices, &overrides).map(Trial::Instance).map_err(message)
                }
                questions => Ok(Trial::Questions(questions)),
            });
        }
        match &self.trial {
            Some(Ok(Trial::Instance(loaded))) if confirmed => Some(Some(loaded.clone())),
            _ => (cancelled || dismissed).then_some(None),
        }
    }

    /// The first rows, under a menu for each column's role.
    fn columns(&mut self, ui: &mut Ui) {
        let table = self.table.clone();
        let shortened = |text: &str| text.chars().take(18).collect::<String>();
        egui::Grid::new("preview").striped(true).min_row_height(17.0).spacing([10.0, 3.0]).show(ui, |ui| {
            table.headers().iter().enumerate().for_each(|(column, header)| self.role_menu(ui, column, header));
            ui.end_row();
            table.headers().iter().for_each(|header| _ = widgets::heading(ui, shortened(header)));
            ui.end_row();
            for row in table.rows().take(PREVIEW_ROWS) {
                row.iter().for_each(|cell| _ = ui.label(shortened(cell)));
                ui.end_row();
            }
        });
    }

    fn role_menu(&mut self, ui: &mut Ui, column: usize, header: &str) {
        let Choices { columns, ignored, .. } = &mut self.choices;
        let role = columns.iter().find(|&(_, &used)| used == column).map(|(&role, _)| role);
        let list = egui::ComboBox::from_id_salt(column)
            .width(84.0)
            .selected_text(role.map_or("–", Role::name))
            .show_ui(ui, |ui| {
                for option in [None].into_iter().chain(Role::ALL.map(Some)) {
                    if ui.selectable_label(option == role, option.map_or("leave out", Role::name)).clicked() {
                        columns.retain(|_, used| *used != column);
                        ignored.remove(&column);
                        match option {
                            Some(role) => _ = columns.insert(role, column),
                            None => _ = ignored.insert(column),
                        }
                    }
                }
            });
        list.response.accessible_name(format!("Role of {header}"));
    }

    fn answers(&mut self, ui: &mut Ui) {
        widgets::field(ui, "Vehicle capacity", |ui| {
            let field =
                egui::TextEdit::singleline(&mut self.capacity).hint_text("a number, or unlimited").desired_width(170.0);
            let field = ui.add(field).accessible_name("Vehicle capacity value");
            if self.choices.capacity.is_none()
                && ui.memory(|memory| memory.focused().is_none())
                && !ui.ctx().any_popup_open()
            {
                field.request_focus();
            }
            if field.changed() {
                self.choices.capacity = self.capacity.trim().replace(',', ".").parse().ok();
            }
        });
        let (rows, mut row) = (self.table.rows().len().max(1), self.choices.depot.unwrap_or(0) + 1);
        if widgets::number(ui, "Depot's row", &mut row, 1..=rows).changed() {
            self.choices.depot = Some(row - 1);
        }
        let marks = [None, Some(DecimalMark::Point), Some(DecimalMark::Comma)];
        let label =
            |mark: Option<DecimalMark>| mark.map_or("as it appears".to_owned(), |mark| format!("1{}5", mark.symbol()));
        widgets::choice(ui, "Decimal mark", &mut self.choices.decimal, &marks, label);

        let palette = theme::palette_of(ui);
        match &self.trial {
            Some(Err(refusal)) => widgets::callout(ui, palette.alarm, refusal),
            Some(Ok(Trial::Questions(questions))) => {
                for question in questions.iter().take(3) {
                    widgets::callout(ui, palette.warm, question.to_string());
                    match question {
                        Question::Column { column, .. } if ui.button("Leave it out").clicked() => {
                            _ = self.choices.ignored.insert(*column)
                        }
                        Question::Depot if ui.button(format!("Only row {row}")).clicked() => {
                            self.choices.depot = Some(row - 1)
                        }
                        _ => {}
                    }
                }
            }
            Some(Ok(Trial::Instance(loaded))) => {
                widgets::callout(
                    ui,
                    palette.good,
                    format!("A depot and {}.", counted(loaded.instance.customer_count(), "customer")),
                );
                loaded.notes.iter().take(4).for_each(|note| _ = widgets::hint(ui, note));
            }
            None => {}
        }
    }

    fn outcome(&mut self, ui: &mut Ui) {
        let surface = Surface::sized(ui, "Preview map", egui::vec2(ui.available_width(), 230.0));
        if let Some(Ok(Trial::Instance(loaded))) = &self.trial {
            let style = Style { palette: theme::palette_of(ui), weight: 1.0 };
            self.canvas.paint(ui, &surface, Map::new(&loaded.instance, style).draw(surface.size));
        }
    }
}
