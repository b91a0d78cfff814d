//! Letting go of the console that Windows opens on a double-click.
//!
//! Petals is a console program there, so that a shell waits for its commands and shows what they
//! print. A console closes with its last process, so the window is handed to one that has none.

use std::io::{self, BufRead, BufReader, IsTerminal, Write};
use std::process::{Command, ExitCode, Stdio};

/// With this variable in its environment, the program prints the variable's value on standard
/// error once its window is open.
const WHEN_OPEN: &str = "PETALS_WHEN_OPEN";
/// What the second process prints once its window is open.
const OPEN: &str = "the window is open";

/// Hands the window to a second process, if this may be a double-click. Returns how this one
/// should exit, or `None` if it is to open the window itself.
pub fn leave(pass_on: impl FnMut(String)) -> Option<ExitCode> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    // Explorer passes nothing, or the file to open. The second process has no terminal, so it stops here.
    let may_be_double_click = cfg!(windows) && arguments.len() <= 1 && io::stdout().is_terminal();
    if !may_be_double_click {
        return None;
    }
    let mut window = Command::new(std::env::current_exe().ok()?);
    window.args(arguments);
    #[cfg(windows)]
    {
        const DETACHED_PROCESS: u32 = 0x8;
        std::os::windows::process::CommandExt::creation_flags(&mut window, DETACHED_PROCESS);
    }
    // A window with a console is better than none.
    hand_over(window, pass_on).ok().map(ExitCode::from)
}

/// Starts `window`, and passes on its messages until it has opened or failed. Returns the exit code.
fn hand_over(mut window: Command, mut pass_on: impl FnMut(String)) -> io::Result<u8> {
    window.env(WHEN_OPEN, OPEN).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped());
    let mut process = window.spawn()?;
    if let Some(messages) = process.stderr.take() {
        for line in BufReader::new(messages).lines().map_while(Result::ok) {
            if line == OPEN {
                return Ok(0);
            }
            pass_on(line);
        }
    }
    let code = process.wait()?.code();
    Ok(code.and_then(|code| u8::try_from(code).ok()).unwrap_or(2))
}

pub(super) fn announce_opening() {
    if let Ok(line) = std::env::var(WHEN_OPEN) {
        // The window is of use even if whoever asked has gone.
        _ = writeln!(io::stderr(), "{line}");
    }
}

/// Shows an error in a dialog, if the window was handed over: that console closes before anyone can read it.
pub fn show_error(error: &str) {
    if cfg!(windows) && std::env::var_os(WHEN_OPEN).is_some() {
        let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error).set_title("Petals");
        dialog.set_description(format!("Petals cannot open: {error}.")).show();
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    /// The exit code and the messages, with a shell script in the window's place.
    fn handed_to(script: &str) -> (u8, Vec<String>) {
        let mut window = Command::new("sh");
        window.args(["-c", script]);
        let mut messages = Vec::new();
        let code = hand_over(window, |line| messages.push(line)).unwrap();
        (code, messages)
    }

    #[test]
    fn a_window_that_opens_is_not_waited_for() {
        assert_eq!(handed_to("echo $PETALS_WHEN_OPEN >&2; exit 7"), (0, Vec::new()));
    }

    #[test]
    fn a_window_that_fails_keeps_its_message_and_exit_code() {
        assert_eq!(handed_to("echo 'error: no such file' >&2; exit 2"), (2, vec!["error: no such file".to_owned()]));
    }
}
