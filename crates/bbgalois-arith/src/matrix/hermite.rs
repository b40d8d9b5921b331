//! The Hermite normal form of a lattice that holds a known multiple of Z^n.

use num_integer::{ExtendedGcd, Integer};
use smallvec::SmallVec;

use super::rows::{add_multiple, add_row, axis, reduce};
use crate::{Int, Vector};

/// The lower triangular Hermite basis of the lattice spanned by `generators` and `modulus`·Z^n.
pub fn hermite(
    generators: impl IntoIterator<Item = Vector>,
    n: usize,
    modulus: &Int,
) -> Vec<Vector> {
    if let Some(m) = modulus.to_i64().filter(|&m| m < 1 << 31) {
        return hermite_in_words(generators, n, m);
    }
    let mut basis: Vec<Vector> = (0..n).map(|i| axis(n, i, modulus.clone())).collect();
    for mut v in generators {
        for k in (0..n).rev() {
            let (entry, row) = (v[k].modulo(modulus), &mut basis[k]);
            if entry.is_zero() {
                continue;
            }
            if let Some(quotient) = entry.div_exact(&row[k]) {
                reduce(&mut v[..k], modulus);
                add_multiple(&mut v[..k], &-quotient, row);
                continue;
            }
            let (g, s, t) = row[k].extended_gcd(&entry);
            let (a, b, minus_t) = (&row[k] / &g, &entry / &g, -t);
            for (x, y) in row[..k].iter_mut().zip(&mut v) {
                let kept = Int::cross(&s, x, &minus_t, y, &Int::ONE).modulo(modulus);
                *y = Int::cross(&a, y, &b, x, &Int::ONE).modulo(modulus);
                *x = kept;
            }
            row[k] = g;
        }
    }
    for i in 1..n {
        for j in (0..i).rev() {
            let quotient = basis[i][j].div_floor(&basis[j][j]);
            if !quotient.is_zero() {
                add_row(&mut basis, i, &-quotient, j);
            }
        }
    }
    basis
}

/// The same for a modulus `m` below 2^31, so that a sum of two products of residues fits a word.
fn hermite_in_words(generators: impl IntoIterator<Item = Vector>, n: usize, m: i64) -> Vec<Vector> {
    let mut words: SmallVec<[i64; 72]> = SmallVec::from_elem(0, n * n + n);
    let (basis, v) = words.split_at_mut(n * n);
    basis.iter_mut().step_by(n + 1).for_each(|x| *x = m);
    for generator in generators {
        v.iter_mut().zip(&generator).for_each(|(x, y)| *x = y.mod_u64(m as u64) as i64);
        insert_row(basis, v, m);
    }
    let row = |i: usize| {
        let mut row: Vector = axis(n, i, basis[i * n + i].into());
        v.copy_from_slice(&basis[i * n..][..n]);
        for j in (0..i).rev() {
            let quotient: i64 = v[j] / basis[j * n + j];
            row[j] = (v[j] % basis[j * n + j]).into();
            if quotient != 0 {
                (0..j).for_each(|k| v[k] = (v[k] - quotient * basis[j * n + k]).rem_euclid(m));
            }
        }
        row
    };
    (0..n).map(row).collect()
}

/// Adds `v` to the lattice of a lower triangular `basis` that holds `m`·Z^n. Entries are in `0..=m`.
fn insert_row(basis: &mut [i64], v: &mut [i64], m: i64) {
    for (k, row) in basis.chunks_exact_mut(v.len()).enumerate().rev() {
        let (entry, pivot): (i64, i64) = (v[k], row[k]);
        let pairs = row[..k].iter_mut().zip(&mut *v);
        if entry % pivot != 0 {
            let ExtendedGcd { gcd, x: s, y: t } = pivot.extended_gcd(&entry);
            let (a, b): (i64, i64) = (pivot / gcd, entry / gcd);
            for (x, y) in pairs {
                (*x, *y) = ((s * *x + t * *y).rem_euclid(m), (a * *y - b * *x).rem_euclid(m));
            }
            row[k] = gcd;
        } else if entry != 0 {
            pairs.for_each(|(x, y)| *y = (*y - entry / pivot * *x).rem_euclid(m));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Rng, matrix};

    #[test]
    fn words_and_big_integers_give_the_same_basis() {
        let (mut rng, scale) = (Rng::new(1), Int::ONE << 40);
        let scaled = |rows: &[Vector]| -> Vec<Vector> {
            rows.iter().map(|row| matrix::map(row, |x| x * &scale)).collect()
        };
        for m in [1, 2, 360, 1 << 30, 2_095_133_040, i32::MAX].map(Int::from) {
            for (n, count) in (1..10).flat_map(|n| (0..n + 2).map(move |count| (n, count))) {
                let mut entry = || (rng.int_below(&(&m * 4)) - &m * 2) * [1, 6, 32][rng.below(3)];
                let rows: Vec<Vector> =
                    (0..count).map(|_| (0..n).map(|_| entry()).collect()).collect();
                let big = hermite(scaled(&rows), n, &(&m * &scale));
                assert_eq!(scaled(&hermite(rows, n, &m)), big);
            }
        }
    }
}
