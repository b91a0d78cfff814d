//! Box plots as SVG: a panel for each instance, a box for each solver and a dot for each run.
//!
//! This is the page that `petals compare --plot` writes. The window has a chart of one instance instead
//! (`scene::plots::ManyRuns`), which can't wrap into rows or name a dot's seed in a file. Both take the box and
//! its whiskers from [`Spread`].

use super::{Findings, Section, Series, Spread};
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

/// A whole SVG document. Each panel's axis is distance.
pub fn box_plots(findings: &Findings) -> String {
    let boxes = findings.sections.iter().map(|section| section.series.len()).max().unwrap_or(1);
    let panel_width = LEFT + SLOT * boxes as f64 + RIGHT;
    let columns = ((PAGE_WIDTH / panel_width) as usize).min(findings.sections.len()).max(1);
    let width = panel_width * columns as f64;
    let height = PANEL_HEIGHT * findings.sections.len().div_ceil(columns).max(1) as f64;
    let size = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
    let mut svg = vec![
        format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="DejaVu Sans, sans-serif">"#),
        r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
    ];
    for (index, section) in findings.sections.iter().enumerate() {
        let x = panel_width * (index % columns) as f64;
        let y = PANEL_HEIGHT * (index / columns) as f64;
        svg.push(format!(r#"<g transform="translate({x} {y})">"#));
        svg.extend(Panel::new(section).draw());
        svg.push("</g>".to_owned());
    }
    svg.join("\n") + "\n</svg>\n"
}

struct Panel<'a> {
    section: &'a Section,
    /// The distances at the bottom and the top.
    low: f64,
    high: f64,
    elements: Vec<String>,
}

impl<'a> Panel<'a> {
    fn new(section: &'a Section) -> Self {
        let costs = || section.series.iter().flat_map(Series::observations).flatten().map(|run| run.cost);
        let low = costs().reduce(f64::min).unwrap_or(0.0);
        let high = costs().reduce(f64::max).unwrap_or(0.0);
        let margin = if high - low > 1e-6 * high { 0.06 * (high - low) } else { (0.01 * high).max(1e-3) };
        Self { section, low: low - margin, high: high + margin, elements: Vec::new() }
    }

    fn y(&self, cost: f64) -> f64 {
        BOTTOM - (BOTTOM - TOP) * (cost - self.low) / (self.high - self.low)
    }

    fn draw(mut self) -> Vec<String> {
        let section = self.section;
        let right = LEFT + SLOT * section.series.len() as f64;
        let title = shortened(&section.instance, 2 + 12 * section.series.len());
        self.text(((LEFT + right) / 2.0, TOP - 14.0), 14.0, "middle", &title);
        if section.series.iter().any(|series| section.summary(series).spread.is_some()) {
            self.axis(right);
        }
        for (index, series) in section.series.iter().enumerate() {
            let x = LEFT + SLOT * (index as f64 + 0.5);
            let summary = section.summary(series);
            let mut captions = vec![section.label(series)];
            if let Some(spread) = summary.spread {
                self.runs(x, COLOURS[index % COLOURS.len()], series, &spread);
                if section.objective == Objective::Fleet {
                    captions.push(format!("{} vehicles", figure(spread.mean_vehicles)));
                }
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
        let rough = (self.high - self.low) / 7.0;
        let power = libm::pow(10.0, libm::log10(rough).floor());
        let step = [1.0, 2.0, 5.0].map(|digit| digit * power).into_iter().find(|&step| step >= rough);
        let step = step.unwrap_or(10.0 * power);
        let decimals = (-libm::log10(step)).ceil().max(0.0) as usize;
        for tick in (self.low / step).ceil() as i64..=(self.high / step).floor() as i64 {
            let cost = tick as f64 * step;
            let y = self.y(cost);
            self.elements.push(format!(r##"<path d="M{LEFT} {y:.1}H{right}" stroke="#ddd"/>"##));
            self.text((LEFT - 6.0, y + 4.0), 11.0, "end", &format!("{cost:.decimals$}"));
        }
    }

    fn runs(&mut self, x: f64, colour: &str, series: &Series, spread: &Spread) {
        let [lower, median, upper] = spread.quartiles.map(|cost| self.y(cost));
        let [least, most] = spread.whiskers.map(|cost| self.y(cost));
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
            let Some(run) = record.observation else { continue };
            // Steps of the golden ratio spread the dots evenly across the box.
            let x = x + 44.0 * ((0.5 + 0.618 * index as f64).fract() - 0.5);
            let y = self.y(run.cost);
            let circle = format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="2.2" fill="{colour}" fill-opacity="0.6">"#);
            let tooltip = format!("<title>seed {}: {}</title>", record.seed, figure(run.cost));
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
            let record = |&observation| Record { seed: 1, observation, iterations: 1, seconds: 0.0 };
            let records = runs.iter().map(record).collect();
            let series = vec![Series { solver: "aco".to_owned(), parameters: Default::default(), records }];
            Section { instance: "<a> & b".to_owned(), objective: Objective::Fleet, best_known: None, series }
        };
        let runs: [&[_]; 4] = [&[feasible(2, 1e12), None, feasible(3, 5.0)], &[feasible(1, 0.0); 2], &[None], &[]];
        let svg = box_plots(&Findings { sections: runs.map(section).to_vec() });
        resvg::usvg::Tree::from_str(&svg, &Default::default(), &Default::default()).unwrap();
        assert_eq!(["<circle", "1 infeasible", "NaN"].map(|part| svg.matches(part).count()), [4, 2, 0]);
    }
}
