fn main() -> std::process::ExitCode {
    petals::cli::main()
}
