//! A table as text for the clipboard.

use crate::formats::harmless;

/// Rows as a spreadsheet pastes them. The first column holds names, and the others mostly numbers.
pub fn tab_separated(rows: &[Vec<String>]) -> String {
    let mut text = String::new();
    for row in rows {
        let cells: Vec<String> = row.iter().enumerate().map(|(column, cell)| pasteable(cell, column > 0)).collect();
        text += &cells.join("\t");
        text.push('\n');
    }
    text
}

/// A cell that a spreadsheet neither splits nor takes for a formula.
fn pasteable(cell: &str, may_be_number: bool) -> String {
    let is_number = may_be_number && cell.trim_end_matches('%').parse().is_ok_and(f64::is_finite);
    let cell = if is_number { cell.to_owned() } else { harmless(cell) };
    if cell.contains('"') { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_stay_text_and_numbers_stay_numbers() {
        let row = ["-5", "-1.5%", "=1+1", "@home", "a\tb", "\"=2\""].map(str::to_owned).to_vec();
        assert_eq!(tab_separated(&[row]), "'-5\t-1.5%\t'=1+1\t'@home\ta b\t\"\"\"=2\"\"\"\n");
    }
}
