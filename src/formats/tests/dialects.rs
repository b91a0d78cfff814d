//! What other programs are given.

use super::read;
use crate::formats::keyword::translation::Translation;
use crate::formats::{Dialect, write_vrplib};
use crate::model::fixtures::{assorted, two_petals};
use crate::model::{Instance, InstanceData, Metric, Objective, Rounding};

fn changed(change: impl FnOnce(&mut InstanceData)) -> Instance {
    let mut data = two_petals();
    change(&mut data);
    Instance::new(data).unwrap()
}

#[track_caller]
fn assert_has_lines(text: &str, lines: &[&str]) {
    for line in lines {
        assert!(text.lines().any(|written| written == *line), "no `{line}` in\n{text}");
    }
}

#[test]
fn the_usual_file_has_only_common_words_before_its_end() {
    let instance = changed(|data| {
        data.rules.capacity = None;
        data.sites[1].name = "Bakery".to_owned();
        data.sites[1].window.close = 90.0;
    });
    let text = write_vrplib(instance.data()).unwrap();
    let (common, own) = text.split_once("EOF").unwrap();
    assert_has_lines(common, &["TYPE : CVRPTW", "CAPACITY : 21", "EDGE_WEIGHT_TYPE : EUC_2D", "1 0 10000000"]);
    assert_has_lines(own, &["ROUNDING : exact", "OBJECTIVE : distance", "NO_CAPACITY : 21", "2 Bakery"]);
    // A capacity that was edited by hand is a real one.
    assert_eq!(read(text.replacen("CAPACITY : 21", "CAPACITY : 10", 1)).rules.capacity, Some(10.0));
}

#[test]
fn the_type_tells_lkh_of_an_asymmetric_matrix() {
    let lopsided = changed(|data| data.metric = Metric::Explicit((0..25).map(|cell| f64::from(cell % 6)).collect()));
    assert_has_lines(&write_vrplib(lopsided.data()).unwrap(), &["TYPE : ACVRP", "DISPLAY_DATA_TYPE : TWOD_DISPLAY"]);
}

#[test]
fn pyvrp_gets_whole_numbers_at_one_scale() {
    let instance = changed(|data| {
        data.rules.rounding = Rounding::Trunc1;
        data.rules.objective = Objective::Fleet;
        data.sites[1].pickup = 2.5;
        data.sites[1].window.close = 90.0;
    });
    let Translation { text, scale, load_scale, .. } = Dialect::Pyvrp.translate(&instance).unwrap();
    assert_eq!([scale, load_scale], [10.0, 10.0]);
    // From customer 1: 30 to the depot, 40 to 2, 60 to 3, and √(60² + 40²) = 72.11 to 4.
    assert_has_lines(&text, &["300 0 400 600 721", "CAPACITY : 100", "BACKHAUL_SECTION", "2 25", "2 0 900"]);
    assert!(text.contains("VEHICLES_FIXED_COST"));
}

#[test]
fn a_file_for_lkh_reads_back_with_the_same_distances_and_loads() {
    let mut translated = 0;
    for seed in 0..200 {
        let instance = assorted(seed, 5);
        let Ok(translation) = Dialect::Lkh.translate(&instance) else { continue };
        if translation.notes.iter().any(|note| note.starts_with("Loads") && note.contains("rounded")) {
            continue;
        }
        let copy = Instance::new(read(&translation.text)).unwrap();
        for node in instance.customers() {
            assert_eq!(copy.distance(node, node - 1), instance.distance(node, node - 1), "{}", translation.text);
            let load = copy.site(node).delivery / translation.load_scale;
            assert!(translation.text.contains("TSP") || (load - instance.site(node).delivery).abs() < 1e-6);
        }
        translated += 1;
    }
    assert!(translated > 50, "{translated}");
}

#[test]
fn a_rule_that_the_program_would_not_keep_is_refused() {
    let timed_and_limited = changed(|data| {
        data.rules.max_length = Some(500.0);
        data.sites[1].service = 1.0;
        data.sites[1].window.close = 90.0;
    });
    for dialect in [Dialect::Pyvrp, Dialect::Lkh] {
        let refusal = |instance: &Instance| dialect.translate(instance).unwrap_err();
        assert!(refusal(&changed(|data| data.rules.max_stops = Some(2))).contains("stop limit"));
        assert!(refusal(&changed(|data| data.sites[1].optional = true)).contains("coverage"));
        assert!(refusal(&timed_and_limited).contains("waiting"));
    }
}
