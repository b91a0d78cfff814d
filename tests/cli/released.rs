//! A program written against a release keeps working. Each `interface.json` in `tests/released` lists what one offered.

use std::collections::BTreeMap;
use std::fs;

use serde_json::Value;

use crate::support::{json, petals};
use crate::workspace::Workspace;

fn released(name: &str) -> Value {
    let path = format!("{}/tests/released/{name}", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap()
}

/// One part of the interface: each command or solver, with the names that it had.
fn offered(part: &str) -> Vec<(String, Vec<String>)> {
    let mut offered = Vec::new();
    for file in ["interface.json", "second/interface.json"] {
        let lists: BTreeMap<String, Vec<String>> = serde_json::from_value(released(file)[part].take()).unwrap();
        assert!(!lists.is_empty());
        offered.extend(lists);
    }
    offered
}

#[test]
fn every_flag_is_still_there() {
    for (command, flags) in offered("flags") {
        let mut args: Vec<&str> = command.split_whitespace().collect();
        args.push("--help");
        let help = String::from_utf8(petals(&args).stdout).unwrap();
        let words: Vec<&str> = help.split([' ', ',', '\n']).collect();
        for flag in flags {
            assert!(words.contains(&flag.as_str()), "`petals {command}` has lost {flag}");
        }
    }
}

#[test]
fn every_parameter_is_still_there() {
    let listing = json(&["solvers"]);
    for (name, keys) in offered("parameters") {
        let solver = listing["solvers"].as_array().unwrap().iter().find(|solver| solver["name"] == name).unwrap();
        let parameters = solver["parameters"].as_array().unwrap();
        for key in keys {
            assert!(parameters.iter().any(|parameter| parameter["key"] == key), "{name} has lost {key}");
        }
    }
}

#[test]
fn every_json_field_is_still_there() {
    for (command, fields) in offered("fields") {
        let args: Vec<&str> = command.split(' ').collect();
        let output = json(&args);
        for field in fields {
            assert!(output.get(&field).is_some(), "`petals {command}` has lost {field}");
        }
    }
}

#[test]
fn aco_and_aco_fa_have_the_same_defaults_and_give_the_same_routes() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("instance.json");
    for solver in ["aco", "aco-fa"] {
        let run = released(&format!("{solver}.petals"));
        fs::write(&file, run["instance"].to_string()).unwrap();
        let seed = run["seed"].to_string();
        let iterations = run["iterations"].to_string();
        let now =
            json(&["solve", file.to_str().unwrap(), "--solver", solver, "--seed", &seed, "--iterations", &iterations]);

        assert_eq!(now["routes"], run["routes"], "{solver}");
        for (key, value) in run["parameters"].as_object().unwrap() {
            assert_eq!(&now["parameters"][key], value, "{solver}: {key}");
        }
    }
}

#[test]
fn compare_collects_a_run_from_before_the_cone_had_a_strength() {
    let workspace = Workspace::new();
    let mut run = workspace.json("solve tiny --solver aco-fa --iterations 1");
    run["parameters"].as_object_mut().unwrap().remove("strength").unwrap();
    workspace.write("runs.jsonl", run.to_string());
    let found = workspace.json("compare tiny --solvers aco-fa --runs 1 --from runs.jsonl");
    assert_eq!(found["results"][0]["costs"][0], run["cost"]);
}
