//! Integers, primes, factoring and finite fields, and the [`Control`] of long computations.
//!
//! ```
//! use bbgalois_arith::{Control, Int, factor};
//!
//! let n = (Int::ONE << 64) + 1;
//! let factors = factor(&n, &Control::default())?;
//! assert_eq!(factors, [(Int::from(274177), 1), (Int::from(67280421310721_i64), 1)]);
//! # Ok::<(), bbgalois_arith::FactorError>(())
//! ```
//!
//! The modules hidden from this page serve the other bbgalois crates. They are not part of the
//! stable interface.

mod collections;
mod control;
mod deadline;
mod ecm;
mod factoring;
mod finite_field;
mod int;
mod modulus;
mod power;
mod primes;
mod residues;
mod rng;
mod square_roots;

#[doc(hidden)]
pub mod float;
#[doc(hidden)]
pub mod matrix;
#[doc(hidden)]
pub mod parallel;
#[doc(hidden)]
pub mod poly_mod;
#[doc(hidden)]
pub mod poly_z;
#[doc(hidden)]
pub mod real_roots;
#[doc(hidden)]
pub mod roots;
#[doc(hidden)]
pub mod word;

#[doc(hidden)]
pub use collections::{Recent, sorted_set};
pub use control::{Control, Forecast, TimedOut, Work};
#[doc(hidden)]
pub use deadline::without_deadline;
pub use factoring::{FactorError, factor};
#[doc(hidden)]
pub use factoring::{factor_with_hints, perfect_power, trial_divide};
pub use finite_field::{FiniteField, QuadraticRoots, Residue};
pub use int::{Int, ParseIntError};
#[doc(hidden)]
pub use modulus::Modulus;
pub use power::power;
pub use primes::{Primality, primality, primes_between};
#[doc(hidden)]
pub use rng::Rng;
#[doc(hidden)]
pub use square_roots::square_roots;

/// A row of integers, stored inline when it is short.
#[doc(hidden)]
pub type Vector = smallvec::SmallVec<[Int; 4]>;
