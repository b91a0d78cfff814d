//! A typed rule: the formula that gives a candidate its weight.
//!
//! Read `variable` for the names that a formula may use, `expression` for what it computes, and
//! `token` and `parser` for how its text is read. `error` reports a mistake, and `weight` makes any
//! value usable. The parser is our own because a student needs the position of a mistake and `-x^2`
//! to mean −(x²), and `exmex` gives neither.

mod error;
mod expression;
mod parser;
#[cfg(test)]
mod tests;
mod token;
mod variable;
mod weight;

use std::fmt;
use std::sync::Arc;

pub use self::error::FormulaError;
use self::expression::Expression;
use self::token::{Kind, Token};
pub use self::variable::{Terms, Variable};
pub use self::weight::{as_weight, is_weight};

/// The rule of every colony whose user hasn't typed another.
pub const BUILT_IN: &str = "tau^alpha * eta^beta * cone";

/// A formula that has been read. Copies share it.
#[derive(Clone, Debug, PartialEq)]
pub struct Formula(Arc<Parsed>);

#[derive(Debug, PartialEq)]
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
    pub fn steady_factor(&self, terms: &Terms) -> f64 {
        self.0.steady.value(terms)
    }

    /// The rest of the value.
    #[inline]
    pub fn varying_factor(&self, terms: &Terms) -> f64 {
        self.0.varying.value(terms)
    }

    /// The terms that [`steady_factor`](Self::steady_factor) reads.
    pub fn steady_variables(&self) -> &[Variable] {
        &self.0.steady_variables
    }

    /// The terms that [`varying_factor`](Self::varying_factor) reads.
    pub fn varying_variables(&self) -> &[Variable] {
        &self.0.varying_variables
    }

    /// Whether the cone is all that [`varying_factor`](Self::varying_factor) needs to know about a candidate.
    pub fn varies_only_by_cone(&self) -> bool {
        self.varying_variables().iter().all(|&variable| variable == Variable::Cone || variable.is_shared())
    }

    /// The text, with `number(variable)` in place of each variable.
    pub fn filled_in(&self, number: impl Fn(Variable) -> String) -> String {
        let letters: Vec<char> = self.0.text.chars().collect();
        let mut filled = String::new();
        let mut copied = 0;
        for token in &self.0.tokens {
            if let Kind::Variable(variable) = token.kind {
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
