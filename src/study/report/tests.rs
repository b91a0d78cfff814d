//! Reports on runs that were made up, so that their figures can be worked out by hand.

use serde_json::json;

use crate::study::fixtures::findings;
use crate::study::{Findings, Format};

/// The words of each line of the text.
fn lines(findings: &Findings) -> Vec<String> {
    findings.write(Format::Text).lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn holms_correction_counts_the_pairs_of_every_instance_in_every_format() {
    // Five runs all ahead of five others: p = 2 / C(10, 5) = 0.0079. Seven such tests: 0.0556.
    let study = findings(&vec![vec![100.0, 80.0]; 7]);
    let test = &study.to_json()["tests"][0];
    assert!((test["p_holm"].as_f64().unwrap() - 14.0 / 252.0).abs() < 1e-12, "{test}");
    assert!((test["gain_percent"].as_f64().unwrap() - 20.0).abs() < 1e-9, "{test}");
    assert!(test["gain_interval"][0].as_f64() < Some(20.0) && test["gain_interval"][1].as_f64() > Some(20.0));

    assert!(lines(&study).iter().any(|line| line.starts_with("i0 B A unclear 20.00") && line.ends_with("0.008 0.056")));
    assert!(study.write(Format::Text).contains("too few runs"));
    assert!(!findings(&[vec![100.0, 80.0]]).write(Format::Text).contains("too few runs"));
    assert!(study.write(Format::Markdown).contains("| 0.008 |  0.056 |"));
    assert!(study.write(Format::Latex).contains(r"& 0.008 &  0.056 \\"));
    assert!(study.write(Format::Latex).contains(r"95\% interval"));
}

#[test]
fn thirty_entries_have_a_row_each_and_one_verdict() {
    let row: Vec<f64> = (0..30).map(|entry| 400.0 - 10.0 * f64::from(entry)).collect();
    let study = findings(&[row.clone(), row]);
    let lines = lines(&study);
    // On each instance, 30 rows of distances and 29 of pairs.
    assert_eq!(lines.iter().filter(|line| line.starts_with("i1 ")).count(), 59);
    assert!(lines.len() < 175, "{}", lines.len());
    assert_eq!(lines.iter().filter(|line| line.starts_with("Across")).count(), 1);
    assert_eq!(study.to_json()["tests"].as_array().unwrap().len(), 2 * 435);
}

#[test]
fn on_one_instance_the_verdict_names_the_leader() {
    // B is clear of A, with p = 3 × 0.0079 after the correction, and overlaps with C.
    let text = lines(&findings(&[vec![100.0, 80.0, 80.1]])).join(" ");
    assert!(
        text.ends_with(
            "i0: B did best on average. After Holm's correction it is clearly better than 1 of the 2 others."
        )
    );
}

#[test]
fn a_mean_gap_needs_a_gap_for_every_feasible_run() {
    let mut study = findings(&[vec![100.0, 100.0]]);
    study.sections[0].best_known = Some(80.0);
    for series in &mut study.sections[0].series {
        for (record, gap) in series.records.iter_mut().zip([-0.001, 2.0, 3.0, 4.0, 6.001]) {
            record.gap = Some(gap);
        }
    }
    study.sections[0].series[1].records[4].gap = None;
    let csv = study.write(Format::Csv);
    let ends: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').skip(9).collect()).collect();
    assert_eq!(ends, [["Best gap %", "Mean gap %"], ["0.00", "3.00"], ["0.00", ""]]);
    assert_eq!(study.to_json()["results"][1]["mean_gap_percent"], json!(null));
    assert!(study.write(Format::Text).contains("A gap is left out"));
}

#[test]
fn an_instance_without_runs_is_named_as_left_out() {
    let mut study = findings(&vec![vec![100.0, 80.0]; 3]);
    study.sections[1].series[1].records.clear();
    assert!(study.write(Format::Text).ends_with("That leaves out i1, where not every entry has runs."));
    study.sections[2].series[1].records.clear();
    assert!(study.write(Format::Text).contains("i0: B did better than A"));
}
