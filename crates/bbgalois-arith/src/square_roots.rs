//! The square roots of one integer modulo all the primes of an interval.
//!
//! Small primes are taken several at a time, with no branch that depends on one of them, so that
//! the compiler can use vector instructions.

use std::ops::Range;
use std::sync::OnceLock;

use crate::primes::{KEPT, KEPT_PRIMES, kept_among};
use crate::{Modulus, primes_between, word};

const LANES: usize = 16;

/// A residue modulo each prime, in Montgomery form.
type Lanes = [u16; LANES];

/// Odd primes p, with what Tonelli and Shanks's method needs of them.
#[derive(Default)]
struct Moduli {
    p: Lanes,
    /// 1/p modulo 2^16.
    inverse: Lanes,
    one: Lanes,
    /// p − 1 is 2^`twos`·(2·`half` + 1).
    twos: Lanes,
    half: Lanes,
    /// An element of order 2^`twos`.
    generator: Lanes,
}

/// Those of the small primes, in order.
static MODULI: [OnceLock<Box<Moduli>>; KEPT_PRIMES.len().div_ceil(LANES)] =
    [const { OnceLock::new() }; KEPT_PRIMES.len().div_ceil(LANES)];

/// The odd primes p in `range` modulo which `d` is a square or 0, in order, as `(p, root)`.
pub fn square_roots(d: i128, range: Range<u64>) -> Vec<(u64, u64)> {
    let residue = |p: u64| match (i64::try_from(d), i64::try_from(p)) {
        (Ok(d), Ok(p)) => d.rem_euclid(p) as u64,
        _ => d.rem_euclid(p.into()) as u64,
    };
    let indices: Range<usize> = kept_among(range.start.max(3), range.end);
    let (mut roots, mut count) = (vec![(0, 0); indices.len() + 1], 0);
    let chunks = MODULI[..indices.end.div_ceil(LANES)].iter().enumerate();
    for (chunk, moduli) in chunks.skip(indices.start / LANES) {
        let moduli: &Moduli = moduli.get_or_init(|| Box::new(Moduli::new(chunk)));
        let a: Lanes = lanes(|k| residue(moduli.p[k].into()) as u16);
        let root: Lanes = moduli.tonelli_shanks(&a);
        // 2^16 is a square, so the residues went in as they were, and only 2^8 is left to remove.
        let (square, plain) = (moduli.mul(&root, &root), moduli.mul(&root, &[1 << 8; LANES]));
        for k in 0..LANES {
            roots[count] = (moduli.p[k].into(), plain[k].into());
            count += usize::from((square[k] == a[k]) & indices.contains(&(chunk * LANES + k)));
        }
    }
    roots.truncate(count);
    let large = primes_between(range.start.max(KEPT as u64), range.end).into_iter();
    roots.extend(large.filter_map(|p| Some((p, word::sqrt_mod(residue(p), p)?))));
    roots
}

/// Unlike `array::from_fn`, this is always inlined.
#[inline(always)]
fn lanes(value: impl Fn(usize) -> u16) -> Lanes {
    let mut lanes: Lanes = [0; LANES];
    for (k, lane) in lanes.iter_mut().enumerate() {
        *lane = value(k);
    }
    lanes
}

#[inline(always)]
fn select(condition: impl Fn(usize) -> bool, yes: &Lanes, no: &Lanes) -> Lanes {
    lanes(|k| no[k] ^ ((yes[k] ^ no[k]) & u16::from(condition(k)).wrapping_neg()))
}

impl Moduli {
    /// This `chunk` of the small primes. In place of 2, and past their end, it has 3.
    fn new(chunk: usize) -> Self {
        let p: Lanes = lanes(|k| KEPT_PRIMES.get(chunk * LANES + k).map_or(3, |&p| p.max(3)));
        let twos: Lanes = lanes(|k| (p[k] - 1).trailing_zeros() as u16);
        let mut moduli = Moduli {
            p,
            inverse: lanes(|k| Modulus::new([p[k]]).inverse),
            one: lanes(|k| p[k].wrapping_neg() % p[k]),
            twos,
            half: lanes(|k| p[k] >> twos[k] >> 1),
            ..Moduli::default()
        };
        moduli.generator = moduli.odd_powers(&lanes(|k| word::non_square(p[k].into()) as u16))[1];
        moduli
    }

    /// The compiler makes vector instructions of this only while it stands alone.
    #[inline(never)]
    fn mul(&self, x: &Lanes, y: &Lanes) -> Lanes {
        let modulus = |k: usize| Modulus { words: [self.p[k]], inverse: self.inverse[k] };
        lanes(|k| modulus(k).mul(&[x[k]], &[y[k]])[0])
    }

    /// x^(`half` + 1) and x^(2·`half` + 1).
    fn odd_powers(&self, x: &Lanes) -> [Lanes; 2] {
        let (mut power, mut square): (Lanes, Lanes) = (self.one, *x);
        for bit in 0..u16::BITS - self.half.into_iter().fold(0, u16::max).leading_zeros() {
            let factor: Lanes = select(|k| self.half[k] >> bit & 1 == 1, &square, &self.one);
            (power, square) = (self.mul(&power, &factor), self.mul(&square, &square));
        }
        let first: Lanes = self.mul(x, &power);
        [first, self.mul(&first, &power)]
    }

    /// As [`word::sqrt_mod`]. The result is of no use where `a` is not a square.
    fn tonelli_shanks(&self, a: &Lanes) -> Lanes {
        let ([mut root, mut error], mut step) = (self.odd_powers(a), self.generator);
        for i in (1..self.twos.into_iter().fold(0, u16::max)).rev() {
            let sign: Lanes = (1..i).fold(error, |x, _| self.mul(&x, &x));
            let (square, is_one) = (self.mul(&step, &step), |k: usize| sign[k] == self.one[k]);
            root = self.mul(&root, &select(is_one, &self.one, &step));
            error = self.mul(&error, &select(is_one, &self.one, &square));
            step = select(|k| i < self.twos[k], &square, &step);
        }
        root
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rng;

    #[test]
    fn a_root_is_found_just_where_jacobis_symbol_says_that_there_is_one() {
        let mut rng = Rng::new(1);
        let random = (0..12).map(|k| i128::from(rng.word() as i64) << (5 * k));
        let numbers: Vec<i128> =
            [0, 1, -1, 2, -3, 65_521 * 257].into_iter().chain(random).collect();
        for (low, high) in [(0, 66_000), (4, 5), (9, 3), (53, 132), (65_500, 65_522)] {
            for &d in &numbers {
                let residue = |p: u64| d.rem_euclid(p.into()) as u64;
                let mut expected = primes_between(low.max(3), high);
                expected.retain(|&p| word::jacobi(residue(p), p) >= 0);
                let roots = square_roots(d, low..high);
                assert!(roots.iter().map(|pair| pair.0).eq(expected), "{d}");
                assert!(roots.iter().all(|&(p, root)| root < p && root * root % p == residue(p)));
            }
        }
    }
}
