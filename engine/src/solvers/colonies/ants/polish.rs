//! Local search on what an ant has built, before it is ranked and lays pheromone.

use std::sync::{Arc, OnceLock};

use get_size2::GetSize;
use strum::{IntoStaticStr, VariantArray};

use crate::model::{Instance, Solution};
use crate::search::Neighbourhood::{Cross, OrOpt, Shift, Tails, TwoOpt};
use crate::search::linked::cycle::Cycle;
use crate::search::linked::descent::LinkedDescent;
use crate::search::linked::problem::Problem;
use crate::search::linked::routing::Routing;
use crate::search::{Neighbourhood, Neighbours, Routes, Strategy, Vnd};

/// A customer is tried beside this many of its nearest.
const NEIGHBOURS: usize = 14;
/// One step of the solver prices so many moves, or looks at so many customers, or makes so many swaps on a tour.
const STEP_MOVES: usize = 200_000;
const STEP_CUSTOMERS: usize = 2_000;
const STEP_SWAPS: usize = 3_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, VariantArray, IntoStaticStr, GetSize)]
#[strum(serialize_all = "lowercase")]
pub enum Polish {
    None,
    /// 2-opt inside each route.
    Route,
    /// Also moves within and between routes.
    Full,
    /// Such moves too, but only where they are likely to gain. It ends on other routes than `Full`, which is why that
    /// stays: a seed must give the routes that it always has.
    Fast,
}

/// What local search needs of an instance. Each is made when it is first wanted, and shared by all ants.
#[derive(Debug)]
pub(super) struct Aids {
    /// With each closed road too long to take.
    instance: Arc<Instance>,
    lists: OnceLock<Neighbours>,
    problem: OnceLock<Problem>,
}

impl Aids {
    pub(super) fn new(instance: &Arc<Instance>) -> Self {
        Self { instance: Arc::clone(instance), lists: OnceLock::new(), problem: OnceLock::new() }
    }

    fn lists(&self) -> &Neighbours {
        self.lists.get_or_init(|| Neighbours::nearest(&self.instance, NEIGHBOURS))
    }

    pub(super) fn problem(&self) -> &Problem {
        self.problem.get_or_init(|| Problem::of(self.instance.without_closures()))
    }
}

/// One solution under local search, which can pause.
#[derive(Clone, Debug, GetSize)]
pub(super) enum Polishing {
    Thorough(Routes, Vnd),
    Routes(Box<Routing>, Box<LinkedDescent>),
    Tour(Cycle),
}

impl Polishing {
    /// `None` if there is to be no polish.
    pub(super) fn new(polish: Polish, aids: &Aids, solution: &Solution) -> Option<Self> {
        let thorough = |neighbourhoods: &'static [Neighbourhood]| {
            let routes = Routes::new(aids.instance.without_closures(), solution);
            Self::Thorough(routes, Vnd::new(neighbourhoods, Strategy::First))
        };
        match polish {
            Polish::None => None,
            Polish::Route => Some(thorough(&[TwoOpt])),
            Polish::Full => Some(thorough(&[Tails, Cross(1), TwoOpt, OrOpt(1), Shift(2)])),
            Polish::Fast => Some(Self::fast(aids.problem(), solution)),
        }
    }

    fn fast(problem: &Problem, solution: &Solution) -> Self {
        if let Some(mut cycle) = Cycle::new(problem, solution) {
            cycle.wake_all();
            return Self::Tour(cycle);
        }
        let mut descent = LinkedDescent::new(problem);
        for &customer in solution.routes.iter().flatten() {
            descent.wake(customer);
        }
        Self::Routes(Box::new(Routing::new(problem, &solution.routes)), Box::new(descent))
    }

    /// Searches for one step, and says whether no move improves the solution any more.
    pub(super) fn advance(&mut self, aids: &Aids) -> bool {
        match self {
            Self::Thorough(routes, search) => {
                let mut budget = STEP_MOVES;
                search.advance(routes, Some(aids.lists()), &mut budget)
            }
            Self::Routes(routing, descent) => descent.advance(aids.problem(), routing, STEP_CUSTOMERS),
            Self::Tour(cycle) => {
                cycle.keep();
                cycle.descend(aids.problem(), cycle.work + STEP_SWAPS)
            }
        }
    }

    pub(super) fn solution(&self) -> Solution {
        match self {
            Self::Thorough(routes, _) => routes.solution(),
            Self::Routes(routing, _) => routing.solution(),
            Self::Tour(cycle) => Solution::new(vec![cycle.route()]),
        }
    }
}
