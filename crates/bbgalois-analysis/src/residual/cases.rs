//! The cases that the values so far allow, at either prime.
//!
//! The image mod λ acts on the ℓ + 1 lines of F_ℓ², and so belongs to an algebra of degree ℓ + 1 over K.
//! A prime says one thing about that algebra: whether the Frobenius polynomial has a root mod λ. If it
//! has one at every prime, the representation is reducible. The other algebras are sorted by their
//! resolvents, of degree ℓ, and those of one resolvent are found by building one auxiliary field.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use bbgalois_linalg::F2Vec;
use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Control, Error as FieldError, Prime};
use bbgalois_selmer::{Assumption, Discriminants};

use crate::error::labels;
use crate::supply::{Residues, Supply};
use crate::{Error, Options};

/// What one more value costs, against which the work on a field is weighed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Price {
    /// Any value is computed at once.
    Free,
    /// The values are those of a table.
    Listed,
    /// Someone has to compute each.
    Precious,
    /// There are no more.
    Unobtainable,
}

/// The resolvents that are still possible, before their fields are built.
pub(super) trait Resolvents: Clone {
    const ELL: Ell;
    type Algebras: Algebras;

    /// Keeps those that allow a polynomial without a root at this prime, and says whether any is lost.
    fn thin(&mut self, prime: &Prime) -> Result<bool, FieldError>;
    /// Takes in whatever else a value says, and says whether any is lost.
    fn observe(&mut self, _prime: &Prime, _value: Residues) -> Result<bool, Error> {
        Ok(false)
    }
    /// Whether a value at this prime could rule one out.
    fn could_thin(&self, prime: &Prime) -> Result<bool, FieldError>;
    /// A guess from sizes at the seconds that [`build`](Self::build) would take.
    fn seconds(&self) -> f64;
    /// Whether building them all is better than asking for values to rule some out.
    fn are_few(&self, price: Price) -> bool;
    /// Whether their fields may well be proved complete without GRH.
    fn may_be_unconditional(&self) -> bool;
    /// Builds the algebras of each in parallel, and applies `map`. The results go to `collect` in a
    /// fixed order.
    fn build<T: Send>(
        &self,
        options: &Options,
        map: impl Fn(Self::Algebras) -> Result<T, FieldError> + Sync,
        collect: impl FnMut(T) -> Result<(), FieldError>,
    ) -> Result<(), FieldError>;
}

/// The irreducible cases of one resolvent that are still possible. With each prime come its quadratic
/// `symbols`, which all the resolvents share.
pub(super) trait Algebras: Clone + Send {
    type Algebra;

    /// What it rests on that none was missed.
    fn assumes(&self) -> Vec<Assumption>;
    fn is_empty(&self) -> bool;
    /// The algebra, if exactly one is left.
    fn single(&self) -> Option<Self::Algebra>;
    /// Whether there might be `[a root, no root]` at a prime.
    fn outcomes(&self, prime: &Prime, symbols: &F2Vec) -> Result<[bool; 2], FieldError>;
    /// Keeps those with this answer at a prime, and says whether any may be lost.
    fn keep(&mut self, prime: &Prime, symbols: &F2Vec, rootless: bool) -> Result<bool, FieldError>;
    /// Whether an algebra has no root at a prime.
    fn is_rootless(algebra: &Self::Algebra, prime: &Prime) -> Result<bool, FieldError>;
}

/// One irreducible case.
pub(super) type Algebra<R> = <<R as Resolvents>::Algebras as Algebras>::Algebra;

/// What it rests on that the other cases are ruled out.
#[derive(Clone, Default)]
pub(crate) struct Evidence {
    /// The primes that ruled something out.
    pub primes: BTreeSet<Prime>,
    pub assumes: BTreeSet<Assumption>,
    /// How many resolvents were built.
    pub fields: usize,
    /// The norm up to which all the primes were asked, if that proves the reducible case.
    pub norm_bound: Option<u64>,
}

#[derive(Clone)]
pub(super) struct Cases<R: Resolvents> {
    pub group: Arc<Discriminants>,
    pub resolvents: R,
    /// The algebras that are left, once the resolvents are built.
    built: Option<Vec<R::Algebras>>,
    /// Whether there was a root at every prime.
    pub may_be_reducible: bool,
    /// The primes taken in, with whether there is no root.
    pub seen: BTreeMap<Prime, bool>,
    pub evidence: Evidence,
}

impl<R: Resolvents> Cases<R> {
    /// All the cases, or just the reducible one if that is assumed.
    pub fn new(group: &Arc<Discriminants>, resolvents: R, options: &Options) -> Self {
        let mut evidence = Evidence::default();
        evidence.assumes.extend(group.assumes());
        evidence.assumes.extend(options.assume_reducible.then_some(Assumption::Reducible));
        let (group, built) = (group.clone(), options.assume_reducible.then(Vec::new));
        Cases { group, resolvents, built, may_be_reducible: true, seen: BTreeMap::new(), evidence }
    }

    pub fn is_built(&self) -> bool {
        self.built.is_some()
    }

    /// Builds the resolvents that are left, and keeps the algebras that fit the values.
    pub fn build(&mut self, options: &Options) -> Result<(), Error> {
        let mut answers: Vec<(&Prime, F2Vec, bool)> = Vec::new();
        for (prime, &rootless) in &self.seen {
            answers.push((prime, self.group.symbols(prime)?, rootless));
        }
        let filter = |mut algebras: R::Algebras| {
            let (assumes, mut used) = (algebras.assumes(), Vec::new());
            for (i, (prime, symbols, rootless)) in answers.iter().enumerate() {
                if !algebras.is_empty() && algebras.keep(prime, symbols, *rootless)? {
                    used.push(i);
                }
            }
            Ok((assumes, used, Some(algebras).filter(|algebras| !algebras.is_empty())))
        };
        let (mut built, mut is_used) = (Vec::new(), vec![false; answers.len()]);
        self.resolvents.build(options, filter, |(assumes, used, algebras)| {
            self.evidence.assumes.extend(assumes);
            self.evidence.fields += 1;
            used.into_iter().for_each(|i| is_used[i] = true);
            built.extend(algebras);
            Ok(())
        })?;
        let used = self.seen.keys().zip(is_used).filter(|(_, is_used)| *is_used);
        self.evidence.primes.extend(used.map(|(prime, _)| prime.clone()));
        self.built = Some(built);
        match self.seen.iter().rfind(|(_, rootless)| **rootless) {
            Some((prime, _)) if self.is_impossible() => Err(self.contradiction(prime, true)),
            _ => Ok(()),
        }
    }

    /// Leaves the reducible case alone, which the `primes` up to this norm prove under GRH.
    pub fn conclude_reducible(&mut self, norm_bound: u64, primes: Vec<Prime>) {
        self.built = Some(Vec::new());
        self.evidence.primes = primes.into_iter().collect();
        self.evidence.norm_bound = Some(norm_bound);
        self.evidence.assumes.insert(Assumption::Grh);
    }

    /// The irreducible case, if it is the only case left.
    pub fn algebra(&self) -> Option<Algebra<R>> {
        match self.built.as_deref()? {
            [only] if !self.may_be_reducible => only.single(),
            _ => None,
        }
    }

    /// Whether at most one case is left.
    pub fn is_settled(&self) -> bool {
        self.built.as_ref().is_some_and(Vec::is_empty) || self.algebra().is_some()
    }

    fn is_impossible(&self) -> bool {
        !self.may_be_reducible && self.built.as_ref().is_some_and(Vec::is_empty)
    }

    /// Whether the cases that are built disagree at this prime.
    pub fn is_open(&self, prime: &Prime) -> Result<bool, Error> {
        let (symbols, mut root, mut no_root) =
            (self.group.symbols(prime)?, self.may_be_reducible, false);
        for algebras in self.built.iter().flatten() {
            let outcomes = algebras.outcomes(prime, &symbols)?;
            (root, no_root) = (root || outcomes[0], no_root || outcomes[1]);
            if root && no_root {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Takes in a value, and says whether it ruled something out. Fails if no case is left.
    pub fn observe(&mut self, prime: &Prime, value: Residues) -> Result<bool, Error> {
        let rootless = value.is_rootless(R::ELL);
        if self.resolvents.observe(prime, value)? && !self.is_built() {
            self.evidence.primes.insert(prime.clone());
        }
        self.suppose(prime, rootless)?;
        if self.is_impossible() {
            return Err(self.contradiction(prime, rootless));
        }
        Ok(self.evidence.primes.contains(prime))
    }

    /// Takes in all that the supply has given so far.
    pub fn observe_given(&mut self, supply: &impl Supply) -> Result<(), Error> {
        supply.given().iter().try_for_each(|(prime, value)| self.observe(prime, *value).map(drop))
    }

    /// Rules out the cases that do not have this answer at the prime.
    pub fn suppose(&mut self, prime: &Prime, rootless: bool) -> Result<(), Error> {
        // A long table of a reducible representation is checked this way, at no cost.
        let is_foregone = !rootless && self.built.as_ref().is_some_and(Vec::is_empty);
        if is_foregone || self.seen.insert(prime.clone(), rootless).is_some() {
            return Ok(());
        }
        let mut changed = rootless && std::mem::take(&mut self.may_be_reducible);
        if let Some(built) = &mut self.built {
            let symbols = self.group.symbols(prime)?;
            for algebras in built.iter_mut() {
                changed |= algebras.keep(prime, &symbols, rootless)?;
            }
            built.retain(|algebras| !algebras.is_empty());
        } else if rootless {
            changed |= self.resolvents.thin(prime)?;
        }
        self.evidence.primes.extend(changed.then(|| prime.clone()));
        Ok(())
    }

    /// Fails if these values together rule out every case that is left.
    pub fn check<'v>(
        &self,
        values: impl IntoIterator<Item = (&'v Prime, Residues)>,
        control: &Control,
    ) -> Result<(), Error> {
        let mut cases = self.clone();
        for (prime, value) in values {
            control.check()?;
            cases.observe(prime, value)?;
        }
        Ok(())
    }

    fn contradiction(&self, prime: &Prime, rootless: bool) -> Error {
        let (subject, answers, algebra) = match R::ELL {
            Ell::Two => ("the trace", ["even", "odd"], "cubic field"),
            Ell::Three => (
                "over F_3 the Frobenius polynomial",
                ["reducible", "irreducible"],
                "quartic algebra",
            ),
        };
        let Evidence { primes, assumes, norm_bound, .. } = &self.evidence;
        let others: Vec<Prime> = primes.iter().filter(|other| *other != prime).cloned().collect();
        let reason = if assumes.contains(&Assumption::Reducible) {
            "the representation was assumed to be reducible".to_owned()
        } else if let Some(bound) = norm_bound {
            format!("under GRH those up to the norm {bound} prove the representation reducible")
        } else if others.is_empty() {
            format!("that fits no {algebra} unramified outside S")
        } else {
            format!("with those at {} that fits no {algebra} unramified outside S", labels(&others))
        };
        let answer = answers[usize::from(rootless)];
        Error::at(prime, &others, format!("{subject} at {prime} is {answer}, but {reason}"))
    }
}
