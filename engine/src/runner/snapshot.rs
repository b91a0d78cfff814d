//! Everything there is to see of a run at one moment.

use std::sync::Arc;
use std::time::Duration;

use super::{Ending, History, Incumbent, Plan, Revision, Run, TimedEdit, edits};
use crate::model::{Edit, Instance, InstanceError, Node, Route, Solution};
use crate::solvers::{Bound, Costs, Role, Tips, TrailView};

/// Most stops, over all ants, in a snapshot.
const ANT_STOPS: usize = 20_000;
/// Iterations without a better solution before a colony can count as stagnant.
const STAGNANT_AFTER: u64 = 20;
/// Below this entropy, a customer has little more than one trail left.
const STAGNANT_ENTROPY: f64 = 0.15;

#[derive(Clone, Debug)]
pub struct Snapshot {
    /// With every parameter change so far, including those ahead of a rewound run.
    pub plan: Plan,
    /// With the edits up to this iteration. All that follows is about this instance.
    pub instance: Arc<Instance>,
    /// Why the run waits for another edit.
    pub obstacle: Option<String>,
    /// Iterations completed.
    pub iteration: u64,
    pub elapsed: Duration,
    pub incumbent: Option<Arc<Incumbent>>,
    /// The incumbent when the last iteration ended, which a replay up to there reproduces.
    pub settled: Option<Arc<Incumbent>>,
    /// Set when the solver can't go on.
    pub ending: Option<Ending>,
    pub can_rewind: bool,
    pub phase: &'static str,
    pub compromises: Option<String>,
    /// How the solver started after the latest edit, unless it simply carried on.
    pub resumption: Option<&'static str>,
    pub trails: Vec<TrailView>,
    /// The latest iteration's ants, the best first.
    pub ants: Vec<Solution>,
    /// Of all those ants, even where `ants` leaves some out.
    pub costs: Option<Costs>,
    pub tips: Option<Tips>,
    /// What the latest iteration's first ant made of its own, if it was focused.
    pub own_arcs: Vec<(Node, Node)>,
    pub stops: Vec<Node>,
    pub fractional_routes: Vec<(Route, f64)>,
    pub bound: Option<Bound>,
    pub history: History,
}

impl Snapshot {
    /// A run that hasn't begun.
    pub fn blank(plan: Plan) -> Self {
        let revision = Revision::new(&plan, 0, &plan.instance, None);
        Self::empty(plan).revised(&revision)
    }

    fn empty(plan: Plan) -> Self {
        Self {
            instance: Arc::clone(&plan.instance),
            obstacle: None,
            plan,
            iteration: 0,
            elapsed: Duration::ZERO,
            incumbent: None,
            settled: None,
            ending: None,
            can_rewind: false,
            phase: "",
            compromises: None,
            resumption: None,
            trails: Vec::new(),
            ants: Vec::new(),
            costs: None,
            tips: None,
            own_arcs: Vec::new(),
            stops: Vec::new(),
            fractional_routes: Vec::new(),
            bound: None,
            history: History::default(),
        }
    }

    /// What `run` shows by itself, without its past.
    pub(super) fn of(run: &Run) -> Self {
        let solver = run.solver();
        let mut ants = solver.ants();
        let instance = &run.state().instance;
        let costs = costs_of(instance, &ants);
        if let Some(best) = best_ant(instance, &ants) {
            ants.swap(0, best);
        }
        ants.truncate((ANT_STOPS / instance.node_count()).max(1));
        let seen = Self {
            instance: Arc::clone(instance),
            iteration: run.iteration(),
            elapsed: run.elapsed(),
            incumbent: run.incumbent().cloned(),
            ending: run.dead_end(),
            phase: solver.phase(),
            compromises: run.compromises(),
            resumption: run.resumption().map(|(how, _)| how),
            trails: solver.trails(),
            ants,
            costs,
            tips: solver.tips(),
            own_arcs: solver.own_arcs(),
            stops: solver.stops(),
            fractional_routes: solver.fractional_routes(),
            bound: solver.bound(),
            ..Self::empty(run.plan().clone())
        };
        match run.revision() {
            Some(revision) => seen.revised(revision),
            None => seen,
        }
    }

    /// The same moment with more edits, as the run will show it once it has them.
    pub fn edited(&self, more: impl IntoIterator<Item = (Edit, bool)>) -> Result<Self, InstanceError> {
        let mut plan = self.plan.clone();
        for (edit, continues) in more {
            edits::insert(&mut plan.edits, TimedEdit { iteration: self.iteration, edit, continues });
        }
        let instance = plan.instance_after(self.iteration)?;
        let revision = Revision::to(instance, &plan, self.iteration, &self.instance, self.incumbent.as_ref());
        Ok(Self { plan, ..self.clone() }.revised(&revision))
    }

    /// The edits that have made its instance what it is, the latest last.
    pub fn edits_in_force(&self) -> Vec<&Edit> {
        edits::in_force(self.plan.edits_until(self.iteration))
    }

    /// The same moment on an edited instance. The ants keep their routes, without whoever has gone.
    fn revised(mut self, revision: &Revision) -> Self {
        let instance = &revision.instance;
        self.instance = Arc::clone(instance);
        self.incumbent.clone_from(&revision.incumbent);
        self.settled.clone_from(&revision.incumbent);
        self.obstacle.clone_from(&revision.obstacle);
        if revision.is_new_problem {
            self.ants = self.ants.iter().map(|ant| ant.within(instance)).collect();
            self.costs = costs_of(instance, &self.ants);
            for view in &mut self.trails {
                view.trails.retain(|trail| instance.is_present(trail.from) && instance.is_present(trail.to));
            }
            self.stops.retain(|&stop| instance.is_present(stop));
            self.tips = None;
            self.own_arcs.clear();
            self.fractional_routes.clear();
            self.bound = None;
            self.ending = None;
        }
        if revision.obstacle.is_some() {
            self.ending = Some(Ending::Blocked);
        }
        self
    }

    /// The mean cost of the latest iteration's ants.
    pub fn mean_cost(&self) -> Option<f64> {
        self.costs.map(|costs| costs.mean)
    }

    /// Whether the ants keep to the same arcs, and find nothing better.
    pub fn has_stagnated(&self) -> bool {
        let idle = self.incumbent.as_ref().map_or(0, |best| self.iteration.saturating_sub(best.iteration));
        let recent = self.history.samples().rev().filter(|sample| sample.iteration <= self.iteration).take(10);
        let uniform = recent.filter(|sample| sample.costs.worst <= sample.costs.best * (1.0 + 1e-9)).count();
        let smells = self.plan.parameters_after(self.iteration).of(Role::Alpha).is_some_and(|alpha| alpha > 0.0);
        let narrow = smells && self.trails.iter().all(|view| view.health.entropy < STAGNANT_ENTROPY);
        self.ants.len() > 1 && !self.trails.is_empty() && idle >= STAGNANT_AFTER && (uniform >= 8 || narrow)
    }
}

fn costs_of(instance: &Instance, ants: &[Solution]) -> Option<Costs> {
    (!ants.is_empty()).then(|| Costs::of(ants.iter().map(|ant| ant.score(instance).cost)))
}

/// The index of the best of `ants`.
pub fn best_ant(instance: &Instance, ants: &[Solution]) -> Option<usize> {
    let scores = ants.iter().map(|ant| ant.score(instance)).enumerate();
    scores.min_by(|a, b| a.1.rank(&b.1)).map(|(index, _)| index)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::model::{Coverage, Target};

    #[test]
    fn on_a_covering_instance_the_best_ant_is_not_the_one_with_most_stops() {
        let mut data = two_petals();
        for site in &mut data.sites {
            site.optional = true;
        }
        let target = Target { covered_by: vec![1], ..Target::default() };
        data.coverage = Some(Coverage { targets: vec![target], radius: None });
        // They drive 120, 60 and 60, but the last leaves the target uncovered.
        let ants = [vec![1, 2], vec![1], vec![3]].map(|route| Solution::new(vec![route]));
        assert_eq!(best_ant(&Instance::new(data).unwrap(), &ants), Some(1));
    }
}
