//! The factors over Z_ℓ of a monic polynomial f whose fields have the residue field F_ℓ.
//!
//! This is MacLane's method of key polynomials and Newton polygons. Following only the branches with
//! residue degree 1 keeps every residual polynomial over F_ℓ.

use std::borrow::Cow;

use bbgalois_arith::poly_mod::PolyRing;
use bbgalois_arith::poly_z::divide;
use bbgalois_arith::{Control, Int, TimedOut, Vector, matrix, poly_z, without_deadline};

/// A monic polynomial φ of degree e, irreducible and totally ramified over Q_ℓ, which is close to
/// the factors of f on one branch. Valuations are scaled so that ℓ has the valuation e.
#[derive(Clone, Debug)]
pub(super) struct Key {
    pub ell: Int,
    /// φ.
    pub polynomial: Vector,
    /// Monic polynomials of the degrees 0 to e − 1.
    pub basis: Vec<Vector>,
    /// Their valuations at a root of f on the branch. No two are congruent modulo e, so in a
    /// combination of the basis one term dominates.
    pub weights: Vec<u64>,
}

/// The dominant term of a polynomial.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Term {
    pub valuation: u64,
    /// Its coefficient without the powers of ℓ, modulo ℓ.
    pub digit: u8,
}

impl Term {
    /// That of the combination of elements with these `weights`, unless it is 0.
    pub fn dominant(coordinates: &[Int], weights: &[u64], ell: &Int) -> Option<Term> {
        let term = |(c, weight): (&Int, &u64)| {
            let mut unit = c.clone();
            let valuation = u64::from(unit.remove(ell)) * weights.len() as u64 + weight;
            Term { valuation, digit: if unit.modulo(ell).is_one() { 1 } else { 2 } }
        };
        coordinates.iter().zip(weights).filter(|(c, _)| !c.is_zero()).map(term).min()
    }
}

impl Key {
    pub fn degree(&self) -> usize {
        self.basis.len()
    }

    /// The coordinates in the basis of the remainder of `g` by φ.
    pub fn coordinates(&self, g: &[Int]) -> Vector {
        matrix::triangular_coordinates(&self.basis, divide(g, &self.polynomial).1)
    }

    /// The dominant term of the remainder of `g` by φ.
    pub fn term(&self, g: &[Int]) -> Option<Term> {
        Term::dominant(&self.coordinates(g), &self.weights, &self.ell)
    }

    /// The position in the basis of the polynomial whose weight is `valuation` modulo e.
    pub fn position(&self, valuation: u64) -> usize {
        let e = self.degree() as u64;
        self.weights.iter().position(|w| w % e == valuation % e).expect("the weights are distinct")
    }

    /// The polynomial that is its own dominant term, with the digit 1. The valuation exceeds the weights.
    fn monomial(&self, valuation: u64) -> Vector {
        let i = self.position(valuation);
        let scale = self.ell.pow(((valuation - self.weights[i]) / self.degree() as u64) as u32);
        matrix::map(&self.basis[i], |c| c * &scale)
    }

    /// a₀ to a_`last` in f = Σ a_j·φ^j.
    fn expand(&self, f: &[Int], last: usize) -> Vec<Vector> {
        let mut rest = Vector::from(f);
        let next = |_| {
            let remainder;
            (rest, remainder) = divide(&rest, &self.polynomial);
            remainder
        };
        (0..=last).map(next).collect()
    }

    /// The next keys, with their multiplicities in f, from the Newton polygon of this `length`.
    fn branches(&self, f: &[Int], length: usize) -> Vec<(Key, usize)> {
        let expansion = self.expand(f, length);
        let point = |(j, a): (usize, &Vector)| Some((j as u64, self.term(a)?.valuation));
        let points: Vec<(u64, u64)> = expansion.iter().enumerate().filter_map(point).collect();
        let mut branches = Vec::new();
        for side in lower_hull(&points).windows(2) {
            let ((start, height), (end, foot)) = (side[0], side[1]);
            // The slope is −rise/run in lowest terms, and φ^run has the valuation of the monomial.
            let steps = (1..=end - start)
                .rfind(|d| (end - start) % d == 0 && (height - foot) % d == 0)
                .unwrap_or(1);
            let (run, rise) = ((end - start) / steps, (height - foot) / steps);
            let (monomial, mut power) = (self.monomial(rise), matrix::axis(1, 0, Int::ONE));
            let mut residual = Vector::new();
            for a in expansion[start as usize..=end as usize].iter().step_by(run as usize) {
                let on_side = self.term(&poly_z::mul(a, &power)).filter(|t| t.valuation == height);
                residual.push(on_side.map_or(0, |term| term.digit).into());
                power = divide(&poly_z::mul(&power, &monomial), &self.polynomial).1;
            }
            // A unit of F₂ or F₃ is its own inverse.
            let monic = matrix::map(&residual, |c| c * &residual[steps as usize]);
            for (linear, multiplicity) in PolyRing(&self.ell).factor(&monic, 1) {
                let tail = matrix::map(&monomial, |c| c * linear[0].centered(&self.ell));
                branches.push((self.augmented(run, rise, &tail), multiplicity as usize));
            }
        }
        branches
    }

    /// The key φ^`run` + `tail`, where φ^`run` has the valuation `rise`.
    fn augmented(&self, run: u64, rise: u64, tail: &[Int]) -> Key {
        let (mut basis, mut weights) = (Vec::new(), Vec::new());
        let mut power = matrix::axis(1, 0, Int::ONE);
        for j in 0..run {
            for (row, weight) in self.basis.iter().zip(&self.weights) {
                let mut product = poly_z::mul(row, &power);
                product.resize(self.degree() * run as usize, Int::ZERO);
                basis.push(product);
                weights.push(weight * run + j * rise);
            }
            power = poly_z::mul(&power, &self.polynomial);
        }
        matrix::add_multiple(&mut power, &Int::ONE, tail);
        Key { ell: self.ell.clone(), polynomial: power, basis, weights }
    }

    /// `g`/`h` modulo φ, as `(q, k)` for q/ℓ^k, with q reduced modulo ℓ^(k + `digits`).
    pub fn quotient(&self, g: &[Int], h: &[Int], digits: u32) -> (Vector, u32) {
        let (e, depth): (u64, u64) = (self.degree() as u64, self.depth());
        let valuation = |f: &[Int]| self.term(f).map_or(0, |term| term.valuation);
        // A polynomial whose valuation is at least the depth has integer coefficients. So has ℓ^k/h.
        let k: u32 = (valuation(h) + depth).div_ceil(e) as u32;
        let (scale, mut inverse) =
            (self.ell.pow(k), self.monomial(e * u64::from(k) - valuation(h)));
        if self.term(&poly_z::mul(h, &inverse)).is_some_and(|term| term.digit != 1) {
            inverse = matrix::map(&inverse, |c| -c);
        }
        // Newton's step from u to u·(2 − h·u) doubles the relative accuracy of u = 1/h.
        let needed: u64 =
            (e * u64::from(digits) + depth + valuation(h)).saturating_sub(valuation(g));
        let mut accuracy: u64 = 1;
        while accuracy < needed {
            accuracy = needed.min(2 * accuracy);
            let modulus: Int = self.ell.pow(2 * k + accuracy.div_ceil(e) as u32);
            let ring = PolyRing(&modulus);
            let product: Vector = ring.mul_rem(&ring.reduce(h), &inverse, &self.polynomial);
            let step: Vector = ring.sub(&[&scale * 2], &product);
            inverse = matrix::map(&ring.mul_rem(&inverse, &step, &self.polynomial), |c| c / &scale);
        }
        let modulus: Int = self.ell.pow(k + digits);
        let ring = PolyRing(&modulus);
        let mut numerator: Vector = ring.mul_rem(&ring.reduce(g), &inverse, &self.polynomial);
        numerator.resize(self.degree(), Int::ZERO);
        truncate(&numerator, &scale, &self.ell, digits)
    }

    /// The largest weight.
    pub fn depth(&self) -> u64 {
        self.weights[self.degree() - 1]
    }
}

/// `(q, k)` with k least and q/ℓ^k congruent to `numerator`/`denominator` modulo ℓ^`digits`.
pub(super) fn truncate(
    numerator: &[Int],
    denominator: &Int,
    ell: &Int,
    digits: u32,
) -> (Vector, u32) {
    let mut unit = denominator.clone();
    let k = unit.remove(ell);
    let powers = numerator.iter().filter(|c| !c.is_zero()).map(|c| c.clone().remove(ell));
    let common = powers.fold(k, u32::min);
    let (scale, modulus) = (ell.pow(common), ell.pow(k - common + digits));
    let inverse = unit.inv_mod(&modulus).unwrap_or_default();
    (matrix::map(numerator, |c| (c / &scale * &inverse).centered(&modulus)), k - common)
}

/// The vertices of the lower convex hull of points that are in order from the left.
fn lower_hull(points: &[(u64, u64)]) -> Vec<(u64, u64)> {
    let mut hull: Vec<(u64, u64)> = Vec::new();
    for &(x, y) in points {
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && y1 * (x - x0) >= y0 * (x - x1) + y * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    hull
}

/// A key that is close to just one factor of f, and has its degree.
#[derive(Clone, Debug)]
pub(super) struct Factor {
    pub key: Key,
    /// The valuation of φ at a root θ of that factor; `u64::MAX` if φ is f.
    pub accuracy: u64,
    /// The valuation at θ of the quotient of f by φ.
    pub separation: u64,
}

impl Factor {
    /// The factors of the irreducible `f` over Z_ℓ with residue degree 1.
    pub fn all(f: &[Int], ell: &Int, control: &Control) -> Result<Vec<Factor>, TimedOut> {
        let polynomial = matrix::axis(2, 1, Int::ONE);
        let first =
            Key { ell: ell.clone(), polynomial, basis: matrix::identity(1), weights: vec![0] };
        let (mut pending, mut factors) = (vec![(first, f.len() - 1)], Vec::new());
        while let Some((key, multiplicity)) = pending.pop() {
            control.check()?;
            match multiplicity {
                1 => factors.push(Factor::new(key, f)),
                _ => pending.extend(key.branches(f, multiplicity)),
            }
        }
        Ok(factors)
    }

    fn new(key: Key, f: &[Int]) -> Self {
        let expansion = key.expand(f, 1);
        let separation = key.term(&expansion[1]).expect("the polygon has the length 1").valuation;
        let accuracy = key.term(&expansion[0]).map_or(u64::MAX, |term| term.valuation - separation);
        Factor { key, accuracy, separation }
    }

    /// The factor with at least this accuracy, for a caller that has no deadline.
    pub fn refined(&self, f: &[Int], accuracy: u64) -> Cow<'_, Factor> {
        without_deadline(|control| self.refined_with(f, accuracy, control))
    }

    /// The factor with at least this accuracy, by Newton's step from φ to φ + a₀/a₁.
    pub fn refined_with(
        &self,
        f: &[Int],
        accuracy: u64,
        control: &Control,
    ) -> Result<Cow<'_, Factor>, TimedOut> {
        let mut factor = Cow::Borrowed(self);
        while factor.accuracy < accuracy {
            control.check()?;
            let mut key = factor.key.clone();
            let digits = (accuracy.min(2 * factor.accuracy) / key.degree() as u64 + 1) as u32;
            let expansion = key.expand(f, 1);
            let (step, _) = key.quotient(&expansion[0], &expansion[1], digits);
            matrix::add_multiple(&mut key.polynomial, &Int::ONE, &step);
            factor = Cow::Owned(Factor::new(key, f));
        }
        Ok(factor)
    }
}
