//! `petals compare` and `petals tune`.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{benchmark, input, json, petals, refusal};

fn words(text: &str) -> Vec<&str> {
    text.split(' ').collect()
}

fn text(args: &[&str]) -> String {
    let output = petals(args);
    assert!(output.status.success(), "{args:?}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn name(path: &Path) -> &str {
    path.to_str().unwrap()
}

#[test]
fn results_are_those_of_single_runs_on_any_number_of_threads() {
    let study = "compare flower --solvers aco,aco-fa --runs 3 --seed 5 --iterations 2 --set theta=30";
    let report = json(&words(&format!("{study} --threads 1")));
    assert_eq!(report, json(&words(&format!("{study} --threads 3"))));
    for (index, solver) in ["aco", "aco-fa --set theta=30"].into_iter().enumerate() {
        let cost =
            |seed| json(&words(&format!("solve flower --iterations 2 --seed {seed} --solver {solver}")))["cost"].take();
        assert_eq!(report["results"][index]["costs"], (5..8).map(cost).collect::<Value>());
    }
    assert_eq!([&report["tests"][0]["a"], &report["tests"][0]["b"]], ["aco", "aco-fa"]);
}

#[test]
fn a_solver_compared_with_itself_shows_no_difference() {
    let report = text(&words("compare flower --solvers aco,aco --runs 6 --iterations 2"));
    assert!(report.contains("flower: There is no clear difference between aco and aco (p = 1.000).\n"), "{report}");
}

#[test]
fn shapes_are_in_every_output() {
    let folder = tempfile::tempdir().unwrap();
    let [square, csv, plot] = ["square.csv", "runs.csv", "plot.svg"].map(|file| folder.path().join(file));
    // The way round a square from one corner is a smooth petal, a right angle wide.
    fs::write(&square, "name,x,y\ndepot,0,0\na,10,0\nb,10,10\nc,0,10\n").unwrap();
    let study = [&["compare", name(&square)], &words("--solvers savings,nearest-neighbour --runs 2")[..]].concat();

    let report = json(&[&study[..], &["--csv", name(&csv), "--plot", name(&plot)]].concat());
    let shapes = ["turns", "crossings", "widths"].map(|key| report["results"][0][key].clone());
    assert_eq!(shapes, [json!([0, 0]), json!([0, 0]), json!([90.0, 90.0])]);
    assert_eq!(report["tests"][0]["shapes"]["width"]["means"], json!([90.0, 90.0]));
    assert!(fs::read_to_string(csv).unwrap().ends_with(",0,0,90\n"));
    assert!(fs::read_to_string(plot).unwrap().contains("square: crossings"));
    assert!(text(&study).contains("Turns, crossings and width show no clear difference."));
}

#[cfg(unix)]
#[test]
fn a_plan_run_in_a_shell_in_any_order_gives_the_same_report() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("it's $a file.vrp");
    let runs = folder.path().join("runs.jsonl");
    fs::copy(input("two-petals.vrp"), &file).unwrap();
    let options = words("--runs 3 --iterations 2 --set theta=30 --max-stops 3 --open --objective fleet");
    let study = [&["compare", "flower", name(&file)], &options[..]].concat();

    let plan = text(&[&study[..], &["--plan"]].concat());
    assert_eq!(plan.matches(" --threads 1 ").count(), 12);
    let script: String = plan.lines().rev().map(|line| line.replacen("petals", "\"$0\"", 1) + "\n").collect();
    let output = Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_petals")]).output().unwrap();
    fs::write(&runs, output.stdout).unwrap();

    let direct = json(&study);
    assert_eq!(json(&["compare", "--from", name(&runs)]), direct);
    assert_eq!(json(&[&study[..], &["--from", name(&runs)]].concat()), direct);
}

fn line(solver: &str, seed: u64, feasible: bool, vehicles: usize, cost: f64) -> String {
    let line = json!({
        "instance": "a_1", "solver": solver, "seed": seed, "parameters": {}, "objective": "fleet",
        "feasible": feasible, "vehicles": vehicles, "cost": cost, "iterations": 1, "seconds": 0.5,
    });
    format!("{line}\n")
}

#[test]
fn infeasible_runs_are_counted_in_every_output_and_never_averaged_in() {
    let folder = tempfile::tempdir().unwrap();
    let [runs, csv, plot] = ["runs.jsonl", "runs.csv", "plot.svg"].map(|file| folder.path().join(file));
    let lines = [line("aco", 3, true, 2, 30.0), line("aco", 2, false, 9, 1.0), line("aco", 1, true, 3, 20.0)];
    fs::write(&runs, lines.concat()).unwrap();

    let result =
        json(&["compare", "--from", name(&runs), "--csv", name(&csv), "--plot", name(&plot)])["results"][0].take();
    let figures: Value =
        ["costs", "infeasible", "best", "mean", "worst"].map(|key| result[key].clone()).into_iter().collect();
    assert_eq!(figures, json!([[20.0, null, 30.0], 1, 30.0, 25.0, 20.0]));
    assert_eq!(fs::read_to_string(csv).unwrap().lines().nth(2), Some("a_1,aco,2,false,,,1,0.5,,,"));
    assert!(fs::read_to_string(plot).unwrap().contains("1 infeasible"));
    assert!(text(&["compare", "--from", name(&runs), "--format", "latex"]).contains(r"a\_1"));

    fs::write(&runs, &lines[1]).unwrap();
    assert_eq!(petals(&["compare", "--from", name(&runs)]).status.code(), Some(1));
}

#[test]
fn damaged_or_contradictory_output_is_refused_by_line() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let first = line("aco", 1, true, 2, 30.0);
    for (contents, cause) in [
        (first.clone() + &first[..40], "line 2 is not the output"),
        (first.clone() + &first + &line("aco", 1, true, 2, 31.0), "line 3 gives seed 1 of aco"),
        (String::new(), "holds no runs"),
    ] {
        fs::write(&file, contents).unwrap();
        assert!(refusal(&["compare", "--from", name(file.path())]).contains(cause), "{cause}");
    }
}

#[test]
fn bad_arguments_are_refused_before_any_run() {
    for (args, cause) in [
        ("compare tiny --solvers aco --set theta=5", "none of the solvers has a parameter `theta`"),
        ("compare tiny --set theta=500", "theta must be"),
        ("compare tiny --solvers aco,bees", "no solver `bees`"),
        ("compare tiny --runs 0", "--runs"),
        ("compare tiny --seed 18446744073709551615", "--seed"),
        ("compare tiny --plot boxes.pdf", ".svg"),
        ("compare tiny --csv no/such/runs.csv", "folder does not exist"),
        ("compare tiny --preset missing.json", "cannot read the preset"),
        ("tune tiny --budget 0", "positive number"),
        ("tune tiny --budget 0.01 --time 100", "budget is too short"),
    ] {
        assert!(refusal(&words(args)).contains(cause), "{args}");
    }
}

#[test]
fn tuned_values_suit_set_and_save_as_a_preset() {
    let folder = tempfile::tempdir().unwrap();
    let preset = folder.path().join("mine.json");
    let tune = words("tune tiny flower --solver aco-fa --budget 1.5 --iterations 1 --set ants=2 --set rho=0.2 --out");
    let tuned = json(&[&tune[..], &[name(&preset)]].concat())["parameters"].take();
    assert_eq!([&tuned["ants"], &tuned["rho"]], [&json!(2), &json!(0.2)]);

    let options: String =
        tuned.as_object().unwrap().iter().map(|(key, value)| format!(" --set {key}={value}")).collect();
    assert_eq!(json(&words(&format!("solve tiny --solver aco-fa --iterations 1{options}")))["parameters"], tuned);
    let report = json(&["compare", "tiny", "--solvers", "aco-fa", "--preset", name(&preset), "--runs", "1"]);
    assert_eq!(report["results"][1]["parameters"], tuned);
    assert_eq!(report["tests"][0]["b"], "mine");
}

#[test]
#[ignore = "needs PETALS_BENCHMARKS"]
fn the_default_colonies_come_near_the_papers_means_on_vrpnc1() {
    let report = json(&["compare", &benchmark("orlib/vrpnc1.txt"), "--solvers", "aco,aco-fa", "--runs", "40"]);
    let [plain, cone] = [0, 1].map(|index| report["results"][index]["mean"].as_f64().unwrap());
    assert!(plain <= 1.03 * 628.0 && cone <= 1.03 * 602.0 && cone < plain, "{plain} and {cone}");
}

#[test]
fn a_plan_carries_the_options_that_a_table_needs() {
    let table = crate::support::input("plain.csv");
    let plan = petals(&[
        "compare",
        &table,
        "--capacity",
        "10",
        "--depot",
        "School",
        "--decimal",
        "point",
        "--runs",
        "1",
        "--plan",
    ]);
    let lines = String::from_utf8(plan.stdout).unwrap();
    assert_eq!(lines.matches("--capacity 10 --depot=School --decimal=point --json").count(), 2, "{lines}");
}
