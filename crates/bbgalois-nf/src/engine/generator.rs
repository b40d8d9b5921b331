//! The link between the basis of an order and the powers of a generator θ of its field.

use bbgalois_arith::{Control, Int, TimedOut, Vector, matrix};

use super::table::Table;

/// An element θ of an order that generates the field.
#[derive(Debug)]
pub(crate) struct Generator {
    /// Its polynomial f, of degree n.
    pub monic: Vector,
    /// 1, θ, …, θ^n.
    pub powers: Vec<Vector>,
    /// For each element b of the basis, f′(θ)·b as a polynomial in θ. Unlike those of b itself, its
    /// coefficients are integers, and they are about as small as those of f. The first is f′.
    pub numerators: Vec<Vector>,
}

impl Generator {
    /// By Euler's formula, f′(θ)·b = Σ Tr(b·h_j)·θ^j, where f(x)/(x − θ) = Σ h_j·x^j.
    pub fn new(
        table: &Table,
        theta: &[Int],
        monic: &[Int],
        control: &Control,
    ) -> Result<Self, TimedOut> {
        let n: usize = table.rank();
        let (powers, traces) = (table.powers(theta, n, control)?, table.trace_form());
        let mut columns: Vec<Vector> = Vec::new();
        for j in 0..n {
            control.check()?;
            columns.push(matrix::combine(&matrix::combine(&monic[j + 1..], &powers), &traces));
        }
        Ok(Generator {
            monic: monic.into(),
            powers,
            numerators: matrix::transpose(columns.iter(), n),
        })
    }

    /// θ.
    pub fn theta(&self) -> &Vector {
        &self.powers[1]
    }

    /// g(θ), for a polynomial of degree at most n.
    pub fn evaluate(&self, g: &[Int]) -> Vector {
        matrix::combine(g, &self.powers)
    }
}
