//! An order, as its multiplication table.

use bbgalois_arith::{Int, Vector, matrix, power};

/// The products of a Z-basis whose first element is 1.
#[derive(Clone, Debug)]
pub struct Table {
    rank: usize,
    /// b_i·b_j for j ≤ i, row after row.
    products: Vec<Vector>,
}

impl Table {
    /// The table with b_i·b_j = `product(i, j)`.
    pub fn new(rank: usize, mut product: impl FnMut(usize, usize) -> Vector) -> Self {
        let pairs = (0..rank).flat_map(|i| (0..=i).map(move |j| (i, j)));
        Table { rank, products: pairs.map(|(i, j)| product(i, j)).collect() }
    }

    /// The size of the basis.
    #[inline]
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// b_i·b_j.
    #[inline]
    pub fn product(&self, i: usize, j: usize) -> &Vector {
        let (high, low) = (i.max(j), i.min(j));
        &self.products[high * (high + 1) / 2 + low]
    }

    /// A rational integer.
    #[inline]
    pub fn integer(&self, n: Int) -> Vector {
        matrix::axis(self.rank, 0, n)
    }

    /// `x · y`.
    pub fn mul(&self, x: &[Int], y: &[Int]) -> Vector {
        let mut result = matrix::map(y, |c| c * &x[0]);
        let sum: &mut [Int] = &mut result;
        for i in 1..self.rank {
            sum[i].add_mul(&x[i], &y[0]);
            for j in 1..=i {
                let mut c = &x[i] * &y[j];
                if j < i {
                    c.add_mul(&x[j], &y[i]);
                }
                matrix::add_multiple(sum, &c, self.product(i, j));
            }
        }
        result
    }

    /// `x · y`, with coordinates modulo `m`.
    pub fn mul_mod(&self, x: &[Int], y: &[Int], m: &Int) -> Vector {
        let mut product = self.mul(x, y);
        matrix::reduce(&mut product, m);
        product
    }

    /// `x^exponent`, with coordinates modulo `m`.
    pub fn pow_mod(&self, x: &[Int], exponent: &Int, m: &Int) -> Vector {
        let base: Vector = matrix::map(x, |c| c.modulo(m));
        power(&base, exponent, self.integer(Int::ONE), |y, z| self.mul_mod(y, z, m))
    }

    /// 1, x, …, x^`highest`.
    pub fn powers(&self, x: &[Int], highest: usize) -> Vec<Vector> {
        let powers = std::iter::successors(Some(self.integer(Int::ONE)), |y| Some(self.mul(y, x)));
        powers.take(highest + 1).collect()
    }

    /// The matrix of multiplication by `x`.
    pub fn matrix(&self, x: &[Int]) -> Vec<Vector> {
        let row = |i: usize| {
            let mut row = matrix::axis(self.rank, i, x[0].clone());
            (1..self.rank).for_each(|j| matrix::add_multiple(&mut row, &x[j], self.product(i, j)));
            row
        };
        (0..self.rank).map(row).collect()
    }

    /// The norm to Q.
    pub fn norm(&self, x: &[Int]) -> Int {
        match x {
            [a] => a.clone(),
            [a, b] => {
                let square = self.product(1, 1);
                Int::cross(a, &(a + b * &square[1]), b, &(b * &square[0]), &Int::ONE)
            }
            _ => matrix::determinant(&mut self.matrix(x)),
        }
    }

    /// `(y, d)` with 1/x = y/d and d the absolute norm, unless that is 0.
    pub fn inverse(&self, x: &[Int]) -> Option<(Vector, Int)> {
        let (mut solution, d) = matrix::solve(&self.matrix(x), &[self.integer(Int::ONE)])?;
        Some((solution.pop()?, d))
    }

    /// The matrix of Tr(b_i·b_j).
    pub fn trace_form(&self) -> Vec<Vector> {
        let n = self.rank;
        let traces: Vector =
            (0..n).map(|i| (0..n).map(|j| self.product(i, j)[j].clone()).sum()).collect();
        (0..n).map(|i| (0..n).map(|j| matrix::dot(self.product(i, j), &traces)).collect()).collect()
    }

    /// A basis of the radical of O/mO, for m a prime, or a number with no prime factor up to the
    /// rank that is treated as one. Fails with a proper divisor of m if one comes to light.
    pub(crate) fn radical(&self, m: &Int) -> Result<Vec<Vector>, Int> {
        let Some(p) = m.to_u64().filter(|&p| p <= self.rank as u64) else {
            return matrix::kernel_mod(&self.trace_form(), m);
        };
        let exponent = m.pow((self.rank as u64).ilog(p) + 1);
        let image = |b: &Vector| self.pow_mod(b, &exponent, m);
        matrix::kernel_mod(&matrix::identity(self.rank).iter().map(image).collect::<Vec<_>>(), m)
    }
}
