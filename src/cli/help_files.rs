//! `petals help-files`: the manual pages and the shells' completions, made from the same declarations as `--help`.

use std::path::{Path, PathBuf};
use std::{fs, io};

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, Exit, Result};
use crate::formats::WriteError;

#[derive(Debug, clap::Args)]
pub struct Args {
    /// The folder to write them in
    folder: PathBuf,
}

pub fn run(args: &Args) -> Result {
    write_all(&args.folder).map_err(|cause| WriteError { path: args.folder.clone(), cause })?;
    Ok(Exit::Done)
}

fn write_all(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    clap_mangen::generate_to(Cli::command(), folder)?;
    for shell in [Shell::Bash, Shell::Fish, Shell::Zsh] {
        clap_complete::generate_to(shell, &mut Cli::command(), "petals", folder)?;
    }
    Ok(())
}
