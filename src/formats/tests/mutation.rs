//! Seeded damage to a file of each kind must end in a result or a message, never a panic.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::{COVERING, OR_LIBRARY, SOLOMON, SPREADSHEET, VRPLIB, load, read};
use crate::formats::{Opened, ReadOptions, open_bytes, write_json, write_vrplib};
use crate::model::fixtures::two_petals;
use crate::model::{Instance, Overrides, Random, check};

const ROUNDS: usize = 1000;
const INSERTS: [&str; 20] = [
    "0",
    "-1",
    "1e308",
    "1e-320",
    "nan",
    "inf",
    "4000",
    "18446744073709551615",
    ",",
    ";",
    ":",
    "\"",
    "\n",
    " ",
    "é",
    "\0",
    "#",
    "[",
    "EOF",
    "DEPOT_SECTION",
];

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
            INSERTS.choose(random).unwrap().as_bytes().to_vec()
        }
    };
    bytes.splice(start..end, replacement);
}

#[test]
fn no_damage_makes_a_reader_panic() {
    let (covering, instance) = (read(COVERING), Instance::new(two_petals()).unwrap());
    let files: [&[u8]; 14] = [
        VRPLIB.as_bytes(),
        include_bytes!("../../../tests/inputs/pickup-does-not-cancel.vrpspd"),
        include_bytes!("../../../tests/inputs/notepad-utf16.vrp"),
        include_bytes!("../../../tests/inputs/excel-brazil.csv"),
        &write_vrplib(&covering).unwrap().into_bytes(),
        &write_json(&covering).into_bytes(),
        OR_LIBRARY.as_bytes(),
        SOLOMON.as_bytes(),
        COVERING.as_bytes(),
        SPREADSHEET,
        b"lat,lon,window,service\n1 30 S,2,,\n1.5,2.5,8:00-9h30,5\n",
        b"Route #1: 1 2\nRoute #2: 3 4\nCost 2.4e2\n",
        b"COMMENT : Length = 9\nTOUR_SECTION\n1 2 3 4 5\n-1\n",
        br#"{"routes": [[1, 2], [3, 4]], "cost": 240}"#,
    ];
    for (seed, file) in (0..).zip(files) {
        let (mut random, mut refused) = (Random::seed_from_u64(seed), 0);
        for _ in 0..ROUNDS {
            let mut bytes = file.to_vec();
            (0..random.random_range(1..4)).for_each(|_| mutate(&mut bytes, &mut random));
            let outcome = load(&bytes, &ReadOptions::default());
            refused += usize::from(outcome.is_err());
            if let Ok(None) = outcome
                && let Ok(Opened::Solution(file)) =
                    open_bytes("f", bytes, &Overrides::default(), &ReadOptions::default())
                && let Ok(solution) = file.solution(&instance, 0)
            {
                assert!(check(&instance, &solution).cost.is_finite());
            }
        }
        assert!(refused > ROUNDS / 10, "file {seed} was refused only {refused} times");
    }
}
