//! Small studies for tests.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use super::{Attained, Batch, Findings, Observation, Results, RunFigures, Section, Series, Workers};
use crate::model::Objective;
use crate::model::generate::Recipe;
use crate::platform::background::block_on;
use crate::runner::{Limits, Plan};
use crate::solvers::Method;

/// Five iterations of five ants on 20 customers.
pub fn short_plan(method: &'static Method) -> Plan {
    let instance = Recipe { customers: 20, ..Recipe::default() }.generate().unwrap();
    let parameters = method.defaults().with_if_present("ants", 5.0);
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

/// `count` values of `step` · k mod `modulus`, plus `shift`.
pub fn sample(count: u32, step: u32, modulus: u32, shift: f64) -> Vec<f64> {
    (0..count).map(|k| f64::from(step * k % modulus) + shift).collect()
}

/// A row of mean distances for each of the instances i0, i1 and so on. The entries A, B and so on have five runs each.
pub fn findings(means: &[Vec<f64>]) -> Findings {
    let series = |(letter, mean): (char, &f64)| {
        let record = |offset| RunFigures { observation: feasible(1, mean + offset), ..RunFigures::default() };
        let records = [-0.5, -0.25, 0.0, 0.25, 0.5].map(record).to_vec();
        Series { name: Some(letter.into()), records, ..Series::default() }
    };
    let section = |(number, row): (usize, &Vec<f64>)| Section {
        instance: format!("i{number}"),
        objective: Objective::Distance,
        best_known: None,
        series: ('A'..).zip(row).map(series).collect(),
    };
    Findings { sections: means.iter().enumerate().map(section).collect() }
}
