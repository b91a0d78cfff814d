//! One sentence on what a slider's value is doing.

use strum::VariantArray;

use crate::model::{Instance, counted};
use crate::solvers::colonies::ants::Heuristic;
use crate::solvers::colonies::ants::cone::{Cone, Polar, Side};
use crate::solvers::formula::{Formula, Variable};
use crate::solvers::{Ants, Method, Parameters, Role, Tips, TrailView};

/// The cone's size is averaged over at most this many pairs of customers.
const PAIRS: usize = 20_000;
/// The trails have taken over when the cone tips less than this share of the choices, and their entropy is below this.
const FEW_TIPS: f64 = 0.05;
const SETTLED_ENTROPY: f64 = 0.5;

/// `None` if `role` is not that of one of the sliders, or the method doesn't use it.
pub fn describe(role: Role, method: &Method, parameters: &Parameters, instance: &Instance) -> Option<String> {
    let value = parameters.of(role)?;
    let typed = parameters.weight().filter(|formula| !formula.is_built_in());
    Some(match (role, typed) {
        (Role::Alpha, Some(formula)) => in_a_typed_rule(formula, Variable::Alpha),
        (Role::Beta, Some(formula)) => in_a_typed_rule(formula, Variable::Beta),
        (Role::Theta | Role::ConeStrength, Some(formula)) if !formula.uses(Variable::Cone) => {
            "Your rule has no cone.".to_owned()
        }
        (Role::Alpha, _) => alpha(value),
        (Role::Beta, _) => beta(value, goes_by_nearness(method, parameters)),
        (Role::Rho, _) if parameters.of(Role::Damping).is_some_and(|damping| damping > 0.0) => {
            format!("Before damping, evaporation takes {:.0}% of a trail.", 100.0 * value)
        }
        (Role::Rho, _) => rho(value),
        (Role::Q0, _) => q0(value),
        (Role::Theta | Role::ConeStrength, _) if Cone::in_force(parameters).is_none() => "The cone is off.".to_owned(),
        (Role::Theta, _) if Cone::new(parameters).fades => format!("A stop {value}° off course weighs half as much."),
        (Role::Theta, _) => theta(value, instance),
        (Role::ConeStrength, _) => strength(Cone::new(parameters)),
        _ => return None,
    })
}

/// What the cone did to some ants, who walked `trails`. `None` if it is off, or they have not walked yet.
pub fn cone_at_work(parameters: &Parameters, tips: Option<&Tips>, trails: Option<&TrailView>) -> Option<String> {
    Cone::in_force(parameters)?;
    if parameters.weight().is_some_and(|formula| !formula.uses(Variable::Cone)) {
        return None;
    }
    let share = tips?.share();
    let percent = format!("{:.*}%", usize::from(share < 0.01), 100.0 * share);
    let are_settled = trails.is_some_and(|trails| trails.health.entropy < SETTLED_ENTROPY);
    if share < FEW_TIPS && are_settled && parameters.of(Role::Alpha) != Some(0.0) {
        return Some(format!("The trails have taken over: the cone tips {percent} of the choices."));
    }
    Some(format!("The cone tips {percent} of these ants' choices."))
}

fn strength(cone: Cone) -> String {
    let factor = cone.factor(Side::Outer, 0.0);
    format!("A stop in the cone weighs up to {} as much.", doubled(factor.max(cone.factor(Side::Inner, 1.0)).log2()))
}

fn in_a_typed_rule(formula: &Formula, slider: Variable) -> String {
    if formula.uses(slider) {
        format!("Your rule reads this as “{}”.", slider.name())
    } else {
        format!("Your rule has no {}.", slider.symbol())
    }
}

fn goes_by_nearness(method: &Method, parameters: &Parameters) -> bool {
    let chosen = parameters.of(Role::Heuristic).map(|index| Heuristic::VARIANTS[index as usize]);
    method.ants == Ants::Plain && chosen.is_none_or(|heuristic| heuristic == Heuristic::Nearness)
}

fn alpha(alpha: f64) -> String {
    if alpha == 0.0 {
        return "Ants ignore the trails.".to_owned();
    }
    format!("A trail twice as strong weighs {} as much.", doubled(alpha))
}

fn beta(beta: f64, by_nearness: bool) -> String {
    match (beta == 0.0, by_nearness) {
        (true, _) => "Ants are blind to distance.".to_owned(),
        (false, true) => format!("A stop twice as near weighs {} as much.", doubled(beta)),
        (false, false) => format!("A stop with twice the η weighs {} as much.", doubled(beta)),
    }
}

/// 2 to the power `exponent`, such as "1.4×".
fn doubled(exponent: f64) -> String {
    let factor = exponent.exp2();
    let decimals = match factor {
        _ if factor.fract() == 0.0 || factor >= 10.0 => 0,
        ..1.1 => 2,
        _ => 1,
    };
    format!("{factor:.decimals$}×")
}

fn rho(rho: f64) -> String {
    let half_life = 0.5_f64.ln() / (1.0 - rho).ln();
    match rho {
        0.0 => "Nothing evaporates: the colony never forgets.".to_owned(),
        1.0 => "One evaporation wipes out a trail.".to_owned(),
        0.5.. => format!("One evaporation takes {:.0}% of a trail.", 100.0 * rho),
        ..1e-6 => "Next to nothing evaporates.".to_owned(),
        _ => format!("A trail halves in about {}.", counted(half_life.round() as usize, "evaporation")),
    }
}

fn q0(q0: f64) -> String {
    let in_a_hundred = (100.0 * q0).round() as usize;
    match q0 {
        0.0 => "Ants always spin the roulette.".to_owned(),
        1.0 => "Ants always take the heaviest arc, and never spin the roulette.".to_owned(),
        _ if in_a_hundred.is_multiple_of(10) && (10..100).contains(&in_a_hundred) => {
            format!(
                "Ants take the heaviest arc {} in 10, and else spin the roulette.",
                counted(in_a_hundred / 10, "time")
            )
        }
        _ => {
            format!("Ants take the heaviest arc {} in 100, and else spin the roulette.", counted(in_a_hundred, "time"))
        }
    }
}

fn theta(theta: f64, instance: &Instance) -> String {
    let polar = Polar::new(instance);
    let customers = instance.customer_count();
    let mut viewpoints = 0;
    let mut inside = 0;
    let most_viewpoints = PAIRS / customers.min(PAIRS);
    let stride = customers.div_ceil(most_viewpoints);
    for from in instance.customers().step_by(stride) {
        viewpoints += 1;
        inside += instance.customers().filter(|&to| polar.side(from, to, theta) != Side::Outside).count();
    }
    let average = inside as f64 / f64::from(viewpoints);
    format!("A cone holds about {average:.0} of the other {}.", counted(customers - 1, "stop"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::fixtures::two_petals;
    use crate::solvers::COLONY;

    fn sentence(key: &str, value: f64, rule: &str) -> String {
        let mut parameters = COLONY.defaults().with(key, value);
        parameters.set("weight", rule).unwrap();
        describe(parameters.declaration(key).unwrap().role, &COLONY, &parameters, &Instance::new(two_petals()).unwrap())
            .unwrap()
    }

    #[test]
    fn each_slider_says_what_its_value_does() {
        // 0.9^7 = 0.48. Each customer of the two petals has one other within 60°.
        let cases = [
            ("alpha", 0.5, "weighs 1.4× as much"),
            ("beta", 3.0, "twice as near weighs 8× as much"),
            ("rho", 0.1, "about 7 evaporations"),
            ("q0", 0.9, "9 times in 10,"),
            ("q0", 0.85, "85 times in 100,"),
            ("strength", 3.0, "up to 64× as much"),
            ("strength", 0.0, "is off"),
            ("theta", 60.0, "about 1 of the other 3 stops"),
        ];
        for (key, value, expected) in cases {
            let sentence = sentence(key, value, crate::solvers::formula::BUILT_IN);
            assert!(sentence.contains(expected), "{sentence}");
        }
    }

    #[test]
    fn a_slider_that_a_typed_rule_leaves_out_says_so() {
        assert_eq!(sentence("beta", 2.0, "tau^alpha"), "Your rule has no β.");
        assert_eq!(sentence("theta", 20.0, "tau^alpha"), "Your rule has no cone.");
    }
}
