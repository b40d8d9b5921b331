//! Monic polynomials over a number field.

use std::fmt;
use std::ops::Mul;

use bbgalois_arith::Int;

use crate::{Element, Error, NumberField, syntax};

/// A monic polynomial over K of degree at least 1. It is displayed in `x` and `a`, as GP, Sage and
/// Magma read it.
///
/// # Panics
///
/// The operator `*` panics if its operands are over different fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial {
    coefficients: Vec<Element>,
}

impl Polynomial {
    /// x^n + a_(n−1)·x^(n−1) + … + a₀, from `[a₀, …, a_(n−1)]`.
    ///
    /// # Errors
    ///
    /// If there is no coefficient, or one is of another field.
    pub fn new(field: &NumberField, coefficients: Vec<Element>) -> Result<Self, Error> {
        coefficients.iter().try_for_each(|c| field.check_element(c))?;
        if coefficients.is_empty() {
            return Err(Error::Invalid("a polynomial must have degree at least 1".to_owned()));
        }
        Ok(Self::monic(coefficients))
    }

    pub(crate) fn monic(coefficients: Vec<Element>) -> Self {
        Polynomial { coefficients }
    }

    fn integer(&self, n: Int) -> Element {
        let ring = &self.coefficients[0].ring;
        Element::new(ring, ring.table.integer(n), Int::ONE)
    }

    /// The degree n.
    pub fn degree(&self) -> usize {
        self.coefficients.len()
    }

    /// `[a₀, …, a_(n−1)]`, without the leading 1.
    pub fn coefficients(&self) -> &[Element] {
        &self.coefficients
    }

    /// f(x²), whose roots are the square roots of those of f.
    #[doc(hidden)]
    #[must_use]
    pub fn of_square(&self) -> Self {
        Self::monic(
            self.coefficients.iter().flat_map(|c| [c.clone(), self.integer(Int::ZERO)]).collect(),
        )
    }

    /// f(x + 1), whose roots are those of f less 1.
    #[doc(hidden)]
    #[must_use]
    pub fn shifted(&self) -> Self {
        let mut all = self.coefficients.clone();
        all.push(self.integer(Int::ONE));
        for low in 0..self.degree() {
            (low..self.degree()).rev().for_each(|k| all[k] = &all[k] + &all[k + 1]);
        }
        all.pop();
        Self::monic(all)
    }

    /// The sum of the sizes of all coordinates, by which the smaller of two polynomials is chosen.
    #[doc(hidden)]
    pub fn height(&self) -> Int {
        self.coefficients.iter().flat_map(Element::coordinates).map(Int::abs).sum()
    }

    /// This or the polynomial of the opposite roots, whichever has a negative sign at the first
    /// place where they differ.
    pub(super) fn signed(mut self) -> Self {
        let mut changing = self.coefficients.iter().rev().step_by(2);
        let first = changing.find_map(|c| c.coordinates().iter().rfind(|x| !x.is_zero()));
        if !first.is_some_and(Int::is_negative) {
            self.coefficients.iter_mut().rev().step_by(2).for_each(|c| *c = -&*c);
        }
        self
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: &Polynomial) -> Polynomial {
        let (f, g) = (&self.coefficients, &other.coefficients);
        let mut product = vec![self.integer(Int::ZERO); f.len()];
        product.extend_from_slice(g);
        for (i, a) in f.iter().enumerate() {
            for (j, term) in g.iter().map(|b| a * b).chain([a.clone()]).enumerate() {
                product[i + j] = &product[i + j] + term;
            }
        }
        Polynomial::monic(product)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&syntax::monic(&self.coefficients))
    }
}
