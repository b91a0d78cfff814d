//! What the commands write and print: no input is destroyed, no work is lost, and a user's text stays text.

use std::fs;

use crate::support::input;
use crate::workspace::Workspace;

const TABLE: &str = "name,x,y\ndepot,0,0\na,10,0\nb,10,10\nc,0,10\n";
/// A run that would outlast any test.
const ENDLESS: &str = "--time 600";

#[test]
fn an_output_that_is_an_input_is_refused() {
    let workspace = Workspace::new();
    let preset = fs::read_to_string(format!("{}/tests/released/preset.json", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let inputs = [
        ("map.csv", TABLE),
        ("sub/map.svg", TABLE),
        ("s.sol", "Route #1: 1 2 3\n"),
        ("p.json", &preset),
        ("m.csv", "0"),
    ];
    for (name, contents) in inputs {
        workspace.write(name, contents);
    }
    for command in [
        "solve map.csv --curve map.csv",
        "solve map.csv --out ./sub/../map.csv",
        "solve tiny --preset p.json --out p.json",
        "solve map.csv --matrix m.csv --curve m.csv",
        "convert map.csv --solution s.sol --out map.csv",
        "convert map.csv --solution s.sol --out s.sol",
        "render sub/map.svg --out sub/map.svg",
        "compare tiny map.csv --csv map.csv",
        "compare tiny --entry A=aco-fa,preset=p.json --csv p.json",
        "compare --from m.csv --csv m.csv",
        "tune map.csv --out map.csv",
        "tune tiny --preset p.json --out p.json",
        "generate pickups --rebuild 1S_20_50_1 --from p.json --out p.json",
    ] {
        assert!(workspace.refusal(command).contains("would destroy the input"), "{command}");
    }
    for (name, contents) in inputs {
        assert_eq!(workspace.read(name), contents);
    }
}

#[cfg(unix)]
#[test]
fn an_input_is_known_through_links_and_on_standard_input() {
    let workspace = Workspace::new();
    workspace.write("map.csv", TABLE);
    std::os::unix::fs::symlink("map.csv", workspace.path("soft.csv")).unwrap();
    fs::hard_link(workspace.path("map.csv"), workspace.path("hard.csv")).unwrap();
    for command in
        ["solve map.csv --curve soft.csv", "solve soft.csv --curve map.csv", "solve map.csv --curve hard.csv"]
    {
        assert!(workspace.refusal(command).contains("would destroy the input"), "{command}");
    }
    let map = fs::File::open(workspace.path("map.csv")).unwrap();
    let output = workspace.command("compare --from - --csv map.csv").stdin(map).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("would destroy the input"), "{output:?}");
}

#[test]
fn two_outputs_cannot_share_a_file() {
    let workspace = Workspace::new();
    for command in ["solve tiny --out new --curve ./new", "compare tiny --plot new.svg --convergence new.svg"] {
        assert!(workspace.refusal(command).contains("would destroy the other output"), "{command}");
    }
    if cfg!(unix) {
        workspace.text("solve tiny --solver savings --out /dev/null --curve /dev/null");
    }
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_the_work() {
    let workspace = Workspace::new();
    workspace.write("folder/locked.svg", "kept");
    let mut permissions = fs::metadata(workspace.path("folder/locked.svg")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(workspace.path("folder/locked.svg"), permissions).unwrap();
    let too_long = "n".repeat(300) + ".svg";
    for command in [
        format!("solve flower {ENDLESS} --out"),
        format!("solve flower {ENDLESS} --curve"),
        format!("compare flower {ENDLESS} --csv"),
        format!("compare flower {ENDLESS} --convergence"),
        format!("reproduce covering {ENDLESS} --plot"),
        "tune flower --budget 600 --out".to_owned(),
    ] {
        for name in ["none/new.svg", "new.svg/", "folder/locked.svg", "folder/locked.svg/new.svg", &too_long] {
            assert!(workspace.refusal(&format!("{command} {name}")).contains("cannot write"), "{command} {name}");
        }
    }
    assert!(workspace.refusal("solve tiny --out folder").contains("it is a folder"));
    workspace.refusal("solve no-such-map --out folder/new.sol");
    assert_eq!(fs::read_dir(workspace.path("folder")).unwrap().count(), 1, "the trial leaves nothing behind");
}

/// map.vrp holds an instance of this name.
fn with_instance_called(name: &str) -> Workspace {
    let workspace = Workspace::new();
    workspace.write("map.vrp", fs::read_to_string(input("two-petals.vrp")).unwrap().replace("two-petals", name));
    workspace
}

#[test]
fn no_name_is_a_formula_in_a_csv_file() {
    let workspace = with_instance_called("=1+1");
    let table = workspace.text("compare map.vrp --entry @A1=savings --runs 1 --format csv --csv runs.csv");
    for csv in [table, workspace.read("runs.csv")] {
        assert!(csv.contains("\n'=1+1,'@A1,1,"), "{csv}");
    }
}

#[test]
fn latex_gives_other_scripts_by_their_code_points() {
    let table = with_instance_called("北京").text("compare map.vrp --entry θ=0=savings --runs 1 --format latex");
    assert!(table.starts_with('%') && table.contains("(U+5317 U+4EAC)") && table.contains(r"$\theta$=0"), "{table}");
}

#[test]
fn no_escape_code_reaches_the_terminal() {
    let name = "a\u{1b}[2J\u{9b}2J\u{7}z";
    let workspace = with_instance_called("map");
    workspace.text("convert map.vrp --out map.json");
    let mut instance: serde_json::Value = serde_json::from_str(&workspace.read("map.json")).unwrap();
    instance["name"] = name.into();
    workspace.write("map.json", instance.to_string());
    workspace.write("s.sol", "Route #1: 1 2\nRoute #2: 3 4\n");
    for command in [
        "solve map.json --solver savings".to_owned(),
        "info map.json".to_owned(),
        "info map.json --json".to_owned(),
        "check map.json s.sol".to_owned(),
        "convert map.json --out copy.json".to_owned(),
        format!("compare map.json --solvers savings --entry {name}=savings --runs 1"),
        format!("compare tiny --depot {name} --plan"),
        format!("solve {name}.vrp"),
        format!("solve tiny --seed {name}"),
    ] {
        // With colours forced on, the argument parser writes as it would to a terminal.
        let output = workspace.command(&command).env("CLICOLOR_FORCE", "1").output().unwrap();
        let shown = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(!shown.contains(|letter: char| letter.is_control() && letter != '\n'), "{command:?}: {shown:?}");
        assert!(shown.contains("2J") || command.contains("--seed"), "{command:?} shows no name: {shown:?}");
    }
    assert_eq!(workspace.json("info map.json")["instance"], name, "a program still gets the name as it is");
}
