//! The atoms of an expression that belong to LaTeX, GP, Sage or Magma.

use bbgalois_arith::Int;

use super::{Algebra, Parser};
use crate::{Call, Error, limits};

/// Whether a list given to something of this name is in powers of the generator. The usual names of
/// rings of integers are left out, since their lists are in a basis of their own.
fn is_field_or_polynomial_ring(name: &str) -> bool {
    matches!(name.as_bytes(), [b'A'..=b'N' | b'P'..=b'Y'] | b"Qx" | b"QQx" | b"Zx" | b"ZZx")
}

impl<A: Algebra> Parser<'_, A> {
    /// Skips Magma's `K!` before anything but a list, and says whether it was there.
    pub(super) fn skip_coercion(&mut self) -> bool {
        let mut ahead = self.cursor;
        let is_coercion = ahead.name().is_some_and(is_field_or_polynomial_ring)
            && ahead.eat("!")
            && ahead.peek() != Some('[');
        if is_coercion {
            self.cursor = ahead;
        }
        is_coercion
    }

    /// The value of the form that comes next, if one does.
    pub(super) fn form(&mut self) -> Result<Option<A::Value>, Error> {
        if self.cursor.rest().starts_with("\\frac") {
            return self.nested(Self::fraction).map(Some);
        }
        if self.cursor.eat("sqrt") || self.cursor.eat("Sqrt") {
            let n = self.signed_integer("an integer under the root")?;
            return self.algebra.square_root(&n).map(Some).map_err(|reason| self.no_value(reason));
        }
        let mut ahead = self.cursor;
        match ahead.name() {
            Some("Mod") => self.nested(Self::residue_class).map(Some),
            Some(name @ ("Pol" | "Polrev")) => {
                self.nested(|parser| parser.gp_polynomial(name)).map(Some)
            }
            Some(name) if is_field_or_polynomial_ring(name) => {
                let is_call = ahead.eat("(");
                if !(is_call || ahead.eat("!")) || ahead.peek() != Some('[') {
                    return Ok(None);
                }
                self.cursor = ahead;
                let coefficients = self.nested(Self::list)?;
                if is_call {
                    self.expect(")")?;
                }
                self.in_powers(&coefficients, true).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// `\frac{x}{y}` or `\frac12`.
    fn fraction(&mut self) -> Result<A::Value, Error> {
        if self.is_after_digit() {
            return Err(
                self.ambiguous("this could be a mixed number or a product; write `+` or `*`")
            );
        }
        self.expect("\\frac")?;
        let mut argument = || match self.cursor.peek().and_then(|c| c.to_digit(10)) {
            Some(digit) => {
                self.cursor.bump();
                Ok(self.algebra.integer(digit.into()))
            }
            None => self.atom(),
        };
        let (top, bottom) = (argument()?, argument()?);
        self.mul(&top, &self.inverse(&bottom)?)
    }

    /// `Mod(x, modulus)`.
    fn residue_class(&mut self) -> Result<A::Value, Error> {
        let call = Call::starting(self.cursor.rest()).filter(|call| call.arguments.len() == 2);
        let mut end = self.cursor;
        self.expect("Mod")?;
        let call = call.ok_or_else(|| self.no_value("expected Mod(element, polynomial)"))?;
        self.algebra.enter_modulus(call.arguments[1]).map_err(|reason| self.no_value(reason))?;
        self.expect("(")?;
        let value = self.sum()?;
        self.expect(",")?;
        end.advance(end.rest().trim_end().len() - call.rest.len());
        self.cursor = end;
        Ok(value)
    }

    /// `Polrev([…])` has the constant first, and `Pol([…])` last. `Vecrev` turns a list round.
    fn gp_polynomial(&mut self, name: &str) -> Result<A::Value, Error> {
        self.expect(name)?;
        self.expect("(")?;
        let is_turned = self.cursor.eat("Vecrev(");
        let mut coefficients = self.list()?;
        if is_turned {
            self.expect(")")?;
        }
        if is_turned != (name == "Pol") {
            coefficients.reverse();
        }
        if self.cursor.eat(",") {
            self.cursor.eat("'");
            let variable = self.cursor.name().ok_or_else(|| self.cursor.expected("a variable"))?;
            self.algebra.name(variable).map_err(|reason| self.no_value(reason))?;
        }
        self.expect(")")?;
        self.in_powers(&coefficients, false)
    }

    fn list(&mut self) -> Result<Vec<A::Value>, Error> {
        self.expect("[")?;
        let mut entries = vec![self.sum()?];
        while entries.len() <= limits::DEGREE && self.cursor.eat(",") {
            entries.push(self.sum()?);
        }
        self.expect("]").map(|()| entries)
    }

    /// The sum of powers with these coefficients, the constant first.
    fn in_powers(&mut self, coefficients: &[A::Value], is_full: bool) -> Result<A::Value, Error> {
        let base = self.algebra.base_of_list(coefficients.len(), is_full);
        let base = base.map_err(|reason| self.no_value(reason))?;
        let zero = self.algebra.integer(Int::ZERO);
        coefficients.iter().rev().try_fold(zero, |sum, c| self.add(&self.mul(&sum, &base)?, c))
    }
}
