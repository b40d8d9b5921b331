//! Writes a result as a PARI/GP script, so that a referee can check it without trusting this program.
//!
//! A script holds a fixed checker, and then the data of the proof as plain assignments. The checker
//! validates the data, prints what it claims, and finds every group again by class field theory.
//! `gp -q FILE` prints `verified` as its last line, or names the check that failed and exits with a
//! failure.
//!
//! ```
//! use bbgalois_referee::analysis::{Options, compare, nf::NumberField};
//! use bbgalois_referee::{Script, Side};
//! use bbgalois_sources::Curve;
//!
//! let field = NumberField::rationals();
//! let mut left = Curve::parse(&field, "[0,-1,1,-10,-20]")?;
//! let mut right = Curve::parse(&field, "[0,-1,1,0,0]")?;
//! let comparison = compare(&mut left, &mut right, &Options::default())?;
//!
//! let mut script = Script::new();
//! script.add_comparison(
//!     &comparison,
//!     &Side::new("11a1").with_curve(left.coefficients()),
//!     &Side::new("11a3").with_curve(right.coefficients()),
//! )?;
//! assert!(script.to_string().contains("\nS = [2, 11];\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod data;
mod images;
mod part;
mod results;
mod script;
mod side;
mod syntax;

pub use bbgalois_analysis as analysis;
pub use script::{Error, Script};
pub use side::Side;
