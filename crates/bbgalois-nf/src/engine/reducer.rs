//! Lattice reduction under weighted norms.
//!
//! A *pass* runs LLL on the Gram–Schmidt data alone, in floats, and records its row operations.
//! These are exact and unimodular, so floats never make a result wrong. A basis that is too skew
//! for one pass gets more, each from the exact rows, and at worst is finished in integers.

use bbgalois_arith::{Control, Int, TimedOut, Vector, float, matrix};

use super::embedding::{Embedding, combine};
use super::pass::{CARRIED_BITS, Interruption, Pass};

/// The logarithm of a weight stays within this distance of the mean, so that nothing overflows.
const MAX_LOG_WEIGHT: f64 = 18.0;
/// A pass is believed if no squared length shrinks by more than this from the largest.
const TRUSTED_SHRINKAGE: f64 = 1e14;

/// LLL reduction of lattices in one order under weighted norms, with its working space.
#[derive(Clone)]
pub struct Reducer<'a> {
    embedding: &'a Embedding,
    /// The weighted embedding, the images of the rows, and then the arrays of a [`Pass`].
    space: Vec<f64>,
}

impl<'a> Reducer<'a> {
    /// A reducer with equal weights.
    pub fn new(embedding: &'a Embedding) -> Self {
        let n: usize = embedding.rank;
        let mut space: Vec<f64> = Vec::with_capacity(4 * n * n + 2 * n);
        space.extend(&embedding.rows);
        space.resize(4 * n * n + 2 * n, 0.0);
        Reducer { embedding, space }
    }

    /// Weights place v by exp(`scale`·`logs[v]`), normalised so that norms are unchanged.
    pub fn set_weights(&mut self, logs: &[f64], scale: f64) {
        let (embedding, n) = (self.embedding, self.embedding.rank);
        let mean = |log: &dyn Fn(usize) -> f64| (0..n).map(log).sum::<f64>() / n as f64;
        let raw = |j: usize| scale * logs[embedding.place(j)];
        let centre = mean(&raw);
        let clamped = |j: usize| (raw(j) - centre).clamp(-MAX_LOG_WEIGHT, MAX_LOG_WEIGHT);
        let centre = mean(&clamped);
        for j in 0..n {
            let weight = float::exp(clamped(j) - centre);
            (0..n).for_each(|i| self.space[i * n + j] = weight * embedding.rows[i * n + j]);
        }
    }

    /// The weighted image of row `i` of the lattice last reduced.
    #[inline]
    pub fn image(&self, i: usize) -> &[f64] {
        let n: usize = self.embedding.rank;
        &self.space[(n + i) * n..][..n]
    }

    /// Replaces a basis of a full lattice by a reduced one.
    pub fn reduce(&mut self, rows: &mut [Vector], control: &Control) -> Result<(), TimedOut> {
        let bits: u64 = rows.iter().map(|row| matrix::bits(row)).sum();
        let n: u64 = rows.len() as u64;
        for _ in 0..4 + n * n + bits / 4 {
            // The common ranks are compiled separately, so that their loops are unrolled.
            let progress: Progress = match rows.len() {
                2 => self.pass(rows, 2),
                4 => self.pass(rows, 4),
                n => self.pass(rows, n),
            };
            match progress {
                Progress::Reduced => return Ok(()),
                Progress::Unfinished => control.check()?,
                Progress::Overflow => break,
            }
        }
        self.reduce_in_integers(rows, control)
    }

    fn reduce_in_integers(
        &mut self,
        rows: &mut [Vector],
        control: &Control,
    ) -> Result<(), TimedOut> {
        let n: usize = rows.len();
        let scaled =
            |row: &[f64]| row.iter().map(|x| Int::from_f64(x * 1e30).unwrap_or_default()).collect();
        let embedding: Vec<Vector> = self.space.chunks_exact(n).take(n).map(scaled).collect();
        let images: Vec<Vector> = rows.iter().map(|row| matrix::combine(row, &embedding)).collect();
        if let Some(transform) = matrix::lll_transform(&images, control)? {
            apply(&transform, rows);
        }
        self.embed(rows, n);
        Ok(())
    }

    #[inline(always)]
    fn embed(&mut self, rows: &[Vector], n: usize) {
        let (weighted, images) = self.space.split_at_mut(n * n);
        for (row, image) in rows.iter().zip(images.chunks_exact_mut(n)) {
            combine(&row[..n], weighted, image);
        }
    }

    #[inline(always)]
    fn pass(&mut self, rows: &mut [Vector], n: usize) -> Progress {
        self.embed(rows, n);
        let (images, rest) = self.space[n * n..].split_at_mut(n * n);
        let mut pass = Pass::new(rest, n);
        let Some(longest) = pass.orthogonalise(images) else { return Progress::Overflow };
        let carried: bool = rows.iter().all(|row| matrix::bits(row) <= CARRIED_BITS);
        pass.start_record(carried.then_some(rows));
        let outcome: Result<(), Interruption> = pass.run();
        if !pass.changed && outcome.is_ok() {
            return Progress::Reduced;
        }
        let exact = |x: &f64| Int::from(*x as i64);
        let record = pass.record.chunks_exact(n);
        if carried {
            for (row, new) in rows.iter_mut().zip(record) {
                row.iter_mut().zip(new).for_each(|(x, y)| *x = exact(y));
            }
        } else {
            apply(&record.map(|row| row.iter().map(exact).collect()).collect::<Vec<_>>(), rows);
        }
        let trusted: bool = pass.lengths.iter().all(|length| length * TRUSTED_SHRINKAGE > longest);
        match outcome {
            Ok(()) if trusted => {
                self.embed(rows, n);
                return Progress::Reduced;
            }
            Err(Interruption::Quotient { k, j, quotient }) => match Int::from_f64(-quotient) {
                Some(quotient) => matrix::add_row(rows, k, &quotient, j),
                None => return Progress::Overflow,
            },
            _ => {}
        }
        Progress::Unfinished
    }
}

fn apply(transform: &[Vector], rows: &mut [Vector]) {
    let mut new: Vec<Vector> = transform.iter().map(|row| matrix::combine(row, rows)).collect();
    rows.swap_with_slice(&mut new);
}

enum Progress {
    Reduced,
    Unfinished,
    /// The floats met an infinity.
    Overflow,
}
