//! Black box Galois representations: elliptic curves, tables of traces, external programs and functions.
//!
//! [`Form::read_all`] reads any kind of file, and [`Given`] holds what its user says of it.
//!
//! ```
//! use bbgalois_sources::analysis::{Options, Verdict, compare};
//! use bbgalois_sources::nf::{Control, NumberField};
//! use bbgalois_sources::{Conventions, Curve, Table};
//!
//! let (k, control) = (NumberField::rationals(), Control::default());
//! let mut curve = Curve::parse(&k, "[0, 0, 0, -1, 0]")?;
//! let rows = b"p,a_p\n3,0\n5,-2\n7,0\n";
//! let mut table = Table::read(&k, &[], rows, Conventions::default(), &control)?;
//! assert_eq!(compare(&mut curve, &mut table, &Options::default())?.verdict, Verdict::Isomorphic);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod classical;
mod conventions;
mod curve;
mod entry;
mod error;
mod form;
mod formats;
mod function;
mod kronecker;
pub mod limits;
mod meaning;
mod numbers;
mod oracle;
mod sheet;
mod table;
mod values;
mod warning;

#[doc(hidden)]
pub mod json;
#[doc(hidden)]
pub mod text;

pub use bbgalois_analysis as analysis;
pub use bbgalois_nf as nf;
pub use conventions::{Conventions, Given};
pub use curve::{Curve, CurveEntry};
pub use error::Error;
pub use form::Form;
pub use formats::BianchiForm;
pub use formats::statements::heading;
pub use function::{Answer, Function};
pub use oracle::{Oracle, Transcript};
pub use table::Table;
pub use values::Supplied;
pub use warning::Warning;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/recipes/source.md")]
struct Recipe;
