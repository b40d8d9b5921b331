//! Writes a result as a PARI/GP script, so that a referee can check it without trusting this program.
//!
//! A script holds the data of the proof as plain assignments, and then a short fixed checker that
//! finds every group again by class field theory. `gp -q FILE` prints `verified` as its last line,
//! or names the check that failed and exits with a failure.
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

mod comparison;
mod data;
mod image;
mod images;
mod script;
mod syntax;

pub use bbgalois_analysis as analysis;
pub use script::Script;

use analysis::nf::Element;

/// Where a black box came from.
#[derive(Clone, Debug)]
pub struct Side {
    name: String,
    curve: Vec<Element>,
}

impl Side {
    /// A black box whose values and set S the script takes on trust. The name can be any text.
    pub fn new(name: &str) -> Self {
        Side { name: name.to_owned(), curve: Vec::new() }
    }

    /// The same for the curve `[a1, a2, a3, a4, a6]` or `[a4, a6]`, whose bad primes and traces the
    /// script finds again.
    #[must_use]
    pub fn with_curve(self, coefficients: &[Element]) -> Self {
        Side { curve: coefficients.to_vec(), ..self }
    }
}

/// Why a result cannot be written as a script.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The result is undetermined.
    #[error("nothing is proved, so there is nothing for PARI/GP to check")]
    NoClaim,
}
