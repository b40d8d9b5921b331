//! The roots of a polynomial of small degree over a finite field, by Cantor and Zassenhaus.

use bbgalois_arith::{FiniteField, Int, Residue, Rng, power};

/// Coefficients, the constant first, with no leading zero.
type Polynomial = Vec<Residue>;

/// The distinct roots in `k` of a non-zero polynomial, in increasing order.
pub(crate) fn roots(k: &FiniteField, coefficients: &[Residue]) -> Vec<Residue> {
    let ring = Polynomials(k);
    let f: Polynomial = trimmed(coefficients.to_vec());
    let x: Polynomial = vec![k.integer(&Int::ZERO), k.one()];
    let frobenius: Polynomial = ring.power(&x, k.order(), &f);
    let linear_factors: Polynomial = ring.gcd(f, ring.subtract(frobenius, &x));
    let mut roots: Vec<Residue> = Vec::new();
    ring.split(linear_factors, &mut Rng::new(1), &mut roots);
    roots.sort();
    roots
}

fn trimmed(mut f: Polynomial) -> Polynomial {
    while f.last().is_some_and(Residue::is_zero) {
        f.pop();
    }
    f
}

struct Polynomials<'a>(&'a FiniteField);

impl Polynomials<'_> {
    /// f − c·x^shift·g.
    fn eliminate(&self, mut f: Polynomial, c: &Residue, shift: usize, g: &[Residue]) -> Polynomial {
        let k = self.0;
        f.resize(f.len().max(shift + g.len()), k.integer(&Int::ZERO));
        for (term, factor) in f[shift..].iter_mut().zip(g) {
            *term = k.sub(term, &k.mul(c, factor));
        }
        trimmed(f)
    }

    fn subtract(&self, f: Polynomial, g: &[Residue]) -> Polynomial {
        self.eliminate(f, &self.0.one(), 0, g)
    }

    /// The quotient and the remainder, for a non-zero g.
    fn divide(&self, mut f: Polynomial, g: &[Residue]) -> (Polynomial, Polynomial) {
        let k = self.0;
        let mut quotient = vec![k.integer(&Int::ZERO); (f.len() + 1).saturating_sub(g.len())];
        while f.len() >= g.len()
            && let Some(c) = k.div(&f[f.len() - 1], &g[g.len() - 1])
        {
            let shift: usize = f.len() - g.len();
            f = self.eliminate(f, &c, shift, g);
            quotient[shift] = c;
        }
        (quotient, f)
    }

    fn product(&self, f: &[Residue], g: &[Residue], modulus: &[Residue]) -> Polynomial {
        let add_term = |sum, (shift, c)| self.eliminate(sum, &self.0.neg(c), shift, g);
        self.divide(f.iter().enumerate().fold(Vec::new(), add_term), modulus).1
    }

    fn power(&self, f: &Polynomial, exponent: &Int, modulus: &[Residue]) -> Polynomial {
        power(f, exponent, vec![self.0.one()], |g, h| self.product(g, h, modulus))
    }

    fn gcd(&self, mut f: Polynomial, mut g: Polynomial) -> Polynomial {
        while !g.is_empty() {
            f = self.divide(f, &g).1;
            std::mem::swap(&mut f, &mut g);
        }
        f
    }

    /// Adds the roots of f, which is a product of distinct linear factors.
    fn split(&self, f: Polynomial, rng: &mut Rng, roots: &mut Vec<Residue>) {
        let k = self.0;
        if f.len() <= 2 {
            roots.extend(f.get(1).and_then(|leading| k.div(&k.neg(&f[0]), leading)));
            return;
        }
        let mut random = || k.element(|_| rng.int_below(k.characteristic()));
        let linear: Polynomial = trimmed(vec![random(), random()]);
        // This vanishes at about half of the elements of k: a character less 1, or else a trace.
        let test: Polynomial = if k.characteristic().is_odd() {
            self.subtract(self.power(&linear, &(k.order() >> 1), &f), &[k.one()])
        } else {
            let square_and_add =
                |sum: Polynomial, _| self.subtract(self.product(&sum, &sum, &f), &linear);
            (0..k.degree()).fold(Vec::new(), square_and_add)
        };
        let factor: Polynomial = self.gcd(f.clone(), test);
        let (cofactor, _) = self.divide(f, &factor);
        self.split(factor, rng, roots);
        self.split(cofactor, rng, roots);
    }
}

#[cfg(test)]
mod tests {
    use bbgalois_nf::NumberField;

    use super::*;

    #[test]
    fn the_roots_are_those_that_a_search_through_the_field_finds() {
        let mut rng = Rng::new(2);
        for polynomial in ["x", "x^2 + 1", "x^3 - x - 1", "x^4 + x + 1"] {
            for prime in NumberField::parse(polynomial).unwrap().primes_up_to(30) {
                let k = prime.residue_field();
                let (p, q) = (k.characteristic(), k.order().to_i64().unwrap());
                let numbered = |n: i64| k.element(|i| Int::from(n) / p.pow(i as u32));
                for _ in 0..30 {
                    let f: Vec<Residue> =
                        (0..4).map(|_| numbered(rng.below(q as usize) as i64)).collect();
                    let value = |x: &Residue| {
                        f.iter().rev().fold(numbered(0), |sum, c| k.add(&k.mul(&sum, x), c))
                    };
                    let mut expected: Vec<Residue> =
                        (0..q).map(numbered).filter(|x| value(x).is_zero()).collect();
                    expected.sort();
                    if !f.iter().all(Residue::is_zero) {
                        assert_eq!(roots(k, &f), expected, "{f:?} at {prime}");
                    }
                }
            }
        }
    }
}
