//! A reader's terminal: a folder with the example files in it, and no network.

use std::fs;
use std::path::PathBuf;
use std::process::Output;

use serde_json::Value;
use tempfile::TempDir;

use super::page::root;
use crate::support;

pub struct Terminal {
    folder: TempDir,
}

impl Terminal {
    pub fn new() -> Self {
        let terminal = Self { folder: tempfile::tempdir().unwrap() };
        for example in fs::read_dir(root().join("docs/examples")).unwrap() {
            let example = example.unwrap();
            fs::copy(example.path(), terminal.folder.path().join(example.file_name())).unwrap();
        }
        fs::create_dir(terminal.file("empty-mirror")).unwrap();
        terminal
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn run(&self, line: &Line) -> Output {
        let mut command = support::command();
        command.current_dir(self.folder.path());
        command.env("PETALS_DATA", self.file("data"));
        // With a mirror, Petals tries no other source.
        command.env("PETALS_MIRROR", self.file("empty-mirror"));
        let output = command.args(&line.arguments).output().expect("the program starts");
        if let Some(name) = &line.output_file {
            fs::write(self.file(name), &output.stdout).unwrap();
        }
        output
    }

    /// Runs a command as it is written, expecting exit code 0, and returns what it printed.
    pub fn printed(&self, command: &str) -> String {
        let output = self.run(&Line::parse(command));
        assert!(output.status.success(), "{command}: {output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// The same, with `--json` added.
    pub fn json(&self, command: &str) -> Value {
        serde_json::from_str(&self.printed(&format!("{command} --json"))).unwrap()
    }

    /// The cost that a `solve` or a `check` reports.
    pub fn cost(&self, command: &str) -> f64 {
        self.json(command)["cost"].as_f64().unwrap()
    }
}

/// The first command on a line of shell.
pub struct Line {
    pub program: String,
    pub arguments: Vec<String>,
    /// What follows `>`.
    pub output_file: Option<String>,
}

impl Line {
    pub fn parse(text: &str) -> Self {
        let mut line = Self { program: String::new(), arguments: Vec::new(), output_file: None };
        let mut words = words(text).into_iter();
        while let Some(word) = words.next() {
            match word.as_str() {
                "#" | "|" | "&&" => break,
                ">" => line.output_file = words.next(),
                // A word such as `NAME=value` before the program sets a variable.
                _ if line.program.is_empty() && word.contains('=') => {}
                _ if line.program.is_empty() => line.program = word,
                _ => line.arguments.push(word),
            }
        }
        line
    }

    /// The argument at this place, or nothing.
    pub fn argument(&self, index: usize) -> &str {
        self.arguments.get(index).map_or("", String::as_str)
    }

    pub fn has(&self, option: &str) -> bool {
        self.arguments.iter().any(|argument| argument == option)
    }

    /// Takes out an option and its value.
    pub fn remove(&mut self, option: &str) {
        if let Some(index) = self.arguments.iter().position(|argument| argument == option) {
            self.arguments.drain(index..index + 2);
        }
    }

    pub fn set(&mut self, option: &str, value: &str) {
        self.remove(option);
        self.arguments.extend([option.to_owned(), value.to_owned()]);
    }
}

/// Splits at the spaces that are outside quotes.
fn words(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    let mut word = String::new();
    let mut open_quote = None;
    for letter in text.chars() {
        match (open_quote, letter) {
            (None, '"' | '\'') => open_quote = Some(letter),
            (None, ' ') => words.push(std::mem::take(&mut word)),
            (Some(quote), _) if letter == quote => open_quote = None,
            _ => word.push(letter),
        }
    }
    words.push(word);
    words.retain(|word| !word.is_empty());
    words
}

#[test]
fn a_line_is_split_as_a_shell_would() {
    let line = Line::parse("A=1 petals solve  --set weight=\"tau / 2\" > out.txt   # don't run this");
    assert_eq!(line.program, "petals");
    assert_eq!(line.arguments, ["solve", "--set", "weight=tau / 2"]);
    assert_eq!(line.output_file.as_deref(), Some("out.txt"));
}
