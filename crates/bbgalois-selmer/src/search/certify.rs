//! The proof that the base generates the class group.
//!
//! The primes below some bound are known to generate it. Each that is outside the base is written,
//! by one more relation, in terms of the base and of primes of smaller norm.

use std::borrow::Cow;
use std::ops::Range;

use bbgalois_nf::{Error, Int, Prime};

use super::attempt::Attempt;
use super::norm_form::primes_to_check;
use super::sampler::Sampler;
use super::setting::{Above, Setting};

/// One thread takes so many primes at a time, with a sampler of their own.
const SHARE: usize = 32;
/// And so many shares are handed out at once.
const SHARES: usize = 64;
/// In a quadratic field, one thread takes the prime numbers in an interval of this length.
const INTERVAL: u64 = 1 << 16;

/// Checks the primes with these `norms`. Returns the first for which no relation is found.
pub(super) fn certify<'a, S: Setting>(
    attempt: &Attempt<'a, S>,
    sampler: &mut Sampler<'a, S>,
    norms: Range<u64>,
) -> Result<Option<Prime>, Error> {
    if norms.is_empty() {
        return Ok(None);
    }
    let field = attempt.setting.base();
    let Some(discriminant) = sampler.quadratic_discriminant().filter(|_| norms.start > 2) else {
        let primes =
            field.primes_below(norms.end).skip_while(|prime| *prime.norm() < norms.start.into());
        return express_all(attempt, sampler, primes, norms.end, 0);
    };
    for start in norms.clone().step_by(SHARES * INTERVAL as usize) {
        if start > norms.start {
            attempt.control.report("checking class group generators", start, norms.end);
        }
        let sift = |low: u64| -> Result<Vec<Prime>, Error> {
            attempt.control.check()?;
            let mut primes: Vec<Prime> = Vec::new();
            for p in primes_to_check(discriminant, low..norms.end.min(low + INTERVAL), attempt.base)
            {
                attempt.control.check()?;
                primes.extend(field.primes_above_with(&p.into(), 2, attempt.control)?);
            }
            Ok(primes)
        };
        let lows = (start..norms.end).step_by(INTERVAL as usize).take(SHARES);
        let primes = attempt.budget.try_map(lows.collect(), sift)?.into_iter().flatten();
        let unexpressed = express_all(attempt, sampler, primes.map(Cow::Owned), norms.end, 1)?;
        if unexpressed.is_some() {
            return Ok(unexpressed);
        }
    }
    Ok(None)
}

/// The first of the `primes`, whose norms increase up to `end`, for which no relation is found.
/// For each, so many ideals have `failed` already.
fn express_all<'a, 'p, S: Setting>(
    attempt: &Attempt<'a, S>,
    sampler: &mut Sampler<'a, S>,
    primes: impl Iterator<Item = Cow<'p, Prime>>,
    end: u64,
    failed: u64,
) -> Result<Option<Prime>, Error> {
    let norm = |prime: &Prime| Int::to_u64(prime.norm()).unwrap_or(u64::MAX);
    let first_failure = |(mut sampler, share): (Sampler<S>, &[Cow<Prime>])| {
        for prime in share {
            if let Above::Split(place, _) = attempt.setting.above(prime)
                && sampler.express(prime, &place, norm(prime) - 1, failed)?.is_none()
            {
                return Ok(Some(Prime::clone(prime)));
            }
        }
        Ok(None)
    };
    let mut primes = primes.filter(|prime| !attempt.holds(prime));
    loop {
        let batch: Vec<Cow<Prime>> = primes.by_ref().take(SHARE * SHARES).collect();
        let tasks = batch.chunks(SHARE).map(|share| (sampler.fork(), share)).collect();
        let failures: Vec<Option<Prime>> = attempt.budget.try_map(tasks, first_failure)?;
        match (failures.into_iter().flatten().next(), batch.get(SHARE * SHARES - 1)) {
            (Some(prime), _) => return Ok(Some(prime)),
            (None, Some(last)) => {
                attempt.control.report("checking class group generators", norm(last), end)
            }
            (None, None) => return Ok(None),
        }
    }
}
