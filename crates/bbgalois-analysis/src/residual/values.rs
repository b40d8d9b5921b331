//! Proving a residual representation reducible from many values, in the place of many fields
//! (Theorem 3.1).

use bbgalois_arith::float;
use bbgalois_nf::{Int, Prime};
use bbgalois_selmer::{Assumption, Discriminants, Proof};
use bbgalois_testsets::{reducibility_bound, rough_reducibility_bound};

use super::cases::Resolvents;
use crate::supply::Supply;
use crate::{Error, Options};

/// Fields that may give an unconditional proof are built if they take no more seconds than this.
const PATIENCE: f64 = 2.0;
/// The seconds that a prime and its value take, for each degree of K.
const VALUE_SECONDS: f64 = 2e-5;

/// Proves the representation reducible under GRH, if that is quicker than building the `resolvents`.
/// Returns the bound on the norm, and all the primes up to it.
///
/// `None` if the fields are the better route, if the supply lacks a value, or if it gives one that
/// shows the representation to be irreducible.
pub(super) fn by_values<R: Resolvents, S: Supply>(
    group: &Discriminants,
    resolvents: &R,
    supply: &mut S,
    options: &Options,
) -> Result<Option<(u64, Vec<Prime>)>, S::Stop> {
    let (control, known) = (&options.control, supply.known());
    if !is_better(group, resolvents, supply, options) {
        return Ok(None);
    }
    let Some(bound) = reducibility_bound(group, R::ELL.get(), control)? else { return Ok(None) };
    let primes = group.field().primes_below(bound + 1).filter(|prime| !group.is_in_s(prime));
    let primes: Vec<Prime> = primes.map(|prime| prime.into_owned()).collect();
    if known.is_some_and(|known| !known.starts_with(&primes)) {
        return Ok(None);
    }
    for (done, prime) in primes.iter().enumerate() {
        control.check().map_err(Error::from)?;
        control.report("reading values", done as u64, primes.len() as u64);
        if supply.residues(prime)?.is_none_or(|value| value.is_rootless(R::ELL)) {
            return Ok(None);
        }
    }
    Ok(Some((bound, primes)))
}

/// Whether this route is allowed and looks quicker. That is judged from sizes, never from a clock.
fn is_better<R: Resolvents>(
    group: &Discriminants,
    resolvents: &R,
    supply: &impl Supply,
    options: &Options,
) -> bool {
    let is_allowed = options.proof == Proof::Auto && (options.many_values || !supply.is_costly());
    let bound = rough_reducibility_bound(group, R::ELL);
    let is_too_short = supply.known().is_some_and(|known| {
        known.last().is_none_or(|last| *last.norm() < Int::from((bound / 8.0) as u64))
    });
    let mut seconds = bound / float::ln(bound) * VALUE_SECONDS * group.field().degree() as f64;
    if resolvents.may_be_unconditional() && !group.assumes().contains(&Assumption::Grh) {
        seconds = seconds.max(PATIENCE);
    }
    is_allowed && !is_too_short && resolvents.seconds() > seconds
}
