//! `watch`, `--stream`, `--walks`, checking a saved run, and `grade`.

use std::fs;
use std::path::Path;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{command, input, json, petals, refusal};

fn name_in(folder: &Path, name: &str) -> String {
    folder.join(name).display().to_string()
}

#[test]
fn what_solve_streams_watch_reads_to_the_same_result() {
    let folder = tempfile::tempdir().unwrap();
    let saved = name_in(folder.path(), "run.petals");
    let solve = ["solve", "flower", "--solver", "colony", "--iterations", "12"];
    let mut source = command().args(solve).arg("--stream").stdout(Stdio::piped()).spawn().unwrap();
    let watch = ["watch", "flower", "--no-window", "--json", "--save", &saved];
    let output = command().args(watch).stdin(source.stdout.take().unwrap()).output().unwrap();
    assert!(source.wait().unwrap().success() && output.status.success());
    let watched: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(
        [&watched["cost"], &watched["iterations"], &watched["notes"]],
        [&json(&solve)["cost"], &json!(12), &json!([])]
    );

    let checked = json(&["check", &saved]);
    assert_eq!((&checked["cost"], &checked["verified"]), (&watched["cost"], &json!(false)));
}

#[test]
fn a_stream_ends_when_its_reader_has_gone() {
    let endless = ["solve", "tiny", "--solver", "colony", "--iterations", "1000000000", "--stream=routes"];
    let mut source = command().args(endless).stdout(Stdio::piped()).spawn().unwrap();
    drop(source.stdout.take());
    assert!(source.wait().unwrap().success());
}

#[test]
fn an_instance_can_come_on_standard_input() {
    let file = fs::File::open(input("two-petals.vrp")).unwrap();
    let output = command().args(["info", "-", "--json", "--distances"]).stdin(file).output().unwrap();
    assert_eq!(serde_json::from_slice::<Value>(&output.stdout).unwrap()["distances"][0][2], 50.0);
}

#[test]
fn a_budget_of_walks_pays_for_whole_iterations() {
    let iterations = |more: &[&str]| {
        json(&[&["solve", "tiny", "--solver", "colony", "--walks", "400"], more].concat())["iterations"].clone()
    };
    assert_eq!(iterations(&[]), 10);
    assert_eq!(iterations(&["--set", "ants=30"]), 13);
    assert_eq!(iterations(&["--at", "5:ants=10"]), 25);
    assert!(refusal(&["solve", "tiny", "--solver", "savings", "--walks", "9"]).contains("no colony"));
    assert!(refusal(&["compare", "tiny", "--solvers", "colony", "--walks", "9"]).contains("more than the budget"));
}

#[test]
fn a_saved_run_that_was_altered_is_caught() {
    let folder = tempfile::tempdir().unwrap();
    let saved = name_in(folder.path(), "run.petals");
    for solver in ["hybrid", "savings", "colony"] {
        let result = json(&[
            "solve",
            "flower",
            "--solver",
            solver,
            "--iterations",
            "30",
            "--at",
            "9:remove=4",
            "--save",
            &saved,
        ]);
        assert_eq!(json(&["check", &saved])["verified"], true, "{solver}");
        assert_eq!(json(&["info", &saved])["cost"], result["cost"]);
    }
    let honest: Value = serde_json::from_slice(&fs::read(&saved).unwrap()).unwrap();
    for (place, value) in [("/routes/0/0", json!(4)), ("/parameters/restart", json!(999)), ("/iterations", json!(29))] {
        let mut altered = honest.clone();
        *altered.pointer_mut(place).unwrap() = value;
        fs::write(&saved, altered.to_string()).unwrap();
        let output = petals(&["check", &saved]);
        assert_eq!(output.status.code(), Some(1), "{place}");
        assert!(String::from_utf8_lossy(&output.stdout).contains("not what it claims"));
    }
}

#[test]
fn a_link_is_replayed() {
    let link = "petals:#sample=flower&solver=colony&seed=3&iterations=7&petals=1";
    let solved = json(&["solve", "flower", "--solver", "colony", "--seed", "3", "--iterations", "7"]);
    assert_eq!(json(&["check", link])["cost"], solved["cost"]);
    assert_eq!(json(&["info", link])["seed"], 3);
}

#[test]
fn a_bad_hand_in_stops_nobody_and_the_marks_are_the_same_on_any_number_of_threads() {
    let folder = tempfile::tempdir().unwrap();
    let hand_in = |file: &str, name: &str, parameters: Value| {
        let preset = json!({"format": "petals-preset", "version": 1, "name": name, "solver": "colony", "parameters": parameters});
        fs::write(folder.path().join(file), preset.to_string()).unwrap();
    };
    hand_in("a.json", "=Ann", json!({"beta": 4}));
    hand_in("b.json", "Bo", json!({"beta": 0}));
    hand_in("c.json", "Cy", json!({"polish": "full"}));
    fs::write(folder.path().join("d.py"), "print('hello')").unwrap();
    let csv = name_in(folder.path(), "marks.csv");
    let class = folder.path().display().to_string();
    let grade =
        |threads| json(&["grade", "four-sliders", &class, "--threads", threads, "--csv", &csv])["results"].clone();

    let results = grade("1");
    assert_eq!(results, grade("3"));
    assert_eq!([&results[0]["name"], &results[1]["rank"]], [&json!("=Ann"), &json!(2)]);
    assert!(results[2]["refused"].as_str().unwrap().contains("locked at none"));
    assert!(results[3]["refused"].as_str().unwrap().contains("damaged"));
    assert!(fs::read_to_string(&csv).unwrap().lines().nth(1).unwrap().starts_with("'=Ann,"));
}
