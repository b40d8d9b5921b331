//! Listing and recognising prime numbers.

use std::ops::Range;

use crate::{Int, word};

/// What is known of an integer's primality.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primality {
    /// Not a prime.
    Composite,
    /// A prime.
    Proved,
    /// Above 3.3 × 10^24, and passes the Baillie–PSW test, which no known composite does.
    Probable,
}

/// Strong tests to these bases decide primality below [`DECIDED_BELOW`] (Sorenson and Webster).
const BASES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
const DECIDED_BELOW: u128 = 3_317_044_064_679_887_385_961_981;
/// And the first so many decide it below these bounds.
const FEWER_BASES: [(usize, u128); 3] =
    [(2, 1_373_653), (4, 3_215_031_751), (7, 341_550_071_728_321)];
/// The primes below this are sieved by the compiler.
pub(crate) const KEPT: usize = 1 << 16;

pub(crate) static KEPT_PRIMES: [u16; 6542] = {
    let (mut primes, mut is_crossed) = ([2; 6542], [false; KEPT / 2]);
    let (mut p, mut count): (usize, usize) = (3, 1);
    while p < KEPT {
        if !is_crossed[p / 2] {
            (primes[count], count) = (p as u16, count + 1);
            let mut multiple: usize = p * p / 2;
            while multiple < KEPT / 2 {
                (is_crossed[multiple], multiple) = (true, multiple + p);
            }
        }
        p += 2;
    }
    assert!(count == primes.len());
    primes
};

/// The positions in [`KEPT_PRIMES`] of the p with `low` ≤ p < `high`.
pub(crate) fn kept_among(low: u64, high: u64) -> Range<usize> {
    let position = |bound: u64| KEPT_PRIMES.partition_point(|&p| u64::from(p) < bound);
    position(low.min(high))..position(high)
}

/// The primes p with `low` ≤ p < `high`, in order. Memory is proportional to the interval.
pub fn primes_between(low: u64, high: u64) -> Vec<u64> {
    let kept: &[u16] = &KEPT_PRIMES[kept_among(low, high)];
    let mut primes: Vec<u64> = kept.iter().map(|&p| p.into()).collect();
    primes.extend(sieve(low.max(KEPT as u64), high));
    primes
}

fn sieve(low: u64, high: u64) -> Vec<u64> {
    if high <= low {
        return Vec::new();
    }
    let mut composite = vec![false; (high - low) as usize];
    for p in primes_between(2, (high - 1).isqrt() + 1) {
        let first = (p * p).saturating_sub(low).max((p - low % p) % p);
        for slot in composite.iter_mut().skip(first as usize).step_by(p as usize) {
            *slot = true;
        }
    }
    (low..high).zip(composite).filter_map(|(n, crossed)| (!crossed).then_some(n)).collect()
}

/// Tests `n` for primality, deterministically.
///
/// ```
/// use bbgalois_arith::{Int, Primality, primality};
///
/// // Strong pseudoprimes to the first 2, 4 and 8 prime bases.
/// for n in [1_373_653_i64, 3_215_031_751, 341_550_071_728_321] {
///     assert_eq!(primality(&Int::from(n)), Primality::Composite);
/// }
/// assert_eq!(primality(&((Int::ONE << 127) - 1)), Primality::Probable);
/// ```
pub fn primality(n: &Int) -> Primality {
    let small = n.to_u128();
    if n.is_negative() || small.is_some_and(|n| n < 2) {
        return Primality::Composite;
    }
    if let Some(&p) = BASES.iter().find(|&&p| n.mod_u64(p) == 0) {
        return if *n == Int::from(p) { Primality::Proved } else { Primality::Composite };
    }
    let enough = FEWER_BASES.iter().find(|(_, bound)| small.is_some_and(|n| n < *bound));
    let bases: &[u64] = enough.map_or(&BASES, |&(count, _)| &BASES[..count]);
    if small.is_some_and(|n| n < 43 * 43) {
        Primality::Proved
    } else if !bases.iter().all(|&base| is_strong_probable_prime(n, base)) {
        Primality::Composite
    } else if small.is_some_and(|n| n < DECIDED_BELOW) {
        Primality::Proved
    } else if is_strong_lucas_probable_prime(n) {
        Primality::Probable
    } else {
        Primality::Composite
    }
}

fn is_strong_probable_prime(n: &Int, base: u64) -> bool {
    let minus_one = n - 1;
    let twos = minus_one.trailing_zeros().unwrap_or(0) as u32;
    let first = Int::from(base).pow_mod(&(&minus_one >> twos), n);
    first.is_one()
        || std::iter::successors(Some(first), |x| Some(x.mul_mod(x, n)))
            .take(twos as usize)
            .any(|x| x == minus_one)
}

/// The strong Lucas test with Selfridge's parameters, for a large odd `n`.
fn is_strong_lucas_probable_prime(n: &Int) -> bool {
    if n.root(2).pow(2) == *n {
        return false;
    }
    // D = ±k is 1 mod 4, so (D | n) = (n | k); it is −1 for some k as n is not a square.
    let mut k: u64 = 5;
    while word::jacobi(n.mod_u64(k), k) != -1 {
        k += 2;
    }
    let d = if k % 4 == 1 { Int::from(k) } else { -Int::from(k) };
    let q = (Int::ONE - &d) / 4;
    let halve = |x: Int| (if x.is_odd() { x + n } else { x } >> 1).modulo(n);
    let twos = (n + 1).trailing_zeros().unwrap_or(0) as u32;
    let odd = (n + 1) >> twos;
    let (mut u, mut v, mut q_power) = (Int::ZERO, Int::from(2), Int::ONE);
    for i in (0..odd.bits()).rev() {
        (u, v) = (u.mul_mod(&v, n), (&v * &v - &q_power * 2).modulo(n));
        q_power = q_power.mul_mod(&q_power, n);
        if odd.bit(i) {
            (u, v) = (halve(&u + &v), halve(&d * &u + &v));
            q_power = q_power.mul_mod(&q, n);
        }
    }
    for _ in 0..twos {
        if u.is_zero() || v.is_zero() {
            return true;
        }
        v = (&v * &v - &q_power * 2).modulo(n);
        q_power = q_power.mul_mod(&q_power, n);
    }
    false
}
