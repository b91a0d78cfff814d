//! A typed rule: the formula that gives a candidate its weight.
//!
//! Read `variable` for the names that a formula may use, `expression` for what it computes, and
//! `token` and `parser` for how its text is read. The parser is our own because a student needs the position of a
//! mistake and `-x^2` to mean −(x²), and `exmex` gives neither.

mod expression;
mod parser;
#[cfg(test)]
mod tests;
mod token;
mod variable;

use std::fmt;
use std::sync::Arc;

use get_size2::GetSize;

use self::expression::Expression;
use self::token::{Symbol, Token};
pub(crate) use self::variable::Terms;
pub use self::variable::Variable;

/// The rule of every colony whose user hasn't typed another.
pub const BUILT_IN: &str = "tau^alpha * eta^beta * cone";

/// A formula that has been read. Copies share it.
#[derive(Clone, Debug, PartialEq, GetSize)]
pub struct Formula(Arc<Parsed>);

#[derive(Debug, PartialEq, GetSize)]
struct Parsed {
    text: String,
    tokens: Vec<Token>,
    whole: Expression,
    /// The product of the factors that depend only on the arc and its trail.
    steady: Expression,
    /// The product of the factors that depend on the vehicle.
    varying: Expression,
    steady_variables: Vec<Variable>,
    varying_variables: Vec<Variable>,
}

impl Formula {
    pub fn parse(text: &str) -> Result<Self, FormulaError> {
        // A formula stays on one line, wherever it is written out again.
        let text = text.trim_end().replace(char::is_whitespace, " ");
        let tokens = token::split(&text)?;
        let whole = parser::parse(&tokens)?;
        let (varying, steady) = whole.factors().into_iter().partition(Expression::depends_on_the_vehicle);
        let steady = Expression::product(steady);
        let varying = Expression::product(varying);
        let steady_variables = steady.variables();
        let varying_variables = varying.variables();
        Ok(Self(Arc::new(Parsed { text, tokens, whole, steady, varying, steady_variables, varying_variables })))
    }

    pub fn built_in() -> Self {
        Self::parse(BUILT_IN).expect("a test reads the built-in rule")
    }

    /// Whether it says what the built-in rule says, however it is spaced or spelt.
    pub fn is_built_in(&self) -> bool {
        self.0.whole == Self::built_in().0.whole
    }

    pub fn uses(&self, variable: Variable) -> bool {
        self.0.whole.uses(variable)
    }

    /// What the formula comes to, which may be any number or none.
    pub fn value(&self, terms: &Terms) -> f64 {
        self.steady_factor(terms) * self.varying_factor(terms)
    }

    /// The part of the value that stays the same for as long as the arc's trail does.
    #[inline]
    pub(crate) fn steady_factor(&self, terms: &Terms) -> f64 {
        self.0.steady.value(terms)
    }

    /// The rest of the value.
    #[inline]
    pub(crate) fn varying_factor(&self, terms: &Terms) -> f64 {
        self.0.varying.value(terms)
    }

    /// The terms that [`steady_factor`](Self::steady_factor) reads.
    pub(crate) fn steady_variables(&self) -> &[Variable] {
        &self.0.steady_variables
    }

    /// The terms that [`varying_factor`](Self::varying_factor) reads.
    pub(crate) fn varying_variables(&self) -> &[Variable] {
        &self.0.varying_variables
    }

    /// Whether the cone is all that [`varying_factor`](Self::varying_factor) needs to know about a candidate.
    pub(crate) fn varies_only_by_cone(&self) -> bool {
        self.varying_variables().iter().all(|&variable| variable == Variable::Cone || variable.is_shared())
    }

    /// The text, with `number(variable)` in place of each variable.
    pub fn filled_in(&self, number: impl Fn(Variable) -> String) -> String {
        let letters: Vec<char> = self.0.text.chars().collect();
        let mut filled = String::new();
        let mut copied = 0;
        for token in &self.0.tokens {
            if let Symbol::Variable(variable) = token.kind {
                filled.extend(&letters[copied..token.start]);
                filled.push_str(&number(variable));
                copied = token.end;
            }
        }
        filled.extend(&letters[copied..]);
        filled
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0.text)
    }
}

/// Why a formula was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at position {position}, {problem}")]
pub struct FormulaError {
    /// Counted in characters, from 1.
    pub position: usize,
    pub problem: String,
}

impl FormulaError {
    /// `index` counts from 0.
    fn at(index: usize, problem: impl Into<String>) -> Self {
        Self { position: index + 1, problem: problem.into() }
    }
}

/// The least and greatest weight. Any number of them add up to something positive and finite.
const LIGHTEST: f64 = 1e-290;
const HEAVIEST: f64 = 1e290;

/// Whether a formula's value can serve as a weight as it is.
#[inline]
pub(crate) fn is_weight(value: f64) -> bool {
    value > 0.0 && value < f64::INFINITY
}

/// A formula's value as a weight: the lightest for zero, a negative number or NaN, and the heaviest for infinity.
#[inline]
pub(crate) fn as_weight(value: f64) -> f64 {
    if value > LIGHTEST { value.min(HEAVIEST) } else { LIGHTEST }
}
