//! LibreOffice's workbooks, ods. calamine reads them too, but without their merged cells, and it spells out every
//! repeated cell before anything can be counted.

use roxmltree::Node;

use super::{Gatherer, Merge, unreadable};
use crate::formats::error::Result;
use crate::formats::table::cell::Cell;
use crate::formats::table::grid::Grid;
use crate::formats::xml::{self, is_called};

pub(super) fn sheets(content: &str) -> Result<Vec<Grid>> {
    let document = xml::parse(content).map_err(|fault| unreadable(fault.in_file("content.xml")))?;
    let hides = |node: &Node| is_called(node, "table-properties") && attribute(*node, "display") == Some("false");
    let hiding = document.descendants().filter(hides);
    let hidden_styles: Vec<&str> = hiding.filter_map(|node| attribute(node.parent()?, "name")).collect();

    let mut cells = 0;
    let mut sheets = Vec::new();
    let is_sheet =
        |node: &Node| is_called(node, "table") && node.parent().is_some_and(|up| is_called(&up, "spreadsheet"));
    for table in document.descendants().filter(is_sheet) {
        let name = attribute(table, "name").unwrap_or_default().to_owned();
        let hidden = attribute(table, "style-name").is_some_and(|style| hidden_styles.contains(&style));
        sheets.push(Gatherer::sheet(name, hidden, &mut cells, |sheet| read_table(table, sheet)));
    }
    Ok(sheets)
}

/// By its name alone, whatever the namespace.
fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value())
}

/// A number of repeats or of cells spanned, which is 1 unless given.
fn count(node: Node, name: &str) -> usize {
    attribute(node, name).and_then(|text| text.parse::<u32>().ok()).map_or(1, |count| count.max(1) as usize)
}

fn read_table(table: Node, sheet: &mut Gatherer) -> Result<()> {
    let mut top = 0;
    for row in table.descendants().filter(|node| is_called(node, "table-row")) {
        let rows = top..top + count(row, "number-rows-repeated");
        if attribute(row, "visibility").is_some_and(|visibility| visibility != "visible") {
            sheet.hidden_rows.push(top);
        }
        let mut left = 0;
        for node in row.children().filter(Node::is_element) {
            let columns = left..left + count(node, "number-columns-repeated");
            let value = value(node);
            let formula =
                attribute(node, "formula").map(|formula| formula.split_once('=').map_or(formula, |parts| parts.1));
            // Empty cells are repeated to the edge of the sheet.
            if formula.is_some() || value.as_ref().is_some_and(|value| *value != Cell::Blank) {
                for (row, column) in rows.clone().flat_map(|row| columns.clone().map(move |column| (row, column))) {
                    match formula {
                        Some(formula) => sheet.put_formula(row, column, formula, value.clone())?,
                        None => sheet.put(row, column, value.clone().unwrap_or(Cell::Blank))?,
                    }
                }
            }
            let bottom = top + count(node, "number-rows-spanned") - 1;
            let right = left + count(node, "number-columns-spanned") - 1;
            if bottom > top || right > left {
                sheet.merges.push(Merge { rows: top..=bottom, columns: left..=right });
            }
            left = columns.end;
        }
        top = rows.end;
    }
    Ok(())
}

fn value(cell: Node) -> Option<Cell> {
    let paragraphs: Vec<String> = cell.children().filter(|node| is_called(node, "p")).map(paragraph).collect();
    let shown = Cell::new(&paragraphs.join(" "));
    if shown.is_broken() {
        return Some(shown);
    }
    let number = attribute(cell, "value").and_then(|text| text.parse().ok()).filter(|number: &f64| number.is_finite());
    // The number 830 under a format that shows it as 0830 or 08:30 is a time of day.
    let digits = shown.text().replace(':', "");
    let is_padded = digits.len() == 4 && digits.starts_with('0') || shown.text().contains(':');
    if is_padded && number.is_some() && digits.parse().ok() == number {
        return Some(shown);
    }
    // A span of time is written PT08H30M00S.
    let span = attribute(cell, "time-value").map(|text| text.replace(['P', 'T', 'S'], "").replace(['H', 'M'], ":"));
    let text = span.as_deref().or(attribute(cell, "date-value")).or(attribute(cell, "boolean-value"));
    number.map(Cell::Number).or(text.map(Cell::new)).or((!paragraphs.is_empty()).then_some(shown))
}

fn paragraph(node: Node) -> String {
    let piece = |node: Node| match node.text() {
        Some(text) if node.is_text() => text.to_owned(),
        _ if is_called(&node, "s") || is_called(&node, "tab") => " ".to_owned(),
        _ => String::new(),
    };
    node.descendants().map(piece).collect()
}
