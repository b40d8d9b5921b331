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
//! | Find the elliptic curve of a black box, or those with good reduction outside S | [`search::find`], [`search::CurveList`] |
//! | Prove two the same | [`compare`], [`plan`] |
//! | Pair many curves with many forms | [`CurveEntry`], [`match_all`] |
//! | Work at 3, or with traces in a number field | [`Options`], [`CoefficientField`], [`Lambda`] |
//! | Find the test primes of a field and S | [`Discriminants`], [`TestSets`], [`Selection`], [`special_t2`], [`QuarticList`] |
//! | Work with characters | [`identify_quadratic`], [`character_difference`], [`CharacterGroup`] |
//! | Print or draw a result | [`Report`], [`Drawing`] |
//!
//! The modules group these names by subject. Except in `search` and `images`, each is also at the
//! root, as in the example.

pub mod drawing;
pub mod report;
pub mod search;
mod words;

pub use bbgalois_analysis::images;

/// Number fields with their elements, ideals and primes, and fields of coefficients.
pub mod fields {
    pub use bbgalois_nf::{
        Coefficient, CoefficientField, Cubic, Element, Extension, FiniteField, Ideal, Int,
        Isomorphism, Lambda, NumberField, Place, Polynomial, Prime, Residue,
    };
}

/// Black boxes: the trait, and the curves, tables, forms, programs and functions that implement it.
pub mod sources {
    pub use bbgalois_analysis::{BlackBox, Frobenius, SourceError, integer_value};
    pub use bbgalois_sources::{
        Answer, BianchiForm, Conventions, Curve, CurveEntry, Form, Function, Given, Oracle,
        Supplied, Table, Transcript, Warning, heading,
    };
}

/// The options of a proof, what it may assume, and the control of long work.
pub mod options {
    pub use bbgalois_analysis::Options;
    pub use bbgalois_nf::{Control, Forecast, TimedOut, Work};
    pub use bbgalois_selmer::{Assumption, Proof};
}

/// The determinant, the residual image and the isogeny graph of one black box.
pub mod analysis {
    pub use bbgalois_analysis::{
        Analysis, Branch, ClassSize, CyclotomicTwist, Determinant, Extent, FiniteTwist, FirstOrder,
        Graph, Image, ImageMod3, Reading, Residual, ResidualMod3, Tree, Triviality, analyze,
        residual_image,
    };
}

/// Proofs that two black boxes are the same, plans for such proofs, and the pairing of many.
pub mod comparison {
    pub use bbgalois_analysis::{
        Comparison, Congruence, Guide, MatchOutcome, Matching, PairedReading, Plan, Purpose, Step,
        Unproved, Verdict, compare, match_all, match_all_with, plan,
    };
}

/// Selmer groups, and the characters that are unramified outside S.
pub mod characters {
    pub use bbgalois_analysis::{character_difference, identify_quadratic};
    pub use bbgalois_linalg::{F2Vec, F3Vec, Vector};
    pub use bbgalois_selmer::{
        Character, CharacterGroup, CubicField, CubicGroup, CubicSpace, Discriminant, Discriminants,
        SelmerGroup,
    };
}

/// The sets T0, T1 and T2, and the lists of cubic and quartic fields unramified outside S.
pub mod test_sets {
    pub use bbgalois_testsets::{
        CubicCatalogue, CubicList, ListedCubic, ListedQuartic, QuarticGroup, QuarticList,
        Selection, SpecialPrime, TestSets, special_t2,
    };
}

#[doc(no_inline)]
pub use self::{
    analysis::*, characters::*, comparison::*, drawing::*, fields::*, options::*, report::*,
    sources::*, test_sets::*,
};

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
