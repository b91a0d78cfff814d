//! A plan as a saved run and a saved comparison hold it, apart from its instance.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::watch::WATCHED;
use crate::model::Instance;
use crate::runner::{Change, MAX_THREADS, Plan};
use crate::solvers::Method;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PlanJson {
    pub solver: String,
    pub seed: u64,
    pub threads: usize,
    pub parameters: Map<String, Value>,
    pub changes: Vec<ChangeJson>,
    /// As `--at` takes them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub edits: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ChangeJson {
    iteration: u64,
    set: Map<String, Value>,
}

impl PlanJson {
    pub fn of(plan: &Plan) -> Self {
        let mut changes = Vec::new();
        for together in plan.changes.chunk_by(|a, b| a.iteration == b.iteration) {
            let entry = |change: &Change| (change.parameter.key.to_owned(), change.parameter.json(&change.value));
            changes.push(ChangeJson { iteration: together[0].iteration, set: together.iter().map(entry).collect() });
        }
        let solver = plan.method.name.to_owned();
        let edits = plan.edits.iter().map(ToString::to_string).collect();
        Self { solver, seed: plan.seed, threads: plan.threads, parameters: plan.parameters.to_map(), changes, edits }
    }

    pub fn plan(self, instance: Arc<Instance>) -> Result<Plan, Box<dyn std::error::Error>> {
        let method = if self.solver == WATCHED.name { &WATCHED } else { Method::named(&self.solver)? };
        if !(1..=MAX_THREADS).contains(&self.threads) {
            return Err(format!("it asks for {} threads", self.threads).into());
        }
        if !self.changes.is_sorted_by_key(|change| change.iteration) {
            return Err("its parameter changes are out of order".into());
        }

        let mut plan = Plan { seed: self.seed, threads: self.threads, ..Plan::new(instance, method) };
        plan.edits = self.edits.iter().map(|text| text.parse()).collect::<Result<_, _>>()?;
        if !plan.edits.is_sorted_by_key(|edit| edit.iteration) {
            return Err("its edits are out of order".into());
        }
        plan.can_start()?;
        plan.parameters.set_all(&self.parameters)?;
        let mut values = plan.parameters.clone();
        for ChangeJson { iteration, set } in self.changes {
            values.set_all(&set)?;
            for (parameter, value) in values.iter().filter(|(parameter, _)| set.contains_key(parameter.key)) {
                if !parameter.live {
                    return Err(format!("{} cannot change during a run", parameter.key).into());
                }
                plan.changes.push(Change { iteration, parameter, value: value.clone() });
            }
        }
        Ok(plan)
    }
}
