//! The tuner's progress: the leaders after each leaderboard of each race.

use crate::scene::Palette;
use crate::scene::chart::{Axis, Chart, Data, Figure, Pen, Point, Scaling, Series};
use crate::study::Leader;

/// The leaders, best first, once the tuner had made so many runs.
#[derive(Clone, Debug)]
pub struct Leaderboard {
    pub runs: usize,
    pub leaders: Vec<Leader>,
}

#[derive(Clone, Copy, Debug)]
pub struct TuningPlot<'a>(pub &'a [Leaderboard]);

impl<'a> TuningPlot<'a> {
    pub fn figure(&self, palette: &Palette) -> Figure {
        let mut first = Vec::new();
        let mut others = Vec::new();
        for leaderboard in self.0 {
            for (place, leader) in leaderboard.leaders.iter().enumerate() {
                let series = if place == 0 { &mut first } else { &mut others };
                series.extend(dot(leaderboard, leader));
            }
        }
        let runs = Axis { kind: Scaling::Whole, margin: 0.03, ..Axis::measure("runs made") };
        let mut chart = Chart::new("Tuner", runs, Axis::measure("mean distance"));
        chart.add(Series::curve("leader", palette.accent, Pen::DOTTED, first).help(
            "The best-ranked candidate after each leaderboard. \
             Its mean can rise, as more seeds wear off its early luck.",
        ));
        chart.add(Series::new("runners-up", palette.warm, Data::Dots(others)));
        Figure::of(chart)
    }

    /// Each leader that has a mean, with its dot.
    pub fn dots(&self) -> Vec<(&'a Leader, Point)> {
        let mut dots = Vec::new();
        for leaderboard in self.0 {
            for leader in &leaderboard.leaders {
                dots.extend(dot(leaderboard, leader).map(|dot| (leader, dot)));
            }
        }
        dots
    }
}

fn dot(leaderboard: &Leaderboard, leader: &Leader) -> Option<Point> {
    Some([leaderboard.runs as f64, leader.mean_cost?])
}
