//! One black box, read as a compatible system.

use bbgalois_arith::sorted_set;
use bbgalois_nf::{Coefficient, CoefficientField, Control, NumberField, Prime};

use crate::{BlackBox, Error, Frobenius, Remembered, SourceError, integer_value};

/// So many primes are tried for a first value.
const FIRST_TRIES: usize = 40;

/// The values of a source, each asked once for all ℓ. As a black box it is the member at one ℓ.
pub(super) struct System<'a> {
    source: Remembered<'a>,
    /// The primes of a table, in label order.
    known: Option<Vec<Prime>>,
    /// Whether the values serve every λ. If so, one that comes with a precision is passed over.
    pub is_exact: bool,
    /// The source's S and the primes above the present ℓ, in label order.
    s: Vec<Prime>,
}

impl<'a> System<'a> {
    /// Reads one value, which shows whether the source has a precision.
    pub fn new(source: &'a mut dyn BlackBox, control: &Control) -> Result<Self, Error> {
        let known = source.known_primes().map(sorted_set);
        let s = sorted_set(source.ramified_primes().iter().cloned());
        let mut system = System { source: Remembered::new(source), known, is_exact: false, s };
        for prime in system.first_primes(FIRST_TRIES) {
            if let Some(value) = system.value(&prime, control).map_err(Error::Source)? {
                system.is_exact = value.precision().is_none();
                return Ok(system);
            }
        }
        Ok(System { is_exact: true, ..system })
    }

    /// Becomes the member at `ell`.
    pub fn move_to(&mut self, ell: u32) -> Result<(), Error> {
        let above = self.field().primes_above(ell)?;
        self.s = sorted_set(self.source.ramified_primes().iter().cloned().chain(above));
        Ok(())
    }

    /// The first primes outside S that may have a value.
    pub fn first_primes(&self, count: usize) -> Vec<Prime> {
        let is_good = |prime: &Prime| self.s.binary_search(prime).is_err();
        match &self.known {
            Some(known) => {
                known.iter().filter(|prime| is_good(prime)).take(count).cloned().collect()
            }
            None => self.field().primes().filter(is_good).take(count).collect(),
        }
    }

    /// Whether the value at a prime has been read, or costs nothing.
    pub fn is_free(&self, prime: &Prime) -> bool {
        !self.is_costly() || self.source.said().contains_key(prime)
    }
}

impl BlackBox for System<'_> {
    fn field(&self) -> &NumberField {
        self.source.field()
    }

    fn ramified_primes(&self) -> &[Prime] {
        &self.s
    }

    fn coefficients(&self) -> CoefficientField {
        self.source.coefficients()
    }

    fn value(
        &mut self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius<Coefficient>>, SourceError> {
        let value = self.source.value(prime, control)?;
        let serves = |value: &Frobenius<Coefficient>| match value.precision() {
            Some(digits) => digits > 0 && !self.is_exact,
            None => true,
        };
        Ok(value.filter(serves))
    }

    fn frobenius(
        &mut self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius>, SourceError> {
        integer_value(self, prime, control)
    }

    fn known_primes(&self) -> Option<Vec<Prime>> {
        self.known.clone()
    }

    fn free_primes(&self) -> Vec<Prime> {
        sorted_set(self.source.free_primes())
    }

    fn is_costly(&self) -> bool {
        self.source.is_costly()
    }
}
