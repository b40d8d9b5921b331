//! Why an analysis has no result.

use bbgalois_arith::TimedOut;
use bbgalois_nf::{Coefficient, CoefficientField, Lambda, Prime};

use crate::SourceError;

/// Why an analysis or a comparison has no result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Bad input or a limit, in the arithmetic.
    #[error(transparent)]
    Field(#[from] bbgalois_nf::Error),
    /// The black box failed.
    #[error("{0}")]
    Source(SourceError),
    /// No representation unramified outside S has these values.
    #[error(
        "the data contradict each other: {reason}. Likely causes: a prime is missing from S; the \
         primes are in another order, or labelled for another polynomial; a value or the weight is wrong; \
         the representation is not defined over the completion of the field of its traces"
    )]
    #[non_exhaustive]
    Contradiction {
        /// The primes whose values are involved, the most suspect first.
        primes: Vec<Prime>,
        /// What does not fit.
        reason: String,
    },
    /// No prime of E above ℓ has the residue field F_ℓ.
    #[error(
        "the field of {field} has no prime with residue field F_{ell}: the residue degrees above \
         {ell} are {residue_degrees:?}, and 1 is needed"
    )]
    #[non_exhaustive]
    NoLambda {
        /// E.
        field: CoefficientField,
        /// ℓ.
        ell: u32,
        /// Those of all the primes above ℓ, in increasing order.
        residue_degrees: Vec<usize>,
    },
    /// A trace is not integral at λ.
    #[error("the trace {trace} at {prime} is not integral at {lambda}")]
    #[non_exhaustive]
    NotIntegral {
        /// The prime of K.
        prime: Prime,
        /// The trace there.
        trace: Coefficient,
        /// λ.
        lambda: Lambda,
    },
    /// A determinant is not a unit at λ. Over Z₂, an even one is a [`Contradiction`](Self::Contradiction).
    #[error(
        "the determinant {determinant} at {prime} is not a unit at {lambda}; should {prime} be in S?"
    )]
    #[non_exhaustive]
    NotUnit {
        /// The prime of K.
        prime: Prime,
        /// The determinant there.
        determinant: Coefficient,
        /// λ.
        lambda: Lambda,
    },
}

impl From<TimedOut> for Error {
    fn from(error: TimedOut) -> Self {
        Error::Field(error.into())
    }
}

impl Error {
    /// A contradiction that shows at `prime`, given the values at `others`.
    pub(crate) fn at(prime: &Prime, others: &[Prime], reason: String) -> Self {
        let others = others.iter().filter(|other| *other != prime);
        Error::Contradiction {
            primes: [prime].into_iter().chain(others).cloned().collect(),
            reason,
        }
    }
}

/// The labels of some primes, for a message.
pub(crate) fn labels<'a>(primes: impl IntoIterator<Item = &'a Prime>) -> String {
    format!("{{{}}}", primes.into_iter().map(Prime::label).collect::<Vec<_>>().join(", "))
}
