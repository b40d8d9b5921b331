//! The names of version 0.1 stay at the root. `cargo xtask api` does not see what a crate re-exports
//! from another, so they are listed here.

#[expect(unused_imports, reason = "that they resolve is the test")]
use bbgalois::{
    Analysis, AnalysisError, Answer, Assumption, BianchiForm, BlackBox, Branch, Character,
    CharacterGroup, ClassSize, Coefficient, CoefficientField, Comparison, Congruence, Context,
    Control, Conventions, Cubic, CubicCatalogue, CubicField, CubicGroup, CubicList, CubicSpace,
    Curve, CurveEntry, CyclotomicTwist, Determinant, Discriminant, Discriminants, Drawing, Element,
    Error, Extension, Extent, F2Vec, F3Vec, FieldError, FiniteField, FiniteTwist, FirstOrder,
    Forecast, Form, Frobenius, Function, Given, Graph, Guide, Ideal, Image, ImageMod3, InputError,
    Int, Isomorphism, Lambda, ListedCubic, ListedQuartic, MatchOutcome, Matching, NumberField,
    Options, Oracle, PairedReading, Plan, Polynomial, Prime, Proof, Purpose, QuarticGroup,
    QuarticList, Reading, Report, Residual, ResidualMod3, Residue, Selection, SelmerGroup,
    SourceError, SpecialPrime, Step, Subject, Supplied, Table, TestSets, TimedOut, Transcript,
    Tree, Triviality, Unproved, Vector, Verdict, Warning, Work, analyze, character_difference,
    compare, dot, heading, identify_quadratic, integer_value, match_all, match_all_with, plan,
    residual_image, special_t2, svg,
};

#[test]
fn a_name_at_the_root_is_the_one_in_its_module() {
    let field: bbgalois::fields::NumberField = NumberField::rationals();
    let mut curve: bbgalois::sources::Curve = Curve::parse(&field, "[-1, 0]").unwrap();
    let analysis: Analysis = bbgalois::analysis::analyze(&mut curve, &Options::default()).unwrap();
    assert_eq!(analysis.graph.map(|graph| graph.width()), Some(2));
}
