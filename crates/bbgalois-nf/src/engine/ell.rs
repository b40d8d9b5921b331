//! The prime ℓ of a representation, as a type with one variant for each prime that is supported.

use std::fmt;

use bbgalois_arith::Int;

use crate::Error;

/// The prime ℓ. A `match` on it names both cases, so that neither is handled by accident.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Ell {
    /// ℓ = 2.
    Two = 2,
    /// ℓ = 3.
    Three = 3,
}

impl Ell {
    /// ℓ as a number.
    #[inline]
    pub const fn get(self) -> u32 {
        self as u32
    }
}

impl TryFrom<u32> for Ell {
    type Error = Error;

    #[inline]
    fn try_from(ell: u32) -> Result<Ell, Error> {
        match ell {
            2 => Ok(Ell::Two),
            3 => Ok(Ell::Three),
            _ => Err(Error::Invalid(format!("the prime ell must be 2 or 3, not {ell}"))),
        }
    }
}

impl From<Ell> for Int {
    fn from(ell: Ell) -> Int {
        ell.get().into()
    }
}

impl fmt::Display for Ell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}
