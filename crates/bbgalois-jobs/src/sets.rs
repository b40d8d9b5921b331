//! The test sets of a field and S, whose list of cubic fields can be too long to hold.

use bbgalois::{Control, CubicCatalogue, CubicGroup, Element, ListedCubic, Prime, SpecialPrime};
use bbgalois_arith::parallel;

use crate::Error;

/// A longer list of cubic fields is not held, and a report summarises it.
pub(crate) const SHORT_LIST: usize = 500;
/// A thread writes so many of a short list at a time.
const SHARE: usize = 32;

/// The test sets of a field and S.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sets {
    /// The basis of K(S,2)_u that is dual to T1.
    pub basis: Vec<Element>,
    /// A linearly independent set.
    pub t1: Vec<Prime>,
    /// A quadratically independent set.
    pub t2: Vec<Prime>,
    /// The cubic fields and T0, unless the reducible case is assumed.
    pub cubics: Option<Cubics>,
    /// A basis, and its special T2.
    pub special: Option<(Vec<Element>, Vec<SpecialPrime>)>,
}

/// The cubic fields unramified outside S.
#[derive(Clone, Debug)]
pub struct Cubics {
    catalogue: CubicCatalogue,
    /// The list, if it is short.
    held: Option<Vec<ListedCubic>>,
}

impl Cubics {
    pub(crate) fn new(catalogue: CubicCatalogue, control: &Control) -> Result<Self, Error> {
        let count = catalogue.count(CubicGroup::C3) + catalogue.count(CubicGroup::S3);
        let mut held = (count <= SHORT_LIST).then(Vec::new);
        if let Some(held) = &mut held {
            let keep = |cubic: ListedCubic| {
                held.push(cubic);
                Ok::<(), Error>(())
            };
            catalogue.stream(control, |cubic| cubic, keep)?;
        }
        Ok(Cubics { catalogue, held })
    }

    /// Gives `sink` what `map` makes of each field, in order. `map` may run on several threads.
    pub(crate) fn stream<T: Send>(
        &self,
        control: &Control,
        map: impl Fn(&ListedCubic) -> T + Sync,
        sink: impl FnMut(T) -> Result<(), Error>,
    ) -> Result<(), Error> {
        match &self.held {
            Some(held) => {
                let item = |i: usize| Ok::<T, Error>(map(&held[i]));
                parallel::try_map_shares(0..held.len(), SHARE, item)?.into_iter().try_for_each(sink)
            }
            None => self.catalogue.stream(control, |cubic| map(&cubic), sink),
        }
    }

    /// Their number, T0, and the way to list them.
    pub fn catalogue(&self) -> &CubicCatalogue {
        &self.catalogue
    }
}
