//! A number that can be dragged or typed.

use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::rc::Rc;

use eframe::egui::DragValue;
use eframe::egui::emath::Numeric;

use crate::model::{MAX_MAGNITUDE, Notation, typed_clock};

/// Enough for a latitude to within a door.
const MOST_DECIMALS: usize = 6;

/// egui's `DragValue`, which also takes a decimal comma, and keeps its value unless its text is changed.
pub fn number_box<N: Numeric>(value: &mut N) -> DragValue<'_> {
    box_with(value, with_fewest_decimals, if N::INTEGRAL { typed_count } else { typed_number })
}

/// For a load or a limit, from `least` up.
pub fn amount_box<N: Numeric>(value: &mut N, least: N) -> DragValue<'_> {
    let speed = (0.005 * value.to_f64()).max(0.05);
    let drag = box_with(value, with_fewest_decimals, if N::INTEGRAL { typed_count } else { typed_amount });
    drag.range(least..=N::from_f64(MAX_MAGNITUDE)).clamp_existing_to_range(false).speed(speed)
}

/// For a moment. Among times of day, 8 is eight o'clock.
pub fn time_box(value: &mut f64, notation: Notation) -> DragValue<'_> {
    if !notation.times_of_day {
        return amount_box(value, 0.0);
    }
    let typed =
        |text: &str| typed_clock(text).or(typed_number(text).filter(|&hours| hours <= 24.0).map(|hours| 60.0 * hours));
    box_with(value, move |time, _| notation.time(time), typed).range(0.0..=MAX_MAGNITUDE).max_decimals(0)
}

fn box_with<N: Numeric>(
    value: &mut N,
    written: impl Fn(f64, RangeInclusive<usize>) -> String + 'static,
    typed: fn(&str) -> Option<f64>,
) -> DragValue<'_> {
    let shown = Rc::new(RefCell::new(String::new()));
    let format = {
        let shown = shown.clone();
        move |value, decimals| {
            let text = written(value, decimals);
            shown.replace(text.clone());
            text
        }
    };
    // egui reads the text back when the box loses the focus, and that text may be rounded.
    let parse = move |text: &str| if text == *shown.borrow() { None } else { typed(text) };
    let decimals = if N::INTEGRAL { 0 } else { MOST_DECIMALS };
    let drag = DragValue::new(value).max_decimals(decimals).update_while_editing(false);
    drag.custom_formatter(format).custom_parser(parse)
}

fn with_fewest_decimals(value: f64, allowed: RangeInclusive<usize>) -> String {
    let most = *allowed.end();
    let is_exact = |decimals: &usize| format!("{value:.decimals$}").parse() == Ok(value);
    let decimals = (0..=most).find(is_exact).unwrap_or(most);
    format!("{value:.decimals$}")
}

/// A number with a decimal point or a decimal comma.
pub fn typed_number(text: &str) -> Option<f64> {
    let text = text.replace(char::is_whitespace, "").replace('−', "-").replace(',', ".");
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// Petals shows a decimal point, so in an amount a comma before three digits marks the thousands.
pub fn typed_amount(text: &str) -> Option<f64> {
    let whole = text.trim().split('.').next().unwrap_or_default();
    let has_thousands = !whole.starts_with('0') && whole.split(',').skip(1).all(|group| group.len() == 3);
    if has_thousands { typed_number(&text.replace(',', "")) } else { typed_number(text) }
}

/// In a whole number, a comma or a point before three digits marks the thousands.
fn typed_count(text: &str) -> Option<f64> {
    let has_thousands = text.trim().split([',', '.']).skip(1).all(|group| group.len() == 3);
    if has_thousands { typed_number(&text.replace([',', '.'], "")) } else { typed_number(text) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn either_decimal_mark_is_read_and_no_word_is() {
        let typed = ["2,5", " 2.5 ", "−19,923", "1 200", "NaN", "inf", "two"].map(typed_number);
        assert_eq!(typed, [Some(2.5), Some(2.5), Some(-19.923), Some(1200.0), None, None, None]);
    }

    #[test]
    fn an_amount_has_thousands_or_a_decimal_comma() {
        assert_eq!(["1,000", "1,000.5", "2,5", "0,125"].map(typed_amount), [1e3, 1000.5, 2.5, 0.125].map(Some));
    }

    #[test]
    fn a_count_has_thousands() {
        assert_eq!(["1,000", "2.000.000", "7", "3,0"].map(typed_count), [1e3, 2e6, 7.0, 3.0].map(Some));
    }
}
