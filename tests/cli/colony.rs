//! `colony` on the command line: typed rules, presets and `--curve`.

use std::fs;

use serde_json::Value;

use crate::support::{benchmark, json, petals, refusal};

const SHORT_RUN: [&str; 6] = ["solve", "flower", "--solver", "colony", "--iterations", "5"];

fn short_run(options: &[&str]) -> Value {
    json(&[&SHORT_RUN, options].concat())
}

/// The column `mean` of the curve of a `petals solve`.
fn colony_means(args: &[&str]) -> Vec<f64> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("curve.csv");
    json(&[args, &["--curve", file.to_str().unwrap()]].concat());
    let text = fs::read_to_string(file).unwrap();
    text.lines().skip(1).map(|line| line.rsplit(',').next().unwrap().parse().unwrap()).collect()
}

#[test]
fn the_built_in_rule_typed_gives_the_default_routes() {
    let default = short_run(&[])["routes"].take();
    assert_eq!(short_run(&["--set", "weight=tau^alpha * eta^beta * cone"])["routes"], default);
    assert_ne!(short_run(&["--set", "weight=tau"])["routes"], default);
}

#[test]
fn a_cone_of_strength_zero_is_no_cone_and_a_typed_rule_sees_a_fading_one() {
    let routes = |options: &[&str]| short_run(options)["routes"].take();
    let no_cone = routes(&["--set", "theta=0"]);
    assert_eq!(routes(&["--set", "strength=0"]), no_cone);
    assert_eq!(routes(&["--set", "strength=0", "--set", "cone=fading"]), no_cone);

    let fading = routes(&["--set", "cone=fading"]);
    assert_ne!(fading, routes(&[]));
    assert_eq!(routes(&["--set", "cone=fading", "--set", "weight=cone * eta^beta * tau^alpha"]), fading);
}

#[test]
fn the_strong_cone_takes_away_turns_and_distance() {
    let entries = ["--entry", "none=colony,theta=0", "--entry", "strong=colony,preset=strong-cone"];
    let found = json(&[&["compare", "uniform", "--runs", "5", "--iterations", "20"], &entries[..]].concat());
    let test = &found["tests"][0];
    let turns = |side: usize| test["shapes"]["turns"]["means"][side].as_f64().unwrap();
    assert!(test["gain_percent"].as_f64().unwrap() > 4.0 && turns(1) < 0.6 * turns(0), "{test}");
}

#[test]
fn a_bad_rule_is_refused_with_its_cause() {
    let message = refusal(&[&SHORT_RUN[..], &["--set", "weight=tau * ets"]].concat());
    assert!(message.contains("`ets`") && message.contains("position 7"), "{message}");
}

#[test]
fn weights_that_are_no_weights_still_give_routes_and_a_note() {
    for rule in ["weight=0", "weight=-distance", "weight=1/0", "weight=sqrt(-1)"] {
        let result = short_run(&["--set", rule]);
        assert_eq!(result["feasible"], true);
        assert!(result["notes"].to_string().contains("The typed rule gave weights"), "{rule}");
    }
}

#[test]
fn a_plan_quotes_a_typed_rule_for_the_shell() {
    let plan =
        petals(&["compare", "tiny", "--solvers", "colony", "--set", "weight=tau * eta", "--runs", "1", "--plan"]);
    assert!(String::from_utf8(plan.stdout).unwrap().contains(" --set 'weight=tau * eta' "));
}

#[test]
fn a_curve_has_a_row_for_each_iteration_and_ends_at_the_result() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("curve.csv");
    let result = short_run(&["--curve", file.to_str().unwrap()]);

    let text = fs::read_to_string(file).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(lines.len(), 6);
    assert_eq!(lines[0], "iteration,best,iteration_best,mean");
    assert!(lines[5].starts_with(&format!("5,{},", result["cost"].as_f64().unwrap())), "{text}");
}

#[test]
fn a_preset_is_a_name_or_a_file_and_set_comes_after_it() {
    let parameters =
        |options: &[&str]| json(&[&["solve", "tiny", "--iterations", "1"], options].concat())["parameters"].take();
    let classroom = parameters(&["--solver", "aco-fa", "--preset", "classroom", "--set", "beta=4"]);
    assert_eq!([&classroom["alpha"], &classroom["beta"]], [3.0, 4.0]);
    assert_eq!(parameters(&["--solver", "aco-fa", "--preset", "paper"]), parameters(&["--solver", "aco-fa"]));

    let file = format!("{}/tests/released/preset.json", env!("CARGO_MANIFEST_DIR"));
    assert_eq!(parameters(&["--preset", &file])["theta"], 45.0);
    assert!(refusal(&["solve", "tiny", "--solver", "macs", "--preset", &file]).contains("is for aco-fa"));
    assert!(refusal(&["solve", "tiny", "--preset", "lecture"]).contains("paper, classroom"));
}

#[test]
fn compare_gives_a_built_in_preset_to_every_solver() {
    let report = json(&["compare", "tiny", "--preset", "classroom", "--runs", "1", "--iterations", "1"]);
    let results = report["results"].as_array().unwrap();
    assert_eq!(results.len(), 2);
    assert!(results.iter().all(|result| result["parameters"]["alpha"] == 3.0));
}

#[test]
fn the_mean_falls_under_the_classroom_preset() {
    for solver in ["aco", "aco-fa"] {
        let means =
            colony_means(&["solve", "flower", "--solver", solver, "--preset", "classroom", "--iterations", "80"]);
        assert!(means[79] < 0.8 * means[0], "{solver}: {} → {}", means[0], means[79]);
    }
}

#[test]
#[ignore = "needs PETALS_BENCHMARKS"]
fn the_colony_learns_on_vrpnc1() {
    const BEST_KNOWN: f64 = 524.61;
    let means = colony_means(&["solve", &benchmark("orlib/vrpnc1.txt"), "--solver", "colony"]);
    assert!(means[499] - BEST_KNOWN < (means[0] - BEST_KNOWN) / 4.0, "{} → {}", means[0], means[499]);
}
