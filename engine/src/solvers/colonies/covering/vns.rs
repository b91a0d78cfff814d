//! The paper's search: the best move of the first neighbourhood that has one, again and again.
//!
//! It is made of the shared [`Descent`], but is not a [`Vnd`](crate::search::Vnd): that exhausts a
//! neighbourhood before it goes back to the first, and this goes back after every single move.

use std::sync::Arc;

use get_size2::GetSize;

use super::replacement::Replacement;
use crate::model::{Instance, Solution};
use crate::search::{Descent, HUGE, Neighbourhood, Neighbours, Routes, Strategy, is_huge};

/// 2-OPT, SWAP and EXCHANGE. REMOVE-INSERTION comes after them.
const ROUTING: [Neighbourhood; 3] = [Neighbourhood::TwoOpt, Neighbourhood::SwapWithin(1, 1), Neighbourhood::Swap(1, 1)];
/// About how many moves a step prices.
const MOVES_PER_STEP: usize = 200_000;
/// On a huge instance, a stop is tried only beside this many of its nearest.
const NEIGHBOURS: usize = 10;

#[derive(Clone, Debug, GetSize)]
enum VnsStage {
    /// In this neighbourhood of [`ROUTING`].
    Routing(usize, Descent),
    Replacing(Replacement),
    Over,
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Vns {
    routes: Routes,
    neighbours: Option<Arc<Neighbours>>,
    stage: VnsStage,
    may_drop: bool,
}

impl Vns {
    pub(super) fn new(instance: &Arc<Instance>, start: &Solution, may_drop: bool) -> Self {
        let routes = Routes::new(instance, start);
        let neighbours = is_huge(instance).then(|| Arc::new(Neighbours::nearest(instance, NEIGHBOURS)));
        Self { stage: stage(&routes, 0), routes, neighbours, may_drop }
    }

    /// Searches on, and says whether it made a move.
    pub(super) fn advance(&mut self) -> bool {
        // Each turn prices the moves of one stop.
        for _ in 0..MOVES_PER_STEP.div_ceil(self.routes.instance().node_count()) {
            let moved = match &mut self.stage {
                VnsStage::Routing(k, descent) => {
                    // A budget of one move pauses the descent after each stop, so it makes one move at most.
                    let settled = descent.advance(&mut self.routes, self.neighbours.as_deref(), &mut 1);
                    let moved = descent.improved();
                    if settled {
                        self.stage = stage(&self.routes, *k + 1);
                    }
                    moved
                }
                VnsStage::Replacing(replacement) => match replacement.advance(&mut self.routes, self.may_drop) {
                    None => false,
                    Some(true) => true,
                    Some(false) => {
                        self.stage = VnsStage::Over;
                        false
                    }
                },
                VnsStage::Over => break,
            };
            if moved {
                self.stage = stage(&self.routes, 0);
                return true;
            }
        }
        false
    }

    pub(super) fn caveat(&self) -> Option<String> {
        let width = self.neighbours.as_ref()?.width();
        Some(format!("Above {HUGE} customers, the search tries each stop only beside its {width} nearest."))
    }

    pub(crate) fn is_over(&self) -> bool {
        matches!(self.stage, VnsStage::Over)
    }

    pub(super) fn solution(&self) -> Solution {
        self.routes.solution()
    }
}

/// The search of neighbourhood `k`, from its beginning.
fn stage(routes: &Routes, k: usize) -> VnsStage {
    match ROUTING.get(k) {
        Some(&neighbourhood) => VnsStage::Routing(k, Descent::new(routes, neighbourhood, Strategy::Best)),
        None => VnsStage::Replacing(Replacement::new(routes)),
    }
}
