//! Tables of places.

use proptest::prelude::*;
use serde_json::json;

use super::{GEOJSON, SPREADSHEET, VRPLIB, assert_refused, flags, load, read, read_with};
use crate::formats::{
    DecimalMark, Limit, Opened, Overrides, Question, ReadOptions, Role, open_bytes, write_routes_geojson,
};
use crate::model::{Instance, Metric, Objective, Point, Solution, TimeWindow};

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
    let text = "place;a;b;kg\nP;0;0;0\nQ;3;4;1.200\n";
    let overrides = Overrides::default();
    let Ok(Opened::Table(table)) = open_bytes("f", text.into(), &overrides, &ReadOptions::default()) else { panic!() };
    assert_eq!(table.rows().nth(1).unwrap(), ["Q", "3", "4", "1.200"]);
    let mut choices = table.guess().clone();
    assert_eq!(table.questions(&choices), [Question::Coordinates]);
    choices.columns.extend([(Role::X, 1), (Role::Y, 2)]);
    assert!(matches!(table.questions(&choices)[..], [Question::Column { column: 3, .. }]));
    choices.columns.insert(Role::Demand, 3);
    assert!(matches!(table.questions(&choices)[..], [Question::Capacity, Question::DecimalMark { line: 3, .. }]));
    choices.capacity = Some(Limit(None));
    choices.decimal = Some(DecimalMark::Comma);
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
    assert_eq!(read_with(two, &flags("--depot b")).sites[0].name, "B");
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
    assert_refused("1,2\n".repeat(2_600_000), "far above the limit of 200000");
}

#[test]
fn a_column_that_looks_as_if_it_mattered_is_asked_about() {
    let with =
        |header: &str, values: [&str; 2]| format!("x,y,demand,{header}\n0,0,0,{}\n3,4,1,{}", values[0], values[1]);
    for (header, values, doubt) in [
        ("slot", ["", "08:30"], "It holds times"),
        ("when", ["", "8:00-9:00"], "pairs of times"),
        ("delivery time", ["0", "30"], "It looks like a time"),
        ("tw2", ["500", "90"], "the earliest or the latest"),
        ("due", ["2026-03-02", "2026-03-02"], "no time of day"),
        ("pallets", ["0", "2"], "It looks like a demand"),
        ("stop_time", ["0", "10"], "It looks like a time"),
        ("waittime", ["0", "10"], "It looks like a time"),
        ("pause", ["", "10 min"], "It looks like a time"),
        ("when", ["0-400", "30-90"], "pairs of numbers"),
        ("z", ["10", "12"], "It looks like a position"),
    ] {
        assert_refused(with(header, values), doubt);
        assert_eq!(read_with(with(header, values), &flags("--ignore 4")).sites[1].delivery, 1.0);
    }
    assert_refused("name,x,y,demand,a,b\nDepot,0,0,0,0,500\nA,1,1,2,10,40\nB,2,2,2,20,60", "looks like a time window");
    assert_refused("name,x,y,demand,von,bis\nDepot,0,0,0,,\nA,1,1,2,10,40\nB,2,2,2,20,60", "looks like a time window");
    assert_refused("x,y,demand,debut,deadline\n0,0,0,0,500\n1,1,2,10,40", "`debut`? With its neighbour");
    assert_eq!(read(with("postcode", ["30130-010", "31270-901"])).sites.len(), 2);
    assert_eq!(read(with("service level", ["0", "95"])).sites[1].service, 0.0);
    let harmless = read(with("distance from depot", ["0", "5"]));
    assert_eq!(harmless.sites[1].window, TimeWindow::ALWAYS);
}

#[test]
fn every_row_and_column_that_is_left_out_has_a_note() {
    let text = "Week 12\nname,x,y,phone\n,km,km,\nDepot,0,0,ask\n# moved\nA,3,4,ask\n\nTrucks,2\nChecked, and signed";
    let notes = load(text.as_bytes(), &flags("")).unwrap().unwrap().notes.join("\n");
    for mention in ["`Week 12`", "`km km`", "`# moved`", "at most 2 is in line 8", "`Checked and signed`", "`phone`"] {
        assert!(notes.contains(mention), "no {mention} in {notes}");
    }
    assert_refused(format!("{PLAIN}Chapel,,,"), "line 5: expected a number in the column `x`");
    assert_refused(format!("{PLAIN}\nChapel,,,5"), "line 6: expected a number in the column `x`");
    assert_refused(format!("{PLAIN}#N/A,#N/A,#N/A,5\nInn,1,1,1"), "found `#N/A`; --skip-line 5");
}

#[test]
fn a_doubtful_row_is_kept_or_skipped_as_the_user_says() {
    let far = "name,x,y\nDepot,612000,7797000\nA,613000,7798000\nB,0,0\n".to_owned();
    for (text, line) in [(format!("{PLAIN},20,13,1"), 5), (format!("{PLAIN}Average,20,13,1"), 5), (far, 4)] {
        assert_refused(&text, &format!("--keep-line {line} or --skip-line {line}"));
        let count = |flag: &str| read_with(&text, &flags(&format!("--{flag}-line {line}"))).sites.len();
        assert_eq!(count("keep"), count("skip") + 1, "{text}");
    }
}

#[test]
fn sums_and_mistyped_degrees_are_doubted() {
    let places = "x,y,demand\n0,0,0\n30,0,2\n30,40,3\n-10,5,1\n";
    assert_refused(format!("{places}50,45,6"), "Is line 6 a place to visit? It holds the sums");
    assert_refused(format!("{places}12.5,11.25,1.5"), "Is line 6 a place to visit? It holds the sums or the averages");
    assert_eq!(read(format!("{places}50,45,1")).sites.len(), 5);

    let town = "lat,lon\n-19.92,-43.94\n-19.90,-43.92\n-19.93,-43.95\n";
    assert_refused(format!("{town}-43.96,-19.95"), "line 5 a place to visit? It lies far from the rest, as if its lat");
    assert_refused(format!("{town}19.95,-43.96"), "the wrong sign");
    // A customer in another city is merely far away.
    assert_eq!(read(format!("{town}-23.55,-46.63")).sites.len(), 4);
}

#[test]
fn a_unit_in_every_cell_is_understood_and_mixed_units_are_refused() {
    let text = "x,y,demand,due,service\n0,0,0,18:00,\n3,4,5 kg,9:00,600 sec\n6,8,2.5kg,9:30,90 sec";
    let data = read(text);
    assert_eq!([data.sites[1].delivery, data.sites[2].delivery], [5.0, 2.5]);
    assert_eq!([data.sites[1].service, data.sites[2].service], [10.0, 1.5]);
    assert_refused(text.replace("2.5kg", "2.5 t"), "line 3: expected a number from 0 in the column `demand`");
}

#[test]
fn times_of_day_need_no_colon_but_a_bare_hour_is_not_taken_for_minutes() {
    let window = |text: &str| read(text).sites[1].window;
    assert_eq!(window("x,y,from,to\n0,0,0600,1800\n3,4,0830,1200"), TimeWindow { open: 510.0, close: 720.0 });
    assert_eq!(window("x,y,from,to\n0,0,600,1800\n3,4,830,1200"), TimeWindow { open: 830.0, close: 1200.0 });
    assert_refused("x,y,from,to\n0,0,6:00,18:00\n3,4,8,12:30", "line 3: expected a time such as 08:30");
    assert_eq!(window("x,y,from (h),to\n0,0,6,18:00\n3,4,8,12:30"), TimeWindow { open: 480.0, close: 750.0 });
}

#[test]
fn guessed_roles_and_unheeded_options_have_notes() {
    let notes = |text: &str, words| load(text.as_bytes(), &flags(words)).unwrap().unwrap().notes.join("\n");
    assert!(notes(&PLAIN.replace("demand", "peso"), "").contains("`peso` as demand"));
    assert!(notes(VRPLIB, "--depot 3").contains("--depot=3 had no effect"));
    assert!(notes(",A,B,C\nA,0,0,7\nB,0,0,5\nC,7,5,0", "").contains("A distance of 0, as from `A` to `B`"));
}

#[test]
fn degrees_are_known_under_x_and_y_unless_the_user_says_otherwise() {
    let town = "x,y\n-43.94,-19.92\n-43.92,-19.90\n-43.96,-19.95";
    assert_eq!(read(town), read(town.replace("x,y", "lon,lat")));
    assert_eq!(read_with(town, &flags("--column x=x --column y=y")).metric, Metric::Euclidean);
    assert_eq!(read("x,y\n39.91,116.39\n39.93,116.42").positions.unwrap()[0], Point::new(116.39, 39.91));
    assert_eq!(read("x,y\n0.4172,0.7203\n0.1468,0.0923\n0.9355,0.3966").metric, Metric::Euclidean);
}

#[test]
fn an_added_depot_makes_every_row_a_customer() {
    let customers = "lat,lon,demand\n-19.90,-43.92,5\n-19.95,-43.96,5";
    let data = read_with(customers, &flags("--depot-at -43.94,-19.92"));
    assert_eq!((data.sites.len(), data.sites[1].delivery), (3, 5.0));
    let refusal = |text: &str, words| load(text.as_bytes(), &flags(words)).unwrap_err().message;
    assert!(refusal(customers, "--depot-at -19.92,-43.94").contains("--depot-at -43.94,-19.92 is near them"));
    assert!(refusal(PLAIN, "--depot-at 1,1").contains("calls itself the depot"));
    assert!(refusal(VRPLIB, "--depot-at 1,1").contains("is for tables"));
}

#[test]
fn headers_may_take_two_rows_and_units_count() {
    let data = read("name,x,y,window,,service\n,,,from,to,h\nDepot,0,0,,,\nA,3,4,08:00,09:00,0.5");
    assert_eq!((data.sites[1].window, data.sites[1].service), (TimeWindow { open: 480.0, close: 540.0 }, 30.0));
}

#[test]
fn chinese_is_read_in_the_code_page_that_excel_saves() {
    let text = include_str!("../../../tests/inputs/chinese-headers.csv");
    assert_eq!(read(encoding_rs::GB18030.encode(text).0), read(text));
}

#[test]
fn geojson_is_a_table_of_its_points() {
    let data = read(GEOJSON);
    assert_eq!((&data.metric, &*data.sites[2].name, data.sites[2].delivery), (&Metric::GreatCircle, "B", 5.0));
    assert_refused(GEOJSON.replacen("\"demand\": 5", "\"demand\": -5", 1), "feature 2: expected a number from 0");
    let instance = Instance::new(data.clone()).unwrap();
    let routes = write_routes_geojson(&instance, &Solution::new(vec![vec![2, 1]])).unwrap();
    assert_eq!(read_with(routes, &flags("--ignore arrival")), data);

    // Points that were made from a table keep its columns as properties.
    let feature = |lon: f64, lat: f64| {
        let point = json!({"type": "Point", "coordinates": [lon, 2.0]});
        json!({"geometry": point, "properties": {"lon": lon, "lat": lat}})
    };
    let file = |lat| json!({"type": "FeatureCollection", "features": [feature(1.0, 2.0), feature(1.5, lat)]});
    assert_eq!(read(file(2.0).to_string()).sites.len(), 2);
    assert_refused(file(2.5).to_string(), "`lat`? It could be the latitude");
}

proptest! {
    #![proptest_config(super::cases())]

    #[test]
    fn a_table_gives_its_values_in_any_order_and_style_and_for_a_shift_at_any_hour(
        places in prop::collection::vec((-900..900_i32, -900..900_i32, 1..99_u32, 0..300_u32), 2..8),
        order in Just([0, 1, 2, 3, 4, 5]).prop_shuffle(),
        headers in prop::sample::select(&[
            ["name", "x", "y", "demand", "availableFrom", "availableTo"],
            ["CUSTOMER_NAME", "X_COORD", "Y_COORD", "QTY", "TW_FROM", "TW_TO"],
            ["名称", "横坐标", "纵坐标", "需求量", "最早时间", "最晚时间"],
        ][..]),
        separator in prop::sample::select(&[",", ";", "\t"][..]),
        start in 0..1440_u32,
    ) {
        let clock = |minutes: u32| format!("{}:{:02}", (start + minutes) / 60 % 24, (start + minutes) % 60);
        let mut rows = vec![headers.map(str::to_owned)];
        rows.push(["Depot", "0", "0", "0", &clock(0), &clock(900)].map(str::to_owned));
        for (number, &(x, y, demand, opens)) in places.iter().enumerate() {
            let [x, y] = [x, y].map(|tenths| (f64::from(tenths) / 10.0).to_string());
            rows.push([format!("Shop {number}"), x, y, demand.to_string(), clock(opens), clock(opens + 200)]);
        }
        let line = |row: usize| order.map(|column| rows[row][column].as_str()).join(separator);
        let lines: Vec<String> = (0..rows.len()).map(line).collect();
        let data = read(lines.join("\n"));
        for (node, &(x, y, demand, opens)) in (1..).zip(&places) {
            let site = &data.sites[node];
            let place = Point::new(f64::from(x) / 10.0, f64::from(y) / 10.0);
            prop_assert_eq!(data.positions.as_ref().unwrap()[node], place);
            prop_assert_eq!(site.delivery, f64::from(demand));
            let window = [0, 200].map(|later| f64::from(start + opens + later));
            prop_assert_eq!([site.window.open, site.window.close], window);
        }
    }
}
