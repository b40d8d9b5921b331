//! What the reduction of classes needs of the maximal order of K, or of a quadratic extension M.

use bbgalois_arith::{Control, Int, Vector};
use bbgalois_nf::Prime;
use bbgalois_nf::engine::{Ell, Embedding, Fraction, Table};
use smallvec::SmallVec;

use crate::factored::Relation;
use crate::search::Place;

/// The fraction for which a relation stands, with its valuations by key.
pub(crate) struct Factor {
    pub numerator: Vector,
    pub denominator: Option<Vector>,
    pub valuations: SmallVec<[(u32, i32); 6]>,
}

/// A maximal order with some numbered primes, whose elements are taken modulo ℓ-th powers.
pub(crate) trait MaximalOrder: Sized {
    fn control(&self) -> &Control;
    fn ell(&self) -> Ell;
    fn table(&self) -> &Table;
    fn embedding(&self) -> &Embedding;
    /// Its primes have the keys below this.
    fn key_count(&self) -> usize;
    /// The prime of K below the one with this key.
    fn below(&self, key: u32) -> &Prime;
    /// The prime with this key, if there is one.
    fn place(&self, key: u32) -> Option<Place>;
    /// The element of valuation −1 at the prime with this key, and integral elsewhere. Its
    /// denominator is the prime number below.
    fn tau(&self, key: u32) -> &Fraction;
    /// A relation as a fraction. In M it has the norm 1.
    fn factor(&self, relation: &Relation) -> Factor;

    /// The order that holds the roots of norms, if these are kept.
    fn root_table(&self) -> Option<&Table> {
        None
    }

    /// The root of the norm of x³.
    fn root_of_cube(&self, _x: &[Int]) -> Vector {
        Vector::new()
    }
}
