//! The part of a [`Routing`] that a search has changed, to be copied into another, or copied back.

use get_size2::GetSize;

use super::problem::Problem;
use super::profile::{Loads, Times};
use super::routing::{Link, Routing, Totals};
use crate::model::Node;

/// The nodes and tours that have been changed, each once.
#[derive(Clone, Debug, GetSize)]
pub(crate) struct Footprint {
    nodes: Vec<Node>,
    is_listed: Vec<bool>,
    pub tours: Vec<usize>,
}

impl Footprint {
    pub(crate) fn new(problem: &Problem) -> Self {
        Self { nodes: Vec::new(), is_listed: vec![false; problem.needs.len()], tours: Vec::new() }
    }

    /// To be called before `routing` keeps its changes.
    pub(crate) fn note(&mut self, routing: &Routing) {
        let profile = &routing.profile;
        for edited in [routing.links.edited(), profile.times.edited(), profile.loads.edited()] {
            for &node in edited {
                if !std::mem::replace(&mut self.is_listed[node as Node], true) {
                    self.nodes.push(node as Node);
                }
            }
        }
        for &tour in &routing.changed {
            if !self.tours.contains(&tour) {
                self.tours.push(tour);
            }
        }
    }

    pub(crate) fn clear(&mut self) {
        for node in self.nodes.drain(..) {
            self.is_listed[node] = false;
        }
        self.tours.clear();
    }
}

/// What one routing has within a [`Footprint`].
#[derive(Clone, Debug, Default, GetSize)]
pub(crate) struct Patch {
    links: Vec<(Node, Link)>,
    times: Vec<(Node, Times)>,
    loads: Vec<(Node, Loads)>,
    tours: Vec<(usize, Totals)>,
}

impl Patch {
    pub(crate) fn copy_from(&mut self, routing: &Routing, footprint: &Footprint) {
        copy(&mut self.links, &routing.links, &footprint.nodes);
        copy(&mut self.times, &routing.profile.times, &footprint.nodes);
        copy(&mut self.loads, &routing.profile.loads, &footprint.nodes);
        self.tours.clear();
        for &tour in &footprint.tours {
            self.tours.push((tour, routing.tours.get(tour).copied().unwrap_or_default()));
        }
    }

    pub(crate) fn shares_a_tour_with(&self, other: &Self) -> bool {
        self.tours.iter().any(|(tour, _)| other.tours.iter().any(|(its, _)| its == tour))
    }

    /// Writes it into `routing` for good.
    pub(crate) fn apply(&self, problem: &Problem, routing: &mut Routing) {
        for &(node, link) in &self.links {
            *routing.links.edit(node) = link;
        }
        for &(node, times) in &self.times {
            *routing.profile.times.edit(node) = times;
        }
        for &(node, loads) in &self.loads {
            *routing.profile.loads.edit(node) = loads;
        }
        for &(tour, totals) in &self.tours {
            while routing.tours.len() <= tour {
                routing.spare.push(routing.tours.len());
                routing.tours.push(Totals::default());
            }
            *routing.tours.edit(tour) = totals;
            routing.changed.push(tour);
        }
        routing.keep(problem);
        routing.vehicles = routing.tours.len() - routing.spare.len();
        // Copies with the same routes must open the same tour next, whatever their past.
        routing.spare.sort_unstable_by(|a, b| b.cmp(a));
    }
}

/// `values` is empty where the instance has no use for them.
fn copy<T: Copy>(entries: &mut Vec<(Node, T)>, values: &[T], nodes: &[Node]) {
    entries.clear();
    if !values.is_empty() {
        entries.extend(nodes.iter().map(|&node| (node, values[node])));
    }
}
