//! The same places give the same instance, whichever kind of table holds them.

use proptest::prelude::*;
use serde_json::json;

use super::workbooks::{MERGED, ODS};
use super::{read, repacked};
use crate::model::Point;

const HEADERS: [&str; 4] = ["name", "longitude", "latitude", "demand"];

#[derive(Clone, Debug)]
struct Town {
    name: String,
    /// Longitude, latitude and demand.
    numbers: [f64; 3],
}

/// A depot and its customers, in one region.
fn places() -> impl Strategy<Value = Vec<Town>> {
    let customer = ("Shop [a-z]{2}[é北ก]?", -44.0..-43.0, -20.0..-19.0, 1..50_u8);
    prop::collection::vec(customer, 1..9).prop_map(|customers| {
        let mut places = vec![Town { name: "Depot".to_owned(), numbers: [-43.5, -19.5, 0.0] }];
        for (name, longitude, latitude, demand) in customers {
            places.push(Town { name, numbers: [longitude, latitude, f64::from(demand)] });
        }
        places
    })
}

fn geojson(places: &[Town]) -> Vec<u8> {
    let mut features = Vec::new();
    for Town { name, numbers: [longitude, latitude, demand] } in places {
        let geometry = json!({"type": "Point", "coordinates": [longitude, latitude]});
        features.push(json!({"type": "Feature", "properties": {"name": name, "demand": demand}, "geometry": geometry}));
    }
    json!({"type": "FeatureCollection", "features": features}).to_string().into_bytes()
}

/// The markup of the header's cells, and then of each place's.
fn marked_up(places: &[Town], text: fn(&str) -> String, number: fn(f64) -> String) -> Vec<String> {
    let mut rows = vec![HEADERS.map(text).concat()];
    for place in places {
        rows.push(text(&place.name) + &place.numbers.map(number).concat());
    }
    rows
}

/// `workbook`, with other contents in the part called `wanted`.
fn with_part(workbook: &[u8], wanted: &str, contents: &str) -> Vec<u8> {
    repacked(workbook, |name, part| {
        if name == wanted {
            *part = contents.into();
        }
    })
}

fn xlsx(places: &[Town]) -> Vec<u8> {
    let text = |text: &str| format!("<c t='inlineStr'><is><t>{text}</t></is></c>");
    let number = |number| format!("<c><v>{number}</v></c>");
    let rows = marked_up(places, text, number).join("</row><row>");
    let sheet = format!("<worksheet><sheetData><row>{rows}</row></sheetData></worksheet>");
    with_part(MERGED, "xl/worksheets/sheet1.xml", &sheet)
}

fn ods(places: &[Town]) -> Vec<u8> {
    let text = |text: &str| format!("<table-cell><p>{text}</p></table-cell>");
    let number = |number| format!("<table-cell value='{number}'><p>{number:.1}</p></table-cell>");
    let rows = marked_up(places, text, number).join("</table-row><table-row>");
    let content = format!("<spreadsheet><table name='Places'><table-row>{rows}</table-row></table></spreadsheet>");
    with_part(ODS, "content.xml", &content)
}

proptest! {
    #![proptest_config(super::cases())]

    #[test]
    fn geojson_and_workbooks_give_the_places_that_were_written(places in places()) {
        for file in [geojson(&places), xlsx(&places), ods(&places)] {
            let data = read(file);
            let positions = data.positions.unwrap();
            prop_assert_eq!(data.sites.len(), places.len());
            for (node, Town { name, numbers: [longitude, latitude, demand] }) in places.iter().enumerate() {
                prop_assert_eq!(&data.sites[node].name, name);
                prop_assert_eq!(data.sites[node].delivery, *demand);
                prop_assert_eq!(positions[node], Point::new(*longitude, *latitude));
            }
        }
    }
}
