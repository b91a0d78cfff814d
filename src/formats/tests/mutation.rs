//! Seeded damage to a file of each kind must end in a result or a message, never a panic.
//! `PETALS_MUTATIONS=1000000` makes a fuzzer of these tests.

use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};

use super::workbooks::{ODS, XLS};
use super::{CORDEAU, COVERING, GEOJSON, OR_LIBRARY, SOLOMON, SPREADSHEET, VRP_REP, VRPLIB, load, read, repacked};
use crate::formats::{Opened, Overrides, ReadOptions, open_bytes, write_json, write_vrplib};
use crate::model::fixtures::two_petals;
use crate::model::{Instance, Random, check};

/// For each file. A workbook takes longer, and gets a tenth as many.
const ROUNDS: u64 = 200;
const INSERTS: &str = "0|-1|1e308|1e-320|nan|inf|4000|4294967295|18446744073709551615|,|;|:|\"|\n| |\t|-|é|坐|\0|\
                       #|[|<|/>|25:61|2026-02-30|#N/A|EOF|DEPOT_SECTION";

macro_rules! input {
    ($name:literal) => {
        include_bytes!(concat!("../../../tests/inputs/", $name))
    };
}

fn mutate(bytes: &mut Vec<u8>, random: &mut Random) {
    let start = random.random_range(0..=bytes.len());
    let mut end = (start + random.random_range(0..12)).min(bytes.len());
    let replacement = match random.random_range(0..10) {
        0 => {
            end = bytes.len();
            Vec::new()
        }
        1 => Vec::new(),
        2 => bytes[start..end].repeat(2),
        3 => (start..end).map(|_| random.random()).collect(),
        // Replacing just one number leaves a file that gets deep into its reader.
        _ => {
            end = start + bytes[start..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            INSERTS.split('|').choose(random).unwrap().as_bytes().to_vec()
        }
    };
    bytes.splice(start..end, replacement);
}

fn damage(bytes: &mut Vec<u8>, random: &mut Random) {
    for _ in 0..random.random_range(1..4) {
        mutate(bytes, random);
    }
}

fn damaged(file: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = file.to_vec();
    damage(&mut bytes, random);
    bytes
}

fn rounds() -> u64 {
    std::env::var("PETALS_MUTATIONS").map_or(ROUNDS, |rounds| rounds.parse().expect("a number of rounds"))
}

/// Whether `bytes` are refused. What is accepted is taken as far as the window would take it.
fn is_refused(bytes: &[u8]) -> bool {
    match open_bytes("f", bytes.to_vec(), &Overrides::default(), &ReadOptions::default()) {
        Err(_) => true,
        Ok(Opened::Instance(_)) => false,
        Ok(Opened::Table(table)) => {
            assert!(table.sketch(table.guess()).is_none_or(|sketch| sketch.node_count() <= table.rows().len()));
            load(bytes, &ReadOptions::default()).is_err()
        }
        Ok(Opened::Solution(file)) => {
            let instance = Instance::new(two_petals()).unwrap();
            let Ok(solution) = file.solution(&instance, 0) else { return true };
            assert!(check(&instance, &solution).cost.is_finite());
            false
        }
    }
}

fn assert_survives(files: &[&[u8]], rounds: u64, damaged: fn(&[u8], &mut Random) -> Vec<u8>) {
    for (seed, file) in (0..).zip(files) {
        assert!(!is_refused(file), "file {seed} is sound");
        let mut random = Random::seed_from_u64(seed);
        let mut refused = 0;
        for round in 0..rounds {
            let bytes = damaged(file, &mut random);
            let Ok(outcome) = std::panic::catch_unwind(|| is_refused(&bytes)) else {
                panic!("file {seed}, round {round}: {}", bytes.escape_ascii());
            };
            refused += u64::from(outcome);
        }
        assert!(refused > rounds / 20, "file {seed} was refused only {refused} times");
    }
}

#[test]
fn keyword_files_survive_damage() {
    let covering = write_vrplib(&read(COVERING)).unwrap();
    let files: [&[u8]; 6] = [
        VRPLIB.as_bytes(),
        covering.as_bytes(),
        input!("pickup-does-not-cancel.vrpspd"),
        input!("notepad-utf16.vrp"),
        input!("scale-key.vrptw"),
        b"DIMENSION: 3\nEDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n5 6 7\n",
    ];
    assert_survives(&files, rounds(), damaged);
}

#[test]
fn columns_of_numbers_survive_damage() {
    assert_survives(&[OR_LIBRARY, SOLOMON, CORDEAU, COVERING].map(str::as_bytes), rounds(), damaged);
}

#[test]
fn json_and_xml_survive_damage() {
    assert_survives(&[&write_json(&read(COVERING)), GEOJSON, VRP_REP].map(str::as_bytes), rounds(), damaged);
}

#[test]
fn tables_survive_damage() {
    let files: [&[u8]; 8] = [
        b"lat,lon,demand,from,to\n1,2,0,0600,1800\n1.1,2,5 kg,0830,1200\n1,2.1,2 kg,,\n1.1,2.1,1 kg,,\n1,1.9,1 kg,,\n",
        input!("excel-brazil.csv"),
        input!("chinese-headers.csv"),
        input!("overnight-window.csv"),
        input!("units-row.csv"),
        input!("solomon-without-fleet.txt"),
        b"lat,lon,window,service\n1 30 S,2,,\n1.5,2.5,8:00-9h30,5\n",
        b"x;y;due\n0;0;03/02/2026 23:00\n3;4;02/02/2026 8:30\n\nTotal;3\n",
    ];
    assert_survives(&files, rounds(), damaged);
}

#[test]
fn matrices_and_lists_survive_damage() {
    let files: [&[u8]; 8] = [
        b"[(0, 0), (30, 0),\n (30, 40)]",
        input!("matrix-with-demands.csv"),
        input!("matrix-lower-half.tsv"),
        input!("matrix-bare.csv"),
        input!("count-then-points.txt"),
        input!("numbered-points.txt"),
        b"10 15 20\n35 25\n30\n",
        b",0,1,2\n0,0,5,6\n1,5,0,7\n2,6,7,0\n",
    ];
    assert_survives(&files, rounds(), damaged);
}

#[test]
fn trees_and_blocks_survive_damage() {
    let files: [&[u8]; 11] = [
        input!("places.kml"),
        input!("waypoints.gpx"),
        input!("list-of-places.json"),
        input!("nested-places.json"),
        input!("matrix.json"),
        input!("count-and-capacity.txt"),
        input!("counts-above-windows.txt"),
        input!("matrix-under-keys.txt"),
        input!("pairs.txt"),
        input!("pairs-with-headers.csv"),
        input!("position-in-one-cell.csv"),
    ];
    assert_survives(&files, rounds(), damaged);
}

#[test]
fn zipped_workbooks_survive_damage_inside_and_out() {
    let files = [SPREADSHEET, input!("merged-cells.xlsx"), input!("date-time-cells.xlsx"), ODS];
    assert_survives(&files, rounds() / 10, |file, random| {
        if random.random_bool(0.2) {
            return damaged(file, random);
        }
        repacked(file, |name, part| {
            let holds_cells = name.contains("worksheets") || name == "content.xml";
            if random.random_bool(if holds_cells { 0.9 } else { 0.05 }) {
                damage(part, random);
            }
        })
    });
}

#[test]
fn older_workbooks_survive_damage() {
    // Bytes are overwritten, since moving any would break the container before a cell is read.
    assert_survives(&[XLS], rounds() / 2, |file, random| {
        let mut bytes = file.to_vec();
        for _ in 0..random.random_range(1..12) {
            bytes[random.random_range(0..file.len())] = random.random();
        }
        bytes
    });
}

#[test]
fn solutions_survive_damage() {
    let files: [&[u8]; 3] = [
        b"Route #1: 1 2\nRoute #2: 3 4\nCost 2.4e2\n",
        b"COMMENT : Length = 9\nTOUR_SECTION\n1 2 3 4 5\n-1\n",
        br#"{"routes": [[1, 2], [3, 4]], "cost": 240}"#,
    ];
    assert_survives(&files, rounds(), damaged);
}
