//! What a result rests on, and how much is done to remove it.

use std::fmt;

use crate::search::Budget;

/// How far to go in proving that the factor bases generate the class groups.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Proof {
    /// Up to Minkowski's bound where that is cheap, and otherwise under GRH.
    #[default]
    Auto,
    /// Up to Minkowski's bound, however long that takes.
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

impl Proof {
    /// What may be spent on each of so many `fields` of this degree, which are built together.
    pub(crate) fn budget(self, fields: u64, degree: usize) -> Budget {
        let allowance: u64 = match self {
            Proof::Auto => (CHEAP_WORK / fields.max(1) / (degree * degree) as u64).min(CHEAP_BOUND),
            Proof::Unconditional => u64::MAX,
        };
        Budget { allowance, parallel: fields <= FEW_FIELDS }
    }
}
