//! What moves on the map: the colony's ants, one followed ant with its options, and vehicles.

use super::canvas::{Canvas, ORIGIN, SAMPLE};
use super::{Followed, Layer};
use crate::model::{DEPOT, Itinerary, Node};
use crate::scene::shape::text_width;
use crate::scene::{Anchor, Colour, Pos, Shape, Style};
use crate::search::Exclusion;
use crate::solvers::trace::{Action, Decision};

/// Most ants drawn at once.
const SWARM: usize = 30;
/// Options less likely than this get no percentage on the map.
const LABELLED: f64 = 0.04;

/// An arc to each candidate, as wide as its probability.
pub(super) fn options(canvas: &mut Canvas) {
    let Some(Followed::Move { decision, taken, .. }) = canvas.map.followed else { return };
    if let Some(decision) = decision {
        let accent = canvas.palette.accent;
        for (candidate, probability) in decision.candidates.iter().zip(decision.probabilities()) {
            let share = probability as f32;
            if share > 0.001 {
                let stroke = accent.faded(0.3 + 0.5 * share.sqrt()).stroke(canvas.unit * (0.6 + 20.0 * share));
                for ends in legs(canvas, candidate.action) {
                    canvas.shapes.push(Shape::Segment(ends, stroke));
                }
            }
        }
        canvas.explain("option (width: probability)", [Shape::Segment(SAMPLE, accent.faded(0.7).stroke(5.0))]);
    }
    if let Some(action) = taken {
        let ink = canvas.palette.ink;
        for [from, to] in legs(canvas, action) {
            canvas.shapes.push(Shape::Segment([from, to], ink.stroke(2.0 * canvas.unit)));
            canvas.shapes.push(Shape::arrowhead(from.lerp(to, 0.6), to - from, 7.0 * canvas.unit, ink));
        }
        let sample = [Shape::Segment(SAMPLE, ink.stroke(2.0)), Shape::arrowhead(ORIGIN, SAMPLE[1], 5.0, ink)];
        canvas.explain("taken", sample);
    }
}

/// A broad band along each arc that a focused ant chose and didn't copy.
pub(super) fn own_arcs(canvas: &mut Canvas) {
    let colour = canvas.palette.warm.faded(0.75);
    for &(from, to) in canvas.map.own_arcs {
        for ends in legs(canvas, Action::Travel { from, to }) {
            canvas.shapes.push(Shape::Segment(ends, colour.stroke(9.0 * canvas.unit.max(0.6))));
        }
    }
    if !canvas.map.own_arcs.is_empty() {
        canvas.explain("an ant's own arc", [Shape::Segment(SAMPLE, colour.stroke(8.0))]);
    }
}

fn legs(canvas: &Canvas, action: Action) -> Vec<[Pos; 2]> {
    let arcs = match action {
        Action::Travel { from, to } => vec![(from, to)],
        Action::Insert { customer, after, before } => vec![(after, customer), (customer, before)],
    };
    let travelled = arcs.into_iter().filter(|&(from, to)| canvas.map.is_travelled(from, to));
    travelled.map(|(from, to)| [canvas.places[from], canvas.places[to]]).collect()
}

pub(super) fn moving(canvas: &mut Canvas) {
    if let Some(Followed::Move { at, decision, taken }) = canvas.map.followed {
        if let Some(decision) = decision {
            annotate(canvas, decision);
        }
        let heading =
            taken.map(|action| canvas.places[action.node()] - canvas.places[at]).filter(|to| to.length() > 0.0);
        let ant = ant(canvas.places[at], heading.unwrap_or(Pos::new(0.0, -1.0)), 2.3 * canvas.unit, canvas.palette.ink);
        canvas.shapes.push(Shape::dot(canvas.places[at], 13.0 * canvas.unit, canvas.palette.background.faded(0.85)));
        canvas.shapes.extend(ant);
    } else if canvas.shows(Layer::Ants) {
        swarm(canvas);
    }
    vehicles(canvas);
}

/// The likelier options' percentages, and a cross on each unserved customer that is ruled out.
fn annotate(canvas: &mut Canvas, decision: &Decision) {
    let palette = canvas.palette;
    let size = Style::TEXT * canvas.map.style.weight.sqrt();
    let cross = |at: Pos, arm: f32| {
        [45.0, 135.0].map(|angle| {
            Shape::Segment([at + Pos::polar(arm, angle), at - Pos::polar(arm, angle)], palette.alarm.stroke(1.6))
        })
    };
    for &(node, _) in decision.excluded.iter().filter(|(_, reason)| *reason != Exclusion::Served) {
        canvas.shapes.extend(cross(canvas.places[node], 6.5 * canvas.unit));
        canvas.explain("ruled out", cross(ORIGIN, 6.0));
    }
    for (candidate, probability) in decision.candidates.iter().zip(decision.probabilities()) {
        let at = match candidate.action {
            _ if probability < LABELLED => continue,
            Action::Travel { to, .. } => canvas.places[to] + Pos::new(0.0, canvas.radius(to) + 10.0),
            Action::Insert { after, before, .. } => canvas.places[after].lerp(canvas.places[before], 0.5),
        };
        let number = match candidate.action {
            Action::Travel { to: to @ 1.., .. } if !canvas.shows(Layer::Labels) => format!("{to}: "),
            _ => String::new(),
        };
        let text = format!("{number}{:.0}%", 100.0 * probability);
        let half = Pos::new(text_width(&text, size) / 2.0 + 2.0, 0.62 * size);
        canvas.shapes.push(Shape::Rect([at - half, at + half], palette.background.faded(0.85)));
        canvas.shapes.push(Shape::text(at, Anchor::Middle, text, size, palette.accent));
    }
}

/// Three beads and six legs.
fn ant(at: Pos, heading: Pos, size: f32, colour: Colour) -> Vec<Shape> {
    let ahead = heading * (size / heading.length().max(f32::EPSILON));
    let side = Pos::new(-ahead.y, ahead.x);
    let legs = [-1.6, 0.0, 1.6].map(|lean| {
        let reach = side * 2.6 + ahead * lean;
        Shape::Segment([at - reach, at + reach], colour.stroke(0.42 * size))
    });
    let beads = [(2.3, 1.0), (0.2, 0.85), (-2.3, 1.4)]
        .map(|(along, radius)| Shape::dot(at + ahead * along, radius * size, colour));
    legs.into_iter().chain(beads).collect()
}

/// One ant on each route of each ant's solution, spread out along them.
fn swarm(canvas: &mut Canvas) {
    let Some((solutions, lap)) = canvas.map.ants else { return };
    let colour = canvas.palette.ink.faded(0.85);
    let routes = solutions.iter().flat_map(|solution| &solution.routes).take(SWARM);
    for (index, route) in routes.enumerate() {
        let legs = crate::model::Solution::arcs_of(route).filter(|&(from, to)| canvas.map.is_travelled(from, to));
        let legs: Vec<[Pos; 2]> = legs.map(|(from, to)| [canvas.places[from], canvas.places[to]]).collect();
        // Ants set out one after another, and all are home when the lap ends.
        let delay = 0.35 * (index as f32 * 0.618).fract();
        let share = (lap - delay) / 0.65;
        if let Some((at, heading)) = along(&legs, share).filter(|&(at, _)| canvas.sees(at)) {
            canvas.shapes.extend(ant(at, heading, 1.35 * canvas.unit.max(0.75), colour));
        }
    }
    if !solutions.is_empty() {
        canvas.explain("ant", ant(ORIGIN, SAMPLE[1], 1.7, colour));
    }
}

/// The place and heading at `share` of the way along `legs`; `None` outside 0 to 1.
fn along(legs: &[[Pos; 2]], share: f32) -> Option<(Pos, Pos)> {
    if share <= 0.0 {
        return None;
    }
    let whole_way: f32 = legs.iter().map(|&[from, to]| (to - from).length()).sum();
    let mut remaining = share * whole_way;
    for &[from, to] in legs {
        let length = (to - from).length();
        remaining -= length;
        if remaining < 0.0 {
            return Some((to.lerp(from, -remaining / length), to - from));
        }
    }
    None
}

/// What a vehicle is doing.
enum Activity {
    /// From, to, and the share of the way done.
    Driving(Node, Node, f32),
    Waiting(Node),
    Serving(Node),
}

fn activity(itinerary: &Itinerary, time: f64) -> Option<Activity> {
    let mut at = DEPOT;
    let mut left = itinerary.departure;
    let driving = |from, to, left: f64, arrival: f64| {
        Activity::Driving(from, to, ((time - left) / (arrival - left)).max(0.0) as f32)
    };
    for visit in &itinerary.visits {
        if time < visit.arrival {
            return Some(driving(at, visit.node, left, visit.arrival));
        }
        if time < visit.start {
            return Some(Activity::Waiting(visit.node));
        }
        if time < visit.departure {
            return Some(Activity::Serving(visit.node));
        }
        at = visit.node;
        left = visit.departure;
    }
    (time < itinerary.end).then(|| driving(at, DEPOT, left, itinerary.end))
}

fn vehicles(canvas: &mut Canvas) {
    let Some(time) = canvas.map.time else { return };
    let Some(petals) = canvas.map.petals else { return };
    let palette = canvas.palette;
    let size = 8.5 * canvas.unit.max(0.8);
    for (itinerary, &number) in petals.itineraries.iter().zip(&petals.numbers) {
        let (at, rim, name) = match activity(itinerary, time) {
            Some(Activity::Driving(from, to, share)) => {
                (canvas.places[from].lerp(canvas.places[to], share), palette.background, "vehicle")
            }
            Some(Activity::Waiting(node)) => (canvas.places[node], palette.warm, "vehicle waiting"),
            Some(Activity::Serving(node)) => (canvas.places[node], palette.good, "vehicle serving"),
            None => continue,
        };
        let body = |centre, radius: f32, rim: Colour| Shape::Circle {
            centre,
            radius,
            fill: palette.ink,
            stroke: rim.stroke(0.45 * radius),
        };
        canvas.shapes.push(body(at, size, rim));
        canvas.shapes.push(Shape::text(at, Anchor::Middle, (number + 1).to_string(), 1.15 * size, palette.background));
        canvas.explain(name, [body(ORIGIN, 5.0, rim)]);
    }
}
