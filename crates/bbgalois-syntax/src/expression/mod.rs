//! Arithmetic expressions, evaluated as they are read.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed | power }      a bare power does not start with a digit
//! signed  = { "+" | "-" } power
//! power   = atom [ ("^" | "**") exponent ]
//! atom    = integer | name | "(" sum ")" | "{" sum "}" | one of the forms in `forms`
//! ```

mod algebra;
mod forms;

use bbgalois_arith::{Int, power};

use crate::{Cursor, Error, ErrorKind, limits, plain};
pub use algebra::Algebra;

/// The value of `text`, which may be typeset. The place of an error is in the [`plain`] text.
pub fn evaluate<A: Algebra>(text: &str, algebra: &mut A) -> Result<A::Value, Error> {
    let text = plain(text);
    let mut parser = Parser { cursor: Cursor::new(&text), operand: 0, depth: 0, algebra };
    let value = parser.sum()?;
    parser.cursor.peek().map_or(Ok(value), |_| Err(parser.unexpected("an operator")))
}

struct Parser<'a, A> {
    cursor: Cursor<'a>,
    /// The offset of the last operand, which is blamed if an operation fails.
    operand: usize,
    depth: usize,
    algebra: &'a mut A,
}

impl<A: Algebra> Parser<'_, A> {
    /// What comes next could be read in two ways.
    fn ambiguous(&self, reason: &str) -> Error {
        self.cursor.error(ErrorKind::Ambiguous(reason.to_owned()))
    }

    /// The last operand has no value.
    fn no_value(&self, reason: impl Into<String>) -> Error {
        self.cursor.error_since(self.operand, ErrorKind::NoValue(reason.into()))
    }

    fn limit(&self, what: String) -> Error {
        self.cursor.error_since(self.operand, ErrorKind::Limit(what))
    }

    fn too_long(&self) -> Error {
        self.limit(format!("a number has more than {} digits", limits::DIGITS))
    }

    fn is_after_digit(&self) -> bool {
        self.cursor.before().trim_end().ends_with(|c: char| c.is_ascii_digit())
    }

    /// The complaint about what comes next, in the place of `wanted`.
    fn unexpected(&mut self, wanted: &str) -> Error {
        let no_value = match self.cursor.peek() {
            Some('0'..='9') if self.is_after_digit() => {
                return self.ambiguous(
                    "this could be one number or a product; leave out the space, or write `*`",
                );
            }
            Some('0'..='9') => {
                return self.ambiguous("this could be a power or a product; write `^` or `*`");
            }
            Some('.') => "a decimal number is not exact; write an integer or a fraction",
            Some('~') => "a column of GP is in a basis of its own; apply nfbasistoalg",
            _ => return self.cursor.expected(wanted),
        };
        self.cursor.error(ErrorKind::NoValue(no_value.to_owned()))
    }

    fn expect(&mut self, token: &str) -> Result<(), Error> {
        if self.cursor.eat(token) { Ok(()) } else { Err(self.unexpected(&format!("`{token}`"))) }
    }

    /// Reads an opening bracket if one comes, and gives its mate.
    fn open(&mut self) -> Option<&'static str> {
        let mut pairs = [("(", ")"), ("{", "}")].into_iter();
        pairs.find(|(open, _)| self.cursor.eat(open)).map(|(_, close)| close)
    }

    /// Reads what is one bracket deeper.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        if self.depth == limits::NESTING {
            return Err(self.cursor.error(ErrorKind::too_deep()));
        }
        let operand = self.operand;
        self.depth += 1;
        let value = read(self)?;
        (self.depth, self.operand) = (self.depth - 1, operand);
        Ok(value)
    }

    fn bounded(&self, value: A::Value) -> Result<A::Value, Error> {
        self.algebra.check(&value).map_err(|reason| self.no_value(reason))?;
        if self.algebra.degree(&value) > limits::DEGREE {
            return Err(self.limit(format!("the degree is above {}", limits::DEGREE)));
        }
        let (coefficients, denominator) = self.algebra.parts(&value);
        if coefficients.iter().chain([denominator]).any(|c| limits::is_longer(c, limits::DIGITS)) {
            return Err(self.too_long());
        }
        Ok(value)
    }

    fn add(&self, x: &A::Value, y: &A::Value) -> Result<A::Value, Error> {
        self.bounded(self.algebra.add(x, y))
    }

    fn mul(&self, x: &A::Value, y: &A::Value) -> Result<A::Value, Error> {
        self.bounded(self.algebra.mul(x, y))
    }

    fn inverse(&self, x: &A::Value) -> Result<A::Value, Error> {
        self.bounded(self.algebra.inverse(x).map_err(|reason| self.no_value(reason))?)
    }

    fn sum(&mut self) -> Result<A::Value, Error> {
        let mut sum = self.product()?;
        while matches!(self.cursor.peek(), Some('+' | '-')) {
            let term = self.product()?;
            sum = self.add(&sum, &term)?;
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<A::Value, Error> {
        let (mut product, mut divided) = (self.signed()?, false);
        loop {
            let factor = match self.cursor.peek() {
                Some(operator @ ('*' | '/')) => {
                    self.cursor.bump();
                    divided = operator == '/';
                    let factor = self.signed()?;
                    if divided { self.inverse(&factor)? } else { factor }
                }
                Some(c) if !"({\\".contains(c) && !c.is_alphabetic() => return Ok(product),
                Some(_) if divided => {
                    return Err(self.ambiguous(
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

    /// Reads any signs, and says whether they make a minus.
    fn signs(&mut self) -> bool {
        let signs = self.cursor.eat_while(|c| matches!(c, '+' | '-') || c.is_whitespace());
        signs.matches('-').count() % 2 == 1
    }

    fn signed(&mut self) -> Result<A::Value, Error> {
        let mut is_negative = self.signs();
        if self.skip_coercion() {
            is_negative ^= self.signs();
        }
        let value = self.power()?;
        if is_negative { self.mul(&value, &self.algebra.integer(Int::from(-1))) } else { Ok(value) }
    }

    fn power(&mut self) -> Result<A::Value, Error> {
        let base = self.atom()?;
        if !self.cursor.eat("^") && !self.cursor.eat("**") {
            return Ok(base);
        }
        let exponent = self.signed_integer("an integer exponent")?;
        if exponent.abs() > Int::from(limits::EXPONENT) {
            return Err(self.limit(format!("an exponent is above {}", limits::EXPONENT)));
        }
        if self.cursor.peek() == Some('^') || self.cursor.rest().starts_with("**") {
            return Err(self.ambiguous("x^m^n could be (x^m)^n or x^(m^n); write one exponent"));
        }
        let base = if exponent.is_negative() { self.inverse(&base)? } else { base };
        let one = Ok(self.algebra.integer(Int::ONE));
        power(&Ok(base), &exponent.abs(), one, |x, y| match (x, y) {
            (Ok(x), Ok(y)) => self.mul(x, y),
            (Err(error), _) | (_, Err(error)) => Err(error.clone()),
        })
    }

    /// An integer, perhaps with a sign and in brackets.
    fn signed_integer(&mut self, wanted: &str) -> Result<Int, Error> {
        let (close, is_negative) = (self.open(), self.signs());
        let size = self.digits(wanted)?;
        if close.is_some_and(|close| !self.cursor.eat(close)) {
            return Err(self.unexpected(wanted));
        }
        Ok(if is_negative { -size } else { size })
    }

    fn digits(&mut self, wanted: &str) -> Result<Int, Error> {
        let digits = self.cursor.eat_while(|c| c.is_ascii_digit());
        if digits.len() as u64 > limits::DIGITS {
            return Err(self.too_long());
        }
        digits.parse().map_err(|_| self.unexpected(wanted))
    }

    fn number(&mut self) -> Result<A::Value, Error> {
        let (number, rest) = (self.digits("a number")?, self.cursor.rest());
        // `2e+1` is a sum where e is a name, but nobody writes a sum as `1e+3` or `2e+05`.
        let is_float = match rest.as_bytes() {
            [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0', b'0'..=b'9', ..] => {
                true
            }
            [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => {
                number.is_one() || self.algebra.name(&rest[..1]).is_err()
            }
            _ => false,
        };
        if is_float {
            return Err(self.no_value(
                "a floating-point number is not exact; write all its digits, or `*` before a name",
            ));
        }
        Ok(self.algebra.integer(number))
    }

    fn atom(&mut self) -> Result<A::Value, Error> {
        let first = self.cursor.peek();
        self.operand = self.cursor.offset();
        if let Some(close) = self.open() {
            let value = self.nested(Self::sum)?;
            return self.expect(close).map(|()| value);
        }
        if first.is_some_and(|c| c.is_ascii_digit()) {
            return self.number();
        }
        if let Some(value) = self.form()? {
            return Ok(value);
        }
        let Some(word) = self.cursor.clone().name() else {
            return Err(self.unexpected("a number, a name or `(`"));
        };
        let name = self.cursor.advance(self.algebra.first_name(word).len());
        self.algebra.name(name).map_err(|reason| self.no_value(reason))
    }
}
