//! One pass of the [`Reducer`](super::Reducer): LLL on Gram–Schmidt data in floats.

use bbgalois_arith::Vector;

/// Lovász's constant.
const DELTA: f64 = 0.9;
/// A little over 1/2, so that rounding cannot make size reduction go back and forth.
const ETA: f64 = 0.51;
/// Integers up to this size are exact in floats, with room for the rounding of their bounds.
const EXACT: f64 = (1u64 << 50) as f64;
/// Rows with entries of at most this many bits are themselves carried through a pass.
pub(super) const CARRIED_BITS: u64 = 32;
/// A component whose square is below this share of its row's is rounding noise.
const NOISE: f64 = 1e-28;

/// Why a pass ended early.
pub(super) enum Interruption {
    /// Subtracting this multiple of row j from row k would not be exact in floats.
    Quotient {
        k: usize,
        j: usize,
        quotient: f64,
    },
    TooManySteps,
}

/// One run of LLL in floats. The matrices are `n` by `n`, row after row.
pub(super) struct Pass<'a> {
    n: usize,
    /// The Gram–Schmidt coefficients, below the diagonal.
    mu: &'a mut [f64],
    /// The squared lengths of the orthogonalised rows.
    pub lengths: &'a mut [f64],
    /// Integers that undergo each row operation: at first the rows themselves, or the identity.
    pub record: &'a mut [f64],
    /// A bound on the entries of each row of the record.
    bounds: &'a mut [f64],
    pub changed: bool,
}

impl<'a> Pass<'a> {
    #[inline(always)]
    pub fn new(space: &'a mut [f64], n: usize) -> Self {
        let (mu, space) = space.split_at_mut(n * n);
        let (record, space) = space.split_at_mut(n * n);
        let (lengths, bounds) = space.split_at_mut(n);
        Pass { n, mu, lengths, record, bounds: &mut bounds[..n], changed: false }
    }

    /// Fills in `mu` and `lengths`, using the record as scratch. Returns the largest squared length
    /// of an image, unless it overflows.
    #[inline(always)]
    pub fn orthogonalise(&mut self, images: &[f64]) -> Option<f64> {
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
    pub fn start_record(&mut self, rows: Option<&[Vector]>) {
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
    pub fn run(&mut self) -> Result<(), Interruption> {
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
