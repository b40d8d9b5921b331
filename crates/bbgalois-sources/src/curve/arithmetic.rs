//! The arithmetic that counting points needs, in machine words where the field allows.

use std::hash::Hash;

use bbgalois_arith::{Modulus, word};
use bbgalois_nf::{FiniteField, Residue};

/// One way to compute in a finite field.
pub(super) trait Arithmetic {
    type Value: Clone + Eq + Hash;
    fn field(&self) -> &FiniteField;
    /// The element whose coordinates are the digits of `n` in base p.
    fn numbered(&self, n: u64) -> Self::Value;
    fn convert(&self, a: &Residue) -> Self::Value;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn sub(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn mul(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    /// `a / b`, unless `b` is 0.
    fn div(&self, a: &Self::Value, b: &Self::Value) -> Option<Self::Value>;
    /// For odd q and a non-zero `a`.
    fn is_square(&self, a: &Self::Value) -> bool;
}

impl Arithmetic for FiniteField {
    type Value = Residue;

    fn field(&self) -> &FiniteField {
        self
    }

    fn numbered(&self, n: u64) -> Residue {
        self.element(|i| bbgalois_nf::Int::from(n) / self.characteristic().pow(i as u32))
    }

    fn convert(&self, a: &Residue) -> Residue {
        a.clone()
    }

    fn add(&self, a: &Residue, b: &Residue) -> Residue {
        FiniteField::add(self, a, b)
    }

    fn sub(&self, a: &Residue, b: &Residue) -> Residue {
        FiniteField::sub(self, a, b)
    }

    fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        FiniteField::mul(self, a, b)
    }

    fn div(&self, a: &Residue, b: &Residue) -> Option<Residue> {
        FiniteField::div(self, a, b)
    }

    fn is_square(&self, a: &Residue) -> bool {
        FiniteField::is_square(self, a)
    }
}

/// F_p or F_p(t), of degree `F` = 1 or 2, for an odd p < 2³¹. So a sum of three products fits a word.
/// Coordinates are in the Montgomery form of a [`Modulus`]: x is kept as x·R.
pub(super) struct Words<'a, const F: usize> {
    field: &'a FiniteField,
    p: u32,
    modulus: Modulus,
    /// R, R² and R³ modulo p.
    radix: [u64; 3],
    /// The coordinates of t².
    square: [u64; 2],
}

impl<'a, const F: usize> Words<'a, F> {
    pub fn new(field: &'a FiniteField) -> Option<Self> {
        let p = field
            .characteristic()
            .to_u64()
            .filter(|p| (3..1 << 31).contains(p) && field.degree() == F)?;
        let (modulus, t) = (Modulus::new([p]), field.element(|i| u8::from(i == 1).into()));
        let (one, square) = (modulus.embed(1), field.mul(&t, &t));
        let radix = [one, one * one % p, one * one % p * one % p];
        let square = [0, 1].map(|i| square.coordinate(i).mod_u64(p) * one % p);
        Some(Words { field, p: p as u32, modulus, radix, square })
    }

    /// n/R modulo p. This is also the number for which a Montgomery form stands.
    pub fn reduce(&self, n: u64) -> u32 {
        self.modulus.reduce_wide(n.into()) as u32
    }

    /// The Montgomery form of an `n` below 2³².
    fn embed(&self, n: u64) -> u32 {
        self.reduce(n * self.radix[1])
    }

    /// For n < 2p.
    fn reduce_once(&self, n: u32) -> u32 {
        n.checked_sub(self.p).unwrap_or(n)
    }

    /// The product of the other conjugates of `a`, and its norm to F_p.
    fn cofactor_and_norm(&self, a: &[u32; F]) -> ([u32; F], u32) {
        if F == 1 {
            return ([self.radix[0] as u32; F], a[0]);
        }
        let (constant, linear, one) = (u64::from(a[0]), u64::from(a[F - 1]), self.radix[0]);
        let conjugate =
            [constant * one + linear * self.square[1], (u64::from(self.p) - linear) * one];
        let conjugate = std::array::from_fn(|i| self.reduce(conjugate[i]));
        (conjugate, self.mul(a, &conjugate)[0])
    }
}

impl<const F: usize> Arithmetic for Words<'_, F> {
    type Value = [u32; F];

    fn field(&self) -> &FiniteField {
        self.field
    }

    fn numbered(&self, n: u64) -> [u32; F] {
        std::array::from_fn(|i| self.embed(if i == 0 { n } else { n / u64::from(self.p) }))
    }

    fn convert(&self, a: &Residue) -> [u32; F] {
        std::array::from_fn(|i| self.embed(a.coordinate(i).mod_u64(self.p.into())))
    }

    fn add(&self, a: &[u32; F], b: &[u32; F]) -> [u32; F] {
        std::array::from_fn(|i| self.reduce_once(a[i] + b[i]))
    }

    fn sub(&self, a: &[u32; F], b: &[u32; F]) -> [u32; F] {
        std::array::from_fn(|i| self.reduce_once(a[i] + self.p - b[i]))
    }

    fn mul(&self, a: &[u32; F], b: &[u32; F]) -> [u32; F] {
        let product = |i: usize, j: usize| u64::from(a[i]) * u64::from(b[j]);
        if F == 1 {
            return [self.reduce(product(0, 0)); F];
        }
        let top = u64::from(self.reduce(product(F - 1, F - 1)));
        let lower = [product(0, 0), product(0, F - 1) + product(F - 1, 0)];
        std::array::from_fn(|i| self.reduce(lower[i] + top * self.square[i]))
    }

    fn div(&self, a: &[u32; F], b: &[u32; F]) -> Option<[u32; F]> {
        let (cofactor, norm) = self.cofactor_and_norm(b);
        let inverse =
            u64::from(self.reduce(u64::from(word::inv_mod(norm, self.p)?) * self.radix[2]));
        Some(self.mul(a, &cofactor).map(|c| self.reduce(u64::from(c) * inverse)))
    }

    fn is_square(&self, a: &[u32; F]) -> bool {
        // R is a square.
        word::jacobi(self.cofactor_and_norm(a).1.into(), self.p.into()) == 1
    }
}
