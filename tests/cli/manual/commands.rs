//! The `petals` commands in `sh` blocks. Each page's run in order, so that one may read what another wrote.

use std::fs;
use std::path::Path;

use super::page::{Page, root};
use super::terminal::{Line, Terminal};

/// A line that starts with none of these opens the window.
const SUBCOMMANDS: [&str; 11] = [
    "solve",
    "check",
    "info",
    "solvers",
    "compare",
    "tune",
    "generate",
    "convert",
    "render",
    "reproduce",
    "benchmarks",
];

/// The argument parser ends each of its refusals with this.
const PARSER_REFUSAL: &str = "For more information, try";

struct Reader {
    terminal: Terminal,
    /// The names of the instances that can be downloaded.
    benchmarks: Vec<String>,
}

impl Reader {
    fn new() -> Self {
        let terminal = Terminal::new();
        let listing = terminal.json("petals benchmarks list");
        let entries = listing["benchmarks"].as_array().unwrap();
        let benchmarks = entries.iter().map(|entry| entry["name"].as_str().unwrap().to_owned()).collect();
        Self { terminal, benchmarks }
    }

    /// Runs a `petals` command, and returns the complaint if it fails.
    fn try_out(&self, mut line: Line) -> Result<(), String> {
        if !SUBCOMMANDS.contains(&line.argument(0)) {
            // The parser reads all that comes before this, and no window opens.
            line.arguments.push("--help".to_owned());
        }
        line.remove("--mirror");
        cut_budget(&mut line);

        let output = self.terminal.run(&line);
        let complaint = String::from_utf8_lossy(&output.stderr);
        let was_parsed = output.status.code() == Some(2) && !complaint.contains(PARSER_REFUSAL);
        if output.status.success() || (was_parsed && self.needs_benchmark(&line)) {
            return Ok(());
        }
        Err(format!("{}: {complaint}", output.status))
    }

    fn needs_benchmark(&self, line: &Line) -> bool {
        match (line.argument(0), line.argument(1)) {
            ("benchmarks", action) => action == "get",
            ("reproduce", "" | "covering") => false,
            ("reproduce", name) => is_built_in_experiment(name),
            _ => line.arguments.iter().any(|argument| self.is_benchmark(argument)),
        }
    }

    fn is_benchmark(&self, argument: &str) -> bool {
        // The pickup-and-delivery sets are not offered for download, so the listing lacks them.
        if argument.ends_with(".vrpspd") {
            return true;
        }
        let stem = Path::new(argument).file_stem().unwrap_or_default();
        self.benchmarks.iter().any(|name| stem == name.as_str())
    }

    /// Stands in for `parallel < PLAN > RESULTS`, which runs each line of a file.
    fn run_plan(&self, line: &Line) {
        let plan = fs::read_to_string(self.terminal.file(line.argument(1))).unwrap();
        let results: String = plan.lines().map(|command| self.terminal.printed(command)).collect();
        let results_file = line.output_file.as_deref().unwrap();
        fs::write(self.terminal.file(results_file), results).unwrap();
    }
}

fn is_built_in_experiment(name: &str) -> bool {
    root().join(format!("assets/experiments/{name}.toml")).exists()
}

/// Only whether a command works is tested here. `exercises` and `guides` run those with stated results in full.
fn cut_budget(line: &mut Line) {
    let budget: &[(&str, &str)] = match line.argument(0) {
        "solve" if !line.has("--at") => &[("--iterations", "3")],
        "compare" if !line.has("--from") => &[("--iterations", "1"), ("--runs", "2")],
        "tune" => &[("--iterations", "1"), ("--budget", "2")],
        "reproduce" if line.arguments.len() > 1 => &[("--iterations", "3"), ("--runs", "1")],
        _ => return,
    };
    line.remove("--time");
    for (option, value) in budget {
        line.set(option, value);
    }
}

#[test]
fn every_command_runs() {
    let mut reader = Reader::new();
    let mut tried = 0;
    let mut failures = Vec::new();
    for page in Page::all() {
        reader.terminal = Terminal::new();
        for command in page.commands() {
            let line = Line::parse(&command);
            if line.program == "parallel" {
                reader.run_plan(&line);
            } else if line.program == "petals" {
                tried += 1;
                if let Err(complaint) = reader.try_out(line) {
                    failures.push(format!("{}: {command}\n{complaint}", page.path.display()));
                }
            }
        }
    }
    assert!(failures.is_empty(), "these commands fail:\n{}", failures.join("\n"));
    assert!(tried > 40, "only {tried} commands were found");
}

#[test]
fn a_wrong_command_is_noticed() {
    let reader = Reader::new();
    let wrong_commands = [
        "petals solve tiny --set no_such_key=1",
        "petals solve no-such-file.csv",
        "petals solve C101 --no-such-option",
        "petals reproduce no-such-experiment",
        "petals --lesson two",
    ];
    for command in wrong_commands {
        assert!(reader.try_out(Line::parse(command)).is_err(), "{command}");
    }
}
