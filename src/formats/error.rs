//! Why a file was refused.

use std::fmt::{self, Display};

use crate::model::InstanceError;

/// Messages quote no more of a file than this many characters.
const QUOTED_CHARACTERS: usize = 60;
const UNMODELLED: &str = "which Petals does not model";

/// A refusal, with the file and, where one is to blame, the line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct LoadError {
    pub file: String,
    pub line: Option<usize>,
    pub message: String,
    /// What `line` counts: lines, but for the items of JSON and XML.
    pub(super) counted_in: &'static str,
}

impl Display for LoadError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            Some(line) => write!(out, "{}, {} {line}: {}", self.file, self.counted_in, self.message),
            None => write!(out, "{}: {}", self.file, self.message),
        }
    }
}

/// A refusal by a reader, which doesn't know the file's name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Fault {
    line: Option<usize>,
    message: String,
}

pub(super) type Result<T, E = Fault> = std::result::Result<T, E>;

impl Fault {
    pub fn new(message: impl Display) -> Self {
        Self { line: None, message: message.to_string() }
    }

    pub fn at(line: usize, message: impl Display) -> Self {
        Self { line: Some(line), message: message.to_string() }
    }

    pub fn expected(line: usize, expected: impl Display, found: &str) -> Self {
        Self::at(line, format_args!("expected {expected}, found {}", quoted(found)))
    }

    /// For a feature that would give a wrong answer if it were dropped.
    pub fn unmodelled(line: usize, evidence: impl Display, feature: &str) -> Self {
        Self::at(line, format_args!("{evidence} means {feature}, {UNMODELLED}"))
    }

    pub fn is_unmodelled(&self) -> bool {
        self.message.contains(UNMODELLED)
    }

    /// Adds how to put it right.
    pub fn advising(self, advice: impl Display) -> Self {
        Self { message: format!("{}; {advice}", self.message), ..self }
    }

    /// For a fault in a second file or sheet, whose lines are not those of the first.
    pub fn within(self, source: &str) -> Self {
        Self::new(format_args!("in {}", self.in_file(&quoted(source))))
    }

    pub fn in_file(self, file: &str) -> LoadError {
        LoadError { file: file.to_owned(), line: self.line, message: self.message, counted_in: "line" }
    }
}

impl From<InstanceError> for Fault {
    fn from(error: InstanceError) -> Self {
        Self::new(error)
    }
}

/// A piece of a file, short enough for a message and safe for a terminal.
pub(super) fn quoted(text: &str) -> String {
    if text.is_empty() {
        return "nothing".to_owned();
    }
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = characters.by_ref().take(QUOTED_CHARACTERS).collect();
    format!("`{start}{}`", if characters.next().is_some() { "…" } else { "" })
}
