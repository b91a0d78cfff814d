//! What sets the sides of a comparison apart, in words.

use super::colonies::ants::cone::Cone;
use super::{BuiltInPreset, Method, Parameter, Parameters};
use crate::solvers::Role;

/// A name has room for this many values.
const MOST_IN_A_NAME: usize = 2;

/// Solvers that stand side by side, each with its values.
pub struct Contrast<'a>(pub &'a [(&'static Method, Parameters)]);

impl Contrast<'_> {
    /// The parameters that two sides have with different values.
    pub fn differing(&self) -> Vec<&'static Parameter> {
        let mut differing: Vec<&'static Parameter> = Vec::new();
        for (_, values) in self.0 {
            for (parameter, value) in values.iter() {
                let is_new = differing.iter().all(|known| known.key != parameter.key);
                let mut theirs = self.0.iter().filter_map(|(_, other)| other.value(parameter.key));
                if is_new && theirs.any(|other| other != value) {
                    differing.push(parameter);
                }
            }
        }
        differing
    }

    pub fn cones_differ(&self) -> bool {
        self.0.iter().any(|(_, values)| Cone::in_force(values) != Cone::in_force(&self.0[0].1))
    }

    /// "Colony, no cone": the solver, and what sets it apart from other sides with that solver.
    pub fn name(&self, side: usize) -> String {
        let (method, values) = &self.0[side];
        let namesakes: Vec<_> = self.0.iter().filter(|(other, _)| other == method).cloned().collect();
        let namesakes = Contrast(&namesakes);
        let mut differing = namesakes.differing();
        let mut parts = Vec::new();
        match cone_name(method, values) {
            Some(name) if namesakes.cones_differ() || name == STRONG => {
                parts.push(name.to_owned());
                differing.retain(|parameter| !parameter.role.is_about_the_cone());
            }
            _ => {}
        }
        for parameter in differing {
            parts.extend(values.value(parameter.key).map(|value| parameter.equation(value)));
        }
        parts.truncate(MOST_IN_A_NAME);
        parts.insert(0, method.title.to_owned());
        parts.join(", ")
    }

    /// Every difference: "the solver, q₀ (0.85 | 0.3) and the cone".
    pub fn differences(&self) -> Vec<String> {
        let mut differences = Vec::new();
        if self.0.iter().any(|(method, _)| *method != self.0[0].0) {
            differences.push("the solver".to_owned());
        }
        // Beside a side with no cone, the cone's values are one difference and not seven.
        let has_coneless_side = self.0.iter().any(|(_, values)| Cone::in_force(values).is_none());
        let cones: Vec<Cone> = self.0.iter().filter_map(|(_, values)| Cone::in_force(values)).collect();
        let cones_agree = cones.iter().all(|cone| *cone == cones[0]);
        if has_coneless_side && !cones.is_empty() {
            differences.push("the cone".to_owned());
        }
        for parameter in self.differing() {
            if !(parameter.role.is_about_the_cone() && cones_agree) {
                differences.push(format!("{} ({})", parameter.symbol, self.values_of(parameter)));
            }
        }
        differences
    }

    fn values_of(&self, parameter: &Parameter) -> String {
        let mut texts = Vec::new();
        for (_, values) in self.0 {
            let own = values.declaration(parameter.key).zip(values.value(parameter.key));
            texts.push(own.map_or("–".to_owned(), |(parameter, value)| parameter.short_text(value)));
        }
        texts.join(" | ")
    }
}

const STRONG: &str = "strong cone";

/// For the cones that have a name.
fn cone_name(method: &Method, values: &Parameters) -> Option<&'static str> {
    values.of(Role::Theta)?;
    match Cone::in_force(values) {
        None => Some("no cone"),
        cone if cone == Cone::in_force(&BuiltInPreset::StrongCone.values(method)) => Some(STRONG),
        Some(cone) if cone == Cone::new(&method.defaults()) => Some("the paper's cone"),
        Some(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solvers::aco::ACO;
    use crate::solvers::{COLONY, Pair};

    fn names(sides: &[(&'static Method, Parameters)]) -> [String; 2] {
        [0, 1].map(|side| Contrast(sides).name(side))
    }

    #[test]
    fn the_pairs_are_named_by_their_cones() {
        let [published, stronger, colony] = [Pair::Published, Pair::Stronger, Pair::Colony].map(Pair::sides);
        assert_eq!(names(&published), ["ACO", "ACO-FA"]);
        assert_eq!(names(&stronger), ["ACO", "ACO-FA, strong cone"]);
        assert_eq!(names(&colony), ["Colony, no cone", "Colony, strong cone"]);
        assert_eq!(Contrast(&stronger).differences(), ["the solver", "the cone"]);
        assert_eq!(Contrast(&colony).differences(), ["the cone"]);
    }

    #[test]
    fn other_sides_are_named_by_their_values() {
        let colony = |key, value| (&COLONY, COLONY.defaults().with(key, value));
        let sides = [colony("alpha", 0.0), colony("theta", 12.0)];
        assert_eq!(names(&sides), ["Colony, the paper's cone, α = 0", "Colony, α = 1, θ = 12°"]);
        assert_eq!(Contrast(&sides).differences(), ["α (0 | 1)", "θ (30° | 12°)"]);

        let unlike = [(&ACO, ACO.defaults()), colony("theta", 0.0)];
        assert_eq!(names(&unlike), ["ACO", "Colony"]);
        assert_eq!(
            Contrast(&unlike).differences(),
            ["the solver", "ρ (0.05 | 0.2)", "q₀ (0.85 | 0)", "ants (120 | 40)"]
        );
    }
}
