//! The schedule: one row per vehicle, showing its travel, waiting and service against time.

use super::chart::legend_row;
use super::{Anchor, Axes, Colour, Drawing, Petals, Pos, Shape, Style};
use crate::model::{DEPOT, Instance, Visit};
use crate::scene::map::Spot;

/// Rows thinner than this have no labels.
const LABELLED_ROW: f32 = 8.0;
/// Most rows; beyond it they would be thinner than a pixel.
const ROWS: usize = 150;

/// The span of time that matters: the depot's hours or, if it never closes, until all is done.
pub(super) fn day(instance: &Instance, petals: Option<&Petals>) -> (f64, f64) {
    let depot = instance.site(DEPOT).window;
    let windows = instance.data().sites.iter().flat_map(|site| [site.window.open, site.window.close]);
    let ends = petals.iter().flat_map(|petals| &petals.itineraries).map(|itinerary| itinerary.end);
    let dusk = windows.chain(ends).filter(|time| time.is_finite()).fold(depot.open, f64::max);
    (depot.open, if dusk > depot.open { dusk } else { depot.open + 1.0 })
}

#[derive(Clone, Copy, Debug)]
pub struct Schedule<'a> {
    pub instance: &'a Instance,
    pub petals: &'a Petals,
    pub time: Option<f64>,
    pub focus: Option<Spot>,
}

impl Schedule<'_> {
    pub fn day(&self) -> (f64, f64) {
        day(self.instance, Some(self.petals))
    }

    pub fn axes(&self, size: Pos) -> Axes {
        Axes::new(size, self.day(), (0.0, self.rows() as f64))
    }

    /// The stop under the pointer, or else its row's route.
    pub fn spot_at(&self, size: Pos, pointer: Pos) -> Option<Spot> {
        let axes = self.axes(size);
        let (time, height) = axes.plot_from_screen(pointer);
        let row = (self.rows() as f64 - height) as usize;
        let itinerary = self.petals.itineraries.get(row).filter(|_| (axes.min.y..axes.max.y).contains(&pointer.y))?;
        let slack = 0.003 * (axes.x.1 - axes.x.0);
        let stop =
            itinerary.visits.iter().find(|visit| (visit.arrival - slack..=visit.departure + slack).contains(&time));
        Some(stop.map_or(Spot::Route(row), |visit| Spot::Node(visit.node)))
    }

    pub fn draw(&self, size: Pos, style: Style) -> Drawing {
        let (axes, palette) = (self.axes(size), style.palette);
        let mut shapes = axes.x_labels(palette, "time", false);
        (0..self.rows().min(self.petals.itineraries.len()))
            .for_each(|row| self.draw_row(row, &axes, style, &mut shapes));

        let mut entries = vec![
            ("travel", palette.muted.faded(0.5)),
            ("waiting", palette.warm),
            ("service", palette.ink),
            ("window", palette.good),
        ];
        if self.petals.itineraries.len() > ROWS {
            entries.push(("first routes only", Colour::CLEAR));
        }
        let mut overlay = legend_row(&axes, style, entries.into_iter().map(|(name, colour)| (name.to_owned(), colour)));
        overlay.extend(self.time.map(|time| Shape::Segment(axes.vertical(time), palette.accent.stroke(2.0))));
        Drawing { size, background: palette.background, layers: vec![shapes, overlay] }
    }

    fn rows(&self) -> usize {
        self.petals.itineraries.len().clamp(1, ROWS)
    }

    fn draw_row(&self, row: usize, axes: &Axes, style: Style, shapes: &mut Vec<Shape>) {
        let (itinerary, palette) = (&self.petals.itineraries[row], style.palette);
        let pitch = (axes.max.y - axes.min.y) / self.rows() as f32;
        let (middle, height) = (axes.min.y + pitch * (row as f32 + 0.5), pitch.min(26.0));
        let x = |time: f64| axes.screen_from_plot(time, 0.0).x;
        // From one time to another, and between two heights given as shares of the row.
        let bar = |from: f64, to: f64, top: f32, bottom: f32, colour| {
            Shape::Rect(
                [
                    Pos::new(x(from), middle + top * height),
                    Pos::new(x(to).max(x(from) + 1.2), middle + bottom * height),
                ],
                colour,
            )
        };
        let is_focused = |visit: &Visit| self.focus == Some(Spot::Node(visit.node));
        if self.focus == Some(Spot::Route(row)) || itinerary.visits.iter().any(is_focused) {
            shapes.push(bar(axes.x.0, axes.x.1, -0.5, 0.5, palette.accent.faded(0.12)));
        }
        let colour = palette.route(self.petals.colours[row]);
        shapes.push(bar(itinerary.departure, itinerary.end, -0.15, 0.01, palette.muted.faded(0.5)));
        for visit in &itinerary.visits {
            let window = self.instance.site(visit.node).window;
            if is_focused(visit) {
                shapes.push(bar(window.open, window.close, -0.5, 0.5, palette.good.faded(0.35)));
            }
            if window.close.is_finite() {
                shapes.push(bar(window.open, window.close, 0.27, 0.42, palette.good.faded(0.6)));
            }
            if visit.wait() > 0.0 {
                shapes.push(bar(visit.arrival, visit.start, -0.3, 0.16, palette.warm));
            }
            let late = crate::model::exceeds(visit.arrival, window.close);
            shapes.push(bar(
                visit.start,
                visit.departure,
                -0.38,
                0.24,
                if late { palette.alarm } else { palette.ink.faded(0.85) },
            ));
            let (label, size) = (visit.node.to_string(), (0.62 * height).min(Style::TEXT));
            if size >= 8.0 && x(visit.departure) - x(visit.start) > super::shape::text_width(&label, size) + 2.0 {
                let at = Pos::new(x(visit.start.midpoint(visit.departure)), middle - 0.07 * height);
                shapes.push(Shape::text(at, Anchor::Middle, label, size, palette.background));
            }
        }
        if pitch >= LABELLED_ROW {
            let (at, number) = (Pos::new(axes.min.x - 6.0, middle), self.petals.colours[row] + 1);
            shapes.push(Shape::dot(at, 3.5, colour));
            shapes.push(Shape::text(
                at - Pos::new(7.0, 0.0),
                Anchor::End,
                number.to_string(),
                Style::TEXT.min(pitch),
                palette.ink,
            ));
        }
    }
}
