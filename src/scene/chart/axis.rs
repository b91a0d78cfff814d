//! An axis: what it measures, its scale and its ticks.

use crate::model::{Notation, figure};
use crate::scene::Style;
use crate::scene::shape::text_width;

/// The least distance between ticks, in pixels.
const X_TICK_GAP: f32 = 50.0;
const Y_TICK_GAP: f32 = 19.0;
/// A row's name needs no more than its own height.
const ROW_GAP: f32 = 11.0;
/// The least room between two labels.
const LABEL_GAP: f32 = 14.0;
const MOST_TICKS: usize = 60;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Scaling {
    #[default]
    Real,
    Whole,
    /// Minutes, written as times of day.
    Clock,
    /// The values 0, 1, 2… stand for these names.
    Named(Vec<String>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    pub name: String,
    pub kind: Scaling,
    /// Whether a logarithmic scale makes sense.
    pub allows_log: bool,
    /// Whether values rise down the page, as a table's rows do.
    pub downward: bool,
    /// Values that a fitted axis reaches, whatever the data.
    pub includes: Vec<f64>,
    /// Whether a fitted axis may cut bars short. Otherwise it reaches both ends of each.
    pub crops_bars: bool,
    /// A fitted axis ends here, so that a few early values don't flatten the rest.
    pub ceiling: Option<f64>,
    /// The share of a fitted range that is added at each end.
    pub margin: f64,
}

impl Axis {
    /// A quantity that is plotted against another.
    pub fn measure(name: impl Into<String>) -> Self {
        Self { name: name.into(), allows_log: true, margin: 0.07, ..Self::default() }
    }

    /// An axis with one place for each name.
    pub fn named(name: impl Into<String>, names: Vec<String>) -> Self {
        let includes = vec![-0.5, names.len() as f64 - 0.5];
        Self { name: name.into(), kind: Scaling::Named(names), includes, ..Self::default() }
    }

    pub fn including(mut self, value: f64) -> Self {
        self.includes.push(value);
        self
    }

    pub fn scale(&self, log: bool) -> Scale {
        if self.downward {
            Scale::Reversed
        } else if log && self.allows_log {
            Scale::Log
        } else {
            Scale::Linear
        }
    }

    /// The name that `value` stands for, if this axis has names.
    pub fn name_of(&self, value: f64) -> Option<&str> {
        let Scaling::Named(names) = &self.kind else { return None };
        names.get(index_at(value, names.len())?).map(String::as_str)
    }

    /// Ticks along the bottom of a chart `width` pixels wide. They leave the end free for the axis's name.
    pub fn x_ticks(&self, extent: Extent, width: f32) -> Vec<Tick> {
        let is_named = matches!(self.kind, Scaling::Named(_));
        let mut ticks = self.ticks(extent, width / if is_named { LABEL_GAP } else { X_TICK_GAP });
        let widest = ticks.iter().map(|tick| text_width(&tick.label, Style::TEXT)).fold(0.0, f32::max);
        if is_named || widest + LABEL_GAP > X_TICK_GAP {
            ticks = self.ticks(extent, width / (widest + LABEL_GAP));
        }
        let free = if self.name.is_empty() { width } else { width - text_width(&self.name, Style::TEXT) - LABEL_GAP };
        for tick in &mut ticks {
            let right = width * extent.range.share(tick.place) as f32 + text_width(&tick.label, Style::TEXT) / 2.0;
            if right > free {
                tick.label.clear();
            }
        }
        ticks
    }

    /// Ticks up the side of a chart `height` pixels high.
    pub fn y_ticks(&self, extent: Extent, height: f32) -> Vec<Tick> {
        let count = match self.kind {
            Scaling::Named(_) => height / ROW_GAP,
            _ => (height / Y_TICK_GAP).min(10.0),
        };
        self.ticks(extent, count)
    }

    /// At most about `count` round values.
    fn ticks(&self, extent: Extent, count: f32) -> Vec<Tick> {
        let count = f64::from(count).max(2.0);
        let values = extent.values();
        let spans_decades = extent.scale == Scale::Log && extent.range.span() > 0.9;
        let labelled = if spans_decades { log_ticks(extent.range, count) } else { self.even_ticks(values, count) };
        let mut ticks = Vec::new();
        for (value, label) in labelled {
            let is_allowed = self.kind == Scaling::Real || value.fract() == 0.0;
            if is_allowed && values.contains(value) {
                ticks.push(Tick { place: extent.scale.place(value), label });
            }
        }
        ticks
    }

    fn even_ticks(&self, values: Range, count: f64) -> Vec<(f64, String)> {
        let mut step = round_step(values.span() / count);
        if self.kind == Scaling::Clock {
            let round_minutes = [1.0, 5.0, 15.0, 30.0, 60.0, 120.0, 180.0, 360.0, 720.0, 1440.0];
            step = round_minutes
                .into_iter()
                .find(|&round| round * count >= values.span())
                .unwrap_or(1440.0 * (step / 1440.0).ceil());
        } else if self.kind != Scaling::Real {
            step = step.max(1.0);
        }
        let decimals = (-step.log10()).ceil().clamp(0.0, 12.0) as usize;
        let first = (values.low / step).ceil() as i64;
        let last = (values.high / step).floor() as i64;
        let mut ticks = Vec::new();
        for multiple in (first..=last).take(MOST_TICKS) {
            let value = multiple as f64 * step;
            match self.kind {
                Scaling::Named(_) => ticks.extend(self.name_of(value).map(|name| (value, name.to_owned()))),
                Scaling::Clock => {
                    ticks.push((value, Notation { times_of_day: true, ..Notation::default() }.time(value)))
                }
                Scaling::Real | Scaling::Whole => ticks.push((value, format!("{value:.decimals$}"))),
            }
        }
        ticks
    }
}

/// Which of `count` rows or columns a value lies in.
pub fn index_at(value: f64, count: usize) -> Option<usize> {
    let index = value.round();
    (0.0..count as f64).contains(&index).then_some(index as usize)
}

/// The least of 1, 2 or 5 times a power of ten that is at least `rough`.
pub fn round_step(rough: f64) -> f64 {
    let decade = 10_f64.powf(rough.log10().floor());
    let steps = [1.0, 2.0, 5.0].map(|digit| digit * decade);
    steps.into_iter().find(|&step| step >= rough).unwrap_or(10.0 * decade)
}

/// Powers of ten, with their doubles and fivefolds where there is room.
fn log_ticks(exponents: Range, count: f64) -> Vec<(f64, String)> {
    let per_decade = count / exponents.span();
    let digits: &[f64] = if per_decade >= 2.5 { &[1.0, 2.0, 5.0] } else { &[1.0] };
    let stride = (1.0 / per_decade).ceil().max(1.0) as usize;
    let decades = exponents.low.floor() as i32..=exponents.high.floor() as i32;
    let mut ticks = Vec::new();
    for exponent in decades.step_by(stride).take(MOST_TICKS) {
        for digit in digits {
            let value = digit * 10_f64.powi(exponent);
            let label = if value < 1e7 { figure(value) } else { format!("{value:.0e}") };
            ticks.push((value, label));
        }
    }
    ticks
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tick {
    pub place: f64,
    pub label: String,
}

/// Turns a value into its place along an axis. Places are evenly spaced on screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    Linear,
    Log,
    Reversed,
}

impl Scale {
    /// Not finite for a value that a logarithmic axis has no place for.
    pub fn place(self, value: f64) -> f64 {
        match self {
            Self::Linear => value,
            Self::Log => value.log10(),
            Self::Reversed => -value,
        }
    }

    pub fn value(self, place: f64) -> f64 {
        match self {
            Self::Linear => place,
            Self::Log => 10_f64.powf(place),
            Self::Reversed => -place,
        }
    }
}

/// The part of an axis that is on screen.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub scale: Scale,
    /// In places.
    pub range: Range,
}

impl Extent {
    /// The range in the data's own values, with a hair to spare for the rounding of a logarithm.
    pub fn values(self) -> Range {
        let places = self.range.grown(1e-9);
        Range::between(self.scale.value(places.low), self.scale.value(places.high))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: f64,
    pub high: f64,
}

impl Range {
    pub const EMPTY: Self = Self { low: f64::INFINITY, high: f64::NEG_INFINITY };

    pub fn between(a: f64, b: f64) -> Self {
        Self { low: a.min(b), high: a.max(b) }
    }

    pub fn span(self) -> f64 {
        self.high - self.low
    }

    pub fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    /// How far along it `value` is, from 0 to 1.
    pub fn share(self, value: f64) -> f64 {
        (value - self.low) / self.span()
    }

    /// With `share` of its span added at each end.
    pub fn grown(self, share: f64) -> Self {
        Self { low: self.low - share * self.span(), high: self.high + share * self.span() }
    }

    pub fn union(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// What the two have in common, if anything.
    pub fn overlap(self, other: Self) -> Option<Self> {
        let common = Self { low: self.low.max(other.low), high: self.high.min(other.high) };
        (common.low <= common.high).then_some(common)
    }

    /// Stretches to reach `value`, if that is finite.
    pub fn include(&mut self, value: f64) {
        if value.is_finite() {
            self.low = self.low.min(value);
            self.high = self.high.max(value);
        }
    }
}
