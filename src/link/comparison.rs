//! A comparison as an address. Each side has the fields of a run, after its letter: `a.solver`, `b.set.theta`.

use super::read::{self, Fields};
use super::write::{self, field};
use super::{COMPARISON_VERSION, LinkError, damaged};
use crate::session::{SavedComparison, SavedSide};

const PREFIXES: [&str; 4] = ["a.", "b.", "c.", "d."];

/// `page` is the address of a web page of Petals, or empty.
pub fn address(comparison: &SavedComparison, page: &str) -> Result<String, LinkError> {
    let mut fields = vec![write::instance_field(comparison.instance().data())?];
    for (side, prefix) in comparison.sides.iter().zip(PREFIXES) {
        if side.file.is_some() {
            return Err(LinkError::HoldsAFile);
        }
        let own = write::run_fields(&side.plan, side.iterations);
        fields.extend(own.into_iter().map(|field| format!("{prefix}{field}")));
    }
    let limits = comparison.limits;
    fields.extend(comparison.runs.map(|runs| field("runs", runs)));
    fields.extend(limits.iterations.map(|iterations| field("run_iterations", iterations)));
    fields.extend(limits.time.map(|time| field("run_seconds", time.as_secs_f64())));
    write::joined(page, fields, COMPARISON_VERSION)
}

/// `None` for a link that has no sides, and so is to a single run.
pub fn parse(address: &str) -> Result<Option<SavedComparison>, LinkError> {
    let mut fields = Fields::of(address)?;
    let own_fields = PREFIXES.map(|prefix| Fields(fields.take_all(prefix).into_iter().collect()));
    if own_fields.iter().all(|own| own.0.is_empty()) {
        return Ok(None);
    }
    let loaded = read::instance(&mut fields, None)?;
    let mut sides = Vec::new();
    for mut own in own_fields.into_iter().filter(|own| !own.0.is_empty()) {
        let plan = read::plan(&mut own, &loaded, None)?;
        let iterations = own.take_number("iterations")?.unwrap_or(0);
        own.finish()?;
        sides.push(SavedSide { plan, iterations, file: None });
    }
    let runs = fields.take_number("runs")?;
    let run_iterations = fields.take_number("run_iterations")?;
    let run_seconds = fields.take("run_seconds").map(|text| text.parse()).transpose();
    let run_seconds = run_seconds.map_err(|_| damaged("`run_seconds` must be a number"))?;
    fields.finish()?;
    SavedComparison::new(sides, runs, run_iterations, run_seconds).map(Some).map_err(damaged)
}

#[cfg(test)]
mod tests {
    use super::*;

    const BY_HAND: &str = "petals:#sample=uniform&a.set.theta=0&b.solver=aco-fa&b.at.3.beta=5&b.iterations=9&runs=20\
                           &run_seconds=0.5&petals=2";

    #[test]
    fn a_link_written_by_hand_opens_and_its_copy_is_the_same_comparison() {
        let read = parse(BY_HAND).unwrap().unwrap();
        let [a, b] = &read.sides[..] else { panic!("{} sides", read.sides.len()) };
        assert_eq!((a.plan.method.name, a.plan.parameters.real("theta"), a.iterations), ("colony", 0.0, 0));
        assert_eq!((b.plan.method.name, b.plan.parameters_after(3).real("beta"), b.iterations), ("aco-fa", 5.0, 9));
        assert_eq!(read.runs, Some(20));

        let copy = parse(&address(&read, "").unwrap()).unwrap().unwrap();
        assert_eq!(copy.to_json(), read.to_json());
        assert!(parse("petals:#sample=uniform&petals=1").unwrap().is_none());
    }

    #[test]
    fn a_damaged_link_names_its_fault() {
        let refusal = |from, to| parse(&BY_HAND.replace(from, to)).unwrap_err().to_string();
        assert!(refusal("a.set.theta=0&", "").contains("two to four sides"));
        assert!(refusal("a.set.theta", "a.theta").contains("unknown field `theta`"));
        assert!(refusal("a.set.theta=0", "a.seed=5").contains("different seeds"));
        assert!(refusal("0.5", "soon").contains("must be a number"));
        assert!(refusal("petals=2", "petals=4").contains("newer Petals"));
    }
}
