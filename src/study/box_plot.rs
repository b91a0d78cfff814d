//! Box plots as SVG: a panel for each instance and measure, a box for each solver and a dot for each run.
//!
//! This is the page that `petals compare --plot` writes. The window has a chart of one instance instead
//! (`scene::plots::ManyRuns`), which can't wrap into rows or name a dot's seed in a file. Both take the box and
//! its whiskers from a [`Distribution`].

use super::{Distribution, Findings, Measure, Section, Series};
use crate::model::{Objective, figure};

/// From the palette of Okabe and Ito (2008), which colour-blind readers can tell apart.
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
/// The room for one box, and the margins of a panel round its boxes.
const SLOT: f64 = 110.0;
const LEFT: f64 = 70.0;
const RIGHT: f64 = 15.0;
const TOP: f64 = 40.0;
const BOTTOM: f64 = 280.0;
const PANEL_HEIGHT: f64 = 345.0;
/// Panels fill rows up to this width.
const PAGE_WIDTH: f64 = 1300.0;

/// A whole SVG document.
pub fn box_plots(findings: &Findings) -> String {
    let has_shapes = findings.has_shapes();
    let measures: &[Measure] = if has_shapes { &Measure::ALL } else { &[Measure::Distance] };
    let mut panels = Vec::new();
    for section in &findings.sections {
        panels.extend(measures.iter().map(|&measure| Panel::new(section, measure)));
    }

    let boxes = findings.sections.iter().map(|section| section.series.len()).max().unwrap_or(1);
    let panel_width = LEFT + SLOT * boxes as f64 + RIGHT;
    let fitting = ((PAGE_WIDTH / panel_width) as usize).min(panels.len()).max(1);
    // With 1, 2 or 4 columns, each instance's four panels start a row.
    let columns = if has_shapes { 1 << fitting.min(measures.len()).ilog2() } else { fitting };
    let width = panel_width * columns as f64;
    let height = PANEL_HEIGHT * panels.len().div_ceil(columns).max(1) as f64;
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
    let mut svg = vec![
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="DejaVu Sans, sans-serif">"#),
        r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
    ];
    for (index, panel) in panels.into_iter().enumerate() {
        let x = panel_width * (index % columns) as f64;
        let y = PANEL_HEIGHT * (index / columns) as f64;
        svg.push(format!(r#"<g transform="translate({x} {y})">"#));
        svg.extend(panel.draw());
        svg.push("</g>".to_owned());
    }
    svg.join("\n") + "\n</svg>\n"
}

struct Panel<'a> {
    section: &'a Section,
    measure: Measure,
    /// The values at the bottom and the top.
    low: f64,
    high: f64,
    elements: Vec<String>,
}

impl<'a> Panel<'a> {
    fn new(section: &'a Section, measure: Measure) -> Self {
        let values = || section.series.iter().flat_map(|series| series.values(measure));
        let low = values().reduce(f64::min).unwrap_or(0.0);
        let high = values().reduce(f64::max).unwrap_or(0.0);
        let margin = if high - low > 1e-6 * high { 0.06 * (high - low) } else { (0.01 * high).max(1e-3) };
        Self { section, measure, low: low - margin, high: high + margin, elements: Vec::new() }
    }

    fn y(&self, value: f64) -> f64 {
        BOTTOM - (BOTTOM - TOP) * (value - self.low) / (self.high - self.low)
    }

    fn draw(mut self) -> Vec<String> {
        let section = self.section;
        let right = LEFT + SLOT * section.series.len() as f64;
        let measure = if self.measure == Measure::Width { "width (°)" } else { self.measure.name() };
        let title = format!("{}: {measure}", shortened(&section.instance, 10 * section.series.len().max(1)));
        self.text(((LEFT + right) / 2.0, TOP - 14.0), 14.0, "middle", &title);
        if section.series.iter().any(|series| !series.values(self.measure).is_empty()) {
            self.axis(right);
        }
        for (index, series) in section.series.iter().enumerate() {
            let x = LEFT + SLOT * (index as f64 + 0.5);
            let summary = section.summary(series);
            let mut captions = vec![section.label(series)];
            self.runs(x, COLOURS[index % COLOURS.len()], series);
            if let Some(spread) = summary.spread.filter(|_| section.objective == Objective::Fleet) {
                captions.push(format!("{} vehicles", figure(spread.mean_vehicles)));
            }
            if summary.infeasible > 0 {
                captions.push(format!("{} infeasible", summary.infeasible));
            }
            for (line, caption) in captions.iter().enumerate() {
                self.text((x, BOTTOM + 18.0 + 15.0 * line as f64), 11.0, "middle", &shortened(caption, 18));
            }
        }
        self.elements
    }

    /// Grid lines at multiples of 1, 2 or 5 times a power of ten.
    fn axis(&mut self, right: f64) {
        let is_count = matches!(self.measure, Measure::Turns | Measure::Crossings);
        let finest = if is_count { 1.0 } else { 0.0 };
        let rough = ((self.high - self.low) / 7.0).max(finest);
        let power = libm::pow(10.0, libm::log10(rough).floor());
        let step = [1.0, 2.0, 5.0].map(|digit| digit * power).into_iter().find(|&step| step >= rough);
        let step = step.unwrap_or(10.0 * power);
        let decimals = (-libm::log10(step)).ceil().max(0.0) as usize;
        for tick in (self.low / step).ceil() as i64..=(self.high / step).floor() as i64 {
            let value = tick as f64 * step;
            let y = self.y(value);
            self.elements.push(format!(r##"<path d="M{LEFT} {y:.1}H{right}" stroke="#ddd"/>"##));
            self.text((LEFT - 6.0, y + 4.0), 11.0, "end", &format!("{value:.decimals$}"));
        }
    }

    fn runs(&mut self, x: f64, colour: &str, series: &Series) {
        let Some(spread) = Distribution::of(&series.values(self.measure)) else { return };
        let [lower, median, upper] = spread.quartiles.map(|value| self.y(value));
        let [least, most] = spread.whiskers.map(|value| self.y(value));
        let left = x - 30.0;
        let cap = x - 12.0;
        let outline = format!("M{left} {lower:.1}h60V{upper:.1}h-60z");
        let low_whisker = format!("M{x} {lower:.1}V{least:.1}M{cap} {least:.1}h24");
        let high_whisker = format!("M{x} {upper:.1}V{most:.1}M{cap} {most:.1}h24");
        self.elements.extend([
            format!(r#"<path d="{outline}" fill="{colour}" fill-opacity="0.15" stroke="{colour}"/>"#),
            format!(r#"<path d="{low_whisker}{high_whisker}" stroke="{colour}"/>"#),
            format!(r#"<path d="M{left} {median:.1}h60" stroke="{colour}" stroke-width="2.5"/>"#),
        ]);
        for (index, record) in series.records.iter().enumerate() {
            let Some(value) = record.value(self.measure) else { continue };
            // Steps of the golden ratio spread the dots evenly across the box.
            let x = x + 44.0 * ((0.5 + 0.618 * index as f64).fract() - 0.5);
            let y = self.y(value);
            let circle = format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="2.2" fill="{colour}" fill-opacity="0.6">"#);
            let tooltip = format!("<title>seed {}: {}</title>", record.seed, figure(value));
            self.elements.push(format!("{circle}{tooltip}</circle>"));
        }
    }

    fn text(&mut self, (x, y): (f64, f64), size: f64, anchor: &str, text: &str) {
        let text = text.replace(char::is_control, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.elements
            .push(format!(r#"<text x="{x}" y="{y:.1}" font-size="{size}" text-anchor="{anchor}">{text}</text>"#));
    }
}

fn shortened(text: &str, letters: usize) -> String {
    if text.chars().count() <= letters {
        text.to_owned()
    } else {
        text.chars().take(letters - 1).chain(['…']).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::fixtures::feasible;
    use crate::study::{Observation, Record};

    #[test]
    fn awkward_results_give_a_valid_picture_with_a_dot_for_each_feasible_run() {
        let section = |runs: &[Observation]| {
            let record = |&observation| Record { observation, ..Record::default() };
            let records = runs.iter().map(record).collect();
            let series = vec![Series { solver: "aco".to_owned(), records, ..Series::default() }];
            Section { instance: "<a> & b".to_owned(), objective: Objective::Fleet, best_known: None, series }
        };
        let runs: [&[_]; 4] = [&[feasible(2, 1e12), None, feasible(3, 5.0)], &[feasible(1, 0.0); 2], &[None], &[]];
        let svg = box_plots(&Findings { sections: runs.map(section).to_vec() });
        resvg::usvg::Tree::from_str(&svg, &Default::default(), &Default::default()).unwrap();
        assert_eq!(["<circle", "1 infeasible", "NaN"].map(|part| svg.matches(part).count()), [4, 2, 0]);
    }
}
