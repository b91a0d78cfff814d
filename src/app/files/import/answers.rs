//! The left of the preview: how the table stands, and the settings that settle it.

use eframe::egui::{self, Ui};
use encoding_rs::{
    BIG5, Encoding, GB18030, MACINTOSH, SHIFT_JIS, UTF_8, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1254,
};

use super::Import;
use super::trial::Trial;
use crate::app::{theme, widgets};
use crate::formats::{Choices, DecimalMark, Distances, Format, Limit, Question};
use crate::model::{Point, counted};

const SHOWN_QUESTIONS: usize = 3;
const FIELD_WIDTH: f32 = 170.0;
static ENCODINGS: [&Encoding; 9] =
    [UTF_8, WINDOWS_1252, WINDOWS_1250, WINDOWS_1251, WINDOWS_1254, MACINTOSH, GB18030, BIG5, SHIFT_JIS];

/// The text fields, as they stand.
pub struct Typed {
    capacity: String,
    depot_at: [String; 2],
    wants_focus: bool,
}

impl Typed {
    pub fn of(choices: &Choices) -> Self {
        let spelt = |Limit(limit): Limit<f64>| limit.map_or("unlimited".to_owned(), |limit| limit.to_string());
        Self {
            capacity: choices.capacity.map(spelt).unwrap_or_default(),
            depot_at: choices.depot_at.map(|place| [place.x.to_string(), place.y.to_string()]).unwrap_or_default(),
            wants_focus: choices.capacity.is_none() && choices.has_loads(),
        }
    }
}

/// A message without its last clause, where that names the flag that a control here stands for.
pub(super) fn without_flags(text: &str) -> String {
    widgets::sentence(text.split_once("; --").map_or(text, |(before, _)| before))
}

impl Import {
    pub(super) fn answers(&mut self, ui: &mut Ui) {
        self.capacity(ui);
        self.depot(ui);
        self.distances(ui);
        self.sheet(ui);
        self.text_settings(ui);
        if let Some(failure) = &self.reopening_failure {
            widgets::callout(ui, theme::palette_of(ui).alarm, failure);
        }
        if let Some(trial) = self.trials.shared() {
            self.standing(ui, &trial);
        }
    }

    fn capacity(&mut self, ui: &mut Ui) {
        let edit = egui::TextEdit::singleline(&mut self.typed.capacity).hint_text("a number, or unlimited");
        let field = widgets::field(ui, "Vehicle capacity", |ui| ui.add(edit.desired_width(FIELD_WIDTH)));
        let field = field.accessible_name("Vehicle capacity value");
        if !ui.is_sizing_pass() && std::mem::take(&mut self.typed.wants_focus) {
            field.request_focus();
        }
        if field.changed() {
            self.choices.capacity = self.typed.capacity.trim().replace(',', ".").parse().ok();
        }
    }

    fn depot(&mut self, ui: &mut Ui) {
        let rows = self.table.rows().len();
        let mut row = self.choices.depot.unwrap_or(0) + 1;
        let enabled = self.choices.depot_at.is_none();
        if ui.add_enabled_ui(enabled, |ui| widgets::number(ui, "Depot's row", &mut row, 1..=rows)).inner.changed() {
            self.choices.depot = Some(row - 1);
        }
        if self.choices.distances != Some(Distances::Coordinates) && self.typed.depot_at.concat().is_empty() {
            return;
        }
        let axes = if self.choices.in_degrees() { ["longitude", "latitude"] } else { ["x", "y"] };
        widgets::field(ui, "Or add a depot at", |ui| {
            // The row is filled from the right.
            for (text, axis) in self.typed.depot_at.iter_mut().zip(axes).rev() {
                let edit = egui::TextEdit::singleline(text).hint_text(axis).desired_width(FIELD_WIDTH / 2.0 - 4.0);
                ui.add(edit).accessible_name(format!("Depot's {axis}"));
            }
        });
        let [x, y] = self.typed.depot_at.each_ref().map(|text| widgets::typed_number(text));
        self.choices.depot_at = x.zip(y).map(|(x, y)| Point::new(x, y));
    }

    fn distances(&mut self, ui: &mut Ui) {
        let table = self.table.clone();
        let sources: Vec<Option<&str>> = table.matrices().collect();
        let mut options = vec![Some(Distances::Coordinates)];
        options.extend((0..sources.len()).map(|index| Some(Distances::Matrix(index))));
        let label = |distances: Option<Distances>| match distances {
            None => "–".to_owned(),
            Some(Distances::Coordinates) => "straight lines".to_owned(),
            Some(Distances::Matrix(index)) => {
                sources[index].and_then(|source| source.rsplit(['/', '\\']).next()).unwrap_or("this matrix").to_owned()
            }
        };
        widgets::field(ui, "Distances", |ui| {
            if ui.button("Matrix file…").on_hover_text("Take the distances from a second file").clicked() {
                self.wants_matrix = true;
            }
            widgets::drop_down(ui, "Distances", &mut self.choices.distances, &options, label);
        });
    }

    fn sheet(&mut self, ui: &mut Ui) {
        let table = self.table.clone();
        let sheets: Vec<&str> = table.sheets().iter().map(String::as_str).collect();
        let [mut sheet, _, ..] = sheets[..] else { return };
        if widgets::choice(ui, "Sheet", &mut sheet, &sheets, str::to_owned) {
            let mut options = table.options().clone();
            options.sheet.places = Some(sheet.to_owned());
            self.reopen(ui.ctx(), options);
        }
    }

    fn text_settings(&mut self, ui: &mut Ui) {
        let marks = [None, Some(DecimalMark::Point), Some(DecimalMark::Comma)];
        let example =
            |mark: Option<DecimalMark>| mark.map_or("as it appears".to_owned(), |mark| format!("1{}5", mark.symbol()));
        widgets::choice(ui, "Decimal mark", &mut self.choices.decimal, &marks, example);

        if self.table.format() != Format::Table || self.table.is_utf8() {
            return;
        }
        let mut options = self.table.options().clone();
        let encodings: Vec<_> = [None].into_iter().chain(ENCODINGS.map(Some)).collect();
        let name = |encoding: Option<&'static Encoding>| encoding.map_or("detected", Encoding::name).to_owned();
        if widgets::choice(ui, "Encoding", &mut options.encoding, &encodings, name) {
            self.reopen(ui.ctx(), options);
        }
    }

    fn standing(&mut self, ui: &mut Ui, trial: &Trial) {
        let palette = theme::palette_of(ui);
        match trial {
            Trial::Refusal { message, line: None, .. } => widgets::callout(ui, palette.alarm, without_flags(message)),
            Trial::Refusal { message, line: Some(line), .. } => {
                let place = format!("{} {line}", self.table.line_word());
                widgets::callout(ui, palette.alarm, without_flags(&format!("{place}: {message}")));
                if self.table.row_on(*line).is_some() && ui.button(format!("Leave out {place}")).clicked() {
                    self.decide_on_line(*line, false);
                }
            }
            Trial::Questions { questions, .. } => {
                for question in questions.iter().take(SHOWN_QUESTIONS) {
                    widgets::tinted(ui, palette.warm, |ui| {
                        ui.add(egui::Label::new(egui::RichText::new(question.to_string()).size(12.5)).wrap());
                        self.replies(ui, question);
                    });
                }
            }
            Trial::Instance(file) => {
                let customers = counted(file.loaded.instance.customer_count(), "customer");
                widgets::callout(ui, palette.good, format!("A depot and {customers}."));
                for note in &file.loaded.notes {
                    widgets::hint(ui, without_flags(note));
                }
            }
        }
    }

    /// Buttons for a question that no control above settles in one step.
    fn replies(&mut self, ui: &mut Ui, question: &Question) {
        match question {
            Question::Column { column, .. } => {
                ui.horizontal(|ui| {
                    if ui.button("Leave it out").clicked() {
                        self.assign(*column, None);
                    }
                    widgets::hint(ui, "or give it a role in the menu above it.");
                });
            }
            Question::Row { line, label, .. } => {
                ui.horizontal(|ui| {
                    for (verb, keep) in [("Leave out", false), ("Keep", true)] {
                        if ui.button(format!("{verb} {label}")).clicked() {
                            self.decide_on_line(*line, keep);
                        }
                    }
                });
            }
            Question::Depot => {
                let mut rows = 0..self.table.rows().len();
                let first = rows.find(|&row| !self.choices.skipped.contains(&self.table.line_of(row)));
                if let Some(row) = first
                    && ui.button(format!("Only row {}", row + 1)).clicked()
                {
                    self.choices.depot = Some(row);
                }
            }
            _ => {}
        }
    }
}
