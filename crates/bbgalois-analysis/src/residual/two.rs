//! The cases at 2 (Theorem 2.1, and the paper's Algorithm 3).
//!
//! The algebra is a cubic field, and its resolvent is K(√Δ). There is no root at 𝔭 exactly when the
//! trace is odd, which is when 𝔭 is inert in the cubic field. That forces [Δ | 𝔭] = 0.

use std::sync::Arc;

use bbgalois_linalg::{F2Vec, F3Vec, Vector, kernel};
use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Error, Prime};
use bbgalois_selmer::{Assumption, CubicField, Discriminant, Discriminants};
use bbgalois_testsets::Selection;

use super::cases::{Algebras, Cases, Price, Resolvents};
use super::cubics::Cubics;
use super::elimination::{Elimination, Expected};
use crate::Options;
use crate::supply::{Supply, fill};

/// Odd traces are sought until the possible Δ form a space of this dimension.
const FEW_DIMENSIONS: usize = 2;
/// Or of one less, if the norm of S has so many bits that each field is slow to build.
const LARGE_S: u64 = 80;
/// The same if values are free, and so quicker than all but a small field.
const LARGE_S_FOR_FREE_VALUES: u64 = 24;
/// If the values run out before that, the fields are still built up to this dimension.
const MOST_DIMENSIONS: usize = 10;
/// The cubic fields of one Δ are listed from this dimension down.
const LISTED_DIMENSION: usize = 7;

/// Leaves one case, or else returns primes that would rule out more.
pub(super) fn eliminate<S: Supply>(
    group: &Arc<Discriminants>,
    supply: &mut S,
    expected: Expected<QuadraticResolvents>,
    options: &Options,
) -> Result<(Cases<QuadraticResolvents>, Vec<Prime>), S::Stop> {
    // One odd trace spares most of the 2^r fields. It is sought on T2, which a reducible case needs anyway.
    let all_even = supply.given().iter().all(|(_, value)| value.trace == 0);
    if all_even && matches!(expected, Expected::Nothing) && !options.assume_reducible {
        let mut t2 = Selection::quadratic(group);
        fill(&mut t2, group, supply, &options.control, |value| value.trace == 1)?;
    }
    let basis = F2Vec::standard_basis(group.rank());
    let cases = Cases::new(group, QuadraticResolvents { group: group.clone(), basis }, options);
    let mut elimination = Elimination::new(cases, supply, expected, options)?;
    let needs = elimination.finish(supply)?;
    Ok((elimination.cases, needs))
}

/// The possible Δ, which form a subspace of K(S,2)_u.
#[derive(Clone)]
pub(super) struct QuadraticResolvents {
    group: Arc<Discriminants>,
    basis: Vec<F2Vec>,
}

impl Resolvents for QuadraticResolvents {
    const ELL: Ell = Ell::Two;
    type Algebras = Cubics;

    fn thin(&mut self, prime: &Prime) -> Result<bool, Error> {
        Ok(kernel(&mut self.basis, &self.group.symbols(prime)?))
    }

    fn could_thin(&self, prime: &Prime) -> Result<bool, Error> {
        Ok(!self.group.symbols(prime)?.pair_with(&self.basis).is_zero())
    }

    fn seconds(&self) -> f64 {
        self.group.seconds_for_fields(2f64.powi(self.basis.len() as i32), 2)
    }

    fn are_few(&self, price: Price) -> bool {
        let bits: u64 = self.group.s().iter().map(|prime| prime.norm().bits()).sum();
        let most_dimensions = match price {
            Price::Free => FEW_DIMENSIONS - usize::from(bits > LARGE_S_FOR_FREE_VALUES),
            Price::Listed | Price::Precious => FEW_DIMENSIONS - usize::from(bits > LARGE_S),
            Price::Unobtainable => MOST_DIMENSIONS,
        };
        self.basis.len() <= most_dimensions
    }

    fn may_be_unconditional(&self) -> bool {
        true
    }

    fn build<T: Send>(
        &self,
        options: &Options,
        map: impl Fn(Cubics) -> Result<T, Error> + Sync,
        collect: impl FnMut(T) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let basis: Vec<Discriminant> = self.basis.iter().cloned().map(Discriminant::new).collect();
        let map = |space| map(Cubics::all(space, LISTED_DIMENSION));
        self.group.for_each_cubic_space(&basis, &options.control, map, collect)
    }
}

/// The form of a prime with these quadratic symbols. It is 0 if the prime is inert in K(√Δ).
fn form(cubics: &Cubics, prime: &Prime, symbols: &F2Vec) -> Result<F3Vec, Error> {
    let is_split = symbols.dot(cubics.space.discriminant().coordinates()) == 0;
    if is_split { cubics.space.form(prime) } else { Ok(F3Vec::zero(cubics.space.dimension())) }
}

impl Algebras for Cubics {
    type Algebra = CubicField;

    fn assumes(&self) -> Vec<Assumption> {
        self.space.assumes().to_vec()
    }

    fn is_empty(&self) -> bool {
        self.count() == 0
    }

    fn single(&self) -> Option<CubicField> {
        self.field()
    }

    fn outcomes(&self, prime: &Prime, symbols: &F2Vec) -> Result<[bool; 2], Error> {
        Ok(self.splittings(&form(self, prime, symbols)?))
    }

    fn keep(&mut self, prime: &Prime, symbols: &F2Vec, rootless: bool) -> Result<bool, Error> {
        Ok(self.require(form(self, prime, symbols)?, rootless))
    }

    fn is_rootless(field: &CubicField, prime: &Prime) -> Result<bool, Error> {
        field.is_inert(prime)
    }
}
