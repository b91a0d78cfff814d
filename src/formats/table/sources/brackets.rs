//! Rows of cells from lists as programs write them: `points = [(0, 0), (3, 4)]`. Each innermost list is a row.

use crate::formats::error::Result;
use crate::formats::table::cell::Cell;
use crate::formats::table::grid::{Budget, Row, TITLE_ROWS};

const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];

/// Whether a list is given a name, or most lines with numbers have them in brackets.
pub(super) fn recognises(text: &str) -> bool {
    let mut with_digits = 0;
    let mut with_lists = 0;
    for line in text.lines().filter(|line| !line.trim_start().starts_with('#')).take(TITLE_ROWS) {
        let line = &line[..line.floor_char_boundary(256)];
        with_digits += usize::from(line.contains(|c: char| c.is_ascii_digit()));
        let Some((label, list)) = line.split_once(OPENING) else { continue };
        let goes_on = list.trim_start().chars().next().is_none_or(|c| OPENING.contains(&c) || "'\"|".contains(c));
        let inside = list.split(CLOSING).next().unwrap_or_default();
        let has_numbers = inside.split([',', ' ', '\t']).filter(|value| value.parse::<f64>().is_ok()).count() >= 2;
        if label.contains([',', ';', '\t', '"']) || !(goes_on || has_numbers) {
            continue;
        }
        if label.trim_end().ends_with('=') || label.trim().is_empty() && goes_on {
            return true;
        }
        with_lists += 1;
    }
    2 * with_lists > with_digits
}

pub(super) fn rows(text: &str) -> Result<Vec<Row>> {
    let mut reader = Reader { line: 1, ..Reader::default() };
    let mut characters = text.char_indices();
    while let Some((at, c)) = characters.next() {
        match c {
            '\'' | '"' if reader.word.is_empty() => {
                let quoted = characters.by_ref().map(|(_, c)| c).take_while(|&other| other != c);
                reader.word.extend(quoted);
            }
            '#' | '%' => {
                _ = characters.by_ref().find(|&(_, c)| c == '\n');
                reader.end_line()?;
            }
            '\n' => reader.end_line()?,
            ';' | '|' => reader.end_row()?,
            ',' | ':' | '=' | ' ' | '\t' => reader.end_cell()?,
            _ if OPENING.contains(&c) => reader.open(&text[at + 1..])?,
            _ if CLOSING.contains(&c) => reader.close()?,
            _ => reader.word.push(c),
        }
    }
    reader.end_row()?;
    Ok(reader.rows)
}

#[derive(Default)]
struct Reader {
    rows: Vec<Row>,
    cells: Vec<Cell>,
    word: String,
    depth: usize,
    /// Whether the open list is one row, however many lines it takes.
    wraps: bool,
    line: usize,
    budget: Budget,
}

impl Reader {
    fn open(&mut self, rest: &str) -> Result<()> {
        self.end_cell()?;
        let end = rest.find(|c| OPENING.contains(&c) || CLOSING.contains(&c)).unwrap_or(rest.len());
        let holds_lists = rest[end..].starts_with(OPENING);
        // MATLAB and MiniZinc write a whole matrix in one pair of brackets, without commas at the ends of its lines.
        let holds_rows = rest[..end].contains([';', '|']) || self.depth == 0 && !rest[..end].contains(',');
        self.wraps = !holds_lists && !holds_rows;
        self.depth += 1;
        if holds_lists || holds_rows && rest[..end].contains([';', '|', '\n']) { self.end_row() } else { Ok(()) }
    }

    fn close(&mut self) -> Result<()> {
        self.depth = self.depth.saturating_sub(1);
        self.wraps = false;
        if self.depth > 0 { self.end_row() } else { self.end_cell() }
    }

    fn end_line(&mut self) -> Result<()> {
        let ended = if self.wraps { self.end_cell() } else { self.end_row() };
        self.line += 1;
        ended
    }

    fn end_cell(&mut self) -> Result<()> {
        if !self.word.is_empty() {
            self.budget.widen(self.cells.len(), self.cells.len() + 1, self.line)?;
            self.cells.push(Cell::new(&self.word));
            self.word.clear();
        }
        Ok(())
    }

    /// Several lists on one line count as lines of their own, so that each can be named.
    fn end_row(&mut self) -> Result<()> {
        self.end_cell()?;
        if !self.cells.is_empty() {
            let line = self.rows.last().map_or(self.line, |last| self.line.max(last.line + 1));
            self.budget.add_row(line)?;
            self.rows.push(Row { line, cells: std::mem::take(&mut self.cells) });
        }
        Ok(())
    }
}
