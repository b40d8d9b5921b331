//! The reader as it is seen over Z₂. A value that is no integer is seen modulo λ.

use bbgalois_nf::{Control, Lambda, Prime};
use bbgalois_selmer::Discriminants;
use bbgalois_testsets::Selection;

use super::{Reader, Supply, Value};
use crate::{BlackBox, Error, Frobenius, Reading};

pub(crate) fn fill<S: Supply>(
    selection: &mut Selection,
    group: &Discriminants,
    supply: &mut S,
    control: &Control,
    enough: impl Fn(&Frobenius) -> bool,
) -> Result<(), S::Stop> {
    crate::supply::fill(selection, group, supply, control, |value| {
        enough(&Frobenius::new(value.trace, value.determinant))
    })
}

fn reading(Value { prime, frobenius, residues }: Value) -> Reading {
    let reduced =
        Frobenius::new(residues.trace, residues.determinant).with_precision(Some(1), Some(1));
    Reading { prime, frobenius: frobenius.to_integers().unwrap_or(reduced) }
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a mut dyn BlackBox, s: &[Prime], control: &'a Control) -> Self {
        Self::at(source, s, &Lambda::rational(2).expect("2 is allowed"), control)
    }

    pub fn peek(&mut self, prime: &Prime) -> Result<Option<Frobenius>, Error> {
        Ok(self.look(prime)?.map(|value| reading(value).frobenius))
    }

    pub fn readings<'p>(&self, primes: impl IntoIterator<Item = &'p Prime>) -> Vec<Reading> {
        self.values_at(primes).into_iter().map(reading).collect()
    }

    pub fn held(&mut self) -> Result<Vec<Reading>, Error> {
        Ok(self.holdings()?.into_iter().map(reading).collect())
    }
}
