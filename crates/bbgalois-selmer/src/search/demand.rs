//! What is asked of a candidate for a relation, and what comes back.

use bbgalois_arith::{Int, Vector};
use bbgalois_nf::Prime;

use super::setting::Place;
use crate::factored::Relation;

/// A prime that the candidates must lie in.
pub(super) type Target<'a> = Option<(&'a Prime, &'a Place)>;

/// What is asked of a candidate's cofactor, once the primes of the base are taken out.
#[derive(Clone, Copy)]
pub(super) struct Demand {
    /// Up to here it gives a [`Find::Factored`].
    pub full: u64,
    /// And up to here a [`Find::Partial`].
    pub partial: u64,
}

/// A candidate that meets a [`Demand`].
pub(super) enum Find {
    /// Its exact factorisation, and the norm of all that lies outside the base.
    Factored(Relation, Int),
    /// The element, and what seems to be left of its cofactor.
    Partial(Vector, u64),
}
