//! Asking a black box: never twice, and only where it can answer.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use bbgalois_nf::engine::Ell;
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
            let reason = format!("the value {x} at {prime} is not in {}", field.in_words());
            return Err(bbgalois_nf::Error::Invalid(reason).into());
        }
        let prime = prime.clone();
        match (lambda.residue(trace), lambda.residue(determinant)) {
            (Some(trace), Some(determinant @ 1..)) => {
                let residues = Residues { trace, determinant, is_nonscalar: false };
                let mut value = Value { prime, frobenius, residues };
                value.residues.is_nonscalar = lambda.characteristic() == Ell::Three
                    && value.at_double_root().is_some_and(|x| lambda.valuation(&x) == Some(1));
                Ok(value)
            }
            (None, _) => {
                Err(Error::NotIntegral { prime, trace: frobenius.trace, lambda: lambda.clone() })
            }
            (_, Some(0)) if lambda.characteristic() == Ell::Two && field.is_rational() => {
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

    /// At 3, the Frobenius polynomial at its double root ±1, if it has one and is known modulo λ².
    pub fn at_double_root(&self) -> Option<Coefficient> {
        let root = self.residues.double_root().filter(|_| self.frobenius.is_known_to(2))?;
        let Frobenius { trace, determinant, .. } = &self.frobenius;
        Some(determinant + Coefficient::from(1) - trace * Coefficient::from(root))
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
    pub fn look(&mut self, prime: &Prime) -> Result<Option<&Value>, Error> {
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
    pub fn values_at<'p>(&self, primes: impl IntoIterator<Item = &'p Prime>) -> Vec<&Value> {
        primes.into_iter().filter_map(|prime| self.values.get(prime)?.as_ref()).collect()
    }

    /// The values on which the proof rests.
    pub fn used(&self) -> Vec<&Value> {
        self.values_at(&self.used)
    }

    /// Reads every value that can be had for nothing, such as all of a table.
    pub fn read_free(&mut self) -> Result<(), Error> {
        std::mem::take(&mut self.free).iter().try_for_each(|prime| self.look(prime).map(drop))
    }

    /// All the values that have been read.
    pub fn held(&self) -> Vec<&Value> {
        self.values.values().flatten().collect()
    }
}

impl Supply for Reader<'_> {
    type Stop = Error;

    fn known(&self) -> Option<Arc<[Prime]>> {
        self.known.clone()
    }

    fn residues(&mut self, prime: &Prime) -> Result<Option<Residues>, Error> {
        let residues = self.look(prime)?.map(|value| value.residues);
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
        self.used().into_iter().map(|value| (value.prime.clone(), value.residues)).collect()
    }
}
