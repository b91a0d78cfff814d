//! Running the program, and finding the files that tests read.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

/// The program, with a data folder of its own so that it never sees the user's downloads.
pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_petals"));
    command.env("PETALS_DATA", Path::new(env!("CARGO_TARGET_TMPDIR")).join("data"));
    command
}

pub fn petals(args: &[&str]) -> Output {
    command().args(args).output().expect("the program starts")
}

/// Runs with `--json`, expecting exit code 0.
pub fn json(args: &[&str]) -> Value {
    let output = petals(&[args, &["--json"]].concat());
    assert!(output.status.success(), "{args:?}: {output:?}");
    serde_json::from_slice(&output.stdout).expect("standard output is one JSON object")
}

/// Runs, expecting exit code 2 and no output, and returns the message.
pub fn refusal(args: &[&str]) -> String {
    let output = petals(args);
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{args:?}: {output:?}");
    String::from_utf8_lossy(&output.stderr).into_owned()
}

/// A file in `tests/inputs`.
pub fn input(name: &str) -> String {
    format!("{}/tests/inputs/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// A file in the benchmark collection. Tests that call this are `#[ignore]`d.
pub fn benchmark(name: &str) -> String {
    let folder = std::env::var_os("PETALS_BENCHMARKS").expect("PETALS_BENCHMARKS names the benchmark folder");
    PathBuf::from(folder).join(name).display().to_string()
}
