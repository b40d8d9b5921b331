//! Signs that a table is not what its owner takes it for.

use bbgalois::{Control, Frobenius, Prime};

use crate::opened::Opened;

/// A likely mistake in the input. The result is proved from the input as it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// Which mistake.
    pub kind: WarningKind,
    /// For a person.
    pub message: String,
}

/// The mistakes that are looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WarningKind {
    /// A trace is beyond Ramanujan's bound.
    Ramanujan,
    /// The weight is odd, and determinants are not given.
    OddWeight,
}

impl WarningKind {
    /// The value of the JSON key `kind`.
    pub fn name(self) -> &'static str {
        match self {
            WarningKind::Ramanujan => "ramanujan",
            WarningKind::OddWeight => "odd-weight",
        }
    }
}

pub(crate) fn about_values(side: &mut Opened) -> Vec<Warning> {
    let Some(weight) = side.implied_weight else { return Vec::new() };
    let (source, mut warnings) = (side.black_box(), Vec::new());
    let is_large = |value: Frobenius| {
        value.precision().is_none() && value.trace.pow(2) > value.determinant.abs() * 4
    };
    let large = source.known_primes().into_iter().flatten().find(|prime: &Prime| {
        source.frobenius(prime, &Control::default()).ok().flatten().is_some_and(is_large)
    });
    if let Some(prime) = large {
        let message = format!(
            "Is {weight} the right weight? The trace at {prime} is beyond Ramanujan's bound for it."
        );
        warnings.push(Warning { kind: WarningKind::Ramanujan, message });
    }
    if weight % 2 == 1 && source.field().signature().0 > 0 {
        let message = "No holomorphic form of odd weight has the determinants that were taken. \
                       For one, give its own, or its level.";
        warnings.push(Warning { kind: WarningKind::OddWeight, message: message.to_owned() });
    }
    warnings
}
