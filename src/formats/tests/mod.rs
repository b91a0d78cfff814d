//! Tests that go through detection, as a user's file does.
//!
//! The small files and the helpers that they share are below. Read `text_formats` first; `round_trip` and
//! `mutation` try many generated files.

mod containers;
mod dialects;
mod keyword;
mod matrices;
mod mutation;
mod round_trip;
mod sources;
mod tables;
mod text_formats;
mod workbooks;

use std::io::{Cursor, Read, Write};

use clap::Parser;
use proptest::prelude::ProptestConfig;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use super::error::LoadError;
use super::{Loaded, Opened, ReadOptions, open_bytes};
use crate::formats::{Limit, Overrides};
use crate::model::InstanceData;

const VRPLIB: &str = include_str!("../../../tests/inputs/two-petals.vrp");
const SPREADSHEET: &[u8] = include_bytes!("../../../tests/inputs/two-sheets.xlsx");
const OR_LIBRARY: &str = " 2 10 150 5\n 0 0\n 30 0 5\n 30 40 4\n";
const SOLOMON: &str = "TWO\n\nVEHICLE\nNUMBER CAPACITY\n 2 10\n\nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME \
                       DUE DATE SERVICE TIME\n 0 0 0 0 0 500 0\n 1 30 0 5 10 100 7\n 2 30 40 4 0 90 8\n";
const COVERING: &str = "two.ctp\n2 2 1 4 500.0\n0 1 30\n0 2 50\n1 2 40\n\n1 1 0\n2 1 1\n1 2\n\
                        NODE_COORD_SECTION\n1 0 0\n2 30 0\n3 30 40\n4 30 20\n5 30 50\nEOF\n";
const CORDEAU: &str = "4 2 2 1\n0 10\n0 0 0 0 0 0 0 0 500\n1 30 0 7 5 1 1 1 10 100\n2 30 40 8 4 1 1 1 0 90\n";
const GEOJSON: &str = include_str!("../../../tests/inputs/points.geojson");
const VRP_REP: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<instance>
  <info><name>two</name></info>
  <network><nodes>
    <node id="1" type="1"><cx>30</cx><cy>0</cy></node>
    <node id="0" type="0"><cx>0</cx><cy>0</cy></node>
    <node id="2" type="1"><cx>30</cx><cy>40</cy></node>
  </nodes><euclidean/><decimals>14</decimals></network>
  <fleet><vehicle_profile type="0" number="2">
    <departure_node>0</departure_node><arrival_node>0</arrival_node>
    <capacity>10</capacity><max_travel_time>500</max_travel_time></vehicle_profile></fleet>
  <requests>
    <request node="1"><tw><start>10</start><end>100</end></tw>
      <quantity>5</quantity><service_time>7</service_time></request>
    <request node="2"><tw><start>0</start><end>90</end></tw>
      <quantity>4</quantity><service_time>8</service_time></request>
  </requests>
</instance>"#;

/// A workbook in which `change` has had each part, with its name.
fn repacked(workbook: &[u8], mut change: impl FnMut(&str, &mut Vec<u8>)) -> Vec<u8> {
    let mut archive = ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).unwrap();
        let name = entry.name().unwrap().to_string();
        let mut part = Vec::new();
        entry.read_to_end(&mut part).unwrap();
        change(&name, &mut part);
        writer.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored)).unwrap();
        writer.write_all(&part).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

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

/// Few enough to be quick. `PROPTEST_CASES` asks for more.
fn cases() -> ProptestConfig {
    ProptestConfig { cases: 64, failure_persistence: None, max_shrink_iters: 200, ..ProptestConfig::default() }
}

/// The options that some command-line words give.
fn flags(words: &str) -> ReadOptions {
    #[derive(Parser)]
    struct Command {
        #[command(flatten)]
        options: ReadOptions,
    }
    Command::parse_from(["petals"].into_iter().chain(words.split_whitespace())).options
}

/// Without the traces of how it was written.
fn read_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> InstanceData {
    let data = load(bytes.as_ref(), options).unwrap().expect("an instance").instance.data().clone();
    InstanceData { notation: Default::default(), details: Default::default(), ..data }
}

fn read(bytes: impl AsRef<[u8]>) -> InstanceData {
    read_with(bytes, &ReadOptions::default())
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, cause: &str) {
    let message = load(text.as_ref(), &ReadOptions::default()).expect_err(cause).to_string();
    assert!(message.contains(cause), "{message}");
}
