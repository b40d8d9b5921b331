//! The ring of integers of a field, with a reduced basis and its link to the defining polynomial.

use bbgalois_arith::real_roots::RealRoot;
use bbgalois_arith::{Control, Int, Vector, matrix};

use super::{Embedding, Table};
use crate::maximal::Order;
use crate::{Error, limits, minkowski};

/// The maximal order of Q(a). Its integral generator is θ = c·a, for the leading coefficient c.
#[derive(Debug)]
pub struct Ring {
    /// The multiplication table of the basis.
    pub table: Table,
    /// The embedding of the basis.
    pub embedding: Embedding,
    /// The discriminant of the field.
    pub discriminant: Int,
    /// Whether every prime factor of the discriminant is a proved prime.
    pub proved: bool,
    /// The primitive polynomial of a.
    pub polynomial: Vector,
    /// The monic polynomial of θ.
    pub(crate) monic: Vector,
    /// 1, θ, …, θ^n.
    pub(crate) powers: Vec<Vector>,
    /// The basis in powers of θ, times the index.
    pub(crate) in_powers: Vec<Vector>,
    /// The index of Z\[θ\].
    pub(crate) index: Int,
    real_roots: Vec<RealRoot>,
}

impl Ring {
    /// The ring that contains `order`, whose first marked element is θ, and the other marked
    /// elements in its basis.
    pub(crate) fn new(
        mut order: Order,
        polynomial: Vector,
        monic: Vector,
        control: &Control,
    ) -> Result<(Ring, Vec<Vector>), Error> {
        let proved = order.maximise(control)?;
        if limits::is_longer(&order.discriminant, limits::FIELD_DIGITS) {
            return Err(Error::Limit(format!(
                "the field's discriminant has more than {} digits",
                limits::FIELD_DIGITS
            )));
        }
        let real_roots = RealRoot::all(&monic, control)?;
        let embedding = minkowski::reduce_basis(&mut order, &monic, real_roots.len(), control)?;
        let (powers, in_powers, index) = order.power_basis()?;
        let Order { table, discriminant, mut marked, .. } = order;
        marked.remove(0);
        Ok((
            Ring {
                table,
                embedding,
                discriminant,
                proved,
                polynomial,
                monic,
                powers,
                in_powers,
                index,
                real_roots,
            },
            marked,
        ))
    }

    /// The degree.
    #[inline]
    pub fn degree(&self) -> usize {
        self.table.rank()
    }

    /// Whether a non-zero `x` is negative at each real place, decided exactly.
    pub fn signs(&self, x: &[Int]) -> Vec<bool> {
        if matrix::is_zero(&x[1..]) {
            return vec![x[0].is_negative(); self.real_roots.len()];
        }
        let g = matrix::combine(x, &self.in_powers);
        self.real_roots.iter().map(|root| root.is_negative(&self.monic, &g)).collect()
    }

    /// The leading coefficient c.
    pub(crate) fn leading(&self) -> &Int {
        &self.polynomial[self.degree()]
    }

    /// g(θ), for a polynomial of degree at most n.
    pub(crate) fn evaluate(&self, g: &[Int]) -> Vector {
        matrix::combine(g, &self.powers)
    }

    /// Whether two rings have the same defining polynomial, and so the same basis.
    pub(crate) fn is(&self, other: &Ring) -> bool {
        std::ptr::eq(self, other) || self.polynomial == other.polynomial
    }
}
