//! Arithmetic expressions, evaluated as they are read.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }      a bare power does not start with a digit
//! signed  = { "+" | "-" } power
//! power   = atom [ ("^" | "**") exponent ]
//! atom    = integer | name | "(" sum ")" | "{" sum "}" | one of the forms in `forms`
//! ```

use bbgalois_arith::{Int, power};

use super::brackets::split_name;
use super::{Algebra, plain, shorten};
use crate::{Error, limits};

/// The value of `text`, which may be typeset.
pub fn evaluate<A: Algebra>(text: &str, algebra: &mut A) -> Result<A::Value, Error> {
    let text = plain(text);
    let mut parser = Parser { text: &text, rest: &text, depth: 0, algebra };
    let value = parser.sum()?;
    parser.peek().map_or(Ok(value), |_| Err(parser.unexpected("an operator")))
}

pub(super) struct Parser<'a, A> {
    pub text: &'a str,
    /// What is still to be read.
    pub rest: &'a str,
    depth: usize,
    pub algebra: &'a mut A,
}

impl<'a, A: Algebra> Parser<'a, A> {
    /// What has been read.
    pub fn before(&self) -> &'a str {
        &self.text[..self.text.len() - self.rest.len()]
    }

    fn column(&self) -> usize {
        self.before().chars().count() + 1
    }

    pub fn error(&self, reason: impl Into<String>) -> Error {
        Error::Syntax { text: shorten(self.text), column: self.column(), reason: reason.into() }
    }

    /// The complaint about what comes next, in the place of `wanted`.
    pub fn unexpected(&mut self, wanted: &str) -> Error {
        let next = self.peek();
        let after_digit = self.before().trim_end().ends_with(|c: char| c.is_ascii_digit());
        self.error(match next {
            Some('.') => "a decimal number is not exact; write an integer or a fraction".to_owned(),
            Some('0'..='9') if after_digit => {
                "this could be one number or a product; leave out the space, or write `*`"
                    .to_owned()
            }
            Some('0'..='9') => "this could be a power or a product; write `^` or `*`".to_owned(),
            Some('~') => "a column of GP is in a basis of its own; apply nfbasistoalg".to_owned(),
            Some(c) => format!("expected {wanted}, found {c:?}"),
            None => format!("expected {wanted}, found the end"),
        })
    }

    fn limit(&self, what: String) -> Error {
        Error::Limit(format!("{what}, in `{}` at column {}", shorten(self.text), self.column()))
    }

    fn too_long(&self) -> Error {
        self.limit(format!("a number has more than {} digits", limits::DIGITS))
    }

    pub fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.peek();
        self.rest.strip_prefix(token).inspect(|rest| self.rest = rest).is_some()
    }

    pub fn expect(&mut self, token: &str) -> Result<(), Error> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(&format!("`{token}`"))) }
    }

    /// Reads an opening bracket if one comes, and gives its mate.
    fn open(&mut self) -> Option<&'static str> {
        [("(", ")"), ("{", "}")].into_iter().find(|(open, _)| self.eat(open)).map(|pair| pair.1)
    }

    /// Reads what is one bracket deeper.
    pub fn nested<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if self.depth == limits::NESTING {
            let most = limits::NESTING;
            return Err(self.limit(format!("the nesting of brackets is deeper than {most}")));
        }
        self.depth += 1;
        read(self).inspect(|_| self.depth -= 1)
    }

    fn bounded(&self, value: A::Value) -> Result<A::Value, Error> {
        self.algebra.check(&value).map_err(|reason| self.error(reason))?;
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

    pub fn add(&self, x: &A::Value, y: &A::Value) -> Result<A::Value, Error> {
        self.bounded(self.algebra.add(x, y))
    }

    pub fn mul(&self, x: &A::Value, y: &A::Value) -> Result<A::Value, Error> {
        self.bounded(self.algebra.mul(x, y))
    }

    pub fn inverse(&self, x: &A::Value) -> Result<A::Value, Error> {
        self.bounded(self.algebra.inverse(x).map_err(|reason| self.error(reason))?)
    }

    pub fn sum(&mut self) -> Result<A::Value, Error> {
        let mut sum = self.product()?;
        while matches!(self.peek(), Some('+' | '-')) {
            let term = self.product()?;
            sum = self.add(&sum, &term)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<A::Value, Error> {
        let (mut product, mut divided) = (self.signed()?, false);
        loop {
            let factor = match self.peek() {
                Some(operator @ ('*' | '/')) => {
                    self.rest = &self.rest[1..];
                    divided = operator == '/';
                    let factor = self.signed()?;
                    if divided { self.inverse(&factor)? } else { factor }
                }
                Some(c) if !"({\\".contains(c) && !c.is_alphabetic() => return Ok(product),
                Some(_) if divided => {
                    return Err(self.error(
                        "this could multiply or divide, as 1/2a could be a/2 or 1/(2a); write `*` \
                         or brackets",
                    ));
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
            self.rest = &self.rest[1..];
        }
        negative
    }

    fn signed(&mut self) -> Result<A::Value, Error> {
        let negative = self.is_negative();
        let negative = negative ^ (self.skip_coercion() && self.is_negative());
        let value = self.power()?;
        if negative { self.mul(&value, &self.algebra.integer(Int::from(-1))) } else { Ok(value) }
    }

    fn power(&mut self) -> Result<A::Value, Error> {
        let base = self.atom()?;
        if !self.eat("^") && !self.eat("**") {
            return Ok(base);
        }
        let exponent = self.signed_integer("an integer exponent")?;
        if exponent.abs() > Int::from(limits::EXPONENT) {
            return Err(self.limit(format!("an exponent is above {}", limits::EXPONENT)));
        }
        if self.peek() == Some('^') || self.rest.starts_with("**") {
            return Err(self.error("x^m^n could be (x^m)^n or x^(m^n); write one exponent"));
        }
        let base = if exponent.is_negative() { self.inverse(&base)? } else { base };
        let one = Ok(self.algebra.integer(Int::ONE));
        power(&Ok(base), &exponent.abs(), one, |x, y| match (x, y) {
            (Ok(x), Ok(y)) => self.mul(x, y),
            (Err(error), _) | (_, Err(error)) => Err(error.clone()),
        })
    }

    /// An integer, perhaps with a sign and in brackets.
    pub fn signed_integer(&mut self, wanted: &str) -> Result<Int, Error> {
        let (close, negative) = (self.open(), self.is_negative());
        let size = self.digits(wanted)?;
        if close.is_some_and(|close| !self.eat(close)) {
            return Err(self.unexpected(wanted));
        }
        Ok(if negative { -size } else { size })
    }

    fn digits(&mut self, wanted: &str) -> Result<Int, Error> {
        self.peek();
        let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
        if length as u64 > limits::DIGITS {
            return Err(self.too_long());
        }
        let (digits, rest) = self.rest.split_at(length);
        let number = digits.parse().map_err(|_| self.unexpected(wanted))?;
        self.rest = rest;
        Ok(number)
    }

    fn number(&mut self) -> Result<A::Value, Error> {
        let number = self.digits("a number")?;
        // `2e+1` is a sum where e is a name, but nobody writes a sum as `1e+3` or `2e+05`.
        let is_float = match self.rest.as_bytes() {
            [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0', b'0'..=b'9', ..] => {
                true
            }
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
                number.is_one() || self.algebra.name(&self.rest[..1]).is_err()
            }
            _ => false,
        };
        if is_float {
            return Err(self.error(
                "a floating-point number is not exact; write all its digits, or `*` before a name",
            ));
        }
        Ok(self.algebra.integer(number))
    }

    pub fn atom(&mut self) -> Result<A::Value, Error> {
        if let Some(close) = self.open() {
            let value = self.nested(Self::sum)?;
            return self.expect(close).map(|()| value);
        }
        if let Some(value) = self.form()? {
            return Ok(value);
        }
        match split_name(self.rest).0 {
            "" if self.rest.starts_with(|c: char| c.is_ascii_digit()) => self.number(),
            "" => Err(self.unexpected("a number, a name or `(`")),
            word => {
                let name = self.algebra.first_name(word);
                let value = self.algebra.name(name).map_err(|reason| self.error(reason))?;
                self.rest = &self.rest[name.len()..];
                Ok(value)
            }
        }
    }
}
