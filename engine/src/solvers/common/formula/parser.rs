//! Tokens to a tree, by recursive descent. Each function reads one line of this grammar:
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = "-" signed | power
//! power   = operand [ "^" signed ]
//! operand = number | variable | "(" sum ")" | function "(" sum [ "," sum ] ")"
//! ```

use super::FormulaError;
use super::expression::{Binary, Expression, Unary};
use super::token::{Symbol, Token};

/// How deep brackets, minus signs and powers may nest.
pub(super) const MAX_DEPTH: usize = 32;

type Parsed = Result<Expression, FormulaError>;

/// `tokens` must end in [`Symbol::End`].
pub(super) fn parse(tokens: &[Token]) -> Parsed {
    let mut parser = Parser { rest: tokens, depth: 0 };
    let expression = parser.sum()?;
    match parser.next().kind {
        Symbol::End => Ok(expression),
        Symbol::Sign(')') => Err(parser.refuse("this `)` has no `(` before it")),
        Symbol::Sign(',') => Err(parser.refuse("a comma belongs only in min and max; write decimals with a point")),
        _ => Err(parser.refuse("an operator such as * is missing")),
    }
}

struct Parser<'a> {
    rest: &'a [Token],
    depth: usize,
}

impl Parser<'_> {
    fn sum(&mut self) -> Parsed {
        let mut sum = self.product()?;
        loop {
            if self.takes('+') {
                sum = Expression::binary(Binary::Add, sum, self.product()?);
            } else if self.takes('-') {
                sum = Expression::binary(Binary::Subtract, sum, self.product()?);
            } else {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Parsed {
        let mut product = self.signed()?;
        loop {
            if self.takes('*') {
                product = Expression::binary(Binary::Multiply, product, self.signed()?);
            } else if self.takes('/') {
                product = Expression::binary(Binary::Divide, product, self.signed()?);
            } else {
                return Ok(product);
            }
        }
    }

    /// Every kind of nesting passes through here, so this is where depth is counted.
    fn signed(&mut self) -> Parsed {
        if self.depth > MAX_DEPTH {
            return Err(self.refuse(format!("the formula is nested more than {MAX_DEPTH} deep")));
        }
        self.depth += 1;
        let signed =
            if self.takes('-') { Expression::Unary(Unary::Negate, Box::new(self.signed()?)) } else { self.power()? };
        self.depth -= 1;
        Ok(signed)
    }

    fn power(&mut self) -> Parsed {
        let base = self.operand()?;
        if self.takes('^') { Ok(Expression::binary(Binary::Power, base, self.signed()?)) } else { Ok(base) }
    }

    fn operand(&mut self) -> Parsed {
        match self.next().kind {
            Symbol::Number(number) => {
                self.advance();
                Ok(Expression::Number(number))
            }
            Symbol::Variable(variable) => {
                self.advance();
                Ok(Expression::Variable(variable))
            }
            Symbol::Sign('(') => self.sum_between('(', ')'),
            Symbol::FunctionOfOne(function) => {
                self.advance();
                Ok(Expression::Unary(function, Box::new(self.sum_between('(', ')')?)))
            }
            Symbol::FunctionOfTwo(function) => {
                self.advance();
                let first = self.sum_between('(', ',')?;
                let second = self.sum()?;
                self.needs(')')?;
                Ok(Expression::binary(function, first, second))
            }
            Symbol::Sign(sign) => Err(self.refuse(format!("a number or a variable is missing before `{sign}`"))),
            Symbol::End => Err(self.refuse("the formula ends where a number or a variable should come")),
        }
    }

    fn sum_between(&mut self, opening: char, closing: char) -> Parsed {
        self.needs(opening)?;
        let sum = self.sum()?;
        self.needs(closing)?;
        Ok(sum)
    }

    fn next(&self) -> Token {
        self.rest[0]
    }

    fn advance(&mut self) {
        self.rest = &self.rest[1..];
    }

    /// Moves past `sign` if it comes next.
    fn takes(&mut self, sign: char) -> bool {
        let comes_next = self.next().kind == Symbol::Sign(sign);
        if comes_next {
            self.advance();
        }
        comes_next
    }

    fn needs(&mut self, sign: char) -> Result<(), FormulaError> {
        if self.takes(sign) { Ok(()) } else { Err(self.refuse(format!("`{sign}` is missing"))) }
    }

    fn refuse(&self, problem: impl Into<String>) -> FormulaError {
        FormulaError::at(self.next().start, problem)
    }
}
