//! Which way the ants leave the nest, on a small network such as the double bridge.

use super::timeline::{self, Timeline};
use crate::runner::Snapshot;
use crate::scene::Palette;
use crate::scene::chart::{Axis, Chart, Figure, Pen, Point, Series};
use crate::study::Clock;

/// For each road out of the depot, its share of each iteration's ants.
pub fn bridges(run: &Snapshot, clock: Clock, palette: &Palette) -> Figure {
    let timeline = Timeline::of(run, clock);
    let upward = Axis { allows_log: false, ..Axis::measure("% of the ants") }.including(0.0).including(100.0);
    let mut chart = Chart::new("Bridges", timeline::axis(clock), upward);
    let colours = [palette.accent, palette.warm, palette.good, palette.muted];
    for (node, colour) in run.instance.present_customers().zip(colours.into_iter().cycle()) {
        let mut points: Vec<Point> = Vec::new();
        for (iteration, shares) in run.history.departures() {
            points.extend(shares.get(node).map(|share| [timeline.x(*iteration), 100.0 * share]));
        }
        if points.iter().any(|[_, percent]| *percent > 0.0) {
            let name = &run.instance.site(node).name;
            let name = if name.is_empty() { format!("to {node}") } else { name.clone() };
            chart.add(Series::curve(name, colour, Pen::STEPS, points));
        }
    }
    timeline.mark_changes(&mut chart, run);
    Figure::of(chart)
}
