//! VRPLIB, TSPLIB and LKH.

use super::{VRPLIB, assert_refused, read};
use crate::model::{Feature, Objective, Rounding};

fn with(addition: &str) -> String {
    VRPLIB.replace("DEPOT_SECTION", &format!("{addition}\nDEPOT_SECTION"))
}

fn matrix(layout: &str, weights: &str) -> String {
    format!("DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{weights}")
}

#[test]
fn every_layout_gives_the_same_matrix() {
    let full = read(matrix("FULL_MATRIX", "-1 12 13 14\n12 -1 23 24\n13 23 -1 34\n14 24 34 -1"));
    assert_eq!((full.distance(1, 3), full.rules.vehicles), (24.0, Some(1)));
    for (layouts, weights) in [
        (["UPPER_ROW", "LOWER_COL"], "12 13 14 23 24 34"),
        (["LOWER_ROW", "UPPER_COL"], "12 13 23 14 24 34"),
        (["UPPER_DIAG_ROW", "LOWER_DIAG_COL"], "0 12 13 14 0 23 24 0 34 0"),
        (["LOWER_DIAG_ROW", "UPPER_DIAG_COL"], "0 12 0 13 23 0 14 24 34 0"),
    ] {
        for layout in layouts {
            assert_eq!(read(matrix(layout, weights)), full, "{layout}");
        }
    }
    assert_refused(matrix("UPPER_ROW", "1 2 3 4 5"), "line 4: expected 6 weights");
}

#[test]
fn resaved_forms_read_the_same() {
    let from_zero = "NAME: two-petals\nCAPACITY: 10\nEDGE_WEIGHT_TYPE: EUC_2D\nDEMAND_SECTION\n\
                     4 5\n3 5\n2 5\n1 5\n0 0\n\
                     NODE_COORD_SECTION\n0 0 0\n1 30 0\n2 30 40\n3 -30 0\n4 -30 -40\nDEPOT_SECTION 0 -1";
    for text in [
        VRPLIB.replace(' ', "\t").replace('\n', "\t\r\n\r\n"),
        VRPLIB.replace(' ', ";").replace("30", "30,0").replace('\n', ";;\n"),
        VRPLIB.replace(" : ", ":").replace(' ', ","),
        format!("Deliveries for March\n\n{}", VRPLIB.to_lowercase()),
        from_zero.to_owned(),
    ] {
        assert_eq!(read(&text), read(VRPLIB), "{text}");
    }
}

#[test]
fn the_sections_decide_the_rules() {
    let plain = read(with("DISTANCE : 0"));
    assert_eq!((plain.rules.rounding, plain.rules.max_length, plain.rules.vehicles), (Rounding::Round, None, None));
    let timed = read(with("SERVICE_TIME : 3\nTIME_WINDOW_SECTION\n1 0 900\n2 5 90\n3 0 90\n4 0 90\n5 0 90"));
    assert_eq!(
        (timed.rules.objective, timed.sites[1].window.open, timed.sites[1].service),
        (Objective::Fleet, 5.0, 3.0)
    );
    let rows: String = (1..=5).map(|node| format!("\n{node} 0 0 10000000 2 3 4")).collect();
    let lkh = read(with(&format!("PICKUP_AND_DELIVERY_SECTION{rows}")));
    assert_eq!((lkh.sites[0].service, lkh.sites[1].pickup, lkh.sites[1].delivery), (0.0, 3.0, 4.0));
    assert!(!lkh.has(Feature::TimeWindows));
}

#[test]
fn a_feature_that_is_not_modelled_is_refused_by_name() {
    assert_refused(with("PRIZE_SECTION\n1 0"), "prizes");
    assert_refused(with("BACKHAUL_SECTION\n2 3 -1"), "backhauls");
    assert_refused(with("CAPACITY_SECTION\n1 10\n2 20"), "mixed fleet");
    assert_refused(with("VEHICLES_MAX_DURATION : 9"), "duration");
    assert_refused(with("MYSTERY_SECTION\n1 1"), "MYSTERY_SECTION");
    assert_refused(VRPLIB.replace("CVRP", "PDPTW"), "paired requests");
    assert_refused(VRPLIB.replace(": 10", ": 10 20"), "compartments");
}

#[test]
fn damage_is_refused_with_its_line() {
    assert_refused(VRPLIB.replace("3 30 40", "2 30 40"), "line 9: NODE_COORD_SECTION has node 2 twice");
    assert_refused(VRPLIB.replace("3 30 40", "3 30"), "line 9: expected 3 numbers");
    assert_refused(VRPLIB.replace("3 5\n", "3 -5\n"), "line 15: expected a number from 0");
    assert_refused(VRPLIB.replace("DIMENSION : 5", "DIMENSION : 4"), "line 11: expected a number from 1 to 4");
    assert_refused(with("CAPACITY : 12"), "`10` on line 4");
    assert_refused(VRPLIB.replace("CAPACITY : 10", ""), "--capacity");
    assert_refused(VRPLIB.split("DEMAND").next().unwrap(), "cut short");
    assert_refused(matrix("FULL_MATRIX", "0").replace(": 4", ": 4001"), "limit of 4000");
}

#[test]
fn each_weight_type_has_its_own_distance() {
    let distance = |kind: &str, z: [&str; 2]| {
        read(format!("EDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n1 0 0 {}\n2 2 -3 {}", z[0], z[1])).distance(0, 1)
    };
    // √13 = 3.61 in the plane, and √49 = 7 in space.
    let flat = ["EUC_2D", "CEIL_2D", "FLOOR_2D", "EXACT_2D", "MAN_2D", "MAX_2D"].map(|kind| distance(kind, ["", ""]));
    assert_eq!(flat, [4.0, 4.0, 3.0, 13f64.sqrt(), 5.0, 3.0]);
    assert_eq!(["EUC_3D", "MAN_3D", "MAX_3D"].map(|kind| distance(kind, ["0", "6"])), [7.0, 11.0, 6.0]);
    assert_refused(VRPLIB.replace("EUC_2D", "XRAY1"), "line 5: expected an EDGE_WEIGHT_TYPE");
}

#[test]
fn a_scale_says_how_many_decimals_count() {
    let distance = |kind: &str, scale: u32| {
        read(format!("SCALE: {scale}\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n1 0 0\n2 2 -3")).distance(0, 1)
    };
    // √13 = 3.6056.
    let scaled =
        [distance("FLOOR_2D", 10), distance("FLOOR_2D", 100), distance("EUC_2D", 100), distance("CEIL_2D", 10)];
    assert_eq!(scaled, [3.6, 3.6, 3.61, 3.7]);
    assert_eq!([distance("EXACT_2D", 1000), distance("EUC_2D", 1)], [13f64.sqrt(), 4.0]);
}

#[test]
fn the_count_of_weights_decides_whether_there_is_a_diagonal() {
    let lower = read(matrix("LOWER_ROW", "12 13 23 14 24 34"));
    assert_eq!(read(matrix("LOWER_DIAG_ROW", "12 13 23 14 24 34")), lower);
    assert_eq!(read(matrix("LOWER_ROW", "0 12 0 13 23 0 14 24 34 0")), lower);
    assert_refused(matrix("LOWER_DIAG_ROW", "0 12 0 13 23 0"), "expected 10 weights");
}

#[test]
fn a_mislabelled_triangle_is_read_in_the_order_that_makes_distances() {
    // Seven places on a line, at 0, 1, 4, 9, 16, 25 and 36.
    let distance = |from: usize, to: usize| (from * from).abs_diff(to * to);
    let by_rows: Vec<usize> = (0..7).flat_map(|from| (0..from).map(move |to| distance(from, to))).collect();
    let by_columns: Vec<usize> = (0..7).flat_map(|to| (to + 1..7).map(move |from| distance(from, to))).collect();
    let file = |layout: &str, weights: &[usize]| {
        let weights: Vec<String> = weights.iter().map(usize::to_string).collect();
        read(format!("DIMENSION: 7\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{}", weights.join(" ")))
    };
    let line = file("LOWER_ROW", &by_rows);
    assert_eq!(file("LOWER_DIAG_ROW", &by_rows), line);
    assert_eq!(file("LOWER_DIAG_ROW", &by_columns), line);
    // Where the count bears the label out, the label is believed.
    assert_ne!(file("LOWER_ROW", &by_columns), line);
}
