//! A black box that is read by several analyses or comparisons, perhaps through a map of its values.

use std::collections::BTreeMap;

use bbgalois_nf::{Coefficient, CoefficientField, Control, Isomorphism, NumberField, Prime};

use crate::{BlackBox, Frobenius, SourceError, integer_value};

/// A black box that keeps what it has said, so that no prime is asked twice.
pub struct Remembered<'a> {
    source: &'a mut dyn BlackBox,
    said: BTreeMap<Prime, Option<Frobenius<Coefficient>>>,
    /// Applied to each value that is given out.
    pub(crate) map: Option<Isomorphism>,
}

impl<'a> Remembered<'a> {
    /// The same black box, which has said nothing yet.
    pub fn new(source: &'a mut dyn BlackBox) -> Self {
        Remembered { source, said: BTreeMap::new(), map: None }
    }

    /// The primes that have been asked, with the answers before they are mapped.
    pub fn said(&self) -> &BTreeMap<Prime, Option<Frobenius<Coefficient>>> {
        &self.said
    }

    /// The field of the values before they are mapped.
    pub(crate) fn own_coefficients(&self) -> CoefficientField {
        self.source.coefficients()
    }
}

impl BlackBox for Remembered<'_> {
    fn field(&self) -> &NumberField {
        self.source.field()
    }

    fn ramified_primes(&self) -> &[Prime] {
        self.source.ramified_primes()
    }

    fn coefficients(&self) -> CoefficientField {
        self.map.as_ref().map_or_else(|| self.source.coefficients(), |map| map.target().clone())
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
            let value = self.source.value(prime, control)?;
            let field = self.source.coefficients();
            let numbers = || value.iter().flat_map(|value| [&value.trace, &value.determinant]);
            if let Some(stray) = numbers().find(|x| !field.contains(x)) {
                return Err(
                    format!("the value {stray} at {prime} is not in {}", field.in_words()).into()
                );
            }
            self.said.insert(prime.clone(), value);
        }
        let image =
            |x: &Coefficient| self.map.as_ref().map_or_else(|| x.clone(), |map| map.apply(x));
        Ok(self.said[prime].as_ref().map(|value| value.map(image)))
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
