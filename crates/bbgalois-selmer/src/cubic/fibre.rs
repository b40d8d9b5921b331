//! The maximal order of M modulo a prime of K.

use bbgalois_arith::{FiniteField, Int, Residue, Vector, matrix, power};
use bbgalois_nf::Prime;
use smallvec::SmallVec;

use super::quadratic::Quadratic;

/// O_M/𝔭 as F_q\[θ\]/(θ² − trace·θ + norm).
pub(super) struct Fibre {
    pub trace: Residue,
    pub norm: Residue,
    /// Which ω_j is θ. If none, θ is √d.
    generator: Option<usize>,
}

impl Fibre {
    /// The power of A + Bθ, for `x` = `[A, B]`.
    pub fn power(&self, field: &FiniteField, x: [Residue; 2], exponent: &Int) -> [Residue; 2] {
        let word = |a: &Residue| a.coordinate(0).low_word();
        if let Some(p) = field.word_prime().filter(|&p| p < 1 << 20) {
            let (trace, minus_norm): (u64, u64) = (word(&self.trace), p - word(&self.norm));
            let mul = |&[a, b]: &[u64; 2], &[c, d]: &[u64; 2]| {
                [(a * c + b * d * minus_norm) % p, (a * d + b * c + b * d * trace) % p]
            };
            let words: [u64; 2] = power(&x.each_ref().map(word), exponent, [1, 0], mul);
            return words.map(|a| field.integer(&a.into()));
        }
        let mul = |[a, b]: &[Residue; 2], [c, d]: &[Residue; 2]| {
            let top = field.mul(b, d);
            let middle = field.add(&field.mul(a, d), &field.mul(b, c));
            [
                field.sub(&field.mul(a, c), &field.mul(&top, &self.norm)),
                field.add(&middle, &field.mul(&top, &self.trace)),
            ]
        };
        power(&x, exponent, [field.one(), field.integer(&Int::ZERO)], mul)
    }
}

impl Quadratic {
    /// A j for which ω_j generates the order over O_K at this prime.
    pub fn local_generator(&self, prime: &Prime) -> usize {
        (0..self.ys.len()).min_by_key(|&j| prime.local().valuation(&self.ys[j])).unwrap_or(0)
    }

    pub fn fibre(&self, prime: &Prime) -> Fibre {
        let (local, field, n) = (prime.local(), prime.residue_field(), self.ys.len());
        if self.denominator.div_exact(local.p()).is_none() {
            return Fibre {
                trace: field.integer(&Int::ZERO),
                norm: field.neg(&local.residue(&self.d)),
                generator: None,
            };
        }
        let j = self.local_generator(prime);
        let theta = matrix::axis(2 * n, n + j, Int::ONE);
        Fibre {
            trace: local.residue(&self.trace(&theta)),
            norm: local.residue(&self.norm(&theta)),
            generator: Some(j),
        }
    }

    /// For each ω_i, the `[A, B]` with ω_i = A + Bθ in the fibre.
    pub fn fibre_basis(&self, prime: &Prime, fibre: &Fibre) -> SmallVec<[[Residue; 2]; 4]> {
        let (local, field, table) = (prime.local(), prime.residue_field(), self.table());
        let pairs = self.xs.iter().zip(&self.ys);
        let Some(j) = fibre.generator else {
            let inverse = field
                .div(&field.one(), &field.integer(&self.denominator))
                .expect("p does not divide D");
            return pairs
                .map(|(x, y)| [x, y].map(|c| field.mul(&local.residue(c), &inverse)))
                .collect();
        };
        let below = matrix::map(&self.ys[j], |c| c * &self.denominator);
        let image = |(x, y): (&Vector, &Vector)| {
            let mut cross = table.mul(x, &self.ys[j]);
            matrix::add_multiple(&mut cross, &Int::from(-1), &table.mul(y, &self.xs[j]));
            [local.ratio(&cross, &below), local.ratio(y, &self.ys[j])]
        };
        pairs.map(image).collect()
    }
}
