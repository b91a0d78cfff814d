//! For each paper, a small case worked by hand from its equations, and the same numbers found in
//! what its solver records under the preset `paper`.

mod borges_martins;
mod costa;
mod pereira;
mod santos_leal;
mod souza;

use std::sync::Arc;

use crate::model::{Instance, InstanceData, Point, Rules, Site};
use crate::solvers::trace::{Episode, Move, Trace, UpdateKind};
use crate::solvers::{BuiltInPreset, Method, Setup, Solver, TrailView};

/// Customers given as x, y and demand, round a depot at the origin.
fn customers(rows: &[(f64, f64, f64)], rules: Rules) -> InstanceData {
    let mut sites = vec![Site::default()];
    let mut positions = vec![Point::default()];
    for &(x, y, delivery) in rows {
        sites.push(Site { delivery, ..Site::default() });
        positions.push(Point::new(x, y));
    }
    InstanceData { sites, positions: Some(positions), rules, ..InstanceData::default() }
}

/// The method as published, with these values where the case needs its own.
fn as_published(method: &'static Method, data: InstanceData, values: &[(&str, f64)]) -> Box<dyn Solver> {
    let mut parameters = BuiltInPreset::Paper.values(method);
    for &(key, value) in values {
        parameters.set(key, &value.to_string()).unwrap();
    }
    method.start(Setup::new(Arc::new(Instance::new(data).unwrap()), parameters, 1))
}

fn next_iteration(solver: &mut dyn Solver) -> Trace {
    let mut trace = Trace::recording();
    while solver.step(&mut trace).is_none() {}
    trace
}

fn first_ant(trace: &Trace) -> &[Move] {
    &trace.walks().next().unwrap().moves
}

/// The node that each move reaches or places.
fn nodes(moves: &[Move]) -> Vec<usize> {
    moves.iter().map(|step| step.action.node()).collect()
}

fn weights(step: &Move) -> Vec<f64> {
    step.decision.as_ref().unwrap().candidates.iter().map(|candidate| candidate.weight).collect()
}

fn probabilities(step: &Move) -> Vec<f64> {
    step.decision.as_ref().unwrap().probabilities()
}

/// τ before and after an ant passed.
fn wear(step: &Move) -> [f64; 2] {
    step.evaporation.unwrap().into()
}

/// The τ of these arcs after the iteration's update of this kind.
fn trails_after(trace: &Trace, kind: UpdateKind, arcs: &[(usize, usize)]) -> Vec<f64> {
    let view: Option<&TrailView> = trace.episodes.iter().find_map(|episode| match episode {
        Episode::Update(update) if update.kind == kind => Some(&update.after),
        _ => None,
    });
    arcs.iter().map(|&(from, to)| view.unwrap().tau(from, to)).collect()
}

#[track_caller]
fn assert_close(found: &[f64], worked: &[f64]) {
    let agree = found.iter().zip(worked).all(|(found, worked)| (found / worked - 1.0).abs() < 1e-9);
    assert!(agree && found.len() == worked.len(), "found {found:?}, worked out {worked:?}");
}
