//! Words for a POSIX shell.

use std::fmt::Display;

use crate::formats::{Limit, Overrides};
use crate::solvers::Parameters;

/// `word`, in quotes if a shell would otherwise read something into it.
pub fn quoted(word: &str) -> String {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "/._-+,:@=".contains(letter);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// ` --set KEY=VALUE` for each value that is not the default.
pub fn set_options(parameters: &Parameters) -> String {
    parameters.assignments().iter().map(|text| format!(" --set {}", quoted(text))).collect()
}

/// The options that ask for these overrides, each after a space.
pub fn instance_options(overrides: &Overrides) -> String {
    // Taken apart whole, so that a new option can't be forgotten here.
    let Overrides { rounding, objective, vehicles, capacity, max_length, max_stops, open, speed, customers } =
        *overrides;
    [
        option("rounding", rounding.map(|rounding| rounding.name())),
        option("objective", objective.map(|objective| objective.name())),
        option("vehicles", vehicles.map(limit)),
        option("capacity", capacity.map(limit)),
        option("max-length", max_length.map(limit)),
        option("max-stops", max_stops.map(limit)),
        option("speed", speed),
        option("customers", customers),
        if open { " --open" } else { "" }.to_owned(),
    ]
    .concat()
}

/// ` --NAME VALUE`, or nothing if there is no value.
pub fn option(name: &str, value: Option<impl Display>) -> String {
    value.map(|value| format!(" --{name} {value}")).unwrap_or_default()
}

fn limit(Limit(limit): Limit<impl Display>) -> String {
    limit.map_or("unlimited".to_owned(), |limit| limit.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_words_that_a_shell_would_change_are_quoted() {
        assert_eq!(quoted("beta=2.5"), "beta=2.5");
        assert_eq!(quoted("weight=tau * eta^2"), "'weight=tau * eta^2'");
        assert_eq!(quoted("Ann's $HOME"), r"'Ann'\''s $HOME'");
    }
}
