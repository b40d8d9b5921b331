//! Square and multiply, for any associative product.

use crate::Int;

/// `base` to the power `exponent`, which is not negative, under the product `mul`.
///
/// The exponent 0 gives `one`, and 1 gives `base` as it is, so `base` should already be reduced.
///
/// ```
/// use bbgalois_arith::{Int, power};
///
/// assert_eq!(power(&3, &Int::from(200), 1, |a, b| a * b % 1000), 1);
/// ```
#[inline]
pub fn power<T: Clone>(base: &T, exponent: &Int, one: T, mut mul: impl FnMut(&T, &T) -> T) -> T {
    let Some(top) = exponent.bits().checked_sub(1) else { return one };
    (0..top).rev().fold(base.clone(), |power: T, i: u64| {
        let square: T = mul(&power, &power);
        if exponent.bit(i) { mul(&square, base) } else { square }
    })
}
