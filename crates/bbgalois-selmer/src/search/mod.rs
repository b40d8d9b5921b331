//! The relation search, which finds the B-units modulo ℓ-th powers for a set B of primes that
//! generates the class group.
//!
//! It runs in K itself, and in a quadratic extension M of K, where it finds only the part on which
//! conjugation acts as −1. In both cases primes and smoothness are those of K.
//!
//! [`find_units`] chooses a factor [`base`], [`collect`]s relations from a [`sampler`] into a
//! [`matrix`](relation_matrix) until that has full rank, and [`certify`]s that the base generates.
//! Theorem 1.5 says why nothing is then missing.

mod attempt;
mod base;
mod bounds;
mod certify;
mod cofactor;
mod collect;
mod demand;
pub(crate) mod estimate;
mod large_primes;
mod norm_form;
mod relation_matrix;
mod relations;
mod sampler;
mod setting;
mod sieve;
mod sizes;
mod smooth;
#[cfg(test)]
mod tests;

pub(crate) use base::Base;
pub(crate) use relations::{Units, find_units};
pub(crate) use sampler::Sampler;
pub(crate) use setting::{Above, Absolute, Place, Setting};
