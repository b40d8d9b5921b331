//! Extensions of K unramified outside S, each with its own group of discriminants.

use std::sync::Arc;

use bbgalois_arith::Recent;
use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_nf::{Control, Element, Error, Extension, Polynomial, Prime};
use bbgalois_selmer::{Discriminant, Discriminants, Proof};

/// So many covers are kept: the resolvents of a few dozen ordinary jobs.
const KEPT: usize = 256;

/// A field F over K that is unramified outside S, with F(S,2)_u.
#[derive(Debug)]
pub struct Cover {
    /// `None` for K itself.
    extension: Option<Extension>,
    group: Arc<Discriminants>,
}

impl Cover {
    /// K itself.
    pub fn trivial(base: &Arc<Discriminants>) -> Self {
        Cover { extension: None, group: base.clone() }
    }

    /// The field of `polynomial`, as one of so many `fields` that share the allowance for an
    /// unconditional proof.
    pub fn new(
        base: &Discriminants,
        polynomial: &Polynomial,
        fields: u64,
        control: &Control,
    ) -> Result<Self, Error> {
        let extension = Extension::new(base.field(), polynomial, base.s(), control)?;
        let s = lift(base.s(), &extension)?;
        let group = Discriminants::among(extension.field(), &s, base.proof(), fields, control)?;
        Ok(Cover { extension: Some(extension), group: Arc::new(group) })
    }

    /// An `extension` with what may be only a subgroup of F(S,2)_u.
    pub fn unproved(
        base: &Discriminants,
        extension: Extension,
        control: &Control,
    ) -> Result<Self, Error> {
        let group =
            Discriminants::unproved(extension.field(), &lift(base.s(), &extension)?, control)?;
        Ok(Cover { extension: Some(extension), group: Arc::new(group) })
    }

    /// F over K, unless they are the same.
    pub fn extension(&self) -> Option<&Extension> {
        self.extension.as_ref()
    }

    /// F(S,2)_u.
    pub fn group(&self) -> &Discriminants {
        &self.group
    }

    /// The primes of F above a prime of K, by increasing degree.
    pub fn primes_above(&self, prime: &Prime) -> Result<Vec<Prime>, Error> {
        self.extension().map_or_else(|| Ok(vec![prime.clone()]), |f| f.primes_above(prime))
    }

    /// The class in F(S,2)_u of an element of K(S,2)_u.
    pub fn class_of(&self, x: &Element) -> Result<Discriminant, Error> {
        let x = self.extension().map_or_else(|| Ok(x.clone()), |f| f.include(x))?;
        let symbols: Option<Vec<u8>> =
            self.group.t1().iter().map(|prime| prime.quadratic_symbol(&x)).collect();
        let symbols = symbols.ok_or(Error::Internal("a discriminant ramifies outside S"))?;
        self.group.discriminant(F2Vec::from_entries(symbols))
    }

    /// The characteristic polynomial over K of a small element in a class of F(S,2)_u.
    pub fn polynomial(&self, class: &Discriminant, control: &Control) -> Result<Polynomial, Error> {
        let x = self.group.element_with(class, control)?;
        match self.extension() {
            Some(extension) => extension.characteristic_polynomial(&x),
            None => Polynomial::new(self.group.field(), vec![-x]),
        }
    }
}

/// The primes above some primes of K.
fn lift(s: &[Prime], extension: &Extension) -> Result<Vec<Prime>, Error> {
    let above = s.iter().map(|prime| extension.primes_above(prime));
    Ok(above.collect::<Result<Vec<_>, _>>()?.concat())
}

/// The polynomial, which knows K, and S, the level of proof and the number of fields that share it.
type Key = (Polynomial, Vec<Prime>, Proof, u64);

/// The covers that were used last, for the next job with the same K and S.
#[derive(Debug)]
pub struct Covers(Recent<Key, Arc<Cover>>);

impl Default for Covers {
    fn default() -> Self {
        Covers(Recent::new(KEPT))
    }
}

impl Covers {
    /// [`Cover::new`], unless that is known.
    pub fn get(
        &self,
        base: &Discriminants,
        polynomial: &Polynomial,
        fields: u64,
        control: &Control,
    ) -> Result<Arc<Cover>, Error> {
        let key: Key = (polynomial.clone(), base.s().to_vec(), base.proof(), fields);
        self.0.get_or_build(key, |_| Cover::new(base, polynomial, fields, control).map(Arc::new))
    }
}
