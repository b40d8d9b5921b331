//! Number fields of any degree: the maximal order, ideals, primes with their LMFDB labels, residue
//! fields and residue symbols.
//!
//! ```
//! use bbgalois_nf::NumberField;
//!
//! // Dedekind's field, where 2 divides the index of every generator.
//! let k = NumberField::parse("x^3 - x^2 + 2*x + 8")?;
//! assert_eq!(k.discriminant().to_string(), "-503");
//! let labels: Vec<String> = k.primes().take(4).map(|prime| prime.label()).collect();
//! assert_eq!(labels, ["2.1", "2.2", "2.3", "5.1"]);
//! assert_eq!(k.prime("(2, a + 3)")?.label(), "2.3");
//! # Ok::<(), bbgalois_nf::Error>(())
//! ```

mod coefficients;
mod cubic;
mod decompose;
mod element;
mod error;
mod extension;
mod field;
mod ideal;
pub mod limits;
mod maximal;
mod minkowski;
mod prime;
mod prime_list;

#[doc(hidden)]
pub mod engine;
#[doc(hidden)]
pub mod syntax;

pub use bbgalois_arith::{
    Control, FactorError, FiniteField, Forecast, Int, ParseIntError, QuadraticRoots, Residue,
    TimedOut, Work,
};
pub use bbgalois_syntax::Place;
#[doc(hidden)]
pub use coefficients::{Adic, CoefficientPrime, LocalRing};
pub use coefficients::{Coefficient, CoefficientField, Isomorphism, Lambda};
pub use cubic::{Cubic, CubicExtension};
pub use element::Element;
pub use error::Error;
pub use extension::{Extension, Polynomial};
pub use field::NumberField;
pub use ideal::Ideal;
pub use prime::Prime;
#[doc(hidden)]
pub use syntax::{shorten, split_list};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
