//! OR-Library, Solomon, covering files and Petals JSON.

use super::{COVERING, OR_LIBRARY, SOLOMON, VRPLIB, assert_refused, read};
use crate::formats::write_json;
use crate::model::{Objective, Point, Rounding, TimeWindow};

#[test]
fn or_library_gives_a_limit_and_drop_times() {
    let data = read(OR_LIBRARY);
    assert_eq!((data.rules.max_length, data.sites[2].service, data.sites[2].delivery), (Some(150.0), 5.0, 4.0));
    assert_eq!(read(OR_LIBRARY.replace("150", "999999")).rules.max_length, None);
    assert_refused(OR_LIBRARY.replace(" 2 10", " 3 10"), "customer 3 of 3, found the end of the file");
    assert_refused(OR_LIBRARY.replace(" 2 10", " 1 10"), "line 4: expected the end of the file");
}

#[test]
fn solomon_gives_windows_and_the_fleet_objective() {
    let data = read(SOLOMON);
    assert_eq!((&*data.name, data.rules.objective, data.rules.rounding), ("TWO", Objective::Fleet, Rounding::Exact));
    assert_eq!((data.sites[1].window, data.rules.vehicles), (TimeWindow { open: 10.0, close: 100.0 }, Some(2)));
    assert_refused(SOLOMON.replace(" 1 30 0 5 10 100 7\n", ""), "line 10: expected customer 1, found `2`");
}

#[test]
fn the_rows_of_a_covering_file_decide_coverage() {
    let data = read(COVERING);
    let [first, second] = data.targets() else { panic!("two targets") };
    assert_eq!((&first.covered_by[..], &second.covered_by[..]), (&[1, 2][..], &[2][..]));
    assert_eq!((second.position, data.distance(2, 1)), (Some(Point::new(30.0, 50.0)), 40.0));
    assert_refused(COVERING.replace("2 1 1\n", "2 1 0\n"), "no stop covers target 2");
}

#[test]
fn resaved_forms_read_the_same() {
    for clean in [OR_LIBRARY, SOLOMON, COVERING] {
        for text in
            [clean.replace(' ', "\t"), clean.replace(' ', ";"), format!("Week 3\n\n{}", clean.replace('\n', "\r\r"))]
        {
            assert_eq!(read(&text), read(clean), "{text}");
        }
    }
}

#[test]
fn json_is_strict_and_knows_its_version() {
    let text = write_json(&read(VRPLIB));
    assert_refused(text.replace("delivery", "delivary"), "line 8: unknown field `delivary`");
    assert_refused(text.replace("\"version\": 1", "\"novelty\": 0, \"version\": 2"), "from a newer Petals");
    assert_refused(r#"{"type": "FeatureCollection"}"#, "not a Petals instance");
    assert_refused(r#"{"version": 1, "sites": [{"position": [0, 0]}, {}]}"#, "all or none");
}

#[test]
fn look_alike_formats_are_read_or_refused_by_name() {
    assert_eq!(read(SOLOMON.replace("\nNUMBER CAPACITY\n 2 10", " NUMBER 2\nCAPACITY 10")), read(SOLOMON));
    assert_refused("25 200 1\n0 40 50 0 0 1236 0 0 0\n1 45 68 -10 912 967 90 11 0", "paired requests");
    assert_refused("2 4 50 2\n0 80\n0 80\n1 37 52 0 7 1 2 1 2", "several depots");
}
