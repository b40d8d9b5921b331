//! A basis of the ring of integers that is reduced under the Minkowski embedding.
//!
//! The defining polynomial may be badly scaled, so this one step works in multiprecision. On the
//! basis that it returns, double precision is enough.

use bbgalois_arith::roots::Roots;
use bbgalois_arith::{Control, Int, Vector, matrix};

use crate::Error;
use crate::engine::{Embedding, Reducer};
use crate::maximal::Order;

/// The precision of the roots is doubled up to this many bits.
const MAX_PRECISION: u32 = 1 << 18;
/// The relative error allowed when the embedding is checked against the exact trace form.
const TOLERANCE: f64 = 1e-13;
/// From this degree on, a first reduction is tried in floats, if no conjugate is above this size.
const FLOAT_DEGREE: usize = 9;
const WELL_SCALED: f64 = 1e9;

/// Reduces the basis of `order`, whose generator has the polynomial `monic`, keeping 1 first.
/// The `real` places come in increasing order of the generator.
pub(crate) fn reduce_basis(
    order: &mut Order,
    monic: &[Int],
    real: usize,
    control: &Control,
) -> Result<Embedding, Error> {
    let n = order.table.rank();
    if n == 1 {
        return Ok(Embedding { rank: 1, real, rows: vec![1.0] });
    }
    let (_, in_powers, index) = order.power_basis()?;
    let (mut roots, traces) = (Roots::new(monic), order.table.trace_form());
    let mut is_first: bool = true;
    while roots.precision < MAX_PRECISION {
        roots.refine(control)?;
        let fraction = roots.precision / 2;
        let powers = embed_powers(&roots, real);
        let image = |row: &Vector| {
            matrix::map(&matrix::combine(row, &powers), |x| (x / &index) >> fraction)
        };
        let images: Vec<Vector> = in_powers.iter().map(image).collect();
        let to_float = |x: Int| (x >> (fraction - 64)).to_f64() / 2f64.powi(64);
        let floats = Embedding {
            rank: n,
            real,
            rows: images.iter().flatten().cloned().map(to_float).collect(),
        };
        let mut transform: Vec<Vector> = matrix::identity(n);
        if n >= FLOAT_DEGREE
            && std::mem::take(&mut is_first)
            && floats.rows.iter().all(|x| x.abs() < WELL_SCALED)
        {
            Reducer::new(&floats).reduce(&mut transform, control)?;
        } else {
            let Some(exact) = matrix::lll_transform(&images, control)? else { continue };
            transform = exact;
        }
        let rows =
            transform.iter().flat_map(|row| matrix::combine(row, &images)).map(to_float).collect();
        let embedding = Embedding { rank: n, real, rows };
        if transform[0] == order.table.integer(Int::ONE)
            && has_trace_form(&embedding, &transform, &traces)
        {
            let (inverse, _) = matrix::solve(&transform, &matrix::identity(n))
                .ok_or(Error::Internal("a change of basis is singular"))?;
            order.change_basis(&transform, &Int::ONE, |v| matrix::combine(&v, &inverse));
            return Ok(embedding);
        }
    }
    Err(Error::Limit(format!(
        "the roots of the defining polynomial need more than {MAX_PRECISION} bits"
    )))
}

/// The images of the powers of the generator, in fixed point.
fn embed_powers(roots: &Roots, real: usize) -> Vec<Vector> {
    let n = roots.values.len();
    let mut sorted: Vec<&[Int; 2]> = roots.values.iter().collect();
    sorted.sort_by_key(|z| z[1].abs());
    sorted[..real].sort();
    sorted[real..].sort_by_key(|z| -&z[1]);
    let root_two = (Int::from(2) << (2 * roots.precision)).root(2);
    let mut rows = vec![Vector::new(); n];
    for (place, root) in sorted[..(n + real) / 2].iter().enumerate() {
        let scale = if place < real { Int::ONE << roots.precision } else { root_two.clone() };
        let mut power = [scale, Int::ZERO];
        for row in &mut rows {
            row.extend(power.iter().take(if place < real { 1 } else { 2 }).cloned());
            power = roots.mul(&power, root);
        }
    }
    rows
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
