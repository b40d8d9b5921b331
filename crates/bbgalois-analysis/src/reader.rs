//! Asking a black box: never twice, and only where it can answer.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use bbgalois_nf::{Coefficient, Control, Lambda, Prime};

use crate::supply::{Residues, Supply};
use crate::{BlackBox, Error, Frobenius, Reading};

/// A value that is integral at λ, with a determinant that is a unit there.
#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub prime: Prime,
    pub frobenius: Frobenius<Coefficient>,
    pub residues: Residues,
}

impl Value {
    fn new(
        prime: &Prime,
        frobenius: Frobenius<Coefficient>,
        lambda: &Lambda,
    ) -> Result<Self, Error> {
        let (Frobenius { trace, determinant, .. }, field) = (&frobenius, lambda.field());
        if let Some(x) = [trace, determinant].into_iter().find(|x| !field.contains(x)) {
            let reason = format!("the value {x} at {prime} is not in the field of {field}");
            return Err(bbgalois_nf::Error::Invalid(reason).into());
        }
        let prime = prime.clone();
        match (lambda.residue(trace), lambda.residue(determinant)) {
            (Some(trace), Some(determinant @ 1..)) => {
                Ok(Value { prime, frobenius, residues: Residues { trace, determinant } })
            }
            (None, _) => {
                Err(Error::NotIntegral { prime, trace: frobenius.trace, lambda: lambda.clone() })
            }
            (_, Some(0)) if lambda.ell() == 2 && field.is_rational() => {
                let reason = format!(
                    "the determinant {determinant} at {prime} is even, so it is no 2-adic unit"
                );
                Err(Error::at(&prime, &[], reason))
            }
            _ => Err(Error::NotUnit {
                prime,
                determinant: frobenius.determinant,
                lambda: lambda.clone(),
            }),
        }
    }

    pub fn reading(&self) -> Reading<Coefficient> {
        Reading { prime: self.prime.clone(), frobenius: self.frobenius.clone() }
    }
}

/// One black box at one prime λ, with what it has said.
pub(crate) struct Reader<'a> {
    source: &'a mut dyn BlackBox,
    lambda: Lambda,
    control: &'a Control,
    known: Option<Arc<[Prime]>>,
    /// The primes whose values cost nothing, until they have been read.
    free: Vec<Prime>,
    values: BTreeMap<Prime, Option<Value>>,
    used: BTreeSet<Prime>,
    refusals: usize,
    is_costly: bool,
}

impl<'a> Reader<'a> {
    /// A reader that keeps away from `s`.
    pub fn at(
        source: &'a mut dyn BlackBox,
        s: &[Prime],
        lambda: &Lambda,
        control: &'a Control,
    ) -> Self {
        let known: Option<Arc<[Prime]>> = source.known_primes().map(|primes| {
            let outside: BTreeSet<Prime> =
                primes.into_iter().filter(|prime| !s.contains(prime)).collect();
            outside.into_iter().collect()
        });
        let mut free: Vec<Prime> = known.as_deref().unwrap_or_default().to_vec();
        free.extend(source.free_primes().into_iter().filter(|prime| !s.contains(prime)));
        Reader {
            free,
            is_costly: source.is_costly(),
            source,
            lambda: lambda.clone(),
            control,
            known,
            values: BTreeMap::new(),
            used: BTreeSet::new(),
            refusals: 0,
        }
    }

    pub fn lambda(&self) -> &Lambda {
        &self.lambda
    }

    /// The value at a prime, without making the proof rest on it.
    pub fn look(&mut self, prime: &Prime) -> Result<Option<Value>, Error> {
        Ok(self.fetch(prime)?.cloned())
    }

    fn fetch(&mut self, prime: &Prime) -> Result<Option<&Value>, Error> {
        let value = match self.values.entry(prime.clone()) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                self.control.check()?;
                let said = self.source.value(prime, self.control).map_err(Error::Source)?;
                let said = said.filter(|value| value.precision() != Some(0));
                entry.insert(said.map(|value| Value::new(prime, value, &self.lambda)).transpose()?)
            }
        };
        self.refusals += usize::from(value.is_none());
        Ok(value.as_ref())
    }

    /// Whether the value at a prime has been read, or costs nothing.
    pub fn is_free(&self, prime: &Prime) -> bool {
        !self.is_costly || self.values.contains_key(prime)
    }

    /// The values that have been read at these primes.
    pub fn values_at<'p>(&self, primes: impl IntoIterator<Item = &'p Prime>) -> Vec<Value> {
        primes.into_iter().filter_map(|prime| self.values.get(prime)?.clone()).collect()
    }

    /// The primes on which the proof rests.
    pub fn used_primes(&self) -> Vec<Prime> {
        self.used.iter().cloned().collect()
    }

    /// The values on which the proof rests.
    pub fn used(&self) -> Vec<Value> {
        self.values_at(&self.used)
    }

    /// Every value that can be had for nothing: all of a table, and whatever has been asked.
    pub fn holdings(&mut self) -> Result<Vec<Value>, Error> {
        for prime in std::mem::take(&mut self.free) {
            self.fetch(&prime)?;
        }
        Ok(self.values.values().flatten().cloned().collect())
    }
}

impl Supply for Reader<'_> {
    type Stop = Error;

    fn known(&self) -> Option<Arc<[Prime]>> {
        self.known.clone()
    }

    fn residues(&mut self, prime: &Prime) -> Result<Option<Residues>, Error> {
        let residues = self.fetch(prime)?.map(|value| value.residues);
        self.used.extend(residues.map(|_| prime.clone()));
        Ok(residues)
    }

    fn is_costly(&self) -> bool {
        self.is_costly
    }

    fn refusals(&self) -> usize {
        self.refusals
    }

    fn given(&self) -> Vec<(Prime, Residues)> {
        self.used().into_iter().map(|value| (value.prime, value.residues)).collect()
    }
}
