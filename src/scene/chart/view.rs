//! How the user looks at a figure, and which part of each chart that puts on screen.

use std::collections::{BTreeMap, BTreeSet};

use super::{Axis, Chart, Data, Extent, Figure, Point, Range, Scale, Scaling, Series};

/// Zooming stops where a range is this small a share of its values, before rounding shows.
const FINEST_ZOOM: f64 = 1e-7;

#[derive(Clone, Debug, Default)]
pub struct View {
    pub log_x: bool,
    pub log_y: bool,
    /// The names of the series that are switched off.
    hidden: BTreeSet<String>,
    /// The ranges that the user chose, by chart. Any other axis fits its data.
    x_zooms: BTreeMap<usize, Range>,
    y_zooms: BTreeMap<usize, Range>,
}

/// The part of a chart that is on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frame {
    pub x: Extent,
    pub y: Extent,
}

impl Frame {
    pub fn place(&self, [x, y]: Point) -> Point {
        [self.x.scale.place(x), self.y.scale.place(y)]
    }

    pub fn value(&self, [x, y]: Point) -> Point {
        [self.x.scale.value(x), self.y.scale.value(y)]
    }
}

impl View {
    pub fn shows(&self, name: &str) -> bool {
        !self.hidden.contains(name)
    }

    pub fn switch(&mut self, name: &str) {
        if !self.hidden.remove(name) {
            self.hidden.insert(name.to_owned());
        }
    }

    pub fn is_zoomed(&self) -> bool {
        !self.x_zooms.is_empty() || !self.y_zooms.is_empty()
    }

    /// Whether a chart's y axis follows its data.
    pub fn fits_y(&self, figure: &Figure, chart: usize) -> bool {
        !self.y_zooms.contains_key(&owner(chart, figure.linked.has_y()))
    }

    pub fn fit(&mut self) {
        self.x_zooms.clear();
        self.y_zooms.clear();
    }

    pub fn zoom_x(&mut self, figure: &Figure, chart: usize, extent: Extent) {
        if is_drawable(extent) {
            self.x_zooms.insert(owner(chart, figure.linked.has_x()), extent.range);
        }
    }

    pub fn zoom_y(&mut self, figure: &Figure, chart: usize, extent: Extent) {
        if is_drawable(extent) {
            self.y_zooms.insert(owner(chart, figure.linked.has_y()), extent.range);
        }
    }

    /// One for each chart. A y axis that isn't zoomed fits the data within the x range.
    pub fn frames(&self, figure: &Figure) -> Vec<Frame> {
        let mut fitted_xs = Vec::new();
        for chart in &figure.charts {
            fitted_xs.push((&chart.x, self.x_places(chart)));
        }
        let xs = extents(&fitted_xs, self.log_x, figure.linked.has_x(), &self.x_zooms);

        let mut fitted_ys = Vec::new();
        for (chart, x) in figure.charts.iter().zip(&xs) {
            fitted_ys.push((&chart.y, self.y_places(chart, x.values())));
        }
        let ys = extents(&fitted_ys, self.log_y, figure.linked.has_y(), &self.y_zooms);

        xs.into_iter().zip(ys).map(|(x, y)| Frame { x, y }).collect()
    }

    /// Hidden series count too, so that switching one off doesn't move the rest sideways.
    fn x_places(&self, chart: &Chart) -> Range {
        let mut xs = chart.x.includes.clone();
        xs.extend(chart.cursor);
        for series in &chart.series {
            match &series.data {
                Data::Curve(_, points) | Data::Dots(points) => xs.extend(points.iter().map(|[x, _]| x)),
                Data::Band(slices) => xs.extend(slices.iter().map(|slice| slice.x)),
                Data::Spans { spans, .. } if !chart.x.crops_bars => {
                    xs.extend(spans.iter().flat_map(|span| [span.from, span.to]));
                }
                Data::Level(_) | Data::Box { .. } | Data::Spans { .. } | Data::Cells(_) => {}
            }
        }
        places(xs, chart.x.scale(self.log_x))
    }

    fn y_places(&self, chart: &Chart, xs: Range) -> Range {
        let mut ys = chart.y.includes.clone();
        for series in chart.shown(self) {
            match &series.data {
                Data::Curve(_, points) => {
                    // From the last point before the range, where the curve comes in from.
                    let first = points.partition_point(|[x, _]| *x <= xs.low).saturating_sub(1);
                    ys.extend(points[first..].iter().take_while(|[x, _]| *x <= xs.high).map(|[_, y]| y));
                }
                Data::Dots(points) => ys.extend(points.iter().filter(|[x, _]| xs.contains(*x)).map(|[_, y]| y)),
                Data::Band(slices) => {
                    for slice in slices.iter().filter(|slice| xs.contains(slice.x)) {
                        ys.extend([slice.low, slice.high]);
                    }
                }
                Data::Level(y) => ys.push(*y),
                Data::Box { whiskers, .. } => ys.extend(whiskers),
                Data::Spans { .. } | Data::Cells(_) => {}
            }
        }
        let scale = chart.y.scale(self.log_y);
        let mut range = places(ys, scale);
        if let Some(ceiling) = chart.y.ceiling.filter(|_| self.x_zooms.is_empty()) {
            range.high = range.high.min(scale.place(ceiling)).max(range.low);
        }
        range
    }
}

/// The chart whose zoom counts: linked charts all use the first one's.
fn owner(chart: usize, linked: bool) -> usize {
    if linked { 0 } else { chart }
}

fn is_drawable(extent: Extent) -> bool {
    let range = extent.range;
    let size = range.low.abs().max(range.high.abs()).max(1e-3);
    let limit = if extent.scale == Scale::Log { 30.0 } else { 1e30 };
    range.span() > FINEST_ZOOM * size && size < limit
}

fn places(values: Vec<f64>, scale: Scale) -> Range {
    let mut range = Range::EMPTY;
    for value in values {
        range.include(scale.place(value));
    }
    range
}

/// What one axis of each chart shows, given the places that its data takes up.
fn extents(fitted: &[(&Axis, Range)], log: bool, linked: bool, zooms: &BTreeMap<usize, Range>) -> Vec<Extent> {
    let all = fitted.iter().fold(Range::EMPTY, |all, (_, range)| all.union(*range));
    let mut extents = Vec::new();
    for (chart, &(axis, own)) in fitted.iter().enumerate() {
        let range = match zooms.get(&owner(chart, linked)) {
            Some(&zoom) => zoom,
            None => padded(if linked { all } else { own }, axis),
        };
        extents.push(Extent { scale: axis.scale(log), range });
    }
    extents
}

/// With the axis's margin, and with some width even where the data has none.
fn padded(range: Range, axis: &Axis) -> Range {
    if !range.span().is_finite() {
        return Range::between(0.0, 1.0);
    }
    if range.span() > FINEST_ZOOM * range.low.abs() {
        return range.grown(axis.margin);
    }
    let room = if axis.kind == Scaling::Real && range.low != 0.0 { 0.01 * range.low.abs() } else { 1.0 };
    Range::between(range.low - room, range.high + room)
}

impl Chart {
    /// The series that are switched on.
    pub(super) fn shown<'a>(&'a self, view: &'a View) -> impl DoubleEndedIterator<Item = &'a Series> {
        self.series.iter().filter(|series| view.shows(&series.name))
    }
}
