//! The space V_Δ, whose lines are the cubic fields with resolvent Δ.

use std::fmt;
use std::sync::Arc;

use bbgalois_arith::Int;
use bbgalois_linalg::{F3Vec, Vector};
use bbgalois_nf::{Control, Cubic, Error, NumberField, Prime};

use super::kummer::Kummer;
use super::polynomial::{self, Polynomials};
use super::quadratic::Quadratic;
use crate::class::Class;
use crate::group::check_outside;
use crate::proof::Budget;
use crate::search::{Absolute, Units, find_units};
use crate::{Assumption, Discriminant, limits};

/// The Galois group of the splitting field of a cubic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum CubicGroup {
    /// Cyclic of order 3.
    C3,
    /// Symmetric.
    S3,
}

impl fmt::Display for CubicGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == CubicGroup::C3 { "C3" } else { "S3" })
    }
}

/// An F3-space whose lines are the cubic extensions of K with resolvent K(√Δ) that are unramified
/// outside S.
///
/// With M = K\[t\]/(t² + 3Δ), it is the kernel of the norm M(S,3) → K(S,3), cut down by a linear
/// condition at each prime above 3 outside S. The line through α, of norm b³, is the field of
/// x³ − 3bx − Tr α.
#[derive(Debug)]
pub struct CubicSpace {
    delta: Discriminant,
    conditional: bool,
    /// `None` for the zero space.
    kummer: Option<Box<Kummer>>,
}

impl CubicSpace {
    /// The space of Δ, given the class `d` of −3Δ unless that is a square.
    pub(crate) fn new(
        (field, s): (&NumberField, &[Prime]),
        delta: &Discriminant,
        d: Option<Class>,
        budget: Budget,
        control: &Control,
    ) -> Result<Self, Error> {
        let cyclic: bool = delta.is_trivial();
        let extension = d.map(|d| Quadratic::new(field, d, cyclic, control)).transpose()?;
        let Units { selmer: factored, conditional } = match &extension {
            Some(extension) => find_units(extension, s, budget, control)?,
            None => find_units(&Absolute { field, roots_of_unity: cyclic }, s, budget, control)?,
        };
        let mut kummer = Kummer {
            field: field.clone(),
            s: Vec::new(),
            extension,
            factored,
            above_three: Vec::new(),
        };
        let three: Vec<Prime> = field.primes_above_with(&Int::from(3), field.degree(), control)?;
        kummer.restrict_to_unramified(three.iter().filter(|prime| s.binary_search(prime).is_err()));
        let kummer = (!kummer.factored.rows.is_empty())
            .then(|| Box::new(Kummer { s: s.to_vec(), ..kummer }));
        Ok(CubicSpace { delta: delta.clone(), conditional, kummer })
    }

    /// Δ.
    pub fn discriminant(&self) -> &Discriminant {
        &self.delta
    }

    /// The Galois group of each of the fields.
    pub fn group(&self) -> CubicGroup {
        if self.delta.is_trivial() { CubicGroup::C3 } else { CubicGroup::S3 }
    }

    /// The dimension d. There are (3^d − 1)/2 fields.
    pub fn dimension(&self) -> usize {
        self.kummer.as_ref().map_or(0, |kummer| kummer.factored.rows.len())
    }

    /// The number of fields, saturating.
    pub fn field_count(&self) -> usize {
        3usize.saturating_pow(self.dimension() as u32) / 2
    }

    /// What the space's completeness rests on, besides what the [`Discriminants`](crate::Discriminants) rest on.
    pub fn assumes(&self) -> &'static [Assumption] {
        if self.conditional { &[Assumption::Grh] } else { &[] }
    }

    /// The linear form that is non-zero exactly on the fields in which a prime outside S is inert,
    /// that is, where the paper's λ is 1. It is defined up to sign.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the space is not zero, and the prime is in S or of another field.
    pub fn form(&self, prime: &Prime) -> Result<F3Vec, Error> {
        let Some(kummer) = &self.kummer else { return Ok(F3Vec::zero(0)) };
        check_outside(&kummer.field, &kummer.s, prime)?;
        Ok(kummer.form(prime))
    }

    /// A vector on each line.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] for more than [`limits::CUBICS`] lines.
    pub fn lines(&self) -> Result<Vec<F3Vec>, Error> {
        if self.field_count() > limits::CUBICS {
            return Err(Self::too_many());
        }
        Ok(F3Vec::lines(&F3Vec::standard_basis(self.dimension())))
    }

    /// A cubic with small integral coefficients for each of the [`lines`](Self::lines).
    ///
    /// # Errors
    ///
    /// Those of [`lines`](Self::lines), and [`Error::TimedOut`] if `control` stops the work.
    pub fn polynomials(&self, control: &Control) -> Result<Vec<Cubic>, Error> {
        let lines: Vec<F3Vec> = self.lines()?;
        let Some(polynomials) = self.polynomial_finder(control)? else { return Ok(Vec::new()) };
        lines.iter().map(|line| control.check().map(|()| polynomials.of(line))?).collect()
    }

    /// What finds those cubics one by one, from any thread. `None` for the zero space.
    #[doc(hidden)]
    pub fn polynomial_finder<'a>(
        &'a self,
        control: &'a Control,
    ) -> Result<Option<Polynomials<'a>>, Error> {
        self.kummer.as_ref().map(|kummer| Polynomials::new(kummer, control)).transpose()
    }

    /// The error for a list of more than [`limits::CUBICS`] fields.
    #[doc(hidden)]
    pub fn too_many() -> Error {
        Error::Limit(format!("there are more than {} cubic fields to list", limits::CUBICS))
    }
}

/// One cubic extension of K unramified outside S, up to conjugacy: a line of a [`CubicSpace`].
#[derive(Clone, Debug)]
pub struct CubicField {
    space: Arc<CubicSpace>,
    line: F3Vec,
}

impl CubicField {
    /// The line through a non-zero vector of the space.
    pub fn new(space: Arc<CubicSpace>, line: F3Vec) -> Option<Self> {
        (line.length() == space.dimension() && !line.is_zero())
            .then_some(CubicField { space, line })
    }

    /// The discriminant of the field, modulo squares.
    pub fn discriminant(&self) -> &Discriminant {
        self.space.discriminant()
    }

    /// The Galois group of its splitting field.
    pub fn group(&self) -> CubicGroup {
        self.space.group()
    }

    /// Whether a prime outside S is inert: the paper's λ. No prime has to be avoided.
    ///
    /// # Errors
    ///
    /// [`Error::Invalid`] if the prime is in S, or of another field.
    pub fn is_inert(&self, prime: &Prime) -> Result<bool, Error> {
        Ok(self.space.form(prime)?.dot(&self.line) != 0)
    }

    /// A defining polynomial with small integral coefficients.
    ///
    /// # Errors
    ///
    /// [`Error::TimedOut`] if `control` stops the work.
    pub fn polynomial(&self, control: &Control) -> Result<Cubic, Error> {
        polynomial::one(
            self.space.kummer.as_ref().ok_or(Error::Internal("a line in the zero space"))?,
            &self.line,
            control,
        )
    }
}
