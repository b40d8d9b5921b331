//! The paper's three sets together.

use bbgalois_nf::{Control, Element, Error, Prime};
use bbgalois_selmer::{Assumption, Discriminants};

use crate::{CubicCatalogue, ListedCubic, Selection};

/// The sets T0, T1 and T2 of the paper's Theorem 1.1, each as early in label order as possible.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestSets {
    /// The basis of K(S,2)_u that is dual to T1.
    pub basis: Vec<Element>,
    /// Parities of traces here determine the residual representation.
    pub t0: Vec<Prime>,
    /// Values here determine a 2-adic character, such as the determinant.
    pub t1: Vec<Prime>,
    /// Values here determine the isogeny graph of a residually reducible representation.
    pub t2: Vec<Prime>,
    /// All the C3 and S3 extensions unramified outside S.
    pub cubics: Vec<ListedCubic>,
    /// What all this rests on.
    pub assumes: Vec<Assumption>,
}

impl TestSets {
    /// Runs the paper's Algorithms 1, 2 and 4.
    ///
    /// # Errors
    ///
    /// Those of [`CubicCatalogue::new`].
    pub fn new(group: &Discriminants, control: &Control) -> Result<Self, Error> {
        let (sets, catalogue) = Self::without_cubics(group, control)?;
        Ok(TestSets { cubics: catalogue.to_vec(control)?, ..sets })
    }

    /// As [`new`](Self::new), but [`cubics`](Self::cubics) is left empty, and the catalogue
    /// streams them instead.
    ///
    /// # Errors
    ///
    /// Those of [`CubicCatalogue::new`].
    pub fn without_cubics(
        group: &Discriminants,
        control: &Control,
    ) -> Result<(Self, CubicCatalogue), Error> {
        let catalogue = CubicCatalogue::new(group, control)?;
        let sets = TestSets {
            basis: group.basis_elements(control)?,
            t0: catalogue.t0().to_vec(),
            t1: group.t1().to_vec(),
            t2: Selection::quadratic(group).finish(control)?,
            cubics: Vec::new(),
            assumes: catalogue.assumes().to_vec(),
        };
        Ok((sets, catalogue))
    }
}
