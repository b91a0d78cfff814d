//! How a run improves: alone, or beside its rivals.

use super::timeline::{self, Timeline};
use crate::model::{Objective, counted, exceeds};
use crate::runner::{History, Sample, Snapshot};
use crate::scene::chart::{Axis, Chart, Data, Figure, Pen, Point, Series};
use crate::scene::{Colour, Palette};
use crate::study::Clock;

/// The routes' colours that ghosts take, which differ most from the run's own curves.
const GHOST_COLOURS: [usize; 5] = [3, 6, 5, 8, 7];

/// An earlier run, kept on the plot for comparison.
#[derive(Clone, Debug)]
pub struct Ghost {
    pub name: String,
    pub history: History,
}

/// One of the runs that are compared.
#[derive(Clone, Debug)]
pub struct Contender<'a> {
    pub name: String,
    pub colour: Colour,
    pub run: &'a Snapshot,
}

/// Best so far, iteration best and colony mean, with a line for each change. A best known cost belongs to one
/// instance, so a run with edits has none.
pub fn convergence(
    run: &Snapshot,
    clock: Clock,
    best_known: Option<f64>,
    ghosts: &[Ghost],
    palette: &Palette,
) -> Figure {
    let timeline = Timeline::of(run, clock);
    let mut chart = Chart::new("Convergence", timeline::axis(clock), Axis::measure("distance"));
    let best = Series::curve("best so far", palette.accent, Pen::STEPS, best_curve(timeline));
    chart.add(best.help("The best feasible solution up to each iteration."));
    add_search(&mut chart, run, clock, palette);
    if let Some(cost) = best_known.filter(|_| !chart.series.is_empty() && run.plan.edits.is_empty()) {
        chart.add(Series::new("best known", palette.muted, Data::Level(cost)));
    }
    for (ghost, colour) in ghosts.iter().zip(GHOST_COLOURS.into_iter().cycle()) {
        let points = best_curve(Timeline { history: &ghost.history, clock });
        chart.add(Series::curve(&ghost.name, palette.route(colour), Pen::DASHED_STEPS, points));
    }
    Figure::of(chart)
}

/// The best so far of each run, on one chart. `levels` are costs to measure them against.
pub fn race(contenders: &[Contender], clock: Clock, levels: &[(String, Colour, f64)]) -> Figure {
    let mut chart = Chart::new("Convergence", timeline::axis(clock), Axis::measure("distance"));
    for Contender { name, colour, run } in contenders {
        let timeline = Timeline::of(run, clock);
        let best = Series::curve(name, *colour, Pen::STEPS, best_curve(timeline));
        chart.add(
            best.help("Its best so far, dashed while it is not feasible. After an edit, the pale curve is its mean."),
        );
        chart.add(Series::curve(name, *colour, Pen::DASHED_STEPS, infeasible_curve(timeline)));
        chart.add(Series::curve(format!("lower bound of {name}"), *colour, Pen::LINE, bound_curve(timeline)));
        // After an edit the best so far is repaired at once. How the ants recover shows in their mean.
        if run.plan.method.has_ants() && run.plan.edits.iter().any(|edit| edit.iteration > 0) {
            let means = timeline.curve(|sample| Some(sample.costs.mean).filter(|&mean| mean > 0.0));
            chart.add(Series::curve(name, colour.faded(0.45), Pen::LINE, means));
        }
        note_fleet(&mut chart, run, timeline);
        timeline.mark_changes(&mut chart, run);
    }
    if !chart.series.is_empty() {
        for (name, colour, cost) in levels {
            chart.add(Series::new(name, *colour, Data::Level(*cost)));
        }
    }
    chart.events.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    chart.events.dedup();
    chart.notes.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
    Figure::of(chart)
}

fn infeasible_curve(timeline: Timeline) -> Vec<Point> {
    timeline.curve(|sample| sample.best.filter(|best| !best.feasible).map(|best| best.cost))
}

/// The bound is zero until the first relaxation is solved.
fn bound_curve(timeline: Timeline) -> Vec<Point> {
    timeline.curve(|sample| sample.lower_bound.filter(|&bound| bound > 0.0))
}

fn best_curve(timeline: Timeline) -> Vec<Point> {
    timeline.curve(|sample| sample.best.filter(|best| best.feasible).map(|best| best.cost))
}

/// Adds all that a run shows besides its best so far.
fn add_search(chart: &mut Chart, run: &Snapshot, clock: Clock, palette: &Palette) {
    let timeline = Timeline::of(run, clock);
    let infeasible = Series::curve("best, not feasible", palette.alarm, Pen::DASHED_STEPS, infeasible_curve(timeline));
    chart.add(infeasible.help("The best so far, while it still lacks customers or needs too many vehicles."));
    if run.bound.is_some() {
        let bounds = bound_curve(timeline);
        chart.add(Series::curve("lower bound", palette.good, Pen::STEPS, bounds).help("No solution is shorter."));
    } else {
        add_iterations(chart, timeline, palette);
    }
    note_fleet(chart, run, timeline);
    timeline.mark_changes(chart, run);
    chart.notes.sort_by(|a, b| a.0[0].total_cmp(&b.0[0]));
}

fn add_iterations(chart: &mut Chart, timeline: Timeline, palette: &Palette) {
    // An iteration that only chose stops has no routes, and so no cost.
    let has_routes = |sample: &Sample| sample.costs.worst > 0.0;

    // A shorter solution becomes the best unless it ranks lower on its faults or its vehicles.
    let is_rejected = |sample: &Sample| sample.best.is_some_and(|best| exceeds(best.cost, sample.costs.best));
    let rejected = timeline.curve(|sample| (has_routes(sample) && is_rejected(sample)).then_some(sample.costs.best));
    if let Some(&lowest) = rejected.iter().min_by(|a, b| a[1].total_cmp(&b[1])) {
        chart.notes.push((lowest, "infeasible, or more vehicles".to_owned()));
    }
    chart.add(Series::new("shorter, but rejected", palette.alarm, Data::Dots(rejected)).help(
        "This solution is shorter than the best so far, but it breaks a rule or needs more vehicles. \
         Ants that try to do with one vehicle fewer, as in MACS-VRPTW, usually leave customers out.",
    ));

    let shortest = timeline.curve(|sample| has_routes(sample).then_some(sample.costs.best));
    let shortest = Series::curve("iteration best", palette.good, Pen::LINE, shortest);
    chart.add(shortest.help("The shortest of each iteration's solutions, feasible or not."));

    if timeline.history.samples().any(|sample| sample.costs.worst > sample.costs.best) {
        let means = timeline.curve(|sample| has_routes(sample).then_some(sample.costs.mean));
        let means = Series::curve("colony mean", palette.warm, Pen::LINE, means);
        chart.add(means.help("The mean distance of each iteration's solutions."));
    }
}

/// Labels each change in the number of vehicles, where that number matters.
fn note_fleet(chart: &mut Chart, run: &Snapshot, timeline: Timeline) {
    let rules = run.instance.rules();
    if rules.objective != Objective::Fleet && rules.vehicles.is_none_or(|fleet| fleet == 1) {
        return;
    }
    let mut noted = None;
    for sample in run.history.samples() {
        let Some(best) = sample.best else { continue };
        if noted != Some(best.vehicles) {
            noted = Some(best.vehicles);
            chart.notes.push(([timeline.x(sample.iteration), best.cost], counted(best.vehicles, "vehicle")));
        }
    }
}
