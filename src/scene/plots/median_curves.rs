//! How each entry's typical run improves, on each instance of a study. `petals compare --convergence` draws this.

use super::timeline;
use crate::scene::chart::{Axis, Chart, Data, Figure, Pen, Series, Slice};
use crate::scene::{Drawing, Palette, Pos, Style};
use crate::study::{Band, Clock};

/// The size of an instance's panel, with one line of legend.
const PANEL: Pos = Pos::new(640.0, 420.0);
const COLUMNS: usize = 2;
/// The bands of more entries than this would hide each other.
const MOST_BANDS: usize = 4;

/// The curves on one instance.
#[derive(Clone, Debug)]
pub struct MedianCurves {
    pub instance: String,
    pub best_known: Option<f64>,
    /// Each entry's label, and its [`median_convergence`](crate::study::median_convergence).
    pub entries: Vec<(String, Vec<Band>)>,
    pub clock: Clock,
}

impl MedianCurves {
    /// A panel for each instance, in rows. An instance with more entries than there are colours gets several.
    pub fn draw_all(instances: &[Self], style: Style) -> Drawing {
        let figures: Vec<Figure> = instances.iter().flat_map(|curves| curves.figures(style.palette)).collect();
        Figure::draw_grid(&figures, COLUMNS, PANEL, style)
    }

    fn figures(&self, palette: &Palette) -> Vec<Figure> {
        self.entries.chunks(Palette::HUES).map(|entries| self.figure(entries, palette)).collect()
    }

    /// Some of the entries, on axes that would hold them all.
    fn figure(&self, entries: &[(String, Vec<Band>)], palette: &Palette) -> Figure {
        let all_bands = self.entries.iter().flat_map(|(_, bands)| bands);
        let end = all_bands.clone().map(|band| band.at).fold(0.0, f64::max);
        let includes = all_bands.map(|band| band.median).chain(self.best_known).collect();
        let y = Axis { includes, ..Axis::measure(format!("median distance on {}", self.instance)) };
        let mut chart = Chart::new("Median convergence", timeline::axis(self.clock), y);
        for (hue, (label, bands)) in entries.iter().enumerate() {
            let mut points: Vec<_> = bands.iter().map(|band| [band.at, band.median]).collect();
            // An entry that ends early, as a construction does, keeps its result.
            points.extend(bands.last().filter(|last| last.at < end).map(|last| [end, last.median]));
            let pen = Pen { dotted: points.len() == 1, ..Pen::LINE };
            let name = if bands.is_empty() { format!("{label} (no feasible run)") } else { label.clone() };
            // Pushed even when it is empty, so that the legend lists every entry.
            chart.series.push(Series::curve(name, palette.route(hue), pen, points));
        }
        if let Some(cost) = self.best_known {
            chart.add(Series::new("best known", palette.muted, Data::Level(cost)));
        }
        if self.entries.len() > MOST_BANDS {
            return Figure::of(chart);
        }
        for (hue, (label, bands)) in entries.iter().enumerate() {
            let slices = bands.iter().map(|band| Slice { x: band.at, low: band.lower, high: band.upper });
            chart.add(Series::new(label, palette.route(hue).faded(0.2), Data::Band(slices.collect())));
        }
        Figure { caption: "Bands hold the middle half of the runs.".to_owned(), ..Figure::of(chart) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entry_is_listed_and_one_that_ends_early_keeps_its_result() {
        let band = |at, median| Band { at, lower: median, median, upper: median };
        let entries =
            [("ants", vec![band(1.0, 9.0), band(50.0, 5.0)]), ("savings", vec![band(1.0, 6.0)]), ("lost", vec![])];
        let entries = entries.map(|(label, bands)| (label.to_owned(), bands)).to_vec();
        let curves =
            MedianCurves { instance: "map".to_owned(), best_known: Some(4.0), entries, clock: Clock::Iterations };
        let figures = curves.figures(&Palette::LIGHT);
        let legend = figures[0].legend();
        let names: Vec<&str> = legend.iter().map(|series| series.name.as_str()).collect();
        assert_eq!(names, ["ants", "savings", "lost (no feasible run)", "best known"]);
        assert_eq!(legend[1].data, Data::Curve(Pen::LINE, vec![[1.0, 6.0], [50.0, 6.0]]));
    }

    #[test]
    fn no_two_entries_in_a_panel_share_a_colour() {
        let entries = (0..20).map(|number| (number.to_string(), Vec::new())).collect();
        let curves = MedianCurves { instance: "map".to_owned(), best_known: None, entries, clock: Clock::Seconds };
        let sizes: Vec<usize> = curves.figures(&Palette::LIGHT).iter().map(|figure| figure.legend().len()).collect();
        assert_eq!(sizes, [9, 9, 2]);
    }
}
