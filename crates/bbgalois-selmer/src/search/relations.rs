//! The search as a whole: the choice of a base, and its enlargement when that does not serve.

use std::sync::atomic::AtomicUsize;

use bbgalois_arith::Control;
use bbgalois_linalg::Vector;
use bbgalois_nf::{Error, Prime};

use super::attempt::{Attempt, Members};
use super::base::{Base, LARGEST_DIVISOR};
use super::certify::certify;
use super::collect::collect;
use super::relation_matrix::{RelationMatrix, Unit};
use super::sampler::Sampler;
use super::setting::Setting;
use super::sizes::Sizes;
use crate::factored::Factored;
use crate::limits;
use crate::proof::Budget;

/// So many bases are tried before the search is given up.
const ATTEMPTS: usize = 24;

/// Generators of the B-units modulo ℓ-th powers, and the Selmer group of S inside them.
#[derive(Debug)]
pub(crate) struct Units<V> {
    /// The factors generate the B-units; the rows are a basis of the Selmer group.
    pub selmer: Factored<V>,
    /// Whether B is known to generate only under GRH.
    pub conditional: bool,
}

/// Finds the Selmer group of `s`, which is sorted.
pub(crate) fn find_units<V: Vector>(
    setting: &impl Setting,
    s: &[Prime],
    budget: Budget,
    control: &Control,
) -> Result<Units<V>, Error> {
    let sizes = Sizes::new(setting, budget.allowance, control)?;
    let mut members = Members::new(setting, s, sizes.first_bound);
    let (mut units, reported): (Vec<Unit>, AtomicUsize) = Default::default();
    // The primes of smaller norm are known to lie in the group that the base generates.
    let mut certified: u64 = 0;
    let mut number: usize = 0;
    while number < ATTEMPTS {
        let is_enough =
            |split: usize| split >= sizes.least_split || members.bound >= LARGEST_DIVISOR;
        // In M about half of the primes split, so far too few are not worth looking at.
        let expected_split: usize =
            if setting.is_absolute() { members.primes.len() } else { members.primes.len() * 3 / 5 };
        let base = is_enough(expected_split)
            .then(|| Base::new(setting, members.primes.iter().map(|prime| &**prime)))
            .filter(|base| is_enough(base.split_below(members.bound).count()));
        let Some(base) = base else {
            drop(base);
            members.raise_bound(setting, members.bound + members.bound.div_ceil(2));
            continue;
        };
        let attempt = Attempt {
            setting,
            base: &base,
            budget,
            control,
            number,
            members: &members,
            reported: &reported,
        };
        let mut sampler = Sampler::new(setting, &base, number as u64, control);
        let mut matrix: RelationMatrix<_, V> = RelationMatrix::new(setting, &base, s, units);
        collect(&attempt, &mut matrix, &mut sampler)?;
        let mut unexpressed: Option<Prime> = None;
        if matrix.is_full() {
            unexpressed =
                certify(&attempt, &mut sampler, certified.max(members.bound)..sizes.generating)?;
            if unexpressed.is_none() {
                return Ok(Units { selmer: matrix.selmer_group(), conditional: sizes.conditional });
            }
        }
        units = std::mem::take(&mut matrix.units);
        drop((matrix, sampler));
        drop(base);
        if let Some(prime) = unexpressed {
            certified = prime.norm().to_u64().unwrap_or(0);
            members.force(prime);
        }
        members.raise_bound(setting, 2 * members.bound);
        number += 1;
    }
    Err(Error::Limit(format!(
        "the search for relations in {} stalled {ATTEMPTS} times",
        limits::describe(setting.degree(), &setting.discriminant())
    )))
}
