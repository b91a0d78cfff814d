//! `solve`, `solvers`, `render`, and the window's arguments.

use std::io::Read;
use std::process::Stdio;

use crate::support::{command, input, json, petals, refusal};

#[test]
fn json_has_the_contracts_fields_and_out_passes_the_checker() {
    let folder = tempfile::tempdir().unwrap();
    let file = input("two-petals.vrp");
    let out = folder.path().join("out.sol").display().to_string();
    let result = json(&[
        "solve",
        &file,
        "--solver",
        "aco-fa",
        "--set",
        "beta=3",
        "--seed",
        "5",
        "--iterations",
        "20",
        "--out",
        &out,
    ]);
    let expected = serde_json::json!({"instance": "two-petals", "solver": "aco-fa", "seed": 5, "feasible": true,
        "cost": 240.0, "vehicles": 2, "iterations": 20, "best_known": null});
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(result.get(key), Some(value), "{key}");
    }
    assert_eq!((result["parameters"]["beta"].as_f64(), result["routes"].as_array().unwrap().len()), (Some(3.0), 2));
    assert_eq!(json(&["check", &file, &out])["cost"], 240.0);
}

#[test]
fn every_listed_solver_repeats_itself_on_the_same_seed() {
    for solver in json(&["solvers"])["solvers"].as_array().unwrap() {
        let name = solver["name"].as_str().unwrap();
        let routes =
            || json(&["solve", "tiny", "--solver", name, "--iterations", "3", "--seed", "9"])["routes"].clone();
        assert_eq!(routes(), routes(), "{name}");
    }
}

#[test]
fn no_feasible_solution_is_exit_code_1_and_writes_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.sol");
    // Three vehicles hold the 20 in all, but none holds two customers.
    let rules = ["--capacity", "7", "--vehicles", "3", "--out", out.to_str().unwrap()];
    let output = petals(&[&["solve", &input("two-petals.vrp"), "--solver", "aco"], &rules[..]].concat());
    assert_eq!((output.status.code(), out.exists()), (Some(1), false));
    assert!(String::from_utf8_lossy(&output.stdout).contains("above the fleet limit of 3"));
}

#[test]
fn bad_flags_get_one_clear_message() {
    let cases: [(&[&str], &str); 10] = [
        (&["--solver", "bees"], "no solver `bees`"),
        (&["--solver", "aco", "--set", "alpha=-1"], "alpha must be a number from 0 to 10"),
        (&["--solver", "aco", "--set", "theta=5"], "no parameter `theta`"),
        (&["--set", "alpha"], "KEY=VALUE"),
        (&["--time", "nan"], "seconds"),
        (&["--iterations", "0"], "--iterations"),
        (&["--threads", "0"], "--threads"),
        (&["--vehicles", "-2"], "--vehicles"),
        (&["--capacity", "0"], "capacity"),
        (&["--customers", "8"], "1 to 7"),
    ];
    for (flags, cause) in cases {
        let message = refusal(&[&["solve", "tiny"], flags].concat());
        assert!(message.contains(cause) && message.matches("error:").count() == 1, "{flags:?}: {message}");
    }
}

#[test]
fn a_closed_pipe_is_not_a_crash() {
    let mut child = command()
        .args(["solve", "city", "--solver", "savings", "--json"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let mut errors = String::new();
    child.stderr.take().unwrap().read_to_string(&mut errors).unwrap();
    assert_eq!((child.wait().unwrap().code(), errors.as_str()), (Some(0), ""));
}

#[test]
fn render_draws_with_no_display() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name).display().to_string();
    std::fs::write(path("one.sol"), "Route #1: 1 2 3\n").unwrap();
    let render =
        |args: &[&str]| command().env_remove("DISPLAY").arg("render").args(args).output().unwrap().status.code();

    assert_eq!(render(&[&input("run-v1.petals"), "--out", &path("run.png")]), Some(0));
    assert!(std::fs::read(path("run.png")).unwrap().starts_with(b"\x89PNG"));
    assert_eq!(render(&[&input("two-petals.vrp"), "--solution", &path("one.sol"), "--out", &path("map.svg")]), Some(1));
    assert!(std::fs::read_to_string(path("map.svg")).unwrap().contains("not served"));
    assert!(refusal(&["render", "tiny", "--out", &path("map.bmp")]).contains(".svg or .png"));
}

#[cfg(all(feature = "gui", target_os = "linux"))]
#[test]
fn the_window_explains_why_it_does_not_open() {
    let message = |args: &[&str]| {
        let output = command()
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY")
            .env_remove("WAYLAND_SOCKET")
            .args(args)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(message(&[]).contains("no display to open the window on; `petals solve` and `petals render`"));
    assert!(message(&[&input("not-a-number.vrp")]).contains("line 9"));
    assert!(message(&["--lesson", "99"]).contains("no lesson 99"));
    assert!(message(&["--compare", "aco"]).contains("2 to 4 solvers"));
}
