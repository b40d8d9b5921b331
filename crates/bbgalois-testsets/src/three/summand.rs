//! A space of cubic fields over an extension of K, and the sets of primes that determine a linear or
//! a quadratic form in its cubic symbols.

use std::sync::Arc;

use bbgalois_linalg::{F3Vec, Vector, monomial_count, quadratic_monomials};
use bbgalois_nf::{Control, Error, Prime};
use bbgalois_selmer::{Assumption, CubicSpace, Discriminant, Discriminants};

use crate::Selection;
use crate::quartic::Cover;

/// Whether a prime is of the kind that a step may use. The projective image and Δ decide that.
pub(super) trait Kind<'a>: Fn(&Prime) -> Result<bool, Error> + Clone + 'a {}
impl<'a, F: Fn(&Prime) -> Result<bool, Error> + Clone + 'a> Kind<'a> for F {}

/// The cubic extensions of a field F over K that have one discriminant: a summand of an H¹.
#[derive(Clone)]
pub(super) struct Summand {
    cover: Arc<Cover>,
    space: Arc<CubicSpace>,
}

impl Summand {
    pub fn new(cover: &Arc<Cover>, delta: &Discriminant, control: &Control) -> Result<Self, Error> {
        Ok(Summand { cover: cover.clone(), space: cover.group().cubic_space(delta, control)? })
    }

    /// The cyclic cubic extensions of F.
    pub fn cyclic(cover: &Arc<Cover>, control: &Control) -> Result<Self, Error> {
        Self::new(cover, &Discriminant::new(Vector::zero(cover.group().rank())), control)
    }

    pub fn assumes(&self) -> impl Iterator<Item = Assumption> {
        self.space.assumes().iter().chain(self.cover.group().assumes()).copied()
    }

    /// The cubic symbols at the primes of F above a prime of the right kind, by increasing degree.
    /// There is one wherever the discriminant is a square.
    fn symbols<'a>(&self, prime: &Prime, kind: &impl Kind<'a>) -> Result<Vec<F3Vec>, Error> {
        let mut symbols = Vec::new();
        if !kind(prime)? {
            return Ok(symbols);
        }
        for above in self.cover.primes_above(prime)? {
            if self.cover.group().symbol(self.space.discriminant(), &above)? == 0 {
                symbols.push(self.space.form(&above)?);
            }
        }
        Ok(symbols)
    }

    /// Primes whose first symbols span the dual of the space.
    pub fn linear<'a>(self, group: &'a Discriminants, kind: impl Kind<'a>) -> Selection<'a> {
        let dimension = self.space.dimension();
        Selection::new(group, dimension, dimension, move |prime| {
            Ok(self.symbols(prime, &kind)?.into_iter().take(1).collect())
        })
    }

    /// Primes on all of whose symbols the quadratic forms are independent.
    pub fn quadratic(self, group: &Discriminants) -> Selection<'_> {
        let width = monomial_count(self.space.dimension(), 2);
        Selection::new(group, width, width, move |prime| {
            Ok(self
                .symbols(prime, &|_: &Prime| Ok(true))?
                .iter()
                .map(quadratic_monomials)
                .collect())
        })
    }

    /// For a space over F₉: primes with two symbols, on which the Hermitian forms are independent.
    pub fn hermitian<'a>(self, group: &'a Discriminants, kind: impl Kind<'a>) -> Selection<'a> {
        let dimension = self.space.dimension();
        Selection::new(group, monomial_count(dimension, 2), (dimension / 2).pow(2), move |prime| {
            Ok(sum_of_squares(&self.symbols(prime, &kind)?).into_iter().collect())
        })
    }
}

/// The monomials of degree 2, summed over the vectors if there are any.
pub(super) fn sum_of_squares(vectors: &[F3Vec]) -> Option<F3Vec> {
    vectors.iter().map(quadratic_monomials).reduce(|sum, term| sum.plus(&term))
}
