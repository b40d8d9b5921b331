//! Lattice reduction under weighted norms.
//!
//! A *pass* runs LLL on the Gram–Schmidt data alone, in floats, and records its row operations.
//! These are exact and unimodular, so floats never make a result wrong. A basis that is too skew
//! for one pass gets more, each from the exact rows, and at worst is finished in integers.

use bbgalois_arith::{Control, Int, TimedOut, Vector, matrix};

use super::embedding::{Embedding, combine};

/// Lovász's constant.
const DELTA: f64 = 0.9;
/// A little over 1/2, so that rounding cannot make size reduction go back and forth.
const ETA: f64 = 0.51;
/// The logarithm of a weight stays within this distance of the mean, so that nothing overflows.
const MAX_LOG_WEIGHT: f64 = 18.0;
/// Integers up to this size are exact in floats, with room for the rounding of their bounds.
const EXACT: f64 = (1u64 << 50) as f64;
/// Rows with entries of at most this many bits are themselves carried through a pass.
const CARRIED_BITS: u64 = 32;
/// A component whose square is below this share of its row's is rounding noise.
const NOISE: f64 = 1e-28;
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
            let weight = (clamped(j) - centre).exp();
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
            // The common ranks get code of their own, with the loops unrolled.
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

/// Why a pass ended early.
enum Interruption {
    /// Subtracting this multiple of row j from row k would not be exact in floats.
    Quotient {
        k: usize,
        j: usize,
        quotient: f64,
    },
    TooManySteps,
}

/// One run of LLL in floats. The matrices are `n` by `n`, row after row.
struct Pass<'a> {
    n: usize,
    /// The Gram–Schmidt coefficients, below the diagonal.
    mu: &'a mut [f64],
    /// The squared lengths of the orthogonalised rows.
    lengths: &'a mut [f64],
    /// Integers that undergo each row operation: at first the rows themselves, or the identity.
    record: &'a mut [f64],
    /// A bound on the entries of each row of the record.
    bounds: &'a mut [f64],
    changed: bool,
}

impl<'a> Pass<'a> {
    #[inline(always)]
    fn new(space: &'a mut [f64], n: usize) -> Self {
        let (mu, space) = space.split_at_mut(n * n);
        let (record, space) = space.split_at_mut(n * n);
        let (lengths, bounds) = space.split_at_mut(n);
        Pass { n, mu, lengths, record, bounds: &mut bounds[..n], changed: false }
    }

    /// Fills in `mu` and `lengths`, using the record as scratch. Returns the largest squared length
    /// of an image, unless it overflows.
    #[inline(always)]
    fn orthogonalise(&mut self, images: &[f64]) -> Option<f64> {
        let (n, mut longest): (usize, f64) = (self.n, 0.0);
        self.record.copy_from_slice(images);
        for k in 0..n {
            let (earlier, row) = self.record[..(k + 1) * n].split_at_mut(k * n);
            let whole: f64 = Some(dot(row, row)).filter(|square| square.is_normal())?;
            for (j, other) in earlier.chunks_exact(n).enumerate() {
                let product: f64 = dot(row, other);
                let mu: f64 = product / self.lengths[j];
                subtract(row, mu, other);
                self.mu[k * n + j] = if mu * product > NOISE * whole { mu } else { 0.0 };
            }
            self.lengths[k] = dot(row, row).max(NOISE * whole);
            longest = longest.max(whole);
        }
        Some(longest)
    }

    #[inline(always)]
    fn start_record(&mut self, rows: Option<&[Vector]>) {
        self.record.fill(0.0);
        for (i, record) in self.record.chunks_exact_mut(self.n).enumerate() {
            match rows {
                Some(rows) => record.iter_mut().zip(&rows[i]).for_each(|(x, y)| *x = y.to_f64()),
                None => record[i] = 1.0,
            }
        }
        self.bounds.fill(if rows.is_some() { (1u64 << CARRIED_BITS) as f64 } else { 1.0 });
    }

    #[inline(always)]
    fn run(&mut self) -> Result<(), Interruption> {
        let (n, mut k): (usize, usize) = (self.n, 1);
        for _ in 0..200 * n * n {
            if k == n {
                return Ok(());
            }
            self.size_reduce(k, k - 1)?;
            let mu: f64 = self.mu[k * n + k - 1];
            if self.lengths[k] < (DELTA - mu * mu) * self.lengths[k - 1] {
                self.swap(k, mu);
                k = (k - 1).max(1);
            } else {
                for j in (0..k - 1).rev() {
                    self.size_reduce(k, j)?;
                }
                k += 1;
            }
        }
        Err(Interruption::TooManySteps)
    }

    /// Subtracts from row `k` the nearest multiple of the earlier row `j`.
    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize) -> Result<(), Interruption> {
        let (n, mu): (usize, f64) = (self.n, self.mu[k * self.n + j]);
        if mu.abs() <= ETA {
            return Ok(());
        }
        let quotient: f64 = (mu + 0.5f64.copysign(mu)) as i64 as f64;
        let (earlier, row) = self.record.split_at_mut(k * n);
        let (row, other) = (&mut row[..n], &earlier[j * n..][..n]);
        let mut bound: f64 = self.bounds[k] + quotient.abs() * self.bounds[j];
        if bound >= EXACT {
            self.bounds[j] = largest(other);
            bound = largest(row) + quotient.abs() * self.bounds[j];
            if bound >= EXACT {
                return Err(Interruption::Quotient { k, j, quotient: mu });
            }
        }
        subtract(row, quotient, other);
        let (earlier, row) = self.mu.split_at_mut(k * n);
        subtract(&mut row[..j], quotient, &earlier[j * n..][..j]);
        (row[j], self.bounds[k], self.changed) = (mu - quotient, bound, true);
        Ok(())
    }

    /// Exchanges rows `k` − 1 and `k`, whose coefficient is `mu`.
    #[inline(always)]
    fn swap(&mut self, k: usize, mu: f64) {
        let (n, before): (usize, f64) = (self.n, self.lengths[k - 1]);
        let after: f64 = self.lengths[k] + mu * mu * before;
        let (ratio, nu): (f64, f64) = (before / after, mu * before / after);
        (self.lengths[k - 1], self.lengths[k]) = (after, self.lengths[k] * ratio);
        let (upper, lower) = self.record[(k - 1) * n..].split_at_mut(n);
        upper.iter_mut().zip(lower).for_each(|(x, y)| std::mem::swap(x, y));
        let (upper, lower) = self.mu[(k - 1) * n..].split_at_mut(n);
        upper[..k - 1].iter_mut().zip(&mut *lower).for_each(|(x, y)| std::mem::swap(x, y));
        lower[k - 1] = nu;
        for i in k + 1..n {
            let pair: &mut [f64] = &mut self.mu[i * n + k - 1..][..2];
            let second: f64 = pair[0] - mu * pair[1];
            (pair[0], pair[1]) = (pair[1] + nu * second, second);
        }
        self.bounds.swap(k - 1, k);
        self.changed = true;
    }
}

/// The scalar product, summed in two halves that the processor works on at once.
#[inline(always)]
fn dot(u: &[f64], v: &[f64]) -> f64 {
    let ((u_pairs, u_last), (v_pairs, v_last)) = (u.as_chunks::<2>(), v.as_chunks::<2>());
    let add = |[s, t]: [f64; 2], (x, y): (&[f64; 2], &[f64; 2])| [s + x[0] * y[0], t + x[1] * y[1]];
    let [s, t] = u_pairs.iter().zip(v_pairs).fold([0.0; 2], add);
    s + t + u_last.first().zip(v_last.first()).map_or(0.0, |(x, y)| x * y)
}

/// `u −= c · v`.
#[inline(always)]
fn subtract(u: &mut [f64], c: f64, v: &[f64]) {
    u.iter_mut().zip(v).for_each(|(x, y)| *x -= c * y);
}

fn largest(v: &[f64]) -> f64 {
    v.iter().fold(0.0, |most, x| x.abs().max(most))
}
