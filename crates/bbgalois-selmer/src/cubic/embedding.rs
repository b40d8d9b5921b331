//! The Minkowski embedding of a quadratic extension, from that of K.

use bbgalois_arith::float::{atan2, cos, hypot, sin};
use bbgalois_arith::{Int, Vector};
use bbgalois_nf::NumberField;
use bbgalois_nf::engine::Embedding;

/// The embedding of the basis of K followed by the (X_j + Y_j√d)/D.
/// Which places are real is decided exactly.
pub(super) fn embed(
    field: &NumberField,
    d: &[Int],
    xs: &[Vector],
    ys: &[Vector],
    denominator: f64,
) -> Embedding {
    let (below, negative) = (&field.ring().embedding, field.ring().signs(d));
    let (n, d, root_two) = (below.rank, below.image(d), std::f64::consts::SQRT_2);
    let mut rows = Vec::with_capacity(4 * n * n);
    let mut push = |x: &[f64], y: &[f64], scale: f64| {
        for v in (0..below.real).filter(|&v| !negative[v]) {
            let term = y[v] * d[v].abs().sqrt();
            rows.extend([x[v] + term, x[v] - term].map(|c| c * scale));
        }
        for v in (0..below.real).filter(|&v| negative[v]) {
            rows.extend([x[v], y[v] * d[v].abs().sqrt()].map(|c| c * scale * root_two));
        }
        for v in (below.real..n).step_by(2) {
            let (size, angle) =
                ((hypot(d[v], d[v + 1]) / root_two).sqrt(), 0.5 * atan2(d[v + 1], d[v]));
            let (re, im) = (size * cos(angle), size * sin(angle));
            let term = [y[v] * re - y[v + 1] * im, y[v] * im + y[v + 1] * re];
            rows.extend(
                [x[v] + term[0], x[v + 1] + term[1], x[v] - term[0], x[v + 1] - term[1]]
                    .map(|c| c * scale),
            );
        }
    };
    let zero = vec![0.0; n];
    below.rows.chunks_exact(n).for_each(|x| push(x, &zero, 1.0));
    xs.iter().zip(ys).for_each(|(x, y)| push(&below.image(x), &below.image(y), 1.0 / denominator));
    Embedding { rank: 2 * n, real: 2 * negative.iter().filter(|&&sign| !sign).count(), rows }
}
