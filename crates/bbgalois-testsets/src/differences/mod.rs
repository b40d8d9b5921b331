//! The comparison set for two representations that are reducible mod 2.
//!
//! If their traces agree modulo π^n and no further, the next digit τ of the difference is a
//! non-zero function of the quadratic symbols. Theorems 5.5 and 5.8 sort every possible τ into a few
//! families, by its *level* n. A set of primes is a proof if no member of a family vanishes on it.

mod families;
mod family;
mod places;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::collections::HashMap;

use bbgalois_linalg::F2Vec;
use bbgalois_nf::{Control, Error, Prime};
use bbgalois_selmer::Discriminants;

use crate::Selection;
use crate::selection::{Criterion, livne_size};
pub use families::Shape;
use family::Family;
use places::Places;

/// The possible first differences between one representation and any other.
pub struct Differences<'a> {
    group: &'a Discriminants,
    shape: Option<Shape>,
    /// Present if the coefficient ring is Z₂, where the relations of the Galois group count too.
    places: Option<Places>,
    /// Thousands of families ask for the symbols of the same few primes.
    symbols: RefCell<HashMap<Prime, F2Vec>>,
}

impl<'a> Differences<'a> {
    /// For a representation of this `shape`, if that is known, whose ring `is_z2` or is ramified.
    pub fn new(
        group: &'a Discriminants,
        shape: Option<Shape>,
        is_z2: bool,
        control: &Control,
    ) -> Result<Self, Error> {
        livne_size(group.rank())?;
        let places = is_z2.then(|| Places::new(group, control)).transpose()?;
        Ok(Differences { group, shape, places, symbols: RefCell::default() })
    }

    /// For each family, its least level and the selection that rules it out. The large families
    /// come first, since their primes serve most of the others.
    pub fn selections(&self) -> impl Iterator<Item = (u32, Selection<'_>)> {
        let all = families::all(self.group.rank(), self.shape.as_ref(), self.places.as_ref());
        all.map(|family| {
            (family.level, Selection::meeting(self.group, Exclusion { of: self, family }))
        })
    }

    fn symbols(&self, prime: &Prime) -> Result<F2Vec, Error> {
        if let Some(known) = self.symbols.borrow().get(prime) {
            return Ok(known.clone());
        }
        let symbols = self.group.symbols(prime)?;
        self.symbols.borrow_mut().insert(prime.clone(), symbols.clone());
        Ok(symbols)
    }
}

/// No member of the family may be left.
struct Exclusion<'a> {
    of: &'a Differences<'a>,
    family: Family<'a>,
}

impl Criterion for Exclusion<'_> {
    fn is_met(&self) -> bool {
        self.family.is_empty()
    }

    fn helps(&self, prime: &Prime) -> Result<bool, Error> {
        Ok(self.family.shrinks_at(&self.of.symbols(prime)?))
    }

    fn take(&mut self, prime: &Prime) -> Result<bool, Error> {
        Ok(self.family.vanish_at(&self.of.symbols(prime)?))
    }
}
