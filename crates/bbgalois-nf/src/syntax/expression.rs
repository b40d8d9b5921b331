//! Arithmetic expressions, evaluated as they are read.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }      a bare power starts with a name or "("
//! signed  = { "+" | "-" } power
//! power   = atom [ ("^" | "**") exponent ]
//! atom    = integer | name | "(" sum ")"
//! ```

use bbgalois_arith::Int;

use super::shorten;
use crate::{Error, limits};

/// Where the value of an expression lives. A refusal is given by its reason.
pub trait Algebra {
    /// An element.
    type Value: Clone;
    /// The image of an integer.
    fn integer(&self, n: Int) -> Self::Value;
    /// What a name stands for.
    fn name(&mut self, name: &str) -> Result<Self::Value, String>;
    /// `x + y`.
    fn add(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;
    /// `x · y`.
    fn mul(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;
    /// `1/x`.
    fn inverse(&self, x: &Self::Value) -> Result<Self::Value, String>;
    /// The coefficients of a value, and its denominator.
    fn parts<'a>(&self, x: &'a Self::Value) -> (&'a [Int], &'a Int);
}

/// The value of `text`.
pub fn evaluate<A: Algebra>(text: &str, algebra: &mut A) -> Result<A::Value, Error> {
    let plain = |c: char| match c {
        '−' | '–' | '—' | '‐' | '‑' | '‒' | '－' => '-',
        '×' | '·' | '⋅' => '*',
        c => c,
    };
    let mut parser = Parser {
        text,
        characters: text.chars().map(plain).collect(),
        position: 0,
        depth: 0,
        algebra,
    };
    let value = parser.sum()?;
    match parser.peek() {
        None => Ok(value),
        Some('.') => {
            Err(parser.error("a decimal number is not exact; write an integer or a fraction"))
        }
        Some(c) => Err(parser.error(format!("expected an operator, found {c:?}"))),
    }
}

struct Parser<'a, A> {
    text: &'a str,
    characters: Vec<char>,
    position: usize,
    depth: usize,
    algebra: &'a mut A,
}

impl<A: Algebra> Parser<'_, A> {
    fn error(&self, reason: impl Into<String>) -> Error {
        Error::Syntax { text: shorten(self.text), column: self.position + 1, reason: reason.into() }
    }

    fn limit(&self, what: String) -> Error {
        Error::Limit(format!("{what}, in `{}` at column {}", shorten(self.text), self.position + 1))
    }

    fn too_long(&self) -> Error {
        self.limit(format!("a number has more than {} digits", limits::DIGITS))
    }

    fn peek(&mut self) -> Option<char> {
        while self.characters.get(self.position)?.is_whitespace() {
            self.position += 1;
        }
        Some(self.characters[self.position])
    }

    fn eat(&mut self, token: &[char]) -> bool {
        let found = self.peek().is_some() && self.characters[self.position..].starts_with(token);
        self.position += if found { token.len() } else { 0 };
        found
    }

    fn close(&mut self) -> Result<(), Error> {
        if self.eat(&[')']) { Ok(()) } else { Err(self.error("expected `)`")) }
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> String {
        self.peek();
        let word: String =
            self.characters[self.position..].iter().take_while(|&&c| wanted(c)).collect();
        self.position += word.chars().count();
        word
    }

    fn bounded(&self, value: A::Value) -> Result<A::Value, Error> {
        let (coefficients, denominator) = self.algebra.parts(&value);
        if coefficients.len() > limits::DEGREE + 1 {
            return Err(self.limit(format!("the degree is above {}", limits::DEGREE)));
        }
        let is_long = |c: &Int| limits::is_longer(c, limits::DIGITS);
        if is_long(denominator) || coefficients.iter().any(is_long) {
            return Err(self.too_long());
        }
        Ok(value)
    }

    fn mul(&self, x: &A::Value, y: &A::Value) -> Result<A::Value, Error> {
        self.bounded(self.algebra.mul(x, y))
    }

    fn inverse(&self, x: &A::Value) -> Result<A::Value, Error> {
        self.bounded(self.algebra.inverse(x).map_err(|reason| self.error(reason))?)
    }

    fn sum(&mut self) -> Result<A::Value, Error> {
        let mut sum = self.product()?;
        while matches!(self.peek(), Some('+' | '-')) {
            let term = self.product()?;
            sum = self.bounded(self.algebra.add(&sum, &term))?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<A::Value, Error> {
        let (mut product, mut divided) = (self.signed()?, false);
        loop {
            let factor = match self.peek() {
                Some(operator @ ('*' | '/')) => {
                    self.position += 1;
                    divided = operator == '/';
                    let factor = self.signed()?;
                    if divided { self.inverse(&factor)? } else { factor }
                }
                Some(c) if c != '(' && !c.is_alphabetic() => return Ok(product),
                Some(_) if divided => {
                    return Err(self.error("this could multiply or divide; write `*` or brackets"));
                }
                Some(_) => self.power()?,
                None => return Ok(product),
            };
            product = self.mul(&product, &factor)?;
        }
    }

    fn is_negative(&mut self) -> bool {
        let mut negative = false;
        while let Some(sign @ ('+' | '-')) = self.peek() {
            negative ^= sign == '-';
            self.position += 1;
        }
        negative
    }

    fn signed(&mut self) -> Result<A::Value, Error> {
        let negative = self.is_negative();
        let value = self.power()?;
        if negative { self.mul(&value, &self.algebra.integer(Int::from(-1))) } else { Ok(value) }
    }

    fn power(&mut self) -> Result<A::Value, Error> {
        let base = self.atom()?;
        if !self.eat(&['^']) && !self.eat(&['*', '*']) {
            return Ok(base);
        }
        let (bracketed, negative) = (self.eat(&['(']), self.is_negative());
        let digits = self.take(|c| c.is_ascii_digit());
        if digits.is_empty() {
            return Err(self.error("expected an integer exponent"));
        }
        let exponent = digits.parse::<u32>().ok().filter(|&n| n <= limits::EXPONENT);
        let exponent = exponent
            .ok_or_else(|| self.limit(format!("an exponent is above {}", limits::EXPONENT)))?;
        if bracketed {
            self.close()?;
        }
        let base = if negative { self.inverse(&base)? } else { base };
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(
            self.algebra.integer(Int::ONE),
            |power, i| {
                let square = self.mul(&power, &power)?;
                if exponent >> i & 1 == 1 { self.mul(&square, &base) } else { Ok(square) }
            },
        )
    }

    fn atom(&mut self) -> Result<A::Value, Error> {
        match self.peek() {
            Some('(') if self.depth == limits::NESTING => {
                Err(self
                    .limit(format!("the nesting of brackets is deeper than {}", limits::NESTING)))
            }
            Some('(') => {
                self.position += 1;
                self.depth += 1;
                let value = self.sum()?;
                self.depth -= 1;
                self.close().map(|()| value)
            }
            Some(c) if c.is_ascii_digit() => {
                let digits = self.take(|c| c.is_ascii_digit());
                if let ['e' | 'E', '0'..='9', ..] | ['e' | 'E', '+' | '-', '0'..='9', ..] =
                    self.characters[self.position..]
                    && self.algebra.name("e").is_err()
                {
                    return Err(
                        self.error("a floating-point number is not exact; write all its digits")
                    );
                }
                let number =
                    (digits.len() as u64 <= limits::DIGITS).then(|| digits.parse().ok()).flatten();
                Ok(self.algebra.integer(number.ok_or_else(|| self.too_long())?))
            }
            Some(c) if c.is_alphabetic() => {
                let start = self.position;
                let name = self.take(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
                self.algebra.name(&name).map_err(|reason| {
                    self.position = start;
                    self.error(reason)
                })
            }
            Some(c) => Err(self.error(format!("expected a number, a name or `(`, found {c:?}"))),
            None => Err(self.error("expected a number, a name or `(`, found the end")),
        }
    }
}
