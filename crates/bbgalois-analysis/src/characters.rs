//! Quadratic extensions and 2-adic characters, from their values on T1 (the paper's section 3).

use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_nf::{Int, Prime};
use bbgalois_selmer::{Discriminant, Discriminants};

/// The Δ with L = K(√Δ), for an extension L of degree at most 2 that is unramified outside S and is
/// known by which primes are inert in it (the paper's section 3.1).
pub fn identify_quadratic(
    group: &Discriminants,
    mut is_inert: impl FnMut(&Prime) -> bool,
) -> Discriminant {
    let symbols = F2Vec::from_entries(group.t1().iter().map(|prime| u8::from(is_inert(prime))));
    group.discriminant(symbols).expect("T1 has r primes")
}

/// A prime of T1 at which two characters G_K → Z₂^× differ. If both are unramified outside S and
/// there is none, they are equal (Theorem 1.3).
pub fn character_difference(
    group: &Discriminants,
    mut first: impl FnMut(&Prime) -> Int,
    mut second: impl FnMut(&Prime) -> Int,
) -> Option<Prime> {
    group.t1().iter().find(|prime| first(prime) != second(prime)).cloned()
}
