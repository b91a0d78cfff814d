//! Local search on what an ant has built, before it is ranked and lays pheromone.

use std::sync::Arc;

use get_size2::GetSize;
use strum::{IntoStaticStr, VariantArray};

use crate::model::{Instance, Solution};
use crate::search::Neighbourhood::{Cross, OrOpt, Shift, Tails, TwoOpt};
use crate::search::{Neighbourhood, Neighbours, Routes, Strategy, Vnd};

/// A customer is tried beside this many of its nearest.
pub(crate) const NEIGHBOURS: usize = 14;
/// Moves priced in one step of the solver.
const STEP: usize = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, IntoStaticStr, GetSize)]
#[strum(serialize_all = "lowercase")]
pub enum Polish {
    None,
    /// 2-opt inside each route.
    Route,
    /// Also moves within and between routes.
    Full,
}

impl Polish {
    fn neighbourhoods(self) -> &'static [Neighbourhood] {
        match self {
            Self::None => &[],
            Self::Route => &[TwoOpt],
            Self::Full => &[Tails, Cross(1), TwoOpt, OrOpt(1), Shift(2)],
        }
    }
}

/// One solution under local search, which can pause.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Polishing {
    routes: Routes,
    search: Vnd,
}

impl Polishing {
    pub(super) fn new(polish: Polish, instance: &Arc<Instance>, solution: &Solution) -> Self {
        Self { routes: Routes::new(instance, solution), search: Vnd::new(polish.neighbourhoods(), Strategy::First) }
    }

    /// Searches for one step, and says whether no move improves the solution any more.
    pub(super) fn advance(&mut self, neighbours: &Neighbours) -> bool {
        let mut budget = STEP;
        self.search.advance(&mut self.routes, Some(neighbours), &mut budget)
    }

    pub(super) fn solution(&self) -> Solution {
        self.routes.solution()
    }
}
