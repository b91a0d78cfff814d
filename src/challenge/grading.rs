//! The runs that a class's hand-ins need.

use std::sync::Arc;

use super::{Challenge, HandIn};
use crate::model::Objective;
use crate::study::{Batch, Observation, Results};

pub struct Grading {
    pub challenge: Arc<Challenge>,
    pub hand_ins: Vec<HandIn>,
    /// Its plans go entry by entry, and within that instance by instance.
    pub batch: Batch,
    /// Each hand-in's entry, unless it is refused. Identical ones share one, and so are run only once.
    pub(super) entries: Vec<Option<usize>>,
}

impl Grading {
    /// The runs have the seeds from `seed` onward.
    pub fn new(challenge: Arc<Challenge>, hand_ins: Vec<HandIn>, seed: u64) -> Self {
        let mut distinct = Vec::new();
        let mut entries = Vec::new();
        for hand_in in &hand_ins {
            let values = hand_in.values.as_ref().ok();
            distinct.extend(values.filter(|values| !distinct.contains(values)));
            entries.push(distinct.iter().position(|&known| Some(known) == values));
        }
        let plans = distinct.iter().flat_map(|values| challenge.plans(values, seed)).collect();
        Self { batch: Batch { plans, runs: challenge.runs }, challenge, hand_ins, entries }
    }

    /// The index of a hand-in's plan for an instance.
    pub fn plan_of(&self, hand_in: usize, instance: usize) -> Option<usize> {
        Some(self.entries[hand_in]? * self.challenge.instances.len() + instance)
    }

    /// A hand-in's runs on each instance, with what ranks them there.
    pub(super) fn runs_of(&self, hand_in: usize, results: &Results) -> Vec<(Vec<Observation>, Objective)> {
        let plans = (0..self.challenge.instances.len()).filter_map(|instance| self.plan_of(hand_in, instance));
        plans.map(|plan| (results.observations(plan), self.batch.plans[plan].instance.rules().objective)).collect()
    }
}
