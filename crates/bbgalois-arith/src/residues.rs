//! Z/m for algorithms that add up many products, and reduce a sum only when they need its value.
//!
//! Such an algorithm is written once, and runs on [`Words`] if m is small and on [`Int`] if not.

use crate::{Control, Int, TimedOut, matrix, word};

/// The ring Z/m. A *residue* is a sum that lies in `0..m`.
pub trait Residues: Copy {
    /// A residue plus some products of residues.
    type Sum: Clone + PartialEq + Into<Int>;
    /// 0.
    const ZERO: Self::Sum;
    /// 1.
    const ONE: Self::Sum;
    /// The residue of an integer.
    fn embed(self, x: &Int) -> Self::Sum;
    /// The residue of a sum.
    fn reduce(self, x: &Self::Sum) -> Self::Sum;
    /// The opposite of a residue.
    fn neg(self, x: &Self::Sum) -> Self::Sum;
    /// The product of two residues.
    fn mul(self, x: &Self::Sum, y: &Self::Sum) -> Self::Sum;
    /// The inverse of a residue, if it is a unit.
    fn inverse(self, x: &Self::Sum) -> Option<Self::Sum>;
    /// Adds `c` times the `residues` to the `sums`.
    fn add_multiple(sums: &mut [Self::Sum], c: &Self::Sum, residues: &[Self::Sum]);
    /// Reads the control, unless the arithmetic is so quick that this would cost more.
    fn check(control: &Control) -> Result<(), TimedOut>;
}

impl Residues for &Int {
    type Sum = Int;
    const ZERO: Int = Int::ZERO;
    const ONE: Int = Int::ONE;

    #[inline]
    fn embed(self, x: &Int) -> Int {
        x.modulo(self)
    }

    #[inline]
    fn reduce(self, x: &Int) -> Int {
        x.modulo(self)
    }

    #[inline]
    fn neg(self, x: &Int) -> Int {
        if x.is_zero() { Int::ZERO } else { self - x }
    }

    #[inline]
    fn mul(self, x: &Int, y: &Int) -> Int {
        x.mul_mod(y, self)
    }

    fn inverse(self, x: &Int) -> Option<Int> {
        x.inv_mod(self)
    }

    #[inline]
    fn add_multiple(sums: &mut [Int], c: &Int, residues: &[Int]) {
        matrix::add_multiple(sums, c, residues);
    }

    fn check(control: &Control) -> Result<(), TimedOut> {
        control.check()
    }
}

/// Z/m for an m so small that the sums fit a word.
#[derive(Clone, Copy)]
pub(crate) struct Words(u64);

impl Words {
    /// Z/`m`, if a residue plus this many `products` fits.
    pub fn new(m: &Int, products: usize) -> Option<Self> {
        let m: u64 = m.to_u64().filter(|m| m >> 32 == 0)?;
        (m * m).checked_mul(products as u64 + 1).map(|_| Words(m))
    }
}

impl Residues for Words {
    type Sum = u64;
    const ZERO: u64 = 0;
    const ONE: u64 = 1;

    #[inline]
    fn embed(self, x: &Int) -> u64 {
        x.mod_u64(self.0)
    }

    #[inline]
    fn reduce(self, x: &u64) -> u64 {
        x % self.0
    }

    #[inline]
    fn neg(self, &x: &u64) -> u64 {
        if x == 0 { 0 } else { self.0 - x }
    }

    #[inline]
    fn mul(self, x: &u64, y: &u64) -> u64 {
        x * y % self.0
    }

    #[inline]
    fn inverse(self, &x: &u64) -> Option<u64> {
        word::inv_mod(x as u32, self.0 as u32).map(u64::from)
    }

    /// Residues have 32 bits. Saying so lets the compiler use vector instructions.
    #[inline]
    fn add_multiple(sums: &mut [u64], &c: &u64, residues: &[u64]) {
        for (sum, &x) in sums.iter_mut().zip(residues) {
            *sum = sum.wrapping_add(u64::from(c as u32).wrapping_mul(u64::from(x as u32)));
        }
    }

    #[inline]
    fn check(_: &Control) -> Result<(), TimedOut> {
        Ok(())
    }
}
