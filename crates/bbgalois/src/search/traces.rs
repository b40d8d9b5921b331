//! A black box that should be an elliptic curve's: what it has said, and whether a curve could say that.

use std::collections::BTreeMap;

use crate::{
    AnalysisError, BlackBox, Coefficient, CoefficientField, Control, Error, FieldError, Frobenius,
    Int, NumberField, Prime, SourceError, integer_value,
};

/// The trace at a prime.
pub(super) type Trace = (Prime, Int);

/// Keeps the answers of a black box, so that no prime is asked twice in a search and its proofs.
pub(super) struct Memory<'a> {
    source: &'a mut dyn BlackBox,
    said: BTreeMap<Prime, Option<Frobenius<Coefficient>>>,
}

impl<'a> Memory<'a> {
    pub fn new(source: &'a mut dyn BlackBox) -> Self {
        Memory { source, said: BTreeMap::new() }
    }

    /// Asks for the values at these primes.
    pub fn read(
        &mut self,
        primes: impl IntoIterator<Item = Prime>,
        control: &Control,
    ) -> Result<(), Error> {
        for prime in primes {
            control.check().map_err(AnalysisError::from)?;
            self.value(&prime, control).map_err(AnalysisError::Source)?;
        }
        Ok(())
    }

    /// All the traces so far, in label order. Fails if one is no elliptic curve's.
    pub fn traces(&self) -> Result<Vec<Trace>, Error> {
        let values = self.said.iter().filter_map(|(prime, value)| Some((prime, value.as_ref()?)));
        let checked = |(prime, value): (&Prime, _)| match trace_of_a_curve(prime, value) {
            Ok(trace) => Ok((prime.clone(), trace)),
            Err(reason) => Err(FieldError::Invalid(reason).into()),
        };
        values.map(checked).collect()
    }
}

impl BlackBox for Memory<'_> {
    fn field(&self) -> &NumberField {
        self.source.field()
    }

    fn ramified_primes(&self) -> &[Prime] {
        self.source.ramified_primes()
    }

    fn coefficients(&self) -> CoefficientField {
        self.source.coefficients()
    }

    fn frobenius(
        &mut self,
        p: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius>, SourceError> {
        integer_value(self, p, control)
    }

    fn value(
        &mut self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius<Coefficient>>, SourceError> {
        if !self.said.contains_key(prime) {
            self.said.insert(prime.clone(), self.source.value(prime, control)?);
        }
        Ok(self.said[prime].clone())
    }

    fn known_primes(&self) -> Option<Vec<Prime>> {
        self.source.known_primes()
    }

    fn free_primes(&self) -> Vec<Prime> {
        self.source.free_primes().into_iter().chain(self.said.keys().cloned()).collect()
    }

    fn is_costly(&self) -> bool {
        self.source.is_costly()
    }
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
    use crate::Curve;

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
