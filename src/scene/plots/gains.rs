//! How much shorter one solver's routes are than another's, instance by instance.

use std::cmp::Ordering;

use crate::scene::chart::{Axis, Chart, Data, Figure, Series, Span};
use crate::scene::{Colour, Palette};

#[derive(Clone, Debug)]
pub struct Gain {
    pub instance: String,
    /// How much shorter the second solver's mean is.
    pub percent: Option<f64>,
    /// `Less` when the second solver is clearly the better, and `Greater` when the first is.
    pub order: Ordering,
}

/// A bar for each instance, in the colour of the solver that did better.
pub fn gains(gains: &[Gain], first: (&str, Colour), second: (&str, Colour), palette: &Palette) -> Figure {
    let names = gains.iter().map(|gain| gain.instance.clone()).collect();
    let across = Axis { allows_log: false, ..Axis::measure("% shorter") }.including(-1.0).including(1.0);
    let mut chart = Chart::new("Gains", across, Axis { downward: true, ..Axis::named("", names) });
    let kinds = [
        (Ordering::Less, format!("{} is better", second.0), second.1),
        (Ordering::Greater, format!("{} is better", first.0), first.1),
        (Ordering::Equal, "neither, so far".to_owned(), palette.muted.faded(0.5)),
    ];
    for (order, name, colour) in kinds {
        let mut spans = Vec::new();
        for (row, gain) in gains.iter().enumerate().filter(|(_, gain)| gain.order == order) {
            let bar = |percent: f64| Span { row, from: percent.min(0.0), to: percent.max(0.0), colour, label: None };
            spans.extend(gain.percent.map(bar));
        }
        chart.add(Series::new(name, colour, Data::Spans { lane: [-0.3, 0.3], spans }));
    }
    chart.events.push((0.0, String::new()));
    Figure::of(chart)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::chart::View;

    #[test]
    fn the_longest_gain_and_the_longest_loss_are_on_screen() {
        let palette = Palette::LIGHT;
        let won = Gain { instance: "flower".to_owned(), percent: Some(13.0), order: Ordering::Less };
        let lost = Gain { instance: "corner".to_owned(), percent: Some(-4.0), order: Ordering::Greater };

        let figure = gains(&[won, lost], ("A", palette.accent), ("B", palette.warm), &palette);

        let on_screen = View::default().frames(&figure)[0].x.range;
        assert!(on_screen.contains(13.0));
        assert!(on_screen.contains(-4.0));
    }
}
