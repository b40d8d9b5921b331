//! From eigenvalues to the curve, and the curves with good reduction outside S.
//!
//! ```
//! use bbgalois::search::{FindOptions, find};
//! use bbgalois::{Conventions, Control, NumberField, Options, Table};
//!
//! let (q, control) = (NumberField::rationals(), Control::default());
//! let values = b"3,-1\n5,1\n7,-2\n13,4\n17,-2\n19,0\n23,-1";
//! let s = q.prime_set(&["11"], &control)?;
//! let mut form = Table::read(&q, &s, values, Conventions::default(), &control)?;
//!
//! let found = find(&mut form, &Options::default(), &FindOptions::default())?;
//! assert!(found.is_proved());
//! assert_eq!(found.curve.and_then(|curve| curve.minimal.conductor.norm()), Some(11.into()));
//! # Ok::<(), bbgalois::Error>(())
//! ```

mod algebras;
mod code;
mod find;
mod found;
mod proposals;
mod settings;
mod traces;
mod twist;

pub use bbgalois_search::{Algebra, CurveList, Family, MinimalModel, Model, Search, Twister};
pub use code::{System, code};
pub use find::find;
pub use found::{Found, FoundCurve};
pub use settings::{FindOptions, MAX_EFFORT};
