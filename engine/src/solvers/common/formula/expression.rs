//! A formula as a tree, and its value.

use get_size2::GetSize;
use strum::VariantArray;

use super::{Terms, Variable};

#[derive(Clone, Debug, PartialEq, GetSize)]
pub(super) enum Expression {
    Number(f64),
    Variable(Variable),
    Unary(Unary, Box<Self>),
    Binary(Binary, Box<Self>, Box<Self>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub(super) enum Unary {
    Negate,
    Abs,
    Sqrt,
    Exp,
    Ln,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, GetSize)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
}

impl Expression {
    pub(crate) fn binary(operation: Binary, left: Self, right: Self) -> Self {
        Self::Binary(operation, Box::new(left), Box::new(right))
    }

    /// Powers and logarithms come from `libm`, so that they are the same on every machine.
    pub(super) fn value(&self, terms: &Terms) -> f64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(variable) => terms[*variable],
            Self::Unary(operation, operand) => {
                let x = operand.value(terms);
                match operation {
                    Unary::Negate => -x,
                    Unary::Abs => x.abs(),
                    Unary::Sqrt => x.sqrt(),
                    Unary::Exp => libm::exp(x),
                    Unary::Ln => libm::log(x),
                }
            }
            Self::Binary(operation, left, right) => {
                let x = left.value(terms);
                let y = right.value(terms);
                match operation {
                    Binary::Add => x + y,
                    Binary::Subtract => x - y,
                    Binary::Multiply => x * y,
                    Binary::Divide => x / y,
                    Binary::Power => libm::pow(x, y),
                    Binary::Min => x.min(y),
                    Binary::Max => x.max(y),
                }
            }
        }
    }

    pub(super) fn uses(&self, wanted: Variable) -> bool {
        match self {
            Self::Number(_) => false,
            Self::Variable(variable) => *variable == wanted,
            Self::Unary(_, operand) => operand.uses(wanted),
            Self::Binary(_, left, right) => left.uses(wanted) || right.uses(wanted),
        }
    }

    pub(crate) fn variables(&self) -> Vec<Variable> {
        Variable::VARIANTS.iter().copied().filter(|&variable| self.uses(variable)).collect()
    }

    pub(crate) fn depends_on_the_vehicle(&self) -> bool {
        self.variables().into_iter().any(Variable::depends_on_the_vehicle)
    }

    /// Expressions whose product this is. Dividing by x is the factor 1 / x.
    pub(crate) fn factors(&self) -> Vec<Self> {
        match self {
            Self::Binary(Binary::Multiply, left, right) => [left.factors(), right.factors()].concat(),
            Self::Binary(Binary::Divide, left, right) => {
                let mut factors = left.factors();
                factors.push(Self::binary(Binary::Divide, Self::Number(1.0), Self::clone(right)));
                factors
            }
            _ => vec![self.clone()],
        }
    }

    pub(crate) fn product(factors: Vec<Self>) -> Self {
        let multiply = |left, right| Self::binary(Binary::Multiply, left, right);
        factors.into_iter().reduce(multiply).unwrap_or(Self::Number(1.0))
    }
}
