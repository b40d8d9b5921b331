//! A curve as code for other systems.

use std::fmt;

use bbgalois_nf::syntax::polynomial;
use bbgalois_search::Model;

use crate::Int;

/// A computer algebra system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum System {
    /// SageMath.
    Sage,
    /// Magma.
    Magma,
    /// PARI/GP.
    Gp,
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            System::Sage => "Sage",
            System::Magma => "Magma",
            System::Gp => "GP",
        })
    }
}

/// One line that constructs the curve as `E`, and its field as `K` unless that is Q.
pub fn code(model: &Model, system: System) -> String {
    let in_variable = |name: &str| polynomial(model.field().polynomial(), &Int::ONE, name);
    if model.field().degree() == 1 {
        return match system {
            System::Sage => format!("E = EllipticCurve({model})"),
            System::Magma => format!("E := EllipticCurve({model});"),
            System::Gp => format!("E = ellinit({model});"),
        };
    }
    let (f, coefficients): (String, String) = (in_variable("x"), model.to_string());
    match system {
        System::Sage => {
            format!("x = polygen(QQ); K.<a> = NumberField({f}); E = EllipticCurve(K, {model})")
        }
        System::Magma => format!(
            "R<x> := PolynomialRing(Rationals()); K<a> := NumberField({f}); E := EllipticCurve([K | {});",
            &coefficients[1..]
        ),
        System::Gp if model.field().polynomial().last().is_some_and(Int::is_one) => {
            format!("K = nfinit({}); E = ellinit({model}, K);", in_variable("a"))
        }
        // PARI replaces a polynomial that is not monic, and says what has become of its root.
        System::Gp => format!(
            "[K, b] = nfinit({}, 3); E = ellinit(subst({model}, a, b), K);",
            in_variable("a")
        ),
    }
}
