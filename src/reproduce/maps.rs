//! A paper's figure of routes: each entrant's median run, side by side.

use super::Reproduction;
use crate::model::figure;
use crate::scene::map::{Layer, Layers, Map};
use crate::scene::{Camera, Drawing, Petals, Pos, Style};

/// The lines above each map.
const HEADING: usize = 2;

impl Reproduction {
    /// Whether its picture is [`maps`](Self::maps), and not the bars of its plot.
    pub fn has_maps(&self) -> bool {
        self.experiment.plot.maps
    }

    /// On the first instance that could be had. `None` until there is a feasible run.
    pub fn maps(&self, size: Pos, style: Style) -> Option<Drawing> {
        let (case, instance) = self.cases().find_map(|case| Some((case, self.instance(case)?)))?;
        let wanted = &self.experiment.plot.entrants;
        let entrants = self.entrants().filter(|entrant| wanted.is_empty() || wanted.contains(&entrant.name));
        let medians: Vec<_> = entrants.filter_map(|entrant| Some((entrant, self.median(case, entrant)?))).collect();
        let each = Pos::new(size.x / medians.len().max(1) as f32, size.y - Drawing::heading_height(HEADING));

        let mut maps = Vec::new();
        let mut earlier: Option<Petals> = None;
        for (entrant, trial) in medians {
            let petals = Petals::after(earlier.as_ref(), instance, &trial.outcome.feasible()?.solution);
            let map = Map {
                layers: Layers::default().with(Layer::Turns, true),
                petals: Some(&petals),
                has_legend: false,
                ..Map::through(Camera::fill(instance), instance, style)
            };
            let shape = trial.shape.map(|shape| format!("; {}", shape.in_words())).unwrap_or_default();
            let lines: [String; HEADING] =
                [format!("{}, median run", entrant.name), format!("{}{shape}", figure(petals.report.cost.round()))];
            maps.push(map.draw(each).under(&lines, style.palette.ink));
            earlier = Some(petals);
        }
        Drawing::side_by_side(maps)
    }
}
