//! A file whose instance has no solution opens all the same, since it may well have been saved amid edits.

use std::path::Path;

use super::reading::{self, laid_out};
use crate::app::desk::Content;
use crate::app::task::Outcome;
use crate::formats::{self, Overrides, ReadOptions};
use crate::model::Instance;

/// [`reading::read`], except that an instance with no solution is no error.
pub fn read(
    path: &Path,
    overrides: &Overrides,
    options: &ReadOptions,
    over: Option<(&Instance, usize)>,
) -> Outcome<Content> {
    let outcome = reading::read(path, overrides, options, over);
    // With overrides, the fault may lie in them and not in the file.
    if outcome.is_err()
        && *overrides == Overrides::default()
        && let Some(file) = formats::open_unsolvable(path, options)
    {
        return Ok(Content::Unsolvable(laid_out(file.loaded), file.depot_index));
    }
    outcome
}
