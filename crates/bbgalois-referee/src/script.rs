//! A script: the data of some results, and the parts of the checker that they need.

use std::collections::BTreeSet;
use std::fmt;

use bbgalois_analysis::{Analysis, Comparison, Plan};

use crate::data::Data;
use crate::part::Part;
use crate::results::{analysis, comparison};
use crate::side::Side;

/// Why a result cannot be written as a script.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The result is undetermined.
    #[error("nothing is proved, so there is nothing for PARI/GP to check")]
    NoClaim,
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
        self.add(analysis::data(analysis, side))
    }

    pub(crate) fn add(&mut self, claims: impl IntoIterator<Item = Data>) -> Result<(), Error> {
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
        for part in self.parts.union(&Part::COMMON.into()) {
            write!(f, "\n{}", part.text())?;
        }
        // The data is the rest of the body of a function, whose first statement reads its text.
        f.write_str("\n\\\\ ======== The data ========\n\neval(() -> verify(self());\n")?;
        for result in &self.results {
            write!(f, "\n{result}")?;
        }
        f.write_str("\n))}\n")
    }
}
