//! Reading a polynomial over Q, in one variable of any name.

use bbgalois_arith::{Int, Vector, matrix, poly_z};

use super::{Algebra, evaluate, shorten};
use crate::Error;

/// The coefficients of a multiple of the polynomial in `text`, and its variable if it names one.
pub(super) fn read_polynomial(text: &str) -> Result<(Vector, Option<String>), Error> {
    let mut algebra = Polynomials { variable: None };
    let (coefficients, _) = evaluate(text, &mut algebra)?;
    Ok((coefficients, algebra.variable))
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
                "a field's polynomial has one variable, not `{}` and `{}`; write powers with `^`",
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

    fn base_of_list(&mut self, _: usize, _: bool) -> Result<Polynomial, String> {
        Ok((matrix::axis(2, 1, Int::ONE), Int::ONE))
    }
}
