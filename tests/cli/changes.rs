//! `solve --at` and `--save`, and closed roads in files.

use serde_json::json;

use crate::support::{input, json, petals, refusal};

fn solve(solver: &str, more: &str) -> Vec<String> {
    let words = format!("--solver {solver} --iterations 20 {more}");
    ["solve".to_owned(), input("two-petals.vrp")]
        .into_iter()
        .chain(words.split_whitespace().map(str::to_owned))
        .collect()
}

fn words(owned: &[String]) -> Vec<&str> {
    owned.iter().map(String::as_str).collect()
}

#[test]
fn the_result_is_for_the_instance_as_it_stands_at_the_end() {
    // 1 and 2 alone cost 30 + 40 + 50, and the new customer lies on the way.
    for solver in ["colony", "aco-fa", "hybrid", "savings", "branch-and-price"] {
        let result = json(&words(&solve(solver, "--at 8:add=15,0,0 --at 5:remove=3 --at 5:remove=4")));
        assert_eq!((&result["cost"], &result["best_known"]), (&json!(120.0), &json!(null)), "{solver}");
        let mut stops: Vec<u64> = serde_json::from_value(result["routes"][0].clone()).unwrap();
        stops.sort_unstable();
        assert_eq!(stops, [1, 2, 5], "{solver}");
    }
}

#[test]
fn a_change_that_makes_no_sense_is_refused_before_the_run() {
    for (changes, cause) in [
        ("--at 3:remove=9", "3:remove=9: there is no customer 9"),
        ("--at 5:demand=2,1 --at 3:remove=2", "customer 2 has been removed"),
        ("--at remove=1", "N:CHANGE"),
        ("--at 3:gravity=9", "neither a parameter of colony"),
        ("--at 3:beta=99", "beta must be"),
        ("--at 30:beta=3", "beyond the run's 20 iterations"),
        ("--at 3:demand=1,99999", "above the vehicle capacity"),
    ] {
        assert!(refusal(&words(&solve("colony", changes))).contains(cause), "{changes}");
    }
}

#[test]
fn a_saved_run_has_its_changes_and_renders_on_the_edited_instance() {
    let folder = tempfile::tempdir().unwrap();
    let [run, picture] = ["run.petals", "run.svg"].map(|name| folder.path().join(name).display().to_string());
    let mut command = solve("colony", "--at 4:close=1,2 --at 6:beta=5 --save");
    command.push(run.clone());
    let result = json(&words(&command));
    assert_eq!(result["changes"], json!(["4:close=1,2", "6:beta=5"]));

    let saved: serde_json::Value = serde_json::from_slice(&std::fs::read(&run).unwrap()).unwrap();
    assert_eq!((&saved["edits"], &saved["routes"]), (&json!(["4:close=1,2"]), &result["routes"]));
    assert!(petals(&["render", &run, "--out", &picture]).status.success());
    assert!(std::fs::read_to_string(picture).unwrap().contains("closed road"));
}

#[test]
fn closed_roads_in_a_file_are_checked_kept_and_never_dropped() {
    let folder = tempfile::tempdir().unwrap();
    let names = ["closed.json", "copy.json", "copy.vrp", "routes.sol"];
    let [closed, copy, vrplib, routes] = names.map(|name| folder.path().join(name).display().to_string());
    let sites = [[0, 0], [30, 0], [30, 40], [0, 40]].map(|position| json!({ "position": position }));
    std::fs::write(&closed, json!({"version": 2, "sites": sites, "closed_roads": [[1, 0]]}).to_string()).unwrap();
    std::fs::write(&routes, "Route #1: 1 2 3\n").unwrap();

    assert!(petals(&["convert", &closed, "--out", &copy]).status.success());
    assert!(refusal(&["convert", &copy, "--out", &vrplib]).contains("closed roads"));
    let checked = petals(&["check", &copy, &routes]);
    assert!(checked.status.code() == Some(1) && String::from_utf8_lossy(&checked.stdout).contains("closed"));
    // 0, 2, 1, 3 and home.
    assert_eq!(json(&["solve", &copy, "--iterations", "20"])["cost"], 180.0);
}
