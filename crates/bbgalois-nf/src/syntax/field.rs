//! Reading a field: a polynomial over Q, or an LMFDB label.

use bbgalois_arith::{Int, Vector, matrix, poly_z};

use super::expression::{Algebra, evaluate};
use super::shorten;
use crate::{Error, limits};

/// A field as it was written.
pub(crate) struct Written {
    /// Primitive, not constant, and with a positive leading coefficient.
    pub polynomial: Vector,
    pub variable: String,
    /// The discriminant that a label claims.
    pub discriminant: Option<Int>,
}

pub(crate) fn read_field(text: &str) -> Result<Written, Error> {
    let parts: Vec<&str> = text.trim().split('.').collect();
    let is_number =
        |part: &&str| (1..30).contains(&part.len()) && part.bytes().all(|c| c.is_ascii_digit());
    if parts.len() == 4 && parts.iter().all(is_number) {
        return read_label(&parts);
    }
    let mut algebra = Polynomials { variable: None };
    let (coefficients, _) = evaluate(text, &mut algebra)?;
    Written::new(&coefficients, algebra.variable.as_deref().unwrap_or("x"))
}

impl Written {
    /// From coefficients with the constant first.
    pub fn new(coefficients: &[Int], variable: &str) -> Result<Self, Error> {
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
        Ok(Written { polynomial, variable: variable.to_owned(), discriminant: None })
    }
}

/// The LMFDB's polynomial for the label `degree.real.discriminant.index`.
fn read_label(parts: &[&str]) -> Result<Written, Error> {
    let size: Int = parts[2].parse().unwrap_or_default();
    let (discriminant, polynomial) = match parts {
        ["1", "1", "1", "1"] => (size, vec![Int::ZERO, Int::ONE]),
        ["2", real @ ("0" | "2"), _, "1"] => {
            let d = if *real == "0" { -size } else { size };
            let linear = Int::from(-i32::from(d.is_odd()));
            (d.clone(), vec![-(d >> 2), linear, Int::ONE])
        }
        _ => {
            return Err(Error::Invalid(format!(
                "`{}` is not the label of Q or of a quadratic field; give any other field by its polynomial",
                parts.join(".")
            )));
        }
    };
    Ok(Written {
        polynomial: polynomial.into(),
        variable: "x".to_owned(),
        discriminant: Some(discriminant),
    })
}

struct Polynomials {
    variable: Option<String>,
}

/// Coefficients with no zero on top, over a non-zero denominator.
type Polynomial = (Vector, Int);

fn lowest_terms(mut f: Vector, denominator: Int) -> Polynomial {
    while f.last().is_some_and(Int::is_zero) {
        f.pop();
    }
    let common = poly_z::content(&f).gcd(&denominator);
    (matrix::map(&f, |c| c / &common), denominator / &common)
}

impl Algebra for Polynomials {
    type Value = Polynomial;

    fn integer(&self, n: Int) -> Polynomial {
        lowest_terms(matrix::axis(1, 0, n), Int::ONE)
    }

    fn name(&mut self, name: &str) -> Result<Polynomial, String> {
        match self.variable.get_or_insert_with(|| name.to_owned()) {
            first if first == name => Ok((matrix::axis(2, 1, Int::ONE), Int::ONE)),
            first => Err(format!(
                "a field's polynomial has one variable, not `{}` and `{}`",
                shorten(first),
                shorten(name)
            )),
        }
    }

    fn add(&self, (f, c): &Polynomial, (g, d): &Polynomial) -> Polynomial {
        let mut sum = matrix::zero(f.len().max(g.len()));
        matrix::add_multiple(&mut sum, d, f);
        matrix::add_multiple(&mut sum, c, g);
        lowest_terms(sum, c * d)
    }

    fn mul(&self, (f, c): &Polynomial, (g, d): &Polynomial) -> Polynomial {
        lowest_terms(poly_z::mul(f, g), c * d)
    }

    fn inverse(&self, (f, d): &Polynomial) -> Result<Polynomial, String> {
        match &f[..] {
            [] => Err("division by zero".to_owned()),
            [c] => Ok((matrix::axis(1, 0, d.clone()), c.clone())),
            _ => Err("a polynomial can be divided only by a number".to_owned()),
        }
    }

    fn parts<'a>(&self, (f, d): &'a Polynomial) -> (&'a [Int], &'a Int) {
        (f, d)
    }
}
