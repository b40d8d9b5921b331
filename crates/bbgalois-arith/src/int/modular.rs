//! Arithmetic of [`Int`] modulo a positive integer.

use num_integer::Integer;

use super::Int;
use super::Repr::{Big, Small};

impl Int {
    /// The residue in `0..m`, for a positive `m`.
    #[inline]
    pub fn modulo(&self, m: &Int) -> Int {
        match (&self.0, &m.0) {
            (Small(a), Small(m)) if (0..*m).contains(a) => Int(Small(*a)),
            (Small(a), Small(m)) => Int(Small(a.rem_euclid(*m))),
            _ => self.wide(m, Integer::mod_floor),
        }
    }

    /// The residue in `(-m/2, m/2]`, for a positive `m`.
    #[inline]
    pub fn centered(&self, m: &Int) -> Int {
        let r: Int = self.modulo(m);
        if r > m >> 1 { r - m } else { r }
    }

    /// The residue in `0..m`, for a positive word `m`.
    #[inline]
    pub fn mod_u64(&self, m: u64) -> u64 {
        let r: u64 = match &self.0 {
            Small(a) if a.unsigned_abs() < m => a.unsigned_abs(),
            Small(a) => a.unsigned_abs() % m,
            Big(a) => a.iter_u64_digits().rev().fold(0, |r: u64, digit: u64| {
                (((u128::from(r) << 64) | u128::from(digit)) % u128::from(m)) as u64
            }),
        };
        if r != 0 && self.is_negative() { m - r } else { r }
    }

    /// The residue modulo 2^64.
    #[doc(hidden)]
    #[inline]
    pub fn low_word(&self) -> u64 {
        match &self.0 {
            Small(a) => *a as u64,
            Big(a) => {
                let low: u64 = a.iter_u64_digits().next().unwrap_or(0);
                if self.is_negative() { low.wrapping_neg() } else { low }
            }
        }
    }

    /// The product modulo a positive `m`, in `0..m`.
    #[inline]
    pub fn mul_mod(&self, other: &Int, m: &Int) -> Int {
        match (&self.0, &other.0, &m.0) {
            (Small(a), Small(b), Small(m)) => Int(Small(match a.checked_mul(*b) {
                Some(product) => product.rem_euclid(*m),
                None => (i128::from(*a) * i128::from(*b)).rem_euclid(i128::from(*m)) as i64,
            })),
            _ => (self * other).modulo(m),
        }
    }

    /// The power modulo a positive `m`, in `0..m`, for an exponent that is not negative.
    pub fn pow_mod(&self, exponent: &Int, m: &Int) -> Int {
        if let Big(m) = &m.0 {
            return Int::from(self.big().modpow(&exponent.big(), m));
        }
        crate::power(&self.modulo(m), exponent, Int::ONE.modulo(m), |x, y| x.mul_mod(y, m))
    }

    /// The inverse modulo a positive `m`, in `0..m`, if there is one.
    pub fn inv_mod(&self, m: &Int) -> Option<Int> {
        if let Some(word) = m.to_i64().and_then(|m| u32::try_from(m).ok()) {
            return crate::word::inv_mod(self.mod_u64(word.into()) as u32, word).map(Int::from);
        }
        let (g, u, _): (Int, Int, Int) = self.modulo(m).extended_gcd(m);
        g.is_one().then(|| u.modulo(m))
    }
}
