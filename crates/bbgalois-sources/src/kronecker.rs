//! Quadratic Dirichlet characters, each by its fundamental discriminant.

use bbgalois_arith::word;
use bbgalois_nf::Int;

/// The character of a fundamental discriminant, at a prime that does not divide it.
pub(crate) fn kronecker(discriminant: &Int, p: u64) -> i32 {
    match p {
        2 if discriminant.mod_u64(8) == 1 => 1,
        2 => -1,
        _ => word::jacobi(discriminant.mod_u64(p), p),
    }
}

/// The fundamental discriminants that are made of these `primes`, with `even_parts` for 2. The first is 1.
pub(crate) fn discriminants<'a>(
    primes: impl IntoIterator<Item = &'a Int>,
    even_parts: &[i32],
) -> Vec<Int> {
    let mut discriminants = vec![Int::ONE];
    for p in primes {
        let parts = match p.mod_u64(4) {
            1 => vec![p.clone()],
            3 => vec![-p],
            _ => even_parts.iter().map(|&part| part.into()).collect(),
        };
        let products: Vec<Int> =
            parts.iter().flat_map(|part| discriminants.iter().map(move |d| d * part)).collect();
        discriminants.extend(products);
    }
    discriminants
}
