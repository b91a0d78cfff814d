#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    petals::run(&[])
}

/// A web page has no command line.
#[cfg(target_arch = "wasm32")]
fn main() -> Result<(), String> {
    petals::internal::open_window(petals::internal::Launch::first_sight()?)
}
