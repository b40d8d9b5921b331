//! The largest input that is accepted. Past one of these the answer is [`Error::Limit`](crate::Error::Limit).

use bbgalois_syntax::limits as expressions;
#[doc(hidden)]
pub use bbgalois_syntax::limits::is_longer;

/// The degree of a field.
pub const DEGREE: usize = expressions::DEGREE;
/// Decimal digits in a coefficient of a defining polynomial, and in a field's discriminant.
pub const FIELD_DIGITS: u64 = 250;
/// Decimal digits in any other number, whether written out or computed by an expression.
pub const DIGITS: u64 = expressions::DIGITS;
/// The absolute value of an exponent in an expression.
pub const EXPONENT: u32 = expressions::EXPONENT;
/// The depth of brackets in an expression.
pub const NESTING: usize = expressions::NESTING;
/// The number of ideals of one prime-power norm that are listed to resolve a label.
pub const IDEALS_OF_A_NORM: usize = 1_000_000;
