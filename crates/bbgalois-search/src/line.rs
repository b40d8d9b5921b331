//! The lattice L = O_F/O_K, whose points are the curves of one algebra up to twist.

use bbgalois_arith::{Vector, factor, float, matrix, sorted_set};
use bbgalois_nf::{Control, Element, Error, Int, NumberField, Prime};

use crate::algebra::{Algebra, Point};
use crate::infinite::{InfiniteCusp, infinite_cusps};
use crate::lattice::reducing_transform;
use crate::local::LocalForm;
use crate::short::ShortVectors;

/// One reduction in floats removes about this many bits from a lopsided basis, at least.
const BITS_PER_REDUCTION: u32 = 8;

/// A reduced basis of L, with its images at the infinite places.
pub(crate) struct Line {
    pub algebra: Algebra,
    /// The algebra at each prime of S.
    pub locals: Vec<LocalForm>,
    /// The logarithm of the norm of the discriminant of F over K.
    pub log_discriminant: f64,
    /// For each infinite place, its cusps.
    pub infinite: Vec<Vec<Forms>>,
    /// The coordinates of u and then of y for each basis vector, times the denominator.
    numerators: Vec<Vector>,
    denominator: Int,
    /// The index of O_K\[t\] in O_F.
    index: Int,
    /// The prime numbers below S.
    below: Vec<Int>,
}

/// The distance from an infinite cusp and its complement, as linear forms on L. They are scaled so
/// that L has the determinant 1.
pub(crate) struct Forms {
    pub cusp: InfiniteCusp,
    pub floats: Vec<Vec<f64>>,
    precision: u32,
    scale: f64,
}

impl Forms {
    /// The value of one form on a vector of L, with no loss from cancellation.
    pub fn precise_value(&self, form: usize, row: &[Int]) -> f64 {
        to_float(&matrix::dot(&self.cusp.forms[form], row), self.precision) * self.scale
    }
}

fn to_float(x: &Int, precision: u32) -> f64 {
    let dropped: u32 = x.bits().saturating_sub(60) as u32;
    (x >> dropped).to_f64() * float::exp2(f64::from(dropped) - f64::from(precision))
}

impl Line {
    /// The lattice of an algebra, precise enough to come within e^−`closest` of an infinite cusp.
    pub fn new(
        algebra: &Algebra,
        s: &[Prime],
        closest: f64,
        control: &Control,
    ) -> Result<Self, Error> {
        let (field, discriminant) = (algebra.field(), algebra.cubic().discriminant());
        let mut locals: Vec<LocalForm> = Vec::new();
        for prime in support(field, &[&discriminant], s, control)? {
            locals.push(LocalForm::new(algebra, &prime, control)?);
        }
        let (numerators, denominator) = maximal_lattice(field, &locals);
        let diagonal = numerators.iter().enumerate().map(|(i, row)| &denominator / &row[i]);
        let index: Int = diagonal.product();
        locals.retain(|local| s.contains(&local.prime));
        let mut line = Line {
            algebra: algebra.clone(),
            locals,
            log_discriminant: discriminant.norm().0.abs().ln() - 2.0 * index.ln(),
            infinite: Vec::new(),
            numerators,
            denominator,
            index,
            below: sorted_set(s.iter().map(|prime| prime.characteristic().clone())),
        };
        line.embed_and_reduce(closest, control)?;
        Ok(line)
    }

    /// Finds the forms at the infinite places, and passes to a basis that is reduced for their norm.
    fn embed_and_reduce(&mut self, closest: f64, control: &Control) -> Result<(), Error> {
        let (rank, coefficients) = (self.rank(), self.algebra.cubic().coefficients());
        let height = coefficients.iter().map(|c| matrix::bits(c.coordinates())).max().unwrap_or(0);
        let spare: u64 = (2 * rank as u64 + 4) * height + 2 * self.denominator.bits();
        let precision: u32 = 128 + spare as u32 + (1.5 * closest) as u32;
        let mut places = infinite_cusps(&self.algebra, &self.points(), precision, control)?;
        // With no guess, every cusp of a place gives the same norm.
        let images = |places: &[Vec<InfiniteCusp>]| -> Vec<f64> {
            let forms = || places.iter().flat_map(|cusps| &cusps[0].forms);
            (0..rank).flat_map(|i| forms().map(move |form| to_float(&form[i], precision))).collect()
        };
        for _ in 0..precision / BITS_PER_REDUCTION {
            let mut transform: Vec<Vector> = matrix::identity(rank);
            reducing_transform(&mut images(&places), &mut transform, control)?;
            self.numerators =
                transform.iter().map(|row| matrix::combine(row, &self.numerators)).collect();
            for form in places.iter_mut().flatten().flat_map(|cusp| &mut cusp.forms) {
                *form = transform.iter().map(|row| matrix::dot(row, form)).collect();
            }
            if transform.iter().all(|row| matrix::bits(row) <= u64::from(BITS_PER_REDUCTION)) {
                break;
            }
        }
        let mut shape = ShortVectors::new(rank);
        shape.load(&images(&places));
        let scale: f64 = float::exp(-shape.log_determinant() / rank as f64);
        let scaled = |cusp: InfiniteCusp| {
            let floats =
                |form: &Vector| form.iter().map(|x| to_float(x, precision) * scale).collect();
            Forms { floats: cusp.forms.iter().map(floats).collect(), cusp, precision, scale }
        };
        self.infinite =
            places.into_iter().map(|cusps| cusps.into_iter().map(scaled).collect()).collect();
        Ok(())
    }

    /// The rank 2n over Z.
    pub fn rank(&self) -> usize {
        self.numerators.len()
    }

    /// The basis.
    pub fn points(&self) -> Vec<Point> {
        matrix::identity(self.rank()).iter().map(|row| self.point(row)).collect()
    }

    /// The point with these coordinates in the basis.
    pub fn point(&self, row: &[Int]) -> Point {
        let (field, numerators) = (self.algebra.field(), matrix::combine(row, &self.numerators));
        let (u, y) = numerators.split_at(field.degree());
        let denominator: Element = field.integer(self.denominator.clone());
        let [u, y] = [u, y].map(|part| field.with_coordinates(part.into()) / &denominator);
        Point { u, y }
    }

    /// Whether the norm of the index of a point is a cube outside the prime numbers below S, as it is
    /// if a twist of its curve is good outside S. The caller knows a `divisor` of that norm.
    pub fn may_be_good(&self, row: &[Int], divisor: &Int) -> bool {
        let (field, numerators) = (self.algebra.field(), matrix::combine(row, &self.numerators));
        let (table, (u, y)) = (&field.ring().table, numerators.split_at(field.degree()));
        let (mut value, mut power): (Vector, Vector) = (u.into(), y.into());
        for (k, coefficient) in self.algebra.cubic().coefficients().iter().enumerate().rev() {
            matrix::add_multiple(
                &mut value,
                &Int::ONE,
                &table.mul(coefficient.coordinates(), &power),
            );
            if k > 0 {
                (value, power) = (table.mul(&value, u), table.mul(&power, y));
            }
        }
        // The denominator adds only a cube.
        let mut norm: Int = (table.norm(&value) * &self.index / divisor).abs();
        if norm.is_zero() {
            return false;
        }
        self.below.iter().for_each(|p| _ = norm.remove(p));
        is_cube(&norm)
    }
}

fn is_cube(n: &Int) -> bool {
    matches!(n.mod_u64(63), 0 | 1 | 8 | 27 | 28 | 35 | 36 | 55 | 62) && n.root(3).pow(3) == *n
}

/// A basis of O_F/O_K as rows of numerators over one denominator, from its bases at the primes where
/// it is larger than O_K\[t\]/O_K.
fn maximal_lattice(field: &NumberField, locals: &[LocalForm]) -> (Vec<Vector>, Int) {
    let generators = locals.iter().flat_map(|local| &local.basis);
    let generators: Vec<&Point> = generators
        .filter(|point| !(point.u.denominator() * point.y.denominator()).is_one())
        .collect();
    let parts = generators.iter().flat_map(|point| [point.u.denominator(), point.y.denominator()]);
    let denominator: Int = parts.fold(Int::ONE, |lcm, d| d / lcm.gcd(d) * lcm);
    let multiples = |x: &Element| {
        field.ring().table.matrix((x * field.integer(denominator.clone())).coordinates())
    };
    let rows = generators.iter().flat_map(|point| {
        let pairs = multiples(&point.u).into_iter().zip(multiples(&point.y));
        pairs.map(|(u, y)| u.into_iter().chain(y).collect())
    });
    (matrix::hermite(rows, 2 * field.degree(), &denominator), denominator)
}

/// The `known` primes, and all those at which one of the non-zero `elements` is not a unit, in label
/// order. There may be further ones above the same prime numbers.
pub(crate) fn support(
    field: &NumberField,
    elements: &[&Element],
    known: &[Prime],
    control: &Control,
) -> Result<Vec<Prime>, Error> {
    let size = |x: &&Element| field.ring().table.norm(x.coordinates()).abs() * x.denominator();
    let mut rest: Int = elements.iter().map(size).product();
    // The known primes may be large, so they are taken out before anything is factored.
    let mut below: Vec<Int> = known.iter().map(|prime| prime.characteristic().clone()).collect();
    below.retain(|p| rest.remove(p) > 0);
    let factors = factor(&rest, control);
    let factors = factors.map_err(|error| Error::factoring("a discriminant", &error))?;
    let mut primes: Vec<Prime> = known.to_vec();
    for p in below.into_iter().chain(factors.into_iter().map(|(p, _)| p)) {
        primes.extend(field.primes_above(p)?);
    }
    Ok(sorted_set(primes))
}
