//! Excel's workbooks: xlsx, and the older xls.

use std::io::Cursor;

use calamine::{Data, DataRef, Dimensions, ExcelDateTime, Reader, SheetType, SheetVisible, Xls, XlsOptions, Xlsx};

use super::appearance::{Appearances, as_clock};
use super::{Gatherer, MAX_WORKBOOK_CELLS, Merge, unreadable};
use crate::formats::error::Result;
use crate::formats::table::cell::Cell;
use crate::formats::table::grid::Grid;
use crate::formats::table::time::clock_text;

/// A time is stored in days. So few of them are a span, such as 26:00, and no date in January 1900.
const LONGEST_SPAN_IN_DAYS: f64 = 31.0;
/// 31 December 9999.
const LAST_DAY: f64 = 2_958_465.0;

pub(super) fn xlsx(bytes: &[u8]) -> Result<Vec<Grid>> {
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let listed = book.sheets_metadata().to_vec();
    let mut appearances = Appearances::of(bytes);
    Ok(each_worksheet(listed, |name, sheet| {
        let appearance = appearances.as_mut().map(|all| all.of_sheet(name)).unwrap_or_default();
        sheet.hidden_rows = appearance.hidden_rows;
        let mut reader = book.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some(found) = reader.next_cell_with_formula().map_err(unreadable)? {
            let row = found.pos.0 as usize;
            let column = found.pos.1 as usize;
            let has_value = found.value != DataRef::Empty;
            let mut value = cell(&found.value.into());
            if appearance.clocks.contains(&(row, column)) {
                value = as_clock(value);
            }
            match found.formula {
                Some(formula) => sheet.put_formula(row, column, &formula, has_value.then_some(value))?,
                None => sheet.put(row, column, value)?,
            }
        }
        drop(reader);
        sheet.merges = book.merge_cells_by_sheet_name(name).map_err(unreadable)?.iter().map(merge).collect();
        Ok(())
    }))
}

pub(super) fn xls(bytes: &[u8]) -> Result<Vec<Grid>> {
    let mut options = XlsOptions::default();
    options.max_cells = MAX_WORKBOOK_CELLS;
    let mut book = Xls::new_with_options(Cursor::new(bytes), options).map_err(unreadable)?;
    let listed = book.sheets_metadata().to_vec();
    Ok(each_worksheet(listed, |name, sheet| {
        let values = book.worksheet_range(name).map_err(unreadable)?;
        let (top, left) = values.start().unwrap_or_default();
        for (row, column, value) in values.used_cells() {
            sheet.put(top as usize + row, left as usize + column, cell(value))?;
        }
        let formulas = book.worksheet_formula(name).map_err(unreadable)?;
        let (top, left) = formulas.start().unwrap_or_default();
        for (row, column, formula) in formulas.used_cells() {
            let row = top + row as u32;
            let column = left + column as u32;
            sheet.put_formula(row as usize, column as usize, formula, values.get_value((row, column)).map(cell))?;
        }
        sheet.merges = book.merge_cells_by_sheet_name(name).map_err(unreadable)?.iter().map(merge).collect();
        Ok(())
    }))
}

/// Charts and macros have sheets too.
fn each_worksheet(listed: Vec<calamine::Sheet>, mut fill: impl FnMut(&str, &mut Gatherer) -> Result<()>) -> Vec<Grid> {
    let mut cells = 0;
    let mut sheets = Vec::new();
    for entry in listed.into_iter().filter(|entry| entry.typ == SheetType::WorkSheet) {
        let hidden = entry.visible != SheetVisible::Visible;
        sheets.push(Gatherer::sheet(entry.name.clone(), hidden, &mut cells, |sheet| fill(&entry.name, sheet)));
    }
    sheets
}

fn merge(&Dimensions { start, end }: &Dimensions) -> Merge {
    Merge { rows: start.0 as usize..=end.0 as usize, columns: start.1 as usize..=end.1 as usize }
}

fn cell(value: &Data) -> Cell {
    match value {
        Data::Empty => Cell::Blank,
        Data::Int(value) => Cell::Number(*value as f64),
        Data::Float(value) if value.is_finite() => Cell::Number(*value),
        Data::DateTime(time) => Cell::new(&time_text(time)),
        other => Cell::new(&other.to_string()),
    }
}

/// As it would be typed, so that text and workbooks share one reader of times.
fn time_text(time: &ExcelDateTime) -> String {
    let days = time.as_f64();
    if time.is_duration() || !(LONGEST_SPAN_IN_DAYS..LAST_DAY).contains(&days) {
        return clock_text(days);
    }
    let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
    let date = format!("{year}-{month:02}-{day:02}");
    if days.fract() == 0.0 { date } else { format!("{date} {hour}:{minute:02}:{second:02}.{milli:03}") }
}
