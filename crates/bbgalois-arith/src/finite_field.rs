//! Finite fields of any size.

use std::sync::OnceLock;

use crate::poly_mod::PolyRing;
use crate::{Int, Primality, Rng, Vector, matrix, primality, word};

/// An element of a [`FiniteField`], which does the arithmetic.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Residue(Coordinates);

/// An element of a prime field that fits a word is always `Word`; no other is.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Coordinates {
    Word(u64),
    General(Box<Vector>),
}

use Coordinates::{General, Word};

impl Residue {
    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        match &self.0 {
            Word(a) => *a == 0,
            General(a) => a.is_empty(),
        }
    }

    /// The coefficient, in `0..p`, of the `i`-th power of the field's generator.
    #[inline]
    pub fn coordinate(&self, i: usize) -> Int {
        match &self.0 {
            Word(a) if i == 0 => Int::from(*a),
            Word(_) => Int::ZERO,
            General(a) => a.get(i).cloned().unwrap_or_default(),
        }
    }

    fn polynomial(&self) -> &[Int] {
        match &self.0 {
            Word(_) => &[],
            General(a) => a,
        }
    }
}

/// The roots in a finite field of a monic quadratic polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum QuadraticRoots {
    /// It is irreducible.
    None,
    /// It is a square.
    Double(Residue),
    /// It has two roots.
    Distinct(Residue, Residue),
}

/// The field F_p\[x\]/(g). Its methods expect residues that came from it.
#[derive(Clone, Debug)]
pub struct FiniteField {
    p: Int,
    /// p, if this is a prime field with p < 2^63, and otherwise 0.
    word: u64,
    modulus: Vector,
    order: Int,
    /// Generators of the Sylow 2- and 3-subgroups, and of the cube roots of unity.
    roots_of_unity: [OnceLock<Residue>; 3],
}

impl FiniteField {
    /// The field F_p, if `p` is prime.
    ///
    /// ```
    /// use bbgalois_arith::{FiniteField, Int};
    ///
    /// let field = FiniteField::prime(Int::from(13)).expect("13 is prime");
    /// let root = field.sqrt(&field.integer(&Int::from(-1))).expect("13 is 1 mod 4");
    /// assert!([5, 8].map(Int::from).contains(&root.coordinate(0)));
    /// ```
    pub fn prime(p: Int) -> Option<Self> {
        Self::extension(p, &[Int::ZERO, Int::ONE])
    }

    /// The field F_p\[x\]/(g), if `p` is prime and g is monic and irreducible modulo `p`.
    /// The `coefficients` of g come lowest first.
    pub fn extension(p: Int, coefficients: &[Int]) -> Option<Self> {
        if primality(&p) == Primality::Composite {
            return None;
        }
        let g: Vector = PolyRing(&p).reduce(coefficients);
        let monic: bool = g.len() > 1 && g.last().is_some_and(Int::is_one);
        (monic && PolyRing(&p).factor(&g, (g.len() - 1) / 2).is_empty()).then(|| Self::new(p, g))
    }

    /// The field of a monic irreducible polynomial, reduced modulo the prime `p`.
    #[doc(hidden)]
    pub fn new(p: Int, modulus: Vector) -> Self {
        let word = p.to_i64().filter(|_| modulus.len() == 2).map_or(0, i64::unsigned_abs);
        let order = p.pow(modulus.len() as u32 - 1);
        FiniteField { p, word, modulus, order, roots_of_unity: Default::default() }
    }

    /// The characteristic p.
    #[inline]
    pub fn characteristic(&self) -> &Int {
        &self.p
    }

    /// The degree over F_p.
    #[inline]
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The number q of elements.
    #[inline]
    pub fn order(&self) -> &Int {
        &self.order
    }

    fn ring(&self) -> PolyRing<'_> {
        PolyRing(&self.p)
    }

    fn general(polynomial: Vector) -> Residue {
        Residue(General(Box::new(polynomial)))
    }

    /// The image of an integer.
    #[inline]
    pub fn integer(&self, n: &Int) -> Residue {
        match self.word {
            0 => Self::general(self.ring().reduce(std::slice::from_ref(n))),
            p => Residue(Word(n.mod_u64(p))),
        }
    }

    /// The element whose `i`-th coordinate is `coordinate(i)` modulo p.
    #[inline]
    pub fn element(&self, mut coordinate: impl FnMut(usize) -> Int) -> Residue {
        match self.word {
            0 => Self::general(
                self.ring().reduce(&(0..self.degree()).map(coordinate).collect::<Vector>()),
            ),
            _ => self.integer(&coordinate(0)),
        }
    }

    /// 1.
    #[inline]
    pub fn one(&self) -> Residue {
        self.integer(&Int::ONE)
    }

    /// `a + b`.
    #[inline]
    pub fn add(&self, a: &Residue, b: &Residue) -> Residue {
        match (&a.0, &b.0) {
            (Word(a), Word(b)) => Residue(Word((a + b).checked_sub(self.word).unwrap_or(a + b))),
            _ => self.element(|i| a.coordinate(i) + b.coordinate(i)),
        }
    }

    /// `a − b`.
    #[inline]
    pub fn sub(&self, a: &Residue, b: &Residue) -> Residue {
        match (&a.0, &b.0) {
            (Word(a), Word(b)) => Residue(Word(if a < b { a + self.word - b } else { a - b })),
            _ => self.element(|i| a.coordinate(i) - b.coordinate(i)),
        }
    }

    /// `−a`.
    #[inline]
    pub fn neg(&self, a: &Residue) -> Residue {
        self.sub(&self.integer(&Int::ZERO), a)
    }

    /// `a · b`.
    #[inline]
    pub fn mul(&self, a: &Residue, b: &Residue) -> Residue {
        match (&a.0, &b.0) {
            (Word(a), Word(b)) => Residue(Word(word::mul_mod(*a, *b, self.word))),
            _ => Self::general(self.ring().mul_rem(a.polynomial(), b.polynomial(), &self.modulus)),
        }
    }

    /// `a^exponent`, for an exponent that is not negative.
    pub fn pow(&self, a: &Residue, exponent: &Int) -> Residue {
        match (&a.0, exponent.to_u64()) {
            (Word(a), Some(exponent)) => Residue(Word(word::pow_mod(*a, exponent, self.word))),
            _ if self.degree() == 1 => self.integer(&a.coordinate(0).pow_mod(exponent, &self.p)),
            _ => Self::general(self.ring().pow_rem(a.polynomial(), exponent, &self.modulus)),
        }
    }

    /// `a / b`, unless `b` is 0.
    pub fn div(&self, a: &Residue, b: &Residue) -> Option<Residue> {
        let inverse = match &b.0 {
            _ if b.is_zero() => return None,
            Word(1) => return Some(a.clone()),
            _ if self.degree() == 1 => self.integer(&b.coordinate(0).inv_mod(&self.p)?),
            _ => Self::general(self.ring().inverse(b.polynomial(), &self.modulus)),
        };
        Some(self.mul(a, &inverse))
    }

    /// Whether `a` is a square; 0 is one.
    #[inline]
    pub fn is_square(&self, a: &Residue) -> bool {
        match &a.0 {
            _ if !self.p.is_odd() || a.is_zero() => true,
            Word(a) => word::jacobi(*a, self.word) == 1,
            General(_) => self.pow(a, &(&self.order >> 1)) == self.one(),
        }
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
        let generates = |a: &Residue| match ell {
            _ if s == 0 => true,
            2 => !self.is_square(a),
            _ => self.cubic_character(a) != 0,
        };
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
    pub fn cubic_character(&self, a: &Residue) -> u8 {
        if self.order.mod_u64(3) != 1 {
            return 0;
        }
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
