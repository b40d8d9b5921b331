//! The largest problems that are attempted. Past one of these the answer is
//! [`Error::Limit`](bbgalois_nf::Error::Limit).

/// The number of primes in S.
pub const PRIMES_IN_S: usize = 200;
/// The rank r of K(S,2)_u.
pub const RANK: usize = 64;
/// The dimension of a set of discriminants whose auxiliary fields are all built.
pub const ENUMERATED_RANK: usize = 18;
/// The number of cubic fields that are listed.
pub const CUBICS: usize = 1_000_000;
/// The norm up to which primes are checked for an unconditional proof.
pub const MINKOWSKI_BOUND: u64 = 10_000_000_000;
/// Relations are sought in a field of degree m whose discriminant has at most this many digits, plus m.
pub const DISCRIMINANT_DIGITS: usize = 52;
/// In a quadratic field, which has a sieve, the discriminant may have this many digits.
pub const QUADRATIC_DIGITS: usize = 60;
/// The n of characters with values in (Z/2^n)^×.
pub const CHARACTER_BITS: u32 = 1024;
/// A search for primes with some property stops at this norm.
pub const PRIME_NORM: u64 = 1 << 28;

/// The most digits in the discriminant of a field of this degree in which relations are sought.
pub(crate) fn discriminant_digits(degree: usize) -> usize {
    if degree == 2 { QUADRATIC_DIGITS } else { DISCRIMINANT_DIGITS + degree }
}
