//! The pheromone matrix as a heat map.

use crate::model::{Node, figure};
use crate::scene::Palette;
use crate::scene::chart::{Along, Axis, Cell, Chart, Data, Figure, Point, Scaling, Series, index_at};
use crate::solvers::TrailView;

/// Trails in three classes, which the legend can switch off. Each has its least strength, as a share
/// of the way from the weakest trail to the strongest. Weaker ones would not show.
const CLASSES: [(&str, f64, &str); 3] = [
    ("strong", 0.5, "More than half of the way from the weakest trail to the strongest."),
    ("medium", 0.1, "From a tenth to half of the way from the weakest trail to the strongest."),
    ("weak", 0.0004, "Up to a tenth of the way from the weakest trail to the strongest."),
];

/// Rows are where an arc starts and columns where it ends, with the depot first.
pub fn pheromone_matrix(view: &TrailView, nodes: usize, palette: &Palette) -> Figure {
    let axis = |name: &str| Axis {
        name: name.to_owned(),
        kind: Scaling::Whole,
        includes: vec![-0.5, nodes as f64 - 0.5],
        ..Axis::default()
    };
    let mut chart = Chart::new("Pheromone matrix", axis("to"), Axis { downward: true, ..axis("from") });
    chart.wheel = Along::Both;

    let strongest = view.trails.iter().map(|trail| trail.tau).fold(view.floor, f64::max);
    let shade = |strength: f64| palette.heat(0.08 + 0.92 * strength.sqrt() as f32);
    let mut classes: [Vec<Cell>; 3] = Default::default();
    for trail in view.trails.iter().filter(|trail| trail.from.max(trail.to) < nodes) {
        let strength = (trail.tau - view.floor) / (strongest - view.floor);
        if let Some(class) = CLASSES.iter().position(|&(_, least, _)| strength > least) {
            let colour = shade(strength);
            let value = Some(trail.tau);
            classes[class].push(Cell { column: trail.to, row: trail.from, value, colour, label: String::new() });
        }
    }
    // Empty classes stay, so that the legend holds still.
    for ((name, least, help), cells) in CLASSES.into_iter().zip(classes) {
        chart.series.push(Series::new(name, shade(1.6 * least + 0.04), Data::Cells(cells)).help(help));
    }
    Figure { caption: format!("τ from {} to {}", figure(view.floor), figure(strongest)), ..Figure::of(chart) }
}

/// The tail and head of the arc at a point of the matrix.
pub fn arc_at([x, y]: Point, nodes: usize) -> Option<(Node, Node)> {
    let from = index_at(y, nodes)?;
    let to = index_at(x, nodes)?;
    (from != to).then_some((from, to))
}
