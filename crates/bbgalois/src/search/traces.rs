//! The traces that a black box has given, and whether an elliptic curve could have them.

use bbgalois_analysis::Remembered;

use crate::{Coefficient, FieldError, Frobenius, Int, Prime};

/// The trace at a prime.
pub(super) type Trace = (Prime, Int);

/// All the traces so far, in label order. Fails if one is no elliptic curve's.
pub(super) fn traces_of(source: &Remembered) -> Result<Vec<Trace>, FieldError> {
    let values = source.said().iter().filter_map(|(prime, value)| Some((prime, value.as_ref()?)));
    let checked =
        |(prime, value): (&Prime, _)| Ok((prime.clone(), trace_of_a_curve(prime, value)?));
    values.map(checked).collect::<Result<_, String>>().map_err(FieldError::Invalid)
}

/// The trace, or why no elliptic curve has this value at a prime of good reduction.
fn trace_of_a_curve(prime: &Prime, value: &Frobenius<Coefficient>) -> Result<Int, String> {
    let (Frobenius { trace, determinant, .. }, q) = (value, prime.norm());
    if value.precision().is_some() {
        return Err(format!(
            "a curve is sought from exact traces, but the value at {prime} is known only to a precision"
        ));
    } else if determinant.as_integer() != Some(q) {
        return Err(format!(
            "an elliptic curve has weight 2 and no character, so its determinant at {prime} is {q}; \
             here it is {determinant}"
        ));
    }
    let Some(integer) = trace.as_integer() else {
        return Err(format!(
            "an elliptic curve has integer traces, but the one at {prime} is {trace}"
        ));
    };
    let reason: &str = if integer.pow(2) > q * 4 {
        "it breaks Hasse's bound. Is the weight 2, and is that prime outside the level?"
    } else if !is_trace(integer, prime) {
        "by Waterhouse's theorem, no curve over that residue field has it"
    } else {
        return Ok(integer.clone());
    };
    Err(format!("no elliptic curve has the trace {trace} at {prime}: {reason}"))
}

/// Whether some curve over the residue field has a trace that is within Hasse's bound (Waterhouse,
/// *Abelian varieties over finite fields*, Ann. Sci. ENS 2 (1969), Theorem 4.1).
fn is_trace(trace: &Int, prime: &Prime) -> bool {
    let (p, q, square) = (prime.characteristic(), prime.norm(), trace.pow(2));
    if !(trace % p).is_zero() {
        true
    } else if prime.residue_degree() % 2 == 1 {
        trace.is_zero() || square == p * q
    } else {
        square == q * 4
            || (square == *q && p.mod_u64(3) != 1)
            || (trace.is_zero() && p.mod_u64(4) != 1)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::{Control, Curve, NumberField};

    #[test]
    fn the_traces_that_pass_are_those_of_the_curves_over_the_residue_field() {
        let (control, mut seed) = (Control::default(), 1_i64);
        let cases =
            [("x", 2), ("x", 3), ("x^2+x+1", 2), ("x^3+x+1", 2), ("x^2+1", 3), ("x^2+2", 5)];
        for (polynomial, p) in cases {
            let k = NumberField::parse(polynomial).unwrap();
            let prime = k.primes_above(p).unwrap().remove(0);
            let mut digit = || {
                seed = seed * 48271 % 2_147_483_647;
                Int::from(seed % p)
            };
            let mut seen = BTreeSet::new();
            for _ in 0..400 {
                let a = [(); 5]
                    .map(|()| k.from_powers(&[digit(), digit(), digit()], &Int::ONE).unwrap());
                seen.extend(
                    Curve::new(&k, &a, &[], &control)
                        .and_then(|curve| curve.trace(&prime, &control)),
                );
            }
            let passes = |t: &Int| {
                trace_of_a_curve(&prime, &Frobenius::new(t.clone(), prime.norm().clone()).into())
                    .is_ok()
            };
            assert_eq!(
                (-12..=12).map(Int::from).filter(passes).collect::<BTreeSet<_>>(),
                seen,
                "{prime}"
            );
        }
    }
}
