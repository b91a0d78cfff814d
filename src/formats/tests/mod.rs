//! Tests that go through detection, as a user's file does.

mod keyword;
mod mutation;
mod round_trip;
mod tables;
mod text_formats;

use super::{LoadError, Loaded, Opened, ReadOptions, open_bytes};
use crate::model::{InstanceData, Limit, Overrides};

const VRPLIB: &str = include_str!("../../../tests/inputs/two-petals.vrp");
const SPREADSHEET: &[u8] = include_bytes!("../../../tests/inputs/two-sheets.xlsx");
const OR_LIBRARY: &str = " 2 10 150 5\n 0 0\n 30 0 5\n 30 40 4\n";
const SOLOMON: &str = "TWO\n\nVEHICLE\nNUMBER CAPACITY\n 2 10\n\nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE \
                       DATE SERVICE TIME\n 0 0 0 0 0 500 0\n 1 30 0 5 10 100 7\n 2 30 40 4 0 90 8\n";
const COVERING: &str = "two.ctp\n2 2 1 4 500.0\n0 1 30\n0 2 50\n1 2 40\n\n1 1 0\n2 1 1\n1 2\n\
                        NODE_COORD_SECTION\n1 0 0\n2 30 0\n3 30 40\n4 30 20\n5 30 50\nEOF\n";

/// Opens `bytes`, taking a table's guess as it stands, with a capacity of 10,000.
fn load(bytes: &[u8], options: &ReadOptions) -> Result<Option<Loaded>, LoadError> {
    match open_bytes("f", bytes.to_vec(), &Overrides::default(), options)? {
        Opened::Instance(file) => Ok(Some(file.loaded)),
        Opened::Table(table) => {
            let overrides = Overrides { capacity: Some(Limit(Some(1e4))), ..Overrides::default() };
            table.import(table.guess(), &overrides).map(Some)
        }
        Opened::Solution(_) => Ok(None),
    }
}

fn read_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> InstanceData {
    load(bytes.as_ref(), options).unwrap().expect("an instance").instance.data().clone()
}

fn read(bytes: impl AsRef<[u8]>) -> InstanceData {
    read_with(bytes, &ReadOptions::default())
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, cause: &str) {
    let message = load(text.as_ref(), &ReadOptions::default()).expect_err(cause).to_string();
    assert!(message.contains(cause), "{message}");
}
