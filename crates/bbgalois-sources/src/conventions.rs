//! What a user says of some values, besides the values themselves.

use bbgalois_nf::{CoefficientField, Control, NumberField, Prime};

use crate::{Error, limits};

/// What is known of a table's or an oracle's values, besides the numbers themselves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conventions {
    /// w. A determinant that is not given is N(𝔭)^(w−1), and one that is given must be that times a
    /// root of unity. Without a weight, a determinant that is not given is N(𝔭).
    pub weight: Option<u32>,
    /// n, if the numbers given are known only modulo λ^n, which is 2^n for integers at ℓ = 2.
    pub precision: Option<u32>,
}

impl Conventions {
    /// With this weight and precision.
    pub fn new(weight: Option<u32>, precision: Option<u32>) -> Self {
        Conventions { weight, precision }
    }

    pub(crate) fn check(self) -> Result<Self, Error> {
        let bounds = [
            ("weight", self.weight, limits::WEIGHT),
            ("precision", self.precision, limits::PRECISION),
        ];
        for (name, value, limit) in bounds {
            if let Some(value) = value.filter(|value| !(1..=limit).contains(value)) {
                return Err(Error::limit(format!(
                    "the {name} {value} is not between 1 and {limit}"
                )));
            }
        }
        Ok(self)
    }

    /// These, completed by those that a file states. The two must not disagree.
    pub(crate) fn merge(self, stated: Conventions) -> Result<Self, Error> {
        let one = |name: &str, given: Option<u32>, stated: Option<u32>| match (given, stated) {
            (Some(given), Some(stated)) if given != stated => Err(Error::Data(format!(
                "the file states the {name} {stated}, but {given} was given"
            ))),
            _ => Ok(given.or(stated)),
        };
        let weight = one("weight", self.weight, stated.weight)?;
        Conventions { weight, precision: one("precision", self.precision, stated.precision)? }
            .check()
    }

    pub(crate) fn weight_or_default(self) -> u32 {
        self.weight.unwrap_or(2)
    }
}

/// All that a user may say of a file, an oracle or a function. What a file says of itself need not
/// be given, and must not be contradicted.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Given {
    /// K. By default it is the file's own, or else Q.
    pub field: Option<NumberField>,
    /// Primes of S, besides those that divide the level.
    pub s: Vec<Prime>,
    /// The level, as an ideal of K. Over Q it makes a table a classical newform.
    pub level: Option<String>,
    /// The weight and the precision.
    pub conventions: Conventions,
    /// E, the field in which the values lie. By default it is the file's own, or else Q.
    pub coefficients: Option<CoefficientField>,
    /// ℓ, which is 2 by default. The primes above it join S, unless the determinant has finite order.
    pub ell: Option<u32>,
    /// λ, as an ideal of E above ℓ. It matters only to a precision, and is by default the first that serves.
    pub lambda: Option<String>,
    /// Whether a bare list holds a_𝔭 for all the primes in label order, rather than a_n.
    pub ap_list: bool,
    /// Further rows of prime, trace and perhaps determinant, which join the values of a file. Their
    /// labels are in the standard order.
    pub more: Option<String>,
}

impl Given {
    pub(crate) fn over(field: &NumberField, s: &[Prime], conventions: Conventions) -> Self {
        Given { field: Some(field.clone()), s: s.to_vec(), conventions, ..Given::default() }
    }

    pub(crate) fn ell_or_default(&self) -> u32 {
        self.ell.unwrap_or(2)
    }

    /// The primes of S and of the level.
    pub(crate) fn claimed(
        &self,
        field: &NumberField,
        control: &Control,
    ) -> Result<Vec<Prime>, Error> {
        Ok([self.s.clone(), field.prime_set(self.level.as_slice(), control)?].concat())
    }
}
