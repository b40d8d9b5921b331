//! A prime of a field of coefficients whose residue field is F₂ or F₃.

use std::fmt;
use std::sync::{Arc, OnceLock};

use bbgalois_arith::{Control, Int, Vector, matrix, poly_z};

use super::factor::{Factor, Term, truncate};
use super::prime::write_ideal;
use super::{Coefficient, CoefficientField};
use crate::Error;
use crate::engine::Ell;

/// A prime λ of a [`CoefficientField`] with residue field F_ℓ, where ℓ is 2 or 3. Cloning is cheap.
///
/// # Panics
///
/// The methods that take a [`Coefficient`] panic if it is of another field.
#[derive(Clone)]
pub struct Lambda(Arc<Place>);

struct Place {
    field: CoefficientField,
    ell: Ell,
    /// The position among the primes of norm ℓ, from 1.
    position: usize,
    factor: Factor,
    generator: OnceLock<Coefficient>,
}

impl Lambda {
    pub(super) fn new(field: &CoefficientField, ell: Ell, position: usize, factor: Factor) -> Self {
        let (field, generator) = (field.clone(), OnceLock::new());
        Lambda(Arc::new(Place { field, ell, position, factor, generator }))
    }

    /// The prime ℓ of Q.
    ///
    /// # Errors
    ///
    /// If `ell` is not 2 or 3.
    pub fn rational(ell: u32) -> Result<Lambda, Error> {
        Ok(CoefficientField::rationals().lambdas(ell, &Control::default())?.remove(0))
    }

    /// ℓ.
    #[inline]
    pub fn ell(&self) -> u32 {
        self.0.ell.get()
    }

    /// ℓ, for a `match` on it.
    #[doc(hidden)]
    #[inline]
    pub fn characteristic(&self) -> Ell {
        self.0.ell
    }

    pub(super) fn prime(&self) -> &Int {
        &self.0.factor.key.ell
    }

    pub(super) fn factor(&self) -> &Factor {
        &self.0.factor
    }

    /// E.
    pub fn field(&self) -> &CoefficientField {
        &self.0.field
    }

    /// The valuation of ℓ.
    pub fn ramification_index(&self) -> u32 {
        self.factor().key.degree() as u32
    }

    /// The LMFDB's label, such as `2.1`.
    pub fn label(&self) -> String {
        format!("{}.{}", self.ell(), self.0.position)
    }

    /// What to call it in a phrase such as "mod 2^3": ℓ over Q, and otherwise `λ`.
    pub fn name(&self) -> &'static str {
        match self.characteristic() {
            _ if !self.field().is_rational() => "λ",
            Ell::Two => "2",
            Ell::Three => "3",
        }
    }

    /// ℓ and, unless E is Q, an algebraic integer that generates λ with it.
    pub fn generators(&self) -> Vec<Coefficient> {
        let second = || self.0.generator.get_or_init(|| self.second_generator()).clone();
        [self.ell().into()].into_iter().chain((!self.field().is_rational()).then(second)).collect()
    }

    /// α = 1 + h·u, where the cofactor h of φ vanishes at the other primes, and h·u = π − 1 here.
    fn second_generator(&self) -> Coefficient {
        let (field, Factor { key, separation, .. }) = (self.field(), self.factor());
        let linear = |c: i32| Coefficient::new(field, &[c.into(), Int::ONE], Int::ONE);
        // If no other prime holds θ + c, that serves, unless its valuation is too high.
        if *separation == 0
            && let Some(x) = [0, 1, -1].map(linear).into_iter().find(|x| match self.valuation(x) {
                Some(v) => v == 1 || v > 0 && key.degree() == 1,
                None => false,
            })
        {
            return x;
        }
        let (mut pi, scale) = self.uniformizer();
        pi[0] -= &scale;
        let cofactor = poly_z::divide(field.monic(), &key.polynomial).0;
        let (u, k) = key.quotient(&pi, &matrix::map(&cofactor, |c| c * &scale), 1);
        let (mut alpha, denominator) = (poly_z::mul(&cofactor, &u), key.ell.pow(k));
        alpha[0] += &denominator;
        let (alpha, k) = truncate(&alpha, &denominator, &key.ell, 1);
        Coefficient::new(field, &alpha, key.ell.pow(k))
    }

    /// An element of valuation 1, as a polynomial in θ and a power of ℓ to divide it by.
    pub(super) fn uniformizer(&self) -> (Vector, Int) {
        let key = &self.factor().key;
        match (key.degree() as u64, key.position(1)) {
            (1, _) => (matrix::axis(1, 0, key.ell.clone()), Int::ONE),
            (e, i) => (key.basis[i].clone(), key.ell.pow((key.weights[i] / e) as u32)),
        }
    }

    /// The valuation of `x` and, for a unit, its residue; `None` for 0.
    fn leading(&self, x: &Coefficient) -> Option<(i64, u8)> {
        assert!(self.field().contains(x), "the valuation of an element of another field");
        let (key, mut accuracy) = (&self.factor().key, self.factor().accuracy);
        let of_integer = |n: &Int| Term::dominant(std::slice::from_ref(n), &key.weights, &key.ell);
        let top = match x.numerator() {
            [n] => of_integer(n)?,
            // The remainder by φ differs from the numerator by a multiple of φ(θ).
            numerator => loop {
                let factor = self.factor().refined(self.field().monic(), accuracy);
                match factor.key.term(numerator) {
                    Some(term) if term.valuation < factor.accuracy => break term,
                    _ => accuracy = factor.accuracy.saturating_mul(2),
                }
            },
        };
        let bottom = of_integer(x.denominator())?;
        let valuation = top.valuation as i64 - bottom.valuation as i64;
        Some((valuation, top.digit * bottom.digit % self.ell() as u8))
    }

    /// The exponent of λ in `x`; `None` for 0.
    pub fn valuation(&self, x: &Coefficient) -> Option<i64> {
        self.leading(x).map(|(valuation, _)| valuation)
    }

    /// `x` modulo λ, in `0..ℓ`; `None` if it is not integral here.
    #[inline]
    pub fn residue(&self, x: &Coefficient) -> Option<u8> {
        if let Some(n) = x.as_integer() {
            return Some(n.mod_u64(self.ell().into()) as u8);
        }
        match self.leading(x)? {
            (0, residue) => Some(residue),
            (valuation, _) => (valuation > 0).then_some(0),
        }
    }

    /// Whether `x` ≡ `y` modulo λ^`precision`, where `None` means exactly.
    pub fn congruent(&self, x: &Coefficient, y: &Coefficient, precision: Option<u32>) -> bool {
        x == y || precision.is_some_and(|n| self.valuation(&(x - y)).is_none_or(|v| v >= n.into()))
    }
}

impl PartialEq for Lambda {
    fn eq(&self, other: &Self) -> bool {
        (self.ell(), self.0.position, self.field())
            == (other.ell(), other.0.position, other.field())
    }
}

impl Eq for Lambda {}

impl fmt::Display for Lambda {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_ideal(&self.generators(), f)
    }
}

impl fmt::Debug for Lambda {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
