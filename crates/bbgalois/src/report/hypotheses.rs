//! What a result takes for granted. `docs/assumptions.md` shows why each part is needed.

use crate::{Assumption, Lambda};

/// Hypothesis 1.1 for one `subject`, such as "The other side", without a full stop. A proof of
/// isomorphism or of a congruence needs it of both sides.
pub fn hypothesis(subject: &str, lambda: &Lambda) -> String {
    format!(
        "{subject} is a continuous 2-dimensional representation, unramified outside $S$, with the \
         values stated. Every one of its traces and determinants lies in ${}$, not only those that \
         were read",
        completion(lambda)
    )
}

/// What an analysis needs: the representation itself is defined over E_λ, and not just its traces.
pub(super) fn hypothesis_of_analysis(lambda: &Lambda) -> String {
    let hypothesis = hypothesis("The black box $ρ$", lambda);
    format!("{hypothesis}, and $ρ$ itself is defined over ${}$", completion(lambda))
}

/// E_λ, as a formula.
fn completion(lambda: &Lambda) -> String {
    if lambda.field().is_rational() { format!("ℚ_{}", lambda.ell()) } else { "E_λ".to_owned() }
}

/// An assumption as a sentence, without a full stop.
pub(super) fn in_words(assumption: &Assumption) -> String {
    let sentence = match assumption {
        Assumption::Grh => "The Generalised Riemann Hypothesis (GRH) holds",
        Assumption::ProbablePrime => "The large numbers that passed the BPSW test are prime",
        Assumption::Reducible => "The residual representation is reducible",
        Assumption::Compatible => {
            "Each side belongs to a compatible system, so that a proof at one prime $ℓ$ holds at all"
        }
        other => return other.to_string(),
    };
    sentence.to_owned()
}
