//! The short vectors of a reduced lattice, by the enumeration of Fincke and Pohst.

use bbgalois_arith::float;

/// Enumerates in lattices of one rank, and keeps its working space.
#[derive(Clone)]
pub(crate) struct ShortVectors {
    rank: usize,
    /// The orthogonalised rows.
    orthogonal: Vec<f64>,
    /// Their squared lengths.
    lengths: Vec<f64>,
    /// The Gram–Schmidt coefficients, below the diagonal.
    mu: Vec<f64>,
    coefficients: Vec<i64>,
    /// How many more steps may be taken for the present leading row.
    steps: usize,
}

/// The squared radius of a ball that is expected to hold so many `pairs` ±v of vectors, in a lattice
/// of this rank and determinant.
pub(crate) fn squared_radius(rank: usize, pairs: f64, log_determinant: f64) -> f64 {
    float::exp((float::ln(2.0 * pairs / ball_volume(rank)) + log_determinant) * 2.0 / rank as f64)
}

/// The volume of the unit ball.
pub(crate) fn ball_volume(rank: usize) -> f64 {
    match rank {
        0 => 1.0,
        1 => 2.0,
        _ => ball_volume(rank - 2) * std::f64::consts::TAU / rank as f64,
    }
}

impl ShortVectors {
    pub fn new(rank: usize) -> Self {
        ShortVectors {
            rank,
            orthogonal: vec![0.0; rank * rank],
            lengths: vec![0.0; rank],
            mu: vec![0.0; rank * rank],
            coefficients: vec![0; rank],
            steps: 0,
        }
    }

    /// Takes in the basis of a lattice, row after row.
    pub fn load(&mut self, rows: &[f64]) {
        let rank: usize = self.rank;
        let dot = |u: &[f64], v: &[f64]| u.iter().zip(v).map(|(x, y)| x * y).sum::<f64>();
        self.orthogonal.copy_from_slice(rows);
        for k in 0..rank {
            let (earlier, row) = self.orthogonal[..(k + 1) * rank].split_at_mut(k * rank);
            for (j, other) in earlier.chunks_exact(rank).enumerate() {
                let mu: f64 = dot(row, other) / self.lengths[j];
                row.iter_mut().zip(other).for_each(|(x, y)| *x -= mu * y);
                self.mu[k * rank + j] = mu;
            }
            self.lengths[k] = dot(row, row);
        }
    }

    /// The logarithm of the determinant.
    pub fn log_determinant(&self) -> f64 {
        self.lengths.iter().map(|&length| float::ln(length)).sum::<f64>() / 2.0
    }

    /// Visits the coefficients of the vectors whose squared length is at most `bound`, and whose last
    /// row is `leading`, with a positive coefficient. It gives up after so many `steps`, since a
    /// lopsided lattice has very many.
    pub fn visit(
        &mut self,
        leading: usize,
        bound: f64,
        steps: usize,
        visit: &mut impl FnMut(&[i64]),
    ) {
        self.coefficients.fill(0);
        self.steps = steps;
        // The multiples of the first row are of no interest.
        for c in 1..if leading == 0 { 2 } else { i64::MAX } {
            let left: f64 = bound - (c * c) as f64 * self.lengths[leading];
            if left.is_nan() || left < 0.0 || self.steps == 0 {
                break;
            }
            self.coefficients[leading] = c;
            self.descend(leading, leading, left, visit);
        }
    }

    /// Chooses the coefficients below `level`, the nearest first, with so much squared length `left`.
    fn descend(&mut self, leading: usize, level: usize, left: f64, visit: &mut impl FnMut(&[i64])) {
        self.steps = self.steps.saturating_sub(1);
        let Some(k) = level.checked_sub(1) else { return visit(&self.coefficients[..=leading]) };
        let term = |i: usize| self.coefficients[i] as f64 * self.mu[i * self.rank + k];
        let centre: f64 = -(level..=leading).map(term).sum::<f64>();
        let mut c: i64 = (centre + 0.5f64.copysign(centre)) as i32 as i64;
        let mut stride: i64 = if centre >= c as f64 { 1 } else { -1 };
        while self.steps > 0 {
            let rest: f64 = left - (c as f64 - centre).powi(2) * self.lengths[k];
            if rest.is_nan() || rest < 0.0 {
                break;
            }
            self.coefficients[k] = c;
            self.descend(leading, k, rest, visit);
            (c, stride) = (c + stride, -stride - stride.signum());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_240_roots_of_e8_are_found() {
        let mut rows = vec![0.0; 64];
        rows[0] = 2.0;
        (1..7).for_each(|i| rows[9 * i - 1..][..2].copy_from_slice(&[-1.0, 1.0]));
        rows[56..].fill(0.5);
        let (mut short, mut pairs) = (ShortVectors::new(8), 0);
        short.load(&rows);
        (0..8).for_each(|leading| short.visit(leading, 2.01, 10_000, &mut |_| pairs += 1));
        assert_eq!(pairs, 120);
        assert!(short.log_determinant().abs() < 1e-9);
    }
}
