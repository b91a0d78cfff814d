//! Printing and progress bars. They survive a closed pipe, and pass no escape code on to the terminal.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::Deref;

use indicatif::{ProgressBar, ProgressStyle};

use super::Result;
pub use super::signals::interruption;

/// Prints `text` and a newline on standard output. A reader that has gone is not an error.
pub fn print(text: impl Display) -> Result<()> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match writeln!(out, "{}", printable(text)).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("cannot print: {error}").into()),
        _ => Ok(()),
    }
}

/// Prints one JSON object on one line.
pub fn print_json(value: &impl serde::Serialize) -> Result<()> {
    let mut line = String::new();
    // JSON lets the control codes above 126 stand in a string. Spelt out, they reach a program and not the terminal.
    for letter in serde_json::to_string(value)?.chars() {
        if letter.is_control() {
            line += &format!("\\u{:04x}", u32::from(letter));
        } else {
            line.push(letter);
        }
    }
    print(line)
}

/// Prints a line on standard error.
pub fn remark(text: impl Display) {
    // There is nowhere left to report a failure to.
    _ = writeln!(io::stderr(), "{}", printable(text));
}

/// A bar on standard error, drawn only on a terminal. Without a length it is a spinner.
pub fn progress_bar(length: Option<u64>) -> Bar {
    let (bar, template) = match length {
        Some(length) => (ProgressBar::new(length), "{bar:30} {percent:>3}%  {elapsed}  {msg}"),
        None => (ProgressBar::new_spinner(), "{spinner} {elapsed}  {msg}"),
    };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    Bar(bar.with_style(style).with_finish(indicatif::ProgressFinish::AndClear))
}

/// A progress bar whose messages are [`printable`].
pub struct Bar(ProgressBar);

impl Bar {
    pub fn set_message(&self, message: impl Display) {
        self.0.set_message(printable(message));
    }
}

impl Deref for Bar {
    type Target = ProgressBar;

    fn deref(&self) -> &ProgressBar {
        &self.0
    }
}

/// `text`, with a space for each control code but the line break. A terminal would obey them, and they can come from
/// any file.
fn printable(text: impl Display) -> String {
    text.to_string().replace(|letter: char| letter.is_control() && letter != '\n', " ")
}
