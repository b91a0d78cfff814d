//! The numbers behind one choice of an ant.

use super::Action;
use crate::model::Node;
use crate::search::Exclusion;
use crate::solvers::Parameters;
use crate::solvers::choice::{Choice, ChoiceRule, heaviest};
use crate::solvers::formula::{Formula, Terms, Variable, as_weight};

/// One option in a decision.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Candidate {
    pub action: Action,
    pub tau: f64,
    pub eta: f64,
    /// The cone factor; 1 where there is none.
    pub cone: f64,
    /// The number that the solver chose by: [`ChoiceRule::weight`] of the three above, or a formula's value.
    pub weight: f64,
}

/// What an ant weighed, and what it drew.
#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    pub rule: ChoiceRule,
    /// What η is in this method, such as "1 / distance".
    pub heuristic: &'static str,
    pub candidates: Vec<Candidate>,
    pub excluded: Vec<(Node, Exclusion)>,
    /// The c of the cone factors, in a method that has them.
    pub load_share: Option<f64>,
    /// In a method whose rule can be typed.
    pub typed: Option<Typed>,
    pub choice: Choice,
}

/// The formula behind a decision, and what it was given.
#[derive(Clone, Debug, PartialEq)]
pub struct Typed {
    pub formula: Formula,
    /// For each candidate.
    pub terms: Vec<Terms>,
}

impl Decision {
    /// Each candidate's share of the roulette.
    pub fn probabilities(&self) -> Vec<f64> {
        let total: f64 = self.candidates.iter().map(|candidate| candidate.weight).sum();
        self.candidates.iter().map(|candidate| candidate.weight / total).collect()
    }

    /// The candidate that exploiting takes.
    pub fn favourite(&self) -> usize {
        heaviest(self.candidates.iter().map(|candidate| candidate.weight))
    }

    /// Each candidate's chance before q is drawn: the favourite has q₀ on top of its share.
    pub fn chances(&self) -> Vec<f64> {
        let mut chances = self.probabilities();
        for chance in &mut chances {
            *chance *= 1.0 - self.rule.q0;
        }
        chances[self.favourite()] += self.rule.q0;
        chances
    }

    /// The same options under other values of α, β, q₀ and the formula, and other cone factors.
    /// The draw stays as it was.
    pub fn reweighed(&self, parameters: &Parameters, cone: impl Fn(&Candidate) -> f64) -> Self {
        let rule = ChoiceRule::new(parameters);
        let mut decision = Self { rule, ..self.clone() };
        for candidate in &mut decision.candidates {
            candidate.cone = cone(candidate);
            candidate.weight = rule.weight(candidate.tau, candidate.eta, candidate.cone);
        }
        if let (Some(typed), Some(formula)) = (&mut decision.typed, parameters.weight()) {
            typed.formula = formula.clone();
            for (candidate, terms) in decision.candidates.iter_mut().zip(&mut typed.terms) {
                terms[Variable::Alpha] = rule.alpha;
                terms[Variable::Beta] = rule.beta;
                terms[Variable::Cone] = candidate.cone;
                candidate.weight = as_weight(formula.value(terms));
            }
        }
        decision
    }
}
