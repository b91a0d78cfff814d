//! CSV, TSV and xlsx.

use super::{SPREADSHEET, assert_refused, read, read_with};
use crate::formats::{DecimalMark, Opened, Question, ReadOptions, Role, open_bytes};
use crate::model::{Limit, Metric, Objective, Overrides, Point, TimeWindow};

const PLAIN: &str = "name,x,y,demand\nDepot,0,0,0\nBakery,30.5,0,5\nSchool,30,40,2.5\n";

#[test]
fn resaved_forms_read_the_same() {
    for text in [
        PLAIN.replace(',', "\t"),
        PLAIN.replace(',', "  "),
        PLAIN.replace(',', " | "),
        format!("sep=;\nEntregas, março;;;\n;;;\n{}", PLAIN.replace(',', ";").replace('.', ",")),
        format!("{PLAIN}\n,,,\nTotal,,,7.5\n"),
        format!("```csv\n{PLAIN}Total,60.5,40,7.5\n```"),
        "Demanda,Cliente,Coord. Y,Coord. X\n5,Bakery,0,\"30,5\"\n,Depot,0,0\n\"2,5\",School,40,30".to_owned(),
    ] {
        assert_eq!(read(&text), read(PLAIN), "{text}");
    }
}

#[test]
fn the_preview_has_questions_until_the_choices_settle_them() {
    let (text, overrides) = ("place;a;b;kg\nP;0;0;0\nQ;3;4;1.200\n", Overrides::default());
    let Ok(Opened::Table(table)) = open_bytes("f", text.into(), &overrides, &ReadOptions::default()) else { panic!() };
    assert_eq!(table.rows().nth(1).unwrap(), ["Q", "3", "4", "1.200"]);
    let mut choices = table.guess().clone();
    assert_eq!(table.questions(&choices), [Question::Coordinates]);
    choices.columns.extend([(Role::X, 1), (Role::Y, 2)]);
    assert!(matches!(table.questions(&choices)[..], [Question::Column { column: 3, .. }]));
    choices.columns.insert(Role::Demand, 3);
    assert!(matches!(table.questions(&choices)[..], [Question::Capacity, Question::DecimalMark { line: 3, .. }]));
    (choices.capacity, choices.decimal) = (Some(Limit(None)), Some(DecimalMark::Comma));
    assert_eq!(table.import(&choices, &overrides).unwrap().instance.site(1).delivery, 1200.0);
}

#[test]
fn a_doubtful_mark_is_settled_by_the_other_numbers_or_asked_about() {
    assert_eq!(read("x;y;demand\n0;0,5;0\n3;4;1.200").sites[1].delivery, 1200.0);
    assert_eq!(read("x;y;demand\n0;0.5;0\n3;4;1.200").sites[1].delivery, 1.2);
    assert_eq!(read("x,y,demand\n0,0,0\n3,4,1.200").sites[1].delivery, 1.2);
    assert_refused("x,y,demand\n0,0,0\n3,4,\"1,200\"", "--decimal");
}

#[test]
fn the_depot_is_the_row_named_so_and_not_a_shop() {
    let depot = |text: &str| read(text).sites[0].name.clone();
    assert_eq!(depot("name,x,y,demand\nA,1,1,1\nHome Depot,2,2,2\nDepósito central,0,0,0"), "Depósito central");
    assert_eq!(depot("name,x,y,is_depot\nA,1,1,0\nB,2,2,1"), "B");
    let two = "name,type,x,y\nA,depot,1,1\nB,depot,2,2\nC,shop,3,3";
    assert_refused(two, "several depots");
    assert_eq!(read_with(two, &ReadOptions { depot: Some("b".into()), ..ReadOptions::default() }).sites[0].name, "B");
}

#[test]
fn latitudes_and_times_of_day_are_understood() {
    let data = read("lat,lon,window,service (h)\n-23.551,-46.633,,\n-23.501,-46.601,08:00-9:30,0.5");
    assert_eq!((data.metric, data.rules.objective), (Metric::GreatCircle, Objective::Fleet));
    assert_eq!(data.positions.unwrap()[1], Point::new(-46.601, -23.501));
    assert_eq!((data.sites[1].window, data.sites[1].service), (TimeWindow { open: 480.0, close: 570.0 }, 30.0));
    assert_refused("lat,lon\n0,0\n95,16", "line 3: expected a latitude");
}

#[test]
fn nothing_that_matters_is_dropped_in_silence() {
    assert_refused(PLAIN.replace("30.5", "30,5"), "line 3: expected 4 cells, found 5");
    assert_refused(PLAIN.replace("School,30,", "\nSchool,,"), "line 5: expected a number in the column `x`");
    assert_refused(PLAIN.replace(",2.5", ""), "line 4: expected a number from 0 in the column `demand`");
    assert_refused("x,y,demand,prize\n0,0,0,0\n1,1,1,9", "prizes");
    assert_refused("x,y,demand,name\n0,0,0,A\n1,1,1,\"B\n2,2,2,C\n3,3,3,D\n", "line 3: a quotation mark");
    assert_refused("x,y,demand\n0,0,\n1,1,", "line 3: expected a number from 0 in the column `demand`");
    let rivals = "x,y,weight,volume\n0,0,0,0\n1,1,7,9";
    assert_refused(rivals, "`volume`");
    let options = ReadOptions { columns: vec![(Role::Demand, "Volume".into())], ..ReadOptions::default() };
    assert_eq!(read_with(rivals, &options).sites[1].delivery, 9.0);
}

#[test]
fn a_spreadsheet_is_read_from_the_sheet_with_coordinates() {
    let data = read(SPREADSHEET);
    assert_eq!((&*data.sites[1].name, data.sites[1].delivery, data.sites[1].window.open), ("Padaria", 1.234, 510.0));
}

#[test]
fn a_table_above_the_limit_is_refused() {
    assert_refused(format!("x,y\n{}", "1,2\n".repeat(200_100)), "limit of 200000");
}
