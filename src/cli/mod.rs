//! The command line: one file per subcommand.

mod options;
mod output;
mod solvers;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Explore vehicle routing with ant colonies. Without a command, opens the window.
#[derive(Debug, Parser)]
#[command(name = "petals", version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// List the solvers, what each supports, and their parameters
    Solvers(solvers::Args),
}

/// How a command that ran to its end turned out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Done = 0,
    /// No feasible solution was found, or the checked one is infeasible.
    Infeasible = 1,
}

/// Any error is bad arguments or bad input: it is printed, and the exit code is 2.
type Result<T = Exit> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Runs the program on the process's arguments.
pub fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Solvers(args) => solvers::run(&args),
    };
    match result {
        Ok(exit) => ExitCode::from(exit as u8),
        Err(error) => {
            output::remark(format_args!("error: {error}"));
            ExitCode::from(2)
        }
    }
}
