//! The depot and the customers, and the rings that single some out.

use super::canvas::{Canvas, ORIGIN};
use super::{Spot, clocks, closures, cone, coverage};
use crate::model::{DEPOT, Feature, Node, Violation};
use crate::scene::shape::arc;
use crate::scene::{Colour, Palette, Pos, Shape, Stroke};

/// Below this spacing customers are specks.
const DISC_SPACING: f32 = 11.0;

pub(super) fn draw(canvas: &mut Canvas) {
    let palette = canvas.palette;
    let customers = canvas.customers();
    canvas.explain("depot", [depot(palette, ORIGIN, 7.0)]);
    coverage::targets(canvas);
    if canvas.spacing < DISC_SPACING {
        let centres = customers.iter().map(|&(_, place)| place).collect();
        canvas.shapes.push(Shape::Specks {
            centres,
            side: (canvas.spacing / 3.5).max(1.0),
            colour: palette.ink.faded(0.7),
        });
        canvas.explain("customer", [Shape::dot(ORIGIN, 1.5, palette.ink)]);
    } else {
        for &(node, place) in &customers {
            customer(canvas, node, place);
        }
    }
    canvas.shapes.push(depot(palette, canvas.places[DEPOT], canvas.radius(DEPOT)));
}

fn depot(palette: &Palette, at: Pos, radius: f32) -> Shape {
    Shape::regular(4, at, radius, 45.0, palette.ink, palette.background.stroke(1.5))
}

fn customer(canvas: &mut Canvas, node: Node, place: Pos) {
    let instance = canvas.map.instance;
    let palette = canvas.palette;
    let site = instance.site(node);
    let colour = canvas.colour_of(node).unwrap_or(palette.muted);
    let halo = palette.background.stroke(canvas.unit);
    if instance.has(Feature::Coverage) {
        coverage::stop(canvas, node, place, colour);
    } else if instance.has(Feature::Pickups) {
        let radii = [site.delivery, site.pickup].map(|load| 1.35 * canvas.radius_for(load));
        canvas.shapes.extend(halves(palette, place, radii, colour));
        let [delivery, pickup] = halves(palette, ORIGIN, [6.0, 6.0], palette.muted);
        canvas.explain("delivery", [delivery]);
        canvas.explain("pickup", [pickup]);
    } else {
        canvas.shapes.push(Shape::Circle { centre: place, radius: canvas.radius(node), fill: colour, stroke: halo });
        let name = if instance.has(Feature::Capacity) { "customer (size: demand)" } else { "customer" };
        canvas.explain(name, [Shape::dot(ORIGIN, 4.5, palette.muted)]);
    }
}

/// A filled left half for the delivery and a hollow right half for the pickup.
fn halves(palette: &Palette, at: Pos, [delivery, pickup]: [f32; 2], colour: Colour) -> [Shape; 2] {
    [
        Shape::Convex(arc(at, delivery, 270.0, 90.0), colour, Stroke::NONE),
        Shape::Convex(arc(at, pickup, 90.0, -90.0), palette.background, colour.stroke(1.4)),
    ]
}

/// Rings for the cone's neighbours, the solution's faults and what is pointed at.
pub(super) fn highlights(canvas: &mut Canvas) {
    cone::neighbours(canvas);
    let violations =
        canvas.map.petals.filter(|_| canvas.map.faults).map_or(&[][..], |petals| &petals.report.violations);
    for violation in violations.iter().take(2_000) {
        let alarm = canvas.palette.alarm;
        match *violation {
            Violation::Missing { node } => ring(canvas, node, alarm, Some("not served")),
            Violation::Repeated { node, .. } => ring(canvas, node, alarm, Some("served twice")),
            Violation::Late { node, .. } => ring(canvas, node, alarm, Some("late")),
            Violation::Overload { route, .. }
            | Violation::TooLong { route, .. }
            | Violation::TooManyStops { route, .. } => broken_route(canvas, route),
            Violation::ClosedRoad { from, to, .. } => closures::taken(canvas, from, to),
            Violation::UnknownNode { .. } | Violation::TooManyVehicles { .. } | Violation::Uncovered { .. } => {}
        }
    }
    match canvas.map.focus {
        Some(Spot::Node(node)) if canvas.map.instance.is_present(node) => ring(canvas, node, canvas.palette.ink, None),
        Some(Spot::Target(target)) => coverage::who_covers(canvas, target),
        _ => {}
    }
}

/// Dashes over the route that the checker numbers `number`.
fn broken_route(canvas: &mut Canvas, number: usize) {
    let Some(petals) = canvas.map.petals else { return };
    let Some(index) = petals.numbers.iter().position(|&own| own == number) else { return };
    let stroke = canvas.palette.alarm.stroke(3.2 * canvas.unit);
    for (from, to) in crate::model::Solution::arcs_of(&petals.solution.routes[index]) {
        let ends = vec![canvas.places[from], canvas.places[to]];
        if canvas.map.is_travelled(from, to) && canvas.may_see(ends[0], ends[1]) {
            canvas.shapes.push(Shape::Dashed(ends, stroke));
        }
    }
    canvas.explain("route over a limit", [Shape::Dashed(super::canvas::SAMPLE.to_vec(), stroke)]);
}

/// With a `name`, the ring is explained in the legend.
pub(super) fn ring(canvas: &mut Canvas, node: Node, colour: Colour, name: Option<&str>) {
    let radius = clocks::radius(canvas).unwrap_or(0.0).max(canvas.radius(node)) + 3.5 * canvas.unit;
    if canvas.sees(canvas.places[node]) {
        canvas.shapes.push(Shape::ring(canvas.places[node], radius, colour.stroke(2.0 * canvas.unit)));
    }
    if let Some(name) = name {
        canvas.explain(name, [Shape::ring(ORIGIN, 5.5, colour.stroke(2.0))]);
    }
}
