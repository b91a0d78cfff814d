//! What a feed makes of sound lines and of faulty ones.

use std::sync::Arc;

use super::line::MAX_LINE_BYTES;
use super::*;
use crate::model::Instance;
use crate::model::fixtures::two_petals;
use crate::runner::Plan;
use crate::session::SavedRun;

const BEST: &str = r#"{"routes": [[1, 2], [3, 4]]}"#;
const WORSE: &str = r#"{"routes": [[1.0, 3.0], [2, 4]]}"#;

fn fed(text: &str) -> Feed {
    let feed = Feed::new(Plan::new(Arc::new(Instance::new(two_petals()).unwrap()), &WATCHED), None);
    feed.read(text.as_bytes(), |_| ());
    feed
}

#[test]
fn every_solution_is_priced_afresh_and_an_infeasible_one_never_beats_a_feasible_one() {
    let cheat = r#"{"routes": [[1, 99]], "cost": 1, "ants": [[[1, 2], [3, 4]]], "mood": "fine"}"#;
    let feed = fed(&format!("{WORSE}\n{cheat}\n"));
    let [first, second] = [1, 2].map(|iteration| feed.snapshot(iteration));
    assert_eq!([&first, &second].map(|run| run.incumbent.as_ref().unwrap().report.cost), [320.0, 240.0]);
    assert!(second.compromises.unwrap().contains("99") && second.ants[0].routes == [[1]]);
    assert_eq!(feed.log(), ["Line 2: its cost is given as 1, but its routes cost 60."]);
}

#[test]
fn a_stray_print_is_logged_and_a_malformed_line_is_named() {
    let huge = format!("{{{}", " ".repeat(MAX_LINE_BYTES + 9));
    let lines = ["hello\u{1b}", "{'routes': []}", r#"{"routes": [[1]], "pheromone": [[1]]}"#, &huge, "{}", BEST];
    let feed = fed(&lines.join("\r\n"));
    let expected = ["hello ", "double quotes", "5 rows of 5", "Line 4 is left out: it is longer", "`routes`"];
    assert_eq!(feed.log().len(), expected.len());
    assert!(feed.log().iter().zip(expected).all(|(entry, part)| entry.contains(part)), "{:?}", feed.log());
    assert_eq!(feed.latest_iteration(), 2);
}

#[test]
fn a_long_search_thins_out_but_keeps_its_ends_and_can_be_saved() {
    let feed = fed(&(format!("{WORSE}\n").repeat(20_000) + BEST));
    assert!(feed.state().frames.len() <= 4_096);
    assert_eq!([1, 20_001].map(|iteration| feed.snapshot(iteration).iteration), [1, 20_001]);
    assert!((9_990..=10_000).contains(&feed.snapshot(10_000).iteration));

    let saved = SavedRun::parse(&SavedRun::of(&feed.snapshot(u64::MAX)).to_json()).unwrap();
    let reopened = Feed::recorded(&saved).snapshot(u64::MAX);
    assert_eq!((reopened.iteration, reopened.incumbent.unwrap().report.cost), (20_001, 240.0));
}
