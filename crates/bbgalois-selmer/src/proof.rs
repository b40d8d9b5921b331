//! What a result rests on, and how much is done to remove it.

use std::fmt;

use bbgalois_arith::parallel;
use bbgalois_nf::Error;

/// How far to go in proving that the factor bases generate the class groups.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// Up to Minkowski's bound, or Zimmert's if it is less, where that is cheap, and otherwise under GRH.
    #[default]
    Auto,
    /// Up to that bound, however long that takes.
    Unconditional,
}

/// Something that a result takes for granted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Assumption {
    /// The Generalised Riemann Hypothesis, for a bound on the generators of a class group, or on
    /// the primes that prove a representation residually reducible.
    Grh,
    /// A number above 3.3 × 10^24 that passes the Baillie–PSW test is prime.
    ProbablePrime,
    /// The residual representation is reducible, as the caller said.
    Reducible,
    /// Both sides are compatible systems, so that a proof at one prime ℓ holds at the other.
    Compatible,
}

impl fmt::Display for Assumption {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Assumption::Grh => "GRH",
            Assumption::ProbablePrime => "BPSW",
            Assumption::Reducible => "reducible",
            Assumption::Compatible => "compatible",
        })
    }
}

/// The work allowed for an unconditional proof that was not insisted on, as
/// Minkowski's bound × degree² × number of fields. It comes to a few hundredths of a second.
const CHEAP_WORK: u64 = 4_000_000;
/// And no single bound above this is cheap.
const CHEAP_BOUND: u64 = 1 << 16;
/// More fields than this keep the threads busy with one each.
const FEW_FIELDS: u64 = 4;
/// An extension of K of at most this degree over Q gets this many times the allowance. It is built
/// only at 3, where its discriminant is often just too large, and its primes are quick to check.
const SMALL_EXTENSION: (usize, u64) = (6, 4);

/// What one search may spend.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    /// The proof that the base generates the class group is unconditional if Minkowski's bound is at
    /// most this. With `None` there is no proof, and the search finds only a subgroup.
    pub allowance: Option<u64>,
    /// Whether the search may use several threads, which changes no result.
    pub parallel: bool,
}

impl Budget {
    /// The results of some independent tasks in order, or the first error.
    pub fn try_map<T: Send, U: Send>(
        self,
        tasks: Vec<T>,
        work: impl Fn(T) -> Result<U, Error> + Sync,
    ) -> Result<Vec<U>, Error> {
        if self.parallel {
            parallel::try_map(tasks, work)
        } else {
            tasks.into_iter().map(work).collect()
        }
    }
}

impl Proof {
    /// The allowance for each of so many `fields` of this degree, which are built together.
    pub(crate) fn allowance(self, fields: u64, degree: usize) -> u64 {
        match self {
            Proof::Auto => (CHEAP_WORK / fields.max(1) / (degree * degree) as u64).min(CHEAP_BOUND),
            Proof::Unconditional => u64::MAX,
        }
    }

    /// What may be spent on each of them.
    pub(crate) fn budget(self, fields: u64, degree: usize) -> Budget {
        Budget { allowance: Some(self.allowance(fields, degree)), parallel: fields <= FEW_FIELDS }
    }

    /// The same for extensions of K that are built as number fields.
    pub(crate) fn budget_for_extension(self, fields: u64, degree: usize) -> Budget {
        let factor: u64 = if degree <= SMALL_EXTENSION.0 { SMALL_EXTENSION.1 } else { 1 };
        let allowance: u64 = self.allowance(fields, degree).saturating_mul(factor);
        Budget { allowance: Some(allowance), ..self.budget(fields, degree) }
    }
}
