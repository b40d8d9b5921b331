//! A script: the data of some results, and the parts of the checker that they need.

use std::collections::BTreeSet;
use std::fmt;

use bbgalois_analysis::{Analysis, Comparison, Plan};

use crate::data::Data;
use crate::{Error, Side, comparison, image};

/// A file of the checker, in the order of a script.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Fields,
    Values,
    Bound,
    ImageAt2,
    ImageAt3,
    Graph,
    GraphAt3,
    Reducible,
    Irreducible,
    CriterionAt3,
    Comparison,
    Analysis,
    Difference,
    Verify,
}

impl Part {
    fn text(self) -> &'static str {
        match self {
            Part::Fields => include_str!("../gp/fields.gp"),
            Part::Values => include_str!("../gp/values.gp"),
            Part::Bound => include_str!("../gp/bound.gp"),
            Part::ImageAt2 => include_str!("../gp/image-2.gp"),
            Part::ImageAt3 => include_str!("../gp/image-3.gp"),
            Part::Graph => include_str!("../gp/graph.gp"),
            Part::GraphAt3 => include_str!("../gp/graph-3.gp"),
            Part::Reducible => include_str!("../gp/reducible-2.gp"),
            Part::Irreducible => include_str!("../gp/irreducible-2.gp"),
            Part::CriterionAt3 => include_str!("../gp/criterion-3.gp"),
            Part::Comparison => include_str!("../gp/comparison.gp"),
            Part::Analysis => include_str!("../gp/analysis.gp"),
            Part::Difference => include_str!("../gp/difference.gp"),
            Part::Verify => include_str!("../gp/verify.gp"),
        }
    }
}

/// A PARI/GP script that checks any number of results. Its text is its [`Display`](fmt::Display).
#[derive(Clone, Debug, Default)]
pub struct Script {
    /// The assignments of each result.
    results: Vec<String>,
    parts: BTreeSet<Part>,
}

impl Script {
    /// A script with nothing to check yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether no result has been added. Such a script fails when it is run.
    pub fn is_empty(&self) -> bool {
        self.results.is_empty()
    }

    /// Adds what a comparison proves: an isomorphism, a difference or a congruence.
    ///
    /// # Errors
    /// [`Error::NoClaim`] if it proves none of them. The script is then unchanged.
    pub fn add_comparison(
        &mut self,
        comparison: &Comparison,
        left: &Side,
        right: &Side,
    ) -> Result<(), Error> {
        self.add(comparison::data(comparison, [left, right]))
    }

    /// Adds the claim that the values of a plan determine the representation.
    ///
    /// # Errors
    /// [`Error::NoClaim`] if the plan is not whole.
    pub fn add_plan(&mut self, plan: &Plan, side: &Side) -> Result<(), Error> {
        self.add(comparison::plan(plan, side))
    }

    /// Adds the residual image, and the isogeny graph as far as it is known.
    ///
    /// # Errors
    /// [`Error::NoClaim`] if the image is not known.
    pub fn add_analysis(&mut self, analysis: &Analysis, side: &Side) -> Result<(), Error> {
        self.add(image::data(analysis, side))
    }

    fn add(&mut self, claims: impl IntoIterator<Item = Data>) -> Result<(), Error> {
        let before = self.results.len();
        for Data { text, parts } in claims {
            self.results.push(text);
            self.parts.extend(parts);
        }
        if self.results.len() == before { Err(Error::NoClaim) } else { Ok(()) }
    }
}

impl fmt::Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(include_str!("../gp/start.gp"))?;
        f.write_str("\n\\\\ ======== The data ========\n\n")?;
        let run = match &self.results[..] {
            [] => "error(\"there is nothing to check\");",
            [only] => {
                f.write_str(only)?;
                "verify();"
            }
            several => {
                f.write_str("results = List();\n")?;
                for result in several {
                    writeln!(f, "\nlistput(~results, () ->\n{result});")?;
                }
                "foreach(results, read_data, [a, b] = ['a, 'b]; read_data(); verify());"
            }
        };
        f.write_str("\n\\\\ ======== The checker, which does not depend on the data ========\n")?;
        for part in &self.parts {
            write!(f, "\n{}", part.text())?;
        }
        write!(f, "\n{run}\n{}", include_str!("../gp/end.gp"))
    }
}
