//! OR-Library, Solomon, Cordeau, VRP-REP, covering files and Petals JSON.

use proptest::prelude::*;

use super::{CORDEAU, COVERING, OR_LIBRARY, SOLOMON, VRP_REP, VRPLIB, assert_refused, read};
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
    assert_refused(text.replace("\"version\": 1", "\"novelty\": 0, \"version\": 3"), "from a newer Petals");
    assert_refused(r#"{"type": "Topology"}"#, "not a Petals instance");
    assert_refused(r#"{"version": 1, "sites": [{"position": [0, 0]}, {}]}"#, "all or none");
}

#[test]
fn look_alike_formats_are_read_or_refused_by_name() {
    assert_eq!(read(SOLOMON.replace("\nNUMBER CAPACITY\n 2 10", " NUMBER 2\nCAPACITY 10")), read(SOLOMON));
    assert_refused("25 200 1\n0 40 50 0 0 1236 0 0 0\n1 45 68 -10 912 967 90 11 0", "paired requests");
    assert_refused("2 4 50 2\n0 80\n0 80\n1 37 52 0 7 1 2 1 2", "several depots");
}

#[test]
fn solomon_needs_no_fleet_block_and_no_headers() {
    let [with_headers, rows] = ["CUSTOMER", "SERVICE TIME"].map(|word| SOLOMON.split_once(word).unwrap().1);
    for text in [with_headers, rows, &with_headers.replace("30 ", "30\t")] {
        assert_eq!(read(text).sites, read(SOLOMON).sites, "{text}");
    }
}

#[test]
fn or_library_needs_no_limit_and_no_drop_time() {
    assert_eq!(read(OR_LIBRARY.replace(" 150 5", "")), read(OR_LIBRARY.replace("150 5", "999999 0")));
}

#[test]
fn cordeau_and_vrp_rep_say_what_solomon_does() {
    let solomon = read(SOLOMON);
    let depot_last = "6 2 2 1\n0 10\n1 30 0 7 5 1 1 1 10 100\n2 30 40 8 4 1 1 1 0 90\n3 0 0 0 0 0 0 0 500\n";
    for text in [CORDEAU, depot_last, VRP_REP] {
        let data = read(text);
        assert_eq!((&data.sites, &data.positions, data.rules), (&solomon.sites, &solomon.positions, solomon.rules));
    }
    assert_refused(CORDEAU.replace("\n0 10\n", "\n200 10\n"), "waiting included");
    assert_refused(CORDEAU.replace(" 1 1 1 0 90", " 1 1 1 90"), "line 5: expected a row that ends in");
}

#[test]
fn vrp_rep_gives_links_and_refuses_other_problems_by_name() {
    let link = |tail, head, length| format!("<link tail='{tail}' head='{head}'><length>{length}</length></link>");
    let with_links = |links: &[String]| {
        VRP_REP.replace("<euclidean/>", &format!("<links symmetric='true'>{}</links>", links.concat()))
    };
    let links = [link(0, 1, 3), link(0, 2, 4), link(1, 2, 5)];
    assert_eq!(read(with_links(&links)).distance(2, 1), 5.0);
    assert_refused(with_links(&links[..2]), "no link from node `1` to node `2`");
    assert_refused(VRP_REP.replace("<quantity>4", "<prize>3</prize><quantity>4"), "line 16: `prize` means prizes");
    assert_refused(VRP_REP.replace("</fleet>", "<vehicle_profile/></fleet>"), "mixed fleet");
    assert_refused(VRP_REP.replace("<cy>40", "<cy>forty"), "line 7: expected a number for cy");
    assert_refused(VRP_REP.replace("</nodes>", ""), "the XML is damaged");
}

proptest! {
    #![proptest_config(super::cases())]

    #[test]
    fn every_format_gives_the_customers_that_were_written(
        customers in prop::collection::vec((-999..999_i32, -999..999_i32, 1..50_u32), 1..9),
    ) {
        let count = customers.len();
        let mut or_library = format!("{count} 50\n0 0\n");
        let mut cordeau = format!("0 {count} {count} 1\n0 50\n0 0 0 0 0 0 0\n");
        let mut nodes = "<node id='0'><cx>0</cx><cy>0</cy></node>".to_owned();
        let mut requests = String::new();
        let mut solomon_rows = "0 0 0 0 0 9000 0\n".to_owned();
        for (id, (x, y, demand)) in (1..).zip(&customers) {
            or_library += &format!("{x} {y} {demand}\n");
            cordeau += &format!("{id} {x} {y} 0 {demand} 1 1 1\n");
            nodes += &format!("<node id='{id}'><cx>{x}</cx><cy>{y}</cy></node>");
            requests += &format!("<request node='{id}'><quantity>{demand}</quantity></request>");
            solomon_rows += &format!("{id} {x} {y} {demand} 0 5000 10\n");
        }
        let vrp_rep = format!(
            "<instance><network><nodes>{nodes}</nodes></network><fleet><vehicle_profile><departure_node>0\
             </departure_node><capacity>50</capacity></vehicle_profile></fleet>\
             <requests>{requests}</requests></instance>"
        );
        for text in [or_library, cordeau, vrp_rep] {
            let data = read(&text);
            let places = data.positions.iter().flatten().zip(&data.sites).skip(1);
            let found: Vec<_> = places.map(|(at, site)| (at.x as i32, at.y as i32, site.delivery as u32)).collect();
            prop_assert_eq!((&found, data.rules.capacity), (&customers, Some(50.0)), "{}", text);
        }
        let headers = "CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME";
        let whole = read(format!("N\nVEHICLE\nNUMBER CAPACITY\n{count} 50\nCUSTOMER\n{headers}\n{solomon_rows}"));
        let without_fleet = read(format!("{headers}\n{solomon_rows}"));
        prop_assert_eq!(without_fleet.sites, whole.sites);
        prop_assert_eq!(without_fleet.positions, whole.positions);
    }
}
