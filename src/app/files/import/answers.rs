//! The left of the preview: the settings that settle a table.

use eframe::egui::{self, Ui};
use encoding_rs::{
    BIG5, Encoding, GB18030, MACINTOSH, SHIFT_JIS, UTF_8, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1254,
};

use strum::VariantArray;

use super::Import;
use crate::app::{theme, widgets};
use crate::formats::{Choices, DecimalMark, Distances, Format, Limit, Lines, Shape, Table};
use crate::model::Point;

const FIELD_WIDTH: f32 = 170.0;
static ENCODINGS: [&Encoding; 9] =
    [UTF_8, WINDOWS_1252, WINDOWS_1250, WINDOWS_1251, WINDOWS_1254, MACINTOSH, GB18030, BIG5, SHIFT_JIS];

/// The text fields, as they stand.
pub struct Typed {
    capacity: String,
    pub speed: String,
    depot_at: [String; 2],
    /// The first line and the last, while they are being dragged.
    lines: Lines,
    pub wants_focus: bool,
}

impl Typed {
    pub fn of(table: &Table, choices: &Choices) -> Self {
        let spelt = |Limit(limit): Limit<f64>| limit.map_or("unlimited".to_owned(), |limit| limit.to_string());
        Self {
            capacity: choices.capacity.map(spelt).unwrap_or_default(),
            speed: choices.speed.map(|speed| speed.to_string()).unwrap_or_default(),
            lines: table.lines(),
            depot_at: choices.depot_at.map(|place| [place.x.to_string(), place.y.to_string()]).unwrap_or_default(),
            wants_focus: choices.capacity.is_none() && choices.has_loads(),
        }
    }
}

impl Import {
    pub(super) fn answers(&mut self, ui: &mut Ui) {
        self.capacity(ui);
        self.speed(ui);
        self.depot(ui);
        if let Some(failure) = &self.reopening_failure {
            widgets::callout(ui, theme::palette_of(ui).alarm, super::without_flags(failure));
        }
        let trial = self.trials.shared();
        if let Some(trial) = &trial {
            self.standing(ui, trial);
        }
        self.rows(ui);
        self.distances(ui);
        self.sheet(ui);
        self.text_settings(ui);
        if let Some(trial) = &trial {
            super::standing::notes(ui, trial);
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
            let text = self.typed.capacity.trim();
            let number = self.table.typed_quantity(text, &self.choices);
            self.choices.capacity = number.map(|capacity| Limit(Some(capacity))).or(text.parse().ok());
        }
    }

    fn speed(&mut self, ui: &mut Ui) {
        if !self.choices.has_times() {
            return;
        }
        let unit = if self.choices.in_degrees() { "km/h" } else { "distance an hour" };
        let edit = egui::TextEdit::singleline(&mut self.typed.speed).hint_text(unit).desired_width(FIELD_WIDTH);
        if widgets::field(ui, "Speed", |ui| ui.add(edit)).accessible_name("Speed value").changed() {
            self.choices.speed = widgets::typed_amount(&self.typed.speed).filter(|&speed| speed > 0.0);
        }
    }

    /// Which of the file's rows are the table, and what they are.
    fn rows(&mut self, ui: &mut Ui) {
        let mut shape = self.table.shape();
        let name = |shape: Shape| match shape {
            Shape::Places => "places".to_owned(),
            Shape::Matrix => "a matrix".to_owned(),
            Shape::Pairs => "pairs".to_owned(),
        };
        let Lines { first, last } = &mut self.typed.lines;
        let mut is_busy = false;
        widgets::field(ui, &format!("Read {}s", self.table.line_word()), |ui| {
            // The row is filled from the right.
            widgets::drop_down(ui, "Read as", &mut shape, Shape::VARIANTS, name);
            for (word, line, name) in [("as", last, "Last row"), ("to", first, "First row")] {
                ui.label(word);
                is_busy |= ui.add(widgets::number_box(line).speed(0.1)).accessible_name(name).dragged();
            }
        });
        let mut options = self.table.options().clone();
        if shape != self.table.shape() {
            options.part.shape = Some(shape);
        } else if self.typed.lines != self.table.lines() && !is_busy && !self.reopening.is_running() {
            options.part.rows = Some(std::mem::replace(&mut self.typed.lines, self.table.lines()));
        } else {
            return;
        }
        self.reopen(ui.ctx(), options);
    }

    fn depot(&mut self, ui: &mut Ui) {
        let rows = self.table.rows().len();
        let mut row = self.choices.depot.or(self.trials.depot).map_or(0, |row| row + 1);
        let enabled = self.choices.depot_at.is_none();
        let name = |row: f64, _| if row == 0.0 { "none".to_owned() } else { row.to_string() };
        let drag = widgets::number_box(&mut row)
            .range(1..=rows)
            .clamp_existing_to_range(false)
            .speed(0.1)
            .custom_formatter(name);
        if widgets::field(ui, "Depot's row", |ui| ui.add_enabled(enabled, drag))
            .accessible_name("Depot's row")
            .changed()
        {
            self.choices.depot = row.checked_sub(1);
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
        if widgets::choice(
            ui,
            if table.format() == Format::Spreadsheet { "Sheet" } else { "List" },
            &mut sheet,
            &sheets,
            str::to_owned,
        ) {
            let mut options = table.options().clone();
            options.sheet.places = Some(sheet.to_owned());
            options.part = Default::default();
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
}
