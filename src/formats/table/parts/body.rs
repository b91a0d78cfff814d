//! A block as a table: its headers, and its rows without the notes and totals below them.

use super::blocks::Block;
use crate::formats::error::{Fault, Result};
use crate::formats::table::cell::{Cell, count_up};
use crate::formats::table::grid::{Row, Style, note_left_out};
use crate::formats::table::roles::{self, Role, mentions, words};

/// Notes and totals are looked for in this many rows.
const FOOTER_ROWS: usize = 200;

/// Headers, and a row for each place.
#[derive(Clone, Debug)]
pub(in crate::formats::table) struct Body {
    /// One for each column, and empty where the file has none.
    pub headers: Vec<String>,
    /// From a row of units below the headers, if there is one.
    pub units: Vec<String>,
    pub rows: Vec<Row>,
}

impl Body {
    /// The rows below the table go to `loose`. A `title` may say what columns with no headers hold.
    pub(super) fn of(block: Block, title: &str, loose: &mut Vec<Row>, notes: &mut Vec<String>) -> Result<Self> {
        let Block { header, rows, style, .. } = block;
        let mut body = Self::bare(rows);
        let top = header.as_ref().or(body.rows.first()).cloned().unwrap_or(Row { line: 0, cells: Vec::new() });
        if header.is_some() {
            // Tables pasted together repeat their header.
            body.rows.retain(|row| style == Style::Records || row.cells != top.cells && !is_rule(row));
            body.headers = top.cells.iter().map(Cell::to_string).collect();
        } else {
            body.name_columns_after(title);
        }
        if style != Style::Records {
            if header.is_some() {
                body.head_row_numbers();
                body.take_second_header(notes);
            }
            let remarks: Vec<Row> = body.rows.extract_if(.., |row| row.is_remark()).collect();
            note_left_out(&remarks, "marked as a comment", notes);
            loose.extend(body.take_footer(&top));
        }
        // A sheet's row ends at its last value, so a column with no header can lie beyond the others.
        if style == Style::Sheet {
            let widest = body.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
            body.headers.resize(body.headers.len().max(widest), String::new());
        }
        body.take_units(notes);
        body.take_copies(notes);
        if body.rows.is_empty() {
            return Err(Fault::at(top.line, "expected rows for a depot and at least one customer below the headers"));
        }
        Ok(body)
    }

    /// With no headers.
    pub fn bare(rows: Vec<Row>) -> Self {
        // A column may be empty on the first row, so long as every row has room for it.
        let have_equal_room = rows.windows(2).all(|pair| pair[0].cells.len() == pair[1].cells.len());
        let measured = if have_equal_room { &rows[..] } else { &rows[..1] };
        let width = measured.iter().map(Row::width).max().unwrap_or(0);
        Self { headers: vec![String::new(); width], units: Vec::new(), rows }
    }

    /// Under "demands" or "time windows", the columns need no headers of their own.
    fn name_columns_after(&mut self, title: &str) {
        let is_numbered =
            self.headers.len() > 1 && self.rows.len() > 2 && count_up(self.rows.iter().map(|row| row.cell(0)));
        let is_named = self.headers.len() > 1 && self.rows.iter().all(|row| !row.cell(0).is_number());
        let is_short = words(title).len() <= 3;
        let own = match (&self.headers[usize::from(is_numbered || is_named)..], Role::of(title).filter(|_| is_short)) {
            ([_], Some(role)) if role != Role::Name => vec![title],
            ([_, _], Some(Role::Window)) => vec![Role::Earliest.name(), Role::Latest.name()],
            ([_, _], _) if is_short && Role::names_a_position(title) => Role::UNORDERED_AXES.to_vec(),
            _ => return,
        };
        self.headers = (is_numbered || is_named).then_some("id").into_iter().chain(own).map(str::to_owned).collect();
    }

    /// R writes no header above the numbers of its rows.
    fn head_row_numbers(&mut self) {
        let are_all_wider = self.rows.iter().all(|row| row.width() == self.headers.len() + 1);
        if are_all_wider && self.rows.len() > 2 && count_up(self.rows.iter().map(|row| row.cell(0))) {
            self.headers.insert(0, String::new());
        }
    }

    /// A table that was pasted twice is read once.
    fn take_copies(&mut self, notes: &mut Vec<String>) {
        let rows = &self.rows;
        let Some(period) = (1..rows.len()).find(|&row| rows[row].cells == rows[0].cells) else { return };
        let repeats = (period..rows.len()).all(|row| rows[row].cells == rows[row - period].cells);
        if period > 2 && rows.len().is_multiple_of(period) && repeats {
            let line = rows[period].line;
            notes.push(format!("From line {line} on, the file repeats its rows exactly, so they were read once."));
            self.rows.truncate(period);
        }
    }

    /// The first row of `other`, with its cells in the columns that have the same roles here.
    pub fn row_like(&self, other: &Self) -> Option<Vec<Cell>> {
        let row = other.rows.first()?;
        let mut cells = vec![Cell::Blank; self.headers.len()];
        let axes = self.axes();
        for (column, header) in self.headers.iter().enumerate() {
            let is_alike = |theirs: &String| {
                theirs == header || Role::of(header).is_some_and(|role| Role::of(theirs) == Some(role))
            };
            if let Some(theirs) = other.headers.iter().position(is_alike).filter(|_| !header.is_empty()) {
                cells[column] = row.cell(theirs).clone();
            }
        }
        let is_a_bare_position = !other.has_headers() && other.headers.len() == 2;
        let theirs = if is_a_bare_position { [0, 1] } else { other.axes()? };
        for (own, theirs) in axes.or((self.headers.len() == 2).then_some([0, 1]))?.into_iter().zip(theirs) {
            if cells[own] == Cell::Blank {
                cells[own] = row.cell(theirs).clone();
            }
        }
        Some(cells)
    }

    /// The first two columns whose headers name coordinates.
    fn axes(&self) -> Option<[usize; 2]> {
        let mut columns =
            (0..self.headers.len()).filter(|&column| Role::of(&self.headers[column]).is_some_and(Role::is_coordinate));
        Some([columns.next()?, columns.next()?])
    }

    pub fn has_coordinates(&self) -> bool {
        self.axes().is_some()
    }

    pub fn has_names(&self) -> bool {
        self.roles().any(|role| role == Role::Name)
    }

    pub fn has_headers(&self) -> bool {
        self.headers.iter().any(|header| !header.is_empty())
    }

    pub fn roles(&self) -> impl Iterator<Item = Role> {
        self.headers.iter().filter_map(|header| Role::of(header))
    }

    /// Takes a row of units, or of the lower halves of headers such as "window" over "from" and "to".
    fn take_second_header(&mut self, notes: &mut Vec<String>) {
        let Some(row) = self.rows.first() else { return };
        let has_value = row.filled().any(|cell| !is_word(cell) || cell.clock().is_some());
        let is_heading = |text: &str| Role::of(text).is_some_and(|role| role != Role::Name);
        let tells = |column: usize| {
            let text = row.cell(column).text();
            Role::of(&self.headers[column]) != Some(Role::Name) && (roles::is_unit(text) || is_heading(text))
        };
        if has_value || !(0..self.headers.len()).any(tells) {
            return;
        }
        let row = self.rows.remove(0);
        notes.push(format!("Line {}, {}, was read as part of the headers.", row.line, row.quoted()));
        self.units = row.cells.iter().map(Cell::to_string).collect();
        for (header, below) in self.headers.iter_mut().zip(&self.units) {
            if is_heading(below) && header != below {
                *header = format!("{header} {below}").trim().to_owned();
            }
        }
    }

    /// Takes the notes and totals off the end.
    fn take_footer(&mut self, top: &Row) -> Vec<Row> {
        let mut end = self.rows.len();
        while end > 1 && self.rows.len() - end < FOOTER_ROWS {
            let row = &self.rows[end - 1];
            if is_note(row) || is_total(row, &self.rows[..end - 1], top) {
                end -= 1;
                continue;
            }
            // Below a blank line, less is needed to show that rows are no places.
            match last_gap(&self.rows[..end]) {
                Some(gap) if self.rows[gap..end].iter().all(is_sparse) => end = gap,
                _ => break,
            }
        }
        self.rows.split_off(end)
    }
}

/// The last row that has more blank lines above it than the others have.
pub(in crate::formats::table) fn last_gap(rows: &[Row]) -> Option<usize> {
    let step = |row: usize| rows[row].line.saturating_sub(rows[row - 1].line);
    let usual = (1..rows.len()).map(step).min()?;
    (1..rows.len()).rfind(|&row| step(row) > usual)
}

/// A line of dashes under the headers.
fn is_rule(row: &Row) -> bool {
    row.filled().all(|cell| !cell.text().is_empty() && cell.text().chars().all(|c| "-=:+".contains(c)))
}

fn is_word(cell: &Cell) -> bool {
    cell.degrees().is_none() && cell.pair().is_none() && !cell.is_broken()
}

/// A label with one value at most, or words alone: too little for a place.
fn is_sparse(row: &Row) -> bool {
    let mut cells = row.cells.iter().skip_while(|&cell| *cell == Cell::Blank);
    let is_labelled_value = cells.next().is_some_and(is_word) && cells.skip(1).all(|cell| *cell == Cell::Blank);
    is_labelled_value && row.figures() < 2 || row.filled().all(is_word)
}

/// A sentence or an end mark. A name alone is a place whose values were forgotten.
fn is_note(row: &Row) -> bool {
    let text = row.filled().map(Cell::text).collect::<Vec<_>>().join(" ");
    let words = words(&text);
    let opening = &words[..words.len().min(1)];
    let announces_itself = mentions(opening, "eof end note notes source nota fonte fuente obs 注 来源");
    let is_prose = row.filled().count() == 1 && (words.len() >= 3 || text.contains(':'));
    row.figures() == 0 && is_sparse(row) && (announces_itself || is_prose || text.starts_with('*'))
}

pub(super) fn says_total(cell: &Cell) -> bool {
    mentions(&words(cell.text()), "total totals subtotal totais totales sum soma suma 合计 总计")
}

/// Whether a row calls itself a total, and has gaps or a sum. A customer called Total has neither.
fn is_total(row: &Row, above: &[Row], top: &Row) -> bool {
    let is_sum = |column: usize| {
        let sum: f64 = above.iter().filter_map(|row| row.cell(column).number(None)).sum();
        row.cell(column).number(None).is_some_and(|total| sum != 0.0 && (total - sum).abs() <= 1e-6 * sum.abs())
    };
    row.filled().next().is_some_and(says_total)
        && (row.filled().count() + 2 <= top.filled().count() || (0..row.cells.len()).any(is_sum))
}
