//! What can be proved of a 2-dimensional 2-adic or 3-adic Galois representation from the traces and
//! determinants of Frobenius at a few primes.
//!
//! ```
//! use bbgalois_analysis::{BlackBox, Frobenius, Options, SourceError, analyze};
//! use bbgalois_analysis::nf::{Control, NumberField, Prime};
//!
//! /// The sum of the trivial and the cyclotomic character.
//! struct Eisenstein(NumberField, Vec<Prime>);
//!
//! impl BlackBox for Eisenstein {
//!     fn field(&self) -> &NumberField { &self.0 }
//!     fn ramified_primes(&self) -> &[Prime] { &self.1 }
//!     fn frobenius(&mut self, p: &Prime, _: &Control) -> Result<Option<Frobenius>, SourceError> {
//!         Ok(Some(Frobenius::new(p.norm() + 1, p.norm().clone())))
//!     }
//! }
//!
//! let k = NumberField::rationals();
//! let analysis = analyze(&mut Eisenstein(k.clone(), k.primes_above(2)?), &Options::default())?;
//! let graph = analysis.graph.expect("the black box answers everywhere");
//! assert!(!graph.is_exact() && graph.width() == 32);
//! # Ok::<(), bbgalois_analysis::Error>(())
//! ```

mod analyze;
mod black_box;
mod characters;
mod compare;
mod determinant;
mod error;
mod graph;
pub mod images;
mod lattices;
mod lifting;
mod matching;
mod options;
mod reader;
mod remembered;
mod residual;
mod supply;
mod triviality;
mod walk;

pub use analyze::{Analysis, ClassSize, analyze};
pub use bbgalois_nf as nf;
pub use bbgalois_selmer as selmer;
pub use black_box::{BlackBox, Frobenius, Reading, SourceError, integer_value};
pub use characters::{character_difference, identify_quadratic};
pub use compare::{
    Comparison, Congruence, Guide, PROOF_FIELDS, PairedReading, Plan, Purpose, Step, Unproved,
    Verdict, compare, plan,
};
pub use determinant::{CyclotomicTwist, Determinant, FiniteTwist};
pub use error::Error;
pub use graph::{Branch, Extent, Graph, Tree};
pub use matching::{MatchOutcome, Matching, match_all, match_all_with};
pub use options::{MAX_WIDTH, Options};
#[doc(hidden)]
pub use remembered::Remembered;
pub use residual::{Image, ImageMod3, Residual, ResidualMod3, residual_image};
pub use triviality::{FirstOrder, Triviality};
