//! Polynomials over a prime field, and their factorisation.

use crate::matrix::convolution;
use crate::{Int, Rng, Vector, power, word};

/// The ring F_p\[x\]. A polynomial is its coefficients in `0..p`, lowest first, with no zero on top.
#[derive(Clone, Copy)]
pub struct PolyRing<'a>(pub &'a Int);

/// F_p\[x\]/(g) in words, for p and g so small that sums of products cannot overflow.
struct SmallQuotient {
    p: u64,
    /// The coefficients of −g but the leading one.
    tail: Vec<u32>,
}

impl SmallQuotient {
    fn new(p: &Int, g: &[Int]) -> Option<Self> {
        let p: u64 = p.to_u64().filter(|&p| p < 1 << 28 && g.len() <= 128)?;
        let tail = g[..g.len() - 1].iter().map(|c| (-c).mod_u64(p) as u32).collect();
        Some(SmallQuotient { p, tail })
    }

    fn words(&self, f: &[Int]) -> Vec<u32> {
        f.iter().map(|c| c.mod_u64(self.p) as u32).collect()
    }

    fn mul(&self, f: &[u32], g: &[u32]) -> Vec<u32> {
        let add_multiple = |sums: &mut [u64], c: u32, terms: &[u32]| {
            for (sum, &term) in sums.iter_mut().zip(terms) {
                *sum = sum.wrapping_add(u64::from(c).wrapping_mul(u64::from(term)));
            }
        };
        let (degree, mut sums) = (self.tail.len(), vec![0; (f.len() + g.len()).saturating_sub(1)]);
        f.iter().enumerate().for_each(|(i, &c)| add_multiple(&mut sums[i..], c, g));
        for top in (degree..sums.len()).rev() {
            let c: u32 = (sums[top] % self.p) as u32;
            add_multiple(&mut sums[top - degree..], c, &self.tail);
        }
        sums.iter().take(degree).map(|sum| (sum % self.p) as u32).collect()
    }
}

impl PolyRing<'_> {
    /// The image of an integer polynomial.
    pub fn reduce(self, f: &[Int]) -> Vector {
        let mut g: Vector = f.iter().map(|c| c.modulo(self.0)).collect();
        while g.last().is_some_and(Int::is_zero) {
            g.pop();
        }
        g
    }

    /// `f − g`.
    pub fn sub(self, f: &[Int], g: &[Int]) -> Vector {
        let mut h = Vector::from(f);
        h.resize(f.len().max(g.len()), Int::ZERO);
        h.iter_mut().zip(g).for_each(|(c, d)| *c -= d);
        self.reduce(&h)
    }

    /// `f · g`.
    pub fn mul(self, f: &[Int], g: &[Int]) -> Vector {
        self.reduce(&convolution(f, g))
    }

    /// Divides `f`, whose coefficients need not be reduced, by the monic `g`. Leaves the quotient
    /// in `f` above the remainder, which is still not reduced.
    fn divide_in_place(self, f: &mut [Int], g: &[Int]) {
        let degree = g.len() - 1;
        for top in (degree..f.len()).rev() {
            let c = f[top].modulo(self.0);
            f[top - degree..top].iter_mut().zip(g).for_each(|(x, y)| x.sub_mul(&c, y));
            f[top] = c;
        }
    }

    /// The remainder of an integer polynomial modulo the monic `g`.
    pub fn rem(self, mut f: Vector, g: &[Int]) -> Vector {
        self.divide_in_place(&mut f, g);
        self.reduce(&f[..f.len().min(g.len() - 1)])
    }

    /// The quotient of `f` by the monic `g`.
    pub fn quotient(self, f: &[Int], g: &[Int]) -> Vector {
        let mut f = Vector::from(f);
        self.divide_in_place(&mut f, g);
        self.reduce(&f[f.len().min(g.len() - 1)..])
    }

    /// `f · g` modulo the monic `modulus`.
    pub fn mul_rem(self, f: &[Int], g: &[Int], modulus: &[Int]) -> Vector {
        self.rem(convolution(f, g), modulus)
    }

    /// `f^exponent` modulo the monic `modulus`.
    pub fn pow_rem(self, f: &[Int], exponent: &Int, modulus: &[Int]) -> Vector {
        let (base, one) = (self.rem(f.into(), modulus), Vector::from_elem(Int::ONE, 1));
        let Some(small) = SmallQuotient::new(self.0, modulus) else {
            return power(&base, exponent, one, |g, h| self.mul_rem(g, h, modulus));
        };
        let words: Vec<u32> = power(&small.words(&base), exponent, vec![1], |g, h| small.mul(g, h));
        self.reduce(&words.into_iter().map(Int::from).collect::<Vector>())
    }

    fn leading_inverse(self, f: &[Int]) -> [Int; 1] {
        [f.last().and_then(|c| c.inv_mod(self.0)).unwrap_or(Int::ONE)]
    }

    /// The monic greatest common divisor, for a monic `f`.
    pub fn gcd(self, f: &[Int], g: &[Int]) -> Vector {
        let (mut f, mut g) = (Vector::from(f), Vector::from(g));
        while !g.is_empty() {
            let monic = self.mul(&g, &self.leading_inverse(&g));
            g = self.rem(f, &monic);
            f = monic;
        }
        f
    }

    /// The inverse of `f` modulo the monic `modulus`, to which it is coprime.
    pub fn inverse(self, f: &[Int], modulus: &[Int]) -> Vector {
        let (mut r, mut next_r) = (Vector::from(modulus), self.rem(f.into(), modulus));
        let (mut u, mut next_u) = (Vector::new(), Vector::from_elem(Int::ONE, 1));
        while !next_r.is_empty() {
            let scale = self.leading_inverse(&next_r);
            let (monic, scaled) = (self.mul(&next_r, &scale), self.mul(&next_u, &scale));
            next_u = self.sub(&u, &self.mul(&self.quotient(&r, &monic), &scaled));
            next_r = self.rem(r, &monic);
            (r, u) = (monic, scaled);
        }
        u
    }

    /// The monic irreducible factors of degree at most `max_degree` of the monic `f`, with their
    /// multiplicities, by increasing degree (Cantor and Zassenhaus).
    pub fn factor(self, f: &[Int], max_degree: usize) -> Vec<(Vector, u32)> {
        let x = [Int::ZERO, Int::ONE];
        let (mut rest, mut frobenius) = (self.reduce(f), Vector::from(&x[..]));
        if let Some(mut factors) = self.factor_quadratic(&rest) {
            factors.retain(|(g, _)| g.len() <= max_degree + 1);
            return factors;
        }
        let (mut factors, mut rng) = (Vec::new(), Rng::new(1));
        for degree in 1..=max_degree {
            if rest.len() <= 2 * degree {
                if (2..=max_degree + 1).contains(&rest.len()) {
                    factors.push((rest, 1));
                }
                break;
            }
            frobenius = self.pow_rem(&frobenius, self.0, &rest);
            let product = self.gcd(&rest, &self.sub(&frobenius, &x));
            for g in self.split_equal_degree(product, degree, &mut rng) {
                let mut multiplicity = 0;
                while self.rem(rest.clone(), &g).is_empty() {
                    rest = self.quotient(&rest, &g);
                    multiplicity += 1;
                }
                factors.push((g, multiplicity));
            }
        }
        factors
    }

    /// The factors of `f`, if it is quadratic and p is an odd word.
    fn factor_quadratic(self, f: &[Int]) -> Option<Vec<(Vector, u32)>> {
        let (p, [c, b, _]) = (self.0.to_i64().filter(|&p| p > 2)? as u64, f) else { return None };
        let half: Int = b.mul_mod(&(p / 2 + 1).into(), self.0);
        let factor = |offset: Int| self.reduce(&[&half + offset, Int::ONE]);
        Some(match word::sqrt_mod((&half * &half - c).mod_u64(p), p) {
            None => vec![(f.into(), 1)],
            Some(0) => vec![(factor(Int::ZERO), 2)],
            Some(root) => vec![(factor(root.into()), 1), (factor(-Int::from(root)), 1)],
        })
    }

    /// The factors of a product of distinct irreducibles of this degree.
    fn split_equal_degree(self, product: Vector, degree: usize, rng: &mut Rng) -> Vec<Vector> {
        let (mut pending, mut factors) = (vec![product], Vec::new());
        while let Some(f) = pending.pop() {
            if f.len() <= degree + 1 {
                factors.extend((f.len() > 1).then_some(f));
                continue;
            }
            let random: Vector = (0..2 * degree).map(|_| rng.int_below(self.0)).collect();
            let half = if self.0.is_odd() {
                let exponent = self.0.pow(degree as u32) >> 1;
                self.sub(&self.pow_rem(&random, &exponent, &f), &[Int::ONE])
            } else {
                (0..degree).fold(Vector::new(), |t, _| self.sub(&self.mul_rem(&t, &t, &f), &random))
            };
            let g = self.gcd(&f, &half);
            pending.extend([self.quotient(&f, &g), g]);
        }
        factors
    }
}
