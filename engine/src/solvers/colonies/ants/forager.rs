//! One ant's whole trip, which can pause: its walk, and then the polish of its routes.

use get_size2::GetSize;

use super::polish::Polishing;
use super::terrain::{Footing, Ground};
use super::typed_rule::TypedRule;
use super::walker::Walker;
use crate::model::{Feature, Node, Random, Solution};
use crate::search::repair;
use crate::solvers::Scored;
use crate::solvers::trace::Trace;

/// It is reused from ant to ant.
#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct Forager {
    pub typed_rule: TypedRule,
    walker: Walker,
    /// Whether the ant is in the middle of its walk.
    walking: bool,
    polishing: Option<Polishing>,
}

/// An ant that is back, and what the cone did to it.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Returned {
    pub ant: Scored,
    pub choices: usize,
    pub tipped: Vec<(Node, Node)>,
}

impl Forager {
    /// Takes the ant a step further. If it mustn't pause, that is at least its whole walk.
    pub(super) fn advance(
        &mut self,
        ground: &Ground,
        trails: Footing,
        random: &mut Random,
        may_pause: bool,
        trace: &mut Trace,
    ) -> Option<Returned> {
        let instance = &ground.instance;
        if self.polishing.is_none() {
            let mut solution = self.walk(ground, trails, random, may_pause, trace)?;
            if instance.has(Feature::ClosedRoads) && solution.stop_count() < instance.customer_count() {
                solution = repair(instance, &solution);
            }
            self.polishing = Polishing::new(ground.guide.parts.polish, &ground.aids, &solution);
            if self.polishing.is_none() {
                return Some(self.returned(ground, solution));
            }
        }
        let polished = self.polishing.take_if(|polishing| polishing.advance(&ground.aids))?;
        Some(self.returned(ground, polished.solution()))
    }

    /// Ends the trip. An ant that was being polished comes back as far as it has come.
    pub(super) fn break_off(&mut self, ground: &Ground) -> Option<Returned> {
        self.walking = false;
        let polishing = self.polishing.take()?;
        Some(self.returned(ground, polishing.solution()))
    }

    /// Returns the ant's routes once it is back.
    fn walk(
        &mut self,
        ground: &Ground,
        trails: Footing,
        random: &mut Random,
        may_pause: bool,
        trace: &mut Trace,
    ) -> Option<Solution> {
        let mut terrain = ground.terrain(trails, &mut self.typed_rule);
        if !self.walking {
            self.walker.set_out(&mut terrain, random, trace);
        }
        loop {
            let solution = self.walker.walk(&mut terrain, random, trace);
            self.walking = solution.is_none();
            if solution.is_some() || may_pause {
                return solution;
            }
        }
    }

    fn returned(&self, ground: &Ground, solution: Solution) -> Returned {
        let candidates = &self.walker.ant.candidates;
        Returned {
            ant: Scored::new(&ground.instance, solution),
            choices: candidates.choices,
            tipped: candidates.tipped.clone(),
        }
    }
}
