//! Polynomials over a prime field, and their factorisation.

use smallvec::{SmallVec, smallvec};

use crate::residues::{Residues, Words};
use crate::{Control, Int, Rng, TimedOut, Vector, power, without_deadline, word};

/// The ring F_p\[x\], as `PolyRing(&p)`. A polynomial is its coefficients in `0..p`, lowest first,
/// with no zero on top. The long operations pass to machine words if p is small.
#[derive(Clone, Copy)]
pub struct PolyRing<R>(pub R);

type Poly<R> = SmallVec<[<R as Residues>::Sum; 4]>;
/// Irreducible polynomials with their multiplicities.
type Factors<R> = Vec<(Poly<R>, u32)>;

fn integers(f: Poly<Words>) -> Vector {
    f.into_iter().map(Int::from).collect()
}

impl PolyRing<&Int> {
    /// The same ring in words, if these can hold the products of two polynomials of this `length`.
    fn in_words(self, length: usize) -> Option<PolyRing<Words>> {
        Words::new(self.0, 2 * length).map(PolyRing)
    }

    /// `f^exponent` modulo the monic `modulus`.
    pub fn pow_rem(self, f: &[Int], exponent: &Int, modulus: &[Int]) -> Vector {
        without_deadline(|control| match self.in_words(f.len().max(modulus.len())) {
            Some(ring) => {
                ring.power(&ring.reduce(f), exponent, &ring.reduce(modulus), control).map(integers)
            }
            None => self.power(f, exponent, modulus, control),
        })
    }

    /// The norm to F_p of `f` modulo the monic `modulus`, which is their resultant.
    pub fn norm(self, f: &[Int], modulus: &[Int]) -> Int {
        match self.in_words(f.len().max(modulus.len())) {
            Some(ring) => ring.resultant(ring.reduce(modulus), ring.reduce(f)).into(),
            None => self.resultant(modulus.into(), f.into()),
        }
    }

    /// Whether the monic `f`, whose coefficients need not be reduced, has no repeated factor.
    pub fn is_squarefree(self, f: &[Int]) -> bool {
        let derivative: Vector = (1..f.len()).map(|i| &f[i] * Int::from(i)).collect();
        !self.norm(&self.reduce(&derivative), &self.reduce(f)).is_zero()
    }

    /// The monic irreducible factors of degree at most `max_degree` of the monic `f`, with their
    /// multiplicities, by increasing degree (Cantor and Zassenhaus).
    pub fn factor(self, f: &[Int], max_degree: usize) -> Vec<(Vector, u32)> {
        without_deadline(|control| self.factor_with(f, max_degree, control))
    }

    /// As [`factor`](Self::factor), under a deadline.
    pub fn factor_with(
        self,
        f: &[Int],
        max_degree: usize,
        control: &Control,
    ) -> Result<Vec<(Vector, u32)>, TimedOut> {
        if let Some(mut factors) = self.factor_quadratic(f) {
            factors.retain(|(g, _)| g.len() <= max_degree + 1);
            return Ok(factors);
        }
        let Some(ring) = self.in_words(f.len()) else {
            return self.factors(self.0, f, max_degree, control);
        };
        let factors: Factors<Words> = ring.factors(self.0, f, max_degree, control)?;
        Ok(factors.into_iter().map(|(g, multiplicity)| (integers(g), multiplicity)).collect())
    }

    /// The factors of `f`, if it is quadratic and p is an odd word.
    fn factor_quadratic(self, f: &[Int]) -> Option<Vec<(Vector, u32)>> {
        let (p, [c, b, _]) = (self.0.to_i64().filter(|&p| p > 2)? as u64, f) else { return None };
        let half: Int = b.mul_mod(&(p / 2 + 1).into(), self.0);
        let factor = |offset: Int| self.reduce(&[&half + offset, Int::ONE]);
        Some(match word::sqrt_mod((&half * &half - c).mod_u64(p), p) {
            None => vec![(self.reduce(f), 1)],
            Some(0) => vec![(factor(Int::ZERO), 2)],
            Some(root) => vec![(factor(root.into()), 1), (factor(-Int::from(root)), 1)],
        })
    }
}

impl<R: Residues> PolyRing<R> {
    /// The image of an integer polynomial.
    pub fn reduce(self, f: &[Int]) -> Poly<R> {
        Self::trimmed(f.iter().map(|c| self.0.embed(c)).collect())
    }

    /// The polynomial whose coefficients are these sums.
    fn reduce_sums(self, mut f: Poly<R>) -> Poly<R> {
        f.iter_mut().for_each(|c| *c = self.0.reduce(c));
        Self::trimmed(f)
    }

    fn trimmed(mut f: Poly<R>) -> Poly<R> {
        f.truncate(f.iter().rposition(|c| *c != R::ZERO).map_or(0, |top| top + 1));
        f
    }

    /// `f − g`.
    pub fn sub(self, f: &[R::Sum], g: &[R::Sum]) -> Poly<R> {
        let mut sums = Poly::<R>::from(f);
        sums.resize(f.len().max(g.len()), R::ZERO);
        R::add_multiple(&mut sums, &self.0.neg(&R::ONE), g);
        self.reduce_sums(sums)
    }

    fn convolution(f: &[R::Sum], g: &[R::Sum]) -> Poly<R> {
        let mut sums: Poly<R> = smallvec![R::ZERO; (f.len() + g.len()).saturating_sub(1)];
        let entries: &mut [R::Sum] = &mut sums;
        for (i, c) in f.iter().enumerate().filter(|(_, c)| **c != R::ZERO) {
            R::add_multiple(&mut entries[i..], c, g);
        }
        sums
    }

    /// `f · g`.
    pub fn mul(self, f: &[R::Sum], g: &[R::Sum]) -> Poly<R> {
        self.reduce_sums(Self::convolution(f, g))
    }

    /// Divides `f`, whose coefficients need not be reduced, by the monic `g`. Leaves the quotient
    /// in `f` above the remainder, which is still not reduced.
    fn divide_in_place(self, f: &mut [R::Sum], g: &[R::Sum]) {
        let degree = g.len() - 1;
        for top in (degree..f.len()).rev() {
            f[top] = self.0.reduce(&f[top]);
            let factor: R::Sum = self.0.neg(&f[top]);
            R::add_multiple(&mut f[top - degree..top], &factor, g);
        }
    }

    /// The remainder modulo the monic `g` of `f`, whose coefficients need not be reduced.
    pub fn rem(self, mut f: Poly<R>, g: &[R::Sum]) -> Poly<R> {
        self.divide_in_place(&mut f, g);
        f.truncate(g.len() - 1);
        self.reduce_sums(f)
    }

    /// The quotient of `f` by the monic `g`.
    pub fn quotient(self, f: &[R::Sum], g: &[R::Sum]) -> Poly<R> {
        let mut f = Poly::<R>::from(f);
        self.divide_in_place(&mut f, g);
        Self::trimmed(f[f.len().min(g.len() - 1)..].into())
    }

    /// `f · g` modulo the monic `modulus`.
    pub fn mul_rem(self, f: &[R::Sum], g: &[R::Sum], modulus: &[R::Sum]) -> Poly<R> {
        self.rem(Self::convolution(f, g), modulus)
    }

    fn power(
        self,
        f: &[R::Sum],
        exponent: &Int,
        modulus: &[R::Sum],
        control: &Control,
    ) -> Result<Poly<R>, TimedOut> {
        power(&Ok(self.rem(f.into(), modulus)), exponent, Ok(smallvec![R::ONE]), |g, h| {
            let (Ok(g), Ok(h)) = (g, h) else { return Err(TimedOut) };
            R::check(control).map(|()| self.mul_rem(h, g, modulus))
        })
    }

    /// Makes a non-zero `f` monic, and returns the factor that does so.
    fn make_monic(self, f: &mut [R::Sum]) -> R::Sum {
        let scale: R::Sum = f.last().and_then(|c| self.0.inverse(c)).unwrap_or(R::ONE);
        f.iter_mut().for_each(|c| *c = self.0.mul(c, &scale));
        scale
    }

    /// The monic greatest common divisor, for a monic `f`.
    pub fn gcd(self, f: &[R::Sum], g: &[R::Sum]) -> Poly<R> {
        let (mut f, mut g) = (Poly::<R>::from(f), Poly::<R>::from(g));
        while !g.is_empty() {
            self.make_monic(&mut g);
            (g, f) = (self.rem(f, &g), g);
        }
        f
    }

    /// The product of the values of `g` at the roots of the monic `f`.
    fn resultant(self, mut f: Poly<R>, mut g: Poly<R>) -> R::Sum {
        let mut product: R::Sum = R::ONE;
        while f.len() > 1 {
            let Some(leading) = g.last() else { return R::ZERO };
            // Exchanging the two polynomials changes the sign of each difference of roots.
            let factor: R::Sum =
                if g.len().is_multiple_of(2) { self.0.neg(leading) } else { leading.clone() };
            product = (1..f.len()).fold(product, |product, _| self.0.mul(&product, &factor));
            self.make_monic(&mut g);
            (g, f) = (self.rem(f, &g), g);
        }
        product
    }

    /// The inverse of `f` modulo the monic `modulus`, to which it is coprime.
    pub fn inverse(self, f: &[R::Sum], modulus: &[R::Sum]) -> Poly<R> {
        let (mut r, mut next_r) = (Poly::<R>::from(modulus), self.rem(f.into(), modulus));
        let (mut u, mut next_u): (Poly<R>, Poly<R>) = (smallvec![], smallvec![R::ONE]);
        while !next_r.is_empty() {
            let scaled: Poly<R> = self.mul(&next_u, &[self.make_monic(&mut next_r)]);
            next_u = self.sub(&u, &self.mul(&self.quotient(&r, &next_r), &scaled));
            (next_r, r, u) = (self.rem(r, &next_r), next_r, scaled);
        }
        u
    }

    /// The factorisation by distinct degrees, each part of which is then split.
    fn factors(
        self,
        p: &Int,
        f: &[Int],
        max_degree: usize,
        control: &Control,
    ) -> Result<Factors<R>, TimedOut> {
        let x = [R::ZERO, R::ONE];
        let (mut rest, mut frobenius) = (self.reduce(f), Poly::<R>::from(&x[..]));
        let (mut factors, mut rng) = (Vec::new(), Rng::new(1));
        for degree in 1..=max_degree {
            if rest.len() <= 2 * degree {
                if (2..=max_degree + 1).contains(&rest.len()) {
                    factors.push((rest, 1));
                }
                break;
            }
            frobenius = self.power(&frobenius, p, &rest, control)?;
            let product = self.gcd(&rest, &self.sub(&frobenius, &x));
            for g in self.split_equal_degree(p, product, degree, &mut rng, control)? {
                let mut multiplicity = 0;
                while self.rem(rest.clone(), &g).is_empty() {
                    rest = self.quotient(&rest, &g);
                    multiplicity += 1;
                }
                factors.push((g, multiplicity));
            }
        }
        Ok(factors)
    }

    /// The factors of a product of distinct irreducibles of this degree.
    fn split_equal_degree(
        self,
        p: &Int,
        product: Poly<R>,
        degree: usize,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Vec<Poly<R>>, TimedOut> {
        let (mut pending, mut factors) = (vec![product], Vec::new());
        while let Some(f) = pending.pop() {
            if f.len() <= degree + 1 {
                factors.extend((f.len() > 1).then_some(f));
                continue;
            }
            let random: Poly<R> =
                (0..2 * degree).map(|_| self.0.embed(&rng.int_below(p))).collect();
            // This vanishes modulo about half of the factors.
            let half: Poly<R> = if p.is_odd() {
                let exponent = p.pow(degree as u32) >> 1;
                self.sub(&self.power(&random, &exponent, &f, control)?, &[R::ONE])
            } else {
                (0..degree).fold(smallvec![], |t, _| self.sub(&self.mul_rem(&t, &t, &f), &random))
            };
            let g = self.gcd(&f, &half);
            pending.extend([self.quotient(&f, &g), g]);
        }
        Ok(factors)
    }
}
