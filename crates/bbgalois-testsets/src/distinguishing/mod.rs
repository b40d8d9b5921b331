//! The list of cubic fields, and the distinguishing set T0 of the paper's Algorithm 2.

mod catalogue;
mod lines;
mod separation;

use bbgalois_linalg::F2Vec;
use bbgalois_nf::{Control, Cubic, Error, Prime};
use bbgalois_selmer::{Assumption, CubicGroup, Discriminants};

pub use catalogue::CubicCatalogue;

/// A C3 or S3 extension unramified outside S.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ListedCubic {
    /// A cubic whose splitting field it is.
    pub polynomial: Cubic,
    /// Its Galois group.
    pub group: CubicGroup,
    /// λ on T0: 1 at the primes that are inert in the cubic field.
    pub signature: F2Vec,
}

/// All the cubic fields unramified outside S, with primes that tell them apart.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CubicList {
    /// Each prime, in label order, that separates two fields, or a field from the reducible case.
    pub t0: Vec<Prime>,
    /// The fields, C3 first. Their signatures are distinct and not zero.
    pub cubics: Vec<ListedCubic>,
    /// What the completeness of the list rests on.
    pub assumes: Vec<Assumption>,
}

impl CubicList {
    /// Lists the fields and finds T0.
    ///
    /// # Errors
    ///
    /// Those of [`CubicCatalogue::new`].
    pub fn new(group: &Discriminants, control: &Control) -> Result<Self, Error> {
        let catalogue = CubicCatalogue::new(group, control)?;
        let cubics: Vec<ListedCubic> = catalogue.to_vec(control)?;
        Ok(CubicList { t0: catalogue.t0().to_vec(), cubics, assumes: catalogue.assumes().to_vec() })
    }
}
