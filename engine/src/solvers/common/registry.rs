//! A list of named things, to which a program can add its own.

#![warn(missing_docs)]

use std::sync::{PoisonError, RwLock};

/// Why something can't be registered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadName {
    /// Another has that name.
    #[error("the name `{0}` is taken")]
    Taken(&'static str),
    /// The name could not be typed on a command line or put in a link.
    #[error("the name `{0}` must be made of small letters, digits and hyphens")]
    Malformed(&'static str),
}

/// Entries are only ever added, so an index stays true.
pub(crate) struct Registry<T: 'static> {
    built_in: &'static [T],
    added: RwLock<Vec<T>>,
    name_of: fn(&T) -> &'static str,
}

impl<T: Copy> Registry<T> {
    pub(crate) const fn new(built_in: &'static [T], name_of: fn(&T) -> &'static str) -> Self {
        Self { built_in, added: RwLock::new(Vec::new()), name_of }
    }

    pub(crate) fn entries(&self) -> Vec<T> {
        let added = self.added.read().unwrap_or_else(PoisonError::into_inner);
        [self.built_in, &added].concat()
    }

    pub(crate) fn names(&self) -> Vec<&'static str> {
        self.entries().iter().map(self.name_of).collect()
    }

    pub(crate) fn add(&self, entry: T) -> Result<(), BadName> {
        let name = (self.name_of)(&entry);
        let is_plain = |letter: char| matches!(letter, 'a'..='z' | '0'..='9' | '-');
        if name.is_empty() || !name.chars().all(is_plain) {
            return Err(BadName::Malformed(name));
        }
        let mut added = self.added.write().unwrap_or_else(PoisonError::into_inner);
        if self.built_in.iter().chain(added.iter()).any(|other| (self.name_of)(other) == name) {
            return Err(BadName::Taken(name));
        }
        added.push(entry);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_taken_once_and_must_be_plain() {
        let registry = Registry::new(&["old"], |name| name);
        assert_eq!(registry.add("new-2"), Ok(()));
        assert_eq!(registry.add("new-2"), Err(BadName::Taken("new-2")));
        assert_eq!(registry.add("old"), Err(BadName::Taken("old")));
        assert_eq!(registry.add("My rule"), Err(BadName::Malformed("My rule")));
        assert_eq!(registry.names(), ["old", "new-2"]);
    }
}
