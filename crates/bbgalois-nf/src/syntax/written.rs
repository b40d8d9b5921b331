//! A field as it was written, before its polynomial is known to be irreducible.

use std::fmt;

use bbgalois_arith::{Control, Int, Vector, matrix, poly_z};

use super::write::polynomial;
use crate::{Error, NumberField, limits};

/// A field as it was written. Its polynomial may still be reducible.
#[derive(Clone, Debug)]
pub struct Written {
    /// Primitive, not constant, and with a positive leading coefficient.
    pub polynomial: Vector,
    /// The name of the polynomial's root.
    pub variable: String,
    /// The discriminant that a label claims.
    pub(crate) discriminant: Option<Int>,
    /// Another polynomial, whose root the writer may take for the generator.
    pub(crate) rival: Option<String>,
}

impl Written {
    /// From coefficients with the constant first.
    pub(crate) fn new(coefficients: &[Int], variable: &str) -> Result<Self, Error> {
        let degree = coefficients.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
        if degree == 0 {
            let reason = "a constant defines no field; give a polynomial such as x^2+1";
            return Err(Error::Invalid(reason.to_owned()));
        }
        if degree > limits::DEGREE {
            return Err(Error::Limit(format!("the degree is above {}", limits::DEGREE)));
        }
        let sign = if coefficients[degree].is_negative() { -1 } else { 1 };
        let polynomial =
            matrix::map(&poly_z::primitive_part(&coefficients[..=degree]), |c| c * sign);
        if polynomial.iter().any(|c| limits::is_longer(c, limits::FIELD_DIGITS)) {
            return Err(Error::Limit(format!(
                "a coefficient of the field has more than {} digits",
                limits::FIELD_DIGITS
            )));
        }
        Ok(Written { polynomial, variable: variable.to_owned(), discriminant: None, rival: None })
    }

    pub(crate) fn rationals() -> Self {
        Self::new(&[Int::ZERO, Int::ONE], "x").expect("x is within the limits")
    }

    /// The field itself.
    pub fn build(self, control: &Control) -> Result<NumberField, Error> {
        NumberField::from_written(self, control)
    }

    /// The monic polynomial of c·a, where c is the leading coefficient. Fails if it is reducible.
    pub(crate) fn monic(&self, control: &Control) -> Result<Vector, Error> {
        let n = self.polynomial.len() - 1;
        let leading = |power: usize| self.polynomial[n].pow(power as u32);
        let monic: Vector =
            (0..n).map(|i| &self.polynomial[i] * leading(n - 1 - i)).chain([Int::ONE]).collect();
        let Some(g) = poly_z::proper_factor(&monic, control)? else { return Ok(monic) };
        let sign = Int::from(if g[g.len() - 1].is_negative() { -1 } else { 1 });
        let g: Vector = g.iter().enumerate().map(|(i, c)| c * leading(i) * &sign).collect();
        let show = |f: &[Int]| polynomial(f, &Int::ONE, &self.variable);
        Err(Error::Reducible {
            polynomial: show(&self.polynomial),
            factor: show(&poly_z::primitive_part(&g)),
        })
    }
}

/// The polynomial, in x.
impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&polynomial(&self.polynomial, &Int::ONE, "x"))
    }
}

/// The polynomial of the usual generator of the quadratic order of discriminant `d`.
pub(super) fn quadratic(d: &Int) -> Result<Written, Error> {
    Written::new(&[-(d.clone() >> 2), Int::from(-i32::from(d.is_odd())), Int::ONE], "x")
}

/// x^`degree` − `n`.
pub(super) fn pure(degree: usize, n: &Int) -> Result<Written, Error> {
    let mut coefficients = vec![Int::ZERO; degree + 1];
    (coefficients[0], coefficients[degree]) = (-n, Int::ONE);
    Written::new(&coefficients, "x")
}
