//! xlsx, xls and ods.

use super::{assert_refused, flags, load, read, read_with, repacked};

pub(super) const MERGED: &[u8] = include_bytes!("../../../tests/inputs/merged-cells.xlsx");
const FORMULAS: &[u8] = include_bytes!("../../../tests/inputs/uncalculated-formula.xlsx");
const DATES: &[u8] = include_bytes!("../../../tests/inputs/date-time-cells.xlsx");
const HIDDEN: &[u8] = include_bytes!("../../../tests/inputs/hidden-sheet.xlsx");
pub(super) const XLS: &[u8] = include_bytes!("../../../tests/inputs/older-excel.xls");
pub(super) const ODS: &[u8] = include_bytes!("../../../tests/inputs/libre-office.ods");

fn replaced(workbook: &[u8], old: &str, new: &str) -> Vec<u8> {
    repacked(workbook, |_, part| *part = String::from_utf8_lossy(part).replace(old, new).into_bytes())
}

#[test]
fn xls_and_ods_keep_their_times_merged_cells_and_hidden_sheets() {
    let data = read(XLS);
    let closing: Vec<f64> = data.sites.iter().map(|site| site.window.close).collect();
    assert_eq!(closing, [880.0, 530.0, 530.0, 680.0, 680.0]);
    assert_eq!(read(ODS), data);
}

#[test]
fn a_hidden_sheet_is_named_in_a_note_and_read_only_when_asked_for() {
    let notes = load(HIDDEN, &flags("")).unwrap().unwrap().notes;
    assert!(notes[0].contains("`Last year` (hidden)"), "{notes:?}");
    let mut options = flags("");
    options.sheet.places = Some("last year".to_owned());
    assert_ne!(read_with(HIDDEN, &options), read(HIDDEN));
}

#[test]
fn a_formula_counts_only_once_it_has_been_calculated() {
    assert_refused(FORMULAS, "line 2: expected a number from 0 in the column `demand`, found the formula `=0`");
    assert_refused(replaced(FORMULAS, "<v />", "<v>0</v>"), "found the formula");
    assert_eq!(read(replaced(FORMULAS, "<v />", "<v>5</v>")).sites[1].delivery, 5.0);
    let formula = r#"table:formula="of:=2+3""#;
    let uncalculated =
        replaced(ODS, r#"office:value-type="float" office:value="5"><text:p>5</text:p>"#, &format!("{formula}>"));
    assert_refused(uncalculated, "found the formula `=2+3`");
}

#[test]
fn a_small_file_cannot_ask_for_a_huge_sheet() {
    assert_refused(replaced(ODS, r#"repeated="3""#, r#"repeated="4000000000""#), "above the limit");
    assert_refused(replaced(MERGED, r#"r="E5""#, r#"r="XFD5""#), "above the limit");
    assert_eq!(read(replaced(MERGED, "E5:E6", "E5:E1048576")), read(MERGED));
}

#[test]
fn a_filtered_row_is_read_with_a_note() {
    let filtered = replaced(DATES, r#"<row r="4">"#, r#"<row r="4" hidden="1">"#);
    let loaded = load(&filtered, &flags("")).unwrap().unwrap();
    assert_eq!(loaded.instance.node_count(), 5);
    assert!(loaded.notes.iter().any(|note| note.contains("hides 1 row")), "{:?}", loaded.notes);
}

#[test]
fn a_number_that_is_shown_as_a_time_is_that_time() {
    for shown_as in ["0000", r"00\:00"] {
        let workbook = repacked(DATES, |_, part| {
            let text = String::from_utf8_lossy(part).replace("yyyy-mm-dd h:mm:ss", shown_as);
            let mut pieces = text.split("<v>46083.");
            let mut text = pieces.next().unwrap().to_owned();
            for (piece, time) in pieces.zip(["830", "1200"].iter().cycle()) {
                text += &format!("<v>{time}{}", piece.trim_start_matches(|c: char| c.is_ascii_digit()));
            }
            *part = text.into_bytes();
        });
        let window = read(workbook).sites[1].window;
        assert_eq!((window.open, window.close), (510.0, 720.0), "{shown_as}");
    }
}
