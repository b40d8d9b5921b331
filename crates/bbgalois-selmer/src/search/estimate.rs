//! Guesses at the time of a search on one core, in seconds. They are fitted to the fields of the
//! benchmarks, and are right within a factor of about 3 there.

use bbgalois_arith::float::{exp, ln};

/// The logarithm of the norm of a typical candidate, beyond that of its ideal.
pub(super) fn log_cofactor(degree: usize, log_discriminant: f64) -> f64 {
    (0.5 * log_discriminant + 2.0 - degree as f64).max(2.0)
}

/// The exponent in the usual L-notation for the difficulty of finding smooth cofactors.
pub(super) fn difficulty(degree: usize, log_discriminant: f64) -> f64 {
    let size: f64 = log_cofactor(degree, log_discriminant);
    (size * ln(size)).sqrt()
}

/// The relations: a fixed cost for each prime of the base, and the search for smooth cofactors.
pub(super) fn relations(degree: usize, log_discriminant: f64) -> f64 {
    let (unit, growth): (f64, f64) = if degree == 2 { (1e-6, 0.9) } else { (3e-7, 1.25) };
    2e-6 * degree as f64 * log_discriminant
        + unit * exp(growth * difficulty(degree, log_discriminant))
}

/// The maximal order of an extension of this degree over Q, and its small primes.
pub(crate) fn number_field(degree: usize) -> f64 {
    3e-6 * (degree * degree * degree) as f64
}

/// The certification of the primes of norm below `bound`.
pub(super) fn certification(degree: usize, bound: f64) -> f64 {
    let per_prime: f64 = if degree <= 2 { 2e-7 } else { 2.5e-6 * degree as f64 };
    per_prime * bound / ln(bound.max(3.0))
}

/// The relations, and the primes up to Minkowski's bound if that is within the `allowance`.
pub(crate) fn whole_search(degree: usize, log_discriminant: f64, allowance: u64) -> f64 {
    let minkowski: f64 = exp(log_cofactor(degree, log_discriminant));
    let checked: f64 = if minkowski <= allowance as f64 { minkowski } else { 0.0 };
    relations(degree, log_discriminant) + certification(degree, checked)
}
