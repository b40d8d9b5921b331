//! Proving a residual representation reducible from many values, in the place of many fields.
//! `docs/reducibility.md` has the theorem.

use bbgalois_nf::{Int, Prime};
use bbgalois_selmer::{Assumption, Discriminants, Proof};
use bbgalois_testsets::{reducibility_bound, rough_reducibility_bound};

use crate::supply::{Residues, Supply};
use crate::{Error, Options};

/// The fields may give an unconditional proof, so they are built if they take no more seconds.
const PATIENCE: f64 = 2.0;
/// The seconds that a prime and its value take, for each degree of K.
const VALUE_SECONDS: f64 = 2e-5;

/// Proves the representation reducible over F_`ell` under GRH, if that is quicker than the auxiliary
/// fields, which take so many `seconds`. Returns the bound on the norm, and all the primes up to it.
///
/// `None` if the fields are the better route, if the supply lacks a value, or if it gives one that
/// shows the representation to be irreducible.
pub(crate) fn by_values<S: Supply>(
    group: &Discriminants,
    ell: u32,
    seconds: f64,
    supply: &mut S,
    options: &Options,
) -> Result<Option<(u64, Vec<Prime>)>, S::Stop> {
    let has_root = |Residues { trace, determinant }: Residues| {
        (1..ell as u8).any(|x| u32::from(x * x + (ell as u8 - trace) * x + determinant) % ell == 0)
    };
    let (control, known) = (&options.control, supply.known());
    if !is_better(group, ell, seconds, supply, options)
        || !supply.given().into_iter().all(|(_, value)| has_root(value))
    {
        return Ok(None);
    }
    let Some(bound) = reducibility_bound(group, ell, control)? else { return Ok(None) };
    let primes = group.field().primes_below(bound + 1).filter(|prime| !group.is_in_s(prime));
    let primes: Vec<Prime> = primes.map(|prime| prime.into_owned()).collect();
    if known.is_some_and(|known| !known.starts_with(&primes)) {
        return Ok(None);
    }
    for (done, prime) in primes.iter().enumerate() {
        control.check().map_err(Error::from)?;
        control.report("reading values", done as u64, primes.len() as u64);
        if !supply.residues(prime)?.is_some_and(has_root) {
            return Ok(None);
        }
    }
    Ok(Some((bound, primes)))
}

/// Whether this route is allowed and looks quicker. That is judged from sizes, never from a clock.
fn is_better(
    group: &Discriminants,
    ell: u32,
    seconds: f64,
    supply: &impl Supply,
    options: &Options,
) -> bool {
    let bound = rough_reducibility_bound(group, ell);
    let own = bound / bound.ln() * VALUE_SECONDS * group.field().degree() as f64;
    let patience = if group.assumes().contains(&Assumption::Grh) { 0.0 } else { PATIENCE };
    let is_too_short = supply.known().is_some_and(|known| {
        known.last().is_none_or(|last| *last.norm() < Int::from((bound / 8.0) as u64))
    });
    options.proof == Proof::Auto
        && (options.many_values || !supply.is_costly())
        && seconds > own.max(patience)
        && !is_too_short
}
