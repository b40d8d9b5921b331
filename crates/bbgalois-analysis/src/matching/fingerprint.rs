//! A few values of a black box, reduced to what any isomorphic one must share.

use std::hash::{DefaultHasher, Hash, Hasher};

use bbgalois_nf::{Coefficient, CoefficientField, Control, Int, Prime};

use crate::BlackBox;

/// A fingerprint has at most this many primes. Two or three times as many as `compare` glances at,
/// so that a pair rarely costs a number field and then turns out different.
const PRIMES: usize = 32;

/// A hash of one exact Frobenius polynomial. Unequal digests prove the polynomials different under
/// every embedding of their coefficient fields; equal ones prove nothing.
pub(super) type Digest = u64;

/// The digests at the first primes that have one, in label order.
pub(super) type Fingerprint = Vec<(Prime, Digest)>;

/// The digest at a prime outside S that has an exact value.
///
/// A prime at which the black box fails counts as a hole, which rules nothing out. If the failure
/// matters, it comes up again in a comparison.
pub(super) fn digest(side: &mut dyn BlackBox, prime: &Prime, control: &Control) -> Option<Digest> {
    if side.ramified_primes().contains(prime) || control.check().is_err() {
        return None;
    }
    let value = side.value(prime, control).ok()?.filter(|value| value.precision().is_none())?;
    let mut hasher = DefaultHasher::new();
    for x in [value.trace, value.determinant] {
        x.is_rational().hash(&mut hasher);
        let mean = if x.is_rational() { x } else { mean_of_conjugates(&x, &side.coefficients())? };
        mean.hash(&mut hasher);
    }
    Some(hasher.finish())
}

/// Tr(x)/\[E : Q\], which depends only on the minimal polynomial of x.
fn mean_of_conjugates(x: &Coefficient, field: &CoefficientField) -> Option<Coefficient> {
    Some(field.trace(x) * Coefficient::from(Int::from(field.degree())).inverse()?)
}

pub(super) fn fingerprint(side: &mut dyn BlackBox, control: &Control) -> Fingerprint {
    let mut primes =
        side.known_primes().unwrap_or_else(|| side.field().primes().take(PRIMES).collect());
    primes.sort();
    primes.dedup();
    let with_digest = |prime| digest(side, &prime, control).map(|digest| (prime, digest));
    primes.into_iter().filter_map(with_digest).take(PRIMES).collect()
}
