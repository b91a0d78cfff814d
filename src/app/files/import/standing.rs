//! How the table stands under the present choices: an instance, a refusal, or questions with buttons to answer them.

use eframe::egui::{self, Ui};
use strum::VariantArray;

use super::Import;
use super::trial::Trial;
use crate::app::{theme, widgets};
use crate::formats::{Question, Role, TimeUnit};
use crate::model::{USUAL_SPEED, counted, figure};

const SHOWN_QUESTIONS: usize = 3;
const SPEED: &str =
    "How fast are the vehicles? The table has real times, so type the distance that they cover in an hour.";

/// A message without its last clause, where that names the flag that a control here stands for.
pub(super) fn without_flags(text: &str) -> String {
    widgets::sentence(text.split_once("; --").map_or(text, |(before, _)| before))
}

pub(super) fn notes(ui: &mut Ui, trial: &Trial) {
    let Trial::Instance(file) = trial else { return };
    for note in &file.loaded.notes {
        widgets::hint(ui, without_flags(note));
    }
}

fn ask(ui: &mut Ui, question: &str, replies: impl FnOnce(&mut Ui)) {
    widgets::tinted(ui, theme::palette_of(ui).warm, |ui| {
        ui.add(egui::Label::new(egui::RichText::new(question).size(12.5)).wrap());
        ui.scope(|ui| {
            ui.spacing_mut().interact_size.y = 0.0;
            ui.horizontal_wrapped(replies);
        });
    });
}

impl Import {
    pub(super) fn standing(&mut self, ui: &mut Ui, trial: &Trial) {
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
            Trial::Questions { questions, lacks_speed, .. } => {
                for question in questions.iter().take(SHOWN_QUESTIONS) {
                    ask(ui, &question.to_string(), |ui| self.replies(ui, question));
                }
                if *lacks_speed && questions.len() < SHOWN_QUESTIONS {
                    ask(ui, SPEED, |ui| {
                        let in_kilometres = self.choices.columns.contains_key(&Role::Latitude);
                        if ui.button(if in_kilometres { "60 km/h" } else { "One unit a minute" }).clicked() {
                            self.choices.speed = Some(USUAL_SPEED);
                            self.typed.speed = USUAL_SPEED.to_string();
                        }
                    });
                }
            }
            Trial::Instance(file) => {
                let instance = &file.loaded.instance;
                let customers = counted(instance.customer_count(), "customer");
                let capacity =
                    instance.rules().capacity.map(|capacity| format!(" A vehicle holds {}.", figure(capacity)));
                widgets::callout(ui, palette.good, format!("A depot and {customers}.{}", capacity.unwrap_or_default()));
            }
        }
    }

    /// Buttons for a question that no control above settles in one step.
    fn replies(&mut self, ui: &mut Ui, question: &Question) {
        match question {
            Question::Coordinates => _ = widgets::hint(ui, "Give them their roles in the menus above the table."),
            Question::Column { column, .. } => {
                if ui.button("Leave it out").clicked() {
                    self.assign(*column, None);
                }
                widgets::hint(ui, "or give it a role in the menu above it.");
            }
            Question::Row { line, label, .. } => {
                for (verb, keep) in [("Leave out", false), ("Keep", true)] {
                    if ui.button(format!("{verb} {label}")).clicked() {
                        self.decide_on_line(*line, keep);
                    }
                }
            }
            Question::Unread(unread) if ui.button("Go on without it").clicked() => {
                self.choices.ignored_parts.insert(unread.key.to_lowercase());
            }
            Question::Degrees { columns: [likelier, other], .. } => {
                for [latitude, longitude] in [[*likelier, *other], [*other, *likelier]] {
                    let order = if latitude < longitude { "Latitude first" } else { "Longitude first" };
                    if ui.button(order).clicked() {
                        self.assign(latitude, Some(Role::Latitude));
                        self.assign(longitude, Some(Role::Longitude));
                    }
                }
                self.choices.is_on_a_plane |= ui.button("A plane").clicked();
            }
            Question::TimeUnit { .. } => {
                for &unit in TimeUnit::VARIANTS {
                    if ui.button(widgets::capitalised(unit.into())).clicked() {
                        self.choices.time_unit = Some(unit);
                    }
                }
            }
            Question::Depot { .. } => {
                let mut rows = 0..self.table.rows().len();
                let first = rows.find(|&row| !self.choices.skipped.contains(&self.table.line_of(row)));
                if let Some(row) = first
                    && ui.button(format!("Only row {}", row + 1)).clicked()
                {
                    self.choices.depot = Some(row);
                }
                widgets::hint(ui, "or set its row or its place above.");
            }
            _ => {}
        }
    }
}
