//! The field E in which traces lie, and its primes λ with residue field F₂ or F₃.
//!
//! Unlike a [`NumberField`](crate::NumberField), E has no ring of integers here: it may have a large
//! degree, and a discriminant that nobody can factor. `docs/coefficients.md` gives the methods.

mod coefficient;
mod factor;
mod field;
mod isomorphism;
mod lambda;
mod lambdas;
mod local_ring;
mod prime;
mod roots;

pub use coefficient::Coefficient;
pub use field::CoefficientField;
pub use isomorphism::Isomorphism;
pub use lambda::Lambda;
#[doc(hidden)]
pub use local_ring::{Adic, LocalRing};
pub use prime::CoefficientPrime;
