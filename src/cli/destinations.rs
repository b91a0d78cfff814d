//! The files that a command is going to write, checked before it does any work.

use std::path::{self, Path, PathBuf};
use std::{fs, io};

use super::Result;
use crate::formats::{self, Benchmark, WriteError};

/// Refuses an output that can't be written, or that is one of the inputs or another output, under any name.
pub fn check<'a>(outputs: impl IntoIterator<Item = &'a PathBuf>, inputs: &[PathBuf]) -> Result<()> {
    let mut taken = Vec::new();
    for input in inputs {
        taken.extend(Identity::of_input(input).map(|identity| (identity, "the input", input)));
    }
    for output in outputs {
        check_writable(output)?;
        let Some(identity) = Identity::of_output(output) else { continue };
        if let Some((_, role, other)) = taken.iter().find(|(other, ..)| *other == identity) {
            let cause = format!("that would destroy {role} {}; choose another name", other.display());
            return Err(WriteError { path: output.clone(), cause: io::Error::other(cause) }.into());
        }
        taken.push((identity, "the other output", output));
    }
    Ok(())
}

/// Refuses a name that ends in none of the `extensions`, which choose what `option` writes.
pub fn check_extension(option: &str, path: Option<&Path>, extensions: &[&str]) -> Result<()> {
    if path.is_none_or(|path| extensions.contains(&formats::extension(path).as_str())) {
        return Ok(());
    }
    Err(format!("the name after {option} must end in .{}", extensions.join(" or .")).into())
}

/// Tries what writing it will need, and leaves nothing behind.
fn check_writable(path: &Path) -> Result<()> {
    Ok(try_writing(path).map_err(|cause| WriteError { path: path.to_owned(), cause })?)
}

fn try_writing(path: &Path) -> io::Result<()> {
    let refusal = |cause| Err(io::Error::other(cause));
    match fs::metadata(path) {
        Ok(existing) if existing.is_dir() => return refusal("it is a folder"),
        // Opening a pipe or a device could wait for a reader, or end its input.
        Ok(existing) if !existing.is_file() => return Ok(()),
        Ok(existing) if existing.permissions().readonly() => return refusal("the file is read-only"),
        Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    // A file is written beside its place and then renamed. Through a symbolic link, that place is the target's.
    let place = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    if !folder_of(&place).is_dir() || path.to_string_lossy().ends_with(path::is_separator) {
        return refusal("its folder does not exist");
    }
    let draft = tempfile::Builder::new().make_in(folder_of(&place), |draft| fs::File::create_new(draft));
    draft.map(drop).map_err(|error| io::Error::other(format!("its folder takes no new file ({})", error.kind())))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// What all the names of one file have in common.
#[derive(PartialEq)]
enum Identity {
    /// Its device and its number there, which hard links share too.
    #[cfg(unix)]
    Inode(u64, u64),
    /// Its path, with no links and no `..` in it.
    Place(PathBuf),
}

impl Identity {
    /// `None` for a sample, and for whatever else is not a file.
    fn of_input(word: &Path) -> Option<Self> {
        if word == Path::new("-") && !word.is_file() {
            return Self::of_file(Path::new("/dev/stdin"));
        }
        Self::of_file(word).or_else(|| Self::of_file(&Benchmark::named(word.to_str()?)?.cache_path()))
    }

    /// `None` for a pipe or a device, which any number of outputs can share.
    fn of_output(path: &Path) -> Option<Self> {
        if path.exists() {
            return Self::of_file(path);
        }
        let place = fs::canonicalize(folder_of(path)).ok()?.join(path.file_name()?);
        let ignores_case = cfg!(any(windows, target_os = "macos"));
        Some(Self::Place(if ignores_case { place.to_string_lossy().to_lowercase().into() } else { place }))
    }

    #[cfg(unix)]
    fn of_file(path: &Path) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        let file = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        Some(Self::Inode(file.dev(), file.ino()))
    }

    #[cfg(not(unix))]
    fn of_file(path: &Path) -> Option<Self> {
        fs::canonicalize(path).ok().filter(|place| place.is_file()).map(Self::Place)
    }
}
