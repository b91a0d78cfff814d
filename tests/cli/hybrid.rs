//! `hybrid` on public instances, under iteration limits so that the results don't depend on the machine.

use serde_json::Value;

use crate::support::{benchmark, input, json};

fn solve(file: &str, iterations: &str, options: &[&str]) -> Value {
    json(&[&["solve", file, "--solver", "hybrid", "--threads", "1", "--iterations", iterations], options].concat())
}

#[test]
fn it_finds_the_two_petals_with_or_without_pheromone() {
    for switch in ["pheromone=true", "pheromone=false"] {
        assert_eq!(solve(&input("two-petals.vrp"), "1", &["--set", switch])["cost"], 240.0);
    }
}

#[test]
#[ignore = "needs PETALS_BENCHMARKS"]
fn it_comes_within_one_percent_on_every_kind_of_instance() {
    let cases: [(&str, &[&str], f64); 7] = [
        ("augerat/A-n32-k5.vrp", &[], 784.0),
        ("cmt/CMT6.vrp", &["--rounding", "exact"], 555.43),
        ("solomon/C101.txt", &[], 828.94),
        ("salhi-nagy/CMT1X.vrpspd", &["--vehicles", "unlimited"], 466.77),
        ("covering/A1-1-25-75-6-250.ctp", &["--max-length", "unlimited"], 8479.0),
        ("tsplib/berlin52.tsp", &[], 7542.0),
        ("tsplib/ftv33.atsp", &[], 1286.0),
    ];
    for (file, options, best_known) in cases {
        let cost = solve(&benchmark(file), "20", options)["cost"].as_f64().unwrap();
        assert!(cost < 1.01 * best_known, "{file}: {cost}");
    }
}

#[test]
#[ignore = "needs PETALS_BENCHMARKS"]
fn it_reduces_the_fleet_to_the_best_known() {
    assert_eq!(solve(&benchmark("solomon/R201.txt"), "20", &[])["vehicles"], 4);
}

#[test]
#[ignore = "needs PETALS_BENCHMARKS"]
fn thirty_thousand_customers_get_a_fair_solution_at_once() {
    assert!(solve(&benchmark("xxl/Flanders2.vrp"), "1", &[])["cost"].as_f64().unwrap() < 1.12 * 4_373_244.0);
}
