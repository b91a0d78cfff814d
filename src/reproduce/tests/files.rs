use std::path::Path;

use super::*;
use crate::reproduce::Shelf;
use crate::reproduce::case::{Origin, stem};
use crate::reproduce::shelf::BUILT_IN;
use crate::reproduce::supply::Supply;
use crate::runner::Limits;
use crate::study::Format;

fn built_in(name: &str, size: &Size) -> Reproduction {
    let (_, text) = BUILT_IN.iter().find(|(known, _)| *known == name).unwrap();
    unstarted(text, size)
}

/// The last cell of each of a transposed table's rows that are the paper's.
fn papers_last_cells(name: &str) -> Vec<String> {
    let rows = built_in(name, &Size::default()).grids().remove(0).rows;
    rows.into_iter().filter(|row| row[0].ends_with("(paper)")).map(|mut row| row.pop().unwrap()).collect()
}

#[test]
fn every_file_in_the_assets_is_built_in_and_has_a_shorter_version() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("assets/experiments");
    let mut files: Vec<_> = folder.read_dir().unwrap().map(|entry| stem(entry.unwrap().path())).collect();
    let mut names: Vec<_> = BUILT_IN.iter().map(|(name, _)| *name).collect();
    files.sort();
    names.sort();
    assert_eq!(files, names);
    for name in names {
        let whole = built_in(name, &Size::default());
        let quick = built_in(name, &Size { quick: true, ..Size::default() });
        let is_shorter =
            quick.runs_planned() < whole.runs_planned() || quick.scope.has_tighter_limits(&whole.experiment);
        assert!(is_shorter, "{name}");
        assert!(!whole.judgements().is_empty(), "{name}");
        // pdfLaTeX knows the accented letters of Latin-1, but neither Greek nor subscripts.
        assert!(whole.write(Format::Latex).chars().all(|letter| u32::from(letter) < 0x100), "{name}");
    }
}

#[test]
fn the_quoted_figures_add_up_to_the_totals_that_their_papers_print() {
    let fleets: Vec<_> = papers_last_cells("open-routes").iter().map(|cell| cell[..3].to_owned()).collect();
    assert_eq!(fleets, ["406", "409"]);
    // The last rows of tables 5.2 and 5.4, which were averaged from figures cut to one decimal.
    for (name, printed) in
        [("accelerations-30", [-3.0, -27.2, -58.5, -81.3]), ("accelerations-40", [0.0, -23.4, -61.9, -72.4])]
    {
        let cells = papers_last_cells(name);
        assert_eq!(cells.len(), printed.len());
        for (cell, printed) in cells.iter().zip(printed) {
            let mean: f64 = cell.trim_end_matches(['%', '*']).parse().unwrap();
            assert!((mean - printed).abs() < 0.15, "{name}: {mean} is not {printed}");
        }
    }
}

#[test]
fn every_recipe_gives_an_instance_that_the_solvers_accept() {
    let mut count = 0;
    for name in ["covering", "proofs-rebuilt"] {
        let experiment = built_in(name, &Size::default()).experiment;
        for case in &experiment.cases {
            if matches!(case.origin, Origin::Rebuilt(rebuilt) if rebuilt.source().is_some()) {
                continue;
            }
            let instance = Supply::new(None, None).instance(case, &case.overrides("").unwrap()).unwrap();
            experiment.entrants[0].solver.as_ref().unwrap().method.accepts(&instance).unwrap();
            count += 1;
        }
    }
    assert_eq!(count, 30 + 36);
}

#[test]
fn the_size_comes_from_the_user_then_the_quick_version_then_the_file() {
    let text = BASE.replace("[quick]", "iterations = 50\n[quick]\niterations = 9\ninstances = ['tiny']");
    let words = |size: Size| unstarted(&text, &size).size_in_words();
    let quick = || Size { quick: true, ..Size::default() };
    assert_eq!(words(Size::default()), "Each method has 4 runs on 2 instances, with a limit of 50 iterations.");
    assert_eq!(words(quick()), "Each method has 2 runs (of 4) on 1 instance (of 2), with a limit of 9 iterations.");
    let own =
        Size { runs: 4.try_into().ok(), limits: Limits::iterations(7), instances: vec!["SAMPLES".into()], ..quick() };
    assert_eq!(words(own), "Each method has 4 runs on 2 instances, with a limit of 7 iterations.");
}

#[test]
fn each_mistake_in_a_file_is_named() {
    let claim = "[[claim]]\nsays = 'So.'\nentrant = 'New'\nfigure = 'best vs Old'\nat_most = 1\n";
    let whole = format!("{BASE}{claim}");
    for (right, wrong, expected) in [
        ("version = 1", "version = 2", "format version 2"),
        ("summary", "sumary", "line 4: unknown field `sumary`"),
        ("runs = 4", "runs = 0", "line 5"),
        ("runs = 4", "runs = 4\nseconds = -1", "line 6: expected a positive number of seconds"),
        ("[quick]", "[quick]\ninstances = ['huge']", "[quick]: there is no instance or group `huge`"),
        ("\"flower\"]", "'tiny']", "two instances are called `tiny`"),
        ("group =", "options = '--opn'\ngroup =", "[[instances]] 1: in `options`, unexpected argument '--opn'"),
        ("group =", "scale = 0\ngroup =", "`scale` must be a positive number"),
        ("group =", "generate = 'covering'\ngroup =", "needs a `name`"),
        ("group =", "rebuild = ['3S']\ngroup =", "`3S` can't be rebuilt"),
        ("\"aco\"", "'acorn'", "the entrant `Old`: there is no solver `acorn`"),
        ("\"aco\"", "'aco'\npreset = 'best'", "there is no preset `best`"),
        ("\"aco\"", "'aco'\nset = { beta = 40 }", "beta must be"),
        ("name = \"New\"", "name = 'Old'", "two entrants are called `Old`"),
        ("tiny = [100]", "tin = [100]", "`tin`, which is not among the instances"),
        ("tiny = [100]", "tiny = [100, 2]", "`columns` names 1 figures, but `tiny` has 2"),
        ("tiny = [100]", "tiny = [nan]", "line 15: expected a number"),
        ("figures = [\"mean\"]", "figures = []", "[[table]] 1: `figures` is empty"),
        ("figures = [\"mean\"]", "figures = ['median']", "there is no figure `median`; the figures are best, mean"),
        ("vs Old", "vs Older", "[[claim]] 1: there is no entrant `Older`"),
        ("entrant = 'New'", "entrant = 'Record'", "`Record` has no solver"),
        ("at_most = 1", "", "needs a number in `at_least` or `at_most`"),
        ("at_most = 1", "at_most = 1\nat_least = 2", "`at_least` is above `at_most`"),
        ("at_most = 1", "at_most = 1\nshare = 7", "`share` must be above 0 and at most 1"),
        ("at_most = 1", "beats = 'Old'", "exactly one of"),
    ] {
        assert!(whole.contains(right), "{right}");
        let refusal = Experiment::parse("mine", &whole.replacen(right, wrong, 1)).unwrap_err();
        assert!(refusal.contains(expected), "{wrong}: {refusal}");
    }
}

#[test]
fn a_teachers_folder_adds_to_the_shelf_and_a_broken_file_hides_no_other() {
    let data = tempfile::tempdir().unwrap();
    let folder = data.path().join("experiments");
    std::fs::create_dir(&folder).unwrap();
    std::fs::write(folder.join("mine.toml"), format!("\u{feff}{BASE}")).unwrap();
    std::fs::write(folder.join("broken.toml"), b"title = '\xff'").unwrap();
    let shelf = Shelf::load(data.path());
    assert_eq!((shelf.experiments.len(), shelf.unreadable.len()), (BUILT_IN.len() + 1, 1));
    assert_eq!(shelf.find(Path::new("MINE")).unwrap().title, "Mine");
    assert!(shelf.find(Path::new("broken")).unwrap_err().to_string().contains("save it as UTF-8"));
    assert!(shelf.find(Path::new("other")).unwrap_err().to_string().contains("aco-fa, figure-5"));
}

#[test]
fn the_manuals_example_runs() {
    let page = include_str!("../../../docs/reproduce.md");
    let example = page.split("```toml\n").nth(1).unwrap().split("```").next().unwrap();
    let size = Size { quick: true, limits: Limits::iterations(1), ..Size::default() };
    let reproduction = finished(&unstarted(example, &size));
    assert_eq!(reproduction.to_json()["complete"], true);
    assert!(reproduction.has_feasible_run());
}
