//! A table of text, written for a terminal, a spreadsheet or a paper.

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
        let letters = text.chars().map(|letter| if letter.is_control() { ' ' } else { letter });
        match self {
            Self::Text | Self::Csv => letters.collect(),
            Self::Markdown => letters.map(escape_markdown).collect(),
            Self::Latex => letters.map(escape_latex).collect(),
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
            Format::Csv => self.rows.iter().map(|row| csv_line(row)).collect(),
            Format::Text => self.aligned(String::from).iter().map(|row| row.join("  ").trim_end().to_owned()).collect(),
            Format::Markdown => {
                let mut rows = self.aligned(escape_markdown);
                rows.insert(1, alignments(":--", "--:").map(str::to_owned).collect());
                rows.iter().map(|row| format!("| {} |", row.join(" | "))).collect()
            }
            Format::Latex => {
                let mut lines: Vec<_> = self.aligned(escape_latex).iter().map(|row| row.join(" & ") + r" \\").collect();
                lines.insert(1, r"\hline".to_owned());
                lines.insert(0, format!("\\begin{{tabular}}{{{}}}\n\\hline", alignments("l", "r").collect::<String>()));
                lines.push("\\hline\n\\end{tabular}".to_owned());
                lines
            }
        };
        lines.join("\n")
    }

    /// The cells, escaped and padded to their column's width.
    fn aligned(&self, escape: fn(char) -> String) -> Vec<Vec<String>> {
        let on_one_line = |letter: char| if letter.is_control() { ' ' } else { letter };
        let escaped = |cell: &String| cell.chars().map(on_one_line).map(escape).collect();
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
}

fn csv_line(row: &[String]) -> String {
    let mut line = Vec::new();
    // Writing to memory doesn't fail.
    _ = csv::Writer::from_writer(&mut line).write_record(row);
    String::from_utf8_lossy(line.strip_suffix(b"\n").unwrap_or(&line)).into_owned()
}

fn escape_markdown(letter: char) -> String {
    if r"\|*_`[]<>&~$".contains(letter) { format!(r"\{letter}") } else { letter.into() }
}

fn escape_latex(letter: char) -> String {
    match letter {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!(r"\{letter}"),
        // At the start of a row, these would be read as part of the line break before it.
        '[' | '*' => format!("{{{letter}}}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '<' => r"\textless{}".to_owned(),
        '>' => r"\textgreater{}".to_owned(),
        '|' => r"\textbar{}".to_owned(),
        _ => letter.into(),
    }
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
}
