//! The weight of each candidate by a formula, where the tables of [`Guide`] can't give it: under a
//! rule that the user typed, or with an η that changes with the time of day.

use get_size2::GetSize;

use super::cone::Side;
use super::guide::{Guide, Next, Standpoint};
use super::weights::{Totals, Weights};
use super::{Arcs, Parts, Trails};
use crate::solvers::formula::{self, Formula, Variable};

/// Evaluating the whole formula for each candidate would take ten times as long as the tables, so
/// its steady factor is remembered for each arc, and its varying factor for each side of the cone.
#[derive(Clone, Debug, Default, GetSize)]
pub(super) struct TypedRule {
    /// `None` while the tables will do.
    formula: Option<Formula>,
    /// By arc number.
    remembered: Vec<Remembered>,
    /// Whether the formula has given something that is no weight.
    pub misweighed: bool,
}

/// The formula's steady factor on one arc, and the τ that it holds for.
#[derive(Clone, Copy, Debug, GetSize)]
struct Remembered {
    tau: f64,
    steady: f64,
}

/// No τ equals NaN, so this never counts as remembered.
const NOTHING: Remembered = Remembered { tau: f64::NAN, steady: 0.0 };

impl TypedRule {
    /// Takes the formula that `parts` need, if any, and forgets all that it has remembered.
    pub(crate) fn refit(&mut self, arcs: &Arcs, parts: &Parts) {
        self.formula = match &parts.formula {
            Some(typed) if !typed.is_built_in() => Some(typed.clone()),
            _ if parts.heuristic.depends_on_the_clock() => Some(Formula::built_in()),
            _ => None,
        };
        let count = if self.formula.is_some() { arcs.count() } else { 0 };
        self.remembered = vec![NOTHING; count];
    }

    /// Writes each candidate's weight into `weights`. With no formula, `guide` does.
    pub(crate) fn weigh(
        &mut self,
        guide: &Guide,
        trails: &Trails,
        ant: Standpoint,
        candidates: &[Next],
        weights: &mut Weights,
    ) -> Totals {
        let Some(formula) = &self.formula else {
            return guide.weigh(trails, ant, candidates, weights);
        };
        let eta_varies = guide.parts.heuristic.depends_on_the_clock();
        let mut terms = guide.shared_terms(ant);
        let uses_cone = weights.keeps_coneless && formula.uses(Variable::Cone);
        let varying_by_side = (formula.varies_only_by_cone() && guide.cone_goes_by_side()).then(|| {
            guide.cone_factors(ant).map(|cone| {
                terms[Variable::Cone] = cone;
                formula.varying_factor(&terms)
            })
        });

        let mut totals = Totals::default();
        for (&next, (weight, coneless)) in candidates.iter().zip(weights.slots()) {
            let tau = trails.tau(next.arc);
            let remembered = &mut self.remembered[next.arc];
            if eta_varies || remembered.tau != tau {
                guide.fill(&mut terms, formula.steady_variables(), trails, ant, next);
                *remembered = Remembered { tau, steady: formula.steady_factor(&terms) };
            }
            let (varying, varying_without_cone) = match &varying_by_side {
                Some(factors) => (factors[guide.side(next.arc) as usize], factors[Side::Outside as usize]),
                None => {
                    guide.fill(&mut terms, formula.varying_variables(), trails, ant, next);
                    let varying = formula.varying_factor(&terms);
                    let cone_counts = uses_cone && terms[Variable::Cone] != 1.0;
                    terms[Variable::Cone] = 1.0;
                    (varying, if cone_counts { formula.varying_factor(&terms) } else { varying })
                }
            };
            let value = remembered.steady * varying;
            self.misweighed |= !formula::is_weight(value);
            *weight = formula::as_weight(value);
            *coneless = formula::as_weight(remembered.steady * varying_without_cone);
            totals.add(*weight, *coneless);
        }
        totals
    }
}
