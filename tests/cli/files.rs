//! Reading, checking and converting files.

use std::fs;
use std::path::Path;

use petals::internal::{Overrides, load};
use petals::model::figure;
use serde_json::Value;

use crate::support::{benchmark, input, json, petals, refusal};

/// The rows of a tab-separated file, without its header.
fn rows(path: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(path).unwrap();
    text.lines().skip(1).map(|row| row.split('\t').map(str::to_owned).collect()).collect()
}

fn with_options<'a>(args: &[&'a str], options: &'a str) -> Vec<&'a str> {
    args.iter().copied().chain(options.split_whitespace()).collect()
}

fn write(folder: &Path, name: &str, contents: &str) -> String {
    fs::write(folder.join(name), contents).unwrap();
    folder.join(name).display().to_string()
}

#[test]
fn every_awkward_file_has_its_expected_result() {
    let mut failures = Vec::new();
    for row in rows(&input("expected.tsv")) {
        let file = input(&row[0]);
        let args = with_options(&["solve", &file, "--solver", "aco-fa", "--iterations", "50"], &row[1]);
        let output = petals(&[&args[..], &["--json"]].concat());
        // The path must not be what supplies the expected words.
        let message = String::from_utf8_lossy(&output.stderr).replace(&file, "").to_lowercase();
        let cost = serde_json::from_slice::<Value>(&output.stdout).ok().and_then(|result| result["cost"].as_f64());
        let holds = |outcome: &str| match outcome.strip_prefix("refused: ") {
            Some(cause) => output.status.code() == Some(2) && message.contains(&cause.to_lowercase()),
            None => output.status.success() && cost.is_some_and(|cost| format!("cost {}", figure(cost)) == outcome),
        };
        if !row[2].split(" or ").any(holds) {
            failures.push(format!("{row:?}: {cost:?} {message}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn check_lists_violations_and_a_wrong_stated_cost() {
    let folder = tempfile::tempdir().unwrap();
    let instance = input("two-petals.vrp");
    let misstated = write(folder.path(), "a.sol", "Route #1: 1 2\nRoute #2: 3 4\nCost 239\n");
    let report = json(&["check", &instance, &misstated]);
    assert_eq!((&report["cost"], &report["stated_cost_differs"]), (&Value::from(240.0), &Value::from(true)));

    let output = petals(&["check", &instance, &write(folder.path(), "b.sol", "Route #1: 1 2 3\n")]);
    let text = String::from_utf8_lossy(&output.stdout);
    assert_eq!(output.status.code(), Some(1));
    assert!(text.contains("above the capacity of 10") && text.contains("customer 4 is not visited"), "{text}");

    assert!(refusal(&["check", &input("fleet-too-small.vrp"), &misstated]).contains("no solution exists"));
    assert!(refusal(&["check", &misstated, &instance]).contains("expected an instance, found a solution"));
    assert!(refusal(&["check", &instance, &instance]).contains("line 1: expected a solution"));
}

#[test]
fn check_names_the_rounding_that_explains_a_stated_cost() {
    let folder = tempfile::tempdir().unwrap();
    // Each route is 30 + √(60² + 40²) + 50 = 152.11, which the file rounds to 152.
    let solution = write(folder.path(), "a.sol", "Route #1: 1 4\nRoute #2: 3 2\nCost 304.22\n");
    let report = json(&["check", &input("two-petals.vrp"), &solution]);
    assert_eq!((&report["cost"], &report["stated_cost_rounding"]), (&Value::from(304.0), &Value::from("exact")));
    assert!(report["notes"].to_string().contains("matches under --rounding exact, where the routes are feasible"));
}

#[test]
fn convert_writes_dialects_and_routes() {
    let folder = tempfile::tempdir().unwrap();
    let out = |name: &str| folder.path().join(name).display().to_string();
    let report = json(&["convert", &input("scale-key.vrptw"), "--for", "pyvrp", "--out", &out("a.vrp")]);
    assert_eq!(report["scale"], 10.0);
    assert!(refusal(&["convert", "relief", "--for", "lkh", "--out", &out("b.vrp")]).contains("no way to say coverage"));
    assert!(!folder.path().join("b.vrp").exists());

    let solution = write(folder.path(), "a.sol", "Route #1: 1 2\n");
    let map = out("a.geojson");
    json(&["convert", &input("points.geojson"), "--capacity", "10", "--solution", &solution, "--out", &map]);
    assert!(fs::read_to_string(&map).unwrap().contains("LineString"));
    assert!(refusal(&["convert", "tiny", "--solution", &solution, "--out", &map]).contains("needs latitudes"));
}

#[test]
fn what_the_first_release_wrote_still_opens_whole() {
    for name in ["relief", "tight-windows"] {
        let read = |file: &str| load(Path::new(file), &Overrides::default()).unwrap().instance;
        assert_eq!(read(&input(&format!("{name}-v1.vrp"))).data(), read(name).data());
    }
}

#[test]
fn check_reads_what_solve_prints() {
    let folder = tempfile::tempdir().unwrap();
    let instance = input("depot-is-third.vrp");
    let solved = json(&["solve", &instance, "--solver", "aco", "--iterations", "5"]);
    let report = json(&["check", &instance, &write(folder.path(), "run.json", &solved.to_string())]);
    assert_eq!((&report["cost"], &report["stated_cost_differs"]), (&solved["cost"], &Value::from(false)));
}

#[test]
fn convert_chooses_the_format_by_extension() {
    let folder = tempfile::tempdir().unwrap();
    let table = input("excel-brazil.csv");
    let original = json(&["info", &table, "--capacity", "5"]);
    for (name, format) in [("a.vrp", "VRPLIB"), ("a.JSON", "Petals JSON")] {
        let out = folder.path().join(name).display().to_string();
        json(&["convert", &table, "--capacity", "5", "--out", &out]);
        let copy = json(&["info", &out]);
        assert_eq!(copy["format"], format);
        assert_eq!((&copy["fingerprint"], &copy["capacity"]), (&original["fingerprint"], &Value::from(5.0)));
    }
    let out = folder.path().join("a.txt");
    assert!(refusal(&["convert", &table, "--capacity", "5", "--out", out.to_str().unwrap()]).contains(".vrp or .json"));
    assert!(!out.exists());
}

#[test]
fn what_cannot_be_opened_says_why() {
    let folder = tempfile::tempdir().unwrap();
    assert!(refusal(&["info", &input("plain.csv")]).contains("--capacity"));
    assert!(refusal(&["info", "no-such-thing"]).contains("no such file"));
    assert!(refusal(&["info", &input("")]).contains("folder"));
    let file = write(folder.path(), "a.vrp", "");
    assert!(refusal(&["info", &file]).contains("empty"));
    fs::File::create(&file).unwrap().set_len(129 << 20).unwrap();
    assert!(refusal(&["info", &file]).contains("limit of 128 MB"));
}

#[test]
#[ignore = "needs PETALS_BENCHMARKS"]
fn every_benchmark_is_recognised_and_its_solution_has_the_reference_cost() {
    for row in rows(&benchmark("reference.tsv")) {
        let file = benchmark(&row[0]);
        let cost = row[2].parse::<f64>().unwrap();
        let routes = benchmark(&row[5]);
        let command: &[&str] = if row[5].is_empty() { &["info", &file] } else { &["check", &file, &routes] };
        let report = json(&with_options(command, &row[1]));
        assert_eq!(report["best_known"], cost, "{row:?}");
        if !row[5].is_empty() {
            assert!((report["cost"].as_f64().unwrap() - cost).abs() < 0.0051, "{row:?}: {report}");
            assert_eq!(report["vehicles"].to_string(), row[3], "{row:?}");
        }
    }
}

#[test]
#[ignore = "needs PETALS_BENCHMARKS"]
fn a_benchmark_is_known_by_its_content_while_its_rules_are_unchanged() {
    let folder = tempfile::tempdir().unwrap();
    let known = |args: &[&str]| json(&[&["info"], args].concat())["best_known"].as_f64();
    let text = fs::read_to_string(benchmark("cmt/CMT1.vrp")).unwrap();
    let renamed = write(folder.path(), "mine.txt", &text.replace("CMT1", "mine"));
    assert_eq!(known(&[&renamed]), Some(524.61));
    assert_eq!(known(&[&renamed, "--capacity", "161"]), None);
    assert_eq!(known(&[&renamed, "--open"]), None);
    assert_eq!(known(&[&write(folder.path(), "CMT1.vrp", &text.replace("2 37.0", "2 38.0"))]), None);
    assert_eq!(known(&[&benchmark("augerat/E-n51-k5.vrp")]), Some(521.0));
    assert_eq!(known(&[&benchmark("homberger/C1_10_1.vrp")]), Some(42444.8));

    let rounded = folder.path().join("rounded.vrp").display().to_string();
    json(&["convert", &renamed, "--rounding", "round", "--out", &rounded]);
    assert_eq!(json(&["info", &rounded])["rounding"], "round");
}

#[test]
#[ignore = "needs PETALS_BENCHMARKS"]
fn files_from_the_wild_open_or_are_refused_with_the_reason() {
    let info = |name| json(&["info", &benchmark(name), "--capacity", "200"]);
    for table in ["wild/c101-from-1.csv", "wild/c101-underscores.csv"] {
        assert_eq!(info(table)["fingerprint"], info("solomon/C101.txt")["fingerprint"]);
        assert_eq!(info(table)["best_known"], 828.94);
    }
    assert_eq!(info("wild/customers.xlsx")["customers"], 100);
    let without_a_depot = benchmark("wild/clientes-lat-lon.csv");
    let from_the_first = json(&["info", &without_a_depot, "--capacity", "200", "--depot", "1"]);
    assert_eq!(from_the_first["metric"], "great-circle kilometres");
    for (name, cause) in [
        ("wild/two-compartments.vrpspd", "means compartments"),
        ("wild/clientes-lat-lon.csv", "Where is the depot?"),
        ("wild/private-format.txt", "lines 7 to 9 were not read"),
        ("dethloff/CON3-0.vrpspd", "line 63"),
    ] {
        assert!(refusal(&["info", &benchmark(name)]).contains(cause), "{name}");
    }
}
