//! The words of a formula: numbers, names and signs.

use get_size2::GetSize;
use strum::VariantArray;

use super::expression::{Binary, Unary};
use super::{FormulaError, Variable};

/// The most characters in a formula.
pub(crate) const MAX_LENGTH: usize = 500;

const FUNCTIONS: [(&str, Symbol); 6] = [
    ("abs", Symbol::FunctionOfOne(Unary::Abs)),
    ("sqrt", Symbol::FunctionOfOne(Unary::Sqrt)),
    ("exp", Symbol::FunctionOfOne(Unary::Exp)),
    ("ln", Symbol::FunctionOfOne(Unary::Ln)),
    ("min", Symbol::FunctionOfTwo(Binary::Min)),
    ("max", Symbol::FunctionOfTwo(Binary::Max)),
];

#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub(super) enum Symbol {
    Number(f64),
    Variable(Variable),
    FunctionOfOne(Unary),
    FunctionOfTwo(Binary),
    /// One of `+ - * / ^ ( ) ,`.
    Sign(char),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub(super) struct Token {
    pub kind: Symbol,
    /// Where it starts and ends, in characters from 0.
    pub start: usize,
    pub end: usize,
}

/// The tokens of `text`. The last is always [`Symbol::End`].
pub(super) fn split(text: &str) -> Result<Vec<Token>, FormulaError> {
    let letters: Vec<char> = text.chars().take(MAX_LENGTH + 1).collect();
    if letters.len() > MAX_LENGTH {
        return Err(FormulaError::at(MAX_LENGTH, format!("the formula is longer than {MAX_LENGTH} characters")));
    }
    let mut tokens = Vec::new();
    let mut start = 0;
    while start < letters.len() {
        if letters[start] == ' ' {
            start += 1;
            continue;
        }
        let (kind, length) = first(&letters[start..]).map_err(|problem| FormulaError::at(start, problem))?;
        tokens.push(Token { kind, start, end: start + length });
        start += length;
    }
    tokens.push(Token { kind: Symbol::End, start, end: start });
    Ok(tokens)
}

/// The token that `letters` start with, and its length.
fn first(letters: &[char]) -> Result<(Symbol, usize), String> {
    match letters {
        // Python's power, and the signs that a slide or a paper has.
        ['*', '*', ..] => Ok((Symbol::Sign('^'), 2)),
        ['·' | '×' | '⋅', ..] => Ok((Symbol::Sign('*'), 1)),
        ['−', ..] => Ok((Symbol::Sign('-'), 1)),
        ['÷', ..] => Ok((Symbol::Sign('/'), 1)),
        [sign @ ('+' | '-' | '*' | '/' | '^' | '(' | ')' | ','), ..] => Ok((Symbol::Sign(*sign), 1)),
        ['0'..='9' | '.', ..] => number(letters),
        [letter, ..] if letter.is_alphabetic() => name(letters),
        _ => Err(format!("`{}` has no meaning in a formula", letters[0].escape_debug())),
    }
}

fn number(letters: &[char]) -> Result<(Symbol, usize), String> {
    let digits_from = |start: usize| letters[start..].iter().take_while(|letter| matches!(letter, '0'..='9' | '.'));
    let mut length = digits_from(0).count();
    let exponent_starts = match letters[length..] {
        ['e' | 'E', '0'..='9', ..] => Some(length + 1),
        ['e' | 'E', '+' | '-', '0'..='9', ..] => Some(length + 2),
        _ => None,
    };
    if let Some(start) = exponent_starts {
        length = start + digits_from(start).count();
    }
    let text: String = letters[..length].iter().collect();
    let number = text.parse().map_err(|_| format!("`{text}` is not a number"))?;
    Ok((Symbol::Number(number), length))
}

fn name(letters: &[char]) -> Result<(Symbol, usize), String> {
    let length = letters.iter().take_while(|letter| letter.is_alphanumeric() || **letter == '_').count();
    let typed: String = letters[..length].iter().collect();
    let name = typed.to_lowercase();
    for &variable in Variable::VARIANTS {
        if name == variable.name() || name == variable.symbol() {
            return Ok((Symbol::Variable(variable), length));
        }
    }
    for (function, kind) in FUNCTIONS {
        if name == function {
            return Ok((kind, length));
        }
    }
    let is_called = letters[length..].iter().find(|letter| **letter != ' ') == Some(&'(');
    Err(if is_called {
        format!("there is no function `{typed}`; there are {}", FUNCTIONS.map(|(name, _)| name).join(", "))
    } else {
        format!("there is no variable `{typed}`; there are {}", Variable::names().join(", "))
    })
}
