//! An ant's memory, which lasts while its walk is paused.

use std::collections::VecDeque;

use get_size2::GetSize;
use rand::RngExt;

use super::record::{GiantTour, Leg};
use crate::model::{Node, Random, Route};
use crate::search::Unserved;
use crate::solvers::colonies::ants::Roulette;

/// How far an ant has come.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Memory {
    /// The finished routes.
    pub tour: GiantTour,
    /// The route under construction, and the depot copy that it left from.
    pub route: Route,
    pub copy: usize,
    /// The depot copies that no route has left from yet, by rising number.
    pub unused_copies: VecDeque<usize>,
    pub unserved: Unserved,
    /// The unserved customers' weights at the depot, on a huge instance.
    pub first_stops: Option<Roulette>,
}

impl Memory {
    /// At a random depot copy.
    pub(super) fn new(everyone: &Unserved, vehicles: usize, random: &mut Random) -> Self {
        let copy = random.random_range(0..vehicles);
        Self {
            tour: GiantTour::default(),
            route: Route::new(),
            copy,
            unused_copies: (0..vehicles).filter(|&other| other != copy).collect(),
            unserved: everyone.clone(),
            first_stops: None,
        }
    }

    pub(super) fn serve(&mut self, customer: Node) {
        self.route.push(customer);
        self.unserved.remove(customer);
        if let Some(first_stops) = &mut self.first_stops {
            first_stops.remove(customer);
        }
    }

    pub(crate) fn end_route(&mut self) {
        let route = std::mem::take(&mut self.route);
        self.tour.legs.push(Leg { copy: self.copy, route });
    }

    pub(crate) fn start_route(&mut self, copy: usize) {
        self.copy = copy;
        let index = self.unused_copies.partition_point(|&unused| unused < copy);
        self.unused_copies.remove(index);
    }
}
