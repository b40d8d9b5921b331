//! Monic cubic polynomials over a number field, and their extensions.

use std::fmt;
use std::ops::Deref;

use bbgalois_arith::{Control, FiniteField, Residue, power};

use crate::{Element, Error, Extension, NumberField, Polynomial, Prime, syntax};

/// x³ + a₂x² + a₁x + a₀. It is displayed in `x` and `a`, as GP, Sage and Magma read it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cubic {
    coefficients: [Element; 3],
}

impl Cubic {
    /// The cubic with coefficients `[a₀, a₁, a₂]` in `field`.
    pub fn new(field: &NumberField, coefficients: [Element; 3]) -> Result<Self, Error> {
        coefficients.iter().try_for_each(|c| field.check_element(c))?;
        Ok(Cubic { coefficients })
    }

    /// `[a₀, a₁, a₂]`.
    pub fn coefficients(&self) -> &[Element; 3] {
        &self.coefficients
    }

    /// The discriminant.
    pub fn discriminant(&self) -> Element {
        let [d, c, b] = &self.coefficients;
        (b * c).pow(2) - c.pow(3) * 4 - b.pow(3) * d * 4 - d.pow(2) * 27 + b * c * d * 18
    }

    /// The number of roots modulo `prime`: 0, 1 or 3. The paper's λ is 1 when there is none.
    ///
    /// `None` if the cubic is not integral there or has a repeated root.
    pub fn root_count(&self, prime: &Prime) -> Option<usize> {
        let [a0, a1, a2] = self.coefficients.each_ref().map(|c| prime.reduce(c));
        let (cubic, field) = ([a0?, a1?, a2?], prime.residue_field());
        prime.reduce(&self.discriminant()).filter(|d| !d.is_zero())?;
        let [one, x] = [[1, 0, 0], [0, 1, 0]].map(|f| f.map(|n| field.integer(&n.into())));
        let frobenius = |y: &[Residue; 3]| {
            power(y, field.order(), one.clone(), |f, g| mul_mod(field, f, g, &cubic))
        };
        // Frobenius has order 1, 2 or 3 on the roots.
        let once = frobenius(&x);
        Some(if once == x { 3 } else { usize::from(frobenius(&once) == x) })
    }
}

/// `f · g` modulo the cubic.
fn mul_mod(
    field: &FiniteField,
    f: &[Residue; 3],
    g: &[Residue; 3],
    cubic: &[Residue; 3],
) -> [Residue; 3] {
    let zero = field.integer(&0.into());
    f.iter().rev().fold([(); 3].map(|()| zero.clone()), |sum, c| {
        std::array::from_fn(|i| {
            let shifted =
                field.sub(if i == 0 { &zero } else { &sum[i - 1] }, &field.mul(&sum[2], &cubic[i]));
            field.add(&shifted, &field.mul(c, &g[i]))
        })
    })
}

impl From<&Cubic> for Polynomial {
    fn from(cubic: &Cubic) -> Self {
        Polynomial::monic(cubic.coefficients.to_vec())
    }
}

impl fmt::Display for Cubic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&syntax::monic(&self.coefficients))
    }
}

/// The [`Extension`] by a root of an irreducible cubic.
#[derive(Clone, Debug)]
pub struct CubicExtension(Extension);

impl CubicExtension {
    /// Adjoins a root of `cubic`, which must be irreducible and have integral coefficients.
    pub fn new(base: &NumberField, cubic: &Cubic, control: &Control) -> Result<Self, Error> {
        Extension::new(base, &cubic.into(), &[], control).map(CubicExtension)
    }

    /// F, as an extension of Q.
    pub fn field(&self) -> &NumberField {
        self.0.field()
    }

    /// The primes of F above a prime of K, in label order, and so by increasing degree.
    pub fn primes_above(&self, prime: &Prime) -> Result<Vec<Prime>, Error> {
        self.0.primes_above(prime)
    }
}

impl Deref for CubicExtension {
    type Target = Extension;

    fn deref(&self) -> &Extension {
        &self.0
    }
}
