//! A figure's numbers as a table for a spreadsheet.

use super::{Axis, Chart, Data, Figure, Frame, Range, Series, View};
use crate::formats::harmless;
use crate::study::{Format, Table};

/// One point, or one stretch of x or y.
#[derive(Clone, Copy, Default)]
struct CsvLine {
    /// Which part of its series it is, if the series has several.
    part: &'static str,
    x: Option<f64>,
    x_end: Option<f64>,
    y: f64,
    y_end: Option<f64>,
    value: Option<f64>,
}

impl Figure {
    /// A row for each point that `view` has on screen. Columns that no row needs are left out.
    pub fn to_csv(&self, view: &View) -> String {
        let x = self.column_name(|chart| &chart.x, "x");
        let y = self.column_name(|chart| &chart.y, "y");
        let header = ["plot", "series", &x, &format!("{x} to"), &y, &format!("{y} to"), "value"];
        let mut table = Table::new(&header, 2);
        for (chart, frame) in self.charts.iter().zip(view.frames(self)) {
            for series in chart.shown(view) {
                for row in rows(&series.data) {
                    if row.is_within(frame) {
                        table.push(row.cells(chart, series));
                    }
                }
            }
        }
        table.without_empty_columns().write(Format::Csv) + "\n"
    }

    /// The axis's name, if all the charts agree on it.
    fn column_name(&self, axis: fn(&Chart) -> &Axis, otherwise: &str) -> String {
        let mut names: Vec<&str> = self.charts.iter().map(|chart| axis(chart).name.as_str()).collect();
        names.dedup();
        match names[..] {
            [name] if !name.is_empty() => name.to_owned(),
            _ => otherwise.to_owned(),
        }
    }
}

impl CsvLine {
    fn at(x: f64, y: f64) -> Self {
        Self { x: Some(x), y, ..Self::default() }
    }

    fn is_within(&self, frame: Frame) -> bool {
        let meets = |range: Range, from: f64, to: Option<f64>| {
            from.is_finite() && Range::between(from, to.unwrap_or(from)).overlap(range).is_some()
        };
        self.x.is_none_or(|x| meets(frame.x.values(), x, self.x_end)) && meets(frame.y.values(), self.y, self.y_end)
    }

    fn cells(&self, chart: &Chart, series: &Series) -> Vec<String> {
        let along = |axis: &Axis, value: Option<f64>| match value {
            Some(value) => axis.name_of(value).map_or_else(|| value.to_string(), harmless),
            None => String::new(),
        };
        let name = if self.part.is_empty() { series.name.clone() } else { format!("{}, {}", series.name, self.part) };
        vec![
            harmless(&chart.title),
            harmless(&name),
            along(&chart.x, self.x),
            along(&chart.x, self.x_end),
            along(&chart.y, Some(self.y)),
            along(&chart.y, self.y_end),
            self.value.map(|value| value.to_string()).unwrap_or_default(),
        ]
    }
}

fn rows(data: &Data) -> Vec<CsvLine> {
    let mut rows = Vec::new();
    match data {
        Data::Curve(_, points) | Data::Dots(points) => {
            for &[x, y] in points {
                rows.push(CsvLine::at(x, y));
            }
        }
        Data::Band(slices) => {
            for slice in slices {
                rows.push(CsvLine { y_end: Some(slice.high), ..CsvLine::at(slice.x, slice.low) });
            }
        }
        Data::Level(y) => rows.push(CsvLine { y: *y, ..CsvLine::default() }),
        Data::Box { x, quartiles: [lower, median, upper], whiskers: [least, most] } => rows.extend([
            CsvLine { part: "whiskers", y_end: Some(*most), ..CsvLine::at(*x, *least) },
            CsvLine { part: "quartiles", y_end: Some(*upper), ..CsvLine::at(*x, *lower) },
            CsvLine { part: "median", ..CsvLine::at(*x, *median) },
        ]),
        Data::Spans { spans, .. } => {
            for span in spans {
                let value = span.label.map(|number| number as f64);
                rows.push(CsvLine { x_end: Some(span.to), value, ..CsvLine::at(span.from, span.row as f64) });
            }
        }
        Data::Cells(cells) => {
            for cell in cells {
                rows.push(CsvLine { value: cell.value, ..CsvLine::at(cell.column as f64, cell.row as f64) });
            }
        }
    }
    rows
}
