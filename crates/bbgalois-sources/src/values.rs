//! The values that a table, an oracle or a function holds, and the set S that goes with them.

use std::sync::Arc;

use bbgalois_analysis::{BlackBox, Frobenius};
use bbgalois_arith::sorted_set;
use bbgalois_nf::{Coefficient, Lambda, Prime};

use crate::entry::Value;
use crate::meaning::Meaning;
use crate::{Error, Warning, warning};

/// A black box whose values the user supplies: a [`Table`](crate::Table), an
/// [`Oracle`](crate::Oracle) or a [`Function`](crate::Function). Only they implement this.
///
/// An oracle or a function is judged by its answers so far, so ask after the analysis.
pub trait Supplied: BlackBox {
    #[doc(hidden)]
    fn values(&self) -> &Values;

    #[doc(hidden)]
    fn values_mut(&mut self) -> &mut Values;

    /// The weight w, if some determinant was not given and so is taken to be N(𝔭)^(w−1).
    fn implied_weight(&self) -> Option<u32> {
        self.values().implied_weight()
    }

    /// The primes above ℓ that were not given, and joined S because the determinant ramifies there.
    fn added_primes(&self) -> Vec<Prime> {
        let Values { s, claimed, .. } = self.values();
        s.iter().filter(|prime| !claimed.contains(prime)).cloned().collect()
    }

    /// Those of the [`warnings`](Self::warnings) that arose in reading, and cost nothing more.
    #[doc(hidden)]
    fn doubts(&self) -> &[Warning] {
        &self.values().doubts
    }

    /// The signs that the values are not what they were said to be.
    fn warnings(&self) -> Vec<Warning> {
        let values = self.values();
        let found = warning::find(&values.meaning, &values.good().collect::<Vec<_>>());
        [self.doubts(), &found].concat()
    }

    /// Makes this the member at `ell` of the same compatible system: the primes above `ell` take
    /// the place of those that were added to S. The values are kept.
    ///
    /// # Errors
    ///
    /// If `ell` is no prime that the analyses take, or the values have a precision at another prime.
    fn set_ell(&mut self, ell: u32) -> Result<(), Error> {
        self.values_mut().set_ell(ell)
    }

    /// Makes this the whole compatible system: the primes above ℓ that were added leave S. Values
    /// with a precision stay as they are.
    fn forget_ell(&mut self) {
        let values = self.values_mut();
        if values.meaning.is_exact() {
            values.s = sorted_set(values.claimed.iter().cloned());
        }
    }
}

#[derive(Clone, Debug)]
pub struct Values {
    pub(crate) meaning: Meaning,
    /// The primes that were given, or that divide the level.
    claimed: Vec<Prime>,
    /// Whether the primes above ℓ join S.
    ramifies: bool,
    pub(crate) s: Vec<Prime>,
    /// In label order. Those above ℓ are kept, for the sake of another ℓ.
    held: Arc<Vec<Value>>,
    /// Whether the determinants come from a character, and so are exact whatever the precision.
    pub(crate) has_character: bool,
    /// What was found suspect while the input was read.
    pub(crate) doubts: Vec<Warning>,
}

impl Values {
    /// No values yet.
    pub(crate) fn new(
        meaning: Meaning,
        claimed: &[Prime],
        ramifies: bool,
        ell: u32,
    ) -> Result<Self, Error> {
        claimed.iter().try_for_each(|prime| meaning.field.check_prime(prime))?;
        let mut values = Values {
            meaning,
            claimed: claimed.to_vec(),
            ramifies,
            s: Vec::new(),
            held: Arc::default(),
            has_character: false,
            doubts: Vec::new(),
        };
        values.set_ell(ell)?;
        Ok(values)
    }

    fn set_ell(&mut self, ell: u32) -> Result<(), Error> {
        Lambda::rational(ell)?;
        if let Some(other) = self.meaning.lambda.as_ref().map(Lambda::ell).filter(|&l| l != ell) {
            return Err(Error::data(format!(
                "values that are known only to a precision at {other} say nothing at {ell}"
            )));
        }
        let field = &self.meaning.field;
        let above = if self.ramifies { field.primes_above(ell)? } else { Vec::new() };
        self.s = sorted_set(self.claimed.iter().cloned().chain(above));
        Ok(())
    }

    /// Takes these in the place of any values held. They are in label order, each prime once.
    pub(crate) fn hold(&mut self, values: Vec<Value>) {
        self.held = Arc::new(values);
    }

    /// Adds the value, unless its prime has one.
    pub(crate) fn insert(&mut self, value: Value) {
        if let Err(place) = self.held.binary_search_by(|held| held.prime.cmp(&value.prime)) {
            Arc::make_mut(&mut self.held).insert(place, value);
        }
    }

    /// The values outside S.
    pub(crate) fn good(&self) -> impl Iterator<Item = &Value> {
        self.held.iter().filter(|value| !self.s.contains(&value.prime))
    }

    pub(crate) fn primes(&self) -> Vec<Prime> {
        self.good().map(|value| value.prime.clone()).collect()
    }

    pub(crate) fn get(&self, prime: &Prime) -> Option<Frobenius<Coefficient>> {
        let place = self.held.binary_search_by(|held| held.prime.cmp(prime)).ok()?;
        let (Value { trace, determinant, .. }, meaning) = (&self.held[place], &self.meaning);
        let precision = meaning.conventions.precision;
        let is_inexact = determinant.is_some() && !self.has_character;
        let determinant = determinant.clone().unwrap_or_else(|| meaning.usual_determinant(prime));
        let value = Frobenius::algebraic(trace.clone(), determinant);
        Some(value.with_precision(precision, precision.filter(|_| is_inexact)))
    }

    pub(crate) fn implied_weight(&self) -> Option<u32> {
        self.meaning.implied_weight(self.good())
    }
}

/// The methods of `BlackBox` that follow from `Supplied::values` and `BlackBox::value`.
macro_rules! shared_methods {
    () => {
        fn field(&self) -> &bbgalois_nf::NumberField {
            &self.values().meaning.field
        }

        fn coefficients(&self) -> bbgalois_nf::CoefficientField {
            self.values().meaning.coefficients.clone()
        }

        fn ramified_primes(&self) -> &[Prime] {
            &self.values().s
        }

        fn frobenius(
            &mut self,
            prime: &Prime,
            control: &Control,
        ) -> Result<Option<Frobenius>, SourceError> {
            bbgalois_analysis::integer_value(self, prime, control)
        }
    };
}
pub(crate) use shared_methods;
