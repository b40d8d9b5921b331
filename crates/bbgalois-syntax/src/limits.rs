//! The largest expressions that are read.

use bbgalois_arith::Int;

/// The degree of a polynomial.
pub const DEGREE: usize = 32;
/// Decimal digits in a number, whether written out or computed by an expression.
pub const DIGITS: u64 = 10_000;
/// The absolute value of an exponent.
pub const EXPONENT: u32 = 100_000;
/// The depth of brackets.
pub const NESTING: usize = 100;

/// Whether `n` has more than this many decimal digits.
pub fn is_longer(n: &Int, digits: u64) -> bool {
    // 2³ < 10, so nearly all numbers fail the first test, which is the cheap one.
    n.bits() > 3 * digits && n.abs() >= Int::from(10).pow(digits as u32)
}
