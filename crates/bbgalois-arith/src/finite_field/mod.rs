//! Finite fields of any size.

mod roots;

use std::sync::OnceLock;

use crate::poly_mod::PolyRing;
use crate::{Int, Primality, Vector, primality, word};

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
    cubic_symbols: OnceLock<Box<[u8]>>,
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
        FiniteField {
            p,
            word,
            modulus,
            order,
            roots_of_unity: Default::default(),
            cubic_symbols: OnceLock::new(),
        }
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

    /// p, if this is a prime field and p fits a word.
    #[doc(hidden)]
    #[inline]
    pub fn word_prime(&self) -> Option<u64> {
        (self.word != 0).then_some(self.word)
    }

    fn ring(&self) -> PolyRing<&Int> {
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
}
