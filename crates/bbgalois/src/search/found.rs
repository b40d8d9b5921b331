//! The result of a search for a curve.

use bbgalois_search::MinimalModel;

use crate::{Comparison, Curve, Int, NumberField, Prime, Verdict};

/// What a search for the curve of a black box gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Found {
    /// K.
    pub field: NumberField,
    /// S, with the primes above 2.
    pub s: Vec<Prime>,
    /// A curve that has all the values. If there is none here, that proves nothing.
    pub curve: Option<FoundCurve>,
    /// The number of values that the search went by.
    pub values: usize,
    /// The number of cubic algebras that it tried.
    pub algebras: usize,
    /// The number of lattices in all of them.
    pub lattices: u64,
    /// The [reach](super::Search) of its guesses.
    pub reach: f64,
    /// Primes whose values would let the work go on: those that a proof lacks, or without a curve,
    /// some that would leave fewer algebras if there were too many to try.
    pub needs: Vec<Prime>,
}

/// A curve that has all the values of a black box.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FoundCurve {
    /// Its model and conductor.
    pub minimal: MinimalModel,
    /// The same as a black box.
    pub curve: Curve,
    /// How many of its quadratic twists have those values too, itself included.
    pub twists: Int,
    /// Its comparison, as the left side, with the black box; or the limit that stopped that.
    pub comparison: Result<Comparison, String>,
}

impl Found {
    /// The comparison of the curve with the black box.
    pub fn comparison(&self) -> Option<&Comparison> {
        self.curve.as_ref()?.comparison.as_ref().ok()
    }

    /// Whether there is a curve, and it is proved isomorphic to the black box.
    pub fn is_proved(&self) -> bool {
        self.comparison().is_some_and(|comparison| comparison.verdict == Verdict::Isomorphic)
    }
}
