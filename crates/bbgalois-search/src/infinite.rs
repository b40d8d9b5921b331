//! An algebra at the infinite places, in fixed point.
//!
//! Let d₁, d₂, d₃ be the differences of the conjugates of θ. The norm at a place is
//! |d₁|² + |d₂|² + |d₃|². For any cusp k it is the sum of the squares of two linear forms:
//! the *distance* √(3/2)·d_k from the cusp, and the *complement* (3θ_k − Tr θ)/√2.

use bbgalois_arith::roots::{Complex, Roots};
use bbgalois_arith::{Control, Int, Vector, matrix};
use bbgalois_nf::{Element, Error, NumberField};

use crate::algebra::{Algebra, Point};

/// A cusp that is defined over the completion at an infinite place.
pub(crate) struct InfiniteCusp {
    /// Which of the [rational roots](Algebra::rational_roots) it is, if any.
    pub rational: Option<usize>,
    /// The distance and then the complement, on each of the points, times 2^precision. At a complex
    /// place each is two forms: the real and the imaginary part.
    pub forms: Vec<Vector>,
}

/// Complex numbers with so many bits after the point.
#[derive(Clone, Copy)]
struct Fixed(u32);

impl Fixed {
    fn integer(self, n: &Int) -> Complex {
        [n << self.0, Int::ZERO]
    }

    fn mul(self, [a, b]: &Complex, [c, d]: &Complex) -> Complex {
        [(a * c - b * d) >> self.0, (a * d + b * c) >> self.0]
    }

    fn div(self, [a, b]: &Complex, [c, d]: &Complex) -> Complex {
        let size: Int = (c * c + d * d).max(Int::ONE);
        [a * c + b * d, b * c - a * d].map(|part| (part << self.0) / &size)
    }

    /// √(top/bottom).
    fn root(self, top: i64, bottom: i64) -> Complex {
        [((Int::from(top) << (2 * self.0)) / bottom).root(2), Int::ZERO]
    }

    fn is_negligible(self, x: &Int) -> bool {
        x.bits() < u64::from(self.0 / 2)
    }

    /// The roots of x³ + g₂x² + g₁x + g₀, by the iteration of Weierstrass.
    fn cubic_roots(self, g: &[Complex; 3], control: &Control) -> Result<[Complex; 3], Error> {
        let size = |k: usize| matrix::bits(&g[k]).saturating_sub(self.0.into()) / (3 - k as u64);
        let radius: u32 = (0..3).map(size).max().unwrap_or(0) as u32;
        let start = |z: [i64; 2]| z.map(|x| Int::from(x) << (self.0 + radius - 3));
        let mut roots: [Complex; 3] = [[9, 4], [-8, 7], [-1, -10]].map(start);
        let mut settled_rounds: u32 = 0;
        for _ in 0..4 * (self.0 + radius) {
            control.check()?;
            let mut is_settled: bool = true;
            for k in 0..3 {
                let z: &Complex = &roots[k];
                let horner = |sum: Complex, c: &Complex| add(&self.mul(&sum, z), c);
                let value: Complex = g.iter().rev().fold(self.integer(&Int::ONE), horner);
                let others = self.mul(&sub(z, &roots[(k + 1) % 3]), &sub(z, &roots[(k + 2) % 3]));
                let step: Complex = self.div(&value, &others);
                is_settled &= step.iter().all(|part| self.is_negligible(part));
                roots[k] = sub(z, &step);
            }
            // Each round doubles the precision, so one more gives all of it.
            settled_rounds += u32::from(is_settled);
            if settled_rounds == 2 {
                return Ok(roots);
            }
        }
        Err(Error::Internal("the roots of a cubic do not settle"))
    }
}

fn add([a, b]: &Complex, [c, d]: &Complex) -> Complex {
    [a + c, b + d]
}

fn sub([a, b]: &Complex, [c, d]: &Complex) -> Complex {
    [a - c, b - d]
}

/// One embedding of K.
struct Embedding {
    fixed: Fixed,
    is_real: bool,
    /// The images of the integral basis.
    basis: Vec<Complex>,
}

impl Embedding {
    /// One for each infinite place, in the order of the field's own embedding.
    fn all(field: &NumberField, fixed: Fixed, control: &Control) -> Result<Vec<Self>, Error> {
        let (n, (real, _), polynomial) = (field.degree(), field.signature(), field.polynomial());
        // With the leading coefficient c, the roots of this are c times the conjugates of a.
        let leading: &Int = &polynomial[n];
        let monic = |k: usize| &polynomial[k] * leading.pow((n - k) as u32) / leading;
        let monic: Vector = (0..=n).map(monic).collect();
        let guard: u32 = 64 + 2 * (n as u32) * matrix::bits(&monic) as u32;
        let mut roots = Roots::new(&monic);
        while roots.precision < fixed.0 + guard {
            roots.refine(control)?;
        }
        let fine = Fixed(roots.precision);

        let embedding = |(place, root): (usize, &Complex)| {
            let a: Complex = root.each_ref().map(|part| part / leading);
            let image = |x: &Element| {
                let (coefficients, denominator) = x.coefficients();
                let horner = |sum: Complex, c: &Int| add(&fine.mul(&sum, &a), &fine.integer(c));
                let value: Complex = coefficients.iter().rev().fold(Complex::default(), horner);
                value.map(|part| (part / &denominator) >> (fine.0 - fixed.0))
            };
            let basis: Vec<Complex> = field.integral_basis().iter().map(image).collect();
            Embedding { fixed, is_real: place < real, basis }
        };
        Ok(roots.places(real).into_iter().enumerate().map(embedding).collect())
    }

    fn image(&self, x: &Element) -> Complex {
        [0, 1].map(|part| {
            let terms = x.coordinates().iter().zip(&self.basis).map(|(c, b)| c * &b[part]);
            terms.sum::<Int>() / x.denominator()
        })
    }

    /// The cusps of the algebra that are defined over this completion.
    fn cusps(
        &self,
        algebra: &Algebra,
        points: &[Point],
        control: &Control,
    ) -> Result<Vec<InfiniteCusp>, Error> {
        let fixed: Fixed = self.fixed;
        let g: [Complex; 3] = algebra.cubic().coefficients().each_ref().map(|c| self.image(c));
        let t: [Complex; 3] = fixed.cubic_roots(&g, control)?;
        let images: Vec<[Complex; 2]> =
            points.iter().map(|point| [self.image(&point.u), self.image(&point.y)]).collect();
        // A complex place counts twice, as in the Minkowski embedding.
        let degree: i64 = if self.is_real { 1 } else { 2 };
        let weights: [Complex; 2] = [fixed.root(3 * degree, 2), fixed.root(degree, 2)];

        let cusp = |k: usize| {
            let (i, j) = ((k + 1) % 3, (k + 2) % 3);
            // d_k = (t_i − t_j)·(u − t_k·y), and so on in turn.
            let difference = |[i, j, k]: [usize; 3], [u, y]: &[Complex; 2]| {
                fixed.mul(&sub(&t[i], &t[j]), &sub(u, &fixed.mul(&t[k], y)))
            };
            let values = |point: &[Complex; 2]| {
                let complement = sub(&difference([k, i, j], point), &difference([j, k, i], point));
                [
                    fixed.mul(&weights[0], &difference([i, j, k], point)),
                    fixed.mul(&weights[1], &complement),
                ]
            };
            let values: Vec<[Complex; 2]> = images.iter().map(values).collect();
            let part = |form: usize, part: usize| -> Vector {
                values.iter().map(|value| value[form][part].clone()).collect()
            };
            // At a real place the distance is real, or else t_i and t_j are conjugate and it is imaginary.
            let forms: Vec<Vector> = if self.is_real {
                vec![part(0, usize::from(!fixed.is_negligible(&t[i][1]))), part(1, 0)]
            } else {
                vec![part(0, 0), part(0, 1), part(1, 0), part(1, 1)]
            };
            let is_this_root = |&root: &i64| {
                sub(&t[k], &fixed.integer(&root.into())).iter().all(|x| fixed.is_negligible(x))
            };
            InfiniteCusp { rational: algebra.rational_roots().iter().position(is_this_root), forms }
        };
        Ok((0..3).filter(|&k| !self.is_real || fixed.is_negligible(&t[k][1])).map(cusp).collect())
    }
}

/// For each infinite place its cusps, of which there are one or three, with their forms on the `points`.
pub(crate) fn infinite_cusps(
    algebra: &Algebra,
    points: &[Point],
    precision: u32,
    control: &Control,
) -> Result<Vec<Vec<InfiniteCusp>>, Error> {
    let embeddings: Vec<Embedding> = Embedding::all(algebra.field(), Fixed(precision), control)?;
    embeddings.iter().map(|embedding| embedding.cusps(algebra, points, control)).collect()
}

/// log |x| at each infinite place, for each of the `elements`. That of 0 is −∞.
pub(crate) fn log_sizes(
    field: &NumberField,
    elements: &[&Element],
    control: &Control,
) -> Result<Vec<Vec<f64>>, Error> {
    // A conjugate of an algebraic integer is at least 1 over the product of the others.
    let bits = |x: &&Element| matrix::bits(x.coordinates()) + x.denominator().bits() + 16;
    let precision: u64 = 64 + field.degree() as u64 * elements.iter().map(bits).max().unwrap_or(0);
    let embeddings: Vec<Embedding> = Embedding::all(field, Fixed(precision as u32), control)?;
    let log = |embedding: &Embedding, x: &Element| match embedding.image(x) {
        _ if x.is_zero() => f64::NEG_INFINITY,
        [a, b] => (&a * &a + &b * &b).ln() / 2.0 - precision as f64 * std::f64::consts::LN_2,
    };
    Ok(elements.iter().map(|x| embeddings.iter().map(|place| log(place, x)).collect()).collect())
}
