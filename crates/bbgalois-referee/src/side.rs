//! What a script is told of a black box.

use bbgalois_analysis::nf::Element;

/// Where a black box came from.
#[derive(Clone, Debug)]
pub struct Side {
    pub(crate) name: String,
    pub(crate) curve: Vec<Element>,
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
