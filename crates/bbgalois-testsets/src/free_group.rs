//! Representations of free groups over Z₂ and Z₂[√2], on which the criteria are tested.

use std::num::Wrapping;
use std::ops::{Add, Mul, Sub};

use bbgalois_arith::Rng;
use bbgalois_linalg::{F2Vec, Vector};

/// a + b·√2, modulo 2^64.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number(Wrapping<u64>, Wrapping<u64>);

impl From<i64> for Number {
    fn from(n: i64) -> Self {
        Number(Wrapping(n as u64), Wrapping(0))
    }
}

impl Add for Number {
    type Output = Self;
    fn add(self, y: Self) -> Self {
        Number(self.0 + y.0, self.1 + y.1)
    }
}

impl Sub for Number {
    type Output = Self;
    fn sub(self, y: Self) -> Self {
        Number(self.0 - y.0, self.1 - y.1)
    }
}

impl Mul for Number {
    type Output = Self;
    fn mul(self, y: Self) -> Self {
        Number(self.0 * y.0 + Wrapping(2) * self.1 * y.1, self.0 * y.1 + self.1 * y.0)
    }
}

impl Number {
    pub fn residue(self) -> u8 {
        (self.0.0 & 1) as u8
    }

    /// Of a unit, by Newton's method.
    fn inverse(self) -> Self {
        (0..8).fold(1.into(), |x: Self, _| x * (Self::from(2) - self * x))
    }
}

/// Z₂, or Z₂[√2].
#[derive(Clone, Copy, Debug)]
pub struct Ring {
    pub is_ramified: bool,
}

impl Ring {
    pub fn random(self, rng: &mut Rng) -> Number {
        Number(Wrapping(rng.word()), Wrapping(rng.word() * u64::from(self.is_ramified)))
    }

    /// π^n.
    pub fn power(self, n: u32) -> Number {
        let pi = if self.is_ramified { Number(Wrapping(0), Wrapping(1)) } else { 2.into() };
        (0..n).fold(1.into(), |x: Number, _| x * pi)
    }

    fn valuation(self, Number(a, b): Number) -> u32 {
        let (a, b) = (a.0.trailing_zeros(), b.0.trailing_zeros());
        if self.is_ramified { (2 * a).min(2 * b + 1) } else { a }
    }

    /// (x − 1)/π mod π, for a unit x.
    pub fn first_digit(self, x: Number) -> u8 {
        u8::from(self.valuation(x - 1.into()) == 1)
    }

    /// The least valuation n of the differences of the traces at the `words`, and τ at each word.
    pub fn first_difference(
        self,
        [left, right]: [&[Matrix]; 2],
        words: &[Vec<usize>],
    ) -> Option<(u32, F2Vec)> {
        let difference = |word: &Vec<usize>| self.valuation(trace(left, word) - trace(right, word));
        let valuations: Vec<u32> = words.iter().map(difference).collect();
        let level = valuations.iter().copied().min().filter(|&level| level < 60)?;
        Some((level, F2Vec::from_entries(valuations.iter().map(|&v| u8::from(v == level)))))
    }
}

pub type Matrix = [Number; 4];

pub fn product([a, b, c, d]: Matrix, [w, x, y, z]: Matrix) -> Matrix {
    [a * w + b * y, a * x + b * z, c * w + d * y, c * x + d * z]
}

pub fn determinant([a, b, c, d]: Matrix) -> Number {
    a * d - b * c
}

/// `matrix` with its second row scaled so that it has the determinant of `model`.
pub fn with_determinant_of(model: Matrix, matrix: Matrix) -> Matrix {
    let scale = determinant(model) * determinant(matrix).inverse();
    [matrix[0], matrix[1], matrix[2] * scale, matrix[3] * scale]
}

fn trace(generators: &[Matrix], word: &[usize]) -> Number {
    let one = [1, 0, 0, 1].map(Number::from);
    let [a, _, _, d] = word.iter().fold(one, |m, &g| product(m, generators[g]));
    a + d
}

/// The image of a word in F₂^r.
pub fn symbols(r: usize, word: &[usize]) -> F2Vec {
    word.iter().fold(F2Vec::zero(r), |sum, &g| sum.plus(&F2Vec::unit(r, g)))
}

pub fn random_words(rng: &mut Rng, r: usize, count: usize) -> Vec<Vec<usize>> {
    (0..count).map(|_| (0..=rng.below(12)).map(|_| rng.below(r)).collect()).collect()
}
