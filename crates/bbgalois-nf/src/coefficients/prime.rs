//! Any prime of a field of coefficients, with its residue field.

use std::fmt;
use std::sync::Arc;

use bbgalois_arith::poly_mod::PolyRing;
use bbgalois_arith::{Control, FiniteField, Int, Primality, Residue, Vector, matrix, primality};

use super::{Coefficient, CoefficientField};
use crate::Error;
use crate::engine::decompose::{Component, decompose, power_residues};
use crate::engine::{Ell, Generator};
use crate::maximal::Order;

/// A prime of a [`CoefficientField`], above any prime number ℓ. Cloning is cheap.
///
/// It only reduces elements. A [`Lambda`](super::Lambda) also has valuations and a completion.
///
/// ```
/// use bbgalois_nf::{CoefficientField, Control};
///
/// let control = Control::default();
/// let e = CoefficientField::parse("b^2 - 17", &control)?;
/// let primes = e.primes_above(13, &control)?;
/// assert_eq!(primes[0].to_string(), "(13, b + 2)");
/// let residue = primes[0].reduce(&e.element("(b + 1)/2")?).expect("it is integral");
/// assert_eq!(residue, primes[0].residue_field().integer(&6.into()));
/// # Ok::<(), bbgalois_nf::Error>(())
/// ```
#[derive(Clone)]
pub struct CoefficientPrime(Arc<Reduction>);

struct Reduction {
    field: CoefficientField,
    ell: u32,
    residue_field: FiniteField,
    /// The powers of θ in the basis of an order that is maximal at ℓ, unless they are that basis.
    powers: Option<Arc<[Vector]>>,
    /// The residues of that basis, one coordinate to a row.
    functionals: Vec<Vector>,
    /// The prime is (ℓ, α).
    alpha: Coefficient,
}

impl CoefficientField {
    /// The primes above the prime number `ell`, by increasing residue degree.
    ///
    /// # Errors
    ///
    /// If `ell` is not prime, or the time runs out.
    pub fn primes_above(
        &self,
        ell: u32,
        control: &Control,
    ) -> Result<Vec<CoefficientPrime>, Error> {
        let (f, n, p) = (self.monic(), self.degree(), Int::from(ell));
        if primality(&p) == Primality::Composite {
            return Err(Error::Invalid(format!("{ell} is not a prime number")));
        }
        let (mut components, powers) = if PolyRing(&p).is_squarefree(f) {
            let prime = |(g, _): (Vector, u32)| Component {
                field: FiniteField::new(p.clone(), g.clone()),
                e: 1,
                functionals: power_residues(&p, &g, matrix::axis(1, 0, Int::ONE), n),
                generator: matrix::map(&g, |c| c.centered(&p)),
                factor: g,
            };
            (PolyRing(&p).factor_with(f, n, control)?.into_iter().map(prime).collect(), None)
        } else {
            let mut order = Order::of_polynomial(f);
            order.maximise_at(&p, control)?;
            let generator = Generator::new(&order.table, &order.marked[0], f, control)?;
            let powers: Arc<[Vector]> = generator.powers[..n].into();
            (decompose(&order.table, &generator, &p, n, control)?, Some(powers))
        };
        let key = |prime: &Component| (prime.field.degree(), prime.e, prime.factor.clone());
        components.sort_by_cached_key(key);
        let prime = |Component { field, functionals, generator, .. }: Component| {
            let alpha: Coefficient = match &powers {
                None => Coefficient::new(self, &generator, Int::ONE),
                // Round 2 keeps the basis triangular, and its last element has the largest denominator.
                Some(powers) => {
                    let denominator: &Int = &powers[n - 1][n - 1];
                    let scaled: Vector = matrix::map(&generator, |c| c * denominator);
                    Coefficient::new(
                        self,
                        &matrix::triangular_coordinates(powers, scaled),
                        denominator.clone(),
                    )
                }
            };
            let powers = powers.clone();
            CoefficientPrime(Arc::new(Reduction {
                field: self.clone(),
                ell,
                residue_field: field,
                powers,
                functionals,
                alpha,
            }))
        };
        Ok(components.into_iter().map(prime).collect())
    }

    /// The residue degrees of all the primes above ℓ, in increasing order.
    ///
    /// # Errors
    ///
    /// If `ell` is not 2 or 3, or the time runs out.
    pub fn residue_degrees(&self, ell: u32, control: &Control) -> Result<Vec<usize>, Error> {
        let primes = self.primes_above(Ell::try_from(ell)?.get(), control)?;
        Ok(primes.iter().map(|prime| prime.residue_field().degree()).collect())
    }
}

impl CoefficientPrime {
    /// ℓ.
    pub fn ell(&self) -> u32 {
        self.0.ell
    }

    /// The residue field.
    pub fn residue_field(&self) -> &FiniteField {
        &self.0.residue_field
    }

    /// The residue of `x`, if it is of this field and integral at all the primes above ℓ.
    pub fn reduce(&self, x: &Coefficient) -> Option<Residue> {
        let Reduction { field, residue_field, powers, functionals, .. } = &*self.0;
        if !field.contains(x) {
            return None;
        }
        let (ell, mut unit) = (residue_field.characteristic(), x.denominator().clone());
        let power: Int = ell.pow(unit.remove(ell));
        let numerator: Vector = match powers {
            Some(powers) => matrix::combine(x.numerator(), powers),
            None => x.numerator().into(),
        };
        let inverse: Int = unit.inv_mod(ell)?;
        let reduced = |c: &Int| Some(c.div_exact(&power)?.modulo(ell) * &inverse);
        let coordinates: Vector = numerator.iter().map(reduced).collect::<Option<_>>()?;
        Some(residue_field.element(|j| matrix::dot(&functionals[j], &coordinates)))
    }

    /// ℓ and, unless that is inert, an algebraic integer that generates the prime with it.
    pub fn generators(&self) -> Vec<Coefficient> {
        let is_inert: bool = self.residue_field().degree() == self.0.field.degree();
        [self.ell().into()].into_iter().chain((!is_inert).then(|| self.0.alpha.clone())).collect()
    }
}

impl fmt::Display for CoefficientPrime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_ideal(&self.generators(), f)
    }
}

impl fmt::Debug for CoefficientPrime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Writes `(2, b + 1)`.
pub(super) fn write_ideal(generators: &[Coefficient], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let generators: Vec<String> = generators.iter().map(ToString::to_string).collect();
    f.pad(&format!("({})", generators.join(", ")))
}
