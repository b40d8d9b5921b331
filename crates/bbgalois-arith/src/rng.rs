//! Seeded pseudo-random numbers, so that every search is the same on every run.

use crate::Int;

/// The SplitMix64 generator.
#[derive(Clone, Debug)]
pub struct Rng(u64);

impl Rng {
    /// The generator with this seed.
    pub fn new(seed: u64) -> Self {
        Rng(seed)
    }

    /// The next 64 bits.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z: u64 = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z: u64 = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A number in `0..bound`, or 0 if the bound is 0.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.word()) * bound as u128) >> 64) as usize
    }

    /// An integer in `0..bound`, for a positive bound.
    pub fn int_below(&mut self, bound: &Int) -> Int {
        let mut x: Int = Int::from(self.word() >> 1);
        for _ in 0..bound.bits() / 48 {
            x = (x << 63) + Int::from(self.word() >> 1);
        }
        x.modulo(bound)
    }

    /// A real number in `[-1, 1)`.
    #[inline]
    pub fn signed_unit(&mut self) -> f64 {
        (self.word() as i64) as f64 / (1u64 << 63) as f64
    }
}
