//! The comparison sets that live in the cubic field of an irreducible residual representation
//! (Theorems 5.3 and 5.4).

use bbgalois_linalg::{F2Vec, Vector, monomial_count, monomials};
use bbgalois_nf::{Control, Error, Polynomial};
use bbgalois_selmer::{Assumption, CubicField, Discriminants};

use crate::selection::livne_size;
use crate::{Cover, Selection};

/// A cubic field F unramified outside S, with its own group F(S,2)_u.
#[derive(Debug)]
pub struct Overfield<'a> {
    base: &'a Discriminants,
    cubic: &'a CubicField,
    cover: Cover,
}

impl<'a> Overfield<'a> {
    /// Builds F, and its discriminants outside the primes above S.
    ///
    /// # Errors
    ///
    /// If `cubic` is of another group, or F is beyond a limit.
    pub fn new(
        base: &'a Discriminants,
        cubic: &'a CubicField,
        control: &Control,
    ) -> Result<Self, Error> {
        base.check_cubic(cubic)?;
        let polynomial = Polynomial::from(&cubic.polynomial(control)?);
        let cover = Cover::new(base, &polynomial, 1, control)?;
        Ok(Overfield { base, cubic, cover })
    }

    /// What the completeness of F(S,2)_u rests on.
    pub fn assumes(&self) -> &[Assumption] {
        self.cover.group().assumes()
    }

    /// For an S3 field: primes that split as 𝔭₁𝔭₂ in F, of degrees 1 and 2, whose symbols at 𝔭₁
    /// span the dual of the kernel of the norm F(S,2)_u → K(S,2)_u.
    ///
    /// F(S,2)_u is the direct sum of that kernel and K(S,2)_u. The symbol at 𝔭₂ equals the symbol at
    /// 𝔭₁ on the first summand and vanishes on the second, so the norm is never computed.
    pub fn quartic(&self) -> Result<Selection<'_>, Error> {
        if self.cubic.discriminant().is_trivial() {
            return Err(Error::Invalid(
                "no prime splits into two in a cyclic cubic field".to_owned(),
            ));
        }
        Ok(Selection::new(self.base, self.rank(), self.kernel_rank()?, |prime| {
            if self.base.symbols(prime)?.dot(self.cubic.discriminant().coordinates()) == 0 {
                return Ok(Vec::new());
            }
            match &self.cover.primes_above(prime)?[..] {
                [_, second] => Ok(vec![self.cover.group().symbols(second)?]),
                _ => Err(Error::Internal(
                    "a cubic field does not have the resolvent it was built from",
                )),
            }
        }))
    }

    /// The rank of F(S,2)_u.
    pub fn rank(&self) -> usize {
        self.cover.group().rank()
    }

    /// For a C3 field: primes that split in F, on which the C3-invariant quadratic forms on the dual
    /// of the kernel W of the norm are independent. They are s², where W has dimension 2s.
    ///
    /// # Errors
    ///
    /// If the field is not cyclic.
    pub fn split(&self) -> Result<Selection<'_>, Error> {
        if !self.cubic.discriminant().is_trivial() {
            return Err(Error::Invalid("the cubic field is not cyclic".to_owned()));
        }
        let (s, width) = (self.kernel_rank()? / 2, monomial_count(self.rank(), 2));
        Ok(Selection::new(self.base, width, s * s, |prime| {
            if self.cubic.is_inert(prime)? {
                return Ok(Vec::new());
            }
            match &self.cover.primes_above(prime)?[..] {
                [a, b, c] => {
                    let [a, b, c] = [a, b, c].map(|above| self.cover.group().symbols(above));
                    Ok(vec![invariant_forms([a?, b?, c?])])
                }
                _ => Err(Error::Internal("a prime of a cyclic cubic field is not split")),
            }
        }))
    }

    /// The dimension of the kernel of the norm F(S,2)_u → K(S,2)_u.
    fn kernel_rank(&self) -> Result<usize, Error> {
        let rank = self.rank().checked_sub(self.base.rank());
        rank.ok_or(Error::Internal("K(S,2) is larger than F(S,2)"))
    }

    /// The primes of K below a Livné set for F.
    pub fn livne(&self) -> Result<Selection<'_>, Error> {
        let size = livne_size(self.cover.group().rank())?;
        Ok(Selection::new(self.base, size, size, |prime| {
            let primes = self.cover.primes_above(prime)?;
            primes
                .iter()
                .map(|above| Ok(monomials(&self.cover.group().symbols(above)?, 3)))
                .collect()
        }))
    }
}

/// The values of the forms Σ q(v_i), for the monomials q, from the symbols at three conjugate primes.
///
/// The projection v_i of one symbol to the kernel of the norm is the sum of the two others.
fn invariant_forms([a, b, c]: [F2Vec; 3]) -> F2Vec {
    let [u, v, w] = [b.plus(&c), a.plus(&c), a.plus(&b)].map(|v| monomials(&v, 2));
    u.plus(&v).plus(&w)
}

#[cfg(test)]
mod tests;
