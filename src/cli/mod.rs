//! The command line: one file per subcommand.
//!
//! Read [`main`], below, and then `solve`, which the others resemble. They share `options`, `presets`, `source`,
//! `runs`, `destinations`, `output` and `signals`. `window` is what runs without a subcommand.

mod benchmarks;
mod check;
mod compare;
mod convert;
mod destinations;
mod generate;
mod grade;
mod help_files;
mod info;
mod options;
mod output;
mod presets;
mod render;
mod reproduce;
mod runs;
mod signals;
mod solve;
mod solvers;
mod source;
mod tune;
mod watch;
mod window;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Explore vehicle routing with ant colonies. Without a command, opens the window.
#[derive(Debug, Parser)]
#[command(name = "petals", version, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    window: window::Args,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Solve an instance
    Solve(solve::Args),
    /// Recompute the cost and feasibility of a solution, or replay a saved run or a link
    Check(check::Args),
    /// Show what was read from a file
    Info(info::Args),
    /// List the solvers, what each supports, and their parameters
    Solvers(solvers::Args),
    /// Run solvers many times and compare their results
    Compare(compare::Args),
    /// Search for good parameters
    Tune(tune::Args),
    /// Write a random instance
    Generate(generate::Args),
    /// Write an instance in another format
    Convert(convert::Args),
    /// Draw the map as SVG or PNG, with no display
    Render(render::Args),
    /// List the papers' experiments, or run one and judge its claims
    Reproduce(reproduce::Args),
    /// Show another program's search, read from standard input
    Watch(watch::Args),
    /// Run a class's hand-ins under a challenge's rules, and rank them
    Grade(grade::Args),
    /// List or download public instances
    Benchmarks(benchmarks::Args),
    /// Write the manual pages and the shells' completions, for a package
    #[command(hide = true)]
    HelpFiles(help_files::Args),
}

/// Runs Petals on the process's arguments, or on `usual` if there are none.
///
/// A program that has [registered](crate::register_rule) a rule or a solver calls this, and is then Petals with that
/// addition: the window and every command have it. `examples/my_rule.rs` does so.
pub fn run(usual: &[&str]) -> ExitCode {
    let mut arguments: Vec<OsString> = std::env::args_os().collect();
    if arguments.len() == 1 {
        arguments.extend(usual.iter().map(OsString::from));
    }
    let cli = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        // The parser quotes the argument that it refuses, which may be a file's name with an escape code in it.
        Err(error) if error.use_stderr() && has_control_codes() => {
            output::remark(error.render().to_string().trim_end());
            return ExitCode::from(2);
        }
        Err(error) => error.exit(),
    };
    #[cfg(feature = "gui")]
    if cli.command.is_none()
        && let Some(exit) = crate::platform::console::leave(output::remark)
    {
        return exit;
    }
    let result = match &cli.command {
        None => window::run(&cli.window),
        Some(Command::Render(args)) => render::run(args),
        Some(Command::Solve(args)) => solve::run(args),
        Some(Command::Check(args)) => check::run(args),
        Some(Command::Info(args)) => info::run(args),
        Some(Command::Solvers(args)) => solvers::run(args),
        Some(Command::Compare(args)) => compare::run(args),
        Some(Command::Tune(args)) => tune::run(args),
        Some(Command::Generate(args)) => generate::run(args),
        Some(Command::Convert(args)) => convert::run(args),
        Some(Command::Reproduce(args)) => reproduce::run(args),
        Some(Command::Watch(args)) => watch::run(args),
        Some(Command::Grade(args)) => grade::run(args),
        Some(Command::Benchmarks(args)) => benchmarks::run(args),
        Some(Command::HelpFiles(args)) => help_files::run(args),
    };
    match result {
        Ok(exit) => ExitCode::from(exit as u8),
        Err(error) => {
            output::remark(format_args!("error: {error}"));
            ExitCode::from(2)
        }
    }
}

fn has_control_codes() -> bool {
    std::env::args_os().any(|argument| argument.to_string_lossy().contains(char::is_control))
}

/// How a command that ran to its end turned out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Done = 0,
    /// No feasible solution was found, or the checked one is infeasible.
    Infeasible = 1,
}

/// Any error is bad arguments or bad input: it is printed, and the exit code is 2.
pub type Result<T = Exit> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;
