//! The charts of one run.

use super::{Chart, Look, Palette, Petals};
use crate::model::{Instance, Objective, counted};
use crate::runner::{History, Sample, Snapshot};
use crate::solvers::Health;

/// Most routes in the load chart.
const LOADED_ROUTES: usize = 60;

/// The plots that go with a run's map.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Plot {
    #[default]
    Convergence,
    Schedule,
    Load,
    Health,
    Matrix,
}

impl Plot {
    pub const ALL: [Self; 5] = [Self::Convergence, Self::Schedule, Self::Load, Self::Health, Self::Matrix];

    pub fn title(self) -> &'static str {
        match self {
            Self::Convergence => "Convergence",
            Self::Schedule => "Schedule",
            Self::Load => "Load",
            Self::Health => "Colony health",
            Self::Matrix => "Pheromone matrix",
        }
    }
}

/// The best feasible cost so far, against `x`.
pub fn best_curve(history: &History, x: fn(&Sample) -> f64) -> Vec<(f64, f64)> {
    let point = |sample: &Sample| sample.best.filter(|best| best.is_feasible()).map(|best| (x(sample), best.cost));
    history.samples().filter_map(point).collect()
}

pub fn by_iteration(sample: &Sample) -> f64 {
    sample.iteration as f64
}

/// Best so far, iteration best and colony mean, with a mark for each parameter change. `ghosts`
/// are the best curves of earlier runs.
pub fn convergence(
    run: &Snapshot,
    best_known: Option<f64>,
    ghosts: &[(String, Vec<(f64, f64)>)],
    palette: &Palette,
) -> Chart {
    let (mut chart, samples) = (Chart::new("iteration", true), run.history.samples());
    let curve = |y: fn(&Sample) -> Option<f64>| {
        samples.clone().filter_map(move |sample| Some((by_iteration(sample), y(sample)?)))
    };
    for (index, (name, points)) in ghosts.iter().enumerate() {
        chart.add(name, palette.route(3 + index), Look::Dashed, points.iter().copied());
    }
    if run.bound.is_some() {
        // The bound is zero until the first relaxation is solved.
        chart.add(
            "lower bound",
            palette.good,
            Look::Steps,
            curve(|sample| sample.lower_bound.filter(|&bound| bound > 0.0)),
        );
    } else {
        if samples.clone().any(|sample| sample.costs.worst > sample.costs.best) {
            chart.add("colony mean", palette.muted.faded(0.55), Look::Thin, curve(|sample| Some(sample.costs.mean)));
        }
        chart.add("iteration best", palette.accent.faded(0.4), Look::Thin, curve(|sample| Some(sample.costs.best)));
    }
    let infeasible = curve(|sample| sample.best.filter(|best| !best.is_feasible()).map(|best| best.cost));
    chart.add("best, not feasible", palette.alarm, Look::Dashed, infeasible);
    chart.add("best so far", palette.accent, Look::Steps, best_curve(&run.history, by_iteration));
    chart.levels.extend(best_known.map(|cost| ("best known".to_owned(), cost, palette.muted)));

    let rules = run.plan.instance.rules();
    if rules.objective == Objective::Fleet || rules.vehicles.is_some_and(|fleet| fleet > 1) {
        let mut shown = None;
        for (sample, best) in samples.clone().filter_map(|sample| Some((sample, sample.best?))) {
            if shown.replace(best.vehicles) != Some(best.vehicles) {
                chart.notes.push((by_iteration(sample), best.cost, counted(best.vehicles, "vehicle")));
            }
        }
    }
    mark_changes(&mut chart, run);
    chart
}

/// Adds a mark for each parameter change, and the cursor of a rewound run.
pub fn mark_changes(chart: &mut Chart, run: &Snapshot) {
    for change in &run.plan.changes {
        let value = change.parameter.text((change.value * 100.0).round() / 100.0);
        chart.marks.push((change.iteration as f64, format!("{} = {value}", change.parameter.symbol)));
    }
    chart.cursor = (run.iteration < run.history.horizon()).then_some(run.iteration as f64);
}

/// One measure of each colony's pheromone over the run.
pub fn health(run: &Snapshot, name: &str, measure: fn(&Health) -> f64, palette: &Palette) -> Chart {
    let mut chart = Chart { baseline: Some(0.0), ..Chart::new("iteration", true) };
    for (colony, view) in run.trails.iter().enumerate() {
        let points =
            run.history.health().iter().filter_map(|(at, colonies)| Some((*at as f64, measure(colonies.get(colony)?))));
        let name = if run.trails.len() > 1 { format!("{name}: {}", view.colony) } else { name.to_owned() };
        chart.add(name, if colony == 0 { palette.accent } else { palette.warm }, Look::Line, points);
    }
    mark_changes(&mut chart, run);
    chart
}

/// How far each iteration's worst ant is above its best.
pub fn spread(run: &Snapshot, palette: &Palette) -> Chart {
    let mut chart = Chart { baseline: Some(0.0), ..Chart::new("iteration", true) };
    let percent =
        |sample: &Sample| 100.0 * (sample.costs.worst - sample.costs.best) / sample.costs.best.max(f64::MIN_POSITIVE);
    let points = run.history.samples().map(|sample| (by_iteration(sample), percent(sample).min(1000.0)));
    chart.add("spread of ant costs, %", palette.accent, Look::Thin, points);
    mark_changes(&mut chart, run);
    chart
}

/// Each vehicle's load along its route, against the capacity.
pub fn loads(instance: &Instance, petals: &Petals, focus: Option<usize>, palette: &Palette) -> Chart {
    let mut chart = Chart { baseline: Some(0.0), ..Chart::new("distance along the route", false) };
    let shown =
        petals.itineraries.iter().enumerate().filter(|&(index, _)| index < LOADED_ROUTES || focus == Some(index));
    for (index, itinerary) in shown {
        let (mut at, mut distance, mut points) = (0, 0.0, vec![(0.0, itinerary.initial_load)]);
        for visit in &itinerary.visits {
            distance += instance.distance(at, visit.node);
            at = visit.node;
            points.push((distance, visit.load));
        }
        points.extend(points.last().map(|&(_, load)| (itinerary.distance, load)));
        let colour = palette.route(petals.colours[index]).faded(if focus.is_none_or(|focus| focus == index) {
            1.0
        } else {
            0.18
        });
        let named = focus == Some(index) || (focus.is_none() && petals.itineraries.len() <= 6);
        chart.add(
            if named { format!("route {}", petals.colours[index] + 1) } else { String::new() },
            colour,
            Look::Steps,
            points,
        );
    }
    // The legend lists the last series first.
    chart.series.reverse();
    let capacity = instance.rules().capacity;
    chart.levels.extend(capacity.map(|capacity| ("capacity".to_owned(), capacity, palette.alarm)));
    chart
}
