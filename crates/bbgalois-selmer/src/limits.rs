//! The largest problems that are attempted. Past one of these the answer is
//! [`Error::Limit`].

use bbgalois_nf::limits::is_longer;
use bbgalois_nf::{Error, Int};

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

/// Fails if relations are not sought in a field of this degree and discriminant.
#[doc(hidden)]
pub fn check_discriminant(degree: usize, discriminant: &Int) -> Result<(), Error> {
    let most: usize = if degree == 2 { QUADRATIC_DIGITS } else { DISCRIMINANT_DIGITS + degree };
    if is_longer(discriminant, most as u64) {
        return Err(Error::Limit(format!(
            "the work needs relations in {}; the limit in that degree is {most} digits",
            describe(degree, discriminant),
        )));
    }
    Ok(())
}

/// A field, for a message.
pub(crate) fn describe(degree: usize, discriminant: &Int) -> String {
    let digits: usize = discriminant.abs().to_string().len();
    format!("a field of degree {degree} with a discriminant of {digits} digits")
}
