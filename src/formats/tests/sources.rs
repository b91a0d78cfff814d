//! Whatever holds the rows, they are read the same, and what stands round them is used or asked about.

use super::{VRP_REP, assert_refused, flags, load, read, read_with};
use crate::model::{Metric, Point};

const PLAIN: &str = "name,x,y,demand\nDepot,0,0,0\nMill,30,0,5\nQuay,30,40,4\n";

fn positions(text: &str) -> Vec<Point> {
    read(text).positions.unwrap()
}

#[test]
fn places_are_the_same_in_every_container() {
    for text in [
        r#"[{"x": 0, "y": 0}, {"x": 30, "y": 0}, {"x": 30, "y": 40}]"#,
        "{\"x\": 0, \"y\": 0}\n{\"x\": 30, \"y\": 0}\n{\"x\": 30, \"y\": 40}\n",
        r#"{"day": {"depot": {"x": 0, "y": 0}, "stops": [{"at": {"x": 30, "y": 0}}, {"at": {"x": 30, "y": 40}}]}}"#,
        r#"{"cities": {"c0": [0, 0], "c1": [30, 0], "c2": [30, 40]}}"#,
        r#"<map><stop x="0" y="0"/><stop x="30" y="0"/><stop x="30" y="40"/></map>"#,
        "name,position\nDepot,\"0, 0\"\nMill,\"30, 0\"\nQuay,\"30, 40\"\n",
        "\"x,y\n0,0\n30,0\n30,40\n\"",
    ] {
        assert_eq!(positions(text), positions(PLAIN), "{text}");
    }
}

#[test]
fn a_row_with_a_position_in_one_cell_is_neither_header_nor_footer() {
    let text = "shop,position\n(old) Yard,\"48.21, 11.43\"\n\nMill,\"48.37, 11.18\"\nQuay,\"48.05, 11.92\"\n";
    assert_eq!(read(text).sites.len(), 3);
}

#[test]
fn a_list_of_pairs_is_a_matrix_if_it_is_complete() {
    let matrix = read(",A,B,C\nA,0,3,4\nB,3,0,5\nC,4,5,0\n");
    assert_eq!(read("from,to,distance\nA,B,3\nA,C,4\nB,C,5\n").metric, matrix.metric);
    assert_refused("from,to,distance\nA,B,3\nA,C,4\nB,C,5\nA,D,1\nB,D,2\n", "`C`");
}

#[test]
fn numbered_headers_may_stand_above_a_matrix() {
    let data = read("x1,x2,x3\n0,3,4\n3,0,5\n4,5,0\n");
    assert!(matches!(data.metric, Metric::Explicit(distances) if distances.len() == 9));
}

#[test]
fn the_numbers_of_a_triangles_rows_are_no_distances() {
    let plain = read("3.5 4.5 6.5\n5.5 7.5\n8.5\n");
    assert_eq!(read("0 3.5 4.5 6.5\n1 5.5 7.5\n2 8.5\n3\n").metric, plain.metric);
    assert_eq!(read("0 3.5 4.5 6.5\n1 5.5 7.5\n2 8.5\n3\n").sites.len(), 4);
}

#[test]
fn a_remark_on_some_rows_does_not_cut_a_list() {
    assert_eq!(read("A,0,0,\nB,3,0,\nC,3,4,back door\nD,0,4,ring twice\nE,1,1,\n").sites.len(), 5);
}

#[test]
fn the_commas_of_an_address_do_not_split_it() {
    let text = "origin;mode\n26 Mill Road, Town, 54454, Land, 3;car\n3 Quay Road, Town, 55131, Land, 4;car\n\
                7 Hill Road, Town, 55132, Land, 9;car\n";
    assert_refused(text, "doesn't say enough");
    assert_refused("Mill,35 Mill Road,77165\nQuay,53 Quay Road,60800\nHill,40 Hill Road,77700\n", "geocoding");
}

#[test]
fn a_column_that_cannot_be_the_demand_is_not_asked_about() {
    assert_eq!(read("x,y,floor\n0,0,\n3,0,2\n3,4,\n0,4,\n").sites.len(), 4);
    assert_eq!(read("x,y,other\n0,0,0\n3,0,0\n3,4,0\n").sites.len(), 3);
    assert_refused("x,y,other\n0,0,0\n3,0,7\n3,4,2\n", "`other`");
}

#[test]
fn the_user_marks_the_rows_when_a_file_has_two_tables() {
    let text = "x,y\n0,0\n30,0\n30,40\n\nleft,right,up\n1,2,3\n4,5,6\n7,8,9\n7,1,2\n";
    assert_refused(text, "were not read");
    assert_eq!(read_with(text, &flags("--rows 2-4")).positions.unwrap(), positions(PLAIN));
}

#[test]
fn what_is_not_modelled_is_named_with_its_part_of_the_file() {
    let with = |member: &str| format!(r#"{{{member}, "demands": [0, 1, 1], "stops": [[0, 0], [30, 0], [30, 40]]}}"#);
    let under_one_capacity = load(with(r#""capacities": [10, 20]"#).as_bytes(), &flags("")).unwrap().unwrap();
    assert!(under_one_capacity.notes.iter().any(|note| note.contains("`capacities` means a mixed fleet")));
    assert_refused(with(r#""min_capacity": 3"#), "least load");
    assert_refused("x,y,skills\n0,0,\n3,0,crane\n3,4,lift\n", "skills");
    assert_refused("pickup_x,pickup_y,dropoff_x,dropoff_y\n0,0,1,2\n3,0,5,5\n3,4,7,1\n", "paired requests");
}

#[test]
fn deep_or_wide_trees_are_refused() {
    assert_refused(format!("{}1{}", r#"{"a":"#.repeat(500), "}".repeat(500)), "limit");
    assert_refused(format!("{}{}", "<a>".repeat(500), "</a>".repeat(500)), "limit");
    let members: Vec<String> = (0..3_000).map(|number| format!(r#""k{number}": "v""#)).collect();
    assert_refused(format!("{{{}}}", members.join(",")), "limit");
}

#[test]
fn geographic_systems_are_not_planes() {
    let point = |x: f64| format!(r#"{{"type": "Feature", "geometry": {{"type": "Point", "coordinates": [{x}, 30]}}}}"#);
    for (code, metric) in [(4490, Metric::GreatCircle), (4979, Metric::GreatCircle), (3857, Metric::Euclidean)] {
        let system = format!(r#"{{"type": "name", "properties": {{"name": "urn:ogc:def:crs:EPSG::{code}"}}}}"#);
        let features = [point(110.0), point(111.0)].join(",");
        let text = format!(r#"{{"type": "FeatureCollection", "crs": {system}, "features": [{features}]}}"#);
        assert_eq!(read(text).metric, metric, "{code}");
    }
}

#[test]
fn vrp_rep_drops_nothing() {
    let incompatible = VRP_REP.replace("</requests>", "<request_incompatibility/></requests>");
    assert_refused(incompatible, "request_incompatibility");
    let soft = |truth: &str| VRP_REP.replace("<start>10", &format!(r#"<start soft="{truth}">10"#));
    assert!(load(soft("0").as_bytes(), &flags("")).is_ok());
    assert_refused(soft("1"), "soft");
}
