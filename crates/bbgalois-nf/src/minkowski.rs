//! A basis of the ring of integers that is reduced under the Minkowski embedding.
//!
//! The defining polynomial may be badly scaled, so this one step works in multiprecision. On the
//! basis that it returns, double precision is enough.

use bbgalois_arith::real_roots::{self, RealRoot};
use bbgalois_arith::roots::{Complex, Roots};
use bbgalois_arith::{Control, Int, TimedOut, Vector, matrix};

use crate::Error;
use crate::engine::{Embedding, Generator, Reducer, Shape};
use crate::maximal::Order;

/// The precision of the roots is doubled up to this many bits.
const MAX_PRECISION: u32 = 1 << 18;
/// The relative error allowed when the embedding is checked against the exact trace form.
const TOLERANCE: f64 = 1e-13;
/// From this degree on, and up to this precision, the reduction is done in floats.
const FLOAT_DEGREE: usize = 9;
const FLOAT_PRECISION: u32 = 256;
/// Floats can reduce a basis with no conjugate above this size. They shrink a larger one by about
/// that factor in each of so many rounds.
const WELL_SCALED: f64 = 1e9;
const FLOAT_ROUNDS: usize = 4;
/// So they are not tried on a basis with a conjugate above this.
const HOPELESS: f64 = 1e40;

/// Reduces the basis of `order`, whose generator has the polynomial `monic`, keeping 1 first.
/// Returns its embedding and the real roots, both in increasing order of the generator.
pub(crate) fn reduce_basis(
    order: &mut Order,
    monic: &[Int],
    control: &Control,
) -> Result<(Embedding, Vec<RealRoot>), Error> {
    let n = order.table.rank();
    if order.table.shape() == Shape::Rational {
        let embedding = Embedding { rank: 1, real: 1, rows: vec![1.0] };
        return Ok((embedding, vec![RealRoot::integer(-&monic[0])]));
    }
    let generator = Generator::new(&order.table, &order.marked[0], monic, control)?;
    let real: usize = real_roots::count(monic, control)?;
    let (mut roots, traces) = (Roots::new(monic), order.table.trace_form());
    while roots.precision < MAX_PRECISION {
        roots.refine(control)?;
        let places: Vec<&Complex> = roots.places(real);
        let approximations: Vector = places[..real].iter().map(|z| z[0].clone()).collect();
        if let Some(real_roots) = RealRoot::isolate(monic, &approximations, roots.precision)
            && let Some(images) = Images::new(&generator, &roots, &places, real, control)?
            && let Some(transform) = images.reduce(control)?
            && transform[0] == order.table.integer(Int::ONE)
            && let embedding = images.embedding(&transform)
            && has_trace_form(&embedding, &transform, &traces)
        {
            let (inverse, _) = matrix::solve_with(&transform, &matrix::identity(n), control)?
                .ok_or(Error::Internal("a change of basis is singular"))?;
            order.change_basis(
                &transform,
                &Int::ONE,
                |v| matrix::combine(&v, &inverse),
                control,
            )?;
            return Ok((embedding, real_roots));
        }
    }
    Err(Error::Limit(format!(
        "the roots of the defining polynomial need more than {MAX_PRECISION} bits"
    )))
}

/// The images of a basis in fixed point, laid out as in an [`Embedding`].
struct Images {
    rows: Vec<Vector>,
    real: usize,
    /// The number of bits after the point, of which the last half may be wrong.
    precision: u32,
}

impl Images {
    /// `None` if the roots are too rough.
    fn new(
        generator: &Generator,
        roots: &Roots,
        places: &[&Complex],
        real: usize,
        control: &Control,
    ) -> Result<Option<Self>, TimedOut> {
        let (n, precision) = (roots.values.len(), roots.precision);
        let (one, root_two) = (Int::ONE << precision, (Int::from(2) << (2 * precision)).root(2));
        let mut rows: Vec<Vector> = vec![Vector::new(); n];
        for (place, root) in places.iter().enumerate() {
            let (scale, parts) = if place < real { (&one, 1) } else { (&root_two, 2) };
            let first: Complex = [one.clone(), Int::ZERO];
            let powers = std::iter::successors(Some(first), |power| Some(roots.mul(power, root)));
            let (re, im): (Vector, Vector) = powers.take(n).map(|[re, im]| (re, im)).unzip();
            let value = |g: &Vector| {
                [matrix::dot(g, &re), if place < real { Int::ZERO } else { matrix::dot(g, &im) }]
            };
            let derivative: Complex = value(&generator.numerators[0]);
            for (row, numerator) in rows.iter_mut().zip(&generator.numerators) {
                control.check()?;
                let Some(image) = roots.div(&value(numerator), &derivative) else {
                    return Ok(None);
                };
                row.extend(image[..parts].iter().map(|x| (x * scale) >> precision));
            }
        }
        Ok(Some(Images { rows, real, precision }))
    }

    /// The embedding of another basis.
    fn embedding(&self, transform: &[Vector]) -> Embedding {
        let to_float = |x: Int| (x >> (self.precision - 64)).to_f64() / (1u128 << 64) as f64;
        let images = transform.iter().flat_map(|row| matrix::combine(row, &self.rows));
        Embedding { rank: self.rows.len(), real: self.real, rows: images.map(to_float).collect() }
    }

    /// The matrix that reduces the basis, unless the images are too rough.
    fn reduce(&self, control: &Control) -> Result<Option<Vec<Vector>>, TimedOut> {
        let n: usize = self.rows.len();
        if n < FLOAT_DEGREE || self.precision > FLOAT_PRECISION {
            let trusted = |row: &Vector| matrix::map(row, |x| x >> (self.precision / 2));
            return matrix::lll_transform(
                &self.rows.iter().map(trusted).collect::<Vec<_>>(),
                control,
            );
        }
        let mut transform: Vec<Vector> = matrix::identity(n);
        for _ in 0..FLOAT_ROUNDS {
            let (floats, mut step) = (self.embedding(&transform), matrix::identity(n));
            let scale: f64 = floats.rows.iter().fold(0.0, |most: f64, x| most.max(x.abs()));
            if scale > HOPELESS {
                break;
            }
            Reducer::new(&floats).reduce(&mut step, control)?;
            transform = step.iter().map(|row| matrix::combine(row, &transform)).collect();
            if scale < WELL_SCALED {
                return Ok(Some(transform));
            }
        }
        Ok(None)
    }
}

/// Whether the embedding reproduces the trace form of the transformed basis.
fn has_trace_form(embedding: &Embedding, transform: &[Vector], traces: &[Vector]) -> bool {
    let images: Vec<&[f64]> = embedding.rows.chunks_exact(embedding.rank).collect();
    let length = |u: &[f64]| u.iter().map(|x| x * x).sum::<f64>().sqrt();
    let sign =
        |k: usize| if k >= embedding.real && (k - embedding.real) % 2 == 1 { -1.0 } else { 1.0 };
    images.iter().zip(transform).all(|(u, x)| {
        let row = matrix::combine(x, traces);
        images.iter().zip(transform).all(|(v, y)| {
            let trace: f64 = (0..embedding.rank).map(|k| sign(k) * u[k] * v[k]).sum();
            (trace - matrix::dot(&row, y).to_f64()).abs() < TOLERANCE * length(u) * length(v)
        })
    })
}
