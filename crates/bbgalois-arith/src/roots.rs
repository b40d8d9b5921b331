//! Approximate complex roots in fixed point, by the iteration of Weierstrass (Durand–Kerner).
//!
//! Nothing here is certified: the caller checks what it builds from the roots, and refines them.

use crate::{Control, Int, TimedOut, float};

/// A complex number `[real, imaginary]`, scaled by 2^precision.
pub type Complex = [Int; 2];

/// The float iteration gets so many rounds for each root.
const FLOAT_ROUNDS: usize = 40;
/// It has settled when no value is larger than this, relative to its terms: the rest is rounding.
const SETTLED: f64 = 1e-14;
/// Its results are then moved by this, relative to their size.
const NUDGE: f64 = 1e-13;

fn abs([real, imaginary]: [f64; 2]) -> f64 {
    float::hypot(real, imaginary)
}

/// The same iteration in floats, from the unit `circle` times 2^`radius_bits`, if it settles.
fn float_roots(polynomial: &[Int], circle: &[[f64; 2]], radius_bits: u32) -> Option<Vec<[f64; 2]>> {
    let mul = |[a, b]: [f64; 2], [c, d]: [f64; 2]| [a * c - b * d, a * d + b * c];
    let radius: f64 = float::exp2(radius_bits.into());
    let coefficients: Vec<f64> = polynomial.iter().rev().map(Int::to_f64).collect();
    let mut roots: Vec<[f64; 2]> = circle.iter().map(|z| z.map(|x| x * radius)).collect();
    for _ in 0..FLOAT_ROUNDS * roots.len() {
        let mut settled: bool = true;
        for i in 0..roots.len() {
            let z: [f64; 2] = roots[i];
            let value: [f64; 2] = coefficients.iter().fold([0.0; 2], |sum, c| {
                let [real, imaginary] = mul(sum, z);
                [real + c, imaginary]
            });
            let others = roots.iter().enumerate().filter(|&(j, _)| j != i);
            let [c, d] =
                others.fold([1.0, 0.0], |product, (_, w)| mul(product, [z[0] - w[0], z[1] - w[1]]));
            let size: f64 = Some(c * c + d * d).filter(|size| size.is_normal())?;
            let step: [f64; 2] = mul(value, [c / size, -d / size]);
            roots[i] = [z[0] - step[0], z[1] - step[1]];
            let radius: f64 = abs(z);
            let terms: f64 = coefficients.iter().fold(0.0, |sum, c| sum * radius + c.abs());
            settled &= abs(value) <= SETTLED * terms && terms.is_finite();
        }
        if settled {
            return Some(roots);
        }
    }
    None
}

/// Approximations to all roots of a monic squarefree polynomial.
pub struct Roots<'a> {
    polynomial: &'a [Int],
    /// The number of bits after the point.
    pub precision: u32,
    /// The approximations.
    pub values: Vec<Complex>,
}

impl<'a> Roots<'a> {
    /// Starting points: the roots as floats find them, or else a circle that encloses the roots.
    pub fn new(polynomial: &'a [Int]) -> Self {
        let degree = polynomial.len() - 1;
        let bits = (0..degree).map(|i| polynomial[i].bits().div_ceil((degree - i) as u64));
        let radius_bits: u32 = 1 + bits.max().unwrap_or(0) as u32;
        let angle = |i: usize| 0.4 + std::f64::consts::TAU * i as f64 / degree as f64;
        let circle: Vec<[f64; 2]> =
            (0..degree).map(|i| [float::cos(angle(i)), float::sin(angle(i))]).collect();
        let fixed = |z: [f64; 2], shift: u32| {
            z.map(|x| Int::from_f64(x * (1u64 << 48) as f64).unwrap_or_default() << (16 + shift))
        };
        // Floats can take a close pair of complex roots for real ones. The iteration would never
        // leave the real axis, so each is moved a little, in a direction of its own.
        let moved = |(z, direction): ([f64; 2], &[f64; 2])| {
            let size: f64 = NUDGE * abs(z).max(1.0);
            fixed([z[0] + size * direction[0], z[1] + size * direction[1]], 0)
        };
        let values: Vec<Complex> = match float_roots(polynomial, &circle, radius_bits) {
            Some(roots) => roots.into_iter().zip(&circle).map(moved).collect(),
            None => circle.into_iter().map(|z| fixed(z, radius_bits)).collect(),
        };
        Roots { polynomial, precision: 64, values }
    }

    /// The product of two numbers at the current precision.
    pub fn mul(&self, [a, b]: &Complex, [c, d]: &Complex) -> Complex {
        [(a * c - b * d) >> self.precision, (a * d + b * c) >> self.precision]
    }

    /// The quotient of two numbers at the current precision, unless the second is 0.
    pub fn div(&self, [a, b]: &Complex, [c, d]: &Complex) -> Option<Complex> {
        let size: Int = Some(c * c + d * d).filter(|size| !size.is_zero())?;
        Some([a * c + b * d, b * c - a * d].map(|part| (part << self.precision) / &size))
    }

    /// One root for each infinite place: the `real` ones in increasing order, and then those in the
    /// upper half plane.
    pub fn places(&self, real: usize) -> Vec<&Complex> {
        let mut sorted: Vec<&Complex> = self.values.iter().collect();
        sorted.sort_by_key(|z| z[1].abs());
        sorted[..real].sort();
        sorted[real..].sort_by_key(|z| -&z[1]);
        sorted.truncate((sorted.len() + real) / 2);
        sorted
    }

    /// Doubles the precision, and iterates until the roots settle or a fixed effort is spent.
    pub fn refine(&mut self, control: &Control) -> Result<(), TimedOut> {
        for part in self.values.iter_mut().flatten() {
            *part = &*part << self.precision;
        }
        self.precision *= 2;
        for _ in 0..self.values.len() * self.precision as usize {
            let mut largest: u64 = 0;
            for i in 0..self.values.len() {
                control.check()?;
                largest = largest.max(self.step(i));
            }
            if largest < u64::from(self.precision) / 2 {
                break;
            }
        }
        Ok(())
    }

    /// Improves root `i`, and returns the bit length of the correction.
    fn step(&mut self, i: usize) -> u64 {
        let z = &self.values[i];
        let one = [Int::ONE << self.precision, Int::ZERO];
        let [a, b] = self.polynomial.iter().rev().skip(1).fold(one.clone(), |sum, c| {
            let [real, imaginary] = self.mul(&sum, z);
            [real + (c << self.precision), imaginary]
        });
        let others = self.values.iter().enumerate().filter(|&(j, _)| j != i);
        let [c, d] =
            others.fold(one, |product, (_, w)| self.mul(&product, &[&z[0] - &w[0], &z[1] - &w[1]]));
        let correction: Complex = self.div(&[a, b], &[c, d]).unwrap_or_else(|| {
            [Int::ONE << (self.precision / 2), Int::ONE << (self.precision / 2)]
        });
        self.values[i].iter_mut().zip(&correction).for_each(|(part, change)| *part -= change);
        correction[0].bits().max(correction[1].bits())
    }
}
