//! The files of the checker.

/// A file of the checker, in the order of a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Basics,
    Data,
    Fields,
    Setting,
    Points,
    Claims,
    Bound,
    ImageAt2,
    ImageAt3,
    Graph,
    GraphAt3,
    ReducibleAt2,
    IrreducibleAt2,
    CriterionAt3,
    Comparison,
    Analysis,
    Difference,
    LargeImage,
    Verify,
}

impl Part {
    /// What every script has, even one with no result.
    pub const COMMON: [Part; 5] =
        [Part::Basics, Part::Data, Part::Fields, Part::Setting, Part::Verify];

    pub fn text(self) -> &'static str {
        match self {
            Part::Basics => include_str!("../gp/basics.gp"),
            Part::Data => include_str!("../gp/data.gp"),
            Part::Fields => include_str!("../gp/fields.gp"),
            Part::Setting => include_str!("../gp/setting.gp"),
            Part::Points => include_str!("../gp/points.gp"),
            Part::Claims => include_str!("../gp/claims.gp"),
            Part::Bound => include_str!("../gp/bound.gp"),
            Part::ImageAt2 => include_str!("../gp/image-2.gp"),
            Part::ImageAt3 => include_str!("../gp/image-3.gp"),
            Part::Graph => include_str!("../gp/graph.gp"),
            Part::GraphAt3 => include_str!("../gp/graph-3.gp"),
            Part::ReducibleAt2 => include_str!("../gp/reducible-2.gp"),
            Part::IrreducibleAt2 => include_str!("../gp/irreducible-2.gp"),
            Part::CriterionAt3 => include_str!("../gp/criterion-3.gp"),
            Part::Comparison => include_str!("../gp/comparison.gp"),
            Part::Analysis => include_str!("../gp/analysis.gp"),
            Part::Difference => include_str!("../gp/difference.gp"),
            Part::LargeImage => include_str!("../gp/large-image.gp"),
            Part::Verify => include_str!("../gp/verify.gp"),
        }
    }
}
