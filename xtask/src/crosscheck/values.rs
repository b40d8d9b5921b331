//! A list of values that can be edited, and then read as a table.

use std::collections::BTreeMap;

use bbgalois::{BlackBox, Coefficient, Control, Frobenius, Given, Prime, Reading, Table};

use crate::tools::Outcome;

#[derive(Clone)]
pub struct Values {
    /// The fields, S, ℓ and any precision.
    pub given: Given,
    pub at: BTreeMap<Prime, Frobenius<Coefficient>>,
}

impl Values {
    /// Like `source`, with only these values.
    pub fn like<'a>(
        source: &dyn BlackBox,
        ell: u32,
        readings: impl IntoIterator<Item = &'a Reading<Coefficient>>,
    ) -> Self {
        let mut given = Given::default();
        given.field = Some(source.field().clone());
        given.s = source.ramified_primes().to_vec();
        given.coefficients = Some(source.coefficients());
        given.ell = Some(ell);
        let at = readings.into_iter().map(|value| (value.prime.clone(), value.frobenius.clone()));
        Values { given, at: at.collect() }
    }

    pub fn table(&self) -> Outcome<Table> {
        let rows = self.at.iter().map(|(prime, value)| {
            (prime.clone(), value.trace.clone(), Some(value.determinant.clone()))
        });
        Ok(Table::from_values(&self.given, rows, &Control::default())?)
    }

    /// The primes at which a twist changes the trace. Its character is that of −1 or of −3, which
    /// ramifies only above ℓ.
    pub fn changed_by_twist(&self) -> Vec<Prime> {
        let (Some(field), Some(ell)) = (&self.given.field, self.given.ell) else {
            return Vec::new();
        };
        let d = field.integer(if ell == 2 { -1 } else { -3 });
        let changed = self.at.iter().filter(|(prime, value)| {
            prime.quadratic_symbol(&d) == Some(1) && !value.trace.is_zero()
        });
        changed.map(|(prime, _)| prime.clone()).collect()
    }

    pub fn twist(&mut self) {
        for prime in self.changed_by_twist() {
            self.at.entry(prime).and_modify(|value| value.trace = -&value.trace);
        }
    }
}
