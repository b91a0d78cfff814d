#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    petals::cli::main()
}

/// A web page has no command line.
#[cfg(target_arch = "wasm32")]
fn main() -> Result<(), String> {
    petals::app::open_window(petals::app::Launch::first_sight()?)
}
