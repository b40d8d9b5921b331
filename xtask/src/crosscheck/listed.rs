//! A black box that is a list of values.

use std::collections::BTreeMap;

use bbgalois_referee::analysis::nf::{Coefficient, CoefficientField, Control, NumberField, Prime};
use bbgalois_referee::analysis::{BlackBox, Frobenius, Reading, SourceError, integer_value};

#[derive(Clone)]
pub struct Listed {
    pub field: NumberField,
    pub s: Vec<Prime>,
    pub coefficients: CoefficientField,
    pub values: BTreeMap<Prime, Frobenius<Coefficient>>,
}

impl Listed {
    /// Like `source`, with only these values.
    pub fn like<'a>(
        source: &dyn BlackBox,
        values: impl IntoIterator<Item = &'a Reading<Coefficient>>,
    ) -> Self {
        Listed {
            field: source.field().clone(),
            s: source.ramified_primes().to_vec(),
            coefficients: source.coefficients(),
            values: values
                .into_iter()
                .map(|value| (value.prime.clone(), value.frobenius.clone()))
                .collect(),
        }
    }

    /// Twists by a character that ramifies only above `ell`: that of −1 or of −3.
    pub fn twist(&mut self, ell: u32) {
        let d = self.field.integer(if ell == 2 { -1 } else { -3 });
        for (prime, value) in &mut self.values {
            if prime.quadratic_symbol(&d) == Some(1) {
                value.trace = -&value.trace;
            }
        }
    }
}

impl BlackBox for Listed {
    fn field(&self) -> &NumberField {
        &self.field
    }

    fn ramified_primes(&self) -> &[Prime] {
        &self.s
    }

    fn frobenius(
        &mut self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius>, SourceError> {
        integer_value(self, prime, control)
    }

    fn coefficients(&self) -> CoefficientField {
        self.coefficients.clone()
    }

    fn value(
        &mut self,
        prime: &Prime,
        _: &Control,
    ) -> Result<Option<Frobenius<Coefficient>>, SourceError> {
        Ok(self.values.get(prime).cloned())
    }

    fn known_primes(&self) -> Option<Vec<Prime>> {
        Some(self.values.keys().cloned().collect())
    }
}
