//! A focused ant on a single tour. To go to another city than the next, it turns the stretch up to that city round.

use get_size2::GetSize;
use rand::RngExt;

use super::draft::Walkable;
use crate::model::{DEPOT, Feature, Node, Random, Solution, Time};
use crate::search::linked::cycle::Cycle;
use crate::search::linked::problem::Problem;
use crate::solvers::colonies::ants::guide::Standpoint;
use crate::solvers::colonies::ants::polish::Polish;

#[derive(Clone, Debug, GetSize)]
pub(super) struct TourDraft {
    pub cycle: Cycle,
    /// Where the ant came from, which says which way it is going.
    behind: Node,
}

impl TourDraft {
    pub(super) fn new(problem: &Problem, solution: &Solution) -> Option<Self> {
        // A cycle knows no limit, and annealing makes it longer too.
        if problem.instance.has(Feature::LengthLimit) {
            return None;
        }
        Some(Self { cycle: Cycle::new(problem, solution)?, behind: DEPOT })
    }

    fn is_going_forward(&self, at: Node) -> bool {
        self.cycle.beside(at, false) == self.behind
    }
}

impl Walkable for TourDraft {
    fn start_at(&mut self, customer: Node, random: &mut Random) {
        self.behind = self.cycle.beside(customer, random.random());
    }

    fn next(&self, at: Node) -> Node {
        self.cycle.beside(at, self.is_going_forward(at))
    }

    fn standpoint(&self, _: &Problem, at: Node) -> Standpoint {
        Standpoint { from: at, load_share: 0.0, time: Time::ZERO }
    }

    fn may_follow(&self, _: &Problem, _: Node, to: Node) -> bool {
        to != self.behind
    }

    fn go(&mut self, problem: &Problem, at: Node, to: Node) -> bool {
        let next = self.next(at);
        if to != next {
            self.cycle.reconnect(problem, [at, next, to]);
        }
        self.behind = at;
        true
    }

    fn finish(&mut self, problem: &Problem, polish: Polish, _: f64, _: &mut Random) -> bool {
        if polish == Polish::None {
            self.cycle.rest();
        }
        self.cycle.work = 0;
        self.cycle.descend(problem, usize::MAX)
    }
}
