//! The text after `--entry`: `NAME=SOLVER[,KEY=VALUE…]`.

use std::path::PathBuf;
use std::str::FromStr;

use crate::cli::options::assignment;

const EXPECTED: &str = "expected NAME=SOLVER[,KEY=VALUE…], such as Wide=aco-fa,theta=45";

#[derive(Clone, Debug, PartialEq)]
pub struct NamedEntry {
    pub name: String,
    pub solver: String,
    pub preset: Option<PathBuf>,
    pub assignments: Vec<(String, String)>,
}

impl FromStr for NamedEntry {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let fields = fields(text);
        // A name may have an equals sign in it, as in q0=0.9=aco, and a solver never has.
        let (name, solver) = fields[0].rsplit_once('=').ok_or(EXPECTED)?;
        let name = name.trim().to_owned();
        let solver = solver.trim().to_owned();
        if name.is_empty() || !solver.starts_with(char::is_alphabetic) || solver.contains(',') {
            return Err(EXPECTED.to_owned());
        }

        let mut assignments: Vec<(String, String)> = Vec::new();
        for field in &fields[1..] {
            let (key, value) = assignment(field)?;
            if assignments.iter().any(|(earlier, _)| *earlier == key) {
                return Err(format!("it gives `{key}` twice"));
            }
            assignments.push((key, value));
        }
        let preset_place = assignments.iter().position(|(key, _)| key == "preset");
        let preset = preset_place.map(|place| PathBuf::from(assignments.remove(place).1.trim()));
        Ok(Self { name, solver, preset, assignments })
    }
}

/// Splits only at the commas that have an equals sign on each side, so that `min(tau, eta)` stays whole.
fn fields(text: &str) -> Vec<String> {
    let mut fields: Vec<String> = Vec::new();
    for piece in text.split(',') {
        match fields.last_mut() {
            Some(field) if !(field.contains('=') && piece.contains('=')) => *field += &format!(",{piece}"),
            _ => fields.push(piece.to_owned()),
        }
    }
    fields
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commas_and_equals_signs_may_be_part_of_a_name_or_a_value() {
        let entry: NamedEntry = "Ours, q0=0=colony,weight=min(tau, eta),preset=a,b.json, Q0=0".parse().unwrap();
        assert_eq!((entry.name.as_str(), entry.solver.as_str()), ("Ours, q0=0", "colony"));
        assert_eq!(entry.preset, Some(PathBuf::from("a,b.json")));
        let expected =
            [("weight", "min(tau, eta)"), ("q0", "0")].map(|(key, value)| (key.to_owned(), value.to_owned()));
        assert_eq!(entry.assignments, expected);
    }

    #[test]
    fn a_malformed_entry_is_shown_the_form() {
        for text in ["", "aco", "=aco", "A=", "aco,beta=3", "A=aco,beta", "A=aco,"] {
            assert_eq!(text.parse::<NamedEntry>(), Err(EXPECTED.to_owned()), "{text}");
        }
        assert_eq!("A=aco,beta=1,beta=2".parse::<NamedEntry>(), Err("it gives `beta` twice".to_owned()));
    }
}
