//! A table of text, written for a terminal, a spreadsheet or a paper.

use super::latex;
use crate::formats::csv_text;

/// How a table is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Csv,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
}

impl Format {
    /// Prose on one line, with no letter that the format would take for markup.
    pub fn escape(self, text: &str) -> String {
        let line = text.replace(char::is_control, " ");
        match self {
            Self::Text | Self::Csv => line,
            Self::Markdown => line.chars().map(escape_markdown).collect(),
            Self::Latex => latex::escape(&line),
        }
    }
}

/// Rows of equal length, the header first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    /// How many columns, from the left, hold names. The rest hold numbers.
    names: usize,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(header: &[&str], names: usize) -> Self {
        Self { names, rows: vec![header.iter().map(|&title| title.to_owned()).collect()] }
    }

    /// Adds a row, filled up with empty cells.
    pub fn push(&mut self, mut row: Vec<String>) {
        row.resize(self.rows[0].len(), String::new());
        self.rows.push(row);
    }

    /// Drops the columns that have only a header.
    pub fn without_empty_columns(mut self) -> Self {
        for column in (self.names..self.rows[0].len()).rev() {
            if self.rows[1..].iter().all(|row| row[column].is_empty()) {
                for row in &mut self.rows {
                    row.remove(column);
                }
            }
        }
        self
    }

    /// With no newline at the end.
    pub fn write(&self, format: Format) -> String {
        let alignments =
            |left, right| (0..self.rows[0].len()).map(move |at| if at < self.names { left } else { right });
        let lines: Vec<_> = match format {
            Format::Csv => self.rows.iter().map(|row| self.csv_line(row)).collect(),
            Format::Text => self.aligned(format).iter().map(|row| row.join("  ").trim_end().to_owned()).collect(),
            Format::Markdown => {
                let mut rows = self.aligned(format);
                rows.insert(1, alignments(":--", "--:").map(str::to_owned).collect());
                rows.iter().map(|row| format!("| {} |", row.join(" | "))).collect()
            }
            Format::Latex => {
                let mut lines: Vec<_> = self.aligned(format).iter().map(|row| row.join(" & ") + r" \\").collect();
                lines.insert(1, r"\hline".to_owned());
                lines.insert(0, format!("\\begin{{tabular}}{{{}}}\n\\hline", alignments("l", "r").collect::<String>()));
                lines.push("\\hline\n\\end{tabular}".to_owned());
                if self.rows.iter().flatten().any(|cell| latex::needs_advice(&Format::Text.escape(cell))) {
                    lines.insert(0, latex::ADVICE.to_owned());
                }
                lines
            }
        };
        lines.join("\n")
    }

    /// The cells, escaped and padded to their column's width.
    fn aligned(&self, format: Format) -> Vec<Vec<String>> {
        let escaped = |cell: &String| format.escape(cell);
        let mut rows: Vec<Vec<String>> = self.rows.iter().map(|row| row.iter().map(escaped).collect()).collect();
        for column in 0..rows[0].len() {
            let width = rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
            for cell in rows.iter_mut().map(|row| &mut row[column]) {
                let padding = " ".repeat(width - cell.chars().count());
                cell.insert_str(if column < self.names { cell.len() } else { 0 }, &padding);
            }
        }
        rows
    }

    /// Only a number in a column of numbers may start with a sign. A spreadsheet takes all else for text.
    fn csv_line(&self, row: &[String]) -> String {
        let cell = |(column, text): (usize, &String)| {
            let is_number = column >= self.names && text.parse::<f64>().is_ok();
            if is_number { text.clone() } else { csv_text(text) }
        };
        row.iter().enumerate().map(cell).collect::<Vec<_>>().join(",")
    }
}

fn escape_markdown(letter: char) -> String {
    if r"\|*_`[]<>&~$".contains(letter) { format!(r"\{letter}") } else { letter.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_format_escapes_what_it_must() {
        let mut table = Table::new(&["Name", "Mean", "Unused"], 1);
        table.push(vec!["a_b|5%, \"c\"".to_owned(), "1.5".to_owned()]);
        let table = table.without_empty_columns();
        let lines = |format| table.write(format).lines().map(str::to_owned).collect::<Vec<_>>();
        assert_eq!(lines(Format::Text), ["Name         Mean", r#"a_b|5%, "c"   1.5"#]);
        assert_eq!(lines(Format::Csv), ["Name,Mean", r#""a_b|5%, ""c""",1.5"#]);
        assert_eq!(lines(Format::Markdown)[1..], ["| :-- | --: |", r#"| a\_b\|5%, "c" |  1.5 |"#]);
        let latex = lines(Format::Latex);
        assert_eq!([&latex[0], &latex[4]], [r"\begin{tabular}{lr}", r#"a\_b\textbar{}5\%, "c" &  1.5 \\"#]);
    }

    #[test]
    fn no_cell_of_a_csv_file_is_a_formula_and_negative_numbers_stay() {
        let mut table = Table::new(&["=Name", "Gain"], 1);
        for row in [["=1+1", "-2.5"], ["-1", "-1+A1"], ["a;@b\u{1b}", "1e-3"]] {
            table.push(row.map(str::to_owned).to_vec());
        }
        assert_eq!(table.write(Format::Csv), "'=Name,Gain\n'=1+1,-2.5\n'-1,'-1+A1\n\"a;@b \",1e-3");
    }
}
