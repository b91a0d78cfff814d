//! One exact run as an address, for a teacher to hand to a class. docs/links.md describes its fields.
//!
//! The fields follow a `#`, which a browser never sends to the server. [`write`] makes them, [`read`] understands them,
//! and [`packed`] turns a whole instance into one. A link can hold a [`comparison`] or a [`challenge`] instead.

pub mod challenge;
pub mod comparison;
mod packed;
mod read;
#[cfg(test)]
mod tests;
mod write;

use std::sync::Arc;

use crate::formats::Loaded;
use crate::lessons::Lesson;
use crate::runner::Plan;

/// The last field of every link gives its version, so a link without that field was cut short.
const VERSION_KEY: &str = "petals";
/// A link is in the lowest version that holds it, so that as many releases as possible open it. Version 1 is a run,
/// version 2 a comparison, and version 3 either of them with edits or a limit, or a challenge.
const RUN_VERSION: u64 = 1;
const COMPARISON_VERSION: u64 = 2;
const VERSION: u64 = 3;
/// Mail programs and course platforms break longer addresses.
const MOST_CHARACTERS: usize = 8_000;
/// Stands in for the address of a web page.
const NO_PAGE: &str = "petals:";

#[derive(Clone, Debug)]
pub struct Link {
    pub loaded: Loaded,
    pub plan: Plan,
    /// How many iterations are done when it opens.
    pub iterations: u64,
    /// A built-in lesson, and the index of a step.
    pub lesson: Option<(Arc<Lesson>, usize)>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    #[error(
        "This {0} is too large for a link, which may have {MOST_CHARACTERS} characters. Save it from the Export \
         menu, and hand out that file."
    )]
    TooMuch(&'static str),
    #[error("A link can't hold routes from a file. Use Export → Save comparison, and hand out that file.")]
    HoldsAFile,
    #[error("A link can hold only a short challenge whose instances are samples or generated. Hand out its files.")]
    NeedsFiles,
    #[error("A link can't hold another program's search. Use Export → Save run, and hand out that file.")]
    Watched,
    #[error("This link is too long: it has {0} characters after its #, and Petals takes up to {MOST_CHARACTERS}.")]
    TooLong(usize),
    #[error("This link is incomplete: it must end in “{VERSION_KEY}=” and a number. Copy all of it, and no more.")]
    CutShort,
    #[error("This link is in version {0}, from a newer Petals; this one reads up to version {VERSION}.")]
    Newer(u64),
    #[error("This link is damaged: {0}.")]
    Damaged(String),
}

fn damaged(cause: impl ToString) -> LinkError {
    LinkError::Damaged(cause.to_string())
}
