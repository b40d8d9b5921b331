//! The residual image and its cubic field (the paper's Algorithm 3), without listing the fields.
//!
//! The trace at 𝔭 is odd exactly when 𝔭 is inert in the cubic field of ρ mod 2.

mod candidates;
mod elimination;
mod values;

use std::collections::BTreeSet;
use std::fmt;

use bbgalois_nf::{Control, Cubic, Element, Prime};
use bbgalois_selmer::{Assumption, CubicField, CubicGroup, Discriminants};
use bbgalois_testsets::Selection;

use crate::reader::{Reader, Value};
use crate::supply::{Supply, fill};
use crate::{BlackBox, Error, Options};
use elimination::Elimination;
pub(crate) use values::by_values;

/// The image of ρ mod 2, up to semisimplification.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Image {
    /// Of order 1 or 2 on every stable lattice.
    Reducible,
    /// Cyclic of order 3.
    C3,
    /// All of GL₂(F₂).
    S3,
}

impl fmt::Display for Image {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Image::Reducible => "reducible",
            Image::C3 => "C3",
            Image::S3 => "S3",
        })
    }
}

/// The residual representation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Residual {
    /// Its image.
    pub image: Image,
    /// If it is irreducible, a cubic with the same splitting field.
    pub cubic: Option<Cubic>,
    /// If it is irreducible, the discriminant of that cubic modulo squares.
    pub discriminant: Option<Element>,
    /// The primes whose parities prove this.
    pub primes: Vec<Prime>,
    /// The number of discriminants whose cubic fields had to be computed.
    pub auxiliary_fields: usize,
    /// T, if it is reducible because, under GRH, even traces at all the primes of norm up to T prove that.
    pub norm_bound: Option<u64>,
}

/// What the parities show.
pub(crate) struct Finding {
    elimination: Elimination,
    /// Empty if the case is settled, and otherwise primes that would help.
    pub needs: Vec<Prime>,
}

impl Finding {
    /// Settles the case from the values that the supply has given, asking for more as needed.
    pub fn new<S: Supply>(
        group: &Discriminants,
        supply: &mut S,
        options: &Options,
    ) -> Result<Self, S::Stop> {
        let (elimination, needs) = elimination::run(group, supply, options)?;
        Ok(Finding { elimination, needs })
    }

    /// The same after looking for an odd trace on T2, which a reducible case needs anyway. One odd
    /// trace spares the 2^r auxiliary fields.
    pub fn explore(
        group: &Discriminants,
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Self, Error> {
        if !options.assume_reducible && reader.given().iter().all(|(_, value)| value.trace == 0) {
            fill(&mut Selection::quadratic(group), group, reader, &options.control, |value| {
                value.trace == 1
            })?;
        }
        Self::new(group, reader, options)
    }

    /// Fails if a parity among these rules out every case that is left.
    pub fn check(&self, group: &Discriminants, held: &[Value]) -> Result<(), Error> {
        let is_odd = |value: &Value| value.residues.trace == 1;
        held.iter().try_for_each(|value| self.elimination.check(group, &value.prime, is_odd(value)))
    }

    pub fn assumes(&self) -> &BTreeSet<Assumption> {
        &self.elimination.assumes
    }

    pub fn primes(&self) -> Vec<Prime> {
        self.elimination.used.iter().cloned().collect()
    }

    /// The cubic field, if the case is settled and irreducible.
    pub fn field(&self) -> Option<CubicField> {
        self.elimination.single().filter(|_| self.needs.is_empty())
    }

    pub fn residual(
        &self,
        group: &Discriminants,
        control: &Control,
    ) -> Result<Option<Residual>, Error> {
        if !self.needs.is_empty() {
            return Ok(None);
        }
        let field = self.field();
        Ok(Some(Residual {
            image: match field.as_ref().map(CubicField::group) {
                None => Image::Reducible,
                Some(CubicGroup::C3) => Image::C3,
                Some(CubicGroup::S3) => Image::S3,
            },
            cubic: field.as_ref().map(|field| field.polynomial(control)).transpose()?,
            discriminant: field
                .map(|field| group.element_with(field.discriminant(), control))
                .transpose()?,
            primes: self.primes(),
            auxiliary_fields: self.elimination.built,
            norm_bound: self.elimination.norm_bound,
        }))
    }
}

/// The residual representation alone, with what it rests on; `None` if the black box has too few
/// values. [`analyze`](crate::analyze) says which are missing.
///
/// # Errors
///
/// Those of [`analyze`](crate::analyze), and if [`Options::ell`] is not 2.
pub fn residual_image(
    source: &mut dyn BlackBox,
    options: &Options,
) -> Result<Option<(Residual, Vec<Assumption>)>, Error> {
    let group = options.discriminants(source.field(), source.ramified_primes())?;
    if options.ell != 2 {
        let reason = "this is the image mod 2; `analyze` finds the one mod 3".to_owned();
        return Err(bbgalois_nf::Error::Invalid(reason).into());
    }
    let lambda = options.lambda_of(&source.coefficients())?;
    let mut reader = Reader::at(source, group.s(), &lambda, &options.control);
    let finding = Finding::explore(&group, &mut reader, options)?;
    finding.check(&group, &reader.holdings()?)?;
    Ok(finding
        .residual(&group, &options.control)?
        .map(|residual| (residual, finding.assumes().iter().copied().collect())))
}
