//! Classes in K itself.

use bbgalois_arith::{Control, Vector};
use bbgalois_linalg::Vector as Exponents;
use bbgalois_nf::engine::{Ell, Embedding, Fraction, Table};
use bbgalois_nf::{Error, NumberField, Prime};

use crate::class::{Class, Classes, terms};
use crate::factored::Relation;
use crate::maximal_order::{Factor, MaximalOrder};
use crate::search::Place;
use crate::shorten::shorten;

/// Up to this degree it is cheap to look for a still smaller representative to print.
pub(crate) const POLISHED_DEGREE: usize = 8;

/// The ring of integers of K, where a key is an index into `primes`.
pub(crate) struct Integers<'a> {
    pub field: &'a NumberField,
    pub primes: &'a [Prime],
    pub ell: Ell,
    pub control: &'a Control,
}

impl Integers<'_> {
    /// A small integer in the class of the `factors` with the exponents in `row`.
    pub fn element(&self, factors: &[Relation], row: &impl Exponents) -> Result<Vector, Error> {
        if self.field.degree() <= POLISHED_DEGREE {
            Ok(self.smallest(&self.expand(factors, row)?)?)
        } else {
            Ok(shorten(self, terms(factors, row))?.value)
        }
    }
}

impl MaximalOrder for Integers<'_> {
    fn key_count(&self) -> usize {
        self.primes.len()
    }

    fn below(&self, key: u32) -> &Prime {
        &self.primes[key as usize]
    }

    fn place(&self, key: u32) -> Option<Place> {
        Some(Place::of(self.below(key)))
    }

    fn factor(&self, relation: &Relation) -> Factor {
        let Relation { element, valuations } = relation.clone();
        Factor { numerator: element, denominator: None, valuations }
    }

    fn control(&self) -> &Control {
        self.control
    }

    fn ell(&self) -> Ell {
        self.ell
    }

    fn table(&self) -> &Table {
        &self.field.ring().table
    }

    fn embedding(&self) -> &Embedding {
        &self.field.ring().embedding
    }

    fn tau(&self, key: u32) -> &Fraction {
        self.primes[key as usize].local().tau()
    }
}

impl Classes for Integers<'_> {
    fn power(&self, Relation { element, valuations }: &Relation, exponent: u8) -> Class {
        let value: Vector =
            (1..exponent).fold(element.clone(), |x, _| self.table().mul(&x, element));
        let valuations =
            valuations.iter().map(|&(key, v)| (key, u32::from(exponent) * v.unsigned_abs()));
        self.class(value, Vector::new(), valuations)
    }
}
