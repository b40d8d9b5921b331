//! The ring of integers of a field, with a reduced basis and its link to the defining polynomial.

use std::sync::OnceLock;

use bbgalois_arith::real_roots::RealRoot;
use bbgalois_arith::{Control, Int, TimedOut, Vector, matrix};

use super::{Embedding, Generator, Table};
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
    /// θ.
    pub(crate) generator: Generator,
    real_roots: Vec<RealRoot>,
    power_basis: OnceLock<(Vec<Vector>, Int)>,
}

impl Ring {
    /// The ring that contains `order`, whose first marked element is θ, and the other marked
    /// elements in its basis. The field's discriminant is known to be a multiple of `divisor`.
    pub(crate) fn new(
        mut order: Order,
        divisor: &Int,
        polynomial: Vector,
        monic: &[Int],
        control: &Control,
    ) -> Result<(Ring, Vec<Vector>), Error> {
        order.excess = matrix::determinant_with(&mut order.table.trace_form(), control)? / divisor;
        let proved = order.maximise(control)?;
        let discriminant: Int = &order.excess * divisor;
        if limits::is_longer(&discriminant, limits::FIELD_DIGITS) {
            return Err(Error::Limit(format!(
                "the field's discriminant has more than {} digits",
                limits::FIELD_DIGITS
            )));
        }
        let (embedding, real_roots) = minkowski::reduce_basis(&mut order, monic, control)?;
        let Order { table, mut marked, .. } = order;
        let generator = Generator::new(&table, &marked.remove(0), monic, control)?;
        let power_basis = OnceLock::new();
        let ring = Ring {
            table,
            embedding,
            discriminant,
            proved,
            polynomial,
            generator,
            real_roots,
            power_basis,
        };
        Ok((ring, marked))
    }

    /// The basis in powers of θ times the index of Z\[θ\], and that index. Only printing needs them.
    pub(crate) fn power_basis(&self, control: &Control) -> Result<&(Vec<Vector>, Int), TimedOut> {
        if let Some(known) = self.power_basis.get() {
            return Ok(known);
        }
        let n: usize = self.degree();
        let inverse =
            matrix::solve_with(&self.generator.powers[..n], &matrix::identity(n), control)?;
        Ok(self.power_basis.get_or_init(|| inverse.expect("θ generates the field")))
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
        let Generator { monic, numerators, .. } = &self.generator;
        let (g, count) = (matrix::combine(x, numerators), self.real_roots.len());
        // x is g/f′, and f′ alternates in sign from the last root, where it is positive.
        let sign =
            |i: usize| self.real_roots[i].is_negative(monic, &g) ^ (count - i).is_multiple_of(2);
        (0..count).map(sign).collect()
    }

    /// The leading coefficient c.
    pub(crate) fn leading(&self) -> &Int {
        &self.polynomial[self.degree()]
    }

    /// Whether two rings have the same defining polynomial, and so the same basis.
    pub(crate) fn is(&self, other: &Ring) -> bool {
        std::ptr::eq(self, other) || self.polynomial == other.polynomial
    }
}
