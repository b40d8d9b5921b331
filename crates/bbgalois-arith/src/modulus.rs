//! Arithmetic modulo an odd number of a fixed number of words, by Montgomery's reduction.
//!
//! Let R be 2 to the number of bits in those words. A residue x is kept as x·R, its *Montgomery
//! form*. A product must then be divided by R, and that takes only multiplications.

use num_traits::{WrappingAdd, WrappingMul, WrappingSub};

use crate::word::wrapping_inverse;

/// A machine integer in which a [`Modulus`] is kept.
pub trait Word: Copy + Ord + Into<u64> + WrappingAdd + WrappingSub + WrappingMul {
    /// The low bits of `x`.
    fn truncate(x: u64) -> Self;
    /// The low and the high word of a·b + c + d, which always fits two words.
    fn mul_add(a: Self, b: Self, c: Self, d: Self) -> (Self, Self);
}

macro_rules! word {
    ($Word:ty, $Double:ty) => {
        impl Word for $Word {
            #[inline(always)]
            fn truncate(x: u64) -> Self {
                x as Self
            }

            #[inline(always)]
            fn mul_add(a: Self, b: Self, c: Self, d: Self) -> (Self, Self) {
                let product: $Double = <$Double>::from(a).wrapping_mul(b.into());
                let sum: $Double = product.wrapping_add(c.into()).wrapping_add(d.into());
                (sum as Self, (sum >> Self::BITS) as Self)
            }
        }
    };
}

word!(u16, u32);
word!(u64, u128);

/// An odd modulus m of `N` words. Numbers are arrays of words, the lowest first.
#[derive(Clone, Copy, Debug)]
pub struct Modulus<W = u64, const N: usize = 1> {
    pub(crate) words: [W; N],
    /// The inverse of the lowest word, for wrapping multiplication.
    pub(crate) inverse: W,
}

impl<W: Word, const N: usize> Modulus<W, N> {
    /// The odd number with these words.
    #[inline]
    pub fn new(words: [W; N]) -> Self {
        Modulus { words, inverse: W::truncate(wrapping_inverse(words[0].into())) }
    }

    /// `a + b` modulo m, for `a` and `b` below m.
    #[inline(always)]
    pub fn add(&self, a: &[W; N], b: &[W; N]) -> [W; N] {
        self.sub(a, &subtract(&self.words, b).0)
    }

    /// `a − b` modulo m, for `a` below m and `b` at most m.
    #[inline(always)]
    pub fn sub(&self, a: &[W; N], b: &[W; N]) -> [W; N] {
        let (mut difference, is_negative) = subtract(a, b);
        let mut carries: bool = false;
        for (word, &m) in difference.iter_mut().zip(&self.words) {
            let added: W = std::hint::select_unpredictable(is_negative, m, W::truncate(0));
            let partial: W = word.wrapping_add(&added);
            *word = partial.wrapping_add(&W::truncate(carries.into()));
            carries = (partial < added) | (*word < partial);
        }
        difference
    }

    /// `a·b/R` modulo m, for `a` and `b` below m. This multiplies Montgomery forms.
    #[inline(always)]
    pub fn mul(&self, a: &[W; N], b: &[W; N]) -> [W; N] {
        let (mut low, mut high) = (*b, [W::truncate(0); N]);
        for word in &mut low {
            *word = add_multiple_and_shift(&mut high, *word, a);
        }
        self.reduce(&low, &high)
    }

    /// `(low + high·R)/R` modulo m, for `high` below m: the multiple of m that has the same low half
    /// is subtracted.
    #[inline(always)]
    fn reduce(&self, low: &[W; N], high: &[W; N]) -> [W; N] {
        let mut multiple: [W; N] = [W::truncate(0); N];
        for word in low {
            let factor: W = word.wrapping_sub(&multiple[0]).wrapping_mul(&self.inverse);
            add_multiple_and_shift(&mut multiple, factor, &self.words);
        }
        self.sub(high, &multiple)
    }
}

impl Modulus {
    /// m.
    #[inline]
    pub fn get(&self) -> u64 {
        self.words[0]
    }

    /// `x`/2^64 modulo m, for `x` below m·2^64, such as a sum of products of Montgomery forms.
    #[inline(always)]
    pub fn reduce_wide(&self, x: u128) -> u64 {
        self.reduce(&[x as u64], &[(x >> 64) as u64])[0]
    }

    /// The Montgomery form of `x`.
    #[inline]
    pub fn embed(&self, x: u64) -> u64 {
        ((u128::from(x) << 64) % u128::from(self.get())) as u64
    }
}

/// `a − b` modulo R, and whether it is negative.
#[inline(always)]
fn subtract<W: Word, const N: usize>(a: &[W; N], b: &[W; N]) -> ([W; N], bool) {
    let (mut difference, mut borrows) = (*a, false);
    for (word, other) in difference.iter_mut().zip(b) {
        let (partial, borrowed) = (word.wrapping_sub(other), W::truncate(borrows.into()));
        borrows = (*word < *other) | (partial < borrowed);
        *word = partial.wrapping_sub(&borrowed);
    }
    (difference, borrows)
}

/// Adds `c·x` to `sum`, and then shifts out its lowest word, which is returned.
#[inline(always)]
fn add_multiple_and_shift<W: Word, const N: usize>(sum: &mut [W; N], c: W, x: &[W; N]) -> W {
    let (lowest, mut carry) = W::mul_add(c, x[0], sum[0], W::truncate(0));
    for j in 1..N {
        (sum[j - 1], carry) = W::mul_add(c, x[j], sum[j], carry);
    }
    sum[N - 1] = carry;
    lowest
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Int, Rng};

    fn agrees_with_integers<W: Word, const N: usize>(bits: u32) {
        let (mut rng, radix) = (Rng::new(1), Int::ONE << (bits * N as u32));
        let words = |x: &Int| -> [W; N] {
            std::array::from_fn(|i| W::truncate((x >> (bits * i as u32)).low_word()))
        };
        let same = |x: [W; N], y: Int| x.map(W::into) == words(&y).map(W::into);
        for m in [&radix - 1, Int::from(3), rng.int_below(&(&radix >> 1)) * 2 + 1] {
            let (modulus, inverse) = (Modulus::new(words(&m)), radix.inv_mod(&m).unwrap());
            let values = [Int::ZERO, Int::ONE, &m - 1, rng.int_below(&m), rng.int_below(&m)];
            for (a, b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
                assert!(same(modulus.add(&words(a), &words(b)), (a + b).modulo(&m)));
                assert!(same(modulus.sub(&words(a), &words(b)), (a - b).modulo(&m)));
                assert!(same(modulus.mul(&words(a), &words(b)), (a * b * &inverse).modulo(&m)));
            }
        }
    }

    #[test]
    fn every_size_agrees_with_integers() {
        agrees_with_integers::<u16, 1>(16);
        agrees_with_integers::<u64, 1>(64);
        agrees_with_integers::<u64, 2>(64);
        agrees_with_integers::<u64, 6>(64);
    }
}
