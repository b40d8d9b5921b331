//! Functions of floats that give the same bits on every platform.
//!
//! The methods of `f64` with these names call the platform's own library, whose last digits differ
//! from one platform to the next. Arithmetic, `sqrt` and rounding are the same everywhere.

pub use libm::{atan2, cbrt, cos, exp, exp2, hypot, log as ln, log2, pow, sin, sinh};
