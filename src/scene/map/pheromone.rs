//! Trails, as arcs whose width and opacity follow τ.

use super::canvas::{Canvas, SAMPLE};
use super::{Followed, Layer};
use crate::model::{DEPOT, Node};
use crate::scene::{Colour, Shape};
use crate::solvers::TrailView;
use crate::solvers::trace::UpdateKind;

/// Arcs weaker than this share of a strong one are left out.
const FAINTEST: f32 = 0.05;
/// Most arcs drawn.
const ARCS: usize = 6_000;

pub(super) fn draw(canvas: &mut Canvas) {
    let Some(view) = canvas.map.trails else { return };
    let update = match canvas.map.followed {
        Some(Followed::Update(update)) => Some(update),
        _ => None,
    };
    if canvas.shows(Layer::Pheromone) {
        // Measured from the weakest trail, so that the first deposits already show.
        let excess = view.trails.iter().map(|trail| (trail.from, trail.to, trail.tau - view.floor));
        let name = if view.colony.is_empty() { "pheromone".to_owned() } else { format!("pheromone: {}", view.colony) };
        let opacity = if canvas.map.followed.is_some() {
            0.16
        } else if canvas.shows(Layer::Routes) {
            0.34
        } else {
            0.8
        };
        arcs(canvas, excess, canvas.palette.pheromone.faded(opacity), &name);
    }
    if let Some(update) = update {
        changes(canvas, view, &update.after, update.kind);
    }
}

fn changes(canvas: &mut Canvas, before: &TrailView, after: &TrailView, kind: UpdateKind) {
    let gains = after.trails.iter().map(|trail| (trail.from, trail.to, trail.tau - before.tau(trail.from, trail.to)));
    match kind {
        UpdateKind::Deposit => arcs(canvas, gains, canvas.palette.good.faded(0.8), "pheromone laid"),
        UpdateKind::Evaporation => {
            let losses = gains.map(|(from, to, gain)| (from, to, -gain));
            arcs(canvas, losses, canvas.palette.warm.faded(0.7), "pheromone lost");
        }
    }
}

fn arcs(canvas: &mut Canvas, amounts: impl Iterator<Item = (Node, Node, f64)>, colour: Colour, name: &str) {
    let mut strongest = vec![0.0_f64; canvas.places.len()];
    let mut arcs = Vec::new();
    for (from, to, amount) in amounts.filter(|&(_, _, amount)| amount > 0.0) {
        strongest[from] = strongest[from].max(amount);
        if canvas.may_see(canvas.places[from], canvas.places[to]) && canvas.is_travelled(from, to) {
            arcs.push((from, to, amount));
        }
    }
    // Full width is a strong arc, not the very strongest, which would thin all the others.
    strongest.retain(|&amount| amount > 0.0);
    if arcs.is_empty() {
        return;
    }
    let rank = strongest.len() * 4 / 5;
    let full = *strongest.select_nth_unstable_by(rank, f64::total_cmp).1;
    arcs.retain(|arc| (arc.2 / full) as f32 >= FAINTEST);
    let most = (ARCS / 2).min(10 * canvas.places.len()).max(ARCS.min(canvas.places.len()));
    if arcs.len() > most {
        arcs.select_nth_unstable_by(most, |a, b| b.2.total_cmp(&a.2));
        arcs.truncate(most);
    }
    let crowded = canvas.spacing < 25.0;
    for (from, to, amount) in arcs {
        let strength = ((amount / full) as f32).min(1.0).powf(1.3);
        let spoke = if crowded && (from == DEPOT || to == DEPOT) { 0.3 } else { 1.0 };
        let stroke = colour.faded(spoke * (0.12 + 0.88 * strength)).stroke(canvas.unit * (0.7 + 6.8 * strength));
        canvas.shapes.push(Shape::Segment([canvas.places[from], canvas.places[to]], stroke));
    }
    canvas.explain(name, [Shape::Segment(SAMPLE, colour.stroke(6.0))]);
}
