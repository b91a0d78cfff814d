//! The hand-ins that were dropped on a challenge, graded.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{self, Ui};

use crate::app::desk::{Desk, Request};
use crate::app::study::Runs;
use crate::app::task::{Task, message};
use crate::app::widgets::{self, Table};
use crate::challenge::{Challenge, Grading, HandIn, Mark, Marks};
use crate::formats::write_atomically;
use crate::runner::Plan;

const COLUMNS: Table = Table(&[("rank and name", 2.6), ("mean", 1.5), ("note", 1.5)]);

pub struct MarkSheet {
    challenge: Arc<Challenge>,
    reading: Task<Vec<HandIn>>,
    graded: Option<(Grading, Runs)>,
    marks: Option<Marks>,
    seed: u64,
    /// The hand-in whose run is on the map.
    chosen: Option<usize>,
}

impl MarkSheet {
    pub fn of(challenge: Arc<Challenge>, paths: Vec<PathBuf>, desk: &Desk) -> Self {
        let rules = challenge.clone();
        let read = move || Ok(HandIn::files_in(&paths).iter().map(|file| HandIn::read(file, &rules)).collect());
        Self { challenge, reading: Task::spawn(&desk.ctx, read), graded: None, marks: None, seed: 1, chosen: None }
    }

    fn start(&mut self, hand_ins: Vec<HandIn>, desk: &Desk) {
        let grading = Grading::new(self.challenge.clone(), hand_ins, self.seed);
        let runs = Runs::start(&desk.ctx, grading.batch.clone());
        self.graded = Some((grading, runs));
        self.marks = None;
        self.chosen = None;
    }

    fn poll(&mut self, desk: &mut Desk) {
        match self.reading.poll() {
            Some(Ok(hand_ins)) => self.start(hand_ins, desk),
            Some(Err(failure)) => desk.ask(Request::Fail(failure)),
            None => {}
        }
        let Some((grading, runs)) = &mut self.graded else { return };
        runs.poll(desk);
        if runs.is_complete() && self.marks.is_none() {
            self.marks = Some(grading.marks(&runs.results));
        }
    }

    /// Returns the median run on `instance` of the hand-in that was clicked, if one was.
    pub fn ui(&mut self, ui: &mut Ui, instance: usize, desk: &mut Desk) -> Option<Plan> {
        self.poll(desk);
        let seed = widgets::number(ui, "First seed", &mut self.seed, 0..=u64::from(u32::MAX));
        if seed.on_hover_text("Choose one that the class doesn't know.").changed()
            && let Some((grading, _)) = self.graded.take()
        {
            self.start(grading.hand_ins, desk);
        }
        let (grading, runs) = self.graded.as_ref()?;
        let Some(marks) = &self.marks else {
            match runs.is_running() {
                true => runs.progress(ui),
                false => _ = ui.label("The grading was stopped, so there are no marks."),
            }
            return None;
        };
        if ui.button("Save as CSV…").clicked() {
            let text = marks.csv();
            desk.save("-marks.csv", move |path| write_atomically(path, text.as_bytes()).map_err(message));
        }
        widgets::hint(ui, "Equal ranks have no clear difference. Click a row to see that student's median run.");
        if let Some(mark) = marks.0.iter().find(|mark| Some(mark.index) == self.chosen) {
            // Below the table, so that no row moves from under the pointer.
            let foot = egui::Panel::bottom("chosen mark").frame(egui::Frame::NONE).show_separator_line(false);
            foot.resizable(false).show(ui, |ui| widgets::callout(ui, desk.style.palette.accent, details(mark)));
        }

        let mut clicked = None;
        COLUMNS.body(ui, marks.0.len(), ui.available_height() - Table::ROW_HEIGHT - 6.0, |ui, place| {
            let mark = &marks.0[place];
            let row = COLUMNS.row(ui, None, &cells(mark), Some(mark.index) == self.chosen);
            if row.on_hover_text(details(mark)).clicked() {
                clicked = Some(mark.index);
            }
        });
        self.chosen = clicked.or(self.chosen);
        let index = grading.plan_of(clicked?, instance)?;
        let plan = &grading.batch.plans[index];
        let median = runs.results.median(index, plan.instance.rules().objective);
        Some(Plan { seed: median.map_or(plan.seed, |trial| trial.seed), ..plan.clone() })
    }
}

fn cells(mark: &Mark) -> [String; 3] {
    let name = &mark.hand_in.name;
    let Some((rank, score)) = mark.result else { return [format!("–  {name}"), String::new(), "refused".to_owned()] };
    let fleet = score.vehicles.map(|vehicles| format!("{vehicles:.1} / ")).unwrap_or_default();
    let note = match score.infeasible {
        0 if mark.twins.is_empty() => String::new(),
        0 => "identical".to_owned(),
        runs => format!("{runs} infeasible"),
    };
    [format!("{rank}  {name}"), score.mean.map(|mean| format!("{fleet}{mean:.2}")).unwrap_or_default(), note]
}

fn details(mark: &Mark) -> String {
    let HandIn { file, name, .. } = &mark.hand_in;
    let file = file.file_name().unwrap_or_default().to_string_lossy();
    format!("{name}, in {file}\n{}", widgets::capitalised(&mark.remark())).trim_end().to_owned()
}
