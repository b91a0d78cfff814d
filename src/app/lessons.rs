//! The Lessons view, and the card that guides one lesson beside the map.

use std::sync::Arc;

use eframe::egui::{self, Key, RichText, Ui};

use super::desk::{Content, Desk, Destination, Purpose, Request, View};
use super::task::{Outcome, Task, message};
use super::{keys, theme, widgets};
use crate::challenge::{self, Challenge};
use crate::lessons::{Lesson, Step};
use crate::model::counted;

type Shelves = (Vec<Arc<Lesson>>, Vec<Arc<Challenge>>);

#[derive(Default)]
pub struct Lessons {
    shelf: Vec<Arc<Lesson>>,
    loading: Task<Shelves>,
    /// Those opened since the launch, among them the teacher's own.
    own: Vec<Arc<Lesson>>,
    challenges: Vec<Arc<Challenge>>,
    asked: bool,
}

impl Lessons {
    /// Keeps a lesson on the shelf, in place of any of the teacher's own with that title.
    pub fn add(&mut self, lesson: &Arc<Lesson>) {
        self.own.retain(|known| known.title != lesson.title);
        self.own.push(lesson.clone());
    }

    pub fn ui(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if !std::mem::replace(&mut self.asked, true) {
            self.loading = Task::spawn(ui.ctx(), built_in);
        }
        match self.loading.poll() {
            Some(Ok(shelves)) => (self.shelf, self.challenges) = shelves,
            Some(Err(failure)) => desk.ask(Request::Fail(failure)),
            None => {}
        }
        let margin = ((ui.available_width() - 1080.0) / 2.0).clamp(16.0, 120.0) as i8;
        let frame = egui::Frame::new()
            .fill(theme::colour(desk.style.palette.background))
            .inner_margin(egui::Margin::symmetric(margin, 18));
        egui::CentralPanel::default()
            .frame(frame)
            .show(ui, |ui| widgets::scrolling(ui, "lessons", |ui| self.list(ui, desk)));
    }

    fn list(&self, ui: &mut Ui, desk: &mut Desk) {
        ui.label(RichText::new("Lessons").font(theme::bold(22.0)));
        ui.horizontal(|ui| {
            ui.weak("Each step sets up a run, asks a question, and says what to look for.");
            if ui.link("Open a lesson of your own…").clicked() {
                desk.ask(Request::Pick(Purpose::Read(Destination::Desk)));
            }
        });
        ui.horizontal_wrapped(|ui| {
            ui.weak("Or find the best values in a challenge:");
            for challenge in &self.challenges {
                if ui.button(&challenge.title).on_hover_text(&challenge.summary).clicked() {
                    desk.ask(Request::Show(Box::new(Content::Challenge(challenge.clone()))));
                }
            }
        });
        ui.add_space(8.0);
        let is_new = |own: &&Arc<Lesson>| {
            self.shelf.iter().all(|lesson| (&lesson.title, &lesson.summary) != (&own.title, &own.summary))
        };
        let lessons: Vec<_> = (1..).zip(self.shelf.iter().chain(self.own.iter().filter(is_new))).collect();
        let across = ((ui.available_width() / 320.0) as usize).max(1);
        ui.spacing_mut().item_spacing = egui::vec2(12.0, 6.0);
        for row in lessons.chunks(across) {
            ui.columns(across, |columns| {
                for (ui, &(number, lesson)) in columns.iter_mut().zip(row) {
                    if tile(ui, number, lesson) {
                        desk.ask(Request::Show(Box::new(Content::Lesson(lesson.clone(), 0))));
                    }
                }
            });
            ui.add_space(6.0);
        }
    }
}

fn built_in() -> Outcome<Shelves> {
    let lessons = (1..=Lesson::COUNT).map(|number| Lesson::built_in(number).map(Arc::new).map_err(message));
    let challenges = challenge::BUILT_IN.iter().map(|(_, text)| Challenge::parse(text, None).map(Arc::new));
    Ok((lessons.collect::<Outcome<_>>()?, challenges.collect::<Outcome<_>>()?))
}

/// Returns whether the lesson was started.
fn tile(ui: &mut Ui, number: usize, lesson: &Lesson) -> bool {
    let frame = egui::Frame::group(ui.style()).fill(ui.visuals().panel_fill).corner_radius(8).inner_margin(12);
    let contents = |ui: &mut Ui| {
        ui.set_width(ui.available_width());
        ui.add(
            egui::Label::new(RichText::new(format!("{number}  {}", lesson.title)).font(theme::bold(15.0))).truncate(),
        );
        ui.vertical(|ui| {
            ui.set_min_height(48.0);
            ui.label(&lesson.summary);
        });
        widgets::field(ui, &counted(lesson.steps.len(), "step"), |ui| {
            ui.add(widgets::primary_button(ui, "Start")).accessible_name(format!("Start lesson {number}")).clicked()
        })
    };
    frame.show(ui, |ui| ui.vertical(contents).inner).inner
}

/// One step of a lesson under way.
pub struct Card {
    lesson: Arc<Lesson>,
    index: usize,
    answered: bool,
}

impl Card {
    pub fn new(lesson: Arc<Lesson>, index: usize) -> Self {
        Self { lesson, index, answered: false }
    }

    pub fn step(&self) -> &Step {
        &self.lesson.steps[self.index]
    }

    /// The lesson and the step's index, unless the lesson is a teacher's own, which no link can name.
    pub fn built_in(&self) -> Option<(Arc<Lesson>, usize)> {
        self.lesson.number.map(|_| (self.lesson.clone(), self.index))
    }

    /// The earlier steps whose curves stay on this one's plot, in their order and each with its name.
    pub fn ghosts(&self) -> Vec<(&str, &Step)> {
        let mut ghosts = Vec::new();
        for [earlier, later] in self.lesson.steps[..=self.index].array_windows().rev() {
            let Some(name) = &later.script.ghost else { break };
            ghosts.insert(0, (name.as_str(), earlier));
        }
        ghosts
    }

    fn turn_to(&self, index: Option<usize>, desk: &mut Desk) {
        if let Some(index) = index.filter(|&index| index < self.lesson.steps.len()) {
            desk.ask(Request::Show(Box::new(Content::Lesson(self.lesson.clone(), index))));
        }
    }

    pub fn keys(&mut self, desk: &mut Desk) {
        if keys::pressed(&desk.ctx, Key::PageDown) {
            self.turn_to(Some(self.index + 1), desk);
        } else if keys::pressed(&desk.ctx, Key::PageUp) {
            self.turn_to(self.index.checked_sub(1), desk);
        }
        self.answered ^= keys::pressed(&desk.ctx, Key::Enter);
    }

    /// Returns whether the lesson goes on.
    pub fn ui(&mut self, ui: &mut Ui, desk: &mut Desk) -> bool {
        let count = self.lesson.steps.len();
        let mut open = true;
        ui.horizontal(|ui| {
            if ui.add_enabled(self.index > 0, egui::Button::new("Back")).on_hover_text("Page Up").clicked() {
                self.turn_to(self.index.checked_sub(1), desk);
            }
            if self.index + 1 == count {
                if ui.button("Finish").clicked() {
                    open = false;
                    desk.ask(Request::Visit(View::Lessons));
                }
            } else if ui.button("Next").on_hover_text("Page Down").clicked() {
                self.turn_to(Some(self.index + 1), desk);
            }
            widgets::field(ui, &format!("step {} of {count}", self.index + 1), |ui| {
                open &= !widgets::icon_button(ui, true, "✕", "Leave the lesson", "").clicked();
            });
        });
        let script = &self.lesson.steps[self.index].script;
        widgets::hint(ui, &self.lesson.title);
        ui.label(RichText::new(&script.title).font(theme::bold(15.0)));
        ui.label(&script.text);
        widgets::callout(ui, desk.style.palette.accent, &script.question);
        if self.answered {
            widgets::callout(ui, desk.style.palette.good, &script.look_for);
        } else {
            self.answered = ui.button("Show what to look for").on_hover_text("Enter").clicked();
        }
        open
    }
}
