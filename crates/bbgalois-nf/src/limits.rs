//! The largest input that is accepted. Past one of these the answer is [`Error::Limit`](crate::Error::Limit).

/// The degree of a field.
pub const DEGREE: usize = 32;
/// Decimal digits in a coefficient of a defining polynomial, and in a field's discriminant.
pub const FIELD_DIGITS: u64 = 250;
/// Decimal digits in any other number, whether written out or computed by an expression.
pub const DIGITS: u64 = 10_000;
/// The absolute value of an exponent in an expression.
pub const EXPONENT: u32 = 100_000;
/// The depth of brackets in an expression.
pub const NESTING: usize = 100;
/// The number of ideals of one prime-power norm that are listed to resolve a label.
pub const IDEALS_OF_A_NORM: usize = 1_000_000;

/// Whether `n` has more than this many decimal digits.
pub(crate) fn is_longer(n: &crate::Int, digits: u64) -> bool {
    // 2³ < 10, so the first test spares nearly all numbers the second.
    n.bits() > 3 * digits && n.abs() >= crate::Int::from(10).pow(digits as u32)
}
