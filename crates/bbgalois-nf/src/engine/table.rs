//! An order, as its multiplication table.

use std::num::Wrapping;
use std::ops::{AddAssign, Mul};

use bbgalois_arith::{
    Control, Int, Primality, TimedOut, Vector, matrix, poly_z, power, primality, without_deadline,
};
use smallvec::SmallVec;

use super::shape::Shape;

/// The products of a Z-basis whose first element is 1.
#[derive(Clone, Debug)]
pub struct Table {
    rank: usize,
    /// b_i·b_j for j ≤ i, row after row.
    products: Vec<Vector>,
    /// The same entries modulo 2^64, in one array.
    words: Vec<i64>,
    /// A coordinate of a product has at most this many bits more than its two factors together.
    growth: u64,
}

impl Table {
    /// The table with b_i·b_j = `product(i, j)`.
    pub fn new(rank: usize, product: impl FnMut(usize, usize) -> Vector) -> Self {
        without_deadline(|control| Self::new_with(rank, product, control))
    }

    /// As [`new`](Self::new), under a deadline.
    pub(crate) fn new_with(
        rank: usize,
        mut product: impl FnMut(usize, usize) -> Vector,
        control: &Control,
    ) -> Result<Self, TimedOut> {
        let mut products: Vec<Vector> = Vec::with_capacity(rank * (rank + 1) / 2);
        for i in 0..rank {
            for j in 0..=i {
                control.check()?;
                products.push(product(i, j));
            }
        }
        let words: Vec<i64> = products.iter().flatten().map(|x| x.low_word() as i64).collect();
        let largest: u64 = products.iter().map(|row| matrix::bits(row)).max().unwrap_or(0);
        let growth: u64 = largest + Int::from(rank * rank).bits();
        Ok(Table { rank, products, words, growth })
    }

    /// The table of Z\[x\]/(`monic`), in the powers of x, and x itself.
    pub(crate) fn of_polynomial(monic: &[Int]) -> (Self, Vector) {
        let n: usize = monic.len() - 1;
        let times_x = |power: &Vector| Some(poly_z::times_x(power, monic));
        let powers = std::iter::successors(Some(matrix::axis(n, 0, Int::ONE)), times_x);
        let powers: Vec<Vector> = powers.take(2 * n).collect();
        (Self::new(n, |i, j| powers[i + j].clone()), powers[1].clone())
    }

    /// The size of the basis.
    #[inline]
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// Which formulas apply.
    #[inline]
    pub fn shape(&self) -> Shape {
        Shape::of_degree(self.rank)
    }

    /// b_i·b_j.
    #[inline]
    pub fn product(&self, i: usize, j: usize) -> &Vector {
        &self.products[Self::position(i, j)]
    }

    #[inline]
    fn position(i: usize, j: usize) -> usize {
        let (high, low) = (i.max(j), i.min(j));
        high * (high + 1) / 2 + low
    }

    /// A rational integer.
    #[inline]
    pub fn integer(&self, n: Int) -> Vector {
        matrix::axis(self.rank, 0, n)
    }

    /// `x · y`.
    pub fn mul(&self, x: &[Int], y: &[Int]) -> Vector {
        if self.shape() == Shape::Rational {
            return self.integer(&x[0] * &y[0]);
        }
        // The common ranks are compiled separately, so that their loops are unrolled.
        let unrolled: Option<Vector> = match self.rank {
            2 => self.mul_unrolled::<2>(x, y),
            3 => self.mul_unrolled::<3>(x, y),
            4 => self.mul_unrolled::<4>(x, y),
            6 => self.mul_unrolled::<6>(x, y),
            _ => None,
        };
        unrolled.unwrap_or_else(|| self.mul_any(x, y))
    }

    /// `x · y` for the rank `N`, if its coordinates are sure to fit words.
    #[inline(always)]
    fn mul_unrolled<const N: usize>(&self, x: &[Int], y: &[Int]) -> Option<Vector> {
        let words = |v: &[Int]| {
            let (mut words, mut union): ([Wrapping<i64>; N], u64) = ([Wrapping(0); N], 0);
            for (word, c) in words.iter_mut().zip(&v[..N]) {
                word.0 = c.to_i64()?;
                union |= word.0.unsigned_abs();
            }
            Some((words, u64::from(u64::BITS - union.leading_zeros())))
        };
        let ((x, x_bits), (y, y_bits)) = (words(x)?, words(y)?);
        let mut sums: [Wrapping<i64>; N] = [Wrapping(0); N];
        (x_bits + y_bits + self.growth < 64).then(|| {
            self.add_products(&x, &y, &mut sums);
            matrix::from_words(&sums.map(|sum| sum.0))
        })
    }

    #[inline(never)]
    fn mul_any(&self, x: &[Int], y: &[Int]) -> Vector {
        let (x_bits, y_bits): (u64, u64) = (matrix::bits(x), matrix::bits(y));
        match (x_bits + y_bits + self.growth, self.rank) {
            (0..64, _) => self.mul_in::<i64>(x, y),
            (0..128, _) if x_bits.max(y_bits).max(self.growth) < 64 => self.mul_in::<i128>(x, y),
            (_, 3..) if x_bits + self.growth < 64 => matrix::combine(y, &self.matrix(x)),
            (_, 3..) if y_bits + self.growth < 64 => matrix::combine(x, &self.matrix(y)),
            _ => self.mul_in_integers(x, y),
        }
    }

    /// `x · y`, whose coordinates are known to fit `T`.
    fn mul_in<T: Copy + From<i64> + Into<Int> + PartialEq>(&self, x: &[Int], y: &[Int]) -> Vector
    where
        Wrapping<T>: AddAssign + Mul<Output = Wrapping<T>>,
    {
        let n: usize = self.rank;
        let mut space: SmallVec<[Wrapping<T>; 48]> = SmallVec::from_elem(Wrapping(0.into()), 3 * n);
        let (sums, words) = space.split_at_mut(n);
        for (word, c) in words.iter_mut().zip(x[..n].iter().chain(y)) {
            word.0 = T::from(c.low_word() as i64);
        }
        self.add_products(&words[..n], &words[n..], sums);
        let mut product: Vector = matrix::zero(n);
        product.iter_mut().zip(sums).for_each(|(c, sum)| *c = sum.0.into());
        product
    }

    /// Adds `x · y` to the `sums`.
    #[inline(always)]
    fn add_products<T: Copy + From<i64> + PartialEq>(
        &self,
        x: &[Wrapping<T>],
        y: &[Wrapping<T>],
        sums: &mut [Wrapping<T>],
    ) where
        Wrapping<T>: AddAssign + Mul<Output = Wrapping<T>>,
    {
        let (n, wide) = (sums.len(), |c: i64| Wrapping(T::from(c)));
        let (x, y, table) = (&x[..n], &y[..n], &self.words[..n * (n + 1) / 2 * n]);
        for i in 0..n {
            for j in 0..i + 1 {
                let mut c: Wrapping<T> = x[i] * y[j];
                if j < i {
                    c += x[j] * y[i];
                }
                if j == 0 {
                    sums[i] += c;
                } else if n <= 4 || c != wide(0) {
                    let product: &[i64] = &table[(i * (i + 1) / 2 + j) * n..][..n];
                    sums.iter_mut().zip(product).for_each(|(sum, &t)| *sum += c * wide(t));
                }
            }
        }
    }

    fn mul_in_integers(&self, x: &[Int], y: &[Int]) -> Vector {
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
    pub(crate) fn powers(
        &self,
        x: &[Int],
        highest: usize,
        control: &Control,
    ) -> Result<Vec<Vector>, TimedOut> {
        let (rows, mut powers) = (self.matrix(x), vec![self.integer(Int::ONE)]);
        for k in 0..highest {
            control.check()?;
            powers.push(matrix::combine(&powers[k], &rows));
        }
        Ok(powers)
    }

    /// The matrix of multiplication by `x`, up to multiples of `m`.
    pub(crate) fn matrix_mod(&self, x: &[Int], m: &Int) -> Vec<Vector> {
        self.matrix(&matrix::map(x, |c| c.modulo(m)))
    }

    /// The matrix of multiplication by `x`.
    pub fn matrix(&self, x: &[Int]) -> Vec<Vector> {
        if self.rank > 2 && matrix::bits(x) + self.growth < 64 {
            let row = |words: &[u64]| {
                let mut row: Vector = matrix::zero(self.rank);
                row.iter_mut().zip(words).for_each(|(c, &word)| *c = Int::from(word as i64));
                row
            };
            return self.wrapping_matrix(x).chunks_exact(self.rank).map(row).collect();
        }
        let products = |i: usize| (0..self.rank).map(move |j| self.product(i, j));
        (0..self.rank).map(|i| matrix::combine_rows(x, products(i), self.rank)).collect()
    }

    /// The matrix of multiplication by `x` modulo 2^64, row after row.
    pub fn wrapping_matrix(&self, x: &[Int]) -> Vec<u64> {
        let n: usize = self.rank;
        let mut entries: Vec<u64> = vec![0; n * n];
        for (j, c) in x.iter().map(Int::low_word).enumerate().filter(|&(_, c)| c != 0) {
            for (i, row) in entries.chunks_exact_mut(n).enumerate() {
                let product: &[i64] = &self.words[Self::position(i, j) * n..][..n];
                for (sum, &t) in row.iter_mut().zip(product) {
                    *sum = sum.wrapping_add(c.wrapping_mul(t as u64));
                }
            }
        }
        entries
    }

    /// x/y, if y is not 0 and that is an algebraic integer. The time depends on the size of the quotient: it
    /// is found modulo more and more primes, until its product with y is x.
    pub fn exact_quotient(
        &self,
        x: &[Int],
        y: &[Int],
        control: &Control,
    ) -> Result<Option<Vector>, TimedOut> {
        let (n, mut quotient, mut modulus) = (self.rank, matrix::zero(self.rank), Int::ONE);
        let primes = (2..1u32 << 28).rev().map(Int::from);
        // By Cramer's rule, the quotient and the norm of y together have fewer bits than this.
        let most_bits: u64 = matrix::bits(x) + 2 * n as u64 * (matrix::bits(y) + self.growth);
        for p in
            primes.filter(|p| primality(p) == Primality::Proved).take(most_bits as usize / 16 + 2)
        {
            control.check()?;
            let rows: Vec<Vector> = self.matrix_mod(y, &p);
            let mut system: Vec<Vector> = matrix::transpose(rows.iter().chain([&x.into()]), n);
            if !matrix::echelon_mod(&mut system, n, &p).is_ok_and(|pivots| pivots.len() == n) {
                continue;
            }
            let inverse: Int = modulus.inv_mod(&p).expect("the primes are distinct");
            for (c, row) in quotient.iter_mut().zip(&system) {
                let digit: Int = (&row[n] - &*c).mul_mod(&inverse, &p).centered(&p);
                c.add_mul(&digit, &modulus);
            }
            if *self.mul(&quotient, y) == *x {
                return Ok(Some(quotient));
            }
            modulus *= p;
        }
        Ok(None)
    }

    /// The norm to Q.
    pub fn norm(&self, x: &[Int]) -> Int {
        match self.shape() {
            Shape::Rational => x[0].clone(),
            Shape::Quadratic => self.quadratic_norm(&x[0], &x[1]),
            Shape::General => matrix::determinant(&mut self.matrix(x)),
        }
    }

    /// The norm of a + bω.
    fn quadratic_norm(&self, a: &Int, b: &Int) -> Int {
        let square: &[Int] = self.product(1, 1);
        Int::cross(a, &(a + b * &square[1]), b, &(b * &square[0]), &Int::ONE)
    }

    /// The conjugate of a + bω in a quadratic field.
    pub(super) fn quadratic_conjugate(&self, a: &Int, b: &Int) -> [Int; 2] {
        [a + b * &self.product(1, 1)[1], -b]
    }

    /// `(y, d)` with 1/x = y/d and d the absolute norm, unless that is 0.
    pub fn inverse(&self, x: &[Int]) -> Option<(Vector, Int)> {
        let (mut solution, d) = matrix::solve(&self.matrix(x), &[self.integer(Int::ONE)])?;
        Some((solution.pop()?, d))
    }

    /// The traces of the basis.
    pub(crate) fn traces(&self) -> Vector {
        let n = self.rank;
        (0..n).map(|i| (0..n).map(|j| self.product(i, j)[j].clone()).sum()).collect()
    }

    /// The matrix of Tr(b_i·b_j).
    pub fn trace_form(&self) -> Vec<Vector> {
        let (n, traces) = (self.rank, self.traces());
        let pairings: Vec<Int> = self.products.iter().map(|x| matrix::dot(x, &traces)).collect();
        (0..n).map(|i| (0..n).map(|j| pairings[Self::position(i, j)].clone()).collect()).collect()
    }

    /// A basis of the radical of O/mO, for m a prime, or a number with no prime factor up to the
    /// rank that is treated as one. Fails with a proper divisor of m if one comes to light.
    pub(crate) fn radical(&self, m: &Int) -> Result<Vec<Vector>, Int> {
        let kernel: Vec<Vector> = matrix::kernel_mod(&self.trace_form(), m)?;
        let Some(p) = m.to_u64().filter(|&p| p <= self.rank as u64) else { return Ok(kernel) };
        // At a small prime the kernel of the trace form may be larger. Frobenius is linear on it.
        let exponent = m.pow((self.rank as u64).ilog(p) + 1);
        let reduced =
            Table::new(self.rank, |i, j| matrix::map(self.product(i, j), |c| c.modulo(m)));
        let images: Vec<Vector> = kernel.iter().map(|x| reduced.pow_mod(x, &exponent, m)).collect();
        matrix::kernel_within(&kernel, &images, m)
    }
}
