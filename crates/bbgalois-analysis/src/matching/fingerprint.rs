//! A few values of a black box, reduced to what any isomorphic one must share.

use std::hash::{DefaultHasher, Hash, Hasher};

use bbgalois_arith::sorted_set;
use bbgalois_nf::{Coefficient, CoefficientField, Control, Int, Prime};

use crate::{BlackBox, Error};

/// A fingerprint has at most this many primes. Two or three times as many as `compare` glances at,
/// so that a pair rarely costs a number field and then turns out different.
const PRIMES: usize = 32;

/// A hash of one exact Frobenius polynomial. Unequal digests prove the polynomials different under
/// every embedding of their coefficient fields; equal ones prove nothing.
pub(super) type Digest = u64;

/// The digests at the first primes that have one, in label order.
pub(super) type Fingerprint = Vec<(Prime, Digest)>;

/// The digest at a prime outside S that has an exact value.
pub(super) fn digest(
    side: &mut dyn BlackBox,
    prime: &Prime,
    control: &Control,
) -> Result<Option<Digest>, Error> {
    control.check()?;
    if side.ramified_primes().contains(prime) {
        return Ok(None);
    }
    let value = side.value(prime, control).map_err(Error::Source)?;
    let Some(value) = value.filter(|value| value.precision().is_none()) else { return Ok(None) };
    let mut hasher = DefaultHasher::new();
    for x in [value.trace, value.determinant] {
        x.is_rational().hash(&mut hasher);
        let mean =
            if x.is_rational() { Some(x) } else { mean_of_conjugates(&x, &side.coefficients()) };
        mean.hash(&mut hasher);
    }
    Ok(Some(hasher.finish()))
}

/// Tr(x)/\[E : Q\], which depends only on the minimal polynomial of x.
fn mean_of_conjugates(x: &Coefficient, field: &CoefficientField) -> Option<Coefficient> {
    Some(field.trace(x) * Coefficient::from(Int::from(field.degree())).inverse()?)
}

/// A prime at which the form fails is left out, and so rules out no curve. A comparison that needs the
/// value asks again, and reports the failure.
pub(super) fn fingerprint(side: &mut dyn BlackBox, control: &Control) -> Fingerprint {
    let known = side.known_primes();
    let primes = sorted_set(known.unwrap_or_else(|| side.field().primes().take(PRIMES).collect()));
    let with_digest = |prime| digest(side, &prime, control).ok()?.map(|digest| (prime, digest));
    primes.into_iter().filter_map(with_digest).take(PRIMES).collect()
}
