//! The cases that the values so far allow: the reducible one, and quartic algebras.
//!
//! Given Δ, a prime says one thing about the projective image: whether the Frobenius polynomial has a
//! root mod λ. It has one exactly when the quartic does.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use bbgalois_linalg::{F3Vec, Vector, kernel};
use bbgalois_nf::Prime;
use bbgalois_selmer::{Assumption, CubicSpace, Discriminant, Discriminants};
use bbgalois_testsets::{Quartic, Resolvent};

use super::candidates::Candidates;
use crate::error::labels;
use crate::supply::{Residues, Supply};
use crate::{Error, Options};

/// The cubic fields that may be the resolvent, and have not been built: the lines of a subspace.
#[derive(Clone)]
struct Unbuilt {
    space: Arc<CubicSpace>,
    basis: Vec<F3Vec>,
}

#[derive(Clone)]
pub(super) struct Cases {
    pub group: Arc<Discriminants>,
    pub delta: Discriminant,
    /// The primes taken in, with whether there is no root.
    seen: BTreeMap<Prime, bool>,
    /// Whether there was a root at all of them.
    pub may_be_reducible: bool,
    candidates: Vec<Candidates>,
    unbuilt: Option<Unbuilt>,
    /// The primes that ruled something out.
    pub used: BTreeSet<Prime>,
    pub assumes: BTreeSet<Assumption>,
    /// How many resolvents were built.
    pub built: usize,
}

/// Whether x² − trace·x + determinant is irreducible over F₃.
fn is_rootless(value: Residues) -> bool {
    (value.trace == 0) == (value.determinant == 1)
}

impl Cases {
    /// All the cases with the determinant χ_Δ, or just the reducible one if that is assumed.
    pub fn new(
        group: &Arc<Discriminants>,
        delta: Discriminant,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut assumes: BTreeSet<Assumption> = group.assumes().iter().copied().collect();
        assumes.extend(options.assume_reducible.then_some(Assumption::Reducible));
        let space =
            (!options.assume_reducible).then(|| group.cubic_space(&delta, &options.control));
        let unbuilt = space.transpose()?.map(|space| {
            assumes.extend(space.assumes());
            Unbuilt { basis: F3Vec::standard_basis(space.dimension()), space }
        });
        Ok(Cases {
            group: group.clone(),
            delta,
            seen: BTreeMap::new(),
            may_be_reducible: true,
            candidates: Vec::new(),
            unbuilt,
            used: BTreeSet::new(),
            assumes,
            built: 0,
        })
    }

    /// The dimension of the space of cubic fields that are still to be built.
    pub fn unbuilt_dimension(&self) -> usize {
        self.unbuilt.as_ref().map_or(0, |unbuilt| unbuilt.basis.len())
    }

    /// A guess from sizes at the seconds that [`build`](Self::build) would take.
    pub fn seconds_to_build(&self) -> f64 {
        self.group.seconds_for_fields(Resolvent::count(self.unbuilt_dimension()) as f64, 3)
    }

    /// Computes the quartic algebras of the resolvents that are left, and keeps those that fit.
    pub fn build(&mut self, options: &Options) -> Result<(), Error> {
        let Some(Unbuilt { space, basis }) = self.unbuilt.take() else { return Ok(()) };
        let (covers, control) = (&*options.covers, &options.control);
        let filter = |resolvent: Resolvent| {
            let (assumes, mut used) = (resolvent.assumes(), Vec::new());
            let mut left = Candidates::new(resolvent);
            for (prime, &rootless) in &self.seen {
                control.check()?;
                if !left.is_empty() && left.observe(prime, rootless)? {
                    used.push(prime.clone());
                }
            }
            Ok((assumes, (!left.is_empty()).then_some(left), used))
        };
        let mut keep =
            |(assumes, left, used): (Vec<Assumption>, Option<Candidates>, Vec<Prime>)| {
                self.assumes.extend(assumes);
                self.candidates.extend(left);
                self.used.extend(used);
                self.built += 1;
                Ok(())
            };
        keep(filter(Resolvent::split(&self.group, &self.delta, covers, control)?)?)?;
        Resolvent::for_each_field(&self.group, (&space, &basis), (covers, control), filter, keep)?;
        match self.used.last() {
            Some(prime) if self.is_impossible() => Err(self.contradiction(prime)),
            _ => Ok(()),
        }
    }

    /// Leaves the reducible case alone, which these primes prove under GRH.
    pub fn conclude_reducible(&mut self, primes: Vec<Prime>) {
        (self.unbuilt, self.used) = (None, primes.into_iter().collect());
        self.assumes.insert(Assumption::Grh);
    }

    /// The quartic algebra, if it is the only case left.
    pub fn quartic(&self) -> Option<Quartic> {
        match &self.candidates[..] {
            [only] if !self.may_be_reducible => only.single(),
            _ => None,
        }
    }

    /// Whether at most one case is left.
    pub fn is_settled(&self) -> bool {
        self.unbuilt.is_none() && (self.candidates.is_empty() || self.quartic().is_some())
    }

    fn is_impossible(&self) -> bool {
        !self.may_be_reducible && self.unbuilt.is_none() && self.candidates.is_empty()
    }

    /// How many primes were taken in.
    pub fn seen_count(&self) -> usize {
        self.seen.len()
    }

    pub fn has_seen(&self, prime: &Prime) -> bool {
        self.seen.contains_key(prime)
    }

    /// Whether a double transposition at this prime would rule out resolvents that are not built.
    pub fn could_thin(&self, prime: &Prime) -> Result<bool, Error> {
        let Some(Unbuilt { space, basis }) = &self.unbuilt else { return Ok(false) };
        Ok(!space.form(prime)?.pair_with(basis).is_zero())
    }

    /// Whether the cases that are built disagree at this prime.
    pub fn is_open(&self, prime: &Prime) -> Result<bool, Error> {
        let mut possible = [self.may_be_reducible, false];
        for left in &self.candidates {
            let [root, no_root] = left.outcomes(prime)?;
            possible = [possible[0] || root, possible[1] || no_root];
            if possible == [true, true] {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes in a value. Fails if it does not fit Δ, or if no case is left.
    pub fn observe(&mut self, prime: &Prime, value: Residues) -> Result<(), Error> {
        if self.group.symbol(&self.delta, prime)? + 1 != value.determinant {
            let reason = format!(
                "the determinant at {prime} and the others are not the residues of one quadratic \
                 character unramified outside S"
            );
            return Err(Error::at(prime, &[], reason));
        }
        self.suppose(prime, is_rootless(value))?;
        if self.is_impossible() { Err(self.contradiction(prime)) } else { Ok(()) }
    }

    /// Takes in all that the supply has given so far.
    pub fn observe_given(&mut self, supply: &impl Supply) -> Result<(), Error> {
        supply.given().iter().try_for_each(|(prime, value)| self.observe(prime, *value))
    }

    /// Rules out the cases that do not have this answer at the prime.
    pub fn suppose(&mut self, prime: &Prime, rootless: bool) -> Result<(), Error> {
        if self.seen.insert(prime.clone(), rootless).is_some() {
            return Ok(());
        }
        let mut changed = rootless && std::mem::take(&mut self.may_be_reducible);
        // The form is 0 unless the prime is even. Then it gives a double transposition, and so splits
        // in the resolvent.
        if let Some(Unbuilt { space, basis }) = self.unbuilt.as_mut().filter(|_| rootless) {
            changed |= kernel(basis, &space.form(prime)?);
        }
        for left in &mut self.candidates {
            changed |= left.observe(prime, rootless)?;
        }
        self.candidates.retain(|left| !left.is_empty());
        self.used.extend(changed.then(|| prime.clone()));
        Ok(())
    }

    fn contradiction(&self, prime: &Prime) -> Error {
        let others: Vec<Prime> =
            self.used.iter().filter(|other| *other != prime).cloned().collect();
        let kind = if self.seen[prime] { "irreducible" } else { "reducible" };
        let reason = match &others[..] {
            _ if self.assumes.contains(&Assumption::Reducible) => {
                "the representation was assumed to be reducible".to_owned()
            }
            [] => "that fits no quartic algebra unramified outside S".to_owned(),
            _ => format!(
                "with those at {} that fits no quartic algebra unramified outside S",
                labels(&others)
            ),
        };
        let reason =
            format!("over F_3 the Frobenius polynomial at {prime} is {kind}, but {reason}");
        Error::at(prime, &others, reason)
    }
}
