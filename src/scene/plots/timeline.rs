//! A run along the x axis, by iterations or by seconds.

use crate::runner::{History, Sample, Snapshot, TimedEdit};
use crate::scene::chart::{Axis, Chart, Point, Scaling};
use crate::study::Clock;

#[derive(Clone, Copy, Debug)]
pub struct Timeline<'a> {
    pub history: &'a History,
    pub clock: Clock,
}

pub(super) fn axis(clock: Clock) -> Axis {
    match clock {
        Clock::Iterations => Axis { kind: Scaling::Whole, margin: 0.0, ..Axis::measure("iteration") },
        Clock::Seconds => Axis { margin: 0.0, ..Axis::measure("solver seconds") },
    }
}

impl<'a> Timeline<'a> {
    pub fn of(run: &'a Snapshot, clock: Clock) -> Self {
        Self { history: &run.history, clock }
    }

    /// The x at which `iteration` iterations were done.
    pub fn x(&self, iteration: u64) -> f64 {
        match self.clock {
            Clock::Iterations => iteration as f64,
            Clock::Seconds => self.history.seconds_at(iteration),
        }
    }

    /// The iteration nearest to `x`, among those that the run has reached.
    pub fn iteration_at(&self, x: f64) -> u64 {
        let iteration = match self.clock {
            Clock::Iterations => x.round() as u64,
            Clock::Seconds => self.history.iteration_at(x),
        };
        iteration.min(self.history.horizon())
    }

    /// A point for each sample that `y` gives a value for.
    pub(super) fn curve(&self, y: impl Fn(&Sample) -> Option<f64>) -> Vec<Point> {
        let mut points = Vec::new();
        for sample in self.history.samples() {
            let x = if self.clock == Clock::Seconds { sample.seconds } else { sample.iteration as f64 };
            points.extend(y(sample).map(|y| [x, y]));
        }
        points
    }

    /// Adds a line for each change and edit, and the cursor of a rewound run.
    pub(super) fn mark_changes(&self, chart: &mut Chart, run: &Snapshot) {
        for change in &run.plan.changes {
            chart.events.push((self.x(change.iteration), change.parameter.equation(&change.value)));
        }
        let edits = run.plan.edits_until(run.history.horizon().max(run.iteration));
        for together in edits.chunk_by(|earlier, later| later.continues || later.iteration == earlier.iteration) {
            // An edit before the start changes nothing that the plot shows.
            if let Some(first) = together.iter().find(|edit| edit.iteration > 0) {
                chart.events.push((self.x(first.iteration), label(together)));
            }
        }
        chart.events.sort_by(|a, b| a.0.total_cmp(&b.0));
        if run.iteration < run.history.horizon() {
            chart.cursor = Some(self.x(run.iteration));
        }
    }
}

/// Of one drag, or of the edits made between the same two iterations.
fn label(together: &[TimedEdit]) -> String {
    let labels: Vec<String> = together.iter().map(|timed| timed.edit.label()).collect();
    let last = labels.last().cloned().unwrap_or_default();
    match together.iter().filter(|timed| !timed.continues).count() {
        ..=1 => last,
        count if labels.iter().all(|label| *label == last) => format!("{count} × {last}"),
        count => format!("{count} edits"),
    }
}
