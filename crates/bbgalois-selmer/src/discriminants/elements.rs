//! Discriminants as elements of K. A basis class is multiplied out when it is first needed.

use bbgalois_arith::Vector as Coordinates;
use bbgalois_linalg::Vector;
use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Control, Element, Error, Int};

use super::Discriminants;
use crate::Discriminant;
use crate::class::{Class, Classes};
use crate::factored::Factored;
use crate::integers::{Integers, POLISHED_DEGREE};

impl Discriminants {
    fn integers<'a>(&'a self, control: &'a Control) -> Integers<'a> {
        Integers { field: &self.field, primes: &self.factored.primes, ell: Ell::Two, control }
    }

    /// The `i`-th basis element, or after those −3.
    fn basis_class(&self, i: usize, control: &Control) -> Result<&Class, Error> {
        if let Some(class) = self.classes[i].get() {
            return Ok(class);
        }
        let (integers, Factored { primes, factors, rows }) =
            (self.integers(control), &self.factored);
        let class: Class = match rows.get(i) {
            Some(row) => integers.expand(factors, row)?,
            None => {
                let three: Coordinates = self.field.ring().table.integer(Int::from(-3));
                let valuations =
                    (0..).zip(primes).map(|(key, prime)| (key, prime.local().valuation(&three)));
                integers.class(three.clone(), Coordinates::new(), valuations)
            }
        };
        Ok(self.classes[i].get_or_init(|| class))
    }

    /// Δ, or −3Δ, reduced.
    pub(crate) fn class(
        &self,
        delta: &Discriminant,
        times_minus_three: bool,
        control: &Control,
    ) -> Result<Class, Error> {
        self.check_discriminant(delta)?;
        let factors = delta.coordinates().support().chain(times_minus_three.then_some(self.rank()));
        let classes: Vec<&Class> =
            factors.map(|i| self.basis_class(i, control)).collect::<Result<_, _>>()?;
        Ok(self.integers(control).product_of(classes.into_iter())?)
    }

    /// A small algebraic integer in the class; over Q, the squarefree one.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if Δ is of another group.
    pub fn element(&self, delta: &Discriminant) -> Result<Element, Error> {
        self.element_with(delta, &Control::default())
    }

    /// The [`basis`](Self::basis) as elements.
    #[doc(hidden)]
    pub fn basis_elements(&self, control: &Control) -> Result<Vec<Element>, Error> {
        self.basis().iter().map(|delta| self.element_with(delta, control)).collect()
    }

    /// As [`element`](Self::element), under a deadline.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if Δ is of another group, and [`Error::TimedOut`] if `control` stops the work.
    pub fn element_with(&self, delta: &Discriminant, control: &Control) -> Result<Element, Error> {
        self.check_discriminant(delta)?;
        let (integers, Factored { factors, rows, .. }) = (self.integers(control), &self.factored);
        Ok(self.field.with_coordinates(if self.field.degree() <= POLISHED_DEGREE {
            integers.smallest(&self.class(delta, false, control)?)?
        } else {
            integers.element(factors, &delta.coordinates().combine(rows, factors.len()))?
        }))
    }
}
