//! What the positions in a table suggest, taken together.

use super::{Choices, Contents, Role, Row, Table};
use crate::model::{Instance, InstanceData, Metric, Point, Site};

pub(super) const ORIGIN: Point = Point::new(0.0, 0.0);
/// The places that vehicles serve in a day lie within this many degrees of each other.
const REGION_IN_DEGREES: f64 = 5.0;

/// The smallest box round some points.
pub(super) struct Extent {
    least: Point,
    most: Point,
}

impl Extent {
    pub fn of(points: &[Point]) -> Option<Self> {
        let mut extent = Self { least: *points.first()?, most: points[0] };
        for point in points {
            extent.least = Point::new(extent.least.x.min(point.x), extent.least.y.min(point.y));
            extent.most = Point::new(extent.most.x.max(point.x), extent.most.y.max(point.y));
        }
        Some(extent)
    }

    /// Its longer side.
    pub fn span(&self) -> f64 {
        (self.most.x - self.least.x).max(self.most.y - self.least.y)
    }

    pub fn distance_to(&self, point: Point) -> f64 {
        let nearest = Point::new(point.x.clamp(self.least.x, self.most.x), point.y.clamp(self.least.y, self.most.y));
        point.distance_to(nearest)
    }

    /// How far it reaches from zero along each axis.
    fn reach(&self) -> [f64; 2] {
        [self.least.x.abs().max(self.most.x.abs()), self.least.y.abs().max(self.most.y.abs())]
    }
}

/// Whether columns called x and y hold degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Degrees {
    No,
    /// Worth a note. Each of these has the role that the x column is the likelier to have.
    Perhaps(Role),
    /// Worth a question.
    Likely(Role),
    /// They are, but nothing says which is the latitude.
    InSomeOrder(Role),
    Surely(Role),
}

impl Choices {
    /// A row's position, near enough to judge by. The decimal mark may not be settled yet.
    pub(super) fn position(&self, row: &Row) -> Option<Point> {
        let [x, y] = self.axes()?.map(|role| self.cell(row, role).degrees());
        Some(Point::new(x?, y?))
    }
}

impl Table {
    /// The places whose positions or distances can be read so far, for a map beside the open questions.
    pub fn sketch(&self, choices: &Choices) -> Option<Instance> {
        let mut rows: Vec<&Row> = self.kept_rows(choices).collect();
        let depot_line = self.depot_row(choices).and_then(|row| self.rows.get(row)).map(|row| row.line);
        rows.sort_by_key(|row| Some(row.line) != depot_line);
        let mut data = InstanceData::default();
        if choices.axes().is_some() {
            let positions: Vec<Point> =
                choices.depot_at.into_iter().chain(rows.iter().filter_map(|row| choices.position(row))).collect();
            data.sites = vec![Site::default(); positions.len()];
            data.positions = Some(positions);
            data.metric = if choices.in_degrees() { Metric::GreatCircle } else { Metric::Euclidean };
        } else {
            let matrix = self.matrix(choices)?;
            let places = matrix.places_of(&rows, &self.rows).ok()?;
            data.sites = vec![Site::default(); places.len()];
            data.metric = Metric::Explicit(matrix.distances(&places, choices.decimal).ok()?);
        }
        Instance::draft(data).ok()
    }

    /// Degrees show as fractions that differ little from place to place, far from zero.
    pub(super) fn degrees_under_x_and_y(&self, choices: &Choices) -> Degrees {
        let located = self.kept_rows(choices).filter_map(|row| choices.position(row));
        let points: Vec<Point> = located.filter(|&point| point != ORIGIN).collect();
        let Some(extent) = Extent::of(&points).filter(|_| points.len() >= 2) else { return Degrees::No };
        let [x_reach, y_reach] = extent.reach();
        if choices.axes() != Some([Role::X, Role::Y]) || x_reach.max(y_reach) > 180.0 || x_reach.min(y_reach) > 90.0 {
            return Degrees::No;
        }
        let mostly_finer_than = |step: f64| {
            let is_finer = |value: &f64| (value / step - (value / step).round()).abs() > 1e-6;
            points.iter().flat_map(|point| [point.x, point.y]).filter(is_finer).count() >= points.len()
        };
        let remoteness = extent.distance_to(ORIGIN) / extent.span();
        let is_a_town = extent.span() <= 1.0 && remoteness >= 10.0 && mostly_finer_than(0.1);
        let is_a_region = extent.span() <= REGION_IN_DEGREES && remoteness >= 5.0 && mostly_finer_than(0.001);
        let has_signs = self.kept_rows(choices).any(|row| choices.cell(row, Role::X).text().contains(['°', 'º']));
        let x_header = &self.headers[choices.columns[&Role::X]];
        let is_unordered = *x_header == Role::UNORDERED_AXES[0] && x_reach.max(y_reach) <= 90.0;
        // Under x and y, maps put longitude first. With no headers, people put latitude first.
        let is_typed = Role::of(x_header).is_none() || *x_header == Role::TYPED_AXES[0];
        let role_of_x = if y_reach > 90.0 || is_typed && x_reach <= 90.0 { Role::Latitude } else { Role::Longitude };
        let names = choices.columns.get(&Role::Name).filter(|&&column| self.kinds[column] == Contents::Words);
        let is_a_word =
            |row: &Row| choices.cell(row, Role::Name).text().chars().filter(|c| c.is_alphabetic()).count() > 2;
        let is_numbered = |row: &Row| choices.cell(row, Role::Name).text().ends_with(|c: char| c.is_ascii_digit());
        let are_towns = names.is_some() && self.rows.iter().all(|row| is_a_word(row) && !is_numbered(row));
        match () {
            () if (is_a_town || is_a_region) && is_unordered => Degrees::InSomeOrder(role_of_x),
            () if is_a_town || is_a_region || has_signs => Degrees::Surely(role_of_x),
            () if (remoteness >= 1.0 || are_towns) && mostly_finer_than(0.1) => Degrees::Likely(role_of_x),
            () if remoteness >= 0.5 && mostly_finer_than(0.01) => Degrees::Perhaps(role_of_x),
            () => Degrees::No,
        }
    }
}
