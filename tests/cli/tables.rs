//! What `petals compare` offers for a paper: named entries, one test across instances, and rechecked runs.

use std::fs;

use serde_json::{Value, json};

use crate::support::{benchmark, input, json, refusal};
use crate::workspace::Workspace;

const QUICK: &str = "--runs 2 --iterations 1";

fn each(report: &Value, key: &str) -> Value {
    report["results"].as_array().unwrap().iter().map(|result| result[key].clone()).collect()
}

fn with_preset() -> Workspace {
    let workspace = Workspace::new();
    let preset = json!({
        "format": "petals-preset", "version": 1, "name": "Wide cone", "solver": "aco-fa", "parameters": { "theta": 45 },
    });
    workspace.write("wide.json", preset.to_string());
    workspace
}

#[test]
fn an_entrys_values_beat_set_and_set_beats_its_preset() {
    let entries = "--entry A=aco-fa,preset=wide.json --entry B=aco-fa,beta=4,preset=classroom --entry C=colony,weight=min(tau,eta)";
    let report = with_preset().json(&format!("compare tiny {entries} --set beta=2 {QUICK}"));
    assert_eq!(each(&report, "label"), json!(["A", "B", "C"]));
    assert_eq!(each(&report, "solver"), json!(["aco-fa", "aco-fa", "colony"]));
    let values = each(&report, "parameters");
    assert_eq!(
        [&values[0]["theta"], &values[0]["beta"], &values[1]["alpha"], &values[1]["beta"]],
        [45.0, 2.0, 3.0, 4.0]
    );
    assert!(values[2]["weight"].as_str().unwrap().starts_with("min(tau,"));
    assert_eq!([&report["tests"][2]["a"], &report["tests"][2]["b"]], ["B", "C"]);
}

#[test]
fn presets_go_by_their_own_names() {
    let workspace = with_preset();
    let labels = |options| each(&workspace.json(&format!("compare tiny {options} {QUICK}")), "label");
    assert_eq!(
        labels("--solvers aco-fa --preset wide.json --preset wide.json"),
        json!(["aco-fa", "Wide cone", "Wide cone (2)"])
    );
    assert_eq!(labels("--solvers aco --preset paper --preset classroom"), json!(["aco paper", "aco classroom"]));
    assert_eq!(labels("--preset classroom"), json!(["aco", "aco-fa"]));
    let report = workspace.json(&format!("compare tiny --preset classroom --entry A=aco {QUICK}"));
    assert_eq!(report["results"][0]["parameters"]["alpha"], 3.0);
}

#[test]
fn a_bad_entry_is_refused_by_name() {
    let workspace = with_preset();
    for (options, cause) in [
        ("--entry A=aco --entry A=aco-fa", "two entries are called `A`"),
        ("--solvers aco --entry aco=aco,beta=3", "two entries are called `aco`"),
        ("--entry A=bees", "--entry A: there is no solver `bees`"),
        ("--entry A=aco,theta=5", "no parameter `theta`"),
        ("--entry A=aco,preset=wide.json", "is for aco-fa, not for aco"),
        ("--entry A=aco --preset paper --preset classroom", "choose one with preset=NAME"),
        ("--entry aco", "NAME=SOLVER"),
    ] {
        assert!(workspace.refusal(&format!("compare tiny {options}")).contains(cause), "{options}");
    }
}

#[test]
fn several_instances_get_one_test_and_a_convergence_plot() {
    let workspace = Workspace::new();
    let study = format!("compare tiny flower --entry Few=aco,ants=1 --entry Many=aco,ants=5 {QUICK}");
    assert_eq!(workspace.json(&format!("{study} --convergence curves.svg"))["across"]["test"], "wilcoxon");
    let plot = workspace.read("curves.svg");
    assert!(
        ["median distance on tiny", "median distance on flower", "Few", "Many"].iter().all(|text| plot.contains(text))
    );
    assert_eq!(workspace.json(&format!("{study} --solvers savings"))["across"]["test"], "friedman");
    assert!(refusal(&["compare", "tiny", "--convergence", "curves.pdf"]).contains(".svg or .png"));
    assert!(refusal(&["compare", "--from", "-", "--convergence", "curves.svg"]).contains("cannot be used with"));
}

/// Runs the study's plan, and keeps what it prints in runs.jsonl.
fn run_plan(workspace: &Workspace, study: &str) {
    let plan = workspace.text(&format!("{study} --plan"));
    let printed: String = plan.lines().map(|line| workspace.text(line.strip_prefix("petals ").unwrap())).collect();
    workspace.write("runs.jsonl", printed);
}

#[test]
fn names_and_namesakes_survive_a_plan() {
    let workspace = Workspace::new();
    let original = fs::read_to_string(input("two-petals.vrp")).unwrap();
    workspace.write("a/map.vrp", &original);
    // The same name and the same places, under another rule.
    workspace.write("b/map.vrp", original.replace("CAPACITY : 10", "CAPACITY : 20"));
    let entries = "--entry Blind=aco,beta=0 --entry Keen=aco";
    let study = format!("compare a/map.vrp b/map.vrp {entries} {QUICK}");
    run_plan(&workspace, &study);

    let direct = workspace.json(&study);
    assert_eq!(each(&direct, "instance"), json!(["a/map.vrp", "a/map.vrp", "b/map.vrp", "b/map.vrp"]));
    assert_eq!(workspace.json(&format!("{study} --from runs.jsonl")), direct);
    assert_eq!(workspace.json(&format!("compare {entries} --from runs.jsonl")), direct);
    assert!(workspace.refusal("compare --from runs.jsonl --csv b/map.vrp").contains("destroy the input b/map.vrp"));
}

/// One run on the four customers of two-petals.vrp, whose two routes cost 240.
fn with_one_run() -> (Workspace, Value) {
    let workspace = Workspace::new();
    workspace.write("map.vrp", fs::read(input("two-petals.vrp")).unwrap());
    let run = workspace.json("solve map.vrp --solver savings");
    assert_eq!(run["cost"], 240.0);
    (workspace, run)
}

#[test]
fn a_line_that_its_routes_do_not_bear_out_is_refused() {
    let (workspace, run) = with_one_run();
    for (key, value, cause) in [
        ("cost", json!(239.9), "line 1 states a cost of 239.9, but its routes cost 240"),
        ("vehicles", json!(1), "line 1 states 1 vehicle, but has 2 routes"),
        ("routes", json!([[1, 2], [3]]), "line 1 is said to be feasible, but customer 4 is not visited"),
        ("routes", json!([[1, 2], [3, 4, 99]]), "visits 99, which is not a customer"),
    ] {
        let mut line = run.clone();
        line[key] = value;
        workspace.write("runs.jsonl", line.to_string());
        for command in ["compare --from runs.jsonl", "compare map.vrp --solvers savings --from runs.jsonl"] {
            assert!(workspace.refusal(command).contains(cause), "{command}: {cause}");
        }
    }
}

#[test]
fn an_instance_that_has_gone_or_changed_is_reported_and_one_that_is_given_is_used() {
    let (workspace, run) = with_one_run();
    workspace.write("runs.jsonl", run.to_string());
    let outcome = |command: &str| {
        let output = workspace.run(&format!("{command} --from runs.jsonl --json"));
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(each(&report, "costs"), json!([[240.0]]));
        (report["results"][0]["turns"].clone(), String::from_utf8(output.stderr).unwrap())
    };
    assert_eq!(outcome("compare"), (json!([0]), String::new()));

    fs::rename(workspace.path("map.vrp"), workspace.path("moved.vrp")).unwrap();
    let (turns, warning) = outcome("compare");
    assert!(turns == json!([null]) && warning.contains("not rechecked") && warning.contains("map.vrp"), "{warning}");
    assert_eq!(outcome("compare moved.vrp --solvers savings --runs 1").0, json!([0]));

    workspace.write("map.vrp", workspace.read("moved.vrp").replace("CAPACITY : 10", "CAPACITY : 20"));
    assert!(outcome("compare").1.contains("map.vrp is not the instance that was solved"));
}

#[test]
fn a_line_without_a_source_is_checked_on_the_sample_of_its_name_if_that_fits() {
    let workspace = Workspace::new();
    for (options, is_checked) in [("", true), (" --customers 3", false)] {
        let mut run = workspace.json(&format!("solve tiny --solver savings{options}"));
        run.as_object_mut().unwrap().remove("source");
        workspace.write("runs.jsonl", run.to_string());
        assert_eq!(workspace.json("compare --from runs.jsonl")["results"][0]["widths"][0].is_number(), is_checked);
    }
}

#[test]
fn an_experiment_can_name_a_preset_file_beside_it() {
    let workspace = with_preset();
    let write = |entrant: &str| {
        let head = "version = 1\ntitle = 'T'\npaper = 'P'\nsummary = 'S'\nruns = 1\niterations = 1";
        let parts = "[[instances]]\nfiles = ['tiny']\n[[table]]\nfigures = ['mean']";
        workspace.write("course/mine.toml", format!("{head}\n{parts}\n[[entrant]]\nname = 'Ours'\n{entrant}"));
    };
    write("preset = '../wide.json'\nset = { beta = 4 }");
    let result = workspace.json("reproduce course/mine.toml")["results"][0].take();
    assert_eq!(result["solver"], "aco-fa");
    assert_eq!([&result["parameters"]["theta"], &result["parameters"]["beta"]], [45.0, 4.0]);

    for input in ["course/mine.toml", "wide.json"] {
        assert!(workspace.refusal(&format!("reproduce course/mine.toml --csv {input}")).contains("would destroy"));
    }
    write("preset = '../wide.json'\nsolver = 'aco'");
    assert!(workspace.refusal("reproduce course/mine.toml").contains("is for aco-fa, not for aco"));
    write("preset = 'wide.json'");
    assert!(workspace.refusal("reproduce course/mine.toml").contains("no file beside the experiment"));
}

#[test]
fn a_tuning_by_runs_is_the_same_on_any_number_of_threads() {
    let workspace = Workspace::new();
    let tune =
        |threads| workspace.json(&format!("tune tiny --solver aco --runs 60 --iterations 1 --threads {threads}"));
    assert_eq!(tune(1), tune(3));
    assert!(workspace.refusal("tune tiny --solver aco --runs 7").contains("at least 8 runs"));
    assert!(workspace.refusal("tune tiny --runs 50 --budget 5").contains("cannot be used with"));
}

#[test]
#[ignore = "needs PETALS_BENCHMARKS"]
fn the_gap_is_to_the_published_cost() {
    let report = json(&["compare", &benchmark("orlib/vrpnc1.txt"), "--solvers", "savings", "--runs", "1"]);
    let [mean, gap] = ["mean", "mean_gap_percent"].map(|key| report["results"][0][key].as_f64().unwrap());
    assert!((gap - 100.0 * (mean / 524.61 - 1.0)).abs() < 0.01, "{mean} has the gap {gap}");
}
