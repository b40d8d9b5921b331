//! The extensions and characters of a number field K that are unramified outside a set S of primes:
//! the Selmer groups K(S,2) and K(S,3), quadratic and cubic fields, and 2-adic characters.
//!
//! ```
//! use bbgalois_selmer::nf::{Control, NumberField};
//! use bbgalois_selmer::{Discriminants, Proof};
//!
//! let (k, control) = (NumberField::rationals(), Control::default());
//! let s = k.prime_set(&["74"], &control)?;
//! let discriminants = Discriminants::new(&k, &s, Proof::Auto, &control)?;
//! assert_eq!(discriminants.rank(), 3);
//!
//! let delta = discriminants.class_of(&k.integer(37), &control)?;
//! let space = discriminants.cubic_space(&delta, &control)?;
//! assert_eq!(space.polynomials(&control)?[0].to_string(), "x^3 - x^2 - 3*x + 1");
//! assert!(space.assumes().is_empty());
//! # Ok::<(), bbgalois_selmer::nf::Error>(())
//! ```
//!
//! No class group or regulator is computed. Relations are collected until their rank is the one
//! that theory predicts, which proves that none is missing.

mod characters;
mod class;
mod cubic;
mod discriminant;
mod discriminants;
mod factored;
mod group;
mod integers;
pub mod limits;
mod maximal_order;
mod proof;
mod search;
mod shorten;

pub use bbgalois_linalg as linalg;
pub use bbgalois_nf as nf;
pub use characters::{Character, CharacterGroup};
#[doc(hidden)]
pub use cubic::Polynomials;
pub use cubic::{CubicField, CubicGroup, CubicSpace};
pub use discriminant::Discriminant;
pub use discriminants::Discriminants;
pub use group::SelmerGroup;
pub use proof::{Assumption, Proof};
