//! The points of a GeoJSON file (RFC 7946) as a table, with a column for each property.

use serde::Deserialize;
use serde_json::{Map, Value};

use super::records::{Columns, cell};
use crate::formats::error::{Fault, Result};
use crate::formats::json::{self, List};
use crate::formats::table::grid::{Grid, Style};
use crate::model::{MAX_NODES, counted};

#[derive(Deserialize)]
struct Collection {
    features: List<Feature, MAX_NODES>,
    /// From before RFC 7946, which allows degrees only. GIS programs still write it.
    crs: Option<Value>,
}

#[derive(Deserialize)]
struct Feature {
    geometry: Option<Geometry>,
    properties: Option<Map<String, Value>>,
}

#[derive(Deserialize)]
struct Geometry {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    coordinates: Value,
}

/// Each row's line is the number of its feature, from 1.
pub(super) fn grid(text: &str) -> Result<Grid> {
    let Collection { features: List(features), crs } = json::parse(text)?;
    let mut notes = Vec::new();
    let in_degrees = crs.as_ref().is_none_or(|crs| is_geographic(crs, &features));
    let axes = if in_degrees { ["longitude", "latitude"] } else { ["x", "y"] };
    if !in_degrees {
        notes.push("The file names a coordinate system of its own, so its points were taken as plane ones.".to_owned());
    }

    let mut columns = Columns::default();
    let mut shapes = 0;
    for (number, feature) in (1..).zip(&features) {
        // A feature with no geometry is a place that was never found. It stays, and is refused by its number.
        let position = match &feature.geometry {
            None => &Value::Null,
            Some(Geometry { kind, coordinates }) if kind == "Point" => coordinates,
            Some(Geometry { kind, coordinates }) if kind == "MultiPoint" && coordinates[1].is_null() => &coordinates[0],
            Some(Geometry { kind, .. }) if kind == "MultiPoint" => {
                return Err(Fault::new(format!("feature {number} has several points; make each a feature of its own")));
            }
            Some(_) => {
                shapes += 1;
                continue;
            }
        };
        columns.begin_row(number)?;
        columns.put(axes[0], cell(&position[0]))?;
        columns.put(axes[1], cell(&position[1]))?;
        for (key, value) in feature.properties.iter().flatten() {
            columns.put_value(key, value)?;
        }
    }
    if shapes == features.len() {
        return Err(Fault::new("this GeoJSON has no points"));
    }
    if shapes > 0 {
        notes.push(format!("Only points are places, which leaves out {}.", counted(shapes, "feature")));
    }
    Ok(Grid { notes, ..Grid::new("", Ok(columns.into_rows()), Style::Records) })
}

/// EPSG numbers most geographic systems from 4000 to 4999, among a few projected ones, and the newer ones from 6000.
/// A projected system counts in metres, so its coordinates are far outside the range of degrees.
fn is_geographic(crs: &Value, features: &[Feature]) -> bool {
    let properties = &crs["properties"];
    let name = properties["name"].as_str().map_or_else(|| properties["code"].to_string(), str::to_owned);
    let digits = &name[name.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
    let Ok(code) = digits.parse::<u32>() else { return name == "null" || name.contains("CRS84") };
    let is_in_range = |geometry: &Geometry| {
        let within =
            |axis: usize, most: f64| geometry.coordinates[axis].as_f64().is_none_or(|value| value.abs() <= most);
        within(0, 360.0) && within(1, 90.0)
    };
    let is_listed = matches!(code, 27 | 83 | 84 | 4000..=4999 | 6000..=9999);
    is_listed && features.iter().filter_map(|feature| feature.geometry.as_ref()).all(is_in_range)
}
