//! Routes as GeoJSON (RFC 7946), for a real map.

use serde_json::{Value, json};

use crate::model::{DEPOT, Instance, Itinerary, Metric, Node, Point, Solution, geo_degrees};

/// Whether an instance's positions can be longitudes and latitudes. Beside a matrix, only their range shows it.
pub fn is_on_the_globe(instance: &Instance) -> bool {
    let data = instance.data();
    let is_in_range = |point: &Point| (-180.0..=200.0).contains(&point.x) && point.y.abs() <= 90.0;
    match data.metric {
        Metric::GreatCircle | Metric::Geo => true,
        Metric::Explicit(_) => data.positions.as_ref().is_some_and(|positions| positions.iter().all(is_in_range)),
        Metric::Euclidean | Metric::Att => false,
    }
}

/// A point for each place, then a line for each route.
pub fn write_routes_geojson(instance: &Instance, solution: &Solution) -> Result<String, &'static str> {
    let positions = instance.data().positions.as_ref().filter(|_| is_on_the_globe(instance));
    let positions = positions.ok_or("GeoJSON needs latitudes and longitudes, and this instance has none")?;
    let coordinates = |node: Node| longitude_and_latitude(&instance.data().metric, positions[node]);

    let mut places: Vec<Value> = (0..instance.node_count()).map(|node| place(instance, node)).collect();
    let mut lines = Vec::new();
    for (number, customers) in (1..).zip(solution.within(instance).routes) {
        for (stop, visit) in (1..).zip(Itinerary::of(instance.data(), &customers).visits) {
            places[visit.node]["route"] = json!(number);
            places[visit.node]["stop"] = json!(stop);
            let notation = instance.data().notation;
            places[visit.node]["arrival"] =
                if notation.times_of_day { json!(notation.time(visit.arrival)) } else { json!(visit.arrival) };
        }
        let mut path = vec![coordinates(DEPOT)];
        path.extend(customers.iter().map(|&node| coordinates(node)));
        if !instance.rules().open {
            path.push(coordinates(DEPOT));
        }
        let properties =
            json!({"route": number, "stops": customers.len(), "distance": instance.route_distance(&customers)});
        lines.push(match &cut_at_the_date_line(&path)[..] {
            [whole] => feature("LineString", json!(whole), properties),
            pieces => feature("MultiLineString", json!(pieces), properties),
        });
    }
    let points = places
        .into_iter()
        .enumerate()
        .filter(|&(node, _)| instance.is_present(node))
        .map(|(node, place)| feature("Point", json!(coordinates(node)), place));
    let features: Vec<String> = points.chain(lines).collect();
    Ok(format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n", features.join(",\n")))
}

/// A map would draw a line across the 180th meridian the long way round, so the standard asks for it in pieces.
fn cut_at_the_date_line(path: &[[f64; 2]]) -> Vec<Vec<[f64; 2]>> {
    let mut pieces = Vec::new();
    let mut piece = path[..1].to_vec();
    for (&[x, y], &[next_x, next_y]) in path.iter().zip(&path[1..]) {
        if (next_x - x).abs() > 180.0 {
            let edge = 180.0_f64.copysign(x);
            let share = (edge - x) / (next_x + 2.0 * edge - x);
            let latitude = if share.is_finite() { y + share * (next_y - y) } else { y };
            piece.push([edge, latitude]);
            pieces.push(std::mem::replace(&mut piece, vec![[-edge, latitude]]));
        }
        piece.push([next_x, next_y]);
    }
    pieces.push(piece);
    pieces
}

fn longitude_and_latitude(metric: &Metric, point: Point) -> [f64; 2] {
    let [longitude, latitude] =
        if *metric == Metric::Geo { [geo_degrees(point.y), geo_degrees(point.x)] } else { [point.x, point.y] };
    // Tables may count longitude up to 360.
    [if longitude.abs() > 180.0 { longitude - 360.0 * longitude.signum() } else { longitude }, latitude]
}

fn place(instance: &Instance, node: Node) -> Value {
    let site = instance.site(node);
    json!({"name": site.name, "node": node, "depot": node == DEPOT, "demand": site.delivery, "pickup": site.pickup})
}

fn feature(kind: &str, coordinates: Value, properties: Value) -> String {
    json!({"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}})
        .to_string()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::InstanceData;
    use crate::model::fixtures::two_petals;

    #[test]
    fn a_route_is_a_line_from_the_depot_and_back_in_longitude_and_latitude() {
        let solution = Solution::new(vec![vec![1, 2], vec![3, 4]]);
        let instance = Instance::new(InstanceData { metric: Metric::GreatCircle, ..two_petals() }).unwrap();
        let map: Value = serde_json::from_str(&write_routes_geojson(&instance, &solution).unwrap()).unwrap();
        let features = map["features"].as_array().unwrap();
        assert_eq!(features.len(), 5 + 2);
        assert_eq!(features[4]["properties"]["route"], 2);
        assert_eq!(features[5]["geometry"]["coordinates"], json!([[0.0, 0.0], [30.0, 0.0], [30.0, 40.0], [0.0, 0.0]]));
        assert!(write_routes_geojson(&Instance::new(two_petals()).unwrap(), &solution).is_err());
    }

    #[test]
    fn a_line_is_cut_where_it_crosses_the_date_line() {
        let pieces = cut_at_the_date_line(&[[179.0, 0.0], [-179.0, 2.0]]);
        assert_eq!(pieces, [[[179.0, 0.0], [180.0, 1.0]], [[-180.0, 1.0], [-179.0, 2.0]]]);
    }
}
