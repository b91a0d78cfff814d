//! A vector whose latest changes can be kept or undone, in time proportional to their number.

use std::ops::Deref;

use get_size2::GetSize;

#[derive(Clone, Debug, Default, GetSize)]
pub(crate) struct Undoable<T> {
    live: Vec<T>,
    kept: Vec<T>,
    /// Where the two may differ. Repeats cost less than avoiding them would.
    edited: Vec<u32>,
}

impl<T: Copy> Undoable<T> {
    pub(crate) fn filled(value: T, length: usize) -> Self {
        Self { live: vec![value; length], kept: vec![value; length], edited: Vec::new() }
    }

    /// Appends a value for good.
    pub(crate) fn push(&mut self, value: T) {
        self.live.push(value);
        self.kept.push(value);
    }

    #[inline]
    pub(crate) fn edit(&mut self, index: usize) -> &mut T {
        self.edited.push(index as u32);
        &mut self.live[index]
    }

    /// The values as they were before the latest changes.
    #[inline]
    pub(crate) fn kept(&self) -> &[T] {
        &self.kept
    }

    #[inline]
    pub(crate) fn edited(&self) -> &[u32] {
        &self.edited
    }

    #[inline]
    pub(crate) fn keep(&mut self) {
        for index in self.edited.drain(..) {
            self.kept[index as usize] = self.live[index as usize];
        }
    }

    #[inline]
    pub(crate) fn undo(&mut self) {
        for index in self.edited.drain(..) {
            self.live[index as usize] = self.kept[index as usize];
        }
    }
}

impl<T> Deref for Undoable<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.live
    }
}
