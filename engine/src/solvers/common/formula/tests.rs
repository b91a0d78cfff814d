use proptest::prelude::*;

use super::parser::MAX_DEPTH;
use super::token::MAX_LENGTH;
use super::*;

/// τ = 3, η = 0.5, α = 2, β = 1, cone = 4 and load = 0.25.
fn terms() -> Terms {
    let mut terms = Terms::default();
    terms[Variable::Tau] = 3.0;
    terms[Variable::Eta] = 0.5;
    terms[Variable::Alpha] = 2.0;
    terms[Variable::Beta] = 1.0;
    terms[Variable::Cone] = 4.0;
    terms[Variable::Load] = 0.25;
    terms
}

#[test]
fn formulas_mean_what_they_mean_on_a_blackboard() {
    let cases = [
        (BUILT_IN, 18.0),
        ("1 + 2 * 3 - 4 / 2", 5.0),
        ("8 / 4 / 2", 1.0),
        ("-tau^2", -9.0),
        ("2^3^2", 512.0),
        ("2^-1", 0.5),
        ("tau / (1 - load) * eta", 2.0),
        ("max(tau, cone) + min(1e-1, .5) * 10", 5.0),
        ("sqrt(cone) + abs(-1) + exp(0) + ln(1)", 4.0),
        ("τ**α × ETA − 1", 3.5),
    ];
    for (text, value) in cases {
        assert_eq!(Formula::parse(text).unwrap().value(&terms()), value, "{text}");
    }
}

#[test]
fn a_mistake_is_refused_with_its_position() {
    let cases = [
        ("", 1, "ends where"),
        ("tau * ", 6, "ends where"),
        ("τ * pheromone", 5, "no variable `pheromone`"),
        ("log(tau)", 1, "no function `log`"),
        ("tau eta", 5, "operator"),
        ("2eta", 2, "operator"),
        ("(tau + 1", 9, "`)` is missing"),
        ("tau)", 4, "no `(`"),
        ("tau * / eta", 7, "before `/`"),
        ("min(tau)", 8, "`,` is missing"),
        ("tau^1,5", 6, "decimals"),
        ("1.2.3", 1, "not a number"),
        ("tau % 2", 5, "`%`"),
    ];
    for (text, position, problem) in cases {
        let error = Formula::parse(text).unwrap_err();
        assert_eq!(error.position, position, "{text}: {error}");
        assert!(error.problem.contains(problem), "{text}: {error}");
    }
}

#[test]
fn depth_and_length_are_limited() {
    let nested = |depth| Formula::parse(&format!("{}tau{}", "(".repeat(depth), ")".repeat(depth)));
    assert!(nested(MAX_DEPTH).is_ok());
    assert!(nested(MAX_DEPTH + 1).unwrap_err().problem.contains("nested"));
    assert!(Formula::parse(&"-".repeat(400)).unwrap_err().problem.contains("nested"));
    assert_eq!(nested(100_000).unwrap_err().position, MAX_LENGTH + 1);
}

#[test]
fn the_built_in_rule_is_known_in_any_spelling() {
    assert!(Formula::parse("τ^α·η^β·cone").unwrap().is_built_in());
    assert!(!Formula::parse("tau^alpha * eta^beta").unwrap().is_built_in());
}

#[test]
fn numbers_take_the_place_of_variables() {
    let formula = Formula::parse("τ^alpha / (1 - load)").unwrap();
    assert_eq!(formula.filled_in(|variable| terms()[variable].to_string()), "3^2 / (1 - 0.25)");
}

#[test]
fn any_value_becomes_a_positive_finite_weight() {
    for value in [0.0, -1.0, f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert!(!is_weight(value));
        assert!(is_weight(as_weight(value) * 1e6), "{value}");
    }
}

proptest! {
    #[test]
    fn any_text_is_read_or_refused_within_its_length(text in "(tau|η|min|ln|[0-9.e]|[-+*/^(), ]|\\PC){0,30}") {
        match Formula::parse(&text) {
            Ok(formula) => prop_assert_eq!(Formula::parse(&formula.to_string()), Ok(formula)),
            Err(error) => prop_assert!((1..=text.chars().count() + 1).contains(&error.position)),
        }
    }
}
