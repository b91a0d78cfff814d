//! Ctrl+C, and the other requests to stop.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// What shells give a program that Ctrl+C has ended.
const ENDED_BY_CTRL_C: i32 = 130;

/// A flag that Ctrl+C, SIGTERM and SIGHUP set, so that a command can print and write what it has.
///
/// Ctrl+C after that ends the program. The other two never do: `timeout` and a closing terminal send theirs twice.
pub fn interruption() -> &'static AtomicBool {
    static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(listen);
    &INTERRUPTED
}

fn listen() -> Arc<AtomicBool> {
    let interrupted = Arc::new(AtomicBool::new(false));
    // This comes first, so that it sees the flag as an earlier signal left it.
    // Where no handler can be set, a signal simply ends the program.
    _ = flag::register_conditional_shutdown(SIGINT, ENDED_BY_CTRL_C, interrupted.clone());
    for signal in [SIGINT, SIGTERM] {
        _ = flag::register(signal, interrupted.clone());
    }
    #[cfg(unix)]
    if !may_ignore_hangups() {
        _ = flag::register(signal_hook::consts::SIGHUP, interrupted.clone());
    }
    #[cfg(windows)]
    {
        _ = flag::register(signal_hook::consts::SIGBREAK, interrupted.clone());
    }
    interrupted
}

/// Whether `nohup` may have started the program, so that it must work on when its terminal closes.
#[cfg(unix)]
fn may_ignore_hangups() -> bool {
    use std::io::IsTerminal;

    // Linux lists the ignored signals as bits, and SIGHUP has the lowest.
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let listed = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match listed.and_then(|bits| u128::from_str_radix(bits.trim(), 16).ok()) {
        Some(ignored) => ignored & 1 == 1,
        // Other systems don't tell, but `nohup` takes both outputs off the terminal.
        None => !std::io::stdout().is_terminal() && !std::io::stderr().is_terminal(),
    }
}
