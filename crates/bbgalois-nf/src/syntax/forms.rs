//! The atoms of an expression that belong to LaTeX, GP, Sage or Magma.

use bbgalois_arith::Int;

use super::Algebra;
use super::brackets::{Call, split_name};
use super::expression::Parser;
use crate::{Error, limits};

/// Whether a list given to something of this name is in powers of the generator. The usual names of
/// rings of integers are left out, since their lists are in a basis of their own.
fn is_field_or_polynomial_ring(name: &str) -> bool {
    matches!(name.as_bytes(), [b'A'..=b'N' | b'P'..=b'Y'] | b"Qx" | b"QQx" | b"Zx" | b"ZZx")
}

impl<A: Algebra> Parser<'_, A> {
    /// Passes Magma's `K!` before anything but a list, and says if it was there.
    pub fn skip_coercion(&mut self) -> bool {
        self.peek();
        let (name, rest) = split_name(self.rest);
        let coerced = rest.strip_prefix('!').filter(|rest| !rest.trim_start().starts_with('['));
        coerced
            .filter(|_| is_field_or_polynomial_ring(name))
            .inspect(|rest| self.rest = rest)
            .is_some()
    }

    /// The value of the form that comes next, if one does.
    pub fn form(&mut self) -> Result<Option<A::Value>, Error> {
        if self.rest.starts_with("\\frac") {
            return self.nested(Self::fraction).map(Some);
        }
        if self.eat("sqrt") || self.eat("Sqrt") {
            let n = self.signed_integer("an integer under the root")?;
            return self.algebra.square_root(&n).map(Some).map_err(|reason| self.error(reason));
        }
        let (name, rest) = split_name(self.rest);
        let rest = rest.trim_start();
        let takes_list =
            rest.strip_prefix(['(', '!']).is_some_and(|r| r.trim_start().starts_with('['));
        match name {
            "Mod" => self.nested(Self::residue_class).map(Some),
            "Pol" | "Polrev" => self.nested(|parser| parser.gp_polynomial(name)).map(Some),
            _ if takes_list && is_field_or_polynomial_ring(name) => {
                self.rest = &rest[1..];
                let coefficients = self.nested(Self::list)?;
                if rest.starts_with('(') {
                    self.expect(")")?;
                }
                self.in_powers(&coefficients, true).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// `\frac{x}{y}` or `\frac12`.
    fn fraction(&mut self) -> Result<A::Value, Error> {
        if self.before().trim_end().ends_with(|c: char| c.is_ascii_digit()) {
            return Err(self.error("this could be a mixed number or a product; write `+` or `*`"));
        }
        self.expect("\\frac")?;
        let mut argument = || match self.peek().and_then(|c| c.to_digit(10)) {
            Some(digit) => {
                self.rest = &self.rest[1..];
                Ok(self.algebra.integer(digit.into()))
            }
            None => self.atom(),
        };
        let (top, bottom) = (argument()?, argument()?);
        self.mul(&top, &self.inverse(&bottom)?)
    }

    /// `Mod(x, modulus)`.
    fn residue_class(&mut self) -> Result<A::Value, Error> {
        let call = Call::starting(self.rest).filter(|call| call.arguments.len() == 2);
        let call = call.ok_or_else(|| self.error("expected Mod(element, polynomial)"))?;
        self.algebra.enter_modulus(call.arguments[1]).map_err(|reason| self.error(reason))?;
        self.expect("Mod")?;
        self.expect("(")?;
        let value = self.sum()?;
        self.expect(",")?;
        self.rest = &self.text[self.text.trim_end().len() - call.rest.len()..];
        Ok(value)
    }

    /// `Polrev([…])` has the constant first, and `Pol([…])` last. `Vecrev` turns a list round.
    fn gp_polynomial(&mut self, name: &str) -> Result<A::Value, Error> {
        self.expect(name)?;
        self.expect("(")?;
        let is_turned = self.eat("Vecrev(");
        let mut coefficients = self.list()?;
        if is_turned {
            self.expect(")")?;
        }
        if is_turned != (name == "Pol") {
            coefficients.reverse();
        }
        if self.eat(",") {
            self.eat("'");
            let (variable, rest) = split_name(self.rest.trim_start());
            self.algebra.name(variable).map_err(|reason| self.error(reason))?;
            self.rest = rest;
        }
        self.expect(")")?;
        self.in_powers(&coefficients, false)
    }

    fn list(&mut self) -> Result<Vec<A::Value>, Error> {
        self.expect("[")?;
        let mut entries = vec![self.sum()?];
        while entries.len() <= limits::DEGREE && self.eat(",") {
            entries.push(self.sum()?);
        }
        self.expect("]").map(|()| entries)
    }

    /// The sum of powers with these coefficients, the constant first.
    fn in_powers(&mut self, coefficients: &[A::Value], is_full: bool) -> Result<A::Value, Error> {
        let base = self.algebra.base_of_list(coefficients.len(), is_full);
        let (base, zero) = (base.map_err(|why| self.error(why))?, self.algebra.integer(Int::ZERO));
        coefficients.iter().rev().try_fold(zero, |sum, c| self.add(&self.mul(&sum, &base)?, c))
    }
}
