//! Trails, as arcs whose width and depth of colour follow τ.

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
/// The strongest trails of a colony that has learnt nothing yet have this share of the full width.
const UNFORMED: f32 = 0.4;

/// An amount of pheromone on the arc between two nodes.
type Amount = (Node, Node, f64);

pub(super) fn draw(canvas: &mut Canvas) {
    let Some(view) = canvas.map.trails else { return };
    if canvas.shows(Layer::Pheromone) {
        trails(canvas, view);
    }
    if let Some(Followed::Update(update)) = canvas.map.followed {
        changes(canvas, view, &update.after, update.kind);
    }
}

fn trails(canvas: &mut Canvas, view: &TrailView) {
    let depth = match canvas.map.followed {
        Some(_) => 0.3,
        None if canvas.shows(Layer::Routes) => 0.42,
        None => 1.0,
    };
    let colour = canvas.palette.background.mix(canvas.palette.pheromone, depth);
    let Some(full) = strong_amount(canvas, &excess(view)) else { return };
    let strongest = UNFORMED + (1.0 - UNFORMED) * maturity(view, canvas.places.len());
    let shown = excess(canvas.map.faded_trails.unwrap_or(view));
    arcs(canvas, shown, full, strongest, colour);

    let name = if view.colony.is_empty() { "pheromone".to_owned() } else { format!("pheromone: {}", view.colony) };
    canvas.explain(&name, [Shape::Segment(SAMPLE, colour.stroke(7.0))]);
}

/// Each trail measured from the weakest, so that the first deposits already show.
fn excess(view: &TrailView) -> Vec<Amount> {
    view.trails.iter().map(|trail| (trail.from, trail.to, trail.tau - view.floor)).collect()
}

/// 0 while all trails are equal, and 1 once about three to a customer hold all the pheromone.
fn maturity(view: &TrailView, nodes: usize) -> f32 {
    let settled_entropy = (3.0_f64.ln() / (nodes as f64).ln()).min(0.5);
    ((1.0 - view.health.entropy) / (1.0 - settled_entropy)).clamp(0.0, 1.0) as f32
}

fn changes(canvas: &mut Canvas, before: &TrailView, after: &TrailView, kind: UpdateKind) {
    let (sign, colour, name) = match kind {
        UpdateKind::Deposit => (1.0, canvas.palette.good, "pheromone laid"),
        UpdateKind::Evaporation => (-1.0, canvas.palette.alarm.mix(canvas.palette.background, 0.3), "pheromone lost"),
    };
    let mut amounts = Vec::new();
    for trail in &after.trails {
        amounts.push((trail.from, trail.to, sign * (trail.tau - before.tau(trail.from, trail.to))));
    }
    if let Some(full) = strong_amount(canvas, &amounts) {
        arcs(canvas, amounts, full, 0.8, colour);
        canvas.explain(name, [Shape::Segment(SAMPLE, colour.stroke(6.0))]);
    }
}

/// What a strong arc has. Measuring by the very strongest would thin all the others.
fn strong_amount(canvas: &Canvas, amounts: &[Amount]) -> Option<f64> {
    let mut strongest = vec![0.0_f64; canvas.places.len()];
    for &(from, _, amount) in amounts {
        strongest[from] = strongest[from].max(amount);
    }
    strongest.retain(|&amount| amount > 0.0);
    if strongest.is_empty() {
        return None;
    }
    let rank = strongest.len() * 4 / 5;
    let (_, strong, _) = strongest.select_nth_unstable_by(rank, f64::total_cmp);
    Some(*strong)
}

/// An arc with the amount `full` gets the share `strongest` of the greatest width.
fn arcs(canvas: &mut Canvas, mut arcs: Vec<Amount>, full: f64, strongest: f32, colour: Colour) {
    arcs.retain(|&(from, to, amount)| {
        let is_visible = canvas.may_see(canvas.places[from], canvas.places[to]) && canvas.map.is_travelled(from, to);
        (amount / full) as f32 >= FAINTEST && is_visible
    });
    let most = (ARCS / 2).min(10 * canvas.places.len()).max(ARCS.min(canvas.places.len()));
    if arcs.len() > most {
        arcs.select_nth_unstable_by(most, |a, b| b.2.total_cmp(&a.2));
        arcs.truncate(most);
    }
    // The colours are opaque, so that crossing trails don't add up to mud. The strong go on top.
    arcs.sort_unstable_by(|a, b| a.2.total_cmp(&b.2));
    let crowded = canvas.spacing < 25.0;
    for (from, to, amount) in arcs {
        let strength = strongest * ((amount / full) as f32).min(1.0);
        let spoke = if crowded && (from == DEPOT || to == DEPOT) { 0.3 } else { 1.0 };
        let tint = canvas.palette.background.mix(colour, spoke * (0.15 + 0.85 * strength.sqrt()));
        let stroke = tint.stroke(canvas.unit * (0.6 + 11.5 * spoke * strength));
        canvas.shapes.push(Shape::Segment([canvas.places[from], canvas.places[to]], stroke));
    }
}
