//! Many runs in the background, as Compare and Tune make them.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crossbeam_channel::{Receiver, unbounded};
use eframe::egui::{self, Ui};

use super::desk::{Desk, Request};
use super::task::{Task, message};
use super::{theme, widgets};
use crate::formats::Loaded;
use crate::formats::samples::SAMPLES;
use crate::model::Instance;
use crate::runner::{Limits, available_cores};
use crate::study::{Batch, Results, StudyError, Trial, Workers};

/// With fewer runs a side, the rank test can't find a clear difference, however large it is.
pub const LEAST_RUNS_TO_TELL: usize = 4;

/// A study under way, which reports `T`s. Dropping it cancels it.
pub struct Study<T> {
    cancel: Arc<AtomicBool>,
    reports: Receiver<T>,
    task: Task<()>,
}

impl<T: Send + 'static> Study<T> {
    pub fn start(
        ctx: &egui::Context,
        work: impl AsyncFnOnce(Workers, &(dyn Fn(T) + Sync)) -> Result<(), StudyError> + Send + 'static,
    ) -> Self {
        let cancel = Arc::new(AtomicBool::new(false));
        let (sender, reports) = unbounded();
        let flag = cancel.clone();
        let window = ctx.clone();
        let report = move |report| {
            // A study that was dropped is already being cancelled.
            _ = sender.send(report);
            window.request_repaint_after(Duration::from_millis(100));
        };
        let task = Task::spawn_async(ctx, async move || {
            work(Workers { threads: available_cores(), cancel: &flag }, &report).await.map_err(message)
        });
        Self { cancel, reports, task }
    }

    pub fn is_running(&self) -> bool {
        self.task.is_running()
    }

    pub fn was_cancelled(&self) -> bool {
        self.cancel.load(Ordering::Relaxed)
    }

    /// What has been reported since the last call. A failure becomes a message.
    pub fn news(&mut self, desk: &mut Desk) -> Vec<T> {
        if let Some(Err(failure)) = self.task.poll() {
            desk.ask(Request::Fail(widgets::sentence(&failure)));
        }
        self.reports.try_iter().collect()
    }

    /// A progress bar, and a button that cancels.
    pub fn progress(&self, ui: &mut Ui, share: f32, text: String) {
        ui.horizontal(|ui| {
            if ui.button("Cancel").on_hover_text("The runs that have finished are kept").clicked() {
                self.cancel.store(true, Ordering::Relaxed);
            }
            ui.add(egui::ProgressBar::new(share).text(text).corner_radius(4)).accessible_name("Progress");
        });
    }
}

impl<T> Drop for Study<T> {
    fn drop(&mut self) {
        self.cancel.store(true, Ordering::Relaxed);
    }
}

/// A batch, and its runs so far.
pub struct Runs {
    pub batch: Batch,
    pub results: Results,
    study: Study<(usize, Trial)>,
}

impl Runs {
    pub fn start(ctx: &egui::Context, batch: Batch) -> Self {
        let work = batch.clone();
        let study = Study::start(ctx, async move |workers, report| {
            work.run(workers, |plan, trial| report((plan, trial))).await
        });
        Self { batch, results: Results::default(), study }
    }

    pub fn is_running(&self) -> bool {
        self.study.is_running()
    }

    pub fn is_complete(&self) -> bool {
        self.results.run_count() == self.batch.run_count()
    }

    /// Takes in the runs that have finished, and says whether there were any.
    pub fn poll(&mut self, desk: &mut Desk) -> bool {
        let news = self.study.news(desk);
        let any = !news.is_empty();
        for (plan, trial) in news {
            self.results.record(plan, trial);
        }
        any
    }

    pub fn progress(&self, ui: &mut Ui) {
        let done = self.results.run_count();
        let all = self.batch.run_count();
        self.study.progress(ui, done as f32 / all as f32, format!("{done} of {all} runs"));
    }
}

/// When each run of a study ends.
pub fn limit_controls(ui: &mut Ui, limits: &mut Limits) {
    widgets::limit(ui, "Iterations a run", &mut limits.iterations, 1, 200);
    let mut seconds = limits.time.map(|time| time.as_secs_f64());
    widgets::limit(ui, "Seconds a run", &mut seconds, 0.01, 0.5);
    limits.time = seconds.map(|seconds| Duration::from_secs_f64(seconds.min(1e6)));
    if *limits == Limits::default() {
        widgets::hint(ui, "Each run stops by its solver's own rule.");
    }
}

/// Marks results whose settings have been changed since.
pub fn outdated(ui: &mut Ui) {
    let text = "Outdated: these results are from other settings than the present ones.";
    widgets::callout(ui, theme::palette_of(ui).warm, text);
}

/// A sample to judge the cone on, if `instance` is the one that is drawn in petals and so flatters it.
pub fn fair_to_the_cone(instance: &Instance) -> Option<Loaded> {
    let sample = |name: &str| SAMPLES.iter().find(|sample| sample.name == name)?.load().ok();
    let is_flower = sample("flower")?.instance.data() == instance.data();
    if is_flower { sample("uniform") } else { None }
}
