//! The list of cubic fields, and the distinguishing set T0 of the paper's Algorithm 2.

mod catalogue;
mod lines;
mod separation;

use bbgalois_nf::{Control, Error, Prime};
use bbgalois_selmer::{Assumption, Discriminants};

pub use catalogue::{CubicCatalogue, ListedCubic};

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
