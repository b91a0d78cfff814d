//! Petals: each route as an outline with arrows and a translucent fill.

use std::collections::HashSet;

use super::Layer;
use super::canvas::{Canvas, ORIGIN, SAMPLE};
use crate::model::{DEPOT, Node, Solution};
use crate::scene::{Colour, Petals, Pos, Shape, Stroke};

/// Filling an outline costs more than drawing it; longer routes, and crowded maps, go without.
const FILLED_STOPS: usize = 400;
const FILL_SPACING: f32 = 9.0;
const ARROW_SPACING: f32 = 16.0;

pub(super) fn draw(canvas: &mut Canvas) {
    if let Some(petals) = canvas.map.petals.filter(|_| canvas.shows(Layer::Routes)) {
        match canvas.map.rivals {
            Some((rivals, colour)) => differences(canvas, petals, rivals, colour),
            None => outlines(canvas, petals),
        }
    }
    let stroke = canvas.palette.route(0).stroke(2.1 * canvas.unit);
    for leg in canvas.map.tour.windows(2) {
        segment(canvas, (leg[0], leg[1]), stroke);
    }
    fractional(canvas);
}

fn outlines(canvas: &mut Canvas, petals: &Petals) {
    let routes = &petals.solution.routes;
    let focus = canvas.focused_route();
    // A thin margin keeps a route's colour apart from the pheromone under it.
    let on_trails = canvas.map.trails.is_some() && canvas.shows(Layer::Pheromone) && canvas.spacing > ARROW_SPACING;
    let mut casings = Vec::new();
    let mut lines = Vec::new();
    for (index, route) in routes.iter().enumerate() {
        let under_way = canvas.map.unfinished && index + 1 == routes.len();
        let closed = !canvas.map.instance.rules().open && !under_way;
        let (emphasis, opacity) = match focus {
            Some(focus) if focus == index => (1.8, 1.0),
            Some(_) if canvas.map.dims_the_rest => (1.0, 0.3),
            _ => (1.0, 1.0),
        };
        let colour = canvas.palette.route(petals.hues[index]).faded(opacity);
        let legs = || Solution::arcs_of(route).take(route.len() + usize::from(closed));

        if closed && (2..=FILLED_STOPS).contains(&route.len()) && (canvas.spacing > FILL_SPACING || emphasis > 1.0) {
            let outline: Vec<Pos> = legs().map(|(from, _)| canvas.places[from]).collect();
            if outline.iter().any(|&corner| canvas.may_see(outline[0], corner)) {
                canvas.shapes.push(Shape::Area(outline, colour.faded(0.11 * emphasis)));
            }
        }
        let stroke = colour.stroke(2.4 * canvas.unit * emphasis);
        // With hundreds of routes, the legs to and from the depot would hide everything else.
        let spoke =
            if routes.len() > 30 && emphasis == 1.0 { colour.faded(0.25).stroke(0.7 * stroke.width) } else { stroke };
        let mut since_arrow = 60.0;
        for (from, to) in legs().filter(|&(from, to)| canvas.map.is_travelled(from, to)) {
            let a = canvas.places[from];
            let b = canvas.places[to];
            let length = (b - a).length();
            if length < 0.7 || !canvas.may_see(a, b) {
                continue;
            }
            let stroke = if from == DEPOT || to == DEPOT { spoke } else { stroke };
            if on_trails {
                let casing = canvas.palette.background.stroke(stroke.width + 1.6 * canvas.unit);
                casings.push(Shape::Segment([a, b], casing));
            }
            lines.push(Shape::Segment([a, b], stroke));
            since_arrow += length;
            if canvas.spacing > ARROW_SPACING && length > 30.0 * canvas.unit && since_arrow > 110.0 {
                lines.push(Shape::arrowhead(a.lerp(b, 0.5), b - a, 2.7 * stroke.width, stroke.colour));
                since_arrow = 0.0;
            }
        }
    }
    canvas.shapes.append(&mut casings);
    canvas.shapes.append(&mut lines);
    if !routes.is_empty() {
        let colour = canvas.palette.route(0);
        let name = canvas.map.whose.unwrap_or(if canvas.map.instance.rules().open { "open route" } else { "route" });
        canvas.explain(
            name,
            [Shape::Segment(SAMPLE, colour.stroke(2.0)), Shape::arrowhead(ORIGIN, SAMPLE[1], 5.0, colour)],
        );
    }
}

/// The arcs that every solution has, and those that this one doesn't share with all.
fn differences(canvas: &mut Canvas, petals: &Petals, rivals: &[&Solution], colour: Colour) {
    let symmetric = canvas.map.instance.is_symmetric();
    let key = |(from, to): (Node, Node)| if symmetric { (from.min(to), from.max(to)) } else { (from, to) };
    let rivals: Vec<HashSet<_>> = rivals.iter().map(|rival| rival.arcs().map(key).collect()).collect();
    let shared = canvas.palette.muted.faded(0.7).stroke(1.5 * canvas.unit);
    let own = colour.stroke(3.2 * canvas.unit);
    for arc in petals.solution.arcs() {
        segment(canvas, arc, if rivals.iter().all(|arcs| arcs.contains(&key(arc))) { shared } else { own });
    }
    canvas.explain("shared", [Shape::Segment(SAMPLE, shared)]);
    canvas.explain("only on this side", [Shape::Segment(SAMPLE, own)]);
}

fn segment(canvas: &mut Canvas, (from, to): (Node, Node), stroke: Stroke) {
    let ends = [canvas.places[from], canvas.places[to]];
    if canvas.map.is_travelled(from, to) && canvas.may_see(ends[0], ends[1]) {
        canvas.shapes.push(Shape::Segment(ends, stroke));
    }
}

/// The linear relaxation: each arc as wide as the sum of the values of the routes that use it.
fn fractional(canvas: &mut Canvas) {
    let mut flows = std::collections::BTreeMap::new();
    for (route, value) in canvas.map.fractional_routes {
        for (from, to) in Solution::arcs_of(route).filter(|&(from, to)| canvas.map.is_travelled(from, to)) {
            *flows.entry((from.min(to), from.max(to))).or_insert(0.0) += *value as f32;
        }
    }
    let ink: Colour = canvas.palette.ink.faded(0.75);
    for (&(from, to), &flow) in &flows {
        let ends = [canvas.places[from], canvas.places[to]];
        if canvas.sees(ends[0]) || canvas.sees(ends[1]) {
            canvas.shapes.push(Shape::Dashed(ends.to_vec(), ink.stroke(canvas.unit * (0.5 + 2.5 * flow.min(1.0)))));
        }
    }
    if !flows.is_empty() {
        canvas.explain("fractional routes (width: value)", [Shape::Dashed(SAMPLE.to_vec(), ink.stroke(2.0))]);
    }
}
