//! The edits of a run, in their order. An undo is one of them, so the list is all that undoing needs.

use std::fmt::{self, Display};
use std::str::FromStr;

use crate::model::Edit;

/// An edit, and how many iterations were done when it was made.
#[derive(Clone, Debug, PartialEq)]
pub struct TimedEdit {
    pub iteration: u64,
    pub edit: Edit,
    /// Whether it goes on with the drag of the edit before, so that one undo takes back both.
    pub continues: bool,
}

impl TimedEdit {
    pub fn new(iteration: u64, edit: Edit) -> Self {
        Self { iteration, edit, continues: false }
    }

    fn replaces(&self, earlier: &Edit) -> bool {
        self.continues && self.edit.restates(earlier)
    }
}

/// The edits that no later one has undone or replaced.
pub fn in_force(edits: &[TimedEdit]) -> Vec<&Edit> {
    let mut kept: Vec<&Edit> = Vec::new();
    for timed in edits {
        if timed.edit == Edit::Undo && kept.pop().is_some() {
            continue;
        }
        kept.pop_if(|earlier| timed.replaces(earlier));
        kept.push(&timed.edit);
    }
    kept
}

/// Adds an edit after the others of its iteration. Of a drag within one iteration, only the end is kept.
pub fn insert(edits: &mut Vec<TimedEdit>, new: TimedEdit) {
    let index = edits.partition_point(|old| old.iteration <= new.iteration);
    match edits[..index].last_mut() {
        Some(last) if last.iteration == new.iteration && new.replaces(&last.edit) => last.edit = new.edit,
        _ => edits.insert(index, new),
    }
}

/// As `--at` takes it: `40:remove=7`. One that continues has a `+` after its iteration.
impl Display for TimedEdit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}:{}", self.iteration, if self.continues { "+" } else { "" }, self.edit)
    }
}

impl FromStr for TimedEdit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mistake = || format!("expected N:CHANGE, such as 40:remove=7, and found `{text}`");
        let (when, edit) = text.split_once(':').ok_or_else(mistake)?;
        let count = when.trim().strip_suffix('+');
        let iteration = count.unwrap_or(when.trim()).parse().map_err(|_| mistake())?;
        Ok(Self { iteration, edit: edit.parse()?, continues: count.is_some() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_drag_is_one_step_to_undo_however_many_iterations_it_lasts() {
        let mut edits = Vec::new();
        let mut make = |text: &str| {
            insert(&mut edits, text.parse().unwrap());
            let kept: Vec<String> = in_force(&edits).iter().map(ToString::to_string).collect();
            (edits.len(), kept.join(" "))
        };
        make("3:move=1,0,0");
        make("3:move=1,1,1");
        assert_eq!(make("3+:move=1,2,2"), (2, "move=1,0,0 move=1,2,2".to_owned()));
        assert_eq!(make("4+:move=1,3,3"), (3, "move=1,0,0 move=1,3,3".to_owned()));
        assert_eq!(make("9:undo"), (4, "move=1,0,0".to_owned()));
    }
}
