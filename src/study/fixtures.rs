//! Small studies for tests.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use super::{Attained, Batch, Observation, Results, Workers};
use crate::model::generate::Recipe;
use crate::platform::background::block_on;
use crate::runner::{Limits, Plan};
use crate::solvers::Method;

/// Five iterations of five ants on 20 customers.
pub fn short_plan(method: &'static Method) -> Plan {
    let instance = Recipe { customers: 20, ..Recipe::default() }.generate().unwrap();
    let parameters = method.defaults().with("ants", 5.0);
    Plan { parameters, limits: Limits::iterations(5), ..Plan::new(Arc::new(instance), method) }
}

pub fn workers(threads: usize) -> Workers<'static> {
    static NEVER: AtomicBool = AtomicBool::new(false);
    Workers { threads, cancel: &NEVER }
}

pub fn results(batch: &Batch, threads: usize) -> Results {
    let results = Mutex::new(Results::default());
    block_on(batch.run(workers(threads), |plan, trial| results.lock().unwrap().record(plan, trial))).unwrap();
    results.into_inner().unwrap()
}

pub fn feasible(vehicles: usize, cost: f64) -> Observation {
    Some(Attained { vehicles, cost })
}
