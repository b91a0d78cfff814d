//! One cell, and the numbers that people type into one.

use std::fmt::{self, Display};

use strum::VariantArray;

use crate::formats::error::{Fault, quoted};
use crate::formats::scan::could_be_thousands;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, VariantArray)]
pub enum DecimalMark {
    /// 1.234 is a little over one, and 1,234 over a thousand
    Point,
    /// 1,234 is a little over one, and 1.234 over a thousand
    Comma,
}

impl DecimalMark {
    pub fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Cell {
    Blank,
    Text(Box<str>),
    /// From a spreadsheet, where no decimal mark is in doubt.
    Number(f64),
    /// A spreadsheet's formula that was saved without its result.
    Formula(Box<str>),
}

/// How spreadsheets start the text of a failed calculation, in English, Portuguese and Spanish.
const ERRORS: [&str; 14] = [
    "#N/A", "#N/D", "#REF!", "#DIV/0", "#VALUE!", "#VALOR!", "#NAME?", "#NOME?", "#NUM!", "#NÚM!", "#NULL!", "#SPILL!",
    "#¡", "#¿",
];

impl Cell {
    pub fn new(text: &str) -> Self {
        let text = text.trim();
        if text.is_empty() {
            return Self::Blank;
        }
        // A name keeps its dashes and its wide letters.
        if text.is_ascii() || text.chars().filter(|c| c.is_alphabetic()).count() > 1 {
            return Self::Text(text.replace('\u{a0}', " ").into());
        }
        Self::Text(text.chars().map(as_typed).collect())
    }

    /// Empty unless the cell holds text.
    pub fn text(&self) -> &str {
        if let Self::Text(text) = self { text } else { "" }
    }

    /// Blank, or one of the ways of saying so.
    pub fn is_missing(&self) -> bool {
        *self == Self::Blank
            || ["-", "na", "n/a", "null", "none"].iter().any(|word| self.text().eq_ignore_ascii_case(word))
    }

    /// Whether a spreadsheet failed to give it a value.
    pub fn is_broken(&self) -> bool {
        matches!(self, Self::Formula(_)) || ERRORS.iter().any(|error| self.text().starts_with(error))
    }

    /// The refusal of this cell, where something else was `expected`.
    pub fn unexpected(&self, line: usize, expected: impl Display) -> Fault {
        let found = self.to_string();
        match self {
            Self::Formula(_) => {
                let message = format!("expected {expected}, found the formula {} with no result", quoted(&found));
                Fault::at(line, message).advising("open the workbook in a spreadsheet program, and save it again")
            }
            _ => Fault::expected(line, expected, &found),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.number(None) == Some(0.0)
    }

    /// What it is compared by when it names a place.
    pub fn key(&self) -> String {
        self.number(None).map_or_else(|| self.text().to_lowercase(), |number| number.to_string())
    }

    pub fn is_number(&self) -> bool {
        self.number(None).is_some()
    }

    /// The mark in a number such as 1,234, which reads two ways.
    pub fn doubtful_mark(&self) -> Option<DecimalMark> {
        DecimalMark::VARIANTS.iter().copied().find(|mark| could_be_thousands(self.text(), mark.symbol()))
    }

    /// The decimal mark, going by this cell alone: its last mark, unless that one is repeated.
    pub fn apparent_mark(&self) -> Option<DecimalMark> {
        let last = self
            .text()
            .chars()
            .rev()
            .find_map(|c| DecimalMark::VARIANTS.iter().copied().find(|mark| mark.symbol() == c))?;
        Some(if self.text().matches(last.symbol()).count() > 1 { last.other() } else { last })
    }

    /// `decimal` settles a doubtful mark; without it, that is a decimal mark.
    pub fn number(&self, decimal: Option<DecimalMark>) -> Option<f64> {
        if let Self::Number(value) = self {
            return Some(*value);
        }
        if decimal != Some(DecimalMark::Comma)
            && let Ok(value) = self.text().parse::<f64>()
        {
            return value.is_finite().then_some(value);
        }
        let mark =
            decimal.filter(|_| self.doubtful_mark().is_some()).or(self.apparent_mark()).unwrap_or(DecimalMark::Point);
        // An apostrophe in front is how spreadsheets keep a number as text.
        let text = self.text().trim_start_matches('\'');
        let (whole, fraction) = text.split_once(mark.symbol()).unwrap_or((text, ""));
        let separators = [mark.other().symbol(), ' ', '\'', '’'];
        if whole.split(separators).skip(1).any(|group| group.len() != 3) {
            return None;
        }
        let point = if fraction.is_empty() { "" } else { "." };
        let plain = format!("{}{point}{fraction}", whole.replace(separators, ""));
        plain.parse().ok().filter(|value: &f64| value.is_finite())
    }

    /// A load or a count, where nothing else shows the decimal mark: 1,000 is then a thousand.
    pub fn quantity(&self, decimal: Option<DecimalMark>) -> Option<f64> {
        self.number(decimal.or(Some(DecimalMark::Point)))
    }

    /// The two coordinates of `48.21, 11.43`, `[30, 40]` or `POINT (11.43 48.21)`. A height may follow them.
    pub fn pair(&self) -> Option<[Self; 2]> {
        let text = Some(self.text()).filter(|text| text.len() < 100)?;
        let text = text.strip_prefix("POINT").or(text.strip_prefix("Point")).unwrap_or(text);
        let text = text.trim_matches(['[', ']', '(', ')', '{', '}', ' ']);
        let separator = [";", ", ", ",", " "].into_iter().find(|separator| text.contains(separator))?;
        let values: Vec<Self> = text.split(separator).map(Self::new).filter(|value| *value != Self::Blank).collect();
        let is_plain = |value: &Self| value.is_number() || value.text().contains('°') && value.degrees().is_some();
        // A space alone is also what stands in a telephone number.
        let is_marked = separator != " " || text.contains('.') || text.len() < self.text().len();
        match &values[..] {
            [x, y] if is_marked && is_plain(x) && is_plain(y) => Some([x.clone(), y.clone()]),
            [x, y, height] if text.contains('.') && is_plain(x) && is_plain(y) && height.is_zero() => {
                Some([x.clone(), y.clone()])
            }
            _ => None,
        }
    }

    /// Degrees, as 16.5, 16.5° S or 16°30'00"S.
    pub fn degrees(&self) -> Option<f64> {
        self.number(None).or_else(|| {
            let text = self.text().to_ascii_uppercase();
            // O is oeste and L is leste.
            let size = text.strip_prefix('-').unwrap_or(&text).trim_matches(['N', 'S', 'E', 'W', 'O', 'L', ' ']);
            let negative = text.starts_with('-') || text.contains(['S', 'W', 'O']);
            let parts = size.split(['°', 'º', '\'', '"', '′', '″', ' ']).filter(|part| !part.is_empty());
            sexagesimal(parts).map(|degrees| if negative { -degrees } else { degrees })
        })
    }

    /// Minutes since midnight, from 08:30, 8:30:00, 8h30, 8:30 pm or ISO 8601's PT8H30M.
    pub fn clock(&self) -> Option<f64> {
        if let Some(span) = self.text().strip_prefix("PT") {
            return iso_span(span);
        }
        let text = self.text().to_ascii_lowercase();
        let half_day =
            [("am", 0.0), ("pm", 12.0)].into_iter().find_map(|(end, shift)| Some((text.strip_suffix(end)?, shift)));
        let digits = half_day.map(|(digits, _)| digits).or(text.contains([':', 'h']).then_some(&text))?;
        let hours = sexagesimal(digits.trim().trim_end_matches('h').split([':', 'h']))?;
        let hours = half_day.map_or(hours, |(_, shift)| hours % 12.0 + shift);
        Some((hours * 3600.0).round() / 60.0)
    }
}

fn iso_span(mut text: &str) -> Option<f64> {
    let mut minutes = None;
    for (unit, worth) in [('H', 60.0), ('M', 1.0), ('S', 1.0 / 60.0)] {
        if let Some((count, rest)) = text.split_once(unit) {
            minutes =
                Some(minutes.unwrap_or(0.0) + worth * count.parse::<f64>().ok().filter(|count| count.is_finite())?);
            text = rest;
        }
    }
    minutes.filter(|_| text.is_empty())
}

/// The keyboard's character for a typographic one, or for a full-width one of Chinese and Japanese text.
fn as_typed(c: char) -> char {
    match c {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '！'..='～' => char::from_u32(c as u32 - '！' as u32 + '!' as u32).unwrap_or(c),
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

/// Whether `cells` count up by ones from 0 or 1.
pub(super) fn count_up<'a>(cells: impl Iterator<Item = &'a Cell>) -> bool {
    let mut numbers = cells.map(|cell| cell.number(None));
    let Some(Some(start @ (0.0 | 1.0))) = numbers.next() else { return false };
    (1..).zip(numbers).all(|(step, number)| number == Some(start + f64::from(step)))
}

/// Units, then sixtieths, then sixtieths of those.
fn sexagesimal<'a>(parts: impl Iterator<Item = &'a str>) -> Option<f64> {
    let mut total = None;
    for (place, part) in parts.enumerate() {
        let value = Cell::new(part).number(None).filter(|&value| value >= 0.0 && (place == 0 || value < 60.0))?;
        total = Some(total.unwrap_or(0.0) + value / [1.0, 60.0, 3600.0].get(place)?);
    }
    total
}

impl Display for Cell {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(value) => value.fmt(out),
            Self::Formula(formula) => write!(out, "={formula}"),
            _ => self.text().fmt(out),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_read_as_people_write_them() {
        for text in ["1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1'234.5", "+1.2345E3", "１２３４．５"]
        {
            assert_eq!(Cell::new(text).number(None), Some(1234.5), "{text}");
        }
        assert_eq!(
            [DecimalMark::Point, DecimalMark::Comma].map(|mark| Cell::new("1.234").number(Some(mark))),
            [Some(1.234), Some(1234.0)]
        );
        for text in ["1.2.3", "12 34", "5 kg", "nan", "inf", ""] {
            assert_eq!(Cell::new(text).number(None), None, "{text}");
        }
    }

    #[test]
    fn clocks_give_minutes_and_compass_points_give_signs() {
        for text in ["14:30", "14:30:00", "14h30", "2:30 PM"] {
            assert_eq!(Cell::new(text).clock(), Some(870.0), "{text}");
        }
        assert_eq!([Cell::new("12:15 am").clock(), Cell::new("8:75").clock()], [Some(15.0), None]);
        for text in ["-16,5", "16.5° S", "16°30'00\"W"] {
            assert_eq!(Cell::new(text).degrees(), Some(-16.5), "{text}");
        }
        assert_eq!(Cell::new("16.5-").degrees(), None);
    }
}
