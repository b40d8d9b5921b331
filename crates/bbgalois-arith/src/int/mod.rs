//! An integer that is a machine word until it has to be more.

mod convert;
mod modular;
mod ops;

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

pub use convert::ParseIntError;

/// An integer of any size. Every operation on words is checked, and falls back to a big integer.
///
/// ```
/// use bbgalois_arith::Int;
///
/// let n = Int::from(i64::MAX) + 1;
/// assert_eq!((n.to_string().as_str(), n.to_i64()), ("9223372036854775808", None));
/// ```
///
/// # Panics
///
/// As with the built-in integers, dividing by zero panics, and so does a modulus of zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Int(Repr);

/// Invariant: `Big` never holds a value that fits `Small`.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}

use Repr::{Big, Small};

impl Int {
    /// 0.
    pub const ZERO: Int = Int(Small(0));
    /// 1.
    pub const ONE: Int = Int(Small(1));

    fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(a) => Cow::Owned(BigInt::from(*a)),
            Big(a) => Cow::Borrowed(a),
        }
    }

    /// The slow path of a binary operation, kept out of line.
    #[cold]
    #[inline(never)]
    fn wide(&self, other: &Int, op: fn(&BigInt, &BigInt) -> BigInt) -> Int {
        Int::from(op(&self.big(), &other.big()))
    }

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(a) => *a < 0,
            Big(a) => a.is_negative(),
        }
    }

    /// Whether this is odd.
    #[inline]
    pub fn is_odd(&self) -> bool {
        self.bit(0)
    }

    /// The binary digit of weight 2^`i`, in two's complement.
    #[inline]
    pub fn bit(&self, i: u64) -> bool {
        match &self.0 {
            Small(a) => (a >> i.min(63)) & 1 == 1,
            Big(a) => a.bit(i),
        }
    }

    /// The number of binary digits of the absolute value; 0 for 0.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(a) => u64::from(64 - a.unsigned_abs().leading_zeros()),
            Big(a) => a.bits(),
        }
    }

    /// The 2-adic valuation; `None` for 0.
    pub fn trailing_zeros(&self) -> Option<u64> {
        match &self.0 {
            Small(0) => None,
            Small(a) => Some(u64::from(a.trailing_zeros())),
            Big(a) => a.trailing_zeros(),
        }
    }

    /// The absolute value.
    #[inline]
    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// This integer to a power.
    pub fn pow(&self, exponent: u32) -> Int {
        match self.to_i64().and_then(|a| a.checked_pow(exponent)) {
            Some(power) => Int(Small(power)),
            None => Int::from(self.big().pow(exponent)),
        }
    }

    /// The floor of the `n`-th root of the absolute value, for `n` ≥ 1.
    pub fn root(&self, n: u32) -> Int {
        match &self.0 {
            Small(a) => Int::from(num_integer::Roots::nth_root(&a.unsigned_abs(), n)),
            Big(a) => Int::from(a.abs().nth_root(n)),
        }
    }

    /// Adds `a * b` in place.
    #[inline(always)]
    pub fn add_mul(&mut self, a: &Int, b: &Int) {
        if let (Small(s), Small(x), Small(y)) = (&mut self.0, &a.0, &b.0)
            && let Some(sum) = x.checked_mul(*y).and_then(|xy| s.checked_add(xy))
        {
            *s = sum;
        } else {
            self.add_mul_wide(a, b, false);
        }
    }

    /// Subtracts `a * b` in place.
    #[inline(always)]
    pub fn sub_mul(&mut self, a: &Int, b: &Int) {
        if let (Small(s), Small(x), Small(y)) = (&mut self.0, &a.0, &b.0)
            && let Some(difference) = x.checked_mul(*y).and_then(|xy| s.checked_sub(xy))
        {
            *s = difference;
        } else {
            self.add_mul_wide(a, b, true);
        }
    }

    #[cold]
    #[inline(never)]
    fn add_mul_wide(&mut self, a: &Int, b: &Int, subtract: bool) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        let product: BigInt = match (&a.0, &b.0) {
            (Small(x), Small(y)) => BigInt::from(i128::from(*x) * i128::from(*y)),
            (Small(x), Big(y)) | (Big(y), Small(x)) => &**y * *x,
            (Big(x), Big(y)) => &**x * &**y,
        };
        let product: BigInt = if subtract { -product } else { product };
        match &mut self.0 {
            Small(s) => *self = Int::from(product + *s),
            Big(s) => {
                **s += product;
                if let Some(word) = s.to_i64() {
                    self.0 = Small(word);
                }
            }
        }
    }

    /// The product, if it fits.
    #[inline(always)]
    pub(crate) fn double_word_product(&self, other: &Int) -> Option<i128> {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => Some(i128::from(*a).wrapping_mul(i128::from(*b))),
            (Small(a), Big(b)) | (Big(b), Small(a)) => b.to_i128()?.checked_mul(i128::from(*a)),
            (Big(_), Big(_)) => None,
        }
    }

    /// `(a * b - c * d) / divisor`, rounded towards zero, with double-word intermediates.
    #[inline]
    pub fn cross(a: &Int, b: &Int, c: &Int, d: &Int, divisor: &Int) -> Int {
        if let (Small(a), Small(b), Small(c), Small(d)) = (&a.0, &b.0, &c.0, &d.0) {
            let top: i128 = i128::from(*a) * i128::from(*b) - i128::from(*c) * i128::from(*d);
            return match (i64::try_from(top), &divisor.0) {
                (_, Small(1)) => Int::from(top),
                (Err(_), Small(e)) => Int::from(top / i128::from(*e)),
                _ => Int::from(top) / divisor,
            };
        }
        let mut top: Int = a * b;
        top.sub_mul(c, d);
        top / divisor
    }

    /// The quotient by a positive `m`, rounded down.
    #[inline]
    pub fn div_floor(&self, m: &Int) -> Int {
        match (&self.0, &m.0) {
            (Small(a), Small(m)) if *m > 0 => Int(Small(a.div_euclid(*m))),
            _ => self.wide(m, Integer::div_floor),
        }
    }

    /// The quotient by a non-zero `m`, if the division is exact.
    #[inline]
    pub fn div_exact(&self, m: &Int) -> Option<Int> {
        match (&self.0, &m.0) {
            (Small(a), Small(m)) if *m > 0 => (a % m == 0).then(|| Int(Small(a / m))),
            _ => {
                let (q, r): (BigInt, BigInt) = self.big().div_rem(&m.big());
                (r.sign() == Sign::NoSign).then(|| Int::from(q))
            }
        }
    }

    /// Divides out every factor `p` ≥ 2 and returns their number. Leaves 0 alone.
    #[inline]
    pub fn remove(&mut self, p: &Int) -> u32 {
        let mut count: u32 = 0;
        while !self.is_zero()
            && let Some(quotient) = self.div_exact(p)
        {
            *self = quotient;
            count += 1;
            // A high power is removed by squares, in few divisions.
            if count == 8 && self.to_i64().is_none() {
                count += 2 * self.remove(&p.pow(2));
            }
        }
        count
    }

    /// The greatest common divisor, which is never negative.
    #[inline]
    pub fn gcd(&self, other: &Int) -> Int {
        match (&self.0, &other.0) {
            (Small(1), _) | (_, Small(1)) => Int::ONE,
            (Small(a), Small(b)) => Int::from(a.unsigned_abs().gcd(&b.unsigned_abs())),
            (Small(0), Big(a)) | (Big(a), Small(0)) => Int::from(a.abs()),
            (Small(a), Big(_)) => Int::from(other.mod_u64(a.unsigned_abs()).gcd(&a.unsigned_abs())),
            (Big(_), Small(_)) => other.gcd(self),
            // The binary method is slow to even out sizes, so one division comes first.
            _ if self.bits() < other.bits() => other.gcd(self),
            _ => other.wide(&(self % other), Integer::gcd),
        }
    }

    /// `(g, u, v)` with `g = gcd(self, other) = u * self + v * other`.
    pub fn extended_gcd(&self, other: &Int) -> (Int, Int, Int) {
        if let (Small(a), Small(b)) = (&self.0, &other.0)
            && a.unsigned_abs().max(b.unsigned_abs()) < 1 << 62
        {
            let e = a.extended_gcd(b);
            return (e.gcd.into(), e.x.into(), e.y.into());
        }
        let e = self.big().extended_gcd(&other.big());
        (e.gcd.into(), e.x.into(), e.y.into())
    }

    /// The natural logarithm of the absolute value, approximately; finite unless this is 0.
    pub fn ln(&self) -> f64 {
        let shift: u64 = self.bits().saturating_sub(64);
        let top: f64 = match &self.0 {
            Small(a) => *a as f64,
            Big(a) => (&**a >> shift).to_f64().unwrap_or(f64::MAX),
        };
        crate::float::ln(top.abs()) + shift as f64 * std::f64::consts::LN_2
    }
}

impl Default for Int {
    #[inline]
    fn default() -> Self {
        Int::ZERO
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Small(_)) => a.sign().cmp(&Sign::NoSign),
            (Small(_), Big(b)) => Sign::NoSign.cmp(&b.sign()),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
