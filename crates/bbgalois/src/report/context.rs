//! What a report should say that its result does not know.

use crate::words::{literal, power};
use crate::{Curve, NumberField};

/// Where the values of a result came from, and what the reader should know of them. All its text is
/// shown as it is, whatever it holds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Context {
    /// The black boxes, in order.
    pub subjects: Vec<Subject>,
    /// Remarks on how the input was completed.
    pub notes: Vec<String>,
    /// Signs of a mistake in the input.
    pub warnings: Vec<String>,
}

/// What one black box is.
#[derive(Clone, Debug)]
pub struct Subject {
    description: String,
    id: Option<String>,
    /// That of a curve.
    equation: Option<String>,
    implied_weight: Option<u32>,
}

impl Subject {
    /// An elliptic curve, which the report gives by its equation.
    pub fn curve(curve: &Curve) -> Self {
        Subject { equation: Some(curve.equation()), ..Self::described("the elliptic curve") }
    }

    /// Any other source, as in "the table in form.csv".
    pub fn described(description: impl Into<String>) -> Self {
        Subject { description: description.into(), id: None, equation: None, implied_weight: None }
    }

    /// The same, with a label or a name.
    #[must_use]
    pub fn called(self, id: impl Into<String>) -> Self {
        Subject { id: Some(id.into()), ..self }
    }

    /// The same, for a source whose missing determinants are taken to be N(𝔭)^(`weight` − 1).
    #[must_use]
    pub fn with_implied_weight(self, weight: u32) -> Self {
        Subject { implied_weight: Some(weight), ..self }
    }

    /// Sentences that call its representation `rho`, and say which determinant was taken. Without
    /// `ell`, the report is about every prime ℓ.
    pub(super) fn sentences(&self, rho: &str, field: &NumberField, ell: Option<u32>) -> String {
        let ell = ell.map_or("$ℓ$".to_owned(), |ell| ell.to_string());
        let name = literal(&self.description);
        let name = self.id.as_ref().map_or(name.clone(), |id| format!("{name} {}", literal(id)));
        let (prime, norm) = if field.degree() == 1 { ("p", "p") } else { ("𝔭", "N(𝔭)") };
        match (&self.equation, self.implied_weight) {
            (Some(equation), _) => format!(
                "Let ${rho}$ be the {ell}-adic Tate module of {name}{} ${equation}$. Its determinant at \
                 ${prime}$ is ${norm}$.",
                if self.id.is_some() { ":" } else { "" }
            ),
            (None, Some(weight)) => format!(
                "Let ${rho}$ be the representation of {name}. A determinant that is not given at \
                 ${prime}$ is taken to be ${}$, as in weight {weight}.",
                power(norm, weight.saturating_sub(1))
            ),
            (None, None) => format!("Let ${rho}$ be the representation of {name}."),
        }
    }
}
