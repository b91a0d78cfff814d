//! Covering tours, from the command line.

use crate::support::{benchmark, json, refusal};

fn cost(file: &str, solver: &str, options: &[&str]) -> f64 {
    json(&[&["solve", file, "--solver", solver], options].concat())["cost"].as_f64().unwrap()
}

#[test]
fn the_search_improves_on_the_ants_of_the_same_seed() {
    let gains = ["1", "2", "3"].map(|seed| {
        let [ants, searched] = ["cf", "cf-vns"].map(|solver| cost("relief", solver, &["--seed", seed]));
        ants - searched
    });
    assert!(gains.iter().all(|&gain| gain >= 0.0) && gains.iter().any(|&gain| gain > 0.0), "{gains:?}");
}

#[test]
fn a_solver_that_cannot_choose_stops_visits_those_of_the_cover() {
    let [ours, theirs] = ["cf", "aco"].map(|solver| {
        let result = json(&["solve", "relief", "--solver", solver, "--iterations", "2"]);
        let mut stops = serde_json::from_value::<Vec<Vec<usize>>>(result["routes"].clone()).unwrap().concat();
        stops.sort_unstable();
        stops
    });
    assert_eq!(ours, theirs);
}

#[test]
fn branch_and_price_refuses_coverage_by_name() {
    assert!(refusal(&["solve", "covering", "--solver", "branch-and-price"]).contains("does not support coverage"));
}

#[test]
#[ignore = "needs PETALS_BENCHMARKS"]
fn every_covering_benchmark_gets_a_tour_with_and_without_its_length_limit() {
    for entry in std::fs::read_dir(benchmark("covering")).unwrap() {
        let file = entry.unwrap().path().display().to_string();
        for limit in [&[][..], &["--max-length", "unlimited"]] {
            let options = [limit, &["--set", "ants=5", "--set", "idle=2"]].concat();
            assert!(cost(&file, "cf-vns", &options) <= cost(&file, "cf", &options), "{file} {limit:?}");
        }
    }
}
