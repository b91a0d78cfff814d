//! Reading challenges, and the rules by which hand-ins rank.

use super::*;
use crate::study::fixtures::results;

const SMALL: &str = r#"version = 1
title = "Small"
solver = "colony"
walks = 300
runs = 6
free = ["beta", "ants"]
[[instances]]
name = "first"
generate = "capacitated --customers 20 --seed 4"
"#;

#[test]
fn in_each_built_in_challenge_better_values_are_there_to_be_found() {
    for (name, text) in BUILT_IN {
        let challenge = Arc::new(Challenge { runs: 4, ..Challenge::parse(text, None).unwrap() });
        let entry = |values| HandIn { file: name.into(), name: name.to_owned(), values: Ok(values) };
        let mut tried = challenge.values.clone();
        let (key, value) = if challenge.is_free("heuristic") { ("heuristic", "urgency") } else { ("rho", "0.4") };
        tried.set(key, value).unwrap();
        assert_eq!(challenge.admits(&tried), Ok(()));
        let grading = Grading::new(challenge.clone(), vec![entry(challenge.values.clone()), entry(tried)], 1);
        let results = results(&grading.batch, 2);
        assert!(grading.score(1, &results) < grading.score(0, &results), "{name}");
    }
}

#[test]
fn only_a_clear_difference_parts_two_ranks() {
    let challenge = Arc::new(Challenge::parse(SMALL, None).unwrap());
    let entry = |(name, beta): (&str, f64)| HandIn {
        file: name.into(),
        name: name.to_owned(),
        values: Ok(challenge.values.clone().with("beta", beta)),
    };
    let class = [("blind", 0.0), ("keen", 4.0), ("nearly", 4.0001), ("copy", 4.0)].map(entry).to_vec();
    let grading = Grading::new(challenge.clone(), class, 1);
    assert_eq!(grading.batch.plans.len(), 3);
    let Marks(marks) = grading.marks(&results(&grading.batch, 2));
    assert_eq!(marks.iter().map(|mark| mark.result.unwrap().0).collect::<Vec<_>>(), [1, 1, 1, 4]);
    assert_eq!(marks.iter().find(|mark| mark.hand_in.name == "copy").unwrap().remark(), "identical to keen");
}

#[test]
fn a_mistake_in_the_file_or_a_broken_rule_is_named() {
    let refusal = |from, to| Challenge::parse(&SMALL.replace(from, to), None).unwrap_err();
    assert!(refusal("\"beta\"", "\"gamma\"").contains("no parameter `gamma`"));
    assert!(refusal("walks = 300", "walks = 0").contains("line 4"));
    assert!(refusal("walks = 300", "walks = 30").contains("40 ants is more than the budget"));
    assert!(refusal("generate = ", "files = [\"mine.vrp\"]\n# ").contains("samples"));

    let challenge = Challenge::parse(SMALL, None).unwrap();
    let objection = |key, value| challenge.admits(&challenge.values.clone().with(key, value)).unwrap_err();
    assert_eq!(objection("rho", 0.5), "it sets rho to 0.5, which is locked at 0.2");
    assert!(objection("ants", 301.0).contains("budget"));
}
