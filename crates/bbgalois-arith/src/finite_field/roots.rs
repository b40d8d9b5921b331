//! Roots and power residue symbols in a finite field.

use super::Coordinates::{General, Word};
use super::{FiniteField, QuadraticRoots, Residue};
use crate::{Int, Rng, Vector, matrix, word};

/// A prime field of fewer elements keeps a table of its cubic residue symbols, which all the
/// auxiliary fields then share.
const TABULATED: u64 = 1 << 10;

impl FiniteField {
    /// Whether `a` is a square; 0 is one.
    #[inline]
    pub fn is_square(&self, a: &Residue) -> bool {
        match &a.0 {
            _ if !self.p.is_odd() || a.is_zero() => true,
            Word(a) => word::jacobi(*a, self.word) == 1,
            // An element is a square exactly when its norm to F_p is.
            General(f) => match (self.quadratic_parts(a), self.p.to_u64()) {
                (Some((p, _, norm)), _) => word::jacobi(norm, p) == 1,
                (_, Some(p)) => word::jacobi(self.ring().norm(f, &self.modulus).mod_u64(p), p) == 1,
                _ => self.ring().norm(f, &self.modulus).pow_mod(&(&self.p >> 1), &self.p).is_one(),
            },
        }
    }

    /// In a field of degree 2 over a word p: p, and the trace and the norm of `a`.
    fn quadratic_parts(&self, a: &Residue) -> Option<(u64, u64, u64)> {
        let (p, [c, b, _]) = (self.p.to_i64()? as u64, &self.modulus[..]) else { return None };
        let (x, y): (Int, Int) = (a.coordinate(0), a.coordinate(1));
        let other: Int = &x - b * &y;
        Some((p, (&x + &other).mod_u64(p), (x * other + c * &y * &y).mod_u64(p)))
    }

    /// The first of a fixed sequence of non-zero elements that passes a test that many pass.
    fn first(&self, test: impl Fn(&Residue) -> bool) -> Residue {
        let mut rng = Rng::new(2);
        loop {
            let a = self.element(|_| rng.int_below(&self.p));
            if !a.is_zero() && test(&a) {
                return a;
            }
        }
    }

    /// With ℓ^s exactly dividing q − 1, for ℓ = 2 or 3: s, and an element of order ℓ^s.
    fn sylow(&self, ell: u32) -> (u32, &Residue) {
        let mut rest: Int = &self.order - 1;
        let s: u32 = rest.remove(&ell.into());
        let is_no_power = |a: &Residue| self.pow(a, &(&self.order / i64::from(ell))) != self.one();
        let generates = |a: &Residue| s == 0 || is_no_power(a);
        let generator = || self.pow(&self.first(generates), &rest);
        (s, self.roots_of_unity[ell as usize - 2].get_or_init(generator))
    }

    fn square_repeatedly(&self, a: &Residue, times: u32) -> Residue {
        (0..times).fold(a.clone(), |b, _| self.mul(&b, &b))
    }

    /// For ℓ = 2 or 3 and a non-zero `a`: `(k, t)`, where ℓ^t = gcd(q − 1, ℓ^`n`) and a ↦ k is a
    /// fixed homomorphism onto Z/ℓ^t (Pohlig and Hellman).
    #[doc(hidden)]
    pub fn power_log(&self, a: &Residue, ell: u32, n: u32) -> (Int, u32) {
        let (s, generator) = self.sylow(ell);
        let (t, ell): (u32, Int) = (s.min(n), ell.into());
        let mut step: Residue = self.pow(generator, &ell.pow(s - t));
        let (mut rest, mut log) = (self.pow(a, &((&self.order - 1) / ell.pow(t))), Int::ZERO);
        for i in 0..t {
            while self.pow(&rest, &ell.pow(t - 1 - i)) != self.one() {
                rest = self.mul(&rest, &step);
                log += ell.pow(i);
            }
            step = self.pow(&step, &ell);
        }
        (log, t)
    }

    /// A square root, if there is one (Tonelli and Shanks).
    pub fn sqrt(&self, a: &Residue) -> Option<Residue> {
        if a.is_zero() || !self.p.is_odd() {
            return Some(self.pow(a, &(&self.order >> 1)));
        }
        if let Word(a) = a.0 {
            return word::sqrt_mod(a, self.word).map(|root| Residue(Word(root)));
        }
        // If r² = a, then r·Tr r = a + N r, and (Tr r)² = Tr a + 2·N r.
        if let Some((p, trace, norm)) = self.quadratic_parts(a) {
            let root: Int = word::sqrt_mod(norm, p)?.into();
            for norm in [-&root, root] {
                let square: u64 = (&norm * 2 + Int::from(trace)).mod_u64(p);
                let trace: Option<Int> = word::sqrt_mod(square, p).map(Int::from);
                if let Some(inverse) = trace.and_then(|trace| trace.inv_mod(&self.p)) {
                    let sum: [Int; 2] = [a.coordinate(0) + norm, a.coordinate(1)];
                    return Some(self.element(|i| &sum[i] * &inverse));
                }
            }
        }
        if !self.is_square(a) {
            return None;
        }
        let (twos, generator) = self.sylow(2);
        let half = self.pow(a, &(&self.order >> (twos + 1)));
        let mut root = self.mul(a, &half);
        // Invariant: root² = a·error, and error has order dividing 2^i.
        let (mut error, mut step, one) = (self.mul(&root, &half), generator.clone(), self.one());
        for i in (1..twos).rev() {
            let square = self.mul(&step, &step);
            if self.square_repeatedly(&error, i - 1) != one {
                (root, error) = (self.mul(&root, &step), self.mul(&error, &square));
            }
            step = square;
        }
        Some(root)
    }

    /// The cubic residue symbol of a non-zero `a`, as an exponent of a fixed cube root of unity.
    /// It is 0 unless q ≡ 1 mod 3, as every element is then a cube.
    #[inline]
    pub fn cubic_character(&self, a: &Residue) -> u8 {
        let table = || self.cubic_table().into_iter().collect();
        match a.0 {
            _ if self.order.mod_u64(3) != 1 => 0,
            Word(a) if self.word < TABULATED => self.cubic_symbols.get_or_init(table)[a as usize],
            _ => self.cubic_power(a),
        }
    }

    /// All the symbols of a small prime field, as the three cosets of the cubes.
    fn cubic_table(&self) -> Vec<u8> {
        let (p, mut table) = (self.word, vec![0; self.word as usize]);
        let first = (2..p).find(|&b| self.cubic_power(&Residue(Word(b))) == 1);
        let first: u64 = first.expect("a third of the units have the symbol 1");
        for x in 1..=p / 2 {
            let mut member: u64 = word::mul_mod(word::mul_mod(x, x, p), x, p);
            for symbol in [1, 2] {
                member = word::mul_mod(member, first, p);
                // −1 is a cube.
                (table[member as usize], table[(p - member) as usize]) = (symbol, symbol);
            }
        }
        table
    }

    /// The cubic residue symbol by Euler's criterion.
    fn cubic_power(&self, a: &Residue) -> u8 {
        let (third, one) = (&self.order / 3, self.one());
        let omega = || self.pow(&self.first(|a| self.pow(a, &third) != one), &third);
        match self.pow(a, &third) {
            value if value == one => 0,
            value if value == *self.roots_of_unity[2].get_or_init(omega) => 1,
            _ => 2,
        }
    }

    /// The roots of z² − `sum`·z + `product`.
    pub fn quadratic_roots(&self, sum: &Residue, product: &Residue) -> QuadraticRoots {
        let root = if self.p.is_odd() {
            let half = self.mul(sum, &self.integer(&((&self.p >> 1) + 1)));
            let offset = self.sqrt(&self.sub(&self.mul(&half, &half), product));
            offset.map(|offset| self.add(&half, &offset))
        } else if sum.is_zero() {
            self.sqrt(product)
        } else {
            self.solve_additive(sum, product)
        };
        match root.map(|root| (self.sub(sum, &root), root)) {
            None => QuadraticRoots::None,
            Some((other, root)) if other == root => QuadraticRoots::Double(root),
            Some((other, root)) => QuadraticRoots::Distinct(root, other),
        }
    }

    /// In characteristic 2, z² + bz is linear in z: a solution of z² + bz = c.
    fn solve_additive(&self, b: &Residue, c: &Residue) -> Option<Residue> {
        let row = |a: &Residue| -> Vector { (0..self.degree()).map(|i| a.coordinate(i)).collect() };
        let images: Vec<Vector> = (0..self.degree())
            .map(|j| self.element(|i| Int::from(u8::from(i == j))))
            .map(|z| row(&self.mul(&z, &self.add(&z, b))))
            .collect();
        let solution = matrix::solve_mod(&images, &[row(c)], &self.p)?.pop()?;
        Some(self.element(|i| solution[i].clone()))
    }
}
