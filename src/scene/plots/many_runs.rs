//! Many runs of a few solvers: their median convergence, and box plots of where they ended.

use super::boxes::{Boxed, Runs, dot};
use super::timeline;
use crate::scene::Colour;
use crate::scene::chart::{Axis, Chart, Data, Figure, Pen, Point, Series, Slice};
use crate::study::{Band, Clock, Trial};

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

impl ManyRuns<'_> {
    /// What each chart of [`box_plots`](Self::box_plots) shows.
    pub fn boxed(&self) -> Vec<Boxed> {
        Boxed::all(self.counts_vehicles)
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
                dots.extend(boxed.of(trial).map(|value| ((column, index), dot(column, trial.seed, value))));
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
        let runs = |group: &Group| Runs {
            tick: group.letter.to_string(),
            name: group.name.clone(),
            colour: group.colour,
            values: group.trials.iter().filter_map(|trial| Some((trial.seed, boxed.of(trial)?))).collect(),
        };
        boxed.chart(&self.groups.iter().map(runs).collect::<Vec<_>>())
    }
}
