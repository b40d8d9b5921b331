//! Trial division of machine integers, by multiplication with inverses modulo a power of 2.

use bbgalois_arith::word;

/// So many primes are tested before a look at the size of what is left.
const BLOCK: usize = 8;
/// After so many more divisors, a norm must be so many bits below the typical one. Most smooth norms
/// are, and most others are not.
const CHECKPOINTS: [(usize, u32); 2] = [(64, 5), (384, 14)];
/// Fewer divisors than this cost less than a new candidate does.
const WORTH_SAVING: usize = 600;

/// An odd prime p. A word is a multiple of p exactly when its product with `inverse` is at most
/// `limit`, and that product is then the quotient.
#[derive(Clone, Copy)]
pub(super) struct Divisor {
    p: u64,
    inverse: u64,
    limit: u64,
}

impl Divisor {
    pub fn new(p: u64) -> Self {
        Divisor { p, inverse: word::wrapping_inverse(p), limit: u64::MAX / p }
    }

    #[inline]
    fn divides_word(&self, n: u64) -> bool {
        n.wrapping_mul(self.inverse) <= self.limit
    }

    /// Whether p divides `n`, which is below 2^127.
    #[inline]
    pub fn divides(&self, n: u128) -> bool {
        // Adding a multiple of p clears the low word, which can then be dropped.
        let multiplier: u64 = (n as u64).wrapping_mul(self.inverse).wrapping_neg();
        let cleared: u128 = n.wrapping_add(u128::from(multiplier).wrapping_mul(self.p.into()));
        self.divides_word((cleared >> 64) as u64)
    }
}

/// What is left of a positive `norm` below 2^127 without the factors 2 and `divisors`, which
/// increase. It is given as 1 as soon as it is at most `enough`.
///
/// With many divisors, most of the time would go to numbers that are not smooth. So given the
/// `typical` size of the norms, `None` is returned for one that is still large at a checkpoint.
#[inline]
pub(super) fn rough_part(
    norm: u128,
    mut divisors: &[Divisor],
    enough: u64,
    typical: Option<u128>,
) -> Option<u64> {
    let mut rest: u128 = norm >> norm.trailing_zeros();
    for (count, bits) in CHECKPOINTS {
        if let Some(typical) = typical.filter(|_| divisors.len() >= WORTH_SAVING.max(4 * count)) {
            (rest, divisors) = (strip(rest, &divisors[..count], enough), &divisors[count..]);
            if rest > (typical >> bits).max(u128::from(enough).pow(2)) {
                return None;
            }
        }
    }
    let rest: u64 = u64::try_from(strip(rest, divisors, enough)).ok()?;
    Some(if rest <= enough { 1 } else { rest })
}

#[inline]
fn strip(mut rest: u128, divisors: &[Divisor], enough: u64) -> u128 {
    for (i, divisor) in divisors.iter().enumerate() {
        if let Ok(word) = u64::try_from(rest) {
            return strip_word(word, &divisors[i..], enough).into();
        }
        while divisor.divides(rest) {
            rest /= u128::from(divisor.p);
        }
    }
    rest
}

/// What is left of a positive `word` without the `divisors`, or something that is at most `enough`.
#[inline]
pub(super) fn strip_word(mut word: u64, divisors: &[Divisor], enough: u64) -> u64 {
    let remove = |word: &mut u64, divisor: &Divisor| {
        while divisor.divides_word(*word) {
            *word = word.wrapping_mul(divisor.inverse);
        }
    };
    let (blocks, last) = divisors.as_chunks::<BLOCK>();
    for block in blocks {
        if word <= enough {
            return word;
        }
        block.iter().for_each(|divisor| remove(&mut word, divisor));
    }
    last.iter().for_each(|divisor| remove(&mut word, divisor));
    word
}
