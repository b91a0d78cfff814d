//! A seed gives the same routes in every build, on every machine. `tests/recorded/routes.tsv` has a line for each run:
//! what follows `petals solve`, and the routes that it gave.
//!
//! After a change that is meant to alter a search, `PETALS_RECORD=1 cargo test --test cli recorded` rewrites the routes.

use std::fs;

use crate::support::json;

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/recorded/routes.tsv");

fn recorded_runs() -> Vec<(String, String)> {
    let mut runs = Vec::new();
    for line in fs::read_to_string(FILE).unwrap().lines() {
        let (command, routes) = line.split_once('\t').unwrap();
        runs.push((command.to_owned(), routes.to_owned()));
    }
    runs
}

fn routes_of(command: &str) -> String {
    let mut arguments = vec!["solve"];
    arguments.extend(command.split(' '));
    json(&arguments)["routes"].to_string()
}

#[test]
fn every_run_gives_its_recorded_routes() {
    let mut lines = String::new();
    let mut changed = Vec::new();
    for (command, recorded) in recorded_runs() {
        let routes = routes_of(&command);
        lines += &format!("{command}\t{routes}\n");
        if routes != recorded {
            changed.push(command);
        }
    }
    if std::env::var_os("PETALS_RECORD").is_some() {
        fs::write(FILE, lines).unwrap();
    }
    assert!(changed.is_empty(), "these give other routes now: {changed:#?}");
}

#[test]
fn every_solver_has_recorded_runs() {
    let runs = recorded_runs();
    for solver in json(&["solvers"])["solvers"].as_array().unwrap() {
        let option = format!("--solver {} ", solver["name"].as_str().unwrap());
        let count = runs.iter().filter(|(command, _)| command.contains(&option)).count();
        assert!(count >= 3, "{option}has {count}");
    }
}
