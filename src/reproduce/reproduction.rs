//! An experiment being run, and its runs so far.

use std::sync::Arc;

use super::case::Case;
use super::entrant::Entrant;
use super::size::Scope;
use super::supply::Supply;
use super::{Experiment, ExperimentError, Size};
use crate::model::{Instance, Objective};
use crate::runner::Plan;
use crate::study::{Batch, Results, StudyError, Trial, Workers};

/// What happens while an experiment runs. Cases and entrants go by their numbers.
#[derive(Clone, Debug)]
pub enum News {
    Opened { case: usize, instance: Arc<Instance> },
    Missing { case: usize, cause: String },
    Finished { case: usize, entrant: usize, trial: Trial },
}

#[derive(Clone, Debug)]
enum CaseState {
    Awaited,
    Opened(Arc<Instance>),
    Missing(String),
}

#[derive(Clone, Debug)]
pub struct Reproduction {
    pub experiment: Arc<Experiment>,
    pub(super) scope: Scope,
    /// By case.
    states: Vec<CaseState>,
    results: Results,
}

impl Reproduction {
    /// With no runs yet.
    pub fn new(experiment: Arc<Experiment>, size: &Size) -> Result<Self, ExperimentError> {
        let scope = Scope::new(size, &experiment).map_err(ExperimentError::Size)?;
        let states = vec![CaseState::Awaited; experiment.cases.len()];
        Ok(Self { experiment, scope, states, results: Results::default() })
    }

    /// Gets the instances and makes every run. What it reports is for [`record`](Self::record).
    pub async fn run(
        &self,
        mirror: Option<&str>,
        workers: Workers<'_>,
        report: impl Fn(News) + Sync,
    ) -> Result<(), StudyError> {
        let mut supply = Supply::new(self.experiment.folder.as_deref(), mirror);
        let mut plans = Vec::new();
        let mut owners = Vec::new();
        for case in self.cases().take_while(|_| !workers.is_cancelled()) {
            match case.overrides(&self.scope.options).and_then(|overrides| supply.instance(case, &overrides)) {
                Err(cause) => report(News::Missing { case: case.number, cause }),
                Ok(instance) => {
                    report(News::Opened { case: case.number, instance: instance.clone() });
                    for (entrant, plan) in self.plans(&instance) {
                        owners.push((case.number, entrant));
                        plans.push(plan);
                    }
                }
            }
        }
        let finished = |plan: usize, trial| {
            let (case, entrant) = owners[plan];
            report(News::Finished { case, entrant, trial });
        };
        Batch { plans, runs: self.scope.runs }.run(workers, finished).await
    }

    /// The plan of each entrant that is run, with that entrant's number.
    fn plans(&self, instance: &Arc<Instance>) -> Vec<(usize, Plan)> {
        let mut plans = Vec::new();
        for entrant in self.entrants() {
            let Some(solver) = &entrant.solver else { continue };
            let plan = Plan {
                parameters: solver.parameters.clone(),
                seed: self.scope.seed,
                limits: self.scope.limits,
                ..Plan::new(instance.clone(), solver.method)
            };
            plans.push((entrant.number, plan));
        }
        plans
    }

    pub fn record(&mut self, news: News) {
        match news {
            News::Opened { case, instance } => self.states[case] = CaseState::Opened(instance),
            News::Missing { case, cause } => self.states[case] = CaseState::Missing(cause),
            News::Finished { case, entrant, trial } => self.results.record(self.slot(case, entrant), trial),
        }
    }

    fn slot(&self, case: usize, entrant: usize) -> usize {
        case * self.experiment.entrants.len() + entrant
    }

    /// The cases that were asked for.
    pub(super) fn cases(&self) -> impl Iterator<Item = &Case> {
        self.experiment.cases.iter().filter(|case| case.is_among(&self.scope.instances))
    }

    /// The entrants that were asked for, and those that are only quoted.
    pub(super) fn entrants(&self) -> impl Iterator<Item = &Entrant> {
        let wanted = &self.scope.entrants;
        let takes_part =
            |entrant: &&Entrant| entrant.solver.is_none() || wanted.is_empty() || wanted.contains(&entrant.name);
        self.experiment.entrants.iter().filter(takes_part)
    }

    /// In seed order.
    pub(super) fn trials(&self, case: &Case, entrant: &Entrant) -> &[Trial] {
        self.results.trials(self.slot(case.number, entrant.number))
    }

    pub(super) fn median(&self, case: &Case, entrant: &Entrant) -> Option<&Trial> {
        self.results.median(self.slot(case.number, entrant.number), self.objective(case))
    }

    pub(super) fn instance(&self, case: &Case) -> Option<&Instance> {
        match &self.states[case.number] {
            CaseState::Opened(instance) => Some(instance),
            CaseState::Awaited | CaseState::Missing(_) => None,
        }
    }

    pub(super) fn objective(&self, case: &Case) -> Objective {
        self.instance(case).map(|instance| instance.rules().objective).unwrap_or_default()
    }

    /// Why its instance could not be had.
    pub(super) fn why_missing(&self, case: &Case) -> Option<&str> {
        match &self.states[case.number] {
            CaseState::Missing(cause) => Some(cause),
            CaseState::Awaited | CaseState::Opened(_) => None,
        }
    }

    pub fn runs_done(&self) -> usize {
        self.results.run_count()
    }

    /// Those on missing instances don't count.
    pub fn runs_planned(&self) -> usize {
        let cases = self.cases().filter(|case| self.why_missing(case).is_none()).count();
        let entrants = self.entrants().filter(|entrant| entrant.solver.is_some()).count();
        cases * entrants * self.scope.runs
    }

    /// "12 of 640 runs", or what comes before those.
    pub fn progress_in_words(&self) -> String {
        match self.cases().find(|case| matches!(self.states[case.number], CaseState::Awaited)) {
            Some(case) => format!("Getting {}", case.name),
            None => format!("{} of {} runs", self.runs_done(), self.runs_planned()),
        }
    }

    pub fn has_feasible_run(&self) -> bool {
        let is_feasible = |trial: &Trial| trial.observation().is_some();
        self.cases().any(|case| self.entrants().any(|entrant| self.trials(case, entrant).iter().any(is_feasible)))
    }
}
