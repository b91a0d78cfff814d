//! Ctrl+C, SIGTERM and SIGHUP. Only Linux tells when a program has begun to listen for them.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::workspace::Workspace;

const SOLVE: &str = "solve flower --solver aco --time 600 --out best.sol --json";
const SIGHUP: u32 = 1;
const SIGTERM: u32 = 15;

/// Whether the list of that name in the process's status has the signal.
fn lists(child: &Child, list: &str, signal: u32) -> bool {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let bits = status.lines().find_map(|line| line.strip_prefix(list)).unwrap();
    (u128::from_str_radix(bits.trim(), 16).unwrap() >> (signal - 1)) & 1 == 1
}

/// Starts the program under `env`, and returns once it catches `signal`.
fn start(workspace: &Workspace, hangups: &str, arguments: &str, output: Stdio, signal: u32) -> Child {
    let mut command = Command::new("env");
    command.args([hangups, env!("CARGO_BIN_EXE_petals")]).args(arguments.split(' '));
    let mut child = command.current_dir(workspace.path("")).stdout(output).stderr(Stdio::null()).spawn().unwrap();
    let started = Instant::now();
    while !lists(&child, "SigCgt:", signal) {
        if started.elapsed() > Duration::from_secs(30) {
            child.kill().unwrap();
            child.wait().unwrap();
            panic!("`{arguments}` never listened for signal {signal}");
        }
        std::thread::sleep(Duration::from_millis(5));
    }
    child
}

fn start_plainly(workspace: &Workspace, arguments: &str, output: Stdio) -> Child {
    start(workspace, "--default-signal=HUP", arguments, output, SIGHUP)
}

/// Sends them in turn, and returns the exit code and what was printed.
fn stop(child: Child, signals: &str) -> (Option<i32>, Vec<u8>) {
    let script = format!("for signal in {signals}; do kill -$signal {}; done", child.id());
    assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
    let output = child.wait_with_output().unwrap();
    (output.status.code(), output.stdout)
}

#[test]
fn each_signal_prints_and_writes_the_best_so_far() {
    for signals in ["INT", "TERM TERM", "HUP HUP"] {
        let workspace = Workspace::new();
        let (code, printed) = stop(start_plainly(&workspace, SOLVE, Stdio::piped()), signals);
        let result: Value = serde_json::from_slice(&printed).unwrap();
        assert_eq!(code, Some(0), "{signals}");
        assert_eq!(workspace.json("check flower best.sol")["cost"], result["cost"], "{signals}");
    }
}

#[test]
fn files_are_written_even_when_printing_fails_as_it_does_after_a_hangup() {
    let workspace = Workspace::new();
    for (arguments, file) in [(SOLVE, "best.sol"), ("compare flower --time 600 --csv runs.csv", "runs.csv")] {
        let broken = fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
        let (code, _) = stop(start_plainly(&workspace, arguments, broken.into()), "HUP");
        assert_eq!((code, workspace.path(file).is_file()), (Some(2), true), "{arguments}");
    }
}

#[test]
fn under_nohup_a_hangup_stays_ignored_and_sigterm_still_reports() {
    let workspace = Workspace::new();
    let child = start(&workspace, "--ignore-signal=HUP", SOLVE, Stdio::piped(), SIGTERM);
    // Were a handler for hangups to come, it would be the very next thing.
    std::thread::sleep(Duration::from_millis(100));
    let is_ignored = lists(&child, "SigIgn:", SIGHUP);
    let (code, _) = stop(child, "HUP TERM");
    assert_eq!((is_ignored, code, workspace.path("best.sol").is_file()), (true, Some(0), true));
}
