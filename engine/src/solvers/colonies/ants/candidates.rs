//! The candidates of one decision, with their weights.

use get_size2::GetSize;

use super::closed_roads;
use super::guide::{Next, Standpoint};
use super::terrain::Terrain;
use super::weights::{Totals, Weights};
use crate::model::{DEPOT, Node, Random};
use crate::search::{Exclusion, Neighbours, Unserved, Vehicle};
use crate::solvers::choice::{Choice, ChoiceRule};
use crate::solvers::formula::{Terms, Variable};
use crate::solvers::trace::{Action, Candidate, Decision, Trace, Typed};

#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct Candidates {
    /// Room for every node. The first `count` are the candidates.
    slots: Vec<Next>,
    count: usize,
    weights: Weights,
    totals: Totals,
    /// How often this walk has had more than one candidate, and the arcs that it took because of the cone.
    pub choices: usize,
    pub tipped: Vec<(Node, Node)>,
}

impl Candidates {
    /// Gets ready for a walk.
    pub(super) fn clear(&mut self, terrain: &Terrain, trace: &Trace) {
        let nodes = terrain.instance.node_count();
        self.slots.resize(nodes, Next::default());
        self.weights.resize(nodes);
        self.weights.keeps_coneless = trace.is_watched() && terrain.guide.has_cone();
        self.choices = 0;
        self.tipped.clear();
        self.tipped.reserve(2 * nodes);
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Each candidate with its weight.
    pub(crate) fn weighed(&self) -> impl Iterator<Item = (Node, f64)> {
        let nodes = self.slots[..self.count].iter().map(|next| next.to);
        nodes.zip(self.weights.with_cone.iter().copied())
    }

    /// The A_k of Borges and Martins: the customers that are unserved and fit the vehicle.
    #[inline]
    pub(crate) fn list_customers(&mut self, terrain: &Terrain, unserved: &mut Unserved, vehicle: &Vehicle) {
        self.list_unserved(terrain, unserved, vehicle, terrain.nearest);
        if terrain.has_closed_roads {
            self.drop_the_unreachable(unserved, vehicle);
            if self.is_empty() {
                self.list_unserved(terrain, unserved, vehicle, None);
                self.drop_the_unreachable(unserved, vehicle);
            }
        }
    }

    fn drop_the_unreachable(&mut self, unserved: &Unserved, vehicle: &Vehicle) {
        let listed = std::mem::take(&mut self.count);
        for index in 0..listed {
            let next = self.slots[index];
            self.slots[self.count] = next;
            self.count += usize::from(closed_roads::admits(vehicle, unserved, next.to).is_ok());
        }
    }

    /// Those that fit among the `nearest`, and if none does, among all.
    #[inline]
    fn list_unserved(
        &mut self,
        terrain: &Terrain,
        unserved: &mut Unserved,
        vehicle: &Vehicle,
        nearest: Option<&Neighbours>,
    ) {
        let arcs = terrain.trails.arcs();
        let from = vehicle.at();
        let is_unserved = |next: &Next| unserved.contains(next.to);
        let Some(first) = arcs.complete_row(from) else {
            // On a large instance, only the arcs to the nearest customers have trails.
            let looked_at = terrain.guide.parts.candidates.unwrap_or(usize::MAX);
            let nearest = arcs.to_nearest(from).take(looked_at).map(|(to, arc)| Next { to, arc });
            return self.keep_fitting(nearest.filter(is_unserved), vehicle);
        };

        let next = |to: Node| Next { to, arc: first + to };
        if from != DEPOT
            && let Some(lists) = nearest
        {
            self.keep_fitting(lists.of(from).map(next).filter(is_unserved), vehicle);
            if !self.is_empty() {
                return;
            }
        }
        self.keep_fitting(unserved.list().iter().copied().map(next), vehicle);
    }

    #[inline]
    fn keep_fitting(&mut self, offers: impl Iterator<Item = Next>, vehicle: &Vehicle) {
        let slots = self.slots.as_mut_slice();
        let mut count = 0;
        for next in offers {
            slots[count] = next;
            // One that doesn't fit is overwritten by the next, which spares a branch.
            count += usize::from(vehicle.admits(next.to).is_ok());
        }
        self.count = count;
    }

    /// For a focused ant: those of its nearest that it `may_take`.
    #[inline]
    pub(super) fn list_nearest(&mut self, terrain: &Terrain, from: Node, may_take: impl Fn(Node) -> bool) {
        let looked_at = terrain.guide.parts.candidates.unwrap_or(usize::MAX);
        self.count = 0;
        for (to, arc) in terrain.trails.arcs().to_nearest(from).take(looked_at) {
            self.slots[self.count] = Next { to, arc };
            self.count += usize::from(may_take(to));
        }
    }

    #[inline]
    pub(crate) fn add_depot(&mut self, terrain: &Terrain, from: Node) {
        self.slots[self.count] = Next { to: DEPOT, arc: terrain.trails.arcs().homeward(from) };
        self.count += 1;
    }

    #[inline]
    pub(crate) fn weigh(&mut self, terrain: &mut Terrain, standpoint: Standpoint) {
        self.totals = terrain.weigh(standpoint, &self.slots[..self.count], &mut self.weights);
    }

    #[inline]
    pub(super) fn choose(&mut self, rule: ChoiceRule, from: Node, random: &mut Random) -> (Node, Choice) {
        let choice = rule.choose_with_total(&self.weights.with_cone[..self.count], self.totals.with_cone, random);
        let to = self.slots[choice.index].to;
        self.choices += usize::from(self.count > 1);
        if self.weights.keeps_coneless && self.weights.cone_tipped(choice, self.totals, rule.q0) {
            self.tipped.push((from, to));
        }
        (to, choice)
    }

    /// The decision just made, for whoever follows this ant.
    pub(super) fn explain(
        &self,
        terrain: &Terrain,
        standpoint: Standpoint,
        choice: Choice,
        excluded: Vec<(Node, Exclusion)>,
    ) -> Decision {
        let mut candidates = Vec::with_capacity(self.count);
        let mut all_terms: Vec<Terms> = Vec::with_capacity(self.count);
        for (&next, &weight) in self.slots[..self.count].iter().zip(&self.weights.with_cone) {
            let terms = terrain.guide.terms(&terrain.trails, standpoint, next);
            candidates.push(Candidate {
                action: Action::Travel { from: standpoint.from, to: next.to },
                tau: terms[Variable::Tau],
                eta: terms[Variable::Eta],
                cone: terms[Variable::Cone],
                weight,
            });
            all_terms.push(terms);
        }
        let parts = &terrain.guide.parts;
        let starts_freely = parts.free_start && standpoint.from == DEPOT;
        Decision {
            rule: parts.rule,
            heuristic: if starts_freely { "1 for every first stop" } else { parts.heuristic.in_words() },
            candidates,
            excluded,
            load_share: parts.cone.map(|_| standpoint.load_share),
            typed: parts.formula.clone().map(|formula| Typed { formula, terms: all_terms }),
            choice,
        }
    }
}
