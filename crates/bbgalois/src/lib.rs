//! Proves what a 2-dimensional 2-adic or 3-adic Galois representation is, over any number field,
//! from the traces and determinants of Frobenius at a few primes.
//!
//! ```
//! use bbgalois::{Curve, NumberField, Options, Report, analyze};
//!
//! let field = NumberField::parse("x^2 + 1")?;
//! let mut curve = Curve::parse(&field, "[a+1, a-1, a+1, -5*a, 2*a]")?;
//! let analysis = analyze(&mut curve, &Options::default())?;
//! println!("{}", analysis.text());
//! # assert!(analysis.graph.is_some_and(|graph| graph.is_exact()));
//! # Ok::<(), bbgalois::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Give a representation | [`Curve`], [`Table`], [`Form`], [`Oracle`], [`Function`], or your own [`BlackBox`] |
//! | Find its determinant, residual image and isogeny graph | [`analyze`] |
//! | Prove two the same | [`compare`], [`plan`] |
//! | Pair many curves with many forms | [`CurveEntry`], [`match_all`] |
//! | Work at 3, or with traces in a number field | [`Options`], [`CoefficientField`], [`Lambda`] |
//! | Find the test primes of a field and S | [`Discriminants`], [`TestSets`], [`Selection`], [`special_t2`], [`QuarticList`] |
//! | Work with characters | [`identify_quadratic`], [`character_difference`], [`CharacterGroup`] |
//! | Print or draw a result | [`Report`], [`Drawing`] |

mod drawing;
mod report;

pub use bbgalois_analysis::images;
pub use bbgalois_analysis::{
    Analysis, BlackBox, Branch, ClassSize, Comparison, Congruence, CyclotomicTwist, Determinant,
    Extent, FiniteTwist, FirstOrder, Frobenius, Graph, Guide, Image, ImageMod3, MatchOutcome,
    Matching, Options, PairedReading, Plan, Purpose, Reading, Residual, ResidualMod3, SourceError,
    Step, Tree, Triviality, Unproved, Verdict, analyze, character_difference, compare,
    identify_quadratic, integer_value, match_all, match_all_with, plan, residual_image,
};
pub use bbgalois_linalg::{F2Vec, F3Vec, Vector};
pub use bbgalois_nf::{
    Coefficient, CoefficientField, Control, Cubic, Element, Extension, FiniteField, Forecast,
    Ideal, Int, Isomorphism, Lambda, NumberField, Polynomial, Prime, Residue, TimedOut, Work,
};
pub use bbgalois_selmer::{
    Assumption, Character, CharacterGroup, CubicField, CubicGroup, CubicSpace, Discriminant,
    Discriminants, Proof, SelmerGroup,
};
pub use bbgalois_sources::{
    Answer, BianchiForm, Conventions, Curve, CurveEntry, Form, Function, Given, Oracle, Supplied,
    Table, Transcript, Warning, heading,
};
pub use bbgalois_testsets::{
    CubicCatalogue, CubicList, ListedCubic, ListedQuartic, QuarticGroup, QuarticList, Selection,
    SpecialPrime, TestSets, special_t2,
};
pub use drawing::{Drawing, dot, svg};
pub use report::{Context, Report, Subject};

#[doc(hidden)]
pub use report::document;

/// The error of any layer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Bad input or a limit, in the arithmetic.
    #[error(transparent)]
    Field(#[from] FieldError),
    /// A curve, table or oracle that cannot be used.
    #[error(transparent)]
    Input(#[from] InputError),
    /// An analysis or a comparison without a result.
    #[error(transparent)]
    Analysis(#[from] AnalysisError),
}

pub use bbgalois_analysis::Error as AnalysisError;
pub use bbgalois_nf::Error as FieldError;
pub use bbgalois_sources::Error as InputError;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
