//! Conversions between [`Int`], other numbers and text.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use super::Int;
use super::Repr::{Big, Small};

macro_rules! from_narrow {
    ($($t:ty),*) => {$(
        impl From<$t> for Int {
            #[inline]
            fn from(a: $t) -> Int {
                Int(Small(i64::from(a)))
            }
        }
    )*};
}

macro_rules! from_wide {
    ($($t:ty),*) => {$(
        impl From<$t> for Int {
            #[inline]
            fn from(a: $t) -> Int {
                match i64::try_from(a) {
                    Ok(word) => Int(Small(word)),
                    Err(_) => Int(Big(Box::new(BigInt::from(a)))),
                }
            }
        }
    )*};
}

from_narrow!(u8, i32, u32, i64);
from_wide!(u64, usize, i128, u128);

impl From<BigInt> for Int {
    fn from(a: BigInt) -> Int {
        match a.to_i64() {
            Some(word) => Int(Small(word)),
            None => Int(Big(Box::new(a))),
        }
    }
}

impl From<&Int> for BigInt {
    fn from(a: &Int) -> BigInt {
        a.big().into_owned()
    }
}

impl Int {
    /// The value as an `i64`, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(a) => Some(a),
            Big(_) => None,
        }
    }

    /// The value as a `u64`, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            Small(a) => u64::try_from(*a).ok(),
            Big(a) => a.to_u64(),
        }
    }

    /// The value as a `u128`, if it fits.
    #[inline]
    pub fn to_u128(&self) -> Option<u128> {
        match &self.0 {
            Small(a) => u128::try_from(*a).ok(),
            Big(a) => a.to_u128(),
        }
    }

    /// The nearest float, which is infinite for a huge value.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Small(a) => *a as f64,
            Big(_) => self.big_to_f64(),
        }
    }

    /// The library's own rounding depends on the size of its digits, and so on the platform.
    #[cold]
    fn big_to_f64(&self) -> f64 {
        let shift: u64 = self.bits() - 64;
        if shift > f64::MAX_EXP as u64 {
            return if self.is_negative() { f64::NEG_INFINITY } else { f64::INFINITY };
        }
        // The last bit records whether anything was cut off, which decides a tie.
        let is_cut: bool = self.trailing_zeros() < Some(shift);
        let top: u64 = (self.abs() >> shift as u32).low_word() | u64::from(is_cut);
        let size: f64 = top as f64 * crate::float::exp2(shift as f64);
        if self.is_negative() { -size } else { size }
    }

    /// The integer nearest to a finite float.
    #[inline]
    pub fn from_f64(x: f64) -> Option<Int> {
        if x.abs() < 4e15 {
            Some(Int(Small((x + 0.5f64.copysign(x)) as i64)))
        } else {
            BigInt::from_f64(x.round()).map(Int::from)
        }
    }
}

/// The text is not a decimal integer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected an integer: decimal digits with an optional sign")]
#[non_exhaustive]
pub struct ParseIntError;

impl FromStr for Int {
    type Err = ParseIntError;

    fn from_str(text: &str) -> Result<Int, ParseIntError> {
        let digits: &str = text.strip_prefix(['+', '-']).unwrap_or(text);
        if !digits.bytes().all(|c| c.is_ascii_digit()) {
            return Err(ParseIntError);
        }
        match text.parse::<i64>() {
            Ok(word) => Ok(Int(Small(word))),
            Err(_) => text.parse::<BigInt>().map(Int::from).map_err(|_| ParseIntError),
        }
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(a) => fmt::Display::fmt(a, f),
            Big(a) => fmt::Display::fmt(a, f),
        }
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
