//! A number that can be dragged or typed.

use std::cell::RefCell;
use std::ops::RangeInclusive;
use std::rc::Rc;

use eframe::egui::DragValue;
use eframe::egui::emath::Numeric;

/// Enough for a latitude to within a door.
const MOST_DECIMALS: usize = 6;

/// egui's `DragValue`, which also takes a decimal comma, and keeps its value unless its text is changed.
pub fn number_box<N: Numeric>(value: &mut N) -> DragValue<'_> {
    let shown = Rc::new(RefCell::new(String::new()));
    let format = {
        let shown = shown.clone();
        move |value, decimals| {
            let text = with_fewest_decimals(value, decimals);
            shown.replace(text.clone());
            text
        }
    };
    // egui reads the text back when the box loses the focus, and that text may be rounded.
    let parse = move |text: &str| match text {
        _ if text == *shown.borrow() => None,
        _ if N::INTEGRAL => typed_count(text),
        _ => typed_number(text),
    };
    let decimals = if N::INTEGRAL { 0 } else { MOST_DECIMALS };
    let drag = DragValue::new(value).max_decimals(decimals).update_while_editing(false);
    drag.custom_formatter(format).custom_parser(parse)
}

fn with_fewest_decimals(value: f64, allowed: RangeInclusive<usize>) -> String {
    let most = *allowed.end();
    let is_exact = |decimals: &usize| format!("{value:.decimals$}").parse() == Ok(value);
    let decimals = allowed.into_iter().find(is_exact).unwrap_or(most);
    format!("{value:.decimals$}")
}

/// A number with a decimal point or a decimal comma.
pub fn typed_number(text: &str) -> Option<f64> {
    let text = text.replace(char::is_whitespace, "").replace('−', "-").replace(',', ".");
    text.parse().ok().filter(|number: &f64| number.is_finite())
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
    fn a_count_has_thousands() {
        assert_eq!(["1,000", "2.000.000", "7", "3,0"].map(typed_count), [1e3, 2e6, 7.0, 3.0].map(Some));
    }
}
