//! Candidates that run on the same seeds, and lose their worse half after each stage (successive
//! halving: Jamieson and Talwalkar 2016).

use super::Leader;
use crate::runner::Plan;
use crate::solvers::Parameters;
use crate::study::observation::ranks;
use crate::study::{Batch, Observation, Results};

/// The seeds that each stage adds. The few that last are told apart by many runs.
pub(super) const STAGES: [usize; 5] = [1, 1, 2, 4, 8];

pub(super) struct Race<'a> {
    /// One for each instance.
    plans: &'a [Plan],
    /// Best first, once a stage is done.
    field: Vec<Candidate>,
}

struct Candidate {
    parameters: Parameters,
    /// In the same order for all candidates, each with its instance.
    runs: Vec<(usize, Observation)>,
}

impl<'a> Race<'a> {
    pub fn new(plans: &'a [Plan], entrants: impl IntoIterator<Item = Parameters>) -> Self {
        let mut field: Vec<Candidate> = Vec::new();
        for parameters in entrants {
            if field.iter().all(|candidate| candidate.parameters != parameters) {
                field.push(Candidate { parameters, runs: Vec::new() });
            }
        }
        Self { plans, field }
    }

    pub fn size(&self) -> usize {
        self.field.len()
    }

    /// Every candidate on every instance, `runs` times from `seed` onward. Each instance has seeds of
    /// its own, since runs on like instances with one seed would not be independent.
    pub fn batch(&self, seed: u64, runs: usize) -> Batch {
        let mut plans = Vec::new();
        for Candidate { parameters, .. } in &self.field {
            for (index, plan) in self.plans.iter().enumerate() {
                let seed = seed.wrapping_add((index * runs) as u64);
                plans.push(Plan { parameters: parameters.clone(), seed, ..plan.clone() });
            }
        }
        Batch { plans, runs }
    }

    /// Takes the results of a [`batch`](Self::batch), and orders the field by mean rank, which
    /// weighs large and small instances alike. If the batch was cut short, the candidates that it
    /// didn't reach leave the race.
    pub fn record(&mut self, results: &Results) -> Vec<Leader> {
        let instances = self.plans.len();
        for (place, candidate) in self.field.iter_mut().enumerate() {
            for instance in 0..instances {
                let observations = results.observations(place * instances + instance);
                candidate.runs.extend(observations.into_iter().map(|observation| (instance, observation)));
            }
        }
        let runs = self.field.iter().map(|candidate| candidate.runs.len()).max().unwrap_or(0);
        self.field.retain(|candidate| candidate.runs.len() == runs);

        let mut rank_sums = vec![0.0; self.field.len()];
        for run in 0..runs {
            let objective = self.plans[self.field[0].runs[run].0].instance.rules().objective;
            let observations: Vec<_> = self.field.iter().map(|candidate| candidate.runs[run].1).collect();
            for (sum, rank) in rank_sums.iter_mut().zip(ranks(&observations, objective)) {
                *sum += rank;
            }
        }
        let mut ranked: Vec<_> = rank_sums.into_iter().zip(self.field.drain(..)).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        let leaders = ranked.iter().map(|(sum, candidate)| candidate.leader(sum / runs.max(1) as f64)).collect();
        self.field = ranked.into_iter().map(|(_, candidate)| candidate).collect();
        leaders
    }

    pub fn drop_losers(&mut self) {
        self.field.truncate(self.field.len().div_ceil(2));
    }
}

impl Candidate {
    fn leader(&self, mean_rank: f64) -> Leader {
        let costs: Vec<_> = self.runs.iter().filter_map(|(_, run)| run.map(|run| run.cost)).collect();
        Leader {
            parameters: self.parameters.clone(),
            runs: self.runs.len(),
            infeasible: self.runs.len() - costs.len(),
            mean_rank,
            mean_cost: (!costs.is_empty()).then(|| costs.iter().sum::<f64>() / costs.len() as f64),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::aco::ACO;
    use crate::study::fixtures::{results, short_plan};

    #[test]
    fn candidates_share_their_seeds_and_instances_do_not() {
        let plans = [short_plan(&ACO), short_plan(&ACO)];
        let race = Race::new(&plans, [0.0, 4.0].map(|beta| plans[0].parameters.clone().with("beta", beta)));
        let seeds: Vec<u64> = race.batch(10, 3).plans.iter().map(|plan| plan.seed).collect();
        assert_eq!(seeds, [10, 13, 10, 13]);
    }

    #[test]
    fn blind_ants_drop_out_after_the_first_stage() {
        let plans = [short_plan(&ACO), short_plan(&ACO)];
        let mut race = Race::new(&plans, [0.0, 4.0, 0.0].map(|beta| plans[0].parameters.clone().with("beta", beta)));
        let leaders = race.record(&results(&race.batch(1, 3), 2));
        let figures = |leader: &Leader| (leader.parameters.real("beta"), leader.runs, leader.mean_rank);
        assert_eq!(leaders.iter().map(figures).collect::<Vec<_>>(), [(4.0, 6, 1.0), (0.0, 6, 2.0)]);
        race.drop_losers();
        assert!(race.batch(4, 1).plans.iter().all(|plan| plan.parameters.real("beta") == 4.0));
    }
}
