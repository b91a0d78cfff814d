//! Box plots: a box for each solver, and a dot for each run.

use strum::VariantArray;

use crate::model::Objective;
use crate::scene::chart::{Along, Axis, Chart, Data, Figure, Point, Scaling, Series};
use crate::scene::{Colour, Drawing, Palette, Pos, Style};
use crate::study::{self, Distribution, Findings, Measure, RunFigures, Section};

/// The size of one chart in a file, and the least room for one of its boxes.
const CHART: Pos = Pos::new(320.0, 340.0);
const BOX_WIDTH: f32 = 36.0;

/// What one chart of box plots shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boxed {
    Vehicles,
    Measure(Measure),
}

/// One box: the runs of one solver.
pub struct Runs {
    /// What stands under the box, and what stands in the legend.
    pub tick: String,
    pub name: String,
    pub colour: Colour,
    /// Each feasible run's seed and value.
    pub values: Vec<(u64, f64)>,
}

impl Boxed {
    /// Where vehicles rank before distance, they come first.
    pub fn all(counts_vehicles: bool) -> Vec<Self> {
        let measures = Measure::VARIANTS.iter().map(|&measure| Self::Measure(measure));
        counts_vehicles.then_some(Self::Vehicles).into_iter().chain(measures).collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Vehicles => "vehicles",
            Self::Measure(measure) => measure.name(),
        }
    }

    pub fn of(self, trial: &study::Trial) -> Option<f64> {
        self.in_figures(&RunFigures::of(trial))
    }

    fn in_figures(self, run: &RunFigures) -> Option<f64> {
        match self {
            Self::Vehicles => run.observation.map(|run| run.vehicles as f64),
            Self::Measure(measure) => run.value(measure),
        }
    }

    pub fn distribution(self, trials: &[study::Trial]) -> Option<Distribution> {
        let values: Vec<f64> = trials.iter().filter_map(|trial| self.of(trial)).collect();
        Distribution::of(&values)
    }

    pub fn chart(self, boxes: &[Runs]) -> Chart {
        let ticks = boxes.iter().map(|runs| runs.tick.clone()).collect();
        let kind = if self == Self::Vehicles { Scaling::Whole } else { Scaling::Real };
        let upward = Axis { kind, allows_log: false, ..Axis::measure(self.name()) };
        let mut chart = Chart::new(format!("Box plots of {}", self.name()), Axis::named("", ticks), upward);
        chart.wheel = Along::Y;
        for (column, runs) in boxes.iter().enumerate() {
            let values: Vec<f64> = runs.values.iter().map(|&(_, value)| value).collect();
            let Some(Distribution { quartiles, whiskers, .. }) = Distribution::of(&values) else { continue };
            let dots = runs.values.iter().map(|&(seed, value)| dot(column, seed, value)).collect();
            chart.add(Series::new(&runs.name, runs.colour, Data::Box { x: column as f64, quartiles, whiskers }));
            chart.add(Series { radius: 2.2, ..Series::new(&runs.name, runs.colour.faded(0.7), Data::Dots(dots)) });
        }
        chart
    }
}

/// Scattered by seed, so that equal values don't hide each other and no dot moves.
pub(super) fn dot(column: usize, seed: u64, value: f64) -> Point {
    let scatter = 0.5 * ((seed % 1000) as f64 * 0.618).fract() - 0.25;
    [column as f64 + scatter, value]
}

/// The page of `petals compare --plot`: a row of charts for each instance.
pub fn box_plots(findings: &Findings, style: Style) -> Drawing {
    let figures: Vec<Figure> = findings.sections.iter().map(|section| row(section, style.palette)).collect();
    let charts = figures.iter().map(|figure| figure.charts.len()).max().unwrap_or(1);
    let boxes = findings.sections.iter().map(|section| section.series.len()).max().unwrap_or(1);
    let width = CHART.x.max(BOX_WIDTH * boxes as f32) * charts.max(2) as f32;
    Figure::draw_grid(&figures, 1, Pos::new(width, CHART.y), style)
}

fn row(section: &Section, palette: &Palette) -> Figure {
    let mut charts = Vec::new();
    for boxed in Boxed::all(section.objective == Objective::Fleet) {
        let mut boxes = Vec::new();
        for (index, series) in section.series.iter().enumerate() {
            let value = |run: &RunFigures| Some((run.seed, boxed.in_figures(run)?));
            let tick = (index + 1).to_string();
            let name = format!("{tick}: {}", section.label(series));
            let values = series.records.iter().filter_map(value).collect();
            boxes.push(Runs { tick, name, colour: palette.route(index), values });
        }
        let mut chart = boxed.chart(&boxes);
        chart.y.name = format!("{}: {}", section.instance, boxed.name());
        if !chart.series.is_empty() || boxed == Boxed::Measure(Measure::Distance) {
            charts.push(chart);
        }
    }

    let mut caption = "Lower is better.".to_owned();
    for series in &section.series {
        let infeasible = section.summary(series).infeasible;
        if infeasible > 0 {
            caption += &format!(" Not shown: {infeasible} infeasible of {}.", section.label(series));
        }
    }
    Figure { charts, caption, ..Figure::default() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::Observation;
    use crate::study::fixtures::feasible;

    #[test]
    fn awkward_results_give_a_valid_picture_with_a_dot_for_each_feasible_run() {
        let section = |runs: &[Observation]| {
            let records = runs.iter().map(|&observation| RunFigures { observation, ..RunFigures::default() }).collect();
            let series = vec![study::Series { solver: "aco".to_owned(), records, ..study::Series::default() }];
            Section { instance: "<a> & b".to_owned(), objective: Objective::Distance, best_known: None, series }
        };
        let runs: [&[_]; 4] = [&[feasible(2, 1e12), None, feasible(3, 5.0)], &[feasible(1, 0.0); 2], &[None], &[]];
        let page = box_plots(&Findings { sections: runs.map(section).to_vec() }, Style::LIGHT);
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("boxes.svg");
        crate::scene::export::write_picture(&path, &page).unwrap();
        let svg = std::fs::read_to_string(path).unwrap();
        resvg::usvg::Tree::from_str(&svg, &Default::default(), &Default::default()).unwrap();
        assert_eq!(["<circle", "1 infeasible", "NaN"].map(|part| svg.matches(part).count()), [4, 2, 0]);
    }
}
