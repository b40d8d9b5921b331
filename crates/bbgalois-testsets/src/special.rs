//! The special quadratically independent sets of the paper's Algorithm 5.

use std::collections::BTreeMap;

use bbgalois_linalg::{Echelon, F2Vec, Vector, monomial_count};
use bbgalois_nf::{Control, Element, Error, Prime};
use bbgalois_selmer::Discriminants;

use crate::scan;

/// The largest rank for which a special set is sought. Only one prime in 2^r has a given symbol.
pub const SPECIAL_RANK: usize = 18;

/// The paper's 𝔭_I.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpecialPrime {
    /// I: the one or two basis elements, counted from 1, in whose square root the prime is inert.
    pub indices: Vec<usize>,
    /// The first such prime in label order.
    pub prime: Prime,
}

/// The primes 𝔭_i and then 𝔭_ij, by increasing j − i, for a basis of K(S,2)_u.
///
/// No analysis needs these: any T2 will do, and [`Selection::quadratic`](crate::Selection::quadratic)
/// has far smaller primes.
///
/// # Errors
///
/// [`Error::Invalid`] if the elements are not a basis, [`Error::Limit`] for a rank above
/// [`SPECIAL_RANK`], and [`Error::TimedOut`] if `control` stops the work.
pub fn special_t2(
    group: &Discriminants,
    basis: &[Element],
    control: &Control,
) -> Result<Vec<SpecialPrime>, Error> {
    let r = group.rank();
    if r > SPECIAL_RANK {
        return Err(Error::Limit(format!(
            "a special T2 is asked for the rank r = {r}; the limit is {SPECIAL_RANK}"
        )));
    }
    let (mut echelon, mut rows): (Echelon<F2Vec>, Vec<F2Vec>) = (Echelon::new(r), Vec::new());
    for x in basis {
        let row = group.class_of(x, control)?.coordinates().clone();
        if !echelon.insert(row.clone()) {
            return Err(Error::Invalid(format!(
                "not a basis of K(S,2)_u: {x} is a product of earlier elements and a square"
            )));
        }
        rows.push(row);
    }
    if rows.len() < r {
        return Err(Error::Invalid(format!(
            "not a basis of K(S,2)_u: it has {} elements, and the rank is {r}",
            rows.len()
        )));
    }
    let mut found: BTreeMap<(usize, usize), SpecialPrime> = BTreeMap::new();
    for prime in scan(group) {
        if found.len() == monomial_count(r, 2) {
            break;
        }
        control.check()?;
        let prime = prime?;
        let indices: Vec<usize> =
            group.symbols(&prime)?.pair_with(&rows).support().map(|i| i + 1).collect();
        if let [i @ j] | [i, j] = indices[..] {
            found.entry((j - i, i)).or_insert(SpecialPrime { indices, prime: prime.into_owned() });
            control.report("finding a special T2", found.len() as u64, monomial_count(r, 2) as u64);
        }
    }
    Ok(found.into_values().collect())
}
