//! Determinants, exactly or modulo 2^64.

use super::bareiss::eliminate;
use super::rows::{axis, bits, combine, identity};
use crate::{Control, Int, Modulus, TimedOut, Vector, power, without_deadline, word};

/// The primes are 2^62 minus these.
const PRIME_OFFSETS: [u64; 10] = [57, 87, 117, 143, 153, 167, 171, 195, 203, 273];
/// Each prime exceeds 2 to this power.
const PRIME_BITS: u64 = 61;

/// The determinant of a square matrix, which is overwritten.
pub fn determinant(rows: &mut [Vector]) -> Int {
    without_deadline(|control| determinant_with(rows, control))
}

/// As [`determinant`], under a deadline.
pub fn determinant_with(rows: &mut [Vector], control: &Control) -> Result<Int, TimedOut> {
    // Bareiss's method is the faster while it has few steps, or its minors are words.
    if rows.len() > 3 {
        let bits: u64 = hadamard_bits(rows);
        if (bits > 62 || rows.len() > 6)
            && let Some(value) = from_residues(rows, bits)
        {
            return Ok(value);
        }
    }
    eliminate(rows, false, control)
}

/// The characteristic polynomial, lowest coefficient first (Faddeev and LeVerrier).
pub fn characteristic_polynomial(rows: &[Vector]) -> Vector {
    let n = rows.len();
    let (mut polynomial, mut power) = (axis(n + 1, n, Int::ONE), identity(n));
    for k in 1..=n {
        power = power.iter().map(|row| combine(row, rows)).collect();
        let coefficient = -(0..n).map(|i| power[i][i].clone()).sum::<Int>() / Int::from(k);
        (0..n).for_each(|i| power[i][i] += &coefficient);
        polynomial[n - k] = coefficient;
    }
    polynomial
}

/// Hadamard's bound: the determinant is at most 2 to this power in absolute value.
fn hadamard_bits(rows: &[Vector]) -> u64 {
    let squared_length_bits = |row: &Vector| {
        let square = |x: &Int| x.to_i64().map(|x| u128::from(x.unsigned_abs()).pow(2));
        let sum: Option<u128> = row.iter().try_fold(0u128, |sum, x| sum.checked_add(square(x)?));
        let crude = || 2 * bits(row) + Int::from(row.len()).bits();
        sum.map_or_else(crude, |sum| u64::from(u128::BITS - sum.leading_zeros()))
    };
    rows.iter().map(squared_length_bits).sum::<u64>().div_ceil(2)
}

/// The determinant, given that it is at most 2^`bits`, unless that is too large for the primes.
fn from_residues(rows: &[Vector], bits: u64) -> Option<Int> {
    let offsets: &[u64] = PRIME_OFFSETS.get(..(bits + 1).div_ceil(PRIME_BITS) as usize)?;
    let (mut value, mut modulus): (Int, Int) = (Int::ZERO, Int::ONE);
    for offset in offsets {
        let field = PrimeField::new((1 << 62) - offset);
        let (top, bottom) = field.determinant(rows);
        // The next digit of the value is (top/bottom − value)/modulus.
        let [known, step] = [&value, &modulus].map(|x| field.p.embed(x.mod_u64(field.p.get())));
        let gap: u64 = field.cross(top, field.one, known, bottom);
        let digit: u64 = field.mul(gap, field.inverse(field.mul(bottom, step)));
        value.add_mul(&modulus, &field.mul(digit, 1).into());
        modulus *= Int::from(field.p.get());
    }
    Some(value.centered(&modulus))
}

/// F_p for a p below 2^62, in Montgomery form.
struct PrimeField {
    p: Modulus,
    one: u64,
}

impl PrimeField {
    fn new(p: u64) -> Self {
        PrimeField { p: Modulus::new([p]), one: p.wrapping_neg() % p }
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.p.reduce_wide(wide(a, b))
    }

    /// `a·b − c·d`.
    #[inline]
    fn cross(&self, a: u64, b: u64, c: u64, d: u64) -> u64 {
        self.p.reduce_wide(wide(a, b).wrapping_add(wide(self.p.get() - c, d)))
    }

    fn inverse(&self, a: u64) -> u64 {
        power(&a, &(self.p.get() - 2).into(), self.one, |&x, &y| self.mul(x, y))
    }

    /// The determinant as a numerator and a denominator. Rows are scaled, so that nothing is divided.
    fn determinant(&self, rows: &[Vector]) -> (u64, u64) {
        let (n, p): (usize, u64) = (rows.len(), self.p.get());
        let mut entries: Vec<u64> = Vec::with_capacity(n * n);
        rows.iter().for_each(|row| entries.extend(row.iter().map(|x| x.mod_u64(p))));
        // The entries stand for themselves over 2^64, and each row gives that factor back.
        let radix: u64 = self.p.embed(self.one);
        let (mut pivots, mut unit, mut scales) = (self.one, self.one, self.one);
        for k in 0..n {
            let Some(found) = (k..n).find(|&i| entries[i * n + k] != 0) else {
                return (0, self.one);
            };
            let (pivot, lower) = raise_row(&mut entries, n, k, found);
            unit = self.mul(unit, if found == k { radix } else { p - radix });
            scales = self.mul(scales, pivots);
            pivots = self.mul(pivots, pivot[k]);
            for row in lower.chunks_exact_mut(n) {
                let (lead, own): (u64, u64) = (pivot[k], row[k]);
                for (x, &y) in row[k + 1..].iter_mut().zip(&pivot[k + 1..]) {
                    *x = self.cross(*x, lead, own, y);
                }
            }
        }
        (self.mul(pivots, unit), scales)
    }
}

#[inline]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a).wrapping_mul(u128::from(b))
}

/// Exchanges row `k` with the row `found` at or below it. Returns the new row `k` and those below.
#[inline]
fn raise_row(entries: &mut [u64], n: usize, k: usize, found: usize) -> (&[u64], &mut [u64]) {
    let (pivot, lower) = entries[k * n..].split_at_mut(n);
    if found != k {
        pivot.swap_with_slice(&mut lower[(found - k - 1) * n..][..n]);
    }
    (pivot, lower)
}

/// The determinant modulo 2^64 of the `n` by `n` matrix with these entries, which are overwritten.
pub fn wrapping_determinant(entries: &mut [u64], n: usize) -> u64 {
    let mut product: u64 = 1;
    for k in 0..n {
        // An entry with the fewest factors 2 divides the others.
        let found: usize = (k..n).min_by_key(|&i| entries[i * n + k].trailing_zeros()).unwrap_or(k);
        let (pivot, lower) = raise_row(entries, n, k, found);
        product = product.wrapping_mul(if found == k { pivot[k] } else { pivot[k].wrapping_neg() });
        if product == 0 || lower.is_empty() {
            break;
        }
        let twos: u32 = pivot[k].trailing_zeros();
        let inverse: u64 = word::wrapping_inverse(pivot[k] >> twos);
        for row in lower.chunks_exact_mut(n) {
            let factor: u64 = (row[k] >> twos).wrapping_mul(inverse);
            for (x, y) in row[k + 1..].iter_mut().zip(&pivot[k + 1..]) {
                *x = x.wrapping_sub(factor.wrapping_mul(*y));
            }
        }
    }
    product
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Primality, Rng, primality};

    #[test]
    fn the_moduli_are_prime() {
        for offset in PRIME_OFFSETS {
            assert_eq!(primality(&((Int::ONE << 62) - Int::from(offset))), Primality::Proved);
        }
    }

    #[test]
    fn residues_give_the_determinant_of_bareiss() {
        let mut rng = Rng::new(1);
        for (n, bits) in
            (1..=8).flat_map(|n| [1, 2, 20, 70].map(|bits| (n, bits))).cycle().take(320)
        {
            let mut entry = || rng.int_below(&(Int::ONE << bits)) - (Int::ONE << (bits - 1));
            let rows: Vec<Vector> = (0..n).map(|_| (0..n).map(|_| entry()).collect()).collect();
            let expected = eliminate(&mut rows.clone(), false, &Control::default()).unwrap();
            assert_eq!(from_residues(&rows, hadamard_bits(&rows)), Some(expected.clone()));
            let mut words: Vec<u64> = rows.iter().flatten().map(Int::low_word).collect();
            assert_eq!(wrapping_determinant(&mut words, n), expected.low_word());
        }
    }
}
