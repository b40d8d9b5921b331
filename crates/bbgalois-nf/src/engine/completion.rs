//! The completion at a prime, to finite precision.

use bbgalois_arith::{Int, Vector, matrix};

use super::{Local, Table};

/// O_𝔭/p^m, in the basis ω_j·π^i for i < e and j < f, where the ω_j lift the residue field's basis.
#[derive(Clone, Debug)]
pub struct Completion {
    /// The multiplication table, valid modulo p^m.
    pub table: Table,
    /// p^m.
    pub modulus: Int,
    pub(super) p: Int,
    e: usize,
    f: usize,
    /// The images of the integral basis.
    images: Vec<Vector>,
}

impl Completion {
    /// The completion modulo p^`precision`.
    pub fn new(prime: &Local, precision: u32) -> Self {
        let (global, p) = (&prime.ring.table, prime.p());
        let (n, e, f) = (global.rank(), prime.e as usize, prime.field.degree());
        let (modulus, pi) = (p.pow(precision), prime.uniformizer());
        let mut rows: Vec<Vector> = prime.lifts().to_vec();
        for i in 0..(e - 1) * f {
            rows.push(global.mul_mod(&rows[i], &pi, &modulus));
        }
        // Modulo p^m, the multiples of π^(em) are the completions at the other primes above p.
        rows.extend(global.matrix(&global.pow_mod(
            &pi,
            &(Int::from(e) * Int::from(precision)),
            &modulus,
        )));
        let pivots = matrix::echelon_mod(&mut matrix::transpose(rows.iter(), n), rows.len(), p)
            .expect("p is prime");
        let basis: Vec<Vector> = pivots.iter().map(|&i| rows[i].clone()).collect();
        let mut images =
            matrix::solve_mod(&basis, &matrix::identity(n), &modulus).expect("the rows span");
        images.iter_mut().for_each(|image| image.truncate(e * f));
        let table = Table::new(e * f, |i, j| {
            let product = matrix::combine(&global.mul(&rows[i], &rows[j]), &images);
            matrix::map(&product, |x| x.modulo(&modulus))
        });
        Completion { table, modulus, p: p.clone(), e, f, images }
    }

    /// The image of an algebraic integer.
    pub fn image(&self, x: &[Int]) -> Vector {
        let mut image = matrix::combine(x, &self.images);
        matrix::reduce(&mut image, &self.modulus);
        image
    }

    /// `x · y`.
    pub fn mul(&self, x: &[Int], y: &[Int]) -> Vector {
        self.table.mul_mod(x, y, &self.modulus)
    }

    /// For x in 𝔭^`level`: the residue of x/(p^a·π^i), where the level is ae + i.
    pub fn digit(&self, x: &[Int], level: usize) -> Vector {
        let power = self.p.pow((level / self.e) as u32);
        matrix::map(&x[level % self.e * self.f..][..self.f], |c| (c / &power).modulo(&self.p))
    }

    /// The element of 𝔭^`level` whose digit is the `j`-th basis vector.
    pub fn monomial(&self, level: usize, j: usize) -> Vector {
        matrix::axis(
            self.e * self.f,
            level % self.e * self.f + j,
            self.p.pow((level / self.e) as u32),
        )
    }
}
