//! Many runs of a few solvers: their median convergence, and box plots of where they ended.

use super::timeline;
use crate::scene::Colour;
use crate::scene::chart::{Along, Axis, Chart, Data, Figure, Pen, Point, Series, Slice};
use crate::study::{Band, Clock, Distribution, Measure, Trial};

/// The runs of one solver.
#[derive(Clone, Debug)]
pub struct Group<'a> {
    pub letter: char,
    pub name: String,
    pub colour: Colour,
    pub trials: &'a [Trial],
    pub bands: &'a [Band],
}

#[derive(Clone, Debug)]
pub struct ManyRuns<'a> {
    pub groups: Vec<Group<'a>>,
    pub clock: Clock,
    /// Whether vehicles rank before distance, and so have the first box plot.
    pub counts_vehicles: bool,
}

/// What one chart of box plots shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boxed {
    Vehicles,
    Measure(Measure),
}

impl Boxed {
    pub fn name(self) -> &'static str {
        match self {
            Self::Vehicles => "vehicles",
            Self::Measure(measure) => measure.name(),
        }
    }

    pub fn of(self, trial: &Trial) -> Option<f64> {
        match self {
            Self::Vehicles => trial.observation().map(|run| run.vehicles as f64),
            Self::Measure(measure) => measure.of(trial),
        }
    }

    pub fn distribution(self, trials: &[Trial]) -> Option<Distribution> {
        let values: Vec<f64> = trials.iter().filter_map(|trial| self.of(trial)).collect();
        Distribution::of(&values)
    }
}

impl ManyRuns<'_> {
    /// What each chart of [`box_plots`](Self::box_plots) shows.
    pub fn boxed(&self) -> Vec<Boxed> {
        let vehicles = self.counts_vehicles.then_some(Boxed::Vehicles);
        vehicles.into_iter().chain(Measure::ALL.map(Boxed::Measure)).collect()
    }

    pub fn box_plots(&self) -> Figure {
        let charts = self.boxed().into_iter().map(|boxed| self.boxes(boxed)).collect();
        Figure { charts, caption: "Lower is better.".to_owned(), ..Figure::default() }
    }

    /// Each feasible run's group, its index there and its dot.
    pub fn dots(&self, boxed: Boxed) -> Vec<((usize, usize), Point)> {
        let mut dots = Vec::new();
        for (column, group) in self.groups.iter().enumerate() {
            for (index, trial) in group.trials.iter().enumerate() {
                dots.extend(dot(column, trial, boxed).map(|dot| ((column, index), dot)));
            }
        }
        dots
    }

    pub fn medians(&self) -> Figure {
        let mut chart = Chart::new("Median convergence", timeline::axis(self.clock), Axis::measure("distance"));
        // The first moments are far above the rest, and would flatten it.
        let early = self.groups.iter().filter_map(|group| group.bands.get(group.bands.len() / 6));
        chart.y.ceiling = early.map(|band| band.upper).reduce(f64::max);
        for group in &self.groups {
            let points = group.bands.iter().map(|band| [band.at, band.median]).collect();
            let median = Series::curve(&group.name, group.colour, Pen { width: 2.2, ..Pen::LINE }, points);
            chart.add(median.help("The median of the runs' best so far, in a band that holds the middle half."));
        }
        for group in &self.groups {
            let slices = group.bands.iter().map(|band| Slice { x: band.at, low: band.lower, high: band.upper });
            chart.add(Series::new(&group.name, group.colour.faded(0.2), Data::Band(slices.collect())));
        }
        Figure::of(chart)
    }

    fn boxes(&self, boxed: Boxed) -> Chart {
        let letters = self.groups.iter().map(|group| group.letter.to_string()).collect();
        let upward = Axis { allows_log: false, ..Axis::measure(boxed.name()) };
        let mut chart = Chart::new(format!("Box plots of {}", boxed.name()), Axis::named("", letters), upward);
        chart.wheel = Along::Y;
        for (column, group) in self.groups.iter().enumerate() {
            let Some(Distribution { quartiles, whiskers, .. }) = boxed.distribution(group.trials) else { continue };
            let dots = group.trials.iter().filter_map(|trial| dot(column, trial, boxed)).collect();
            chart.add(Series::new(&group.name, group.colour, Data::Box { x: column as f64, quartiles, whiskers }));
            chart.add(Series { radius: 2.2, ..Series::new(&group.name, group.colour.faded(0.7), Data::Dots(dots)) });
        }
        chart
    }
}

fn dot(column: usize, trial: &Trial, boxed: Boxed) -> Option<Point> {
    // Scattered by seed, so that equal values don't hide each other and no dot moves.
    let scatter = 0.5 * ((trial.seed % 1000) as f64 * 0.618).fract() - 0.25;
    Some([column as f64 + scatter, boxed.of(trial)?])
}
