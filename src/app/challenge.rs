//! A challenge beside the map: its rules, a score for the present values, and handing in. `marks` is the teacher's side.

mod marks;

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{self, RichText, Ui};

pub use self::marks::MarkSheet;
use super::desk::{Desk, Purpose, Request};
use super::study::Runs;
use super::{presets, theme, widgets};
use crate::challenge::{Challenge, Grading, HandIn, PRACTICE_SEED, Score};
use crate::model::counted;
use crate::platform;
use crate::solvers::Parameters;
use crate::study::Preset;

pub struct ChallengeCard {
    pub challenge: Arc<Challenge>,
    /// Which of its instances is on the map.
    pub instance: usize,
    /// The student's.
    name: String,
    /// The runs of the values that were scored last.
    practice: Option<(Grading, Runs)>,
    /// The score of the challenge's own values, once it is known.
    at_first: Option<Score>,
    pub sheet: Option<MarkSheet>,
}

impl ChallengeCard {
    pub fn new(challenge: Arc<Challenge>) -> Self {
        Self { challenge, instance: 0, name: String::new(), practice: None, at_first: None, sheet: None }
    }

    pub fn grade(&mut self, paths: Vec<PathBuf>, desk: &Desk) {
        self.sheet = Some(MarkSheet::of(self.challenge.clone(), paths, desk));
    }

    /// Returns whether the challenge stays open.
    pub fn ui(&mut self, ui: &mut Ui, values: &Parameters, desk: &mut Desk) -> bool {
        let challenge = self.challenge.clone();
        let leave = |ui: &mut Ui| widgets::icon_button(ui, true, "✕", "Leave the challenge", "").clicked();
        let is_left = widgets::field(ui, "Challenge", leave);
        ui.label(RichText::new(&challenge.title).font(theme::bold(15.0)));
        if !challenge.summary.is_empty() {
            ui.label(&challenge.summary);
        }
        let objection = challenge.admits(values).err();
        match &objection {
            Some(objection) => widgets::callout(ui, desk.style.palette.alarm, widgets::sentence(objection)),
            None => self.score(ui, values, desk),
        }
        self.hand_in_row(ui, values, objection.is_none(), desk);
        if challenge.instances.len() > 1 {
            let all: Vec<usize> = (0..challenge.instances.len()).collect();
            widgets::choice(ui, "On the map", &mut self.instance, &all, |index| challenge.instances[index].0.clone());
        }
        !is_left
    }

    fn score(&mut self, ui: &mut Ui, values: &Parameters, desk: &mut Desk) {
        let challenge = &self.challenge;
        self.practice.take_if(|(grading, _)| grading.hand_ins[0].values.as_ref() != Ok(values));
        let (grading, runs) = self.practice.get_or_insert_with(|| {
            let own = HandIn { file: PathBuf::new(), name: String::new(), values: Ok(values.clone()) };
            let grading = Grading::new(challenge.clone(), vec![own], PRACTICE_SEED);
            let runs = Runs::start(&desk.ctx, grading.batch.clone());
            (grading, runs)
        });
        runs.poll(desk);
        let score = runs.is_complete().then(|| grading.score(0, &runs.results));
        if *values == challenge.values {
            self.at_first = score.or(self.at_first);
        }
        widgets::tinted(ui, desk.style.palette.accent, |ui| {
            let text = score.map_or_else(|| "Score …".to_owned(), |score| format!("Score {}", in_words(score)));
            ui.label(RichText::new(text).font(theme::bold(17.0)));
            let start = self.at_first.map(|score| format!(" It began at {}.", in_words(score))).unwrap_or_default();
            widgets::hint(
                ui,
                format!("The mean of {}; lower is better.{start} Marks come from other seeds.", challenge.budget()),
            );
        });
    }

    fn hand_in_row(&mut self, ui: &mut Ui, values: &Parameters, is_allowed: bool, desk: &mut Desk) {
        ui.horizontal(|ui| {
            let field = egui::TextEdit::singleline(&mut self.name).hint_text("your name");
            ui.add(field.desired_width(ui.available_width() - 96.0)).accessible_name("Your name");
            let name = self.name.trim().to_owned();
            let button = ui.add_enabled(is_allowed && !name.is_empty(), widgets::primary_button(ui, "Hand in…"));
            let button = button.on_hover_text("Save your values in a file, to send to your teacher");
            if button.on_disabled_hover_text("It needs your name, and values within the rules.").clicked() {
                presets::export(Preset { name, method: self.challenge.method, parameters: values.clone() }, desk);
            }
        });
        ui.horizontal(|ui| {
            widgets::hint(ui, "Teachers: drop the hand-ins here.");
            let help = "Pick any hand-in, and all in its folder are marked";
            if platform::HAS_FOLDERS && ui.link(RichText::new("Or pick…").size(12.0)).on_hover_text(help).clicked() {
                desk.ask(Request::Pick(Purpose::HandIns));
            }
        });
    }
}

fn in_words(score: Score) -> String {
    let mut figures = Vec::new();
    figures.extend(score.vehicles.map(|vehicles| format!("{vehicles:.1} vehicles")));
    figures.extend(score.mean.map(|mean| format!("{mean:.2}")));
    figures.extend((score.infeasible > 0).then(|| counted(score.infeasible, "infeasible run")));
    figures.join(", ")
}
